//! Runs on problems with an objective, against brute force and against each other.

use super::*;
use crate::genetic::trace::Step;
use crate::kernel::random::Random;
use crate::model::{Problem, Sense};
use crate::testing::classics::{Classics, read};
use crate::testing::models::{KINDS, Models, seeds, solutions};
use std::ops::ControlFlow;
use std::sync::Arc;

fn options(method: Method, seed: u64, generations: u32) -> Options {
    let (method, seed, generations) = (Some(method), Some(seed), Some(generations));
    Options { method, seed, generations, slaves: Some(2), threads: Some(1), ..Options::default() }
}

/// Jobs that each visit every machine, of which the last takes two at a time. Their weights keep a greedy schedule far
/// from the best.
fn job_shop() -> Problem {
    let text = "
        for j in 0..7, k in 0..3: event job[j][k] from 0 to 600 duration 3 + (7 * j * j + 11 * k + j * k) % 17
        for j in 0..7, k in 1..3: job[j][k - 1] {before, meets} job[j][k]
        for machine in 0..2: nooverlap(job[j][(machine + j) % 4] for j in 0..7)
        cumulative([job[j][(3 + j) % 4] for j in 0..7], [1, 1, 1, 1, 1, 1, 1, 1], 2)
        minimize sum((1 + 5 * j % 8) * end(job[j][3]) for j in 0..7)";
    crate::read(text.as_bytes(), &Default::default()).unwrap()
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    for seed in seeds(120) {
        let mut models = Models::new(seed);
        let kinds: Vec<_> = (0..1 + seed % 3).map(|_| models.random.below(KINDS)).collect();
        let problem = models.small(&kinds, true);
        let objectives = solutions(&problem).into_iter().filter_map(|(genes, _)| problem.score(&genes).objective);
        let best =
            if problem.objective().unwrap().sense == Sense::Minimize { objectives.min() } else { objectives.max() };
        let method = [Method::Auto, Method::Backtrack][seed as usize % 2];
        let outcome = crate::solve(&problem, &options(method, seed, 200)).unwrap();
        let status = if best.is_some() { Status::Optimal } else { Status::Unsatisfiable };
        assert_eq!((outcome.status, outcome.objective), (status, best), "seed {seed}: {problem:?}");
    }
}

/// Bounds and clauses travel between islands, so one that is wrong would cut off the optimum.
#[test]
fn islands_that_share_clauses_prove_what_one_search_proves() {
    for seed in seeds(12) {
        let problem = Models::new(seed).large(12, 10);
        let alone = crate::solve(&problem, &options(Method::Backtrack, seed, 60)).unwrap();
        let shared =
            crate::solve(&problem, &Options { migrate_every: Some(1), ..options(Method::Auto, seed, 60) }).unwrap();
        assert!(matches!(alone.status, Status::Optimal | Status::Unsatisfiable), "seed {seed}");
        assert_eq!((shared.status, shared.objective), (alone.status, alone.objective), "seed {seed}");
    }
}

/// The steps of a run of one island that is observed, which must end where it does unobserved on three threads.
fn observed(problem: &Arc<Problem>, options: Options) -> Vec<Step> {
    let options = Options { islands: Some(1), complete_search: Some(false), ..options };
    let threaded = crate::solve(problem, &Options { threads: Some(3), ..options.clone() }).unwrap();
    let settings = Settings::resolve(&options, problem, 2).unwrap();
    let mut island = Island::compile(problem.clone(), &settings, 0, false).unwrap();
    let (mut best, mut steps, mut children) = (None, Vec::new(), 0.0);
    // A bound may have ended the run early.
    for until in 0..=threaded.generations {
        let watch = Some(Watch::default());
        let order = Order { island: 0, until, seconds: 1.0, migrants: Vec::new(), minimize: false, watch };
        let record = island.run(order, &|| 0.0).unwrap().records.remove(0);
        (best, children) = (record.find.or(best), record.census.children);
        steps.extend(record.observation.unwrap().steps);
    }
    assert_eq!((best.unwrap().genes, children as u64), (threaded.genes, threaded.children));
    steps
}

fn on_values(seed: u64, generations: u32) -> Options {
    Options { representation: Some("values".into()), ..options(Method::Auto, seed, generations) }
}

