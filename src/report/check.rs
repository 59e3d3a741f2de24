//! The plain evaluator on an assignment from anywhere.

use crate::Status;
use crate::model::{Assignment, Changes, ExactCost, Goal, NamedValue, Problem};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// What a result says. All else in it is passed over.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Claim {
    version: u32,
    assignment: Assignment,
    status: Option<Status>,
    cost: Option<ExactCost>,
    objective: Option<i64>,
    colors: Option<usize>,
    settings: ClaimedSettings,
    changes: Option<Changes>,
}

#[derive(Default, Deserialize)]
struct ClaimedSettings {
    colors: Option<u32>,
}

#[derive(Serialize)]
pub struct Verdict {
    cost: ExactCost,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    colors: Option<usize>,
    violations: Vec<Violation>,
    /// The verdict is on the problem with these, so they are never left unsaid.
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<Changes>,
    /// With those of the pins.
    #[serde(skip)]
    constraints: usize,
    /// What the result says of its assignment that is not so.
    #[serde(skip)]
    pub false_claim: Option<String>,
}

#[derive(Serialize)]
struct Violation {
    constraint: usize,
    cost: ExactCost,
    line: Option<u32>,
    description: String,
}

/// Scores a result, or a bare object of names and values. An error says why that is no assignment of the problem.
pub fn check(problem: &Problem, result: Value, colors: Option<u32>) -> Result<Verdict, String> {
    let claim = Claim::read(result)?;
    let is_graph = problem.goal() == Goal::Coloring;
    let mut problem = Cow::Borrowed(problem);
    if let Some(changes) = claim.changes.as_ref().filter(|_| problem.changes().is_none()) {
        problem = Cow::Owned(problem.into_owned().with_changes(changes).map_err(|error| error.to_string())?);
    }
    if let Some(colors) = colors.or_else(|| is_graph.then(|| claim.allowed_colors(&problem))) {
        problem = Cow::Owned(problem.with_colors(colors).map_err(|error| error.to_string())?);
    }
    let genes = problem.genes(&claim.assignment).map_err(|error| error.to_string())?;
    let score = problem.score(&genes);
    let described = |&crate::model::Violation { constraint, cost, .. }| {
        let line = problem.constraints()[constraint].line;
        Violation { constraint, cost, line, description: problem.describe_constraint(constraint) }
    };
    let mut verdict = Verdict {
        cost: score.cost,
        objective: score.objective,
        colors: is_graph.then(|| BTreeSet::from_iter(&genes).len()),
        violations: score.violations.iter().map(described).collect(),
        changes: problem.changes().cloned(),
        constraints: problem.constraints().len(),
        false_claim: None,
    };
    verdict.false_claim = claim
        .difference(&verdict)
        .map(|[claimed, found]| format!("the result claims {claimed}, but its assignment {found}"));
    Ok(verdict)
}

impl Claim {
    fn read(json: Value) -> Result<Self, String> {
        let json = if json["assignment"].is_object() { json } else { serde_json::json!({ "assignment": json }) };
        match serde_json::from_value::<Self>(json).map_err(|error| error.to_string())? {
            Self { version: version @ 2.., .. } => {
                Err(format!("this result has version {version}, which needs a newer Atoll"))
            }
            claim => Ok(claim),
        }
    }

    fn allowed_colors(&self, graph: &Problem) -> u32 {
        let used = self.assignment.0.iter().filter_map(|(_, value)| match value {
            NamedValue::Integer(color) => u32::try_from(*color).ok(),
            _ => None,
        });
        self.settings.colors.or(graph.colors()).unwrap_or_else(|| used.fold(1, u32::max))
    }

    /// What is claimed and what is so, where they differ.
    fn difference(&self, verdict: &Verdict) -> Option<[String; 2]> {
        let solved = (self.status == Some(Status::Solved)).then_some(ExactCost(0));
        if let Some(cost) = [self.cost, solved].into_iter().flatten().find(|&cost| cost != verdict.cost) {
            return Some([format!("cost {cost}"), format!("costs {}", verdict.cost)]);
        }
        if let Some(claimed) = self.objective.filter(|&claimed| Some(claimed) != verdict.objective) {
            let found = verdict.objective.map_or("has none".into(), |objective| format!("gives {objective}"));
            return Some([format!("objective {claimed}"), found]);
        }
        let (claimed, used) = self.colors.zip(verdict.colors)?;
        (claimed < used).then(|| [format!("{claimed} colours"), format!("uses {used}")])
    }
}

impl Verdict {
    pub fn lines(&self, problem: &Problem, is_json: bool) -> Vec<String> {
        if is_json {
            return vec![super::with_notices(problem, self)];
        }
        let colors = self.colors.map(|colors| format!(", with {colors} colours")).unwrap_or_default();
        let mut lines = vec![match self.violations.len() {
            0 if self.cost.0 > 0 => format!("cost {}: the objective has no value", self.cost),
            0 => format!("cost 0: every constraint holds{colors}"),
            violated => format!("cost {}: {violated} of {} constraints violated{colors}", self.cost, self.constraints),
        }];
        if let Some(Changes { off, pins }) = &self.changes {
            lines.push(format!("with the result's changes: {} switched off, {} pinned", off.len(), pins.0.len()));
        }
        lines.extend(self.objective.map(|objective| format!("objective {objective}")));
        for Violation { constraint, cost, line, description } in &self.violations {
            let price = if cost.0 == 1 { String::new() } else { format!(" (cost {cost})") };
            lines.push(format!("  {}: {description}{price}", super::place(*line, *constraint)));
        }
        lines
    }
}
