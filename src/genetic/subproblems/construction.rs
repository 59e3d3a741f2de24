//! Genetic modification with full propagation: a new solution, built gene by gene in the order of learned weights.

use super::{Solver, Subproblem};
use crate::exact::engine::{ValueChoice, VariableChoice};
use crate::genetic::FoundBy;

/// The chance of a random value in place of the one that the objective favours, in one attempt after another.
const NOISES: [f64; 4] = [0.0, 0.05, 0.3, 1.0];
/// After a success, one attempt in so many follows the weights, and the others begin with the costliest genes.
const WEIGHTS_EVERY: usize = 3;

impl Solver {
    /// After a success it starts afresh, so as to find something else. After a failure it keeps the weights.
    pub fn construct(&mut self, attempt: usize, starts_afresh: bool, patience: u64) -> Option<Subproblem> {
        let noise = NOISES[attempt % NOISES.len()];
        if starts_afresh {
            self.engine.scatter(&mut self.random);
        }
        self.engine.blur_urgencies(noise as f32, &mut self.random);
        self.engine.guide(None);
        let mut subproblem = self.open(&[], FoundBy::GeneticModification, patience)?;
        let follows_costs = starts_afresh && !attempt.is_multiple_of(WEIGHTS_EVERY);
        subproblem.tactics.variables =
            if follows_costs { VariableChoice::Costliest } else { VariableChoice::Construction };
        subproblem.tactics.values = ValueChoice::Greedy(if attempt > 0 { noise.max(f64::MIN_POSITIVE) } else { 0.0 });
        subproblem.stops_at_first = true;
        Some(subproblem)
    }

    /// Any solution, however bad: a knapsack left empty, a cover that takes everything.
    pub fn construct_cautiously(&mut self, patience: u64) -> Option<Subproblem> {
        let mut subproblem = self.construct(0, false, patience)?;
        subproblem.tactics.values = ValueChoice::Cautious;
        Some(subproblem)
    }
}
