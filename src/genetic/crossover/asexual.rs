//! Eiben's asexual crossover, ASXC (section 3.4).

use super::{Child, Context, Crossover, Individual, Reason};
use std::cmp::Reverse;

pub const CROSSOVER: Crossover = Crossover {
    name: "asxc",
    description: "Asexual: one parent, whose most conflicting quarter takes the least conflicting values",
    parents: Some(1),
    on_values: Some(cross),
    on_orders: None,
};

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    let variables = child.genes.len();
    for variable in 0..variables {
        child.inherit(variable, parents, 0, Reason::Copied);
        child.spare[variable] = variable as u32;
    }
    // Ties are broken from a random place, or a parent would always repair the same variables.
    let shift = context.random.below(variables.max(1));
    child
        .spare
        .sort_unstable_by_key(|&id| (Reverse(parents[0].conflicts[id as usize]), (id as usize + shift) % variables));
    for place in 0..variables.div_ceil(4) {
        let variable = child.spare[place] as usize;
        let gene = context.least_conflicting(child.genes, variable);
        child.set(variable, gene, None, Reason::Repaired);
    }
}
