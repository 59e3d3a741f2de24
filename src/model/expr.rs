//! Integer expressions. A truth value is 0 or 1, and any value but 0 counts as true.

use super::{Table, Value, VarId};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Up to this length, comparing every pair is quicker than sorting.
const SHORT_LIST: usize = 24;

/// An expression over a problem's variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// An integer, or the number of a symbol.
    Const(Value),
    /// The value of a variable; for an event, its start.
    Var(VarId),
    /// An operator with its operands.
    Apply(Op, Vec<Expr>),
    /// The constant at a position, from 0, in a table that many lookups may share. Outside it there is no value.
    /// In a matrix the position is `width * row + column`.
    Lookup(Box<Expr>, Arc<Table>),
}

/// The operators, with XCSP3's meanings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the plain ones are explained by their names")]
pub enum Op {
    Neg,
    Abs,
    Add,
    Sub,
    Mul,
    /// Rounds toward zero.
    Div,
    /// Takes the sign of the dividend.
    Mod,
    Pow,
    Min,
    Max,
    /// The absolute difference.
    Dist,
    Lt,
    Le,
    Gt,
    Ge,
    /// All operands are equal.
    Eq,
    /// The operands are pairwise different.
    Ne,
    /// The first operand equals one of the others.
    In,
    Not,
    /// A false operand decides, even if another has no value.
    And,
    /// A true operand decides, even if another has no value.
    Or,
    /// An odd number of the operands is true.
    Xor,
    /// All operands are true, or all false.
    Iff,
    /// A false premise or a true conclusion decides, even if the other has no value.
    Imp,
    /// Condition, then, else. Only the chosen branch needs a value.
    If,
    /// The first operand is a position, from 0, among the others. Outside them there is no value.
    Element,
    /// The number of different values among the operands.
    NValues,
}

impl Op {
    /// How many operands the operator takes.
    pub fn arity(self) -> RangeInclusive<usize> {
        use Op::*;
        match self {
            Neg | Abs | Not => 1..=1,
            Sub | Div | Mod | Pow | Dist | Lt | Le | Gt | Ge | Imp => 2..=2,
            If => 3..=3,
            Add | Mul | And | Or | Xor | NValues => 0..=usize::MAX,
            Min | Max | In => 1..=usize::MAX,
            Eq | Ne | Iff | Element => 2..=usize::MAX,
        }
    }

    /// The operator's name in functional notation.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The result for the given operands, or `None` where there is none, as in a division by zero.
    pub(crate) fn apply(self, operands: &[Value]) -> Option<Value> {
        let all = operands.iter().copied();
        let a = operands.first().copied().unwrap_or(0);
        let b = operands.get(1).copied().unwrap_or(0);
        Some(match self {
            Op::Neg => a.checked_neg()?,
            Op::Abs => a.checked_abs()?,
            Op::Add => all.into_iter().try_fold(0, Value::checked_add)?,
            Op::Sub => a.checked_sub(b)?,
            Op::Mul => all.into_iter().try_fold(1, Value::checked_mul)?,
            Op::Div => a.checked_div(b)?,
            Op::Mod => a.checked_rem(b)?,
            Op::Pow => power(a, b)?,
            Op::Min => all.min()?,
            Op::Max => all.max()?,
            Op::Dist => a.checked_sub(b)?.checked_abs()?,
            Op::Lt => (a < b).into(),
            Op::Le => (a <= b).into(),
            Op::Gt => (a > b).into(),
            Op::Ge => (a >= b).into(),
            Op::Eq => all.into_iter().all(|value| value == a).into(),
            Op::Ne => (different_values(operands) == operands.len()).into(),
            Op::In => operands[1..].contains(&a).into(),
            Op::Not => (a == 0).into(),
            Op::And => (!operands.contains(&0)).into(),
            Op::Or => all.into_iter().any(|value| value != 0).into(),
            Op::Xor => (all.filter(|&value| value != 0).count() % 2) as Value,
            Op::Iff => all.into_iter().all(|value| (value != 0) == (a != 0)).into(),
            Op::Imp => (a == 0 || b != 0).into(),
            Op::If => operands[if a != 0 { 1 } else { 2 }],
            Op::Element => *operands[1..].get(usize::try_from(a).ok()?)?,
            Op::NValues => different_values(operands) as Value,
        })
    }
}

fn different_values(values: &[Value]) -> usize {
    if values.len() <= SHORT_LIST {
        return (0..values.len()).filter(|&position| !values[..position].contains(&values[position])).count();
    }
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    sorted.len()
}

