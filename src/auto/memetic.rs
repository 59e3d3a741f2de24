//! An island whose slaves improve their children by local search, with a complete search beside them.

use super::Parameters;
use super::effort::{Effort, ProofProgress, Shares};
use super::improver::{Improver, Resources};
use crate::exact::steps::{Counts, Recorder};
use crate::exact::{Guidance, Learner, Prover};
use crate::genetic::trace::Step;
use crate::genetic::{Context, FoundBy, Individual, Population, Rank, Weights};
use crate::hpga::{Modifier, Slave, best_of, fittest_of, populations};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::LocalSearchFactory;
use crate::model::{ExactCost, Gene, Value};
use crate::optimise::{Breeding, Budgets};
use crate::search::{Answer, Bounds, Candidate, Census, Observer, OperatorWork, Question, Search, Task, TaskPool};
use std::sync::Arc;

/// Hill climbing for weights gets one part in so many of the work. The slaves wait for it, and on large domains
/// one climb can outlast many generations.
const WORK_PER_CLIMBING_WORK: Work = 50;
/// On wider constraints a climb costs at least as much as scoring this many individuals, so the first must wait too.
const CLIMB_EVALUATIONS: Work = 5;
/// Easy problems end before the island has worked as much as scoring so many individuals takes.
const EVALUATIONS_BEFORE_OWN: Work = 100;
/// What the model's own representation gets of the slaves' work, if it knows all constraints and if not.
const OWN_SHARES: (f64, f64) = (0.7, 0.1);
/// Backtracking alone draws up to so many first assignments, so as not to be solved by chance.
const FIRST_DRAWS: usize = 100;

pub struct Memetic {
    kernel: Arc<Kernel>,
    parameters: Parameters,
    slaves: Vec<Slave>,
    /// One for each slave, or none without local search.
    improvers: Vec<Improver>,
    modifier: Option<Modifier>,
    complete_search: Option<CompleteSearch>,
    /// A population of tours or schedules, once it is due.
    own: Option<Box<dyn Breeding>>,
    is_own_begun: bool,
    weights: Weights,
    /// The best individual that this island has seen.
    best: Individual,
    effort: Effort,
    /// What has been granted to the tasks beside the slaves.
    work: OperatorWork,
    factory: LocalSearchFactory,
    scorer: Scorer,
    random: Stream,
}

struct CompleteSearch {
    prover: Prover,
    /// What it has found in this generation.
    found: Option<Individual>,
    scorer: Scorer,
    random: Stream,
}

impl Search for Memetic {
    fn generation(&mut self, generation: u32, pool: &TaskPool, mut observer: Option<&mut Observer>) {
        let unrepaired =
            if self.weights_are_due(generation) { self.update_weights(observer.as_deref_mut()) } else { Vec::new() };
        if let Some(modifier) = &mut self.modifier {
            let join = if self.parameters.local_search { replace_if_better } else { Population::replace_least_fit };
            modifier.hand_out(&mut self.slaves, observer.as_deref_mut(), join);
        }
        let mut shares = self.effort.next(&self.kernel, &self.parameters, self.best.cost, self.proof_progress());
        let own = self.share_with_own(&mut shares);
        if let Some(observer) = &observer {
            self.slaves[observer.slave].steps = Some(Vec::new());
            self.modifier.iter_mut().for_each(|modifier| modifier.steps = Some(Vec::new()));
        }
        self.work.add(FoundBy::CompleteSearch, shares.complete_search);
        self.work.add(FoundBy::GeneticModification, self.modifier.as_ref().map_or(0, |_| shares.modification));
        let recorder = observer.as_mut().and_then(|observer| observer.recorder.as_mut());
        self.run_tasks(generation, (&shares, own), &unrepaired, recorder, pool);
        self.collect();
        if let Some(Observer { slave, steps, .. }) = observer {
            steps.extend(self.slaves[*slave].steps.take().into_iter().flatten());
            steps.extend(self.modifier.iter_mut().flat_map(|modifier| modifier.steps.take()).flatten());
            let totals = self.complete_search.iter().map(|search| search.prover.totals());
            steps.extend(totals.map(|(decisions, failures)| Step::CompleteSearch { decisions, failures }));
        }
    }

    fn best(&self) -> Candidate {
        Candidate::from(&self.best)
    }

    fn best_rank(&self) -> Rank {
        self.best.rank()
    }

    fn bounds(&self) -> Bounds {
        let cost = self.complete_search.as_ref().map_or(0, |search| search.prover.lower_bound);
        Bounds { cost: ExactCost(cost), objective: None }
    }

