//! The `.atoll` format.

use crate::support::{assert_costs, assert_means, read, solutions};
use atoll::model::{Allen, Rule, Value};

type Holds = fn(&[Value]) -> bool;

#[test]
fn expressions_bind_as_in_mathematics() {
    let cases: [(&str, Holds); 14] = [
        ("a + b * c = 2", |v| v[0] + v[1] * v[2] == 2),
        ("a - b - c + 1 > 0", |v| v[0] - v[1] - v[2] + 1 > 0),
        ("a - (b - c) == -(a + b) - c", |v| v[0] - (v[1] - v[2]) == -(v[0] + v[1]) - v[2]),
        ("-a ^ 2 = b", |v| -v[0].pow(2) == v[1]),
        ("2 ^ 2 ^ abs(a) = 16", |v| v[0].abs() == 2),
        ("a * 3 / b mod 2 <> c", |v| v[1] != 0 && v[0] * 3 / v[1] % 2 != v[2]),
        ("a < b ≤ c", |v| v[0] < v[1] && v[1] <= v[2]),
        ("a = 1 or b = 1 and not c = 1", |v| v[0] == 1 || v[1] == 1 && v[2] != 1),
        ("a > 0 implies b > 0 -> c > 0", |v| v[0] <= 0 || v[1] <= 0 || v[2] > 0),
        ("a in {-2, 1..2} && b not in 0..1", |v| [-2, 1, 2].contains(&v[0]) && ![0, 1].contains(&v[1])),
        ("(a = 1) + (b = 1) + (c = 1) = 2", |v| v.iter().filter(|&&it| it == 1).count() == 2),
        ("MAX(a, b) = min(c, 1) + sum(a,\n  b)", |v| v[0].max(v[1]) == v[2].min(1) + v[0] + v[1]),
        ("alldifferent(a, b + 1, c); a >= 0 # two on a line", |v| {
            v[0] != v[1] + 1 && v[0] != v[2] && v[1] + 1 != v[2] && v[0] >= 0
        }),
        ("allowed(a, c) {(1, *),\n (-2, 0)}\nforbidden(b) {0, 1}", |v| {
            (v[0] == 1 || [v[0], v[2]] == [-2, 0]) && ![0, 1].contains(&v[1])
        }),
    ];
    for (constraint, holds) in cases {
        assert_means(&format!("var a, b, c in -2..2\n{constraint}"), holds);
    }
}

#[test]
fn a_slice_stands_for_its_variables() {
    assert_means("var x[2][3] in 0..2\nalldifferent(x[0])\nsum(x[][2], x[1][0..1]) = 3", |v| {
        v[0] != v[1] && v[1] != v[2] && v[0] != v[2] && v[2] + v[5] + v[3] + v[4] == 3
    });
}

#[test]
fn symbols_keep_their_names() {
    let problem = read("var a in {rød, grün}\nvar b in {blue, grün}\na = b or a in {rød} and b != grün");
    let spell = |values: &Vec<Value>| Vec::from_iter(values.iter().map(|&it| problem.symbol(it).unwrap())).join(" ");
    assert_eq!(Vec::from_iter(solutions(&problem).iter().map(spell)), ["rød blue", "grün grün"]);
}

#[test]
fn weights_are_costs() {
    assert_costs("var x in 0..2\nx > 0 weight 5\nx = 2", |v| [6, 1, 0][v[0] as usize]);
}

#[test]
fn an_event_takes_every_step_that_fits_its_window() {
    let problem = read("event A from 7:00 to 8:00 duration 0:20 step 15\nend(A) > 7:20");
    assert_eq!(solutions(&problem), [[435], [450]]);
}

#[test]
fn relations_have_long_and_short_names_in_any_case() {
    let short = ["b", "m", "o", "fi", "di", "s", "eq", "si", "d", "f", "oi", "mi", "bi"];
    for (relation, short) in Allen::ALL.into_iter().zip(short) {
        let long = relation.name();
        for name in
            [long, &long.to_uppercase(), &long.replace('-', "_"), &long.replace('-', " "), short, &short.to_uppercase()]
        {
            let problem = read(format!("event X from 0 to 9 duration 2\nevent Y from 0 to 9 duration 3\nX {name} Y"));
            assert_eq!(problem.constraints()[0].rule, Rule::Temporal(0, [relation].into_iter().collect(), 1), "{name}");
        }
    }
}

#[test]
fn an_event_may_last_0_and_its_relations_go_by_its_end_points() {
    type Holds = fn(i64, i64) -> bool;
    let cases: [(&str, Holds); 6] = [
        ("M meets A", |m, a| m == a),
        ("M starts A", |m, a| m == a),
        ("not (M meets A)", |m, a| m != a),
        ("M during A", |m, a| m == a + 1),
        ("A {before, meets} M", |m, a| a + 2 <= m),
        ("nooverlap(M, A) and cumulative([M, A], [1, 1], 1) and start(M) > 1", |m, _| m > 1),
    ];
    for (constraint, holds) in cases {
        let text = format!("event M from 0 to 4 duration 0\nevent A from 0 to 4 duration 2\n{constraint}");
        assert_means(&text, |v| holds(v[0], v[1]));
        let problem = read(&text);
        assert_eq!(atoll::count(&problem).unwrap(), crate::support::solutions(&problem).len() as u64, "{text}");
    }
    assert_eq!(atoll::count(&read("event A, B from 3 to 3 duration 0\nA equals B\nA meets B")).unwrap(), 1);
}
