//! The simplex's multipliers, rounded, as one inequality in exact integers. Any multiples of true rows add up to a true
//! inequality, so an error in floating point can weaken it but not make it wrong.

use super::matrix::Matrix;
use super::presolve::Program;
use crate::kernel::Work;
use crate::model::Value;

/// The multipliers are scaled until the inequality's sums come near this, which leaves room for their rounding.
const MAGNITUDE: f64 = (1u64 << 59) as f64;

/// `scale · costs ≥ constant + Σ coefficient · column`. With a scale of 0 it is about the rows alone.
pub struct Certificate {
    pub scale: Value,
    pub constant: Value,
    pub coefficients: Vec<Value>,
}

impl Certificate {
    /// `None` if the multipliers are too large for that.
    pub fn new(
        program: &Program,
        matrix: &Matrix,
        multipliers: &[(usize, f64)],
        has_costs: bool,
        work: &mut Work,
    ) -> Option<Self> {
        // No scaled entry is larger than 1, so a row's length limits both its sums and its limits.
        let rows = multipliers.iter().map(|&(row, by)| by.abs() * matrix.rows[row].len() as f64).sum::<f64>();
        let costs = if has_costs { matrix.costs.iter().map(|cost| cost.abs()).sum::<f64>() + 1.0 } else { 0.0 };
        let factor = MAGNITUDE / (rows + costs);
        let scale = if has_costs { (factor / matrix.cost_scale) as Value } else { 0 };
        let factor = if has_costs { scale as f64 * matrix.cost_scale } else { factor };
        if !factor.is_normal() {
            return None;
        }
        let (mut coefficients, mut constant): (Vec<_>, _) =
            (program.costs.iter().map(|cost| scale * cost).collect(), 0);
        for &(row, by) in multipliers {
            let by = (by * factor / matrix.row_scales[row]).round() as Value;
            if by != 0 {
                constant += by * program.limits[row][usize::from(by < 0)];
                program.rows[row].iter().for_each(|&(column, entry)| coefficients[column as usize] -= by * entry);
                *work += 2 * program.rows[row].len() as Work;
            }
        }
        *work += (3 * coefficients.len() + 15 * multipliers.len()) as Work;
        Some(Self { scale, constant, coefficients })
    }

    /// The least value of the right side, with each column within its bounds.
    pub fn least(&self, bounds: impl Fn(usize) -> [Value; 2]) -> Value {
        let terms = self.coefficients.iter().enumerate().map(|(column, &by)| by * bounds(column)[usize::from(by < 0)]);
        self.constant + terms.sum::<Value>()
    }
}
