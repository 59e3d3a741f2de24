//! The parts of a problem that have a picture of their own, in the shapes of pkg/src/types/figure.ts.

use crate::formats::structure::linear_terms;
use crate::model::{Circuit, Comparison, Condition, Expr, Op, Problem, Rule, Sense, Value, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value as Json, json};

/// The items in all figures together. More could not be told apart on a screen.
const MOST_ITEMS: usize = 20_000;
/// The most places whose distances are given.
const MOST_PLACES: usize = 200;

/// A figure for each constraint that has one. One whose terms are not plain enough to draw is left out.
pub(super) fn figures(problem: &Problem) -> Vec<Json> {
    let (mut figures, mut items, profits) = (Vec::new(), 0, profits(problem));
    for (position, constraint) in problem.constraints().iter().enumerate() {
        for rule in if let Rule::All(parts) = &constraint.rule { parts } else { std::slice::from_ref(&constraint.rule) }
        {
            let Some(mut figure) = figure(problem, rule, &profits) else { continue };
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

fn figure(problem: &Problem, rule: &Rule, profits: &FxHashMap<VarId, Value>) -> Option<Json> {
    let task = |start, length, height| {
        Some(json!({ "start": quantity(start)?, "length": quantity(length)?, "height": quantity(height)? }))
    };
    let each = |count: usize, item: &dyn Fn(usize) -> Option<Json>| {
        (1..=MOST_ITEMS).contains(&count).then(|| (0..count).map(item).collect::<Option<Vec<_>>>())?
    };
    let is_choice = |term: &Expr| matches!(term, Expr::Var(id) if problem.variables()[*id].domain.first() == 0);
    Some(match rule {
        Rule::Circuit(circuit) => {
            let count = circuit.successors.len();
            let next = |node: usize| shifted_quantity(&circuit.successors[node], -circuit.start);
            let places = Some(&problem.places).filter(|places| places.len() == count);
            let distances = places.is_none().then(|| distances(problem, circuit)).flatten();
            let (names, depots) = problem.itinerary.as_ref().map(|it| (&it.names, it.vehicles)).unzip();
            json!({
                "kind": "tour", "items": each(count, &next)?, "places": places, "distances": distances,
                "names": names, "depots": depots.flatten().unwrap_or(0),
            })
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
            json!({ "kind": "resource", "items": items, "capacity": capacity(&it.condition)? })
        }
        Rule::Knapsack(it) => {
            let item = |at: usize| {
                Some(json!({ "amount": quantity(&it.terms[at])?, "weight": it.weights[at], "profit": it.profits[at] }))
            };
            json!({ "kind": "knapsack", "items": each(it.terms.len(), &item)?, "capacity": capacity(&it.weight_condition)? })
        }
        Rule::Sum(sum) if !profits.is_empty() && sum.terms.iter().all(is_choice) => {
            let item = |at: usize| match (&sum.terms[at], &sum.coefficients[at]) {
                (term @ Expr::Var(id), Expr::Const(weight @ 0..)) => {
                    Some(json!({ "amount": quantity(term)?, "weight": weight, "profit": profits.get(id)? }))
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
            json!({ "kind": "knapsack", "items": items, "capacity": capacity(&sum.condition)? })
        }
        _ => return None,
    })
}

fn quantity(term: &Expr) -> Option<Json> {
    shifted_quantity(term, 0)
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

fn capacity(condition: &Condition) -> Option<Json> {
    match condition {
        Condition::Compare(Comparison::Le, limit) => quantity(limit),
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

/// For each place, the constants that its successor picks from, in the objective or in a constraint.
fn distances(problem: &Problem, circuit: &Circuit) -> Option<Vec<Vec<Value>>> {
    let count = Some(circuit.successors.len()).filter(|&count| count <= MOST_PLACES)?;
    let mut rows = FxHashMap::default();
    let mut note = |index: &Expr, list: &[Expr]| {
        let constant = |item: &Expr| if let Expr::Const(value) = item { Some(*value) } else { None };
        if let ([id], true) = (&index.scope()[..], list.len() == count)
            && let Some(row) = list.iter().map(constant).collect::<Option<Vec<_>>>()
        {
            rows.entry(*id).or_insert(row);
        }
    };
    let terms = problem.objective().and_then(|objective| linear_terms(&objective.expr)).unwrap_or_default();
    terms.into_iter().for_each(|(_, term)| for_each_look_up(term, &mut note));
    for constraint in problem.constraints() {
        match &constraint.rule {
            Rule::Element(element) => note(&element.index, &element.list),
            Rule::Expression(test) => for_each_look_up(test, &mut note),
            _ => {}
        }
    }
    circuit.successors.iter().map(|next| rows.remove(next.scope().first()?)).collect()
}

fn for_each_look_up(expr: &Expr, visit: &mut dyn FnMut(&Expr, &[Expr])) {
    match expr {
        Expr::Lookup(position, table) if table.values().len() <= MOST_PLACES => {
            visit(position, &crate::decompose::terms::constants(table.values()))
        }
        Expr::Apply(Op::Element, operands) => visit(&operands[0], &operands[1..]),
        Expr::Apply(_, operands) => operands.iter().for_each(|operand| for_each_look_up(operand, visit)),
        _ => {}
    }
}
