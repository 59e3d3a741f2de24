//! Goldberg and Lingle's partially mapped crossover, PMX. It keeps as many items as it can in their positions.

use super::{Context, Crossover, OrderChild, Parent, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "pmx",
    description: "Partially mapped: a segment of the first parent, and the second's items in their own positions where they are free",
    parents: Some(2),
    on_values: None,
    on_orders: Some(cross),
};

fn cross([first, second]: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    let (segment, in_first) = (child.copy_segment(first, context.random), first.positions());
    for position in (0..segment.start).chain(segment.end..child.order.len()) {
        let (mut item, mut reason) = (second.order[position], Reason::SamePosition);
        // An item that the segment has gives way to the one that it displaced there.
        while segment.contains(&in_first[item as usize]) {
            (item, reason) = (second.order[in_first[item as usize]], Reason::Mapped);
        }
        child.place(position, item, Some(1), reason);
    }
}
