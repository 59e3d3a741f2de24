//! Comparisons of settings over many seeds: which runs to make, and what their results add up to.
//!
//! Nothing here solves or keeps time. The command line and the page each make the runs and hand back the measurements.

mod csv;
mod measurement;
mod plan;
mod presets;
mod published;
mod report;
mod statistics;
mod summary;
mod sweep;
#[cfg(test)]
mod tests;

pub use measurement::{Gain, Measurement};
pub use plan::{Contender, Plan, PlanError, Run};
pub use presets::{Preset, presets};
pub use published::Published;
pub use report::{Record, Report, RunObjective};
pub use statistics::Spread;
pub use summary::{ObjectiveSummary, Summary};
pub use sweep::Sweep;
