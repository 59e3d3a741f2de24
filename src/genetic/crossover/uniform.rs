//! Uniform crossover: each gene comes from either parent, by the toss of a coin.

use super::{Child, Context, Crossover, Individual, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "uniform",
    description: "Uniform: each gene from either parent, by chance",
    parents: Some(2),
    on_values: Some(cross),
    on_orders: None,
};

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    for variable in 0..child.genes.len() {
        child.inherit(variable, parents, context.random.below(2), Reason::Random);
    }
}
