//! Truncation selection (section 3.6): the fittest few are equally likely to be parents, and the others never are.

use crate::kernel::random::Random;

/// Random places below `candidates`, all different as long as there are enough.
pub fn draw(parents: &mut [usize], candidates: usize, random: &mut dyn Random) {
    for chosen in 0..parents.len() {
        let mut place = random.below(candidates);
        while chosen < candidates && parents[..chosen].contains(&place) {
            place = random.below(candidates);
        }
        parents[chosen] = place;
    }
}

pub fn chance(place: usize, candidates: usize) -> f64 {
    if place < candidates { 1.0 / candidates as f64 } else { 0.0 }
}
