//! The nodes' values under one assignment, kept up to date through a move that can be taken back.

use super::graph::{Function, Graph, NO_NODE, NodeId};
use crate::kernel::{SparseSet, Work};
use crate::model::{Interval, Value};

/// The work of visiting a node, of changing it, and of telling a reader.
const VISIT_WORK: Work = 5;
const CHANGE_WORK: Work = 6;
const READER_WORK: Work = 2;
/// A violation counts so much of a step for being one, beside its size.
const FIXED_PENALTY: f64 = 0.3;

#[derive(Clone, Copy, Default)]
struct Cell {
    value: Value,
    /// For a gene, a sum or a bin: what its value is about to be.
    total: Value,
}

pub struct State {
    pub work: Work,
    cells: Vec<Cell>,
    /// A bit for each node that must be computed again, and one for each word of those that is not 0.
    stale: Vec<u64>,
    stale_words: Vec<u64>,
    /// The nodes that the move has changed, with their earlier values, and the genes among them.
    log: Vec<(NodeId, Value)>,
    pub moved: Vec<(NodeId, Value)>,
    /// The nodes that the move has taken further from their bounds.
    pub broken: Vec<NodeId>,
    /// What the move has added to the weighted violations, and to their number.
    pub penalty: f64,
    added: isize,
    /// As they were before the move.
    pub violated: SparseSet,
    /// By node.
    pub weights: Vec<f64>,
    pub scratch: Vec<Value>,
}

#[inline(always)]
pub fn excess(value: Value, bounds: Interval) -> Value {
    bounds.low.saturating_sub(value).max(value.saturating_sub(bounds.high)).max(0)
}

impl State {
    /// With every gene at 0.
    pub fn new(graph: &Graph) -> Self {
        let nodes = graph.nodes.len();
        let mut state = Self {
            work: 30 * nodes as Work,
            cells: vec![Cell::default(); nodes],
            stale: vec![0; nodes.div_ceil(64)],
            stale_words: vec![0; nodes.div_ceil(64 * 64)],
            log: Vec::new(),
            moved: Vec::new(),
            broken: Vec::new(),
            penalty: 0.0,
            added: 0,
            violated: SparseSet::new(nodes),
            weights: vec![1.0; nodes],
            scratch: Vec::new(),
        };
        // Sums and bins begin as if all their operands were 0, and follow as those are computed.
        for (id, node) in (0..).zip(&graph.nodes) {
            state.mark(id);
            state.cells[id as usize].total = match node.function {
                Function::Sum(_, constant) => constant,
                Function::Bin(tally, 0) => graph.tallies[tally as usize].counted.iter().map(|it| it.1).sum(),
                _ => 0,
            };
        }
        state.propagate(graph);
        state.commit(graph);
        (0..nodes as NodeId).for_each(|id| state.violated.set(id as usize, state.is_violated(graph, id)));
        state
    }

    #[inline(always)]
    pub fn value(&self, node: NodeId) -> Value {
        self.cells[node as usize].value
    }

    pub fn is_violated(&self, graph: &Graph, id: NodeId) -> bool {
        let node = &graph.nodes[id as usize];
        node.is_required && excess(self.value(id), node.bounds) > 0
    }

    /// Counting the move.
    pub fn is_feasible(&self) -> bool {
        self.violated.len() as isize + self.added == 0
    }

    /// Part of a move. It takes effect with `propagate`.
    #[inline]
    pub fn set(&mut self, gene: NodeId, value: Value) {
        let cell = &mut self.cells[gene as usize];
        if cell.total != value {
            self.moved.push((gene, std::mem::replace(&mut cell.total, value)));
            self.mark(gene);
        }
    }

    /// A gene's value with what has been set.
    pub fn pending(&self, gene: NodeId) -> Value {
        self.cells[gene as usize].total
    }

    #[inline(always)]
    fn mark(&mut self, node: NodeId) {
        self.stale[node as usize / 64] |= 1 << (node % 64);
        self.stale_words[node as usize / 4096] |= 1 << (node / 64 % 64);
    }

    #[inline(always)]
    fn add(&mut self, node: NodeId, amount: Value) {
        let total = &mut self.cells[node as usize].total;
        *total = total.wrapping_add(amount);
        self.mark(node);
    }

    pub fn propagate(&mut self, graph: &Graph) {
        self.work += self.stale_words.len() as Work;
        for outer in 0..self.stale_words.len() {
            while self.stale_words[outer] != 0 {
                let word = 64 * outer + self.stale_words[outer].trailing_zeros() as usize;
                while self.stale[word] != 0 {
                    let id = 64 * word + self.stale[word].trailing_zeros() as usize;
                    self.stale[word] &= self.stale[word] - 1;
                    self.update(graph, id);
                }
                self.stale_words[outer] &= !(1 << (word % 64));
            }
        }
    }

    #[inline(always)]
    fn update(&mut self, graph: &Graph, id: usize) {
        let (node, Cell { value: old, total }, cells) = (&graph.nodes[id], self.cells[id], &self.cells);
        let value = node.function.value(total, |it| cells[it as usize].value, &mut self.scratch, &mut self.work);
        self.work += VISIT_WORK;
        if value == old {
            return;
        }
        self.cells[id].value = value;
        self.log.push((id as NodeId, old));
        if node.is_required
            && let (before, after) = (excess(old, node.bounds), excess(value, node.bounds))
            && before != after
        {
            let added = isize::from(after > 0) - isize::from(before > 0);
            self.penalty +=
                self.weights[id] * ((after - before) as f64 / graph.structure.steps[id] + FIXED_PENALTY * added as f64);
            self.added += added;
            self.broken.extend((after > before).then_some(id as NodeId));
        }
        let (readers, change) = (&graph.readers[id], value.wrapping_sub(old));
        readers.iter().for_each(|&(reader, factor)| self.add(reader, factor.wrapping_mul(change)));
        self.work += CHANGE_WORK + READER_WORK * readers.len() as Work;
        for &(tally, weight) in &graph.counted_in[id] {
            let tally = &graph.tallies[tally as usize];
            for (value, amount) in [(old, -weight), (value, weight)] {
                let bin = usize::try_from(value.wrapping_sub(tally.low)).ok().and_then(|place| tally.bins.get(place));
                if let Some(&bin) = bin.filter(|&&bin| bin != NO_NODE) {
                    self.add(bin, amount);
                }
            }
            self.work += 3 * READER_WORK;
        }
    }

    pub fn commit(&mut self, graph: &Graph) {
        if self.added != 0 || !self.broken.is_empty() {
            for &(id, _) in self.log.iter().filter(|it| graph.nodes[it.0 as usize].is_required) {
                self.violated.set(id as usize, self.is_violated(graph, id));
            }
        }
        self.forget();
    }

    /// The move must have been propagated.
    pub fn undo(&mut self) {
        self.log.iter().rev().for_each(|&(id, value)| self.cells[id as usize] = Cell { value, total: value });
        self.forget();
    }

    fn forget(&mut self) {
        self.log.clear();
        self.moved.clear();
        self.broken.clear();
        (self.penalty, self.added) = (0.0, 0);
    }
}
