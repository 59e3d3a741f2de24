//! DIMACS CNF and WCNF.

use crate::support::{assert_costs, assert_means, names, read, refusal, try_read_as};
use atoll::Format;
use atoll::model::Goal;

#[test]
fn untidy_formulas_have_the_same_clauses() {
    for text in [
        "p cnf 3 2\n1 -2 0\n2 3 0\n",
        "c a comment\r\nc\r\np  cnf  3  2 \r\n 1 -2 0\r\nc between\r\n\t2 3 0\r\n",
        "p cnf 3 2\n1\n-2 0 2\n3\n0\n",
        "p cnf 3 2\n1 -2 0\n2 3 0\n%\n0\n\n",
        "p cnf 2 1\n1 -2 0\n2 3 0\n",
        "p cnf 3 3\n1 -2 1 0\n2 3 0\n3 -3 0\n",
        "-2 1 0\n2 3 0\n",
    ] {
        assert_means(text, |v| (v[0] == 1 || v[1] == 0) && (v[1] == 1 || v[2] == 1));
    }
    assert_eq!(names(&read("p cnf 3 1\n1 0\n")), ["x1", "x2", "x3"]);
    assert_costs("p cnf 1 1\n0\n", |_| 1);
}

#[test]
fn a_hard_clause_costs_more_than_all_soft_ones() {
    for text in [
        "p wcnf 2 3 99\n99 1 2 0\n3 -1 0\n4 -2 0\n",
        "p wcnf 2 3 5\n6 1 2 0\n3 -1 0\n4 -2 0\n",
        "c since 2022\nh 1 2 0\n3 -1 0\n4 -2 0\n",
    ] {
        assert_eq!(read(text).goal(), Goal::Weighted { forbidden_cost: Some(8) });
        assert_costs(text, |v| (3 * v[0] + 4 * v[1]) as u64 + 8 * u64::from(v == [0, 0]));
    }
    assert_costs("p wcnf 1 2\n9007199254740993 1 0\n0 -1 0\n", |v| 9_007_199_254_740_993 * (1 - v[0] as u64));
}

#[test]
fn a_first_number_that_could_be_a_weight_or_a_literal_is_asked_about() {
    let text = "1 -2 0\n2 3 0\n";
    assert_eq!(Vec::from_iter(refusal(text).readings.iter().map(|it| it.format)), [Format::Wcnf, Format::Cnf]);
    assert_eq!(try_read_as(text, Some(Format::Cnf)).unwrap().0.goal(), Goal::Satisfy);
}

#[test]
fn clauses_without_header_or_negation_are_asked_about() {
    for text in ["5 1 2 0\n3 2 0\n7 1 0\n", "1 2 0\n2 3 0\n3 1 0\n", "c soft\n4 1 0\n2 2 3 0\n9 0\n"] {
        assert!(refusal(text).readings.iter().any(|it| it.format == Format::Wcnf), "{text}");
    }
}

#[test]
fn faults_are_refused_on_their_line() {
    for (text, line, cause) in [
        ("p cnf 2 3\n1 2 0\n-1 2", 3, "cut short"),
        ("p cnf 2 1\n1 two 0\n", 2, "two"),
        ("p cnf 2 1\na 1 0\n1 2 0\n", 2, "QDIMACS"),
        ("p cnf 2 1\nx1 2 0\n", 2, "exclusive-or"),
        ("p wcnf 2 1\n0.5 1 2 0\n", 2, "0.5"),
        ("p cnf 2 1\n1 99999999 0\n", 2, "limit"),
    ] {
        let error = refusal(text);
        assert!(error.line == Some(line) && error.message.contains(cause), "{text}: {error}");
        assert!(matches!(error.format, Some(Format::Cnf | Format::Wcnf)), "{text}");
    }
}
