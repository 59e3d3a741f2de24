//! An island for a problem with an objective: slaves that breed and improve solutions, and a complete search beside them.

mod annealing_planner;
mod bandit;
mod epoch;
mod job;
mod planner;
mod proof;
mod reward;
mod shares;
mod slave;
mod steps;

use super::Parameters;
use crate::exact::compile::{Compilation, Compiled, Purpose};
use crate::exact::{ENGINE_BYTES, Learner};
use crate::genetic::subproblems::{Genome, Solution, SolutionPool, Solver};
use crate::genetic::trace::Step;
use crate::genetic::{Context, FoundBy, Individual, Rank};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::incremental::{Annealer, Graph};
use crate::model::{ExactCost, Gene, Sense, Value};
use crate::search::{Answer, Bounds, Candidate, Census, Observer, OperatorWork, Question, Search, Task, TaskPool};
use epoch::{Epoch, Turn};
use job::Operators;
use proof::Proof;
use shares::{Schedule, Shares};
use slave::{Slave, Surroundings};
use std::sync::Arc;

/// Local search is prepared once the island has worked as much as scoring so many individuals takes.
const EVALUATIONS_BEFORE_GRAPH: Work = 30;
/// Without a solution, the annealer's assignment is scored for the curve once in so many times the work of that.
const WORK_PER_MISS: Work = 30;

pub struct Optimiser {
    kernel: Arc<Kernel>,
    parameters: Parameters,
    /// Until the engine is ready; with the work granted for that so far.
    compilation: Option<(Compilation, Work)>,
    genome: Option<Arc<Genome>>,
    has_graph: bool,
    pool: SolutionPool,
    slaves: Vec<Slave>,
    proof: Option<Proof>,
    /// The best individual that this island has seen in any population, and the same as a solution if it is one.
    best: Individual,
    solution: Option<Solution>,
    schedule: Schedule,
    epoch: Epoch,
    proof_work: Work,
    scorer: Scorer,
    random: Stream,
}

impl Search for Optimiser {
    fn generation(&mut self, _: u32, tasks: &TaskPool, observer: Option<&mut Observer>) {
        let has_proof = self.proof.is_some() || self.compilation.is_some();
        let shares = self.schedule.next(self.solution.is_some(), !self.slaves.is_empty(), has_proof);
        self.prepare(&shares);
        for (number, slave) in self.slaves.iter_mut().enumerate() {
            slave.is_observed = observer.as_ref().is_some_and(|observer| observer.slave == number);
            slave.reports.clear();
        }
        self.run_tasks(&shares, tasks);
        self.collect();
        self.review_epoch();
        if let Some(Observer { slave, steps }) = observer {
            steps.extend(self.slaves.get(*slave).into_iter().flat_map(|it| steps::steps(&it.reports, &self.kernel)));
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
        self.take_in(newcomer);
    }

    fn export_clauses(&mut self) -> Vec<Value> {
        self.proof.iter_mut().flat_map(|proof| proof.learner.export_clauses()).collect()
    }

    fn import_clauses(&mut self, clauses: &[Value]) {
        // They hold for solutions that beat the migrant, with which they came.
        if let Some(proof) = &mut self.proof {
            self.solution.iter().for_each(|best| proof.improve_on(best));
            proof.learner.import_clauses(clauses);
        }
    }

    fn census(&self) -> Census {
        let mut work = OperatorWork::default();
        work.add(FoundBy::CompleteSearch, self.proof_work);
        self.slaves.iter().for_each(|slave| work.merge(slave.work));
        Census { work: Some(work), ..Census::of(&self.best, &self.populations()) }
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        question.answer(generation, &self.populations(), || vec![1; self.kernel.problem.constraints().len()])
    }
}

impl Optimiser {
    /// Generation 0: a random population.
    pub fn new(kernel: Arc<Kernel>, parameters: Parameters) -> Self {
        let (genetic, mut scorer) = (&parameters.genetic, Scorer::default());
        let mut random = genetic.streams.master();
        let context = &mut Context::new(&kernel, &mut scorer, &mut random);
        let pool = SolutionPool::random(genetic.slaves * genetic.population, context);
        let slaves = (0..genetic.slaves).filter(|_| parameters.breeds);
        // The slaves' engines share the memory that one would have.
        let bytes = ENGINE_BYTES * 3 / (genetic.slaves + 1).max(3);
        let best = pool.individuals()[0].clone();
        let mut optimiser = Self {
            compilation: parameters
                .uses_engine()
                .then(|| (Compilation::new(kernel.problem.clone(), Purpose::Solve, bytes), 0)),
            genome: None,
            has_graph: false,
            slaves: slaves.map(|slave| Slave::new(slave == 0, Operators::new(genetic.streams.slave(slave)))).collect(),
            proof: None,
            best: best.clone(),
            solution: None,
            schedule: Schedule::new(&kernel, genetic.streams.island),
            epoch: Epoch::new(genetic.streams.island),
            proof_work: 0,
            pool,
            scorer,
            random,
            parameters,
            kernel,
        };
        if best.cost == 0 {
            optimiser.take_in(best);
        }
        optimiser
    }

