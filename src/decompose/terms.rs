//! Short ways to build expressions.

use crate::model::{Condition, Expr, Op, Value, VarId};

pub fn unary(op: Op, operand: Expr) -> Expr {
    Expr::Apply(op, vec![operand])
}

pub fn binary(op: Op, left: Expr, right: Expr) -> Expr {
    Expr::Apply(op, vec![left, right])
}

/// `op` applied to copies of two terms.
pub fn relate(op: Op, left: &Expr, right: &Expr) -> Expr {
    binary(op, left.clone(), right.clone())
}

pub fn equals(term: &Expr, value: Value) -> Expr {
    relate(Op::Eq, term, &Expr::Const(value))
}

/// The conjunction of the tests, each of which is 0 or 1.
pub fn all(tests: impl IntoIterator<Item = Expr>) -> Expr {
    joined(Op::And, tests.into_iter().collect())
}

/// The disjunction of the tests, each of which is 0 or 1.
pub fn any(tests: impl IntoIterator<Item = Expr>) -> Expr {
    joined(Op::Or, tests.into_iter().collect())
}

fn joined(op: Op, mut tests: Vec<Expr>) -> Expr {
    tests.retain(|test| *test != Expr::Const((op == Op::And).into()));
    match tests.len() {
        0 => Expr::Const((op == Op::And).into()),
        1 => tests.remove(0),
        _ => Expr::Apply(op, tests),
    }
}

pub fn shifted(term: Expr, amount: Value) -> Expr {
    match term {
        _ if amount == 0 => term,
        Expr::Const(value) => Expr::Const(value.saturating_add(amount)),
        _ => binary(Op::Add, term, Expr::Const(amount)),
    }
}

pub fn plus(term: &Expr, amount: &Expr) -> Expr {
    match amount {
        Expr::Const(amount) => shifted(term.clone(), *amount),
        _ => relate(Op::Add, term, amount),
    }
}

pub fn times(factor: Expr, term: Expr) -> Expr {
    if factor == Expr::Const(1) { term } else { binary(Op::Mul, factor, term) }
}

/// The test that `term` lies from `first` to `last`, both included.
pub fn within(term: &Expr, first: Value, last: Value) -> Expr {
    // No term reaches the ends of the 64-bit range, which a condition may use for "unbounded".
    let bound = |op, end: Value| relate(op, term, &Expr::Const(end.clamp(-UNREACHED, UNREACHED)));
    if first == last { bound(Op::Eq, first) } else { binary(Op::And, bound(Op::Ge, first), bound(Op::Le, last)) }
}

const UNREACHED: Value = 1 << 62;

/// The test that `term` is one of `count` positions, of which the first has the number `start`.
pub fn is_position(term: &Expr, start: Value, count: usize) -> Expr {
    within(term, start, start + count as Value - 1)
}

pub fn one_of(term: &Expr, members: &[Expr]) -> Expr {
    Expr::apply(if members.len() == 1 { Op::Eq } else { Op::In }, [term].into_iter().chain(members).cloned())
}

pub fn constants(values: &[Value]) -> Vec<Expr> {
    values.iter().copied().map(Expr::Const).collect()
}

/// The test that `subject` meets the condition.
pub fn meets(subject: Expr, condition: &Condition) -> Expr {
    let is_inside = |ranges: &[(Value, Value)]| {
        let (points, ranges): (Vec<_>, Vec<_>) =
            ranges.iter().partition(|(first, last)| first == last && first.unsigned_abs() < UNREACHED as u64);
        let points: Vec<_> = points.into_iter().map(|&(value, _)| Expr::Const(value)).collect();
        let ranges = ranges.into_iter().map(|&(first, last)| within(&subject, first, last));
        any((!points.is_empty()).then(|| one_of(&subject, &points)).into_iter().chain(ranges))
    };
    match condition {
        Condition::Compare(comparison, operand) => binary(comparison.op(), subject, operand.clone()),
        Condition::In(ranges) => is_inside(ranges),
        Condition::NotIn(ranges) => unary(Op::Not, is_inside(ranges)),
    }
}

/// 1 where `expr` is true and 0 where it is false.
pub fn truth(expr: Expr) -> Expr {
    use Op::*;
    match expr {
        Expr::Apply(Lt | Le | Gt | Ge | Eq | Ne | In | Not | And | Or | Xor | Iff | Imp, _) => expr,
        Expr::Const(value) => Expr::Const((value != 0).into()),
        _ => binary(Ne, expr, Expr::Const(0)),
    }
}

pub(super) fn variables(terms: &[Expr]) -> Option<Vec<VarId>> {
    terms.iter().map(|term| if let Expr::Var(id) = term { Some(*id) } else { None }).collect()
}

/// Every two items, the earlier first.
pub(super) fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(first, one)| items[first + 1..].iter().map(move |other| (one, other)))
}
