// What an inspector sees of the solver at work. Generated from the Rust source by `npm run types`: do not edit.
import type { Selection, Mutation } from './options.ts';
import type { Cost, FoundBy } from './outcome.ts';

/** The slave to observe, with its island's master. */
export type Watch = {
  island: number,
  slave: number,
};

/** Up to `individuals` from each slave, evenly spread from fittest to least fit, over a window of variables. */
export type PopulationWindow = {
  individuals: number,
  first_variable: number,
  variables: number,
};

/** An individual's genes within the window. */
export type PopulationRow = {
  slave: number,
  /** Its place in the slave's population; 0 is the fittest. */
  rank: number,
  cost: Cost,
  /** The objective's value, if the problem has one and the cost is 0. */
  objective?: number,
  found_by: FoundBy,
  genes: Array<number>,
  conflicts: Array<number>,
};

/** An island's individuals after a generation, as far as a window shows them. */
export type Population = {
  generation: number,
  rows: Array<PopulationRow>,
};

/** An individual as the inspectors show it. */
export type Portrait = {
  genes: Array<number>,
  /** For each gene, the cost of the violated constraints that it is in. */
  conflicts: Array<number>,
  cost: Cost,
  /** The objective's value, if the problem has one and the cost is 0. */
  objective?: number,
  crossovers: number,
  successes: number,
  found_by: FoundBy,
};

export type Reason = "fewer_conflicts" | "better_ratio" | "tie" | "position" | "commonest" | "repaired" | "copied" | "color_class" | "random" | "searched" | "rule_true" | "rule_false" | "better_share" | "segment" | "in_order" | "same_position" | "mapped" | "cycle" | "shared_edge" | "fewest_edges" | "shorter_edge" | "only_edge" | "new_edge" | "other_used" | "left_over";

/** Where a child's gene came from. */
export type Choice = {
  /** `null` for a value that was not copied from a parent. */
  parent: number | null,
  reason: Reason,
};

/** Why a typed rule chose as it did. */
export type RuleTrace = {
  text: string,
  /** The names that it uses. */
  names: Array<string>,
  /** For each gene, what those names stood for. */
  values: Array<Array<number>>,
};

/** An individual that selection has made a parent. */
export type Drawn = {
  /** 0 is the fittest. */
  rank: number,
  cost: Cost,
  objective?: number,
  chance: number,
};

export type SelectionTrace = {
  selection: Selection,
  /** Those that it chose among. In the cellular GA, one cell's neighbours, from which that cell gets its mate. */
  population: number,
  /** How many of the fittest may be parents. */
  candidates: number,
  children: number,
  /** The chance of being drawn, from the fittest to the least fit; of a large population, at evenly spread ranks. */
  chances: Array<number>,
  /** Those of the child that the next steps follow. */
  parents: Array<Drawn>,
  /** The ranks that entered their tournaments, one tournament after another. */
  entrants: Array<number>,
};

/** A crossover of orders. An order lists items by their numbers. */
export type OrderCrossing = {
  /** By item: its name. */
  labels: Array<string>,
  parents: Array<Array<number>>,
  child: Array<number>,
  /** One for each position. */
  choices: Array<Choice>,
};

/** A mutation of an order. */
export type Rearranging = {
  /** By item: its name. */
  labels: Array<string>,
  before: Array<number>,
  after: Array<number>,
  /** The two that were drawn. An item that is inserted moves from the first to the second. */
  positions: [number, number],
};

export type CrossoverTrace = {
  crossover: string,
  /** As they were before this crossover. */
  parents: Array<Portrait>,
  child: Portrait,
  /** One for each gene. */
  choices: Array<Choice>,
  /** The first and last parent under one-point crossover, for comparison. It never joins the population. */
  one_point_child: Portrait,
  /** That child has the first parent's genes before this position. */
  one_point_cut: number,
  /** If the crossover was a user's rule; its name is then `rule`. */
  rule?: RuleTrace,
  /** If it crossed orders, from which the genes follow. */
  orders?: OrderCrossing,
};

/** What a child inherits outside the genes that are searched. */
export type Keeps = "everything" | "values" | "orders" | "nonzero";

/** What the genes that are freed together have in common. */
export type Relation = "random" | "constraints" | "segment" | "lines" | "window" | "same_value" | "relaxation";

export type InheritanceTrace = {
  parents: [Portrait, Portrait],
  /** Before it was mutated or improved. */
  child: Portrait,
  /** For the parents and the child of a schedule: the starts on a critical path. */
  critical: [Array<number>, Array<number>, Array<number>],
};

