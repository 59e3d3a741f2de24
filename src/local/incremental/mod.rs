//! Local search for an objective. The problem becomes a graph in which each node is computed from earlier ones, so that
//! a move costs only as much as it changes.

mod annealer;
mod builder;
mod constraints;
mod graph;
mod mix;
mod movable;
mod moves;
mod repair;
mod state;
mod structure;
mod tables;
#[cfg(test)]
mod tests;
mod variables;

pub use annealer::{Annealer, Run, Temperature};
pub use graph::Graph;
