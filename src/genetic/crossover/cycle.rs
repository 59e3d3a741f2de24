//! The cycle crossover, CX, of Oliver, Smith and Holland. Every item stands where one of the parents has it.
//! A cycle is a set of positions on which both parents have the same items.

use super::{Context, Crossover, OrderChild, Parent, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "cx",
    description: "Cycle: every item keeps its position in one of the parents, which take turns to give a cycle of positions",
    parents: Some(2),
    on_values: None,
    on_orders: Some(cross),
};

fn cross(parents: [Parent; 2], child: &mut OrderChild, _: &mut Context) {
    let (in_first, mut giver) = (parents[0].positions(), 0);
    for start in 0..child.order.len() {
        // Where the parents agree, it takes no turn.
        let is_turn = child.is_open(start) && parents[0].order[start] != parents[1].order[start];
        let mut position = start;
        while child.is_open(position) {
            child.place(position, parents[giver].order[position], Some(giver), Reason::Cycle);
            position = in_first[parents[1].order[position] as usize];
        }
        giver ^= usize::from(is_turn);
    }
}
