//! News of a run that is under way.

use super::{HistoryRow, Improvement};
use crate::model::{ExactCost, Gene, Problem, Score, Value};
use crate::search::Census;
use serde::Serialize;

/// Where a run stands. The lists hold only what is new since the last `Progress`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Progress {
    /// Running time so far, without pauses.
    pub seconds: f64,
    /// The last generation that every island has finished.
    pub generation: u32,
    /// The checked cost of the best assignment.
    pub cost: ExactCost,
    /// No assignment costs less. Above 0, it is a proof that not every constraint can hold.
    pub lower_bound: ExactCost,
    /// The checked objective of the best assignment, if the problem has one and the cost is 0.
    #[cfg_attr(test, ts(optional = nullable))]
    pub objective: Option<Value>,
    /// For a problem with an objective: no solution has a better one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_bound: Option<Value>,
    /// For a graph: the colours that the best assignment uses.
    pub colors: Option<u32>,
    /// For a graph with no number of colours given: no colouring uses fewer.
    pub colors_lower_bound: Option<u32>,
    /// The best assignment, if it has changed.
    pub best: Option<Best>,
    /// New best assignments.
    pub improvements: Vec<Improvement>,
    /// The genes of `improvements`, in order. The list stops short where it would pass 131,072 genes in all.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub assignments: Vec<Vec<Gene>>,
    /// The populations at some generations: all of the first 200, then ever fewer.
    pub samples: Vec<Sample>,
    /// A row for every generation.
    pub history: Vec<HistoryRow>,
    /// The latest migrations.
    pub migrations: Vec<Migration>,
}

/// The best assignment so far.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Best {
    /// For each variable, the position of its value in its domain.
    pub genes: Vec<Gene>,
    /// The positions of the constraints that it violates.
    pub violated: Vec<usize>,
    /// Each violated constraint in which only some variables are at fault, with those variables.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub offenders: Vec<(usize, Vec<usize>)>,
}

impl Best {
    pub(crate) fn new(problem: &Problem, genes: Vec<Gene>, score: &Score) -> Self {
        let violated: Vec<_> = score.violations.iter().map(|violation| violation.constraint).collect();
        let offenders = (violated.iter())
            .map(|&constraint| (constraint, problem.offenders(constraint, &genes)))
            .filter(|(constraint, found)| found.len() < problem.constraints()[*constraint].rule.scope().len())
            .collect();
        Self { genes, violated, offenders }
    }
}

/// The islands after one generation. While colours are being lowered, costs are conflicts with one colour fewer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sample {
    /// When the last island finished it.
    pub seconds: f64,
    /// The generation.
    pub generation: u32,
    /// For a problem with an objective: no solution has a better one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_bound: Option<Value>,
    /// One entry for each island.
    pub islands: Vec<Census>,
}

/// An island's best individual, on its way to the next island in the ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Migration {
    /// The generation after which it left.
    pub generation: u32,
    /// The generation before which it arrives.
    pub arrives: u32,
    /// The island it left.
    pub from: usize,
    /// The island it joins.
    pub to: usize,
    /// Its cost.
    pub cost: ExactCost,
}
