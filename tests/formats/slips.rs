//! Likely slips in `.atoll` keep their meaning and get a notice, and XCSP3 is read as PyCSP3 writes it.

use crate::support::{assert_means, read, refusal, xcsp3};

#[test]
fn a_likely_slip_gets_a_notice_at_its_line() {
    for (text, start, word) in [
        ("let d = [[0, 1], [1, 0]]\nvar x in 1..2\nminimize d[0][x]", "Line 3: `d[0][x]`", "index"),
        ("var x[3] in 1..3\nx[x[0]] = 2", "Line 2: `x[x[0]]`", "index"),
        ("let d = [[0, 1], [1, 0]]\nvar x in 0..1\nvar y in 1..2\nd[x][y] = 1", "Line 4: `d[x][y]`", "index"),
        ("var x in 0..9\nx * (3 / 4) > 1", "Line 2: `3 / 4`", "round"),
        ("var x in 0..9\n-7/2 < x", "Line 2: `-7/2`", "round"),
        ("var x, y in 0..1\nx = 1 weight 2\nfor i in 0..1: y != i", "Line 3: `y != i`", "prefer"),
    ] {
        let problem = read(text);
        let [notice] = problem.notices() else { panic!("{text}: {:?}", problem.notices()) };
        assert!(notice.starts_with(start) && notice.contains(word), "{text}: {notice}");
    }
}

#[test]
fn what_is_no_slip_gets_none() {
    for text in [
        "let d = [0, 4, 5]\nvar x in 1..2\nminimize d[x]",
        "let d = [4, 5]\nvar x in 1..2\nminimize d[x - 1]",
        "let n = 7\nvar x in 0..n/2\nx > 6 / 3\nx * 1 / 2 > 0",
        "var x in 0..1\nx = 1 weight 2\nx = 0 weight 1",
    ] {
        assert_eq!(read(text).notices(), [""; 0], "{text}");
    }
}

#[test]
fn a_matrix_may_have_dimensions_of_size_1() {
    for size in ["[1][2][2]", "[2][1][2]", "[2][2][1]"] {
        let array = format!("<array id=\"x\" size=\"{size}\"> 0..1 </array>");
        let text = xcsp3(&array, "<allDifferent><matrix> x[][][] </matrix></allDifferent>");
        assert_means(&text, |v| v == [0, 1, 1, 0] || v == [1, 0, 0, 1]);
    }
}

#[test]
fn as_may_name_a_later_variable() {
    let variables =
        r#"<var id="a" as="b"/><array id="x" size="[2]" as="b"/><var id="b" as="c"/><var id="c"> 3 5 </var>"#;
    let problem = read(xcsp3(variables, ""));
    assert!(problem.variables().iter().all(|variable| variable.domain.iter().eq([3, 5])));
    assert!(refusal(xcsp3(r#"<var id="a" as="b"/><var id="b" as="a"/>"#, "")).message.contains("no single domain"));
}

#[test]
fn a_group_takes_transitions_and_final_states_as_arguments() {
    let array = r#"<array id="x" size="[2][2]"> 0 1 </array>"#;
    let diagrams = "<group><mdd><list> %0 %1 </list><transitions> %2 </transitions></mdd>\
        <args> x[0][] (r,0,a)(a,1,t) </args><args> x[1][] (r,1,a)(a,0,t)(a,1,t) </args></group>";
    assert_means(&xcsp3(array, diagrams), |v| v[..3] == [0, 1, 1]);
    let automata = "<group><regular><list> %0 %1 </list><transitions> (a,0,a)(a,1,b)(b,0,b)(b,1,c) </transitions>\
        <start> a </start><final> %... </final></regular><args> x[0][] a c </args><args> x[1][] b </args></group>";
    assert_means(&xcsp3(array, automata), |v| v[0] == v[1] && v[2] != v[3]);
}

#[test]
fn a_symbol_is_an_identifier() {
    for domain in ["{oak, elm}", "[oak elm]", "'oak' 'elm'", "oak; elm", "a..c"] {
        let text = xcsp3(&format!("<var id=\"x\" type=\"symbolic\"> {domain} </var>"), "");
        assert!(refusal(text).message.contains("is no symbol"), "{domain}");
    }
}
