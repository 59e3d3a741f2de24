//! A linear program in floating point, scaled so that each column runs from 0 to 1 and no entry is larger than 1.

use super::presolve::Program;
use crate::kernel::Jagged;
use crate::kernel::random::{Random, Stream};

/// Random additions to the costs keep the simplex from cycling among ties. Together they stay below this part of the
/// objective's unit; and each within the second part of the largest cost.
const PERTURBATION: f64 = 0.1;
const PERTURBATION_LIMITS: (f64, f64) = (1e-11, 1e-6);

pub struct Matrix {
    pub rows: Jagged<(u32, f64)>,
    pub columns: Jagged<(u32, f64)>,
    pub costs: Vec<f64>,
    /// What each row, and the costs, were divided by.
    pub row_scales: Vec<f64>,
    pub cost_scale: f64,
    /// Reduced costs within this of each other count as equal.
    pub dual_tolerance: f64,
}

impl Matrix {
    pub fn new(program: &Program) -> Self {
        let span = |&(column, coefficient): &(u32, i64)| (coefficient * program.widths[column as usize]) as f64;
        let (mut rows, mut row_scales, mut entries) = (Jagged::default(), Vec::new(), Vec::new());
        for row in 0..program.rows.len() {
            let scale = program.rows[row].iter().map(|term| span(term).abs()).fold(0.0, f64::max);
            rows.push(program.rows[row].iter().map(|term| (term.0, span(term) / scale)));
            entries.extend(rows[row].iter().map(|&(column, entry)| (column, (row as u32, entry))));
            row_scales.push(scale);
        }
        let spans: Vec<f64> = (0..).zip(&program.costs).map(|(column, &cost)| span(&(column, cost))).collect();
        let cost_scale = spans.iter().map(|span| span.abs()).fold(0.0, f64::max);
        let noise =
            (PERTURBATION / cost_scale / spans.len() as f64).clamp(PERTURBATION_LIMITS.0, PERTURBATION_LIMITS.1);
        let mut random = Stream::new(0, 0, 0);
        let costs = spans.iter().map(|span| span / cost_scale + noise * (1.0 + random.fraction()) / 2.0).collect();
        let columns = Jagged::grouped(spans.len(), &entries);
        Self { rows, columns, costs, row_scales, cost_scale, dual_tolerance: noise / 100.0 }
    }
}
