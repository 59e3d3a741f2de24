//! Swap mutation: two items change places. All others keep theirs, so it suits problems in which an item's place counts.

pub fn mutate(order: &mut [u32], [one, other]: [usize; 2]) {
    order.swap(one, other);
}
