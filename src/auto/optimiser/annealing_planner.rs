//! Learns how hot and how long annealing runs should be, and for recombinations how many parents they should have.

use super::bandit::Bandit;
use crate::kernel::Work;
use crate::local::incremental::{Heat, Run};

/// The part of the work that is spread evenly over the choices.
const EXPLORATION: f64 = 0.3;
/// A run lasts one of these shares of the island's work so far.
const LENGTHS: [f64; 2] = [0.02, 0.002];
/// Numbers of parents, each with whether the genes that they share are kept. More parents leave more open.
const RECOMBINATIONS: [(usize, bool); 3] = [(2, true), (5, true), (5, false)];

pub struct AnnealingPlanner {
    heats: Bandit<Heat>,
    lengths: Bandit<f64>,
    parents: Bandit<(usize, bool)>,
    /// Its runs make children of parents, and so must leave their start.
    departs: bool,
}

pub struct AnnealingPlan {
    pub run: Run,
    pub parents: usize,
    arms: [usize; 3],
}

impl AnnealingPlanner {
    pub fn new(recombines: bool, makes_children: bool) -> Self {
        let heats = match (recombines, makes_children) {
            (false, true) => &Heat::HOT[..],
            (true, true) => &Heat::WARM,
            (_, false) => &Heat::ALL,
        };
        let parents = if recombines { &RECOMBINATIONS[..] } else { &[(1, false)] };
        Self {
            heats: Bandit::new(heats.iter().copied(), EXPLORATION),
            lengths: Bandit::new(LENGTHS, EXPLORATION),
            parents: Bandit::new(parents.iter().copied(), EXPLORATION),
            departs: makes_children && recombines,
        }
    }

    /// `spent` is the island's work so far.
    pub fn plan(&mut self, spent: Work) -> AnnealingPlan {
        let ((first, heat), (second, share)) = (self.heats.choose(), self.lengths.choose());
        let (third, (parents, keeps_shared)) = self.parents.choose();
        let run = Run { heat, length: (share * spent as f64) as Work, departs: self.departs, keeps_shared };
        AnnealingPlan { run, parents, arms: [first, second, third] }
    }

    pub fn record(&mut self, plan: &AnnealingPlan, work: Work, gain: f64) {
        self.heats.record(plan.arms[0], work, gain);
        self.lengths.record(plan.arms[1], work, gain);
        self.parents.record(plan.arms[2], work, gain);
    }
}
