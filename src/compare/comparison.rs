//! A report together with the objectives of its runs, and the one JSON object that holds both.

use super::{Measurement, ObjectiveSummary, Plan, PlanError, Record, Report, RunObjective, Summary};
use crate::model::Sense;
use serde::{Serialize, Serializer};

/// A comparison as far as it has come. In JSON it is the report, with each objective inside its run or summary.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Costs and times.
    pub report: Report,
    /// Which way the problem's objective is better, if it has one.
    pub objective_sense: Option<Sense>,
    /// One for each of the report's runs, or none without an objective.
    pub run_objectives: Vec<RunObjective>,
    /// One for each of the report's summaries, or none without an objective.
    pub objective_summaries: Vec<ObjectiveSummary>,
}

impl Comparison {
    /// The comparison of `plan` once its first runs have given these measurements.
    pub fn new(plan: &Plan, measurements: &[Measurement]) -> Result<Self, PlanError> {
        let report = Report::new(plan, measurements)?;
        let objective_sense = measurements.first().and_then(|first| first.objective_sense);
        let (mut run_objectives, mut objective_summaries) = (Vec::new(), Vec::new());
        if let Some(sense) = objective_sense {
            let round = report.planned_runs / plan.seeds as usize;
            let repeats = |position: usize| measurements.iter().skip(position).step_by(round).collect::<Vec<_>>();
            run_objectives.extend(measurements.iter().map(RunObjective::of));
            objective_summaries.extend((0..report.summaries.len()).map(|at| ObjectiveSummary::of(sense, &repeats(at))));
        }
        Ok(Self { report, objective_sense, run_objectives, objective_summaries })
    }

    /// Whether the objective stands for a probability, which is then the figure to show.
    pub fn has_probabilities(&self) -> bool {
        self.run_objectives.iter().any(|run| run.probability.is_some())
    }
}

/// A comparison as far as it has come.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Report"))]
pub(crate) struct ComparisonJson<'a> {
    /// The version of this layout.
    #[cfg_attr(test, ts(type = "1"))]
    version: u32,
    /// What was asked.
    #[cfg_attr(test, ts(type = "Required<Plan>"))]
    plan: &'a Plan,
    /// The length that `runs` has when the comparison is complete.
    planned_runs: usize,
    /// An estimate of the solver time still needed, if there is anything to go by.
    seconds_left: Option<f64>,
    /// Which way the problem's objective is better, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    objective_sense: Option<Sense>,
    /// By point of the sweep, then by contender.
    #[cfg_attr(test, ts(type = "Array<Summary>"))]
    summaries: Vec<Joined<'a, Summary, ObjectiveSummary>>,
    /// In the order in which they ran.
    #[cfg_attr(test, ts(type = "Array<FinishedRun>"))]
    runs: Vec<Joined<'a, Record, RunObjective>>,
}

#[derive(Serialize)]
struct Joined<'a, Costs, Objectives> {
    #[serde(flatten)]
    costs: &'a Costs,
    #[serde(flatten)]
    objectives: Option<&'a Objectives>,
}

fn join<'a, Costs, Objectives>(costs: &'a [Costs], objectives: &'a [Objectives]) -> Vec<Joined<'a, Costs, Objectives>> {
    costs.iter().enumerate().map(|(position, costs)| Joined { costs, objectives: objectives.get(position) }).collect()
}

impl Serialize for Comparison {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Report { version, ref plan, planned_runs, seconds_left, ref summaries, ref runs } = &self.report;
        let (summaries, runs) = (join(summaries, &self.objective_summaries), join(runs, &self.run_objectives));
        let objective_sense = self.objective_sense;
        ComparisonJson { version, plan, planned_runs, seconds_left, objective_sense, summaries, runs }
            .serialize(serializer)
    }
}
