//! How large a constraint may become when it is written out.

use super::partial::guarded_size;
use crate::model::{ModelError, Rule};

/// The most operators and operands that one constraint may be written out into.
pub(super) const MOST_TERMS: u64 = 1 << 22;
/// The longest automaton or circuit. Each step nests the expression deeper.
pub(super) const MOST_STEPS: u64 = 128;

pub(super) fn check_size(terms: u64, room: u64) -> Result<(), ModelError> {
    ModelError::check_limit("terms when a constraint is written out", terms, room)
}

/// The size of a rule's own terms, with the tests that they have values.
pub(super) fn weight(rule: &Rule) -> u64 {
    let mut weight: u64 = 1;
    rule.for_each_term(&mut |term| weight = weight.saturating_add(guarded_size(term)));
    weight
}
