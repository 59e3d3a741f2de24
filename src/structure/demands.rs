//! What a test still demands of the free variables, once others have trial values.

use super::Partial;
use super::partial::{Linear, Stuck};
use crate::model::{Expr, Op, Value};

#[derive(Clone, Copy, Debug)]
pub enum Demand {
    Impossible,
    AtLeastZero(Linear),
    /// One of the two is at least 0.
    Either([Linear; 2]),
    /// Something that is none of these.
    Other,
}

impl<'a> Partial<'a> {
    /// Visits demands that together say what the test says.
    pub(super) fn demands(&self, test: &Expr, visit: &mut dyn FnMut(Demand)) {
        self.demand(test, true, visit);
    }

    fn demand(&self, test: &Expr, truth: bool, visit: &mut dyn FnMut(Demand)) {
        let (op, operands) = match (self.value(test), test) {
            (Ok(value), _) if (value != 0) == truth => return,
            (Ok(_) | Err(Stuck::Undefined), _) => return visit(Demand::Impossible),
            (_, Expr::Var(id)) if let Some(formula) = self.formula(*id) => return self.demand(formula, truth, visit),
            (_, Expr::Apply(op, operands)) => (*op, &operands[..]),
            _ => return visit(Demand::Other),
        };
        match (op, truth, operands) {
            (Op::Not, ..) => self.demand(&operands[0], !truth, visit),
            (Op::If, ..) if let Ok(branch) = self.chosen(test) => self.demand(branch, truth, visit),
            (Op::And, true, _) | (Op::Or, false, _) => operands.iter().for_each(|it| self.demand(it, truth, visit)),
            (Op::And | Op::Or, ..) | (Op::Imp, true, _) => {
                let is_premise = |place: usize| op == Op::Imp && place == 0;
                self.demand_any(operands.iter().enumerate().map(|(place, it)| (it, truth != is_premise(place))), visit)
            }
            (Op::Iff, _, [a, b]) => match (self.value(a), self.value(b)) {
                (Ok(known), _) => self.demand(b, (known != 0) == truth, visit),
                (_, Ok(known)) => self.demand(a, (known != 0) == truth, visit),
                _ => visit(Demand::Other),
            },
            (Op::Ge, true, [a, b]) | (Op::Lt, false, [a, b]) | (Op::Le, true, [b, a]) | (Op::Gt, false, [b, a]) => {
                self.demand_gap(b, 0, a, visit)
            }
            (Op::Gt, true, [a, b]) | (Op::Le, false, [a, b]) | (Op::Lt, true, [b, a]) | (Op::Ge, false, [b, a]) => {
                self.demand_gap(b, 1, a, visit)
            }
            (Op::Eq, true, [a, b]) | (Op::Ne, false, [a, b]) => {
                self.demand_gap(a, 0, b, visit);
                self.demand_gap(b, 0, a, visit);
            }
            _ => visit(Demand::Other),
        }
    }

    fn demand_gap(&self, lesser: &Expr, gap: Value, greater: &Expr, visit: &mut dyn FnMut(Demand)) {
        self.forms(&[(1, greater), (-1, lesser)], -gap, &mut |form| match form {
            Ok(form) if !form.terms().is_empty() => visit(Demand::AtLeastZero(form)),
            Ok(form) if form.constant >= 0 => {}
            Ok(_) | Err(Stuck::Undefined) => visit(Demand::Impossible),
            Err(Stuck::Open) => visit(Demand::Other),
        });
    }

    /// The disjunction is not decided, so every alternative is false or open.
    fn demand_any<'e>(&self, alternatives: impl Iterator<Item = (&'e Expr, bool)>, visit: &mut dyn FnMut(Demand)) {
        let mut open = alternatives.filter(|(test, _)| self.value(test) == Err(Stuck::Open));
        let only_form = |(test, truth): (&Expr, bool)| {
            let (mut only, mut count) = (None, 0);
            self.demand(test, truth, &mut |demand| (only, count) = (Some(demand), count + 1));
            if let (Some(Demand::AtLeastZero(form)), 1) = (only, count) { Some(form) } else { None }
        };
        match (open.next(), open.next(), open.next()) {
            (Some((test, truth)), None, _) => self.demand(test, truth, visit),
            (Some(a), Some(b), None) if let (Some(a), Some(b)) = (only_form(a), only_form(b)) => {
                visit(Demand::Either([a, b]))
            }
            _ => visit(Demand::Other),
        }
    }
}
