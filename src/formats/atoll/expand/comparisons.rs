//! Comparisons of numbers, names, tuples and events.

use super::Expander;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::error::{Fault, Result, excerpt};
use crate::model::{Allen, Expr, Op};

impl<'a> Expander<'a, '_, '_> {
    /// `a < b <= c` means `a < b and b <= c`.
    pub(super) fn compare(
        &mut self,
        left: (Item, &'a str),
        comparisons: &[(Op, Node<'a>)],
        text: &'a str,
    ) -> Result<Item> {
        if let ([(op @ (Op::Lt | Op::Gt | Op::Eq), right)], Some(first)) = (comparisons, left.0.as_event())
            && let Some(second) = self.events_item(right)?.as_event()
        {
            let relation = match op {
                Op::Lt => Allen::Before,
                Op::Gt => Allen::After,
                _ => Allen::Equals,
            };
            return Ok(self.relation(first, [relation].into_iter().collect(), second));
        }
        if let ([(op @ (Op::Eq | Op::Ne), right)], Some(tuple)) = (comparisons, left.0.as_tuple()) {
            return self.compare_tuples(*op, tuple, right, text).map(Item::Term);
        }
        let (mut left_text, mut tests) = (left.1, Vec::with_capacity(comparisons.len()));
        let mut next = Some(self.single(left.0, left_text)?);
        for (position, (op, node)) in comparisons.iter().enumerate() {
            let Some(left) = next.take() else { break };
            let right = self.term(node)?;
            next = (position + 1 < comparisons.len()).then(|| right.clone());
            self.check_name(&left, &right, node)?;
            tests.push(self.compare_terms(*op, [(left, left_text), (right, node.text)], text)?);
            left_text = node.text;
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { self.apply(Op::And, tests, Sort::Truth, text)? }.into())
    }

    pub(super) fn compare_terms(&mut self, op: Op, sides: [(Term, &str); 2], text: &'a str) -> Result<Term> {
        let [(left, left_text), (right, right_text)] = sides;
        if let Some(test) = self.decimal_operation(op, &[&left, &right], text)? {
            return Ok(test);
        }
        self.note_plain_hour([&left, &right], text);
        let names = [&left, &right].iter().filter(|term| term.sort == Sort::Symbol).count();
        let sides = match (op, names) {
            (Op::Eq | Op::Ne, 1..) => {
                let is_swapped = left.constant().is_some() && right.constant().is_none();
                let (subject, other) = if is_swapped { (right, left) } else { (left, right) };
                self.check_row(&subject, &other, text).and(self.check_row(&other, &subject, text))?;
                self.note_stray_name(&subject, &other, text);
                let Some(other) = self.comparable(other, &subject, text)? else { return Ok(Term::truth(op == Op::Ne)) };
                if is_swapped { vec![other, subject] } else { vec![subject, other] }
            }
            (_, 2) => {
                let order = self.order_of(&[&left, &right], text)?;
                match order.start() {
                    Some(_) => vec![left, right],
                    None => vec![self.position_among(&left, &order, text)?, self.position_among(&right, &order, text)?],
                }
            }
            _ => vec![left.into_number(left_text)?, right.into_number(right_text)?],
        };
        self.apply(op, sides, Sort::Truth, text)
    }

    /// The term as a name if the subject is one, and else as a number: a table may call its rooms 101 and Lab.
    /// `None` for a cell that is plainly not the subject.
    pub(super) fn comparable(&self, term: Term, subject: &Term, text: &str) -> Result<Option<Term>> {
        if (term.sort == Sort::Symbol) == (subject.sort == Sort::Symbol) && subject.sort != Sort::Event {
            return Ok(Some(term));
        }
        if subject.sort == Sort::Event || term.sort == Sort::Event {
            return subject.clone().into_value(text).and(term.into_value(text)).map(Some);
        }
        if let Some(value) = self.respelled(&term) {
            return Ok(Some(Term::constant_of(value, subject.sort)));
        }
        let name = if term.sort == Sort::Symbol { &term } else { subject };
        let are_known = [&term, subject].iter().all(|term| matches!(term.expr, Expr::Const(_)));
        if are_known && (name.cell > 0 || self.show_term(name).is_empty()) {
            return Ok(None);
        }
        Err(name.fault("a symbol cannot be compared with a number".into(), text))
    }

    /// For a constant number the name with its digits, and for such a name the number.
    pub(super) fn respelled(&self, term: &Term) -> Option<i64> {
        let (builder, value) = (&self.loader.builder, term.constant()?);
        match term.sort {
            Sort::Symbol => builder.symbol_name(value)?.parse::<i32>().ok().map(i64::from),
            _ => builder.find_symbol(&self.show_term(term)),
        }
    }

    /// Refuses a name in quotes that is compared with a variable, but is in no set. It is most likely mistyped.
    pub(super) fn check_name(&self, subject: &Term, name: &Term, node: &Node) -> Result<()> {
        let (Form::Quoted, Expr::Var(_), Sort::Symbol, Some(value)) =
            (&node.form, &subject.expr, subject.sort, name.constant())
        else {
            return Ok(());
        };
        let mut sets = subject.set.map(|set| self.members(set)).into_iter().chain(&self.sets);
        if sets.any(|it| it.keys.sort == Sort::Symbol && it.keys.position(value).is_some()) {
            return Ok(());
        }
        let values = self.possible_values(subject).unwrap_or_default();
        let mut known = values.iter().filter_map(|&value| self.loader.builder.symbol_name(value));
        Err(Fault::unknown("symbol", &self.show_term(name), &mut known).at(node.text))
    }

    /// Refuses to take a row for the name in its first column, where that does not tell the rows apart.
    fn check_row(&self, row: &Term, other: &Term, text: &str) -> Result<()> {
        let Some(members) = row.set.filter(|_| row.set != other.set).map(|set| self.members(set)) else {
            return Ok(());
        };
        let is_stranger = other.constant().is_some_and(|value| members.keys.position(value).is_none());
        match members.table.and_then(|table| self.tables.why_unnamed(table)) {
            Some(reason) if is_stranger && other.set.is_none_or(|set| self.members(set).table != members.table) => {
                Err(Fault::syntax(format!("{reason}; compare one of the row's cells instead")).at(text))
            }
            _ => Ok(()),
        }
    }

    fn note_stray_name(&mut self, subject: &Term, name: &Term, text: &'a str) {
        if let (Expr::Var(_), Some(set), Some(value), Sort::Symbol, 1..) =
            (&subject.expr, subject.set, name.constant(), name.sort, name.cell)
            && self.notices.stray_name.is_none()
            && self.members(set).keys.position(value).is_none()
        {
            self.notices.stray_name = Some((text, excerpt(&self.show_term(name)))).filter(|(_, name)| !name.is_empty());
        }
    }

    /// `start(Talk) >= 10` is always true of a talk after 0:10, so the 10 is probably an hour.
    fn note_plain_hour(&mut self, [left, right]: [&Term; 2], text: &'a str) {
        let is_early_hour = |time: &Term, number: &Term| match (time.sort, number.sort, number.constant()) {
            (Sort::Clock, Sort::Number, Some(hour @ 1..=24)) => {
                matches!(time.expr.scope()[..], [id] if self.loader.domain(id).first() > hour)
            }
            _ => false,
        };
        if self.notices.plain_hour.is_none() && (is_early_hour(left, right) || is_early_hour(right, left)) {
            self.notices.plain_hour = Some(text);
        }
    }
}
