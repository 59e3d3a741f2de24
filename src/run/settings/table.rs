//! Every setting, once. From this table come `Options`, `Settings`, the flags, the TypeScript types and the page's fields.
//!
//! An entry is its help, then `name: type = default`, its label and group, and whichever of these it needs, in this
//! order: `default` (the default in words, unless it is a constant), `range`, `methods` (those that use it, if not all
//! do), `value` (the word for its value in `--help`), `alias` (another spelling of the flag), `omit_if` (when a result
//! leaves it out). A default may read the problem, the number of cores, the representation, and the settings above it.

use super::describe::{Group::*, Setting, SettingValue};
use super::representation::Chosen;
use super::{number, random_seed, within};
use crate::dynamic::Start;
use crate::exact::{Ordering, Propagation, ValueOrdering};
use crate::genetic::{Mutation, Selection};
use crate::model::{Goal, Problem, limits};
use crate::run::{Method, Method::*, SolveError};
use serde::{Deserialize, Serialize};

pub(super) const BREEDING: &[Method] = &[Auto, Hpga, Ga, Sawing, Cellular];
/// Those that replace their individuals a generation at a time, and have no local search.
pub(super) const PLAIN: &[Method] = &[Hpga, Ga, Sawing, Cellular];
/// Those whose slaves select from a whole population, under a master.
const MASTERED: &[Method] = &[Auto, Hpga, Ga, Sawing];
const ISLANDS: &[Method] = &[Auto, Hpga, Local, Cellular];
const COMPLETE: &[Method] = &[Auto, Backtrack];
/// A crossover of orders disturbs even parents that are much alike, so a good one spreads only if some children are copies.
const ORDER_CROSSOVER_RATE: f64 = 0.8;

