//! An island's master: the paper's Algorithm 1. Comments give its line numbers.
//! Lines 4 to 7 and 16, which signal the coordinator and count the generations, are in run/island.rs.

use super::{Modifier, Parameters, Slave, best_of, fittest_of, populations};
use crate::genetic::{Context, FoundBy, Individual, Population, Rank, Weights};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer};
use crate::model::Gene;
use crate::search::{Answer, Candidate, Census, Observer, Question, Search, Task, TaskPool};
use std::sync::Arc;

pub struct Master {
    kernel: Arc<Kernel>,
    parameters: Parameters,
    slaves: Vec<Slave>,
    modifier: Option<Modifier>,
    weights: Weights,
    /// The best individual that this island has seen.
    best: Individual,
    scorer: Scorer,
    random: Stream,
}

impl Master {
    /// Lines 1 to 3: in parallel, generate a random population and calculate each individual's fitness.
    pub fn new(kernel: Arc<Kernel>, parameters: Parameters, pool: &TaskPool) -> Self {
        let slaves = Slave::populate(&kernel, &parameters, pool);
        Self {
            best: best_of(&slaves).clone(),
            slaves,
            modifier: Modifier::new(&kernel, &parameters),
            weights: Weights::new(&kernel),
            scorer: Scorer::default(),
            random: parameters.streams.master(),
            parameters,
            kernel,
        }
    }
}

impl Search for Master {
    fn generation(&mut self, generation: u32, pool: &TaskPool, mut observer: Option<&mut Observer>) {
        // Lines 8 to 13: every k generations, new weights from the best individual, and from them a new ordering.
        if self.weights_are_due(generation) {
            self.update_weights(observer.as_deref_mut());
        }
        // Line 14: what genetic modification has built is distributed among the sub-populations.
        if let Some(modifier) = &mut self.modifier {
            modifier.hand_out(&mut self.slaves, observer.as_deref_mut(), Population::replace_least_fit);
        }
        // Line 15: in parallel, reproduction, mutation and fitness.
        self.reproduce(generation, pool, observer);
        // For line 4, which asks whether a solution has been found.
        self.update_best();
    }

    fn best(&self) -> Candidate {
        Candidate::from(&self.best)
    }

    fn best_rank(&self) -> Rank {
        self.best.rank()
    }

    fn admit(&mut self, slave: usize, genes: Vec<Gene>, found_by: FoundBy) {
        let mut context = Context::new(&self.kernel, &mut self.scorer, &mut self.random);
        context.sawing = self.parameters.sawing.then_some(&self.weights.of_parts);
        let newcomer = context.individual(genes, found_by);
        self.best.keep_better(&newcomer);
        self.slaves[slave].population.replace_least_fit(&mut [newcomer]);
    }

    fn census(&self) -> Census {
        let scorers = self.slaves.iter().map(|it| &it.scorer).chain(self.modifier.iter().map(|it| &it.scorer));
        // Without elites a population can lose its best, and that is to be seen.
        let best = if self.parameters.reproduction.elites == Some(0) { best_of(&self.slaves) } else { &self.best };
        Census::of(best, &populations(&self.slaves)).counting(scorers)
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        question.answer(generation, &populations(&self.slaves), || self.weights.of_constraints(&self.kernel))
    }
}

impl Master {
    /// Line 8. Weights that neither genetic modification nor the fitness would read are not learned.
    fn weights_are_due(&self, generation: u32) -> bool {
        generation.is_multiple_of(self.parameters.weights_every) && (self.modifier.is_some() || self.parameters.sawing)
    }

    /// Lines 9 to 11.
    fn update_weights(&mut self, observer: Option<&mut Observer>) {
        let fittest = fittest_of(&self.slaves);
        let context = &mut Context::new(&self.kernel, &mut self.scorer, &mut self.random);
        let update = if self.parameters.sawing { Weights::raise_violated } else { Weights::learn };
        let (cost, raised) = update(&mut self.weights, &fittest.genes, context);
        if let Some(observer) = observer {
            observer.steps.push(self.weights.step(&self.kernel, fittest.cost, cost, &raised));
        }
    }

    /// Line 15, and beside it genetic modification with the latest ordering (line 12).
    fn reproduce(&mut self, generation: u32, pool: &TaskPool, observer: Option<&mut Observer>) {
        if let Some(observer) = &observer {
            self.slaves[observer.slave].steps = Some(Vec::new());
            self.modifier.iter_mut().for_each(|modifier| modifier.steps = Some(Vec::new()));
        }
        let (kernel, reproduction, ordering) = (&*self.kernel, &self.parameters.reproduction, &self.weights.ordering);
        let sawing = self.parameters.sawing.then_some(&self.weights.of_parts[..]);
        let fitness_is_stale = sawing.is_some() && self.weights_are_due(generation);
        let modify = self.modifier.iter_mut().map(|modifier| -> Task {
            Box::new(move || {
                modifier.build(kernel, ordering, sawing);
                false
            })
        });
        let breed = self.slaves.iter_mut().map(|slave| -> Task {
            Box::new(move || {
                if fitness_is_stale {
                    slave.evaluate_again(kernel, sawing);
                }
                slave.reproduce(kernel, reproduction, generation, sawing);
                false
            })
        });
        pool.run(modify.chain(breed).collect());
        if let Some(Observer { slave, steps, .. }) = observer {
            steps.extend(self.slaves[*slave].steps.take().into_iter().flatten());
            steps.extend(self.modifier.iter_mut().flat_map(|modifier| modifier.steps.take()).flatten());
        }
    }

    /// Looks in the order of the tasks, so that no thread's speed decides between equals.
    fn update_best(&mut self) {
        let built = self.modifier.iter().flat_map(|modifier| &modifier.built);
        built.chain([best_of(&self.slaves)]).for_each(|individual| self.best.keep_better(individual));
    }
}