    fn admit(&mut self, slave: usize, genes: Vec<Gene>, found_by: FoundBy) {
        let newcomer = Context::new(&self.kernel, &mut self.scorer, &mut self.random).individual(genes, found_by);
        self.best.keep_better(&newcomer);
        self.slaves[slave].population.replace_least_fit(&mut [newcomer]);
    }

    fn export_clauses(&mut self) -> Vec<Value> {
        self.learner().map_or_else(Vec::new, Learner::export_clauses)
    }

    fn import_clauses(&mut self, clauses: &[Value]) {
        if let Some(learner) = self.learner() {
            learner.import_clauses(clauses);
        }
    }

    fn census(&self) -> Census {
        let mut work = self.work;
        self.improvers.iter().for_each(|improver| work.merge(improver.work));
        let scorers = self.slaves.iter().map(|it| &it.scorer).chain(self.modifier.iter().map(|it| &it.scorer));
        let mut census =
            Census { work: Some(work), ..Census::of(&self.best, &populations(&self.slaves)) }.counting(scorers);
        self.own.iter().for_each(|own| own.add_totals(&mut census));
        if self.parameters.breeds { census } else { Census { mean: census.best, ..census } }
    }

    fn counts(&self) -> Option<Counts> {
        self.complete_search.as_ref().filter(|_| !self.parameters.breeds).map(|search| search.prover.counts())
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        question.answer(generation, &populations(&self.slaves), || self.weights.of_constraints(&self.kernel))
    }
}

impl Memetic {
    /// Generation 0: random populations.
    pub fn new(kernel: Arc<Kernel>, parameters: Parameters, pool: &TaskPool) -> Self {
        let streams = parameters.genetic.streams;
        let slaves = Slave::populate(&kernel, &parameters.genetic, pool);
        let improved = if parameters.local_search { slaves.len() } else { 0 };
        let mut modifier = Modifier::new(&kernel, &parameters.genetic);
        if let Some(modifier) = modifier.as_mut().filter(|_| parameters.local_search) {
            // Beside local search it builds only as long as its share of the work lasts.
            modifier.work_limit = 0;
        }
        let (mut best, mut scorer, mut random) = (best_of(&slaves).clone(), Scorer::default(), streams.master());
        if !parameters.breeds && best.cost == 0 {
            let context = &mut Context::new(&kernel, &mut scorer, &mut random);
            best = (0..FIRST_DRAWS).map(|_| context.random_individual()).find(|it| it.cost > 0).unwrap_or(best);
        }
        Self {
            best,
            slaves,
            improvers: (0..improved).map(|slave| Improver::new(streams.island, slave)).collect(),
            modifier,
            complete_search: parameters.complete_search.map(|strategy| CompleteSearch {
                prover: Prover::new(strategy, !parameters.breeds, streams.complete_search()),
                found: None,
                scorer: Scorer::default(),
                random: streams.complete_search(),
            }),
            own: None,
            is_own_begun: false,
            weights: Weights::new(&kernel),
            effort: Effort::new(&kernel),
            work: OperatorWork::default(),
            factory: LocalSearchFactory::default(),
            scorer,
            random,
            parameters,
            kernel,
        }
    }

    /// The model's own representation takes part of the slaves' work.
    fn share_with_own(&mut self, shares: &mut Shares) -> Budgets {
        let is_due = self.effort.spent() >= EVALUATIONS_BEFORE_OWN * self.kernel.evaluation_work;
        if is_due && !std::mem::replace(&mut self.is_own_begun, true) {
            self.own = self.parameters.own_breeding(&self.kernel);
        }
        let Some(own) = self.own.as_ref().filter(|_| self.bounds().cost.0 == 0) else { return Budgets::default() };
        let taken = (shares.slave as f64 * if own.is_exact() { OWN_SHARES.0 } else { OWN_SHARES.1 }) as Work;
        shares.slave -= taken;
        Budgets { elite: 0, breeders: taken * self.slaves.len() as Work, spent: self.effort.spent() }
    }

    fn learner(&mut self) -> Option<&mut Learner> {
        self.complete_search.as_mut()?.prover.learner()
    }

    fn weights_are_due(&self, generation: u32) -> bool {
        let least = if self.kernel.generals.is_empty() { 0 } else { CLIMB_EVALUATIONS * self.kernel.evaluation_work };
        self.parameters.cooperates
            && generation.is_multiple_of(self.parameters.genetic.weights_every)
            && self.scorer.work.max(least) <= self.effort.spent() / WORK_PER_CLIMBING_WORK
    }

