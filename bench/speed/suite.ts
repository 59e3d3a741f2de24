// The speed suite, and the timing of one solver on one of its instances.

import type { Keep } from '../lib/benchmark.ts';
import { figure, median } from '../lib/figures.ts';
import type { Answer, Instance } from '../lib/instance.ts';

function rb(variables: number, tightness: number): Instance {
  const source = ['rb', '--planted', '-n', `${variables}`, '-p', `${tightness}`];
  return { name: `rb-${variables}-${tightness}`, source };
}

const frb = (name: string): Instance => ({ name, source: `frb-csp/${name.slice(0, -2)}/${name}.csp` });

export const SUITE: Instance[] = [
  { name: 'queens-50', source: 'xcsp2/queens/queens-50.xml.bz2' },
  { name: 'driverlogw-09', source: 'xcsp3/driver/driverlogw-09.xml.lzma' },
  { name: 'e0ddr1-10-by-5-8', source: 'xcsp2/jobshop-e0ddr1/e0ddr1-10-by-5-8.xml.bz2' },
  rb(100, 0.6),
  rb(100, 0.7),
  rb(200, 0.35),
  frb('frb35-17-1'),
  frb('frb45-21-1'),
  { ...frb('frb53-24-1'), patience: 4 },
  { name: 'Rlfap-scen-11', source: 'xcsp3/rlfap/Rlfap-scen-11.xml.xz' },
  { name: 'le450_15a', source: 'dimacs-col/le450/le450_15a.col', colors: 15 },
  { name: 'DSJC250.5', source: 'dimacs-col/dsjc/DSJC250.5.col', colors: 29 },
  { name: 'Rlfap-scen-11-f12', source: 'xcsp3/rlfap/Rlfap-scen-11-f12.xml.xz', unsatisfiable: true },
  { name: 'ehi-85-297-00', source: 'xcsp3/ehi/ehi-85-297-00.xml.xz', unsatisfiable: true },
];

export const title = ({ name, colors, unsatisfiable }: Instance) =>
  name + (colors ? `, ${colors} colours` : '') + (unsatisfiable ? ' (no solution)' : '');

export interface Timing extends Answer {
  instance: string;
  solver: string;
  limit: number;
}

/** The seconds of a right answer within the limit; infinite for any other. */
export const secondsOf = (timing: Timing, seconds = timing.seconds) =>
  timing.status === 'unknown' || timing.fault || timing.seconds > timing.limit ? Infinity : seconds;

export const runsOf = (rows: Timing[], { name }: Instance, solver: string) =>
  rows.filter((row) => row.instance === name && row.solver === solver);

/** Not a number where there are no runs. */
export const medianSeconds = (runs: Timing[]) => median(runs.map((run) => secondsOf(run)));

export const timingLine = (timing: Timing) =>
  timing.fault ? `FAULT ${timing.fault}` : `${timing.status} ${figure(timing.seconds)} s`;

export interface Trial {
  instance: Instance;
  solver: string;
  limit: number;
  seeds: number;
  /** Beyond `seeds`, go on with more while the whole trial has taken less than these seconds. */
  spareSeconds?: number;
}

export function timeOnce(keep: Keep<Timing>, trial: Trial, seed: number, solve: () => Promise<Answer>) {
  const { instance, solver, limit } = trial;
  return keep(`${instance.name} ${solver} ${seed}`, async () => {
    const answer = await solve();
    const contradicts = answer.status === (instance.unsatisfiable ? 'solved' : 'unsatisfiable');
    const fault = contradicts ? `wrongly says ${answer.status}` : answer.fault;
    return { ...answer, fault, instance: instance.name, solver, limit };
  });
}

const MOST_SEEDS = 25;

/** Times a solver on each seed, but stops once so many have timed out that the median is a time-out. */
export async function time(keep: Keep<Timing>, trial: Trial, solve: (seed: number) => Promise<Answer>) {
  const { seeds, spareSeconds = 0 } = trial;
  const end = performance.now() + spareSeconds * 1000;
  const isWanted = (seed: number) => seed <= seeds || (seed <= MOST_SEEDS && performance.now() < end);
  for (let seed = 1, timedOut = 0; isWanted(seed) && timedOut < seeds / 2; seed++) {
    const timing = await timeOnce(keep, trial, seed, () => solve(seed));
    if (!timing || secondsOf(timing) === Infinity) timedOut++;
  }
}
