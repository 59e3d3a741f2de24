//! A tighter bound on an objective that adds up Booleans. Of terms that exclude each other only the best one can count,
//! and where one of them must be true the least counts at once. So each such group becomes one looked-up term.

use super::Compiler;
use crate::exact::engine::{Bounds, Built, Form, Lit, Side, View};
use crate::model::Value;
use rustc_hash::FxHashMap;

/// The sums under the objective are followed so many levels down.
const LEVELS: usize = 2;
/// Fewer terms are not worth a propagator.
const LEAST_TERMS: usize = 3;

/// Literals of which at most one is true.
struct Group {
    lits: Vec<Lit>,
    /// One of them is.
    is_exact: bool,
}

impl Compiler {
    pub(super) fn group_exclusive_terms(&mut self, objective: View) {
        let groups = self.builder.exclusive_groups().map(|(lits, is_exact)| Group { lits: lits.to_vec(), is_exact });
        let groups: Vec<Group> = groups.filter(|group| group.lits.len() >= LEAST_TERMS).collect();
        let mut sides = vec![objective.side];
        for _ in 0..LEVELS {
            let sums = self.builder.sums_under(&sides);
            sides.clear();
            // From the last, since taking one out moves only later ones.
            for (place, mut form) in sums.into_iter().rev() {
                let is_boolean = |side: Side| self.builder.size(View::of(side.variable())) <= 2;
                sides.extend(form.terms.iter().map(|term| term.0).filter(|&side| !is_boolean(side)));
                if self.regroup(&mut form, &groups) == Ok(true) && self.builder.at_most_zero(&form, Lit::TRUE).is_ok() {
                    self.builder.drop_sum(place);
                }
            }
        }
    }

    /// Gives the form one term for each group in it, and says whether there was any. Its value stays the same.
    fn regroup(&mut self, form: &mut Form, groups: &[Group]) -> Built<bool> {
        let trail = &self.builder.trail;
        // By literal: what the form gains when that is true and not false.
        let mut gains = FxHashMap::default();
        for &(side, factor) in form.terms.iter().filter(|it| trail.side_high(it.0) - trail.side_low(it.0) == 1) {
            let lit = side.at_least(trail.side_high(side));
            gains.extend([(lit, factor as Value), (!lit, -factor as Value)]);
        }
        let terms = form.terms.len();
        for Group { lits, is_exact } in groups {
            if gains.len() < 2 * LEAST_TERMS {
                break;
            }
            self.builder.trail.work += 10 * lits.len() as u64;
            let tightens = |lit: &&Lit| gains.get(lit).is_some_and(|&gain| *is_exact || gain < 0);
            if lits.iter().filter(tightens).count() < LEAST_TERMS {
                continue;
            }
            let mut items = Vec::new();
            for &lit in lits.iter().filter(|lit| *is_exact || gains.contains_key(lit)).collect::<Vec<_>>() {
                let gain = gains.remove(&lit).inspect(|_| _ = gains.remove(&!lit)).unwrap_or(0);
                if gain != 0 {
                    form.add(self.builder.indicator(lit), (-gain).into());
                }
                items.push((lit, View::constant(gain)));
            }
            if !is_exact {
                let none = !self.builder.any(items.iter().map(|item| item.0).collect());
                items.push((none, View::constant(0)));
            }
            let (low, high) = self.hull(&items.iter().map(|item| item.1).collect::<Vec<_>>());
            let term = self.builder.auxiliary(low.into(), high.into())?;
            self.choose_among(&items, term, Lit::TRUE)?;
            form.add(term, 1);
        }
        Ok(form.terms.len() > terms)
    }
}
