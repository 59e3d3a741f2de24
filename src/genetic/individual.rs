//! One complete assignment, with its conflicts and its history as a parent.

use super::Rank;
use super::trace::Snapshot;
use crate::model::{Cost, ExactCost, Gene, Value};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

#[derive(Clone, Debug, Default)]
pub struct Individual {
    pub genes: Vec<Gene>,
    /// For each gene, the cost of the violated constraints that it has a share in.
    pub conflicts: Vec<u32>,
    pub cost: Cost,
    /// The objective's value, if the problem has one and the cost is 0.
    pub objective: Option<Value>,
    /// The same as a number to minimise, which decides between equal costs; see [`Rank`].
    pub loss: Value,
    /// What selection goes by; lower is fitter. It is the cost, except under the Sawing GA's weights.
    pub fitness: Cost,
    /// The crossovers that it took part in, and those that gave a child fitter than itself.
    pub crossovers: u32,
    pub successes: u32,
    pub found_by: FoundBy,
    /// Its number in its population. Later ones have higher numbers.
    pub birth: u64,
}

impl Individual {
    /// An individual that has yet to be evaluated.
    pub fn new(genes: Vec<Gene>, found_by: FoundBy) -> Self {
        Self { conflicts: vec![0; genes.len()], genes, found_by, ..Self::default() }
    }

    /// Compares parental success ratios. An individual that has never been a parent has ratio 0.
    pub fn compare_success(&self, other: &Individual) -> Ordering {
        let scaled = |a: &Individual, b: &Individual| u64::from(a.successes) * u64::from(b.crossovers.max(1));
        scaled(self, other).cmp(&scaled(other, self))
    }

    pub fn rank(&self) -> Rank {
        Rank { cost: self.cost, loss: self.loss }
    }

    /// Its place in selection, which is its rank except under the Sawing GA's weights.
    pub fn fitness_rank(&self) -> Rank {
        Rank { cost: self.fitness, loss: self.loss }
    }

    /// Counts a crossover in which it was a parent, and whose child has this fitness.
    pub fn credit(&mut self, child: Rank) {
        self.crossovers = self.crossovers.saturating_add(1);
        self.successes = self.successes.saturating_add((child < self.fitness_rank()).into());
    }

    /// Becomes a copy of `other` if that is better. Of equals the earlier stays.
    pub fn keep_better(&mut self, other: &Individual) {
        if other.rank() < self.rank() {
            self.clone_from(other);
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let Self { genes, conflicts, cost, objective, crossovers, successes, found_by, .. } = self.clone();
        Snapshot { genes, conflicts, cost: ExactCost(cost), objective, crossovers, successes, found_by }
    }
}

/// The part of the solver that made an assignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FoundBy {
    /// The first population.
    #[default]
    Initial,
    /// A crossover, with no mutation after it.
    Crossover,
    /// A mutation.
    Mutation,
    /// Genetic modification.
    GeneticModification,
    /// Local search with constraint weighting.
    Weighting,
    /// Unweighted local search: Rosin's, or the walk on clauses.
    Unweighted,
    /// Tabu search on a colouring.
    Tabu,
    /// Simulated annealing.
    Annealing,
    /// A move of min-conflicts.
    MinConflicts,
    /// Backtracking, or branch and bound.
    CompleteSearch,
    /// The greedy colouring from which the number of colours is lowered.
    Greedy,
    /// The search for the solution nearest to the assignment that the run goes on from.
    Repair,
}
