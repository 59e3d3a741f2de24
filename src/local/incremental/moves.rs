//! The moves. Most only rearrange values, and so keep permutations, counts and circuits whole.

use super::graph::{Graph, NodeId};
use super::movable::Movable;
use super::state::State;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::Value;

/// So many genes are looked at for a partner with another value.
const PARTNER_TRIES: usize = 24;
/// The chance that a new value is one that the objective favours, and else in a wide domain that it is a near one.
const FAVOURITE_CHANCE: f64 = 0.7;
const NEAR_CHANCE: f64 = 0.5;
/// The most nodes that or-opt moves together.
const LONGEST_SEGMENT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Change,
    /// Two genes of a group exchange their values.
    Swap,
    /// A stretch of a group is turned round, or shifted so that its first values come last.
    Reverse,
    Rotate,
    /// Two rows or columns change places, wholly or in part.
    SwapLines,
    /// Two values change places throughout a group.
    SwapValues,
    /// On a circuit: a path is turned round; a short one is put elsewhere; a node joins or leaves.
    TwoOpt,
    OrOpt,
    Visit,
}

impl Move {
    pub fn all(graph: &Graph) -> Vec<Self> {
        let structure = &graph.structure;
        let (has_groups, has_circuits) = (structure.movable.groups.len() > 0, !structure.circuits.is_empty());
        let has_values = graph.genes.iter().any(|domain| domain.size() > 2);
        let all = [
            (Self::Change, true),
            (Self::Swap, has_groups),
            (Self::Reverse, has_groups && has_values),
            (Self::Rotate, has_groups),
            (Self::SwapLines, !structure.lines.is_empty()),
            (Self::SwapValues, has_groups && has_values),
            (Self::TwoOpt, has_circuits),
            (Self::OrOpt, has_circuits),
            (Self::Visit, has_circuits),
        ];
        all.into_iter().filter_map(|(kind, applies)| applies.then_some(kind)).collect()
    }
}

/// Makes one move.
pub struct Mover<'a> {
    pub graph: &'a Graph,
    pub movable: &'a Movable,
    pub state: &'a mut State,
    pub random: &'a mut Stream,
    /// The genes and values of the move, which is made only if each domain has its value.
    pub changes: &'a mut Vec<(NodeId, Value)>,
}

impl<'a> Mover<'a> {
    /// False if it changed nothing.
    pub fn make(&mut self, kind: Move) -> bool {
        self.changes.clear();
        let gene = self.movable.genes[self.random.below(self.movable.genes.len())];
        let drawn = match kind {
            Move::Change => {
                let value = self.other_value(gene);
                self.changes.push((gene, value));
                Some(())
            }
            Move::Swap => self.swap(gene),
            Move::Reverse | Move::Rotate => self.rearrange(gene, kind == Move::Reverse),
            Move::SwapLines => self.swap_lines(),
            Move::SwapValues => self.swap_values(gene),
            Move::TwoOpt | Move::OrOpt | Move::Visit => self.reroute(kind, gene),
        };
        self.state.work += 25 + 6 * self.changes.len() as Work;
        drawn.is_some() && self.apply()
    }

    pub fn apply(&mut self) -> bool {
        let (graph, moved) = (self.graph, self.state.moved.len());
        let allows = |gene: NodeId, value: Value| graph.genes[gene as usize].gene(value).is_some();
        if !self.changes.iter().all(|&(gene, value)| allows(gene, value)) {
            return false;
        }
        self.changes.iter().for_each(|&(gene, value)| self.state.set(gene, value));
        for (gene, _) in self.changes.iter().filter(|_| graph.structure.chains.len() > 0) {
            let Some(&chain) = graph.structure.chain_of.get(gene) else { continue };
            let (chain, mut values) = (&graph.structure.chains[chain], std::mem::take(&mut self.state.scratch));
            values.clear();
            values.extend(chain.iter().map(|&gene| self.state.pending(gene)));
            values.sort_unstable();
            if chain.iter().zip(&values).all(|(&gene, &value)| allows(gene, value)) {
                chain.iter().zip(&values).for_each(|(&gene, &value)| self.state.set(gene, value));
            }
            (self.state.scratch, self.state.work) = (values, self.state.work + 12 * chain.len() as Work);
        }
        self.state.propagate(graph);
        self.state.moved.len() > moved
    }

    pub fn other_value(&mut self, gene: NodeId) -> Value {
        let (domain, favourites) = (&self.graph.genes[gene as usize], &self.graph.structure.favourites[gene as usize]);
        if !favourites.is_empty() && self.random.chance(FAVOURITE_CHANCE) {
            return favourites[self.short(favourites.len())];
        }
        let (size, own) = (domain.size(), domain.gene(self.state.value(gene)).unwrap_or(0) as usize);
        let step = match size {
            ..=2 => size - 1,
            _ if self.random.chance(NEAR_CHANCE) => 1 + self.short(size - 1),
            _ => 1 + self.random.below(size - 1),
        };
        let step = if self.random.below(2) == 0 { step } else { size - step };
        domain.value(((own as u64 + step as u64) % size as u64) as u32)
    }

    /// A number below the bound, of which each order of magnitude is as likely.
    fn short(&mut self, bound: usize) -> usize {
        let bits = 1 + self.random.below(bound.ilog2() as usize + 1);
        self.random.below(bound.min(usize::MAX >> (usize::BITS as usize - bits)))
    }

