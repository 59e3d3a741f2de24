//! Look-ups by a variable in a table of constants, which is stored once however many of them there are.

use super::Expander;
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::keys::Keys;
use crate::formats::error::{At, Result};
use crate::formats::structure;
use crate::model::{Expr, Table, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;

/// The cells of a list that some fixed indices leave, row by row.
#[derive(Clone)]
struct Cells {
    table: Arc<Table>,
    /// One of them, with the sort and the set that all have.
    sample: Term,
    /// How many values each variable index can take.
    lengths: Vec<usize>,
}

/// By a list's address and the fixed indices. Holding the list keeps its address unique.
#[derive(Default)]
pub(super) struct Lookups(FxHashMap<(usize, Vec<Option<Value>>), Known>);

type Known = (Rc<List>, Option<Cells>);

impl Expander<'_, '_, '_> {
    /// The cell at these indices, of which the first is a variable, if all that they reach are constants of one sort.
    pub(super) fn look_up_constant(&mut self, list: &Rc<List>, indices: &[Term], text: &str) -> Result<Option<Term>> {
        let key = (Rc::as_ptr(list).addr(), indices.iter().map(Term::constant).collect::<Vec<_>>());
        let cells = match self.lookups.0.get(&key) {
            Some((_, known)) => known.clone(),
            None => {
                let cells = self.cells(list, &key.1, text)?;
                // A list that has no name, but for the one in hand, is not met again.
                if Rc::strong_count(list) > 1 {
                    self.lookups.0.insert(key, (list.clone(), cells.clone()));
                }
                cells
            }
        };
        let Some(Cells { table, sample, lengths }) = cells else { return Ok(None) };
        let mut chosen = indices.iter().filter(|index| index.constant().is_none()).map(|index| index.expr.clone());
        let Some(first) = chosen.next() else { return Ok(None) };
        let position = chosen.zip(&lengths[1..]).fold(first, |row, (column, &width)| {
            structure::cell_position(row, column, width, self.loader.builder.variables())
        });
        let term = Term {
            set: sample.set,
            cell: sample.cell,
            ..Term::new(Expr::Lookup(Box::new(position), table), sample.sort)
        };
        self.spend(term.extent.size.into(), text).map(|()| Some(term))
    }

    fn cells(&mut self, list: &List, fixed: &[Option<Value>], text: &str) -> Result<Option<Cells>> {
        let mut found = Gathered::default();
        let is_regular = found.add_list(list, fixed, 0).is_some();
        self.spend(found.values.len() as u64, text)?;
        let Some(sample) = found.sample.filter(|_| is_regular) else { return Ok(None) };
        Ok(Some(Cells { table: self.loader.constants(found.values).at(text)?, sample, lengths: found.lengths }))
    }
}

#[derive(Default)]
struct Gathered {
    values: Vec<Value>,
    sample: Option<Term>,
    /// The indices of the lists at each level, from the innermost.
    keys: Vec<Option<Option<Rc<Keys>>>>,
    lengths: Vec<usize>,
}

impl Gathered {
    /// `depth` counts the variable indices so far.
    fn add_list(&mut self, list: &List, fixed: &[Option<Value>], depth: usize) -> Option<()> {
        let (index, rest) = fixed.split_first()?;
        self.keys.resize(self.keys.len().max(fixed.len()), None);
        (*self.keys[rest.len()].get_or_insert_with(|| list.keys.clone()) == list.keys).then_some(())?;
        if let Some(index) = index {
            return self.add(list.items.get(usize::try_from(*index).ok()?)?, rest, depth);
        }
        if depth == self.lengths.len() {
            self.lengths.push(list.items.len());
        }
        (self.lengths[depth] == list.items.len()).then_some(())?;
        list.items.iter().try_for_each(|item| self.add(item, rest, depth + 1))
    }

    fn add(&mut self, item: &Item, fixed: &[Option<Value>], depth: usize) -> Option<()> {
        match item {
            Item::List(list) => self.add_list(list, fixed, depth),
            Item::Term(term) if fixed.is_empty() => self.add_constant(term),
            _ => None,
        }
    }

    /// Whole numbers beside decimals become decimals.
    fn add_constant(&mut self, term: &Term) -> Option<()> {
        let bits = |term: &Term| if let Expr::Const(bits) = term.expr { Some(bits) } else { None };
        let decimal = |whole: Value| bits(&Term::decimal(whole as f64));
        let (sample, mut value) = (self.sample.get_or_insert_with(|| term.clone()), bits(term)?);
        match (sample.sort, term.sort) {
            (Sort::Decimal, Sort::Number | Sort::Truth) => value = decimal(value)?,
            (Sort::Number | Sort::Truth, Sort::Decimal) => {
                self.values = self.values.iter().copied().map(decimal).collect::<Option<_>>()?;
                *sample = term.clone();
            }
            (Sort::Number | Sort::Truth, Sort::Number) => sample.sort = Sort::Number,
            (Sort::Number, Sort::Truth) => {}
            (one, other) => (one == other).then_some(())?,
        }
        sample.set = sample.set.filter(|_| sample.set == term.set);
        self.values.push(value);
        Some(())
    }
}
