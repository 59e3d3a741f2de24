//! Constants, loops, global constraints and objectives in the `.atoll` format.

use crate::errors::assert_refused;
use crate::support::{assert_means, costs, in_tests, names, read, refusal, solutions, try_read_in};
use atoll::ReadErrorKind::{Limit, Syntax};
use atoll::model::{Gene, Problem, Rule, Sense, Value};

type Holds = fn(&[Value]) -> bool;

/// Every solution's genes, by trying the variables in order and each constraint as soon as it has its values.
fn all_solutions(problem: &Problem) -> Vec<Vec<Gene>> {
    let last: Vec<_> = problem.constraints().iter().map(|it| it.rule.scope().into_iter().max().unwrap_or(0)).collect();
    let mut partial = vec![vec![0; problem.variables().len()]];
    for (id, variable) in problem.variables().iter().enumerate() {
        let extended = partial.iter().flat_map(|genes: &Vec<Gene>| {
            (0..variable.domain.size() as Gene).map(|gene| [&genes[..id], &[gene], &genes[id + 1..]].concat())
        });
        let fits = |genes: &Vec<Gene>| problem.score(genes).violations.iter().all(|it| last[it.constraint] > id);
        partial = extended.filter(fits).collect();
    }
    partial
}

fn best(problem: &Problem) -> (Value, Vec<Gene>) {
    let sign = if problem.objective().unwrap().sense == Sense::Minimize { 1 } else { -1 };
    let scored = all_solutions(problem).into_iter().map(|genes| (problem.score(&genes).objective.unwrap(), genes));
    scored.min_by_key(|(objective, _)| sign * objective).unwrap()
}

#[test]
fn every_example_in_the_reference_has_the_answer_in_its_last_line() {
    let examples: Vec<_> = include_str!("../../docs/atoll-format.md").split("```atoll").skip(1).collect();
    assert!(examples.len() > 5);
    let examples = examples.iter().map(|example| example.split("```").next().unwrap());
    for text in examples.filter(|text| !text.contains("read(")) {
        let (problem, claim) = (read(text), text.lines().last().unwrap());
        let found = match () {
            () if problem.objective().is_none() => format!("# {} solutions", atoll::count(&problem).unwrap()),
            () if problem.uncertain().is_empty() => format!("# The best is {}.", best(&problem).0),
            () => format!("# The probability is {}.", problem.probability(&best(&problem).1).unwrap()),
        };
        assert_eq!(claim, found);
        assert_eq!(problem.notices(), [""; 0]);
    }
}

#[test]
fn every_recipe_is_an_example_of_the_page_and_has_a_solution() {
    let recipes = [("timetable", "values"), ("roster", "values"), ("delivery", "routes"), ("machines", "schedule")];
    for (name, representation) in recipes {
        let folder = in_tests("../../www/src/examples").join(name);
        let text = std::fs::read_to_string(folder.join(format!("{name}.atoll"))).unwrap();
        assert!(include_str!("../../docs/atoll-format.md").contains(&text), "{name}");
        let mut options = atoll::Options::default();
        (options.seed, options.generations) = (Some(1), Some(8));
        let outcome = atoll::solve(&try_read_in(&text, &folder).unwrap(), &options).unwrap();
        assert_eq!((outcome.cost.0, outcome.settings.representation.as_deref()), (0, Some(representation)));
        assert_eq!(outcome.notices, [""; 0]);
    }
}

