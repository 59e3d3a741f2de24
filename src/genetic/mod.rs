//! The genetic operators of the paper's sections 3.4 to 3.7, and those of the textbooks, each in a file of its own.

mod context;
mod crossover;
mod individual;
mod modification;
mod mutation;
mod notes;
pub mod orders;
mod population;
mod rank;
mod reproduction;
pub mod rule;
pub mod selection;
mod shares;
#[cfg(test)]
mod tests;
pub mod trace;
mod variation;
mod weights;

pub use context::Context;
pub use crossover::{Crossover, MOST_PARENTS, crossovers, find_crossover};
pub use individual::{FoundBy, Individual};
pub use modification::Modification;
pub use mutation::Mutation;
pub use population::Population;
pub use rank::Rank;
pub use reproduction::Reproduction;
pub use selection::Selection;
pub use shares::Shares;
pub use variation::Variation;
pub use weights::Weights;
