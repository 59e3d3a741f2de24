//! An island for a problem with an objective: slaves that breed and improve solutions, and a complete search beside them.

mod annealing_planner;
mod bandit;
mod epoch;
mod intake;
mod job;
mod operator;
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
use epoch::Epoch;
use job::Operators;
use proof::Proof;
use shares::{Schedule, Shares};
use slave::{Slave, Surroundings};
use std::sync::Arc;

/// Local search is prepared once the island has worked as much as scoring so many individuals takes.
const EVALUATIONS_BEFORE_GRAPH: Work = 30;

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
}
