// CP-SAT on the shops and projects: the parameters that both its builds get, and the run of the one in Chromium.

import { cpSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { CP_SAT_WORKERS } from '../contest/peers.ts';
import { inTab, unlessHung, withDownload } from '../lib/browser.ts';
import { cached, place } from '../lib/paths.ts';
import { INSTALL } from '../peers/install.ts';
import type { ClassicFile } from './files.ts';

type Parameters = Record<string, number | boolean | string[]>;

/** It runs with each, and the best counts at each moment. */
export const PARAMETER_SETS: Parameters[] = [
  { numWorkers: availableParallelism() },
  { numWorkers: CP_SAT_WORKERS },
  // Leaves the few cores to clause learning and neighbourhood search, without probing or linear relaxations.
  {
    numWorkers: availableParallelism(),
    subsolvers: ['quick_restart_no_lp'],
    linearizationLevel: 0,
    cpModelProbingLevel: 0,
    useFeasibilityJump: false,
    useFeasibilityPump: false,
    useRinsLns: false,
  },
];

/** In protobuf's text format. */
export function asText(parameters: Parameters): string {
  const field = (name: string) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  return Object.entries(parameters)
    .map(([name, value]) => `${field(name)}: ${JSON.stringify(value)}`)
    .join(' ');
}

/** Where harness.ts looks for the package. */
const FOLDER = 'or-tools';

/** Leaves out the wasm of the package's other solvers, which is most of it. */
function copyPackage(from: string) {
  const filter = (path: string) => basename(path) === 'wasm' || basename(path).startsWith('cp_sat');
  cpSync(join(from, 'browser'), cached('harness', FOLDER, 'browser'), { recursive: true, force: false });
  cpSync(join(from, 'wasm'), cached('harness', FOLDER, 'wasm'), { recursive: true, force: false, filter });
}

async function serialisedModel({ name, kind, original }: ClassicFile): Promise<number[]> {
  const saved = cached('intervals', `${name}.pb`);
  await execa(await INSTALL.cpSat(), ['-B', place('bench', 'classics', 'intervals.py'), kind, original, saved]);
  return [...readFileSync(saved)];
}

export async function runOrToolsWasm(file: ClassicFile, limit: number) {
  const [folder, model] = [await INSTALL.orToolsWasm(), await serialisedModel(file)];
  const solve = (parameters: Parameters) =>
    inTab('harness', (tab) => {
      copyPackage(folder);
      const given = { model, parameters, limit };
      const solving = tab.evaluate((each) => window.harness.orTools(each.model, each.parameters, each.limit), given);
      return unlessHung(solving, limit);
    });
  return withDownload(async () => {
    const runs = [];
    for (const parameters of PARAMETER_SETS) runs.push(await solve(parameters));
    return { improvements: runs.flat() };
  }, FOLDER);
}
