//! One use of an operator on the child in hand, from its plan to learning from how it went.

use super::rebuild::Tactic;
use super::{Ending, Genome, Inheritance, Plan, Solution, Solver, Subproblem, Values};
use crate::exact::engine::Engine;
use crate::exact::relaxation::Relaxation;
use crate::genetic::trace::Relation;
use crate::genetic::{FoundBy, Individual};
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::local::incremental::{Annealer, Run, Temperature};
use crate::model::VarId;
use crate::optimise::context::Context;
use crate::optimise::representation::Member;
use std::sync::Arc;

/// The conflicts that a subproblem may take without a better solution. The limit grows with the root of the work so
/// far, and has doubled at the second number.
const PATIENCE: f64 = 30.0;
const PATIENCE_DOUBLED_AT: f64 = 1e9;
/// A subproblem that must find any solution gets so many times the patience.
const FIRST_SOLUTION_PATIENCE: u64 = 4;
/// A run of annealing lasts one of these shares of the island's work so far.
const ANNEALING_LENGTHS: [f64; 2] = [0.02, 0.002];

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    /// These make a child, however bad.
    Construct,
    AnnealAfresh,
    Breed,
    Kick,
    /// These improve one.
    Recombine(Inheritance),
    Rebuild(Inheritance, Relation),
    Anneal(Temperature),
}

pub struct Job {
    pub operator: Operator,
    /// Its arm of the bandit, if it is to improve the child.
    pub arm: Option<usize>,
    pub subproblem: Option<Subproblem>,
    anneals: bool,
    work: Work,
    pub gain: f64,
    /// What it did, for an observer.
    pub plan: Option<Plan>,
    pub parents: Vec<Solution>,
    pub freed: Vec<VarId>,
    pub child: Option<Solution>,
    pub ending: Ending,
}

impl Job {
    fn new(operator: Operator, arm: Option<usize>, parents: Vec<Solution>) -> Self {
        let (ending, freed) = (Ending::GivenUp, Vec::new());
        Self {
            operator,
            arm,
            subproblem: None,
            anneals: false,
            work: 0,
            gain: 0.0,
            plan: None,
            parents,
            freed,
            child: None,
            ending,
        }
    }

    /// What gets the credit for its work and its results.
    pub fn found_by(&self) -> FoundBy {
        match self.operator {
            _ if self.anneals => FoundBy::Annealing,
            Operator::Construct => FoundBy::GeneticModification,
            Operator::Breed | Operator::Recombine(_) => FoundBy::Crossover,
            _ => FoundBy::Mutation,
        }
    }
}

impl Values {
    /// `turn` sets slaves apart in how they first construct.
    pub fn equip(&mut self, engine: Engine, genome: Arc<Genome>, random: Stream, turn: usize) {
        self.planner = super::Planner::new(Some(&genome));
        self.solver = Some(Solver::new(engine, genome, random, turn));
    }

    pub fn set_relaxation(&mut self, relaxation: &Relaxation) {
        self.solver.iter_mut().for_each(|solver| solver.engine.set_relaxation(relaxation.clone()));
    }

    fn work(&self) -> Work {
        self.solver.as_ref().map_or(0, Solver::work) + self.annealer.as_ref().map_or(0, Annealer::work)
    }

    fn charge(&self, job: &mut Job, since: Work, context: &mut Context) {
        let work = (self.work() - since).max(1);
        job.work += work;
        context.spend(job.found_by(), work);
    }

    /// `None` if the means for it are missing.
    pub(super) fn open(&mut self, operator: Operator, arm: Option<usize>, context: &mut Context) -> Option<Job> {
        let mate = self.mate.iter().filter(|_| matches!(operator, Operator::Recombine(_)));
        let parents = self.child.iter().map(|child| &child.genotype).chain(mate).cloned().collect();
        let (mut job, before, random) = (Job::new(operator, arm, parents), self.work(), &mut context.random);
        let temperature = match operator {
            Operator::Anneal(temperature) => Some(temperature),
            Operator::AnnealAfresh => Some(Temperature::HOT[random.below(Temperature::HOT.len())]),
            Operator::Kick if self.solver.is_none() => Some(Temperature::HOT[0]),
            _ => None,
        };
        if let Some(temperature) = temperature {
            let length =
                (ANNEALING_LENGTHS[random.below(ANNEALING_LENGTHS.len())] * context.stage.spent as f64) as Work;
            let parent = job.parents.first().map(|parent| &*parent.genes);
            self.annealer.as_mut()?.start(
                parent,
                Run { temperature, length, departs: parent.is_some() && arm.is_none() },
                random,
            );
            job.anneals = true;
        } else {
            job.subproblem = self.subproblem(&mut job, context);
        }
        self.charge(&mut job, before, context);
        (job.anneals || job.subproblem.is_some()).then_some(job)
    }

