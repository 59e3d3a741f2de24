//! The result of a run, as the command line, the package and the page all give it.

use super::{FoundBy, Settings};
use crate::model::{Assignment, Changes, ExactCost, Gene, Sense, Value, Violation};
use serde::{Deserialize, Serialize};

/// What is known when a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// The assignment has cost 0. If there is an objective, a better one may exist.
    Solved,
    /// A complete search proved that there is no solution.
    Unsatisfiable,
    /// The assignment is proved best: by its objective, or else by its cost, which is then above 0.
    Optimal,
    /// The budget ran out first.
    Unknown,
}

/// A new best assignment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Improvement {
    /// When it was checked.
    pub seconds: f64,
    /// The generation that made it; 0 is the first population.
    pub generation: u32,
    /// The individuals that all islands had scored by then.
    pub evaluations: u64,
    /// The island that made it, from 0.
    pub island: usize,
    /// Its checked cost.
    pub cost: ExactCost,
    /// Its objective, if the problem has one and the cost is 0.
    #[cfg_attr(test, ts(optional = nullable))]
    pub objective: Option<Value>,
    /// The colours it uses, if it colours a graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub colors: Option<u32>,
    /// What made it.
    pub found_by: FoundBy,
}

/// The result of a run. Its assignment has been scored by the plain evaluator.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Outcome {
    /// The version of this layout: 1.
    #[cfg_attr(test, ts(type = "1"))]
    pub version: u32,
    /// The version of Atoll that made it.
    pub atoll_version: &'static str,
    /// The SHA-256 of the problem's text, as UTF-8 with plain line ends, or of its generator. None if it was built in code.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub input_hash: Option<String>,
    /// What is known.
    pub status: Status,
    /// The cost of `assignment`.
    pub cost: ExactCost,
    /// No assignment costs less. Above 0, it is a proof that not every constraint can hold.
    pub lower_bound: ExactCost,
    /// The objective of `assignment` in the problem's own sense, if it has one and the cost is 0.
    #[cfg_attr(test, ts(optional = nullable))]
    pub objective: Option<Value>,
    /// For a problem with an objective: no solution has a better one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_bound: Option<Value>,
    /// For a problem with an objective: which way is better.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_sense: Option<Sense>,
    /// For a run with a target: whether `assignment` meets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub meets_target: Option<bool>,
    /// For a solution of a problem with wishes: the positions among them of those that it breaks.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub wishes_given_up: Option<Vec<usize>>,
    /// For a solution of a problem with uncertain relations: how probable it is, unless that is too small for a float.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub probability: Option<f64>,
    /// The power of ten of that probability, however small it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub log10_probability: Option<f64>,
    /// For a solution of a round trip through named places: those in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub tour: Option<Vec<String>>,
    /// For a solution of a file of routes: each vehicle's customers in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub routes: Option<Vec<Vec<String>>>,
    /// For a graph: the colours that `assignment` uses.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub colors: Option<u32>,
    /// For a graph with no number of colours given: no colouring uses fewer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub colors_lower_bound: Option<u32>,
    /// For a run that goes on from an earlier assignment: how many of its variables have another value now.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub moved: Option<usize>,
    /// For a run with `fewest_changes`: no solution moves fewer. If this equals `moved`, that is proved the fewest.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub moved_lower_bound: Option<usize>,
    /// The best assignment found, complete.
    #[cfg_attr(test, ts(type = "Record<string, Value>"))]
    pub assignment: Assignment,
    /// The values of its arrays once more, each under its name: a list if it counts from 0, and else an object.
    #[serde(skip_serializing_if = "serde_json::Map::is_empty")]
    #[cfg_attr(test, ts(type = "Record<string, Nested>", optional))]
    pub arrays: serde_json::Map<String, serde_json::Value>,
    /// The same assignment, as positions in the domains.
    #[serde(skip)]
    pub genes: Vec<Gene>,
    /// The constraints that it violates.
    pub violations: Vec<Violation>,
    /// From the start of compiling the problem to the checked answer, without pauses.
    pub seconds: f64,
    /// The last generation that counted.
    pub generations: u32,
    /// The children that all islands bred.
    pub children: u64,
    /// The individuals that they scored: children, and those made in other ways. A move of local search is none.
    pub evaluations: u64,
    /// For `backtrack`: the values that it tried. For `min-conflicts`: its moves.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub decisions: Option<u64>,
    /// The decisions that it took back after a dead end. Of the learning engine, its conflicts.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub backtracks: Option<u64>,
    /// Its tests of one value against one constraint. Of the learning engine, its inferences.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub checks: Option<u64>,
    /// What made `assignment`.
    pub found_by: FoundBy,
    /// The settings, with all defaults filled in.
    pub settings: Settings,
    /// Seconds and cost at each improvement.
    pub curve: Vec<(f64, ExactCost)>,
    /// For a problem with an objective: seconds and objective at each better solution.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub objective_curve: Vec<(f64, Value)>,
    /// The improvements in full.
    pub improvements: Vec<Improvement>,
    /// For each island, the tasks that each of its threads ran.
    pub tasks: Vec<Vec<u32>>,
    /// The pins and switches of the problem that was solved, if it had any.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub changes: Option<Changes>,
    /// What the reader had to say about the file, such as an objective that was left out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub notices: Vec<String>,
}

/// Why a run could not start or go on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// An option is out of range, or does not fit the problem.
    #[error("{0}")]
    Setting(String),
    /// The run would pass one of the documented limits.
    #[error("{0}")]
    Limit(String),
    /// The system refused a thread, or the solver caught itself in an error.
    #[error("{0}")]
    Failure(String),
}

impl From<crate::model::ModelError> for SolveError {
    fn from(error: crate::model::ModelError) -> Self {
        SolveError::Limit(error.to_string())
    }
}
