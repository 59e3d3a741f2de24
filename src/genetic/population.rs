//! One slave's individuals, ranked from the fittest.

use super::{Context, Individual, Rank, Variation};
use std::cmp::Reverse;

#[derive(Default)]
pub struct Population {
    ranked: Vec<Individual>,
    births: u64,
}

impl Population {
    pub fn random(size: usize, variation: &Variation, context: &mut Context) -> Self {
        Self::of((0..size).map(|_| variation.random_individual(context)).collect())
    }

    pub fn of(mut ranked: Vec<Individual>) -> Self {
        (0..).zip(&mut ranked).for_each(|(birth, individual)| individual.birth = birth);
        let mut population = Self { births: ranked.len() as u64, ranked };
        population.rank();
        population
    }

    pub fn ranked(&self) -> &[Individual] {
        &self.ranked
    }

    pub fn fitness(&self) -> impl ExactSizeIterator<Item = Rank> {
        self.ranked.iter().map(Individual::fitness_rank)
    }

    /// The best individual, which under the Sawing GA's weights need not be the fittest.
    pub fn best(&self) -> &Individual {
        self.ranked.iter().min_by_key(|individual| individual.rank()).expect("a population is never empty")
    }

    /// Counts a crossover to a parent's name.
    pub fn credit(&mut self, rank: usize, child: &Individual) {
        let parent = &mut self.ranked[rank];
        parent.credit(child.fitness_rank());
    }

    /// The newcomers take the places of the least fit, who are left in `newcomers`. The fittest always stays.
    pub fn replace_least_fit(&mut self, newcomers: &mut [Individual]) {
        self.replace_all_but(1, newcomers);
    }

    /// The same, where so many of the fittest stay.
    pub fn replace_all_but(&mut self, fittest: usize, newcomers: &mut [Individual]) {
        for (place, newcomer) in self.ranked[fittest..].iter_mut().rev().zip(newcomers) {
            newcomer.birth = self.births;
            self.births += 1;
            std::mem::swap(place, newcomer);
        }
        self.rank();
    }

    /// Puts an individual in the place of its earlier self, whose record as a parent it keeps, or else of the least fit.
    /// Returns the number by which it is known from now on.
    pub fn renew(&mut self, earlier: Option<u64>, individual: &mut Individual) -> u64 {
        let own_place = self.ranked.iter().position(|other| Some(other.birth) == earlier);
        let record = own_place.map_or((0, 0), |place| (self.ranked[place].crossovers, self.ranked[place].successes));
        (individual.birth, (individual.crossovers, individual.successes)) = (self.births, record);
        self.births += 1;
        let place = own_place.unwrap_or(self.ranked.len() - 1);
        std::mem::swap(&mut self.ranked[place], individual);
        self.rank();
        self.births - 1
    }

    pub fn evaluate_again(&mut self, context: &mut Context) {
        self.ranked.iter_mut().for_each(|individual| context.evaluate(individual));
        self.rank();
    }

    /// Of equals the younger ranks first, so that a population can drift across a plateau.
    fn rank(&mut self) {
        self.ranked.sort_unstable_by_key(|individual| (individual.fitness_rank(), Reverse(individual.birth)));
    }
}
