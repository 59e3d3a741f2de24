//! Compact-table: a bit for each row that is still possible. Rows may be sorted by a last column, the result,
//! of which only the bounds are kept, so that a wide variable needs no literal for each value.

use super::*;
use crate::kernel::bits;
use crate::model::{ANY, BitMatrix, Tuples};
use std::ops::Range;

/// In a hint, in place of a column or a value.
const NO_ROW_LEFT: Value = -1;
const LOWER_BOUND: Value = -2;
const UPPER_BOUND: Value = -3;
const UNLISTED: Value = -1;

/// A table as bits. The constraints that have the same table share it.
pub struct Masks {
    rows: usize,
    pub columns: Vec<ColumnMasks>,
    /// The result in each row, ascending; empty if there is none.
    results: Vec<Value>,
}

pub struct ColumnMasks {
    /// Ascending.
    pub values: Vec<Value>,
    pub has_stars: bool,
    /// For each value the rows that have it, and last the rows that have a star.
    rows: BitMatrix,
}

impl Masks {
    /// `None` if they would take more than `most_bytes`. The result's column must have no star.
    pub fn new(tuples: &Tuples, result: Option<usize>, most_bytes: usize) -> Option<Self> {
        let mut order = Vec::new();
        sort_by_keys(&mut order, tuples.rows().map(|row| result.map_or(0, |column| row[column])));
        let mut masks = Self { rows: order.len(), columns: Vec::new(), results: Vec::new() };
        for column in (0..tuples.arity).filter(|&column| Some(column) != result) {
            let cells = || order.iter().map(|&(_, row)| tuples.cells[row as usize * tuples.arity + column]);
            let mut values: Vec<Value> = cells().filter(|&cell| cell != ANY).collect();
            values.sort_unstable();
            values.dedup();
            if masks.bytes().saturating_add(values.len().saturating_mul(order.len() / 8)) > most_bytes {
                return None;
            }
            let mut rows = BitMatrix::new(values.len() + 1, order.len());
            cells()
                .enumerate()
                .for_each(|(row, cell)| rows.set(values.binary_search(&cell).unwrap_or(values.len()), row, true));
            masks.columns.push(ColumnMasks { has_stars: cells().any(|cell| cell == ANY), values, rows });
        }
        masks.results.extend(order.iter().filter(|_| result.is_some()).map(|&(value, _)| value));
        Some(masks)
    }

    pub fn bytes(&self) -> usize {
        self.columns.iter().map(|column| column.values.len() * (16 + self.rows / 8)).sum()
    }

    /// The mean result of the rows that have a value.
    pub fn mean_result(&self, column: usize, value: usize) -> f32 {
        let row = self.columns[column].rows.row(value);
        bits::members(row).map(|row| self.results[row] as f32).sum::<f32>() / bits::count(row) as f32
    }

    fn rows_between(&self, low: Value, high: Value) -> Range<usize> {
        self.results.partition_point(|&result| result < low)..self.results.partition_point(|&result| result <= high)
    }
}

impl ColumnMasks {
    #[inline]
    fn stars(&self) -> &[u64] {
        self.rows.row(self.values.len())
    }
}

struct Column {
    /// One for each of the masks' values.
    lits: Arc<[Lit]>,
    /// Values that only a star allows.
    unlisted: Vec<Lit>,
    /// The trail's cells with a bit for each value that the live rows still reckon with.
    present: usize,
}

#[derive(Clone)]
pub struct Table {
    masks: Arc<Masks>,
    columns: Arc<[Column]>,
    result: Option<View>,
    /// The trail's cells with a bit for each row.
    live: usize,
    /// The words that have live rows, each with its place.
    words: Vec<(usize, u64)>,
    removed: Vec<usize>,
    kept: Vec<usize>,
}

