//! The assignment bound: the cheapest way to give items different places, by the Hungarian method, an item at a time.

use super::Stepwise;
use crate::kernel::Work;
use crate::model::{Gene, Value};
use crate::structure::Permutation;
use std::sync::Arc;

pub struct Assignment {
    /// Until its genes have been taken.
    permutation: Option<Arc<Permutation>>,
    /// By item and place, from 0 up.
    costs: Vec<Vec<Value>>,
    constant: Value,
    /// No cost is below its item's and its place's price together, and those that are assigned equal that.
    item_prices: Vec<Value>,
    place_prices: Vec<Value>,
    /// By place.
    holders: Vec<Option<usize>>,
    assigned: usize,
}

impl Assignment {
    pub fn new(permutation: Arc<Permutation>) -> Option<Self> {
        let ((costs, constant), places) = (permutation.least_costs()?, permutation.values.len());
        let (item_prices, place_prices) = (vec![0; costs.len()], vec![0; places]);
        Some(Self {
            permutation: Some(permutation),
            costs,
            constant,
            item_prices,
            place_prices,
            holders: vec![None; places],
            assigned: 0,
        })
    }
}

impl Stepwise for Assignment {
    /// Finds the shortest path on which the next item takes a place, its holder another, and so on to a free one.
    fn step(&mut self, _: Option<Value>, work: &mut Work) -> bool {
        if self.assigned == self.costs.len() {
            return false;
        }
        let places = self.holders.len();
        let (mut distances, mut previous) = (vec![Value::MAX; places], vec![None; places]);
        let (mut is_reached, mut last, mut distance) = (vec![false; places], None, 0);
        while let Some(item) = last.map_or(Some(self.assigned), |place: usize| self.holders[place]) {
            let mut nearest = (Value::MAX, 0);
            for place in (0..places).filter(|&place| !is_reached[place]) {
                let through = distance + self.costs[item][place] - self.item_prices[item] - self.place_prices[place];
                if through < distances[place] {
                    (distances[place], previous[place]) = (through, last);
                }
                nearest = nearest.min((distances[place], place));
            }
            (distance, last, is_reached[nearest.1]) = (nearest.0, Some(nearest.1), true);
            *work += 4 * places as Work;
        }
        self.item_prices[self.assigned] = distance;
        for place in (0..places).filter(|&place| is_reached[place]) {
            self.place_prices[place] -= distance - distances[place];
            if let Some(holder) = self.holders[place] {
                self.item_prices[holder] += distance - distances[place];
            }
        }
        while let Some(place) = last {
            last = previous[place];
            self.holders[place] = last.map_or(Some(self.assigned), |before| self.holders[before]);
        }
        self.assigned += 1;
        true
    }

    fn least_loss(&self) -> Option<Value> {
        let held = self.holders.iter().enumerate().filter_map(|(place, holder)| Some(self.costs[(*holder)?][place]));
        self.constant.checked_add(held.sum())
    }

    fn take_genes(&mut self, work: &mut Work) -> Option<Vec<Gene>> {
        let it = self.permutation.take_if(|_| self.assigned == self.costs.len())?;
        let held =
            self.holders.iter().zip(&it.values).filter_map(|(holder, &value)| Some((it.variables[(*holder)?], value)));
        Some(it.formulas.complete(held, work))
    }
}
