//! Genes as the variables' values, which suits any problem. Each operator keeps part of a solution, or of two, and has
//! the engine find the best way to complete it; simulated annealing stands beside them.

mod bandit;
mod construction;
mod genome;
mod inheritance;
mod job;
mod neighbourhood;
mod planner;
mod rebuild;
mod recombination;
mod reward;
mod steps;
mod subproblem;

pub use genome::Genome;

use super::context::Context;
use super::representation::{Member, Representation, Survival, Tuning};
use super::{Defaults, Kind};
use crate::genetic::trace::{Relation, Step};
use crate::genetic::{FoundBy, Individual, Rank, Variation};
use crate::kernel::Work;
use crate::local::incremental::Annealer;
use crate::model::{Gene, Value};
use inheritance::Inheritance;
use job::{Job, Operator};
use neighbourhood::Plan;
use planner::Planner;
use reward::Rewards;
use std::sync::Arc;
use subproblem::{Ending, Solver, Subproblem};

pub const KIND: Kind = Kind {
    name: "values",
    needs: "nothing",
    fits: |_| true,
    defaults: |_, _| Defaults { population: 8, mutation_rate: 0.2, modification_share: 0.2 },
    start: None,
    as_order: None,
};

/// A child is done when it has not improved for this share of the slave's work so far, and of its own.
const STALL_OF_RUN: f64 = 0.002;
const STALL_OF_CHILD: f64 = 0.25;

/// An assignment that breaks no constraint. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Solution {
    pub genes: Arc<[Gene]>,
    /// By variable of the engine. Empty until the engine has seen it.
    pub values: Arc<[Value]>,
    /// The objective as a number to minimise.
    pub loss: Value,
    pub found_by: FoundBy,
}

impl Solution {
    pub fn new(genes: &[Gene], loss: Value, found_by: FoundBy) -> Self {
        Self { genes: genes.into(), values: Arc::new([]), loss, found_by }
    }

    fn member(self) -> Member<Self> {
        let (rank, found_by) = (Rank { cost: 0, loss: self.loss }, self.found_by);
        Member::new(self, rank, found_by)
    }
}

pub struct Values {
    variation: Variation,
    /// Whether the engine may construct, which is the paper's genetic modification.
    constructs: bool,
    /// Its means, each from when it is ready.
    pub genome: Option<Arc<Genome>>,
    solver: Option<Solver>,
    pub annealer: Option<Annealer>,
    /// While there is no solution: a near miss to begin from; and whether it looks for one by annealing.
    pub hint: Option<Arc<[Gene]>>,
    pub seeks_by_annealing: bool,
    planner: Planner,
    rewards: Rewards,
    child: Option<Member<Solution>>,
    mate: Option<Solution>,
    job: Option<Job>,
    is_kick_due: bool,
    /// The slave's work when the child was begun and when it last improved. `None` for a single job on the best.
    life: Option<(Work, Work)>,
    /// The jobs that have ended while it was observed.
    reports: Vec<Job>,
}

impl Values {
    pub fn new(variation: Variation, constructs: bool) -> Self {
        Self {
            // The loop has applied the rate before it asks for a crossover.
            variation: Variation { crossover_rate: 1.0, ..variation },
            constructs,
            genome: None,
            solver: None,
            annealer: None,
            hint: None,
            seeks_by_annealing: false,
            planner: Planner::default(),
            rewards: Rewards::default(),
            child: None,
            mate: None,
            job: None,
            is_kick_due: false,
            life: None,
            reports: Vec::new(),
        }
    }

    fn begin(&mut self, parent: Option<&Member<Solution>>, context: &Context) {
        if let (Some(subproblem), Some(solver)) = (self.job.take().and_then(|job| job.subproblem), &mut self.solver) {
            solver.abandon(subproblem);
        }
        (self.child, self.mate, self.is_kick_due) = (parent.cloned(), None, false);
        self.life = Some((context.work(), context.work()));
    }

    fn next_job(&mut self, context: &mut Context) -> Option<Job> {
        if std::mem::take(&mut self.is_kick_due) {
            return self.open(Operator::Kick, None, context);
        }
        let has_stalled = |(begun, improved): (Work, Work)| {
            let patience = (STALL_OF_RUN * context.work() as f64).max(STALL_OF_CHILD * (context.work() - begun) as f64);
            (context.work() - improved) as f64 > patience
        };
        if self.life.is_none_or(has_stalled) { None } else { self.improver(context) }
    }