#[test]
fn neither_threads_nor_an_observer_change_the_run() {
    let steps = observed(&Arc::new(job_shop()), on_values(3, 19));
    let rebuilds = steps.iter().filter_map(|step| if let Step::Rebuild(it) = step { Some(it) } else { None });
    let gains: Vec<_> = rebuilds.filter_map(|it| Some(it.parent.objective? - it.child.as_ref()?.objective?)).collect();
    assert!(gains.iter().any(|&gain| gain > 0), "no observed rebuild improves its parent: {gains:?}");
    assert!(steps.iter().any(|step| matches!(step, Step::Recombination(it) if !it.open.is_empty())));
    let mut classics = Classics::new(1);
    let texts = [
        classics.tours(30, true),
        classics.assignments(9, true),
        classics.routes(10, false),
        classics.flexible_shops(6),
        classics.projects(20, ""),
    ];
    for text in texts.map(|mut texts| texts.remove(0)) {
        let steps = observed(&read(&text), Options { population: Some(2), ..options(Method::Auto, 3, 22) });
        assert!(
            steps
                .iter()
                .any(|step| matches!(step, Step::Inheritance(it) if it.parents[0].genes != it.parents[1].genes)),
            "{text}"
        );
    }
}

#[test]
fn the_representation_follows_from_the_model_and_one_that_does_not_fit_is_refused_with_the_reason() {
    let chosen = |problem: &Arc<Problem>, options: &str| match Settings::resolve(
        &serde_json::from_str(options).unwrap(),
        problem,
        2,
    ) {
        Ok(settings) => settings.representation.unwrap_or_default(),
        Err(error) => error.to_string(),
    };
    let (tour, shop) = (read(&Classics::new(1).tours(9, true)[2]), Arc::new(job_shop()));
    assert_eq!([chosen(&tour, "{}"), chosen(&shop, "{}")], ["tour", "schedule"]);
    assert_eq!(chosen(&tour, r#"{"representation": "permutation"}"#), "permutation");
    assert_eq!(chosen(&tour, r#"{"crossover": "psc"}"#), "values");
    assert!(chosen(&shop, r#"{"representation": "tour"}"#).contains("tour needs a circuit"));
    assert!(chosen(&tour, r#"{"representation": "tour", "method": "local"}"#).contains("needs a method that breeds"));
    assert!(chosen(&tour, r#"{"representation": "tree"}"#).contains("choose from routes, tour"));
}

#[test]
fn a_schedule_with_deadlines_and_a_large_circuit_are_bred_without_an_objective() {
    let shop = Classics::new(1).job_shops(30, "for j in 0..n-1: finish[j] <= 165").remove(0);
    for (text, name) in [(&*shop, "schedule"), ("var x[500] in 0..499\ncircuit(x)", "tour")] {
        let options = Options { complete_search: Some(false), ..options(Method::Auto, 1, 30) };
        let outcome = crate::solve(&read(text), &options).unwrap();
        assert_eq!((outcome.status, outcome.settings.representation.as_deref()), (Status::Solved, Some(name)));
    }
}

#[test]
fn an_operator_that_is_switched_off_gets_no_work_and_no_credit() {
    let run = |crossover: &str, mutation_rate: f64| {
        let (crossover, mutation_rate) = (Some(crossover.into()), Some(mutation_rate));
        let options = Options { crossover, mutation_rate, complete_search: Some(false), ..on_values(1, 19) };
        let mut work = OperatorWork::default();
        let outcome = crate::solve_with(&job_shop(), &options, |progress| {
            work = progress.samples.last().and_then(|sample| sample.islands[0].work).unwrap_or(work);
            ControlFlow::Continue(())
        });
        let improvements = outcome.unwrap().improvements;
        let has_credit = |by| improvements.iter().any(|step| step.found_by == by);
        ([work.crossover > 0.0, work.mutation > 0.0], [FoundBy::Crossover, FoundBy::Mutation].map(has_credit))
    };
    assert_eq!(run("none", 0.2), ([false, true], [false, true]));
    assert_eq!(run("optimal", 0.0), ([true, false], [true, false]));
    assert_eq!(run("psc", 0.0), ([true, false], [true, false]));
}

/// A schedule has no annealing, so without rebuilds nothing improves a child.
#[test]
fn a_slave_that_cannot_improve_its_child_makes_another() {
    let options = Options { mutation_rate: Some(0.0), complete_search: Some(false), ..on_values(1, 19) };
    let mut works = Vec::new();
    crate::solve_with(&job_shop(), &options, |progress| {
        works.extend(progress.samples.iter().map(|sample| sample.islands[1].work.unwrap().genetic_modification));
        ControlFlow::Continue(())
    })
    .unwrap();
    assert!(works[19] > works[14] && works[14] > 0.0, "{works:?}");
}
