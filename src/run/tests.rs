//! Whole runs: that they can be repeated, watched and steered.

use super::*;
use crate::Generator;
use crate::model::{Domain, Expr, Objective, Op, Problem, ProblemBuilder, Rule, Sense};
use crate::search::inspection::PopulationWindow;
use crate::search::{Answer, Question};
use std::sync::Arc;

fn hard_rb() -> Problem {
    Generator::Rb { variables: 40, tightness: 0.4, seed: 1, planted: false, alpha: 0.8, r: 2.5 }.generate().unwrap()
}

/// A permutation of 0 to `size` − 1, with the objective Σ i·x[i].
fn weighted_permutation(size: i64, sense: Sense) -> Problem {
    let mut builder = ProblemBuilder::new();
    let variable = |at| Expr::Var(builder.add_variable(format!("x{at}"), Domain::range(0, size - 1).unwrap()).unwrap());
    let terms: Vec<_> = (0..size).map(variable).collect();
    let products = (0..).zip(&terms).map(|(at, term)| Expr::apply(Op::Mul, [Expr::Const(at), term.clone()]));
    builder.set_objective(Objective { sense, expr: Expr::apply(Op::Add, products) }).unwrap();
    builder.add_constraint(Rule::AllDifferent { terms, except: Vec::new() }).unwrap();
    builder.build()
}

fn options(method: Method, generations: u32) -> Options {
    let population = matches!(method, Method::Hpga | Method::Ga | Method::Sawing | Method::Cellular).then_some(12);
    let (seed, generations, migrate_every) = (Some(7), Some(generations), Some(3));
    Options { method: Some(method), seed, generations, population, migrate_every, ..Options::default() }
}

/// All of a result that the clock has no say in.
fn course(outcome: &Outcome) -> impl PartialEq + std::fmt::Debug + use<> {
    let steps = outcome
        .improvements
        .iter()
        .map(|step| (step.generation, step.island, step.cost, step.objective, step.found_by));
    (outcome.status, outcome.genes.clone(), outcome.generations, steps.collect::<Vec<_>>())
}

/// A coordinator and its islands on one thread, with a clock that the test sets.
struct Harness {
    coordinator: Coordinator,
    islands: Vec<Island>,
    now: f64,
    observations: usize,
}

impl Harness {
    fn new(problem: &Problem, options: &Options) -> Self {
        let problem = Arc::new(problem.clone());
        let settings = Settings::resolve(options, &problem, 2).unwrap();
        let island = |index| Island::compile(problem.clone(), &settings, index, false).unwrap();
        let islands = (0..settings.islands).map(island).collect();
        Self { coordinator: Coordinator::new(problem, settings).unwrap(), islands, now: 0.0, observations: 0 }
    }

    /// The first island's report on generation 0.
    fn first_report(&mut self) -> Report {
        let order = self.coordinator.orders(0.0).remove(0);
        self.islands[0].run(Order { until: 0, ..order }, &|| 0.0).unwrap()
    }

    /// The individuals of an island's first slave.
    fn first_slave(&self, island: usize) -> Vec<Vec<u32>> {
        let window = PopulationWindow { individuals: usize::MAX, first_variable: 0, variables: usize::MAX };
        let Answer::Population(view) = self.islands[island].answer(Question::Population(window)) else {
            unreachable!()
        };
        view.rows.into_iter().filter(|row| row.slave == 0).map(|row| row.genes).collect()
    }

    /// Every order takes a millisecond and one generation. The last island answers first.
    fn run(&mut self) -> Outcome {
        while self.coordinator.state() == State::Running {
            for order in self.coordinator.orders(self.now).into_iter().rev() {
                let report = self.islands[order.island].run(Order { seconds: 0.0, ..order }, &|| 0.0).unwrap();
                self.now += 0.001;
                self.observations += report.records.iter().filter(|record| record.observation.is_some()).count();
                self.coordinator.accept(report, self.now).unwrap();
            }
        }
        self.coordinator.outcome(self.now)
    }
}

#[test]
fn progress_has_the_genes_of_each_new_improvement() {
    let problem = hard_rb();
    let mut harness = Harness::new(&problem, &options(Method::Hpga, 20));
    let outcome = harness.run();
    let assignments = harness.coordinator.progress(1.0).assignments;
    let costs: Vec<_> = assignments.iter().map(|genes| problem.score(genes).cost).collect();
    assert!(costs.len() > 2);
    assert_eq!(costs, outcome.improvements.iter().map(|improvement| improvement.cost).collect::<Vec<_>>());
    assert!(harness.coordinator.progress(1.0).assignments.is_empty());
}

