// The parts of a problem that have a picture of their own. Generated from the Rust source by `npm run types`: do not edit.

/** A constant, a variable with an offset, or a table. `Problem.amount` tells what it comes to. */
export type Quantity = number | [number, number] | Tabulated;

/** A value for each combination of the variables' genes, of which the last changes fastest. */
export type Tabulated = {
  variables: Array<number>,
  values: Array<number>,
};

export type Task = {
  start: Quantity,
  length: Quantity,
  /** Its demand on the resource. */
  height: Quantity,
  /** Where tasks have a choice, each mode is an item. */
  mode?: TaskMode,
};

export type TaskMode = {
  task: number,
  /** The task is on this resource while each of these variables has its value. */
  choices: Array<[number, number]>,
};

export type KnapsackItem = {
  amount: Quantity,
  weight: number,
  profit: number,
};

/** Of a tour whose items are positions. */
export type Positions = {
  /** The value that means each place. */
  values: Array<number>,
  /** Whether a leg leads from the last position to the first. */
  is_closed: boolean,
};

/** A `circuit`, whose items are the places' successors from 0, or a tour whose items are its `positions`. */
export type TourShape = {
  items: Array<Quantity>,
  places: Array<[number, number]> | null,
  /** Without `places`: from each place to each, as the objective prices it; `null` for an arc that is not allowed. */
  distances: Array<Array<number | null>> | null,
  /** What the file calls each place. The routes of a classic file are stated by predecessors. */
  names: Array<string> | null,
  positions: Positions | null,
  /** For routes: the places at which one ends and the next begins. */
  depots: Array<number>,
};

export type Figure = {
  /** The position of the constraint. */
  constraint: number,
  /** What its file calls it, or the binding of its loop. */
  label: string | null,
} & ({
  "kind": "tour"
} & TourShape | {
  "kind": "resource",
  items: Array<Task>,
  capacity: Quantity | null,
} | {
  "kind": "boxes",
  items: Array<[Task, Task]>,
} | {
  "kind": "knapsack",
  items: Array<KnapsackItem>,
  capacity: Quantity,
});

/** One kind of figure. */
export type Tour = Extract<Figure, { kind: 'tour' }>;

/** One kind of figure. */
export type Resource = Extract<Figure, { kind: 'resource' }>;

/** One kind of figure. */
export type Boxes = Extract<Figure, { kind: 'boxes' }>;

/** One kind of figure. */
export type Knapsack = Extract<Figure, { kind: 'knapsack' }>;
