// The package's declarations as version 0.1.0 released them, without their comments.
// The lists of names that may grow stand as today's; ../package.ts checks that none has lost a member.

import type { FoundBy, Method, Ordering, Propagation, Reason, Step, Sweep } from 'atoll-csp';

export type Source = string | Uint8Array | ArrayBuffer | Blob | Generator | Model;
export type Generator =
  | { family: 'queens'; size?: number }
  | {
      family: 'rb';
      variables?: number;
      tightness?: number;
      seed?: number;
      planted?: boolean;
      alpha?: number;
      r?: number;
    }
  | { family: 'temporal'; events?: number; tightness?: number; seed?: number; consistent?: boolean }
  | { family: 'coloring'; vertices?: number; density?: number; seed?: number };
export interface Model {
  name?: string;
  variables: Record<string, ModelDomain>;
  constraints: readonly ModelConstraint[];
}
export type ModelDomain =
  | readonly number[]
  | readonly string[]
  | { min: number; max: number }
  | { earliest_start: number; latest_end: number; duration: number; step?: number };
export type ModelConstraint = { label?: string; weight?: number } & (
  | { expression: Expression }
  | { all_different: readonly Expression[] }
  | { scope: readonly string[]; allowed: readonly (readonly (number | string)[])[] }
  | { scope: readonly string[]; forbidden: readonly (readonly (number | string)[])[] }
  | { scope: readonly [string, string]; relations: readonly Allen[] }
);
export type Expression = number | string | readonly [Operator, ...Expression[]];
export type Operator =
  | ('neg' | 'abs' | 'add' | 'sub' | 'mul' | 'div' | 'mod' | 'pow' | 'min' | 'max' | 'dist')
  | ('lt' | 'le' | 'gt' | 'ge' | 'eq' | 'ne' | 'in')
  | ('not' | 'and' | 'or' | 'xor' | 'iff' | 'imp' | 'if');
export type Allen =
  | ('before' | 'meets' | 'overlaps' | 'finished-by' | 'contains' | 'starts' | 'equals')
  | ('started-by' | 'during' | 'finishes' | 'overlapped-by' | 'met-by' | 'after');