export type RecombinationTrace = {
  parents: [Portrait, Portrait],
  keeps: Keeps,
  /** The genes that the search chose. The others are shared, or else the first parent's. */
  open: Array<number>,
  /** `null` if the search found nothing that it could accept. */
  child: Portrait | null,
  /** The search showed that there is no better child. */
  exhausted: boolean,
};

export type RebuildTrace = {
  relation: Relation,
  keeps: Keeps,
  freed: Array<number>,
  parent: Portrait,
  /** `null` if the search found nothing that it could accept. */
  child: Portrait | null,
  /** The search showed that there is no better child. */
  exhausted: boolean,
};

export type Change = {
  variable: number,
  from: number,
  to: number,
  /** The conflicts of the genes from `first_candidate` on; of a large domain, those around `to`. */
  candidates: Array<number>,
  first_candidate: number,
};

export type MutationTrace = {
  mutation: Mutation,
  /** Random values were taken, in place of the least conflicting. */
  random: boolean,
  changes: Array<Change>,
  /** If it rearranged an order; there are then no `changes`. */
  orders?: Rearranging,
  cost_before: Cost,
  objective_before?: number,
  child: Portrait,
};

export type Pruning = {
  variable: number,
  /** Those among the first `DETAILS` genes. */
  removed: Array<number>,
  remaining: number,
};

export type Placement = {
  variable: number,
  gene: number,
  /** The values it had left. With 0 its domain was wiped out, and the gene is random. */
  remaining: number,
  /** What forward checking then took from its neighbours. After the first placements, only wipe-outs are listed. */
  prunings: Array<Pruning>,
};

export type ModificationTrace = {
  /** Every variable, in the order of assignment. */
  placements: Array<Placement>,
  individual: Portrait,
};

/** In the order in which they can occur. A generation has only those that its method ran. */
export type Step = {
  "kind": "initial",
  individuals: number,
} | {
  "kind": "arrival",
  cost: Cost,
} | {
  "kind": "weights",
  cost_before: Cost,
  cost_after: Cost,
  raised: Array<number>,
  ordering: Array<number>,
} | {
  "kind": "handout",
  individuals: number,
  best: Cost,
} | {
  "kind": "selection"
} & SelectionTrace | {
  "kind": "crossover"
} & CrossoverTrace | {
  "kind": "mutation"
} & MutationTrace | {
  "kind": "inheritance"
} & InheritanceTrace | {
  "kind": "recombination"
} & RecombinationTrace | {
  "kind": "rebuild"
} & RebuildTrace | {
  "kind": "improvement",
  by: FoundBy,
  cost_before: Cost,
  cost_after: Cost,
  objective_before?: number,
  objective_after?: number,
} | {
  "kind": "modification"
} & ModificationTrace | {
  "kind": "complete_search",
  decisions: number,
  failures: number,
} | {
  "kind": "evaluation",
  best: Cost,
  mean: number,
};

/** One generation, operator by operator. */
export type Observation = {
  generation: number,
  island: number,
  slave: number,
  steps: Array<Step>,
};

/** What a step of backtracking or of min-conflicts does. */
export type SearchStepKind = "start" | "start_engine" | "start_moves" | "decide" | "check" | "revise" | "skip" | "propagate" | "backtrack" | "learn" | "restart" | "move" | "solution" | "exhausted" | "end";

/** One step of backtracking or of min-conflicts. */
export type SearchStep = {
  /** What it does. */
  kind: SearchStepKind,
  /** What happened and why, in the problem's names. */
  text: string,
  /** For a decision: what is supposed, such as `WA = red`. */
  decision: string | null,
  /** The decisions that are in force after it. */
  depth: number,
  /** It has met a dead end. */
  fails: boolean,
  /** The variable that is decided, checked, revised or moved. */
  variable: number | null,
  /** The variable that it is checked or revised against. */
  against: number | null,
  /** The position of the constraint at work. */
  constraint: number | null,
  /** Each variable whose domain has changed, with what it has left: stretches of genes, from first to last. */
  domains: Array<[number, Array<[number, number]>]>,
  /** Under `mac`: the first arcs that wait, each a variable to revise and the one to revise it against. */
  queue: Array<[number, number]>,
  /** How many arcs wait in all. */
  queued: number,
  /** For a move: genes of the variable, each with the conflicts that it would have. At most 256. */
  conflicts: Array<[number, number]>,
  /** The result's `decisions`, so far. */
  decisions: number,
  /** The result's `backtracks`, so far. */
  backtracks: number,
  /** The result's `checks`, so far. */
  checks: number,
  /** The last generation of the run that is complete after it. */
  generation: number,
};
