//! A slave's jobs as the steps that the page shows.

use super::job::Report;
use super::operator::Operator;
use crate::genetic::subproblems::{Ending, Solution};
use crate::genetic::trace::{Keeps, RebuildTrace, RecombinationTrace, Step};
use crate::genetic::{Context, FoundBy};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer};
use crate::model::ExactCost;

/// One job of each kind: one that improved its parent if there is any, or else one that had a child.
pub fn steps(reports: &[Report], kernel: &Kernel) -> Vec<Step> {
    let (mut scorer, mut random) = (Scorer::default(), Stream::new(0, 0, 0));
    let mut aside = Context::new(kernel, &mut scorer, &mut random);
    let mut snapshot = |solution: &Solution| aside.individual(solution.genes.to_vec(), solution.found_by).snapshot();
    let mut step = |by: FoundBy| {
        let has_parents = |report: &&Report| report.operator.found_by() == by && !report.parents.is_empty();
        let gain = |report: &&Report| report.child.as_ref().map(|child| report.parents[0].loss - child.loss);
        let report = reports.iter().filter(has_parents).max_by_key(gain)?;
        let (parent, child) = (snapshot(&report.parents[0]), report.child.as_ref().map(&mut snapshot));
        let (freed, exhausted) = (report.freed.clone(), report.ending == Ending::Exhausted);
        Some(match report.operator {
            Operator::Breed | Operator::Recombine | Operator::AnnealBetween => {
                let parents = [parent, snapshot(&report.parents[1])];
                let keeps = report.plan.map_or(Keeps::Everything, |plan| plan.inheritance.keeps);
                Step::Recombination(RecombinationTrace { parents, keeps, open: freed, child, exhausted })
            }
            Operator::Kick | Operator::Rebuild => {
                let (relation, keeps) = (report.plan?.relation, report.plan?.inheritance.keeps);
                Step::Rebuild(RebuildTrace { relation, keeps, freed, parent, child, exhausted })
            }
            _ => Step::Improvement {
                by,
                cost_before: ExactCost(0),
                cost_after: ExactCost(0),
                objective_before: parent.objective,
                objective_after: child.filter(|_| gain(&report) > Some(0)).unwrap_or(parent).objective,
            },
        })
    };
    [FoundBy::Crossover, FoundBy::Mutation, FoundBy::Annealing].into_iter().filter_map(&mut step).collect()
}
