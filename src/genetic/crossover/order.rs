//! Davis's order crossover, OX. It keeps a segment of the first parent, and the relative order of the second.

use super::{Context, Crossover, OrderChild, Parent, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "ox",
    description: "Order: a segment of the first parent, and the other items in the second's order",
    parents: Some(2),
    on_values: None,
    on_orders: Some(cross),
};

fn cross([first, second]: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    let end = child.copy_segment(first, context.random).end;
    // Both reading and writing begin after the segment, and wrap around.
    let items = second.order[end..].iter().chain(&second.order[..end]);
    child.fill(end, items.copied(), Some(1), Reason::InOrder);
}
