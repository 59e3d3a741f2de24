// The distances from the best known values, by file and by kind.

import type { Findings } from '../lib/benchmark.ts';
import { distinct, figure, median, paragraphs, sum, table } from '../lib/figures.ts';
import { KINDS, type Kind } from './files.ts';

export const SOLVERS = ['atoll', 'no-crossover', 'peer'] as const;

type Solver = (typeof SOLVERS)[number];

export interface Run {
  file: string;
  kind: Kind;
  best: number;
  solver: Solver;
  limit: number;
  improvements: [seconds: number, objective: number][];
  children?: number;
}

/** In percent. It is infinite without a solution. */
export function gapAt({ improvements, best }: Run, seconds: number): number {
  const values = improvements.filter(([time]) => time <= seconds).map(([, objective]) => objective);
  return (100 * (Math.min(...values) - best)) / best;
}

const percent = (gap: number) => (Number.isFinite(gap) ? `${gap.toFixed(2)}%` : figure(gap));

export function report(runs: Run[]): Findings {
  const { limit } = runs[0];
  const of = (file: string, solver: Solver) => runs.filter((run) => run.file === file && run.solver === solver);
  const gap = (file: string, solver: Solver, seconds = limit) =>
    median(of(file, solver).map((run) => gapAt(run, seconds)));
  const filesOf = (kind: string) => distinct(runs.filter((run) => run.kind === kind).map((run) => run.file));
  const files = Object.keys(KINDS).flatMap(filesOf);

  const byFile = files.map((file) => [
    file,
    ...SOLVERS.flatMap((solver) => [1, limit].map((seconds) => percent(gap(file, solver, seconds)))),
    figure(median(of(file, 'atoll').map((run) => run.children ?? 0))),
  ]);
  const byKind = Object.entries(KINDS).flatMap(([kind, { label, peer }]) => {
    const own = filesOf(kind);
    const [atoll, none, other] = SOLVERS.map((solver) =>
      percent(sum(own.map((file) => gap(file, solver))) / own.length),
    );
    return own.length > 0 ? [[`${own.length} ${label}`, atoll, none, other && `${peer} ${other}`]] : [];
  });
  const count = (test: (own: number, without: number) => boolean) =>
    files.filter((file) => test(gap(file, 'atoll'), gap(file, 'no-crossover'))).length;
  const seeds = of(files[0], 'atoll').length;

  const headline = paragraphs(
    `On ${files.length} classic files, the mean distance from the best known value after ${limit} s. Atoll runs in Chromium, and its value is the median of ${seeds} seeds. The peers are native, and run once.`,
    table(['Files', 'Atoll', 'Without crossover', 'Peer'], byKind),
    `With crossover the result is better on ${count((own, without) => own < without)} files, and worse on ${count((own, without) => own > without)}.`,
  );
  const header = ['Atoll', 'No crossover', 'Peer'].flatMap((name) => [`${name}, 1 s`, `${limit} s`]);
  return { headline, text: paragraphs(headline, table(['File', ...header, 'Children'], byFile)) };
}
