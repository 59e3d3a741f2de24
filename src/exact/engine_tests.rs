//! The engine against brute force: its explanations, its counts, its optima, its scopes and its cores.

use super::compile::{Compilation, Compiled, Purpose};
use super::engine::{Settled, Tactics, ValueChoice, VariableChoice};
use super::*;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::{Gene, Problem, Sense, Value};
use crate::testing::models::{KINDS, Models, seeds, solutions};
use std::sync::Arc;

const LEARNING: Tactics =
    Tactics { variables: VariableChoice::Activity, values: ValueChoice::Greedy(0.5), learning: true, restarts: true };

fn compiled(problem: &Problem, purpose: Purpose, most_bytes: usize) -> Compiled {
    Compilation::new(Arc::new(problem.clone()), purpose, most_bytes).run(Work::MAX).unwrap()
}

fn mixed(seed: u64, has_objective: bool) -> (Problem, Stream) {
    let mut models = Models::new(seed);
    let kinds: Vec<_> = (0..1 + seed % 3).map(|_| models.random.below(KINDS)).collect();
    (models.small(&kinds, has_objective), models.random)
}

/// The engine's values under an assignment, if it has any.
fn extend(Compiled { engine, mapping }: &mut Compiled, genes: &[Gene], random: &mut Stream) -> Option<Arc<[Value]>> {
    (engine.settle(Work::MAX) == Settled::Consistent).then_some(())?;
    engine.enter();
    for (variable, &gene) in genes.iter().enumerate() {
        let (view, value) = (mapping.views[variable], mapping.problem.variables()[variable].domain.value(gene));
        engine.assume(view.at_least(value));
        engine.assume(view.at_most(value));
    }
    let values = (engine.solve(&LEARNING, Work::MAX, random) == Reached::Solution).then(|| engine.values());
    engine.leave();
    values
}

/// With one constraint in the problem, its solutions are all that a reason can be held against.
#[test]
fn every_explanation_follows_from_its_constraint() {
    let mut checked = [0; KINDS];
    for seed in seeds(12 * KINDS as u64) {
        let (mut models, kind) = (Models::new(seed), seed as usize % KINDS);
        let problem = models.small(&[kind], seed % 5 == 0);
        let purpose = if seed % 7 == 0 { Purpose::Explain } else { Purpose::Solve };
        let (mut compiled, random) = (compiled(&problem, purpose, ENGINE_BYTES), &mut models.random);
        let extended = |(genes, _): &(Vec<Gene>, _)| {
            let mut switched = compiled.clone();
            switched.mapping.switches.iter().for_each(|&switch| switched.engine.assume(switch));
            extend(&mut switched, genes, random).unwrap_or_else(|| panic!("seed {seed} loses {genes:?} of {problem:?}"))
        };
        let mut all: Vec<_> = solutions(&problem).iter().map(extended).collect();
        if purpose == Purpose::Explain {
            compiled.engine.enter();
            compiled.engine.assume(!compiled.mapping.switches[0]);
            assert_eq!(compiled.engine.solve(&LEARNING, Work::MAX, random), Reached::Solution, "seed {seed}");
            all.push(compiled.engine.values());
            compiled.engine.leave();
        }
        for _ in 0..if compiled.engine.settle(Work::MAX) == Settled::Consistent { 20 } else { 0 } {
            checked[kind] += compiled.engine.check_explanations(&all, random);
        }
    }
    assert!(checked.iter().all(|&reasons| reasons > 10), "{checked:?}");
}

fn listed(problem: &Problem, tactics: &Tactics, most_bytes: usize, random: &mut Stream) -> Vec<Vec<Gene>> {
    let (Compiled { mut engine, mapping }, mut found) = (compiled(problem, Purpose::Enumerate, most_bytes), Vec::new());
    engine.enumerate();
    loop {
        // Short budgets make it pause everywhere.
        match engine.solve(tactics, engine.work() + 300, random) {
            Reached::Solution => found.push(mapping.genes(&engine.values())),
            Reached::End => return found,
            Reached::WorkLimit => continue,
        }
        engine.skip_solution();
    }
}

