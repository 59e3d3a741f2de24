//! What a comparison keeps of a run's result.

use crate::model::{ExactCost, Sense, Value};
use crate::{Outcome, Settings, Status};
use serde::{Deserialize, Serialize};

/// Reads from the JSON of an [`Outcome`], or of a saved run with its settings. Earlier releases saved less.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Measurement {
    pub(super) atoll_version: Option<String>,
    pub(super) input_hash: Option<String>,
    pub(super) status: Status,
    pub(super) meets_target: Option<bool>,
    pub(super) cost: ExactCost,
    pub(super) seconds: f64,
    pub(super) generations: u32,
    pub(super) evaluations: Option<u64>,
    pub(super) decisions: Option<u64>,
    pub(super) backtracks: Option<u64>,
    pub(super) checks: Option<u64>,
    pub(super) settings: Settings,
    pub(super) objective: Option<Value>,
    pub(super) objective_bound: Option<Value>,
    pub(super) objective_sense: Option<Sense>,
    pub(super) probability: Option<f64>,
    pub(super) curve: Vec<(f64, ExactCost)>,
    #[serde(default)]
    pub(super) objective_curve: Vec<(f64, Value)>,
    #[serde(default)]
    pub(super) improvements: Vec<Gain>,
}

/// A new best assignment, and the work that it took.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Gain {
    /// The generation that made it.
    pub generation: u32,
    /// The individuals scored by then.
    pub evaluations: u64,
    /// Its cost.
    pub cost: ExactCost,
    /// Its objective, if it has one.
    pub objective: Option<Value>,
}

impl From<Outcome> for Measurement {
    fn from(outcome: Outcome) -> Self {
        let gains = outcome.improvements.iter().map(|it| Gain {
            generation: it.generation,
            evaluations: it.evaluations,
            cost: it.cost,
            objective: it.objective,
        });
        Self {
            improvements: gains.collect(),
            atoll_version: Some(outcome.atoll_version.into()),
            input_hash: outcome.input_hash,
            status: outcome.status,
            meets_target: outcome.meets_target,
            cost: outcome.cost,
            seconds: outcome.seconds,
            generations: outcome.generations,
            evaluations: Some(outcome.evaluations),
            decisions: outcome.decisions,
            backtracks: outcome.backtracks,
            checks: outcome.checks,
            settings: outcome.settings,
            objective: outcome.objective,
            objective_bound: outcome.objective_bound,
            objective_sense: outcome.objective_sense,
            probability: outcome.probability,
            curve: outcome.curve,
            objective_curve: outcome.objective_curve,
        }
    }
}

impl Measurement {
    /// Whether it ended with a proof that answers what was asked.
    pub(super) fn is_proved(&self) -> bool {
        self.status == Status::Optimal || self.status == Status::Unsatisfiable && !self.settings.minimize
    }

    /// With a target, only that counts. Without one, a run for the best assignment must prove it best.
    pub(super) fn succeeded(&self) -> bool {
        self.meets_target.unwrap_or(self.is_proved() || self.status == Status::Solved && self.objective_sense.is_none())
    }
}
