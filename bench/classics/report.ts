// The distances from the best known values, by file and by kind.

import type { Findings } from '../lib/benchmark.ts';
import { distinct, figure, median, paragraphs, sum, table } from '../lib/figures.ts';
import { OR_TOOLS_WASM_VERSION, VERSIONS } from '../peers/install.ts';
import { KINDS, type Kind } from './files.ts';

export const SOLVERS = ['atoll', 'no-crossover', 'peer', 'or-tools-wasm'] as const;

export type Solver = (typeof SOLVERS)[number];

export interface Run {
  file: string;
  kind: Kind;
  best: number;
  solver: Solver;
  limit: number;
  improvements: [seconds: number, objective: number][];
  children?: number;
  /** What a solver in the browser downloaded, with gzip. */
  bytes?: number;
}

/** In percent. It is infinite without a solution. */
export function gapAt({ improvements, best }: Run, seconds: number): number {
  const values = improvements.filter(([time]) => time <= seconds).map(([, objective]) => objective);
  return (100 * (Math.min(...values) - best)) / best;
}

const percent = (gap: number) => (Number.isFinite(gap) ? `${gap.toFixed(2)}%` : figure(gap));

function downloads(runs: Run[]) {
  const [ours, theirs] = (['atoll', 'or-tools-wasm'] as const).map((solver) =>
    figure(median(runs.filter((run) => run.solver === solver).map(({ bytes = Number.NaN }) => bytes / 1e6))),
  );
  return ours && theirs && `To solve, Atoll downloads ${ours} MB with gzip, and or-tools-wasm ${theirs} MB.`;
}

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
    const [atoll, none, other, wasm] = SOLVERS.map((solver) =>
      percent(sum(own.map((file) => gap(file, solver))) / own.length),
    );
    return own.length > 0 ? [[`${own.length} ${label}`, atoll, none, other && `${peer} ${other}`, wasm]] : [];
  });
  const count = (test: (own: number, without: number) => boolean) =>
    files.filter((file) => test(gap(file, 'atoll'), gap(file, 'no-crossover'))).length;
  const seeds = of(files[0], 'atoll').length;

  const headline = paragraphs(
    `On ${files.length} classic files, the mean distance from the best known value after ${limit} s. Atoll runs in Chromium, and its value is the median of ${seeds} seeds. or-tools-wasm is CP-SAT in the same Chromium.`,
    table(['Files', 'Atoll', 'Without crossover', 'Native peer', 'or-tools-wasm'], byKind),
    `With crossover the result is better on ${count((own, without) => own < without)} files, and worse on ${count((own, without) => own > without)}.`,
    downloads(runs),
  );
  const header = ['Atoll', 'No crossover', 'Native peer', 'or-tools-wasm'].flatMap((name) => [
    `${name}, 1 s`,
    `${limit} s`,
  ]);
  const versions = `Versions: CP-SAT ${VERSIONS['CP-SAT']}, or-tools-wasm ${OR_TOOLS_WASM_VERSION}.`;
  return { headline, text: paragraphs(headline, table(['File', ...header, 'Children'], byFile), versions) };
}
