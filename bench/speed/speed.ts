// Atoll in a browser tab and natively, beside four other solvers.

import { benchmark } from '../lib/benchmark.ts';
import { inTab } from '../lib/browser.ts';
import { chosenSolvers } from '../lib/choices.ts';
import { PEERS } from '../peers/peers.ts';
import { answerInTab, answerNatively } from './atoll.ts';
import { report } from './report.ts';
import { SUITE, type Timing, time, timingLine } from './suite.ts';

const SOLVERS = ['chromium', 'native', 'ace', 'cp-sat', 'toulbar2', 'minizinc'] as const;

export const speed = benchmark<Timing>({
  name: 'speed',
  about: `the speed suite, 5 seeds of 15 s. Solvers: ${SOLVERS.join(', ')}`,
  page: 'performance.md',
  async measure(choices, keep) {
    const usualLimit = choices.timeLimit ?? 15;
    const solvers = chosenSolvers(choices, SOLVERS);
    for (const instance of SUITE.filter(({ name }) => choices.selects(name))) {
      const limit = usualLimit * (instance.patience ?? 1);
      const seeds = choices.seeds ?? 5;
      for (const solver of solvers) {
        const trial = { instance, solver, limit, seeds };
        if (solver === 'chromium') {
          await inTab('harness', (tab) => time(keep, trial, (seed) => answerInTab(tab, instance, seed, limit)));
        } else if (solver === 'native') {
          await time(keep, trial, (seed) => answerNatively(instance, seed, limit, choices.flags));
        } else {
          const once = { ...trial, seeds: 1, limit: usualLimit };
          await time(keep, once, () => PEERS[solver](instance, once.limit));
        }
      }
    }
  },
  line: timingLine,
  report,
});
