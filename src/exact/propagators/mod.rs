//! The engine's propagators, one to a file. Each can say why it made an inference, at once or when it is asked.
//! Clauses, linear inequalities and differences are part of the engine itself.

mod all_different;
mod binary_table;
mod check;
mod circuit;
mod distinct_values;
mod edge_finding;
mod element;
mod large_circuit;
mod large_lookup;
mod lookup;
mod maximum;
mod membership;
mod nonzero_sum;
mod overload;
mod power;
mod product;
mod table;
mod timetable;

pub use all_different::Matching;
pub use binary_table::BinaryTable;
pub use check::Check;
pub use circuit::NoSubtour;
pub use distinct_values::DistinctValues;
pub use edge_finding::EdgeFinding;
pub use element::{Element, Item};
pub use large_circuit::LargeCircuit;
pub use large_lookup::LargeLookup;
pub use lookup::Lookup;
pub use maximum::Maximum;
pub use membership::Membership;
pub use nonzero_sum::NonzeroSum;
pub use overload::Overload;
pub use power::Power;
pub use product::Product;
pub use table::{Masks, Table};
pub use timetable::{Task, Timetable};

use super::engine::{Bounds, Form, Hint, Lit, Past, Propagator, Pruned, Trail, View};
use super::relaxation::Linearisation;
use crate::kernel::Work;
use crate::model::Value;
use std::sync::Arc;

/// Positions in the order of their keys. All propagators sort through here, since each kind of sort adds to the wasm.
fn sort_by_keys(order: &mut Vec<(Value, Value)>, keys: impl Iterator<Item = Value>) {
    order.clear();
    order.extend(keys.zip(0..));
    order.sort_unstable();
}
