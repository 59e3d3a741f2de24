//! All-different on tuples and on sums such as `4 * slot + room`, whose values are tied to those of their parts. A
//! matching then sees only the values that can really be taken, and so counts.

use super::Compiler;
use crate::exact::engine::{Built, Form, Lit, TooLarge, View};
use crate::model::{AllDifferentLists, Domain, Value};

/// The combinations of parts are gone through if there are at most so many for each value of the sum.
const COMBINATIONS_PER_VALUE: usize = 4;
/// And for all terms of a constraint together, at most so many.
const MOST_COMBINATIONS: usize = 200_000;

impl Compiler {
    /// Numbers each tuple with its parts as the digits.
    pub(super) fn all_different_tuples(&mut self, rule: &AllDifferentLists) -> Built {
        let lists: Vec<Vec<View>> = rule.lists.iter().map(|list| self.values(list)).collect::<Built<_>>()?;
        let (mut forms, mut unit) = (vec![Form::default(); lists.len()], 1);
        for place in 0..lists.first().map_or(0, Vec::len) {
            let digits: Vec<View> = lists.iter().map(|list| list[place]).collect();
            let (low, high) = self.hull(&digits);
            forms.iter_mut().zip(digits).for_each(|(form, digit)| form.add(digit.plus(-low), unit));
            unit *= i128::from(high - low + 1);
            if unit * lists.len() as i128 > MOST_COMBINATIONS as i128 {
                return Err(TooLarge);
            }
        }
        let numbers: Vec<View> = forms.iter().map(|form| self.total(form)).collect::<Built<_>>()?;
        self.link_sums(&numbers);
        self.all_different(&numbers, &[], true)
    }

    pub(super) fn link_sums(&mut self, terms: &[View]) {
        let (mut sums, mut total) = (Vec::new(), 0usize);
        for sum in terms.iter().map(|term| View::of(term.variable())) {
            let Some(parts) = self.parts.remove(&sum.variable()) else { continue };
            let combinations = self.combinations(&parts);
            if combinations <= COMBINATIONS_PER_VALUE.saturating_mul(self.builder.size(sum)) {
                total = total.saturating_add(combinations);
                sums.push((sum, parts));
            }
        }
        if total <= MOST_COMBINATIONS && self.builder.check_clauses(6 * total).is_ok() {
            sums.into_iter().try_for_each(|(sum, parts)| self.link_sum(sum, &parts)).ok();
        }
    }

    /// A value of the sum implies what all its combinations agree on, and one that has a single combination follows from it.
    fn link_sum(&mut self, sum: View, parts: &[View]) -> Built {
        let add = |sums: Vec<Value>, &part: &View| {
            self.builder.values(part).iter().flat_map(|value| sums.iter().map(move |sum| sum + value)).collect()
        };
        let sums = parts.iter().fold(vec![0], add);
        self.builder.note_holes(sum, &Domain::integers(sums).map_err(|_| TooLarge)?);
        let own = self.builder.encode(sum)?;
        let parts: Vec<_> = parts.iter().map(|&part| self.builder.encode(part)).collect::<Built<_>>()?;
        // By value: the number of its combinations, and for each part the literal that they share.
        let mut supports = vec![(0, Vec::new()); own.len()];
        for mut number in 0..parts.iter().map(Vec::len).product() {
            let (mut value, mut lits) = (0, Vec::new());
            for values in &parts {
                let (addend, lit): (Value, Lit) = values[number % values.len()];
                (value, number) = (value + addend, number / values.len());
                lits.push(lit);
            }
            match own.binary_search_by_key(&value, |it| it.0).ok().map(|place| &mut supports[place]) {
                Some(first @ (0, _)) => *first = (1, lits),
                Some((count, shared)) => {
                    *count += 1;
                    shared.retain(|lit| lits.contains(lit));
                }
                None => {}
            }
        }
        for ((_, lit), (count, shared)) in own.into_iter().zip(supports) {
            shared.iter().for_each(|&part| self.builder.clause([!lit, part]));
            match count {
                0 => self.builder.clause([!lit]),
                1 => self.builder.clause(shared.iter().map(|&part| !part).chain([lit])),
                _ => {}
            }
        }
        Ok(())
    }
}
