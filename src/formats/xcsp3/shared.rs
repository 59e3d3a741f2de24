//! A part of a template that has no parameters, and so is read once for all members.

use crate::model::{Automaton, Expr, Table, Tuples};
use std::sync::Arc;

#[derive(Clone)]
pub(super) enum Shared {
    Table(Arc<Tuples>),
    Automaton(Arc<Automaton>),
    List(Arc<[Expr]>),
    Matrix(Arc<[Vec<Expr>]>),
    /// With its width.
    Constants(Arc<Table>, usize),
}
