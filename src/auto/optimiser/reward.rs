//! What an improvement is worth, in a unit that does not depend on the objective's scale.

use super::slave::Surroundings;
use crate::genetic::subproblems::Solution;
use crate::model::Value;

/// A new best solution counts 1 if its step is of the usual size, and otherwise within these limits.
const RECORD: (f64, f64) = (0.2, 4.0);
/// The newest step's weight in the usual size.
const NEWEST_WEIGHT: f64 = 0.2;
/// A move to another solution that is just as good counts a little, since plateaus must be crossed.
const EQUAL_MOVE: f64 = 0.002;
/// A child with the very loss of a member is most likely nothing new.
const KNOWN_CHILD: f64 = 0.2;

#[derive(Default)]
pub struct Rewards {
    usual_step: Option<f64>,
}

impl Rewards {
    pub fn of_step(&mut self, before: Value, after: Value, around: &Surroundings) -> f64 {
        let best = around.best.map_or(before, |best| best.loss.min(before));
        if after == before {
            return EQUAL_MOVE * closeness(after, best, around);
        }
        let approach = closeness(after, best, around) - closeness(before, best, around);
        if after >= best {
            return approach;
        }
        approach + self.of_record(best - after)
    }

    /// For a new best solution that is so much better than the last.
    pub fn of_record(&mut self, step: Value) -> f64 {
        let step = step as f64;
        let usual = self.usual_step.unwrap_or(step);
        self.usual_step = Some(usual + NEWEST_WEIGHT * (step - usual));
        (step / usual).clamp(RECORD.0, RECORD.1)
    }

    pub fn of_child(&self, child: &Solution, around: &Surroundings) -> f64 {
        let is_known = around.pool.solutions().iter().any(|member| member.loss == child.loss);
        let closeness = closeness(child.loss, around.best.map_or(child.loss, |best| best.loss), around);
        closeness * closeness * if is_known { KNOWN_CHILD } else { 1.0 }
    }
}

/// 1 for the best loss, and a half for that of the population's median.
fn closeness(loss: Value, best: Value, around: &Surroundings) -> f64 {
    let solutions = around.pool.solutions();
    let spread = solutions.get(solutions.len() / 2).map_or(0, |median| median.loss - best).max(1) as f64;
    spread / (spread + (loss - best).max(0) as f64)
}
