//! Names or numbers in an order of their own: the members of a set, and the indices of an array.

use crate::model::Value;
use rustc_hash::FxHashMap;
use std::num::NonZeroU32;

/// What a term stands for. A truth also serves as the number 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    /// A number of minutes, from a clock time.
    Clock,
    Truth,
    /// The bits of a float, as a constant or in the table of a look-up. It must be made whole to enter the model.
    Decimal,
    Symbol,
    Event,
}

/// The number of a set, from 1.
pub(super) type SetId = NonZeroU32;

#[derive(Clone)]
pub(super) struct Keys {
    /// `Symbol`, `Clock` or `Number`.
    pub sort: Sort,
    values: Vec<Value>,
    /// Empty while each value is one more than the last.
    positions: FxHashMap<Value, u32>,
}

impl PartialEq for Keys {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.sort == other.sort && self.values == other.values
    }
}

impl Keys {
    /// A value that is repeated counts once.
    pub fn of(sort: Sort, values: impl IntoIterator<Item = Value>) -> Self {
        let sort = if sort == Sort::Truth { Sort::Number } else { sort };
        let mut keys = Self { sort, values: Vec::new(), positions: FxHashMap::default() };
        values.into_iter().for_each(|value| _ = keys.push(value));
        keys
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Whether a term of this sort can be one of them.
    pub fn takes(&self, sort: Sort) -> bool {
        self.values.is_empty() || (self.sort == Sort::Symbol) == (sort == Sort::Symbol)
    }

    /// The first value, if each of the others is one more than the last.
    pub fn start(&self) -> Option<Value> {
        self.values.first().copied().filter(|_| self.positions.is_empty())
    }

    pub fn position(&self, value: Value) -> Option<usize> {
        match self.start() {
            Some(start) => usize::try_from(value.checked_sub(start)?).ok().filter(|&place| place < self.values.len()),
            None => self.positions.get(&value).map(|&position| position as usize),
        }
    }

    /// False if the value is there already.
    pub fn push(&mut self, value: Value) -> bool {
        if self.position(value).is_some() {
            return false;
        }
        let count = self.values.len();
        if self.start().is_some_and(|start| value != start + count as Value) {
            self.positions.extend(self.values.iter().copied().zip(0..));
        }
        if !self.positions.is_empty() {
            self.positions.insert(value, count as u32);
        }
        self.values.push(value);
        true
    }
}
