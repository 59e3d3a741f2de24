//! Finds the parts of a problem that have a picture of their own.

mod machines;
mod tour;

use crate::formats::structure::linear_terms;
use crate::model::{Comparison, Condition, Expr, Op, Problem, Rule, Sense, Value, VarId};
use crate::structure::Structure;
use crate::views::figure::{Figure, KnapsackItem, Quantity, Shape, Tabulated, Task};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The items in all figures together. More could not be told apart on a screen.
const MOST_ITEMS: usize = 20_000;
/// The values in the table of one quantity.
const MOST_COMBINATIONS: usize = 1000;

/// What the model's structure shows of each constraint, or else what that states in terms plain enough to draw.
pub(super) fn figures(problem: &Arc<Problem>) -> Vec<Figure> {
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
            vec![Shape::Tour(tour::recognised(problem, tour))]
        } else if let Some(rows) = number.and_then(|number| machines.remove(&number)) {
            rows
        } else {
            Vec::from_iter(shape(problem, rule, &profits))
        };
        for shape in found {
            items += shape.item_count();
            if items > MOST_ITEMS {
                return Vec::new();
            }
            figures.push(Figure { constraint: position, label: constraint.label.as_deref().map(String::from), shape });
        }
    }
    figures
}

/// Each rule with the position of its constraint. Conjunctions are taken apart.
fn rules(problem: &Problem) -> impl Iterator<Item = (usize, &Rule)> {
    let constraints = problem.constraints().iter().enumerate();
    constraints.flat_map(|(position, constraint)| constraint.rule.conjuncts().iter().map(move |part| (position, part)))
}

fn each<T>(count: usize, item: impl Fn(usize) -> Option<T>) -> Option<Vec<T>> {
    (1..=MOST_ITEMS).contains(&count).then(|| (0..count).map(item).collect())?
}

fn shape(problem: &Problem, rule: &Rule, profits: &FxHashMap<VarId, Value>) -> Option<Shape> {
    let of = |term: &Expr| quantity(problem, term);
    let task = |start: &Expr, length: &Expr, height: &Expr| {
        Some(Task { start: of(start)?, length: of(length)?, height: of(height)?, mode: None })
    };
    let is_choice = |term: &Expr| matches!(term, Expr::Var(id) if problem.variables()[*id].domain.first() == 0);
    Some(match rule {
        Rule::Circuit(circuit) => {
            let (count, next) =
                (circuit.successors.len(), |node: usize| shifted_quantity(&circuit.successors[node], -circuit.start));
            Shape::Tour(tour::stated(problem, each(count, next)?, count))
        }
        Rule::NoOverlap(boxes) => {
            let (origins, lengths, one) = (&boxes.origins, &boxes.lengths, Expr::Const(1));
            let side = |item: usize, dimension: usize| task(&origins[item][dimension], &lengths[item][dimension], &one);
            match origins.first()?.len() {
                1 => Shape::Resource { items: each(origins.len(), |item| side(item, 0))?, capacity: None },
                2 => Shape::Boxes { items: each(origins.len(), |item| Some([side(item, 0)?, side(item, 1)?]))? },
                _ => return None,
            }
        }
        Rule::Cumulative(it) => {
            let items = each(it.starts.len(), |item| task(&it.starts[item], &it.lengths[item], &it.heights[item]))?;
            Shape::Resource { items, capacity: Some(capacity(problem, &it.condition)?) }
        }
        Rule::Knapsack(it) => {
            let item = |at: usize| {
                Some(KnapsackItem { amount: of(&it.terms[at])?, weight: it.weights[at], profit: it.profits[at] })
            };
            Shape::Knapsack { items: each(it.terms.len(), item)?, capacity: capacity(problem, &it.weight_condition)? }
        }
        Rule::Sum(sum) if !profits.is_empty() && sum.terms.iter().all(is_choice) => {
            let item = |id: VarId, weight| {
                Some(KnapsackItem { amount: Quantity::Shifted(id, 0), weight, profit: *profits.get(&id)? })
            };
            let stated = |at: usize| match (&sum.terms[at], &sum.coefficients[at]) {
                (&Expr::Var(id), &Expr::Const(weight @ 0..)) => item(id, weight),
                _ => None,
            };
            let is_weighted = sum.coefficients.iter().any(|weight| *weight != Expr::Const(1));
            let mut items = each(sum.terms.len(), stated).filter(|_| is_weighted)?;
            // A term with the factor 0 is not in the sum, but its item still brings its profit.
            let weighed: FxHashSet<_> = sum.terms.iter().flat_map(Expr::scope).collect();
            let weightless = (0..problem.variables().len()).filter(|id| !weighed.contains(id));
            items.extend(weightless.filter_map(|id| item(id, 0)));
            Shape::Knapsack { items, capacity: capacity(problem, &sum.condition)? }
        }
        _ => return None,
    })
}

pub(super) fn quantity(problem: &Problem, term: &Expr) -> Option<Quantity> {
    shifted_quantity(term, 0).or_else(|| tabulated(problem, term))
}

/// The term's value for each combination of its variables' genes, the last of which changes fastest.
fn tabulated(problem: &Problem, term: &Expr) -> Option<Quantity> {
    let (variables, domain) = (term.scope(), |id: VarId| &problem.variables()[id].domain);
    let count = variables.iter().try_fold(1usize, |count, &id| count.checked_mul(domain(id).size()))?;
    let value = |combination: usize| {
        let stride = |id: VarId| {
            variables.iter().rev().take_while(|&&later| later != id).map(|&it| domain(it).size()).product::<usize>()
        };
        term.evaluate(&|id| domain(id).value((combination / stride(id) % domain(id).size()) as u32)).unwrap_or(0)
    };
    let values = (count <= MOST_COMBINATIONS).then(|| (0..count).map(value).collect())?;
    Some(Quantity::Tabulated(Tabulated { variables, values }))
}

/// A constant, or a variable with what is added to it.
fn shifted_quantity(term: &Expr, shift: Value) -> Option<Quantity> {
    match term {
        Expr::Const(value) => Some(Quantity::Constant(value + shift)),
        Expr::Var(id) => Some(Quantity::Shifted(*id, shift)),
        Expr::Apply(Op::Add, terms) if let [term, Expr::Const(more)] = &terms[..] => {
            shifted_quantity(term, shift + more)
        }
        Expr::Apply(..) | Expr::Lookup(..) => None,
    }
}

fn capacity(problem: &Problem, condition: &Condition) -> Option<Quantity> {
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
