//! A problem's variables and constraints, and what an assignment of them costs.

use super::figure::{Figure, Quantity};
use crate::formats::Format;
use crate::model::{ExactCost, Sense, Value, VarId, Violation};
use serde::Serialize;

/// What is known of a problem once it is loaded.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ProblemFacts {
    /// From its file or generator; may be empty.
    pub name: String,
    #[cfg_attr(test, ts(type = "'satisfy' | 'weighted' | 'coloring'"))]
    pub goal: &'static str,
    /// For a file: what it was read as.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_as: Option<Reading>,
    /// How many problems its file has. `instance` loads another.
    pub instances: usize,
    /// For the file of a classic problem, such as a tour or a job shop: the size of what `toAtoll` gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_bytes: Option<usize>,
    /// For a graph: the number of colours that its file allows. A run keeps to it unless its options give another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colors: Option<u32>,
    /// What makes one solution better than another, if anything does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<ProblemObjective>,
    /// What the reader wants the user to know, such as a dropped self loop.
    pub notices: Vec<String>,
    /// The names in `data` of the tables that it has read.
    pub tables: Vec<String>,
    pub constraint_count: usize,
    /// The constraints that can be drawn as a tour, a schedule or a packing. Empty if they have over 20,000 items.
    pub figures: Vec<Figure>,
    pub wishes: Vec<Wish>,
    /// The temporal constraints whose relations have probabilities.
    pub uncertain: Vec<Uncertainty>,
}

/// The facts with the variables, in a form that is quick to send.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PackedProblem<'a> {
    pub facts: ProblemFacts,
    /// Each different domain once.
    pub domains: Vec<Domain<'a>>,
    /// A name, and a position in `domains`.
    pub variables: Vec<(&'a str, usize)>,
    /// Each computed variable, with the constraint that defines it.
    pub computed: Vec<(VarId, usize)>,
    /// Each event whose duration depends on variables, with that duration.
    pub durations: Vec<(VarId, Quantity)>,
}

/// One way to read a file.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Reading {
    pub format: Format,
    /// The format in words, such as "an adjacency list".
    pub title: String,
    /// Where there is a choice: what this one would give, such as "4 vertices, 3 edges".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub summary: Option<String>,
}

impl From<Format> for Reading {
    fn from(format: Format) -> Self {
        Self { format, title: format.to_string(), summary: None }
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ProblemObjective {
    pub sense: Sense,
    pub description: String,
}

/// What should hold, but need not. The objective is the weight of the wishes given up.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Wish {
    pub description: String,
    pub weight: Value,
    pub line: Option<u32>,
    pub variables: Vec<VarId>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Uncertainty {
    pub constraint: usize,
    #[cfg_attr(test, ts(type = "Partial<Record<Allen, number>>"))]
    pub probabilities: serde_json::Value,
}

/// A gene is a position in a domain. Gene `g` stands for `values[g]` or, without `values`, for `first + g * step`.
/// A symbol's `numbers` stand for it in figures. An event's `first` is its earliest start. With `clock`, values are
/// minutes after midnight and were written as clock times.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Domain<'a> {
    Integer {
        size: usize,
        first: Value,
        step: Value,
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        values: Option<Vec<Value>>,
        clock: bool,
    },
    Symbol {
        size: usize,
        values: Vec<&'a str>,
        numbers: Vec<Value>,
    },
    Event {
        size: usize,
        first: Value,
        step: Value,
        duration: Value,
        latest_end: Value,
        clock: bool,
    },
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Constraint {
    /// One line about what it demands.
    pub description: String,
    /// What a violation costs.
    pub cost: ExactCost,
    /// Where the file states it.
    pub line: Option<u32>,
    /// For a temporal constraint: how the first event of its scope may lie against the second.
    #[cfg_attr(test, ts(type = "Allen[] | null"))]
    pub relations: Option<Vec<&'static str>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    pub cost: ExactCost,
    pub violations: Vec<Violation>,
    /// The objective's value, if the problem has one and the cost is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective: Option<Value>,
    /// For each variable, the number of violated constraints that it is at fault in.
    pub conflicts: Vec<u32>,
    /// Each violated constraint in which only some variables are at fault, with those variables.
    pub offenders: Vec<(usize, Vec<VarId>)>,
    /// Positions among the problem's `wishes`.
    pub wishes_given_up: Vec<usize>,
    /// For a problem with uncertain relations: the product of the chosen ones' probabilities.
    pub probability: Option<f64>,
}

/// What a command prints.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Printout {
    pub lines: Vec<String>,
    /// Of a check: what the result says of its assignment that is not so.
    pub false_claim: Option<String>,
    /// Of an answer with `csv`: its tables, or an empty text if it is no solution.
    pub csv: Option<String>,
}
