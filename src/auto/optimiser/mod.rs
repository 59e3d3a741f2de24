//! An island for a problem with an objective: a population in the model's own representation if it has one, the
//! engine's rebuilds, and a complete search. Each takes the others' best solutions.

mod proof;
mod root;
mod shares;
mod views;

use super::Parameters;
use crate::exact::compile::{Compilation, Compiled, Purpose};
use crate::exact::steps::{Counts, Recorder};
use crate::exact::{ENGINE_BYTES, Learner};
use crate::genetic::trace::Step;
use crate::genetic::{Context, FoundBy, Individual, Rank};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::incremental::{Annealer, Graph};
use crate::model::{ExactCost, Gene, Sense, Value};
use crate::optimise::values::{Genome, Solution, Values};
use crate::optimise::{Breeding, Budgets, Find, Master};
use crate::search::{Answer, Bounds, Candidate, Census, Observer, Question, Search, TaskPool};
use proof::Proof;
use shares::{BREEDERS, ELITE, OWN_BREEDERS, OWN_ELITE, PROOF, Schedule};
use std::sync::Arc;

/// Local search is prepared once it has been granted as much work as scoring so many individuals takes.
const EVALUATIONS_BEFORE_GRAPH: Work = 10;
/// Without a solution, the annealer's assignment is scored for the curve once in so many times the work of that.
const WORK_PER_MISS: Work = 30;

pub struct Optimiser {
    kernel: Arc<Kernel>,
    parameters: Parameters,
    own: Option<Box<dyn Breeding>>,
    /// Beside a representation of the model's own, it has only the slave that stays with the best solution.
    values: Master<Values>,
    /// Until the engine is ready; with the work granted for that so far.
    compilation: Option<(Compilation, Work)>,
    /// Until local search is ready: the work granted to `values` so far.
    before_graph: Option<Work>,
    proof: Option<Proof>,
    /// Generation 0, the fittest first; and the best individual that this island has seen.
    first: Vec<Individual>,
    best: Individual,
    schedule: Schedule,
    scorer: Scorer,
    random: Stream,
}

impl Search for Optimiser {
    fn generation(&mut self, generation: u32, pool: &TaskPool, mut observer: Option<&mut Observer>) {
        let shares = self.next_shares();
        self.prepare(shares);
        let watched = observer.as_ref().map(|observer| observer.slave);
        self.run_tasks(generation, shares, watched, observer.as_mut().and_then(|it| it.recorder.as_mut()), pool);
        self.collect();
        if let Some(Observer { slave, steps, .. }) = observer {
            let of_values = self.values.steps(*slave);
            let mut seen = self.own.as_mut().map_or(of_values, |own| own.steps(1 + *slave));
            seen.sort_by_key(Step::place);
            seen.dedup_by_key(|step| step.place());
            steps.extend(seen);
            let totals = self.proof.iter().map(|proof| proof.learner.totals());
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
        let Some(proof) = &self.proof else { return Bounds::default() };
        let maximizes = self.kernel.problem.objective().is_some_and(|objective| objective.sense == Sense::Maximize);
        let objective = proof.least_loss().map(|loss| if maximizes { -loss } else { loss });
        Bounds { cost: ExactCost(proof.is_refuted().into()), objective }
    }

    fn admit(&mut self, _: usize, genes: Vec<Gene>, found_by: FoundBy) {
        let newcomer = self.individual(genes, found_by);
        self.take_in(&newcomer, None);
    }

    fn export_clauses(&mut self) -> Vec<Value> {
        self.proof.iter_mut().flat_map(|proof| proof.learner.export_clauses()).collect()
    }

    fn import_clauses(&mut self, clauses: &[Value]) {
        // They hold for solutions that beat the migrant, with which they came.
        if let (best, Some(proof)) = (self.solution(), &mut self.proof) {
            best.iter().for_each(|best| proof.improve_on(best));
            proof.learner.import_clauses(clauses);
        }
    }

    fn census(&self) -> Census {
        self.take_census()
    }

    fn counts(&self) -> Option<Counts> {
        (!self.parameters.breeds).then(|| self.proof.as_ref().map(|proof| proof.learner.counts()).unwrap_or_default())
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        let individuals = if let Question::Weights = question { Vec::new() } else { self.individuals() };
        let populations: Vec<_> = individuals.chunks(self.parameters.genetic.population).collect();
        question.answer(generation, &populations, || vec![1; self.kernel.problem.constraints().len()])
    }
}

impl Optimiser {
    /// Generation 0: a random population.
    pub fn new(kernel: Arc<Kernel>, parameters: Parameters) -> Self {
        let (genetic, mut scorer) = (&parameters.genetic, Scorer::default());
        let (mut random, size) = (genetic.streams.master(), genetic.slaves * genetic.population);
        let context = &mut Context::new(&kernel, &mut scorer, &mut random);
        let mut first: Vec<_> = (0..size).map(|_| context.random_individual()).collect();
        first.sort_by_key(Individual::rank);
        let (setup, own) = (parameters.setup(&kernel), parameters.own_breeding(&kernel));
        let slaves = if own.is_some() { 1 } else { genetic.slaves * usize::from(parameters.breeds) };
        let make = || Values::new(genetic.reproduction.variation.clone(), genetic.modified.is_some());
        let mut values = Master::new(&setup, if own.is_some() { 1 } else { size }, slaves, 0, make);
        let seekers = if parameters.uses_engine() { 1 } else { slaves };
        values.representations().skip(1).take(seekers).for_each(|slave| slave.seeks_by_annealing = true);
        // The slaves' engines share the memory that one would have.
        let compile =
            || Compilation::new(kernel.problem.clone(), Purpose::Solve, ENGINE_BYTES * 3 / (slaves + 1).max(3));
        let mut optimiser = Self {
            own,
            values,
            compilation: parameters.uses_engine().then(|| (compile(), 0)),
            before_graph: parameters.local_search.then_some(0),
            proof: None,
            best: first[0].clone(),
            first,
            schedule: Schedule::new(&kernel),
            scorer,
            random,
            parameters,
            kernel,
        };
        optimiser.values.admit(&optimiser.best);
        optimiser
    }

