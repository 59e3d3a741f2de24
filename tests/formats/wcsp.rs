//! toulbar2's weighted problems.

use crate::support::{assert_costs, assert_means, assert_same, costs, read, sample};
use atoll::model::Goal;

#[test]
fn tables_of_any_arity_add_up() {
    let problem = read(sample("wcsp/tables.wcsp"));
    assert_eq!((problem.name(), problem.goal()), ("tables", Goal::Weighted { forbidden_cost: Some(50) }));
    let shared = |pair| match pair {
        (0, 0) => 7,
        (1, 2) => 0,
        _ => 1,
    };
    assert_costs(sample("wcsp/tables.wcsp"), |v| {
        4 + [0, 3, 50][v[0] as usize] + shared((v[0], v[1])) + shared((v[1], v[0])) + 9 * u64::from(v == [0, 1, 1])
    });
}

#[test]
fn keyword_functions_cost_what_they_say() {
    assert_costs(sample("wcsp/keywords.wcsp"), |v| {
        let functions = [
            (100, v[0] != v[1] && v[1] != v[2] && v[0] != v[2]),
            (100, v[0] <= v[1] + 1),
            (5, v[2] >= v[1] + 2 || v[1] > v[2]),
            (7, v[0] + v[1] + v[2] == 4),
            (11, v.iter().filter(|value| [0, 3].contains(value)).count() == 1),
            (100, !(v[0] == 0 && [1, 2].contains(&v[2]))),
        ];
        functions.iter().filter(|(_, holds)| !holds).map(|(cost, _)| cost).sum()
    });
}

#[test]
fn costs_past_2_to_the_53_stay_exact() {
    let text = "large 1 2 2 18446744073709551615\n2\n1 0 9007199254740993 0\n1 0 0 1\n1 2\n";
    assert_costs(text, |v| 9_007_199_254_740_993 + 2 * v[0] as u64);
}

#[test]
fn line_breaks_may_fall_anywhere() {
    let text = String::from_utf8(sample("wcsp/tables.wcsp")).unwrap();
    for other in [text.replace(' ', "\n"), text.replace('\n', " "), text.replace("tables", "my tables 2")] {
        assert_same(&read(&other), &read(&text), &other);
    }
}

#[test]
fn counts_that_are_too_low_give_notices() {
    let problem = read("wrong 2 2 0 10\n2 2 2\n1 2 0 1\n1 4\n");
    assert_eq!((problem.variables().len(), problem.constraints().len(), problem.notices().len()), (3, 1, 2));
}

/// One function on four variables with the values 0 to 2, under an upper bound of 1000.
#[track_caller]
fn assert_function(function: &str, cost: impl Fn(&[i64]) -> i64) {
    let problem = read(format!("one 4 3 1 1000\n3 3 3 3\n{function}\n"));
    assert!(problem.notices().is_empty(), "{function}: {:?}", problem.notices());
    for (values, found) in costs(&problem) {
        assert_eq!(found.min(1000) as i64, cost(&values).min(1000), "{function} at {values:?}");
    }
}

fn taken(values: &[i64], value: i64) -> i64 {
    values.iter().filter(|&&each| each == value).count() as i64
}

fn hard(holds: bool) -> i64 {
    if holds { 0 } else { 1000 }
}

#[test]
fn soft_all_different_has_each_measure() {
    let over_values = |v: &[i64], cost: fn(i64) -> i64| (0..3).map(|value| cost(taken(v, value))).sum::<i64>();
    assert_function("4 0 1 2 3 -1 salldiff var 5", |v| 5 * over_values(v, |times| (times - 1).max(0)));
    assert_function("4 0 1 2 3 -1 salldiff dec 5", |v| 5 * over_values(v, |times| times * (times - 1) / 2));
    assert_function("3 0 1 2 -1 salldiff var 1000", |v| hard(v[0] != v[1] && v[1] != v[2] && v[0] != v[2]));
}

#[test]
fn soft_cardinality_has_each_measure() {
    // Value 0 should be taken two or three times, and value 1 at most once.
    let shortage = |v: &[i64]| (2 - taken(v, 0)).max(0);
    let surplus = |v: &[i64]| (taken(v, 0) - 3).max(0) + (taken(v, 1) - 1).max(0);
    assert_function("4 0 1 2 3 -1 sgcc var 7 2 0 2 3 1 0 1", |v| 7 * shortage(v).max(surplus(v)));
    assert_function("4 0 1 2 3 -1 sgcc dec 7 2 0 2 3 1 0 1", |v| 7 * (shortage(v) + surplus(v)));
    assert_function("4 0 1 2 3 -1 sgcc wdec 1 2 0 2 3 10 3 1 0 1 10 3", |v| 10 * shortage(v) + 3 * surplus(v));
}

#[test]
fn a_violation_is_priced_flat_or_by_its_size() {
    let miss = |v: &[i64]| (taken(v, 0) + taken(v, 2) - 1).abs();
    assert_function("4 0 1 2 3 -1 samong var 4 1 1 2 0 2", |v| 4 * miss(v));
    assert_function("4 0 1 2 3 -1 wamong hard 4 2 0 2 1 1", |v| 4 * miss(v).min(1));
    assert_function("4 0 1 2 3 -1 wamong quad 4 2 0 2 1 1", |v| 4 * miss(v).pow(2));
    assert_function("4 0 1 2 3 -1 wsum lin 3 == 5", |v| 3 * (v.iter().sum::<i64>() - 5).abs());
    assert_function("2 0 1 -1 >= 1 2", |v| [0, 1, 2, 1000][(v[1] + 1 - v[0]).max(0) as usize]);
}

#[test]
fn knapsacks_need_their_capacity_or_more() {
    let holds = |v: &[i64]| hard([0, 3, -1][v[0] as usize] + [2, 0, 0][v[2] as usize] >= 2);
    assert_function("2 0 2 -1 knapsackp 2 2 1 3 2 -1 1 0 2", holds);
    assert_function("2 0 2 -1 knapsackv 2 3 0 1 3 0 2 -1 2 0 2", holds);
    let booleans = |function| format!("one 3 2 1 9\n2 2 2\n3 0 1 2 -1 {function}\n");
    assert_means(&booleans("knapsack -4 -2 -3 1"), |v| 2 * v[0] + 3 * v[1] - v[2] <= 4);
    assert_means(&booleans("knapsackc 3 2 3 1 1 2 0 1 1 1"), |v| 2 * v[0] + 3 * v[1] + v[2] >= 3 && v[0] + v[1] <= 1);
}

#[test]
fn a_task_of_an_optional_disjunction_is_left_out_at_a_cost() {
    assert_function("2 0 1 -1 sdisj 1 1 2 2 5 7", |v| match (v[0], v[1]) {
        (x, y) if x == 2 || y == 2 => 5 * i64::from(x == 2) + 7 * i64::from(y == 2),
        (x, y) => hard(x != y),
    });
}
