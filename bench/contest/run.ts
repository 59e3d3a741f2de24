// One solver's run on one file of the contest, and what it had reached when.

import { readdirSync, readFileSync } from 'node:fs';
import { inCorpus } from '../lib/paths.ts';
import { unpacked } from '../peers/checker.ts';

export interface ContestFile {
  name: string;
  /** As it is published, which may be compressed. */
  path: string;
}

export interface Course {
  /** Each better solution, with the seconds at which the solver had it. */
  improvements: [seconds: number, objective: number][];
  /** The solver says that the last of them is the best there is. */
  isProved: boolean;
  /** What the official checker says of the last solution: `OK`, or `INVALID` or `ERROR` with the reason. */
  verdict?: string;
  /** Why the solver gave up before its time. */
  fault?: string;
  /** The solver could not be given the file, for the reason in `fault`. That is no result, and not a loss. */
  isNotGiven?: boolean;
  version: string;
}

export interface Run extends Course {
  file: string;
  maximizes: boolean;
  /** A variant of Atoll, or a configuration of a peer. */
  solver: string;
  limit: number;
}

export function contestFiles(): ContestFile[] {
  const names = readdirSync(inCorpus('contest')).filter((name) => name.includes('.xml'));
  return names.sort().map((name) => ({ name: name.replace(/\.xml.*/, ''), path: inCorpus(`contest/${name}`) }));
}

export const maximizes = async ({ path }: ContestFile) => readFileSync(await unpacked(path)).includes('<maximize');

export const isRejected = (run: Course) => run.verdict?.startsWith('INVALID') === true;

/** The best objective after so many seconds, negated where larger is better. It is infinite without a solution. */
export function lossAt(run: Run, seconds: number): number {
  if (isRejected(run)) return Infinity;
  const reached = run.improvements.filter(([time]) => time <= seconds);
  return reached.reduce((best, [, objective]) => Math.min(best, run.maximizes ? -objective : objective), Infinity);
}

/** From 0 at the best known value to 1 without a solution. */
export function primalGap(loss: number, best: number): number {
  if (loss === Infinity || loss * best < 0) return 1;
  return loss === best ? 0 : Math.abs(loss - best) / Math.max(Math.abs(loss), Math.abs(best));
}

/** The primal integral over the run's limit: the mean of the gap over time. */
export function primalIntegral(run: Run, best: number): number {
  const times = [0, ...run.improvements.map(([time]) => time).filter((time) => time < run.limit), run.limit];
  const areas = times.slice(1).map((end, step) => (end - times[step]) * primalGap(lossAt(run, times[step]), best));
  return areas.reduce((total, area) => total + area) / run.limit;
}
