//! What a text says about its problem beyond the constraints, for showing answers in its own terms.

use super::{Expr, Value, VarId};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Annotations {
    /// By the name of an array or a variable.
    pub headings: FxHashMap<String, Heading>,
    /// Of the events whose durations depend on variables. Their domains have the shortest.
    pub durations: FxHashMap<VarId, Expr>,
    /// By constraint: what it demands, where its terms would tell a reader little.
    pub wordings: FxHashMap<usize, Box<str>>,
    pub objective: Option<Box<str>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Heading {
    /// What each index is called; may be empty.
    pub titles: Vec<String>,
    /// The values are minutes after midnight.
    pub is_clock: bool,
}

/// Minutes after midnight, as in 9:05.
pub(crate) fn clock_time(minutes: Value) -> String {
    format!("{}{}:{:02}", if minutes < 0 { "-" } else { "" }, minutes.abs() / 60, minutes.abs() % 60)
}