#[test]
fn the_threads_do_not_change_a_run() {
    use Method::*;
    let graph = Generator::Coloring { vertices: 70, density: 0.5, seed: 1 }.generate().unwrap();
    let events = Generator::Temporal { events: 30, tightness: 0.65, seed: 1, consistent: false }.generate().unwrap();
    for problem in [
        hard_rb(),
        graph,
        events,
        weighted_permutation(9, Sense::Maximize),
        Generator::Queens { size: 30 }.generate().unwrap(),
    ] {
        for method in [Auto, Hpga, Ga, Sawing, Local, Backtrack, Cellular, MinConflicts] {
            let options = Options { minimize: Some(true), slaves: Some(3), ..options(method, 12) };
            let expected = course(&Harness::new(&problem, &options).run());
            for threads in [1, 2, 6] {
                let outcome = solve(&problem, &Options { threads: Some(threads), ..options.clone() }).unwrap();
                assert_eq!(course(&outcome), expected, "{method:?} on {threads} threads");
            }
        }
    }
}

#[test]
fn an_observed_run_equals_an_unobserved_one() {
    for method in [Method::Auto, Method::Hpga, Method::Sawing, Method::Local, Method::Cellular] {
        for (crossover, _) in crate::crossovers() {
            let mut options =
                Options { crossover: Some(crossover.into()), minimize: Some(true), ..options(method, 11) };
            let problem = match crate::genetic::find_crossover(crossover).unwrap().on_values {
                Some(_) => hard_rb(),
                None if matches!(method, Method::Auto | Method::Local) => continue,
                None => {
                    options.selection = Some(Selection::Tournament);
                    weighted_permutation(12, Sense::Maximize)
                }
            };
            let [mut plain, mut observed] = [(); 2].map(|()| Harness::new(&problem, &options));
            observed.coordinator.watch(Some(Watch { island: 0, slave: 0 }));
            assert_eq!(course(&observed.run()), course(&plain.run()));
            assert_eq!(observed.coordinator.progress(0.0).samples, plain.coordinator.progress(0.0).samples);
            assert_eq!((observed.observations, plain.observations), (12, 0));
        }
    }
}

#[test]
fn the_rules_for_opc_and_psc_make_the_very_same_runs() {
    let [(_, one_point), (_, uniform), (_, psc)] = crate::genetic::rule::EXAMPLES;
    let base =
        Options { slaves: Some(2), survivor_share: Some(0.2), population: Some(30), ..options(Method::Hpga, 25) };
    let run = |options| {
        let mut harness = Harness::new(&hard_rb(), &options);
        harness.coordinator.watch(Some(Watch { island: 0, slave: 0 }));
        (course(&harness.run()), harness.first_slave(0))
    };
    let named = |name: &str| run(Options { crossover: Some(name.into()), ..base.clone() });
    let typed = |rule: &str| run(Options { crossover_rule: Some(rule.into()), ..base.clone() });
    assert!(typed(one_point) == named("opc"));
    assert!(typed(psc) == named("psc"));
    assert!(typed(uniform) != named("psc"));
}

#[test]
fn a_result_says_if_its_search_never_began() {
    let mut harness = Harness::new(&hard_rb(), &options(Method::Hpga, 1));
    assert!(harness.coordinator.outcome(0.0).notices.concat().contains("never began"));
    assert!(harness.run().notices.is_empty());
}

#[test]
fn holding_and_more_budget_do_not_change_a_run() {
    let expected = course(&Harness::new(&hard_rb(), &options(Method::Hpga, 30)).run());
    let mut harness = Harness::new(&hard_rb(), &Options { time_limit: Some(0.02), ..options(Method::Hpga, 20) });
    harness.coordinator.hold_at(Some(4));
    assert_eq!((harness.run().generations, harness.coordinator.state()), (4, State::Held));
    harness.coordinator.hold_at(None);
    assert!(harness.run().generations < 20, "the clock ends the run first");
    harness.coordinator.extend(Extension { seconds: Some(60.0), ..Extension::default() }, harness.now);
    assert_eq!(harness.run().generations, 20);
    harness.coordinator.extend(Extension { generations: Some(10), ..Extension::default() }, harness.now);
    assert_eq!(course(&harness.run()), expected);
}

