//! Cells and slices of arrays and tables, and look-ups by a variable.

use super::Expander;
use super::operators::numeric_sort;
use super::sets::{Member, common_set};
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::syntax::{Node, Span};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::{structure, suggest};
use crate::model::{Expr, Op, Value};

const UNEVEN_ROWS: &str = "a variable can only choose between rows of one length";

/// What one pair of brackets selects.
pub(super) enum Pick {
    All,
    Range(Value, Value),
    At(Term),
    /// An index that the solver chooses.
    By(Term),
}

/// The expression in hand, for messages.
#[derive(Clone, Copy)]
struct Place<'a> {
    name: &'a str,
    text: &'a str,
    indices: usize,
}

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn indexed(&mut self, base: &Node<'a>, spans: &[Option<Span<'a>>], text: &'a str) -> Result<Item> {
        // A list that has a name is not copied, and so takes no more room.
        let named = self.look_up(base.text).filter(|item| matches!(item, Item::List(_))).cloned();
        let (held, list) = (self.held, named.map_or_else(|| self.item(base), Ok)?);
        if !matches!(list, Item::List(_)) {
            fail!(base.text, "{} is not an array", excerpt(base.text));
        }
        self.held = held;
        let mut picks = Vec::with_capacity(spans.len());
        for span in spans {
            picks.push(span.as_ref().map_or(Ok(Pick::All), |span| self.pick(span))?);
        }
        if self.counts_from_one(&list, &picks) {
            self.notices.index_from_one.get_or_insert(text);
        }
        let list = match list.as_set() {
            Some(set) => self.set_for_indexing(list, set, &picks, text)?,
            None => list,
        };
        self.pick_from(&list, &picks, base.text, text)
    }

    /// `name` is the list's, for messages.
    pub(super) fn pick_from(&mut self, list: &Item, picks: &[Pick], name: &str, text: &str) -> Result<Item> {
        self.select(list, picks, Place { name, text, indices: picks.len() })
    }

    /// Whether a variable among the indices cannot pick the first item of its list, and ends just past the last.
    fn counts_from_one(&self, item: &Item, picks: &[Pick]) -> bool {
        let (Item::List(list), Some((pick, rest))) = (item, picks.split_first()) else { return false };
        let mut row = 0;
        match pick {
            _ if list.keys.is_some() || list.kind != ListKind::Plain => return false,
            Pick::By(Term { expr: Expr::Var(id), .. }) => {
                let domain = self.loader.domain(*id);
                if domain.first() >= 1 && domain.last() == list.items.len() as Value {
                    return true;
                }
            }
            Pick::At(index) => row = index.constant().unwrap_or(0) as usize,
            _ => {}
        }
        list.items.get(row).is_some_and(|row| self.counts_from_one(row, rest))
    }

    fn pick(&mut self, span: &Span<'a>) -> Result<Pick> {
        Ok(match self.member(span)? {
            Member::Range(first, last) => Pick::Range(first, last),
            Member::Item(item) => {
                let index = self.single(item, span.text)?.into_value(span.text)?;
                if index.constant().is_some() { Pick::At(index) } else { Pick::By(index) }
            }
        })
    }

    fn select(&mut self, item: &Item, picks: &[Pick], place: Place) -> Result<Item> {
        let Place { name, text, indices } = place;
        let Some((pick, rest)) = picks.split_first() else {
            self.spend(item.copy_steps(), text)?;
            return Ok(self.as_named(item.clone(), name));
        };
        let Item::List(list) = item else {
            let wanted = indices - picks.len();
            let word = if wanted == 1 { "index" } else { "indices" };
            fail!(text, "{} takes {wanted} {word}, not {indices}", excerpt(name))
        };
        if let Pick::By(_) = pick
            && let Some(positions) = self.positions(list, picks, place)?
            && let Some(term) = self.look_up_constant(list, &positions, text)?
        {
            return Ok(self.as_named(term.into(), name));
        }
        let (keys, items): (_, Vec<_>) = match *pick {
            Pick::At(ref index) => return self.select(&list.items[self.find(list, index, place)?], rest, place),
            Pick::Range(first, last) => {
                if first <= last {
                    self.find(list, &Term::number(first), place).and(self.find(list, &Term::number(last), place))?;
                }
                let found = (first..=last).map(|index| Ok(&list.items[self.find(list, &Term::number(index), place)?]));
                (None, found.collect::<Result<_>>()?)
            }
            Pick::All | Pick::By(_) => (list.keys.clone(), list.items.iter().collect()),
        };
        let (held, mut selected) = (self.held, List::with_keys(keys));
        for item in items {
            selected.push(self.select(item, rest, place)?);
            self.loader.expect_terms(held + u64::from(selected.extent.size), 1).at(text)?;
        }
        let Pick::By(index) = pick else { return Ok(selected.into()) };
        let position = self.variable_position(list, index, place)?;
        self.choose(selected.items, &position, rest.iter().any(|pick| matches!(pick, Pick::By(_))), text)
    }

    /// The position of the item at a constant index.
    fn find(&self, list: &List, index: &Term, place: Place) -> Result<usize> {
        let other_sort = if index.sort == Sort::Symbol { Sort::Number } else { Sort::Symbol };
        let respelled = || list.position(self.respelled(index).filter(|_| list.keys.is_some())?, other_sort);
        let found = index.constant().and_then(|value| list.position(value, index.sort)).or_else(respelled);
        found.ok_or_else(|| self.no_such_index(list, index, place))
    }

    fn no_such_index(&self, list: &List, index: &Term, Place { name, text, .. }: Place) -> Fault {
        let (name, shown, last) = (excerpt(name), excerpt(&self.show_term(index)), list.items.len() as Value - 1);
        let hint = match list.keys.as_deref().map(|keys| (keys, keys.start())) {
            _ if last < 0 => "it is empty".into(),
            None if index.sort == Sort::Symbol => {
                format!("it counts from 0, unless it is declared as {name}[a in names]")
            }
            None => format!("it goes from 0 to {last}"),
            Some((keys, Some(first))) if keys.sort == Sort::Number => {
                format!("it goes from {first} to {}", first + last)
            }
            Some((keys, _)) => {
                let known =
                    Vec::from_iter(keys.values().iter().map(|&it| self.show_term(&Term::constant_of(it, keys.sort))));
                match suggest::closest(&shown, &mut known.iter().map(String::as_str)) {
                    Some(best) => format!("did you mean {best}?"),
                    None => format!("its indices are {}", excerpt(&known.join(", "))),
                }
            }
        };
        Fault::syntax(format!("{name} has no index {shown}; {hint}")).at(text)
    }

    fn variable_position(&mut self, list: &List, index: &Term, place: Place) -> Result<Term> {
        match &list.keys {
            Some(keys) if keys.takes(index.sort) => self.position_among(index, keys, place.text),
            None if index.sort != Sort::Symbol => Ok(index.clone()),
            _ => Err(self.no_such_index(list, index, place)),
        }
    }

    /// The indices as positions, going by the first row. `None` for a slice, or an index that this row lacks.
    fn positions(&mut self, list: &List, picks: &[Pick], place: Place) -> Result<Option<Vec<Term>>> {
        let (mut positions, mut next) = (Vec::with_capacity(picks.len()), Some(list));
        for pick in picks {
            let Some(list) = next else { return Ok(None) };
            let (position, row) = match pick {
                Pick::At(index) if let Ok(row) = self.find(list, index, place) => (Term::number(row as Value), row),
                Pick::By(index) => (self.variable_position(list, index, place)?, 0),
                _ => return Ok(None),
            };
            positions.push(position);
            next = if let Some(Item::List(row)) = list.items.get(row) { Some(row) } else { None };
        }
        Ok(Some(positions))
    }

    /// The item at `index`. If the items are lists, it is a list of such choices. `is_nested` says that they are choices.
    fn choose(&mut self, items: Vec<Item>, index: &Term, is_nested: bool, text: &str) -> Result<Item> {
        self.spend(u64::from(index.extent.size) + items.len() as u64, text)?;
        let Some(first) = items.first() else { fail!(text, "`{}` chooses from an empty list", excerpt(text)) };
        if let Item::List(first) = first {
            let mut chosen = List::with_keys(first.keys.clone());
            for column in 0..first.items.len() {
                let cell = |item: &Item| match item {
                    Item::List(row) if row.items.len() == first.items.len() && row.keys == first.keys => {
                        Ok(row.items[column].clone())
                    }
                    _ => fail!(text, "{UNEVEN_ROWS}"),
                };
                chosen.push(self.choose(items.iter().map(cell).collect::<Result<_>>()?, index, is_nested, text)?);
                self.loader.expect_terms(self.held + u64::from(chosen.extent.size), 1).at(text)?;
            }
            return Ok(chosen.into());
        }
        let terms = items.into_iter().map(|item| self.single(item, text)).collect::<Result<Vec<_>>>()?;
        // A word among decimals is the fault to name, and not their fractions.
        common_sort(&terms, text)?;
        let terms = terms.into_iter().map(|term| term.into_whole(text)).collect::<Result<Vec<_>>>()?;
        let (sort, set) = (common_sort(&terms, text)?, common_set(&terms));
        let term = if is_nested {
            Term::new(self.flat_choice(terms, index, text)?, sort)
        } else if let Some(values) = terms.iter().map(Term::constant).collect() {
            Term::new(Expr::Lookup(Box::new(index.expr.clone()), self.loader.constants(values).at(text)?), sort)
        } else {
            Term::apply(Op::Element, [index.clone()].into_iter().chain(terms), sort)
        };
        Ok(Term { set, ..term }.into())
    }

    /// One choice among all the cells of a matrix, from choices within each row by the same column.
    fn flat_choice(&mut self, rows: Vec<Term>, row: &Term, text: &str) -> Result<Expr> {
        let (mut first, mut cells) = (None, Vec::new());
        for term in rows {
            let choice =
                if let Expr::Lookup(column, table) = term.expr { table.written_out(*column) } else { term.expr };
            let Some((column, items)) = choice.operands().split_first() else { fail!(text, "{UNEVEN_ROWS}") };
            let shape = (column.clone(), items.len());
            if *first.get_or_insert_with(|| shape.clone()) != shape {
                fail!(text, "{UNEVEN_ROWS}");
            }
            self.spend(items.len() as u64, text)?;
            self.loader.expect_terms(self.held + (cells.len() + items.len()) as u64, 1).at(text)?;
            cells.extend_from_slice(items);
        }
        let Some((column, width)) = first else { fail!(text, "{UNEVEN_ROWS}") };
        let position = structure::cell_position(row.expr.clone(), column, width, self.loader.builder.variables());
        Ok(Expr::apply(Op::Element, [position].into_iter().chain(cells)))
    }
}

/// The sort of whichever of the terms is chosen.
pub(super) fn common_sort(terms: &[Term], text: &str) -> Result<Sort> {
    let all = |sort| terms.iter().all(|term| term.sort == sort);
    Ok(match terms.iter().map(|term| term.sort).find(|sort| matches!(sort, Sort::Symbol | Sort::Event)) {
        Some(Sort::Event) => {
            fail!(text, "a variable cannot choose an event; let it choose between their start(…) times")
        }
        Some(_) if !all(Sort::Symbol) => {
            let cell = terms.iter().find(|term| term.sort == Sort::Symbol).map_or(0, |term| term.cell);
            return Err(Fault::syntax(format!("`{}` chooses between symbols and numbers", excerpt(text)))
                .at(text)
                .about_cell(cell));
        }
        Some(symbol) => symbol,
        None if all(Sort::Truth) => Sort::Truth,
        None => numeric_sort(terms),
    })
}
