//! Keeps successors that all differ from closing a cycle that leaves out a node which must be visited.

use super::*;

#[derive(Clone)]
pub struct NoSubtour {
    /// By node and successor.
    arcs: Arc<[Vec<Lit>]>,
    /// For each node, the number of its successor.
    successors: Arc<[View]>,
    next: Vec<Option<usize>>,
    has_predecessor: Vec<bool>,
    /// By node: the first node of its path, plus 1.
    paths: Vec<usize>,
    reason: Vec<Lit>,
}

impl NoSubtour {
    pub fn new(arcs: Vec<Vec<Lit>>, successors: Vec<View>) -> Self {
        let nodes = arcs.len();
        let (next, has_predecessor, paths) = (vec![None; nodes], vec![false; nodes], vec![0; nodes]);
        Self { arcs: arcs.into(), successors: successors.into(), next, has_predecessor, paths, reason: Vec::new() }
    }

    /// Follows the fixed arcs from `first`, and returns the last node.
    fn walk(&mut self, first: usize) -> usize {
        self.reason.clear();
        let mut node = first;
        self.paths[first] = first + 1;
        while let Some(next) = self.next[node] {
            self.reason.push(self.arcs[node][next]);
            if std::mem::replace(&mut self.paths[next], first + 1) != 0 {
                break;
            }
            node = next;
        }
        node
    }
}

impl Propagator for NoSubtour {
    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let nodes = self.arcs.len();
        trail.work += 20 * nodes as Work;
        self.has_predecessor.fill(false);
        self.paths.fill(0);
        for node in 0..nodes {
            let next = usize::try_from(trail.low(self.successors[node])).ok();
            self.next[node] = next.filter(|&next| next != node && next < nodes && trail.is_true(self.arcs[node][next]));
            if let Some(next) = self.next[node] {
                self.has_predecessor[next] = true;
            }
        }
        for first in 0..nodes {
            if self.has_predecessor[first] || self.next[first].is_none() {
                continue;
            }
            let last = self.walk(first);
            if trail.is_false(self.arcs[last][first]) {
                continue;
            }
            let is_missed = |&node: &usize| self.paths[node] != first + 1 && trail.is_false(self.arcs[node][node]);
            if let Some(missed) = (0..nodes).find(is_missed) {
                self.reason.push(!self.arcs[missed][missed]);
                trail.infer(!self.arcs[last][first], &self.reason)?;
            }
        }
        // Arcs that no path has reached form a cycle, which must then be the whole circuit.
        let Some(first) = (0..nodes).find(|&node| self.paths[node] == 0 && self.next[node].is_some()) else {
            return Ok(());
        };
        self.walk(first);
        let reason = trail.list(&self.reason);
        (0..nodes)
            .filter(|&node| self.paths[node] != first + 1)
            .try_for_each(|node| trail.infer_listed(self.arcs[node][node], reason))
    }
}
