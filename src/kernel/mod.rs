//! The problem compiled for search, and the tuned loops that score it.

pub mod bits;
mod changes;
mod compile;
mod difference_rows;
mod gaps;
pub mod general;
mod interpreter;
mod jagged;
pub mod lanes;
mod objective;
pub mod random;
mod relation;
mod sample;
mod scorer;
mod sparse_set;
#[cfg(test)]
mod tests;
mod tracked;
mod uniformity;

pub use changes::Scored;
pub use compile::Memory;
pub use gaps::Differences;
pub use interpreter::{Interpreter, false_runs};
pub use jagged::Jagged;
pub use relation::{Pairs, Relation};
pub use sample::Candidates;
pub use scorer::Scorer;
pub use sparse_set::SparseSet;
pub use tracked::TrackedAssignment;

use crate::model::{Cost, Domain, Gene, Problem, VarId};
use general::{General, Scratch};
use std::sync::Arc;

/// Effort, counted in elementary steps of roughly a nanosecond each, so that it is the same on every machine.
pub type Work = u64;

/// An operator may take so much work, or on a large problem that of scoring so many individuals.
const OPERATOR_WORK: Work = 50_000_000;
const OPERATOR_EVALUATIONS: Work = 20;

/// A problem as the search sees it. Read only, and shared by all threads of an island.
pub struct Kernel {
    pub problem: Arc<Problem>,
    pub domains: Vec<Domain>,
    /// The parts of one constraint stand together.
    pub parts: Vec<Part>,
    /// The variables of each part.
    pub scopes: Jagged<u32>,
    /// Relations 2n and 2n + 1 are the same one, seen from its two variables.
    pub relations: Vec<Relation>,
    pub generals: Vec<General>,
    /// For each variable, its binary parts.
    pub links: Jagged<Link>,
    /// For each variable, its other parts.
    pub occurrences: Jagged<Occurrence>,
    /// The same parts once more, where all are gaps.
    pub difference_rows: Option<difference_rows::DifferenceRows>,
    /// For each variable, whether it has too many values to score them all.
    is_sampled: Vec<bool>,
    /// Costs differ, so counting violations is not enough.
    pub is_weighted: bool,
    /// It was compiled for a textbook's search, with each all-different as its pairs.
    pub is_pairwise: bool,
    /// Each constraint is one binary part, and the cost is the number of those violated.
    is_plain_binary: bool,
    /// Every part is an inequality over one common domain.
    pub is_coloring: bool,
    /// The work of scoring one whole assignment.
    pub evaluation_work: Work,
    pub memory: Memory,
}

/// A constraint, or one member of a constraint that is a conjunction.
#[derive(Clone, Copy)]
pub struct Part {
    /// Its position in the problem; one past the last for the demand that the objective has a value.
    pub constraint: u32,
    pub cost: Cost,
    pub shape: Shape,
}

#[derive(Clone, Copy)]
pub enum Shape {
    /// The relation is as `own` sees it.
    Binary {
        own: u32,
        other: u32,
        relation: u32,
    },
    General(u32),
}

/// A binary part, seen from one of its variables.
#[derive(Clone, Copy)]
pub struct Link {
    pub other: u32,
    pub relation: u32,
    pub part: u32,
}

/// A general part, seen from the variable at `position` in its scope.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub general: u32,
    pub position: u32,
    pub part: u32,
}

impl Kernel {
    pub fn variables(&self) -> usize {
        self.domains.len()
    }

    #[inline]
    pub fn size(&self, variable: VarId) -> usize {
        self.domains[variable].size()
    }

    /// Whether the scorer gives scores for only a sample of the variable's genes.
    #[inline]
    pub fn is_sampled(&self, variable: VarId) -> bool {
        self.is_sampled[variable]
    }

    /// The work after which an operator that visits many variables is cut short. Each visit may read a whole global
    /// constraint, so all of them can take minutes. A binary problem has no limit.
    pub fn operator_work(&self) -> Work {
        if self.generals.iter().all(|general| general.scope.len() <= 2) {
            Work::MAX
        } else {
            OPERATOR_WORK.max(OPERATOR_EVALUATIONS * self.evaluation_work)
        }
    }

    /// Where the score of a variable's present gene stands among those of its genes.
    #[inline]
    pub fn present_place(&self, variable: VarId, genes: &[Gene]) -> usize {
        if self.is_sampled(variable) { 0 } else { genes[variable] as usize }
    }

    /// The most scores that the scorer gives for one variable.
    pub fn most_scores(&self) -> usize {
        let scores = |variable| if self.is_sampled(variable) { sample::SAMPLE_SIZE } else { self.size(variable) };
        (0..self.variables()).map(scores).max().unwrap_or(0)
    }

    #[inline]
    pub fn relation(&self, link: &Link) -> &Relation {
        &self.relations[link.relation as usize]
    }

    /// The parts that a variable is in.
    pub fn parts_of(&self, variable: VarId) -> impl Iterator<Item = usize> + '_ {
        let binary = self.links[variable].iter().map(|link| link.part);
        binary.chain(self.occurrences[variable].iter().map(|occurrence| occurrence.part)).map(|part| part as usize)
    }

    /// What a part costs under an assignment.
    #[inline(always)]
    pub fn part_cost(&self, part: &Part, genes: &[Gene], scratch: &mut Scratch) -> Cost {
        let penalty = match part.shape {
            Shape::Binary { own, other, relation } => {
                self.relations[relation as usize].penalty(genes[own as usize], genes[other as usize])
            }
            Shape::General(index) => self.generals[index as usize].penalty_under(self, genes, scratch),
        };
        if penalty <= 1 { part.cost * penalty } else { part.cost.saturating_mul(penalty) }
    }
}
