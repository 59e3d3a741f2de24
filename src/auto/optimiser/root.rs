//! The linear relaxation before any decision: its bound, and from that, how much of the search it deserves.

use crate::exact::engine::{Bounds, Engine, View};
use crate::exact::relaxation::Relaxation;
use crate::kernel::Work;
use crate::model::Value;

/// A relaxation that closes less than this part of propagation's gap is left alone.
const LEAST_CLOSED: f64 = 0.5;
/// One that closes all of it gets this share of the complete search.
const GREATEST_SHARE: f64 = 0.85;

pub struct Root {
    /// No solution has a smaller loss.
    pub least: Value,
    /// The objective's bounds by propagation alone.
    propagated: (Value, Value),
    relaxation: Option<Relaxation>,
    is_solved: bool,
    work: Work,
    granted: Work,
}

impl Root {
    pub fn new(engine: &Engine, objective: View) -> Self {
        let (propagated, mut work) = ((engine.trail().low(objective), engine.trail().high(objective)), 0);
        let relaxation = Relaxation::new(engine, objective, &mut work);
        Self { least: propagated.0, propagated, is_solved: relaxation.is_none(), relaxation, work, granted: 0 }
    }

    /// Returns how much of the budget it has taken.
    pub fn run(&mut self, budget: Work) -> Work {
        let Some(relaxation) = self.relaxation.as_mut().filter(|_| !self.is_solved) else { return 0 };
        self.granted += budget;
        if self.work < self.granted {
            let (least, is_over) = relaxation.solve_root(self.granted, &mut self.work);
            (self.least, self.is_solved) =
                (least.map_or(self.least, |least| least.clamp(self.least, self.propagated.1)), is_over);
        }
        budget
    }

    /// `best` is the least loss that is known.
    pub fn share(&self, best: Option<Value>) -> f64 {
        let (low, high) = self.propagated;
        let closed = ((self.least - low) as f64 / (best.unwrap_or(high) - low).max(1) as f64).min(1.0);
        if closed < LEAST_CLOSED { 0.0 } else { GREATEST_SHARE * closed * closed * closed }
    }

    pub fn take_relaxation(&mut self, best: Option<Value>) -> Option<Relaxation> {
        let is_useful = self.is_solved && self.share(best) > 0.0;
        self.relaxation.take_if(|_| is_useful)
    }
}