    fn populations(&self) -> Vec<&[Individual]> {
        self.pool.individuals().chunks(self.parameters.genetic.population).collect()
    }

    fn individual(&mut self, genes: Vec<Gene>, found_by: FoundBy) -> Individual {
        Context::new(&self.kernel, &mut self.scorer, &mut self.random).individual(genes, found_by)
    }

    /// Compiles the engine with the work that its users would have had, and the graph for local search when it is due.
    fn prepare(&mut self, shares: &Shares) {
        if let Some((compilation, granted)) = &mut self.compilation {
            *granted += shares.proof + shares.breeder;
            if let Some(compiled) = compilation.run(*granted) {
                self.compilation = None;
                self.hand_out(compiled);
            }
        }
        let is_due = self.schedule.spent() >= EVALUATIONS_BEFORE_GRAPH * self.kernel.evaluation_work;
        if self.parameters.local_search && is_due && !std::mem::replace(&mut self.has_graph, true) {
            let graph = Graph::new(&self.kernel.problem).map(Arc::new);
            self.slaves.iter_mut().for_each(|slave| slave.operators.annealer = graph.clone().map(Annealer::new));
        }
    }

    fn hand_out(&mut self, compiled: Compiled) {
        let (genome, streams) = (self.genome.insert(Arc::new(Genome::new(&compiled))), self.parameters.genetic.streams);
        for (number, slave) in self.slaves.iter_mut().enumerate() {
            let solver = |random| Solver::new(compiled.engine.clone(), genome.clone(), random);
            slave.operators.equip(solver, streams.island + number.saturating_sub(1));
        }
        let learner = |strategy| Learner::of(&self.kernel, compiled, strategy, streams.complete_search());
        self.proof = self.parameters.complete_search.map(learner).map(|learner| Proof::new(learner, genome.clone()));
    }

    fn run_tasks(&mut self, shares: &Shares, pool: &TaskPool) {
        let (kernel, best, spent) = (&*self.kernel, self.solution.as_ref(), self.schedule.spent());
        let around = &Surroundings {
            kernel,
            parameters: &self.parameters,
            pool: &self.pool,
            best: self.pool.solutions().first(),
            spent,
        };
        let (mut tasks, is_alone) = (Vec::<Task>::new(), self.slaves.len() == 1);
        for (number, slave) in self.slaves.iter_mut().enumerate() {
            let budget = match number {
                0 if is_alone => shares.elite + shares.breeder,
                0 => shares.elite,
                _ if self.compilation.is_some() => continue,
                _ => shares.breeder,
            };
            tasks.push(Box::new(move || {
                slave.generation(budget, around);
                false
            }));
        }
        if let Some(proof) = &mut self.proof {
            self.proof_work += shares.proof;
            tasks.push(Box::new(move || {
                best.into_iter().for_each(|best| proof.improve_on(best));
                proof.run(kernel, shares.proof);
                false
            }));
        }
        pool.run(tasks);
    }