    fn individual(&mut self, genes: Vec<Gene>, found_by: FoundBy) -> Individual {
        Context::new(&self.kernel, &mut self.scorer, &mut self.random).individual(genes, found_by)
    }

    /// The best individual if it is a solution, with the engine's values if those are known.
    fn solution(&self) -> Option<Solution> {
        let known = self.values.fittest().filter(|fittest| fittest.rank == self.best.rank());
        let plain = || Solution::new(&self.best.genes, self.best.loss, self.best.found_by);
        (self.best.cost == 0).then(|| known.map_or_else(plain, |fittest| fittest.genotype.clone()))
    }

    fn next_shares(&mut self) -> [Work; 5] {
        let (has_own, breeds) = (self.own.is_some(), self.parameters.breeds);
        let weights = match &self.own {
            Some(own) if own.is_exact() && (self.best.cost == 0 || own.ranks().len() < 2) => shares::STRUCTURED,
            _ if self.best.cost > 0 => shares::SEEKING,
            _ => shares::GENERAL,
        };
        let has_proof = self.proof.is_some() || self.compilation.is_some();
        self.schedule.next(weights, [has_own, has_own, breeds, breeds && !has_own, has_proof])
    }

    /// Compiles the engine with the work that its users would have had, and the graph for local search when it is due.
    fn prepare(&mut self, shares: [Work; 5]) {
        if let Some((compilation, granted)) = &mut self.compilation {
            *granted += shares[PROOF] + shares[BREEDERS];
            if let Some(compiled) = compilation.run(*granted) {
                self.compilation = None;
                self.hand_out(compiled);
            }
        }
        self.before_graph.iter_mut().for_each(|granted| *granted += shares[ELITE] + shares[BREEDERS]);
        let is_wanted = self.own.as_ref().is_none_or(|own| !own.is_exact());
        let is_due =
            |granted: &mut Work| is_wanted && *granted >= EVALUATIONS_BEFORE_GRAPH * self.kernel.evaluation_work;
        if self.before_graph.take_if(is_due).is_some() {
            let graph = Graph::new(&self.kernel.problem).map(Arc::new);
            self.values.representations().skip(1).for_each(|slave| slave.annealer = graph.clone().map(Annealer::new));
        }
    }

