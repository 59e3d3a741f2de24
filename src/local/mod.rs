//! Local searches that improve one individual. Each can pause at a work limit and go on in a later generation.

mod annealing;
mod clauses;
mod climb;
pub mod incremental;
mod masks;
mod min_conflicts;
mod record;
mod tabu;
#[cfg(test)]
mod tests;
mod unweighted;
mod walk;
mod weighting;

pub use climb::climb;
pub use min_conflicts::{MinConflicts, Move};

use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::model::Gene;
use clauses::Clauses;
use masks::Masks;
use std::sync::{Arc, OnceLock};

pub trait LocalSearch: Send {
    /// Begins a session from `genes`, and returns the work that it should last. `earlier` sessions came before it.
    fn start(
        &mut self,
        kernel: &Kernel,
        genes: &[Gene],
        earlier: u32,
        scorer: &mut Scorer,
        random: &mut Stream,
    ) -> Work;

    /// Searches until nothing is violated or the scorer's work reaches `limit`. True if `best` has changed.
    fn run(&mut self, kernel: &Kernel, limit: Work, scorer: &mut Scorer, random: &mut Stream) -> bool;

    /// The best assignment of this session.
    fn best(&self) -> &[Gene];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    Weighting,
    Unweighted,
    Tabu,
    Annealing,
    Walk,
}

impl Technique {
    pub const COUNT: usize = 5;
    pub const ALL: [Technique; Self::COUNT] =
        [Self::Weighting, Self::Unweighted, Self::Tabu, Self::Annealing, Self::Walk];

    /// The work of preparing its tables; `None` if it does not apply to the problem.
    pub fn preparation(self, kernel: &Kernel) -> Option<Work> {
        match self {
            Self::Weighting | Self::Annealing => Some(0),
            Self::Unweighted => Masks::work(kernel),
            Self::Tabu => tabu::Tabu::suits(kernel).then_some(0),
            Self::Walk => Clauses::work(kernel),
        }
    }
}

/// Makes local searches, and holds the tables that an island's slaves share.
#[derive(Default)]
pub struct LocalSearchFactory {
    masks: OnceLock<Arc<Masks>>,
    clauses: OnceLock<Arc<Clauses>>,
}

impl LocalSearchFactory {
    /// The technique must apply to the kernel.
    pub fn make(&self, technique: Technique, kernel: &Kernel) -> Box<dyn LocalSearch> {
        match technique {
            Technique::Weighting => Box::new(weighting::Weighting::new(kernel)),
            Technique::Unweighted => {
                Box::new(unweighted::Unweighted::new(self.masks.get_or_init(|| Masks::new(kernel).into()).clone()))
            }
            Technique::Tabu => Box::new(tabu::Tabu::new(kernel)),
            Technique::Annealing => Box::new(annealing::Annealing::new(kernel)),
            Technique::Walk => {
                Box::new(walk::Walk::new(kernel, self.clauses.get_or_init(|| Clauses::new(kernel).into()).clone()))
            }
        }
    }
}

/// A session's length, when each is longer than the one before by a quarter of the first.
fn growing(first: Work, earlier: u32) -> Work {
    first.saturating_add((first / 4).saturating_mul(earlier.into()))
}
