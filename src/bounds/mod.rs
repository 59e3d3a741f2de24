//! Lower bounds on the loss that follow from a model's structure, whatever the method. All are computed in integers.

mod assignment;
mod colouring;
mod held_karp;
mod one_tree;
mod schedule;
#[cfg(test)]
mod tests;

use crate::kernel::{Kernel, Work};
use crate::model::{Gene, Problem, Value};
use crate::structure::schedule::Implied;
use crate::structure::{Exclusions, Structure};
use assignment::Assignment;
use colouring::Colouring;
use held_karp::HeldKarp;
use std::sync::Arc;

/// Reading the structure takes about as long as scoring so many individuals, and waits until that much is granted.
const EVALUATIONS_TO_READ: Work = 10;

/// A bound that rises step by step.
trait Stepwise: Send {
    /// Takes a step, unless it has none left that is worth taking. No solution is known with a loss below `best`.
    fn step(&mut self, best: Option<Value>, work: &mut Work) -> bool;

    fn least_loss(&self) -> Option<Value>;

    /// Once: an assignment that may reach the bound, if it has met one.
    fn take_genes(&mut self, _work: &mut Work) -> Option<Vec<Gene>> {
        None
    }
}

#[derive(Default)]
pub struct StructuralBound {
    /// No solution has a smaller loss.
    pub least_loss: Option<Value>,
    is_read: bool,
    stepwise: Option<Box<dyn Stepwise>>,
    work: Work,
    granted: Work,
}

impl StructuralBound {
    /// Works for about so much; what a step overspends is made up for later. `best` is the least loss that is known.
    pub fn run(&mut self, kernel: &Kernel, best: Option<Value>, budget: Work) {
        if !self.is_read && self.granted + budget >= EVALUATIONS_TO_READ * kernel.evaluation_work {
            self.read(&kernel.problem);
        }
        self.work_on(best, budget);
    }

    pub fn take_genes(&mut self) -> Option<Vec<Gene>> {
        self.stepwise.as_mut()?.take_genes(&mut self.work)
    }

    fn work_on(&mut self, best: Option<Value>, budget: Work) {
        self.granted += budget;
        let Some(stepwise) = &mut self.stepwise else { return };
        while self.work < self.granted {
            if !stepwise.step(best, &mut self.work) {
                self.granted = self.work;
            }
        }
        self.least_loss = self.least_loss.max(stepwise.least_loss());
    }

    fn read(&mut self, problem: &Arc<Problem>) {
        let Structure { tour, permutation, schedule } = Structure::of(problem);
        let of_tour = || Some(Box::new(HeldKarp::new(tour.as_deref()?)?) as Box<dyn Stepwise>);
        let of_permutation = || Some(Box::new(Assignment::new(permutation?)?) as _);
        self.stepwise =
            of_tour().or_else(of_permutation).or_else(|| Some(Box::new(Colouring::new(Exclusions::of(problem)?))));
        self.least_loss = Implied::of(problem, schedule.as_deref()).and_then(|implied| schedule::least_loss(&implied));
        (self.is_read, self.granted) = (true, 0);
    }
}
