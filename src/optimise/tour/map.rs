//! The costs of a tour's arcs, and each place's nearest neighbours.

use crate::genetic::{FoundBy, Rank};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Cost, Value};
use crate::optimise::context::Context;
use crate::structure::Tour;
use crate::structure::tour::Arcs;
use std::sync::Arc;

/// Nearly every edge of a good tour leads to one of so many nearest places.
const NEIGHBOURS: usize = 10;
/// The chance that a construction passes over the nearest place, so that founders differ.
const DETOUR_CHANCE: f64 = 0.15;

pub struct Map {
    pub tour: Arc<Tour>,
    pub arcs: Arcs,
    pub is_symmetric: bool,
    /// For each place in turn, from the nearest: where an arc leads, and what it costs.
    neighbours: Vec<(u32, Value)>,
    width: usize,
}

impl Map {
    pub fn new(tour: Arc<Tour>) -> Option<Self> {
        let arcs = tour.arcs()?;
        let (costs, count) = (&arcs.costs, arcs.costs.size);
        let is_symmetric = (0..count).all(|from| (0..from).all(|to| costs[from][to] == costs[to][from]));
        let (width, mut neighbours) = (NEIGHBOURS.min(count - 1), Vec::new());
        for from in 0..count {
            let (first, row) = (neighbours.len(), &costs[from]);
            // Counting on from the place itself spreads ties over all places.
            for to in (from + 1..count).chain(0..from) {
                if neighbours.get(first + width - 1).is_none_or(|last: &(u32, Value)| row[to] < last.1) {
                    neighbours.truncate(first + width - 1);
                    let place = first + neighbours[first..].partition_point(|it| it.1 <= row[to]);
                    neighbours.insert(place, (to as u32, row[to]));
                }
            }
        }
        Some(Self { tour, arcs, is_symmetric, neighbours, width })
    }

    pub fn places(&self) -> usize {
        self.arcs.costs.size
    }

    #[inline(always)]
    pub fn cost(&self, from: u32, to: u32) -> Value {
        self.arcs.costs.cells[from as usize * self.places() + to as usize]
    }

    #[inline(always)]
    pub fn neighbours(&self, place: u32) -> &[(u32, Value)] {
        &self.neighbours[place as usize * self.width..][..self.width]
    }

    pub fn length(&self, order: &[u32]) -> Value {
        order.iter().zip(order[1..].iter().chain(order)).map(|(&from, &to)| self.cost(from, to)).sum()
    }

    /// Its cost is the number of barred arcs.
    pub fn rank(&self, length: Value) -> Rank {
        Rank { cost: (length / self.arcs.barred) as Cost, loss: length % self.arcs.barred + self.arcs.constant }
    }

    pub fn nearest_neighbour_tour(&self, context: &mut Context) -> Vec<u32> {
        let mut open: Vec<u32> = (0..self.places() as u32).collect();
        let mut slots: Vec<Option<usize>> = (0..self.places()).map(Some).collect();
        let (mut order, mut next, mut work) = (Vec::new(), context.random.below(self.places()) as u32, 0);
        loop {
            let slot = slots[next as usize].take().expect("only an open place is chosen");
            order.push(open.swap_remove(slot));
            if let Some(&moved) = open.get(slot) {
                slots[moved as usize] = Some(slot);
            }
            let mut near = self.neighbours(next).iter().filter(|it| slots[it.0 as usize].is_some());
            let near = near.find(|_| !context.random.chance(DETOUR_CHANCE)).map(|it| it.0);
            work += 40 + if near.is_none() { 2 * open.len() as Work } else { 0 };
            match near.or_else(|| open.iter().copied().min_by_key(|&to| self.cost(next, to))) {
                Some(place) => next = place,
                None => break,
            }
        }
        context.spend(FoundBy::Initial, work);
        order
    }
}
