//! What an improvement is worth, in a unit that does not depend on the objective's scale.

use crate::model::Value;

/// A new best solution counts 1 if its step is of the usual size, and otherwise within these limits.
const RECORD: (f64, f64) = (0.2, 4.0);
/// The newest step's weight in the usual size.
const NEWEST_WEIGHT: f64 = 0.2;
/// A move to another solution that is just as good counts a little, since plateaus must be crossed.
const EQUAL_MOVE: f64 = 0.002;

#[derive(Default)]
pub struct Rewards {
    usual_step: Option<f64>,
}

impl Rewards {
    /// `losses` are those of the fittest member and of the median one.
    pub fn of_step(&mut self, before: Value, after: Value, losses: Option<[Value; 2]>) -> f64 {
        let (best, median) = losses.map_or((before, before), |[least, median]| (least.min(before), median));
        if after == before {
            return EQUAL_MOVE * closeness(after, best, median);
        }
        let approach = closeness(after, best, median) - closeness(before, best, median);
        if after >= best {
            return approach;
        }
        approach + self.of_record(best - after)
    }

    /// For a new best solution that is so much better than the last.
    fn of_record(&mut self, step: Value) -> f64 {
        let step = step as f64;
        let usual = self.usual_step.unwrap_or(step);
        self.usual_step = Some(usual + NEWEST_WEIGHT * (step - usual));
        (step / usual).clamp(RECORD.0, RECORD.1)
    }
}

/// 1 for the best loss, and a half for that of the population's median.
fn closeness(loss: Value, best: Value, median: Value) -> f64 {
    let spread = (median - best).max(1) as f64;
    spread / (spread + (loss - best).max(0) as f64)
}
