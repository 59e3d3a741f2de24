//! What the runs of a comparison made of the problem's objective.

use super::Measurement;
use super::statistics::{ascending, mean, median, median_curve};
use crate::model::{Sense, Value};
use serde::Serialize;

/// The objective in one finished run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RunObjective {
    /// The best that it reached, if it found a solution.
    pub objective: Option<Value>,
    /// No solution has a better one.
    pub objective_bound: Option<Value>,
    /// Seconds and objective at each better solution.
    pub objective_curve: Vec<(f64, Value)>,
    /// For a problem with uncertain relations, whose objective is a logarithm: how probable its solution is.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub probability: Option<f64>,
}

/// The objective in the finished runs of one contender.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ObjectiveSummary {
    /// The best of any run.
    pub best_objective: Option<Value>,
    /// The mean of the runs that found a solution.
    pub mean_objective: Option<f64>,
    /// The median of all runs, no solution being worse than any. None unless most found one.
    pub median_objective: Option<f64>,
    /// The strongest bound of any run.
    pub objective_bound: Option<Value>,
    /// Seconds and the median objective of the runs, from when most have a solution.
    pub objective_curve: Vec<(f64, f64)>,
    /// For a problem with uncertain relations: the highest probability of any run.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub best_probability: Option<f64>,
    /// For such a problem: the mean probability of the runs that found a solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub mean_probability: Option<f64>,
}

impl RunObjective {
    pub(super) fn of(run: &Measurement) -> Self {
        let curve = run.improvements.iter().filter_map(|each| Some((each.seconds, each.objective?)));
        let &Measurement { objective, objective_bound, probability, .. } = run;
        Self { objective, objective_bound, objective_curve: curve.collect(), probability }
    }
}

impl ObjectiveSummary {
    pub(super) fn of(sense: Sense, runs: &[&Measurement]) -> Self {
        // The statistics take less to be better.
        let sign: Value = if sense == Sense::Minimize { 1 } else { -1 };
        let turn = |value: f64| value * sign as f64 + 0.0;
        let reached = || runs.iter().filter_map(|run| run.objective);
        let probabilities = || runs.iter().filter_map(|run| run.probability);
        let curve = |run: &&Measurement| {
            RunObjective::of(run)
                .objective_curve
                .iter()
                .map(|&(seconds, value)| (seconds, turn(value as f64)))
                .collect()
        };
        let end = runs.iter().map(|run| run.seconds).fold(0.0, f64::max);
        let typical = median_curve(&runs.iter().map(curve).collect::<Vec<_>>(), end);
        let best_first = ascending(reached().map(|value| turn(value as f64)).collect());
        Self {
            best_objective: reached().min_by_key(|value| value.saturating_mul(sign)),
            mean_objective: mean(reached().map(|value| value as f64)),
            median_objective: median(&best_first, runs.len()).map(turn),
            objective_bound: runs
                .iter()
                .filter_map(|run| run.objective_bound)
                .max_by_key(|bound| bound.saturating_mul(sign)),
            objective_curve: typical.into_iter().map(|(seconds, value)| (seconds, turn(value))).collect(),
            best_probability: probabilities().reduce(f64::max),
            mean_probability: mean(probabilities()),
        }
    }
}
