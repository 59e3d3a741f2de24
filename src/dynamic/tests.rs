//! Runs that go on from an earlier result: against brute force, and on changes such as users make.

use crate::model::{Assignment, Changes, Expr, Gene, NamedValue, Objective, Op, Problem, Sense};
use crate::run::{Method, Options, Outcome, SolveError, Status, solve};
use crate::testing::{assignments, for_all, problems};
use crate::{Generator, Start};

fn read(text: &str) -> Problem {
    crate::read(text.as_bytes(), &Default::default()).unwrap()
}

fn seeded(seed: u64) -> Options {
    Options { seed: Some(seed), generations: Some(2000), slaves: Some(2), ..Options::default() }
}

fn go_on(problem: &Problem, earlier: &Assignment, options: Options) -> Outcome {
    solve(problem, &Options { from: Some(earlier.clone().into()), ..options }).unwrap()
}

fn integers(values: &[(&str, i64)]) -> Assignment {
    Assignment(values.iter().map(|&(name, value)| (name.into(), NamedValue::Integer(value))).collect())
}

fn distance(one: &[Gene], other: &[Gene]) -> usize {
    one.iter().zip(other).filter(|(a, b)| a != b).count()
}

#[test]
fn the_fewest_variables_move() {
    for_all(300, (problems::of(problems::any_rules()), 0..usize::MAX), |(problem, pick)| {
        let all: Vec<_> = assignments(&problem).collect();
        let earlier = &all[pick % all.len()];
        let solutions = all.iter().filter(|genes| problem.score(genes).cost.0 == 0);
        let fewest = solutions.map(|genes| distance(genes, earlier)).min();
        let outcome = go_on(&problem, &problem.assignment(earlier), seeded(1));
        assert_eq!(outcome.moved, Some(distance(&outcome.genes, earlier)));
        assert_eq!(outcome.status, if fewest.is_some() { Status::Solved } else { Status::Unsatisfiable });
        assert!(fewest.is_none() || outcome.moved == fewest, "{:?} moved, but {fewest:?} would do", outcome.moved);
    });
}

#[test]
fn the_fewest_changes_are_proved_and_the_objective_comes_second() {
    for_all(150, (problems::of(problems::any_rules()), 0..usize::MAX), |(plain, pick)| {
        let sense = [None, Some(Sense::Minimize), Some(Sense::Maximize)][pick / 7 % 3];
        let expr = Expr::apply(Op::Sub, [Expr::Var(0), Expr::Var(plain.variables().len() - 1)]);
        let problem = sense.map_or(plain.clone(), |sense| plain.with_objective(Objective { sense, expr }));
        let all: Vec<_> = assignments(&problem).collect();
        let earlier = &all[pick % all.len()];
        let sign = if sense == Some(Sense::Maximize) { -1 } else { 1 };
        let rank = |genes: &[Gene]| (distance(genes, earlier), problem.score(genes).objective.map(|it| sign * it));
        let best = all.iter().filter(|genes| problem.score(genes).cost.0 == 0).map(|genes| rank(genes)).min();
        let outcome =
            go_on(&problem, &problem.assignment(earlier), Options { fewest_changes: Some(true), ..seeded(1) });
        assert_eq!(outcome.status, if best.is_some() { Status::Solved } else { Status::Unsatisfiable });
        assert_eq!((outcome.objective, outcome.objective_bound), (problem.score(&outcome.genes).objective, None));
        if let Some(best) = best {
            assert_eq!((rank(&outcome.genes), outcome.moved_lower_bound), (best, Some(best.0)));
        }
    });
}

#[test]
fn one_more_constraint_on_thirty_queens_moves_at_most_six() {
    let pairs = "for i in 0..29, j in i+1..29: q[i] != q[j] and abs(q[i] - q[j]) != j - i";
    let lines = ["", "+ i", "- i"].map(|slope| format!("alldifferent(q[i] {slope} for i in 0..29)")).join("\n");
    for (rules, seed) in (1..=6).flat_map(|seed| [(pairs, seed), (&lines, seed)]) {
        let board = format!("var q[30] in 0..29\n{rules}\n");
        let earlier = solve(&read(&board), &seeded(seed)).unwrap();
        let (row, columns) = (4 * seed as usize, &earlier.genes);
        let order = if columns[row] < columns[row + 1] { ">" } else { "<" };
        for added in [format!("q[{row}] != {}", columns[row]), format!("q[{row}] {order} q[{}]", row + 1)] {
            let outcome = go_on(&read(&format!("{board}{added}")), &earlier.assignment, seeded(seed));
            assert_eq!(outcome.status, Status::Solved);
            assert!((1..=6).contains(&distance(&outcome.genes, columns)), "{added}: {:?} moved", outcome.moved);
        }
    }
}

