// What the solver tells of a problem. Generated from the Rust source by `npm run types`: do not edit.
import type { Cost, Sense, Violation } from './outcome.ts';
import type { Format } from './format.ts';
import type { Figure } from './figure.ts';

/** What is known of a problem once it is loaded. */
export type ProblemFacts = {
  /** From its file or generator; may be empty. */
  name: string,
  goal: 'satisfy' | 'weighted' | 'coloring',
  /** For a file: what it was read as. */
  read_as?: Reading,
  /** How many problems its file has. `instance` loads another. */
  instances: number,
  /** For the file of a classic problem, such as a tour or a job shop: the size of what `toAtoll` gives. */
  model_bytes?: number,
  /** For a graph: the number of colours that its file allows. A run keeps to it unless its options give another. */
  colors?: number,
  /** What makes one solution better than another, if anything does. */
  objective?: ProblemObjective,
  /** What the reader wants the user to know, such as a dropped self loop. */
  notices: Array<string>,
  /** The names in `data` of the tables that it has read. */
  tables: Array<string>,
  constraint_count: number,
  /** The constraints that can be drawn as a tour, a schedule or a packing. Empty if they have over 20,000 items. */
  figures: Array<Figure>,
  wishes: Array<Wish>,
  /** The temporal constraints whose relations have probabilities. */
  uncertain: Array<Uncertainty>,
};

/** One way to read a file. */
export type Reading = {
  format: Format,
  /** The format in words, such as "an adjacency list". */
  title: string,
  /** Where there is a choice: what this one would give, such as "4 vertices, 3 edges". */
  summary?: string,
};

export type ProblemObjective = {
  sense: Sense,
  description: string,
};

/** What should hold, but need not. The objective is the weight of the wishes given up. */
export type Wish = {
  description: string,
  weight: number,
  line: number | null,
  variables: Array<number>,
};

export type Uncertainty = {
  constraint: number,
  probabilities: Partial<Record<Allen, number>>,
};

/** A gene is a position in a domain. Gene `g` stands for `values[g]` or, without `values`, for `first + g * step`. A symbol's `numbers` stand for it in figures. An event's `first` is its earliest start. With `clock`, values are minutes after midnight and were written as clock times. */
export type Domain = {
  "kind": "integer",
  size: number,
  first: number,
  step: number,
  values?: Array<number>,
  clock: boolean,
} | {
  "kind": "symbol",
  size: number,
  values: Array<string>,
  numbers: Array<number>,
} | {
  "kind": "event",
  size: number,
  first: number,
  step: number,
  duration: number,
  latest_end: number,
  clock: boolean,
};

export type Constraint = {
  /** One line about what it demands. */
  description: string,
  /** What a violation costs. */
  cost: Cost,
  /** Where the file states it. */
  line: number | null,
  /** For a temporal constraint: how the first event of its scope may lie against the second. */
  relations: Allen[] | null,
};

export type Score = {
  cost: Cost,
  violations: Array<Violation>,
  /** The objective's value, if the problem has one and the cost is 0. */
  objective?: number,
  /** For each variable, the number of violated constraints that it is at fault in. */
  conflicts: Array<number>,
  /** Each violated constraint in which only some variables are at fault, with those variables. */
  offenders: Array<[number, Array<number>]>,
  /** Positions among the problem's `wishes`. */
  wishes_given_up: Array<number>,
  /** For a problem with uncertain relations: the product of the chosen ones' probabilities. */
  probability: number | null,
};

/** One table of the answer: the arrays that share an index, a grid for an array of several, or the single variables. */
export type Sheet = {
  /** The headings of the columns that name the rows. */
  corner: Array<string>,
  /** The columns of values. */
  columns: Array<SheetColumn>,
  /** In the order of declaration. */
  rows: Array<SheetRow>,
  /** Whether it is one array, whose last index gives the columns. */
  is_grid: boolean,
};

/** A column of values. */
export type SheetColumn = {
  /** An array's name, or in a grid an index. */
  heading: string,
};

/** A row of values. */
export type SheetRow = {
  /** Its indices, or the name of its variable. */
  names: Array<string>,
  /** The variable in each column that has one. It may stop short of the last columns. */
  cells: Array<number | null>,
};

/** What a command prints. */
export type Printout = {
  lines: Array<string>,
  /** Of a check: what the result says of its assignment that is not so. */
  false_claim: string | null,
  /** Of an answer with `csv`: its tables, or an empty text if it is no solution. */
  csv: string | null,
};

/** How a first interval lies against a second. */
export type Allen = 'before' | 'meets' | 'overlaps' | 'finished-by' | 'contains' | 'starts' | 'equals' | 'started-by' | 'during' | 'finishes' | 'overlapped-by' | 'met-by' | 'after';
