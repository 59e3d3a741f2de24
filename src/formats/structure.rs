//! Comparisons as the kinds of constraint that they are, so that the solver sees a sum as a sum.

use crate::decompose::terms::{binary, is_position};
use crate::model::{
    Comparison, Condition, Count, Element, ElementMatrix, Expr, Extremum, Op, Rule, Sum, Value, VarId, Variable,
};

/// A test on fewer variables stays an expression: the solver turns it into a table, which is faster than any other form.
const LEAST_VARIABLES: usize = 3;

/// The rule that `test` is true.
pub(crate) fn rule(test: Expr, variables: &[Variable]) -> Rule {
    let Expr::Apply(Op::And, members) = &test else {
        return comparison(&test, variables).unwrap_or(Rule::Expression(test));
    };
    let kinds: Vec<_> = members.iter().map(|member| comparison(member, variables)).collect();
    if kinds.iter().all(Option::is_none) {
        return Rule::Expression(test);
    }
    Rule::All(
        kinds.into_iter().zip(members).map(|(kind, it)| kind.unwrap_or_else(|| Rule::Expression(it.clone()))).collect(),
    )
}

/// The expression as a sum of terms with constant factors, if it is a sum at all.
pub(crate) fn objective(expr: Expr) -> Expr {
    let mut sum = Linear::default();
    if sum.add(&expr, 1).is_none() || sum.terms.len() < 2 {
        return expr;
    }
    let terms = sum.terms.into_iter().map(|(factor, term)| Expr::apply(Op::Mul, [Expr::Const(factor), term.clone()]));
    Expr::apply(Op::Add, terms.chain((sum.constant != 0).then_some(Expr::Const(sum.constant))))
}

/// The terms of a sum with their constant factors, without its constant. `None` on overflow.
#[cfg(target_arch = "wasm32")]
pub(crate) fn linear_terms(expr: &Expr) -> Option<Vec<(Value, &Expr)>> {
    let mut sum = Linear::default();
    sum.add(expr, 1).map(|()| sum.terms)
}

/// The position of a cell among all those of a matrix, row by row.
pub(super) fn cell_position(row: Expr, column: Expr, width: usize, variables: &[Variable]) -> Expr {
    let position = binary(Op::Add, binary(Op::Mul, Expr::Const(width as Value), row), column.clone());
    if stays_below(&column, width as Value, variables) {
        return position;
    }
    // A column outside its row must not reach into the next row.
    Expr::apply(Op::If, [is_position(&column, 0, width), position, Expr::Const(-1)])
}

/// Whether all values of `index` lie from 0 to before `end`.
fn stays_below(index: &Expr, end: Value, variables: &[Variable]) -> bool {
    index.bounds(variables).is_some_and(|bounds| bounds.low >= 0 && bounds.high < end)
}

fn comparison(test: &Expr, variables: &[Variable]) -> Option<Rule> {
    let Expr::Apply(op, sides) = test else { return None };
    let (forward, backward) = match op {
        Op::Lt => (Comparison::Lt, Comparison::Gt),
        Op::Le => (Comparison::Le, Comparison::Ge),
        Op::Gt => (Comparison::Gt, Comparison::Lt),
        Op::Ge => (Comparison::Ge, Comparison::Le),
        Op::Eq => (Comparison::Eq, Comparison::Eq),
        Op::Ne => (Comparison::Ne, Comparison::Ne),
        _ => return None,
    };
    let [left, right] = &sides[..] else { return None };
    if !has_enough_variables(test) {
        return None;
    }
    let is_simple = |side: &Expr| matches!(side, Expr::Const(_) | Expr::Var(_));
    let (subject, comparison, other) = if is_simple(left) { (right, backward, left) } else { (left, forward, right) };
    let mut sum = Linear::default();
    sum.add(subject, 1)?;
    if !is_simple(other) || sum.constant != 0 {
        sum.add(other, -1)?;
        return sum.rule(Condition::Compare(comparison, Expr::Const(sum.constant.checked_neg()?)));
    }
    let condition = Condition::Compare(comparison, other.clone());
    Some(match subject {
        Expr::Apply(op @ (Op::Min | Op::Max), terms) => {
            Rule::Extremum(Box::new(Extremum { terms: terms.clone(), is_maximum: *op == Op::Max, condition }))
        }
        Expr::Apply(Op::Element, operands) => element(&operands[0], &operands[1..], condition, variables),
        _ => sum.rule(condition)?,
    })
}

