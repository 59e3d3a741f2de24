//! A tour as a figure: by successors or by positions, with its depots and what its arcs cost.

use crate::model::{Problem, Rule, Value};
use crate::structure::Tour;
use crate::structure::tour::{Arcs, Form};
use crate::views::figure::{Positions, Quantity, TourShape};

/// The most places whose distances are given.
const MOST_PLACES: usize = 200;

/// Its `circuit`, or the first rule that keeps two of its positions apart.
pub(super) fn is_stated_by(tour: &Tour, rule: &Rule) -> bool {
    let names = |count: usize| {
        let scope = rule.scope();
        tour.variables[..count].iter().all(|variable| scope.contains(variable))
    };
    match tour.form {
        Form::Successors => matches!(rule, Rule::Circuit(_)) && names(tour.variables.len()),
        Form::Cycle | Form::Path(_) => names(2),
    }
}

/// A circuit as its constraint and its file state it.
pub(super) fn stated(problem: &Problem, items: Vec<Quantity>, count: usize) -> TourShape {
    let places = Some(&problem.places).filter(|places| places.len() == count).cloned();
    let (names, vehicles) = problem.itinerary.as_ref().map(|it| (it.names.clone(), it.vehicles)).unzip();
    let depots: Vec<usize> = (0..vehicles.flatten().unwrap_or(0)).collect();
    TourShape { items, places, names, depots, distances: None, positions: None }
}

pub(super) fn recognised(problem: &Problem, tour: &Tour) -> TourShape {
    let arcs = if tour.places() <= MOST_PLACES { tour.arcs() } else { None };
    let shift = if tour.form == Form::Successors { -tour.values[0] } else { 0 };
    let mut items: Vec<Quantity> = tour.variables.iter().map(|&variable| Quantity::Shifted(variable, shift)).collect();
    // The places that are drawn, each with the value that means it and its number in the structure.
    let mut drawn: Vec<(Value, usize)> = tour.values.iter().copied().zip(0..).collect();
    let (depot, mut is_closed) = (tour.values.len(), true);
    if let Form::Path(fixed) = tour.form {
        // An end of the path is joined to the depot only where that has a price.
        let is_priced = |cost: &dyn Fn(&Arcs, usize) -> Value| match &arcs {
            Some(arcs) => (1..depot).any(|place| cost(arcs, place) != cost(arcs, 0)),
            None => fixed.is_some() || problem.places.len() == tour.places(),
        };
        let (leaves, returns) =
            (is_priced(&|arcs, to| arcs.costs[depot][to]), is_priced(&|arcs, from| arcs.costs[from][depot]));
        is_closed = leaves && returns;
        if leaves || returns {
            let unused = || (0..).find(|value| tour.values.binary_search(value).is_err());
            let value = fixed.or_else(unused).unwrap_or_default();
            items.insert(if leaves { 0 } else { depot }, Quantity::Constant(value));
            drawn.insert(tour.values.partition_point(|&other| other < value), (value, depot));
        }
    }
    let mut figure = stated(problem, items, drawn.len());
    if let Some(arcs) = arcs.filter(|_| figure.places.is_none()) {
        let distance = |from: usize, to: usize| {
            let (there, back) = (arcs.costs[from][to], arcs.costs[to][from]);
            // An open path has a price for one direction at its depot.
            let cost = if is_closed || from.max(to) < depot { there } else { there.max(back) };
            (cost != arcs.barred).then_some(cost)
        };
        let row = |from: usize| drawn.iter().map(|&(_, to)| distance(from, to)).collect();
        figure.distances = Some(drawn.iter().map(|&(_, from)| row(from)).collect());
    }
    if tour.form != Form::Successors {
        let values: Vec<Value> = drawn.iter().map(|&(value, _)| value).collect();
        figure.positions = Some(Positions { values, is_closed });
    }
    if let Some(resources) = &tour.resources {
        let depots = (0..drawn.len()).filter(|&at| resources.depots.contains(&drawn[at].1));
        figure.depots = depots.collect();
    }
    figure
}
