//! Held and Karp's bound on a tour: penalties push the shortest 1-tree towards two edges at each node. Where that comes
//! near the best solution, branching on edges closes the rest of the gap (Volgenant and Jonker 1982).

use super::Stepwise;
use super::one_tree::{DECIDED, OneTree};
use crate::kernel::Work;
use crate::model::Value;
use crate::structure::Tour;
use crate::structure::tour::{Arcs, Matrix};

/// The matrix of so many nodes takes 72 MB.
const MOST_NODES: usize = 3000;
/// Lengths are multiplied by up to this, so that whole penalties are fine enough.
const SCALE: Value = 1024;
/// The ascent aims at a bound that is higher by at most this part.
const AIM: f64 = 0.1;
/// The last direction's weight in the next, which damps zigzags.
const MOMENTUM: f64 = 0.5;
/// It branches only where the root's bound is within this part of the best solution, and gives up after so much work.
const BRANCHING_GAP: f64 = 0.03;
const MOST_BRANCHING_WORK: Work = 2_000_000_000;
/// With few nodes that work suffices whatever the gap, and with many it would not get far.
const ALWAYS_BRANCHING_NODES: usize = 40;
const MOST_BRANCHING_NODES: usize = 250;

/// The pace of an ascent is halved after `patience` steps without a better bound, from the first until the last. Each
/// better bound lets it grow again.
#[derive(Clone, Copy)]
struct Pacing {
    first: f64,
    last: f64,
    patience: u32,
    growth: f64,
}

const AT_ROOT: Pacing = Pacing { first: 1.0, last: 0.002, patience: 20, growth: 1.03 };
const IN_BRANCH: Pacing = Pacing { first: 1.0, last: 0.1, patience: 3, growth: 1.0 };

struct Ascent {
    pacing: Pacing,
    pace: f64,
    idle_steps: u32,
    penalties: Vec<Value>,
    direction: Vec<f64>,
    /// The longest of the shortest 1-trees so far, with its penalties.
    best: Option<(OneTree, Vec<Value>)>,
}

impl Ascent {
    fn new(pacing: Pacing, penalties: Vec<Value>) -> Self {
        Self { pacing, pace: pacing.first, idle_steps: 0, direction: vec![0.0; penalties.len()], penalties, best: None }
    }

    /// A subgradient step with Polyak's length. Penalties stay within `limit`.
    fn follow(&mut self, tree: OneTree, shortest: Value, limit: Value) {
        self.idle_steps += 1;
        if self.best.as_ref().is_none_or(|best| tree.length > best.0.length) {
            (self.best, self.idle_steps) = (Some((tree.clone(), self.penalties.clone())), 0);
            self.pace = (self.pace * self.pacing.growth).min(self.pacing.first);
        } else if self.idle_steps >= self.pacing.patience {
            (self.pace, self.idle_steps) = (self.pace / 2.0, 0);
        }
        let reached = self.best.as_ref().map_or(0, |best| best.0.length) as f64;
        let aim = (shortest as f64).min(reached + AIM * (reached + (SCALE * tree.degrees.len() as Value) as f64));
        let surpluses = tree.degrees.iter().map(|degree| (degree - 2) as f64);
        let length = self.pace * (aim - tree.length as f64) / surpluses.clone().map(|it| it * it).sum::<f64>();
        for ((penalty, direction), surplus) in self.penalties.iter_mut().zip(&mut self.direction).zip(surpluses) {
            *direction = MOMENTUM * *direction + (1.0 - MOMENTUM) * surplus;
            *penalty = penalty.saturating_add((length * *direction) as Value).clamp(-limit, limit);
        }
    }
}

/// An edge that has been forced, and is still to be forbidden instead.
struct Branch {
    edge: [usize; 2],
    decided: usize,
    penalties: Vec<Value>,
}

pub struct HeldKarp {
    lengths: Matrix,
    scale: Value,
    /// What the loss is more than a tour's length, and more than any tour of allowed arcs is long.
    constant: Value,
    barred: Value,
    /// `None` once all branches are closed.
    ascent: Option<Ascent>,
    branches: Vec<Branch>,
    /// The edges that have been decided, each with what its length got.
    decided: Vec<([usize; 2], Value)>,
    /// The root's bound, and the shortest tour that is known here or to the caller.
    least: Value,
    shortest: Value,
    branching_work: Work,
}