settings! {
    given problem, cores, chosen;

    /// How to solve. `hpga` is the paper's method.
    method: Method = Auto => "Method", Basic, default "auto";

    /// How many colours a graph may use.
    colors: Option<u32> = None => "Colours", Basic,
        default "the file's, or as few as can be found", range 1..=limits::VARIABLES as u32, value "K", alias "colours";

    /// The last generation to run. Unlike time, it gives the same result on every machine.
    generations: Option<u32> = None => "Generations", Budget, default "no limit", range 0..=u32::MAX;

    /// The seconds after which a run stops.
    time_limit: Option<f64> = generations.is_none().then_some(60.0) => "Time limit (s)", Basic,
        default "60, in a comparison 10; none if generations are given", range 0.0..=1e9, value "SECONDS";

    /// A run stops once its objective is this good; without one, once its cost or number of colours is at most this.
    target: Option<i64> = None => "Target", Budget, default "none", range i64::MIN..=i64::MAX, omit_if "Option::is_none";

    /// Decides every random choice. The same seed, settings and number of generations give the same run.
    seed: u64 = random_seed() => "Seed", Basic,
        default "a random one, which the result records", range 0..=limits::MAGNITUDE as u64;

    /// An earlier result to go on from after the problem has changed. Variables are matched by name, and few are moved.
    from: Option<Start> = None => "Go on from", Basic, default "none", value "RESULT.json", omit_if "Option::is_none";

    /// With an earlier result: moves as few of its variables as it can, and only then looks at the objective.
    fewest_changes: Option<bool> = None => "Fewest changes", Basic, default "off", omit_if "Option::is_none";

    /// What a gene means: an arc of a tour or of routes, a task's turn in a schedule, an item's place in a permutation,
    /// or a variable's value.
    representation: Option<String> = BREEDING.contains(&method).then(|| chosen.kind.name.into()) => "Representation", Breeding,
        default "the first of routes, tour, schedule, permutation and values that fits the model and the operators", methods BREEDING,
        value "NAME", omit_if "Option::is_none";

    /// Populations that evolve apart, and pass on their best.
    islands: usize = if matches!(method, Auto | Hpga | Local) { 2 } else { 1 } => "Islands", Basic,
        default "2 for auto, hpga and local, else 1", range 1..=64, methods ISLANDS, value "M";

    /// The parts of an island's population, which breed side by side. In the cellular method, the rows of the grid.
    slaves: usize = default_slaves(method, generations, cores) => "Slaves", Basic,
        default "10 for hpga; 20 for cellular; for auto and local, 2 if generations are given, else half the cores, 2 to 8; else 1",
        range 1..=256, methods ISLANDS, value "K";

    /// Individuals in each slave. Each is a complete assignment.
    population: usize = match method { Hpga => 200, Ga | Sawing => 2000, Cellular => 20, _ => chosen.defaults.map_or(4, |it| it.population) }
        => "Population", Basic, default "200 for hpga, 2000 for ga and sawing, 20 for cellular, the representation's own for auto with an objective, else 4",
        range 2..=1_000_000, methods &[Auto, Hpga, Ga, Sawing, Local, Cellular], value "P";

    /// How parents are chosen: evenly among the fittest share (truncation), as the best of a few (tournament), in
    /// proportion to fitness (roulette), or to their place in its order (rank).
    selection: Option<Selection> = default_selection(method, tournament_size) => "Parent selection", Breeding,
        default "tournament for cellular or with a tournament size, else truncation", methods BREEDING, omit_if "Option::is_none";

    /// How many individuals compete for each parent's place. More raise the selection pressure.
    tournament_size: Option<usize> = (selection == Some(Selection::Tournament)).then_some(if method == Cellular { 2 } else { 3 })
        => "Tournament size", Breeding, default "2 for cellular, else 3", range 1..=1000, methods BREEDING, value "K", omit_if "Option::is_none";

    /// How many of a population's fittest live on, while children replace all the others.
    elites: Option<usize> = (matches!(method, Hpga | Ga | Sawing) && selection != Some(Selection::Truncation)).then_some(1)
        => "Elites", Breeding, default "1; under truncation, its survivors; in cellular, any whose child is worse",
        range 0..=1_000_000, methods PLAIN, omit_if "Option::is_none";

    /// How parents make a child. Ox, pmx, cx and erx cross orders, psc crosses either, and the rest cross values.
    crossover: String = chosen.on_orders.map_or(default_crossover(method, problem), |it| it.crossover).into() => "Crossover", Breeding,
        default "opc for sawing; pmx on an order of tasks; for auto, optimal with an objective or weights and gpx on a graph; else psc", methods BREEDING, value "NAME";

    /// A crossover of your own, in place of the named one: a test for each gene, such as `gene < cut`.
    /// Where it holds, the child takes the first parent's gene.
    crossover_rule: Option<String> = None => "Crossover rule", Breeding,
        default "none", methods BREEDING, value "RULE", omit_if "Option::is_none";

    /// The chance that a child comes from a crossover. Otherwise it begins as a copy of its first parent.
    crossover_rate: Option<f64> = BREEDING.contains(&method).then_some(chosen.on_orders.map_or(1.0, |_| ORDER_CROSSOVER_RATE)) => "Crossover rate", Breeding,
        default "0.8 on orders, else 1", range 0.0..=1.0, methods BREEDING, omit_if "Option::is_none";

    /// How many parents the multi-parent crossover takes.
    parents: usize = 5 => "Parents", Breeding, range 2..=64, methods BREEDING;

    /// How a child is changed. Least-conflicts and random give genes other values; swap, insert and inversion rearrange an order.
    mutation: Option<Mutation> = chosen.on_orders.map(|it| it.mutation).or(PLAIN.contains(&method).then_some(Mutation::LeastConflicts))
        => "Mutation", Breeding, default "inversion on a tour, insert on a schedule, swap on a permutation, else least-conflicts; auto has its own",
        methods BREEDING, omit_if "Option::is_none";

    /// The chance that a child has some of its genes changed.
    mutation_rate: f64 = chosen.defaults.map_or(0.2, |it| it.mutation_rate) => "Mutation rate", Breeding,
        default "the representation's own for auto with an objective, else 0.2", range 0.0..=1.0, methods BREEDING;

    /// The share of least-conflicts mutations that take random values, not the least conflicting. Not for auto with an objective.
    random_mutation_share: f64 = 0.1 => "Random mutations", Breeding, range 0.0..=1.0, methods BREEDING;

    /// Under truncation: the fittest share of a population, which breeds and, without elites, lives on.
    survivor_share: f64 = 0.5 => "Survivors", Breeding, range 0.0..=1.0, methods BREEDING;

    /// Under truncation: every so many generations, any individual may be a parent; 0 for never.
    random_parents_every: u32 = 10 => "Open selection", Breeding, range 0..=u32::MAX, methods BREEDING;

    /// Generations until an island's best is next sent to its neighbour; 0 for never.
    migrate_every: u32 = default_migration(method, problem) => "Migration interval", Breeding,
        default "30 for auto with an objective, else 10 for the methods that breed, else 0", range 0..=u32::MAX, methods ISLANDS;

    /// Builds good individuals with forward checking, beside the slaves.
    genetic_modification: bool = method == Auto || method == Hpga && (chosen.on_orders.is_none() || problem.objective().is_none()) => "Genetic modification", Learning,
        default "on for auto; on for hpga, except on orders with an objective", methods MASTERED;

    /// The share of an island's population that genetic modification builds in each generation. For auto with an
    /// objective, the share of children that are constructed anew.
    modification_share: f64 = chosen.defaults.map_or(0.05, |it| it.modification_share) => "Modified share", Learning,
        default "the representation's own for auto with an objective, else 0.05", range 0.0..=1.0, methods MASTERED;

    /// Generations between raising the weights of constraints that stay violated; 0 for never. Not for auto with an objective.
    weights_every: u32 = 5 => "Weights interval", Learning, range 0..=u32::MAX, methods MASTERED;

    /// Repairs each child one value at a time.
    local_search: bool = matches!(method, Auto | Local) => "Local search", Learning,
        default "on for auto", methods &[Auto];

    /// Runs a complete search beside the slaves. Only it can prove that there is no solution.
    complete_search: bool = matches!(method, Auto | Backtrack) => "Backtracking", CompleteSearch,
        default "on for auto", methods &[Auto];

    /// How far the complete search looks ahead: not at all (none), by forward checking (fc), or by maintaining arc
    /// consistency with AC-3 (mac).
    propagation: Propagation = Propagation::Mac => "Propagation", CompleteSearch, default "mac", methods COMPLETE;

    /// How the complete search picks the next variable: in order (lex), by minimum remaining values (MRV: dom or mrv),
    /// by degree (deg, or ddeg among open variables), by learned weights (from failures in wdeg, hill climbing in hc,
    /// an ant colony in aco), or by how much its values prune (impact).
    ordering: Ordering = Ordering::Refined => "Variable ordering", CompleteSearch, default "refined", methods COMPLETE;

    /// Which value the complete search tries first: the least (lex), or the least constraining value (lcv).
    value_ordering: Option<ValueOrdering> = None => "Value ordering", CompleteSearch,
        default "the variable ordering's own", methods COMPLETE, omit_if "Option::is_none";

    /// The complete search starts afresh now and then, remembering what failed. Min-conflicts does when it is stuck.
    restarts: bool = true => "Restarts", CompleteSearch, default "on", methods &[Auto, Backtrack, MinConflicts];

    /// The complete search learns a clause from each failure.
    learning: Option<bool> = None => "Clause learning", CompleteSearch,
        default "the solver chooses", methods COMPLETE, omit_if "Option::is_none";

    /// Goes on lowering the cost after a proof that it cannot reach 0.
    minimize: bool = false => "Minimise", Budget, default "off; always on for weighted problems", alias "minimise";

    /// Threads over all islands. They change the speed, never the result.
    threads: usize = cores.clamp(1, 256) => "Threads", Budget, default "the machine's cores", range 1..=256, value "T";
}

