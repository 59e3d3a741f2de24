//! What is to be compared, and the runs that this takes.

use super::{Published, Sweep};
use crate::{Generator, Options};
use serde::{Deserialize, Serialize};

const MOST_RUNS: u64 = 100_000;

/// A comparison: every contender, on every problem, at every point of the sweep, with every seed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(default, deny_unknown_fields)]
pub struct Plan {
    /// The name of the problem or experiment.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub title: String,
    /// The settings to compare.
    pub contenders: Vec<Contender>,
    /// Makes the problems. Without one, the host supplies a problem.
    pub generator: Option<Generator>,
    /// The names of the problems, if the host supplies several.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub problems: Vec<String>,
    /// A setting, or a parameter of the generator, that takes several values.
    pub sweep: Option<Sweep>,
    /// Each seed also generates an instance of its own, which all contenders get.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub fresh_instances: bool,
    /// How many runs each contender has at each point. Default: 10.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub seeds: u32,
    /// Seeds count up from here. Default: 1.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub first_seed: u32,
    /// Seconds for each run.
    pub time_limit: Option<f64>,
    /// Generations for each run.
    pub generations: Option<u32>,
    /// A run succeeds, and stops, once its objective or else its cost is this good.
    pub target: Option<i64>,
}

/// One way to solve, under a name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(default, deny_unknown_fields)]
pub struct Contender {
    /// Its name in tables and plots.
    pub label: String,
    /// The plan's seed, budget and target replace any given here.
    #[cfg_attr(test, ts(type = "Options"))]
    pub options: Options,
    /// It runs only at the points of the sweep from the first of these to the second.
    pub within: Option<(f64, f64)>,
    /// What the paper reports for it.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub published: Vec<Published>,
}

/// One run to make.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Run {
    /// Its position among the plan's problems.
    pub problem: usize,
    /// Its position among the plan's contenders.
    pub contender: usize,
    /// The value of the swept parameter.
    pub at: Option<f64>,
    /// Makes its problem, unless the host supplies one.
    pub generator: Option<Generator>,
    /// With seed and budget.
    pub options: Options,
}

/// Why a plan cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PlanError(pub(super) String);

impl Default for Plan {
    fn default() -> Self {
        Self {
            title: String::new(),
            contenders: Vec::new(),
            generator: None,
            problems: Vec::new(),
            sweep: None,
            fresh_instances: false,
            seeds: 10,
            first_seed: 1,
            time_limit: None,
            generations: None,
            target: None,
        }
    }
}

impl Plan {
    /// The runs in order: one round for each seed, so that a comparison cut short has treated all contenders alike.
    pub fn runs(&self) -> Result<Vec<Run>, PlanError> {
        let (points, problems) = (self.points()?, self.problems.len().max(1));
        let sizes = [problems, points.len(), self.contenders.len()];
        let count = sizes.iter().fold(u64::from(self.seeds), |count, &size| count.saturating_mul(size as u64));
        require(count <= MOST_RUNS, "a comparison may have at most 100,000 runs")?;
        require(self.seeds > 0, "a comparison needs at least one seed")?;
        require(problems == 1 || self.generator.is_none(), "a comparison has a generator or problems, not both")?;

        let round = self.round(&points)?;
        let seeded = |seed| round.iter().map(move |run: &Run| run.clone().seeded(seed, self.fresh_instances));
        Ok((u64::from(self.first_seed)..).take(self.seeds as usize).flat_map(seeded).collect())
    }

    /// The same contenders, for problems that the host supplies. The paper's figures do not hold for those.
    pub fn without_generator(mut self) -> Self {
        self.sweep.take_if(|sweep| sweep.is_of_generator());
        for contender in &mut self.contenders {
            (contender.within, contender.published) = (None, Vec::new());
        }
        Self { generator: None, fresh_instances: false, ..self }
    }

    /// Refuses a graph without a number of colours or a target: every run would then succeed at once, with cost 0.
    pub fn require_colors(&self) -> Result<(), PlanError> {
        let given = self.runs()?.iter().all(|run| run.options.colors.is_some() || run.options.target.is_some());
        require(given, "a comparison on a graph needs a number of colours")
    }

    fn points(&self) -> Result<Vec<Option<f64>>, PlanError> {
        let Some(Sweep { values, .. }) = &self.sweep else { return Ok(vec![None]) };
        require(!values.is_empty(), "a sweep needs at least one value")?;
        let mut values = super::statistics::ascending(values.clone());
        values.dedup();
        Ok(values.into_iter().map(Some).collect())
    }

    /// The runs of one seed: by problem, then by point, then by contender.
    fn round(&self, points: &[Option<f64>]) -> Result<Vec<Run>, PlanError> {
        let Self { time_limit, generations, target, generator, .. } = *self;
        let (mut runs, mut sweep_acts) = (Vec::new(), false);
        for &at in points {
            for (contender, Contender { options, within, .. }) in self.contenders.iter().enumerate() {
                let options = Options { time_limit, generations, target, ..options.clone() };
                let mut run = Run { problem: 0, contender, at, generator, options };
                if let Some((sweep, value)) = self.sweep.as_ref().zip(at) {
                    sweep_acts |= sweep.set(value, &mut run.generator, &mut run.options)?;
                }
                let has_budget = run.options.time_limit.is_some() || run.options.generations.is_some();
                require(has_budget, "a comparison needs a budget for each run")?;
                if within.zip(at).is_none_or(|((first, last), at)| (first..=last).contains(&at)) {
                    runs.push(run);
                }
            }
        }
        require(!runs.is_empty(), "a comparison needs at least one contender")?;
        if let Some(sweep) = self.sweep.as_ref().filter(|_| !sweep_acts) {
            return Err(PlanError(format!(
                "no contender's method uses {}, so the sweep would change nothing",
                sweep.over
            )));
        }
        let on = |problem| runs.iter().map(move |run| Run { problem, ..run.clone() });
        Ok((0..self.problems.len().max(1)).flat_map(on).collect())
    }
}

impl Run {
    fn seeded(mut self, to: u64, is_fresh: bool) -> Self {
        self.options.seed = Some(to);
        if let Some(Generator::Rb { seed, .. } | Generator::Temporal { seed, .. } | Generator::Coloring { seed, .. }) =
            self.generator.as_mut().filter(|_| is_fresh)
        {
            *seed = to;
        }
        self
    }
}

pub(super) fn require(holds: bool, complaint: &str) -> Result<(), PlanError> {
    if holds { Ok(()) } else { Err(PlanError(complaint.into())) }
}
