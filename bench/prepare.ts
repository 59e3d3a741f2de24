// Builds and installs all that the benchmarks need. Each would also do so for itself, when it first needs a part.

import { cpSatModel } from './contest/cp-sat-model.ts';
import { contestFiles } from './contest/run.ts';
import type { Benchmark } from './lib/benchmark.ts';
import { SITES } from './lib/browser.ts';
import { buildNative } from './lib/native.ts';
import { unpacked } from './peers/checker.ts';
import { INSTALL } from './peers/install.ts';

async function inTurn(...steps: (() => Promise<unknown>)[]) {
  for (const step of steps) await step();
}

async function cpSatModels() {
  for (const { name, path } of contestFiles()) {
    await cpSatModel(await unpacked(path)).catch((error: Error) => console.error(`${name}: ${error.message}`));
  }
}

const PARTS = {
  peers: () => inTurn(...Object.values(INSTALL)),
  harness: SITES.harness,
  native: buildNative,
  'cp-sat-models': cpSatModels,
};

export const prepare: Benchmark = {
  name: 'prepare',
  about: `builds and installs ahead of time; measures nothing. Parts, for --only: ${Object.keys(PARTS).join(', ')}`,
  async run(choices) {
    for (const [name, part] of Object.entries(PARTS)) if (choices.selects(name)) await part();
  },
};
