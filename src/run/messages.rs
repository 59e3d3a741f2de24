//! What the coordinator and the islands say to each other. Channels or workers carry it unread.

use crate::exact::steps::Counts;
use crate::genetic::trace::{Observation, Watch};
use crate::search::{Bounds, Candidate, Census};
use serde::{Deserialize, Serialize};

/// Tells an island to run on. An island has one order at a time, and answers it with one report.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Order {
    pub island: usize,
    /// The last generation that it may run.
    pub until: u32,
    /// It reports after about this long. That decides when news arrives, never what it says.
    pub seconds: f64,
    /// Each with the generation before which it joins.
    pub migrants: Vec<(u32, Candidate)>,
    pub minimize: bool,
    pub watch: Option<Watch>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Report {
    pub island: usize,
    /// One for each generation run, in order.
    pub records: Vec<Record>,
    /// Tasks run by each thread since the start.
    pub tasks: Vec<u32>,
}

/// One generation of one island.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Record {
    pub generation: u32,
    /// Seconds from its end to the report.
    pub age: f64,
    pub census: Census,
    /// So far, if the method counts them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counts: Option<Counts>,
    /// Better than anything that the island reported before.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub find: Option<Candidate>,
    /// While colours are being lowered, the bound on the cost is on the colours.
    pub bounds: Bounds,
    /// The island has nothing left to look for.
    pub is_final: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub emigrant: Option<Candidate>,
    /// Not for the coordinator: it goes to the page.
    #[serde(skip)]
    pub observation: Option<Observation>,
}
