//! Plain output keeps the conventions of the competitions, and notices reach every command.

use crate::{assert_refused, atoll, attempt, json};

#[test]
fn what_atoll_lacks_is_unsupported() {
    let ended = attempt("solve -", "p cnf 2 1\nx1 2 0\n");
    assert_eq!((ended.code, &*ended.stdout), (Some(2), "s UNSUPPORTED\n"));
}

#[test]
fn a_weighted_problem_prints_only_solutions() {
    let free = atoll("solve -", "p wcnf 1 1 9\n3 1 0\n");
    assert!(free.contains("o 0\ns OPTIMUM FOUND\nv <instantiation type=\"optimum\" cost=\"0\">"), "{free}");
    for (flags, verdict) in [("", "s UNSATISFIABLE"), (" --method ga --generations 1", "s UNKNOWN")] {
        let output = atoll(&format!("solve -{flags}"), "p wcnf 2 5 9\n9 1 2 0\n9 -1 2 0\n9 1 -2 0\n9 -1 -2 0\n1 1 0\n");
        assert_eq!(Vec::from_iter(output.lines().filter(|line| !line.starts_with("c "))), [verdict]);
    }
}

#[test]
fn a_tiny_probability_is_not_0() {
    let text = "event A, B from 0 to 2 duration 1\nA meets B\nfor i in 1..400: A {meets 0.1, met-by 0.9} B\n";
    let result = json("solve -", text);
    assert!(result["probability"].is_null() && (result["log10_probability"].as_f64().unwrap() + 400.0).abs() < 1e-6);
    assert!(atoll("solve -", text).contains("c probability: about 10^-400.0"));
}

#[test]
fn notices_reach_every_command() {
    let text = "var x in 0..3\nx > 1 / 2\n";
    crate::save("noticed.json", r#"{"x": 1}"#);
    for command in ["solve -", "count -", "explain -", "info -", "check - noticed.json"] {
        assert!(json(command, text)["notices"][0].as_str().unwrap().contains("rounded"), "{command}");
    }
    for command in ["solve -", "count -", "list -", "explain -", "info -", "export -", "check - noticed.json"] {
        assert!(attempt(command, text).stderr.contains("rounded"), "{command}");
    }
    assert!(attempt("export -", "var x in {0, 3000000000}").stderr.contains("32 bits"));
}

#[test]
fn a_flag_takes_a_cut_file_as_it_is() {
    assert_refused("solve -", "p cnf 2 3\n1 2 0\n", "--as-is");
    assert_eq!(json("count - --as-is", "p cnf 2 3\n1 2 0\n")["solutions"], 3);
}
