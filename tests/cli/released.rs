//! What each release ran and wrote, in `tests/released`.

use crate::json;
use serde_json::{Value, json};
use std::path::Path;

const RELEASES: [&str; 2] = ["0.1.0", "3b25214"];

fn released(release: &str, name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(release);
    std::fs::read_to_string(folder.join(name)).unwrap()
}

fn stored(release: &str, name: &str) -> Value {
    serde_json::from_str(&released(release, name)).unwrap()
}

#[test]
fn the_papers_methods_make_the_same_runs() {
    let mut made = Vec::new();
    for release in RELEASES {
        let runs = released(release, "runs.jsonl");
        assert_eq!(runs.lines().count(), 9);
        for line in runs.lines() {
            let run: Value = serde_json::from_str(line).unwrap();
            let [file, flags] = ["file", "flags"].map(|field| run[field].as_str().unwrap());
            let case = (line.to_owned(), released(release, file));
            if made.contains(&case) {
                continue;
            }
            let result = json(&format!("solve - {flags}"), &case.1);
            for (field, value) in run["result"].as_object().unwrap() {
                assert_eq!(&result[field], value, "{field} of {file} {flags}");
            }
            made.push(case);
        }
    }
}

#[test]
fn a_stored_result_is_checked_against_its_problem() {
    for release in RELEASES {
        crate::save("released-result.json", released(release, "result.json"));
        let verdict = json("check - released-result.json", &released(release, "events.atoll"));
        let violations = verdict["violations"].as_array().unwrap();
        let broken = &stored(release, "result.json")["violations"][0]["constraint"];
        assert_eq!((&verdict["cost"], violations.len(), &violations[0]["constraint"]), (&json!(1), 1, broken));
    }
}

#[test]
fn a_stored_objective_is_confirmed_and_gone_on_from() {
    let tour = released("3b25214", "tour.atoll");
    crate::save("released-objective.json", released("3b25214", "result-objective.json"));
    assert_eq!(json("check - released-objective.json", &tour)["objective"], 19);
    let new = json("solve - --from released-objective.json --seed 1 --generations 10", &tour);
    assert_eq!((&new["objective"], &new["moved"]), (&json!(19), &json!(0)));
    assert_has_fields(&new, &stored("3b25214", "result-objective.json"), "result");
}

#[test]
fn a_stored_comparison_is_repeated_with_every_field() {
    let old = stored("3b25214", "comparison.json");
    crate::save("released-comparison.json", old.to_string());
    let new = json("compare - --plan released-comparison.json", &released("3b25214", "tour.atoll"));
    for (field, value) in old.as_object().unwrap() {
        match value.as_array() {
            Some(items) => {
                assert_eq!(new[field].as_array().unwrap().len(), items.len(), "{field}");
                // The second contender of the plan is the paper's GA, whose runs are fixed.
                assert_has_fields(&new[field][1], &items[1], field);
            }
            None => assert_has_fields(&new[field], value, field),
        }
    }
    assert_eq!(new["summaries"][1]["best_objective"], 19);
    assert_eq!(new["plan"]["generations"], old["plan"]["generations"]);
}

/// Each field of `old` is in `new`, with the same type. Null stands for any type.
fn assert_has_fields(new: &Value, old: &Value, path: &str) {
    match (old, new) {
        (Value::Null, _) => {}
        (Value::Object(old), Value::Object(new)) => {
            for (name, old) in old {
                let path = format!("{path}.{name}");
                assert_has_fields(new.get(name).unwrap_or_else(|| panic!("{path} is gone")), old, &path);
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            let Some(first) = old.first() else { return };
            assert!(!new.is_empty(), "{path} is empty");
            new.iter().for_each(|item| assert_has_fields(item, first, path));
        }
        _ => assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{path} was {old}, and is {new}"),
    }
}

#[test]
fn a_result_keeps_every_field() {
    for release in RELEASES {
        let old = stored(release, "result.json");
        let flags = "--minimize --seed 1 --islands 2 --slaves 2 --population 4 --threads 2 --generations 1000";
        let new = json(&format!("solve - {flags}"), &released(release, "events.atoll"));
        assert_has_fields(&new, &old, "result");
        for field in ["version", "status", "cost", "lower_bound"] {
            assert_eq!(new[field], old[field], "{field}");
        }
    }
}
