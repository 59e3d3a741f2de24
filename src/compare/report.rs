//! A comparison as far as it has come: its plan, its finished runs, and their summaries.

use super::statistics::mean;
use super::{Gain, Measurement, Plan, PlanError, Run, Summary};
use crate::Status;
use crate::model::{ExactCost, Sense, Value};
use serde::Serialize;

/// A comparison as far as it has come.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Report {
    /// The version of this layout: 1.
    #[cfg_attr(test, ts(type = "1"))]
    pub version: u32,
    /// The version of Atoll that made the runs. Earlier releases did not record it.
    pub atoll_version: Option<String>,
    /// What was asked.
    #[cfg_attr(test, ts(type = "Required<Plan>"))]
    pub plan: Plan,
    /// The length that `runs` has when the comparison is complete.
    pub planned_runs: usize,
    /// An estimate of the solver time still needed, if there is anything to go by.
    pub seconds_left: Option<f64>,
    /// Which way the first problem's objective is better, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_sense: Option<Sense>,
    /// By problem, then by point of the sweep, then by contender.
    #[cfg_attr(test, ts(type = "Array<Summary>"))]
    pub summaries: Vec<Summary>,
    /// In the order in which they ran.
    #[cfg_attr(test, ts(type = "Array<FinishedRun>"))]
    pub runs: Vec<Record>,
}

/// One finished run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RunCost"))]
#[non_exhaustive]
pub struct Record {
    /// Its position among the plan's problems.
    pub problem: usize,
    /// The hash of that problem, as a result has it.
    pub input_hash: Option<String>,
    /// Its position among the plan's contenders.
    pub contender: usize,
    /// The value of the swept parameter.
    pub at: Option<f64>,
    /// The solver's seed.
    pub seed: u64,
    /// What was known at the end.
    pub status: Status,
    /// It did not succeed: the budget ran out first, or the target cannot be met.
    pub timed_out: bool,
    /// With a target: whether it was met.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub meets_target: Option<bool>,
    /// The least cost reached.
    pub cost: ExactCost,
    /// How long it ran.
    pub seconds: f64,
    /// The last generation that counted.
    pub generations: u32,
    /// The individuals that it scored. Earlier releases did not count them.
    pub evaluations: Option<u64>,
    /// As in a result of `backtrack` or `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub decisions: Option<u64>,
    /// As in a result of `backtrack` or `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub backtracks: Option<u64>,
    /// As in a result of `backtrack` or `min-conflicts`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub checks: Option<u64>,
    /// Seconds and cost at each improvement.
    pub curve: Vec<(f64, ExactCost)>,
    /// The work up to each improvement.
    pub improvements: Vec<Gain>,
    /// If the problem has an objective.
    #[serde(flatten)]
    #[cfg_attr(test, ts(skip))]
    pub objective: Option<RunObjective>,
}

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

impl Report {
    /// The report on `plan` once its first runs have given these measurements.
    pub fn new(plan: &Plan, measurements: &[Measurement]) -> Result<Self, PlanError> {
        let planned = plan.runs()?;
        let round = planned.len() / plan.seeds as usize;
        let repeats = |position: usize| measurements.iter().skip(position).step_by(round);
        let usual: Vec<_> = (0..round).map(|position| mean(repeats(position).map(|each| each.seconds))).collect();
        let unseen = plan.time_limit.or_else(|| mean(measurements.iter().map(|each| each.seconds)));
        Ok(Self {
            version: 1,
            atoll_version: measurements.first().and_then(|first| first.atoll_version.clone()),
            plan: plan.clone(),
            planned_runs: planned.len(),
            seconds_left: (measurements.len()..planned.len())
                .try_fold(0.0, |sum, index| Some(sum + usual[index % round].or(unseen)?)),
            objective_sense: measurements.first().and_then(|first| first.objective_sense),
            summaries: (planned[..round].iter().enumerate())
                .filter_map(|(position, run)| Summary::of(plan, run, &repeats(position).collect::<Vec<_>>()))
                .collect(),
            runs: planned.iter().zip(measurements).map(|(run, measurement)| Record::of(run, measurement)).collect(),
        })
    }
}

impl Record {
    fn of(run: &Run, measurement: &Measurement) -> Self {
        let &Measurement { objective, objective_bound, probability, .. } = measurement;
        let objective_curve = measurement.objective_curve.clone();
        Self {
            problem: run.problem,
            input_hash: measurement.input_hash.clone(),
            contender: run.contender,
            at: run.at,
            seed: measurement.settings.seed,
            status: measurement.status,
            timed_out: !measurement.succeeded(),
            meets_target: measurement.meets_target,
            cost: measurement.cost,
            seconds: measurement.seconds,
            generations: measurement.generations,
            evaluations: measurement.evaluations,
            decisions: measurement.decisions,
            backtracks: measurement.backtracks,
            checks: measurement.checks,
            curve: measurement.curve.clone(),
            improvements: measurement.improvements.clone(),
            objective: (measurement.objective_sense).map(|_| RunObjective {
                objective,
                objective_bound,
                objective_curve,
                probability,
            }),
        }
    }
}
