// The speed suite on several builds of Atoll, which take turns: in Chromium, in Node, and as another commit had it.

import { ask } from '../../scripts/lib/shell.mjs';
import { benchmark, type Keep } from '../lib/benchmark.ts';
import { openTab } from '../lib/browser.ts';
import { chosenSolvers } from '../lib/choices.ts';
import type { Answer, Instance } from '../lib/instance.ts';
import { baselineCheckout } from '../lib/paths.ts';
import { answerInTab, openNode } from '../speed/atoll.ts';
import { SUITE, secondsOf, type Timing, timeOnce, timingLine } from '../speed/suite.ts';
import { report } from './report.ts';

const SEEDS = 7;
const LIMIT_SECONDS = 3;

interface Build {
  answer(instance: Instance, seed: number, limit: number): Promise<Answer>;
  close(): unknown;
}

async function inChromium(site: 'harness' | 'baseline', version?: string): Promise<Build> {
  const tab = await openTab(site);
  return {
    answer: async (...run) => ({ ...(await answerInTab(tab, ...run)), ...(version && { version }) }),
    close: () => tab.close(),
  };
}

const baselineCommit = () => ask('git', ['rev-parse', '--short', 'HEAD'], { cwd: baselineCheckout() });

const OPEN: Record<string, () => Promise<Build>> = {
  chromium: () => inChromium('harness'),
  node: openNode,
  baseline: () => inChromium('baseline', `commit ${baselineCommit()}`),
};

/** A build drops out once so many of its seeds have timed out that its median is a time-out. */
async function takeTurns(
  keep: Keep<Timing>,
  open: [string, Build][],
  instance: Instance,
  seeds: number,
  limit: number,
) {
  const timedOut = open.map(() => 0);
  for (let seed = 1; seed <= seeds; seed++) {
    for (const [place, [solver, { answer }]] of open.entries()) {
      if (timedOut[place] >= seeds / 2) continue;
      const timing = await timeOnce(keep, { instance, solver, limit, seeds }, seed, () =>
        answer(instance, seed, limit),
      );
      if (!timing || secondsOf(timing) === Infinity) timedOut[place]++;
    }
  }
}

export const builds = benchmark<Timing>({
  name: 'builds',
  about: `the speed suite, ${SEEDS} seeds of ${LIMIT_SECONDS} s; only prints. Solvers: ${Object.keys(OPEN).join(', ')}`,
  async measure(choices, keep) {
    const isAtHand = (name: string) => name !== 'baseline' || choices.solvers || process.env.ATOLL_BASELINE;
    const open: [string, Build][] = [];
    try {
      for (const name of chosenSolvers(choices, Object.keys(OPEN)).filter(isAtHand)) {
        open.push([name, await OPEN[name]()]);
      }
      for (const instance of SUITE.filter(({ name }) => choices.selects(name))) {
        await takeTurns(keep, open, instance, choices.seeds ?? SEEDS, choices.timeLimit ?? LIMIT_SECONDS);
      }
    } finally {
      await Promise.all(open.map(([, build]) => build.close()));
    }
  },
  line: timingLine,
  report,
});
