//! Insert mutation: one item moves, and those in between close up. They keep their order, so it suits schedules.

pub fn mutate(order: &mut [u32], [from, to]: [usize; 2]) {
    if from < to { order[from..=to].rotate_left(1) } else { order[to..=from].rotate_right(1) }
}
