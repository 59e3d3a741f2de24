//! What a model is made of: genes and computed variables, arrays, tours, permutations and tasks.
//!
//! Recognition goes by what constraints mean under trial values, so equal statements give the same structure. What it
//! cannot read it leaves out. A structure therefore only guides a search, and the plain score has the last word.

mod arrays;
mod completion;
mod definitions;
mod demands;
mod exclusions;
mod formulas;
mod genes;
mod lowering;
mod partial;
pub mod permutation;
pub mod schedule;
mod terms;
#[cfg(test)]
mod tests;
pub mod tour;

pub use arrays::{Array, Index};
pub use definitions::{Definition, Definitions, Source, add_terms, conditions};
pub use exclusions::Exclusions;
pub use formulas::Formulas;
pub use partial::Partial;
pub use permutation::Permutation;
pub use schedule::Schedule;
pub use terms::Term;
pub use tour::Tour;

use crate::model::{Goal, Problem, Rule, Value};
use std::sync::Arc;

/// Beyond every time, load and lag that a structure holds, yet small enough that sums of them do not overflow.
pub const FAR: Value = 1 << 41;

#[derive(Default)]
pub struct Structure {
    pub tour: Option<Arc<Tour>>,
    pub permutation: Option<Arc<Permutation>>,
    pub schedule: Option<Arc<Schedule>>,
}

impl Structure {
    pub fn of(problem: &Arc<Problem>) -> Self {
        if problem.goal() != Goal::Satisfy {
            return Self::default();
        }
        let permutation = problem.objective().and_then(|_| Permutation::of(problem)).map(Arc::new);
        let tour = Tour::of_circuit(problem).or_else(|| Tour::of_positions(permutation.as_deref()?));
        Self { tour: tour.map(Arc::new), permutation, schedule: Schedule::of(problem).map(Arc::new) }
    }

    /// The same, with any permutation that a user may ask for.
    pub fn on_request(problem: &Arc<Problem>) -> Self {
        let structure = Self::of(problem);
        let permutation = structure.permutation.filter(|it| it.other_genes() < it.variables.len() || it.is_pairwise);
        Self { permutation: permutation.or_else(|| Permutation::asked_for(problem).map(Arc::new)), ..structure }
    }
}

/// The rules that must hold, with conjunctions taken apart.
fn rules(problem: &Problem) -> impl Iterator<Item = &Rule> {
    problem.constraints().iter().filter(|constraint| constraint.cost > 0).flat_map(|it| it.rule.conjuncts())
}
