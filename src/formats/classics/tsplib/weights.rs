//! TSPLIB's distances: its functions of coordinates, and its layouts of a matrix.

use crate::formats::classics::tour::each_pair;
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::model::Value;

/// TSPLIB's own values. Its published lengths depend on them.
#[allow(clippy::approx_constant, reason = "the format defines these digits")]
const PI: f64 = 3.141592;
const EARTH_RADIUS_KM: f64 = 6378.388;

pub(super) type Metric = fn(&[f64], &[f64]) -> f64;

/// The function that an `EDGE_WEIGHT_TYPE` names, and how many coordinates it takes.
pub(super) fn metric(name: &str) -> Result<(Metric, usize)> {
    let upper = name.to_ascii_uppercase();
    let metric: Metric = match &*upper {
        "EUC_2D" | "EUC_3D" => |a, b| libm::round(libm::sqrt(squared(a, b))),
        "CEIL_2D" => |a, b| libm::ceil(libm::sqrt(squared(a, b))),
        "MAN_2D" | "MAN_3D" => |a, b| libm::round(gaps(a, b).sum()),
        "MAX_2D" | "MAX_3D" => |a, b| libm::round(gaps(a, b).fold(0.0, f64::max)),
        "ATT" => |a, b| libm::ceil(libm::sqrt(squared(a, b) / 10.0)),
        "GEO" => geographical,
        _ => return Err(Fault::unsupported(format_args!("the EDGE_WEIGHT_TYPE {}", excerpt(name))).at(name)),
    };
    Ok((metric, if upper.ends_with("3D") { 3 } else { 2 }))
}

fn gaps(a: &[f64], b: &[f64]) -> impl Iterator<Item = f64> {
    a.iter().zip(b).map(|(a, b)| (a - b).abs())
}

fn squared(a: &[f64], b: &[f64]) -> f64 {
    gaps(a, b).map(|gap| gap * gap).sum()
}

/// `38.24` is 38 degrees and 24 minutes.
pub(super) fn degrees(coordinate: f64) -> f64 {
    let whole = libm::trunc(coordinate);
    whole + 5.0 * (coordinate - whole) / 3.0
}

fn geographical(a: &[f64], b: &[f64]) -> f64 {
    let [a, b] = [a, b].map(|place| [place[0], place[1]].map(|coordinate| PI * degrees(coordinate) / 180.0));
    let [q1, q2, q3] = [a[1] - b[1], a[0] - b[0], a[0] + b[0]].map(libm::cos);
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    libm::trunc(EARTH_RADIUS_KM * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0)
}

/// Which entries of a matrix an `EDGE_WEIGHT_FORMAT` lists, row by row.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    has_lower: bool,
    has_diagonal: bool,
    has_upper: bool,
}

impl Layout {
    pub fn named(name: &str) -> Result<Self> {
        // The columns of one triangle are the rows of the other.
        let (has_lower, has_diagonal, has_upper) = match &*name.to_ascii_uppercase() {
            "FULL_MATRIX" => (true, true, true),
            "UPPER_ROW" | "LOWER_COL" => (false, false, true),
            "LOWER_ROW" | "UPPER_COL" => (true, false, false),
            "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => (false, true, true),
            "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => (true, true, false),
            _ => return Err(Fault::unsupported(format_args!("the EDGE_WEIGHT_FORMAT {}", excerpt(name))).at(name)),
        };
        Ok(Self { has_lower, has_diagonal, has_upper })
    }

    pub fn entries(self, size: usize) -> usize {
        let triangles = usize::from(self.has_lower) + usize::from(self.has_upper);
        triangles * (size * size - size) / 2 + usize::from(self.has_diagonal) * size
    }

    /// `place` is blamed if the entries do not fill the matrix.
    pub fn matrix(self, size: usize, entries: &[Value], place: &str) -> Result<Vec<Vec<Value>>> {
        let (needed, found) = (self.entries(size), entries.len());
        if found != needed {
            let hint = if found < needed { "; is the file cut short?" } else { "" };
            fail!(
                place,
                "a matrix of {size} places has {needed} entries in this layout, but the file has {found}{hint}"
            );
        }
        let is_listed = |row: usize, column: usize| {
            [self.has_lower, self.has_diagonal, self.has_upper][(column.cmp(&row) as isize + 1) as usize]
        };
        let mut rows = vec![vec![0; size]; size];
        let cells = (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        for ((row, column), &entry) in cells.filter(|&(row, column)| is_listed(row, column)).zip(entries) {
            rows[row][column] = entry;
        }
        Ok(each_pair(size, |from, to| if is_listed(from, to) { rows[from][to] } else { rows[to][from] }))
    }
}
