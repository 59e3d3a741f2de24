//! Tournament selection: a few individuals are drawn at random, with replacement, and the fittest of them wins.
//! A larger tournament raises the selection pressure. One of size 1 has none.

use crate::kernel::random::Random;

/// One of the places below `individuals`. The lesser fitness is the better, and of equals the first drawn wins.
pub fn winner<F: Ord>(
    individuals: usize,
    size: usize,
    random: &mut dyn Random,
    mut fitness: impl FnMut(usize) -> F,
) -> usize {
    (0..size)
        .map(|_| random.below(individuals))
        .min_by_key(|&entrant| fitness(entrant))
        .expect("a tournament has an entrant")
}

/// It wins if no entrant comes from before it in the ranking, and not all come from behind it.
pub fn chance(place: usize, individuals: usize, size: usize) -> f64 {
    let none_before = |place: usize| libm::pow(1.0 - place as f64 / individuals as f64, size as f64);
    none_before(place) - none_before(place + 1)
}
