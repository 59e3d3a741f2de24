//! Circuit. The degree counts the nodes that nothing enters, the cycles beyond one, and the miss in size.

use super::*;
use crate::model::Circuit;

pub(super) struct Tour {
    nodes: usize,
    start: Value,
    /// The slot of the size.
    size: Option<usize>,
}

impl Tour {
    pub fn new(circuit: &Circuit, slots: &mut Slots) -> Self {
        let nodes = slots.add(&circuit.successors).len();
        Self { nodes, start: circuit.start, size: circuit.size.as_ref().map(|size| slots.add([size]).start) }
    }
}

impl Measure for Tour {
    fn degree(&self, values: &[Value], _: &[usize], buffers: &mut Buffers) -> u64 {
        buffers.work += 6 * self.nodes as Work;
        let next = |node: usize| place_of(values[node], self.start, self.nodes);
        buffers.marks.clear();
        buffers.marks.resize(2 * self.nodes, 0);
        // Each walk marks its nodes with its own number, so meeting that number again closes a cycle.
        let (walks, is_entered) = buffers.marks.split_at_mut(self.nodes);
        let (mut cycles, mut moving): (u64, Value) = (0, 0);
        for (walk, first) in (1..).zip(0..self.nodes) {
            if let Some(target) = next(first) {
                is_entered[target] = 1;
            }
            moving += Value::from(next(first) != Some(first));
            let mut node = Some(first);
            while let Some(present) = node.filter(|&node| walks[node] == 0) {
                walks[present] = walk;
                node = next(present);
            }
            cycles += u64::from(node.is_some_and(|end| walks[end] == walk && next(end) != Some(end)));
        }
        let unentered = is_entered.iter().filter(|&&mark| mark == 0).count() as u64;
        let shape = if cycles == 0 { unentered.max(1) } else { unentered + cycles - 1 };
        shape + self.size.map_or(0, |slot| values[slot].abs_diff(moving).min(self.nodes as u64))
    }

    /// Nodes that nothing enters.
    fn suggest(&self, values: &[Value], _: usize, random: &mut dyn Random, found: &mut dyn FnMut(Value)) {
        let mut is_entered = vec![false; self.nodes];
        let targets = values[..self.nodes].iter().filter_map(|&value| place_of(value, self.start, self.nodes));
        targets.for_each(|target| is_entered[target] = true);
        let first = random.below(self.nodes.max(1));
        let free = (first..self.nodes).chain(0..first).filter(|&node| !is_entered[node]);
        free.take(FEW).for_each(|node| found(self.start + node as Value));
    }

    fn step_work(&self, slots: usize) -> Work {
        6 * slots as Work
    }
}
