// A loaded problem: what it consists of, and what can be done with it.

import type { Quantity } from './figure.ts';
import type { Options, Settings } from './options.ts';
import type { Explanation, Outcome, Value } from './outcome.ts';
import type { Count, QueryOptions, Solution, StepOptions } from './query.ts';
import type { Subject } from './report.ts';
import type { Run, SolveOptions, StartOptions } from './run.ts';
import type { SearchStep } from './trace.ts';
import type { Constraint, Domain, Printout, ProblemFacts, Score, Sheet } from './views.ts';

/** A problem keeps a worker until it is disposed. Any number can be alive at once. */
export interface Problem extends ProblemInfo {
  /** Runs to the end, and gives the checked result. */
  solve(options?: SolveOptions): Promise<Outcome>;
  /** Starts a run that can be paused, stepped and extended. It keeps its islands until `stop()`. */
  start(options?: StartOptions): Promise<Run>;
  /** Every assignment that violates nothing, each once. It searches only as far as it is read. */
  list(options?: QueryOptions): AsyncGenerator<Solution, void>;
  /** Counts the assignments that violate nothing. */
  count(options?: QueryOptions & { onProgress?: (soFar: Count) => void }): Promise<Count>;
  /** Finds a minimal set of constraints that contradict each other, if there is no solution. */
  explain(options?: QueryOptions & { onProgress?: (soFar: Explanation) => void }): Promise<Explanation>;
  /** The steps that a run with these options takes. It searches only as far as it is read. */
  steps(options?: StepOptions): AsyncGenerator<SearchStep, void>;
  /** What these options come to for this problem on this machine, without running. A missing seed is drawn anew. */
  settings(options?: Options): Promise<Settings>;
  /** Starts the islands that these options need and has them read the problem, so that a run begins at once. */
  warmUp(options?: Options): Promise<void>;
  /** Scores one gene for each variable with the plain evaluator. For a graph, `colors` sets the domains to 1..colors. */
  score(genes: ArrayLike<number>, colors?: number): Promise<Score>;
  /** The variables of a constraint, each once. */
  scope(constraint: number): Uint32Array;
  /** What a gene means for a variable. An event whose `duration` varies needs all `genes`, or else has its shortest. */
  value(variable: number, gene: number, genes?: ArrayLike<number>): Value;
  /** What a quantity comes to under these genes. An event counts as its start, and a symbol as its number. */
  amount(quantity: Quantity, geneOf: (variable: number) => number): number;
  /** Where each variable stands in the tables of an answer. */
  sheets(): Promise<Sheet[]>;
  /** Those tables as CSV, with a complete assignment's values. For a graph, `colors` sets the domains to 1..colors. */
  toCsv(assignment: Outcome['assignment'], colors?: number): Promise<string>;
  /** Details of the constraints at these positions. */
  constraints(positions: ArrayLike<number>): Promise<Constraint[]>;
  /**
   * The problem as an XCSP3 document. For a graph, `colors` sets the domains to 1..colors. With an `encoding`, it is a
   * binary problem with as many solutions; one past the limits is refused with its size.
   */
  toXcsp3(colors?: number, encoding?: Encoding): Promise<string>;
  /** For a problem with `model_bytes`: its model as `.atoll` text, with its data and without its changes. */
  toAtoll(): Promise<string>;
  /** The lines that the `atoll` command prints about a subject, plain or with `--json`. */
  report(subject: Subject, json?: boolean): Promise<Printout>;
  /** Stops the problem's runs and frees its memory. */
  dispose(): void;
}

/** A way to state a problem with constraints on at most two variables: the dual or the hidden-variable encoding. */
export type Encoding = 'dual' | 'hidden';

export interface ProblemInfo extends Readonly<ProblemFacts> {
  readonly variables: readonly Variable[];
  /** All scopes, end to end: constraint `c` has `variables[starts[c]]` up to before `variables[starts[c + 1]]`. */
  readonly scopes: { readonly starts: Uint32Array; readonly variables: Uint32Array };
}

export interface Variable {
  readonly name: string;
  /** Variables with equal domains share one object. */
  readonly domain: Domain;
  /** In a problem with an objective: the constraint that defines it from other variables, if one does. */
  readonly computed_by?: number;
  /** For an event whose duration depends on variables with at most 1,000 combinations. Its domain has the shortest. */
  readonly duration?: Quantity;
}
