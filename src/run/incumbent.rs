//! What a run has established so far: its best assignment, its lower bound, and how it got there.

use super::descent::colors_used;
use super::messages::Record;
use super::{FoundBy, Improvement, SolveError, Status};
use crate::genetic::Rank;
use crate::model::{ExactCost, Gene, Goal, Problem, Score, Sense, Value};
use crate::search::{Bounds, Candidate};
use std::sync::Arc;

/// The most genes that wait for one report of progress, which has to stay quick to send.
const REPORTED_GENES: usize = 1 << 17;

pub struct Incumbent {
    pub problem: Arc<Problem>,
    /// Colours are counted, since the problem is a graph or was one before it got its number of colours.
    is_graph: bool,
    /// Complete from the start: every variable's first value, until an island reports.
    pub genes: Vec<Gene>,
    /// By the plain evaluator, once someone has asked.
    score: Option<Score>,
    pub improvements: Vec<Improvement>,
    /// The genes of the first improvements since the last report of progress.
    pub assignments: Vec<Vec<Gene>>,
    /// While colours are being lowered, the bound on the cost is on the colours.
    bounds: Bounds,
}

impl Incumbent {
    pub fn new(problem: Arc<Problem>, is_graph: bool) -> Self {
        Self {
            genes: vec![0; problem.variables().len()],
            bounds: Bounds::initial(&problem),
            problem,
            is_graph,
            score: None,
            improvements: Vec::new(),
            assignments: Vec::new(),
        }
    }

    fn rank(&self, improvement: &Improvement) -> Rank {
        Rank::new(&self.problem, improvement.cost.0, improvement.objective)
    }

    fn lowers_colors(&self) -> bool {
        self.problem.goal() == Goal::Coloring
    }

    /// Takes a record's find if it beats the best. The earlier of equals stays.
    pub fn enter(
        &mut self,
        record: &mut Record,
        island: usize,
        seconds: f64,
        evaluations: u64,
    ) -> Result<(), SolveError> {
        self.bounds.tighten(record.bounds, &self.problem);
        let Some(find) = record.find.take() else { return Ok(()) };
        if !self.problem.admits(&find.genes) {
            return Err(SolveError::Failure("an island reported an assignment of another problem".into()));
        }
        let colors = self.is_graph.then(|| colors_used(&find.genes));
        let (best, Candidate { cost, objective, found_by, .. }) = (self.improvements.last(), &find);
        let rank = Rank::new(&self.problem, cost.0, *objective);
        if best.is_none_or(|best| if self.lowers_colors() { colors < best.colors } else { rank < self.rank(best) }) {
            let seconds = best.map_or(seconds, |best| best.seconds.max(seconds));
            let (generation, cost, objective, found_by) = (record.generation, *cost, *objective, *found_by);
            self.improvements.push(Improvement {
                seconds,
                generation,
                evaluations,
                island,
                cost,
                objective,
                colors,
                found_by,
            });
            if (self.assignments.len() + 1) * find.genes.len() <= REPORTED_GENES {
                self.assignments.push(find.genes.clone());
            }
            (self.genes, self.score) = (find.genes, None);
        }
        Ok(())
    }

    pub fn is_settled(&self, minimize: bool) -> bool {
        self.improvements.last().is_some_and(|best| match self.colors_lower_bound() {
            Some(bound) => best.colors <= Some(bound),
            None => self.bounds.settle(&self.problem, self.rank(best), minimize),
        })
    }

    /// The target is for the objective; or else for the colours while they are being lowered, or for the cost.
    pub fn meets(&self, target: Value) -> bool {
        self.improvements.last().is_some_and(|best| match self.problem.objective().map(|objective| objective.sense) {
            Some(Sense::Maximize) => best.objective.is_some_and(|objective| objective >= target),
            Some(Sense::Minimize) => best.objective.is_some_and(|objective| objective <= target),
            None if self.lowers_colors() => best.colors.is_some_and(|colors| Value::from(colors) <= target),
            None => {
                let is_weighted = matches!(self.problem.goal(), Goal::Weighted { .. });
                let is_forbidden = is_weighted && best.cost.0 >= self.problem.forbidden_cost();
                !is_forbidden && i128::from(best.cost.0) <= target.into()
            }
        })
    }

    /// The best assignment's score, by the plain evaluator.
    pub fn score(&mut self) -> &Score {
        self.score.get_or_insert_with(|| self.problem.score(&self.genes))
    }

    /// Fails if the plain evaluator disagrees with what the search has claimed or proved.
    pub fn verify(&mut self) -> Result<(), SolveError> {
        let Some(&claimed) = self.improvements.last() else { return Ok(()) };
        let bound = self.bounds;
        let &Score { cost, objective, .. } = self.score();
        let beats_bound = objective.is_some()
            && bound.best_solution(&self.problem).is_some_and(|best| Rank::new(&self.problem, 0, objective) < best);
        let shown = |value: Option<Value>| value.map_or("none".into(), |value| value.to_string());
        let (claim, checked) = if claimed.cost != cost || cost < self.lower_bound() {
            (format!("cost {} and a lower bound of {}", claimed.cost, self.lower_bound()), cost.to_string())
        } else if claimed.objective != objective || beats_bound {
            (
                format!("objective {} and a bound of {}", shown(claimed.objective), shown(bound.objective)),
                shown(objective),
            )
        } else {
            return Ok(());
        };
        Err(SolveError::Failure(format!(
            "the search claimed {claim}, but the check gives {checked}; this is a bug in Atoll"
        )))
    }

    pub fn lower_bound(&self) -> ExactCost {
        ExactCost(if self.lowers_colors() { 0 } else { self.bounds.cost.0 })
    }

    pub fn objective_bound(&self) -> Option<Value> {
        self.bounds.objective
    }

    pub fn colors(&self) -> Option<u32> {
        self.improvements.last()?.colors
    }

    pub fn colors_lower_bound(&self) -> Option<u32> {
        self.lowers_colors().then_some(self.bounds.cost.0 as u32)
    }

    pub fn found_by(&self) -> FoundBy {
        self.improvements.last().map(|best| best.found_by).unwrap_or_default()
    }

    pub fn status(&mut self, minimize: bool) -> Status {
        let (cost, bound, goal) = (self.score().cost.0, self.lower_bound().0, self.problem.goal());
        let objective = self.score().objective;
        match goal {
            _ if objective.is_some() && objective == self.objective_bound() => Status::Optimal,
            _ if cost == 0 => Status::Solved,
            Goal::Weighted { forbidden_cost: Some(forbidden) } if bound >= forbidden => Status::Unsatisfiable,
            _ if minimize && bound >= cost => Status::Optimal,
            Goal::Satisfy if bound > 0 => Status::Unsatisfiable,
            _ => Status::Unknown,
        }
    }
}