    /// Takes in what the tasks have found, in their order, so that no thread's speed decides between equals.
    fn collect(&mut self) {
        for number in 0..self.slaves.len() {
            let slave = &mut self.slaves[number];
            for report in slave.reports.iter().filter(|report| report.parents.len() == 2) {
                let loss = report.child.as_ref().map_or(Value::MAX, |child| child.loss);
                report.parents.iter().for_each(|parent| self.pool.credit(parent, Rank { cost: 0, loss }));
            }
            let (offers, current) =
                (std::mem::take(&mut slave.offers), slave.current.clone().filter(|_| slave.has_changed));
            match (current, self.pool.solutions().first().map(|fittest| fittest.loss)) {
                (Some(current), Some(least)) if number == 0 && current.loss <= least => {
                    self.note(&current, true);
                    let individual = self.individual(current.genes.to_vec(), current.found_by);
                    self.pool.replace_fittest(current, individual);
                }
                (Some(current), least) if least.is_none_or(|least| current.loss < least) => self.offer(current),
                _ => {}
            }
            offers.into_iter().for_each(|offer| self.offer(offer));
        }
        if let Some(found) = self.proof.as_mut().and_then(|proof| proof.found.take()) {
            self.offer_from_outside(found);
        }
        if self.solution.is_none() && self.scorer.work * WORK_PER_MISS <= self.schedule.spent() {
            let genes = self.slaves.first().and_then(|slave| slave.operators.annealer.as_ref()).map(Annealer::genes);
            genes.into_iter().for_each(|genes| self.admit(0, genes, FoundBy::Annealing));
        }
    }

    fn take_in(&mut self, newcomer: Individual) {
        if newcomer.cost == 0 {
            self.offer_from_outside(Solution::new(&newcomer.genes, newcomer.loss, newcomer.found_by));
        } else if self.solution.is_none() {
            self.best.keep_better(&newcomer);
            self.pool.offer_miss(newcomer);
        }
    }

    fn review_epoch(&mut self) {
        let Some(best) = self.solution.as_ref().filter(|_| !self.slaves.is_empty()) else { return };
        match self.epoch.review(self.schedule.spent(), self.pool.solutions().first(), best) {
            Some(Turn::Restart) => {
                let context = &mut Context::new(&self.kernel, &mut self.scorer, &mut self.random);
                self.pool = SolutionPool::random(self.pool.individuals().len(), context);
                self.slaves.iter_mut().for_each(Slave::restart);
            }
            Some(Turn::Meet(others)) => others.into_iter().for_each(|other| self.offer(other)),
            None => {}
        }
    }

    fn offer_from_outside(&mut self, solution: Solution) {
        if self.epoch.is_isolated { self.note(&solution, false) } else { self.offer(solution) }
    }

    fn offer(&mut self, solution: Solution) {
        self.note(&solution, true);
        let differing =
            |a: &Solution, b: &Solution| a.genes.iter().zip(&*b.genes).filter(|(a, b)| a != b).count() as f64;
        let distance =
            |a: &_, b: &_| self.genome.as_ref().map_or_else(|| differing(a, b), |genome| genome.distance(a, b));
        let mut context = Context::new(&self.kernel, &mut self.scorer, &mut self.random);
        self.pool.offer(solution, distance, |it| context.individual(it.genes.to_vec(), it.found_by));
    }

    /// Notes the records that a solution sets: the population's if it is for that, and the island's.
    fn note(&mut self, solution: &Solution, is_for_pool: bool) {
        let beats = |other: Option<&Solution>| other.is_none_or(|other| solution.loss < other.loss);
        if is_for_pool && beats(self.pool.solutions().first()) {
            self.epoch.note_improvement(self.schedule.spent());
            self.schedule.note_improvement();
        }
        if beats(self.solution.as_ref()) {
            if solution.found_by == FoundBy::CompleteSearch {
                self.schedule.note_improvement_by_proof();
            }
            let individual = self.individual(solution.genes.to_vec(), solution.found_by);
            debug_assert_eq!(individual.rank(), Rank { cost: 0, loss: solution.loss });
            self.best.keep_better(&individual);
        }
        if self.solution.as_ref().is_none_or(|best| solution.loss <= best.loss) {
            self.solution = Some(solution.clone());
        }
    }
}
