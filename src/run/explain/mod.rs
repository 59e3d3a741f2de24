//! Why a problem has no solution: constraints are left out of a contradiction for as long as it stays one.

mod question;
#[cfg(test)]
mod tests;

use super::count::whole_search;
use super::{Options, SolveError};
use crate::exact::{SLICE, Verdict};
use crate::kernel::Work;
use crate::model::{Gene, Problem, Rule};
use question::Questions;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;
use std::sync::Arc;

/// A question that takes more work than this is put off, so that easy ones shrink the contradiction first.
const FIRST_PATIENCE: Work = 100_000_000;
/// Each time, the patience grows by one part in so many.
const PATIENCE_GROWTH: Work = 4;

/// Why a problem has no solution, as far as that is known.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Explanation {
    /// The positions of constraints that cannot all hold, in ascending order.
    /// Null if the problem has a solution, or if the search was stopped before it knew.
    pub constraints: Option<Vec<usize>>,
    /// Without any one of them the others can hold. False if the search was stopped before it had shown that.
    pub minimal: bool,
    /// They can hold, but only where the objective has no value, as when it divides by zero.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub with_objective: bool,
    /// There is nothing to explain.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub has_solution: bool,
}

/// A minimal set of constraints that contradict each other. A graph needs [`Problem::with_colors`] first.
pub fn explain(problem: &Problem) -> Result<Explanation, SolveError> {
    explain_with(problem, &Options::default(), |_| ControlFlow::Continue(()))
}

/// Like [`explain`], with the option `colors`. `on_progress` gets the smallest contradiction so far now and then.
/// If it breaks, that is the result.
pub fn explain_with(
    problem: &Problem,
    options: &Options,
    mut on_progress: impl FnMut(&Explanation) -> ControlFlow<()>,
) -> Result<Explanation, SolveError> {
    let mut explaining = Explaining::new(Arc::new(problem.clone()), options)?;
    while !explaining.step()? && on_progress(&explaining.so_far()).is_continue() {}
    Ok(explaining.so_far())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Proving,
    Shrinking,
    Minimal,
    HasSolution,
}

/// An explanation that is under way. Once proved, `needed` and `undecided` together are a contradiction.
pub(crate) struct Explaining {
    /// After the stated constraints it may have one more: that the objective has a value.
    problem: Arc<Problem>,
    stated: usize,
    questions: Questions,
    stage: Stage,
    /// Without any one of these, the rest can hold.
    needed: Vec<usize>,
    undecided: Vec<usize>,
    /// The question in hand leaves out so many at the end of `undecided`.
    left_out: usize,
    patience: Work,
}

impl Explaining {
    pub fn new(problem: Arc<Problem>, options: &Options) -> Result<Self, SolveError> {
        let (mut problem, strategy) = whole_search(problem, options)?;
        let stated = problem.constraints().len();
        let mut undecided: Vec<_> = (0..stated).filter(|&it| problem.constraints()[it].cost > 0).collect();
        if let Some(has_value) = problem.objective().and_then(|it| crate::decompose::has_value(&it.expr)) {
            let rules = problem.constraints().iter().map(|constraint| constraint.rule.clone());
            problem = Arc::new(problem.with_only(rules.chain([Rule::Expression(has_value)])));
            undecided.push(stated);
        }
        let mut questions = Questions::new(problem.clone(), strategy);
        questions.ask(undecided.clone());
        let (stage, needed) = (Stage::Proving, Vec::new());
        Ok(Self { problem, stated, questions, stage, needed, undecided, left_out: 0, patience: FIRST_PATIENCE })
    }

    pub fn so_far(&self) -> Explanation {
        if let Stage::Proving | Stage::HasSolution = self.stage {
            return Explanation { has_solution: self.stage == Stage::HasSolution, ..Explanation::default() };
        }
        let mut constraints = [&self.needed[..], &self.undecided].concat();
        constraints.sort_unstable();
        let with_objective = constraints.pop_if(|last| *last == self.stated).is_some();
        let minimal = self.stage == Stage::Minimal;
        Explanation { constraints: Some(constraints), minimal, with_objective, has_solution: false }
    }

    /// Works on for one slice. True once there is no more to do.
    pub fn step(&mut self) -> Result<bool, SolveError> {
        let limit = self.questions.work() + SLICE;
        while matches!(self.stage, Stage::Proving | Stage::Shrinking) {
            if self.questions.work() >= limit {
                return Ok(false);
            }
            match self.questions.run() {
                Some(Verdict::Contradiction(core)) => self.keep_only(&core),
                Some(Verdict::Holds(genes)) => self.learn_from(&genes)?,
                None if self.stage == Stage::Shrinking && self.questions.work_on_last() > self.patience => {
                    self.patience += self.patience / PATIENCE_GROWTH;
                    if self.undecided.len() == 1 {
                        continue;
                    }
                    self.undecided.rotate_right(self.left_out);
                    self.left_out /= 2;
                }
                None => continue,
            }
            self.ask_next();
        }
        Ok(true)
    }

    /// Leaving out some has worked, so the next question leaves out twice as many.
    fn keep_only(&mut self, core: &[usize]) {
        let core: FxHashSet<_> = core.iter().collect();
        self.undecided.retain(|constraint| core.contains(constraint));
        self.left_out *= 2;
        self.stage = Stage::Shrinking;
    }

    /// A constraint is needed if an assignment violates no other of the contradiction.
    fn learn_from(&mut self, genes: &[Gene]) -> Result<(), SolveError> {
        let is_violated = |&it: &usize| self.problem.penalty(&self.problem.constraints()[it].rule, |id| genes[id]) > 0;
        let (asked, left_out) = self.undecided.split_at(self.undecided.len() - self.left_out);
        let violated: Vec<_> = left_out.iter().copied().filter(is_violated).collect();
        if self.needed.iter().chain(asked).any(is_violated) || violated.is_empty() && self.stage == Stage::Shrinking {
            return Err(SolveError::Failure("the search and the check of its assignment disagree".into()));
        }
        match violated[..] {
            [] => self.stage = Stage::HasSolution,
            [only] => {
                self.undecided.retain(|&constraint| constraint != only);
                self.needed.push(only);
            }
            _ => {}
        }
        self.left_out /= 2;
        Ok(())
    }

    fn ask_next(&mut self) {
        match self.stage {
            Stage::Shrinking if self.undecided.is_empty() => self.stage = Stage::Minimal,
            Stage::Shrinking => {
                self.left_out = self.left_out.clamp(1, self.undecided.len());
                self.questions.ask([&self.needed, &self.undecided[..self.undecided.len() - self.left_out]].concat());
            }
            _ => {}
        }
    }
}
