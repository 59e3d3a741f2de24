//! The parts of a problem that have a picture of their own, in the shapes of pkg/src/types/figure.ts.

mod machines;
mod tour;

use crate::formats::structure::linear_terms;
use crate::model::{Comparison, Condition, Expr, Op, Problem, Rule, Sense, Value, VarId};
use crate::structure::Structure;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value as Json, json};
use std::sync::Arc;

/// The items in all figures together. More could not be told apart on a screen.
const MOST_ITEMS: usize = 20_000;
/// The values in the table of one quantity.
const MOST_COMBINATIONS: usize = 1000;

/// What the model's structure shows of each constraint, or else what that states in terms plain enough to draw.
pub(super) fn figures(problem: &Arc<Problem>) -> Vec<Json> {
    let (mut figures, mut items, profits) = (Vec::new(), 0, profits(problem));
    let has_figure = |(_, rule): (usize, &Rule)| {
        matches!(rule, Rule::Circuit(_) | Rule::NoOverlap(_) | Rule::Cumulative(_) | Rule::CumulativeMachines(_))
    };
    let is_worth_a_look = problem.objective().is_some() || rules(problem).any(has_figure);
    let structure = if is_worth_a_look { Structure::of(problem) } else { Structure::default() };
    let mut machines = structure.schedule.as_deref().map(machines::by_rule).unwrap_or_default();
    let (mut tour, mut hard_rules) = (structure.tour.as_deref(), 0..);
    for (position, rule) in rules(problem) {
        let constraint = &problem.constraints()[position];
        let number = if constraint.cost > 0 { hard_rules.next() } else { None };
        let found = if let Some(tour) = tour.take_if(|tour| tour::is_stated_by(tour, rule)) {
            vec![tour::recognised(problem, tour)]
        } else if let Some(rows) = number.and_then(|number| machines.remove(&number)) {
            rows
        } else {
            Vec::from_iter(figure(problem, rule, &profits))
        };
        for mut figure in found {
            items += figure["items"].as_array().map_or(0, Vec::len);
            if items > MOST_ITEMS {
                return Vec::new();
            }
            figure["constraint"] = position.into();
            figure["label"] = constraint.label.as_deref().into();
            figures.push(figure);
        }
    }
    figures
}

/// Each rule with the position of its constraint. Conjunctions are taken apart.
fn rules(problem: &Problem) -> impl Iterator<Item = (usize, &Rule)> {
    problem.constraints().iter().enumerate().flat_map(|(position, constraint)| {
        let rule = &constraint.rule;
        let parts = if let Rule::All(parts) = rule { parts } else { std::slice::from_ref(rule) };
        parts.iter().map(move |part| (position, part))
    })
}

