//! What all routes share: the arcs' costs, the limits, and each customer's nearest others.

use crate::genetic::Rank;
use crate::model::{Cost, Value};
use crate::structure::Tour;
use crate::structure::tour::{Arcs, Matrix, Resources};
use std::sync::Arc;

/// A ruin reaches no further than to so many customers around its first.
const NEIGHBOURS: usize = 100;

pub struct Fleet {
    pub tour: Arc<Tour>,
    pub arcs: Arcs,
    /// The same costs by head and then tail.
    pub into: Matrix,
    /// False if the objective does not add up arcs. The costs are then times, which only guide the search.
    pub is_priced: bool,
    pub customers: Vec<u32>,
    pub is_depot: Vec<bool>,
    /// By place, from itself on.
    pub neighbours: Vec<Vec<u32>>,
    /// The mean cost of an arc to a near customer, which is the unit of temperatures and penalties.
    pub unit: f64,
}

impl Fleet {
    pub fn new(tour: Arc<Tour>) -> Option<Self> {
        /// The unit is measured on so many nearest customers.
        const NEAR: usize = 10;
        let (mut arcs, resources, count) = (tour.arcs()?, tour.resources.as_ref()?, tour.places());
        let is_priced = arcs.costs.cells.iter().any(|&cost| cost != 0 && cost != arcs.barred);
        if let Some(clock) = resources.clocks.first().filter(|_| !is_priced) {
            let (most, was_barred) = (Value::from(i32::MAX) / count as Value, arcs.barred);
            arcs.barred = most * (count as Value + 1);
            for (cost, step) in arcs.costs.cells.iter_mut().zip(&clock.steps.cells) {
                *cost = if *cost == was_barred { arcs.barred } else { (*step).clamp(0, most) };
            }
        }
        let (costs, mut into, mut is_depot) = (&arcs.costs, Matrix::new(count, 0), vec![false; count]);
        (0..count).for_each(|from| (0..count).for_each(|to| into[to][from] = costs[from][to]));
        resources.depots.iter().for_each(|&depot| is_depot[depot] = true);
        let customers: Vec<u32> = (0..count as u32).filter(|&it| !is_depot[it as usize]).collect();
        let (mut neighbours, mut near) = (vec![Vec::new(); count], Vec::new());
        for own in customers.iter().map(|&it| it as usize) {
            let apart = |other: usize| if other == own { -1 } else { costs[own][other].min(into[own][other]) };
            let mut keys: Vec<(Value, u32)> = customers.iter().map(|&it| (apart(it as usize), it)).collect();
            keys.sort_unstable();
            neighbours[own] = keys.iter().take(NEIGHBOURS).map(|key| key.1).collect();
            near.extend(keys.iter().skip(1).take(NEAR).map(|key| key.0).filter(|&cost| cost < arcs.barred));
        }
        let unit = (near.iter().sum::<Value>() as f64 / near.len() as f64).max(1.0);
        Some(Self { tour, arcs, into, is_priced, customers, is_depot, neighbours, unit })
    }

    #[inline(always)]
    pub fn resources(&self) -> &Resources {
        self.tour.resources.as_ref().expect("a fleet is made only of a tour with resources")
    }

    /// Its cost is the excess of all loads and times, and the number of barred arcs.
    pub fn rank(&self, length: Value, excess: Value) -> Rank {
        let loss = if self.is_priced { length % self.arcs.barred } else { 0 };
        Rank { cost: (excess + length / self.arcs.barred) as Cost, loss: loss + self.arcs.constant }
    }
}
