//! Decimals, which are computed while reading and made whole before they enter the model.

use super::Expander;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::syntax::Node;
use crate::formats::error::{At, Result, excerpt, fail};
use crate::model::{Expr, ModelError, Op, Table, Value, limits};
use std::sync::Arc;

/// Floats that are this close count as equal, so that `floor(0.29 * 100)` is 29 and `0.1 + 0.2 = 0.3` holds.
const TOLERANCE: f64 = 1e-9;

fn to_bits(value: f64) -> Value {
    value.to_bits().cast_signed()
}

fn as_float(value: Value, sort: Sort) -> f64 {
    if sort == Sort::Decimal { f64::from_bits(value.cast_unsigned()) } else { value as f64 }
}

fn as_whole(value: f64) -> Option<Value> {
    let nearest = libm::round(value);
    ((value - nearest).abs() <= TOLERANCE && nearest.abs() <= limits::MAGNITUDE as f64).then_some(nearest as Value)
}

impl Term {
    pub fn decimal(value: f64) -> Self {
        Self::constant_of(to_bits(value), Sort::Decimal)
    }

    /// The value of a number that depends on no variable.
    pub fn float(&self) -> Option<f64> {
        let is_number = !matches!(self.sort, Sort::Symbol | Sort::Event);
        let value = if let Expr::Const(value) = self.expr {
            value
        } else {
            self.expr.scope().is_empty().then(|| self.expr.evaluate(&|_| 0))??
        };
        is_number.then(|| as_float(value, self.sort))
    }

    /// Anything but a decimal that has a fraction.
    pub fn into_whole(self, text: &str) -> Result<Self> {
        let whole = |&bits: &Value| as_whole(as_float(bits, Sort::Decimal));
        let expr = match &self.expr {
            _ if self.sort != Sort::Decimal => return Ok(self),
            Expr::Const(bits) => whole(bits).map(Expr::Const),
            Expr::Lookup(index, table) => (table.values().iter().map(whole).collect::<Option<Vec<_>>>())
                .map(|values| Expr::Lookup(index.clone(), Arc::new(Table::new(values)))),
            _ => None,
        };
        let hint = "use a smaller unit and round(…), floor(…) or ceil(…), or write a time as 7:30";
        let fault = || self.fault(format!("`{}` is not a whole number; {hint}", excerpt(text)), text);
        expr.map(|expr| Term::new(expr, Sort::Number)).ok_or_else(fault)
    }
}

impl<'a> Expander<'a, '_, '_> {
    /// `op` applied in decimals. `None` if the operands are whole, or meet a variable and so have to be.
    pub(super) fn decimal_operation(&mut self, op: Op, operands: &[&Term], text: &str) -> Result<Option<Term>> {
        if !(self.is_exact && matches!(op, Op::Div | Op::Pow) || operands.iter().any(|term| term.sort == Sort::Decimal))
        {
            return Ok(None);
        }
        let is_test = matches!(op, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge);
        self.compute(operands, if is_test { Sort::Truth } else { Sort::Decimal }, &|values| apply(op, values), text)
    }

    /// `round`, `floor` or `ceil`. A half is rounded away from zero.
    pub(super) fn rounded(&mut self, function: &str, node: &Node<'a>, text: &str) -> Result<Item> {
        let was_exact = std::mem::replace(&mut self.is_exact, true);
        let term = self.folded(|this| this.term(node));
        self.is_exact = was_exact;
        let round = |values: &[f64]| match function {
            "floor" => libm::floor(values[0] + TOLERANCE),
            "ceil" => libm::ceil(values[0] - TOLERANCE),
            _ => libm::round(values[0] + TOLERANCE.copysign(values[0])),
        };
        match self.compute(&[&term?.into_quantity(node.text)?], Sort::Number, &round, text)? {
            Some(term) => Ok(term.into()),
            None => fail!(
                node.text,
                "`{}` depends on a variable, but {function} takes constants and cells",
                excerpt(node.text)
            ),
        }
    }

    /// Rounded to the nearest whole number, unless a function around it does the rounding.
    pub(super) fn square_root(&mut self, node: &Node<'a>) -> Result<Item> {
        let square = self.folded(|this| this.term(node))?.into_quantity(node.text)?;
        if let Some(negative) = square.float().filter(|&square| square < -TOLERANCE) {
            fail!(node.text, "{negative} has no square root");
        }
        let root = |values: &[f64]| libm::sqrt(values[0].max(0.0));
        let found = match square.sort {
            _ if self.is_exact => self.compute(&[&square], Sort::Decimal, &root, node.text)?,
            Sort::Decimal => {
                self.compute(&[&square], Sort::Number, &|it| libm::round(root(it) + TOLERANCE), node.text)?
            }
            _ => None,
        };
        let whole = || self.known(&square, node.text).map(|square| Term::number(((4 * square).isqrt() + 1) / 2));
        found.map_or_else(whole, Ok).map(Item::Term)
    }

    /// Computes with constants. One operand may be a look-up instead, whose table is then computed anew.
    fn compute(
        &mut self,
        operands: &[&Term],
        sort: Sort,
        function: &dyn Fn(&[f64]) -> f64,
        text: &str,
    ) -> Result<Option<Term>> {
        let (mut values, mut open) = (Vec::with_capacity(operands.len()), None);
        for (place, term) in operands.iter().enumerate() {
            let value = term.float();
            match (&term.expr, value, open) {
                (_, Some(_), _) => {}
                (Expr::Lookup(index, table), _, None) => open = Some((place, index, table)),
                _ => return Ok(None),
            }
            values.push(value.unwrap_or(0.0));
        }
        let result = |values: &[f64]| match function(values) {
            value if !value.is_finite() => fail!(text, "`{}` divides by zero, or has no value", excerpt(text)),
            value if sort == Sort::Decimal => Ok(to_bits(value)),
            value => as_whole(value).ok_or(ModelError::ValueTooLarge(value as Value)).at(text),
        };
        let cell = operands.iter().map(|term| term.cell).max().filter(|_| sort == Sort::Decimal).unwrap_or(0);
        let Some((place, index, table)) = open else {
            return Ok(Some(Term { cell, ..Term::constant_of(result(&values)?, sort) }));
        };
        self.spend((table.values().len() * values.len()) as u64, text)?;
        let each = table.values().iter().map(|&value| {
            values[place] = as_float(value, operands[place].sort);
            result(&values)
        });
        let table = self.loader.constants(each.collect::<Result<_>>()?).at(text)?;
        Ok(Some(Term { cell, ..Term::new(Expr::Lookup(index.clone(), table), sort) }))
    }
}

fn apply(op: Op, values: &[f64]) -> f64 {
    let (all, a, b) = (values.iter().copied(), values[0], values.get(1).copied().unwrap_or(0.0));
    let order = if (a - b).abs() <= TOLERANCE { 0 } else { (a - b).signum() as Value };
    match op {
        Op::Neg => -a,
        Op::Abs => a.abs(),
        Op::Add => all.sum(),
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div => a / b,
        Op::Mod => a - b * libm::trunc(a / b + TOLERANCE.copysign(a / b)),
        Op::Pow if b == 2.0 => a * a,
        Op::Pow => libm::pow(a, b),
        Op::Min => all.fold(a, f64::min),
        Op::Max => all.fold(a, f64::max),
        comparison => comparison.apply(&[order, 0]).unwrap_or(0) as f64,
    }
}