/// Lets one island run three generations for each of the other's, and stops in between.
fn stopped_unlevel(problem: &Problem, options: &Options, faster: usize, rounds: u32) -> Outcome {
    let mut harness = Harness::new(problem, options);
    let mut orders = harness.coordinator.orders(0.0);
    for island in (0..rounds).flat_map(|_| [1 - faster, faster, faster, faster]) {
        let Some(at) = orders.iter().position(|order| order.island == island) else { continue };
        let report = harness.islands[island].run(Order { seconds: 0.0, ..orders.remove(at) }, &|| 0.0).unwrap();
        harness.coordinator.accept(report, 0.0).unwrap();
        orders.extend(harness.coordinator.orders(0.0));
    }
    let outcome = harness.coordinator.outcome(0.0);
    let progress = harness.coordinator.progress(0.0);
    assert_eq!((progress.cost, progress.generation), (outcome.cost, outcome.generations));
    outcome
}

#[test]
fn a_stopped_run_equals_one_with_that_budget_of_generations() {
    let budget = |generations| Options { migrate_every: Some(0), ..options(Method::Hpga, generations) };
    for (faster, rounds) in [(0, 1), (0, 3), (1, 2), (1, 4)] {
        let stopped = stopped_unlevel(&hard_rb(), &budget(100), faster, rounds);
        assert_eq!(stopped.generations, rounds - 1);
        assert_eq!(course(&stopped), course(&Harness::new(&hard_rb(), &budget(rounds - 1)).run()));
    }
}

#[test]
fn a_stop_keeps_the_solution_of_an_island_that_is_ahead() {
    let queens = Generator::Queens { size: 12 }.generate().unwrap();
    let mut harness = Harness::new(&queens, &Options { migrate_every: Some(0), ..options(Method::Auto, 1000) });
    let orders = harness.coordinator.orders(0.0);
    for (order, until) in orders.into_iter().zip([0, 1000]) {
        let report = harness.islands[order.island].run(Order { until, ..order }, &|| 0.0).unwrap();
        harness.coordinator.accept(report, 0.0).unwrap();
    }
    assert_eq!(harness.coordinator.state(), State::Running);
    assert_eq!(harness.coordinator.outcome(0.0).status, Status::Solved);
}

#[test]
fn a_result_has_the_curve_of_its_objective_and_the_changes_to_its_problem() {
    let changes = crate::model::Changes { off: vec![0], ..Default::default() };
    let problem = weighted_permutation(8, Sense::Maximize).with_changes(&changes).unwrap();
    let outcome = Harness::new(&problem, &options(Method::Ga, 20)).run();
    let objectives: Vec<_> = outcome.objective_curve.iter().map(|&(_, objective)| objective).collect();
    assert!(objectives.len() > 1 && objectives.is_sorted(), "{objectives:?}");
    assert_eq!((objectives.last().copied(), outcome.changes), (outcome.objective, Some(changes)));
}

#[test]
fn a_refuted_problem_can_be_improved_on_request() {
    let mut harness = Harness::new(&Generator::Queens { size: 3 }.generate().unwrap(), &options(Method::Auto, 100));
    assert_eq!(harness.run().status, Status::Unsatisfiable);
    harness.coordinator.extend(Extension { minimize: Some(true), ..Extension::default() }, harness.now);
    let outcome = harness.run();
    assert_eq!((outcome.status, outcome.cost.0), (Status::Optimal, 1));
}

#[test]
fn a_run_that_is_told_to_minimize_later_goes_the_same_way() {
    let family = Generator::Rb { variables: 40, tightness: 0.92, seed: 1, planted: false, alpha: 0.8, r: 1.0 };
    let (problem, options) = (family.generate().unwrap(), options(Method::Auto, 14));
    let mut harness = Harness::new(&problem, &options);
    assert!(harness.run().generations < 14, "the proof ends the run first");
    harness.coordinator.extend(Extension { minimize: Some(true), ..Extension::default() }, harness.now);
    let from_the_start = Harness::new(&problem, &Options { minimize: Some(true), ..options }).run();
    assert_eq!(course(&harness.run()), course(&from_the_start));
}

