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

/// Lists of literals of which at most one is true.
#[derive(Default)]
struct Groups {
    /// Each with whether one of them must be.
    lists: Vec<(Vec<Lit>, bool)>,
    of_lit: FxHashMap<Lit, Vec<u32>>,
}

impl Compiler {
    pub(super) fn group_exclusive_terms(&mut self, objective: View) {
        let (mut sides, mut groups) = (vec![objective.side], None);
        for _ in 0..LEVELS {
            let sums = self.builder.sums_under(&sides);
            sides.clear();
            // From the last, since taking one out moves only later ones.
            for (place, mut form) in sums.into_iter().rev() {
                let is_boolean = |side: Side| self.builder.size(View::of(side.variable())) <= 2;
                let numbers = sides.len();
                sides.extend(form.terms.iter().map(|term| term.0).filter(|&side| !is_boolean(side)));
                if form.terms.len() - (sides.len() - numbers) < LEAST_TERMS {
                    continue;
                }
                let groups = groups.get_or_insert_with(|| self.groups());
                if self.regroup(&mut form, groups) == Ok(true) && self.builder.at_most_zero(&form, Lit::TRUE).is_ok() {
                    self.builder.drop_sum(place);
                }
            }
        }
    }

    fn groups(&self) -> Groups {
        let mut groups = Groups::default();
        for (number, (lits, is_exact)) in (0..).zip(self.builder.exclusive_groups()) {
            lits.iter().for_each(|&lit| groups.of_lit.entry(lit).or_default().push(number));
            groups.lists.push((lits.to_vec(), is_exact));
        }
        groups
    }

    /// Gives the form one term for each group in it, and says whether there was any. Its value stays the same.
    fn regroup(&mut self, form: &mut Form, groups: &Groups) -> Built<bool> {
        // By literal: what the form gains when that is true and not false.
        let (trail, mut gains, mut memberships) = (&self.builder.trail, FxHashMap::default(), Vec::new());
        for &(side, factor) in form.terms.iter().filter(|it| trail.side_high(it.0) - trail.side_low(it.0) == 1) {
            let lit = side.at_least(trail.side_high(side));
            for (lit, gain) in [(lit, factor as Value), (!lit, -factor as Value)] {
                gains.insert(lit, gain);
                memberships.extend(groups.of_lit.get(&lit).into_iter().flatten().map(|&group| (group, lit)));
            }
        }
        memberships.sort_unstable();
        self.builder.trail.work += 30 * (gains.len() + memberships.len()) as u64;
        let terms = form.terms.len();
        for members in memberships.chunk_by(|a, b| a.0 == b.0) {
            let (all, is_exact) = &groups.lists[members[0].0 as usize];
            let left: Vec<Lit> = members.iter().map(|it| it.1).filter(|lit| gains.contains_key(lit)).collect();
            // A group that the form hardly touches nearly always counts 0.
            let is_exact = *is_exact && 2 * left.len() >= all.len();
            if left.iter().filter(|lit| is_exact || gains[*lit] < 0).count() >= LEAST_TERMS {
                let mut take = |lit: Lit| gains.remove(&lit).inspect(|_| _ = gains.remove(&!lit)).unwrap_or(0);
                let lits = if is_exact { all } else { &left };
                self.replace_terms(form, lits.iter().map(|&lit| (lit, take(lit))).collect(), is_exact)?;
            }
        }
        Ok(form.terms.len() > terms)
    }

    /// Takes each literal's gain out of the form, and puts in one term for the gain of whichever is true.
    fn replace_terms(&mut self, form: &mut Form, gains: Vec<(Lit, Value)>, is_exact: bool) -> Built {
        self.builder.check_clauses(gains.len())?;
        let mut items = Vec::new();
        for (lit, gain) in gains {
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
        form.add(term, 1);
        self.choose_among(&items, term, Lit::TRUE)
    }
}
