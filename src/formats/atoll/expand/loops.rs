//! Loops and comprehensions. Each is sized up before it is expanded, so that one past the limits is refused at once.

use super::Expander;
use super::sets::Member;
use crate::formats::ReadErrorKind;
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::syntax::{Action, Binder, Form, Node, Set, Span, Statement};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::model::{Expr, ModelError, clock_time, limits};

/// Names of loops that run inside one another.
const MOST_NAMES: usize = 32;
/// A loop with fewer bindings is expanded unseen. The limits hold for it too, only not in advance.
const SMALL_LOOP: u64 = 128;
/// The bindings at which a loop's body is tried, to estimate the whole.
const SAMPLES: u64 = 8;
/// The least work of testing a `where`, which is done once to count and once to expand.
const FILTER_STEPS: u64 = 8;
/// As many terms as take the memory of a constraint without any.
const CONSTRAINT_TERMS: u64 = 3;

type Visit<'v, E, T = ()> = &'v mut dyn FnMut(&mut E) -> Result<T>;

/// The most bindings that a loop may have, and what each of them makes.
type Cap = (&'static str, u64, u64);

pub(super) fn too_many(what: &str, limit: u64) -> Fault {
    Fault::new(ReadErrorKind::Limit, format!("too many {what}: writing this out would pass the limit of {limit}"))
}

impl<'a> Expander<'a, '_, '_> {
    /// The running loops' names with their values, as in `i = 0, j = 3`.
    pub(super) fn binding(&self) -> Option<String> {
        let mut text = String::new();
        for (name, item) in &self.bindings {
            text.extend([if text.is_empty() { "" } else { ", " }, name, " = ", &self.show(item)]);
        }
        (!text.is_empty()).then(|| excerpt(&text))
    }

    pub(super) fn show(&self, item: &Item) -> String {
        match item {
            Item::Term(term) => self.show_term(term),
            Item::List(list) => match &list.items[..] {
                [] => "[]".into(),
                [only] => format!("[{}]", self.show(only)),
                [first, ..] => format!("[{}, …]", self.show(first)),
            },
            _ => "…".into(),
        }
    }

    pub(super) fn show_term(&self, term: &Term) -> String {
        let builder = &self.loader.builder;
        match (&term.expr, term.sort) {
            (Expr::Const(value), Sort::Symbol) => builder.symbol_name(*value).unwrap_or_default().into(),
            (Expr::Const(minutes), Sort::Clock) => clock_time(*minutes),
            (Expr::Const(_), Sort::Decimal) => term.float().unwrap_or_default().to_string(),
            (Expr::Const(value), _) => value.to_string(),
            (Expr::Var(id), _) => builder.variables()[*id].name.clone(),
            _ => "…".into(),
        }
    }

    /// Calls `visit` once for each binding.
    pub(super) fn walk(&mut self, binders: &[Binder<'a>], visit: Visit<Self>) -> Result<()> {
        let Some((binder, inner)) = binders.split_first() else { return visit(self) };
        self.folds = true;
        let outer = self.bindings.len();
        for name in &binder.names {
            ModelError::check_limit("names in nested loops", self.bindings.len() as u64 + 1, MOST_NAMES as u64)
                .at(name)?;
            self.names.check_new(name)?;
            if self.look_up(name).is_some() {
                fail!(name, "a loop around this one has the name {} already", excerpt(name));
            }
        }
        let mut bind = |this: &mut Self, item: Item| -> Result<()> {
            this.spend(item.copy_steps(), binder.set.text)?;
            this.bind(binder, item)?;
            if binder.filter.as_ref().map_or(Ok(true), |filter| this.passes(filter))? {
                this.walk(inner, visit)?;
            }
            this.bindings.truncate(outer);
            Ok(())
        };
        for member in self.choices(&binder.set)? {
            match member {
                Member::Range(first, last) => {
                    (first..=last).try_for_each(|value| bind(self, Term::number(value).into()))
                }
                Member::Item(Item::List(list)) if !binder.set.has_braces || matches!(list.kind, ListKind::Set(_)) => {
                    list.items.iter().try_for_each(|item| bind(self, item.clone()))
                }
                Member::Item(item) => bind(self, item),
            }?;
        }
        Ok(())
    }

    fn choices(&mut self, set: &Set<'a>) -> Result<Vec<Member>> {
        let held = self.held;
        let mut members = set.members.iter().map(|span| self.member(span)).collect::<Result<Vec<_>>>()?;
        // In braces, a column stands for its different values.
        let is_gathered = |(span, member): (&Span, &Member)| {
            matches!((&span.first.form, member), (Form::Field(..), Member::Item(Item::List(_))))
        };
        if set.has_braces && set.members.iter().zip(&members).any(is_gathered) {
            members = vec![Member::Item(self.set(set)?)];
        }
        self.held = held;
        if !set.has_braces && matches!(members[..], [Member::Item(Item::Term(_) | Item::Rule(..))]) {
            fail!(set.text, "a loop needs a range or a list; did you mean 0..{}-1?", excerpt(set.text));
        }
        Ok(members)
    }

    fn bind(&mut self, binder: &Binder<'a>, item: Item) -> Result<()> {
        match item {
            _ if !binder.unpacks => self.bindings.push((binder.names[0], item)),
            Item::List(row) if row.items.len() == binder.names.len() => {
                self.bindings.extend(binder.names.iter().copied().zip(row.items.iter().cloned()))
            }
            other => {
                let (count, shown) = (binder.names.len(), excerpt(&self.show(&other)));
                fail!(binder.set.text, "the loop names {count} items in each row, which does not fit {shown}")
            }
        }
        Ok(())
    }

    fn passes(&mut self, filter: &Node<'a>) -> Result<bool> {
        let (held, test) = (self.held, self.term(filter)?.into_truth(filter.text)?);
        self.held = held;
        let is_optional =
            test.constant().is_none() && self.optional_filters.contains(&std::ptr::from_ref(filter).addr());
        Ok(is_optional || self.known(&test, filter.text)? != 0)
    }

    pub(super) fn comprehension(&mut self, body: &Node<'a>, binders: &[Binder<'a>], text: &str) -> Result<Item> {
        self.list_for_each(binders, text, &mut |this| this.item(body)).map(Item::from)
    }

    /// What `make` gives at each binding.
    pub(super) fn list_for_each(
        &mut self,
        binders: &[Binder<'a>],
        text: &str,
        make: Visit<Self, Item>,
    ) -> Result<List> {
        self.forecast_list(binders, text, make)?;
        let mut list = List::new();
        self.walk(binders, &mut |this| {
            let (held, item) = (this.held, make(this)?);
            this.hold(held, &item, text)?;
            list.push(item);
            Ok(())
        })?;
        Ok(list)
    }

    pub(super) fn forecast_list(&mut self, binders: &[Binder<'a>], text: &str, make: Visit<Self, Item>) -> Result<()> {
        let size = &mut |this: &mut Self| Ok(make(this)?.extent().size.into());
        self.forecast(binders, ("terms", limits::LOADED_BYTES / 48, 1), size, text).map(drop)
    }

    /// Refuses a loop that would pass a limit, and else estimates the terms that it makes.
    pub(super) fn forecast_statements(
        &mut self,
        binders: &[Binder<'a>],
        body: &[Statement<'a>],
        text: &str,
    ) -> Result<u64> {
        let count = |is_kind: fn(&Action) -> bool| body.iter().filter(|it| is_kind(&it.action)).count() as u64;
        let cap = match count(|action| matches!(action, Action::Constraint { .. })) {
            0 => ("variables", limits::VARIABLES as u64, count(|action| !matches!(action, Action::For(..)))),
            constraints => ("constraints", limits::CONSTRAINTS as u64, constraints),
        };
        // A constraint may name what the loop has yet to declare.
        let declares = declares(body);
        let size_of = |this: &mut Self, statement: &Statement<'a>| match &statement.action {
            _ if declares => Ok(0),
            Action::For(binders, body) => this.forecast_statements(binders, body, statement.text),
            Action::Constraint { test, .. } if !super::goal::is_uncertain(test) => {
                Ok(u64::from(this.item(test)?.extent().size) + CONSTRAINT_TERMS)
            }
            _ => Ok(0),
        };
        self.forecast(binders, cap, &mut |this| body.iter().map(|statement| size_of(this, statement)).sum(), text)
    }

    /// `size` gives the terms that the body makes at the current binding.
    fn forecast(&mut self, binders: &[Binder<'a>], cap: Cap, size: Visit<Self, u64>, text: &str) -> Result<u64> {
        let tries = self.count_tries(binders, cap, text)?;
        if tries < SMALL_LOOP {
            return Ok(0);
        }
        let (outer, held) = (self.bindings.len(), self.held);
        let (mut count, mut stride, mut samples) = (0, SMALL_LOOP / SAMPLES, Vec::new());
        self.walk(binders, &mut |this| {
            count += 1;
            this.check_cap(count, cap, outer, text)?;
            if count % stride == 0 {
                let steps = this.steps;
                samples.push([size(this)?, this.steps - steps]);
                this.held = held;
                // Thinning keeps the samples evenly spread over however many bindings pass the filters.
                if samples.len() as u64 == 2 * SAMPLES {
                    samples = samples.iter().copied().skip(1).step_by(2).collect();
                    stride *= 2;
                }
                this.check_estimate(&samples, count, outer, text)?;
            }
            Ok(())
        })?;
        self.check_estimate(&samples, count, outer, text)
    }

    /// Refuses a loop by its samples, and else gives its terms. Only what most samples reach counts, so a few large
    /// ones cannot get a loop refused.
    fn check_estimate(&mut self, samples: &[[u64; 2]], count: u64, outer: usize, text: &str) -> Result<u64> {
        let [terms, steps] = [0, 1].map(|column| {
            let reaching = |least: u64| samples.iter().filter(|sample| sample[column] >= least).count() as u64;
            let total = |sample: &[u64; 2]| {
                sample[column].saturating_mul(count * reaching(sample[column]) / samples.len() as u64)
            };
            samples
                .iter()
                .filter(|sample| 2 * reaching(sample[column]) >= samples.len() as u64)
                .map(total)
                .max()
                .unwrap_or(0)
        });
        let checked = match self.steps.saturating_add(steps) > limits::EXPANSION_STEPS {
            true => Err(too_many("steps", limits::EXPANSION_STEPS)),
            false => Ok(()),
        };
        self.loader.expect_terms(terms, 1).and(checked).map(|()| terms).map_err(|fault| self.refuse(fault, outer, text))
    }

    /// How many values the innermost name takes in all, before its `where`.
    fn count_tries(&mut self, binders: &[Binder<'a>], cap: Cap, text: &str) -> Result<u64> {
        let (outer, mut tries) = (self.bindings.len(), 0);
        for (level, binder) in binders.iter().enumerate() {
            let is_final = level + 1 == binders.len() && binder.filter.is_none();
            tries = 0;
            self.walk(&binders[..level], &mut |this| {
                for member in this.choices(&binder.set)? {
                    tries += match member {
                        Member::Range(first, last) => (last - first + 1).max(0) as u64,
                        Member::Item(Item::List(list))
                            if !binder.set.has_braces || matches!(list.kind, ListKind::Set(_)) =>
                        {
                            list.items.len() as u64
                        }
                        Member::Item(_) => 1,
                    };
                    this.check_cap(if is_final { tries } else { 0 }, cap, outer, text)?;
                    let steps = tries * if binder.filter.is_some() { FILTER_STEPS } else { 2 };
                    if this.steps + steps > limits::EXPANSION_STEPS {
                        return Err(this.refuse(too_many("steps", limits::EXPANSION_STEPS), outer, text));
                    }
                }
                Ok(())
            })?;
        }
        Ok(tries)
    }

    fn check_cap(&mut self, bindings: u64, (what, limit, each): Cap, outer: usize, text: &str) -> Result<()> {
        if bindings.saturating_mul(each) > limit {
            Err(self.refuse(too_many(what, limit), outer, text))
        } else {
            Ok(())
        }
    }

    /// The whole loop is at fault, not the binding at which that showed.
    fn refuse(&mut self, fault: Fault, outer: usize, text: &str) -> Fault {
        self.bindings.truncate(outer);
        fault.at(text)
    }
}

fn declares(body: &[Statement]) -> bool {
    body.iter().any(|statement| match &statement.action {
        Action::For(_, inner) => declares(inner),
        action => matches!(action, Action::Variables(..) | Action::Events(..)),
    })
}
