//! `var` lines, and the arrays that they and `event` and `let` lines declare.

use super::Expander;
use super::sets::{Member, common_set};
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::keys::{Keys, SetId};
use crate::formats::atoll::names::Role;
use crate::formats::atoll::syntax::{Binder, Declared, Node, Set, Span};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::model::{Domain, Heading, Value};
use std::rc::Rc;

/// More than any model has; each one lengthens every name.
const MOST_INDICES: usize = 32;

/// What a variable may take.
pub(super) struct Values {
    pub domain: Domain,
    pub set: Option<SetId>,
    pub is_clock: bool,
}

/// The indices that one pair of brackets gives.
struct Axis {
    keys: Keys,
    title: String,
}

impl<'a> Expander<'a, '_, '_> {
    /// Declares a name that stands for any number.
    pub fn declare_number(&mut self, name: &'a str) -> Result<()> {
        let term = self.add_variable(
            name.into(),
            &Values { domain: Domain::range(-1, 1)?, set: None, is_clock: false },
            name,
        )?;
        self.names.declare(name, term, Role::Variable)
    }

    pub(super) fn declare_variables(&mut self, declared: &[Declared<'a>], set: &Set<'a>) -> Result<()> {
        let values = self.values(set)?;
        declared.iter().try_for_each(|declared| self.declare(declared, &values))
    }

    fn add_variable(&mut self, name: String, Values { domain, set, .. }: &Values, place: &str) -> Result<Item> {
        Ok(Term { set: *set, ..Term::variable(self.loader.add_variable(name, domain.clone()).at(place)?, domain) }
            .into())
    }

    pub(super) fn declare(&mut self, Declared { name, brackets }: &Declared<'a>, values: &Values) -> Result<()> {
        let is_in_loop = !self.bindings.is_empty();
        if is_in_loop && brackets.is_empty() || brackets.len() > MOST_INDICES {
            let shown = excerpt(name);
            fail!(
                name,
                "a loop declares the cells of an array, as in {shown}[i]; an array has 1 to {MOST_INDICES} dimensions"
            );
        }
        let (mut axes, mut count) = (Vec::new(), 1u64);
        for span in brackets {
            let axis = self.axis(span, is_in_loop, count, name)?;
            count = count.saturating_mul(axis.keys.values().len().max(1) as u64);
            axes.push(axis);
        }
        if !is_in_loop || self.names.role(name) != Some(Role::Cells) {
            self.names.check_new(name)?;
            if values.is_clock || axes.iter().any(|axis| !axis.title.is_empty()) {
                let heading =
                    Heading { titles: axes.iter().map(|axis| axis.title.clone()).collect(), is_clock: values.is_clock };
                self.loader.builder.annotations().headings.insert((*name).into(), heading);
            }
            let array =
                if axes.is_empty() { self.add_variable((*name).into(), values, name)? } else { List::new().into() };
            self.names.declare(name, array, if is_in_loop { Role::Cells } else { Role::Variable })?;
        }
        self.loader.take_room(if is_in_loop || axes.is_empty() { 0 } else { count }, 16).at(name)?;
        self.loader.check_room(count, 2 * name.len() as u64).at(name)?;
        if axes.is_empty() { Ok(()) } else { self.declare_cells(name, &axes, &mut Vec::new(), values) }
    }

    /// A single value is a size, but in a loop the index of the cell. `rows` counts the cells of the axes before.
    fn axis(&mut self, span: &Span<'a>, is_in_loop: bool, rows: u64, name: &str) -> Result<Axis> {
        let (set, first, last) = match self.member(span)? {
            Member::Range(first, last) => (None, first, last),
            Member::Item(Item::List(list))
                if list.items.len() != 1 || list.keys.is_some() || Item::List(list.clone()).as_set().is_some() =>
            {
                let (item, mut terms) = (Item::List(list), Vec::new());
                let set = match item.as_set() {
                    Some(set) => set,
                    None => {
                        self.spread_item(item, span.text, &mut terms).and_then(|()| self.set_of(terms, span.text))?
                    }
                };
                (Some(set), 1, self.members(set).keys.values().len() as Value)
            }
            Member::Item(item) => {
                let term = self.single(item, span.text)?.into_value(span.text)?;
                let (value, title) =
                    (self.known(&term, span.text)?, term.set.map(|set| self.members(set).title.clone()));
                if is_in_loop {
                    return Ok(Axis { keys: Keys::of(term.sort, [value]), title: title.unwrap_or_default() });
                }
                if term.into_number(span.text).map(|_| value)? < 1 {
                    fail!(name, "an array has 1 to {MOST_INDICES} dimensions, each of size 1 or more");
                }
                (None, 0, value - 1)
            }
        };
        let count = rows.saturating_mul((last - first + 1).max(0) as u64);
        self.loader.check_variables(count).at(name)?;
        self.spend(count, name)?;
        Ok(match set.map(|set| self.members(set)) {
            Some(members) => Axis { keys: (*members.keys).clone(), title: members.title.clone() },
            None => Axis { keys: Keys::of(Sort::Number, first..=last), title: String::new() },
        })
    }

    /// Declares the cells whose indices begin with these.
    fn declare_cells(
        &mut self,
        name: &'a str,
        axes: &[Axis],
        indices: &mut Vec<(Value, Sort)>,
        values: &Values,
    ) -> Result<()> {
        let Some((Axis { keys, .. }, inner)) = axes.split_first() else {
            let mut cell_name = name.to_owned();
            for &(index, sort) in indices.iter() {
                cell_name.extend(["[", &self.show_term(&Term::constant_of(index, sort)), "]"]);
            }
            let cell = self.add_variable(cell_name, values, name)?;
            if !self.names.get_mut(name).is_some_and(|array| insert(array, indices, cell)) {
                fail!(
                    name,
                    "the cells of {} need equally many indices, each always a name or always a number",
                    excerpt(name)
                );
            }
            return Ok(());
        };
        for &index in keys.values() {
            indices.push((index, keys.sort));
            self.declare_cells(name, inner, indices, values)?;
            indices.pop();
        }
        Ok(())
    }

    fn values(&mut self, set: &Set<'a>) -> Result<Values> {
        let (mut ranges, mut terms) = (Vec::new(), Vec::new());
        for span in &set.members {
            self.declare_symbol(set, span)?;
            let known = terms.len();
            match self.member(span)? {
                Member::Range(first, last) => ranges.extend((first <= last).then_some((first, last))),
                Member::Item(item) => {
                    self.spend(item.extent().size.into(), span.text)?;
                    self.spread_item(item, span.text, &mut terms)?
                }
            }
            for (term, text) in &terms[known..] {
                let value = self.known(term, text)?;
                ranges.extend((term.sort != Sort::Symbol).then_some((value, value)));
            }
            if !ranges.is_empty()
                && let Some((name, _)) =
                    terms.first().into_iter().chain(&terms[known..]).find(|it| it.0.sort == Sort::Symbol)
            {
                return Err(name.fault("a set holds numbers or symbols, but not both".into(), span.text));
            }
        }
        if ranges.is_empty()
            && terms.is_empty()
            && let Some(table) = self.tables.all.iter().find(|it| it.sheet.lines.is_empty())
        {
            fail!(set.text, "the domain has no values; {} has no rows", table.sheet.file);
        }
        let own_set = common_set(terms.iter().map(|it| &it.0)).filter(|_| ranges.len() <= terms.len());
        let is_clock = terms.first().is_some_and(|(term, _)| term.sort == Sort::Clock);
        if !ranges.is_empty() || terms.is_empty() {
            return Ok(Values { domain: self.loader.domain_of_ranges(ranges).at(set.text)?, set: own_set, is_clock });
        }
        let domain = Domain::symbols(terms.iter().filter_map(|(term, _)| term.constant())).at(set.text)?;
        Ok(Values { domain, set: Some(own_set.map_or_else(|| self.set_of(terms, set.text), Ok)?), is_clock })
    }

    pub(super) fn unknown_symbol(&self, name: &str) -> Fault {
        Fault::unknown("symbol", name, &mut self.names.all().filter(|name| self.names.role(name) == Some(Role::Symbol)))
    }

    /// `let d[a in places][b in places] = …`.
    pub(super) fn formula(&mut self, body: &Node<'a>, binders: &[Binder<'a>], text: &str) -> Result<Item> {
        self.forecast_list(binders, text, &mut |this| this.item(body))?;
        self.tabulate(body, binders)
    }

