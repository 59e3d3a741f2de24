//! A run, whichever its method: options in, islands under a coordinator, progress and a checked outcome out.

mod bounding;
#[cfg(not(target_arch = "wasm32"))]
mod clock;
mod coordinator;
mod count;
mod descent;
mod explain;
mod fewest;
mod history;
mod incumbent;
mod island;
mod list;
mod messages;
mod method;
#[cfg(test)]
mod optimiser_tests;
mod outcome;
mod progress;
mod settings;
mod steps;
#[cfg(test)]
mod steps_tests;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod textbook_tests;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

pub use crate::exact::steps::{SearchStep, SearchStepKind};
pub use crate::exact::{Ordering, Propagation, ValueOrdering};
pub use crate::genetic::{FoundBy, Mutation, Selection};
pub use crate::search::{Census, OperatorWork};
pub use count::{count, count_with};
pub use explain::{Explanation, explain, explain_with};
pub use history::HistoryRow;
pub use list::{list, list_with};
pub use method::Method;
pub use outcome::{Improvement, Outcome, SolveError, Status};
pub use progress::{Best, Migration, Progress, Sample};
pub use settings::{Options, Settings, describe};
pub use steps::{Steps, steps};
#[cfg(not(target_arch = "wasm32"))]
pub use threads::{solve, solve_with};

pub(crate) use crate::genetic::trace::Watch;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use coordinator::Extension;
pub(crate) use coordinator::{Coordinator, State};
pub(crate) use island::Island;
pub(crate) use messages::{Order, Report};
#[cfg(target_arch = "wasm32")]
pub(crate) use {count::whole_search, explain::Explaining, list::Listing};
