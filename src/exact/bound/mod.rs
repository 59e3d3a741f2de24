//! Branch and bound for the least cost. It keeps some of a variable's values, and on failure the others.

mod layout;
mod neighborhoods;
mod node;
mod shifted;

pub use neighborhoods::Neighborhoods;

use crate::kernel::{Kernel, Work};
use crate::model::{Cost, Gene, VarId};
use node::Node;
use shifted::GONE;
use std::ops::Range;

/// The most values that it keeps costs for, each counted once more for every constraint on its variable.
const MOST_VALUES: u64 = 1 << 22;
/// A larger domain is halved, not tried value by value.
const LARGEST_ENUMERATED: usize = 10;

pub struct BranchAndBound {
    node: Node,
    /// The choices whose other side has yet to be searched.
    choices: Vec<Choice>,
    /// For each variable, its constraints plus the failures that it had a part in.
    weights: Vec<f32>,
    last_conflict: Option<VarId>,
}

struct Choice {
    variable: VarId,
    kept: Range<usize>,
    mark: usize,
}

pub enum Bounded {
    /// An assignment below the upper bound.
    Better(Vec<Gene>, Cost),
    /// Nothing costs less than the upper bound.
    Proved,
    WorkLimit,
}

impl BranchAndBound {
    /// `None` if the problem is far too large for it.
    pub fn new(kernel: &Kernel) -> Option<Self> {
        let weights: Vec<_> = (0..kernel.variables()).map(|id| 1.0 + kernel.parts_of(id).count() as f32).collect();
        let values = weights.iter().zip(&kernel.domains).map(|(&weight, domain)| weight as u64 * domain.size() as u64);
        (values.sum::<u64>() <= MOST_VALUES).then(|| Self {
            node: Node::root(kernel),
            choices: Vec::new(),
            weights,
            last_conflict: None,
        })
    }

    /// Searches below `upper`, which may fall from call to call, until the total work reaches `limit`.
    pub fn run(&mut self, kernel: &Kernel, upper: Cost, limit: Work) -> Bounded {
        while self.node.work() < limit {
            if self.node.settle(kernel, upper.into()).is_err() {
                let Some(Choice { variable, kept, mark }) = self.choices.pop() else { return Bounded::Proved };
                for culprit in self.node.last_pair {
                    self.weights[culprit] += 1.0;
                }
                self.last_conflict = Some(variable);
                self.node.shifted.cells.undo(mark);
                self.node.keep(variable, &kept, false);
            } else if let Some(variable) = self.next_variable() {
                let (kept, mark) = (self.most_promising(variable), self.node.shifted.cells.mark());
                self.node.keep(variable, &kept, true);
                self.choices.push(Choice { variable, kept, mark });
            } else {
                return Bounded::Better(self.node.genes.clone(), self.node.bound() as Cost);
            }
        }
        Bounded::WorkLimit
    }

    fn next_variable(&mut self) -> Option<VarId> {
        let is_open = |&variable: &VarId| self.node.size(variable) > 0;
        let merit = |variable: VarId| self.weights[variable] / self.node.size(variable) as f32;
        self.last_conflict = self.last_conflict.filter(is_open);
        let open = (0..self.weights.len()).filter(is_open);
        self.last_conflict.or_else(|| open.reduce(|best, next| if merit(next) > merit(best) { next } else { best }))
    }

    /// A gene that costs nothing, or the half of the domain that has it.
    fn most_promising(&self, variable: VarId) -> Range<usize> {
        let (charges, size) = (self.node.shifted.charges(variable), self.node.size(variable));
        let remembered = Some(self.node.genes[variable] as usize).filter(|&gene| charges[gene] == 0);
        let best = remembered.or_else(|| charges.iter().position(|&charge| charge == 0)).unwrap_or(0);
        match (0..charges.len()).filter(|&gene| charges[gene] != GONE).nth(size / 2) {
            Some(middle) if size > LARGEST_ENUMERATED && best < middle => 0..middle,
            Some(middle) if size > LARGEST_ENUMERATED => middle..charges.len(),
            _ => best..best + 1,
        }
    }
}
