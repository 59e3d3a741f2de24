//! Random mutation: one gene takes another of its values, whatever the conflicts. On bits, it is a bit flip.

use super::describe;
use crate::genetic::Context;
use crate::genetic::trace::MutationTrace;
use crate::model::Gene;

pub fn mutate(genes: &mut [Gene], context: &mut Context, trace: Option<&mut MutationTrace>) {
    let variable = context.random.below(genes.len());
    let size = context.kernel.size(variable);
    let further = if size > 1 { 1 + context.random.below(size - 1) } else { 0 };
    let gene = ((genes[variable] as usize + further) % size) as Gene;
    if let Some(trace) = trace {
        trace.random = true;
        trace.changes.push(describe(genes, variable, gene, context));
    }
    genes[variable] = gene;
}
