//! A run generation by generation: the figures that a lab report plots.

use crate::formats::csv_writer::{self, or_empty};
use crate::model::Sense;
use crate::search::Census;
use serde::Serialize;

/// All islands after one generation. `best` and `mean` are objectives if the problem has one, and else costs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct HistoryRow {
    /// From 0, which is the first population.
    pub generation: u32,
    /// The individuals scored so far.
    pub evaluations: u64,
    /// The best so far; with no elites, the best of this generation. An objective needs a solution.
    pub best: Option<f64>,
    /// The mean of the individuals; for an objective, of those that are solutions.
    pub mean: Option<f64>,
    /// The share of genes in which two individuals of an island differ, 0 to 1, estimated from a few pairs.
    pub diversity: f64,
}

impl HistoryRow {
    /// The first line of the CSV.
    pub const HEADER: &str = "generation,evaluations,best,mean,diversity\r\n";

    pub(super) fn of(generation: u32, islands: &[Census], sense: Option<Sense>) -> Self {
        let better = if sense == Some(Sense::Maximize) { f64::max } else { f64::min };
        let mean_of = |figure: &dyn Fn(&Census) -> Option<f64>| {
            let (count, sum) =
                islands.iter().filter_map(figure).fold((0.0, 0.0), |(count, sum), it| (count + 1.0, sum + it));
            (count > 0.0).then(|| sum / count)
        };
        Self {
            generation,
            evaluations: islands.iter().map(|it| it.evaluations as u64).sum(),
            best: islands
                .iter()
                .filter_map(|it| if sense.is_some() { it.objective } else { Some(it.best) })
                .reduce(better),
            mean: mean_of(&|it| if sense.is_some() { it.mean_objective } else { Some(it.mean) }),
            diversity: mean_of(&|it| Some(it.diversity)).unwrap_or(0.0),
        }
    }

    /// The lines of the CSV for these rows.
    pub fn csv(rows: &[Self]) -> String {
        csv_writer::write(rows.iter().map(|row| {
            let &Self { generation, evaluations, best, mean, diversity } = row;
            vec![generation.to_string(), evaluations.to_string(), or_empty(best), or_empty(mean), diversity.to_string()]
        }))
    }
}
