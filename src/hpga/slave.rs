//! A slave: one sub-population, bred one generation at a time on whichever thread is free.

use super::Parameters;
use crate::genetic::trace::Step;
use crate::genetic::{Context, Individual, Population, Reproduction};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer};
use crate::search::{Task, TaskPool};

pub struct Slave {
    pub population: Population,
    /// What it writes down while it is observed.
    pub steps: Option<Vec<Step>>,
    pub scorer: Scorer,
    pub random: Stream,
    children: Vec<Individual>,
}

impl Slave {
    /// An island's slaves, each of which makes and evaluates a random population, in parallel.
    pub fn populate(kernel: &Kernel, parameters: &Parameters, pool: &TaskPool) -> Vec<Self> {
        let mut slaves: Vec<_> =
            (0..parameters.slaves).map(|slave| Self::new(parameters.streams.slave(slave))).collect();
        let tasks = slaves.iter_mut().map(|Self { population, scorer, random, .. }| -> Task {
            Box::new(move || {
                let context = &mut Context::new(kernel, scorer, random);
                *population = Population::random(parameters.population, &parameters.reproduction.variation, context);
                scorer.work = 0;
                false
            })
        });
        pool.run(tasks.collect());
        slaves
    }

    fn new(random: Stream) -> Self {
        let (population, scorer) = Default::default();
        Self { population, steps: None, scorer, random, children: Vec::new() }
    }

    /// Selection, crossover, mutation and replacement. `sawing` has the weights that count in the fitness, if any do.
    pub fn reproduce(&mut self, kernel: &Kernel, reproduction: &Reproduction, generation: u32, sawing: Option<&[u32]>) {
        let Self { population, steps, children, scorer, random } = self;
        let context = &mut Context { kernel, scorer, random, sawing };
        reproduction.generation(generation, population, children, context, steps.as_mut());
    }

    /// Brings every fitness up to date, after the weights in it have changed.
    pub fn evaluate_again(&mut self, kernel: &Kernel, sawing: Option<&[u32]>) {
        let Self { population, scorer, random, .. } = self;
        population.evaluate_again(&mut Context { kernel, scorer, random, sawing });
    }
}

/// Each slave's individuals, fittest first.
pub fn populations(slaves: &[Slave]) -> Vec<&[Individual]> {
    slaves.iter().map(|slave| slave.population.ranked()).collect()
}

pub fn best_of(slaves: &[Slave]) -> &Individual {
    let best = slaves.iter().map(|slave| slave.population.best());
    best.min_by_key(|individual| individual.rank()).expect("an island has a slave")
}

pub fn fittest_of(slaves: &[Slave]) -> &Individual {
    let fittest = slaves.iter().map(|slave| &slave.population.ranked()[0]);
    fittest.min_by_key(|individual| individual.fitness_rank()).expect("an island has a slave")
}
