//! Tests, themselves always with a value, of whether an expression has one and whether it is true.

use super::terms::{all, any, binary, is_position, relate, truth, unary};
use crate::model::{Expr, Op};

/// The test that `expr` has a value, unless it is plain that it always has.
pub fn has_value(expr: &Expr) -> Option<Expr> {
    if let Expr::Lookup(position, table) = expr {
        return Some(all(has_value(position).into_iter().chain([is_position(position, 0, table.values().len())])));
    }
    let (false, Expr::Apply(op, operands)) = (expr.is_total(), expr) else { return None };
    let compare = |op, position: usize| relate(op, &operands[position], &Expr::Const(0));
    let own = match (op, operands.get(1)) {
        (Op::And | Op::Or | Op::Imp, _) => return Some(any([is(true, expr), is(false, expr)])),
        (Op::If, _) => {
            let branch = |taken, position: usize| {
                all([is(taken, &operands[0])].into_iter().chain(has_value(&operands[position])))
            };
            return Some(any([branch(true, 1), branch(false, 2)]));
        }
        (Op::Div | Op::Mod, Some(Expr::Const(..=-1 | 1..))) | (Op::Pow, Some(Expr::Const(0..))) => None,
        (Op::Div | Op::Mod, _) => Some(compare(Op::Ne, 1)),
        (Op::Pow, _) => Some(binary(Op::Or, compare(Op::Ne, 0), compare(Op::Ge, 1))),
        (Op::Element, _) => Some(is_position(&operands[0], 0, operands.len() - 1)),
        _ => None,
    };
    // Where an operand has no value its own test is false, which decides the conjunction.
    Some(all(operands.iter().filter_map(has_value).chain(own)))
}

/// The test that `expr` has a value, and that this is true or false as `wanted`.
pub(super) fn is(wanted: bool, expr: &Expr) -> Expr {
    let join = |needs_all, tests: Vec<Expr>| if needs_all { all(tests) } else { any(tests) };
    match expr {
        Expr::Apply(op @ (Op::And | Op::Or), operands) if !expr.is_total() => {
            join(wanted == (*op == Op::And), operands.iter().map(|operand| is(wanted, operand)).collect())
        }
        Expr::Apply(Op::Imp, sides) if !expr.is_total() => {
            join(!wanted, vec![is(!wanted, &sides[0]), is(wanted, &sides[1])])
        }
        Expr::Apply(Op::Not, operand) if !expr.is_total() => is(!wanted, &operand[0]),
        _ => {
            let test = if wanted { truth(expr.clone()) } else { unary(Op::Not, truth(expr.clone())) };
            all(has_value(expr).into_iter().chain([test]))
        }
    }
}

/// About the most terms that [`is`] makes of `expr`.
pub(super) fn guarded_size(expr: &Expr) -> u64 {
    sizes(expr).1
}

/// The sizes of [`has_value`] and of [`is`].
fn sizes(expr: &Expr) -> (u64, u64) {
    let size = expr.size() as u64;
    let (op, operands) = match expr {
        Expr::Lookup(..) => (Op::Element, expr.operands()),
        Expr::Apply(op, operands) if !expr.is_total() => (*op, &operands[..]),
        _ => return (0, size),
    };
    let add = |sum: (u64, u64), each: (u64, u64)| (sum.0.saturating_add(each.0), sum.1.saturating_add(each.1));
    let (guards, tests) = operands.iter().map(sizes).fold((1, 1), add);
    let guard = match op {
        Op::And | Op::Or | Op::Imp | Op::Not => return (tests.saturating_mul(2), tests),
        Op::If => tests.saturating_mul(2),
        _ => guards.saturating_add(2 * operands.iter().take(2).map(Expr::size).sum::<usize>() as u64),
    };
    (guard, guard.saturating_add(size))
}
