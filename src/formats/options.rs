//! What reading leaves to the user.

use super::Format;
use serde::{Deserialize, Serialize};
use std::num::NonZeroUsize;

/// Choices that reading leaves to the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// Read the constraints of a file with an objective, instead of refusing it. The problem gets a notice.
    pub ignore_objective: bool,
}

/// Every choice that reading leaves to the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct FileOptions {
    /// Read the file as this, instead of telling its format from its content.
    pub format: Option<Format>,
    /// Read only the constraints of a file with an objective. The problem gets a notice.
    pub ignore_objective: bool,
    /// Take a file that has less than its header states, instead of refusing it. The problem gets a notice.
    /// Also take any word as a symbol of XCSP3.
    pub as_is: bool,
    /// Of a file with several problems: which one, from 1. Without it, the first.
    pub instance: Option<NonZeroUsize>,
}
