//! No crossover at all, for measuring what a crossover adds.

use super::{Crossover, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "none",
    description: "No crossover: the child is a copy of one parent",
    parents: Some(1),
    on_values: Some(|parents, child, _| {
        (0..child.genes.len()).for_each(|variable| child.inherit(variable, parents, 0, Reason::Copied))
    }),
    on_orders: Some(|[parent, _], child, _| {
        (0..).zip(parent.order).for_each(|(position, &item)| child.place(position, item, Some(0), Reason::Copied))
    }),
};
