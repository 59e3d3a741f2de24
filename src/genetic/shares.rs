//! Each gene's share of the objective: the terms of its sum that the gene has a part in.

use super::{Context, Individual};
use crate::kernel::{Interpreter, Work};
use crate::model::Value;
use crate::structure::Term;

/// The work of evaluating a term of the usual size.
const TERM_WORK: Work = 20;

pub struct Shares(pub Vec<Term>);

impl Shares {
    /// For each gene, by how much its share is better in the first individual than in the second.
    pub fn leads(&self, pair: [&Individual; 2], context: &mut Context) -> Vec<Value> {
        let (mut leads, mut interpreter) = (vec![0 as Value; pair[0].genes.len()], Interpreter::default());
        let differs = |term: &&Term| term.scope.iter().any(|&id| pair[0].genes[id] != pair[1].genes[id]);
        for Term { factor, expr, scope } in self.0.iter().filter(differs) {
            let [first, second] =
                pair.map(|it| interpreter.value(expr, &|id| context.kernel.domains[id].value(it.genes[id])));
            let lead =
                first.zip(second).map_or(0, |(first, second)| factor.saturating_mul(second.saturating_sub(first)));
            scope.iter().for_each(|&id| leads[id] = leads[id].saturating_add(lead));
            context.scorer.work += 2 * TERM_WORK;
        }
        leads
    }
}
