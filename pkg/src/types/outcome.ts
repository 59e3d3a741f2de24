// The result of a run, and the news of one that is under way. Generated from the Rust source by `npm run types`: do not edit.
import type { Settings } from './options.ts';

/** A cost in JSON: a number up to 2^53 − 1, and a string of digits above, where a JavaScript number would round. */
export type Cost = number | string;

/** A value as users see it. In JSON: a number, a string, or `[start, end]`. */
export type Value = number | string | [number, number];

/** Whether less is better, or more. */
export type Sense = "minimize" | "maximize";

/** What is known when a run ends. */
export type Status = "solved" | "unsatisfiable" | "optimal" | "unknown";

/** The part of the solver that made an assignment. */
export type FoundBy = "initial" | "crossover" | "mutation" | "genetic_modification" | "weighting" | "unweighted" | "tabu" | "annealing" | "min_conflicts" | "complete_search" | "greedy" | "repair";

/** A constraint that an assignment breaks. */
export type Violation = {
  /** Its position among the problem's constraints. */
  constraint: number,
  /** What it adds to the cost. */
  cost: Cost,
};

/** A new best assignment. */
export type Improvement = {
  /** When it was checked. */
  seconds: number,
  /** The generation that made it; 0 is the first population. */
  generation: number,
  /** The individuals that all islands had scored by then. */
  evaluations: number,
  /** The island that made it, from 0. */
  island: number,
  /** Its checked cost. */
  cost: Cost,
  /** Its objective, if the problem has one and the cost is 0. */
  objective?: number | null,
  /** The colours it uses, if it colours a graph. */
  colors?: number,
  /** What made it. */
  found_by: FoundBy,
};

/** What to change in a problem. */
export type Changes = {
  /** The positions of constraints to switch off. They stay in the list, at cost 0. */
  off?: Array<number>,
  /** Values that variables must have. Each becomes a constraint at the end of the list. */
  pins?: Record<string, Value>,
};

/** The result of a run. Its assignment has been scored by the plain evaluator. */
export type Outcome = {
  /** The version of this layout: 1. */
  version: 1,
  /** The version of Atoll that made it. */
  atoll_version: string,
  /** The SHA-256 of the problem's text, as UTF-8 with plain line ends, or of its generator. None if it was built in code. */
  input_hash?: string,
  /** What is known. */
  status: Status,
  /** The cost of `assignment`. */
  cost: Cost,
  /** No assignment costs less. Above 0, it is a proof that not every constraint can hold. */
  lower_bound: Cost,
  /** The objective of `assignment` in the problem's own sense, if it has one and the cost is 0. */
  objective?: number | null,
  /** For a problem with an objective: no solution has a better one. */
  objective_bound?: number,
  /** For a problem with an objective: which way is better. */
  objective_sense?: Sense,
  /** For a run with a target: whether `assignment` meets it. */
  meets_target?: boolean,
  /** For a solution of a problem with wishes: the positions among them of those that it breaks. */
  wishes_given_up?: Array<number>,
  /** For a solution of a problem with uncertain relations: how probable it is, unless that is too small for a float. */
  probability?: number,
  /** The power of ten of that probability, however small it is. */
  log10_probability?: number,
  /** For a solution of a round trip through named places: those in order. */
  tour?: Array<string>,
  /** For a solution of a file of routes: each vehicle's customers in order. */
  routes?: Array<Array<string>>,
  /** For a graph: the colours that `assignment` uses. */
  colors?: number,
  /** For a graph with no number of colours given: no colouring uses fewer. */
  colors_lower_bound?: number,
  /** For a run that goes on from an earlier assignment: how many of its variables have another value now. */
  moved?: number,
  /** For a run with `fewest_changes`: no solution moves fewer. If this equals `moved`, that is proved the fewest. */
  moved_lower_bound?: number,
  /** The best assignment found, complete. */
  assignment: Record<string, Value>,
  /** The values of its arrays once more, each under its name: a list if it counts from 0, and else an object. */
  arrays?: Record<string, Nested>,
  /** The constraints that it violates. */
  violations: Array<Violation>,
  /** From the start of compiling the problem to the checked answer, without pauses. */
  seconds: number,
  /** The last generation that counted. */
  generations: number,
  /** The children that all islands bred. */
  children: number,
  /** The individuals that they scored: children, and those made in other ways. A move of local search is none. */
  evaluations: number,
  /** For `backtrack`: the values that it tried. For `min-conflicts`: its moves. */
  decisions?: number,
  /** The decisions that it took back after a dead end. Of the learning engine, its conflicts. */
  backtracks?: number,
  /** Its tests of one value against one constraint. Of the learning engine, its inferences. */
  checks?: number,
  /** What made `assignment`. */
  found_by: FoundBy,
  /** The settings, with all defaults filled in. */
  settings: Settings,
  /** Seconds and cost at each improvement. */
  curve: Array<[number, Cost]>,
  /** For a problem with an objective: seconds and objective at each better solution. */
  objective_curve?: Array<[number, number]>,
  /** The improvements in full. */
  improvements: Array<Improvement>,
  /** For each island, the tasks that each of its threads ran. */
  tasks: Array<Array<number>>,
  /** The pins and switches of the problem that was solved, if it had any. */
  changes?: Changes,
  /** What the reader had to say about the file, such as an objective that was left out. */
  notices?: Array<string>,
};

