//! The bounds against optima that brute force or the engine alone has proved.

use super::*;
use crate::exact::compile::{Compilation, Compiled, Purpose};
use crate::exact::engine::{Reached, Tactics, ValueChoice, VariableChoice};
use crate::kernel::random::{Random, Stream};
use crate::model::Sense;
use crate::testing::classics::{Classics, read};
use crate::testing::models::{KINDS, Models, seeds, solutions};

fn bound(problem: &Arc<Problem>, best: Option<Value>) -> Option<Value> {
    let mut bound = StructuralBound::default();
    bound.read(problem);
    bound.work_on(best, 1_000_000_000);
    bound.least_loss
}

/// The least loss, by the engine without its relaxation.
fn optimum(problem: &Arc<Problem>) -> Option<Value> {
    let compiled = Compilation::new(problem.clone(), Purpose::Solve, crate::exact::ENGINE_BYTES).run(Work::MAX);
    let (Compiled { mut engine, mapping }, mut best) = (compiled.unwrap(), None);
    let (variables, values) = (VariableChoice::Alternating, ValueChoice::Guided);
    let tactics = Tactics { variables, values, learning: true, restarts: true };
    while engine.solve(&tactics, Work::MAX, &mut Stream::new(1, 0, 0)) == Reached::Solution {
        let loss = *best.insert(mapping.objective.unwrap().value(&engine.values()));
        engine.improve_on(mapping.objective.unwrap(), loss);
    }
    best
}

#[test]
fn a_tour_in_any_statement_is_bounded_by_its_optimum() {
    for seed in seeds(10) {
        let texts = Classics::new(seed).tours(6 + seed as usize % 4, seed % 2 == 0);
        let least = optimum(&read(&texts[0]));
        texts.iter().for_each(|text| assert_eq!(bound(&read(text), least.map(|it| it + 1)), least, "{text}"));
    }
}

#[test]
fn what_only_some_positions_cost_or_forbid_is_not_taken_for_a_property_of_arcs() {
    let rests = [
        "x[2] + x[3] > 4 and x[4] + x[5] > 4\nminimize sum(d[x[i]][x[(i + 1) % n]] for i in 0..n-1)",
        "x[2] > 3\nx[4] > 3\nminimize sum(d[x[i]][x[i + 1]] for i in 0..n-2)",
        "minimize sum(d[x[i]][x[(i + 1) % n]] for i in 0..n-1) - 90 * (x[0] = 1 and x[1] = 2)",
        "minimize sum(d[x[i]][x[(i + 1) % n]] for i in 0..n-1) - 20 * max(x[0], x[1], x[2])",
        "maximize sum(d[x[i]][x[i + 1]] for i in 0..n-2)",
    ];
    for (seed, rest) in seeds(20).zip(rests.iter().cycle()) {
        let text = Classics::new(seed).tours(7, seed % 2 == 0).swap_remove(2);
        let problem = read(&format!("{}{rest}", text.split("minimize").next().unwrap()));
        assert!(bound(&problem, None) <= optimum(&problem), "seed {seed}");
    }
}

#[test]
fn routes_and_schedules_are_never_bounded_above_their_optimum() {
    let mut tight = 0;
    for seed in seeds(12) {
        let mut classics = Classics::new(seed);
        let texts = [
            classics.routes(7, false),
            classics.job_shops(4, "minimize max(finish)"),
            classics.job_shops(3, "minimize sum((j + 1) * max(0, finish[j] - 9) for j in 0..n-1)"),
            classics.job_shops(3, "maximize min(99 - finish[j] for j in 0..n-1)"),
            classics.flexible_shops(3),
            classics.projects(7, ""),
            classics.projects(6, "start(e[2]) - start(e[1]) <= 1"),
        ];
        for text in texts.concat() {
            let (bound, optimum) = (bound(&read(&text), None), optimum(&read(&text)));
            assert!(bound.is_some() && (optimum.is_none() || bound <= optimum), "{bound:?} {optimum:?} {text}");
            tight += u64::from(bound == optimum);
        }
    }
    assert!(tight > 3 * seeds(12).count() as u64, "{tight}");
}

#[test]
fn a_load_counts_with_its_head_and_tail_and_energy_with_its_capacity() {
    let shop = "for j in 0..2, k in 0..2: event e[j][k] from 0 to 99 duration [2 + j, 10, 7 - j][k]
        for j in 0..2, k in 0..1: e[j][k] {before, meets} e[j][k + 1]
        nooverlap(e[j][1] for j in 0..2)\nminimize max(end(e))";
    assert_eq!(bound(&read(shop), None), Some(2 + 30 + 5));
    let tasks = "for i in 0..6: event e[i] from 3 to 99 duration 5\n";
    let with =
        |height: Value| read(&format!("{tasks}cumulative(e, [{height} for i in 0..6], 4)\nminimize max(end(e))"));
    assert_eq!([2, 3].map(|height| bound(&with(height), None)), [Some(3 + 18), Some(3 + 35)]);
}

#[test]
fn machines_that_tasks_choose_among_share_their_load() {
    for text in Classics::new(1).flexible_shops(12) {
        // No job of two tasks is longer than 18.
        assert!(bound(&read(&text), None) > Some(30), "{text}");
    }
}

#[test]
fn assignments_and_exclusions_are_bounded_by_their_optimum() {
    for seed in seeds(30) {
        let mut random = Stream::new(seed, 0, 0);
        let costs: Vec<Vec<Value>> = (0..7).map(|_| (0..7).map(|_| random.below(40) as Value - 9).collect()).collect();
        let sense = ["minimize", "maximize"][seed as usize % 2];
        let rests = [
            "var x[6] in 0..6\nalldifferent(x)\nx[1] != 2\nGOAL sum(c[i][x[i]] for i in 0..5)",
            "var x[7][3] in 0..1\nfor i in 0..6: sum(x[i]) <= 1\n\
             for i, j in 0..6, k in 0..2 where i < j and c[i][j] % 3 != k: x[i][k] + x[j][k] <= 1\n\
             maximize sum(abs(c[i][k]) * x[i][k] for i in 0..6, k in 0..2)",
            "var x[7] in 0..1\nfor i, j in 0..6 where i < j and c[i][j] > 3: x[i] = 1 or x[j] = 1\n\
             minimize sum((10 + c[i][i]) * x[i] for i in 0..6)",
        ];
        for rest in rests {
            let problem = read(&format!("let c = {costs:?}\n{}", rest.replace("GOAL", sense)));
            assert_eq!(bound(&problem, None), optimum(&problem), "seed {seed}: {rest}");
        }
    }
}

#[test]
fn no_bound_passes_the_optimum_of_a_random_model() {
    let mut bounded = 0;
    for seed in seeds(1500) {
        let mut models = Models::new(seed);
        let kinds: Vec<_> = (0..1 + seed % 3).map(|_| models.random.below(KINDS)).collect();
        let problem = Arc::new(models.small(&kinds, true));
        let Some(bound) = bound(&problem, None) else { continue };
        let sign = if problem.objective().unwrap().sense == Sense::Minimize { 1 } else { -1 };
        assert!(solutions(&problem).iter().all(|it| sign * it.1.unwrap() >= bound), "seed {seed}: {problem:?}");
        bounded += 1;
    }
    assert!(bounded > 100, "{bounded}");
}
