//! `solve` and `count`.

use crate::{TRIANGLE, assert_refused, atoll, generate, json};
use serde_json::json;

#[test]
fn a_solution_of_queens_has_no_attack() {
    let result = json("solve - --seed 1", &generate("queens -n 8"));
    assert_eq!((&result["version"], &result["status"], &result["cost"]), (&json!(1), &json!("solved"), &json!(0)));
    let rows: Vec<_> = result["assignment"].as_object().unwrap().values().map(|row| row.as_i64().unwrap()).collect();
    assert_eq!(rows.len(), 8);
    for (a, b) in (0..8).flat_map(|a| (0..a).map(move |b| (a, b))) {
        assert!(rows[a] != rows[b] && rows[a].abs_diff(rows[b]) != (a - b) as u64);
    }
}

#[test]
fn plain_output_follows_the_competition_convention() {
    let output = atoll("solve - --seed 1", "var x in 1..2\nvar y in 1..2\nx < y\n");
    let lines: Vec<_> = output.lines().filter(|line| !line.starts_with("c ")).collect();
    let answer = [
        "o 0",
        "s SATISFIABLE",
        "v <instantiation type=\"solution\">",
        "v   <list> x y </list>",
        "v   <values> 1 2 </values>",
        "v </instantiation>",
    ];
    let (earlier, last) = lines.split_at(lines.len() - answer.len());
    assert_eq!(last, answer);
    assert!(earlier.iter().all(|line| line.starts_with("o ")));
}

#[test]
fn no_solution_is_an_answer_and_minimize_goes_on_to_the_least_cost() {
    let proof = atoll("solve - --colors 2", TRIANGLE);
    assert!(proof.contains("s UNSATISFIABLE\n") && !proof.contains("\nv "), "{proof}");
    let least = atoll("solve - --colors 2 --minimize", TRIANGLE);
    assert!(least.contains("o 1\ns UNSATISFIABLE\nv <instantiation cost=\"1\">"), "{least}");
}

#[test]
fn a_budget_that_runs_out_gives_the_best_so_far() {
    let output = atoll("solve - --colors 2 --method ga --generations 2", TRIANGLE);
    assert!(output.contains("s UNKNOWN\nv <instantiation cost=\"1\">"), "{output}");
}

#[test]
fn a_graph_reports_colours_and_a_target_ends_their_lowering() {
    assert!(atoll("solve -", TRIANGLE).contains("c colours: 3, the fewest possible"));
    let result = json("solve - --target 100 --time-limit 1000", &generate("coloring -n 100 -p 0.5"));
    assert!(result["colors"].as_u64() > result["colors_lower_bound"].as_u64());
}

#[test]
fn every_option_has_a_flag() {
    let flags = "--method auto --representation values --seed 5 --time-limit 900 --generations 1 --islands 3 --slaves 4 --population 6 --threads 1 \
        --crossover mpc --mutation-rate 0.3 --random-mutation-share 0.4 --survivor-share 0.6 --random-parents-every 7 \
        --selection tournament --tournament-size 4 --elites 2 --crossover-rate 0.5 --mutation random --target -1 \
        --parents 3 --no-genetic-modification --modification-share 0.2 --weights-every 8 --migrate-every 9 \
        --no-local-search --no-complete-search --propagation fc --ordering dom/ddeg --no-restarts --colors 3 --minimize";
    let settings = json!({
        "method": "auto", "representation": "values", "seed": 5, "time_limit": 900.0, "generations": 1, "islands": 3, "slaves": 4, "population": 6,
        "threads": 1, "crossover": "mpc", "mutation_rate": 0.3, "random_mutation_share": 0.4, "survivor_share": 0.6,
        "random_parents_every": 7, "parents": 3, "genetic_modification": false, "modification_share": 0.2,
        "selection": "tournament", "tournament_size": 4, "elites": 2, "crossover_rate": 0.5, "mutation": "random", "target": -1,
        "weights_every": 8, "migrate_every": 9, "local_search": false, "complete_search": false, "propagation": "fc",
        "ordering": "dom/ddeg", "restarts": false, "colors": 3, "minimize": true,
    });
    assert_eq!(json(&format!("solve - {flags}"), TRIANGLE)["settings"], settings);
}

