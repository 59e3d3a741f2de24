// Table 6: the HPGA beside ACE, the successor of the paper's AbsCon. Both read a file, and count processor time.

import type { Outcome } from 'atoll-csp';
import { execa } from 'execa';
import type { Keep } from '../lib/benchmark.ts';
import type { Choices } from '../lib/choices.ts';
import { figure, geometricMean, median, paragraphs, sum, table } from '../lib/figures.ts';
import { fileOf, type Instance } from '../lib/instance.ts';
import { buildNative, PROCESSOR_TIME } from '../lib/native.ts';
import { PEERS } from '../peers/peers.ts';
import type { RaceRun, Result } from './results.ts';
import { MARGIN, MOST, type Ruling, ruling } from './rules.ts';

interface Entry extends Instance {
  family: 'queens' | 'rb' | 'files';
  /** The paper's seconds for AbsCon and for the HPGA. */
  paper: [abscon: number, hpga: number];
}

const queens = (size: number, ...paper: Entry['paper']): Entry => ({
  name: `queens-${size}`,
  family: 'queens',
  source: ['queens', '--size', `${size}`],
  paper,
});
const rb = (size: number, ...paper: Entry['paper']): Entry => ({
  name: `RB-${size}`,
  family: 'rb',
  source: ['rb', '--variables', `${size}`, '--tightness', '0.35', '--planted'],
  paper,
});
const file = (name: string, source: string, ...paper: Entry['paper']): Entry => ({
  name,
  family: 'files',
  source,
  paper,
});

/** There is nothing to search here, so ACE's time is what its virtual machine takes to start. */
const TRIVIAL = queens(4, 0.3, 0.3);

/** Below this multiple of its time there, ACE's own work is lost in the noise of its start. */
export const MEASURABLE = 1.5;

const ENTRIES = [
  TRIVIAL,
  queens(20, 0.43, 0.42),
  queens(50, 0.78, 0.63),
  queens(100, 1.64, 0.95),
  queens(150, 5.18, 2.9),
  queens(200, 14.51, 6.18),
  rb(100, 0.8, 0.5),
  rb(200, 1.37, 0.89),
  rb(300, 2.73, 1.44),
  rb(400, 5.47, 2.03),
  file('driverlogw-01c', 'xcsp3/driver/driverlogw-01c.xml', 0.37, 0.33),
  file('driverlogw-09', 'xcsp3/driver/driverlogw-09.xml.lzma', 20.71, 6.95),
  file('e0ddr1-10-by-5-8', 'xcsp2/jobshop-e0ddr1/e0ddr1-10-by-5-8.xml.bz2', 2.95, 1.22),
];

export const FILES = ENTRIES.filter(({ family }) => family === 'files').map(({ name }) => name);

const FLAGS = {
  hpga: ['--method', 'hpga', '--islands', 4, '--slaves', 5, '--population', 100],
  backtrack: ['--method', 'backtrack'],
};

/** ACE can only be stopped by the wall clock, so it gets this many times the limit there. */
const ACE_PATIENCE = 10;

/** The outcome's own seconds leave out reading, so the shell times the process. */
async function timeAtoll(args: (string | number)[]) {
  const command = [(await buildNative()).atoll, ...args.map(String)];
  const script = 'LC_ALL=C; TIMEFORMAT="%3U %3S"; time "$@"';
  const { stdout, stderr } = await execa('bash', ['-c', script, 'bash', ...command], PROCESSOR_TIME);
  return { outcome: JSON.parse(stdout) as Outcome, seconds: sum(stderr.split(/\s/).slice(-2).map(Number)) };
}

async function run(entry: Entry, solver: RaceRun['solver'], seed: number, limit: number): Promise<RaceRun> {
  const common = { instance: entry.name, solver, limit };
  if (solver === 'ace') {
    const { status, processorSeconds, fault, version } = await PEERS.ace(entry, ACE_PATIENCE * limit);
    if (fault) throw new Error(`ACE: ${fault}`);
    const seconds = processorSeconds || limit;
    return { ...common, isSolved: status === 'solved' && seconds < limit, seconds, version };
  }
  const flags = [...FLAGS[solver], '--seed', seed, '--threads', 1, '--time-limit', limit, '--json'];
  const { outcome, seconds } = await timeAtoll(['solve', await fileOf(entry), ...flags]);
  return { ...common, isSolved: outcome.status === 'solved', seconds, cost: Number(outcome.cost) };
}

