//! What the finished runs of a plan add up to.

use super::statistics::{Spread, ascending, mean, median, median_curve};
use super::{Plan, PlanError, Published, Run};
use crate::model::{ExactCost, Sense, Value};
use crate::{Outcome, Settings, Status};
use serde::{Deserialize, Serialize};

/// The part of a run's result that a comparison keeps. Reads from the JSON of an [`Outcome`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Measurement {
    pub(super) status: Status,
    pub(super) cost: ExactCost,
    pub(super) seconds: f64,
    pub(super) generations: u32,
    pub(super) curve: Vec<(f64, ExactCost)>,
    pub(super) settings: Settings,
    pub(super) objective: Option<Value>,
    pub(super) objective_bound: Option<Value>,
    pub(super) objective_sense: Option<Sense>,
    pub(super) probability: Option<f64>,
    #[serde(default)]
    pub(super) improvements: Vec<TimedObjective>,
}

/// The part of an improvement that the objective's curve needs.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(super) struct TimedObjective {
    pub seconds: f64,
    pub objective: Option<Value>,
}

impl From<Outcome> for Measurement {
    fn from(outcome: Outcome) -> Self {
        let Outcome {
            status,
            cost,
            seconds,
            generations,
            curve,
            settings,
            objective,
            objective_bound,
            objective_sense,
            probability,
            ..
        } = outcome;
        let timed =
            outcome.improvements.iter().map(|each| TimedObjective { seconds: each.seconds, objective: each.objective });
        let improvements = timed.filter(|each| each.objective.is_some()).collect();
        Self {
            status,
            cost,
            seconds,
            generations,
            curve,
            settings,
            objective,
            objective_bound,
            objective_sense,
            probability,
            improvements,
        }
    }
}

impl Measurement {
    /// A run that is to find the best assignment has not finished until it has proved one best.
    fn timed_out(&self) -> bool {
        match self.status {
            Status::Unknown => true,
            Status::Unsatisfiable => self.settings.minimize,
            Status::Solved => self.objective_sense.is_some(),
            Status::Optimal => false,
        }
    }
}

/// One finished run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RunCost"))]
pub struct Record {
    /// Its position among the plan's contenders.
    pub contender: usize,
    /// The value of the swept parameter.
    pub at: Option<f64>,
    /// The solver's seed.
    pub seed: u64,
    /// What was known at the end.
    pub status: Status,
    /// The budget, of time or generations, ran out first.
    pub timed_out: bool,
    /// The least cost reached.
    pub cost: ExactCost,
    /// How long it ran.
    pub seconds: f64,
    /// The last generation that counted.
    pub generations: u32,
    /// Seconds and cost at each improvement.
    pub curve: Vec<(f64, ExactCost)>,
}

/// The finished runs of one contender at one point of the sweep.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CostSummary"))]
pub struct Summary {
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
    /// Those that ran out of budget.
    pub timed_out: usize,
    /// The share that solved or proved, 0 to 1. With an objective, only a proof counts.
    pub success_rate: f64,
    /// The least cost of any run: the paper's best fitness.
    pub best_cost: ExactCost,
    /// The mean of the runs' costs.
    pub mean_cost: f64,
    /// The times of the successes alone.
    pub seconds: Option<Spread>,
    /// The median time of all runs, a time-out being slower than any success. None unless most succeeded.
    pub median_seconds: Option<f64>,
    /// The times of the successes in ascending order: the run-time distribution.
    pub success_seconds: Vec<f64>,
    /// Seconds and the median cost of the runs: the anytime curve.
    pub curve: Vec<(f64, f64)>,
    /// The settings of the first run, with all defaults filled in.
    pub settings: Settings,
    /// What the paper reports for the same experiment.
    pub published: Option<Published>,
}

/// A comparison as far as it has come.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Report {
    /// The version of this layout: 1.
    pub version: u32,
    /// What was asked.
    pub plan: Plan,
    /// The length that `runs` has when the comparison is complete.
    pub planned_runs: usize,
    /// An estimate of the solver time still needed, if there is anything to go by.
    pub seconds_left: Option<f64>,
    /// By point of the sweep, then by contender.
    pub summaries: Vec<Summary>,
    /// In the order in which they ran.
    pub runs: Vec<Record>,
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
            plan: plan.clone(),
            planned_runs: planned.len(),
            seconds_left: (measurements.len()..planned.len())
                .try_fold(0.0, |sum, index| Some(sum + usual[index % round].or(unseen)?)),
            summaries: (planned[..round].iter().enumerate())
                .filter_map(|(position, run)| summarise(plan, run, &repeats(position).collect::<Vec<_>>()))
                .collect(),
            runs: planned.iter().zip(measurements).map(|(run, measurement)| record(run, measurement)).collect(),
        })
    }
}

fn record(run: &Run, measurement: &Measurement) -> Record {
    Record {
        contender: run.contender,
        at: run.at,
        seed: measurement.settings.seed,
        status: measurement.status,
        timed_out: measurement.timed_out(),
        cost: measurement.cost,
        seconds: measurement.seconds,
        generations: measurement.generations,
        curve: measurement.curve.clone(),
    }
}

fn summarise(plan: &Plan, run: &Run, repeats: &[&Measurement]) -> Option<Summary> {
    let successes = ascending(repeats.iter().filter(|each| !each.timed_out()).map(|each| each.seconds).collect());
    let solved = repeats.iter().filter(|each| each.status == Status::Solved || each.objective.is_some()).count();
    let curve = |each: &&Measurement| each.curve.iter().map(|&(seconds, cost)| (seconds, cost.0 as f64)).collect();
    let curves: Vec<_> = repeats.iter().map(curve).collect();
    Some(Summary {
        contender: run.contender,
        at: run.at,
        runs: repeats.len(),
        solved,
        proved: repeats.iter().filter(|each| !each.timed_out() && each.status != Status::Solved).count(),
        timed_out: repeats.len() - successes.len(),
        success_rate: successes.len() as f64 / repeats.len() as f64,
        best_cost: repeats.iter().map(|each| each.cost).min()?,
        mean_cost: mean(repeats.iter().map(|each| each.cost.0 as f64))?,
        seconds: Spread::of(&successes),
        median_seconds: median(&successes, repeats.len()),
        success_seconds: successes,
        curve: median_curve(&curves, repeats.iter().map(|each| each.seconds).fold(0.0, f64::max)),
        settings: repeats[0].settings.clone(),
        published: plan.contenders[run.contender].published.iter().find(|row| Some(row.at) == run.at).copied(),
    })
}
