//! The genetic operators of the paper's sections 3.4 to 3.7, each in a file of its own.

mod context;
mod crossover;
mod individual;
mod modification;
mod mutation;
mod population;
mod rank;
mod reproduction;
pub mod rule;
#[cfg(test)]
mod tests;
pub mod trace;
mod weights;

pub use context::Context;
pub use crossover::{MOST_PARENTS, crossovers, find_crossover};
pub use individual::{FoundBy, Individual};
pub use modification::Modification;
pub use population::Population;
pub use rank::Rank;
pub use reproduction::Reproduction;
pub use weights::Weights;
