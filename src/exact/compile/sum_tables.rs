//! Tables that only list a sum. As an equation it is explained by bounds, which gives far better clauses than values do.

use super::Compiler;
use crate::exact::engine::{Built, Form, View};
use crate::model::{ANY, Tuples, Value};

/// A shorter table is cheap as it is, and prunes more than the equation would.
const LEAST_ROWS: usize = 2000;
/// The pairs of values that are tried, for each row.
const PAIRS_PER_ROW: usize = 32;

impl Compiler {
    /// Posts a table that allows exactly the values of which two add up to the third, and says whether it did.
    pub(super) fn listed_sum(&mut self, views: &[View], tuples: &Tuples) -> Built<bool> {
        let rows = tuples.cells.len() / 3;
        if views.len() != 3 || rows < LEAST_ROWS {
            return Ok(false);
        }
        let adds_up = |&[a, b, total]: &[usize; 3]| {
            tuples.rows().all(|row| !row.contains(&ANY) && row[a].checked_add(row[b]) == Some(row[total]))
        };
        let Some(columns) = [[0, 1, 2], [0, 2, 1], [1, 2, 0]].into_iter().find(adds_up) else { return Ok(false) };
        let [a, b, total] = columns.map(|column| views[column]);
        let most = PAIRS_PER_ROW * rows;
        if self.builder.size(a).saturating_mul(self.builder.size(b)) > most || self.builder.size(total) > most {
            return Ok(false);
        }
        let mut listed: Vec<(Value, Value)> = tuples.rows().map(|row| (row[columns[0]], row[columns[1]])).collect();
        listed.sort_unstable();
        let [firsts, seconds, totals] = [a, b, total].map(|view| self.builder.values(view));
        self.builder.trail.work += (40 * rows + 10 * firsts.len() * seconds.len()) as u64;
        let is_missing =
            |x: Value, y: Value| totals.binary_search(&(x + y)).is_ok() && listed.binary_search(&(x, y)).is_err();
        if firsts.iter().any(|&x| seconds.iter().any(|&y| is_missing(x, y))) {
            return Ok(false);
        }
        self.builder.equal_zero(&(Form::sum([a, b]) - total), self.guard).map(|()| true)
    }
}