#[test]
fn loops_tables_and_functions_mean_what_they_say() {
    let cases: [(&str, Holds); 20] = [
        ("for i in 0..2, j in i+1..2 where i != 1: x[i] < x[j]", |v| v[0] < v[1] && v[0] < v[2]),
        ("for i, j in 0..2 where i < j: x[i] != x[j]", |v| v[0] != v[1] && v[0] != v[2] && v[1] != v[2]),
        ("for i in 0..2: i = 0 or x[i - 1] < x[i]", |v| v[0] < v[1] && v[1] < v[2]),
        ("for i in 0..2: x[i] = if(i > 0, x[i - 1], 2)", |v| v == [2, 2, 2]),
        ("for (a, b) in [[0, 1], [2, 0]]: x[a] > x[b]", |v| v[0] > v[1] && v[2] > v[0]),
        ("for each in x[1..2]:\n  each > 0\n\n  each < 3\nx[0] = 0", |v| {
            v[0] == 0 && v[1..].iter().all(|it| (1..3).contains(it))
        }),
        ("let w = [2, -1, 3]\nsum(w[i] * x[i] for i in 0..len(w)-1) + 1 >= x[0] + 4", |v| v[0] - v[1] + 3 * v[2] >= 3),
        ("2 < sum(x) <= 4", |v| (3..=4).contains(&v.iter().sum::<Value>())),
        ("count(x[i] = 2 for i in 0..2) = x[0]", |v| v.iter().filter(|&&it| it == 2).count() as Value == v[0]),
        ("x[0] = max(x[1], x[2], 1)", |v| v[0] == v[1].max(v[2]).max(1)),
        ("x[x[0]] > x[1]", |v| (0..3).contains(&v[0]) && v[v[0] as usize] > v[1]),
        ("let d = [[0, 3], [1, 2], [2, 0]]\nd[x[0]][x[1]] = x[2]", |v| {
            (0..3).contains(&v[0]) && (0..2).contains(&v[1]) && [0, 3, 1, 2, 2, 0][(2 * v[0] + v[1]) as usize] == v[2]
        }),
        ("let d = [[0, 3], [1, 1]]\nsum(d[x[0]]) = x[1]", |v| [[0, 3], [1, 2]].contains(&[v[0], v[1]])),
        ("let n = 2\nx[0] in 1..n+1 and x[1] in 0..1*n and x[2] not in {n, x[0]}", |v| {
            v[0] >= 1 && (0..=2).contains(&v[1]) && v[2] != 2 && v[2] != v[0]
        }),
        ("all(it > 0 for it in x) or not any(it > 0 for it in x)", |v| v.iter().all(|&it| (it > 0) == (v[0] > 0))),
        ("if(x[0] > 0, x[1], x[2]) ** 2 = sqrt(13)", |v| v[if v[0] > 0 { 1 } else { 2 }] == 2),
        ("circuit(x)", |v| v == [1, 2, 0] || v == [2, 0, 1]),
        ("alldifferent(x[0..1]) implies allowed(x[2]) {1 -1}", |v| v[0] == v[1] || v[2].abs() == 1),
        (
            "let edge = [1, 0, 1]\nlet pairs = [[0, 1], [2, 3]]\nfor i in 0..1 where edge[i]: allowed(x[i..i+1]) pairs",
            |v| [[0, 1], [2, 3]].contains(&[v[0], v[1]]),
        ),
        ("for i in 0..1: forbidden(x[i], x[2]) {(i + 1, *)}", |v| v[0] != 1 && v[1] != 2),
    ];
    for (lines, holds) in cases {
        assert_means(&format!("var x[3] in -1..3\n{lines}"), holds);
    }
}

#[test]
fn constraints_on_events_mean_what_they_say() {
    fn apart(v: &[Value], one: usize, other: usize) -> bool {
        v[one] + (one as Value) < v[other] || v[other] + (other as Value) < v[one]
    }
    let cases: [(&str, Holds); 6] = [
        ("nooverlap(E)", |v| apart(v, 0, 1) && apart(v, 0, 2) && apart(v, 1, 2)),
        ("cumulative(E, [2, 1, 2], 3)", |v| apart(v, 0, 2)),
        ("E[0] before E[1] or E[1] meets E[0]", |v| v[0] + 1 < v[1] || v[1] + 2 == v[0]),
        ("not E[0] < E[1] and E[2] > E[0] or start(E[1]) = 0", |v| v[0] + 1 >= v[1] && v[2] > v[0] + 1 || v[1] == 0),
        ("for each in E[1..2]: E[0] meets each", |v| v[1] == v[0] + 1 && v[2] == v[1]),
        ("max(end(E)) = duration(E[2])", |v| v[0] <= 2 && v[1] <= 1 && v[2] == 0),
    ];
    for (line, holds) in cases {
        assert_means(&format!("for i in 0..2: event E[i] from 0 to 6 duration i + 1\n{line}"), holds);
    }
}

#[test]
fn events_can_share_a_declaration() {
    assert_means("event A, B[2] from 0 to 4 duration 2\nA meets B[1]", |v| v[0] + 2 == v[2]);
}

#[test]
fn comparisons_keep_their_kinds() {
    let kind = |line: &str| {
        let problem = read(format!("var x[4] in 0..1\nlet d = [[1, 2], [3, 4]]\n{line}"));
        format!("{:?}", problem.constraints()[0].rule).split('(').next().unwrap().to_owned()
    };
    for (line, expected) in [
        ("x[0] + 2 * x[1] <= x[2] - x[3]", "Sum"),
        ("count(it = 1 for it in x) > 1", "Count"),
        ("x[0] = min(x[1..3])", "Extremum"),
        ("x[x[0]] = 1", "Element"),
        ("[x[0..1], x[2..3]][x[0]][x[1]] > x[2]", "ElementMatrix"),
        ("d[x[0]][x[1]] > x[2]", "Expression"),
        ("x[0] + x[1] = 1", "Expression"),
    ] {
        assert_eq!(kind(line), expected, "{line}");
    }
}