impl HeldKarp {
    pub fn new(tour: &Tour) -> Option<Self> {
        let Arcs { costs, barred, constant } = (tour.places() <= MOST_NODES).then(|| tour.least_arcs())??;
        let is_symmetric = (0..costs.size).all(|from| (0..from).all(|to| costs[from][to] == costs[to][from]));
        let nodes = Some(if is_symmetric { costs.size } else { 2 * costs.size }).filter(|&it| it <= MOST_NODES)?;
        // Lengths and penalties together must stay far below a decided edge's.
        let scale = Some((DECIDED / 16 / nodes as Value / barred).min(SCALE)).filter(|&scale| scale > 0)?;
        let mut lengths = costs;
        lengths.cells.iter_mut().for_each(|length| *length *= scale);
        Some(Self {
            lengths: if is_symmetric { lengths } else { split_places(&lengths) },
            ascent: Some(Ascent::new(AT_ROOT, vec![0; nodes])),
            branches: Vec::new(),
            decided: Vec::new(),
            least: 0,
            shortest: barred,
            branching_work: 0,
            scale,
            constant,
            barred,
        })
    }

    fn is_open(&self, [a, b]: [usize; 2]) -> bool {
        (0..DECIDED / 2).contains(&self.lengths[a][b])
    }

    fn forced_at(&self, node: usize) -> usize {
        self.lengths[node].iter().filter(|&&length| length < 0).count()
    }

    fn change(&mut self, [a, b]: [usize; 2], by: Value) {
        self.lengths[a][b] += by;
        self.lengths[b][a] += by;
    }

    fn decide(&mut self, edge: [usize; 2], by: Value) {
        self.change(edge, by);
        self.decided.push((edge, by));
    }

    /// Forces the longest open edge at a node that has too many. A node with two forced edges loses its others.
    fn branch(&mut self, tree: &OneTree, penalties: Vec<Value>) {
        let both_ways = tree.edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
        let surplus = both_ways.filter(|&edge| tree.degrees[edge[0]] > 2 && self.is_open(edge));
        let edge = surplus.max_by_key(|&[a, b]| self.lengths[a][b]).expect("no node has three forced edges");
        self.branches.push(Branch { edge, decided: self.decided.len(), penalties: penalties.clone() });
        self.decide(edge, -DECIDED);
        for node in edge {
            for other in if self.forced_at(node) == 2 { 0..self.lengths.size } else { 0..0 } {
                if other != node && self.is_open([node, other]) {
                    self.decide([node, other], DECIDED);
                }
            }
        }
        self.ascent = Some(Ascent::new(IN_BRANCH, penalties));
    }

    fn backtrack(&mut self) {
        self.ascent = self.branches.pop().map(|Branch { edge, decided, penalties }| {
            self.decided.split_off(decided).into_iter().for_each(|(edge, by)| self.change(edge, -by));
            self.decide(edge, DECIDED);
            Ascent::new(IN_BRANCH, penalties)
        });
    }
}

impl Stepwise for HeldKarp {
    fn step(&mut self, best: Option<Value>, work: &mut Work) -> bool {
        self.shortest = best.map_or(self.shortest, |best| self.shortest.min(best.saturating_sub(self.constant)));
        let (nodes, is_root) = (self.lengths.size, self.decided.is_empty());
        let Some(ascent) = self.ascent.as_mut().filter(|_| self.branching_work < MOST_BRANCHING_WORK) else {
            return false;
        };
        if ascent.pace < ascent.pacing.last && self.least < self.shortest {
            let is_near = (self.shortest - self.least) as f64 <= BRANCHING_GAP * self.shortest as f64 + 1.0;
            let is_promising = nodes <= ALWAYS_BRANCHING_NODES || is_near && nodes <= MOST_BRANCHING_NODES;
            let Some((tree, penalties)) = ascent.best.take_if(|_| is_promising) else { return false };
            self.branch(&tree, penalties);
            return true;
        }
        let step = (nodes * (nodes + 100)) as Work;
        (*work, self.branching_work) = (*work + step, self.branching_work + if is_root { 0 } else { step });
        let tree = OneTree::shortest(&self.lengths, &ascent.penalties);
        let bound = tree.as_ref().map_or(self.shortest, |tree| -(-tree.length).div_euclid(self.scale));
        if is_root {
            self.least = self.least.max(bound);
        }
        match tree.filter(|_| bound.max(self.least) < self.shortest) {
            Some(tree) if !tree.is_tour() => ascent.follow(tree, self.shortest * self.scale, self.barred * self.scale),
            _ => {
                self.shortest = self.shortest.min(bound.max(self.least));
                self.backtrack();
            }
        }
        true
    }

    fn least_loss(&self) -> Option<Value> {
        self.constant.checked_add(if self.ascent.is_some() { self.least } else { self.shortest })
    }
}

/// Gives each place a node for arriving and one for leaving, joined by a forced edge. Edges then need no direction.
fn split_places(arcs: &Matrix) -> Matrix {
    let mut edges = Matrix::new(2 * arcs.size, DECIDED);
    for from in 0..arcs.size {
        for to in 0..arcs.size {
            let length = if from == to { -DECIDED } else { arcs[from][to] };
            (edges[arcs.size + from][to], edges[to][arcs.size + from]) = (length, length);
        }
    }
    edges
}
