//! The textbook's operators in whole runs: which representation they get, what is refused, and that orders stay valid.

use super::*;
use crate::model::Problem;
use serde_json::{Value, json};
use std::sync::Arc;

const SUCCESSORS: &str =
    "var next[9] in 0..8\ncircuit(next)\nminimize sum(if(next[i] = i, 99, (next[i] * 7 + i * i) mod 11) for i in 0..8)";
const POSITIONS: &str =
    "var at[9] in 0..8\nalldifferent(at)\nminimize sum(abs(at[i] * at[i] - at[(i + 1) mod 9] * 3) for i in 0..8)";
const PATH: &str = "var at[9] in 1..9\nalldifferent(at)\nat[0] = 4\nmaximize sum(abs(at[i] - at[i + 1]) for i in 0..7)";
const ASSIGNMENT: &str = "var x[7] in 1..9\nalldifferent(x)\nmaximize sum((x[i] * (i + 3)) mod 7 * x[i] for i in 0..6)";
const SHOP: &str = "for j in 0..3, k in 0..2: event job[j][k] from 0 to 200 duration 1 + (3 * j + 5 * k) mod 7
for j in 0..3, k in 1..2: job[j][k - 1] {before, meets} job[j][k]
for m in 0..2: nooverlap(job[j][k] for j in 0..3, k in 0..2 where (j + k) mod 3 = m)
minimize max(end(job))";
const QUEENS: &str = "var q[8] in 1..8\nfor i in 0..7, j in i+1..7: q[i] != q[j] and abs(q[i] - q[j]) != j - i";
const BITS: &str = "var x[40] in 0..1\nmaximize sum(x)";

fn read(text: &str) -> Problem {
    crate::read(text.as_bytes(), &Default::default()).unwrap()
}

fn options(given: &Value) -> Options {
    let mut all = json!({ "method": "ga", "population": 6, "generations": 4, "seed": 1, "threads": 1 });
    given.as_object().unwrap().iter().for_each(|(name, value)| all[name] = value.clone());
    serde_json::from_value(all).unwrap()
}

fn resolve(text: &str, given: Value) -> Result<Settings, SolveError> {
    Settings::resolve(&options(&given), &Arc::new(read(text)), 1)
}

#[test]
fn the_representation_follows_the_model_and_the_operators() {
    use Mutation::*;
    let events = "event A, B, C from 0 to 9 duration 2\nA {before, after} B\nB {before, after} C\nA {before, after} C";
    let priced = r#"<instance format="XCSP3" type="COP"><variables>
        <array id="s" size="[3]">0..9</array><array id="d" size="[3]">1..2</array></variables>
        <constraints><noOverlap><origins>s[]</origins><lengths>d[]</lengths></noOverlap></constraints>
        <objectives><maximize type="sum">d[]</maximize></objectives></instance>"#;
    for (text, given, expected) in [
        (priced, json!({}), ("values", "psc", LeastConflicts)),
        (SUCCESSORS, json!({}), ("tour", "psc", Inversion)),
        (POSITIONS, json!({ "method": "hpga" }), ("tour", "psc", Inversion)),
        (ASSIGNMENT, json!({ "method": "cellular" }), ("permutation", "psc", Swap)),
        (SHOP, json!({}), ("schedule", "pmx", Insert)),
        (SUCCESSORS, json!({ "crossover": "opc" }), ("values", "opc", LeastConflicts)),
        (SUCCESSORS, json!({ "representation": "values" }), ("values", "psc", LeastConflicts)),
        (SUCCESSORS, json!({ "method": "auto", "crossover": "ox" }), ("tour", "ox", Inversion)),
        (QUEENS, json!({}), ("values", "psc", LeastConflicts)),
        (events, json!({}), ("values", "psc", LeastConflicts)),
        (QUEENS, json!({ "representation": "permutation" }), ("permutation", "psc", Swap)),
        (QUEENS, json!({ "crossover": "cx" }), ("permutation", "cx", Swap)),
    ] {
        let settings = resolve(text, given.clone()).unwrap();
        let chosen = (settings.representation.as_deref().unwrap(), &*settings.crossover, settings.mutation.unwrap());
        assert_eq!(chosen, expected, "{given} on {text}");
        assert_eq!(resolve(text, serde_json::to_value(&settings).unwrap()).unwrap(), settings);
    }
}

