// Optimisation files of the XCSP3 competitions: Atoll in Chromium, with and without recombination, beside four peers.

import { benchmark } from '../lib/benchmark.ts';
import { type Choices, chosenSolvers } from '../lib/choices.ts';
import { distinct, figure } from '../lib/figures.ts';
import { buildName, runAtoll, VARIANTS } from './atoll.ts';
import { CONFIGURATIONS, runPeer } from './peers.ts';
import { report } from './report.ts';
import { type ContestFile, type Course, contestFiles, maximizes, type Run } from './run.ts';

const LIMIT_SECONDS = 10;
const SEEDS = 3;

/** A peer's name stands for all its configurations. */
const peerOf = (configuration: string) => CONFIGURATIONS[configuration].peer.toLowerCase();
const PEER_NAMES = distinct(Object.keys(CONFIGURATIONS).map(peerOf));
const NAMES = distinct([...Object.keys(VARIANTS), ...PEER_NAMES, ...Object.keys(CONFIGURATIONS)]);

const limitOf = (choices: Choices) => choices.timeLimit ?? LIMIT_SECONDS;

export const contest = benchmark<Run>({
  name: 'contest',
  about: `optimisation, ${SEEDS} seeds of ${LIMIT_SECONDS} s; always resumes. Solvers: ${NAMES.join(', ')}`,
  page: 'performance.md',
  accumulates: true,

  async measure(choices, keep) {
    const files = contestFiles().filter(({ name }) => choices.selects(name));
    const names = chosenSolvers(choices, NAMES);
    const variants = Object.keys(VARIANTS).filter((name) => names.includes(name));
    const peers = Object.keys(CONFIGURATIONS).filter((name) => names.includes(name) || names.includes(peerOf(name)));

    async function record(file: ContestFile, solver: string, limit: number, seed: number) {
      const build = solver in VARIANTS ? await buildName() : '';
      const make = async () => {
        const run = { file: file.name, maximizes: await maximizes(file), solver, limit };
        const course: Course = build
          ? await runAtoll(file, solver, seed, limit)
          : await runPeer(file, solver, limit, run.maximizes);
        return { ...run, ...course };
      };
      await keep(`${file.name} ${solver} ${limit} s ${seed}`, make, (run) => run.version.startsWith(build));
    }

    const limit = limitOf(choices);
    for (const file of files) for (const peer of peers) await record(file, peer, limit, 1);
    // Seed by seed, so that a sitting which is cut short has covered all files.
    for (let seed = choices.seed ?? 1; seed <= (choices.seed ?? choices.seeds ?? SEEDS); seed++) {
      for (const file of files) for (const variant of variants) await record(file, variant, limit, seed);
    }
  },

  line({ improvements, maximizes, isProved, verdict, fault, isNotGiven }) {
    if (isNotGiven) return `no result; ${fault}`;
    const best = improvements.toSorted(([, a], [, b]) => (maximizes ? b - a : a - b))[0];
    const found = best ? `${best[1]}${isProved ? '*' : ''} at ${figure(best[0])} s` : 'no solution';
    return [found, verdict, fault].filter(Boolean).join('; ');
  },

  report(runs, choices) {
    // Only the build that made the latest of Atoll's runs with this limit counts.
    const limit = limitOf(choices);
    const latest = runs.filter((run) => run.solver in VARIANTS && run.limit === limit).at(-1)?.version;
    const current = runs.filter((run) => !(run.solver in VARIANTS) || run.version === latest);
    return report(current, limit, contestFiles().length);
  },
});
