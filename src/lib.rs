//! Atoll solves constraint satisfaction problems with a hierarchical parallel genetic algorithm.

mod auto;
mod bounds;
mod cellular;
pub mod compare;
mod decompose;
mod dynamic;
mod encode;
mod exact;
pub mod formats;
mod generate;
mod genetic;
mod hpga;
mod kernel;
mod local;
pub mod model;
mod optimise;
#[doc(hidden)]
pub mod report;
mod run;
mod search;
mod structure;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod typescript;
#[cfg(any(test, all(target_arch = "wasm32", feature = "wasm")))]
mod views;
#[cfg(all(target_arch = "wasm32", feature = "wasm"))]
mod wasm;

pub use dynamic::Start;
pub use encode::{Encoding, EncodingError, encode};
pub use exact::Count;
pub use formats::{
    Data, FileOptions, Format, Opened, ReadError, ReadErrorKind, ReadOptions, Reading, WriteError, open,
    open_with_data, read, read_as, read_with_progress, write_xcsp3,
};
pub use generate::Generator;
pub use genetic::crossovers;
pub use genetic::rule::check_crossover_rule;
#[doc(hidden)]
pub use run::describe;
pub use run::{
    Best, Census, FoundBy, HistoryRow, Improvement, Method, Migration, Mutation, OperatorWork, Options, Ordering,
    Outcome, Progress, Propagation, Sample, Selection, Settings, SolveError, Status, ValueOrdering, count, count_with,
};
pub use run::{Explanation, explain, explain_with, list, list_with};
pub use run::{SearchStep, SearchStepKind, Steps, steps};
#[cfg(not(target_arch = "wasm32"))]
pub use run::{solve, solve_with};

/// The manual's example is run as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
