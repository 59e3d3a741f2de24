//! Problems as their authors state them, and the plain evaluator that checks every answer.

mod allen;
mod annotations;
mod arrays;
mod assignment;
mod bit_matrix;
mod builder;
mod changes;
mod check;
mod constraints;
mod cost;
mod describe;
mod domain;
mod evaluate;
mod expr;
mod interval;
mod itinerary;
pub mod limits;
mod objective;
mod preferences;
mod problem;
mod rule;
mod sheets;
mod source;
mod table;
#[cfg(test)]
mod tests;

pub use allen::{Allen, AllenSet};
pub(crate) use annotations::{Annotations, Heading, clock_time};
pub(crate) use arrays::Array;
pub use assignment::{Assignment, AssignmentError, NamedValue};
pub use bit_matrix::BitMatrix;
pub use builder::{ModelError, ProblemBuilder};
pub use changes::{ChangeError, Changes};
pub(crate) use constraints::columns;
pub use constraints::{
    ANY, AllDifferentLists, AllDifferentMatrix, AllEqual, Automaton, BinPacking, Cardinality, Channel, ChannelValue,
    Circuit, Clause, Comparison, Condition, Connective, CostTable, Count, Cumulative, CumulativeMachines, Element,
    ElementMatrix, Extremum, ExtremumPosition, HybridTable, Instantiation, Knapsack, LexChain, Loads, Logic, Mdd,
    Member, NValues, NoOverlap, Ordered, Precedence, Rank, Reification, Reified, Sum, Transition, Tuples,
};
pub use cost::{Cost, ExactCost};
pub use domain::{Domain, ValueKind};
pub use evaluate::{Score, Violation};
pub use expr::{Expr, Op};
pub(crate) use interval::Interval;
pub(crate) use itinerary::Itinerary;
pub use objective::{Objective, Sense};
pub use preferences::{Uncertain, Wish};
pub use problem::{Constraint, Goal, Problem, Variable};
pub use rule::Rule;
pub use sheets::{Sheet, SheetColumn, SheetRow};
pub(crate) use source::Source;
pub use table::Table;

/// An integer, the number of a symbol, or the start time of an event.
pub type Value = i64;

/// The position of a variable in its problem.
pub type VarId = usize;

/// The position of a value in its variable's domain. An assignment is one gene for each variable.
pub type Gene = u32;
