//! Sets of names, arrays indexed by them, tuples and decimals in the `.atoll` format, and the answer as a table.

use crate::errors::assert_refused;
use crate::support::{assert_survives_export, named_solutions, names, read, solve};
use atoll::ReadErrorKind::Syntax;

#[track_caller]
fn assert_solutions(text: &str, expected: &[&str]) {
    let problem = read(text);
    assert_eq!(named_solutions(&problem), expected, "{text}");
    assert_survives_export(&problem);
}

#[test]
fn names_follow_the_order_of_their_own_set() {
    let sets = "let up = {A, \"b c\", D}\nlet down = {D, A, \"b c\"}\n";
    for (lines, expected) in [
        ("var x in up; x > A", &["D", "b c"][..]),
        ("var x in down; x > A", &["b c"]),
        ("var x, y in down; x < y; y != A", &["A b c", "D b c"]),
        ("var x in down; position(x) = 0", &["D"]),
        ("var x in down; x = up[1]", &["b c"]),
        ("var x in up; for a, b in down where a < b and b = A: x != a", &["A", "b c"]),
        ("var x in {n for n in up where n != A}; x in {D, A}", &["D"]),
        ("var x in {down, E}; x not in up", &["E"]),
    ] {
        assert_solutions(&format!("{sets}{lines}"), expected);
    }
}

#[test]
fn quotes_let_a_name_hold_anything() {
    let problem = read("var x[{\"a # b\", “c; d”, 'e \"f\"', \"g \"\"h\"\"\", \"e\u{301}\"}] in 0..1\nx[é] = 1");
    assert_eq!(names(&problem), ["x[a # b]", "x[c; d]", "x[e \"f\"]", "x[g \"h\"]", "x[é]"]);
}

#[test]
fn arrays_take_any_range_or_set_as_indices() {
    for (text, expected) in [
        ("var x[2..3] in 0..1; x[2] < x[3]", &["0 1"][..]),
        ("var x[-1..0][{9, 5}] in 0..1; sum(x[][5]) = 2; sum(x[-1]) = 1; x[0][9] = 1", &["0 1 1 1"]),
        ("for i in 1..2: var x[i] in i..i\nvar k in 0..3; x[k] = 2", &["1 2 2"]),
        ("let s = {A, B}; var x[n in s] in {position(n)}; var k in {B, A, C}; x[k] = 0", &["0 1 A"]),
        ("let s = {A, B}; let w[s] = [4, 7]; var k in s; w[k] > 5", &["B"]),
        ("let d[a in {30, 10}][b in 1..2] = a + b; var i in 10..30; var j in 1..2; d[i][j] > 30", &["30 1", "30 2"]),
        ("let d[a in {7, 900000}] = a mod 2; var i in {7, 8, 900000}; d[i] = 0", &["900000"]),
        ("let r = 1..3; var x in r; x = len(r)", &["3"]),
    ] {
        assert_solutions(text, expected);
    }
    assert_eq!(names(&read("var on[{9:00, 13:30}] in 0..1")), ["on[9:00]", "on[13:30]"]);
}

#[test]
fn a_circuit_goes_through_names_however_they_came_to_be_known() {
    for earlier in ["", "let other = {C, A, B}\n", "let other = {X, C, Y, A}\n"] {
        let problem = read(format!("{earlier}let s = {{A, B, C}}\nvar next[s] in s\ncircuit(next)"));
        assert_eq!(named_solutions(&problem), ["B C A", "C A B"], "{earlier}");
        assert_survives_export(&problem);
    }
    let problem = read("var next[1..3] in 1..3\ncircuit(next)\nnext[1] = 3");
    assert_eq!(solve(&problem).tour.unwrap(), ["1", "3", "2"]);
}

#[test]
fn tuples_differ_as_wholes() {
    for (hours, count) in [("{9, 11}", 24), ("{0, 1}", 24), ("{-5, 9000000000}", 24), ("{9, 11, 14}", 120)] {
        let problem =
            read(format!("var d[3] in {{Mon, Tue}}\nvar h[3] in {hours}\nalldifferent((d[i], h[i]) for i in 0..2)"));
        assert_eq!(atoll::count(&problem).unwrap(), count, "{hours}");
        assert_survives_export(&problem);
    }
    assert_solutions(
        "var d in {Mon, Tue}; var h in 1..2; (d, h) != (Mon, 1); alldifferent((d, h), (Tue, 2))",
        &["Mon 2", "Tue 1"],
    );
}