    fn tabulate(&mut self, body: &Node<'a>, binders: &[Binder<'a>]) -> Result<Item> {
        let Some((binder, inner)) = binders.split_first() else { return self.item(body) };
        let (mut list, text) = (List::new(), binder.set.text);
        self.walk(std::slice::from_ref(binder), &mut |this| {
            let index = this.bindings.last().map_or(List::new().into(), |(_, index)| index.clone());
            let index = this.single(index, text)?.into_value(text)?;
            let (held, mut item) = (this.held, this.tabulate(body, inner)?);
            this.hold(held, &item, body.text)?;
            // Rows with equal indices share them.
            if let (Item::List(row), Some(Item::List(last))) = (&mut item, list.items.last())
                && let Some(row) = Rc::get_mut(row).filter(|row| row.keys == last.keys)
            {
                row.keys = last.keys.clone();
            }
            if !list.insert(this.known(&index, text)?, index.sort, item) {
                fail!(text, "the indices of a table must differ, and be all names or all numbers");
            }
            Ok(())
        })?;
        Ok(list.into())
    }

    /// `let need[days] = [3, 3, 2]`.
    pub(super) fn with_indices(&mut self, node: &Node<'a>, brackets: &[Span<'a>]) -> Result<Item> {
        let axes = brackets.iter().map(|span| Ok(Rc::new(self.axis(span, false, 1, span.text)?.keys)));
        let (axes, item) = (axes.collect::<Result<Vec<_>>>()?, self.item(node)?);
        self.spend(item.extent().size.into(), node.text)?;
        indexed_by(&item, &axes, node.text)
    }
}

fn indexed_by(item: &Item, axes: &[Rc<Keys>], text: &str) -> Result<Item> {
    let Some((keys, inner)) = axes.split_first() else { return Ok(item.clone()) };
    let (mut indexed, count) = (List::with_keys(Some(keys.clone())), keys.values().len());
    match item {
        Item::List(list) if list.items.len() == count => {
            list.items.iter().try_for_each(|item| indexed_by(item, inner, text).map(|item| indexed.push(item)))?
        }
        _ => fail!(text, "expected a list of {count} items, one for each index"),
    }
    Ok(indexed.into())
}

/// Adds a cell to an array, and any row that it needs. False if its indices do not fit those of the others.
fn insert(array: &mut Item, indices: &[(Value, Sort)], cell: Item) -> bool {
    let (Item::List(list), Some((&(index, sort), inner))) = (array, indices.split_first()) else { return false };
    let list = Rc::make_mut(list);
    let known = list.position(index, sort);
    if inner.is_empty() {
        return known.is_none() && list.insert(index, sort, cell);
    }
    if known.is_none() && !list.insert(index, sort, List::new().into()) {
        return false;
    }
    list.extent.size += 1;
    list.extent.height = list.extent.height.max(indices.len() as u32);
    let row = known.unwrap_or(list.items.len() - 1);
    insert(&mut list.items[row], inner, cell)
}
