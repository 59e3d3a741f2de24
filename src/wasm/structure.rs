//! What the page needs in order to draw a problem, in the shapes of pkg/src/types/problem.ts.

use super::problem::ProblemHandle;
use super::{Fault, from_json, to_json};
use crate::model::{Domain, ExactCost, Goal, Problem, Rule, Sense, Value, ValueKind};
use crate::structure::Definitions;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value as Json, json};
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
struct Summary<'a> {
    name: &'a str,
    goal: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    read_as: Option<super::Reading>,
    #[serde(skip_serializing_if = "Option::is_none")]
    colors: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<ObjectiveView>,
    instances: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    model_bytes: Option<usize>,
    notices: &'a [String],
    constraint_count: usize,
    /// Each different domain once.
    domains: Vec<DomainView<'a>>,
    /// A name, and a position in `domains`.
    variables: Vec<(&'a str, usize)>,
    /// Each computed variable, with the constraint that defines it.
    computed: Vec<(usize, usize)>,
    /// Each event whose duration depends on variables, with that duration.
    durations: Vec<(usize, Json)>,
    tables: &'a [String],
    figures: Vec<Json>,
    wishes: Vec<Json>,
    uncertain: Vec<Json>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum DomainView<'a> {
    Integer {
        size: usize,
        first: Value,
        step: Value,
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<Vec<Value>>,
    },
    Symbol {
        size: usize,
        values: Vec<Option<&'a str>>,
        numbers: Vec<Value>,
    },
    Event {
        size: usize,
        first: Value,
        step: Value,
        duration: Value,
        latest_end: Value,
        clock: bool,
    },
}

#[derive(Serialize)]
struct ObjectiveView {
    sense: Sense,
    description: String,
}

#[derive(Serialize)]
struct ConstraintView {
    description: String,
    cost: ExactCost,
    line: Option<u32>,
    relations: Option<Vec<&'static str>>,
}

fn view<'a>(problem: &'a Problem, domain: &Domain) -> DomainView<'a> {
    let (size, first, step) = (domain.size(), domain.first(), domain.step().unwrap_or(1));
    match domain.kind() {
        ValueKind::Integer => {
            DomainView::Integer { size, first, step, values: domain.step().is_none().then(|| domain.iter().collect()) }
        }
        ValueKind::Symbol => DomainView::Symbol {
            size,
            values: domain.iter().map(|number| problem.symbol(number)).collect(),
            numbers: domain.iter().collect(),
        },
        ValueKind::Event { duration, clock } => {
            DomainView::Event { size, first, step, duration, latest_end: domain.last() + duration, clock }
        }
    }
}

#[wasm_bindgen(js_class = Problem)]
impl ProblemHandle {
    pub fn summary(&self) -> String {
        let problem = &*self.0;
        let (mut domains, mut positions) = (Vec::new(), FxHashMap::default());
        let variables = (problem.variables().iter())
            .map(|variable| {
                let position = positions.entry(&variable.domain).or_insert_with(|| {
                    domains.push(view(problem, &variable.domain));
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
        let (name, notices, constraint_count) = (problem.name(), problem.notices(), problem.constraints().len());
        let objective = (problem.objective().zip(problem.describe_objective()))
            .map(|(objective, description)| ObjectiveView { sense: objective.sense, description });
        let wishes = (problem.wishes().iter())
            .map(|it| json!({ "description": it.description, "weight": it.weight, "line": it.line, "variables": it.rule.scope() }))
            .collect();
        let uncertain = (problem.uncertain().iter())
            .map(|it| {
                let named = it.probabilities.iter().map(|&(relation, chance)| (relation.name(), chance));
                json!({ "constraint": it.constraint, "probabilities": Json::from_iter(named) })
            })
            .collect();
        // Without an objective, the search takes every variable for a gene.
        let definitions = if objective.is_some() { Definitions::of(problem) } else { Definitions::default() };
        let computed = definitions.ordered.iter().map(|it| (it.variable, it.constraint)).collect();
        let figures = super::figures::figures(&self.0);
        let durations = (0..problem.variables().len())
            .filter_map(|id| Some((id, super::figures::quantity(problem, problem.annotations.durations.get(&id)?)?)))
            .collect();
        to_json(&Summary {
            durations,
            tables: self.1.as_ref().map_or(&[], |file| &file.tables),
            read_as: self.1.as_ref().map(|file| file.format.into()),
            instances: self.1.as_ref().map_or(1, |file| file.instances),
            model_bytes: self.1.as_ref().and_then(|file| file.model.as_ref()).map(String::len),
            colors: problem.colors(),
            computed,
            figures,
            wishes,
            uncertain,
            name,
            goal,
            objective,
            notices,
            constraint_count,
            domains,
            variables,
        })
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
            Ok(ConstraintView { description, cost: ExactCost(constraint.cost), line: constraint.line, relations })
        };
        let positions: Vec<u32> = from_json(positions, "setting")?;
        Ok(to_json(&positions.into_iter().map(describe).collect::<Result<Vec<_>, Fault>>()?))
    }
}
