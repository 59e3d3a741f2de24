//! A sum is not 0. Once all terms but one are fixed, that one loses a value, also from the middle of its domain.

use super::*;

/// A term with its values, ascending, and the literal of each.
pub type EncodedTerm = (View, Arc<[(Value, Lit)]>);

#[derive(Clone)]
pub struct NonzeroSum {
    pub terms: Arc<[EncodedTerm]>,
}

fn equals((_, values): &EncodedTerm, value: Value) -> Lit {
    values.binary_search_by_key(&value, |entry| entry.0).map_or(Lit::FALSE, |place| values[place].1)
}

impl Propagator for NonzeroSum {
    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let (mut open, mut sum) = (None, 0);
        for (place, term) in self.terms.iter().enumerate() {
            trail.work += 3;
            match trail.fixed(term.0) {
                Some(value) => sum += value,
                None if open.is_some() => return Ok(()),
                None => open = Some(place),
            }
        }
        // If all are fixed, the first stands for the open one.
        let place = open.unwrap_or(0);
        let others = if open.is_some() { sum } else { sum - trail.low(self.terms[0].0) };
        trail.work += 15;
        trail.infer_lazily(!equals(&self.terms[place], -others), [place as Value, 0, 0])
    }

    fn explain(&self, _: Lit, [place, ..]: Hint, past: Past, reason: &mut Vec<Lit>) -> Work {
        let others = (0..).zip(self.terms.iter()).filter(|&(other, _)| other != place);
        reason.extend(others.map(|(_, term)| equals(term, past.low(term.0))));
        15 * self.terms.len() as Work
    }
}
