//! Plans and reports on cases worked out by hand.

use super::*;
use crate::model::{ExactCost, Problem};
use crate::{Generator, Options, Settings, Status};

fn plan(labels: &[&str], seeds: u32) -> Plan {
    let contenders = labels.iter().map(|&label| Contender { label: label.into(), ..Contender::default() }).collect();
    Plan { title: "test".into(), contenders, seeds, time_limit: Some(10.0), ..Plan::default() }
}

fn swept(over: &str, values: &[f64]) -> Plan {
    let sweep = Some(Sweep { over: over.into(), values: values.into() });
    Plan { generator: Some(Generator::rb(20, 0.5, 7)), sweep, ..plan(&["a", "b"], 2) }
}

/// A run that ends at the last point of its curve.
fn measured(status: Status, curve: &[(f64, u64)]) -> Measurement {
    let curve: Vec<_> = curve.iter().map(|&(seconds, cost)| (seconds, ExactCost(cost))).collect();
    let (seconds, cost) = curve[curve.len() - 1];
    let options = Options { seed: Some(1), ..Options::default() };
    let settings = Settings::resolve(&options, &Problem::default().into(), 1).unwrap();
    let json = serde_json::json!({
        "status": status, "cost": cost, "seconds": seconds, "generations": 3, "evaluations": 40, "curve": curve, "settings": settings
    });
    serde_json::from_value(json).unwrap()
}

fn column(table: &str, heading: &str) -> Vec<String> {
    let mut reader = ::csv::Reader::from_reader(table.as_bytes());
    let position = reader.headers().unwrap().iter().position(|it| it == heading).unwrap();
    reader.records().map(|row| row.unwrap()[position].into()).collect()
}

fn solved_in(seconds: f64) -> Measurement {
    measured(Status::Solved, &[(seconds, 0)])
}

fn timed_out(cost: u64) -> Measurement {
    measured(Status::Unknown, &[(10.0, cost)])
}

fn summary(measurements: &[Measurement]) -> Summary {
    Report::new(&plan(&["a"], 10), measurements).unwrap().summaries.remove(0)
}

#[test]
fn each_seed_is_a_round_over_all_points_and_contenders() {
    let runs = swept("size", &[30.0, 10.0, 30.0]).runs().unwrap();
    let order: Vec<_> = runs.iter().map(|run| (run.options.seed.unwrap(), run.at.unwrap(), run.contender)).collect();
    let round = |seed| [(seed, 10.0, 0), (seed, 10.0, 1), (seed, 30.0, 0), (seed, 30.0, 1)];
    assert_eq!(order, [round(1), round(2)].concat());
    assert_eq!(runs[7].generator, Some(Generator::rb(30, 0.5, 7)));
    assert_eq!(runs[7].options.time_limit, Some(10.0));
}

#[test]
fn fresh_instances_follow_the_seed_and_are_shared_by_the_contenders() {
    let runs = Plan { fresh_instances: true, ..swept("tightness", &[0.3]) }.runs().unwrap();
    let generators: Vec<_> = runs.iter().map(|run| run.generator.unwrap()).collect();
    assert_eq!(generators, [1, 1, 2, 2].map(|seed| Generator::rb(20, 0.3, seed)));
}

#[test]
fn a_contender_keeps_to_its_part_of_the_sweep() {
    let mut plan = swept("size", &[10.0, 30.0]);
    plan.contenders[0].within = Some((20.0, 40.0));
    let report = Report::new(&plan, &[1.0, 2.0, 3.0, 5.0].map(solved_in)).unwrap();
    let cells: Vec<_> = report.summaries.iter().map(|each| (each.contender, each.success_seconds.clone())).collect();
    assert_eq!(cells, [(1, vec![1.0, 5.0]), (0, vec![2.0]), (1, vec![3.0])]);
}

