//! Prefix and infix operators.

use super::Expander;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::syntax::{Link, Node, Operation, Relations};
use crate::formats::error::{At, Result, excerpt, fail};
use crate::model::{Allen, AllenSet, Expr, ModelError, Op, Rule, VarId, limits};

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn prefixed(&mut self, op: Op, node: &Node<'a>) -> Result<Item> {
        let item = self.item(node)?;
        if let (Op::Not, Some((first, relations, second))) = (op, temporal(&item))
            && self.has_one_relation(first, second)
        {
            let others = Allen::ALL.into_iter().filter(|&relation| !relations.contains(relation)).collect();
            return Ok(Item::rule(Rule::Temporal(first, others, second), 2));
        }
        let term = self.single(item, node.text)?;
        if op == Op::Neg
            && let Some(negated) = self.decimal_operation(op, &[&term], node.text)?
        {
            return Ok(negated.into());
        }
        let term = if op == Op::Not { term.into_truth(node.text)? } else { term.into_number(node.text)? };
        Ok(match (op, term.constant()) {
            (Op::Neg, Some(value)) => Term::new(Expr::Const(-value), numeric_sort([&term])),
            (Op::Neg, None) => Term::apply(op, [term], Sort::Number),
            _ => self.apply(op, vec![term], Sort::Truth, node.text)?,
        }
        .into())
    }

    /// Whether exactly one relation holds between two events, as it does unless one of them lasts 0.
    pub(super) fn has_one_relation(&self, first: VarId, second: VarId) -> bool {
        [first, second].into_iter().all(|event| self.loader.domain(event).duration() != Some(0))
    }

    /// `op` applied to `operands`, or its value if they are constants that fold.
    pub(super) fn apply(&self, op: Op, operands: Vec<Term>, sort: Sort, text: &str) -> Result<Term> {
        let values = operands.iter().map(Term::constant);
        let Some(values) = self.folds.then(|| values.collect::<Option<Vec<_>>>()).flatten() else {
            return Ok(Term::apply(op, operands, sort));
        };
        match op.apply(&values) {
            Some(value) if value.unsigned_abs() <= limits::MAGNITUDE as u64 => Ok(Term::new(Expr::Const(value), sort)),
            Some(value) => Err(ModelError::ValueTooLarge(value)).at(text),
            None if matches!((op, &values[..]), (Op::Div | Op::Mod, _) | (Op::Pow, [0, _])) => {
                fail!(text, "`{}` divides by zero", excerpt(text))
            }
            None => Err(ModelError::Overflow).at(text),
        }
    }

    pub(super) fn chain(&mut self, first: &Node<'a>, links: &[Link<'a>]) -> Result<Item> {
        let held = self.held;
        let starts_with_event = matches!(links.first(), Some(Link { operation: Operation::Temporal(..), .. }));
        let mut left = if starts_with_event { self.events_item(first)? } else { self.item(first)? };
        let mut left_text = first.text;
        for Link { operation, text } in links {
            left = match operation {
                Operation::Binary(op @ (Op::And | Op::Or | Op::Imp), right) => {
                    self.connect(*op, (left, left_text), right)
                }
                Operation::Binary(op, right) => self.calculate(*op, (left, left_text), right, text),
                Operation::Comparisons(comparisons) => self.compare((left, left_text), comparisons, text),
                Operation::Membership { set, is_negated } => {
                    self.membership((left, left_text), set, *is_negated, text).map(Item::Term)
                }
                Operation::Temporal(Relations::Certain(relations), right) => self
                    .two_events((left, left_text), right)
                    .map(|[first, second]| self.relation(first, *relations, second)),
                Operation::Temporal(Relations::Uncertain(_), _) => {
                    fail!(text, "relations with probabilities need a line of their own")
                }
            }?;
            left_text = text;
            self.hold(held, &left, text)?;
        }
        Ok(left)
    }

    fn calculate(&mut self, op: Op, (left, left_text): (Item, &str), right: &Node<'a>, text: &'a str) -> Result<Item> {
        let literal = |text: &str| text.trim_matches(['(', ')', ' ']).parse::<i64>().ok();
        if op == Op::Div
            && !self.is_exact
            && let Some((dividend, divisor)) = literal(left_text).zip(literal(right.text))
            && dividend.checked_rem(divisor).is_some_and(|remainder| remainder != 0)
        {
            self.notices.rounded_division.get_or_insert(text);
        }
        let (left, right_text) = (self.single(left, left_text)?.into_quantity(left_text)?, right.text);
        let right = self.term(right)?.into_quantity(right_text)?;
        if let Some(result) = self.decimal_operation(op, &[&left, &right], text)? {
            return Ok(result.into());
        }
        let (left, right) = (left.into_whole(left_text)?, right.into_whole(right_text)?);
        let sort = numeric_sort([&left, &right]);
        Ok(match (op, left.constant(), right.constant()) {
            _ if !self.folds => join(op, left, right, sort),
            (_, Some(_), Some(_)) => self.apply(op, vec![left, right], sort, text)?,
            // A table of coefficients is often mostly zeros.
            (Op::Mul, Some(0), _) if matches!(right.expr, Expr::Var(_)) => Term::number(0),
            (Op::Add | Op::Sub, _, Some(0)) => Term { sort, ..left },
            _ => join(op, left, right, sort),
        }
        .into())
    }

    /// A constant on the left that decides alone leaves the right unread, so `i > 0 and x[i - 1] = 1` is safe.
    fn connect(&mut self, op: Op, (left, left_text): (Item, &str), node: &Node<'a>) -> Result<Item> {
        if let Some(value) = left.as_constant().filter(|_| self.folds) {
            self.single(left, left_text)?.into_truth(left_text)?;
            return match (op, value != 0) {
                (Op::Or, true) | (Op::Imp, false) => Ok(Term::truth(true).into()),
                (Op::And, false) => Ok(Term::truth(false).into()),
                _ => match self.item(node)? {
                    rule @ Item::Rule(..) => Ok(rule),
                    other => Ok(self.single(other, node.text)?.into_truth(node.text)?.into()),
                },
            };
        }
        let right = self.item(node)?;
        if let (Op::Or, Some((first, some, second)), Some((third, others, fourth))) =
            (op, temporal(&left), temporal(&right))
            && ((first, second) == (third, fourth) || (first, second) == (fourth, third))
        {
            let others = if (first, second) == (third, fourth) { others } else { others.inverse() };
            return Ok(Item::rule(Rule::Temporal(first, some.iter().chain(others.iter()).collect(), second), 2));
        }
        if op == Op::And && (matches!(left, Item::Rule(..)) || matches!(right, Item::Rule(..))) {
            let size = left.extent().size.saturating_add(right.extent().size);
            let parts = |rule| if let Rule::All(parts) = rule { parts } else { vec![rule] };
            let mut all = parts(self.rule_of(left, left_text)?);
            all.extend(parts(self.rule_of(right, node.text)?));
            return Ok(Item::rule(Rule::All(all), size));
        }
        let left = self.single(left, left_text)?.into_truth(left_text)?;
        Ok(join(op, left, self.single(right, node.text)?.into_truth(node.text)?, Sort::Truth).into())
    }
}

