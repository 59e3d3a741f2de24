//! The public instances in the folder that `ATOLL_CORPUS` names.

use crate::support::try_read;
use atoll::model::{Goal, Problem};
use atoll::{Options, ReadErrorKind};
use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;
use std::{env, fs};

fn corpus() -> Option<PathBuf> {
    let folder = env::var_os("ATOLL_CORPUS").map(PathBuf::from).filter(|folder| folder.join("expected.tsv").exists());
    if folder.is_none() {
        assert!(env::var_os("CI").is_none(), "ATOLL_CORPUS must name the folder of instances when CI is set");
        // The test harness would hide `eprintln!`.
        std::io::stderr().write_all(b"skipped: ATOLL_CORPUS names no folder of instances\n").unwrap();
    }
    folder
}

fn is_of_kind(problem: &Problem, kind: &str) -> bool {
    let is_binary = problem.constraints().iter().all(|constraint| constraint.rule.scope().len() <= 2);
    match problem.goal() {
        Goal::Coloring => kind == "coloring",
        Goal::Weighted { .. } => kind == "weighted",
        _ if problem.objective().is_some() => kind == "objective",
        _ => kind == "general" || kind == "binary" && is_binary,
    }
}

#[test]
fn every_file_loads_as_its_kind_or_is_refused_by_name() {
    let Some(folder) = corpus() else { return };
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [path, kind, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let bytes = fs::read(folder.join(path)).unwrap();
        match try_read(&bytes) {
            Ok(problem) => assert!(is_of_kind(&problem, kind), "{path}"),
            Err(error) => {
                let is_keyword = kind == "weighted" && error.message.starts_with("the cost function `");
                assert!(is_keyword && error.kind == ReadErrorKind::Unsupported, "{path}: {error}");
            }
        }
    }
}

/// Larger problems are left to the benchmark of the corpus.
const MOST_SOLVED_BYTES: usize = 4000;
const MOST_SOLVED_VALUES: usize = 300;
const MOST_SOLVED_CONSTRAINTS: usize = 300;
/// The first generations are short, so that the page has something to show at once.
const GENERATIONS: u32 = 30;
/// A search that gave up at once would contradict no answer, so many must be settled.
const LEAST_SETTLED: usize = 100;

/// Whether a short run settles the problem. Settled or not, it must not contradict the known answer.
fn settles(problem: &Problem, known: &str, path: &str) -> bool {
    let mut options = Options::default();
    (options.seed, options.generations, options.slaves) = (Some(1), Some(GENERATIONS), Some(1));
    let outcome = atoll::solve(problem, &options).unwrap();
    let (found, bound) = match (outcome.colors, outcome.colors_lower_bound) {
        (Some(colors), Some(bound)) => (colors.into(), bound.into()),
        _ => (outcome.cost.0, outcome.lower_bound.0),
    };
    match known.split_once('=').unwrap_or((known, "")) {
        ("UNSAT", _) | ("solutions", "0") => {
            assert!(found > 0, "{path} has no solution");
            bound > 0
        }
        ("SAT" | "solutions", _) => {
            assert_eq!(bound, 0, "{path} has a solution");
            found == 0
        }
        ("optimum" | "chromatic", least) => {
            assert!((bound..=found).contains(&least.parse().unwrap()), "{path}: from {bound} to {found}, not {least}");
            bound == found
        }
        _ => false,
    }
}

#[test]
fn small_files_get_their_known_answers() {
    let Some(folder) = corpus() else { return };
    let mut settled = 0;
    for row in fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
        let [path, kind, known, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let bytes = fs::read(folder.join(path)).unwrap();
        let is_small = bytes.len() <= MOST_SOLVED_BYTES && kind != "objective";
        if let Some(Ok(problem)) = is_small.then(|| try_read(&bytes))
            && problem.constraints().len() <= MOST_SOLVED_CONSTRAINTS
            && problem.variables().iter().map(|it| it.domain.size()).sum::<usize>() <= MOST_SOLVED_VALUES
        {
            settled += usize::from(settles(&problem, known, path));
        }
    }
    assert!(settled >= LEAST_SETTLED, "only {settled} are settled");
}

#[test]
fn binary_graphs_have_the_edges_of_their_text_versions() {
    let Some(folder) = corpus() else { return };
    let edges = |path: String| -> BTreeSet<BTreeSet<_>> {
        let graph = try_read(fs::read(folder.join("dimacs-col").join(path)).unwrap()).unwrap();
        graph.constraints().iter().map(|edge| edge.rule.scope().into_iter().collect()).collect()
    };
    for (family, name) in [("dsjc", "DSJC250.5"), ("sgb", "homer"), ("le450", "le450_15a"), ("myciel", "myciel3")] {
        assert!(edges(format!("binary/{name}.col.b")) == edges(format!("{family}/{name}.col")), "{name}");
    }
}

#[test]
fn the_textbooks_ga_comes_within_15_percent_on_berlin52() {
    let Some(folder) = corpus() else { return };
    let problem = try_read(fs::read(folder.join("classics/berlin52.tsp")).unwrap()).unwrap();
    for crossover in ["ox", "pmx", "erx"] {
        let options = serde_json::json!({
            "method": "ga", "population": 100, "selection": "tournament", "elites": 2, "crossover": crossover,
            "mutation": "inversion", "generations": 1500, "seed": 1, "target": 7542 * 115 / 100,
        });
        let outcome = atoll::solve(&problem, &serde_json::from_value(options).unwrap()).unwrap();
        assert_eq!(outcome.meets_target, Some(true), "{crossover} reached {:?}", outcome.objective);
    }
}
