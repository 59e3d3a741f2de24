//! Facts about a problem.

use crate::Format;
use crate::model::{Goal, Problem, Sense};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Serialize)]
pub struct Facts<'a> {
    name: &'a str,
    /// What the file was read as.
    format: Format,
    #[serde(skip_serializing_if = "Option::is_none")]
    colors: Option<u32>,
    goal: &'static str,
    /// What is minimised or maximised.
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective_sense: Option<Sense>,
    variables: usize,
    smallest_domain: usize,
    largest_domain: usize,
    /// The number of complete assignments, as a power of ten.
    log10_assignments: f64,
    constraints: usize,
    /// How many constraints have each number of variables.
    arities: BTreeMap<usize, usize>,
    /// The variables that are in no constraint, each with the size of its domain.
    unconstrained: Vec<(&'a str, usize)>,
    notices: &'a [String],
}

impl<'a> Facts<'a> {
    pub fn of(problem: &'a Problem, format: Format) -> Self {
        let sizes = problem.variables().iter().map(|variable| variable.domain.size());
        let mut arities = BTreeMap::new();
        let mut unconstrained: Vec<_> = problem.variables().iter().map(Some).collect();
        for constraint in problem.constraints() {
            let scope = constraint.rule.scope();
            *arities.entry(scope.len()).or_default() += 1;
            scope.into_iter().for_each(|variable| unconstrained[variable] = None);
        }
        Self {
            name: problem.name(),
            format,
            colors: problem.colors(),
            goal: match problem.goal() {
                Goal::Weighted { .. } => "weighted",
                Goal::Coloring => "coloring",
                _ => "satisfy",
            },
            objective: problem.describe_objective(),
            objective_sense: problem.objective().map(|objective| objective.sense),
            variables: sizes.len(),
            smallest_domain: sizes.clone().min().unwrap_or(0),
            largest_domain: sizes.clone().max().unwrap_or(0),
            log10_assignments: sizes.fold(0.0, |sum, size| sum + (size as f64).log10()),
            constraints: problem.constraints().len(),
            arities,
            unconstrained: unconstrained.into_iter().flatten().map(|each| (&*each.name, each.domain.size())).collect(),
            notices: problem.notices(),
        }
    }

    pub fn lines(&self, is_json: bool) -> Vec<String> {
        if is_json {
            return vec![serde_json::to_string(self).expect("the facts have only plain keys")];
        }
        let mut lines = Vec::new();
        let mut row = |label: &str, value: &dyn std::fmt::Display| lines.push(format!("{label:<13}{value}"));
        if !self.name.is_empty() {
            row("name", &self.name);
        }
        row("read as", &format_args!("{} (--format {})", self.format, self.format.name()));
        let asked = match self.goal {
            "weighted" => "find the least cost",
            "coloring" => "colour a graph",
            _ => "satisfy every constraint",
        };
        row("goal", &asked);
        self.objective.iter().for_each(|objective| row("objective", objective));
        row("variables", &self.variables);
        if !self.unconstrained.is_empty() {
            row("", &format_args!("{} in no constraint", self.unconstrained.len()));
        }
        // A graph's domains depend on the colours that a run allows.
        if self.goal != "coloring" {
            let (least, most) = (self.smallest_domain, self.largest_domain);
            row("values", &if least == most { format!("{most} each") } else { format!("{least} to {most} each") });
            row("assignments", &format_args!("about 10^{:.1}", self.log10_assignments));
        }
        row("constraints", &self.constraints);
        for (arity, count) in &self.arities {
            row("", &format_args!("{count} of arity {arity}"));
        }
        self.notices.iter().for_each(|notice| row("notice", notice));
        lines
    }
}
