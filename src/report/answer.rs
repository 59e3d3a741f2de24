//! Answers, in the convention of the XCSP3 competitions.

use crate::Status;
use crate::model::{Assignment, ExactCost, Goal, NamedValue, Problem, Value};
use quick_xml::escape::escape;
use serde::Deserialize;
use serde::de::IgnoredAny;

/// Tells what `o` lines speak of: the objective, the colours while they are being lowered, or the cost.
pub struct Announcer<'a> {
    pub problem: &'a Problem,
    /// The colours that the run allows.
    pub colors: Option<u32>,
}

impl Announcer<'_> {
    /// The value of a new best assignment, unless it has none to announce.
    pub fn measure(&self, cost: ExactCost, objective: Option<Value>, colors: Option<u32>) -> Option<i128> {
        match self.problem.goal() {
            _ if self.problem.objective().is_some() => objective.map(i128::from),
            Goal::Weighted { .. } if cost.0 >= self.problem.forbidden_cost() => None,
            Goal::Coloring if self.colors.or(self.problem.colors()).is_none() && colors.is_some() => {
                colors.map(i128::from)
            }
            _ => Some(cost.0.into()),
        }
    }
}

/// The fields of a result that are printed.
#[derive(Deserialize)]
pub struct Answer {
    status: Status,
    cost: ExactCost,
    lower_bound: ExactCost,
    objective: Option<Value>,
    objective_bound: Option<Value>,
    wishes_given_up: Option<Vec<usize>>,
    probability: Option<f64>,
    log10_probability: Option<f64>,
    colors: Option<u32>,
    colors_lower_bound: Option<u32>,
    tour: Option<Vec<String>>,
    routes: Option<Vec<Vec<String>>>,
    moved: Option<usize>,
    moved_lower_bound: Option<usize>,
    assignment: Assignment,
    violations: Vec<IgnoredAny>,
    seconds: f64,
    generations: u32,
    decisions: Option<u64>,
    backtracks: Option<u64>,
    checks: Option<u64>,
    found_by: String,
    settings: Settings,
    #[serde(default)]
    notices: Vec<String>,
}

#[derive(Deserialize)]
struct Settings {
    method: String,
    seed: u64,
    minimize: bool,
    colors: Option<u32>,
}

impl Answer {
    pub fn lines(&self, problem: &Problem, is_interrupted: bool) -> Vec<String> {
        let is_weighted = matches!(problem.goal(), Goal::Weighted { .. });
        let is_solution = self.cost.0 < problem.forbidden_cost();
        let is_proved = self.status == Status::Optimal || is_weighted && self.cost.0 == 0;
        let (verdict, kind) = match self.status {
            _ if is_solution && is_proved => ("OPTIMUM FOUND", " type=\"optimum\""),
            _ if is_solution => ("SATISFIABLE", " type=\"solution\""),
            // The least violation is proved too, but it is no optimum.
            Status::Unsatisfiable | Status::Optimal => ("UNSATISFIABLE", ""),
            _ => ("UNKNOWN", ""),
        };
        let mut lines = vec![format!("s {verdict}")];
        let is_refuted = self.status == Status::Unsatisfiable && !self.settings.minimize;
        if is_solution || !is_weighted && !is_refuted {
            let cost = match self.objective {
                Some(objective) => format!(" cost=\"{objective}\""),
                None if is_weighted || self.cost.0 > 0 && problem.objective().is_none() => {
                    format!(" cost=\"{}\"", self.cost)
                }
                None => String::new(),
            };
            lines.extend(instantiation(&self.assignment, &format!("{kind}{cost}")));
        }
        let mut comments = self.comments(problem);
        if is_refuted {
            comments.push("--minimize goes on to look for the least cost".into());
        }
        if let (Some(decisions), Some(backtracks), Some(checks)) = (self.decisions, self.backtracks, self.checks) {
            comments.push(format!("decisions: {decisions}, backtracks: {backtracks}, constraint checks: {checks}"));
        }
        let Self { settings: Settings { method, seed, .. }, seconds, generations, found_by, .. } = self;
        let end = if is_interrupted { "was interrupted" } else { "ended" };
        comments.push(format!(
            "{method} with seed {seed} {end} after {seconds:.3} s, in generation {generations}; best found by: {found_by}"
        ));
        lines.extend(comments.into_iter().map(|comment| format!("c {comment}")));
        lines
    }

    /// The verdict and the comments, to go beside a table.
    pub fn summary(&self, problem: &Problem, is_interrupted: bool) -> Vec<String> {
        let lines = self.lines(problem, is_interrupted).into_iter().filter(|line| !line.starts_with('v'));
        lines.map(|line| line[2..].to_owned()).filter(|line| !self.notices.contains(line)).collect()
    }

    /// Empty unless the assignment is a solution: a table has no place to say that it is none.
    pub fn csv(&self, problem: &Problem) -> String {
        // A run may have been given more colours than the graph has by itself.
        let colored = self.settings.colors.and_then(|colors| problem.with_colors(colors).ok());
        let problem = colored.as_ref().unwrap_or(problem);
        let genes = problem.genes(&self.assignment).ok().filter(|_| self.cost.0 < problem.forbidden_cost());
        genes.map_or(String::new(), |genes| problem.to_csv(&genes))
    }

