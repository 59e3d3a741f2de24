//! QAPLIB's quadratic assignments: a size and two square matrices.

use super::model::{Model, matrix};
use super::numbers::Numbers;
use crate::formats::error::{Fault, Result};
use crate::formats::scanner::content_lines;

/// Smaller matrices fit by chance.
const LEAST_EVIDENT: usize = 3;
/// The size, and in some copies the best known value and a bound.
const LONGEST_HEADER: usize = 3;

pub(super) fn read(text: &str) -> Result<Model> {
    let mut numbers = Numbers::new(text);
    let size = numbers.count("the size")?;
    let header = content_lines(text).next().map_or(1, |line| line.split_ascii_whitespace().count());
    numbers.several(if header <= LONGEST_HEADER { header - 1 } else { 0 }, "the best known value")?;
    let mut read_matrix =
        || (0..size).map(|_| numbers.several(size, "an entry of a matrix")).collect::<Result<Vec<_>>>();
    let (flow, distance) = (matrix(&read_matrix()?), matrix(&read_matrix()?));
    if !numbers.is_done() {
        numbers.take("a number")?;
        return Err(Fault::unsupported("anything after the two matrices, such as linear costs,").at(numbers.last));
    }
    let text = format!(
        "# A quadratic assignment. Facility i goes to place[i]; both are counted from 0.
let n = {size}
let flow = {flow}
let distance = {distance}

var place[n] in 0..n-1
alldifferent(place)
minimize sum(flow[i][j] * distance[place[i]][place[j]] for i, j in 0..n-1 where flow[i][j] != 0)
"
    );
    let is_evident = size >= LEAST_EVIDENT && header == 1;
    Ok(Model { text, summary: format!("{size} facilities"), is_evident, ..Model::default() })
}
