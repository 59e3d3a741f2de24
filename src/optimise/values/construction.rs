//! Genetic modification with full propagation: a new solution, built gene by gene in the order of learned weights.

use super::{Solver, Subproblem};
use crate::exact::engine::{ValueChoice, VariableChoice};
use crate::genetic::FoundBy;
use crate::model::Gene;

/// The chance of a random value in place of the one that the objective favours, in one attempt after another.
const NOISES: [f64; 4] = [0.0, 0.05, 0.3, 1.0];
/// After a success, one attempt in so many follows the weights, and the others begin with the costliest genes.
const WEIGHTS_EVERY: usize = 3;
/// The conflicts that the first attempt may take. Each that fails gives the next so many times as many.
const FIRST_PATIENCE: f64 = 200.0;
const PATIENCE_GROWTH: f64 = 1.3;

pub struct Constructions {
    attempts: usize,
    patience: f64,
    has_succeeded: bool,
    /// Until the island has a solution, one attempt in three ignores its quality.
    is_caution_due: bool,
    /// One attempt follows the linear relaxation. A second would end near the first.
    has_dived: bool,
}

impl Constructions {
    pub fn new(turn: usize) -> Self {
        Self {
            attempts: turn,
            patience: FIRST_PATIENCE,
            has_succeeded: false,
            is_caution_due: turn % 2 == 1,
            has_dived: false,
        }
    }

    pub fn record(&mut self, has_succeeded: bool) {
        self.has_succeeded = has_succeeded;
        self.patience *= if has_succeeded { 1.0 } else { PATIENCE_GROWTH };
    }
}

impl Solver {
    /// After a success it starts afresh, so as to find something else. After a failure it keeps the weights.
    pub fn construct(&mut self, has_solution: bool, hint: Option<&[Gene]>) -> Option<Subproblem> {
        let Constructions { attempts: attempt, patience, has_succeeded, .. } = self.constructions;
        if std::mem::take(&mut self.constructions.is_caution_due) && !has_solution {
            // Any solution, however bad: a near miss mended, a knapsack left empty, a cover that takes everything.
            return match hint {
                Some(hint) => self.repair(hint, patience as u64),
                None => self.build(VariableChoice::Construction, ValueChoice::Cautious, 0.0, patience),
            };
        }
        (self.constructions.attempts, self.constructions.is_caution_due) = (attempt + 1, attempt.is_multiple_of(2));
        if has_succeeded {
            self.engine.scatter(&mut self.random);
        }
        if self.engine.relaxation().is_some() && !std::mem::replace(&mut self.constructions.has_dived, true) {
            return self.build(VariableChoice::Fractional, ValueChoice::Relaxed, 0.0, patience);
        }
        let (noise, follows_costs) =
            (NOISES[attempt % NOISES.len()], has_succeeded && !attempt.is_multiple_of(WEIGHTS_EVERY));
        let variables = if follows_costs { VariableChoice::Costliest } else { VariableChoice::Construction };
        self.build(
            variables,
            ValueChoice::Greedy(if attempt > 0 { noise.max(f64::MIN_POSITIVE) } else { 0.0 }),
            noise,
            patience,
        )
    }

    fn build(
        &mut self,
        variables: VariableChoice,
        values: ValueChoice,
        noise: f64,
        patience: f64,
    ) -> Option<Subproblem> {
        self.engine.blur_urgencies(noise as f32, &mut self.random);
        self.engine.guide(None);
        let mut subproblem = self.open(&[], FoundBy::GeneticModification, patience as u64)?;
        (subproblem.tactics.variables, subproblem.tactics.values, subproblem.stops_at_first) =
            (variables, values, true);
        Some(subproblem)
    }
}