#[test]
fn new_words_are_still_names() {
    assert_eq!(solutions(&read(include_str!("language/old-names.atoll"))).len(), 2);
    assert_means("var if, where, len in 0..2\nsum(if, where) < len", |v| v[0] + v[1] < v[2]);
    assert_means("var a in {not, for, true}\na in {for, true}", |v| v[0] > 0);
    assert_means("var for, x[2] in 0..1\nfor i in 0..1: x[i] = for", |v| v[0] == v[1] && v[1] == v[2]);
    assert_means("event let from 0 to 4 duration 1\nevent for from 0 to 4 duration 1\nlet m for", |v| v[0] + 1 == v[1]);
    assert_means("var x, y in 0..3\nx in 1..2 + y = 1", |v| Value::from((1..=2).contains(&v[0])) + v[1] == 1);
}

#[test]
fn a_constraint_shows_its_binding() {
    let problem = read(include_str!("language/queens.atoll"));
    assert_eq!((problem.constraints().len(), problem.constraints()[14].line), (15, Some(3)));
    assert!(problem.describe_constraint(5).starts_with("i = 1, j = 2: (q[1] != q[2])"));
    assert_eq!(names(&read("for i in 0..1, j in 0..i: var t[i][j] in 0..i")), ["t[0][0]", "t[1][0]", "t[1][1]"]);
}

#[test]
fn the_objective_is_the_weight_of_the_wishes_given_up() {
    let problem = read(
        "var x, y in 0..2\nprefer 2 / x = 1 weight 4\nprefer alldifferent(x, y) weight 2\nfor i in 1..1: prefer y = i",
    );
    for genes in all_solutions(&problem) {
        let broken = [genes[0] != 2, genes[0] == genes[1], genes[1] != 1];
        let given_up: Vec<_> = (0..3).filter(|&wish| broken[wish]).collect();
        assert_eq!(problem.score(&genes).objective, Some(given_up.iter().map(|wish| 4 >> wish).sum()));
        assert_eq!(problem.wishes_given_up(&genes), given_up);
    }
    assert_eq!((all_solutions(&problem).len(), &*problem.wishes()[2].description), (9, "y = 1"));
}

#[test]
fn a_more_probable_schedule_has_a_smaller_objective() {
    let problem = read(include_str!("language/likely.atoll"));
    let mut scored: Vec<_> = (all_solutions(&problem).iter())
        .map(|genes| (problem.score(genes).objective.unwrap(), problem.probability(genes).unwrap()))
        .collect();
    scored.sort_by_key(|&(objective, _)| objective);
    assert!(scored.is_sorted_by(|one, other| one.1 >= other.1) && scored[0].1 == 0.084, "{scored:?}");

    let close =
        read("event A from 0 to 2 duration 1\nevent B from 0 to 2 duration 1\nA {m 0.49999999, mi 0.50000001} B");
    assert_eq!(best(&close).1, [1, 0]);
    assert!(matches!(close.constraints()[0].rule, Rule::Temporal(..)));
}

#[test]
fn an_objective_can_be_ignored() {
    let options = atoll::ReadOptions { ignore_objective: true };
    let problem = atoll::read(include_bytes!("language/wishes.atoll"), &options).unwrap();
    assert!(problem.objective().is_none() && problem.wishes().is_empty() && problem.notices()[0].contains("ignored"));
    assert!(costs(&problem).iter().any(|(_, cost)| *cost == 0));
}

