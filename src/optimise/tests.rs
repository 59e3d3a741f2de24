//! Survival and epochs by hand, and every representation against the plain evaluator and the engine's optimum.

use super::epoch::Epoch;
use super::population::{Birth, Offer, Population};
use super::representation::{Member, Survival, Tuning};
use super::*;
use crate::genetic::{FoundBy, Individual, Rank, Reproduction, find_crossover};
use crate::hpga::{self, Streams};
use crate::kernel::Kernel;
use crate::model::{Problem, Value};
use crate::testing::classics::{Classics, read};
use crate::testing::models::seeds;
use std::sync::Arc;

fn tuning(survival: Survival) -> Tuning {
    Tuning { survival, founders: 1.0, children_per_member: 10.0, patience: 0.25 }
}

/// Members are points on a line, 40 apart, with the losses 1, 2 and 3.
fn line(survival: Survival) -> Population<i32> {
    let mut population = Population::new(3, tuning(survival));
    (0..3).for_each(|number| assert!(offer(&mut population, 40 * number, 1 + Value::from(number), &[], 0.0)));
    population
}

fn offer(population: &mut Population<i32>, at: i32, loss: Value, parents: &[u64], progress: f64) -> bool {
    let birth = Birth { number: 1000 * loss as u64 + at as u64, parents: parents.to_vec(), is_elite: false };
    let member = Member::new(at, Rank { cost: 0, loss }, FoundBy::Crossover);
    population.insert(Offer { member, birth }, progress, |a, b| f64::from(a.abs_diff(*b)) / 100.0)
}

fn points(population: &Population<i32>) -> Vec<i32> {
    population.entries.iter().map(|entry| entry.member.genotype).collect()
}

#[test]
fn a_child_competes_with_its_nearest_member_within_a_radius_that_shrinks() {
    let after = |at, loss, progress| {
        let mut population = line(Survival::Nearest(0.5));
        offer(&mut population, at, loss, &[], progress);
        points(&population)
    };
    assert_eq!(after(10, 0, 0.0), [10, 40, 80]);
    assert_eq!(after(10, 2, 0.0), [0, 40, 80]);
    assert_eq!(after(10, 2, 0.9), [0, 10, 40]);
    assert_eq!(after(0, 1, 1.0), [0, 40, 80], "a clone");
    assert_eq!(after(200, 4, 0.0), [0, 40, 80]);
}

#[test]
fn a_child_that_is_like_its_parent_competes_with_that_alone() {
    let mut population = line(Survival::Parent);
    let [first, second] = [0, 1].map(|place| population.number(place));
    assert!(!offer(&mut population, 200, 2, &[first, second], 0.0));
    assert!(offer(&mut population, 200, 0, &[second, first], 0.0));
    assert_eq!(points(&population), [200, 0, 80]);
    assert_eq!((population.member(1).crossovers, population.member(1).successes), (2, 1));
}

#[test]
fn a_population_that_has_converged_gives_way_to_one_that_lives_longer_and_apart() {
    let mut epoch = Epoch::first(2, tuning(Survival::Parent));
    assert!(!epoch.advance(100, 19, true) && !epoch.advance(20, 1, false) && epoch.progress() == 1.0);
    assert!(epoch.advance(20, 1, false) && epoch.is_isolated());
    assert!(!epoch.advance(99, 20, true) && epoch.is_isolated() && epoch.progress() == 0.5);
    assert!(!epoch.advance(1, 0, true) && !epoch.is_isolated());
}

/// The best objective of the problem's default representation alone, whether it knew all constraints, and whether it
/// restarted. Every member that it takes for a solution is held against the plain evaluator.
fn breed(problem: &Arc<Problem>, name: &str, seed: u64) -> (Option<Value>, bool, bool) {
    let (structure, crossover) = (Structure::of(problem), find_crossover("optimal").unwrap());
    let kind = kinds().find(|kind| (kind.fits)(&structure)).unwrap();
    assert_eq!(kind.name, name);
    let mut reproduction = Reproduction { random_parents_every: 2, ..Reproduction::with(crossover) };
    reproduction.variation.mutation_rate = 0.5;
    let streams = Streams { seed, island: 0, round: 0 };
    let genetic = hpga::Parameters {
        streams,
        slaves: 1,
        population: 4,
        reproduction,
        modified: None,
        weights_every: 0,
        sawing: false,
    };
    let setup = Setup { kernel: Arc::new(Kernel::compile(problem.clone()).unwrap()), genetic, construction: 0.1 };
    let (mut master, mut best, mut has_restarted) =
        (kind.start.unwrap()(&structure, &setup).unwrap(), None::<Individual>, false);
    for generation in 0..60 {
        let (budgets, before) = (Budgets { elite: 50_000, breeders: 250_000, spent: 0 }, master.ranks().len());
        master.tasks(generation, budgets, None).into_iter().for_each(|task| _ = task());
        let known = best.clone().unwrap_or_default();
        let find = if best.is_some() {
            master.collect(&known)
        } else {
            master.collect(&Individual { genes: vec![0; problem.variables().len()], cost: 1, ..known })
        };
        find.iter().for_each(|find| best.get_or_insert_with(|| find.individual.clone()).keep_better(&find.individual));
        has_restarted |= before > 0 && master.ranks().is_empty();
        for (place, rank) in master.ranks().into_iter().enumerate().filter(|it| it.1.cost == 0 && master.is_exact()) {
            let individual = master.individual(place);
            let score = problem.score(&individual.genes);
            assert_eq!((score.cost.0, score.objective), (0, Some(rank.loss)));
            assert_eq!(master.distance(place, place), 0.0);
            assert!(place == 0 || (0.0..=1.0).contains(&master.distance(0, place)) && master.distance(0, place) > 0.0);
        }
    }
    (best.and_then(|best| best.objective), master.is_exact(), has_restarted)
}

