//! The relaxation against brute force: its bounds, its reasons, and the optima that a search with it proves.

use super::*;
use crate::exact::compile::{Compilation, Compiled, Purpose};
use crate::exact::engine::{Reached, Settled, Tactics, ValueChoice, VariableChoice};
use crate::kernel::random::{Random, Stream};
use crate::model::{Problem, Sense};
use crate::testing::classics::read;
use crate::testing::linear::linear_model;
use crate::testing::models::{KINDS, Models, seeds, solutions};

const RELAXED: Tactics =
    Tactics { variables: VariableChoice::Fractional, values: ValueChoice::Relaxed, learning: true, restarts: true };

/// The engine with its relaxation, and that one's bound at the root.
fn relaxed(problem: &Arc<Problem>) -> Option<(Compiled, Value)> {
    let mut compiled = Compilation::new(problem.clone(), Purpose::Solve, crate::exact::ENGINE_BYTES).run(Work::MAX)?;
    (compiled.engine.settle(Work::MAX) == Settled::Consistent).then_some(())?;
    let mut relaxation = Relaxation::new(&compiled.engine, compiled.mapping.objective?, &mut 0)?;
    let (bound, _) = relaxation.solve_root(Work::MAX, &mut 0);
    compiled.engine.set_relaxation(relaxation);
    Some((compiled, bound.unwrap_or(Value::MIN)))
}

fn model(seed: u64) -> Arc<Problem> {
    let mut models = Models::new(seed);
    let kinds: Vec<_> = (0..1 + seed % 3).map(|_| models.random.below(KINDS)).collect();
    if seed.is_multiple_of(2) { read(&linear_model(seed)) } else { Arc::new(models.small(&kinds, true)) }
}

#[test]
fn it_finds_the_bounds_that_are_worked_by_hand() {
    let bound = |text: &str| relaxed(&read(text)).unwrap().1;
    let items = "var x[3] in 0..1\n11 * x[0] + 19 * x[1] + 30 * x[2] <= 45\n";
    assert_eq!(bound(&format!("{items}maximize 60 * x[0] + 100 * x[1] + 120 * x[2]")), -220);
    assert_eq!(bound("var x[5] in 0..1\nfor i in 0..4: x[i] = 1 or x[(i + 1) % 5] = 1\nminimize 2 * sum(x) + x[0]"), 6);
    let costs = "let c = [[1, 2, 9], [1, 5, 9], [1, 7, 20]]\nvar x[3] in 0..2\n";
    assert_eq!(bound(&format!("{costs}alldifferent(x)\nminimize sum(c[i][x[i]] for i in 0..2)")), 12);
    // No more than four items fit, though four and a half would.
    let knapsack = "var x[12] in 0..1\nsum((100 + i) * x[i] for i in 0..11) <= 470\n";
    assert_eq!(bound(&format!("{knapsack}maximize sum((200 + i) * x[i] for i in 0..11)")), -838);
}

#[test]
fn no_bound_passes_the_optimum_and_a_search_that_pauses_everywhere_proves_it() {
    let mut raised = 0;
    for seed in seeds(600) {
        let (problem, mut random) = (model(seed), Stream::new(seed, 0, 0));
        let Some((Compiled { mut engine, mapping }, bound)) = relaxed(&problem) else { continue };
        let sign = if problem.objective().unwrap().sense == Sense::Minimize { 1 } else { -1 };
        let least = solutions(&problem).iter().map(|it| sign * it.1.unwrap()).min();
        assert!(least.is_none_or(|least| bound <= least), "seed {seed}: {problem:?}");
        let (objective, mut best) = (mapping.objective.unwrap(), None);
        raised += u64::from(bound > engine.proved_low(objective));
        loop {
            match engine.solve(&RELAXED, engine.work() + 500, &mut random) {
                Reached::Solution => engine.improve_on(objective, *best.insert(objective.value(&engine.values()))),
                Reached::End => break,
                Reached::WorkLimit => {}
            }
        }
        assert_eq!(best, least, "seed {seed}: {problem:?}");
    }
    assert!(10 * raised > seeds(600).count() as u64, "it raised only {raised} bounds");
}

#[test]
fn every_explanation_holds_for_all_solutions_within_the_objectives_limit() {
    let mut checked = 0;
    for seed in seeds(200) {
        let Some((Compiled { mut engine, mapping }, _)) = relaxed(&model(seed)) else { continue };
        let (objective, random) = (mapping.objective.unwrap(), &mut Stream::new(seed, 0, 0));
        let (mut lister, mut all) = (engine.clone(), Vec::new());
        let plain = Tactics { variables: VariableChoice::Activity, values: ValueChoice::Least, ..RELAXED };
        lister.enumerate();
        while lister.solve(&plain, Work::MAX, random) == Reached::Solution {
            all.push(lister.values());
            lister.skip_solution();
        }
        let Some(limit) =
            (0..4).filter_map(|_| all.get(random.below(all.len().max(1)))).map(|it| objective.value(it)).min()
        else {
            continue;
        };
        all.retain(|values| objective.value(values) <= limit);
        engine.assume(objective.at_most(limit));
        assert_eq!(engine.settle(Work::MAX), Settled::Consistent);
        checked += (0..10).map(|_| engine.check_explanations(&all, random)).sum::<usize>();
    }
    assert!(checked > 1000, "{checked}");
}
