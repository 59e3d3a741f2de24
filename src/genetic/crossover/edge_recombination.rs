//! Whitley's edge recombination, ERX, in the form that prefers shared edges. It keeps which items are neighbours.

use super::{Context, Crossover, OrderChild, Parent, Reason};
use crate::kernel::random::least;

pub const CROSSOVER: Crossover = Crossover {
    name: "erx",
    description: "Edge recombination: each item is followed by a neighbour that it has in a parent, while one is left",
    parents: Some(2),
    on_values: None,
    on_orders: Some(cross),
};

fn cross(parents: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    let (count, table) = (child.order.len(), edge_table(parents));
    // For each item, its different neighbours that the child has yet to reach.
    let mut open: Vec<usize> = table.iter().map(|neighbours| distinct(neighbours).count()).collect();
    let (mut item, mut parent, mut reason) = (context.random.below(count) as u32, None, Reason::Random);
    for position in 0..count {
        child.place(position, item, parent, reason);
        let neighbours = &table[item as usize];
        distinct(neighbours).for_each(|other| open[other as usize] -= 1);
        let is_shared = |other: u32| neighbours[..2].contains(&other) && neighbours[2..].contains(&other);
        // Shared edges come first. Then the neighbour with the fewest left, which is likeliest to be cut off.
        let mut urgency = [USED; 4];
        for slot in
            (0..4).filter(|&slot| !child.has(neighbours[slot]) && !neighbours[..slot].contains(&neighbours[slot]))
        {
            urgency[slot] = if is_shared(neighbours[slot]) { 0 } else { 1 + open[neighbours[slot] as usize] };
        }
        if urgency != [USED; 4] {
            let slot = least(&urgency, context.random);
            let why = if urgency[slot] == 0 { Reason::SharedEdge } else { Reason::FewestEdges };
            (item, parent, reason) = (neighbours[slot], Some(slot / 2), why);
        } else if position + 1 < count {
            let mut left = (0..count as u32).filter(|&other| !child.has(other));
            let chosen = left.nth(context.random.below(count - position - 1)).expect("so many are left");
            (item, parent, reason) = (chosen, None, Reason::Random);
        }
    }
}

const USED: usize = usize::MAX;

/// For each item, its two neighbours in the first parent and its two in the second. The ends are neighbours too.
fn edge_table(parents: [Parent; 2]) -> Vec<[u32; 4]> {
    let count = parents[0].order.len();
    let mut table = vec![[0; 4]; count];
    for (side, Parent { order, .. }) in parents.into_iter().enumerate() {
        for (position, &item) in order.iter().enumerate() {
            table[item as usize][2 * side] = order[(position + count - 1) % count];
            table[item as usize][2 * side + 1] = order[(position + 1) % count];
        }
    }
    table
}

fn distinct(neighbours: &[u32; 4]) -> impl Iterator<Item = u32> {
    (0..4).filter(|&slot| !neighbours[..slot].contains(&neighbours[slot])).map(|slot| neighbours[slot])
}
