//! The steps of a search, written down for a reader. Recording draws no random number and counts no work, so it never
//! changes a run.

mod engine;
mod literals;
mod recorder;

pub(super) use engine::record_engine;
pub use recorder::{Recorder, runs_of};

use crate::model::{Gene, VarId};
use serde::Serialize;

/// Ascending stretches of genes, each with its first and its last.
pub type Runs = Vec<(Gene, Gene)>;

/// What textbooks compare searches by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Counts {
    pub decisions: u64,
    pub backtracks: u64,
    pub checks: u64,
}

impl std::ops::Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            decisions: self.decisions + other.decisions,
            backtracks: self.backtracks + other.backtracks,
            checks: self.checks + other.checks,
        }
    }
}

/// What a step of backtracking or of min-conflicts does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SearchStepKind {
    /// Backtracking begins, with every variable's domain.
    #[default]
    Start,
    /// The learning engine begins, with every variable's domain.
    StartEngine,
    /// Min-conflicts begins, with a value for every variable.
    StartMoves,
    /// A value is tried. The engine may also try a bound, or an order of two tasks.
    Decide,
    /// The value is checked against the variables that have one.
    Check,
    /// One constraint takes from one variable the values that have no support.
    Revise,
    /// Arcs leave the queue unrevised, since they could remove nothing.
    Skip,
    /// The engine's constraints, or the nogoods of earlier restarts, remove values.
    Propagate,
    /// The last decision is taken back.
    Backtrack,
    /// The engine learns a clause from a conflict, and jumps back.
    Learn,
    /// All decisions are taken back. Min-conflicts draws a new assignment.
    Restart,
    /// Min-conflicts gives a variable the value with the fewest conflicts.
    Move,
    /// No constraint is violated.
    Solution,
    /// Nothing is left to try.
    Exhausted,
    /// The steps end before the search does.
    End,
}

/// One step of backtracking or of min-conflicts.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SearchStep {
    /// What it does.
    pub kind: SearchStepKind,
    /// What happened and why, in the problem's names.
    pub text: String,
    /// For a decision: what is supposed, such as `WA = red`.
    pub decision: Option<String>,
    /// The decisions that are in force after it.
    pub depth: u32,
    /// It has met a dead end.
    pub fails: bool,
    /// The variable that is decided, checked, revised or moved.
    pub variable: Option<VarId>,
    /// The variable that it is checked or revised against.
    pub against: Option<VarId>,
    /// The position of the constraint at work.
    pub constraint: Option<usize>,
    /// Each variable whose domain has changed, with what it has left: stretches of genes, from first to last.
    pub domains: Vec<(VarId, Vec<(Gene, Gene)>)>,
    /// Under `mac`: the first arcs that wait, each a variable to revise and the one to revise it against.
    pub queue: Vec<(VarId, VarId)>,
    /// How many arcs wait in all.
    pub queued: usize,
    /// For a move: genes of the variable, each with the conflicts that it would have. At most 256.
    pub conflicts: Vec<(Gene, f64)>,
    /// The result's `decisions`, so far.
    pub decisions: u64,
    /// The result's `backtracks`, so far.
    pub backtracks: u64,
    /// The result's `checks`, so far.
    pub checks: u64,
    /// The last generation of the run that is complete after it.
    pub generation: u32,
}
