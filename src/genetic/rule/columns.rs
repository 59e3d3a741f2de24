//! Evaluates an expression for many genes at once, so that the walk over its tree is paid once for all of them.

use crate::model::{Expr, Op, Value};

/// Wide enough to spread the cost of the walk, and narrow enough for the deepest expression to fit on a stack.
pub const WIDTH: usize = 32;

pub type Column = [Value; WIDTH];

/// The expression's value at each place, where variable `i` is `inputs[i]`; 0 where it has none.
pub fn evaluate(expr: &Expr, inputs: &[Column]) -> Column {
    let mut column = [0; WIDTH];
    if all_places(expr, inputs, &mut column).is_none() {
        column = std::array::from_fn(|place| expr.evaluate(&|name| inputs[name][place]).unwrap_or(0));
    }
    column
}

/// Gives up if some part has no value at some place, since the whole may still have one there.
fn all_places(expr: &Expr, inputs: &[Column], out: &mut Column) -> Option<()> {
    match expr {
        Expr::Const(value) => out.fill(*value),
        Expr::Var(name) => *out = inputs[*name],
        Expr::Lookup(position, table) => {
            all_places(position, inputs, out)?;
            out.iter_mut().try_for_each(|value| table.get(*value).map(|result| *value = result))?;
        }
        Expr::Apply(op, operands) => match (op, operands.as_slice()) {
            (_, [only]) => {
                all_places(only, inputs, out)?;
                out.iter_mut().try_for_each(|value| op.apply(&[*value]).map(|result| *value = result))?;
            }
            (Op::If, [condition, then, otherwise]) => {
                let mut other = [0; WIDTH];
                all_places(condition, inputs, &mut other)?;
                let holds = other.map(|value| value != 0);
                all_places(then, inputs, out)?;
                all_places(otherwise, inputs, &mut other)?;
                (0..WIDTH).filter(|&place| !holds[place]).for_each(|place| out[place] = other[place]);
            }
            (_, [first, rest @ ..]) if rest.len() == 1 || is_associative(*op) => {
                let mut other = [0; WIDTH];
                all_places(first, inputs, out)?;
                for operand in rest {
                    all_places(operand, inputs, &mut other)?;
                    combine(*op, out, &other)?;
                }
            }
            _ => return None,
        },
    }
    Some(())
}

fn is_associative(op: Op) -> bool {
    matches!(op, Op::Add | Op::Mul | Op::And | Op::Or | Op::Min | Op::Max)
}

/// The common operators get loops of their own, which the compiler turns into SIMD.
fn combine(op: Op, left: &mut Column, right: &Column) -> Option<()> {
    let mut pairs = left.iter_mut().zip(right);
    match op {
        Op::Lt => pairs.for_each(|(a, b)| *a = (*a < *b).into()),
        Op::Le => pairs.for_each(|(a, b)| *a = (*a <= *b).into()),
        Op::Gt => pairs.for_each(|(a, b)| *a = (*a > *b).into()),
        Op::Ge => pairs.for_each(|(a, b)| *a = (*a >= *b).into()),
        Op::Eq => pairs.for_each(|(a, b)| *a = (*a == *b).into()),
        Op::And => pairs.for_each(|(a, b)| *a = ((*a != 0) & (*b != 0)).into()),
        Op::Or => pairs.for_each(|(a, b)| *a = (*a | *b != 0).into()),
        Op::Add => pairs.try_for_each(|(a, b)| a.checked_add(*b).map(|sum| *a = sum))?,
        Op::Mul => pairs.try_for_each(|(a, b)| a.checked_mul(*b).map(|product| *a = product))?,
        _ => pairs.try_for_each(|(a, b)| op.apply(&[*a, *b]).map(|result| *a = result))?,
    }
    Some(())
}