export interface LoadOptions {
  ignore_objective?: boolean;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

export type ReleasedMethod = 'auto' | 'hpga' | 'ga' | 'sawing' | 'local' | 'backtrack';
export type ReleasedPropagation = 'none' | 'fc' | 'mac';
export type ReleasedOrdering =
  | ('lex' | 'smallest-domain' | 'deg' | 'dom' | 'ddeg' | 'dom/ddeg')
  | ('wdeg' | 'dom/wdeg' | 'rndi' | 'wndi' | 'hc' | 'refined');
export interface Settings {
  method: Method;
  seed: number;
  time_limit: number | null;
  generations: number | null;
  islands: number;
  slaves: number;
  population: number;
  threads: number;
  crossover: string;
  mutation_rate: number;
  random_mutation_share: number;
  survivor_share: number;
  random_parents_every: number;
  parents: number;
  genetic_modification: boolean;
  modification_share: number;
  weights_every: number;
  migrate_every: number;
  local_search: boolean;
  complete_search: boolean;
  propagation: Propagation;
  ordering: Ordering;
  restarts: boolean;
  colors: number | null;
  minimize: boolean;
}
export type Options = Partial<Settings>;
export interface Crossover {
  name: string;
  description: string;
}

export type Cost = number | string;
export type Value = number | string | [start: number, end: number];
export type Status = 'solved' | 'unsatisfiable' | 'optimal' | 'unknown';
export type ReleasedFoundBy =
  | ('initial' | 'crossover' | 'mutation' | 'genetic_modification')
  | ('weighting' | 'unweighted' | 'tabu' | 'annealing' | 'complete_search' | 'greedy');
export interface Outcome {
  version: 1;
  status: Status;
  cost: Cost;
  lower_bound: Cost;
  colors?: number;
  colors_lower_bound?: number;
  assignment: Record<string, Value>;
  violations: Violation[];
  seconds: number;
  generations: number;
  found_by: FoundBy;
  settings: Settings;
  curve: [seconds: number, cost: Cost][];
  improvements: Improvement[];
  tasks: number[][];
  notices?: string[];
}
export interface Violation {
  constraint: number;
  cost: Cost;
}
export interface Improvement {
  seconds: number;
  generation: number;
  island: number;
  cost: Cost;
  colors?: number;
  found_by: FoundBy;
}
export interface Progress {
  seconds: number;
  generation: number;
  cost: Cost;
  lower_bound: Cost;
  colors: number | null;
  colors_lower_bound: number | null;
  best: Best | null;
  improvements: Improvement[];
  samples: Sample[];
  migrations: Migration[];
}
export interface Best {
  genes: number[];
  violated: number[];
}
export interface Sample {
  seconds: number;
  generation: number;
  islands: { best: number; mean: number; diversity: number }[];
}
export interface Migration {
  generation: number;
  arrives: number;
  from: number;
  to: number;
  cost: Cost;
}

export interface Problem extends ProblemInfo {
  solve(options?: SolveOptions): Promise<Outcome>;
  start(options?: StartOptions): Promise<Run>;
  warmUp(options?: Options): Promise<void>;
  score(genes: ArrayLike<number>, colors?: number): Promise<Score>;
  scope(constraint: number): Uint32Array;
  value(variable: number, gene: number): Value;
  constraints(positions: ArrayLike<number>): Promise<Constraint[]>;
  toXcsp3(colors?: number): Promise<string>;
  dispose(): void;
}
export interface ProblemInfo {
  readonly name: string;
  readonly goal: 'satisfy' | 'weighted' | 'coloring';
  readonly notices: readonly string[];
  readonly variables: readonly Variable[];
  readonly constraint_count: number;
  readonly scopes: { readonly starts: Uint32Array; readonly variables: Uint32Array };
}
export interface Variable {
  readonly name: string;
  readonly domain: Domain;
}
export type Domain =
  | { kind: 'integer'; size: number; first: number; step: number; values?: readonly number[] }
  | { kind: 'symbol'; size: number; values: readonly string[] }
  | { kind: 'event'; size: number; first: number; step: number; duration: number; latest_end: number; clock: boolean };
export interface Constraint {
  description: string;
  cost: Cost;
  line: number | null;
  relations: Allen[] | null;
}
export interface Score {
  cost: Cost;
  violations: Violation[];
  conflicts: number[];
}

export interface SolveOptions extends Options {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
export interface StartOptions extends SolveOptions {
  onState?: (state: RunState, run: Run) => void;
  hold_at?: number;
  watch?: Watch;
}
export type RunState = 'starting' | 'running' | 'paused' | 'ended' | 'stopped' | 'failed';
export interface Run {
  readonly state: RunState;
  readonly error: AtollError | undefined;
  readonly settings: Settings;
  readonly memory: readonly number[];
  readonly inspect: Inspector;
  result(): Promise<Outcome>;
  outcome(): Promise<Outcome>;
  pause(): Promise<void>;
  resume(): Promise<void>;
  step(): Promise<void>;
  holdAt(generation: number): Promise<void>;
  extend(extension: Extension): Promise<void>;
  stop(): Promise<Outcome>;
}
export interface Extension {
  seconds?: number;
  generations?: number;
  minimize?: boolean;
}

export interface Inspector {
  watch(watch: Watch | null): Promise<void>;
  observation(): Promise<Observation | null>;
  population(island: number, window: PopulationWindow): Promise<Population>;
  individual(island: number, slave: number, rank: number): Promise<Portrait | null>;
  weights(island: number): Promise<number[]>;
}
export interface Watch {
  island: number;
  slave: number;
}
export interface PopulationWindow {
  individuals: number;
  first_variable: number;
  variables: number;
}
export interface Population {
  generation: number;
  rows: { slave: number; rank: number; cost: Cost; found_by: FoundBy; genes: number[]; conflicts: number[] }[];
}
export interface Observation extends Watch {
  generation: number;
  steps: Step[];
}
export type ReleasedStep =
  | { kind: 'initial'; individuals: number }
  | { kind: 'arrival'; cost: Cost }
  | { kind: 'weights'; cost_before: Cost; cost_after: Cost; raised: number[]; ordering: number[] }
  | { kind: 'handout'; individuals: number; best: Cost }
  | { kind: 'selection'; population: number; candidates: number; children: number }
  | ({ kind: 'crossover' } & CrossoverTrace)
  | ({ kind: 'mutation' } & MutationTrace)
  | { kind: 'improvement'; by: FoundBy; cost_before: Cost; cost_after: Cost }
  | ({ kind: 'modification' } & ModificationTrace)
  | { kind: 'complete_search'; decisions: number; failures: number }
  | { kind: 'evaluation'; best: Cost; mean: number };
export interface Portrait {
  genes: number[];
  conflicts: number[];
  cost: Cost;
  crossovers: number;
  successes: number;
  found_by: FoundBy;
}
export interface CrossoverTrace {
  crossover: string;
  parents: Portrait[];
  child: Portrait;
  choices: { parent: number | null; reason: Reason }[];
  one_point_child: Portrait;
  one_point_cut: number;
}
export type ReleasedReason =
  | ('fewer_conflicts' | 'better_ratio' | 'tie' | 'position')
  | ('commonest' | 'repaired' | 'copied' | 'color_class' | 'random');
export interface MutationTrace {
  random: boolean;
  changes: { variable: number; from: number; to: number; candidates: number[]; first_candidate: number }[];
  cost_before: Cost;
  child: Portrait;
}
export interface ModificationTrace {
  placements: Placement[];
  individual: Portrait;
}
export interface Placement {
  variable: number;
  gene: number;
  remaining: number;
  prunings: { variable: number; removed: number[]; remaining: number }[];
}

export type ReleasedSwept = 'tightness' | 'size';
export interface Plan {
  title?: string;
  contenders: Contender[];
  generator?: Generator | null;
  sweep?: { over: Sweep['over']; values: number[] } | null;
  fresh_instances?: boolean;
  seeds?: number;
  first_seed?: number;
  time_limit?: number | null;
  generations?: number | null;
}
export interface Contender {
  label: string;
  options: Options;
  within?: [first: number, last: number] | null;
  published?: Published[];
}
export interface Published {
  at: number;
  success_rate?: number | null;
  best_cost?: number | null;
  seconds?: number | null;
  deviation?: number | null;
}
export interface Preset {
  name: string;
  note: string;
  classroom: Plan;
  full: Plan;
}
export interface CompareOptions {
  problem?: Problem;
  signal?: AbortSignal;
  onProgress?: (comparison: Comparison) => void;
}
export interface Comparison {
  report: Report;
  csv(table: 'runs' | 'summary'): Promise<string>;
}
export interface Report {
  version: 1;
  plan: Required<Plan>;
  planned_runs: number;
  seconds_left: number | null;
  summaries: Summary[];
  runs: FinishedRun[];
}
export interface FinishedRun {
  contender: number;
  at: number | null;
  seed: number;
  status: Status;
  timed_out: boolean;
  cost: Cost;
  seconds: number;
  generations: number;
  curve: [seconds: number, cost: Cost][];
}
export interface Summary {
  contender: number;
  at: number | null;
  runs: number;
  solved: number;
  proved: number;
  timed_out: number;
  success_rate: number;
  best_cost: Cost;
  mean_cost: number;
  seconds: { mean: number; deviation: number | null; min: number; max: number } | null;
  median_seconds: number | null;
  success_seconds: number[];
  curve: [seconds: number, cost: number][];
  settings: Settings;
  published: Published | null;
}

export type Mode = 'threads' | 'fallback';
export type ErrorKind =
  ('syntax' | 'unsupported' | 'objective' | 'limit' | 'setting') | ('startup' | 'memory' | 'failure' | 'disposed');
export interface AtollError extends Error {
  readonly name: 'AtollError';
  readonly kind: ErrorKind;
  readonly reason: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
  readonly outcome?: Outcome;
}