#[test]
fn circuits_and_lookups_without_room_for_their_literals_keep_their_solutions_and_reasons() {
    const TOO_LITTLE_FOR_36_ITEMS: usize = 7000;
    let texts = [
        "var x[6] in 0..5\ncircuit(x)",
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[6]'> 0..5 </array></variables>\
         <constraints><circuit> x[] </circuit></constraints></instance>",
        "let d = [[(7 * i + j * j) % 9 for j in 0..5] for i in 0..5]\nvar x[3] in -1..6\nd[x[0]][x[1]] > 2 * d[x[2]][x[0]]",
    ];
    for text in texts {
        let (problem, mut random) = (crate::testing::classics::read(text), Stream::new(1, 0, 0));
        let expected = solutions(&problem);
        let mut found = listed(&problem, &LEARNING, TOO_LITTLE_FOR_36_ITEMS, &mut random);
        found.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        assert!(found.iter().eq(expected.iter().map(|it| &it.0)), "{} of {} in {text}", found.len(), expected.len());
        let mut compiled = compiled(&problem, Purpose::Solve, TOO_LITTLE_FOR_36_ITEMS);
        assert!(compiled.engine.trail().variables() < 30, "{text}");
        let all: Vec<_> =
            found.iter().map(|genes| extend(&mut compiled.clone(), genes, &mut random).unwrap()).collect();
        assert!((0..100).map(|_| compiled.engine.check_explanations(&all, &mut random)).sum::<usize>() > 50, "{text}");
    }
}

#[test]
fn sums_that_must_differ_keep_their_solutions_and_reasons() {
    let texts = [
        "var x[4] in 0..4\nx[0] + x[1] != 2 * x[2]\nx[1] - x[2] != x[3] + 1\nx[0] + x[1] + x[2] != 3 * x[3]",
        "var x[4] in 0..3\nalldifferent(3 * x[0] + x[1], 4 * x[1] - x[2], 2 * x[2] + 2 * x[3], x[0] + x[3])",
        "var x[3] in -2..2\nvar b[2] in 0..1\nx[0] + 2 * b[0] != x[1] - b[1]\nx[2] > 0 or x[0] + x[1] != x[2]\nx[1] != 0",
    ];
    for text in texts {
        let (problem, mut random) = (crate::testing::classics::read(text), Stream::new(1, 0, 0));
        let mut found = listed(&problem, &LEARNING, ENGINE_BYTES, &mut random);
        found.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        assert!(found.iter().eq(solutions(&problem).iter().map(|it| &it.0)), "{text}");
        let mut compiled = compiled(&problem, Purpose::Solve, ENGINE_BYTES);
        let all: Vec<_> =
            found.iter().map(|genes| extend(&mut compiled.clone(), genes, &mut random).unwrap()).collect();
        assert!((0..100).map(|_| compiled.engine.check_explanations(&all, &mut random)).sum::<usize>() > 50, "{text}");
    }
}

#[test]
fn a_sum_that_must_differ_removes_a_value_from_the_middle_of_a_domain() {
    let text = "var x[4] in 0..9\nx[0] + x[1] != 2 * x[2]\nx[2] = 5 or x[3] > 7";
    let Compiled { mut engine, mapping } =
        compiled(&crate::testing::classics::read(text), Purpose::Solve, ENGINE_BYTES);
    for (view, value) in [(mapping.views[0], 3), (mapping.views[1], 7)] {
        engine.assume(view.at_least(value));
        engine.assume(view.at_most(value));
    }
    assert_eq!(engine.settle(Work::MAX), Settled::Consistent);
    assert_eq!(engine.proved_low(mapping.views[3]), 8);
}

