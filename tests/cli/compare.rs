//! `compare`.

use crate::{TRIANGLE, assert_refused, atoll, generate, json, save};
use serde_json::{Value, json};

const SWEEP: &str = "compare --generate rb~-n~20 --tightness 0.3,0.9 --seeds 2 --generations 3 --population 20 \
    --with hpga~--slaves~2 --with ga~--crossover~opc~--population~30~--label~=one~point";

fn column(report: &Value, field: &str) -> Vec<Value> {
    report["runs"].as_array().unwrap().iter().map(|run| run[field].clone()).collect()
}

#[test]
fn each_run_equals_solve_with_the_same_flags() {
    let report = json(SWEEP, "");
    assert_eq!(column(&report, "seed"), [1, 1, 1, 1, 2, 2, 2, 2]);
    let flags = "--method ga --crossover opc --population 30 --generations 3 --seed 2";
    let alone = json(&format!("solve - {flags}"), &generate("rb -n 20 -p 0.9"));
    assert_eq!((&report["runs"][7]["cost"], &report["runs"][7]["timed_out"]), (&alone["cost"], &json!(true)));
    assert_eq!(report["summaries"][0]["settings"]["population"], 20);
}

#[test]
fn a_saved_report_repeats_its_comparison() {
    let report = json(SWEEP, "");
    save("report.json", report.to_string());
    assert_eq!(column(&json("compare --plan report.json", ""), "cost"), column(&report, "cost"));
}

#[test]
fn a_plan_of_version_1_opens() {
    let saved = r#"{"version": 1, "plan": {"title": "t", "contenders": [{"label": "a", "options": {"method": "backtrack"},
        "within": null, "published": [{"at": 4.0, "seconds": 0.3}]}], "generator": {"family": "queens", "size": 8},
        "sweep": {"over": "size", "values": [3.0, 4.0]}, "fresh_instances": false, "seeds": 1, "first_seed": 1,
        "time_limit": 600.0, "generations": null}, "runs": []}"#;
    assert_eq!(column(&json("compare --plan -", saved), "status"), ["unsatisfiable", "solved"]);
}

#[test]
fn the_table_and_the_csv_show_time_outs_as_such() {
    let table = atoll(SWEEP, "");
    let row = table.lines().find(|line| line.starts_with("0.9") && line.contains("=one point")).unwrap();
    assert!(row.contains("0/2") && row.ends_with('-'), "{table}");
    let csv = atoll(&format!("{SWEEP} --csv"), "");
    assert_eq!(csv.lines().count(), 9);
    assert!(csv.lines().last().unwrap().starts_with("rb -n 20,'=one point,0.9,2,unknown,true,"), "{csv}");
}

#[test]
fn a_preset_can_be_cut_down_and_shows_the_published_figures() {
    assert!(atoll("compare --list-presets", "").contains("table-5"));
    let table = atoll("compare --preset table-5 --tightness 0.6 --seeds 1 --generations 0", "");
    assert!(table.contains("0%, best 3") && table.contains("79%, 31.29 s"), "{table}");
}

#[test]
fn a_comparison_that_cannot_run_says_why() {
    assert_refused("compare -", TRIANGLE, "--with");
    assert_refused("compare --with auto", "", "give a file");
    assert_refused("compare - --with auto", TRIANGLE, "number of colours");
    assert_refused("compare - --with ga~--speed~9", TRIANGLE, "--speed");
    assert_refused("compare - --with auto --colors 3 --size 5,6", TRIANGLE, "needs a generator");
    assert_refused("compare --generate sudoku --with auto", "", "sudoku");
}

#[test]
fn a_typed_rule_is_a_contender_and_a_bad_one_names_its_column() {
    let contenders = r#"--with ga~--crossover~opc --with ga~--crossover-rule~"gene~<~cut""#;
    let report = json(&format!("compare --generate rb --population 20 --generations 5 --seeds 1 {contenders}"), "");
    assert_eq!(report["summaries"][1]["settings"]["crossover_rule"], "gene < cut");
    assert_eq!(report["runs"][0]["cost"], report["runs"][1]["cost"]);
    assert_refused("solve - --crossover-rule gene~<~cutt", "var x in 1..2", "column 8");
}

#[test]
fn an_objective_reaches_the_lines_the_target_and_a_comparison() {
    let file = "var x, y in -9..-1\nx != y\nmaximize 2 * x + y";
    let output = atoll("solve - --method ga --generations 1 --seed 1", file);
    assert!(output.contains("o -4\ns SATISFIABLE") && output.contains("cost=\"-4\""), "{output}");
    let reached = json("solve - --method ga --population 50 --seed 1 --time-limit 600 --target -6", file);
    assert!(reached["objective"].as_i64().unwrap() >= -6 && reached["objective_bound"] == -3, "{reached}");
    assert_eq!(json("info -", file)["objective_sense"], "maximize");
    let report = json("compare - --with ga --generations 1 --seeds 2", file);
    assert_eq!(report["summaries"][0]["best_objective"], -4);
    let table = atoll("compare - --with ga --generations 1 --seeds 2", file);
    assert!(table.contains("contender  best objective  mean") && table.contains("ga         -4 "), "{table}");
    let uncertain = "event A from 0 to 9 duration 2\nevent B from 0 to 9 duration 2\nA {before 0.25, after 0.75} B";
    let table = atoll("compare - --with ga --generations 1 --seeds 2", uncertain);
    assert!(table.contains("best probability") && table.contains("7.50e-1"), "{table}");
}