    fn comments(&self, problem: &Problem) -> Vec<String> {
        let mut lines = self.notices.clone();
        if let Some((colors, bound)) = self.colors.zip(self.colors_lower_bound) {
            let proof = if colors == bound { "the fewest possible".into() } else { format!("at least {bound} needed") };
            lines.push(format!("colours: {colors}, {proof}"));
        }
        if let Some((objective, bound)) = self.objective.zip(self.objective_bound) {
            let proof =
                if objective == bound { "the best possible".into() } else { format!("no solution beats {bound}") };
            lines.push(format!("objective: {objective}, {proof}"));
        } else if let Some(objective) = self.objective {
            lines.push(format!("objective: {objective}, which came second to the fewest changes"));
        }
        lines.extend(self.tour.as_ref().map(|tour| format!("tour: {}", tour.join(", "))));
        lines.extend(
            self.routes
                .iter()
                .flatten()
                .zip(1..)
                .map(|(route, vehicle)| format!("vehicle {vehicle}: {}", route.join(", "))),
        );
        for wish in self.wishes_given_up.iter().flatten().filter_map(|&wish| problem.wishes().get(wish)) {
            let line = wish.line.map_or(String::new(), |line| format!(", line {line}"));
            lines.push(format!("wish given up{line}, weight {}: {}", wish.weight, wish.description));
        }
        match (self.probability, self.log10_probability) {
            (Some(probability), _) => lines.push(format!("probability: {probability:?}")),
            (None, Some(power)) => lines.push(format!("probability: about 10^{power:.1}")),
            (None, None) => {}
        }
        if let Some(moved) = self.moved {
            let proof = match self.moved_lower_bound.filter(|_| self.cost.0 == 0) {
                Some(bound) if bound == moved => ", proved the fewest possible".into(),
                Some(bound) => format!(", not proved the fewest; at least {bound} must move"),
                None => String::new(),
            };
            lines.push(format!("moved: {moved} of {} variables{proof}", self.assignment.0.len()));
        }
        if self.cost.0 > 0 {
            let violated = self.violations.len();
            lines.push(format!("cost: {}, at least {}; constraints violated: {violated}", self.cost, self.lower_bound));
        }
        lines
    }
}

/// One solution of a list.
pub fn solution(assignment: &Assignment) -> Vec<String> {
    instantiation(assignment, " type=\"solution\"")
}

/// An event is given by its start, which is its value in the exported XCSP3.
fn instantiation(assignment: &Assignment, attributes: &str) -> Vec<String> {
    let (names, values): (Vec<_>, Vec<_>) = (assignment.0.iter())
        .map(|(name, value)| match value {
            NamedValue::Interval(start, _) => (word(name), start.to_string()),
            _ => (word(name), word(&value.to_string())),
        })
        .unzip();
    vec![
        format!("v <instantiation{attributes}>"),
        format!("v   <list> {} </list>", names.join(" ")),
        format!("v   <values> {} </values>", values.join(" ")),
        "v </instantiation>".into(),
    ]
}

/// Spaces part the items of a list, so a name that has any stands in quotes.
fn word(name: &str) -> String {
    if name.is_empty() || name.contains(' ') { format!("\"{}\"", escape(name)) } else { escape(name).into_owned() }
}

/// The last lines of `count` and `list`.
pub fn total(count: &str, is_complete: bool) -> Vec<String> {
    let verdict = match (count == "0", is_complete) {
        (false, _) => "s SATISFIABLE",
        (true, true) => "s UNSATISFIABLE",
        (true, false) => "s UNKNOWN",
    };
    let caveat = if is_complete { "" } else { "stopped early; at least " };
    vec![verdict.into(), format!("c {caveat}{count} solution{}", if count == "1" { "" } else { "s" })]
}

pub fn explanation(problem: &Problem, explanation: &crate::Explanation) -> Vec<String> {
    let Some(constraints) = &explanation.constraints else {
        return vec![match explanation.has_solution {
            true => "There is a solution, so there is nothing to explain.".into(),
            false => "Stopped early, before it was known whether there is a solution.".into(),
        }];
    };
    let proviso = if explanation.with_objective { " where the objective has a value" } else { "" };
    let mut lines = vec![match constraints.len() {
        0 => "No solution: the objective never has a value.".into(),
        1 => format!("No solution: this constraint cannot hold{proviso}."),
        count => format!("No solution: these {count} constraints cannot all hold{proviso}."),
    }];
    for &constraint in constraints.iter().filter(|&&constraint| constraint < problem.constraints().len()) {
        let place = super::place(problem.constraints()[constraint].line, constraint);
        lines.push(format!("  {place}: {}", problem.describe_constraint(constraint)));
    }
    match (explanation.minimal, constraints.len()) {
        (false, _) => lines.push("Stopped early, so this set may not be minimal.".into()),
        (true, 2..) => lines.push("Without any one of them, the others can.".into()),
        _ => {}
    }
    lines
}
