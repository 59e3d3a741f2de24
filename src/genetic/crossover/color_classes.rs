//! The greedy partition crossover, GPX, of Galinier and Hao. What a colouring knows is which vertices share a colour,
//! not which colour that is, so whole colour classes are passed on.

use super::{Child, Context, Crossover, Individual, Reason};
use crate::kernel::Work;
use crate::model::Gene;

pub const CROSSOVER: Crossover = Crossover {
    name: "gpx",
    description: "Colour classes: the parents take turns to pass on their largest set of variables with one value",
    parents: Some(2),
    on_values: Some(cross),
    on_orders: None,
};

const UNSET: Gene = Gene::MAX;

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    let (kernel, variables) = (context.kernel, child.genes.len());
    // Every variable must be able to take every class's colour, and each class is counted in a spare cell.
    let colors = (0..variables).map(|variable| kernel.size(variable)).fold(variables, usize::min);
    child.genes.fill(UNSET);
    for color in 0..colors {
        let parent = color % 2;
        let class_of = |variable: usize| parents[parent].genes[variable] as usize % variables;
        child.spare.fill(0);
        (0..variables)
            .filter(|&variable| child.genes[variable] == UNSET)
            .for_each(|variable| child.spare[class_of(variable)] += 1);
        let start = context.random.below(variables);
        let largest = (start..variables).chain(0..start).max_by_key(|&class| child.spare[class]);
        for variable in 0..variables {
            if child.genes[variable] == UNSET && Some(class_of(variable)) == largest {
                child.set(variable, color as Gene, Some(parent), Reason::ColorClass);
            }
        }
    }
    context.scorer.work += 5 * colors as Work * variables as Work;
    for variable in 0..variables {
        if child.genes[variable] == UNSET {
            child.set(variable, context.random_gene(variable), None, Reason::Random);
        }
    }
}
