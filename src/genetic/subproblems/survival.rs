//! An island's solutions. Who survives goes by fitness and by distance from the others, as in HGS (Vidal 2022).

use super::Solution;
use crate::genetic::{Context, Individual};
use crate::kernel::random::Random;

/// How much an individual's rank by distance counts beside its rank by fitness.
const DIVERSITY_WEIGHT: f64 = 0.3;
/// Its distance is that to the nearest of so many that are just fitter, or to the fittest.
const COMPARED: usize = 8;
/// One whose distance is less than this share of the median goes first, however fit it is.
const NEAR_CLONE: f64 = 0.4;

pub struct SolutionPool {
    /// The fittest first. Behind the solutions stand those of the first, random individuals that have not been replaced.
    individuals: Vec<Individual>,
    solutions: Vec<Solution>,
}

impl SolutionPool {
    /// A solution among the individuals takes no part in breeding until it is offered.
    pub fn random(size: usize, context: &mut Context) -> Self {
        let mut individuals: Vec<_> = (0..size).map(|_| context.random_individual()).collect();
        individuals.sort_by_key(Individual::rank);
        Self { individuals, solutions: Vec::new() }
    }

    pub fn individuals(&self) -> &[Individual] {
        &self.individuals
    }

    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    pub fn is_full(&self) -> bool {
        self.solutions.len() == self.individuals.len()
    }

    /// The place of the fitter of two solutions drawn at random.
    pub fn tournament(&self, random: &mut impl Random) -> usize {
        random.below(self.solutions.len()).min(random.below(self.solutions.len()))
    }

    /// Counts a crossover to a parent's name, if that is still here.
    pub fn credit(&mut self, parent: &Solution, child: crate::genetic::Rank) {
        let place = self.solutions.iter().position(|member| member.genes == parent.genes);
        place.into_iter().for_each(|place| self.individuals[place].credit(child));
    }

    /// Puts a descendant of the fittest in its place, so that one line does not fill the pool.
    pub fn replace_fittest(&mut self, solution: Solution, individual: Individual) {
        (self.solutions[0], self.individuals[0]) = (solution, individual);
    }

    /// While there is no solution, a nearer miss replaces the least fit.
    pub fn offer_miss(&mut self, individual: Individual) {
        let place = self.solutions.len()
            + self.individuals[self.solutions.len()..].partition_point(|it| it.cost < individual.cost);
        self.individuals.insert(place, individual);
        self.individuals.pop();
    }

    /// Takes a solution in, unless it is a clone or the one that the pool can best do without.
    pub fn offer(
        &mut self,
        solution: Solution,
        distance: impl Fn(&Solution, &Solution) -> f64,
        individual: impl FnOnce(&Solution) -> Individual,
    ) {
        let (place, is_full) = (self.solutions.partition_point(|member| member.loss <= solution.loss), self.is_full());
        let mut equals = self.solutions[..place].iter().rev().take_while(|member| member.loss == solution.loss);
        if equals.any(|member| distance(member, &solution) == 0.0) {
            return;
        }
        self.solutions.insert(place, solution);
        let leaving = if is_full { self.least_useful(distance) } else { self.individuals.len() };
        if leaving != place {
            self.individuals.insert(place, individual(&self.solutions[place]));
            self.individuals.remove(leaving);
        }
        if is_full {
            self.solutions.remove(leaving);
        }
    }

    fn least_useful(&self, distance: impl Fn(&Solution, &Solution) -> f64) -> usize {
        let (members, mut nearest) = (&self.solutions, vec![f64::INFINITY; self.solutions.len()]);
        // Of two that are near each other, only the less fit is redundant.
        for place in 1..members.len() {
            let fitter = &members[place.saturating_sub(COMPARED)..place];
            nearest[place] = fitter
                .iter()
                .chain(&members[..1])
                .map(|other| distance(other, &members[place]))
                .fold(f64::INFINITY, f64::min);
        }
        let mut by_distance: Vec<usize> = (0..members.len()).collect();
        by_distance.sort_by(|&a, &b| nearest[b].total_cmp(&nearest[a]));
        let (closest, median) = (by_distance[members.len() - 1], by_distance[members.len() / 2]);
        if nearest[closest] < NEAR_CLONE * nearest[median] {
            return closest;
        }
        let biased =
            by_distance.iter().enumerate().map(|(rank, &place)| (place as f64 + DIVERSITY_WEIGHT * rank as f64, place));
        biased.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, place)| place)
    }
}