impl Table {
    /// For each column, the literals of the masks' values and those of any other values.
    pub fn new(masks: Arc<Masks>, lits: Vec<(Arc<[Lit]>, Vec<Lit>)>, result: Option<View>, trail: &mut Trail) -> Self {
        let columns = lits.into_iter().map(|(lits, unlisted)| Column {
            present: trail.add_cells(bits::full(lits.len())),
            lits,
            unlisted,
        });
        let (columns, live) = (columns.collect(), trail.add_cells(bits::full(masks.rows)));
        Self { masks, columns, result, live, words: Vec::new(), removed: Vec::new(), kept: Vec::new() }
    }

    /// Takes out the rows whose value in a column has gone since the last call.
    fn drop_rows(&mut self, column: usize, trail: &mut Trail) {
        let (Column { lits, present, .. }, masks) = (&self.columns[column], &self.masks.columns[column]);
        self.removed.clear();
        self.kept.clear();
        for word in 0..lits.len().div_ceil(64) {
            let mut left = trail.cell(present + word);
            for bit in bits::ones(left) {
                let is_gone = trail.is_false(lits[64 * word + bit]);
                left ^= u64::from(is_gone) << bit;
                if is_gone { &mut self.removed } else { &mut self.kept }.push(64 * word + bit);
            }
            trail.set_cell(present + word, left);
        }
        let (removed, kept) = (self.removed.len(), self.kept.len());
        trail.work += (10 + 4 * (removed + kept) + 2 * removed.min(kept + 1) * self.words.len()) as Work;
        if removed == 0 {
            return;
        }
        let union =
            |values: &[usize], place: usize| values.iter().fold(0, |rows, &value| rows | masks.rows.row(value)[place]);
        self.words.retain_mut(|(place, word)| {
            *word &= if removed <= kept {
                !union(&self.removed, *place)
            } else {
                masks.stars()[*place] | union(&self.kept, *place)
            };
            trail.set_cell(self.live + *place, *word);
            *word != 0
        });
    }

    fn filter(&self, index: usize, trail: &mut Trail) -> Pruned {
        let (column, masks) = (&self.columns[index], &self.masks.columns[index]);
        let first_live = |rows: &[u64]| self.words.iter().position(|&(place, word)| rows[place] & word != 0);
        if masks.has_stars && first_live(masks.stars()).is_some() {
            return Ok(());
        }
        for word in 0..column.lits.len().div_ceil(64) {
            let mut left = trail.cell(column.present + word);
            for value in bits::ones(left).map(|bit| 64 * word + bit) {
                let support = first_live(masks.rows.row(value));
                trail.work += 4 + support.unwrap_or(self.words.len()) as Work;
                if support.is_none() {
                    left ^= 1 << (value % 64);
                    trail.infer_lazily(!column.lits[value], [index as Value, value as Value, 0])?;
                }
            }
            trail.set_cell(column.present + word, left);
        }
        column.unlisted.iter().try_for_each(|&lit| trail.infer_lazily(!lit, [index as Value, UNLISTED, 0]))
    }

    /// Adds literals that rule out some of the rows, and takes those out of the list.
    fn rule_out(&self, rows: &mut Vec<(usize, u64)>, past: Past, reason: &mut Vec<Lit>) -> Work {
        let mut work = 0;
        let mut strike = |lit: Lit, mask: &dyn Fn(usize) -> u64| {
            work += 4 + 2 * rows.len() as Work;
            if rows.iter().any(|&(place, word)| word & mask(place) != 0) {
                rows.iter_mut().for_each(|(place, word)| *word &= !mask(*place));
                rows.retain(|&(_, word)| word != 0);
                reason.push(lit);
            }
        };
        if let Some(result) = self.result {
            let Range { start, end } = self.masks.rows_between(past.low(result), past.high(result));
            let below = |row: usize, place: usize| {
                u64::MAX.checked_shl(row.saturating_sub(64 * place) as u32).map_or(u64::MAX, |rest| !rest)
            };
            if start > 0 {
                strike(result.at_least(self.masks.results[start - 1] + 1), &|place| below(start, place));
            }
            if end < self.masks.rows {
                strike(result.at_most(self.masks.results[end] - 1), &|place| !below(end, place));
            }
        }
        for (column, masks) in self.columns.iter().zip(&self.masks.columns) {
            if let Some(value) = column.lits.iter().position(|&lit| past.is_true(lit)) {
                strike(column.lits[value], &|place| !(masks.rows.row(value)[place] | masks.stars()[place]));
                continue;
            }
            for (value, &lit) in column.lits.iter().enumerate().filter(|&(_, &lit)| past.is_false(lit)) {
                strike(!lit, &|place| masks.rows.row(value)[place]);
            }
        }
        work + self.columns.iter().map(|column| 4 * column.lits.len() as Work).sum::<Work>()
    }
}

