//! What the variables that the compiler adds stand for, so that a learned clause can be told in the problem's names.

use crate::exact::engine::{Lit, View};
use crate::model::Expr;

/// Of each kind, more are not kept: nobody steps through such a problem, and every run would pay for the memory.
pub(super) const MOST_KEPT: usize = 10_000;

#[derive(Default)]
pub struct Auxiliaries {
    pub terms: Vec<(View, Expr)>,
    pub tests: Vec<(Lit, Expr)>,
}
