//! What an island asks of the search that it runs, whichever method that is, and the parts that all methods share.

mod bounds;
mod census;
pub(crate) mod inspection;
mod tasks;

pub use bounds::Bounds;
pub use census::{Census, OperatorWork};
pub(crate) use inspection::{Answer, Question};
pub use tasks::{Task, TaskPool};

use crate::exact::steps::{Counts, Recorder};
use crate::genetic::trace::Step;
use crate::genetic::{FoundBy, Individual, Rank};
use crate::model::{ExactCost, Gene, Value};
use serde::{Deserialize, Serialize};

/// One island's search. Making it is generation 0. It never reads a clock, so that its run repeats.
pub(crate) trait Search: Send {
    /// Runs one generation, from 1 on. An observer changes nothing but its own steps.
    fn generation(&mut self, generation: u32, pool: &TaskPool, observer: Option<&mut Observer>);

    /// The best assignment that it has seen or been given.
    fn best(&self) -> Candidate;

    /// The rank of `best`, which is asked for after every generation.
    fn best_rank(&self) -> Rank;

    /// What it has proved. A bound that equals the objective of `best` says that this is optimal.
    fn bounds(&self) -> Bounds {
        Bounds::default()
    }

    /// Takes in an assignment from elsewhere. A search with slaves gives it to that one.
    fn admit(&mut self, slave: usize, genes: Vec<Gene>, found_by: FoundBy);

    /// Short clauses that it has learned since the last call, as numbers. They hold for whatever beats `best`.
    fn export_clauses(&mut self) -> Vec<Value> {
        Vec::new()
    }

    /// Takes in another island's clauses, after that island's best.
    fn import_clauses(&mut self, _clauses: &[Value]) {}

    fn census(&self) -> Census;

    /// For backtracking alone and for min-conflicts.
    fn counts(&self) -> Option<Counts> {
        None
    }

    /// Answers the page's views, between two generations.
    fn answer(&self, question: Question, generation: u32) -> Answer;
}

/// An assignment on its way to another island or to the coordinator, with what its search claims for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Candidate {
    pub genes: Vec<Gene>,
    pub cost: ExactCost,
    /// In the problem's own sense, if it has one and the cost is 0.
    pub objective: Option<Value>,
    pub found_by: FoundBy,
    /// A migrant brings its island's latest short clauses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub clauses: Vec<Value>,
}

impl From<&Individual> for Candidate {
    fn from(individual: &Individual) -> Self {
        let &Individual { cost, objective, found_by, .. } = individual;
        Self { genes: individual.genes.clone(), cost: ExactCost(cost), objective, found_by, clauses: Vec::new() }
    }
}

/// The steps of one generation, written down for the page, and the slave that they follow.
#[derive(Default)]
pub(crate) struct Observer {
    pub slave: usize,
    pub steps: Vec<Step>,
    /// For the single steps of backtracking or min-conflicts.
    pub recorder: Option<Recorder>,
}
