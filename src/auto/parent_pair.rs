//! Breeding for colourings, after Moalic and Gondran (2018): two parents have two children, which replace them even
//! if they are worse. An earlier best comes back now and then, which keeps the two apart.

use crate::genetic::Individual;
use crate::kernel::Work;

/// The best child of so many generations returns after as many more.
const CYCLE: u32 = 10;
/// Two colourings that put this share of the vertices in matching classes have nothing to give each other.
const CONVERGED: f64 = 0.99;
/// Short sessions converge soon, and long ones deeper. So they begin at this share of the usual length, and grow by the
/// factor at each restart.
const FIRST_LENGTH: f64 = 0.4;
const LENGTH_GROWTH: f64 = 1.6;

#[derive(Default)]
pub struct ParentPair {
    /// None or two.
    parents: Vec<Individual>,
    children: Vec<Individual>,
    /// The best of this cycle, and of the one before.
    elite: Option<Individual>,
    earlier_elite: Option<Individual>,
    generations: u32,
    /// How often the two have become alike, so that it had to start again.
    restarts: u32,
}

impl ParentPair {
    /// For the next child. The two take turns to go first.
    pub fn parents(&self) -> Option<[&Individual; 2]> {
        let first = self.children.len();
        Some([self.parents.get(first)?, &self.parents[1 - first]])
    }

    pub fn session_length(&self, usual: Work) -> Work {
        (usual as f64 * FIRST_LENGTH * libm::pow(LENGTH_GROWTH, self.restarts.into())) as Work
    }

    pub fn take_in(&mut self, child: Individual) {
        self.elite.get_or_insert_with(|| child.clone()).keep_better(&child);
        self.children.push(child);
        if self.children.len() < 2 {
            return;
        }
        self.parents = std::mem::take(&mut self.children);
        self.generations += 1;
        if self.generations.is_multiple_of(CYCLE)
            && let Some(returning) = std::mem::replace(&mut self.earlier_elite, self.elite.take())
        {
            self.parents[0] = returning;
        }
        if likeness(&self.parents[0], &self.parents[1]) >= CONVERGED {
            *self = Self { restarts: self.restarts + 1, ..Self::default() };
        }
    }
}

/// The share of vertices that stay together, if each class of one is matched with the class of the other that it
/// overlaps most.
fn likeness(one: &Individual, other: &Individual) -> f64 {
    let mut pairs: Vec<u64> =
        one.genes.iter().zip(&other.genes).map(|(&a, &b)| u64::from(a) << 32 | u64::from(b)).collect();
    pairs.sort_unstable();
    let largest_overlap = |class: &[u64]| class.chunk_by(|a, b| a == b).map(<[u64]>::len).max();
    let together: usize = pairs.chunk_by(|a, b| a >> 32 == b >> 32).filter_map(largest_overlap).sum();
    together as f64 / pairs.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Cost;

    fn coloring(genes: [u32; 4], cost: Cost) -> Individual {
        Individual { genes: genes.into(), cost, ..Individual::default() }
    }

    #[test]
    fn worse_children_replace_their_parents_until_the_best_returns() {
        let mut pair = ParentPair::default();
        for generation in 0..2 * CYCLE {
            pair.take_in(coloring([0, 0, 1, 1], (generation + 1).into()));
            pair.take_in(coloring([0, 1, 0, 1], 99));
            let expected = if generation + 1 == 2 * CYCLE { 1 } else { generation + 1 };
            assert_eq!(pair.parents().map(|parents| parents[0].cost), Some(expected.into()));
        }
    }

    #[test]
    fn it_starts_again_when_the_two_differ_only_in_the_names_of_their_colours() {
        let mut pair = ParentPair::default();
        pair.take_in(coloring([0, 0, 1, 2], 1));
        pair.take_in(coloring([2, 2, 0, 1], 1));
        assert!(pair.parents().is_none() && pair.restarts == 1);
    }
}
