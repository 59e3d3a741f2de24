//! XCSP 2.x.

use crate::support::{assert_costs, assert_means, read, refusal, sample};
use atoll::model::Goal;

/// Three variables X, Y and Z from 0 to 3, some definitions, and one constraint.
pub fn document(definitions: &str, scope: &str, reference: &str, parameters: &str) -> String {
    let variables = ["X", "Y", "Z"].map(|name| format!(r#"<variable name="{name}" domain="D"/>"#)).concat();
    let parameters =
        if parameters.is_empty() { String::new() } else { format!("<parameters>{parameters}</parameters>") };
    format!(
        r#"<instance><domains><domain name="D">0..2 3</domain></domains><variables>{variables}</variables>
{definitions}
<constraints><constraint scope="{scope}" reference="{reference}">{parameters}</constraint></constraints></instance>"#
    )
}

pub fn relation(semantics: &str, tuples: &str) -> String {
    format!(r#"<relations><relation name="R" semantics="{semantics}">{tuples}</relation></relations>"#)
}

#[test]
fn relations() {
    assert_means(&document(&relation("supports", "0 1|2 3|9 9"), "Z X", "R", ""), |v| {
        [[0, 1], [2, 3]].contains(&[v[2], v[0]])
    });
    assert_means(&document(&relation("conflicts", " 0 1 2 |\n1 1 1| "), "X Y Z", "R", ""), |v| {
        v != [0, 1, 2] && v != [1, 1, 1]
    });
    assert_means(&document(&relation("supports", "1 1|2 3"), "Y Y", "R", ""), |v| v[1] == 1);
    assert_costs(document(&relation("supports", ""), "X Y", "R", ""), |_| 1);
    assert_costs(document(&relation("conflicts", ""), "X Y", "R", ""), |_| 0);
}

#[test]
fn predicates() {
    let predicate = r#"<predicates><predicate name="P"><parameters>int A int B int C</parameters>
        <expression><functional>and(true,gt(sub(A,B),C))</functional></expression></predicate></predicates>"#;
    assert_means(&document(predicate, "X Z", "P", "Z X -1"), |v| v[2] - v[0] > -1);
    assert_means(&document(predicate, "Y Z X", "P", ""), |v| v[1] - v[2] > v[0]);
}

#[test]
fn global_constraints() {
    assert_means(&document("", "X Z", "global:allDifferent", ""), |v| v[0] != v[2]);
    assert_means(&document("", "X Y", "global:alldifferent", "[ X 2 Y ]"), |v| v[0] != v[1] && !v[..2].contains(&2));
    assert_means(&document("", "X Y", "global:weightedSum", "[ { 2 X } {-3 Y} ] <gt/> -1"), |v| {
        2 * v[0] - 3 * v[1] > -1
    });
    assert_means(&document("", "X Y Z", "global:element", "X [ Y 2 ] Z"), |v| {
        v[0] == 1 && v[1] == v[2] || v[0] == 2 && v[2] == 2
    });
}

#[test]
fn soft_relations_have_costs_and_hard_ones_cost_the_maximum() {
    assert_eq!(read(sample("xcsp2/soft.xml")).goal(), Goal::Weighted { forbidden_cost: Some(20) });
    assert_costs(sample("xcsp2/soft.xml"), |v| {
        let soft = match v {
            [0, 0] | [1, 1] => 5,
            [2, 1] => 0,
            [2, 2] => 20,
            _ => 1,
        };
        2 + soft + if v[0] == 1 { 20 } else { 0 }
    });
}

#[test]
fn what_is_not_understood_is_named() {
    let plain = document("", "X Y", "global:allDifferent", "");
    assert!(read(&plain).notices().is_empty());
    let weighted = read(plain.replace("<constraint ", r#"<constraint weight="3" "#));
    assert_eq!(weighted.notices(), ["Ignored attributes that XCSP 2 does not have: weight."]);
    let miscounted = read(plain.replace("<variables>", r#"<variables nbVariables="2">"#));
    assert_eq!(miscounted.notices(), ["The header gives the number of variables as 2, but the file has 3."]);
    let maximising = plain.replace("<domains>", r#"<presentation maximize="true"/><domains>"#);
    assert!(refusal(maximising).message.contains("maximises"));
}