#[test]
fn short_all_differents_that_cover_too_large_a_clique_are_refuted_without_a_decision() {
    for (variables, length) in [(9, 3), (12, 4)] {
        let mut text = format!("var x[{variables}] in 2..{variables}\n");
        for (first, step) in (0..variables).flat_map(|first| (1..variables / 2 + 1).map(move |step| (first, step))) {
            let places = (0..length - 1).chain([length - 2 + step]);
            let terms: Vec<_> = places.map(|place| format!("x[{}]", (first + place) % variables)).collect();
            text += &format!("alldifferent({})\n", terms.join(", "));
        }
        let mut engine = compiled(&crate::testing::classics::read(&text), Purpose::Solve, ENGINE_BYTES).engine;
        assert_eq!(engine.solve(&LEARNING, 1_000_000, &mut Stream::new(1, 0, 0)), Reached::End, "{text}");
        assert_eq!(engine.decisions, 0);
    }
}

#[test]
fn an_overbooking_of_sums_or_tuples_is_refuted_without_a_decision() {
    let timetable = |rule: &str| {
        let head =
            "var day[30] in 0..4\nvar hour[30] in 0..2\nvar room[30] in 0..2\nfor c in 0..15: [9, 2, 5][room[c]] > 5\n";
        format!("{head}alldifferent({rule} for c in 0..29)")
    };
    let lists: String = (0..7).map(|course| format!("<list> slot[{course}] room[{course}] </list>")).collect();
    let tuples = format!(
        "<instance format='XCSP3' type='CSP'><variables><array id='slot' size='[7]'> 1 3 8 </array>\
         <array id='room' size='[7]'> 0 5 </array></variables><constraints><allDifferent>{lists}</allDifferent></constraints></instance>"
    );
    for text in
        [timetable("9 * day[c] + 3 * hour[c] + room[c]"), timetable("9000 * room[c] - 5 * day[c] - hour[c]"), tuples]
    {
        let mut engine = compiled(&crate::testing::classics::read(&text), Purpose::Solve, ENGINE_BYTES).engine;
        assert_eq!(engine.solve(&LEARNING, 5_000_000, &mut Stream::new(1, 0, 0)), Reached::End, "{text}");
        assert_eq!(engine.decisions, 0, "{text}");
    }
}

#[test]
fn it_lists_exactly_the_solutions_and_proves_the_optimum() {
    let mut satisfiable = 0;
    for seed in seeds(1200) {
        let (problem, mut random) = mixed(seed, true);
        let expected = solutions(&problem);
        let variables = [VariableChoice::Activity, VariableChoice::Alternating][seed as usize % 2];
        let tactics = Tactics { variables, learning: seed % 4 != 0, ..LEARNING };
        // With little room, constraints fall back on their last resorts.
        let most_bytes = if seed % 11 == 0 { 9000 } else { ENGINE_BYTES };
        let mut found = listed(&problem, &tactics, most_bytes, &mut random);
        found.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        assert!(
            found.iter().eq(expected.iter().map(|it| &it.0)),
            "seed {seed}: {} of {} in {problem:?}",
            found.len(),
            expected.len()
        );

        let (Compiled { mut engine, mapping }, mut best) = (compiled(&problem, Purpose::Solve, ENGINE_BYTES), None);
        let sign = if problem.objective().unwrap().sense == Sense::Minimize { 1 } else { -1 };
        let tactics = match seed % 5 {
            0 => Tactics { variables: VariableChoice::Costliest, values: ValueChoice::Optimistic, ..tactics },
            1 => Tactics { variables: VariableChoice::Construction, values: ValueChoice::BestBound, ..tactics },
            _ => tactics,
        };
        while engine.solve(&tactics, Work::MAX, &mut random) == Reached::Solution {
            let (values, objective) = (engine.values(), mapping.objective.unwrap());
            best = Some(objective.value(&values));
            assert_eq!(problem.score(&mapping.genes(&values)).objective, best.map(|loss| sign * loss), "seed {seed}");
            engine.improve_on(objective, objective.value(&values));
        }
        assert_eq!(best, expected.iter().map(|it| sign * it.1.unwrap()).min(), "seed {seed}: {problem:?}");
        satisfiable += u64::from(best.is_some());
    }
    assert!(5 * satisfiable > seeds(1200).count() as u64, "only {satisfiable} models have a solution");
}

