//! The item of a list of variables at a variable position.

use super::*;

/// A term, with the literals of its values if those are to be filtered.
#[derive(Clone)]
pub struct Item {
    pub view: View,
    /// Ascending.
    pub values: Option<Arc<[(Value, Lit)]>>,
}

impl Item {
    fn equals(&self, value: Value) -> Option<Lit> {
        let values = self.values.as_ref()?;
        Some(values.binary_search_by_key(&value, |entry| entry.0).map_or(Lit::FALSE, |place| values[place].1))
    }

    /// Two true literals that keep this term from equalling the other, if it lies below it or has a value it lacks.
    fn separation(&self, other: &Item, trail: &Trail) -> Option<[Lit; 2]> {
        let low = trail.low(other.view);
        if trail.high(self.view) < low {
            return Some([self.view.at_most(low - 1), other.view.at_least(low)]);
        }
        let value = trail.fixed(self.view)?;
        let (own, others) = (self.equals(value)?, other.equals(value)?);
        (trail.is_true(own) && trail.is_false(others)).then_some([own, !others])
    }

    /// Narrows it to the other's domain.
    fn follow(&self, other: &Item, chosen: Lit, trail: &mut Trail) -> Pruned {
        for (own, other) in [(self.view, other.view), (-self.view, -other.view)] {
            trail.infer(own.at_least(trail.low(other)), &[chosen, trail.low_lit(other)])?;
        }
        for &(value, lit) in self.values.iter().flat_map(|values| values.iter()) {
            trail.work += 4;
            if !trail.is_false(lit)
                && let Some(others) = other.equals(value).filter(|&lit| trail.is_false(lit))
            {
                trail.infer(!lit, &[chosen, !others])?;
            }
        }
        Ok(())
    }
}

#[derive(Clone)]
pub struct Element {
    /// Each with the literal that chooses it. Exactly one of those is true.
    pub items: Arc<[(Lit, Item)]>,
    pub result: Item,
}

impl Propagator for Element {
    fn linearise(&self, rows: &mut Linearisation) {
        let trail = rows.trail;
        for oriented in [|view: View| view, |view: View| -view] {
            let result = oriented(self.result.view);
            let items = self.items.iter().map(|(chosen, item)| (oriented(item.view), *chosen));
            rows.at_least_chosen(result, &mut items.clone().map(|(item, chosen)| (trail.low(item), chosen)));
            // Among more items each has too small a share to say anything.
            for (item, chosen) in items.filter(|_| self.items.len() == 2) {
                rows.at_most_zero_unless(Form::from(item) - result, &[!chosen]);
            }
        }
    }

    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let (mut low, mut high) = (Value::MAX, Value::MIN);
        for (chosen, item) in self.items.iter() {
            trail.work += 2;
            if trail.is_false(*chosen) {
                continue;
            }
            trail.work += 20;
            if trail.is_true(*chosen) {
                self.result.follow(item, *chosen, trail)?;
                return item.follow(&self.result, *chosen, trail);
            }
            match item.separation(&self.result, trail).or_else(|| self.result.separation(item, trail)) {
                Some(reason) => trail.infer(!*chosen, &reason)?,
                None => (low, high) = (low.min(trail.low(item.view)), high.max(trail.high(item.view))),
            }
        }
        if low > high {
            return Ok(());
        }
        trail.infer_lazily(self.result.view.at_least(low), [1, 0, 0])?;
        trail.infer_lazily(self.result.view.at_most(high), [-1, 0, 0])
    }

    fn explain(&self, lit: Lit, [sign, ..]: Hint, past: Past, reason: &mut Vec<Lit>) -> Work {
        let signed = |view: View| if sign == 1 { view } else { -view };
        let bound = signed(self.result.view).bound_for(lit);
        for (chosen, item) in self.items.iter() {
            let reaches = signed(item.view).at_least(bound);
            reason.push(if past.is_false(*chosen) && !past.base().is_true(reaches) { !*chosen } else { reaches });
        }
        12 * self.items.len() as Work
    }
}
