// Choices for a run. Generated from the Rust source by `npm run types`: do not edit.

/** A way to solve. */
export type Method = "auto" | "hpga" | "ga" | "sawing" | "local" | "backtrack" | "cellular" | "min-conflicts";

/** A way to choose parents. */
export type Selection = "truncation" | "tournament" | "roulette" | "rank";

/** A way to change a child a little. */
export type Mutation = "least-conflicts" | "random" | "swap" | "insert" | "inversion";

/** How far the complete search looks ahead after each decision. */
export type Propagation = "none" | "fc" | "mac";

/** A rule for choosing the next variable. */
export type Ordering = "lex" | "smallest-domain" | "deg" | "dom" | "ddeg" | "dom/ddeg" | "wdeg" | "dom/wdeg" | "rndi" | "wndi" | "hc" | "aco" | "impact" | "refined";

/** A rule for choosing the value that is tried first. */
export type ValueOrdering = "lex" | "lcv";

/** What a run goes on from. A result reads as one, since other fields are passed over. */
export type Start = {
  /** The assignment to stay close to. Variables may have come or gone since, and domains may have changed. */
  assignment: Record<string, number | string | [number, number]>,
  /** More individuals of the earlier run. They are dealt out to the islands in turn, and there to the slaves. */
  population?: Array<Start['assignment']>,
};

