//! Cells and slices of arrays and tables, and look-ups by a variable.

use super::Expander;
use super::operators::numeric_sort;
use super::sets::Member;
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::syntax::{Node, Span};
use crate::formats::error::{At, Result, excerpt, fail};
use crate::formats::structure;
use crate::model::{Expr, Op, Value};

const UNEVEN_ROWS: &str = "a variable can only choose between rows of one length";

/// What one pair of brackets selects.
enum Pick {
    All,
    Range(Value, Value),
    At(Value),
    /// An index that the solver chooses.
    By(Term),
}

impl Pick {
    fn index(&self) -> Option<Term> {
        match self {
            Pick::All | Pick::Range(..) => None,
            Pick::At(index) => Some(Term::number(*index)),
            Pick::By(index) => Some(index.clone()),
        }
    }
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
        self.select(&list, &picks, Place { name: base.text, text, indices: picks.len() })
    }

    /// Whether a variable among the indices cannot pick the first item of its list, and ends just past the last.
    fn counts_from_one(&self, item: &Item, picks: &[Pick]) -> bool {
        let (Item::List(list), Some((pick, rest))) = (item, picks.split_first()) else { return false };
        let mut row = 0;
        match pick {
            Pick::By(Term { expr: Expr::Var(id), .. }) => {
                let domain = self.loader.domain(*id);
                if domain.first() >= 1 && domain.last() == list.items.len() as Value {
                    return true;
                }
            }
            Pick::At(index) => row = *index as usize,
            _ => {}
        }
        list.items.get(row).is_some_and(|row| self.counts_from_one(row, rest))
    }

    fn pick(&mut self, span: &Span<'a>) -> Result<Pick> {
        Ok(match self.member(span)? {
            Member::Range(first, last) => Pick::Range(first, last),
            Member::Item(item) => {
                let index = self.single(item, span.text)?.into_number(span.text)?;
                index.constant().map_or(Pick::By(index), Pick::At)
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
        if let (Pick::By(_), Some(indices)) = (pick, picks.iter().map(Pick::index).collect::<Option<Vec<_>>>())
            && let Some(term) = self.look_up_constant(list, &indices, text)?
        {
            return Ok(self.as_named(term.into(), name));
        }
        let greatest = list.items.len() as Value - 1;
        let check = |index: Value| match (0..=greatest).contains(&index) {
            true => Ok(index as usize),
            false if greatest < 0 => fail!(text, "{} has no index {index}; it is empty", excerpt(name)),
            false => fail!(text, "{} has no index {index}; it goes from 0 to {greatest}", excerpt(name)),
        };
        let items = match *pick {
            Pick::At(index) => return self.select(&list.items[check(index)?], rest, place),
            Pick::Range(first, last) if last < first => &[],
            Pick::Range(first, last) => &list.items[check(first)?..=check(last)?],
            Pick::All | Pick::By(_) => &list.items[..],
        };
        let (held, mut selected) = (self.held, List::new());
        for item in items {
            selected.push(self.select(item, rest, place)?);
            self.loader.expect_terms(held + u64::from(selected.extent.size), 1).at(text)?;
        }
        let Pick::By(index) = pick else { return Ok(selected.into()) };
        self.choose(selected.items, index, rest.iter().any(|pick| matches!(pick, Pick::By(_))), text)
    }

    /// The item at `index`. If the items are lists, it is a list of such choices. `is_nested` says that they are choices.
    fn choose(&mut self, items: Vec<Item>, index: &Term, is_nested: bool, text: &str) -> Result<Item> {
        self.spend(u64::from(index.extent.size) + items.len() as u64, text)?;
        let Some(first) = items.first() else { fail!(text, "`{}` chooses from an empty list", excerpt(text)) };
        if let Item::List(first) = first {
            let mut chosen = List::new();
            for column in 0..first.items.len() {
                let cell = |item: &Item| match item {
                    Item::List(row) if row.items.len() == first.items.len() => Ok(row.items[column].clone()),
                    _ => fail!(text, "{UNEVEN_ROWS}"),
                };
                chosen.push(self.choose(items.iter().map(cell).collect::<Result<_>>()?, index, is_nested, text)?);
                self.loader.expect_terms(self.held + u64::from(chosen.extent.size), 1).at(text)?;
            }
            return Ok(chosen.into());
        }
        let terms = items.into_iter().map(|item| self.single(item, text)).collect::<Result<Vec<_>>>()?;
        let sort = common_sort(&terms, text)?;
        if is_nested {
            return Ok(Term::new(self.flat_choice(terms, index, text)?, sort).into());
        }
        if let Some(values) = terms.iter().map(Term::constant).collect() {
            let table = self.loader.constants(values).at(text)?;
            return Ok(Term::new(Expr::Lookup(Box::new(index.expr.clone()), table), sort).into());
        }
        Ok(Term::apply(Op::Element, [index.clone()].into_iter().chain(terms), sort).into())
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
        Some(_) if !all(Sort::Symbol) => fail!(text, "`{}` chooses between symbols and numbers", excerpt(text)),
        Some(symbol) => symbol,
        None if all(Sort::Truth) => Sort::Truth,
        None => numeric_sort(terms),
    })
}
