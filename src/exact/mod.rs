//! Complete search: the learning engine, backtracking on bit rows, and branch and bound for weighted problems.

mod ants;
mod backtracking;
mod bound;
pub mod coloring;
pub mod compile;
mod count;
pub mod engine;
#[cfg(test)]
mod engine_tests;
mod learner;
mod look_ahead;
mod ordering;
pub mod propagators;
mod prover;
pub mod relaxation;
mod solutions;
pub mod steps;
mod subsets;
#[cfg(test)]
mod tests;

#[cfg(target_arch = "wasm32")]
pub use count::Counting;
pub use count::{Count, SLICE, count_solutions};
pub use engine::Reached;
pub use learner::Learner;
pub use ordering::{Ordering, ValueOrdering};
pub use prover::{Guidance, Prover};
pub use solutions::Solutions;
pub use subsets::{Subsets, Verdict};

use crate::kernel::Kernel;
use engine::{Tactics, ValueChoice, VariableChoice};
use serde::{Deserialize, Serialize};

/// How far the complete search looks ahead after each decision.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Propagation {
    /// A constraint is checked when all its variables have values.
    None,
    /// Forward checking: a constraint prunes the last of its variables that has no value.
    Fc,
    /// Maintained arc consistency (AC-3 after each decision), with a propagator for each general constraint.
    #[default]
    Mac,
}

/// How a complete search goes about it.
#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    pub propagation: Propagation,
    pub ordering: Ordering,
    /// `None` leaves the values to `ordering`.
    pub value_ordering: Option<ValueOrdering>,
    /// Restart now and then, keeping nogoods, and return first to the variable of the last conflict.
    pub restarts: bool,
    /// Whether to learn clauses; `None` leaves it to the solver.
    pub learning: Option<bool>,
    /// Every other island searches differently, so that two searches seldom get stuck together.
    pub is_diversified: bool,
}

/// Some domain is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict;

/// The end of a step of propagation.
pub type Pruned = Result<(), Conflict>;

/// The engine of a search that has no other may take this much, and as much again while it searches.
pub const ENGINE_BYTES: usize = crate::model::limits::COMPILED_BYTES as usize / 4;
/// With more values than this in a domain, reasoning on bounds beats a bit for each.
const WIDEST_BIT_SET: usize = 1 << 12;

impl Strategy {
    /// Whether it is a textbook's search, which takes an all-different pair by pair.
    pub fn is_pairwise(&self) -> bool {
        self.propagation != Propagation::Mac || !self.restarts && !self.learns()
    }

    /// Whether the engine must search the problem. Otherwise backtracking on bit rows does, at least at first.
    fn needs_engine(&self, kernel: &Kernel) -> bool {
        let is_binary = || {
            kernel.generals.iter().all(|general| general.scope.len() < 2)
                && kernel.domains.iter().all(|domain| domain.size() <= WIDEST_BIT_SET)
                && (kernel.is_pairwise || kernel.parts.windows(2).all(|two| two[0].constraint != two[1].constraint))
        };
        self.propagation == Propagation::Mac && (self.learning == Some(true) || !is_binary())
    }

    /// The textbook's orderings keep their meaning: they learn no clauses unless that is asked for.
    fn learns(&self) -> bool {
        self.learning.unwrap_or(self.ordering == Ordering::Refined && self.propagation == Propagation::Mac)
    }

    pub fn tactics(&self) -> Tactics {
        let (variables, values) = match self.ordering {
            Ordering::Refined if self.learns() => (VariableChoice::Alternating, ValueChoice::Guided),
            Ordering::Refined => (VariableChoice::Construction, ValueChoice::Guided),
            Ordering::Impact => (VariableChoice::Classic(Ordering::Impact), ValueChoice::Guided),
            ordering => (VariableChoice::Classic(ordering), ValueChoice::Least),
        };
        let values = self.value_ordering.map_or(values, |ordering| match ordering {
            ValueOrdering::Lex => ValueChoice::Least,
            ValueOrdering::Lcv => ValueChoice::LeastConstraining,
        });
        Tactics { variables, values, learning: self.learns(), restarts: self.restarts }
    }
}
