//! Files with global constraints and objectives: their right results, their exports, and the paper's methods on them.

use crate::support::{costs, export, in_tests, read, sample};
use atoll::model::{Expr, Op, Problem, Rule};
use atoll::{Method, Options, Status};
use std::fs;

const SYMBOLS: &str = "var x, y, z in {red, green, blue}\nalldifferent(x, y, z)";

fn input(name: &str) -> Problem {
    read(fs::read(in_tests("globals").join(name)).unwrap())
}

/// Each file's name and its expected result.
fn rows() -> Vec<(String, String)> {
    let table = fs::read_to_string(in_tests("globals/expected.tsv")).unwrap();
    let cells = table.lines().skip(1).map(|line| Vec::from_iter(line.split('\t')));
    let rows = Vec::from_iter(cells.map(|cells| (cells[0].to_owned(), cells[1].to_owned())));
    assert_eq!(rows.len() + 1, fs::read_dir(in_tests("globals")).unwrap().count());
    rows
}

fn options(method: Method, generations: u32) -> Options {
    let given = serde_json::json!({ "method": method, "seed": 1, "generations": generations, "islands": 2 });
    serde_json::from_value(given).unwrap()
}

#[test]
fn every_row_holds() {
    for (name, expected) in rows() {
        let problem = input(&name);
        let outcome = atoll::solve(&problem, &options(Method::Auto, 200)).unwrap();
        let solutions = costs(&problem).iter().filter(|(_, cost)| *cost == 0).count();
        assert_eq!(atoll::count(&problem).unwrap(), solutions as u64, "{name}");
        let found = match (outcome.status, outcome.objective) {
            (Status::Unsatisfiable, _) if solutions == 0 => "UNSAT".into(),
            (Status::Optimal | Status::Solved, Some(objective)) => format!("objective={objective}"),
            (Status::Solved, None) => format!("solutions={solutions}"),
            other => format!("{other:?}"),
        };
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn an_export_has_the_same_rules_and_the_same_objective() {
    let problems =
        rows().into_iter().map(|(name, _)| input(&name)).chain([read(sample("xcsp3/kinds.xml")), read(SYMBOLS)]);
    for problem in problems {
        let copy = read(export(&problem));
        // A term of a task or a circuit gets a variable, which one more constraint defines.
        let (own, count) = (problem.variables().len(), problem.constraints().len());
        assert_eq!(copy.objective(), problem.objective());
        assert_eq!(copy.constraints().len() - count, copy.variables().len() - own);
        for (written, stated) in copy.constraints().iter().zip(problem.constraints()) {
            let mut rule = format!("{:?}", written.rule);
            for definition in &copy.constraints()[count..] {
                let Rule::Expression(Expr::Apply(Op::Eq, sides)) = &definition.rule else { panic!("{definition:?}") };
                rule = rule.replace(&format!("{:?}", sides[0]), &format!("{:?}", sides[1]));
            }
            assert_eq!(rule, format!("{:?}", stated.rule));
        }
    }
}

#[test]
fn the_papers_methods_rank_solutions_by_their_objective() {
    // A random assignment has a total near 54, and 1 in 10^12 reaches either best value.
    for (goal, limit, best) in [("maximize", "<= 200", 108), ("minimize", ">= 0", 0)] {
        let total = "sum(x[i] for i in 0..11)";
        let problem = read(format!("var x[12] in 0..9\n{total} {limit}\n{goal} {total}"));
        for method in [Method::Hpga, Method::Ga] {
            let outcome = atoll::solve(&problem, &options(method, 40)).unwrap();
            let objective = outcome.objective.unwrap();
            assert!(objective.abs_diff(best) <= 10, "{method:?} came to {objective}, not near {best}");
        }
    }
}
