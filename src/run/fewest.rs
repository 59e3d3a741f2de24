//! The news and the result of a run for the fewest changes, in the terms of the problem as it was stated.

use super::{Improvement, Outcome, Progress, Status};
use crate::dynamic::Fewest;
use crate::model::Value;

/// The bound that was proved holds only among solutions with so few moves, so none is given for the objective.
pub(super) fn restate_outcome(fewest: &Fewest, outcome: &mut Outcome) {
    outcome.moved_lower_bound = outcome.objective_bound.take().map(|bound| fewest.moves(bound));
    (outcome.objective, outcome.objective_sense) = (fewest.objective(outcome.objective), fewest.sense());
    if outcome.status == Status::Optimal && outcome.cost.0 == 0 {
        outcome.status = Status::Solved;
    }
    restate_improvements(fewest, &mut outcome.improvements);
    outcome.objective_curve = outcome.improvements.iter().filter_map(|it| Some((it.seconds, it.objective?))).collect();
}

pub(super) fn restate_progress(fewest: &Fewest, progress: &mut Progress) {
    let restated = |best: Option<f64>| fewest.objective(best.map(|best| best as Value)).map(|best| best as f64);
    (progress.objective, progress.objective_bound) = (fewest.objective(progress.objective), None);
    restate_improvements(fewest, &mut progress.improvements);
    for row in &mut progress.history {
        (row.best, row.mean) = (restated(row.best), None);
    }
    for sample in &mut progress.samples {
        sample.objective_bound = None;
        for census in &mut sample.islands {
            census.objective = restated(census.objective);
            census.mean_objective = None;
        }
    }
}

fn restate_improvements(fewest: &Fewest, improvements: &mut [Improvement]) {
    improvements.iter_mut().for_each(|found| found.objective = fewest.objective(found.objective));
}
