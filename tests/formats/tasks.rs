//! Durations that depend on variables, and optional tasks, in the `.atoll` format.

use crate::support::{assert_means, assert_survives_export, in_tests, read, solve};
use atoll::model::{NamedValue, Value};

type Holds = fn(&[Value]) -> bool;

/// The values are the choice `m`, and the starts of A, which lasts 1 or 3 by that choice, and of B, which lasts 2.
#[test]
fn they_mean_what_they_say() {
    fn end(v: &[Value]) -> Value {
        v[1] + 1 + 2 * v[0]
    }
    fn are_apart(v: &[Value]) -> bool {
        end(v) <= v[2] || v[2] + 2 <= v[1]
    }
    let start = "let time = [1, 3]\nvar m in 0..1\nevent A from 0 to 5 duration time[m]\nevent B from 0 to 5 duration 2\nlet both = [A, B]\n";
    let cases: [(&str, Holds); 11] = [
        ("end(A) = 4", |v| end(v) == 4),
        ("duration(A) > duration(B)", |v| v[0] == 1),
        ("A {before, meets} B", |v| end(v) <= v[2]),
        ("A < B", |v| end(v) < v[2]),
        ("not B during A", |v| !(v[1] < v[2] && v[2] + 2 < end(v))),
        ("nooverlap(A, B)", are_apart),
        ("nooverlap(both[i] for i in 0..1 where m = 1)", |v| v[0] == 0 || are_apart(v)),
        ("nooverlap(A, [B for i in 0..1 where i = 0 and m = 0])", |v| v[0] == 1 || are_apart(v)),
        ("cumulative([both[i] for i in 0..1 where i = 0 or m = 1], [2, 2], 3)", |v| v[0] == 0 || are_apart(v)),
        ("cumulative(both, [3 + i for i in 0..1 where m != i], 3)", |v| v[0] == 1),
        ("cumulative([start(B) for i in 0..0 where m = 0], [1], [2], 1)", |v| v[0] == 1),
    ];
    for (line, holds) in cases {
        assert_means(&format!("{start}{line}"), |v| end(v) <= 5 && holds(v));
        assert_survives_export(&read(format!("{start}{line}")));
    }
    assert_means("var d in -1..2\nevent A from 0 to 2 duration d", |v| v[0] >= 0 && v[0] + v[1] <= 2);
}

#[test]
fn a_result_has_the_chosen_duration_and_a_check_holds_it_to_that() {
    let problem = read("var d in 1..3\nevent A from 0 to 3 duration d\nd = 3");
    let mut assignment = solve(&problem).assignment;
    assert_eq!(assignment.get("A"), Some(&NamedValue::Interval(0, 3)));
    assert_eq!(problem.genes(&assignment).unwrap(), [2, 0]);
    assignment.0[1].1 = NamedValue::Interval(0, 1);
    assert!(problem.genes(&assignment).unwrap_err().to_string().ends_with("A is [0,3]"));
}

#[test]
fn they_are_bred_as_schedules() {
    for name in ["choose-a-machine.atoll", "optional-tasks.atoll"] {
        let problem = read(std::fs::read(in_tests("data").join(name)).unwrap());
        assert_eq!(solve(&problem).settings.representation.as_deref(), Some("schedule"), "{name}");
    }
}
