//! The one-point crossover, OPC (section 3.4).

use super::{Child, Crossover, Individual, Reason};
use crate::kernel::random::Random;

pub const CROSSOVER: Crossover = Crossover {
    name: "opc",
    description: "One point: the first parent's genes up to a random cut, the second's after it",
    parents: Some(2),
    on_values: Some(|parents, child, context| join(parents, cut(child.genes.len(), context.random), child)),
    on_orders: None,
};

/// A position that leaves each parent at least one gene, if there are two.
pub fn cut(genes: usize, random: &mut dyn Random) -> usize {
    1 + random.below(genes.saturating_sub(1).max(1))
}

pub fn join(parents: &[&Individual], cut: usize, child: &mut Child) {
    for variable in 0..child.genes.len() {
        child.inherit(variable, parents, usize::from(variable >= cut), Reason::Position);
    }
}