fn has_enough_variables(test: &Expr) -> bool {
    let (mut seen, mut count) = ([0 as VarId; LEAST_VARIABLES], 0);
    test.for_each_variable(&mut |id| {
        if count < LEAST_VARIABLES && !seen[..count].contains(&id) {
            seen[count] = id;
            count += 1;
        }
    });
    count == LEAST_VARIABLES
}

/// An index of the form `width * row + column` is a look-up in a matrix.
fn element(index: &Expr, list: &[Expr], condition: Condition, variables: &[Variable]) -> Rule {
    if let Some((width, row, column)) = index.as_cell_position()
        && list.len() as Value % width == 0
        && stays_below(column, width, variables)
    {
        let rows = list.chunks(width as usize).map(<[Expr]>::to_vec).collect();
        return Rule::ElementMatrix(Box::new(ElementMatrix {
            rows,
            row: row.clone(),
            column: column.clone(),
            condition,
        }));
    }
    Rule::Element(Box::new(Element { list: list.into(), index: index.clone(), condition }))
}

/// Terms with their factors, and a constant.
#[derive(Default)]
struct Linear<'e> {
    terms: Vec<(Value, &'e Expr)>,
    constant: Value,
}

impl<'e> Linear<'e> {
    /// Multiplies out sums, differences and constant factors. `None` on overflow.
    fn add(&mut self, expr: &'e Expr, scale: Value) -> Option<()> {
        match expr {
            Expr::Const(value) => self.constant = self.constant.checked_add(value.checked_mul(scale)?)?,
            Expr::Apply(Op::Add, terms) => terms.iter().try_for_each(|term| self.add(term, scale))?,
            Expr::Apply(Op::Neg, operand) => self.add(&operand[0], scale.checked_neg()?)?,
            Expr::Apply(Op::Sub, sides) => self.add(&sides[0], scale).and(self.add(&sides[1], scale.checked_neg()?))?,
            Expr::Apply(Op::Mul, factors) => match &factors[..] {
                [Expr::Const(factor), term] | [term, Expr::Const(factor)] => {
                    self.add(term, scale.checked_mul(*factor)?)?
                }
                _ => self.terms.push((scale, expr)),
            },
            _ => self.terms.push((scale, expr)),
        }
        Some(())
    }

    fn rule(&self, condition: Condition) -> Option<Rule> {
        if self.terms.len() < 2 {
            return None;
        }
        if let Some((terms, value)) = self.counted() {
            return Some(Rule::Count(Box::new(Count { terms, values: vec![value.clone()], condition })));
        }
        let split = |&(factor, term): &(Value, &Expr)| match (factor, term) {
            (1, Expr::Apply(Op::Mul, factors)) if matches!(factors[..], [Expr::Var(_), Expr::Var(_)]) => {
                (factors[0].clone(), factors[1].clone())
            }
            _ => (Expr::Const(factor), term.clone()),
        };
        let (coefficients, terms) = self.terms.iter().map(split).unzip();
        Some(Rule::Sum(Box::new(Sum { terms, coefficients, condition })))
    }

    /// The variables and the value, if every term tests a variable for the same constant.
    fn counted(&self) -> Option<(Vec<Expr>, &'e Expr)> {
        let sides = |&(factor, term): &(Value, &'e Expr)| match (factor, term) {
            (1, Expr::Apply(Op::Eq, sides)) if matches!(sides[..], [Expr::Var(_), Expr::Const(_)]) => Some(sides),
            _ => None,
        };
        let value = &sides(self.terms.first()?)?[1];
        let variable = |term| sides(term).filter(|sides| sides[1] == *value).map(|sides| sides[0].clone());
        Some((self.terms.iter().map(variable).collect::<Option<_>>()?, value))
    }
}
