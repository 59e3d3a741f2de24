//! `var` and `event` lines.

use super::Expander;
use super::sets::Member;
use crate::formats::arrays::Array;
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::names::Role;
use crate::formats::atoll::syntax::{Declared, Form, Node, Set, Window};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::suggest;
use crate::model::{Domain, Expr, ModelError, Value};
use std::rc::Rc;

/// More than any model has; each one lengthens every name.
const MOST_INDICES: usize = 32;
/// The name of the table that places a circuit on a map.
const PLACES: &str = "places";

impl<'a> Expander<'a, '_, '_> {
    /// Declares a name that stands for any number.
    pub fn declare_number(&mut self, name: &'a str) -> Result<()> {
        let term = self.add_variable(name.into(), &Domain::range(-1, 1)?, name)?;
        self.names.declare(name, term, Role::Variable)
    }

    pub(super) fn declare_variables(&mut self, declared: &[Declared<'a>], set: &Set<'a>) -> Result<()> {
        let domain = self.domain(set)?;
        declared.iter().try_for_each(|declared| self.declare(declared, &domain))
    }

    fn add_variable(&mut self, name: String, domain: &Domain, place: &str) -> Result<Item> {
        Ok(Term::variable(self.loader.add_variable(name, domain.clone()).at(place)?, domain).into())
    }

    fn declare(&mut self, Declared { name, brackets }: &Declared<'a>, domain: &Domain) -> Result<()> {
        let numbers = brackets.iter().map(|node| self.constant(node)).collect::<Result<Vec<_>>>()?;
        if !self.bindings.is_empty() {
            return self.declare_cell(name, &numbers, domain);
        }
        self.names.check_new(name)?;
        if numbers.is_empty() {
            let term = self.add_variable((*name).into(), domain, name)?;
            return self.names.declare(name, term, Role::Variable);
        }
        let array = Array::new(name, &numbers, self.loader).at(name)?;
        let cells = (0..array.cells.len()).map(|cell| self.add_variable(array.cell_name(cell), domain, name));
        let mut items = cells.collect::<Result<Vec<_>>>()?;
        for &size in array.sizes.iter().rev() {
            let (rows, mut cells) = (items.len() / size, items.into_iter());
            let mut row = || {
                let mut list = List::new();
                cells.by_ref().take(size).for_each(|cell| list.push(cell));
                Item::from(list)
            };
            items = (0..rows).map(|_| row()).collect();
        }
        self.names.declare(name, items.remove(0), Role::Variable)
    }

    /// In a loop the brackets name one cell, which has values of its own.
    fn declare_cell(&mut self, name: &'a str, indices: &[Value], domain: &Domain) -> Result<()> {
        if !(1..=MOST_INDICES).contains(&indices.len()) {
            let shown = excerpt(name);
            fail!(name, "a loop declares the cells of an array, as in {shown}[i], with 1 to {MOST_INDICES} indices");
        }
        if self.names.role(name) != Some(Role::Cells) {
            self.names.declare(name, List::new().into(), Role::Cells)?;
        }
        let cell_name = indices.iter().fold(name.to_owned(), |name, index| format!("{name}[{index}]"));
        let cell = self.add_variable(cell_name.clone(), domain, name)?;
        if !self.names.get_mut(name).is_some_and(|array| append(array, indices, cell)) {
            fail!(name, "{} is out of turn; a loop declares cells in order, from index 0", excerpt(&cell_name));
        }
        Ok(())
    }

    fn domain(&mut self, set: &Set<'a>) -> Result<Domain> {
        let (mut ranges, mut symbols) = (Vec::new(), Vec::new());
        for span in &set.members {
            let is_bare_name = set.has_braces && matches!(span.first.form, Form::Name) && span.last.is_none();
            if is_bare_name && self.look_up(span.text).is_none_or(|_| self.names.is_unknown_value(span.text)) {
                self.loader.take_room(1, 160).at(span.text)?;
                let symbol = Term::new(Expr::Const(self.loader.builder.symbol(span.text)), Sort::Symbol);
                self.names.declare(span.text, symbol.into(), Role::Symbol)?;
            }
            let mut terms = Vec::new();
            match self.member(span)? {
                Member::Range(first, last) => ranges.extend((first <= last).then_some((first, last))),
                Member::Item(item) => {
                    self.spend(item.extent().size.into(), span.text)?;
                    self.spread_item(item, span.text, &mut terms)?
                }
            }
            for (term, text) in terms {
                match self.known(&term, text)? {
                    symbol if term.sort == Sort::Symbol => symbols.push(symbol),
                    value => ranges.push((value, value)),
                }
            }
            if !ranges.is_empty() && !symbols.is_empty() {
                fail!(span.text, "a set holds numbers or symbols, but not both");
            }
        }
        if symbols.is_empty() {
            self.loader.domain_of_ranges(ranges).at(set.text)
        } else {
            Domain::symbols(symbols).at(set.text)
        }
    }

    pub(super) fn unknown_symbol(&self, name: &str) -> Fault {
        suggest::unknown(
            "symbol",
            name,
            &mut self.names.all().filter(|name| self.names.role(name) == Some(Role::Symbol)),
        )
    }

    /// A clause's value, and whether it is a clock time.
    fn time(&mut self, node: &Node<'a>) -> Result<(Value, bool)> {
        let term = self.folded(|this| this.number(node))?;
        Ok((self.known(&term, node.text)?, term.sort == Sort::Clock))
    }

    pub(super) fn declare_events(&mut self, declared: &[Declared<'a>], window: &Window<'a>) -> Result<()> {
        let ((from, is_clock), (to, ends_by_clock)) = (self.time(&window.from)?, self.time(&window.to)?);
        let duration = self.constant(&window.duration)?;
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
        declared.iter().try_for_each(|declared| self.declare(declared, &domain))
    }

    /// Keeps `let places`, if it is a table of pairs of numbers, for drawing a circuit.
    pub(super) fn keep_places(&mut self) {
        let pair = |item: &Item| match item {
            Item::List(row) if row.items.len() == 2 => Some([row.items[0].as_constant()?, row.items[1].as_constant()?]),
            _ => None,
        };
        if let Some(Item::List(rows)) = self.names.get(PLACES)
            && let Some(places) = rows.items.iter().map(pair).collect()
        {
            self.loader.builder.set_places(places);
        }
    }
}

/// Adds a cell, if its indices are the next of their row, or the first of the next row.
fn append(array: &mut Item, indices: &[Value], cell: Item) -> bool {
    let (Item::List(list), Some((&index, inner))) = (array, indices.split_first()) else { return false };
    let list = Rc::make_mut(list);
    if index == list.items.len() as Value {
        if inner.is_empty() {
            list.push(cell);
            return true;
        }
        list.push(List::new().into());
    }
    let Some(row) = usize::try_from(index).ok().and_then(|index| list.items.get_mut(index)) else { return false };
    list.extent.size += 1;
    list.extent.height = list.extent.height.max(indices.len() as u32);
    append(row, inner, cell)
}
