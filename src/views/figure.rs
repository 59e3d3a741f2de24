//! The parts of a problem that have a picture of their own.

use crate::model::{Value, VarId};
use serde::Serialize;

/// A constant, a variable with an offset, or a table. `Problem.amount` tells what it comes to.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Quantity {
    Constant(Value),
    Shifted(VarId, Value),
    Tabulated(Tabulated),
}

/// A value for each combination of the variables' genes, of which the last changes fastest.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tabulated {
    pub variables: Vec<VarId>,
    pub values: Vec<Value>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Task {
    pub start: Quantity,
    pub length: Quantity,
    /// Its demand on the resource.
    pub height: Quantity,
    /// Where tasks have a choice, each mode is an item.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub mode: Option<TaskMode>,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TaskMode {
    pub task: usize,
    /// The task is on this resource while each of these variables has its value.
    pub choices: Vec<(VarId, Value)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct KnapsackItem {
    pub amount: Quantity,
    pub weight: Value,
    pub profit: Value,
}

/// Of a tour whose items are positions.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Positions {
    /// The value that means each place.
    pub values: Vec<Value>,
    /// Whether a leg leads from the last position to the first.
    pub is_closed: bool,
}

/// A `circuit`, whose items are the places' successors from 0, or a tour whose items are its `positions`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TourShape {
    pub items: Vec<Quantity>,
    pub places: Option<Vec<[Value; 2]>>,
    /// Without `places`: from each place to each, as the objective prices it; `null` for an arc that is not allowed.
    pub distances: Option<Vec<Vec<Option<Value>>>>,
    /// What the file calls each place. The routes of a classic file are stated by predecessors.
    pub names: Option<Vec<String>>,
    pub positions: Option<Positions>,
    /// For routes: the places at which one ends and the next begins.
    pub depots: Vec<usize>,
}

/// A resource is a `cumulative`, or with no capacity a machine that takes one task at a time. Boxes are a `noOverlap`
/// in two dimensions, across and up. A knapsack is also a limit on a weighted sum of variables whose profit is maximised.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Shape {
    Tour(TourShape),
    Resource { items: Vec<Task>, capacity: Option<Quantity> },
    Boxes { items: Vec<[Task; 2]> },
    Knapsack { items: Vec<KnapsackItem>, capacity: Quantity },
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Figure {
    /// The position of the constraint.
    pub constraint: usize,
    /// What its file calls it, or the binding of its loop.
    pub label: Option<String>,
    #[serde(flatten)]
    pub shape: Shape,
}

impl Shape {
    pub fn item_count(&self) -> usize {
        match self {
            Self::Tour(tour) => tour.items.len(),
            Self::Resource { items, .. } => items.len(),
            Self::Boxes { items } => items.len(),
            Self::Knapsack { items, .. } => items.len(),
        }
    }
}
