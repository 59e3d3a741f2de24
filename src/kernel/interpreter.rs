//! Values and bounds of expressions, without allocating.

use crate::model::{Domain, Expr, Interval, Op, Value, VarId};

#[derive(Default)]
pub struct Interpreter {
    values: Vec<Value>,
    intervals: Vec<Interval>,
}

impl Interpreter {
    /// The expression's value, or `None` if a part that it needs has none.
    pub fn value(&mut self, expr: &Expr, value_of: &impl Fn(VarId) -> Value) -> Option<Value> {
        match expr {
            Expr::Const(value) => Some(*value),
            Expr::Var(variable) => Some(value_of(*variable)),
            Expr::Lookup(position, table) => table.get(self.value(position, value_of)?),
            Expr::Apply(Op::If, operands) => {
                let holds = self.value(&operands[0], value_of)? != 0;
                self.value(&operands[if holds { 1 } else { 2 }], value_of)
            }
            Expr::Apply(op @ (Op::And | Op::Or), operands) => {
                let (deciding, mut is_known) = (*op == Op::Or, true);
                for operand in operands {
                    match self.value(operand, value_of) {
                        Some(value) if (value != 0) == deciding => return Some(deciding.into()),
                        value => is_known &= value.is_some(),
                    }
                }
                is_known.then_some((!deciding).into())
            }
            Expr::Apply(Op::Imp, operands) => match self.value(&operands[0], value_of) {
                Some(0) => Some(1),
                premise => {
                    if self.value(&operands[1], value_of)? != 0 {
                        Some(1)
                    } else {
                        premise.map(|_| 0)
                    }
                }
            },
            Expr::Apply(op, operands) => {
                let base = self.values.len();
                let defined = operands.iter().try_for_each(|operand| {
                    let value = self.value(operand, value_of)?;
                    self.values.push(value);
                    Some(())
                });
                let result = defined.and_then(|()| op.apply(&self.values[base..]));
                self.values.truncate(base);
                result
            }
        }
    }

    pub fn holds(&mut self, expr: &Expr, value_of: &impl Fn(VarId) -> Value) -> bool {
        self.value(expr, value_of).is_some_and(|value| value != 0)
    }

    /// Bounds on the expression wherever it has a value.
    pub fn bounds(&mut self, expr: &Expr, bounds_of: &impl Fn(VarId) -> Interval) -> Interval {
        match expr {
            Expr::Const(value) => Interval::point(*value),
            Expr::Var(variable) => bounds_of(*variable),
            Expr::Lookup(position, table) => table.bounds_at(self.bounds(position, bounds_of)),
            Expr::Apply(op, operands) => {
                let base = self.intervals.len();
                for operand in operands {
                    let bounds = self.bounds(operand, bounds_of);
                    self.intervals.push(bounds);
                }
                let result = Interval::apply(*op, &self.intervals[base..]);
                self.intervals.truncate(base);
                result
            }
        }
    }

    /// Bounds on the expression over whole domains.
    pub fn range(&mut self, expr: &Expr, domains: &[Domain]) -> Interval {
        self.bounds(expr, &|variable| Interval::new(domains[variable].first(), domains[variable].last()))
    }

    /// Whether the expression holds throughout the bounds, or nowhere in them; `None` if that is not plain.
    pub fn verdict(&mut self, expr: &Expr, is_total: bool, bounds_of: &impl Fn(VarId) -> Interval) -> Option<bool> {
        let bounds = self.bounds(expr, bounds_of);
        if bounds.may_be_true() { (is_total && !bounds.may_be_false()).then_some(true) } else { Some(false) }
    }
}

/// Finds the stretches of `first..=last` that `verdict` rejects, by halving those that it cannot decide.
/// A single number that it cannot decide is kept.
pub fn false_runs(
    first: i64,
    last: i64,
    verdict: &mut impl FnMut(i64, i64) -> Option<bool>,
    found: &mut impl FnMut(i64, i64),
) {
    match verdict(first, last) {
        Some(false) => found(first, last),
        None if first < last => {
            let middle = first + (last - first) / 2;
            false_runs(first, middle, verdict, found);
            false_runs(middle + 1, last, verdict, found);
        }
        _ => {}
    }
}
