// A loaded problem: what it consists of, and what can be done with it.

import type { Figure, Quantity } from './figure.ts';
import type { Options, Settings } from './options.ts';
import type { Cost, Explanation, Outcome, Sense, Value, Violation } from './outcome.ts';
import type { Count, QueryOptions, Solution, StepOptions } from './query.ts';
import type { Printout, Subject } from './report.ts';
import type { Run, SolveOptions, StartOptions } from './run.ts';
import type { Allen, Reading } from './source.ts';
import type { SearchStep } from './trace.ts';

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

export interface ProblemInfo {
  /** From its file or generator; may be empty. */
  readonly name: string;
  readonly goal: 'satisfy' | 'weighted' | 'coloring';
  /** For a file: what it was read as. */
  readonly read_as?: Reading;
  /** How many problems its file has. `instance` loads another. */
  readonly instances: number;
  /** For the file of a classic problem, such as a tour or a job shop: the size of what `toAtoll` gives. */
  readonly model_bytes?: number;
  /** For a graph: the number of colours that its file allows. A run keeps to it unless its options give another. */
  readonly colors?: number;
  /** What makes one solution better than another, if anything does. */
  readonly objective?: { readonly sense: Sense; readonly description: string };
  /** What the reader wants the user to know, such as a dropped self loop. */
  readonly notices: readonly string[];
  /** The names in `data` of the tables that it has read. */
  readonly tables: readonly string[];
  readonly variables: readonly Variable[];
  readonly constraint_count: number;
  /** All scopes, end to end: constraint `c` has `variables[starts[c]]` up to before `variables[starts[c + 1]]`. */
  readonly scopes: { readonly starts: Uint32Array; readonly variables: Uint32Array };
  /** The constraints that can be drawn as a tour, a schedule or a packing. Empty if they have over 20,000 items. */
  readonly figures: readonly Figure[];
  readonly wishes: readonly Wish[];
  /** The temporal constraints whose relations have probabilities. */
  readonly uncertain: readonly {
    readonly constraint: number;
    readonly probabilities: Partial<Record<Allen, number>>;
  }[];
}

/** What should hold, but need not. The objective is the weight of the wishes given up. */
export interface Wish {
  readonly description: string;
  readonly weight: number;
  readonly line: number | null;
  readonly variables: readonly number[];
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

/** The values of an array: a list where its indices count from 0, and else an object. */
export type Nested = Value | Nested[] | { [index: string]: Nested };

/** One table of an answer: the arrays that share an index, a grid for an array of several, or the single variables. */
export interface Sheet {
  /** The headings of the columns that name the rows. */
  corner: string[];
  /** With `is_clock`, a column's numbers are minutes after midnight. */
  columns: { heading: string; is_clock: boolean }[];
  /** `cells` has the variable in each column that has one, and may stop short of the last. */
  rows: { names: string[]; cells: (number | null)[] }[];
  /** Whether it is one array, whose last index gives the columns. */
  is_grid: boolean;
}

/** A gene is a position in a domain. Gene `g` stands for `values[g]` or, without `values`, for `first + g * step`. */
export type Domain =
  | { kind: 'integer'; size: number; first: number; step: number; values?: readonly number[] }
  /** `numbers` stand for the symbols in figures. */
  | { kind: 'symbol'; size: number; values: readonly string[]; numbers: readonly number[] }
  /** `first` is the earliest start. With `clock`, times are minutes after midnight and were written as clock times. */
  | { kind: 'event'; size: number; first: number; step: number; duration: number; latest_end: number; clock: boolean };

export interface Constraint {
  /** One line about what it demands. */
  description: string;
  /** What a violation costs. */
  cost: Cost;
  /** Where the file states it. */
  line: number | null;
  /** For a temporal constraint: how the first event of its scope may lie against the second. */
  relations: Allen[] | null;
}

export interface Score {
  cost: Cost;
  violations: Violation[];
  /** The objective's value, if the problem has one and the cost is 0. */
  objective?: number;
  /** For each variable, the number of violated constraints that it is at fault in. */
  conflicts: number[];
  /** Each violated constraint in which only some variables are at fault, with those variables. */
  offenders?: [constraint: number, variables: number[]][];
  /** Positions among the problem's `wishes`. */
  wishes_given_up: number[];
  /** For a problem with uncertain relations: the product of the chosen ones' probabilities. */
  probability: number | null;
}
