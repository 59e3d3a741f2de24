//! What a slave's loop writes down for the page: one crossover and one improvement in a generation.

use super::context::Context;
use super::representation::{Member, Representation};
use crate::genetic::trace::{InheritanceTrace, Snapshot, Step};

#[derive(Default)]
pub struct Observer {
    /// The child in hand, before it was improved.
    start: Option<Snapshot>,
    pub crossover: Option<Step>,
    pub improvement: Option<Step>,
}

fn snapshot<R: Representation>(member: &Member<R::Genotype>, representation: &R, context: &Context) -> Snapshot {
    let (crossovers, successes) = (member.crossovers, member.successes);
    let shown = context.show(representation.genes(&member.genotype, &mut 0), member.found_by);
    Snapshot { crossovers, successes, ..shown.snapshot() }
}

impl Observer {
    pub fn note_crossover<R: Representation>(
        &mut self,
        parents: &[&Member<R::Genotype>],
        representation: &R,
        context: &Context,
    ) {
        if let Some(child) = representation.child().filter(|_| context.is_observed && self.crossover.is_none()) {
            self.crossover = Some(Step::Inheritance(InheritanceTrace {
                parents: [0, 1].map(|parent| snapshot(parents[parent], representation, context)),
                child: snapshot(child, representation, context),
                critical: [parents[0], parents[1], child].map(|it| representation.critical(&it.genotype)),
            }));
        }
    }

    pub fn note_start<R: Representation>(&mut self, representation: &R, context: &Context) {
        let child = representation.child().filter(|_| context.is_observed && self.improvement.is_none());
        self.start = child.map(|child| snapshot(child, representation, context));
    }

    pub fn note_improvement<R: Representation>(&mut self, representation: &R, context: &Context) {
        if let (Some(before), Some(child)) = (self.start.take(), representation.child()) {
            let after = snapshot(child, representation, context);
            self.improvement = (after.genes != before.genes).then_some(Step::Improvement {
                by: child.found_by,
                cost_before: before.cost,
                cost_after: after.cost,
                objective_before: before.objective,
                objective_after: after.objective,
            });
        }
    }
}
