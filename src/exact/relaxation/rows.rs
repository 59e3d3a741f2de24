//! Linear inequalities with whole coefficients. Each variable counts from its first lower bound.

use crate::model::Value;
use rustc_hash::FxHashMap;

/// No coefficient or sum of a row goes past this, so that floats hold it exactly and a sum of rows fits 64 bits.
pub const LARGEST: i128 = 1 << 48;
/// Rows past so many terms in all are left out, which only weakens the relaxation.
const MOST_TERMS: usize = 600_000;

/// Variables with their coefficients.
pub type Terms = Vec<(Value, Value)>;

/// `low ≤ terms ≤ high`, with each variable once, ascending, and no divisor common to all coefficients.
pub struct Row {
    pub terms: Terms,
    pub low: Value,
    pub high: Value,
}

pub struct Rows {
    /// By variable: its greatest value.
    pub widths: Vec<Value>,
    pub rows: Vec<Row>,
    /// The terms of all rows that were offered.
    pub offered: usize,
    places: FxHashMap<Terms, usize>,
    kept: usize,
}

impl Rows {
    pub fn new(widths: Vec<Value>) -> Self {
        Self { widths, rows: Vec::new(), offered: 0, places: FxHashMap::default(), kept: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.kept >= MOST_TERMS
    }

    /// The least and the greatest sum of the terms. `None` if they are too large.
    pub fn range(&self, terms: &[(Value, Value)]) -> Option<(Value, Value)> {
        let (mut least, mut most) = (0, 0);
        for &(variable, coefficient) in terms {
            let span = i128::from(coefficient) * i128::from(self.widths[variable as usize]);
            (least, most) = (least + span.min(0), most + span.max(0));
            (most - least <= LARGEST).then_some(())?;
        }
        Some((least as Value, most as Value))
    }

    /// Rows with the same terms become one, so two opposite inequalities make an equation.
    pub fn add(&mut self, terms: Terms, mut low: i128, mut high: i128) -> Option<()> {
        self.offered += terms.len();
        self.range(&terms).filter(|_| !self.is_full())?;
        let mut terms = merged(terms);
        let divisor = terms.iter().fold(0, |divisor, term| greatest_common_divisor(divisor, term.1.abs()));
        let sign = terms.first()?.1.signum();
        if sign < 0 {
            (low, high) = (-high, -low);
        }
        terms.iter_mut().for_each(|term| term.1 /= sign * divisor);
        let (least, most) = self.range(&terms)?;
        let within = |limit: i128| limit.clamp(least.into(), most.into()) as Value;
        let (low, high) = (within(-(-low).div_euclid(divisor.into())), within(high.div_euclid(divisor.into())));
        ((low, high) != (least, most)).then_some(())?;
        if let Some(&place) = self.places.get(&terms) {
            let row = &mut self.rows[place];
            (row.low, row.high) = (row.low.max(low), row.high.min(high));
        } else {
            self.kept += terms.len();
            self.places.insert(terms.clone(), self.rows.len());
            self.rows.push(Row { terms, low, high });
        }
        Some(())
    }
}

/// With one term for each variable, ascending, and none that is 0.
pub fn merged(mut terms: Terms) -> Terms {
    terms.sort_unstable();
    let sums = terms.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|term| term.1).sum()));
    sums.filter(|term| term.1 != 0).collect()
}

fn greatest_common_divisor(a: Value, b: Value) -> Value {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
