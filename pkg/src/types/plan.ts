// Comparisons of settings over many seeds. Generated from the Rust source by `npm run types`: do not edit.
import type { Settings, Options } from './options.ts';
import type { Cost, Sense, Status } from './outcome.ts';
import type { Generator } from './generator.ts';

/** What the paper gives for one method at one tightness or size. */
export type Published = {
  /** The tightness or size. */
  at: number,
  /** The share of runs that solved within 60 seconds, 0 to 1. */
  success_rate?: number | null,
  /** The fewest violated constraints. */
  best_cost?: number | null,
  /** The mean time. */
  seconds?: number | null,
  /** Its standard deviation. */
  deviation?: number | null,
};

/** One way to solve, under a name. */
export type Contender = {
  /** Its name in tables and plots. */
  label: string,
  /** The plan's seed, budget and target replace any given here. */
  options: Options,
  /** It runs only at the points of the sweep from the first of these to the second. */
  within?: [number, number] | null,
  /** What the paper reports for it. */
  published?: Array<Published>,
};

/** The values that a setting or a generator's parameter takes. */
export type Sweep = {
  /** The name of a numeric setting; or the generator's `size`, or its `tightness`, which in a graph is the density. */
  over: 'tightness' | 'size' | keyof Settings,
  /** Its values, in any order. */
  values: Array<number>,
};

/** A comparison: every contender, on every problem, at every point of the sweep, with every seed. */
export type Plan = {
  /** The name of the problem or experiment. */
  title?: string,
  /** The settings to compare. */
  contenders: Array<Contender>,
  /** Makes the problems. Without one, the host supplies a problem. */
  generator?: Generator | null,
  /** The names of the problems, if the host supplies several. */
  problems?: Array<string>,
  /** A setting, or a parameter of the generator, that takes several values. */
  sweep?: Sweep | null,
  /** Each seed also generates an instance of its own, which all contenders get. */
  fresh_instances?: boolean,
  /** How many runs each contender has at each point. Default: 10. */
  seeds?: number,
  /** Seeds count up from here. Default: 1. */
  first_seed?: number,
  /** Seconds for each run. */
  time_limit?: number | null,
  /** Generations for each run. */
  generations?: number | null,
  /** A run succeeds, and stops, once its objective or else its cost is this good. */
  target?: number | null,
};

/** A ready-made comparison. */
export type Preset = {
  /** For `atoll compare --preset`. */
  name: string,
  /** What the paper says of it, or what to look for. */
  note: string,
  /** Takes under a minute even if every run times out. */
  classroom: Plan,
  /** The paper's points, with 20 seeds and 60 seconds a run unless it used more. */
  full: Plan,
};

/** Where some times lie, and how widely. */
export type Spread = {
  /** The arithmetic mean. */
  mean: number,
  /** The sample standard deviation; none for a single time. */
  deviation: number | null,
  /** The least. */
  min: number,
  /** The greatest. */
  max: number,
};

/** A new best assignment, and the work that it took. */
export type Gain = {
  /** The generation that made it. */
  generation: number,
  /** The individuals scored by then. */
  evaluations: number,
  /** Its cost. */
  cost: Cost,
  /** Its objective, if it has one. */
  objective: number | null,
};

/** One finished run. */
export type RunCost = {
  /** Its position among the plan's problems. */
  problem: number,
  /** The hash of that problem, as a result has it. */
  input_hash: string | null,
  /** Its position among the plan's contenders. */
  contender: number,
  /** The value of the swept parameter. */
  at: number | null,
  /** The solver's seed. */
  seed: number,
  /** What was known at the end. */
  status: Status,
  /** It did not succeed: the budget ran out first, or the target cannot be met. */
  timed_out: boolean,
  /** With a target: whether it was met. */
  meets_target?: boolean,
  /** The least cost reached. */
  cost: Cost,
  /** How long it ran. */
  seconds: number,
  /** The last generation that counted. */
  generations: number,
  /** The individuals that it scored. Earlier releases did not count them. */
  evaluations: number | null,
  /** As in a result of `backtrack` or `min-conflicts`. */
  decisions?: number,
  /** As in a result of `backtrack` or `min-conflicts`. */
  backtracks?: number,
  /** As in a result of `backtrack` or `min-conflicts`. */
  checks?: number,
  /** Seconds and cost at each improvement. */
  curve: Array<[number, Cost]>,
  /** The work up to each improvement. */
  improvements: Array<Gain>,
};

