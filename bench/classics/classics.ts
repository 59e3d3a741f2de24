// Tours, assignments, shops, projects and routes: Atoll in Chromium, with and without crossover, beside each kind's usual solver.

import { availableParallelism } from 'node:os';
import { improvementsOf, solveFile, VARIANTS } from '../contest/atoll.ts';
import { follow } from '../contest/peers.ts';
import { benchmark } from '../lib/benchmark.ts';
import { withDownload } from '../lib/browser.ts';
import { chosenSolvers } from '../lib/choices.ts';
import { place } from '../lib/paths.ts';
import { INSTALL } from '../peers/install.ts';
import { asText, PARAMETER_SETS, runOrToolsWasm } from './cp-sat.ts';
import { type ClassicFile, classicFiles, KINDS } from './files.ts';
import { gapAt, type Run, report, SOLVERS, type Solver } from './report.ts';

const LIMIT_SECONDS = 10;
const SEEDS = 3;

async function runScript({ kind, original }: ClassicFile, limit: number, seed: number, parameters = '') {
  const [python, script] = [await INSTALL.classics(), place('bench', 'classics', 'peers.py')];
  const run = await follow([python, '-B', script, kind, original, `${limit}`, `${seed}`, parameters], limit, true);
  if (run.isNotGiven || (run.fault?.includes('Error') && run.improvements.length === 0)) throw new Error(run.fault);
  return run.improvements;
}

async function runNativePeer(file: ClassicFile, limit: number): Promise<Run['improvements']> {
  if (KINDS[file.kind].peer !== 'CP-SAT') {
    // LKH and PyVRP use one core, so they run once on each, and the best counts.
    const runs = Array.from({ length: availableParallelism() }, (_, seed) => runScript(file, limit, seed));
    return (await Promise.all(runs)).flat();
  }
  const runs = [];
  for (const parameters of PARAMETER_SETS) runs.push(await runScript(file, limit, 1, asText(parameters)));
  return runs.flat();
}

async function solve(file: ClassicFile, solver: Solver, seed: number, limit: number) {
  if (solver === 'peer') return { improvements: await runNativePeer(file, limit) };
  if (solver === 'or-tools-wasm') return runOrToolsWasm(file, limit);
  return withDownload(async () => {
    const solved = await solveFile(file.model, { ...VARIANTS[solver].options, seed }, limit);
    return { improvements: improvementsOf(solved), children: solved.outcome.children };
  });
}

/** A peer runs once, on the kinds that it solves. */
function isDue({ kind }: ClassicFile, solver: Solver, seed: number): boolean {
  if (solver === 'peer') return seed === 1 && KINDS[kind].peer !== undefined;
  if (solver === 'or-tools-wasm') return seed === 1 && KINDS[kind].peer === 'CP-SAT';
  return true;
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
        for (const solver of chosenSolvers(choices, SOLVERS).filter((each) => isDue(file, each, seed))) {
          const run = { file: file.name, kind: file.kind, best: file.best, solver, limit };
          await keep(`${file.name} ${solver} ${seed}`, async () => ({
            ...run,
            ...(await solve(file, solver, seed, limit)),
          }));
        }
      }
    }
  },

  line: (run) => `${gapAt(run, 1).toFixed(2)}% at 1 s, ${gapAt(run, run.limit).toFixed(2)}% at ${run.limit} s`,
  report,
});