#[test]
fn a_scope_leaves_no_trace() {
    for seed in seeds(150) {
        let (problem, mut random) = mixed(seed, false);
        let mut compiled = compiled(&problem, Purpose::Solve, ENGINE_BYTES);
        for genes in crate::testing::assignments(&problem) {
            let holds = problem.score(&genes).cost.0 == 0;
            assert_eq!(
                extend(&mut compiled, &genes, &mut random).is_some(),
                holds,
                "seed {seed}: {genes:?} in {problem:?}"
            );
        }
    }
}

#[test]
fn a_core_is_a_contradiction_and_an_assignment_satisfies_what_was_asked() {
    let mut contradictions = 0;
    for seed in seeds(200) {
        let mut models = Models::new(seed);
        let kinds: Vec<_> = (0..4).map(|_| models.random.below(KINDS)).collect();
        let problem = models.small(&kinds, false);
        let violated =
            |genes: &[Gene]| problem.score(genes).violations.iter().fold(0, |set, it| set | 1 << it.constraint);
        let violations: Vec<usize> = crate::testing::assignments(&problem).map(|genes| violated(&genes)).collect();
        let mut subsets = Subsets::new(Arc::new(problem.clone()));
        for asked in (0..16).rev() {
            subsets.ask((0..4).filter(|constraint| asked >> constraint & 1 == 1).collect());
            match std::iter::repeat_with(|| subsets.run(5000)).flatten().next().unwrap() {
                Verdict::Holds(genes) => assert_eq!(violated(&genes) & asked, 0, "seed {seed}"),
                Verdict::Contradiction(core) => {
                    let core = core.iter().fold(0, |set, constraint| set | 1 << constraint);
                    assert!(
                        core & !asked == 0 && violations.iter().all(|set| set & core != 0),
                        "seed {seed}: {problem:?}"
                    );
                    contradictions += 1;
                }
            }
        }
    }
    assert!(contradictions > 100);
}

/// Larger models restart, minimise and delete clauses. Without learning the engine does none of that.
#[test]
fn learning_proves_the_same_optimum_as_plain_search() {
    let mut compared = 0;
    for seed in seeds(40) {
        let mut models = Models::new(seed);
        let problem = models.large(12, 10);
        let optima = [true, false].map(|learning| {
            let (Compiled { mut engine, mapping }, mut best) = (compiled(&problem, Purpose::Solve, ENGINE_BYTES), None);
            let tactics = Tactics { learning, restarts: learning, variables: VariableChoice::Alternating, ..LEARNING };
            loop {
                match engine.solve(&tactics, 20_000_000, &mut models.random) {
                    Reached::Solution => best = problem.score(&mapping.genes(&engine.values())).objective,
                    Reached::End => return Some(best),
                    Reached::WorkLimit => return None,
                }
                engine.improve_on(mapping.objective.unwrap(), best.expect("a solution has an objective"));
            }
        });
        if let [Some(learned), Some(plain)] = optima {
            assert_eq!(learned, plain, "seed {seed}");
            compared += 1;
        }
    }
    assert!(2 * compared > seeds(40).count());
}

/// Domains this wide are not encoded, so the terms are compared in pairs, or another propagator counts their values.
#[test]
fn different_values_are_counted_in_wide_domains_as_in_narrow_ones() {
    let count = |greatest: Value, demand: &str| {
        let text = format!(
            "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[4]'> 0..{greatest} </array>\
             <var id='n'> 0..3 </var></variables><constraints><nValues><list> x[] </list>{demand}</nValues>\
             <sum><list> x[] </list><condition>(le,5)</condition></sum></constraints></instance>"
        );
        crate::count(&crate::read(text.as_bytes(), &Default::default()).unwrap()).unwrap()
    };
    for except in ["", "<except> 1 </except>"] {
        for condition in ["eq,n", "eq,2", "ge,3", "le,1", "eq,4"] {
            let demand = format!("{except}<condition>({condition})</condition>");
            assert_eq!(count(999_999, &demand), count(5, &demand), "{demand}");
        }
    }
}

