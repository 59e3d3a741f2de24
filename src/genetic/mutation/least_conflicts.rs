//! The paper's mutation (section 3.6): a few random variables take their least conflicting values, or now and then random ones.

use super::describe;
use crate::genetic::Context;
use crate::genetic::trace::{DETAILS, MutationTrace};
use crate::model::Gene;

pub fn mutate(genes: &mut [Gene], random_share: f64, context: &mut Context, mut trace: Option<&mut MutationTrace>) {
    // From 2 to a tenth of the variables, but at least one.
    let most = (genes.len() / 10).max(1).min(genes.len());
    let fewest = most.min(2);
    let count = fewest + context.random.below(most - fewest + 1);
    let is_random = context.random.chance(random_share);
    let limit = context.scorer.work.saturating_add(context.kernel.operator_work());
    for _ in 0..count {
        if context.scorer.work > limit {
            break;
        }
        let variable = context.random.below(genes.len());
        let gene = if is_random { context.random_gene(variable) } else { context.least_conflicting(genes, variable) };
        if let Some(trace) = trace.as_mut().filter(|trace| trace.changes.len() < DETAILS) {
            trace.random = is_random;
            trace.changes.push(describe(genes, variable, gene, context));
        }
        genes[variable] = gene;
    }
}
