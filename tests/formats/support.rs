//! Reading text, and comparing what was read with a definition on every assignment.

use atoll::model::{Assignment, Gene, Problem, Value};
use atoll::{Data, Format, ReadError, ReadOptions};
use std::path::{Path, PathBuf};

pub fn try_read(bytes: impl AsRef<[u8]>) -> Result<Problem, ReadError> {
    atoll::read(bytes.as_ref(), &ReadOptions::default())
}

pub fn try_read_as(text: &str, format: Option<Format>) -> Result<(Problem, Format), ReadError> {
    atoll::read_as(text.as_bytes(), format, &ReadOptions::default(), &mut |_| {})
}

#[track_caller]
pub fn read(bytes: impl AsRef<[u8]>) -> Problem {
    try_read(&bytes).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())))
}

#[track_caller]
pub fn refusal(bytes: impl AsRef<[u8]>) -> ReadError {
    try_read(&bytes).err().unwrap_or_else(|| panic!("accepted: {}", String::from_utf8_lossy(bytes.as_ref())))
}

/// Reads a text that has these tables, each a name and its content.
pub fn try_read_with(text: &str, tables: &[(&str, &[u8])]) -> Result<Problem, ReadError> {
    let given = Vec::from_iter(tables.iter().map(|&(name, bytes)| (name.to_owned(), bytes.to_vec())));
    atoll::open_with_data(text.as_bytes(), Data::Given(&given), &Default::default(), &mut |_| {}).map(|it| it.problem)
}

pub fn try_read_in(text: &str, folder: &Path) -> Result<Problem, ReadError> {
    atoll::open_with_data(text.as_bytes(), Data::Folder(folder), &Default::default(), &mut |_| {}).map(|it| it.problem)
}

/// Each solution as its values, with spaces between them.
pub fn named_solutions(problem: &Problem) -> Vec<String> {
    let words = |it: Assignment| Vec::from_iter(it.0.iter().map(|(_, value)| value.to_string())).join(" ");
    let mut all = Vec::from_iter(atoll::list(problem, 1000).unwrap().into_iter().map(words));
    all.sort();
    all
}

/// The export has as many solutions, and the same optimum.
#[track_caller]
pub fn assert_survives_export(problem: &Problem) {
    let copy = read(export(problem));
    match problem.objective() {
        Some(_) => assert_eq!(solve(&copy).objective, solve(problem).objective),
        None => assert_eq!(atoll::count(&copy).unwrap(), atoll::count(problem).unwrap()),
    }
}

pub fn solve(problem: &Problem) -> atoll::Outcome {
    let mut options = atoll::Options::default();
    options.seed = Some(1);
    atoll::solve(problem, &options).unwrap()
}

pub fn in_tests(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(path)
}

pub fn sample(path: &str) -> Vec<u8> {
    std::fs::read(in_tests("samples").join(path)).unwrap()
}

/// An XCSP3 document with the variables on line 2 and the constraints on line 3.
pub fn xcsp3(variables: &str, constraints: &str) -> String {
    format!(
        "<instance format=\"XCSP3\" type=\"CSP\"><variables>\n{variables}</variables><constraints>\n\
         {constraints}</constraints></instance>"
    )
}

pub fn export(problem: &Problem) -> String {
    let mut bytes = Vec::new();
    atoll::write_xcsp3(problem, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn names(problem: &Problem) -> Vec<&str> {
    problem.variables().iter().map(|variable| variable.name.as_str()).collect()
}

/// Every assignment, as its values and what it costs.
pub fn costs(problem: &Problem) -> Vec<(Vec<Value>, u64)> {
    let mut assignments = vec![Vec::new()];
    for variable in problem.variables() {
        let genes = 0..variable.domain.size() as Gene;
        let extended = |start: &Vec<Gene>| Vec::from_iter(genes.clone().map(|gene| [start, &[gene][..]].concat()));
        assignments = assignments.iter().flat_map(extended).collect();
    }
    let values =
        |genes: &[Gene]| problem.variables().iter().zip(genes).map(|(it, &gene)| it.domain.value(gene)).collect();
    assignments.iter().map(|genes| (values(genes), problem.score(genes).cost.0)).collect()
}

pub fn solutions(problem: &Problem) -> Vec<Vec<Value>> {
    costs(problem).into_iter().filter(|(_, cost)| *cost == 0).map(|(values, _)| values).collect()
}

/// The text's solutions are exactly the assignments for which `holds` is true. Some are, and some are not.
#[track_caller]
pub fn assert_means(text: &str, holds: impl Fn(&[Value]) -> bool) {
    let costs = costs(&read(text));
    for (values, cost) in &costs {
        assert_eq!(*cost == 0, holds(values), "at {values:?} in\n{text}");
    }
    assert!(costs.iter().any(|(_, cost)| *cost == 0) && costs.iter().any(|(_, cost)| *cost > 0), "trivial:\n{text}");
}

#[track_caller]
pub fn assert_costs(text: impl AsRef<[u8]>, expected: impl Fn(&[Value]) -> u64) {
    for (values, cost) in costs(&read(text)) {
        assert_eq!(cost, expected(&values), "at {values:?}");
    }
}

/// The same goal, variables, rules and costs, whatever the lines and notices.
#[track_caller]
pub fn assert_same(one: &Problem, other: &Problem, what: &str) {
    let rules = |problem: &Problem| Vec::from_iter(problem.constraints().iter().map(|it| (it.rule.clone(), it.cost)));
    assert!(one.goal() == other.goal() && one.variables() == other.variables() && rules(one) == rules(other), "{what}");
}