#[test]
fn migrants_go_round_the_ring_and_arrive_one_interval_late() {
    let mut harness = Harness::new(&hard_rb(), &Options { islands: Some(3), ..options(Method::Hpga, 5) });
    harness.run();
    let migrations = harness.coordinator.progress(0.0).migrations;
    let seen: Vec<_> = migrations.iter().map(|one| (one.from, one.to, one.generation, one.arrives)).collect();
    assert_eq!(seen, [(2, 0, 3, 7), (1, 2, 3, 7), (0, 1, 3, 7)]);
}

#[test]
fn a_migrant_joins_the_population_of_the_next_island() {
    // Children are copies and nearly all survive, so an island can have the other's genes only by migration.
    let (crossover, mutation_rate, survivor_share) = (Some("none".into()), Some(0.0), Some(1.0));
    let still = Options {
        crossover,
        mutation_rate,
        survivor_share,
        genetic_modification: Some(false),
        slaves: Some(1),
        ..options(Method::Hpga, 7)
    };
    let mut harness = Harness::new(&hard_rb(), &still);
    harness.coordinator.hold_at(Some(3));
    harness.run();
    let migrations = harness.coordinator.progress(0.0).migrations;
    let &Migration { from, to, cost, .. } = migrations.iter().min_by_key(|migration| migration.cost).unwrap();
    let emigrants: Vec<_> =
        harness.first_slave(from).into_iter().filter(|genes| hard_rb().score(genes).cost == cost).collect();
    for (generation, has_arrived) in [(6, false), (7, true)] {
        harness.coordinator.hold_at(Some(generation));
        harness.run();
        assert_eq!(harness.first_slave(to).iter().any(|genes| emigrants.contains(genes)), has_arrived);
    }
}

#[test]
fn the_genetic_algorithms_find_the_best_objective_in_either_sense() {
    // The least sum pairs 0..4 with 4..0, and the greatest with themselves.
    for (sense, best) in [(Sense::Minimize, 10), (Sense::Maximize, 30)] {
        for method in [Method::Hpga, Method::Ga] {
            let options = Options { population: Some(1500), slaves: Some(2), ..options(method, 6) };
            let outcome = solve(&weighted_permutation(5, sense), &options).unwrap();
            assert_eq!((outcome.status, outcome.objective), (Status::Optimal, Some(best)), "{method:?}");
            assert_eq!(outcome.objective_bound, Some(best));
        }
    }
}

#[test]
fn each_improvement_has_a_lower_cost_or_else_a_better_objective() {
    let as_values = Options { representation: Some("values".into()), ..options(Method::Hpga, 30) };
    let outcome = solve(&weighted_permutation(12, Sense::Maximize), &as_values).unwrap();
    let ranks: Vec<_> =
        outcome.improvements.iter().map(|step| (step.cost.0, step.objective.map(|value| -value))).collect();
    assert!(ranks.is_sorted_by(|earlier, later| later < earlier), "{ranks:?}");
    assert!(ranks.iter().all(|(cost, objective)| objective.is_some() == (*cost == 0)));
    assert!(ranks[0].0 > 0 && ranks.iter().filter(|(cost, _)| *cost == 0).count() > 1, "{ranks:?}");
}

#[test]
fn a_solution_that_meets_a_bound_is_optimal_and_one_that_beats_it_is_an_error() {
    let options = Options { population: Some(200), ..options(Method::Ga, 5) };
    let with_bound = |bound| {
        let mut harness = Harness::new(&weighted_permutation(3, Sense::Minimize), &options);
        let mut report = harness.first_report();
        report.records[0].bounds.objective = Some(bound);
        harness.coordinator.accept(report, 0.0)?;
        Ok((harness.coordinator.state(), harness.coordinator.outcome(0.0).status))
    };
    assert_eq!(with_bound(0), Ok((State::Running, Status::Solved)));
    assert_eq!(with_bound(1), Ok((State::Ended, Status::Optimal)));
    assert!(matches!(with_bound(2), Err(SolveError::Failure(_))));
}

#[test]
fn a_stopped_run_is_checked_too() {
    let options = Options { population: Some(200), ..options(Method::Ga, 5) };
    let faults: [fn(&mut crate::search::Candidate); 2] = [|find| find.cost.0 = 1, |find| find.objective = Some(3)];
    for fault in faults {
        let mut harness = Harness::new(&weighted_permutation(3, Sense::Minimize), &options);
        let mut report = harness.first_report();
        fault(report.records[0].find.as_mut().unwrap());
        harness.coordinator.accept(report, 0.0).unwrap();
        assert!(matches!(harness.coordinator.verify(), Err(SolveError::Failure(_))));
    }
}

