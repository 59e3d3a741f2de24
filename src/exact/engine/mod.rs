//! The engine: one resumable search with clause learning (lazy clause generation). It knows nothing of problems;
//! `compile` turns those into its variables, clauses, inequalities and propagators.

mod analysis;
mod branching;
mod builder;
mod clauses;
mod cycles;
mod difference;
mod encoding;
mod heap;
mod inequalities;
mod linear;
mod literal;
mod ordering;
mod propagation;
mod relaxed;
mod scopes;
mod search;
mod space;
mod trail;
#[cfg(test)]
mod verification;

pub use branching::{Role, Roles, ValueChoice, VariableChoice};
pub use builder::{Builder, Built, TooLarge};
pub use inequalities::Form;
pub use literal::{Lit, MAGNITUDE, Side, Var, View};
pub use propagation::{Priority, Propagator, Settled};
pub use search::{Reached, Tactics, Turn};
pub use trail::{Bounds, Hint, Past, Trail};

pub use super::Pruned;

use crate::kernel::Work;
use crate::model::Value;
use std::sync::Arc;

#[derive(Clone)]
pub struct Engine {
    /// Totals since it was compiled.
    pub conflicts: u64,
    pub decisions: u64,
    learned_lits: u64,
    trail: Trail,
    network: Arc<propagation::Network>,
    clauses: clauses::Clauses,
    slacks: Vec<linear::Slack>,
    /// By linear inequality, from the first decision in a scope until that is left.
    residues: Vec<Option<linear::Residue>>,
    assumed_differences: difference::AssumedDifferences,
    propagators: Vec<propagation::Posted>,
    queues: propagation::Queues,
    relaxed: Option<Box<relaxed::Relaxed>>,
    scopes: Vec<scopes::Scope>,
    analysis: analysis::Analysis,
    branching: branching::Branching,
    search: search::Search,
    /// What the trail may take, and as much again the learned clauses.
    spare_bytes: usize,
}

impl Engine {
    pub fn work(&self) -> Work {
        self.trail.work
    }

    /// The mean length of its clauses, as a share of the problem's variables. A broad one rules out little but its branch.
    pub fn clause_breadth(&self) -> f64 {
        self.learned_lits as f64 / (self.conflicts as f64 * self.branching.roles.stated.len() as f64).max(1.0)
    }

    /// The current bounds.
    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// The lower bound that holds whatever is decided.
    pub fn proved_low(&self, view: View) -> Value {
        self.trail.undecided().low(view)
    }

    /// The value of each variable, after `Reached::Solution`.
    pub fn values(&self) -> Arc<[Value]> {
        (0..self.trail.variables()).map(|variable| self.trail.side_low(Side::of(variable))).collect()
    }

    /// The literal for one value of a variable that has an encoding.
    pub fn equals(&self, variable: Var, value: Value) -> Option<Lit> {
        Some(self.encoding(variable)?.equals(value))
    }

    /// The value of `variable` that this Boolean stands for, if it is one of its own.
    pub fn value_of_boolean(&self, variable: Var, boolean: Var) -> Option<Value> {
        let encoding = self.encoding(variable)?;
        encoding.values.get(boolean.checked_sub(encoding.first)?).copied()
    }

    fn encoding(&self, variable: Var) -> Option<&encoding::Encoding> {
        Some(&self.network.encodings[self.network.encoding_of[variable]? as usize])
    }

    /// The values that a variable has left; without an encoding, those between its bounds.
    pub fn size(&self, variable: Var) -> Value {
        match self.network.encoding_of[variable] {
            Some(encoding) => self.slacks[self.network.linears.len() + encoding as usize].slack,
            None => self.trail.side_high(Side::of(variable)) - self.trail.side_low(Side::of(variable)) + 1,
        }
    }
}