/// Flags in three rows of four, with a demand on each row and each column, and a cost for each flag.
fn flags(rows: &str, columns: &str, costs: &[Value]) -> Problem {
    let terms: Vec<_> =
        costs.iter().enumerate().map(|(at, cost)| format!("{cost} * x[{}][{}]", at / 4, at % 4)).collect();
    let text = format!(
        "var x[3][4] in 0..1
        for i in 0..2: sum(x[i][j] for j in 0..3) {rows}
        for j in 0..3: sum(x[i][j] for i in 0..2) {columns}
        minimize 0 + ({})",
        terms.join(") + (")
    );
    crate::read(text.as_bytes(), &Default::default()).unwrap()
}

#[test]
fn of_terms_that_exclude_each_other_only_the_best_counts_in_the_bound() {
    let bound = |rows: &str, costs: [Value; 12]| {
        let Compiled { engine, mapping } = compiled(&flags(rows, "<= 3", &costs), Purpose::Solve, ENGINE_BYTES);
        engine.proved_low(mapping.objective.unwrap())
    };
    let costs = [5, 3, 9, 4, 20, 70, 10, 30, 800, 600, 700, 900];
    assert_eq!(bound("= 1", costs), 3 + 10 + 600);
    assert_eq!(bound("<= 1", costs.map(|cost| -cost)), -9 - 70 - 900);
}

#[test]
fn grouping_exclusive_terms_keeps_the_optimum() {
    for seed in seeds(40) {
        let (mut random, demands) = (Stream::new(seed, 0, 0), ["= 1", "<= 1", ">= 3", "= 3", "<= 2"]);
        let costs: Vec<Value> = (0..12).map(|_| random.below(19) as Value - 9).collect();
        let problem = flags(demands[seed as usize % 4], demands[1 + random.below(4)], &costs);
        let (Compiled { mut engine, mapping }, mut best) = (compiled(&problem, Purpose::Solve, ENGINE_BYTES), None);
        while engine.solve(&LEARNING, Work::MAX, &mut random) == Reached::Solution {
            best = problem.score(&mapping.genes(&engine.values())).objective;
            engine.improve_on(mapping.objective.unwrap(), best.unwrap());
        }
        assert_eq!(best, solutions(&problem).iter().filter_map(|it| it.1).min(), "seed {seed}");
    }
}

#[test]
fn a_table_becomes_an_equation_only_if_it_lists_every_sum() {
    let count = |is_listed: fn(Value, Value) -> bool| {
        let pairs = (0..50).flat_map(|x| (0..50).map(move |y| (x, y))).filter(|&(x, y)| is_listed(x, y));
        let rows: String = pairs.map(|(x, y)| format!("({x},{},{y})", x + y)).collect();
        let text = format!(
            "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[3]'> 0..49 </array></variables>\
             <constraints><extension><list> x[] </list><supports>{rows}</supports></extension></constraints></instance>"
        );
        let problem = crate::read(text.as_bytes(), &Default::default()).unwrap();
        let has_literals_for_values = compiled(&problem, Purpose::Solve, ENGINE_BYTES).engine.trail().variables() > 50;
        (listed(&problem, &LEARNING, ENGINE_BYTES, &mut Stream::new(1, 0, 0)).len(), has_literals_for_values)
    };
    assert_eq!(count(|_, _| true), (50 * 51 / 2, false));
    assert_eq!(count(|x, y| (x, y) != (7, 9)), (50 * 51 / 2 - 1, true));
}
