//! Partial evaluation: what an expression comes to when some variables have trial values.

use super::{FAR, Formulas};
use crate::kernel::Interpreter;
use crate::model::{Expr, Interval, Op, Value, VarId};

/// Recognition looks for bounds and differences, so a form needs few variables.
const MOST_TERMS: usize = 3;
/// The most maxima and minima that one form may pass through.
const MOST_BRANCHINGS: usize = 2;

/// Why an expression has no value, or no linear form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// It has none whatever the free variables take, as with an index outside its list.
    Undefined,
    /// That depends on free variables.
    Open,
}

/// A constant plus free variables times their factors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Linear {
    terms: [(VarId, Value); MOST_TERMS],
    length: usize,
    pub constant: Value,
}

impl Linear {
    pub fn terms(&self) -> &[(VarId, Value)] {
        &self.terms[..self.length]
    }

    /// The values of its only variable at which it is at least 0.
    pub(crate) fn as_bound(&self) -> Option<(VarId, Interval)> {
        let &[(variable, factor)] = self.terms() else { return None };
        let quotient = self.constant.div_euclid(factor.abs());
        Some((
            variable,
            if factor > 0 { Interval::new(-quotient, Value::MAX) } else { Interval::new(Value::MIN, quotient) },
        ))
    }

    /// If its being at least 0 says `lesser + lag <= greater`: those three.
    pub fn as_difference(&self) -> Option<(VarId, Value, VarId)> {
        let (&[(lesser, -1), (greater, 1)] | &[(greater, 1), (lesser, -1)]) = self.terms() else { return None };
        Some((lesser, (-self.constant).clamp(-FAR, FAR), greater))
    }

    fn add_variable(&mut self, variable: VarId, factor: Value) -> Result<(), Stuck> {
        let place = self.terms().iter().position(|term| term.0 == variable).unwrap_or(self.length);
        let term = self.terms.get_mut(place).ok_or(Stuck::Open)?;
        *term = (variable, checked(factor.checked_add(if place < self.length { term.1 } else { 0 }))?);
        self.length = self.length.max(place + 1);
        if self.terms[place].1 == 0 {
            self.length -= 1;
            self.terms.swap(place, self.length);
        }
        Ok(())
    }
}

/// Which operand is taken of each maximum that a form passes through, counted through like an odometer.
#[derive(Default)]
struct Branches {
    taken: [usize; MOST_BRANCHINGS],
    counts: [usize; MOST_BRANCHINGS],
    passed: usize,
}

impl Branches {
    fn take<'e>(&mut self, operands: &'e [Expr]) -> Result<&'e Expr, Stuck> {
        *self.counts.get_mut(self.passed).ok_or(Stuck::Open)? = operands.len();
        self.passed += 1;
        Ok(&operands[self.taken[self.passed - 1]])
    }

    fn advance(&mut self) -> bool {
        let passed = std::mem::take(&mut self.passed);
        let Some(last) = (0..passed).rfind(|&it| self.taken[it] + 1 < self.counts[it]) else { return false };
        self.taken[last] += 1;
        self.taken[last + 1..].fill(0);
        true
    }
}

pub struct Partial<'a> {
    pub(super) formulas: &'a Formulas,
    /// By variable.
    pub values: Vec<Option<Value>>,
    /// In a linear form, a part that is not linear counts as its greatest value.
    relaxes: bool,
}

fn checked(value: Option<Value>) -> Result<Value, Stuck> {
    value.ok_or(Stuck::Undefined)
}

impl<'a> Partial<'a> {
    pub fn new(formulas: &'a Formulas) -> Self {
        Self { formulas, values: formulas.fixed.clone(), relaxes: false }
    }

    /// Its demands follow from a test, but may say less.
    pub(super) fn relaxing(formulas: &'a Formulas) -> Self {
        Self { relaxes: true, ..Self::new(formulas) }
    }

