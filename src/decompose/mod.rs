//! The one decomposition of constraints into simpler ones, for the parts of the solver that have no code of their own
//! for a kind. It adds no variables, and the plain evaluator never uses it.

mod automata;
mod expression;
mod partial;
mod simplify;
mod size;
pub mod terms;
#[cfg(test)]
mod tests;

pub use expression::{allen, as_expression, as_expression_within};
pub use partial::has_value;

use crate::model::{Problem, Rule};

/// Rules that together mean the same, each an expression, a table, `Regular`, `AllDifferent`, `Lex` or one of the common
/// globals, which `as_expression` lists. `None` for those themselves, and where the result would pass the size limit.
pub fn simplify(problem: &Problem, rule: &Rule) -> Option<Vec<Rule>> {
    simplify_within(problem, rule, size::MOST_TERMS)
}

/// Like [`simplify`], with room for about so many operators and operands.
pub fn simplify_within(problem: &Problem, rule: &Rule, room: u64) -> Option<Vec<Rule>> {
    match rule {
        Rule::Logic(_) | Rule::Reified(_) => {
            Some(vec![Rule::Expression(as_expression_within(problem, rule, room).ok()?)])
        }
        _ => simplify::common_parts(problem, rule, room),
    }
}

/// Whether terms with so many values in all are better compared pair by pair than grouped by value.
pub fn are_few(terms: usize, values: usize) -> bool {
    const VALUES_PER_PAIR: usize = 8;
    (1..=values / VALUES_PER_PAIR).contains(&terms.saturating_mul(terms))
}
