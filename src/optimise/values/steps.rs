//! A slave's jobs as the steps that the page shows.

use super::job::Job;
use super::{Ending, Solution};
use crate::genetic::FoundBy;
use crate::genetic::trace::{Keeps, RebuildTrace, RecombinationTrace, Step};
use crate::model::ExactCost;
use crate::optimise::context::Context;

/// One job of each kind: one that improved its parent if there is any, or else one that had a child.
pub fn steps(jobs: &[Job], context: &Context) -> Vec<Step> {
    let snapshot = |solution: &Solution| context.show(solution.genes.to_vec(), solution.found_by).snapshot();
    let step = |by: FoundBy| {
        let gain = |job: &&Job| job.child.as_ref().map(|child| job.parents[0].loss - child.loss);
        let job = jobs.iter().filter(|job| job.found_by() == by && !job.parents.is_empty()).max_by_key(gain)?;
        let (parent, child) = (snapshot(&job.parents[0]), job.child.as_ref().map(snapshot));
        let (freed, exhausted) = (job.freed.clone(), job.ending == Ending::Exhausted);
        let keeps = job.plan.map_or(Keeps::Everything, |plan| plan.inheritance.keeps);
        Some(match by {
            FoundBy::Crossover => {
                let parents = [parent, snapshot(&job.parents[1])];
                Step::Recombination(RecombinationTrace { parents, keeps, open: freed, child, exhausted })
            }
            FoundBy::Mutation => {
                Step::Rebuild(RebuildTrace { relation: job.plan?.relation, keeps, freed, parent, child, exhausted })
            }
            _ => Step::Improvement {
                by,
                cost_before: ExactCost(0),
                cost_after: ExactCost(0),
                objective_before: parent.objective,
                objective_after: child.filter(|_| gain(&job) > Some(0)).unwrap_or(parent).objective,
            },
        })
    };
    [FoundBy::Crossover, FoundBy::Mutation, FoundBy::Annealing].into_iter().filter_map(step).collect()
}