const KNAPSACK: &str =
    "var x[30] in 0..1\nsum(i * x[i] for i in 0..29) <= 200\nmaximize sum(i * i * x[i] for i in 0..29)";

#[test]
fn a_setting_is_swept_on_several_files_and_each_row_names_its_input() {
    save("sweep-a.atoll", KNAPSACK);
    save("sweep-b.xml", generate("rb -n 20 -p 0.9"));
    let flags = "--method ga --population 20 --generations 5";
    let command = format!("compare sweep-a.atoll sweep-b.xml {flags} --seeds 2 --sweep mutation-rate=0,0.5");
    let report = json(&command, "");
    assert_eq!(column(&report, "problem"), [0, 0, 1, 1, 0, 0, 1, 1]);
    let alone = json(&format!("solve sweep-a.atoll {flags} --seed 2 --mutation-rate 0.5"), "");
    for field in ["objective", "evaluations", "input_hash"] {
        assert_eq!(report["runs"][5][field], alone[field], "{field}");
    }
    assert_eq!(report["atoll_version"], env!("CARGO_PKG_VERSION"));
    assert_ne!(report["runs"][0]["input_hash"], report["runs"][2]["input_hash"]);
    let table = atoll(&command, "");
    assert!(
        table.contains("sweep-b.xml; at most 5") && table.contains("mutation_rate  contender  best objective"),
        "{table}"
    );
    assert!(atoll(&format!("{command} --csv"), "").lines().last().unwrap().starts_with("sweep-b.xml,ga,0.5,2,"));
    assert_refused("compare - --sweep mutation_rate", KNAPSACK, "mutation_rate=0,0.1");
    assert_refused("compare - --sweep speed=1,2", KNAPSACK, "no numeric setting");
}

#[test]
fn a_presets_contenders_run_on_a_file_and_stop_at_the_target() {
    let report = json("compare - --preset table-3 --population 30 --seeds 1 --generations 200 --target 3000", KNAPSACK);
    assert_eq!((report["runs"].as_array().unwrap().len(), &report["summaries"][0]["published"]), (4, &Value::Null));
    assert!(column(&report, "timed_out").contains(&json!(false)));
    for run in report["runs"].as_array().unwrap() {
        let first = run["improvements"].as_array().unwrap().iter().find(|it| it["objective"].as_i64() >= Some(3000));
        assert_eq!(run["timed_out"], first.is_none());
        assert_eq!(run["generations"], first.map_or(json!(200), |it| it["generation"].clone()));
    }
}

#[test]
fn a_result_names_its_input_however_that_was_saved() {
    // From `printf 'var x in 1..2\n' | sha256sum`.
    let hash = "44dda11a9894f902b1ea60c1cb96e8094495943bcba1a29442c18d4595e3a95d";
    for text in ["var x in 1..2\n", "\u{feff}var x in 1..2\r\n"] {
        assert_eq!(json("solve -", text)["input_hash"], hash);
    }
}

#[test]
fn the_history_has_a_row_for_each_generation() {
    for (flags, text, figure) in [
        ("--method ga --population 10", KNAPSACK.into(), "objective"),
        ("--method hpga --slaves 2 --population 4", generate("rb -n 20 -p 0.9"), "cost"),
        ("--method hpga --slaves 2 --population 4", generate("rb -n 20 -p 0.3"), "cost"),
    ] {
        let result = json(&format!("solve - {flags} --seed 1 --generations 450 --history history.csv"), &text);
        let table =
            std::fs::read_to_string(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("history.csv")).unwrap();
        let mut rows = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
        assert_eq!(rows.next().unwrap(), ["generation", "evaluations", "best", "mean", "diversity"]);
        let rows: Vec<_> = rows.collect();
        assert!(rows.iter().map(|row| row[0].parse::<u64>().unwrap()).eq(0..=result["generations"].as_u64().unwrap()));
        assert_eq!(rows[rows.len() - 1][1..3], [result["evaluations"].to_string(), result[figure].to_string()]);
    }
    let unwritten = crate::attempt("solve - --history no/such/folder.csv", KNAPSACK);
    assert!(unwritten.code == Some(1) && unwritten.stderr.contains("cannot write no/such/folder.csv"));
}