#[test]
fn impossible_plans_are_refused_with_their_reason() {
    let queens = Some(Generator::Queens { size: 8 });
    for (plan, reason) in [
        (plan(&[], 1), "contender"),
        (plan(&["a"], 0), "seed"),
        (plan(&["a"], u32::MAX), "100,000 runs"),
        (Plan { time_limit: None, ..plan(&["a"], 1) }, "budget"),
        (Plan { generator: None, ..swept("size", &[5.0]) }, "needs a generator"),
        (Plan { generator: queens, ..swept("tightness", &[0.5]) }, "queens have no tightness"),
        (swept("size", &[]), "one value"),
        (swept("mutation_rate", &[0.5, 2.0]), "mutation_rate is 2, but must be from 0 to 1"),
        (swept("population", &[10.5]), "population cannot be 10.5"),
        (swept("crossover", &[1.0]), "no numeric setting"),
        (swept("seed", &[1.0]), "number of seeds"),
        (Plan { problems: vec!["a".into(), "b".into()], ..swept("size", &[5.0]) }, "not both"),
        (swept("size", &[2.5]), "whole number"),
        (swept("tightness", &[f64::NAN]), "from 0 to 1"),
    ] {
        let error = plan.runs().unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn time_outs_stay_out_of_the_mean_and_count_as_slowest_in_the_median() {
    let summary = summary(&[solved_in(3.0), timed_out(4), solved_in(1.0), solved_in(2.0)]);
    assert_eq!((summary.solved, summary.timed_out, summary.success_rate), (3, 1, 0.75));
    assert_eq!(summary.seconds, Some(Spread { mean: 2.0, deviation: Some(1.0), min: 1.0, max: 3.0 }));
    assert_eq!(summary.median_seconds, Some(2.5));
    assert_eq!((summary.best_cost, summary.mean_cost), (ExactCost(0), 1.0));
}

#[test]
fn too_few_successes_give_no_time() {
    assert_eq!(summary(&[solved_in(1.0), timed_out(2)]).median_seconds, None);
    assert_eq!(summary(&[timed_out(2)]).seconds, None);
}

#[test]
fn a_proof_is_a_success_unless_the_least_cost_was_wanted() {
    let mut proof = measured(Status::Unsatisfiable, &[(1.0, 2)]);
    assert_eq!(summary(&[proof.clone()]).proved, 1);
    proof.settings.minimize = true;
    assert_eq!(summary(&[proof]).timed_out, 1);
}

#[test]
fn the_anytime_curve_is_the_median_of_the_runs() {
    let curves: [&[_]; 3] = [&[(1.0, 9), (4.0, 0)], &[(2.0, 7), (5.0, 2)], &[(3.0, 8), (6.0, 5)]];
    let curve = summary(&curves.map(|curve| measured(Status::Unknown, curve))).curve;
    assert_eq!(curve, [(2.0, 9.0), (3.0, 8.0), (4.0, 7.0), (5.0, 2.0), (6.0, 2.0)]);
}

#[test]
fn time_left_goes_by_earlier_rounds_or_else_by_the_limit() {
    let left = |seen: &[Measurement]| Report::new(&plan(&["a", "b"], 2), seen).unwrap().seconds_left;
    assert_eq!(left(&[]), Some(40.0));
    assert_eq!(left(&[solved_in(1.0)]), Some(21.0));
    assert_eq!(left(&[1.0, 3.0, 2.0].map(solved_in)), Some(3.0));
}

#[test]
fn csv_keeps_labels_as_text_and_leaves_missing_times_empty() {
    let report = Report::new(&plan(&["=1+1", "a,\"b\"\n"], 1), &[solved_in(0.5), timed_out(4)]).unwrap();
    let runs = "title,contender,seed,status,timed_out,cost,seconds,generations,evaluations,atoll_version,input_hash\r\n\
        test,'=1+1,1,solved,false,0,0.5,3,40,,\r\n\
        test,\"a,\"\"b\"\" \",1,unknown,true,4,10,3,40,,\r\n";
    assert_eq!(report.runs_csv(), runs);
    assert!(report.summary_csv().ends_with(",1,0,0,1,0,4,4,,,,,,,,,,\r\n"));
}

#[test]
fn every_classroom_preset_fits_a_minute_and_every_published_figure_has_a_run() {
    for Preset { name, classroom, full, .. } in presets() {
        assert!(Report::new(&classroom, &[]).unwrap().seconds_left.unwrap() <= 50.0, "{name}");
        let runs = full.runs().unwrap();
        for (index, contender) in full.contenders.iter().enumerate() {
            let has_run = |row: &Published| runs.iter().any(|run| run.contender == index && run.at == Some(row.at));
            assert!(contender.published.iter().all(has_run), "{name}");
        }
    }
}

#[test]
fn a_column_of_the_paper_goes_from_times_to_best_fitness() {
    let psc = &presets()[0].full.contenders[3].published;
    let cell = |row: usize| (psc[row].at, psc[row].success_rate, psc[row].best_cost, psc[row].seconds);
    assert_eq!(cell(7), (0.4, Some(0.58), Some(0), Some(46.77)));
    assert_eq!(cell(9), (0.5, Some(0.0), Some(14), None));
    assert_eq!(cell(11), (0.6, Some(0.0), Some(24), None));
}

#[test]
fn probabilities_are_summed_up_as_probabilities() {
    let reached = |objective, probability| Measurement {
        objective: Some(objective),
        objective_sense: Some(crate::model::Sense::Minimize),
        probability: Some(probability),
        ..solved_in(1.0)
    };
    let comparison = Report::new(&plan(&["a"], 2), &[reached(693_147_181, 0.25), reached(0, 0.5)]).unwrap();
    assert_eq!(column(&comparison.summary_csv(), "best_probability"), ["0.5"]);
    assert_eq!(column(&comparison.summary_csv(), "mean_probability"), ["0.375"]);
    assert_eq!(column(&comparison.runs_csv(), "probability"), ["0.25", "0.5"]);
}

#[test]
fn objectives_are_summed_up_in_their_own_sense() {
    let reached = |status, objective: Option<i64>, bound| Measurement {
        objective,
        objective_bound: Some(bound),
        objective_sense: Some(crate::model::Sense::Maximize),
        objective_curve: objective.map(|value| (1.0, value)).into_iter().collect(),
        ..measured(status, &[(1.0, objective.is_none().into())])
    };
    let runs = [
        reached(Status::Solved, Some(4), 12),
        reached(Status::Optimal, Some(9), 9),
        reached(Status::Unknown, None, 20),
    ];
    let comparison = Report::new(&plan(&["a"], 3), &runs).unwrap();
    let json = serde_json::to_value(&comparison).unwrap();
    let fields =
        ["solved", "proved", "timed_out", "best_objective", "mean_objective", "median_objective", "objective_bound"];
    assert_eq!(fields.map(|field| json["summaries"][0][field].as_f64().unwrap()), [2.0, 1.0, 2.0, 9.0, 6.5, 4.0, 9.0]);
    assert_eq!(comparison.summaries[0].objective.as_ref().unwrap().objective_curve, [(1.0, 4.0)]);
    assert_eq!((json["runs"][0]["objective"].as_i64(), json["runs"][0]["cost"].as_u64()), (Some(4), Some(0)));
    assert_eq!(column(&comparison.runs_csv(), "objective"), ["4", "9", ""]);
    assert_eq!(column(&comparison.runs_csv(), "objective_bound"), ["12", "9", "20"]);
}

#[test]
fn a_swept_setting_replaces_the_contenders_own_on_every_problem() {
    let mut plan =
        Plan { generator: None, problems: vec!["p".into(), "q".into()], ..swept("mutation_rate", &[0.3, 0.0]) };
    plan.contenders.pop();
    plan.contenders[0].options.mutation_rate = Some(1.0);
    let runs = plan.runs().unwrap();
    let seen = runs.iter().map(|run| (run.options.seed.unwrap(), run.problem, run.options.mutation_rate.unwrap()));
    assert!(seen.eq([1, 2].into_iter().flat_map(|seed| [
        (seed, 0, 0.0),
        (seed, 0, 0.3),
        (seed, 1, 0.0),
        (seed, 1, 0.3)
    ])));
    let table = Report::new(&plan, &[1.0, 2.0, 3.0, 4.0, 5.0].map(solved_in)).unwrap().summary_csv();
    assert_eq!(column(&table, "title"), ["p", "p", "q", "q"]);
    assert_eq!(column(&table, "mutation_rate"), ["0", "0.3", "0", "0.3"]);
    assert_eq!(column(&table, "mean_seconds"), ["3", "2", "3", "4"]);

    plan.contenders[0].options.method = Some(crate::Method::Backtrack);
    assert!(plan.runs().unwrap_err().to_string().contains("no contender's method uses mutation_rate"));
}

#[test]
fn with_a_target_only_meeting_it_is_success_and_effort_has_three_measures() {
    let run = |meets: bool, generation: u32, cost| {
        let gain = |generation: u32, cost| Gain {
            generation,
            evaluations: 10 * u64::from(generation + 1),
            cost: ExactCost(cost),
            objective: None,
        };
        let (improvements, evaluations) =
            (vec![gain(0, 9), gain(generation, cost)], Some(gain(generation, 0).evaluations));
        Measurement { meets_target: Some(meets), generations: generation, evaluations, improvements, ..timed_out(cost) }
    };
    let summary = summary(&[run(true, 2, 3), run(false, 9, 5), run(true, 4, 2)]);
    assert_eq!((summary.timed_out, summary.proved), (1, 0));
    assert_eq!((summary.median_generations, summary.median_evaluations), (Some(4.0), Some(50.0)));
    assert_eq!(summary.curve_by_generations, [(0.0, 9.0), (4.0, 3.0), (9.0, 3.0)]);
    assert_eq!(summary.curve_by_evaluations, [(10.0, 9.0), (50.0, 3.0), (100.0, 3.0)]);
}