fn figure(problem: &Problem, rule: &Rule, profits: &FxHashMap<VarId, Value>) -> Option<Json> {
    let task = |start, length, height| {
        Some(
            json!({ "start": quantity(problem, start)?, "length": quantity(problem, length)?, "height": quantity(problem, height)? }),
        )
    };
    let each = |count: usize, item: &dyn Fn(usize) -> Option<Json>| {
        (1..=MOST_ITEMS).contains(&count).then(|| (0..count).map(item).collect::<Option<Vec<_>>>())?
    };
    let is_choice = |term: &Expr| matches!(term, Expr::Var(id) if problem.variables()[*id].domain.first() == 0);
    Some(match rule {
        Rule::Circuit(circuit) => {
            let next = |node: usize| shifted_quantity(&circuit.successors[node], -circuit.start);
            tour::stated(problem, each(circuit.successors.len(), &next)?, circuit.successors.len())
        }
        Rule::NoOverlap(boxes) => {
            let (origins, lengths, one) = (&boxes.origins, &boxes.lengths, Expr::Const(1));
            let side = |item: usize, dimension: usize| task(&origins[item][dimension], &lengths[item][dimension], &one);
            match origins.first()?.len() {
                1 => {
                    json!({ "kind": "resource", "items": each(origins.len(), &|item| side(item, 0))?, "capacity": null })
                }
                2 => {
                    json!({ "kind": "boxes", "items": each(origins.len(), &|item| Some(json!([side(item, 0)?, side(item, 1)?])))? })
                }
                _ => return None,
            }
        }
        Rule::Cumulative(it) => {
            let items = each(it.starts.len(), &|item| task(&it.starts[item], &it.lengths[item], &it.heights[item]))?;
            json!({ "kind": "resource", "items": items, "capacity": capacity(problem, &it.condition)? })
        }
        Rule::Knapsack(it) => {
            let item = |at: usize| {
                Some(
                    json!({ "amount": quantity(problem, &it.terms[at])?, "weight": it.weights[at], "profit": it.profits[at] }),
                )
            };
            json!({ "kind": "knapsack", "items": each(it.terms.len(), &item)?, "capacity": capacity(problem, &it.weight_condition)? })
        }
        Rule::Sum(sum) if !profits.is_empty() && sum.terms.iter().all(is_choice) => {
            let item = |at: usize| match (&sum.terms[at], &sum.coefficients[at]) {
                (term @ Expr::Var(id), Expr::Const(weight @ 0..)) => {
                    Some(json!({ "amount": quantity(problem, term)?, "weight": weight, "profit": profits.get(id)? }))
                }
                _ => None,
            };
            let is_weighted = sum.coefficients.iter().any(|weight| *weight != Expr::Const(1));
            let mut items = each(sum.terms.len(), &item).filter(|_| is_weighted)?;
            // A term with the factor 0 is not in the sum, but its item still brings its profit.
            let weighed: FxHashSet<_> = sum.terms.iter().flat_map(Expr::scope).collect();
            let weightless = (0..problem.variables().len()).filter(|id| !weighed.contains(id));
            items.extend(
                weightless
                    .filter_map(|id| Some(json!({ "amount": [id, 0], "weight": 0, "profit": profits.get(&id)? }))),
            );
            json!({ "kind": "knapsack", "items": items, "capacity": capacity(problem, &sum.condition)? })
        }
        _ => return None,
    })
}

pub(super) fn quantity(problem: &Problem, term: &Expr) -> Option<Json> {
    shifted_quantity(term, 0).or_else(|| tabulated(problem, term))
}

/// The term's value for each combination of its variables' genes, the last of which changes fastest.
fn tabulated(problem: &Problem, term: &Expr) -> Option<Json> {
    let (variables, domain) = (term.scope(), |id: VarId| &problem.variables()[id].domain);
    let count = variables.iter().try_fold(1usize, |count, &id| count.checked_mul(domain(id).size()))?;
    let value = |combination: usize| {
        let stride = |id: VarId| {
            variables.iter().rev().take_while(|&&later| later != id).map(|&it| domain(it).size()).product::<usize>()
        };
        term.evaluate(&|id| domain(id).value((combination / stride(id) % domain(id).size()) as u32)).unwrap_or(0)
    };
    (count <= MOST_COMBINATIONS)
        .then(|| json!({ "variables": variables, "values": Vec::from_iter((0..count).map(value)) }))
}

/// A constant, or a variable with what is added to it.
fn shifted_quantity(term: &Expr, shift: Value) -> Option<Json> {
    match term {
        Expr::Const(value) => Some((value + shift).into()),
        Expr::Var(id) => Some(json!([id, shift])),
        Expr::Apply(Op::Add, terms) if let [term, Expr::Const(more)] = &terms[..] => {
            shifted_quantity(term, shift + more)
        }
        Expr::Apply(..) | Expr::Lookup(..) => None,
    }
}

fn capacity(problem: &Problem, condition: &Condition) -> Option<Json> {
    match condition {
        Condition::Compare(Comparison::Le, limit) => quantity(problem, limit),
        Condition::Compare(Comparison::Lt, limit) => shifted_quantity(limit, -1),
        _ => None,
    }
}

/// What each variable adds to a sum that is maximised.
fn profits(problem: &Problem) -> FxHashMap<VarId, Value> {
    let objective = problem.objective().filter(|objective| objective.sense == Sense::Maximize);
    let terms = objective.and_then(|objective| linear_terms(&objective.expr)).unwrap_or_default();
    let mut profits = FxHashMap::default();
    for (factor, term) in terms {
        if let Expr::Var(id) = term {
            *profits.entry(*id).or_default() += factor;
        }
    }
    profits
}