/// A negative exponent gives the reciprocal, rounded toward zero.
fn power(base: Value, exponent: Value) -> Option<Value> {
    match (base, exponent) {
        (0, ..=-1) => None,
        (0, 1..) => Some(0),
        (1, _) => Some(1),
        (-1, _) => Some(if exponent % 2 == 0 { 1 } else { -1 }),
        (_, ..=-1) => Some(0),
        _ => base.checked_pow(u32::try_from(exponent).ok()?),
    }
}

impl Expr {
    /// `op` applied to `operands`.
    pub fn apply(op: Op, operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::Apply(op, operands.into_iter().collect())
    }

    /// The expression's value, or `None` if a part that it needs has none.
    pub(crate) fn evaluate(&self, value_of: &impl Fn(VarId) -> Value) -> Option<Value> {
        match self {
            Expr::Const(value) => Some(*value),
            Expr::Var(variable) => Some(value_of(*variable)),
            Expr::Lookup(position, table) => table.get(position.evaluate(value_of)?),
            Expr::Apply(Op::If, operands) => {
                operands[if operands[0].evaluate(value_of)? != 0 { 1 } else { 2 }].evaluate(value_of)
            }
            Expr::Apply(op @ (Op::And | Op::Or | Op::Imp), operands) => {
                let mut undecided = Some(Value::from(*op == Op::And));
                for (position, operand) in operands.iter().enumerate() {
                    let is_premise = *op == Op::Imp && position == 0;
                    match operand.evaluate(value_of) {
                        Some(0) if *op == Op::And => return Some(0),
                        Some(value) if *op != Op::And && (value == 0) == is_premise => return Some(1),
                        Some(_) => {}
                        None => undecided = None,
                    }
                }
                undecided
            }
            Expr::Apply(op, operands) => match operands.as_slice() {
                [a] => op.apply(&[a.evaluate(value_of)?]),
                [a, b] => op.apply(&[a.evaluate(value_of)?, b.evaluate(value_of)?]),
                _ => op.apply(&operands.iter().map(|operand| operand.evaluate(value_of)).collect::<Option<Vec<_>>>()?),
            },
        }
    }

    /// Visits every mention of a variable, from left to right.
    pub(crate) fn for_each_variable(&self, visit: &mut impl FnMut(VarId)) {
        match self {
            Expr::Const(_) => {}
            Expr::Var(variable) => visit(*variable),
            Expr::Lookup(position, _) => position.for_each_variable(visit),
            Expr::Apply(_, operands) => operands.iter().for_each(|operand| operand.for_each_variable(visit)),
        }
    }

    /// Whether the expression is sure to have a value, whatever its variables take.
    pub(crate) fn is_total(&self) -> bool {
        match self {
            Expr::Apply(Op::Element, _) | Expr::Lookup(..) => false,
            Expr::Apply(Op::Div | Op::Mod | Op::Pow, operands) if !matches!(operands[1], Expr::Const(1..)) => false,
            Expr::Apply(_, operands) => operands.iter().all(Expr::is_total),
            _ => true,
        }
    }

    /// The expressions that this one is made of. A lookup has only its position.
    pub(crate) fn operands(&self) -> &[Expr] {
        match self {
            Expr::Const(_) | Expr::Var(_) => &[],
            Expr::Apply(_, operands) => operands,
            Expr::Lookup(position, _) => std::slice::from_ref(position),
        }
    }

    /// The number of operators and operands.
    pub(crate) fn size(&self) -> usize {
        1 + self.operands().iter().map(Expr::size).sum::<usize>()
    }

    /// A copy with a term in the place of each variable.
    pub fn substituted(&self, term_for: &impl Fn(VarId) -> Expr) -> Expr {
        match self {
            Expr::Const(_) => self.clone(),
            Expr::Var(variable) => term_for(*variable),
            Expr::Apply(op, operands) => Expr::apply(*op, operands.iter().map(|it| it.substituted(term_for))),
            Expr::Lookup(position, table) => Expr::Lookup(Box::new(position.substituted(term_for)), table.clone()),
        }
    }

    /// The width, the row and the column, if this has the form `width * row + column`.
    pub(crate) fn as_cell_position(&self) -> Option<(Value, &Expr, &Expr)> {
        let Expr::Apply(Op::Add, parts) = self else { return None };
        let [Expr::Apply(Op::Mul, factors), column] = &parts[..] else { return None };
        let [Expr::Const(width @ 1..), row] = &factors[..] else { return None };
        Some((*width, row, column))
    }
}