#[test]
fn a_combination_that_makes_no_sense_is_refused_with_its_reason() {
    for (text, given, reason) in [
        (BITS, json!({ "crossover": "ox" }), "no tour, schedule or permutation"),
        (BITS, json!({ "mutation": "swap" }), "the mutation swap works on orders"),
        (BITS, json!({ "representation": "permutation" }), "all different"),
        (QUEENS, json!({ "representation": "tour" }), "needs a circuit"),
        (SUCCESSORS, json!({ "representation": "tour", "crossover": "uniform" }), "would break"),
        (SUCCESSORS, json!({ "representation": "tour", "crossover_rule": "gene < cut" }), "would break"),
        (SUCCESSORS, json!({ "representation": "values", "crossover": "pmx" }), "cannot breed"),
        (SUCCESSORS, json!({ "crossover": "erx", "mutation": "least-conflicts" }), "do not go together"),
        (SUCCESSORS, json!({ "method": "local", "mutation": "insert" }), "a method that breeds"),
        (SHOP, json!({ "representation": "schedule", "crossover": "psc" }), "try pmx"),
        (BITS, json!({ "elites": 6 }), "no room for a child"),
    ] {
        let error = resolve(text, given.clone()).unwrap_err().to_string();
        assert!(error.contains(reason), "{given}: {error}");
    }
}

#[test]
fn every_individual_is_a_solution_under_every_operator_on_orders() {
    let selections = ["truncation", "tournament", "roulette", "rank"].into_iter().cycle();
    let mut turns = selections.zip(["swap", "insert", "inversion"].into_iter().cycle());
    for text in [SUCCESSORS, POSITIONS, PATH, ASSIGNMENT, SHOP] {
        for method in ["ga", "hpga", "cellular", "sawing"] {
            for crossover in ["psc", "ox", "pmx", "cx", "erx", "none"].into_iter().skip((text == SHOP).into()) {
                let (selection, mutation) = turns.next().unwrap();
                let given = json!({
                    "method": method, "crossover": crossover, "selection": selection, "mutation": mutation,
                    "slaves": 2, "elites": 0, "crossover_rate": 0.8, "mutation_rate": 0.5, "migrate_every": 1,
                });
                let mut costs = Vec::new();
                let outcome = solve_with(&read(text), &options(&given), |progress| {
                    costs.extend(progress.samples.iter().flat_map(|sample| &sample.islands).map(|island| island.mean));
                    std::ops::ControlFlow::Continue(())
                });
                assert!(outcome.unwrap().objective.is_some() && costs.iter().all(|&it| it == 0.0), "{given} on {text}");
            }
        }
    }
}

#[test]
fn auto_takes_the_textbooks_parts_too() {
    for (text, crossover, mutation) in [
        (SUCCESSORS, "erx", "inversion"),
        (ASSIGNMENT, "cx", "swap"),
        (SHOP, "ox", "insert"),
        (QUEENS, "pmx", "swap"),
        (QUEENS, "two-point", "random"),
        (ASSIGNMENT, "uniform", "random"),
    ] {
        let given = json!({
            "method": "auto", "crossover": crossover, "mutation": mutation, "selection": "rank", "crossover_rate": 0.9,
            "complete_search": false, "generations": 12,
        });
        assert_eq!(solve(&read(text), &options(&given)).unwrap().cost.0, 0, "{given}");
    }
}

#[test]
fn queens_can_be_bred_as_a_permutation_however_they_are_stated() {
    let listed =
        "var q[8] in 1..8\nalldifferent(q)\nalldifferent(q[i] + i for i in 0..7)\nalldifferent(q[i] - i for i in 0..7)";
    for problem in [read(QUEENS), read(listed), crate::Generator::Queens { size: 4 }.generate().unwrap()] {
        let given =
            json!({ "representation": "permutation", "population": 40, "mutation_rate": 1, "generations": 200 });
        assert_eq!(solve(&problem, &options(&given)).unwrap().status, Status::Solved);
    }
}

#[test]
fn psc_without_mutation_collects_the_ones_that_no_crossover_cannot() {
    let reached = |crossover| {
        let given = json!({ "crossover": crossover, "mutation_rate": 0, "population": 40, "generations": 10 });
        solve(&read(BITS), &options(&given)).unwrap().objective.unwrap()
    };
    assert_eq!(reached("psc"), 40);
    assert!(reached("none") < 32);
}
