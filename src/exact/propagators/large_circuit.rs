//! A circuit on the successors' bounds alone, for so many nodes that a literal for each arc would take too much room.

use super::*;

#[derive(Clone)]
pub struct LargeCircuit {
    /// For each node, the number of its successor.
    successors: Arc<[View]>,
    /// Otherwise a node may be its own successor, and so stay out.
    visits_all: bool,
    /// By node: its successor and its predecessor, where the arc is fixed.
    next: Vec<Option<usize>>,
    previous: Vec<Option<usize>>,
    /// By node: the first node of its path of fixed arcs, plus 1.
    paths: Vec<usize>,
}

impl LargeCircuit {
    pub fn new(successors: Vec<View>, visits_all: bool) -> Self {
        let (next, paths) = (vec![None; successors.len()], vec![0; successors.len()]);
        Self { successors: successors.into(), visits_all, previous: next.clone(), next, paths }
    }

    fn arc(&self, from: usize, to: usize) -> [Lit; 2] {
        [self.successors[from].at_least(to as Value), self.successors[from].at_most(to as Value)]
    }

    /// Bounds can forbid an arc only where it is the first or the last that is left.
    fn forbid(&self, from: usize, to: usize, because: impl Fn() -> Vec<Lit>, trail: &mut Trail) -> Pruned {
        let [at_least, at_most] = self.arc(from, to);
        for (known, other) in [(at_least, at_most), (at_most, at_least)] {
            if trail.is_true(known) && !trail.is_false(other) {
                trail.infer(!other, &[because(), vec![known]].concat())?;
            }
        }
        Ok(())
    }

    /// The nodes along the fixed arcs from `first`.
    fn walk(&self, first: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(first), move |&node| self.next[node].filter(|&next| next != first))
    }

    /// The path from `first` may close only if all other nodes stay out. Where it has closed, they must.
    fn check_path(&mut self, first: usize, trail: &mut Trail) -> Pruned {
        let path: Vec<usize> = self.walk(first).collect();
        path.iter().for_each(|&node| self.paths[node] = first + 1);
        let last = path[path.len() - 1];
        let arcs =
            || path.iter().filter_map(|&node| Some(self.arc(node, self.next[node]?))).flatten().collect::<Vec<_>>();
        if !self.arc(last, first).iter().any(|&lit| trail.is_true(lit)) {
            return Ok(());
        }
        let mut others = (0..self.paths.len()).filter(|&node| self.paths[node] != first + 1);
        if self.visits_all {
            return others.next().map_or(Ok(()), |_| self.forbid(last, first, arcs, trail));
        }
        trail.work += 2 * self.paths.len() as Work;
        if self.next[last].is_some() {
            let reason = trail.list(&arcs());
            return others.flat_map(|node| self.arc(node, node)).try_for_each(|lit| trail.infer_listed(lit, reason));
        }
        let visit = others.flat_map(|node| self.arc(node, node)).find(|&lit| trail.is_false(lit));
        visit.map_or(Ok(()), |lit| self.forbid(last, first, || [arcs(), vec![!lit]].concat(), trail))
    }
}

impl Propagator for LargeCircuit {
    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let nodes = self.successors.len();
        trail.work += 30 * nodes as Work;
        self.previous.fill(None);
        self.paths.fill(0);
        for node in 0..nodes {
            self.next[node] = trail.fixed(self.successors[node]).map(|next| next as usize).filter(|&next| next < nodes);
            let Some(next) = self.next[node] else { continue };
            if let Some(other) = self.previous[next].replace(node) {
                return trail.fail(&[self.arc(node, next), self.arc(other, next)].concat());
            }
        }
        for node in 0..nodes {
            for end in [self.successors[node], -self.successors[node]] {
                while let to = trail.low(end).unsigned_abs() as usize
                    && let Some(&Some(other)) = self.previous.get(to).filter(|&&it| it != Some(node))
                {
                    let ([at_least, at_most], low) = (self.arc(other, to), trail.low(end));
                    trail.infer(end.at_least(low + 1), &[at_least, at_most, end.at_least(low)])?;
                }
            }
            if self.visits_all {
                self.forbid(node, node, Vec::new, trail)?;
            }
        }
        // Paths first, and then what they have not reached, which are cycles.
        for is_cycle in [false, true] {
            for first in 0..nodes {
                let leads_on = self.next[first].is_some_and(|next| next != first);
                if leads_on && self.paths[first] == 0 && self.previous[first].is_some() == is_cycle {
                    self.check_path(first, trail)?;
                }
            }
        }
        if (0..nodes).all(|node| self.next[node] == Some(node)) {
            return trail.fail(&(0..nodes).flat_map(|node| self.arc(node, node)).collect::<Vec<_>>());
        }
        Ok(())
    }
}
