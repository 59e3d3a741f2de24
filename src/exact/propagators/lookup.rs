//! The item of a list of constants at a variable position. The result needs only its bounds.

use super::*;

#[derive(Clone)]
pub struct Lookup {
    /// Ascending, each with the literal that chooses it. Exactly one of those is true.
    pub items: Arc<[(Value, Lit)]>,
    pub result: View,
    /// The trail's two cells that count the items ruled out at either end.
    pub skipped: usize,
}

impl Lookup {
    /// The item of a rank from the lower end; or from the upper, negated.
    #[inline]
    fn item(&self, end: usize, rank: usize) -> (Value, Lit) {
        let (value, lit) = self.items[if end == 0 { rank } else { self.items.len() - 1 - rank }];
        (if end == 0 { value } else { -value }, lit)
    }
}

impl Propagator for Lookup {
    fn linearise(&self, rows: &mut Linearisation) {
        rows.chosen(self.result, &self.items);
    }

    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        for (end, result) in [self.result, -self.result].into_iter().enumerate() {
            let (first, low) = (trail.cell(self.skipped + end) as usize, trail.low(result));
            let mut rank = first;
            while rank < self.items.len() {
                let (value, lit) = self.item(end, rank);
                if value >= low && !trail.is_false(lit) {
                    trail.infer_lazily(result.at_least(value), [end as Value, 0, 0])?;
                    break;
                }
                trail.infer(!lit, &[result.at_least(value + 1)])?;
                rank += 1;
            }
            trail.work += 8 + 3 * (rank - first) as Work;
            trail.set_cell(self.skipped + end, rank as u64);
        }
        Ok(())
    }

    fn explain(&self, lit: Lit, [end, ..]: Hint, past: Past, reason: &mut Vec<Lit>) -> Work {
        let bound = if end == 0 { self.result } else { -self.result }.bound_for(lit);
        let items = || (0..self.items.len()).map(|rank| self.item(end as usize, rank));
        let smaller = items().take_while(|item| item.0 < bound).count();
        // Only the first item that was not ruled out can have been chosen.
        match items().skip(smaller).find(|item| !past.is_false(item.1)).filter(|item| past.is_true(item.1)) {
            Some((_, chosen)) if smaller > 1 => reason.push(chosen),
            _ => reason.extend(items().take(smaller).map(|item| !item.1)),
        }
        20 + 4 * smaller as Work
    }
}
