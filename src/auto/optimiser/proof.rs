//! The task that searches the whole tree for a solution better than the island's best, and so proves bounds.

use crate::exact::engine::{Tactics, ValueChoice, VariableChoice};
use crate::exact::steps::Recorder;
use crate::exact::{Learner, Reached};
use crate::genetic::FoundBy;
use crate::kernel::{Kernel, Work};
use crate::model::Value;
use crate::optimise::values::{Genome, Solution};
use std::sync::Arc;

/// Once there is a solution these take turns, and one that finds a better solution goes on. The first is best at
/// proofs; the others leave the solution's neighbourhood.
const HEURISTICS: [(VariableChoice, ValueChoice); 5] = [
    (VariableChoice::Alternating, ValueChoice::Guided),
    (VariableChoice::Costliest, ValueChoice::Greedy(0.01)),
    (VariableChoice::Alternating, ValueChoice::Optimistic),
    (VariableChoice::Construction, ValueChoice::BestBound),
    (VariableChoice::Construction, ValueChoice::Greedy(0.05)),
];
/// The first has so many turns after each of another's.
const FIRST_TURNS: usize = 4;
/// The turn is reviewed after each slice of so much work.
const SLICE: Work = 100_000;
/// A turn ends after so many conflicts without a solution, and one in so many of all conflicts so far.
const TURN_CONFLICTS: (u64, u64) = (60, 100);

pub struct Proof {
    pub learner: Learner,
    genome: Arc<Genome>,
    /// It looks only for losses below this.
    bound: Option<Value>,
    is_over: bool,
    pub found: Option<Solution>,
    /// The number of the turn, and the engine's conflicts when it began. `None` if the user has chosen the orderings.
    turn: Option<(usize, u64)>,
}

impl Proof {
    pub fn new(mut learner: Learner, genome: Arc<Genome>) -> Self {
        // An objective past the engine's numbers cannot be bounded, so every solution has to be looked at.
        if genome.mapping.objective.is_none() {
            learner.engine().enumerate();
        }
        let Tactics { variables, values, restarts, .. } = learner.tactics;
        let takes_turns = (variables, values) == HEURISTICS[0] && restarts && genome.mapping.objective.is_some();
        Self { learner, genome, bound: None, is_over: false, found: None, turn: takes_turns.then_some((0, 0)) }
    }

    pub fn improve_on(&mut self, best: &Solution) {
        let engine = self.learner.engine();
        if !best.values.is_empty() && self.bound.is_none_or(|bound| best.loss <= bound) {
            engine.guide(Some(best.values.clone()));
        }
        if self.bound.is_none_or(|bound| best.loss < bound) {
            self.bound = Some(best.loss);
            self.genome.mapping.objective.into_iter().for_each(|objective| engine.improve_on(objective, best.loss));
        }
    }

    pub fn run(&mut self, kernel: &Kernel, mut budget: Work, mut recorder: Option<&mut Recorder>) {
        while !self.is_over {
            let slice = budget.min(SLICE);
            budget -= slice;
            match self.learner.run(kernel, slice, recorder.as_deref_mut()) {
                Reached::WorkLimit if budget == 0 => return,
                Reached::WorkLimit => self.review_turn(false),
                Reached::End => self.is_over = true,
                Reached::Solution => {
                    let solution = self.genome.solution(self.learner.engine().values(), FoundBy::CompleteSearch);
                    self.learner.charge(10 * solution.values.len() as Work);
                    if self.genome.mapping.objective.is_none() {
                        self.learner.engine().skip_solution();
                    }
                    if self.bound.is_none_or(|bound| solution.loss < bound) {
                        self.review_turn(true);
                        self.improve_on(&solution);
                        self.found = Some(solution);
                    }
                }
            }
        }
    }

    fn review_turn(&mut self, has_found: bool) {
        let (Some((turn, began)), engine) = (&mut self.turn, self.learner.engine()) else { return };
        if has_found || self.bound.is_none() {
            *began = engine.conflicts;
        } else if engine.conflicts - *began >= TURN_CONFLICTS.0 + engine.conflicts / TURN_CONFLICTS.1 {
            let heuristic = |turn: usize| match turn % (FIRST_TURNS + 1) {
                FIRST_TURNS => HEURISTICS[1 + turn / (FIRST_TURNS + 1) % (HEURISTICS.len() - 1)],
                _ => HEURISTICS[0],
            };
            (*turn, *began) = (*turn + 1, engine.conflicts);
            if heuristic(*turn) != heuristic(*turn - 1) {
                engine.start_over();
                (self.learner.tactics.variables, self.learner.tactics.values) = heuristic(*turn);
            }
        }
    }

    pub fn is_refuted(&self) -> bool {
        self.is_over && self.bound.is_none()
    }

    /// No solution has a smaller loss.
    pub fn least_loss(&self) -> Option<Value> {
        let engine = &self.learner.compiled.as_ref()?.engine;
        let low = self.genome.mapping.objective.map(|objective| engine.proved_low(objective));
        if self.is_over { self.bound } else { low.map(|low| low.min(self.bound.unwrap_or(low))) }
    }
}
