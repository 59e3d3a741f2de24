// The parts of a problem that have a picture of their own.

/** A constant, the value of a variable plus an offset, or a table. `Problem.amount` tells what it comes to. */
export type Quantity = number | readonly [variable: number, offset: number] | Tabulated;

/** A value for each combination of the variables' genes, of which the last changes fastest. */
export interface Tabulated {
  readonly variables: readonly number[];
  readonly values: readonly number[];
}

export interface Task {
  readonly start: Quantity;
  readonly length: Quantity;
  /** Its demand on the resource. */
  readonly height: Quantity;
  /** Where tasks have a choice, each mode is an item. It is on its resource while these variables have these values. */
  readonly mode?: { readonly task: number; readonly choices: readonly (readonly [variable: number, value: number])[] };
}

interface Stated {
  /** The position of the constraint. */
  readonly constraint: number;
  /** What its file calls it, or the binding of its loop. */
  readonly label: string | null;
}

/** A `circuit`, whose items are the places' successors from 0, or a tour whose items are its `positions`. */
export interface Tour extends Stated {
  readonly kind: 'tour';
  readonly items: readonly Quantity[];
  readonly places: readonly (readonly [x: number, y: number])[] | null;
  /** Without `places`: from each place to each, as the objective prices it; `null` for an arc that is not allowed. */
  readonly distances: readonly (readonly (number | null)[])[] | null;
  /** What the file calls each place. The routes of a classic file are stated by predecessors. */
  readonly names: readonly string[] | null;
  /** The value that means each place, and whether a leg leads from the last position to the first. */
  readonly positions: { readonly values: readonly number[]; readonly is_closed: boolean } | null;
  /** For routes: the places at which one ends and the next begins. */
  readonly depots: readonly number[];
}

/** A `cumulative`, or with no capacity a machine that takes one task at a time. */
export interface Resource extends Stated {
  readonly kind: 'resource';
  readonly items: readonly Task[];
  readonly capacity: Quantity | null;
}

/** A `noOverlap` in two dimensions. */
export interface Boxes extends Stated {
  readonly kind: 'boxes';
  readonly items: readonly (readonly [across: Task, up: Task])[];
}

/** A `knapsack`, or a limit on a weighted sum of the variables whose profit is maximised. */
export interface Knapsack extends Stated {
  readonly kind: 'knapsack';
  readonly items: readonly { readonly amount: Quantity; readonly weight: number; readonly profit: number }[];
  readonly capacity: Quantity;
}

export type Figure = Tour | Resource | Boxes | Knapsack;
