//! Tabu search on the greatest lateness. A makespan is a deadline just before the best so far.

use super::graph::{Graph, Move};
use super::machines::Time;
use super::moves;
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::optimise::schedule::{BACKWARD, FORWARD};

/// Pairs of tasks are hashed to so many bits. Few are tabu at a time, so they seldom meet.
const PAIR_BITS: u32 = 13;
/// The steps for which an order may not come back, and for which a task keeps its new mode: the first, and up to the second more.
const ORDER_TENURE: (usize, usize) = (7, 12);
const MODE_TENURE: (usize, usize) = (4, 16);

pub struct Tabu {
    /// By pair: the step until which the first may not come before the second again. By task: until which it keeps its mode.
    orders: Vec<u32>,
    modes: Vec<u32>,
    step: u32,
    path: Vec<u32>,
}

fn pair(first: u32, second: u32) -> usize {
    (first.wrapping_mul(0x9E37_79B1).wrapping_add(second).wrapping_mul(0x85EB_CA6B) >> (32 - PAIR_BITS)) as usize
}

/// Visits each two tasks that a move on one machine puts in the other order, as they are before it.
fn any_reversed(graph: &Graph, Move { task, between, .. }: Move, mut visit: impl FnMut(u32, u32) -> bool) -> bool {
    let heads = &graph.times[FORWARD];
    let towards = if heads[between[0] as usize] > heads[task as usize] { BACKWARD } else { FORWARD };
    let mut other = graph.neighbour(towards, task);
    while other != between[towards] && other != graph.none {
        if if towards == BACKWARD { visit(task, other) } else { visit(other, task) } {
            return true;
        }
        other = graph.neighbour(towards, other);
    }
    false
}

impl Tabu {
    pub fn new(tasks: usize) -> Self {
        Self { orders: vec![0; 1 << PAIR_BITS], modes: vec![0; tasks], step: 0, path: Vec::new() }
    }

    pub fn forget(&mut self) {
        self.orders.fill(0);
        self.modes.fill(0);
        self.step = 0;
    }

    /// Makes the best move that is not tabu or that promises less than `record`. False if there is no move at all.
    pub fn step(&mut self, graph: &mut Graph, latest: u32, record: Time, random: &mut impl Random) -> bool {
        self.step += 1;
        graph.update(BACKWARD);
        graph.critical_path(latest, &mut self.path, random);
        let (mut best, mut ties, mut any, mut count) = (None::<(Move, Time)>, 0, None, 0);
        let mut consider = |wanted: Move, estimate: Time, is_tabu: &dyn Fn() -> bool| {
            count += 1;
            if best.is_none() && random.below(count) == 0 {
                any = Some(wanted);
            }
            if best.is_none_or(|best| estimate <= best.1) && !is_tabu() {
                ties = if best.is_some_and(|best| estimate == best.1) { ties + 1 } else { 1 };
                if ties == 1 || random.below(ties) == 0 {
                    best = Some((wanted, estimate));
                }
            }
        };
        for block in
            self.path.chunk_by(|&task, &next| graph.neighbour(BACKWARD, task) == next).filter(|it| it.len() > 1)
        {
            moves::within_block(graph, block, &mut |wanted, estimate| {
                let is_tabu =
                    || estimate >= record && any_reversed(graph, wanted, |a, b| self.orders[pair(b, a)] > self.step);
                consider(wanted, estimate, &is_tabu)
            });
        }
        for &task in self.path.iter().filter(|&&task| self.modes[task as usize] <= self.step) {
            let own = graph.modes[task as usize];
            for mode in (0..graph.machines.operations[task as usize].len() as u16).filter(|&mode| mode != own) {
                let (wanted, estimate) = moves::reassignment(graph, task, mode);
                consider(wanted, estimate, &|| false);
            }
        }
        graph.work += 150 + 25 * count as Work;
        let Some(chosen) = best.map(|best| best.0).or(any) else { return false };
        let mut until = |(least, spread): (usize, usize)| self.step + (least + random.below(spread)) as u32;
        if chosen.mode != graph.modes[chosen.task as usize] {
            self.modes[chosen.task as usize] = until(MODE_TENURE);
            graph.make(chosen);
        } else {
            let (until, mut pairs) = (until(ORDER_TENURE), std::mem::take(&mut self.path));
            pairs.clear();
            any_reversed(graph, chosen, |a, b| {
                pairs.extend([a, b]);
                false
            });
            // A move that would close a cycle is itself made tabu.
            let is_made = graph.make(chosen);
            pairs
                .chunks(2)
                .for_each(|it| self.orders[if is_made { pair(it[0], it[1]) } else { pair(it[1], it[0]) }] = until);
            self.path = pairs;
        }
        graph.update(FORWARD);
        true
    }
}