fn temporal(item: &Item) -> Option<(usize, AllenSet, usize)> {
    let Item::Rule(rule, _) = item else { return None };
    if let Rule::Temporal(first, relations, second) = **rule { Some((first, relations, second)) } else { None }
}

/// Arithmetic on a clock time gives a clock time.
pub(super) fn numeric_sort<'t>(operands: impl IntoIterator<Item = &'t Term>) -> Sort {
    if operands.into_iter().any(|term| term.sort == Sort::Clock) { Sort::Clock } else { Sort::Number }
}

/// A long sum, product, `and` or `or` stays one flat list.
fn join(op: Op, left: Term, right: Term, sort: Sort) -> Term {
    let (flat, mut operands, mut extent) = match (op, left.expr) {
        (Op::Add | Op::Sub, Expr::Apply(Op::Sub, mut terms)) => {
            let subtracted = terms.pop().map(|term| Expr::apply(Op::Neg, [term]));
            terms.extend(subtracted);
            let sum = Term::new(Expr::Apply(Op::Add, terms), sort);
            return join(op, sum, right, sort);
        }
        (Op::Add | Op::Sub, Expr::Apply(Op::Add, terms)) => (Op::Add, terms, left.extent),
        (Op::Mul | Op::And | Op::Or, Expr::Apply(inner, operands)) if inner == op => (op, operands, left.extent),
        (_, expr) => return Term::apply(op, [Term { expr, ..left }, right], sort),
    };
    let right = if op == Op::Sub { Term::apply(Op::Neg, [right], sort) } else { right };
    extent = extent.with(right.extent);
    operands.push(right.expr);
    Term { expr: Expr::Apply(flat, operands), sort, extent, set: None, cell: 0 }
}