    /// The formula that a variable without a value stands for.
    pub(super) fn formula(&self, variable: VarId) -> Option<&'a Expr> {
        self.formulas.supports[variable].as_ref().and(self.formulas.formulas[variable].as_ref())
    }

    pub fn value(&self, expr: &Expr) -> Result<Value, Stuck> {
        match expr {
            Expr::Const(value) => Ok(*value),
            Expr::Var(id) => self.values[*id].map_or_else(|| self.value(self.formula(*id).ok_or(Stuck::Open)?), Ok),
            Expr::Lookup(index, table) => checked(table.get(self.value(index)?)),
            Expr::Apply(Op::If | Op::Element, _) => self.value(self.chosen(expr)?),
            Expr::Apply(op @ (Op::And | Op::Or | Op::Imp), operands) => {
                let mut undecided = Ok(Value::from(*op == Op::And));
                for (place, operand) in operands.iter().enumerate() {
                    let deciding = *op != Op::And && !(*op == Op::Imp && place == 0);
                    match self.value(operand) {
                        Ok(value) if (value != 0) == deciding => return Ok((*op != Op::And).into()),
                        Err(stuck) if undecided != Err(Stuck::Open) => undecided = Err(stuck),
                        _ => {}
                    }
                }
                undecided
            }
            Expr::Apply(op, operands) => match &operands[..] {
                [a] => checked(op.apply(&[self.value(a)?])),
                [a, b] => checked(op.apply(&[self.value(a)?, self.value(b)?])),
                _ => checked(op.apply(&operands.iter().map(|it| self.value(it)).collect::<Result<Vec<_>, _>>()?)),
            },
        }
    }

    /// The operand that an if or an element comes to.
    pub(super) fn chosen<'e>(&self, expr: &'e Expr) -> Result<&'e Expr, Stuck> {
        let Expr::Apply(op, operands) = expr else { return Err(Stuck::Open) };
        let first = self.value(&operands[0])?;
        let place = if *op == Op::If { Value::from(first == 0) } else { first };
        usize::try_from(place).ok().and_then(|place| operands[1..].get(place)).ok_or(Stuck::Undefined)
    }

    /// False if the bounds of the free variables show that the test fails.
    pub(super) fn may_hold(&self, test: &Expr) -> bool {
        let bounds = |id: VarId| self.value(&Expr::Var(id)).map_or(self.formulas.bounds[id], Interval::point);
        match self.value(test) {
            Err(Stuck::Open) => Interpreter::default().bounds(test, &bounds).may_be_true(),
            value => value.is_ok_and(|value| value != 0),
        }
    }

    /// Visits the linear forms of which the least is the sum of `parts`, each times its factor, and `constant`.
    pub(super) fn forms(
        &self,
        parts: &[(Value, &Expr)],
        constant: Value,
        visit: &mut dyn FnMut(Result<Linear, Stuck>),
    ) {
        let mut branches = Branches::default();
        loop {
            let mut form = Linear { constant, ..Linear::default() };
            let added = parts.iter().try_for_each(|&(factor, part)| self.add(part, factor, &mut form, &mut branches));
            visit(added.map(|()| form));
            if !branches.advance() {
                return;
            }
        }
    }

    fn add(&self, expr: &Expr, factor: Value, form: &mut Linear, branches: &mut Branches) -> Result<(), Stuck> {
        match self.add_exactly(expr, factor, form, branches) {
            // Its own parts have been relaxed already, so nothing of it is in the form.
            Err(Stuck::Open) if self.relaxes => {
                let least = checked(factor.checked_neg().and_then(|factor| self.formulas.least(factor, expr)))?;
                checked(form.constant.checked_sub(least)).map(|constant| form.constant = constant)
            }
            added => added,
        }
    }

    fn add_exactly(&self, expr: &Expr, factor: Value, form: &mut Linear, branches: &mut Branches) -> Result<(), Stuck> {
        let mut add = |expr: &Expr, by: Value| self.add(expr, checked(factor.checked_mul(by))?, form, branches);
        match expr {
            _ if factor == 0 => Ok(()),
            Expr::Var(id) if self.values[*id].is_none() => match self.formula(*id) {
                Some(formula) => add(formula, 1),
                None => form.add_variable(*id, factor),
            },
            Expr::Apply(Op::Add, operands) => operands.iter().try_for_each(|operand| add(operand, 1)),
            Expr::Apply(Op::Sub, operands) => add(&operands[0], 1).and_then(|()| add(&operands[1], -1)),
            Expr::Apply(Op::Neg, operands) => add(&operands[0], -1),
            Expr::Apply(Op::If | Op::Element, _) => add(self.chosen(expr)?, 1),
            Expr::Apply(Op::Mul, operands) if let [a, b] = &operands[..] => match self.value(a) {
                Ok(by) => add(b, by),
                Err(_) => add(a, self.value(b)?),
            },
            _ => match (self.value(expr), expr) {
                (Err(Stuck::Open), Expr::Apply(op @ (Op::Min | Op::Max), operands))
                    if (*op == Op::Min) == (factor > 0) =>
                {
                    self.add(branches.take(operands)?, factor, form, branches)
                }
                (value, _) => {
                    form.constant = checked(value?.checked_mul(factor).and_then(|it| it.checked_add(form.constant)))?;
                    Ok(())
                }
            },
        }
    }
}
