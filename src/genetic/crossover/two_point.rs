//! Two-point crossover: the genes between two cuts come from the second parent, and the rest from the first.

use super::{Child, Context, Crossover, Individual, Reason};
use crate::genetic::orders::two_positions;

pub const CROSSOVER: Crossover = Crossover {
    name: "two-point",
    description: "Two points: the second parent's genes between two random cuts, the first's outside them",
    parents: Some(2),
    on_values: Some(cross),
    on_orders: None,
};

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    // Each cut lies after a gene.
    let [one, other] = two_positions(child.genes.len(), context.random);
    for variable in 0..child.genes.len() {
        let is_between = (variable > one) != (variable > other);
        child.inherit(variable, parents, usize::from(is_between), Reason::Position);
    }
}