/** The best assignment so far. */
export type Best = {
  /** For each variable, the position of its value in its domain. */
  genes: Array<number>,
  /** The positions of the constraints that it violates. */
  violated: Array<number>,
  /** Each violated constraint in which only some variables are at fault, with those variables. */
  offenders?: Array<[number, Array<number>]>,
};

/** Work in the solver's own unit, which is the same on every machine and about a nanosecond. */
export type OperatorWork = {
  crossover: number,
  mutation: number,
  genetic_modification: number,
  local_search: number,
  complete_search: number,
};

/** An island's population in a few figures, made for plotting. */
export type Census = {
  /** The least cost that the island has reached. */
  best: number,
  /** The mean cost of its individuals. */
  mean: number,
  /** The share of genes in which two individuals differ, 0 to 1, estimated from a few pairs. */
  diversity: number,
  /** The best objective that the island has reached, once it has a solution. */
  objective?: number,
  /** The mean objective of those of its individuals that are solutions. */
  mean_objective?: number,
  /** The children that it has bred so far, and all individuals that it has scored. A move of local search is neither. */
  children: number,
  evaluations: number,
  /** What `auto` has spent on each operator so far. */
  work?: OperatorWork,
};

/** The islands after one generation. While colours are being lowered, costs are conflicts with one colour fewer. */
export type Sample = {
  /** When the last island finished it. */
  seconds: number,
  /** The generation. */
  generation: number,
  /** For a problem with an objective: no solution has a better one. */
  objective_bound?: number,
  /** One entry for each island. */
  islands: Array<Census>,
};

/** All islands after one generation. `best` and `mean` are objectives if the problem has one, and else costs. */
export type HistoryRow = {
  /** From 0, which is the first population. */
  generation: number,
  /** The individuals scored so far. */
  evaluations: number,
  /** The best so far; with no elites, the best of this generation. An objective needs a solution. */
  best: number | null,
  /** The mean of the individuals; for an objective, of those that are solutions. */
  mean: number | null,
  /** The share of genes in which two individuals of an island differ, 0 to 1, estimated from a few pairs. */
  diversity: number,
};

/** An island's best individual, on its way to the next island in the ring. */
export type Migration = {
  /** The generation after which it left. */
  generation: number,
  /** The generation before which it arrives. */
  arrives: number,
  /** The island it left. */
  from: number,
  /** The island it joins. */
  to: number,
  /** Its cost. */
  cost: Cost,
};

/** Where a run stands. The lists hold only what is new since the last `Progress`. */
export type Progress = {
  /** Running time so far, without pauses. */
  seconds: number,
  /** The last generation that every island has finished. */
  generation: number,
  /** The checked cost of the best assignment. */
  cost: Cost,
  /** No assignment costs less. Above 0, it is a proof that not every constraint can hold. */
  lower_bound: Cost,
  /** The checked objective of the best assignment, if the problem has one and the cost is 0. */
  objective?: number | null,
  /** For a problem with an objective: no solution has a better one. */
  objective_bound?: number,
  /** For a graph: the colours that the best assignment uses. */
  colors: number | null,
  /** For a graph with no number of colours given: no colouring uses fewer. */
  colors_lower_bound: number | null,
  /** The best assignment, if it has changed. */
  best: Best | null,
  /** New best assignments. */
  improvements: Array<Improvement>,
  /** The genes of `improvements`, in order. The list stops short where it would pass 131,072 genes in all. */
  assignments?: Array<Array<number>>,
  /** The populations at some generations: all of the first 200, then ever fewer. */
  samples: Array<Sample>,
  /** A row for every generation. */
  history: Array<HistoryRow>,
  /** The latest migrations. */
  migrations: Array<Migration>,
};

/** More budget, counted from now. */
export type Extension = {
  /** So much more time. */
  seconds?: number,
  /** So many more generations. */
  generations?: number,
  /** True goes on lowering the cost of a problem that has no solution. */
  minimize?: boolean,
};

/** Why a problem has no solution, as far as that is known. */
export type Explanation = {
  /** The positions of constraints that cannot all hold, in ascending order. Null if the problem has a solution, or if the search was stopped before it knew. */
  constraints: Array<number> | null,
  /** Without any one of them the others can hold. False if the search was stopped before it had shown that. */
  minimal: boolean,
  /** They can hold, but only where the objective has no value, as when it divides by zero. */
  with_objective?: boolean,
  /** There is nothing to explain. */
  has_solution?: boolean,
};

/** The values of an array: a list where its indices count from 0, and else an object. */
export type Nested = Value | Nested[] | { [index: string]: Nested };
