//! A permutation's costs as the search adds them up. Floating point is quicker here, and exact on whole numbers.

use crate::genetic::Rank;
use crate::kernel::Jagged;
use crate::model::{Cost, Value};
use crate::structure::Permutation;
use std::sync::Arc;

pub struct Costs {
    pub permutation: Arc<Permutation>,
    pub size: usize,
    /// By item and place.
    pub singles: Vec<f64>,
    /// By two places.
    pub tables: Vec<Vec<f64>>,
    /// By item, in the order of tables. Each pair stands with both of its items.
    pub links: Jagged<Link>,
    /// A broken constraint costs this, which is more than any two solutions differ by.
    penalty: f64,
    /// No solution has a smaller total.
    floor: f64,
    constant: Value,
}

/// The factor times the table's entry at this item's place and the other's.
#[derive(Clone, Copy)]
pub struct Link {
    pub table: usize,
    pub other: usize,
    pub factor: f64,
}

impl Costs {
    pub fn new(permutation: Arc<Permutation>) -> Self {
        let (size, mut stated) = (permutation.values.len(), permutation.costs());
        let magnitude = |cells: &[Value]| cells.iter().map(|cell| cell.abs()).max().unwrap_or(0) as f64;
        let magnitudes: Vec<f64> = stated.tables.iter().map(|table| magnitude(table)).collect();
        let pairs = stated.pairs.iter().map(|pair| pair.factor.unwrap_or(0).abs() as f64 * magnitudes[pair.table]);
        let floor = -pairs.chain(stated.singles.chunks(size).map(magnitude)).sum::<f64>();
        let penalty = 1.0 - 2.0 * floor;
        let transpose =
            |table: &[Value]| (0..size * size).map(|cell| table[cell % size * size + cell / size]).collect();
        let transposed: Vec<usize> =
            (0..magnitudes.len()).map(|it| stated.add_table(transpose(&stated.tables[it]))).collect();
        let mut links = Vec::new();
        for pair in &stated.pairs {
            let ([a, b], factor) = (pair.items, pair.factor.map_or(penalty, |factor| factor as f64));
            links.extend([(a, pair.table, b, factor), (b, transposed[pair.table], a, factor)]);
        }
        links.sort_unstable_by_key(|link| (link.0, link.1, link.2));
        let merged = links.chunk_by(|a, b| (a.0, a.1, a.2) == (b.0, b.1, b.2)).map(|same| {
            (
                same[0].0 as u32,
                Link { table: same[0].1, other: same[0].2, factor: same.iter().map(|link| link.3).sum() },
            )
        });
        Self {
            singles: stated
                .singles
                .iter()
                .zip(&stated.barred)
                .map(|(&cost, &broken)| cost as f64 + penalty * broken as f64)
                .collect(),
            tables: stated.tables.iter().map(|table| table.iter().map(|&cell| cell as f64).collect()).collect(),
            links: Jagged::grouped(size, &merged.collect::<Vec<_>>()),
            constant: stated.constant,
            permutation,
            size,
            penalty,
            floor,
        }
    }

    pub fn rank(&self, total: f64) -> Rank {
        let broken = ((total - self.floor) / self.penalty).floor();
        Rank { cost: broken as Cost, loss: (total - broken * self.penalty) as Value + self.constant }
    }
}