#[test]
fn variables_are_matched_by_name_whatever_the_method() {
    let earlier = integers(&[("gone", 1), ("c", 9), ("b", 2), ("a", 5)]);
    let problem = read("var new, a, b, c in 1..6\nalldifferent(new, a, b, c)\nnew + b = a\nc > a");
    for method in [
        Method::Auto,
        Method::Hpga,
        Method::Sawing,
        Method::Cellular,
        Method::Local,
        Method::Backtrack,
        Method::MinConflicts,
    ] {
        let outcome = go_on(&problem, &earlier, Options { method: Some(method), ..seeded(1) });
        assert_eq!(outcome.assignment, integers(&[("new", 3), ("a", 5), ("b", 2), ("c", 6)]), "{method:?}");
        assert_eq!(outcome.moved, Some(1));
    }
    let strangers = Options { from: Some(integers(&[("gone", 1)]).into()), ..seeded(1) };
    assert!(matches!(solve(&problem, &strangers), Err(SolveError::Setting(_))));
}

#[test]
fn a_proof_does_not_outlast_the_constraint_that_is_switched_off() {
    let problem = read("var a, b, c in 1..2\na != b\nb != c\na != c");
    let refuted = solve(&problem, &seeded(1)).unwrap();
    assert_eq!(refuted.status, Status::Unsatisfiable);
    let changes = Changes { off: vec![2], pins: integers(&[("b", 2)]) };
    let outcome = go_on(&problem.clone().with_changes(&changes).unwrap(), &refuted.assignment, seeded(1));
    assert_eq!((outcome.status, outcome.assignment), (Status::Solved, integers(&[("a", 1), ("b", 2), ("c", 1)])));
    for wrong in [Changes { off: vec![3], ..changes.clone() }, Changes { pins: integers(&[("b", 3)]), ..changes }] {
        assert!(problem.clone().with_changes(&wrong).is_err());
    }
}

#[test]
fn the_objective_comes_first_and_what_it_does_not_need_stays() {
    let problem = read("var x, y, z in 0..9\nx + y >= 4\nz != x\nminimize x");
    let outcome = go_on(&problem, &integers(&[("x", 3), ("y", 7), ("z", 8)]), seeded(1));
    assert_eq!((outcome.assignment, outcome.moved), (integers(&[("x", 0), ("y", 7), ("z", 8)]), Some(1)));
}

#[test]
fn a_graph_with_one_more_edge_keeps_most_of_its_colours() {
    let cycle: String = (1..=40).map(|vertex| format!("e {vertex} {}\n", vertex % 40 + 1)).collect();
    let earlier = solve(&read(&format!("p edge 40 40\n{cycle}")), &seeded(1)).unwrap();
    let outcome = go_on(&read(&format!("p edge 40 41\n{cycle}e 1 21\n")), &earlier.assignment, seeded(1));
    assert_eq!((earlier.colors, outcome.colors, outcome.moved), (Some(2), Some(3), Some(1)));
}

#[test]
fn the_population_is_carried_over_and_the_settings_repeat_the_run() {
    let problem = Generator::rb(40, 0.6, 1).generate().unwrap();
    let solution = solve(&problem, &seeded(1)).unwrap().assignment;
    let from = Start { assignment: problem.assignment(&[0; 40]), population: vec![solution; 2] };
    let options = Options { from: Some(from), method: Some(Method::Hpga), population: Some(4), ..seeded(1) };
    let outcome = solve(&problem, &options).unwrap();
    assert_eq!((outcome.status, outcome.generations), (Status::Solved, 1));
    let settings: Options = serde_json::from_value(serde_json::to_value(&outcome.settings).unwrap()).unwrap();
    assert_eq!(solve(&problem, &Options { threads: Some(1), ..settings }).unwrap().genes, outcome.genes);
}
