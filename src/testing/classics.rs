//! Random tours, routes, assignments and schedules, each in several statements that have the same optimum.

use crate::kernel::random::{Random, Stream};
use crate::model::Problem;
use std::sync::Arc;

pub fn read(text: &str) -> Arc<Problem> {
    Arc::new(crate::read(text.as_bytes(), &Default::default()).unwrap_or_else(|error| panic!("{error}\n{text}")))
}

pub struct Classics(Stream);

fn xcsp3(variables: &str, constraints: &str, objective: &str) -> String {
    format!(
        "<instance format='XCSP3' type='COP'><variables>{variables}</variables><constraints>{constraints}</constraints>\
         <objectives>{objective}</objectives></instance>"
    )
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(" ")
}

impl Classics {
    pub fn new(seed: u64) -> Self {
        Self(Stream::new(seed, 0, 0))
    }

    fn list(&mut self, count: usize, low: usize, high: usize) -> Vec<usize> {
        (0..count).map(|_| low + self.0.below(high - low + 1)).collect()
    }

    fn matrix(&mut self, count: usize, is_symmetric: bool) -> Vec<Vec<usize>> {
        let cells: Vec<_> = (0..count).map(|_| self.list(count, 1, 99)).collect();
        let cell = |i: usize, j: usize| {
            usize::from(i != j) * if is_symmetric { cells[i.min(j)][i.max(j)] } else { cells[i][j] }
        };
        (0..count).map(|i| (0..count).map(|j| cell(i, j)).collect()).collect()
    }

    /// By successors, predecessors and positions; with costs as lookups, as `element` and as tables.
    pub fn tours(&mut self, n: usize, is_symmetric: bool) -> Vec<String> {
        let d = self.matrix(n, is_symmetric);
        let typed = |rest: &str| format!("let n = {n}\nlet d = {d:?}\nvar x[n] in 0..n-1\n{rest}");
        let variables =
            format!("<array id='x' size='[{n}]'> 0..{} </array><array id='c' size='[{n}]'> 0..99 </array>", n - 1);
        let listed = |constraints: String| xcsp3(&variables, &constraints, "<minimize type='sum'> c[] </minimize>");
        let element = |i: usize| {
            format!(
                "<element><list> {} </list><index> x[{i}] </index><value> c[{i}] </value></element>",
                each(n, |j| d[i][j].to_string())
            )
        };
        let arcs = each(n * n, |at| {
            if at / n == at % n { String::new() } else { format!("({},{},{})", at / n, at % n, d[at / n][at % n]) }
        });
        let table = |i: usize| {
            format!(
                "<extension><list> x[{i}] x[{}] c[{i}] </list><supports> {arcs} </supports></extension>",
                (i + 1) % n
            )
        };
        let no_loops = each(n, |i| format!("<intension> ne(x[{i}],{i}) </intension>"));
        vec![
            typed("circuit(x)\nminimize sum(d[i][x[i]] for i in 0..n-1)"),
            typed("circuit(x)\nminimize sum(d[x[i]][i] for i in 0..n-1)"),
            typed("alldifferent(x)\nminimize sum(d[x[i]][x[(i + 1) % n]] for i in 0..n-1)"),
            typed("alldifferent(x)\nx[0] = 0\nminimize d[x[n-1]][x[0]] + sum(d[x[i]][x[i + 1]] for i in 0..n-2)"),
            listed(format!("<circuit> x[] </circuit>{no_loops}{}", each(n, element))),
            listed(format!("<allDifferent> x[] </allDifferent>{}", each(n, table))),
        ]
    }

    pub fn assignments(&mut self, n: usize, is_symmetric: bool) -> Vec<String> {
        let head = format!(
            "let n = {n}\nlet f = {:?}\nlet d = {:?}\nvar p[n] in 0..n-1\n",
            self.matrix(n, is_symmetric),
            self.matrix(n, is_symmetric)
        );
        let rests = [
            "alldifferent(p)\nminimize sum(f[i][j] * d[p[i]][p[j]] for i, j in 0..n-1)",
            "alldifferent(p)\nminimize sum(d[i][j] * f[p[i]][p[j]] for i, j in 0..n-1 where i != j)",
        ];
        rests.map(|rest| format!("{head}{rest}")).into()
    }

    /// The first three places are copies of the depot. With windows, each customer also has a time to keep.
    pub fn routes(&mut self, n: usize, has_windows: bool) -> Vec<String> {
        let base = self.matrix(n - 2, true);
        let d: Vec<Vec<usize>> =
            (0..n).map(|i| (0..n).map(|j| base[i.saturating_sub(2)][j.saturating_sub(2)]).collect()).collect();
        let demand = [vec![0; 3], self.list(n - 3, 1, 9)].concat();
        let (capacity, opens) = (demand.iter().sum::<usize>() / 3 + 9, self.list(n, 0, 20 * n));
        let head = format!(
            "let n = {n}\nlet d = {d:?}\nlet demand = {demand:?}\nlet opens = {opens:?}\nvar x[n] in 0..n-1\nvar load[n] in 0..{capacity}\ncircuit(x)\n"
        );
        let times = |rule: &str| match has_windows {
            true => format!(
                "var t[n] in 0..9999\nfor i in 0..2: t[i] = 0\nfor i in 3..n-1: opens[i] <= t[i] <= opens[i] + 250\n{rule}\n"
            ),
            false => String::new(),
        };
        let goal = "minimize sum(d[i][x[i]] for i in 0..n-1)";
        vec![
            format!(
                "{head}for i in 0..2: load[i] = 0\nfor i in 3..n-1: load[i] = load[x[i]] + demand[i]\n{}{goal}",
                times("for i in 3..n-1: t[i] >= t[x[i]] + d[x[i]][i]")
            ),
            format!(
                "{head}for i in 0..2: load[i] = 0\nfor i in 0..n-1: x[i] < 3 or load[x[i]] >= load[i] + demand[x[i]]\n{}{goal}",
                times("for i in 0..n-1: x[i] < 3 or t[x[i]] >= t[i] + d[i][x[i]]")
            ),
        ]
    }