#[test]
fn the_time_limit_holds_even_if_no_island_ever_reports() {
    let mut harness = Harness::new(&hard_rb(), &Options { time_limit: Some(1.0), ..Options::default() });
    let mut state_at = |now| (harness.coordinator.orders(now), harness.coordinator.state()).1;
    assert_eq!([0.0, 1.9, 2.0].map(&mut state_at), [State::Running, State::Running, State::Ended]);
    let outcome = harness.coordinator.outcome(2.0);
    assert_eq!((outcome.status, outcome.cost), (Status::Unknown, hard_rb().score(&outcome.genes).cost));
}

#[test]
fn a_false_claim_by_an_island_is_caught() {
    let mut harness = Harness::new(&hard_rb(), &options(Method::Ga, 5));
    let mut report = harness.first_report();
    report.records[0].find.as_mut().unwrap().cost.0 = 0;
    assert!(matches!(harness.coordinator.accept(report, 0.0), Err(SolveError::Failure(_))));
}

#[test]
fn colours_are_lowered_to_the_chromatic_number() {
    // Grötzsch's graph has no triangle, and still needs four colours.
    let edges = (0..5).flat_map(|at| {
        let (next, shadow) = ((at + 1) % 5, at + 5);
        [(at, next), (shadow, next), (shadow, (at + 4) % 5), (shadow, 10)]
    });
    let text: String = edges.map(|(x, y)| format!("e {} {}\n", x + 1, y + 1)).collect();
    let graph = crate::read(format!("p edge 11 20\n{text}").as_bytes(), &Default::default()).unwrap();
    let outcome = solve(&graph, &options(Method::Auto, 200)).unwrap();
    assert_eq!((outcome.status, outcome.colors, outcome.colors_lower_bound), (Status::Solved, Some(4), Some(4)));
    let outcome = solve(&graph, &Options { colors: Some(3), ..options(Method::Auto, 200) }).unwrap();
    assert_eq!(outcome.status, Status::Unsatisfiable);
}

#[test]
fn evaluations_and_work_go_on_when_a_colour_is_dropped() {
    let pairs =
        (1..=60).flat_map(|x| (1..x).map(move |y| (x, y))).filter(|(x, y)| (x * x * y + 31 * y * y + 7 * x) % 97 < 48);
    let text: String = pairs.map(|(x, y)| format!("e {x} {y}\n")).collect();
    let graph = crate::read(text.as_bytes(), &Default::default()).unwrap();
    let outcomes = (0..12).map(|generations| solve(&graph, &options(Method::Auto, generations)).unwrap());
    let (colors, counts): (Vec<_>, Vec<_>) = outcomes.map(|it| (it.colors, (it.evaluations, it.children))).unzip();
    assert!(colors[10] < colors[2], "{colors:?}");
    assert!(counts.is_sorted_by(|one, next| one.0 <= next.0 && one.1 <= next.1), "{counts:?}");

    let mut spent = Vec::new();
    let watch = |progress: &Progress| {
        spent.extend(progress.samples.iter().filter_map(|sample| Some(sample.islands[0].work?.total())));
        std::ops::ControlFlow::Continue(())
    };
    crate::solve_with(&graph, &options(Method::Auto, 11), watch).unwrap();
    assert!(spent.len() > 2 && spent.is_sorted(), "{spent:?}");
}

#[test]
fn only_a_complete_search_says_that_there_is_no_solution() {
    let problem = Generator::Queens { size: 3 }.generate().unwrap();
    for method in [Method::Hpga, Method::Ga, Method::Sawing, Method::Local, Method::Cellular] {
        assert_eq!(solve(&problem, &options(method, 8)).unwrap().status, Status::Unknown);
    }
}

#[test]
fn an_empty_problem_is_solved_by_every_method() {
    for method in
        [Method::Auto, Method::Hpga, Method::Ga, Method::Sawing, Method::Local, Method::Backtrack, Method::Cellular]
    {
        assert_eq!(solve(&Problem::default(), &options(method, 3)).unwrap().status, Status::Solved);
    }
}

#[test]
fn a_setting_out_of_range_is_named() {
    let error = solve(&hard_rb(), &Options { population: Some(1), ..Options::default() }).unwrap_err();
    assert_eq!(error.to_string(), "population is 1, but must be from 2 to 1000000");
}
