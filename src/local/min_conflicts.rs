//! Min-conflicts (Minton, Johnston, Philips and Laird 1992): a random variable in conflict takes the value with the
//! fewest conflicts. Ties are broken at random, and the value that it has is among them.

use crate::kernel::random::{Random, least};
use crate::kernel::{Kernel, Scorer, SparseSet, TrackedAssignment, Work};
use crate::model::{Cost, Gene, VarId};

pub struct MinConflicts {
    assignment: TrackedAssignment,
    /// For each variable, the violated parts that it is at fault in.
    faults: Vec<u32>,
    /// The variables that are at fault and have another value to take.
    conflicted: SparseSet,
    /// Every part counts the same.
    weights: Vec<u16>,
    /// The conflicts of each value of the variable that moved last. `Scorer::gene_at` gives the genes.
    pub conflicts: Vec<Cost>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub variable: VarId,
    /// It was drawn from so many variables in conflict.
    pub candidates: usize,
    pub from: Gene,
    pub to: Gene,
    /// The conflicts of `from` and of `to`.
    pub before: Cost,
    pub after: Cost,
}

impl MinConflicts {
    /// One to be filled by `load`.
    pub fn new(kernel: &Kernel) -> Self {
        Self {
            assignment: TrackedAssignment::new(kernel),
            faults: vec![0; kernel.variables()],
            conflicted: SparseSet::new(kernel.variables()),
            weights: vec![1; kernel.parts.len()],
            conflicts: Vec::new(),
        }
    }

    pub fn load(&mut self, kernel: &Kernel, genes: &[Gene], scorer: &mut Scorer) {
        self.assignment.load(kernel, genes, scorer);
        self.faults.fill(0);
        self.conflicted.clear();
        self.count_faults(kernel, &mut (0..kernel.parts.len()), 1, scorer);
    }

    pub fn genes(&self) -> &[Gene] {
        self.assignment.genes()
    }

    pub fn can_move(&self) -> bool {
        !self.conflicted.is_empty()
    }

    /// One move. Some variable must be able to.
    pub fn step(&mut self, kernel: &Kernel, scorer: &mut Scorer, random: &mut dyn Random) -> Move {
        let candidates = self.conflicted.len();
        let variable = self.conflicted.members()[random.below(candidates)] as VarId;
        self.score_values(kernel, variable, scorer);
        let (present, best) = (kernel.present_place(variable, self.genes()), least(&self.conflicts, random));
        let (from, to) = (self.genes()[variable], scorer.gene_at(best));
        if to != from {
            self.count_faults(kernel, &mut kernel.parts_of(variable), -1, scorer);
            self.assignment.assign(kernel, variable, to, scorer);
            self.count_faults(kernel, &mut kernel.parts_of(variable), 1, scorer);
        }
        Move { variable, candidates, from, to, before: self.conflicts[present], after: self.conflicts[best] }
    }

    fn score_values(&mut self, kernel: &Kernel, variable: VarId, scorer: &mut Scorer) {
        self.conflicts.clear();
        if kernel.is_weighted {
            self.conflicts.extend_from_slice(self.assignment.costs(kernel, variable, scorer));
        } else {
            let conflicts = self.assignment.conflicts(kernel, variable, &self.weights, scorer);
            self.conflicts.extend(conflicts.iter().map(|&count| Cost::from(count)));
        }
        scorer.work += 30 + 2 * self.conflicts.len() as Work;
    }

    /// Adds `change` to the faults of each variable that is at fault in one of these parts.
    fn count_faults(
        &mut self,
        kernel: &Kernel,
        parts: &mut dyn Iterator<Item = usize>,
        change: i32,
        scorer: &mut Scorer,
    ) {
        for part in parts {
            scorer.work += 2;
            if self.assignment.is_violated(part) {
                scorer.blame(kernel, part, self.assignment.genes(), &mut |variable| {
                    self.faults[variable] = self.faults[variable].wrapping_add_signed(change);
                    self.conflicted.set(variable, self.faults[variable] > 0 && kernel.size(variable) > 1);
                });
            }
        }
    }
}
