//! An XCSP3 export, read again, is the same problem. The tests of each XCSP3 constraint check its export too.

use crate::support::{costs, export, in_tests, names, read, sample, solutions};
use atoll::ReadOptions;
use atoll::model::{Allen, Goal, Problem, Value};
use std::collections::BTreeMap;

fn read_back(problem: &Problem) -> Problem {
    atoll::read(export(problem).as_bytes(), &ReadOptions { ignore_objective: true }).unwrap()
}

#[test]
fn solutions_are_kept() {
    let samples = ["xcsp3/tables.xml", "xcsp3/globals.xml", "xcsp2/hard.xml", "frb/three.csp", "atoll/menu.atoll"];
    let inputs = ["soccer.atoll", "australia.atoll", "markup-in-names.xml", "symbolic.xml", "isolated-vertex.col"];
    for path in samples.map(|it| format!("samples/{it}")).into_iter().chain(inputs.map(|it| format!("inputs/{it}"))) {
        let problem = read(std::fs::read(in_tests(&path)).unwrap());
        assert!(!solutions(&problem).is_empty(), "{path}");
        // An export may add variables, which the stated ones decide.
        let mut exported = solutions(&read_back(&problem));
        exported.iter_mut().for_each(|values| values.truncate(problem.variables().len()));
        assert_eq!(exported, solutions(&problem), "{path}");
    }
}

#[test]
fn each_allen_relation_is_kept() {
    for relation in Allen::ALL.map(Allen::name) {
        for duration in 1..=5 {
            let events = format!("event A from 0 to 9 duration 3\nevent B from 0 to 9 duration {duration}");
            let problem = read(format!("{events}\nA {relation} B"));
            assert_eq!(solutions(&read_back(&problem)), solutions(&problem), "{relation}");
        }
    }
}

#[test]
fn the_cost_variables_add_up_to_the_cost() {
    for path in ["wcsp/tables.wcsp", "wcsp/keywords.wcsp", "xcsp2/soft.xml", "atoll/day.atoll"] {
        let problem = read(sample(path));
        let Goal::Weighted { forbidden_cost } = problem.goal() else { panic!("{path} has weights") };
        let allowed = costs(&problem).into_iter().filter(|(_, cost)| forbidden_cost.is_none_or(|bound| *cost < bound));
        let split = |values: &Vec<Value>| {
            let (own, costs) = values.split_at(problem.variables().len());
            (own.to_vec(), costs.iter().sum::<Value>() as u64)
        };
        let exported: Vec<_> = solutions(&read_back(&problem)).iter().map(split).collect();
        assert!(!exported.is_empty() && export(&problem).contains("<minimize type=\"sum\">"), "{path}");
        assert_eq!(exported, Vec::from_iter(BTreeMap::from_iter(allowed)), "{path}");
    }
}

#[test]
fn a_name_that_is_changed_keeps_its_original_in_a_note() {
    for (text, note) in [
        ("var a, b in {Hall, \"B-101\"}\na != b", r#"<variables note="B_101 = B-101">"#),
        ("var a in {größe, \"<b>\"}", r#"<variables note="gr__e = größe, v_b_ = &lt;b&gt;">"#),
        ("var größe[2] in 1..2", r#"<array id="gr__e" size="[2]" note="größe">"#),
        ("var größe in 1..2", r#"<var id="gr__e" note="größe">"#),
    ] {
        let exported = export(&read(text));
        assert!(exported.contains(note), "{exported}");
    }
}

#[test]
fn symbols_become_numbers_only_where_other_solvers_need_that() {
    let start = "var a, b in {red, green}\nvar x in 1..2\n";
    assert!(
        export(&read(format!("{start}a != b\nx = 1"))).contains(r#"<var id="a" type="symbolic"> red green </var>"#)
    );
    for constraint in ["a = red or x = 1", "a = red weight 2", "a = red implies b = red", "count(a = red, b = red) = 1"]
    {
        let text = export(&read(format!("{start}{constraint}")));
        assert!(text.contains(r#"note="0 = red, 1 = green""#) && !text.contains("symbolic"), "{text}");
    }
}

#[test]
fn names_that_xcsp3_forbids_are_changed_and_noted() {
    let problem = read("var add, é, _1, x[2] in 1..2\nadd < é");
    let copy = read_back(&problem);
    assert_eq!(names(&copy)[3..], ["x[0]", "x[1]"]);
    assert!(names(&copy)[..3].iter().all(|name| !names(&problem).contains(name) && name.is_ascii()));
    assert!(export(&problem).contains("note=\"é\""));
}

#[test]
fn an_export_avoids_what_other_solvers_refuse() {
    let exported = |name: &str| export(&read(std::fs::read(in_tests("export").join(name)).unwrap()));
    for name in ["forbidden-stars.atoll", "weighted-stars.atoll"] {
        assert!(exported(name).lines().all(|line| !(line.contains("<conflicts>") && line.contains('*'))), "{name}");
    }
    assert!(!exported("large-bound.wcsp").contains("1000000000000"));
    assert!(exported("product.atoll").contains("<maximize> mul(x,y) </maximize>"));
    assert!(exported("repeated-variable.atoll").contains("<list> x y </list> <supports> (0,0)(2,1) </supports>"));
    assert!(exported("lookup.atoll").contains("<element>"));
    let tour = export(&read("let d = [4, 5, 9]\nvar x, y in 0..2\nminimize d[x] + d[y]"));
    assert!(tour.matches("<element>").count() == 2 && !tour.contains("if("), "{tour}");
}

#[test]
fn a_value_past_32_bits_is_pointed_out() {
    let is_noted = |text| export(&read(text)).contains("passes 32 bits");
    assert!(is_noted("var x in {0, 3000000000}") && is_noted("var x, y in 0..70000\nx * y > 5"));
    assert!(is_noted("var x in 0..1\nx = 0 weight 2000000000\nx = 1 weight 2000000000"));
    assert!(!is_noted("var x, y in 0..40000\nx * y > 5"));
}
