//! The textbook's selections and operators in the memetic loop, where a user has chosen them.

use super::context::Context;
use super::memetic::Rates;
use super::population::Population;
use super::representation::{Member, Representation};
use crate::genetic::{FoundBy, Individual, Reproduction, Selection, Variation};
use crate::kernel::random::Random;
use crate::model::Gene;

/// The places of a child's parents. There is one only if it drew itself as its mate, or the crossover rate says so.
pub fn select<G>(population: &Population<G>, rates: Rates, chosen: &Reproduction, context: &mut Context) -> Vec<usize> {
    let rate = chosen.variation.crossover_rate;
    let parents = if rate >= 1.0 || context.random.chance(rate) { rates.parents } else { 1 };
    if chosen.selection == Selection::Truncation {
        return population.select(parents, rates.mates, &mut context.random);
    }
    let (fitness, mut places) = (population.entries.iter().map(|entry| entry.member.rank), vec![0; parents]);
    chosen.selector(fitness.len(), fitness, &context.kernel).draw(&mut places, &mut context.random, &mut |_| {});
    places.truncate(if places.iter().all(|&place| place == places[0]) { 1 } else { parents });
    places
}

/// Begins a child with the chosen crossover and mutation. `None` if the representation's own are to do it: where none
/// was chosen, or it cannot hold what they made.
pub fn vary<R: Representation>(
    representation: &mut R,
    parents: &[&Member<R::Genotype>],
    variation: &Variation,
    context: &mut Context,
) -> Option<()> {
    variation.mutation?;
    let genes = parents.iter().map(|parent| representation.genes(&parent.genotype, &mut 0)).collect();
    let child = representation.adopt(&child_of(genes, variation, context), context)?;
    representation.take_up(&child, context);
    Some(())
}

fn child_of(parents: Vec<Vec<Gene>>, variation: &Variation, context: &mut Context) -> Individual {
    context.with_genetic(FoundBy::Crossover, |context| {
        let parents: Vec<_> = parents.into_iter().map(|genes| context.individual(genes, FoundBy::Initial)).collect();
        let (mut child, mutates) = (parents[0].clone(), context.random.chance(variation.mutation_rate));
        // Selection has applied the crossover rate.
        let variation = Variation { crossover_rate: 1.0, ..variation.clone() };
        variation.make_child(&parents.iter().collect::<Vec<_>>(), &mut child, mutates, context, None);
        child
    })
}
