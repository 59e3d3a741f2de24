//! What a tour's arcs cost at least. Unlike recognition, this takes nothing on trust, since a bound rests on it.

use super::{Arcs, Form, Slots, Tour};
use crate::model::Expr;
use crate::structure::Partial;
use std::sync::Arc;

/// Each way in which positions state their arcs is priced apart, so there must be few.
const MOST_STATEMENTS: usize = 3;

impl Tour {
    /// Every solution is a round trip, and its loss is at least that of these arcs.
    pub fn least_arcs(&self) -> Option<Arcs> {
        let (slots, mut partial) = (self.slots(), Partial::new(&self.formulas));
        let constant = slots.least_constant?;
        if self.form == Form::Successors {
            let has_no_loops = (0..self.places()).all(|it| self.cost(&slots, &mut partial, it, it).is_none());
            (self.is_complete || has_no_loops).then_some(())?;
            return self.price_all(constant, &mut |from, to| self.cost(&slots, &mut partial, from, to));
        }
        let mut unlike: Vec<usize> = Vec::new();
        for slot in 0..self.variables.len() - usize::from(self.form != Form::Cycle) {
            if !unlike.iter().any(|&other| self.are_alike(&slots, &partial, [slot, other])) {
                unlike.push(slot);
                (unlike.len() <= MOST_STATEMENTS).then_some(())?;
            }
        }
        self.price_all(constant, &mut |from, to| {
            let at_depot = [self.slot(from, to)];
            let possible = if from.max(to) < self.values.len() { &unlike[..] } else { &at_depot };
            let mut price = |slot: usize| {
                self.set(&mut partial, slot, Some((from, to)));
                let price = slots.price(&partial, slot);
                self.set(&mut partial, slot, None);
                price
            };
            possible.iter().filter_map(|&slot| price(slot)).min()
        })
    }

    fn are_alike(&self, slots: &Slots, partial: &Partial, two: [usize; 2]) -> bool {
        let [one, other] = two.map(|slot| &slots.terms[slot]);
        one.len() == other.len()
            && one.iter().zip(other).all(|(a, b)| a.0 == b.0 && self.is_renamed(partial, two, a.1, b.1))
    }

    /// Whether two terms are the same but for their slots' variables.
    fn is_renamed(&self, partial: &Partial, slots: [usize; 2], one: &Expr, other: &Expr) -> bool {
        let is_renamed = |one: &Expr, other: &Expr| self.is_renamed(partial, slots, one, other);
        match (one, other) {
            (Expr::Const(a), Expr::Const(b)) => a == b,
            (&Expr::Var(a), &Expr::Var(b)) => match (partial.formula(a), partial.formula(b)) {
                (Some(a), Some(b)) => is_renamed(a, b),
                _ if partial.values[a].is_some() => partial.values[a] == partial.values[b],
                _ => (0..2).any(|end| slots.map(|slot| self.variables[(slot + end) % self.variables.len()]) == [a, b]),
            },
            (Expr::Lookup(a, own), Expr::Lookup(b, its)) => (Arc::ptr_eq(own, its) || own == its) && is_renamed(a, b),
            (Expr::Apply(op, a), Expr::Apply(its, b)) => {
                op == its && a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_renamed(a, b))
            }
            _ => false,
        }
    }
}
