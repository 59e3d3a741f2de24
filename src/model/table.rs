//! Constants that many lookups share.

use super::{Expr, Interval, Op, Value};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash, Hasher};

/// The list of constants in an [`Expr::Lookup`]. Its hash and bounds are computed once.
#[derive(Debug)]
pub struct Table {
    values: Box<[Value]>,
    bounds: Interval,
    hash: u64,
}

impl Table {
    /// A table of these values. A matrix is given row by row.
    pub fn new(values: impl Into<Box<[Value]>>) -> Self {
        let values = values.into();
        let bounds = values.iter().copied().map(Interval::point).reduce(Interval::hull).unwrap_or(Interval::point(0));
        Self { hash: FxBuildHasher.hash_one(&values), values, bounds }
    }

    /// All values, in the order of their positions.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// The value at a position from 0.
    #[inline]
    pub fn get(&self, position: Value) -> Option<Value> {
        self.values.get(usize::try_from(position).ok()?).copied()
    }

    /// The least and the greatest value.
    pub(crate) fn bounds(&self) -> Interval {
        self.bounds
    }

    /// Bounds on the values at these positions, in constant time.
    pub(crate) fn bounds_at(&self, positions: Interval) -> Interval {
        self.get(positions.low).filter(|_| positions.is_point()).map_or(self.bounds, Interval::point)
    }

    /// The same lookup with every value written out as an operand.
    pub(crate) fn written_out(&self, position: Expr) -> Expr {
        Expr::apply(Op::Element, [position].into_iter().chain(self.values.iter().copied().map(Expr::Const)))
    }
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.hash == other.hash && self.values == other.values
    }
}

impl Eq for Table {}

impl Hash for Table {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}
