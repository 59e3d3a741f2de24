//! The one decomposition of constraints into simpler ones, for the parts of the solver that have no code of their own
//! for a kind. It adds no variables, and the plain evaluator never uses it.

mod automata;
mod expression;
mod partial;
mod simplify;
pub mod terms;
#[cfg(test)]
mod tests;

pub use expression::{allen, as_expression, as_expression_within};
pub use partial::has_value;
pub use simplify::{simplify, simplify_within};

/// Whether terms with so many values in all are better compared pair by pair than grouped by value.
pub fn are_few(terms: usize, values: usize) -> bool {
    const VALUES_PER_PAIR: usize = 8;
    (1..=values / VALUES_PER_PAIR).contains(&terms.saturating_mul(terms))
}