    /// Three machines, release dates, and tasks of length 0. `goal` reads each job's end as `finish[j]`.
    pub fn job_shops(&mut self, jobs: usize, goal: &str) -> Vec<String> {
        let (first, release) = (self.list(jobs, 0, 2), self.list(jobs, 0, 9));
        let time: Vec<_> = (0..jobs).map(|_| self.list(3, 0, 9)).collect();
        let head = format!("let n = {jobs}\nlet first = {first:?}\nlet release = {release:?}\nlet time = {time:?}\n");
        let events = "for j in 0..n-1, k in 0..2: event e[j][k] from release[j] to 999 duration time[j][k]\nlet finish = [end(e[j][2]) for j in 0..n-1]\n";
        let machines = "for m in 0..2: nooverlap(e[j][(m + 3 - first[j]) % 3] for j in 0..n-1)\n";
        let starts = "var s[n][3] in 0..999\nlet finish = [s[j][2] + time[j][2] for j in 0..n-1]\nfor j in 0..n-1: s[j][0] >= release[j]\n\
            for j in 0..n-1, k in 0..1: s[j][k] + time[j][k] <= s[j][k + 1]\n\
            for i in 0..n-1, j in i+1..n-1, a, b in 0..2 where (first[i] + a) % 3 = (first[j] + b) % 3 and time[i][a] * time[j][b] > 0: \
            s[i][a] + time[i][a] <= s[j][b] or s[j][b] + time[j][b] <= s[i][a]\n";
        vec![
            format!("{head}{events}for j in 0..n-1, k in 0..1: end(e[j][k]) <= start(e[j][k + 1])\n{machines}{goal}"),
            format!(
                "{head}{events}for j in 0..n-1, k in 0..1: e[j][k] {{before, meets}} e[j][k + 1]\n{machines}{goal}"
            ),
            format!("{head}{starts}{goal}"),
        ]
    }

    /// Jobs of two tasks, each on either of two machines: by heights of 0 or 1, and by boxes of height 1.
    pub fn flexible_shops(&mut self, jobs: usize) -> Vec<String> {
        let (n, time) = (2 * jobs, [self.list(2 * jobs, 1, 9), self.list(2 * jobs, 1, 9)]);
        let variables = format!(
            "<array id='s' size='[{n}]'> 0..199 </array><array id='m' size='[{n}]'> 0 1 </array><array id='d' size='[{n}]'> 1..9 </array>"
        );
        let lengths = each(n, |i| {
            format!(
                "<extension><list> m[{i}] d[{i}] </list><supports> (0,{})(1,{}) </supports></extension>",
                time[0][i], time[1][i]
            )
        });
        let order = each(jobs, |j| format!("<intension> le(add(s[{0}],d[{0}]),s[{1}]) </intension>", 2 * j, 2 * j + 1));
        let goal = format!("<minimize type='maximum'> {} </minimize>", each(n, |i| format!("add(s[{i}],d[{i}])")));
        let flags =
            each(2 * n, |at| format!("<intension> eq(on[{0}][{1}],eq(m[{1}],{0})) </intension>", at / n, at % n));
        let loads = each(2, |m| {
            let lengths = each(n, |i| time[m][i].to_string());
            format!(
                "<cumulative><origins> s[] </origins><lengths> {lengths} </lengths><heights> on[{m}][] </heights><condition> (le,1) </condition></cumulative>"
            )
        });
        let (origins, sides) = (each(n, |i| format!("(s[{i}],m[{i}])")), each(n, |i| format!("(d[{i}],1)")));
        vec![
            xcsp3(
                &format!("{variables}<array id='on' size='[2][{n}]'> 0 1 </array>"),
                &format!("{lengths}{order}{flags}{loads}"),
                &goal,
            ),
            xcsp3(
                &variables,
                &format!(
                    "{lengths}{order}<noOverlap><origins> {origins} </origins><lengths> {sides} </lengths></noOverlap>"
                ),
                &goal,
            ),
        ]
    }

    /// Two resources, least gaps, and tasks of length 0. `more` may add constraints on the events `e`.
    pub fn projects(&mut self, n: usize, more: &str) -> Vec<String> {
        let (time, need, gap) = (self.list(n, 0, 6), [self.list(n, 0, 4), self.list(n, 1, 4)], self.list(n, 0, 2));
        let before: Vec<usize> = (0..n).map(|task| self.0.below(task + 1)).collect();
        let head = format!(
            "let n = {n}\nlet time = {time:?}\nlet need = {need:?}\nlet gap = {gap:?}\nlet prior = {before:?}\n\
             for i in 0..n-1: event e[i] from 0 to 999 duration time[i]\nfor r in 0..1: cumulative(e, need[r], 6)\n\
             for i in 0..n-1 where i % 2 = 1 and prior[i] < i: start(e[i]) - end(e[prior[i]]) >= gap[i]\n{more}\n"
        );
        vec![
            format!("{head}minimize max(end(e))"),
            format!("{head}var last in 0..999\nfor i in 0..n-1: end(e[i]) <= last\nminimize last"),
        ]
    }
}
