//! Individuals as orders of items: the places of a tour, the values of a permutation, the tasks of a schedule.
//! An individual is stored as ordinary genes. Its order is read from those when it breeds, and a child's is written back.

mod permutation;
#[cfg(test)]
mod tests;
mod tour;

pub use permutation::PermutationCoding;
pub use tour::TourCoding;

use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Gene, VarId};

/// Translates between an order, which has each of the items 0 to n − 1 once, and the problem's genes.
pub trait Coding: Send + Sync {
    fn items(&self) -> usize;

    fn genes(&self, order: &[u32], work: &mut Work) -> Vec<Gene>;

    /// Genes that make no order, such as a migrant's may be, give one that is like them.
    fn order(&self, genes: &[Gene]) -> Vec<u32>;

    /// What the user calls an item.
    fn label(&self, item: u32) -> String;

    fn meaning(&self) -> Meaning<'_>;
}

/// What a position in an order stands for.
pub enum Meaning<'a> {
    /// A stop of a round trip, where only the neighbours count.
    Tour(&'a TourCoding),
    /// A variable, whose value the item is. Further positions hold the values that are not used.
    Places(&'a [VarId]),
    /// A task's turn to be given its time.
    Turns,
}

pub fn shuffled(items: usize, random: &mut dyn Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..items as u32).collect();
    (1..items).for_each(|position| order.swap(position, random.below(position + 1)));
    order
}

/// Two random positions, which differ if there are two.
pub fn two_positions(count: usize, random: &mut dyn Random) -> [usize; 2] {
    let first = random.below(count);
    let second = if count > 1 { random.below(count - 1) } else { return [first; 2] };
    [first, second + usize::from(second >= first)]
}

/// Each position keeps the item that it wants if it is the first to want it. The others get what is left.
fn repaired(items: usize, wanted: impl Iterator<Item = Option<usize>>) -> Vec<u32> {
    let mut is_used = vec![false; items];
    let mut kept: Vec<_> = wanted.map(|item| item.filter(|&it| !std::mem::replace(&mut is_used[it], true))).collect();
    kept.resize(items, None);
    let mut left = (0..items).filter(|&item| !is_used[item]);
    kept.into_iter().map(|item| item.or_else(|| left.next()).expect("as many are left as lack") as u32).collect()
}
