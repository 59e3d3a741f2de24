// Tours, assignments, shops, projects and routes: Atoll in Chromium, with and without crossover, beside each kind's usual solver.

import { availableParallelism } from 'node:os';
import { improvementsOf, solveFile, VARIANTS } from '../contest/atoll.ts';
import { CP_SAT_WORKERS, follow } from '../contest/peers.ts';
import { benchmark } from '../lib/benchmark.ts';
import { chosenSolvers } from '../lib/choices.ts';
import { place } from '../lib/paths.ts';
import { INSTALL } from '../peers/install.ts';
import { type ClassicFile, classicFiles, KINDS } from './files.ts';
import { gapAt, type Run, report, SOLVERS } from './report.ts';

const LIMIT_SECONDS = 10;
const SEEDS = 3;

/** LKH and PyVRP use one core, so they run once on each, and the best counts. */
async function runPeer({ kind, original }: ClassicFile, limit: number, workers: number): Promise<Run['improvements']> {
  const [python, script] = [await INSTALL.classics(), place('bench', 'classics', 'peers.py')];
  const processes = KINDS[kind].peer === 'CP-SAT' ? 1 : availableParallelism();
  const runs = Array.from({ length: processes }, (_, seed) =>
    follow([python, script, kind, original, `${limit}`, `${seed}`, `${workers}`], limit, true),
  );
  const all = await Promise.all(runs);
  const failure = all.find(({ fault, improvements }) => fault?.includes('Error') && improvements.length === 0);
  if (failure) throw new Error(failure.fault);
  return all.flatMap(({ improvements }) => improvements);
}

export const classics = benchmark<Run>({
  name: 'classics',
  about: `tours, assignments, schedules and routes, ${SEEDS} seeds of ${LIMIT_SECONDS} s. Solvers: ${SOLVERS.join(', ')}`,
  page: 'performance.md',

  async measure(choices, keep) {
    const files = classicFiles().filter(({ name }) => choices.selects(name));
    const limit = choices.timeLimit ?? LIMIT_SECONDS;
    for (let seed = 1; seed <= (choices.seeds ?? SEEDS); seed++) {
      for (const file of files) {
        for (const solver of chosenSolvers(choices, SOLVERS)) {
          if (solver === 'peer' && (seed > 1 || !KINDS[file.kind].peer)) continue;
          await keep(`${file.name} ${solver} ${seed}`, async () => {
            const run = { file: file.name, kind: file.kind, best: file.best, solver, limit };
            if (solver === 'peer') {
              // CP-SAT runs with a worker on each core and with more, and the better counts at each moment.
              const more = KINDS[file.kind].peer === 'CP-SAT' ? await runPeer(file, limit, CP_SAT_WORKERS) : [];
              return { ...run, improvements: [...more, ...(await runPeer(file, limit, availableParallelism()))] };
            }
            const solved = await solveFile(file.model, { ...VARIANTS[solver].options, seed }, limit);
            return { ...run, improvements: improvementsOf(solved), children: solved.outcome.children };
          });
        }
      }
    }
  },

  line: (run) => `${gapAt(run, 1).toFixed(2)}% at 1 s, ${gapAt(run, run.limit).toFixed(2)}% at ${run.limit} s`,
  report,
});
