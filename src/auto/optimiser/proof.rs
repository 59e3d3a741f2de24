//! The task that searches the whole tree for a solution better than the island's best, and so proves bounds.

use super::root::Root;
use crate::exact::engine::{Tactics, ValueChoice, VariableChoice};
use crate::exact::relaxation::Relaxation;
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

const RELAXED: (VariableChoice, ValueChoice) = (VariableChoice::Fractional, ValueChoice::Relaxed);

pub struct Proof {
    pub learner: Learner,
    genome: Arc<Genome>,
    /// It looks only for losses below this.
    bound: Option<Value>,
    is_over: bool,
    pub found: Option<Solution>,
    /// The number of the turn, and the engine's conflicts when it began. `None` if the user has chosen the orderings.
    turn: Option<(usize, u64)>,
    root: Option<Root>,
    /// In a turn that looks for a solution near the lower bound: the loss that it allows. And how far above it looks.
    ceiling: Option<Value>,
    stride: Value,
    /// The work of its turns without the relaxation, and with it.
    spent: [Work; 2],
}

impl Proof {
    pub fn new(mut learner: Learner, genome: Arc<Genome>) -> Self {
        // An objective past the engine's numbers cannot be bounded, so every solution has to be looked at.
        if genome.mapping.objective.is_none() {
            learner.engine().enumerate();
        }
        let Tactics { variables, values, restarts, .. } = learner.tactics;
        let takes_turns = (variables, values) == HEURISTICS[0] && restarts && genome.mapping.objective.is_some();
        let root = genome.mapping.objective.filter(|_| takes_turns).map(|it| Root::new(learner.engine(), it));
        let turn = takes_turns.then_some((0, 0));
        Self {
            learner,
            genome,
            bound: None,
            is_over: false,
            found: None,
            turn,
            root,
            ceiling: None,
            stride: 1,
            spent: [0; 2],
        }
    }

    /// Once: the relaxation, when it has been solved and has shown its use.
    pub fn take_relaxation(&mut self) -> Option<Relaxation> {
        let relaxation = self.root.as_mut()?.take_relaxation(self.bound)?;
        self.learner.engine().set_relaxation(relaxation.clone());
        Some(relaxation)
    }

    pub fn improve_on(&mut self, best: &Solution) {
        let engine = self.learner.engine();
        if !best.values.is_empty() && self.bound.is_none_or(|bound| best.loss <= bound) {
            engine.guide(Some(best.values.clone()));
        }
        if self.bound.is_none_or(|bound| best.loss < bound) {
            self.bound = Some(best.loss);
            if let Some(objective) = self.genome.mapping.objective {
                engine.improve_on(objective, best.loss);
            }
        }
    }

    pub fn run(&mut self, kernel: &Kernel, mut budget: Work, mut recorder: Option<&mut Recorder>) {
        budget -= self.root.as_mut().map_or(0, |root| root.run(budget / 2));
        while !self.is_over {
            let slice = budget.min(SLICE);
            budget -= slice;
            self.spent[usize::from(self.learner.tactics.variables == RELAXED.0)] += slice;
            match self.learner.run(kernel, slice, recorder.as_deref_mut()) {
                Reached::WorkLimit if budget == 0 => return,
                Reached::WorkLimit => self.review_turn(false),
                Reached::End if self.ceiling.is_some() && !self.learner.engine().core().is_empty() => {
                    self.stride = self.stride.saturating_mul(2);
                    self.look_from_below(true);
                }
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
        if has_found || self.bound.is_none() && engine.relaxation().is_none() {
            *began = engine.conflicts;
        } else if engine.conflicts - *began >= TURN_CONFLICTS.0 + engine.conflicts / TURN_CONFLICTS.1 {
            let heuristic = |turn: usize| match turn % (FIRST_TURNS + 1) {
                FIRST_TURNS => HEURISTICS[1 + turn / (FIRST_TURNS + 1) % (HEURISTICS.len() - 1)],
                _ => HEURISTICS[0],
            };
            (*turn, *began) = (*turn + 1, engine.conflicts);
            let share = self.root.as_ref().map_or(0.0, |root| root.share(self.bound));
            let is_owed = (self.spent[1] as f64) < share * (self.spent[0] + self.spent[1]) as f64;
            let next = if is_owed && engine.relaxation().is_some() { RELAXED } else { heuristic(*turn) };
            let is_from_below = *turn % (FIRST_TURNS + 1) == 0 && next != RELAXED;
            if next != (self.learner.tactics.variables, self.learner.tactics.values) {
                self.learner.engine().start_over();
                (self.learner.tactics.variables, self.learner.tactics.values) = next;
            }
            if self.ceiling.take().is_some() {
                self.stride = (self.stride / 2).max(1);
                self.learner.engine().suppose(Vec::new());
            } else if is_from_below {
                self.look_from_below(false);
            }
        }
    }

    /// Supposes that the loss is near its lower bound. Where that is quickly refuted, the bound rises.
    fn look_from_below(&mut self, is_refuted: bool) {
        let (Some(objective), Some(best)) = (self.genome.mapping.objective, self.bound) else { return };
        if let Some(ceiling) = self.ceiling.filter(|_| is_refuted) {
            self.learner.engine().assume(objective.at_least(ceiling + 1));
        }
        let low = self.least_loss().unwrap_or(best);
        self.stride = self.stride.min((best - low) / 2).max(1);
        self.ceiling = Some(low + self.stride - 1).filter(|&ceiling| ceiling + 1 < best);
        self.learner.engine().suppose(self.ceiling.iter().map(|&ceiling| objective.at_most(ceiling)).collect());
    }

    pub fn is_refuted(&self) -> bool {
        self.is_over && self.bound.is_none()
    }

    /// No solution has a smaller loss.
    pub fn least_loss(&self) -> Option<Value> {
        let engine = &self.learner.compiled.as_ref()?.engine;
        let low = self.genome.mapping.objective.map(|objective| engine.proved_low(objective));
        let low = low.max(self.root.as_ref().map(|root| root.least));
        if self.is_over { self.bound } else { low.map(|low| low.min(self.bound.unwrap_or(low))) }
    }
}
