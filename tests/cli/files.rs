//! `check`, `info`, `generate` and `export`.

use crate::{TRIANGLE, assert_refused, atoll, attempt, generate, json, save};
use serde_json::json;

#[test]
fn check_accepts_a_result_in_each_encoding_that_shells_save() {
    let problem = generate("temporal -n 12");
    let result = atoll("solve - --json", &problem);
    let wide: Vec<u8> = format!("\u{feff}{result}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [result.clone().into_bytes(), format!("\u{feff}{result}").into_bytes(), wide] {
        save("encoded.json", bytes);
        assert_eq!(atoll("check - encoded.json", &problem), "cost 0: every constraint holds\n");
    }
}

#[test]
fn check_lists_violations_and_fails_only_on_a_false_claim() {
    save("triangle.col", TRIANGLE);
    let assignment = json!({ "v1": 7, "v2": 1, "v3": 1 });
    let verdict = json("check triangle.col -", &assignment.to_string());
    assert_eq!((&verdict["cost"], &verdict["violations"][0]["description"]), (&json!(1), &json!("v2 != v3")));

    for claim in [json!({ "cost": 0 }), json!({ "status": "solved" }), json!({ "colors": 1 })] {
        let mut result = claim;
        result["assignment"] = assignment.clone();
        let ended = attempt("check triangle.col -", &result.to_string());
        assert_eq!(ended.code, Some(1));
        assert!(ended.stdout.contains("v2 != v3") && ended.stderr.contains("claims"), "{}", ended.stderr);
    }

    assert_refused("check triangle.col -", r#"{"v1": 1, "v2": 2}"#, "no value to v3");
    assert_refused("check triangle.col - --colors 3", &assignment.to_string(), "7 is not in the domain of v1");
    assert_refused("check triangle.col -", r#"{"version": 2, "assignment": {}}"#, "newer");
    assert_refused("check triangle.col -", "s SATISFIABLE", "not JSON");
}

#[test]
fn check_applies_the_changes_of_a_result_and_says_so() {
    save("changed.atoll", "var a, b in 1..2\na < b\nb < a\n");
    let result = |changes| json!({ "cost": 0, "assignment": { "a": 1, "b": 2 }, "changes": changes }).to_string();
    let said = atoll("check changed.atoll -", &result(json!({ "off": [1], "pins": { "a": 1 } })));
    assert_eq!(said, "cost 0: every constraint holds\nwith the result's changes: 1 switched off, 1 pinned\n");
    for changes in [json!({ "off": [0] }), json!({ "off": [1], "pins": { "a": 2 } })] {
        assert_eq!(attempt("check changed.atoll -", &result(changes)).code, Some(1));
    }
    assert_refused("check changed.atoll -", &result(json!({ "off": [9] })), "no constraint 9");
}

#[test]
fn check_opens_a_result_of_version_1() {
    let result = r#"{"version": 1, "status": "solved", "cost": 0, "assignment": {"x": 3, "c": "red", "John": [5, 35]},
        "seconds": 0.012, "generations": 4, "found_by": "crossover", "settings": {"seed": 1}, "curve": [[0.012, 0]]}"#;
    save("version-1.json", result);
    let problem = "var x in 1..3\nvar c in {red, blue}\nevent John from 0 to 40 duration 30\nx > 2\n";
    assert_eq!(json("check - version-1.json", problem), json!({ "cost": 0, "violations": [] }));
}

#[test]
fn info_gives_the_sizes_of_model_rb() {
    let problem = generate("rb -n 100 -p 0.3");
    let facts = json("info -", &problem);
    assert_eq!([&facts["variables"], &facts["largest_domain"], &facts["arities"]["2"]], [100, 40, 230]);
    assert!(atoll("info -", &problem).contains("constraints  230\n"));
}

#[test]
fn a_generator_depends_on_its_seed_alone() {
    for family in ["rb -n 10", "temporal -n 10", "coloring -n 10"] {
        let [first, again, other] = [1, 1, 2].map(|seed| generate(&format!("{family} --seed {seed}")));
        assert!(first == again && first != other, "{family}");
    }
}

#[test]
fn an_export_has_as_many_solutions_as_its_source() {
    let events = generate("temporal -n 5 -p 0.5");
    assert_eq!(json("count -", &atoll("export -", &events)), json("count -", &events));
    assert_eq!(json("count -", &atoll("export - --colors 4", TRIANGLE)), json!({ "solutions": 24 }));
}

#[test]
fn an_encoding_is_binary_with_as_many_solutions_or_is_refused_with_its_size() {
    let text = "var w, x, y, z in 1..4\nx + y = z\nalldifferent(w, x, y)";
    for (encoding, variables) in [("dual", 2), ("hidden", 6)] {
        let binary = atoll(&format!("export - --encoding {encoding}"), text);
        assert_eq!(json("info -", &binary)["variables"], variables);
        assert_eq!(json("count -", &binary), json!({ "solutions": 8 }));
    }
    let refused = attempt("export - --encoding dual", "var x in 0..0\nvar y, z in 1..4000\nx < y\nx < z");
    assert_eq!(refused.code, Some(2));
    assert!(refused.stderr.contains("16000000 pairs"), "{}", refused.stderr);
}

#[test]
fn every_command_that_reads_a_file_asks_for_its_format_and_takes_it() {
    // Four vertices and a triangle, or a fourth edge.
    let text = "4 3\n1 2\n2 3\n3 1\n";
    save("four-colours.json", r#"{"v1": 1, "v2": 2, "v3": 3, "v4": 4}"#);
    for command in [
        "solve -",
        "count - --colors 3",
        "check - four-colours.json",
        "info -",
        "export -",
        "compare - --with ga~--colors~3 --seeds 1",
    ] {
        let asked = attempt(command, text);
        assert_eq!(asked.code, Some(2), "{command}");
        assert!(asked.stderr.contains("--format edge-list-header or --format edge-list-no-header"), "{}", asked.stderr);
        atoll(&format!("{command} --format edge-list-no-header"), text);
    }
    assert_eq!(json("info - --format edge-list-header", text)["constraints"], 3);
    assert_eq!(json("info - --format edge-list-no-header", text)["constraints"], 4);
    assert_eq!(json("info -", TRIANGLE)["format"], "dimacs");
    assert!(atoll("info -", TRIANGLE).contains("a DIMACS graph"));
    assert!(attempt("info - --format wcsp", TRIANGLE).stderr.contains("(read as toulbar2's wcsp)"));
    assert!(attempt("info - --format metiz", text).stderr.contains("did you mean metis?"));
}

#[test]
fn a_tour_is_told_by_its_names_and_exported_as_a_model() {
    let places = "city,x,y\nAsh,0,0\nBeech,3,4\n";
    assert!(crate::atoll("solve -", places).contains("c tour: Ash, Beech\n"));
    let model = crate::atoll("export - --atoll", places);
    assert_eq!(crate::json("solve -", &model)["objective"], 10);
    crate::assert_refused("export - --atoll", crate::TRIANGLE, "no model");
    crate::assert_refused("info - --instance 2", places, "no problem 2");
}