#[test]
fn bad_input_and_usage_end_with_status_2_and_the_cause() {
    assert_refused("solve missing.xml", "", "cannot read missing.xml");
    assert_refused("solve -", "p edge 2 1\ne 1 two\n", "standard input: line 2");
    assert_refused("solve - --method magic", TRIANGLE, "hpga");
    assert_refused("solve - --mutation-rate 2", TRIANGLE, "from 0 to 1");
    assert_refused("solve - --time-limit NaN", TRIANGLE, "NaN");
    assert_refused("count -", TRIANGLE, "--colors");
    assert_refused("generate rb --tightness 3", "", "tightness");
}

#[test]
fn a_lexicographic_objective_is_refused_with_the_flag_that_leaves_it_out() {
    let file = r#"<instance format="XCSP3" type="COP"><variables><var id="x">1..3</var></variables>
        <constraints><intension>gt(x,1)</intension></constraints><objectives><minimize type="lex">x</minimize></objectives></instance>"#;
    assert_refused("solve -", file, "--ignore-objective");
    let output = atoll("solve - --ignore-objective", file);
    assert!(output.contains("s SATISFIABLE") && output.contains("objective"), "{output}");
}

#[test]
fn count_gives_the_number_or_says_that_it_stopped() {
    assert_eq!(json("count -", &generate("queens -n 6")), json!({ "solutions": 4 }));
    assert_eq!(atoll("count - --colors 3", TRIANGLE), "s SATISFIABLE\nc 6 solutions\n");
    assert_eq!(atoll("count - --colors 2", TRIANGLE), "s UNSATISFIABLE\nc 0 solutions\n");
    let stopped = json("count - --time-limit 0.05", &generate("queens -n 30"));
    assert!(stopped["solutions"].is_null() && stopped["at_least"].is_u64(), "{stopped}");
}

#[test]
fn a_count_keeps_every_digit() {
    let one_edge = "p edge 52 1\ne 1 2\n";
    assert_eq!(atoll("count - --colors 10 --json", one_edge), format!("{{\"solutions\":9{}}}\n", "0".repeat(51)));
}

#[test]
fn from_goes_on_from_a_result_or_from_bare_values() {
    let problem = "var x, y, z in 1..9\nalldifferent(x, y, z)\n";
    crate::save("bare-start.json", r#"{"x": 7, "y": 5, "z": 3}"#);
    crate::save("earlier.json", json("solve - --from bare-start.json", problem).to_string());
    let changed = format!("{problem}y > 7\n");
    let result = json("solve - --from earlier.json", &changed);
    assert_eq!((&result["assignment"], &result["moved"]), (&json!({"x": 7, "y": 8, "z": 3}), &json!(1)));
    assert!(atoll("solve - --from earlier.json", &changed).contains("c moved: 1 of 3 variables\n"));
    assert_refused("solve - --from earlier.json", "var a in 1..2\n", "none of this problem's variables");
    assert_refused("solve - --from absent.json", problem, "cannot read absent.json");
}

#[test]
fn backtracking_prints_its_counts_and_its_steps() {
    let (queens, flags) = (generate("queens -n 8"), "--propagation none --ordering lex --no-restarts");
    let answer = atoll(&format!("solve - --method backtrack {flags}"), &queens);
    assert!(answer.contains("\nc decisions: 876, backtracks: 868, constraint checks: "), "{answer}");
    let steps = atoll(&format!("steps - {flags}"), &queens);
    assert_eq!(steps.lines().filter(|line| line.trim_start().starts_with("Try ")).count(), 876);
    assert_eq!(json("solve - --method backtrack --ordering mrv", &queens)["settings"]["ordering"], "dom");
    assert_eq!(json("steps - --method min-conflicts --seed 1 --limit 1", &queens)["kind"], "start_moves");
    assert_refused("steps - --method hpga", &queens, "min-conflicts");
}
