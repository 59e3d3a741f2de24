//! Expressions as numbers: linear forms, and views on variables that stand for the rest.

use super::Compiler;
use crate::exact::engine::{Bounds, Built, Form, Lit, MAGNITUDE, TooLarge, View};
use crate::model::{Comparison, Condition, Expr, Op};

/// A sum of up to so many terms may stand for a tuple.
const MOST_PARTS: usize = 4;

impl Compiler {
    /// A term that must have a value wherever the guard is true.
    pub(super) fn value(&mut self, expr: &Expr) -> Built<View> {
        let mut needs = Vec::new();
        let view = self.term(expr, &mut needs)?;
        self.demand(needs, self.guard);
        Ok(view)
    }

    pub(super) fn values(&mut self, exprs: &[Expr]) -> Built<Vec<View>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn demand(&mut self, lits: Vec<Lit>, guard: Lit) {
        lits.into_iter().for_each(|lit| self.builder.clause([!guard, lit]));
    }

    /// The expression's value, provided that the literals added to `needs` are true.
    pub(super) fn term(&mut self, expr: &Expr, needs: &mut Vec<Lit>) -> Built<View> {
        match expr {
            Expr::Const(value) if value.abs() < MAGNITUDE => return Ok(View::constant(*value)),
            Expr::Const(_) => return Err(TooLarge),
            Expr::Var(variable) => return Ok(self.views[*variable]),
            Expr::Apply(..) | Expr::Lookup(..) => self.builder.trail.work += 100 + 10 * expr.operands().len() as u64,
        }
        let (view, has_value) = match self.terms.get(expr) {
            Some(&known) => known,
            None => {
                let mut needs = Vec::new();
                let view = match expr {
                    Expr::Lookup(position, table) => self.lookup(position, table, &mut needs)?,
                    Expr::Apply(op, operands) if !is_linear(*op, operands) => {
                        self.operation(expr, *op, operands, &mut needs)?
                    }
                    _ => self.form(expr, &mut needs).and_then(|form| self.total(&form))?,
                };
                let known = (view, self.builder.all(needs));
                self.terms.insert(expr.clone(), known);
                known
            }
        };
        needs.extend((has_value != Lit::TRUE).then_some(has_value));
        Ok(view)
    }

    pub(super) fn terms(&mut self, exprs: &[Expr], needs: &mut Vec<Lit>) -> Built<Vec<View>> {
        exprs.iter().map(|expr| self.term(expr, needs)).collect()
    }

    pub(super) fn form(&mut self, expr: &Expr, needs: &mut Vec<Lit>) -> Built<Form> {
        let mut form = Form::default();
        self.add(expr, 1, &mut form, needs).map(|()| form)
    }

    pub(super) fn add(&mut self, expr: &Expr, factor: i128, form: &mut Form, needs: &mut Vec<Lit>) -> Built {
        match expr {
            Expr::Apply(Op::Mul, operands) if is_linear(Op::Mul, operands) => {
                let (mut factor, mut other) = (factor, &Expr::Const(1));
                for operand in operands {
                    match operand {
                        Expr::Const(by) => factor = factor.checked_mul((*by).into()).ok_or(TooLarge)?,
                        _ => other = operand,
                    }
                }
                self.add(other, factor, form, needs)
            }
            Expr::Apply(op @ (Op::Add | Op::Sub | Op::Neg), operands) => {
                (0..).zip(operands).try_for_each(|(place, operand)| {
                    let is_negated = *op == Op::Neg || *op == Op::Sub && place == 1;
                    self.add(operand, if is_negated { factor.saturating_neg() } else { factor }, form, needs)
                })
            }
            _ => self.term(expr, needs).map(|view| form.add(view, factor)),
        }
    }

    /// A view that equals the form.
    pub(super) fn total(&mut self, form: &Form) -> Built<View> {
        let views = self.builder.views(form)?;
        if let [view] = views[..] {
            return Ok(view);
        }
        let (low, high) = self.builder.range(form)?;
        let total = self.builder.auxiliary(low.into(), high.into())?;
        self.builder.equal_zero(&(form.clone() - total), Lit::TRUE)?;
        self.roles.derive(total, views.iter().map(|view| (view.side, view.scale as f32)).collect());
        if views.len() <= MOST_PARTS && total.variable() > 0 {
            self.parts.insert(total.variable(), views);
        }
        Ok(total)
    }

    /// If the guard is true, the form meets the condition.
    pub(super) fn meet(&mut self, form: Form, condition: &Condition, guard: Lit) -> Built {
        let (ranges, is_inside) = match condition {
            Condition::Compare(comparison, operand) => {
                let mut needs = Vec::new();
                let operand = self.form(operand, &mut needs)?;
                self.demand(needs, self.guard);
                if let (Comparison::Eq, [result]) = (comparison, &self.builder.views(&operand)?[..]) {
                    self.roles
                        .derive(*result, form.terms.iter().map(|&(side, factor)| (side, factor as f32)).collect());
                }
                return self.compare(form - operand, *comparison, guard);
            }
            Condition::In(ranges) => (ranges, true),
            Condition::NotIn(ranges) => (ranges, false),
        };
        if let (&[(first, last)], true) = (&ranges[..], is_inside) {
            self.builder.at_most_zero(&form.clone().plus(last.saturating_neg()), guard)?;
            return self.builder.at_most_zero(&(-form).plus(first), guard);
        }
        let total = self.total(&form)?;
        let clamp = |value: i64| value.clamp(-MAGNITUDE, MAGNITUDE);
        let bounds = ranges.iter().map(|&(first, last)| vec![total.at_least(clamp(first)), total.at_most(clamp(last))]);
        let within: Vec<Lit> = bounds.map(|bounds| self.builder.all(bounds)).collect();
        match is_inside {
            true => self.builder.clause(within.into_iter().chain([!guard])),
            false => within.into_iter().for_each(|lit| self.builder.clause([!lit, !guard])),
        }
        Ok(())
    }

    /// A view for a rule's subject, which lies within the bounds and meets the condition.
    pub(super) fn subject(&mut self, condition: &Condition, low: i64, high: i64) -> Built<View> {
        if let Condition::Compare(Comparison::Eq, operand) = condition {
            let view = self.value(operand)?;
            self.demand(vec![view.at_least(low), view.at_most(high)], self.guard);
            return Ok(view);
        }
        let view = self.builder.auxiliary(low.into(), high.into())?;
        self.meet(view.into(), condition, self.guard).map(|()| view)
    }

    /// The least and the greatest value of any of the views; of none, 0.
    pub(super) fn hull(&self, views: &[View]) -> (i64, i64) {
        let trail = &self.builder.trail;
        let low = views.iter().map(|&view| trail.low(view)).min().unwrap_or(0);
        (low, views.iter().map(|&view| trail.high(view)).max().unwrap_or(0))
    }
}

pub(super) fn is_linear(op: Op, operands: &[Expr]) -> bool {
    let open = || operands.iter().filter(|operand| !matches!(operand, Expr::Const(_))).count();
    matches!(op, Op::Add | Op::Sub | Op::Neg) || op == Op::Mul && open() < 2
}