/** Everything that decides a run: its options, with every default filled in. */
export type Settings = {
  /** How to solve. `hpga` is the paper's method. Default: auto. */
  method: Method,
  /** How many colours a graph may use. Default: the file's, or as few as can be found. */
  colors: number | null,
  /** The last generation to run. Unlike time, it gives the same result on every machine. Default: no limit. */
  generations: number | null,
  /** The seconds after which a run stops. Default: 60, in a comparison 10; none if generations are given. */
  time_limit: number | null,
  /** A run stops once its objective is this good; without one, once its cost or number of colours is at most this. Default: none. */
  target?: number,
  /** Decides every random choice. The same seed, settings and number of generations give the same run. Default: a random one, which the result records. */
  seed: number,
  /** An earlier result to go on from after the problem has changed. Variables are matched by name, and few are moved. Default: none. */
  from?: Start,
  /** With an earlier result: moves as few of its variables as it can, and only then looks at the objective. Default: off. */
  fewest_changes?: boolean,
  /** What a gene means: an arc of a tour or of routes, a task's turn in a schedule, an item's place in a permutation, or a variable's value. Default: the first of routes, tour, schedule, permutation and values that fits the model and the operators. */
  representation?: string,
  /** Populations that evolve apart, and pass on their best. Default: 2 for auto, hpga and local, else 1. */
  islands: number,
  /** The parts of an island's population, which breed side by side. In the cellular method, the rows of the grid. Default: 10 for hpga; 20 for cellular; for auto and local, 2 if generations are given, else half the cores, 2 to 8; else 1. */
  slaves: number,
  /** Individuals in each slave. Each is a complete assignment. Default: 200 for hpga, 2000 for ga and sawing, 20 for cellular, the representation's own for auto with an objective, else 4. */
  population: number,
  /** How parents are chosen: evenly among the fittest share (truncation), as the best of a few (tournament), in proportion to fitness (roulette), or to their place in its order (rank). Default: tournament for cellular or with a tournament size, else truncation. */
  selection?: Selection,
  /** How many individuals compete for each parent's place. More raise the selection pressure. Default: 2 for cellular, else 3. */
  tournament_size?: number,
  /** How many of a population's fittest live on, while children replace all the others. Default: 1; under truncation, its survivors; in cellular, any whose child is worse. */
  elites?: number,
  /** How parents make a child. Ox, pmx, cx and erx cross orders, psc crosses either, and the rest cross values. Default: opc for sawing; pmx on an order of tasks; for auto, optimal with an objective or weights and gpx on a graph; else psc. */
  crossover: string,
  /** A crossover of your own, in place of the named one: a test for each gene, such as `gene < cut`. Where it holds, the child takes the first parent's gene. Default: none. */
  crossover_rule?: string,
  /** The chance that a child comes from a crossover. Otherwise it begins as a copy of its first parent. Default: 0.8 on orders, else 1. */
  crossover_rate?: number,
  /** How many parents the multi-parent crossover takes. Default: 5. */
  parents: number,
  /** How a child is changed. Least-conflicts and random give genes other values; swap, insert and inversion rearrange an order. Default: inversion on a tour, insert on a schedule, swap on a permutation, else least-conflicts; auto has its own. */
  mutation?: Mutation,
  /** The chance that a child has some of its genes changed. Default: the representation's own for auto with an objective, else 0.2. */
  mutation_rate: number,
  /** The share of least-conflicts mutations that take random values, not the least conflicting. Not for auto with an objective. Default: 0.1. */
  random_mutation_share: number,
  /** Under truncation: the fittest share of a population, which breeds and, without elites, lives on. Default: 0.5. */
  survivor_share: number,
  /** Under truncation: every so many generations, any individual may be a parent; 0 for never. Default: 10. */
  random_parents_every: number,
  /** Generations until an island's best is next sent to its neighbour; 0 for never. Default: 30 for auto with an objective, else 10 for the methods that breed, else 0. */
  migrate_every: number,
  /** Builds good individuals with forward checking, beside the slaves. Default: on for auto; on for hpga, except on orders with an objective. */
  genetic_modification: boolean,
  /** The share of an island's population that genetic modification builds in each generation. For auto with an objective, the share of children that are constructed anew. Default: the representation's own for auto with an objective, else 0.05. */
  modification_share: number,
  /** Generations between raising the weights of constraints that stay violated; 0 for never. Not for auto with an objective. Default: 5. */
  weights_every: number,
  /** Repairs each child one value at a time. Default: on for auto. */
  local_search: boolean,
  /** Runs a complete search beside the slaves. Only it can prove that there is no solution. Default: on for auto. */
  complete_search: boolean,
  /** How far the complete search looks ahead: not at all (none), by forward checking (fc), or by maintaining arc consistency with AC-3 (mac). Default: mac. */
  propagation: Propagation,
  /** How the complete search picks the next variable: in order (lex), by minimum remaining values (MRV: dom or mrv), by degree (deg, or ddeg among open variables), by learned weights (from failures in wdeg, hill climbing in hc, an ant colony in aco), or by how much its values prune (impact). Default: refined. */
  ordering: Ordering,
  /** Which value the complete search tries first: the least (lex), or the least constraining value (lcv). Default: the variable ordering's own. */
  value_ordering?: ValueOrdering,
  /** The complete search starts afresh now and then, remembering what failed. Min-conflicts does when it is stuck. Default: on. */
  restarts: boolean,
  /** The complete search learns a clause from each failure. Default: the solver chooses. */
  learning?: boolean,
  /** Goes on lowering the cost after a proof that it cannot reach 0. Default: off; always on for weighted problems. */
  minimize: boolean,
  /** Threads over all islands. They change the speed, never the result. Default: the machine's cores. */
  threads: number,
};

/** One of the options, described. */
export type Setting = {
  name: keyof Settings,
  label: string,
  help: string,
  group: SettingGroup,
  /** Its default, in words. */
  default: string,
  kind: SettingKind,
  /** For a number: the least and the greatest. */
  range?: [number, number],
  /** The methods that use it, if not all do. */
  methods?: Array<Method>,
};

/** Settings that belong together. */
export type SettingGroup = "basic" | "breeding" | "learning" | "complete_search" | "budget";

/** What a setting takes. */
export type SettingKind = "whole" | "real" | "switch" | "text" | "result" | {
  "choice": Array<string>
};

/** What is left out gets a default that suits the method. */
export type Options = Partial<Settings>;

/** One of `crossovers()`, and what it can cross. */
export type Crossover = { name: string; description: string; on_values: boolean; on_orders: boolean };

/** Why a crossover rule was refused, and where. */
export type RuleError = { message: string; line: number; column: number; length: number };
