//! What the runs of one contender add up to, on one problem and at one point of the sweep.

use super::statistics::{Spread, ascending, mean, median, median_curve};
use super::{Gain, Measurement, Plan, Published, Run};
use crate::model::{ExactCost, Sense, Value};
use crate::{Settings, Status};
use serde::Serialize;

/// The finished runs of one contender, on one problem and at one point of the sweep.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CostSummary"))]
#[non_exhaustive]
pub struct Summary {
    /// Its position among the plan's problems.
    pub problem: usize,
    /// The hash of that problem, unless each run had its own.
    pub input_hash: Option<String>,
    /// Its position among the plan's contenders.
    pub contender: usize,
    /// The value of the swept parameter.
    pub at: Option<f64>,
    /// How many have finished, at least 1.
    pub runs: usize,
    /// Those that reached cost 0.
    pub solved: usize,
    /// Those that ended with a proof: of no solution, of the least cost, or of the best objective.
    pub proved: usize,
    /// Those that did not succeed.
    pub timed_out: usize,
    /// The share that met the target, or without one solved or proved, 0 to 1. With an objective, only a proof counts.
    pub success_rate: f64,
    /// The least cost of any run: the paper's best fitness.
    pub best_cost: ExactCost,
    /// The mean of the runs' costs.
    pub mean_cost: f64,
    /// The times of the successes alone.
    pub seconds: Option<Spread>,
    /// The median time of all runs, a time-out being slower than any success. None unless most succeeded.
    pub median_seconds: Option<f64>,
    /// The same in generations.
    pub median_generations: Option<f64>,
    /// The same in evaluations.
    pub median_evaluations: Option<f64>,
    /// The same in decisions, for `backtrack` and `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub median_decisions: Option<f64>,
    /// The same in backtracks, for `backtrack` and `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub median_backtracks: Option<f64>,
    /// The same in checks, for `backtrack` and `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub median_checks: Option<f64>,
    /// The times of the successes in ascending order: the run-time distribution.
    pub success_seconds: Vec<f64>,
    /// Seconds and the median cost of the runs: the anytime curve.
    pub curve: Vec<(f64, f64)>,
    /// The same by generations.
    pub curve_by_generations: Vec<(f64, f64)>,
    /// The same by evaluations.
    pub curve_by_evaluations: Vec<(f64, f64)>,
    /// The settings of the first run, with all defaults filled in.
    pub settings: Settings,
    /// What the paper reports for the same experiment.
    pub published: Option<Published>,
    /// If the problem has an objective.
    #[serde(flatten)]
    #[cfg_attr(test, ts(skip))]
    pub objective: Option<ObjectiveSummary>,
}

/// The objective in the finished runs of one contender.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ObjectiveSummary {
    /// Which way is better.
    pub objective_sense: Sense,
    /// The best of any run.
    pub best_objective: Option<Value>,
    /// The mean of the runs that found a solution.
    pub mean_objective: Option<f64>,
    /// Their sample standard deviation.
    pub deviation_objective: Option<f64>,
    /// The median of all runs, no solution being worse than any. None unless most found one.
    pub median_objective: Option<f64>,
    /// The strongest bound of any run.
    pub objective_bound: Option<Value>,
    /// Seconds and the median objective of the runs, from when most have a solution.
    pub objective_curve: Vec<(f64, f64)>,
    /// The same by generations.
    pub objective_by_generations: Vec<(f64, f64)>,
    /// The same by evaluations.
    pub objective_by_evaluations: Vec<(f64, f64)>,
    /// For a problem with uncertain relations: the highest probability of any run.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub best_probability: Option<f64>,
    /// For such a problem: the mean probability of the runs that found a solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub mean_probability: Option<f64>,
}

/// A measure of effort.
#[derive(Clone, Copy)]
enum Axis {
    Seconds,
    Generations,
    Evaluations,
}

impl Axis {
    fn total(self, run: &Measurement) -> Option<f64> {
        match self {
            Axis::Seconds => Some(run.seconds),
            Axis::Generations => Some(run.generations.into()),
            Axis::Evaluations => run.evaluations.map(|count| count as f64),
        }
    }

    /// The effort at each improvement, with its objective or else its cost.
    fn points(self, run: &Measurement, of_objective: bool) -> Vec<(f64, f64)> {
        let height =
            |gain: &Gain| if of_objective { gain.objective.map(|it| it as f64) } else { Some(gain.cost.0 as f64) };
        let by = |effort: fn(&Gain) -> f64| {
            run.improvements.iter().filter_map(|it| Some((effort(it), height(it)?))).collect()
        };
        match self {
            Axis::Seconds if of_objective => {
                run.objective_curve.iter().map(|&(at, value)| (at, value as f64)).collect()
            }
            Axis::Seconds => run.curve.iter().map(|&(at, cost)| (at, cost.0 as f64)).collect(),
            Axis::Generations => by(|gain| gain.generation.into()),
            Axis::Evaluations => by(|gain| gain.evaluations as f64),
        }
    }

