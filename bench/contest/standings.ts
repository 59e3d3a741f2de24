// Compares the solvers of the contest. Only files on which both sides of a comparison have a result count for it.

import { distinct, median, sum } from '../lib/figures.ts';
import { isRejected, lossAt, primalIntegral, type Run } from './run.ts';

export interface Tally {
  wins: number;
  ties: number;
  losses: number;
}

export class Standings {
  /** Those with this limit that are a result. */
  readonly runs: Run[];
  readonly notGiven: Run[];
  readonly files: string[];

  constructor(
    all: Run[],
    readonly limit: number,
  ) {
    const runs = all.filter((run) => run.limit === limit);
    this.runs = runs.filter((run) => !run.isNotGiven);
    this.notGiven = runs.filter((run) => run.isNotGiven);
    this.files = distinct(this.runs.map(({ file }) => file)).sort();
  }

  runsOf(solver: string, file?: string): Run[] {
    return this.runs.filter((run) => run.solver === solver && (file ?? run.file) === run.file);
  }

  filesOf(...solvers: string[]): string[] {
    return this.files.filter((file) => solvers.every((solver) => this.runsOf(solver, file).length > 0));
  }

  /** The run in the middle at that time. Of two in the middle it is the worse. */
  medianRun(solver: string, file: string, seconds = this.limit): Run {
    const sorted = this.runsOf(solver, file).sort((a, b) => lossAt(a, seconds) - lossAt(b, seconds) || 0);
    return sorted[sorted.length >> 1];
  }

  loss(solver: string, file: string, seconds = this.limit): number {
    return lossAt(this.medianRun(solver, file, seconds), seconds);
  }

  /** Over all solvers. */
  bestKnown(file: string): number {
    return Math.min(...this.runs.filter((run) => run.file === file).map((run) => lossAt(run, Infinity)));
  }

  tally(solver: string, rival: string, seconds = this.limit, files = this.filesOf(solver, rival)): Tally {
    const pairs = files.map((file) => [this.loss(solver, file, seconds), this.loss(rival, file, seconds)]);
    const wins = pairs.filter(([ours, theirs]) => ours < theirs).length;
    const losses = pairs.filter(([ours, theirs]) => ours > theirs).length;
    return { wins, ties: pairs.length - wins - losses, losses };
  }

  /** The median over the seeds, and then the mean over the files. */
  primalIntegral(solver: string, files = this.filesOf(solver)): number {
    const onFile = (file: string) =>
      median(this.runsOf(solver, file).map((run) => primalIntegral(run, this.bestKnown(file))));
    return sum(files.map(onFile)) / files.length;
  }
}

/** A peer at its best: for each file, one run that has at each moment the best that any of its configurations had. */
export function bestOfConfigurations(peer: string, runs: Run[]): Run[] {
  const results = runs.filter((run) => !run.isNotGiven);
  return distinct(results.map(({ file }) => file)).map((file) => {
    const onFile = results.filter((run) => run.file === file);
    const accepted = onFile.filter((run) => !isRejected(run));
    const { maximizes, limit, version } = onFile[0];
    const improvements = accepted.flatMap((run) => run.improvements).sort(([one], [other]) => one - other);
    const isProved = accepted.some((run) => run.isProved);
    return { solver: peer, file, maximizes, limit, version, improvements, isProved };
  });
}
