//! Events: their windows, their durations, and Allen's relations between them.

use super::Expander;
use super::declarations::Values;
use crate::decompose::allen;
use crate::decompose::terms::{all, any, binary, relate};
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::syntax::{Declared, Node, Window};
use crate::formats::error::{At, Fault, Result, fail};
use crate::model::{Allen, AllenSet, Constraint, Domain, Expr, ModelError, Op, Rule, Value, ValueKind, VarId};

impl<'a> Expander<'a, '_, '_> {
    /// A clause's value, and whether it is a clock time.
    fn time(&mut self, node: &Node<'a>) -> Result<(Value, bool)> {
        let term = self.folded(|this| this.number(node))?;
        Ok((self.known(&term, node.text)?, term.sort == Sort::Clock))
    }

    pub(super) fn declare_events(&mut self, declared: &[Declared<'a>], window: &Window<'a>) -> Result<()> {
        let ((from, is_clock), (to, ends_by_clock)) = (self.time(&window.from)?, self.time(&window.to)?);
        let length = self.folded(|this| this.number(&window.duration))?;
        let least = length
            .expr
            .bounds(self.loader.builder.variables())
            .ok_or(ModelError::Overflow)
            .at(window.duration.text)?
            .low;
        let duration = length.constant().unwrap_or(least.max(0));
        let step = window.step.as_ref().map_or(Ok(1), |step| self.constant(step))?;
        if is_clock != ends_by_clock {
            let plain = if is_clock { &window.to } else { &window.from };
            fail!(plain.text, "write both `from` and `to` as clock times, or neither");
        }
        if to < from || to == from && duration > 0 {
            let hint = if is_clock { "; the clock has 24 hours, and goes on to 25:00 for the next day" } else { "" };
            fail!(window.to.text, "the duration does not fit the window, which does not end after it starts{hint}");
        }
        let domain = Domain::event(from, to, duration, step).map_err(|error| {
            let place = match (&error, &window.step) {
                (ModelError::StepNotPositive(_), Some(step)) => step.text,
                (ModelError::DurationNotPositive(_) | ModelError::DurationDoesNotFit { .. }, _) => window.duration.text,
                _ => declared[0].name,
            };
            Fault::from(error).at(place)
        })?;
        if !is_clock {
            self.notices.plain_event.get_or_insert(window.to.text);
        }
        let domain = if is_clock { domain.with_clock_times() } else { domain };
        let (first, values) = (self.loader.builder.variables().len(), Values { domain, set: None, is_clock });
        declared.iter().try_for_each(|declared| self.declare(declared, &values))?;
        if length.constant().is_none() {
            for event in first..self.loader.builder.variables().len() {
                self.vary_duration(event, &length, (least, to), window.duration.text)?;
            }
        }
        Ok(())
    }

    /// The event's domain is that of its shortest duration, so a constraint keeps the longer ones within the window.
    fn vary_duration(
        &mut self,
        event: VarId,
        length: &Term,
        (least, end): (Value, Value),
        text: &'a str,
    ) -> Result<()> {
        self.spend(length.extent.size.into(), text)?;
        self.loader.take_terms(length.extent.size.into()).at(text)?;
        self.durations.insert(event, length.expr.clone());
        let is_not_negative = (least < 0).then(|| relate(Op::Ge, &length.expr, &Expr::Const(0)));
        let fits = all([binary(Op::Le, self.end(event), Expr::Const(end))].into_iter().chain(is_not_negative));
        let problem = self.loader.builder.problem();
        let (name, position) = (&problem.variables()[event].name, problem.constraints().len());
        let is_clock = matches!(self.loader.domain(event).kind(), ValueKind::Event { clock: true, .. });
        let end = self.show_term(&Term::constant_of(end, if is_clock { Sort::Clock } else { Sort::Number }));
        let wording = format!("end({name}) <= {end}");
        self.loader.builder.annotations().wordings.insert(position, wording.into());
        self.notices.unweighted.get_or_insert(text);
        self.loader.add(Constraint::from(Rule::Expression(fits)), text)
    }

    pub(super) fn duration(&mut self, event: VarId) -> Expr {
        self.needs_wording |= self.durations.contains_key(&event);
        self.durations.get(&event).cloned().unwrap_or(Expr::Const(self.loader.domain(event).duration().unwrap_or(0)))
    }

    fn end(&mut self, event: VarId) -> Expr {
        binary(Op::Add, Expr::Var(event), self.duration(event))
    }

    /// The start, end or duration of an event, or of each in a list.
    pub(super) fn time_of(&mut self, time: &str, item: Item, text: &str) -> Result<Item> {
        self.spend(1, text)?;
        if let Item::List(events) = &item {
            let mut times = List::with_keys(events.keys.clone());
            for event in &events.items {
                times.push(self.time_of(time, event.clone(), text)?);
            }
            return Ok(times.into());
        }
        let event = self.event(item, text)?;
        let is_clock = matches!(self.loader.domain(event).kind(), ValueKind::Event { clock: true, .. });
        let sort = if is_clock { Sort::Clock } else { Sort::Number };
        Ok(match time {
            "start" => Term::new(Expr::Var(event), sort),
            "end" => Term::new(self.end(event), sort),
            _ => Term::new(self.duration(event), Sort::Number),
        }
        .into())
    }

    pub(super) fn two_events(&mut self, left: (Item, &str), right: &Node<'a>) -> Result<[VarId; 2]> {
        let first = self.event(left.0, left.1)?;
        let second = self.events_item(right)?;
        Ok([first, self.event(second, right.text)?])
    }

    /// That one of the relations holds. Where a duration varies, this is a test on the starts and ends.
    pub(super) fn relation(&mut self, first: VarId, relations: AllenSet, second: VarId) -> Item {
        if ![first, second].iter().any(|event| self.durations.contains_key(event)) {
            return Item::rule(Rule::Temporal(first, relations, second), 2);
        }
        let [one, other] = [first, second].map(|event| [Expr::Var(event), self.end(event)]);
        let (mut tests, mut rest) = (Vec::new(), Vec::from_iter(relations.iter()));
        // One inequality is a precedence, which the search for schedules knows.
        for (pair, earlier, later) in
            [([Allen::Before, Allen::Meets], &one, &other), ([Allen::After, Allen::MetBy], &other, &one)]
        {
            if pair.iter().all(|relation| rest.contains(relation)) {
                rest.retain(|relation| !pair.contains(relation));
                tests.push(relate(Op::Le, &earlier[1], &later[0]));
            }
        }
        tests.extend(rest.into_iter().map(|relation| allen(relation, &one, &other)));
        Term::new(any(tests), Sort::Truth).into()
    }
}
