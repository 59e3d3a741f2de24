//! Where a name or a number stands in a set or among an array's indices, also when a variable chooses it.

use super::Expander;
use crate::decompose::terms::{binary, equals, shifted};
use crate::formats::atoll::items::{Sort, Term};
use crate::formats::atoll::keys::Keys;
use crate::formats::error::{At, Result, excerpt, fail};
use crate::model::{Expr, Op, Value};
use std::rc::Rc;

/// Positions are looked up in a table with a cell for each value in the keys' range, if that has at most so many cells
/// for each key, or is small anyway.
const CELLS_PER_KEY: Value = 16;
const SMALL_TABLE: Value = 1 << 12;

impl Expander<'_, '_, '_> {
    /// The term's position among the keys, from 0. For a value that is none of them, it is no position of a list.
    pub(super) fn position_among(&mut self, term: &Term, keys: &Keys, text: &str) -> Result<Term> {
        if let Some(value) = term.constant() {
            return Ok(Term::number(keys.position(value).map_or(-1, |position| position as Value)));
        }
        self.needs_wording = true;
        if let Some(start) = keys.start() {
            return Ok(Term::new(shifted(term.expr.clone(), -start), Sort::Number));
        }
        let values = keys.values();
        let (least, most) = (values.iter().min().copied().unwrap_or(0), values.iter().max().copied().unwrap_or(0));
        let expr = if most - least <= SMALL_TABLE + CELLS_PER_KEY * values.len() as Value {
            self.spend((most - least) as u64, text)?;
            let mut positions = vec![-1; (most - least + 1) as usize];
            values.iter().zip(0..).for_each(|(value, position)| positions[(value - least) as usize] = position);
            Expr::Lookup(Box::new(shifted(term.expr.clone(), -least)), self.loader.constants(positions).at(text)?)
        } else {
            let size = u64::from(term.extent.size) + 4;
            self.loader.expect_terms(values.len() as u64, size).at(text)?;
            self.spend(values.len() as u64 * size, text)?;
            let hit = |(&value, number)| binary(Op::Mul, Expr::Const(number), equals(&term.expr, value));
            Expr::apply(Op::Add, values.iter().zip(1..).map(hit).chain([Expr::Const(-1)]))
        };
        Ok(Term::new(expr, Sort::Number))
    }

    /// The values that a name can take, if they can be told.
    pub(super) fn possible_values(&self, term: &Term) -> Option<Vec<Value>> {
        match (&term.expr, term.set) {
            (Expr::Const(value), _) => Some(vec![*value]),
            (Expr::Var(id), _) if term.sort == Sort::Symbol => Some(self.loader.domain(*id).iter().collect()),
            (Expr::Lookup(_, table), _) => Some(table.values().to_vec()),
            (_, set) => Some(self.members(set?).keys.values().to_vec()),
        }
    }

    /// The order of names: that of a set which one of them is from, or else of the first set that has them all.
    pub(super) fn order_of(&mut self, terms: &[&Term], text: &str) -> Result<Rc<Keys>> {
        if let Some(set) = super::sets::common_set(terms.iter().copied()) {
            return Ok(self.members(set).keys.clone());
        }
        let values =
            terms.iter().map(|term| self.possible_values(term)).collect::<Option<Vec<_>>>().map(|it| it.concat());
        self.spend((values.as_ref().map_or(0, Vec::len) + self.sets.len()) as u64, text)?;
        let has_all = |keys: &&Rc<Keys>| {
            keys.takes(terms[0].sort)
                && values.as_ref().is_some_and(|it| it.iter().all(|&it| keys.position(it).is_some()))
        };
        let own = terms.iter().filter_map(|term| term.set).map(|set| self.members(set));
        match own.chain(&self.sets).map(|members| &members.keys).find(has_all) {
            Some(keys) => Ok(keys.clone()),
            None => {
                let message = format!("`{}` needs an order, but no set has all of its names", excerpt(text));
                Err(terms.iter().max_by_key(|term| term.cell).unwrap_or(&terms[0]).fault(message, text))
            }
        }
    }

    /// `position(x)`.
    pub(super) fn position_in_own_set(&mut self, term: Term, text: &str) -> Result<Term> {
        if term.sort != Sort::Symbol && term.set.is_none() {
            fail!(text, "`{}` is from no set, so it has no position", excerpt(text));
        }
        let keys = self.order_of(&[&term], text)?;
        self.position_among(&term, &keys, text)
    }
}