    /// The median objective if a sense is given, and else the median cost.
    fn curve(self, runs: &[&Measurement], sense: Option<Sense>) -> Vec<(f64, f64)> {
        let turned = |points: Vec<(f64, f64)>| points.into_iter().map(|(at, value)| (at, turn(value, sense))).collect();
        let curves: Vec<_> = runs.iter().map(|run| turned(self.points(run, sense.is_some()))).collect();
        turned(median_curve(&curves, runs.iter().filter_map(|run| self.total(run)).fold(0.0, f64::max)))
    }

    fn of_successes(self, runs: &[&Measurement]) -> Vec<f64> {
        ascending(runs.iter().filter(|run| run.succeeded()).filter_map(|run| self.total(run)).collect())
    }
}

/// The statistics take less to be better, so what is maximised changes its sign on the way in and out.
fn turn(value: f64, sense: Option<Sense>) -> f64 {
    if sense == Some(Sense::Maximize) { 0.0 - value } else { value }
}

impl Summary {
    /// `None` while no run has finished.
    pub(super) fn of(plan: &Plan, run: &Run, runs: &[&Measurement]) -> Option<Self> {
        let (first, successes) = (runs.first()?, Axis::Seconds.of_successes(runs));
        let median_count = |count: fn(&Measurement) -> Option<u64>| {
            let counts = runs.iter().filter(|run| run.succeeded()).filter_map(|run| Some(count(run)? as f64));
            median(&ascending(counts.collect()), runs.len())
        };
        Some(Self {
            problem: run.problem,
            input_hash: first.input_hash.clone().filter(|_| runs.iter().all(|it| it.input_hash == first.input_hash)),
            contender: run.contender,
            at: run.at,
            runs: runs.len(),
            solved: runs.iter().filter(|it| it.status == Status::Solved || it.objective.is_some()).count(),
            proved: runs.iter().filter(|it| it.is_proved()).count(),
            timed_out: runs.len() - successes.len(),
            success_rate: successes.len() as f64 / runs.len() as f64,
            best_cost: runs.iter().map(|it| it.cost).min()?,
            mean_cost: mean(runs.iter().map(|it| it.cost.0 as f64))?,
            seconds: Spread::of(&successes),
            median_seconds: median(&successes, runs.len()),
            median_generations: median(&Axis::Generations.of_successes(runs), runs.len()),
            median_evaluations: median(&Axis::Evaluations.of_successes(runs), runs.len()),
            median_decisions: median_count(|run| run.decisions),
            median_backtracks: median_count(|run| run.backtracks),
            median_checks: median_count(|run| run.checks),
            success_seconds: successes,
            curve: Axis::Seconds.curve(runs, None),
            curve_by_generations: Axis::Generations.curve(runs, None),
            curve_by_evaluations: Axis::Evaluations.curve(runs, None),
            settings: first.settings.clone(),
            published: plan.contenders[run.contender].published.iter().find(|row| Some(row.at) == run.at).copied(),
            objective: first.objective_sense.map(|sense| ObjectiveSummary::of(sense, runs)),
        })
    }
}

impl ObjectiveSummary {
    fn of(objective_sense: Sense, runs: &[&Measurement]) -> Self {
        let (sense, is_maximized) = (Some(objective_sense), objective_sense == Sense::Maximize);
        let better: fn(Value, Value) -> Value = if is_maximized { Value::max } else { Value::min };
        let tighter: fn(Value, Value) -> Value = if is_maximized { Value::min } else { Value::max };
        let reached = || runs.iter().filter_map(|run| run.objective);
        let probabilities = || runs.iter().filter_map(|run| run.probability);
        let best_first = ascending(reached().map(|value| turn(value as f64, sense)).collect());
        Self {
            objective_sense,
            best_objective: reached().reduce(better),
            mean_objective: mean(reached().map(|value| value as f64)),
            deviation_objective: Spread::of(&best_first).and_then(|spread| spread.deviation),
            median_objective: median(&best_first, runs.len()).map(|value| turn(value, sense)),
            objective_bound: runs.iter().filter_map(|run| run.objective_bound).reduce(tighter),
            objective_curve: Axis::Seconds.curve(runs, sense),
            objective_by_generations: Axis::Generations.curve(runs, sense),
            objective_by_evaluations: Axis::Evaluations.curve(runs, sense),
            best_probability: probabilities().reduce(f64::max),
            mean_probability: mean(probabilities()),
        }
    }
}
