//! Expressions in the operators that XCSP3 has.

use super::Export;
use crate::decompose::terms::{binary, constants, truth};
use crate::model::{Expr, Op, Value};

impl Export<'_> {
    /// An expression that always has a value, and the same one wherever `expr` has any.
    pub(super) fn lower(&self, expr: &Expr) -> Expr {
        lower(&self.lookups.replaced(expr))
    }
}

/// Solvers disagree about a division by zero, so none is left for them to meet.
fn lower(expr: &Expr) -> Expr {
    if let Expr::Lookup(position, table) = expr {
        return choose(&lower(position), &constants(table.values()), 0);
    }
    let Expr::Apply(op, original) = expr else { return expr.clone() };
    let is_logical = |position| {
        matches!((op, position), (Op::Not | Op::And | Op::Or | Op::Xor | Op::Iff | Op::Imp, _) | (Op::If, 0))
    };
    let lowered = |(position, operand)| if is_logical(position) { truth(lower(operand)) } else { lower(operand) };
    let mut operands: Vec<_> = original.iter().enumerate().map(lowered).collect();
    let one_if = |test, term: &Expr| Expr::apply(Op::If, [test, Expr::Const(1), term.clone()]);
    let compare = |op, term: &Expr| binary(op, term.clone(), Expr::Const(0));
    match (op, &operands[..]) {
        (Op::Div | Op::Mod, [_, Expr::Const(..=-1 | 1..)]) | (Op::Pow, [_, Expr::Const(0..)]) => {}
        (Op::Div | Op::Mod, [_, divisor]) => operands[1] = one_if(compare(Op::Eq, divisor), divisor),
        (Op::Pow, [base, exponent]) => {
            operands[0] = one_if(binary(Op::And, compare(Op::Eq, base), compare(Op::Lt, exponent)), base)
        }
        (Op::Element, [index, items @ ..]) => return choose(index, items, 0),
        (Op::NValues, _) => {
            let differs = |earlier: &Expr, later: usize| binary(Op::Ne, earlier.clone(), operands[later].clone());
            let is_new =
                |later: usize| tidy(Op::And, operands[..later].iter().map(|earlier| differs(earlier, later)).collect());
            return tidy(Op::Add, (0..operands.len()).map(is_new).collect());
        }
        _ => {}
    }
    tidy(*op, operands)
}

/// XCSP3's operators take two operands or more.
fn tidy(op: Op, mut operands: Vec<Expr>) -> Expr {
    match (op, operands.len()) {
        (Op::Add | Op::Or | Op::Xor, 0) | (Op::In, 1) => Expr::Const(0),
        (Op::Mul | Op::And, 0) => Expr::Const(1),
        (Op::Add | Op::Mul | Op::And | Op::Or | Op::Xor | Op::Min | Op::Max, 1) => operands.remove(0),
        _ => Expr::Apply(op, operands),
    }
}

/// A balanced tree of `if`, for the items from position `first` on.
fn choose(index: &Expr, items: &[Expr], first: usize) -> Expr {
    let (before, after) = items.split_at(items.len() / 2);
    if before.is_empty() {
        return after[0].clone();
    }
    let middle = first + before.len();
    let is_before = binary(Op::Lt, index.clone(), Expr::Const(middle as Value));
    Expr::apply(Op::If, [is_before, choose(index, before, first), choose(index, after, middle)])
}