#[test]
fn decimals_are_computed_as_on_paper() {
    for (formula, value) in [
        ("round(2.5)", 3),
        ("round(-2.5)", -3),
        ("round(1.005 * 100)", 101),
        ("floor(0.29 * 100)", 29),
        ("ceil(1.1 * 10)", 11),
        ("floor(-0.5)", -1),
        ("ceil(7 / 2)", 4),
        ("7 / 2 + round(0.4)", 3),
        ("round([4, 9][3 / 2] * 1.5)", 14),
        ("sqrt(6.25 + 0.1)", 3),
        ("round(100 * sqrt(2))", 141),
        ("2.5 * 4", 10),
        ("round(max(1.2, 3.6, 2) + abs(-0.5) + sum([0.25, 0.25]))", 5),
        ("if(0.1 + 0.2 = 0.3, 1, 0)", 1),
    ] {
        assert_solutions(&format!("var x in -999..999\nx = {formula}"), &[&value.to_string()]);
    }
    assert_solutions("let price = [1, 2.5, 0.75]; var k in 0..2; price[k] < 1.5; round(2 * price[k]) = 2", &["0", "2"]);
}

#[test]
fn a_slip_with_names_is_told_where_it_is() {
    let start = "let staff = {North, \"South wing\"}\nvar shift[staff][1..2] in {Day, \"Late night\"}\nvar n in 0..3\n";
    for (line, blamed, words) in [
        ("shift[North][1] = \"Late nigth\"", "\"Late nigth\"", "did you mean Late night?"),
        ("shift[\"South wign\"][1] = Day", "shift[\"South wign\"][1]", "did you mean South wing?"),
        ("shift[North][0] = Day", "shift[North][0]", "it goes from 1 to 2"),
        ("shift[0][1] = Day", "shift[0][1]", "its indices are North, South wing"),
        ("shift[North][1] < North", "shift[North][1] < North", "no set has all of its names"),
        ("shift[North][1] = \"Day", "\"", "is not closed"),
        ("let w = [1, 2]; n = w[North]", "w[North]", "it counts from 0"),
        ("let w[staff] = [1]", "[1]", "a list of 2 items"),
        ("let m = {1, Day}", "Day", "numbers or symbols, but not both"),
        ("n * 2.5 < 4", "2.5", "not a whole number"),
        ("n = ceil(n / 2)", "n / 2", "depends on a variable"),
        ("n = round(1.5 / 0)", "1.5 / 0", "divides by zero"),
        ("alldifferent((n, 1), n)", "n", "tuples of one length"),
        ("n = North.Beds", "North.Beds", "no row of a table"),
    ] {
        assert_refused(&format!("{start}{line}"), Syntax, blamed, words);
    }
}

#[test]
fn wishes_and_constraints_are_told_by_their_names() {
    let exams = read(include_str!("../../www/src/examples/exams.atoll"));
    let expected = "end(Biology) + 60 <= start(Algebra) or end(Algebra) + 60 <= start(Biology)";
    assert_eq!(exams.wishes()[0].description, expected);

    let text = "let s = {A, \"B 1\"}\nlet cost[s] = [3, 4]\nvar x[s] in s\nfor n in s: cost[x[n]] <= cost[n]\nfor n in s: prefer x[A] = A";
    let problem = read(text);
    assert_eq!(problem.describe_constraint(1), "n = B 1: cost[x[B 1]] <= 4");
    assert_eq!(problem.wishes()[1].description, "n = B 1: x[A] = A");
}

#[test]
fn the_answer_is_a_table_for_each_index_and_stays_text() {
    let problem = read(
        "let jobs = {\"=1+1\", \"a, b\"}\nvar on[jobs] in {\"@home\"}\nfor j in jobs: event run[j] from 9:00 to 9:30 duration 30\n\
         var grid[jobs][-1..0] in -2..-2\nvar total in {10:15}",
    );
    let outcome = solve(&problem);
    let expected = [
        "jobs,on,run start,run end",
        "'=1+1,'@home,9:00,9:30",
        "\"a, b\",'@home,9:00,9:30",
        "",
        "grid,-1,0",
        "'=1+1,-2,-2",
        "\"a, b\",-2,-2",
        "",
        "Variable,Value",
        "total,10:15",
    ];
    assert_eq!(problem.to_csv(&outcome.genes), expected.join("\r\n") + "\r\n");
    assert_eq!(outcome.arrays["grid"]["a, b"]["-1"], -2);
    let counted = solve(&read("var x[2][1] in 5..5"));
    assert_eq!(counted.arrays["x"], serde_json::json!([[5], [5]]));
}
