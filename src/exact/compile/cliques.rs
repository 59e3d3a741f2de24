//! Finds the all-different constraints that are hidden in constraints on pairs, and among short all-differents.

use super::Compiler;
use crate::exact::engine::{Lit, Priority, View};
use crate::exact::propagators::DistinctValues;
use crate::kernel::Work;
use rustc_hash::{FxHashMap, FxHashSet};

/// An all-different with up to this many terms may be part of a larger one. A longer one is seldom worth its pairs.
const SHORT_CLIQUE: usize = 4;

#[derive(Default)]
pub struct Graph {
    views: Vec<View>,
    numbers: FxHashMap<View, u32>,
    neighbours: Vec<Vec<u32>>,
    /// Each with whether it has yet to be enforced.
    edges: Vec<([u32; 2], bool)>,
    /// The edges that are in a clique already, and the number that have been looked at.
    covered: FxHashSet<[u32; 2]>,
    done: usize,
    /// The cliques that the problem states, each sorted.
    stated: FxHashSet<Vec<u32>>,
}

impl Graph {
    pub fn add(&mut self, first: View, second: View, is_unenforced: bool) {
        let [first, second] = [first, second].map(|view| {
            *self.numbers.entry(view).or_insert_with(|| {
                self.views.push(view);
                self.neighbours.push(Vec::new());
                self.views.len() as u32 - 1
            })
        });
        self.neighbours[first as usize].push(second);
        self.neighbours[second as usize].push(first);
        self.edges.push(([first.min(second), first.max(second)], is_unenforced));
    }

    /// Grows a clique from an edge, each time by the vertex that leaves the most to choose from among a few.
    fn clique(&self, edge: [u32; 2], work: &mut Work) -> Vec<u32> {
        /// The vertices that are compared for each step.
        const SAMPLE: usize = 4;
        let mut common = |vertices: &[u32], vertex: u32| -> Vec<u32> {
            *work += 20 * vertices.len() as Work;
            vertices
                .iter()
                .copied()
                .filter(|other| self.neighbours[vertex as usize].binary_search(other).is_ok())
                .collect()
        };
        let (mut clique, mut candidates) = (edge.to_vec(), common(&self.neighbours[edge[0] as usize], edge[1]));
        while !candidates.is_empty() {
            let sample = candidates.iter().step_by(candidates.len().div_ceil(SAMPLE));
            let best = sample.map(|&vertex| (vertex, common(&candidates, vertex))).max_by_key(|(_, left)| left.len());
            let (vertex, left) = best.expect("there is a candidate");
            clique.push(vertex);
            candidates = left;
        }
        clique
    }
}

impl Compiler {
    /// Adds the pairs of a stated all-different to the graph, if it is short.
    pub(super) fn note_clique(&mut self, terms: &[View]) {
        let pairs = || (0..terms.len()).flat_map(|second| (0..second).map(move |first| (terms[first], terms[second])));
        if (2..=SHORT_CLIQUE).contains(&terms.len())
            && pairs().all(|(first, second)| self.may_join_clique(first, second))
        {
            let graph = &mut self.cliques;
            pairs().for_each(|(first, second)| graph.add(first, second, false));
            graph.stated.insert(sorted(terms.iter().map(|term| graph.numbers[term]).collect()));
        }
    }

    /// False if no edge is left.
    pub(super) fn post_next_clique(&mut self) -> bool {
        let graph = &mut self.cliques;
        let Some(&(edge, is_unenforced)) = graph.edges.get(graph.done) else { return false };
        if graph.done == 0 {
            graph.neighbours.iter_mut().for_each(|neighbours| {
                neighbours.sort_unstable();
                neighbours.dedup();
            });
        }
        (graph.done, self.guard) = (graph.done + 1, Lit::TRUE);
        self.builder.trail.work += 60;
        if graph.covered.contains(&edge) {
            return true;
        }
        let clique = graph.clique(edge, &mut self.builder.trail.work);
        let views: Vec<View> = clique.iter().map(|&vertex| graph.views[vertex as usize]).collect();
        let is_posted = graph.stated.contains(&sorted(clique.clone()))
            || clique.len() > 2
                && self.builder.check_room(0).and_then(|()| self.all_different(&views, &[], false)).is_ok();
        if is_posted {
            for &first in &clique {
                self.cliques
                    .covered
                    .extend(clique.iter().filter(|&&second| first < second).map(|&second| [first, second]));
            }
            self.builder.trail.work += 20 * (clique.len() as Work).pow(2);
        } else if is_unenforced && self.differ_now(views[0], views[1], Lit::TRUE).is_err() {
            let pair = DistinctValues::new(&views[..2], &[]);
            self.builder.post(Box::new(pair), Priority::Cheap, Lit::TRUE, super::both_sides(&views[..2]));
        }
        true
    }
}

fn sorted(mut vertices: Vec<u32>) -> Vec<u32> {
    vertices.sort_unstable();
    vertices
}