    fn subproblem(&mut self, job: &mut Job, context: &mut Context) -> Option<Subproblem> {
        let (solver, patience) = (self.solver.as_mut()?, patience(context));
        if let Operator::Construct = job.operator {
            return solver.construct(context.stage.losses.is_some(), self.hint.as_deref());
        }
        job.parents = job.parents.iter().map(|parent| solver.complete(parent)).collect::<Option<_>>()?;
        let (parent, random) = (&job.parents[0], &mut context.random);
        self.child.as_mut()?.genotype = parent.clone();
        let plan = *job.plan.insert(self.planner.plan(job.operator, random));
        let mut subproblem = match job.operator {
            Operator::Kick => solver.kick(parent, plan, FIRST_SOLUTION_PATIENCE * patience),
            Operator::Recombine(_) => {
                solver.recombine(parent, &job.parents[1], plan, self.planner.open_values(random), patience)
            }
            Operator::Rebuild(_, Relation::Relaxation) => solver.rebuild(parent, plan, Tactic::Relaxed, patience),
            _ => solver.rebuild(parent, plan, Tactic::ALL[random.below(Tactic::ALL.len())], patience),
        }?;
        job.freed = std::mem::take(&mut subproblem.freed);
        Some(subproblem)
    }

    /// One of the paper's crossovers, whose child the engine then makes a solution of.
    pub(super) fn breed(&mut self, parents: &[&Member<Solution>], context: &mut Context) -> Option<Job> {
        let mut job = Job::new(Operator::Breed, None, parents.iter().map(|it| it.genotype.clone()).collect());
        let child = context.with_genetic(FoundBy::Crossover, |context| {
            let scored = parents.iter().map(|&&Member { ref genotype, found_by, crossovers, successes, .. }| {
                Individual { crossovers, successes, ..context.individual(genotype.genes.to_vec(), found_by) }
            });
            let parents: Vec<Individual> = scored.collect();
            let mut child = parents[0].clone();
            self.variation.make_child(&parents.iter().collect::<Vec<_>>(), &mut child, false, context, None);
            child
        });
        let before = self.work();
        job.subproblem = Some(self.solver.as_mut()?.repair(&child.genes, FIRST_SOLUTION_PATIENCE * patience(context))?);
        self.charge(&mut job, before, context);
        Some(job)
    }

    /// Goes on while there is work left. Returns the job's best solution if that is new, and whether the job is over.
    pub(super) fn run(&mut self, job: &mut Job, context: &mut Context) -> (Option<Solution>, bool) {
        let (before, work) = (self.work(), context.work_left());
        let (found, is_over) = match (&mut job.subproblem, &mut self.solver, &mut self.annealer) {
            (Some(subproblem), Some(solver), _) => {
                let ending = solver.run(subproblem, solver.work() + work);
                job.ending = ending.unwrap_or(Ending::GivenUp);
                (solver.take_solution(subproblem), ending.is_some())
            }
            (_, _, Some(annealer)) => {
                let (is_over, by) = (annealer.run(annealer.work() + work, &mut context.random), FoundBy::Annealing);
                let found = annealer.take_best().map(|genes| context.with_genetic(by, |it| it.individual(genes, by)));
                debug_assert!(found.as_ref().is_none_or(|found| found.cost == 0), "the graph has missed a violation");
                (found.filter(|it| it.cost == 0).map(|it| Solution::new(&it.genes, it.loss, by)), is_over)
            }
            _ => (None, true),
        };
        self.charge(job, before, context);
        job.child = found.clone().or(job.child.take());
        (found, is_over)
    }

    pub(super) fn conclude(&mut self, job: Job, context: &Context) {
        self.planner.record(job.operator, job.arm, job.work, job.gain, job.ending);
        match (job.operator, &mut self.solver) {
            (Operator::Construct, Some(solver)) => solver.constructions.record(job.child.is_some()),
            // A crossover without a child has left a copy of a parent.
            (Operator::Recombine(_) | Operator::Breed, _) if job.arm.is_none() && job.child.is_none() => {
                self.is_kick_due = self.variation.mutation_rate > 0.0
            }
            _ => {}
        }
        if context.is_observed {
            self.reports.push(job);
        }
    }
}

fn patience(context: &Context) -> u64 {
    (PATIENCE * (1.0 + (context.stage.spent as f64 / PATIENCE_DOUBLED_AT).sqrt())) as u64
}