/// Each statement must reach the optimum that the engine proves for the first.
fn assert_optimal(name: &str, is_exact: bool, cases: u64, statements: impl Fn(&mut Classics, u64) -> Vec<String>) {
    for seed in seeds(cases) {
        let texts = statements(&mut Classics::new(seed), seed);
        let options = crate::Options { method: Some(crate::Method::Backtrack), seed: Some(1), ..Default::default() };
        let proved = crate::solve(&read(&texts[0]), &options).unwrap();
        assert!(matches!(proved.status, crate::Status::Optimal | crate::Status::Unsatisfiable));
        for text in texts {
            let (objective, was_exact, _) = breed(&read(&text), name, seed);
            assert!(
                objective == proved.objective && (was_exact || !is_exact),
                "seed {seed}: {objective:?} for {:?}, {was_exact}\n{text}",
                proved.objective
            );
        }
    }
}

#[test]
fn tours_reach_the_optimum() {
    assert_optimal("tour", true, 4, |classics, seed| classics.tours(8 + seed as usize % 4, seed % 2 == 0));
}

#[test]
fn tours_heed_side_constraints() {
    let with = |text: &String, more: &str| vec![format!("{text}\n{more}")];
    assert_optimal("tour", true, 2, |classics, _| {
        with(&classics.tours(9, true)[0], "x[0] != 1 and x[2] = 5\nx[3] > 4")
    });
    assert_optimal("tour", false, 2, |classics, _| with(&classics.tours(9, true)[3], "x[4] = 7"));
    assert_optimal("tour", false, 2, |classics, _| with(&classics.tours(9, false)[0], "x[0] + x[1] + x[2] = 15"));
}

#[test]
fn permutations_reach_the_optimum() {
    assert_optimal("permutation", true, 4, |classics, seed| classics.assignments(6, seed % 2 == 0));
    assert_optimal("permutation", false, 2, |classics, _| {
        vec![classics.assignments(6, true).remove(0) + "\np[0] + p[1] < p[2]"]
    });
}

#[test]
fn routes_reach_the_optimum() {
    assert_optimal("routes", true, 4, |classics, seed| classics.routes(9, seed % 2 == 0));
}

#[test]
fn shops_reach_the_optimum_of_each_regular_objective() {
    let goals = [
        "minimize max(finish)",
        "finish[0] <= release[0] + sum(time[0]) + 2\nminimize max(finish)",
        "minimize sum((1 + j) * finish[j] for j in 0..n-1)",
        "minimize sum(max(0, finish[j] - 20) for j in 0..n-1)",
        "minimize count(finish[j] > 22 for j in 0..n-1)",
    ];
    assert_optimal("schedule", true, 10, |classics, seed| classics.job_shops(5, goals[seed as usize % goals.len()]));
    assert_optimal("schedule", true, 4, |classics, _| classics.flexible_shops(4));
}

#[test]
fn shops_heed_a_greatest_gap() {
    let goal = "start(e[1][2]) - end(e[1][1]) <= 1\nminimize max(finish)";
    assert_optimal("schedule", true, 4, |classics, _| classics.job_shops(5, goal)[..2].to_vec());
}

#[test]
fn projects_reach_the_optimum() {
    let sides = [
        "",
        "start(e[0]) = 3",
        "start(e[2]) % 4 = 1",
        "nooverlap(e[0], e[3], e[4])",
        "end(e[4]) + 2 <= start(e[6]) or end(e[6]) <= start(e[4])",
    ];
    assert_optimal("schedule", true, 10, |classics, seed| classics.projects(9, sides[seed as usize % sides.len()]));
}

#[test]
fn a_small_tour_restarts() {
    assert!(breed(&read(&Classics::new(0).tours(12, true)[0]), "tour", 0).2);
}
