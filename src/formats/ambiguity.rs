//! What is said of a file that can be read in several ways.

use super::Reading;
use super::error::{Fault, Result};
use super::graph::candidate::{Candidate, Fit};

const NO_GRAPH: &str = ", so the file is no graph; to solve a problem about its data, state that in a .atoll text";

/// The one graph that fits, or an error that offers each reading.
pub(super) fn choose(mut graphs: Vec<Candidate>, others: Vec<Reading>) -> Result<Box<Candidate>> {
    let readings: Vec<Reading> = graphs.iter().map(Candidate::reading).chain(others).collect();
    graphs.truncate(1);
    match graphs.pop() {
        Some(Candidate { fit: Fit::Refuted(reason), .. }) => Err(reason.noting(NO_GRAPH)),
        Some(Candidate { fit: Fit::Doubtful(doubt), format, .. }) => Err(doubt.reading(format).offering(readings)),
        Some(graph) if readings.len() == 1 => Ok(Box::new(graph)),
        _ => Err(ask(readings)),
    }
}

pub(super) fn ask(readings: Vec<Reading>) -> Fault {
    let each: Vec<_> = readings.iter().map(|Reading { format, summary }| format!("{format} ({summary})")).collect();
    Fault::syntax(format!("the file could be {}", each.join(" or "))).offering(readings)
}