    /// Raises the weights of the parts on which the complete search has failed, and of those that hill climbing
    /// cannot repair in the fittest individual. Returns the latter.
    fn update_weights(&mut self, observer: Option<&mut Observer>) -> Vec<usize> {
        if let Some(search) = &mut self.complete_search {
            search.prover.collect_blame(|part| self.weights.raise(part));
        }
        let fittest = fittest_of(&self.slaves);
        let context = &mut Context::new(&self.kernel, &mut self.scorer, &mut self.random);
        let (cost, raised) = self.weights.learn(&fittest.genes, context);
        if let Some(observer) = observer {
            observer.steps.push(self.weights.step(&self.kernel, fittest.cost, cost, &raised));
        }
        raised
    }

    fn proof_progress(&self) -> ProofProgress {
        let projected_multiple = self.complete_search.as_ref().map_or(1.0, |search| search.prover.projected_multiple());
        ProofProgress { is_refuted: self.bounds().cost.0 > 0, projected_multiple }
    }

    fn run_tasks(
        &mut self,
        generation: u32,
        (shares, own): (&Shares, Budgets),
        unrepaired: &[usize],
        recorder: Option<&mut Recorder>,
        pool: &TaskPool,
    ) {
        let (kernel, factory, ordering) = (&*self.kernel, &self.factory, &self.weights.ordering);
        let reproduction = &self.parameters.genetic.reproduction;
        // Every other island's complete search stays near the best individual; the rest look elsewhere.
        let follows_best = self.parameters.cooperates && self.parameters.genetic.streams.island.is_multiple_of(2);
        let guidance = &Guidance { best_cost: self.best.cost, best: &self.best.genes, follows_best, unrepaired };
        let solution_ends_run = kernel.problem.objective().is_none();
        let mut tasks: Vec<Task> = Vec::with_capacity(self.slaves.len() + 2);
        if let Some(modifier) = &mut self.modifier {
            tasks.push(Box::new(move || {
                modifier.work_limit = modifier.work_limit.saturating_add(shares.modification);
                modifier.build(kernel, ordering, None);
                solution_ends_run && modifier.built.iter().any(|individual| individual.cost == 0)
            }));
        }
        let mut improvers = self.improvers.iter_mut();
        for slave in self.slaves.iter_mut().filter(|_| self.parameters.breeds) {
            // Local search sees only violations, so from a first solution on, breeding takes over.
            let improver = improvers.next().filter(|_| solution_ends_run || slave.population.best().cost > 0);
            tasks.push(Box::new(move || {
                let Some(improver) = improver else {
                    slave.reproduce(kernel, reproduction, generation, None);
                    return false;
                };
                let Slave { population, scorer, random, steps, .. } = slave;
                let steps = steps.as_mut();
                improver
                    .generation(shares, Resources { kernel, factory, reproduction, population, scorer, random, steps });
                solution_ends_run && population.best().cost == 0
            }));
        }
        if let Some(CompleteSearch { prover, found, scorer, random }) = &mut self.complete_search {
            tasks.push(Box::new(move || {
                let genes = prover.run(kernel, shares.complete_search, guidance, recorder);
                *found =
                    genes.map(|genes| Context::new(kernel, scorer, random).individual(genes, FoundBy::CompleteSearch));
                false
            }));
        }
        tasks.extend(self.own.iter_mut().flat_map(|breeding| breeding.tasks(generation, own, None)));
        pool.run(tasks);
    }

    /// Looks for a new best in the order of the tasks, so that no thread's speed decides between equals.
    fn collect(&mut self) {
        let built = self.modifier.iter().flat_map(|modifier| &modifier.built);
        built
            .chain(self.parameters.breeds.then(|| best_of(&self.slaves)))
            .for_each(|individual| self.best.keep_better(individual));
        let searched = self.complete_search.as_mut().and_then(|search| search.found.take());
        let bred = self.own.as_mut().and_then(|own| own.collect(&self.best)).map(|find| find.individual);
        for found in searched.into_iter().chain(bred) {
            if found.rank() < self.best.rank() {
                self.best.clone_from(&found);
                self.slaves[0].population.replace_least_fit(&mut [found]);
            }
        }
        for (technique, cost) in self.improvers.iter().filter_map(|improver| improver.last) {
            self.effort.observe(technique, cost);
        }
    }
}

/// An improved individual has cost a whole session of local search, and only gives way to a better one.
fn replace_if_better(population: &mut Population, newcomers: &mut [Individual]) {
    let least_fit = population.ranked().last().map_or(0, |individual| individual.cost);
    if newcomers.iter().all(|newcomer| newcomer.cost < least_fit) {
        population.replace_least_fit(newcomers);
    }
}
