//! The item of a shared table at a variable position, on bounds alone. It takes no room for each item.

use super::*;
use crate::model::Table;

/// The result is bounded only where the position has no more values left than this.
const MOST_SCANNED: Value = 64;

#[derive(Clone)]
pub struct LargeLookup {
    pub table: Arc<Table>,
    /// Within the table, while the propagator's guard holds.
    pub position: View,
    pub result: View,
}

impl Propagator for LargeLookup {
    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let (position, result) = (self.position, self.result);
        trail.work += 20;
        for (sign, end) in [(1, position), (-1, -position)] {
            let (first, possible) = (trail.low(end), trail.low(result)..=trail.high(result));
            let misses = |at: &Value| self.table.get(sign * at).is_some_and(|value| !possible.contains(&value));
            let skipped = (first..=trail.high(end)).take_while(misses).count() as Value;
            trail.work += 2 * skipped as Work;
            trail.infer(
                end.at_least(first + skipped),
                &[end.at_least(first), trail.low_lit(result), trail.high_lit(result)],
            )?;
        }
        let (first, last) = (trail.low(position), trail.high(position));
        if last - first >= MOST_SCANNED {
            return Ok(());
        }
        trail.work += 2 * (last - first) as Work;
        let (values, reason) =
            ((first..=last).filter_map(|at| self.table.get(at)), [trail.low_lit(position), trail.high_lit(position)]);
        let Some((least, most)) = values.clone().min().zip(values.max()) else { return Ok(()) };
        trail.infer(result.at_least(least), &reason)?;
        trail.infer(result.at_most(most), &reason)
    }
}
