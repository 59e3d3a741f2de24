//! Extends a move so as to mend what it broke: from a violated node down through the graph to a gene.

use super::graph::{Axis, Function, NodeId};
use super::moves::Mover;
use super::state::excess;
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Interval, Value};

/// A descent gives up after so many nodes, and tries so many values for the operands of a node without an inverse.
const MOST_VISITS: u32 = 24;
const SAMPLES: usize = 8;
/// So many operands or table cells are looked through.
const LONGEST_SCAN: usize = 256;

impl Mover<'_> {
    /// Makes up to so many further changes, each for a node that the move has broken.
    pub fn repair(&mut self, most_changes: usize) {
        for _ in 0..most_changes {
            let broken = loop {
                if self.state.broken.is_empty() {
                    return;
                }
                let place = self.random.below(self.state.broken.len());
                let node = self.state.broken[place];
                self.state.work += 8;
                if self.state.is_violated(self.graph, node) {
                    break node;
                }
                // One stays in the list, which tells the state that violations have moved.
                if self.state.broken.len() == 1 {
                    return;
                }
                self.state.broken.swap_remove(place);
            };
            if !self.mend(broken) {
                return;
            }
        }
    }

    /// Changes a gene that the move has not touched, so that the node comes nearer to its bounds.
    pub fn mend(&mut self, node: NodeId) -> bool {
        let change = self.descend(node, self.graph.nodes[node as usize].bounds, &mut 0);
        self.changes.clear();
        self.changes.extend(change);
        change.is_some() && self.apply()
    }

    fn is_moved(&self, node: NodeId) -> bool {
        self.state.moved.iter().any(|it| it.0 == node)
    }

    /// The first success among the positions, from a random one on.
    fn scan<T>(&mut self, length: usize, mut attempt: impl FnMut(&mut Self, usize) -> Option<T>) -> Option<T> {
        let start = self.random.below(length.max(1));
        (start..length).chain(0..start).take(LONGEST_SCAN).find_map(|place| {
            self.state.work += 4;
            attempt(self, place)
        })
    }

    fn descend(&mut self, id: NodeId, wanted: Interval, visits: &mut u32) -> Option<(NodeId, Value)> {
        let (graph, value) = (self.graph, self.state.value(id));
        let node = &graph.nodes[id as usize];
        let (low, high) =
            (wanted.low.clamp(node.bounds.low, node.bounds.high), wanted.high.clamp(node.bounds.low, node.bounds.high));
        let (wanted, goal) = (Interval::new(low, high), value.clamp(low, high));
        if goal == value || *visits >= MOST_VISITS {
            return None;
        }
        (*visits, self.state.work) = (*visits + 1, self.state.work + 25);
        match &node.function {
            Function::Given => {
                let domain = graph
                    .genes
                    .get(id as usize)
                    .filter(|_| self.movable.is_movable[id as usize] && !self.is_moved(id))?;
                let drawn =
                    Some(domain.value(self.random.below(domain.size()) as u32)).filter(|&it| excess(it, wanted) == 0);
                Some((id, drawn.or(domain.gene(goal).map(|_| goal))?))
            }
            Function::Sum(terms, _) => self.scan(terms.len(), |this, place| {
                let ((term, factor), missing) = (terms[place], goal.saturating_sub(value));
                let step = missing.unsigned_abs().div_ceil(factor.unsigned_abs()) as Value
                    * missing.signum()
                    * factor.signum();
                let target = this.state.value(term).saturating_add(step);
                let range = match step > 0 {
                    _ if low == high => Interval::point(target),
                    true => Interval::new(target, Value::MAX),
                    false => Interval::new(Value::MIN, target),
                };
                this.descend(term, range, visits)
            }),
            &Function::Bin(tally, own) => {
                let tally = &graph.tallies[tally as usize];
                // A value that the move has given up is likely to be missed, and one that it has taken to be in excess.
                let (gene, vacated) = self.state.moved.last().copied().unwrap_or((id, own));
                let taken = self.state.value(gene);
                let mut attempt = |this: &mut Self, is_choosy: bool| {
                    this.scan(tally.counted.len(), |this, place| {
                        let (term, present) = (tally.counted[place].0, this.state.value(tally.counted[place].0));
                        let target = match goal > value {
                            true if present != own && (present == taken || !is_choosy) => own,
                            false if present == own && is_choosy => vacated,
                            false if present == own => tally.low + this.random.below(tally.bins.len()) as Value,
                            _ => return None,
                        };
                        this.descend(term, Interval::point(target), visits)
                    })
                };
                attempt(self, true).or_else(|| attempt(self, false))
            }
            Function::Lookup(axis, cells) => self.invert(*axis, |place| cells[place], wanted, visits),
            &Function::Lookup2([row, column], ref cells) => {
                let (width, at) =
                    (column.length as usize, [row, column].map(|axis| axis.position(self.state.value(axis.node))));
                self.scan(2, |this, side| match side {
                    0 => this.invert(row, |place| cells[place * width + at[1]], wanted, visits),
                    _ => this.invert(column, |place| cells[at[0] * width + place], wanted, visits),
                })
            }
            Function::Element(operands) => {
                let (index, items) = (operands[0], &operands[1..]);
                self.scan(2, |this, side| match side {
                    0 => this.descend(*items.get(usize::try_from(this.state.value(index)).ok()?)?, wanted, visits),
                    _ => {
                        let fits = |this: &mut Self, place: usize| {
                            (excess(this.state.value(items[place]), wanted) == 0).then_some(place)
                        };
                        let place = this.scan(items.len(), fits)?;
                        this.descend(index, Interval::point(place as Value), visits)
                    }
                })
            }
            Function::Apply(_, operands) | Function::Test(_, operands) => (0..SAMPLES).find_map(|_| {
                let [operand, other] = [(); 2].map(|()| operands.get(self.random.below(operands.len())).copied());
                let (operand, other) = (operand?, other?);
                let Interval { low, high } = graph.nodes[operand as usize].bounds;
                let tried = match self.random.below(4) {
                    _ if high.saturating_sub(low) == 1 => low + high - self.state.value(operand).clamp(low, high),
                    0 => goal,
                    1 => self.state.value(other).saturating_add(self.random.below(3) as Value - 1),
                    2 => self.state.moved.last()?.1,
                    _ => low + self.random.below(high.saturating_sub(low).min(1 << 30) as usize + 1) as Value,
                };
                let (mut scratch, mut work): (_, Work) = (std::mem::take(&mut self.state.scratch), 20);
                let of = |it: NodeId| if it == operand { tried } else { self.state.value(it) };
                let result = node.function.value(0, of, &mut scratch, &mut work);
                (self.state.scratch, self.state.work) = (scratch, self.state.work + work);
                (excess(result, wanted) < excess(value, wanted))
                    .then(|| self.descend(operand, Interval::point(tried), visits))?
            }),
        }
    }

    fn invert(
        &mut self,
        axis: Axis,
        cell: impl Fn(usize) -> Value,
        wanted: Interval,
        visits: &mut u32,
    ) -> Option<(NodeId, Value)> {
        let place = self.scan(axis.length as usize, |_, place| (excess(cell(place), wanted) == 0).then_some(place))?;
        self.descend(axis.node, Interval::point(axis.low + place as Value), visits)
    }
}
