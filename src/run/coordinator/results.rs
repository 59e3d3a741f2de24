//! What the coordinator tells of a run: its progress while it lasts, and its outcome.

use super::{Coordinator, State};
use crate::run::fewest::{restate_outcome, restate_progress};
use crate::run::{Best, Outcome, Progress, SolveError};

const NEVER_BEGAN: &str =
    "The search never began: the run ended while it was being set up, so each variable has its first value.";

impl Coordinator {
    /// Where the run stands, with the news since the last call.
    pub fn progress(&mut self, now: f64) -> Progress {
        let told = self.improvements_told.replace(self.incumbent.improvements.len());
        let best = (told != self.improvements_told).then(|| {
            let (problem, genes) = (self.incumbent.problem.clone(), self.incumbent.genes.clone());
            Best::new(&problem, genes, self.incumbent.score())
        });
        let mut progress = Progress {
            seconds: now,
            generation: self.last_counted,
            cost: self.incumbent.score().cost,
            lower_bound: self.incumbent.lower_bound(),
            objective: self.incumbent.score().objective,
            objective_bound: self.incumbent.objective_bound(),
            colors: self.incumbent.colors(),
            colors_lower_bound: self.incumbent.colors_lower_bound(),
            best,
            improvements: self.incumbent.improvements[told.unwrap_or(0)..].to_vec(),
            assignments: std::mem::take(&mut self.incumbent.assignments),
            samples: std::mem::take(&mut self.samples),
            history: self.take_history(),
            migrations: self.migrations.drain(..).collect(),
        };
        if let Some(fewest) = &self.fewest {
            restate_progress(fewest, &mut progress);
        }
        progress
    }

    /// The result as things stand. A run that has not ended is taken to be stopped here.
    pub fn outcome(&mut self, now: f64) -> Outcome {
        if (self.state() == State::Running || self.is_out_of_time) && self.is_answer_waiting() {
            // A record that cannot be entered only leaves the best as it was.
            self.count_finds_out_of_turn().ok();
        }
        let (meets_target, evaluations) = (self.meets_target(), self.evaluations());
        let (generations, incumbent) = (self.last_counted, &mut self.incumbent);
        let score = incumbent.score().clone();
        let is_solution = score.cost.0 == 0;
        let never_began = self.states.iter().all(|state| state.reported == 0);
        let counts = self.states.iter().filter_map(|state| state.counts).reduce(|one, other| one + other);
        let mut outcome = Outcome {
            version: 1,
            atoll_version: env!("CARGO_PKG_VERSION"),
            input_hash: incumbent.problem.input_hash().map(String::from),
            status: incumbent.status(self.settings.minimize),
            cost: score.cost,
            lower_bound: incumbent.lower_bound(),
            objective: score.objective,
            objective_bound: incumbent.objective_bound(),
            objective_sense: incumbent.problem.objective().map(|objective| objective.sense),
            meets_target,
            wishes_given_up: (is_solution && !incumbent.problem.wishes().is_empty())
                .then(|| incumbent.problem.wishes_given_up(&incumbent.genes)),
            probability: incumbent.problem.probability(&incumbent.genes).filter(|_| is_solution),
            log10_probability: incumbent.problem.log10_probability(&incumbent.genes).filter(|_| is_solution),
            tour: incumbent.problem.tour(&incumbent.genes).filter(|_| is_solution),
            routes: incumbent.problem.routes(&incumbent.genes).filter(|_| is_solution),
            colors: incumbent.colors(),
            colors_lower_bound: incumbent.colors_lower_bound(),
            moved: self.settings.from.as_ref().map(|from| from.moved(&incumbent.problem, &incumbent.genes)),
            moved_lower_bound: None,
            assignment: incumbent.problem.assignment(&incumbent.genes),
            arrays: incumbent.problem.nested_values(&incumbent.genes),
            genes: incumbent.genes.clone(),
            violations: score.violations,
            seconds: now,
            generations,
            children: self.states.iter().map(|state| state.census.children as u64).sum(),
            evaluations,
            decisions: counts.map(|counts| counts.decisions),
            backtracks: counts.map(|counts| counts.backtracks),
            checks: counts.map(|counts| counts.checks),
            found_by: incumbent.found_by(),
            settings: self.settings.clone(),
            curve: incumbent.improvements.iter().map(|improvement| (improvement.seconds, improvement.cost)).collect(),
            objective_curve: (incumbent.improvements.iter())
                .filter_map(|improvement| Some((improvement.seconds, improvement.objective?)))
                .collect(),
            improvements: incumbent.improvements.clone(),
            tasks: self.states.iter().map(|state| state.tasks.clone()).collect(),
            changes: incumbent.problem.changes().cloned(),
            notices: incumbent
                .problem
                .notices()
                .iter()
                .cloned()
                .chain(never_began.then(|| NEVER_BEGAN.into()))
                .collect(),
        };
        if let Some(fewest) = &self.fewest {
            restate_outcome(fewest, &mut outcome);
        }
        outcome
    }

    /// An answer is worth more than a run that repeats, so a stop does not throw it away.
    fn count_finds_out_of_turn(&mut self) -> Result<(), SolveError> {
        let evaluations = self.evaluations();
        for (island, state) in self.states.iter_mut().enumerate() {
            for (record, seconds) in &mut state.waiting {
                self.incumbent.enter(record, island, *seconds, evaluations)?;
                self.last_counted = self.last_counted.max(record.generation);
            }
        }
        Ok(())
    }
}