#[test]
fn an_error_names_its_binding_and_the_likely_fix() {
    let start = "let n = 3\nvar x[n] in 1..3\nevent A from 0 to 9 duration 2\n";
    let cases = [
        ("for i in 0..n: x[i] > 1", "x[i]", "x has no index 3; it goes from 0 to 2 (where i = 3)"),
        ("sum(x[i] / (6 / (j - 1)) for i, j in 0..2) > 0", "6 / (j - 1)", "divides by zero (where i = 0, j = 1)"),
        ("for i in 0..2 x[i] > 1", "x", "expected `:`"),
        ("for i in 0..2 were i > 0: x[i] > 1", "were", "did you mean where?"),
        ("for i in n: x[i] > 1", "n", "did you mean 0..n-1?"),
        ("for i in range(n): x[i] > 1", "range", "did you mean 0..n-1?"),
        ("for i in 2..0: x[i] > 1", "2..0", "did you mean 0..2?"),
        ("for i in 0..2 where x[i] > 1: x[i] > 2", "x[i] > 1", "depends on a variable"),
        ("for n in 0..2: x[n] > 1", "n", "already declared"),
        ("for i in 0..2: minimize x[i]", "minimize", "cannot stand in a loop"),
        ("for i in 1..2: var y[i / 3] in 0..1", "y", "y[0] is declared twice"),
        ("for i in 0..2:\nx[0] > 1", ":", "or indented lines"),
        ("x[i] > 1 for i in 0..2", "for", "a loop stands before its constraint"),
        ("fro i in 0..2: x[i] > 1", "fro", "did you mean for?"),
        ("minimze x[0]", "minimze", "did you mean minimize?"),
        ("int m = 3", "int", "`let n = 8`"),
        ("width = 3", "width", "`let width = …`"),
        ("count(x, 1) = 2", "count(x, 1)", "count(it = 1 for it in x)"),
        ("sum(i in 0..2)(x[i]) = 4", "(", "has its loop last"),
        ("x(0) = 1", "x", "square brackets"),
        ("x[0] = 1 or 2", "2", "is not true or false"),
        ("x[0] #= 1", "x[0]", "`#= 1` is read as a comment"),
        ("no_overlap(A)", "no_overlap", "did you mean nooverlap?"),
        ("nooverlap(A, x)", "x", "is not an event"),
        ("cumulative([A], [1, 2], 3)", "[1, 2]", "a demand for each of the 1 events"),
        ("circuit(x)", "circuit(x)", "are 0..2"),
        ("let t = [[1], [1, 2]]; t[x[0]][x[1]] = 1", "t[x[0]][x[1]]", "rows of one length"),
        ("prefer x[0] = 1; x[1] = 1 weight 2", "x[1] = 1 weight 2", "start each wish with `prefer`"),
        ("minimize x[0]; maximize x[1]", "maximize x[1]", "one objective"),
        ("minimize x[0]; prefer x[1] = 1", "prefer x[1] = 1", "an objective of their own"),
        ("A {before 0.7, meets} A", "meets", "every relation"),
        ("A {before 0.7, meets 0.7} A", "{before 0.7, meets 0.7}", "more than 1"),
        ("A {before 70} A", "70", "is not a probability"),
        ("x[0] = 1 or A {before 0.7} A", "A {before 0.7} A", "a line of their own"),
    ];
    for (lines, blamed, words) in cases {
        assert_refused(&format!("{start}{lines}"), Syntax, blamed, words);
    }
}

/// Each has an error at its first binding or soon after, which expanding it would come to before any limit.
#[test]
fn a_loop_past_the_limits_is_refused_before_it_is_expanded() {
    let cases = [
        ("for i in 0..2000000: unknown > 0", "too many constraints"),
        ("for i in 0..99999: for j in 0..99999: unknown > 0", "too many constraints"),
        ("for i, j in 0..99999 where i = j: unknown > 0", "too many steps"),
        ("for i in 0..9999999999, j in 0..i-i-1: unknown > 0", "too many steps"),
        ("for i in 0..1000000: var y[i] in 0..unknown", "too many variables"),
        ("sum(unknown for i in 0..99999999) > 0", "too many terms"),
        ("for i in 0..19999: sum(x) > 6 / i", "the memory that this problem takes"),
    ];
    for (line, words) in cases {
        let error = refusal(format!("var x[1000] in 0..1\n{line}"));
        assert!(error.kind == Limit && error.message.contains(words) && error.line == Some(2), "{line}: {error}");
        assert!(!error.message.contains("where"), "{error}");
    }
    let doubling: String = (0..99).map(|level| format!("let t{} = [t{level}, t{level}]\n", level + 1)).collect();
    assert_eq!(refusal(format!("let t0 = 1\n{doubling}")).kind, Limit);
    assert_eq!(read("var x in 0..1\nfor i, j in 0..199 where i = j: x < 2").constraints().len(), 200);
}

#[test]
fn a_text_that_probably_means_something_else_gets_a_notice() {
    let notices = |lines: &str| read(format!("var u, v in 0..1\n{lines}")).notices().join(" ");
    for (lines, words) in [
        ("u = v // 2", "Line 2: `// 2` is read as a comment"),
        ("u #\\= v", "is read as a comment"),
        ("event A from 9 to 17 duration 2\nstart(A) >= 10:00", "Line 2: `to 17` counts minutes"),
        ("event A from 9:00 to 17:00 duration 2\nstart(A) >= 10", "Line 3: `start(A) >= 10` compares"),
    ] {
        assert!(notices(lines).contains(words), "{lines}: {}", notices(lines));
    }
    for lines in ["u = v // 2 is too many", "u = v // equal", "u = v # 2", "u = v #=====", "// 2\nu = v"] {
        assert_eq!(notices(lines), "", "{lines}");
    }
}
