//! Inversion mutation: a segment is reversed. In a tour that changes only two edges, and can undo a crossing.

pub fn mutate(order: &mut [u32], [one, other]: [usize; 2]) {
    order[one.min(other)..=one.max(other)].reverse();
}
