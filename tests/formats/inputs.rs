//! Small files with known traps, each with its right result in its folder's `expected.tsv`.

use crate::support::{costs, in_tests, names, read, refusal, solutions, solve, try_read};
use atoll::Format;
use atoll::model::Goal;
use std::fs;

/// Brute force is left out with more variables than this.
const MOST_TRIED: usize = 50;

fn input(name: &str) -> Vec<u8> {
    fs::read(in_tests("inputs").join(name)).unwrap()
}

fn holds(bytes: &[u8], format: Option<Format>, expected: &str) -> bool {
    let problem = atoll::read_as(bytes, format, &Default::default(), &mut |_| {}).map(|(problem, _)| problem);
    match (expected.split_once('=').unwrap_or((expected, "0")), problem) {
        (("bound", least), Ok(problem)) => {
            let mut options = atoll::Options::default();
            options.generations = Some(20);
            atoll::solve(&problem, &options).unwrap().objective_bound >= least.parse().ok()
        }
        (("UNSAT", _), Ok(problem)) if problem.variables().len() > MOST_TRIED => {
            solve(&problem).status == atoll::Status::Unsatisfiable
        }
        (("solutions" | "UNSAT", count), Ok(problem)) => {
            solutions(&problem).len().to_string() == count && atoll::count(&problem).unwrap().to_string() == count
        }
        (("chromatic", colors), Ok(graph)) => {
            let suffice = |colors: &u32| atoll::count(&graph.with_colors(*colors).unwrap()).unwrap() != 0;
            (1..).find(suffice) == colors.parse().ok()
        }
        (("optimum", cost), Ok(problem)) => {
            let outcome = solve(&problem);
            let least = costs(&problem).iter().map(|(_, cost)| *cost).min().unwrap();
            [least, outcome.cost.0, outcome.lower_bound.0] == [cost.parse::<u64>().unwrap(); 3]
        }
        (("objective", value), Ok(problem)) => {
            let outcome = solve(&problem);
            outcome.objective.is_some_and(|found| value.is_empty() || found.to_string() == value)
                && outcome.status == atoll::Status::Optimal
        }
        (("graph", size), Ok(graph)) => {
            graph.goal() == Goal::Coloring
                && format!("{},{}", graph.variables().len(), graph.constraints().len()) == size
        }
        (("variables", count), Ok(problem)) => problem.variables().len().to_string() == count,
        (("notice", word), Ok(problem)) => problem.notices().concat().contains(word),
        (("error", "--format"), Err(error)) => !error.readings.is_empty(),
        (("error", ""), Err(_)) => true,
        (("error", word), Err(error)) => {
            let is_word = |each: &str| each.trim_matches([',', ';', ':', '`', '<', '>']) == word;
            error.line.is_some() && error.message.split(' ').any(is_word)
        }
        _ => false,
    }
}

#[test]
fn every_row_holds() {
    let mut failures = Vec::new();
    for folder in ["inputs", "graphs", "forms", "courses", "classics", "bounds", "export"].map(in_tests) {
        let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
        let column = table.split('\t').position(|name| name == "expected").unwrap();
        let rows: Vec<Vec<_>> = table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
        let own = rows.iter().filter(|row| !row[0].starts_with(".."));
        assert_eq!(own.count() + 1, fs::read_dir(&folder).unwrap().count());
        for row in rows {
            let bytes = fs::read(folder.join(row[0])).unwrap();
            let format = row[1].strip_prefix("--format ").map(|name| name.parse().unwrap());
            if !row[column].split('|').any(|expected| holds(&bytes, format, expected)) {
                failures.push(format!("{row:?}: {:?}", try_read(&bytes).err()));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn clock_times_are_minutes_after_midnight() {
    let departures: Vec<_> = solutions(&read(input("soccer.atoll"))).iter().map(|starts| starts[0]).collect();
    assert_eq!(departures, Vec::from_iter(7 * 60 + 5..=7 * 60 + 10));
}

#[test]
fn names_stay_as_written() {
    let problem = read(input("markup-in-names.xml"));
    assert_eq!((problem.name(), names(&problem)), ("<b>bold</b>", vec!["<i>a", "=1+1"]));
    assert_eq!(names(&read(input("isolated-vertex.col"))), ["v1", "v2", "v3", "v4"]);
}

#[test]
fn an_undeclared_name_is_found_on_its_line() {
    assert_eq!(refusal(input("undeclared-as.xml")).to_string(), "line 4, column 21: unknown variable z");
}