impl Propagator for Table {
    /// The result lies between the least and the greatest among the rows of each column's value.
    fn linearise(&self, rows: &mut Linearisation) {
        let (Some(result), results) = (self.result, &self.masks.results) else { return };
        for (column, masks) in self.columns.iter().zip(&self.masks.columns).filter(|it| !it.1.has_stars) {
            let items = column.lits.iter().enumerate().map(|(value, &lit)| (bits::members(masks.rows.row(value)), lit));
            let ends =
                items.filter_map(|(mut own, lit)| own.next().map(|first| (first, own.last().unwrap_or(first), lit)));
            let ends: Vec<_> = ends.collect();
            rows.at_least_chosen(result, &mut ends.iter().map(|&(first, _, lit)| (results[first], lit)));
            rows.at_least_chosen(-result, &mut ends.iter().map(|&(_, last, lit)| (-results[last], lit)));
        }
    }

    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let rows = self
            .result
            .map_or(0..self.masks.rows, |result| self.masks.rows_between(trail.low(result), trail.high(result)));
        self.words.clear();
        self.words.extend(bits::spans(rows).map(|(place, mask)| (place, trail.cell(self.live + place) & mask)));
        trail.work += 20 + 2 * self.words.len() as Work;
        self.words.retain(|&(_, word)| word != 0);
        (0..self.columns.len()).for_each(|column| self.drop_rows(column, trail));
        let (Some(&first), Some(&last)) = (self.words.first(), self.words.last()) else {
            return trail.infer_lazily(Lit::FALSE, [NO_ROW_LEFT, 0, 0]);
        };
        (0..self.columns.len()).try_for_each(|column| self.filter(column, trail))?;
        let Some(result) = self.result else { return Ok(()) };
        let (first, last) = (64 * first.0 + first.1.trailing_zeros() as usize, 64 * last.0 + last.1.ilog2() as usize);
        trail.infer_lazily(result.at_least(self.masks.results[first]), [LOWER_BOUND, 0, 0])?;
        trail.infer_lazily(result.at_most(self.masks.results[last]), [UPPER_BOUND, 0, 0])
    }

    fn explain(&self, lit: Lit, [column, value, _]: Hint, past: Past, reason: &mut Vec<Lit>) -> Work {
        let masks = &*self.masks;
        let mut rows: Vec<(usize, u64)> = match (column, self.result) {
            (LOWER_BOUND, Some(result)) => {
                bits::spans(masks.rows_between(Value::MIN, result.bound_for(lit) - 1)).collect()
            }
            (UPPER_BOUND, Some(result)) => {
                bits::spans(masks.rows_between(1 - (-result).bound_for(lit), Value::MAX)).collect()
            }
            (..0, _) => bits::spans(0..masks.rows).collect(),
            _ => {
                let column = &masks.columns[column as usize];
                let own = if value == UNLISTED { column.stars() } else { column.rows.row(value as usize) };
                own.iter().zip(column.stars()).map(|(own, stars)| own | stars).enumerate().collect()
            }
        };
        rows.retain(|&(_, word)| word != 0);
        self.rule_out(&mut rows, past.base(), reason) + self.rule_out(&mut rows, past, reason)
    }
}
