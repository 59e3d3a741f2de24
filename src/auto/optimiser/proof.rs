//! The task that searches the whole tree for a solution better than the island's best, and so proves bounds.

use super::bandit::Bandit;
use super::reward::Rewards;
use crate::exact::engine::{Tactics, ValueChoice, VariableChoice};
use crate::exact::{Learner, Reached};
use crate::genetic::FoundBy;
use crate::genetic::subproblems::{Genome, Solution};
use crate::kernel::{Kernel, Work};
use crate::model::Value;
use std::sync::Arc;

/// Once there is a solution these take turns, each with its weight in the work that is not shared out by gains.
/// The first is best at proofs; the others leave the solution's neighbourhood.
const HEURISTICS: [((VariableChoice, ValueChoice), f64); 5] = [
    ((VariableChoice::Alternating, ValueChoice::Guided), 16.0),
    ((VariableChoice::Costliest, ValueChoice::Greedy(0.01)), 1.0),
    ((VariableChoice::Alternating, ValueChoice::Optimistic), 1.0),
    ((VariableChoice::Construction, ValueChoice::BestBound), 1.0),
    ((VariableChoice::Construction, ValueChoice::Greedy(0.05)), 1.0),
];
/// The turn is reviewed after each slice of so much work.
const SLICE: Work = 100_000;
const EXPLORATION: f64 = 0.4;
/// A turn ends with a solution, or after so many conflicts and one in so many of all conflicts so far.
const TURN_CONFLICTS: (u64, u64) = (60, 100);

pub struct Proof {
    pub learner: Learner,
    genome: Arc<Genome>,
    /// It looks only for losses below this.
    bound: Option<Value>,
    is_over: bool,
    pub found: Option<Solution>,
    /// `None` if the user has chosen the orderings.
    turns: Option<Turns>,
}

struct Turns {
    heuristics: Bandit<(VariableChoice, ValueChoice)>,
    rewards: Rewards,
    /// The present heuristic, and the engine's work and conflicts when it began.
    arm: usize,
    began: (Work, u64),
}

impl Proof {
    pub fn new(mut learner: Learner, genome: Arc<Genome>) -> Self {
        // An objective past the engine's numbers cannot be bounded, so every solution has to be looked at.
        if genome.mapping.objective.is_none() {
            learner.engine().enumerate();
        }
        let Tactics { variables, values, restarts, .. } = learner.tactics;
        let takes_turns = (variables, values) == HEURISTICS[0].0 && restarts && genome.mapping.objective.is_some();
        let turns = takes_turns.then(|| Turns {
            heuristics: Bandit::weighted(HEURISTICS, EXPLORATION),
            rewards: Rewards::default(),
            arm: 0,
            began: (0, 0),
        });
        Self { learner, genome, bound: None, is_over: false, found: None, turns }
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

    pub fn run(&mut self, kernel: &Kernel, mut budget: Work) {
        while !self.is_over {
            let slice = budget.min(SLICE);
            budget -= slice;
            match self.learner.run(kernel, slice) {
                Reached::WorkLimit if budget == 0 => return,
                Reached::WorkLimit => self.review_turn(None),
                Reached::End => self.is_over = true,
                Reached::Solution => {
                    let solution = self.genome.solution(self.learner.engine().values(), FoundBy::CompleteSearch);
                    self.learner.charge(10 * solution.values.len() as Work);
                    if self.genome.mapping.objective.is_none() {
                        self.learner.engine().skip_solution();
                    }
                    if self.bound.is_none_or(|bound| solution.loss < bound) {
                        self.review_turn(self.bound.map(|bound| bound - solution.loss));
                        self.improve_on(&solution);
                        self.found = Some(solution);
                    }
                }
            }
        }
    }

    /// Ends the turn if it has made a step, or used up its conflicts.
    fn review_turn(&mut self, step: Option<Value>) {
        let Some(turns) = &mut self.turns else { return };
        let engine = self.learner.engine();
        let now = (engine.work(), engine.conflicts);
        if self.bound.is_none() {
            turns.began = now;
        }
        if step.is_none() && now.1 - turns.began.1 < TURN_CONFLICTS.0 + now.1 / TURN_CONFLICTS.1 {
            return;
        }
        let gain = step.map_or(0.0, |step| turns.rewards.of_record(step));
        turns.heuristics.record(turns.arm, now.0 - std::mem::replace(&mut turns.began, now).0, gain);
        let (arm, heuristic) = turns.heuristics.choose();
        if std::mem::replace(&mut turns.arm, arm) != arm {
            engine.start_over();
            (self.learner.tactics.variables, self.learner.tactics.values) = heuristic;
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