    fn hand_out(&mut self, compiled: Compiled) {
        let (genome, streams) = (Arc::new(Genome::new(&compiled)), self.parameters.genetic.streams);
        self.values.representations().for_each(|it| it.genome = Some(genome.clone()));
        for (number, slave) in self.values.representations().skip(1).enumerate() {
            slave.equip(
                compiled.engine.clone(),
                genome.clone(),
                streams.slave(number),
                streams.island + number.saturating_sub(1),
            );
        }
        let learner = |strategy| Learner::of(&self.kernel, compiled, strategy, streams.complete_search());
        self.proof = self.parameters.complete_search.map(learner).map(|learner| Proof::new(learner, genome));
    }

    /// A share for breeders is that of two of the model's own, or of one of `values`.
    fn run_tasks(
        &mut self,
        generation: u32,
        shares: [Work; 5],
        watched: Option<usize>,
        recorder: Option<&mut Recorder>,
        pool: &TaskPool,
    ) {
        let (best, spent, slaves) = (self.solution(), self.schedule.spent(), self.parameters.genetic.slaves as Work);
        let breeders = if self.compilation.is_some() { 0 } else { shares[BREEDERS] * (slaves - 1).max(1) };
        let own = Budgets { elite: shares[OWN_ELITE], breeders: shares[OWN_BREEDERS] * slaves.max(2) / 2, spent };
        let mut tasks: Vec<_> = self.own.iter_mut().flat_map(|it| it.tasks(generation, own, watched)).collect();
        tasks.extend(self.values.tasks(generation, Budgets { elite: shares[ELITE], breeders, spent }, watched));
        if let (Some(proof), kernel) = (&mut self.proof, &*self.kernel) {
            tasks.push(Box::new(move || {
                best.iter().for_each(|best| proof.improve_on(best));
                proof.run(kernel, shares[PROOF], recorder);
                false
            }));
        }
        pool.run(tasks);
    }

    /// Takes in what the tasks have found, in their order, so that no thread's speed decides between equals.
    fn collect(&mut self) {
        if let Some(Find { individual, by_elite }) = self.own.as_mut().and_then(|own| own.collect(&self.best)) {
            self.take_in(&individual, Some(if by_elite { OWN_ELITE } else { OWN_BREEDERS }));
        }
        // Whoever has found it, a new fittest member gives the elite of `values` something to do.
        if let Some(Find { individual, .. }) = self.values.collect(&self.best) {
            if self.own.is_none() {
                self.schedule.note_record(ELITE);
            }
            self.take_in(&individual, Some(ELITE));
        }
        if let Some(found) = self.proof.as_mut().and_then(|proof| proof.found.take()) {
            let individual = self.individual(found.genes.to_vec(), found.found_by);
            self.take_in(&individual, Some(PROOF));
        }
        if let Some(relaxation) = self.proof.as_mut().and_then(Proof::take_relaxation) {
            self.values.representations().for_each(|slave| slave.set_relaxation(&relaxation));
        }
        if self.best.cost > 0 && self.scorer.work * WORK_PER_MISS <= self.schedule.spent() {
            let genes = self.values.representations().find_map(|slave| slave.annealer.as_ref()).map(Annealer::genes);
            genes
                .map(|genes| self.individual(genes, FoundBy::Annealing))
                .iter()
                .for_each(|miss| self.best.keep_better(miss));
        }
    }

    /// `task` has made it, unless it comes from outside.
    fn take_in(&mut self, newcomer: &Individual, task: Option<usize>) {
        let (is_record, is_own) = (newcomer.rank() < self.best.rank(), matches!(task, Some(OWN_ELITE | OWN_BREEDERS)));
        if is_record {
            self.schedule.note_record(task.unwrap_or(BREEDERS));
            self.best.clone_from(newcomer);
        }
        if is_own {
            let hint: Option<Arc<[Gene]>> = (self.best.cost > 0).then(|| newcomer.genes[..].into());
            self.values.representations().for_each(|slave| slave.hint = hint.clone());
        } else if let Some(own) = self.own.as_mut().filter(|_| is_record || task.is_none()) {
            own.admit(newcomer);
        }
        if task != Some(ELITE) {
            self.values.admit(newcomer);
        }
    }
}