    /// A group with the gene in it, and its place there.
    fn group(&mut self, gene: NodeId) -> Option<(&'a [NodeId], usize)> {
        let memberships = &self.movable.memberships[gene as usize];
        let &(group, place) = memberships.get(self.random.below(memberships.len().max(1)))?;
        Some((&self.movable.groups[group as usize], place as usize))
    }

    fn swap(&mut self, gene: NodeId) -> Option<()> {
        let ((group, place), value) = (self.group(gene)?, self.state.value(gene));
        let is_near = self.random.below(4) == 0;
        for _ in 0..PARTNER_TRIES {
            let step = if is_near { self.short(group.len() - 1) } else { self.random.below(group.len() - 1) };
            let partner = group[(place + 1 + step) % group.len()];
            self.state.work += 6;
            if self.state.value(partner) != value {
                self.changes.extend([(gene, self.state.value(partner)), (partner, value)]);
                return Some(());
            }
        }
        None
    }

    fn rearrange(&mut self, gene: NodeId, reverses: bool) -> Option<()> {
        let (group, _) = self.group(gene)?;
        let length = 3 + self.short(group.len().checked_sub(2).filter(|&longest| longest > 0)?);
        let stretch = &group[self.random.below(group.len() - length + 1)..][..length];
        let shift = 1 + self.short(length - 1);
        let shift = if self.random.below(2) == 0 { shift } else { length - shift };
        self.permute(stretch, (!reverses).then_some(shift));
        Some(())
    }

    /// Brings the first so many values of a stretch to its end; with `None`, turns it round.
    fn permute(&mut self, stretch: &[NodeId], shift: Option<usize>) {
        let length = stretch.len();
        let source = |place: usize| stretch[shift.map_or(length - 1 - place, |shift| (place + shift) % length)];
        self.changes.extend(stretch.iter().enumerate().map(|(place, &gene)| (gene, self.state.value(source(place)))));
    }

    fn swap_lines(&mut self) -> Option<()> {
        let lines = &self.graph.structure.lines[self.random.below(self.graph.structure.lines.len())];
        let [one, other] = [(); 2].map(|()| &lines[self.random.below(lines.len())]);
        let whole = Some(one.len()).filter(|&length| length > 0 && length == other.len())?;
        let length = if self.random.below(2) == 0 { whole } else { 1 + self.short(whole) };
        for (&a, &b) in one.iter().zip(other).skip(self.random.below(whole - length + 1)).take(length) {
            if self.movable.is_movable[a as usize] && self.movable.is_movable[b as usize] {
                self.changes.extend([(a, self.state.value(b)), (b, self.state.value(a))]);
            }
        }
        Some(())
    }

    fn swap_values(&mut self, gene: NodeId) -> Option<()> {
        let ((group, _), one, other) = (self.group(gene)?, self.state.value(gene), self.other_value(gene));
        let holders =
            group.iter().map(|&gene| (gene, self.state.value(gene))).filter(|it| it.1 == one || it.1 == other);
        self.changes.extend(holders.map(|(gene, value)| (gene, one + other - value)));
        self.state.work += 2 * group.len() as Work;
        Some(())
    }

    /// Each of these gives some node a new successor, and mends the circuit around that arc.
    fn reroute(&mut self, kind: Move, gene: NodeId) -> Option<()> {
        let circuits = &self.graph.structure.circuits;
        let (genes, first) = &circuits[self.random.below(circuits.len())];
        let node_of = |value: Value| usize::try_from(value - first).ok().filter(|&node| node < genes.len());
        let from = genes.iter().position(|&it| it == gene).unwrap_or_else(|| self.random.below(genes.len()));
        let (to, length) = (node_of(self.other_value(genes[from]))?, self.random.below(LONGEST_SEGMENT));
        self.state.work += 2 * genes.len() as Work;
        let next = |node: usize| node_of(self.state.value(genes[node]));
        let previous = |node: usize| (0..genes.len()).find(|&other| next(other) == Some(node));
        let mut link = |node: usize, next: usize| self.changes.push((genes[node], first + next as Value));
        let after = next(from).filter(|&after| after != from && after != to)?;
        match (kind, next(to)? == to) {
            (Move::Visit, false) => [(from, next(after)?), (after, after)].into_iter().for_each(|(a, b)| link(a, b)),
            (Move::Visit, true) if length == 0 => {
                [(from, to), (to, next(after)?), (after, after)].into_iter().for_each(|(a, b)| link(a, b))
            }
            (_, true) => [(from, to), (to, after)].into_iter().for_each(|(a, b)| link(a, b)),
            (Move::TwoOpt, _) if to != from => {
                let (mut node, mut behind) = (after, next(to)?);
                for _ in 0..genes.len() {
                    link(node, behind);
                    if node == to {
                        link(from, to);
                        return Some(());
                    }
                    (behind, node) = (node, next(node)?);
                }
                return None;
            }
            _ => {
                let last = (0..length)
                    .try_fold(to, |node, _| next(node).filter(|&next| next != from))
                    .filter(|_| to != from)?;
                [(previous(to)?, next(last)?), (from, to), (last, after)].into_iter().for_each(|(a, b)| link(a, b))
            }
        }
        Some(())
    }
}