/** Seed by seed, so that a race that is cut short has treated all instances alike. */
export async function race({ selects, seeds, timeLimit: limit = 60 }: Choices, keep: Keep<Result>) {
  const seedsFor = ({ family }: Entry) => seeds ?? (family === 'files' ? 10 : 3);
  const entries = ENTRIES.filter(({ name }) => selects(`race ${name}`));
  for (let seed = 1; entries.some((entry) => seed <= seedsFor(entry)); seed++) {
    for (const entry of entries.filter((each) => seed <= seedsFor(each))) {
      for (const solver of seed === 1 ? (['ace', 'backtrack', 'hpga'] as const) : (['hpga'] as const)) {
        const isCurrent = (saved: Result) => 'limit' in saved && saved.limit === limit;
        await keep(`race ${entry.name} ${solver} ${seed}`, () => run(entry, solver, seed, limit), isCurrent);
      }
    }
  }
}

const runsOf = (runs: RaceRun[], name: string, solver: RaceRun['solver']) =>
  runs.filter((each) => each.instance === name && each.solver === solver);

/** Infinite unless most runs solve. */
const medianSeconds = (runs: RaceRun[]) => median(runs.map(({ isSolved, seconds }) => (isSolved ? seconds : Infinity)));

const bestCost = (runs: RaceRun[]) => Math.min(...runs.map(({ cost = Infinity }) => cost));

export function solvesFile(runs: RaceRun[], name: string): Ruling | undefined {
  const own = runsOf(runs, name, 'hpga');
  if (own.length === 0) return undefined;
  const solved = own.filter(({ isSolved }) => isSolved);
  const rest =
    solved.length > 0 ? `, in a median of ${figure(medianSeconds(solved))} s` : `; the best violates ${bestCost(own)}`;
  const because = `${solved.length} of ${own.length} runs solve it within ${own[0].limit} s${rest}.`;
  return ruling(solved.length === own.length, because);
}

/** ACE is spared the start of its virtual machine, and nothing is taken off the HPGA's time. */
export function beatsAce(runs: RaceRun[], family: Entry['family']): Ruling | undefined {
  const startUp = runsOf(runs, TRIVIAL.name, 'ace')[0]?.seconds;
  if (startUp === undefined) return undefined;
  const times = ENTRIES.filter((each) => each.family === family)
    .map(({ name }) =>
      (['hpga', 'ace', 'backtrack'] as const).map((solver) => medianSeconds(runsOf(runs, name, solver))),
    )
    .filter((seconds) => !seconds.some(Number.isNaN))
    .filter(([hpga, ace]) => ace >= MEASURABLE * startUp || hpga > ace);
  if (times.length === 0) return undefined;
  const ahead = times.filter(([hpga, ace]) => Number.isFinite(hpga) && hpga * MARGIN <= ace - startUp).length;
  const ratios = times
    .filter(([, ace]) => ace >= MEASURABLE * startUp)
    .map(([hpga, ace]) => hpga / (ace - startUp))
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  const pace = ratios.length > 0 ? ` Where both solve, it takes ${figure(geometricMean(ratios))} times as long.` : '';
  const behind = times.filter(([hpga, , backtrack]) => backtrack * MARGIN <= hpga).length;
  const because = `Ahead on ${ahead} of ${times.length}.${pace} Atoll's own backtracking is ahead of it on ${behind}.`;
  return ruling(ahead >= MOST * times.length, because);
}

export function raceTable(runs: RaceRun[]): string | false {
  function cell(some: RaceRun[]) {
    const solved = some.filter(({ isSolved }) => isSolved);
    if (some.length === 0) return '';
    const best = `${some[0].cost === undefined ? 'none' : `best ${bestCost(some)}`} after ${some[0].limit} s`;
    return `${solved.length}/${some.length}, ${solved.length > 0 ? `${figure(medianSeconds(solved))} s` : best}`;
  }
  const rows = ENTRIES.filter(({ name }) => runs.some(({ instance }) => instance === name)).map(({ name, paper }) => {
    const [hpga, ace, backtrack] = (['hpga', 'ace', 'backtrack'] as const).map((each) =>
      cell(runsOf(runs, name, each)),
    );
    return [name, hpga, `*${paper[1]} s*`, ace, `*${paper[0]} s*`, backtrack];
  });
  const ace = runs.find(({ version }) => version)?.version ?? 'ACE';
  return (
    runs.length > 0 &&
    paragraphs(
      '## Table 6: beside ACE',
      'Reading the file counts, and so does the start of Java. A time is the median of the runs that solve.',
      table(['Instance', 'HPGA 4×5×100', '*Paper*', ace, '*AbsCon*', "Atoll's backtracking"], rows),
    )
  );
}
