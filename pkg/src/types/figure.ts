// The parts of a problem that have a picture of their own.

/** A constant, or the value of a variable plus an offset. The value of an event is its start. */
export type Quantity = number | readonly [variable: number, offset: number];

export interface Task {
  readonly start: Quantity;
  readonly length: Quantity;
  /** Its demand on the resource. */
  readonly height: Quantity;
}

interface Stated {
  /** The position of the constraint. */
  readonly constraint: number;
  /** What its file calls it, or the binding of its loop. */
  readonly label: string | null;
}

/** A `circuit`. Its items are the places' successors, from 0. */
export interface Tour extends Stated {
  readonly kind: 'tour';
  readonly items: readonly Quantity[];
  readonly places: readonly (readonly [x: number, y: number])[] | null;
  /** Without `places`: from each place to each, if the problem looks them up in a table. */
  readonly distances: readonly (readonly number[])[] | null;
  /** What the file calls each place. */
  readonly names: readonly string[] | null;
  /** For routes: how many of the first places are copies of the depot. The items are then predecessors. */
  readonly depots: number;
}

/** A `cumulative`, or with no capacity a `noOverlap`. */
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