    fn improver(&mut self, context: &mut Context) -> Option<Job> {
        let (rebuilds, recombines) = (self.variation.mutation_rate > 0.0, self.variation.is_optimal());
        let is_relaxed = self.solver.as_ref().is_some_and(|solver| solver.engine.relaxation().is_some());
        let (arm, operator) = self.planner.choose(|operator| match operator {
            Operator::Anneal(_) => self.annealer.is_some(),
            Operator::Recombine(_) => recombines && self.mate.is_some(),
            Operator::Rebuild(_, Relation::Relaxation) => rebuilds && is_relaxed,
            _ => rebuilds,
        })?;
        self.open(operator, Some(arm), context)
    }
}

impl Representation for Values {
    type Genotype = Solution;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Nearest(0.3), founders: 0.25, children_per_member: 20.0, patience: 0.3 }
    }

    fn is_ready(&self) -> bool {
        self.solver.is_some() || self.seeks_by_annealing && self.annealer.is_some()
    }

    fn construct(&mut self, context: &mut Context) {
        self.begin(None, context);
        let prefers_annealing =
            if context.stage.losses.is_none() { self.seeks_by_annealing } else { context.random.bits() & 1 == 0 };
        let by_engine = self.constructs && self.solver.is_some() && !(prefers_annealing && self.annealer.is_some());
        self.job = self.open(if by_engine { Operator::Construct } else { Operator::AnnealAfresh }, None, context);
    }

    fn copy(&mut self, parent: &Member<Solution>, context: &mut Context) {
        self.begin(Some(parent), context);
    }

    fn cross(&mut self, parents: &[&Member<Solution>], context: &mut Context) {
        let fitter = usize::from(parents[1].rank < parents[0].rank);
        self.begin(Some(parents[fitter]), context);
        self.mate = Some(parents[1 - fitter].genotype.clone());
        self.job = match self.variation.is_optimal() {
            true => self.planner.recombination(&mut context.random).and_then(|it| self.open(it, None, context)),
            false => self.breed(parents, context),
        };
        self.mate = None;
    }

    fn mutate(&mut self, _: &mut Context) {
        self.is_kick_due = true;
    }

    /// Only the elite recombines to improve, since that would draw every child towards the fittest.
    fn intensify(&mut self, best: &Member<Solution>, mate: Option<&Member<Solution>>, context: &mut Context) {
        self.begin(Some(best), context);
        (self.mate, self.life) = (mate.map(|mate| mate.genotype.clone()), None);
        self.job = self.improver(context);
    }

    fn improve(&mut self, context: &mut Context) -> bool {
        while context.work_left() > 0 {
            let Some(mut job) = self.job.take().or_else(|| self.child.is_some().then(|| self.next_job(context))?)
            else {
                return true;
            };
            let (found, is_over) = self.run(&mut job, context);
            let before = self.child.as_ref().map(|child| child.rank.loss).filter(|_| job.arm.is_some());
            if let Some(found) = found.filter(|found| before.is_none_or(|before| found.loss <= before)) {
                job.gain += before.map_or(0.0, |before| self.rewards.of_step(before, found.loss, context.stage.losses));
                if before != Some(found.loss) {
                    self.life.iter_mut().for_each(|life| life.1 = context.work());
                }
                self.child = Some(found.member());
            }
            if is_over { self.conclude(job, context) } else { self.job = Some(job) }
        }
        false
    }

    fn child(&self) -> Option<&Member<Solution>> {
        self.child.as_ref()
    }

    fn distance(&self, one: &Solution, other: &Solution) -> f64 {
        match &self.genome {
            Some(genome) => genome.distance(one, other),
            None => {
                one.genes.iter().zip(&*other.genes).filter(|(a, b)| a != b).count() as f64
                    / one.genes.len().max(1) as f64
            }
        }
    }

    fn genes(&self, solution: &Solution, _: &mut Work) -> Vec<Gene> {
        solution.genes.to_vec()
    }

    fn adopt(&mut self, individual: &Individual, _: &mut Context) -> Option<Member<Solution>> {
        (individual.cost == 0).then(|| Solution::new(&individual.genes, individual.loss, individual.found_by).member())
    }

    fn own_steps(&mut self, context: &mut Context) -> Option<Vec<Step>> {
        Some(steps::steps(&std::mem::take(&mut self.reports), context))
    }
}
