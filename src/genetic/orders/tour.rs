//! A tour as the order in which it visits its places: the textbook's path representation.

use super::{Coding, Meaning, repaired};
use crate::genetic::Individual;
use crate::kernel::Work;
use crate::model::{Gene, Value};
use crate::structure::Tour;
use crate::structure::tour::{Form, Matrix};
use std::sync::Arc;

pub struct TourCoding {
    tour: Arc<Tour>,
    costs: Option<Matrix>,
    is_symmetric: bool,
}

impl TourCoding {
    /// The costs of all arcs take time and memory, so they are worked out only for a crossover that reads them.
    pub fn new(tour: Arc<Tour>, with_costs: bool) -> Self {
        let costs = with_costs.then(|| tour.arcs()).flatten().map(|arcs| arcs.costs);
        let is_mirrored =
            |costs: &Matrix| (0..costs.size).all(|from| (0..from).all(|to| costs[from][to] == costs[to][from]));
        Self { is_symmetric: costs.as_ref().is_some_and(is_mirrored), tour, costs }
    }

    pub fn is_symmetric(&self) -> bool {
        self.is_symmetric
    }

    pub fn cost(&self, from: u32, to: u32) -> Value {
        self.costs.as_ref().map_or(0, |costs| costs[from as usize][to as usize])
    }

    /// Those of the arc that leaves a place. Where genes are positions, none is an arc.
    pub fn conflicts(&self, individual: &Individual, from: u32) -> u32 {
        if self.tour.form == Form::Successors { individual.conflicts[self.tour.variables[from as usize]] } else { 0 }
    }
}

impl Coding for TourCoding {
    fn items(&self) -> usize {
        self.tour.places()
    }

    fn genes(&self, order: &[u32], work: &mut Work) -> Vec<Gene> {
        self.tour.genes(order, work)
    }

    fn order(&self, genes: &[Gene]) -> Vec<u32> {
        let Tour { formulas, variables, values, form, .. } = &*self.tour;
        let named = |number: usize| {
            let id = variables[number];
            values.binary_search(&formulas.problem.variables()[id].domain.value(genes[id])).ok()
        };
        if *form != Form::Successors {
            return repaired(self.items(), (0..variables.len()).map(named));
        }
        // Where successors close a cycle too soon, the order goes on with the first place that it lacks.
        let (mut is_visited, mut order) = (vec![false; self.items()], Vec::with_capacity(self.items()));
        for start in 0..self.items() {
            let mut next = Some(start);
            while let Some(place) = next.filter(|&place| !std::mem::replace(&mut is_visited[place], true)) {
                order.push(place as u32);
                next = named(place);
            }
        }
        order
    }

    fn label(&self, item: u32) -> String {
        let (problem, Tour { variables, values, .. }) = (&self.tour.formulas.problem, &*self.tour);
        let Some(&value) = values.get(item as usize) else { return "start".into() };
        let listed = problem.itinerary.as_ref().and_then(|it| it.names.get(item as usize).cloned());
        let named =
            |&id: &usize| Some(problem.named_value(id, problem.variables()[id].domain.gene(value)?).to_string());
        listed.or_else(|| variables.iter().find_map(named)).unwrap_or_default()
    }

    fn meaning(&self) -> Meaning<'_> {
        Meaning::Tour(self)
    }
}