fn default_slaves(method: Method, generations: Option<u32>, cores: usize) -> usize {
    match method {
        Hpga => 10,
        Cellular => 20,
        // A budget of generations gives the same run on every machine, so the cores have no say.
        Auto | Local if generations.is_some() => 2,
        Auto | Local => (cores / 2).clamp(2, 8),
        _ => 1,
    }
}

fn default_selection(method: Method, tournament_size: Option<usize>) -> Option<Selection> {
    let is_tournament = method == Cellular || tournament_size.is_some();
    BREEDING.contains(&method).then_some(if is_tournament { Selection::Tournament } else { Selection::Truncation })
}

fn default_migration(method: Method, problem: &Problem) -> u32 {
    match method {
        // A good solution soon takes over a small population, so these islands need longer on their own.
        Auto if problem.objective().is_some() => 30,
        _ if BREEDING.contains(&method) => 10,
        _ => 0,
    }
}

fn default_crossover(method: Method, problem: &Problem) -> &'static str {
    match method {
        Local | Backtrack | MinConflicts => "none",
        Sawing => "opc",
        Auto if problem.goal() == Goal::Coloring => "gpx",
        Auto if problem.objective().is_some() || matches!(problem.goal(), Goal::Weighted { .. }) => "optimal",
        _ => "psc",
    }
}
