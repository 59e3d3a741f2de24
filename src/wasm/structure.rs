//! What the page needs in order to draw a problem.

use super::problem::ProblemHandle;
use super::{Fault, from_json, to_json};
use crate::model::{Domain, ExactCost, Goal, Problem, Rule, ValueKind};
use crate::structure::Definitions;
use crate::views::problem::{
    Constraint, Domain as DomainView, PackedProblem, ProblemFacts, ProblemObjective, Uncertainty, Wish,
};
use rustc_hash::FxHashMap;
use wasm_bindgen::prelude::*;

fn view<'a>(problem: &'a Problem, domain: &Domain, clock: bool) -> DomainView<'a> {
    let (size, first, step) = (domain.size(), domain.first(), domain.step().unwrap_or(1));
    match domain.kind() {
        ValueKind::Integer => DomainView::Integer {
            size,
            first,
            step,
            values: domain.step().is_none().then(|| domain.iter().collect()),
            clock,
        },
        ValueKind::Symbol => DomainView::Symbol {
            size,
            values: domain.iter().map(|number| problem.symbol(number).unwrap_or_default()).collect(),
            numbers: domain.iter().collect(),
        },
        ValueKind::Event { duration, .. } => {
            DomainView::Event { size, first, step, duration, latest_end: domain.last() + duration, clock }
        }
    }
}

#[wasm_bindgen(js_class = Problem)]
impl ProblemHandle {
    pub fn summary(&self) -> String {
        let problem = &*self.0;
        let (mut domains, mut positions) = (Vec::new(), FxHashMap::default());
        let variables = (problem.variables().iter().enumerate())
            .map(|(id, variable)| {
                let clock = problem.is_clock(id);
                let position = positions.entry((&variable.domain, clock)).or_insert_with(|| {
                    domains.push(view(problem, &variable.domain, clock));
                    domains.len() - 1
                });
                (variable.name.as_str(), *position)
            })
            .collect();
        let goal = match problem.goal() {
            Goal::Satisfy => "satisfy",
            Goal::Weighted { .. } => "weighted",
            Goal::Coloring => "coloring",
        };
        let objective = (problem.objective().zip(problem.describe_objective()))
            .map(|(objective, description)| ProblemObjective { sense: objective.sense, description });
        let wishes = (problem.wishes().iter())
            .map(|it| Wish {
                description: it.description.clone(),
                weight: it.weight,
                line: it.line,
                variables: it.rule.scope(),
            })
            .collect();
        let uncertain = (problem.uncertain().iter())
            .map(|it| {
                let named = it.probabilities.iter().map(|&(relation, chance)| (relation.name(), chance));
                Uncertainty { constraint: it.constraint, probabilities: named.collect() }
            })
            .collect();
        // Without an objective, the search takes every variable for a gene.
        let definitions = if objective.is_some() { Definitions::of(problem) } else { Definitions::default() };
        let computed = definitions.ordered.iter().map(|it| (it.variable, it.constraint)).collect();
        let durations = (0..problem.variables().len())
            .filter_map(|id| Some((id, super::figures::quantity(problem, problem.annotations.durations.get(&id)?)?)))
            .collect();
        let file = self.1.as_ref();
        let facts = ProblemFacts {
            name: problem.name().into(),
            goal,
            read_as: file.map(|file| file.format.into()),
            instances: file.map_or(1, |file| file.instances),
            model_bytes: file.and_then(|file| file.model.as_ref()).map(String::len),
            colors: problem.colors(),
            objective,
            notices: problem.notices().into(),
            tables: file.map(|file| file.tables.clone()).unwrap_or_default(),
            constraint_count: problem.constraints().len(),
            figures: super::figures::figures(&self.0),
            wishes,
            uncertain,
        };
        to_json(&PackedProblem { facts, domains, variables, computed, durations })
    }

    /// Where each scope starts and where the last one ends, followed by the scopes' variables.
    pub fn scopes(&self) -> Vec<u32> {
        let header = self.0.constraints().len() + 1;
        let mut packed = vec![0; header];
        for (index, constraint) in self.0.constraints().iter().enumerate() {
            packed.extend(constraint.rule.scope().into_iter().map(|variable| variable as u32));
            packed[index + 1] = (packed.len() - header) as u32;
        }
        packed
    }

    pub fn constraints(&self, positions: &str) -> Result<String, Fault> {
        let describe = |position: u32| {
            let constraint = (self.0.constraints().get(position as usize))
                .ok_or_else(|| Fault::new("setting", format!("there is no constraint {position}")))?;
            let relations = match constraint.rule {
                Rule::Temporal(_, relations, _) => Some(relations.iter().map(|relation| relation.name()).collect()),
                _ => None,
            };
            let description = self.0.describe_constraint(position as usize);
            Ok(Constraint { description, cost: ExactCost(constraint.cost), line: constraint.line, relations })
        };
        let positions: Vec<u32> = from_json(positions, "setting")?;
        Ok(to_json(&positions.into_iter().map(describe).collect::<Result<Vec<_>, Fault>>()?))
    }
}