/** The objective in one finished run. */
export type RunObjective = {
  /** The best that it reached, if it found a solution. */
  objective: number | null,
  /** No solution has a better one. */
  objective_bound: number | null,
  /** Seconds and objective at each better solution. */
  objective_curve: Array<[number, number]>,
  /** For a problem with uncertain relations, whose objective is a logarithm: how probable its solution is. */
  probability?: number,
};

/** The finished runs of one contender, on one problem and at one point of the sweep. */
export type CostSummary = {
  /** Its position among the plan's problems. */
  problem: number,
  /** The hash of that problem, unless each run had its own. */
  input_hash: string | null,
  /** Its position among the plan's contenders. */
  contender: number,
  /** The value of the swept parameter. */
  at: number | null,
  /** How many have finished, at least 1. */
  runs: number,
  /** Those that reached cost 0. */
  solved: number,
  /** Those that ended with a proof: of no solution, of the least cost, or of the best objective. */
  proved: number,
  /** Those that did not succeed. */
  timed_out: number,
  /** The share that met the target, or without one solved or proved, 0 to 1. With an objective, only a proof counts. */
  success_rate: number,
  /** The least cost of any run: the paper's best fitness. */
  best_cost: Cost,
  /** The mean of the runs' costs. */
  mean_cost: number,
  /** The times of the successes alone. */
  seconds: Spread | null,
  /** The median time of all runs, a time-out being slower than any success. None unless most succeeded. */
  median_seconds: number | null,
  /** The same in generations. */
  median_generations: number | null,
  /** The same in evaluations. */
  median_evaluations: number | null,
  /** The same in decisions, for `backtrack` and `min-conflicts`. */
  median_decisions?: number,
  /** The same in backtracks, for `backtrack` and `min-conflicts`. */
  median_backtracks?: number,
  /** The same in checks, for `backtrack` and `min-conflicts`. */
  median_checks?: number,
  /** The times of the successes in ascending order: the run-time distribution. */
  success_seconds: Array<number>,
  /** Seconds and the median cost of the runs: the anytime curve. */
  curve: Array<[number, number]>,
  /** The same by generations. */
  curve_by_generations: Array<[number, number]>,
  /** The same by evaluations. */
  curve_by_evaluations: Array<[number, number]>,
  /** The settings of the first run, with all defaults filled in. */
  settings: Settings,
  /** What the paper reports for the same experiment. */
  published: Published | null,
};

/** The objective in the finished runs of one contender. */
export type ObjectiveSummary = {
  /** Which way is better. */
  objective_sense: Sense,
  /** The best of any run. */
  best_objective: number | null,
  /** The mean of the runs that found a solution. */
  mean_objective: number | null,
  /** Their sample standard deviation. */
  deviation_objective: number | null,
  /** The median of all runs, no solution being worse than any. None unless most found one. */
  median_objective: number | null,
  /** The strongest bound of any run. */
  objective_bound: number | null,
  /** Seconds and the median objective of the runs, from when most have a solution. */
  objective_curve: Array<[number, number]>,
  /** The same by generations. */
  objective_by_generations: Array<[number, number]>,
  /** The same by evaluations. */
  objective_by_evaluations: Array<[number, number]>,
  /** For a problem with uncertain relations: the highest probability of any run. */
  best_probability?: number,
  /** For such a problem: the mean probability of the runs that found a solution. */
  mean_probability?: number,
};

/** A comparison as far as it has come. */
export type Report = {
  /** The version of this layout: 1. */
  version: 1,
  /** The version of Atoll that made the runs. Earlier releases did not record it. */
  atoll_version: string | null,
  /** What was asked. */
  plan: Required<Plan>,
  /** The length that `runs` has when the comparison is complete. */
  planned_runs: number,
  /** An estimate of the solver time still needed, if there is anything to go by. */
  seconds_left: number | null,
  /** Which way the first problem's objective is better, if it has one. */
  objective_sense?: Sense,
  /** By problem, then by point of the sweep, then by contender. */
  summaries: Array<Summary>,
  /** In the order in which they ran. */
  runs: Array<FinishedRun>,
};

/** One finished run. */
export type FinishedRun = RunCost & Partial<RunObjective>;

/** One contender at one point of the sweep. */
export type Summary = CostSummary & Partial<ObjectiveSummary>;
