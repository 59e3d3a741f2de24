//! One use of an operator, from choosing its parents and its plan to learning from how it went.

use super::annealing_planner::{AnnealingPlan, AnnealingPlanner};
use super::operator::Operator;
use super::planner::{Arms, Choice, Planner};
use super::slave::Surroundings;
use crate::genetic::subproblems::{Ending, Opening, Plan, Solution, Solver, Subproblem, Tactic};
use crate::genetic::trace::Relation;
use crate::genetic::{Context, FoundBy};
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Scorer, Work};
use crate::local::incremental::Annealer;
use crate::model::{Gene, VarId};

/// The conflicts that a subproblem may take without a better solution. The limit grows with the root of the work so
/// far, and has doubled at the second number.
const PATIENCE: f64 = 30.0;
const PATIENCE_DOUBLED_AT: f64 = 1e9;
/// Each construction that fails gives the next so many times its conflicts.
const CONSTRUCTION_GROWTH: f64 = 1.3;
const FIRST_CONSTRUCTION: f64 = 200.0;
/// The share of genes that a rebuild frees at first, and of the differing genes that a recombination opens.
const FIRST_REBUILD_SHARE: f64 = 0.12;
const FIRST_RECOMBINATION_SHARE: f64 = 0.7;
/// The share of the differing genes that a blend takes from the mate.
const BLENDED_SHARE: (f64, f64) = (0.25, 0.5);

pub struct Job {
    operator: Operator,
    makes_child: bool,
    subproblem: Option<Subproblem>,
    arms: Option<Arms>,
    annealing: Option<AnnealingPlan>,
    report: Report,
}

impl Job {
    /// What gets the credit for its work and its results.
    pub fn found_by(&self) -> FoundBy {
        self.report.operator.found_by()
    }
}

/// What a job did.
pub struct Report {
    pub operator: Operator,
    pub plan: Option<Plan>,
    pub parents: Vec<Solution>,
    pub freed: Vec<VarId>,
    pub child: Option<Solution>,
    pub ending: Ending,
}

/// A slave's means, each from when it is ready, and what it has learned about using them.
pub struct Operators {
    exact: Option<Exact>,
    pub annealer: Option<Annealer>,
    /// By whether the run recombines, and whether it makes a child.
    annealings: [[AnnealingPlanner; 2]; 2],
    /// The mate for the next recombination, if it is not to be drawn from the population.
    pub next_mate: Option<Solution>,
    scorer: Scorer,
    random: Stream,
}

struct Exact {
    solver: Solver,
    rebuilds: Planner<Tactic>,
    recombinations: Planner<Opening>,
    constructions: usize,
    construction_patience: f64,
    has_constructed: bool,
    /// Until the island has a solution, one construction in three ignores its quality.
    is_caution_due: bool,
    /// The share of its wishes that a blend makes, which falls when they leave no solution.
    strength: f64,
}

impl Operators {
    pub fn new(random: Stream) -> Self {
        let annealings = [false, true]
            .map(|recombines| [false, true].map(|makes_child| AnnealingPlanner::new(recombines, makes_child)));
        Self { exact: None, annealer: None, annealings, next_mate: None, scorer: Scorer::default(), random }
    }

    /// `turn` sets slaves apart in how they first construct.
    pub fn equip(&mut self, solver: impl FnOnce(Stream) -> Solver, turn: usize) {
        let solver = solver(Stream::new(self.random.bits(), 0, 0));
        let has_labels = Relation::all(&solver.genome).contains(&Relation::SameValue);
        let openings = &[Opening::Either, Opening::Any, Opening::Renamed][..2 + usize::from(has_labels)];
        self.exact = Some(Exact {
            rebuilds: Planner::new(&solver.genome, &Tactic::ALL, FIRST_REBUILD_SHARE),
            recombinations: Planner::new(&solver.genome, openings, FIRST_RECOMBINATION_SHARE),
            solver,
            constructions: turn,
            construction_patience: FIRST_CONSTRUCTION,
            has_constructed: false,
            is_caution_due: turn % 2 == 1,
            strength: 0.5,
        });
    }

    pub fn work(&self) -> Work {
        self.scorer.work
            + self.exact.as_ref().map_or(0, |it| it.solver.work())
            + self.annealer.as_ref().map_or(0, Annealer::work)
    }

    pub fn can(&self, operator: Operator, around: &Surroundings) -> bool {
        let (genetic, members) = (&around.parameters.genetic, around.pool.solutions().len());
        let reproduction = &genetic.reproduction;
        match operator {
            Operator::Anneal | Operator::AnnealAfresh => self.annealer.is_some(),
            Operator::AnnealBetween => self.annealer.is_some() && members > 1 && reproduction.is_optimal(),
            _ if self.exact.is_none() => false,
            Operator::Construct => genetic.modified.is_some(),
            Operator::Rebuild => reproduction.mutation_rate > 0.0,
            Operator::Kick => members > 0 && reproduction.mutation_rate > 0.0,
            Operator::Recombine => members > 1 && reproduction.is_optimal(),
            Operator::Breed => members > 1 && reproduction.crosses(),
        }
    }

    pub fn complete(&mut self, solution: Solution) -> Solution {
        self.exact.as_mut().and_then(|exact| exact.solver.complete(&solution)).unwrap_or(solution)
    }

    pub fn begin(&mut self, operator: Operator, current: Option<&Solution>, around: &Surroundings) -> Job {
        let parents = self.parents(operator, current, around);
        let report = Report { operator, plan: None, parents, freed: Vec::new(), child: None, ending: Ending::GivenUp };
        let mut job =
            Job { operator, makes_child: current.is_none(), subproblem: None, arms: None, annealing: None, report };
        if operator.anneals() {
            let plan = self.annealing_planner(&job).plan(around.spent);
            let further = around.pool.solutions().iter().take(plan.parents.saturating_sub(2));
            let parents: Vec<&[Gene]> = job.report.parents.iter().chain(further).map(|it| &*it.genes).collect();
            let annealer = self.annealer.as_mut().expect("it is chosen only if it can be used");
            annealer.start(&parents, plan.run, &mut self.random);
            job.report.freed = annealer.open_variables();
            // A run that keeps nothing of its parents may owe its result to ordinary moves.
            if operator.crosses() && !plan.run.keeps_shared {
                job.report.operator = Operator::Anneal;
            }
            job.annealing = Some(plan);
        } else if job.report.parents.iter().all(|parent| !parent.values.is_empty()) {
            job.subproblem = self.open(&mut job, around);
        }
        job
    }

    fn annealing_planner(&mut self, job: &Job) -> &mut AnnealingPlanner {
        &mut self.annealings[usize::from(job.operator == Operator::AnnealBetween)][usize::from(job.makes_child)]
    }

    fn parents(&mut self, operator: Operator, current: Option<&Solution>, around: &Surroundings) -> Vec<Solution> {
        let members = around.pool.solutions();
        let mut parents: Vec<Solution> = current.cloned().into_iter().collect();
        if current.is_none()
            && matches!(operator, Operator::Breed | Operator::Recombine | Operator::AnnealBetween | Operator::Kick)
        {
            parents.push(members[around.pool.tournament(&mut self.random)].clone());
        }
        if operator.crosses() {
            let first = around.pool.tournament(&mut self.random);
            let mut others = members[first..].iter().chain(&members[..first]).filter(|it| it.genes != parents[0].genes);
            let mate = self.next_mate.take().or_else(|| others.next().cloned());
            parents.push(mate.unwrap_or_else(|| parents[0].clone()));
        }
        if operator == Operator::Recombine && current.is_none() {
            parents.sort_by_key(|parent| parent.loss);
        }
        if operator.anneals() { parents } else { parents.into_iter().map(|parent| self.complete(parent)).collect() }
    }

    fn open(&mut self, job: &mut Job, around: &Surroundings) -> Option<Subproblem> {
        let (exact, parents) = (self.exact.as_mut()?, &job.report.parents);
        let patience = (PATIENCE * (1.0 + (around.spent as f64 / PATIENCE_DOUBLED_AT).sqrt())) as u64;
        let reproduction = &around.parameters.genetic.reproduction;
        let subproblem = match job.operator {
            Operator::Construct if std::mem::take(&mut exact.is_caution_due) && around.best.is_none() => {
                exact.solver.construct_cautiously(exact.construction_patience as u64)
            }
            Operator::Construct => {
                exact.is_caution_due = exact.constructions.is_multiple_of(2);
                exact.constructions += 1;
                exact.solver.construct(
                    exact.constructions - 1,
                    exact.has_constructed,
                    exact.construction_patience as u64,
                )
            }
            Operator::Rebuild | Operator::Kick => {
                let Choice { plan, tactic, effort, arms } = exact.rebuilds.plan();
                job.report.plan = Some(plan);
                job.arms = Some(arms).filter(|_| job.operator == Operator::Rebuild);
                match job.operator {
                    Operator::Kick => exact.solver.kick(&parents[0], plan, 4 * patience),
                    _ => exact.solver.rebuild(&parents[0], plan, tactic, (effort * patience as f64) as u64),
                }
            }
            Operator::Recombine => {
                let Choice { plan, tactic: opening, effort, arms } = exact.recombinations.plan();
                (job.report.plan, job.arms) = (Some(plan), Some(arms));
                exact.solver.recombine(&parents[0], &parents[1], plan, opening, (effort * patience as f64) as u64)
            }
            _ if reproduction.is_optimal() => {
                let share = BLENDED_SHARE.0 + (BLENDED_SHARE.1 - BLENDED_SHARE.0) * self.random.fraction();
                let plan = *job.report.plan.insert(Plan { share, ..exact.rebuilds.plan().plan });
                exact.solver.blend(&parents[0], &parents[1], plan, exact.strength, 2 * patience)
            }
            _ => {
                let individuals = around.pool.individuals();
                let place = |parent: &Solution| around.pool.solutions().iter().position(|it| it.genes == parent.genes);
                let mut places: Vec<usize> = parents.iter().filter_map(place).collect();
                places.resize_with(reproduction.parent_count(), || around.pool.tournament(&mut self.random));
                let (chosen, mut child) =
                    (places.iter().map(|&it| &individuals[it]).collect::<Vec<_>>(), individuals[0].clone());
                let context = &mut Context::new(around.kernel, &mut self.scorer, &mut self.random);
                reproduction.make_child(&chosen, &mut child, false, context, None);
                exact.solver.repair(&child.genes, exact.strength, 2 * patience)
            }
        };
        subproblem.map(|mut subproblem| {
            job.report.freed = std::mem::take(&mut subproblem.freed);
            subproblem
        })
    }

    /// Goes on for about so much work. Returns the job's best solution if that is new, and whether the job is over.
    pub fn run(&mut self, job: &mut Job, work: Work, around: &Surroundings) -> (Option<Solution>, bool) {
        let (found, is_over) = match (&mut job.subproblem, &mut self.exact, &mut self.annealer) {
            (Some(subproblem), Some(Exact { solver, .. }), _) => {
                let ending = solver.run(subproblem, solver.work() + work);
                job.report.ending = ending.unwrap_or(Ending::GivenUp);
                (solver.take_solution(subproblem), ending.is_some())
            }
            (_, _, Some(annealer)) if job.annealing.is_some() => {
                let is_over = annealer.run(annealer.work() + work, &mut self.random);
                let context = &mut Context::new(around.kernel, &mut self.scorer, &mut self.random);
                let found = annealer.take_best().map(|genes| context.individual(genes, job.found_by()));
                debug_assert!(found.as_ref().is_none_or(|found| found.cost == 0), "the graph has missed a violation");
                (found.filter(|it| it.cost == 0).map(|it| Solution::new(&it.genes, it.loss, it.found_by)), is_over)
            }
            _ => (None, true),
        };
        job.report.child = found.clone().or(job.report.child.take());
        (found, is_over)
    }

    pub fn abandon(&mut self, job: Job) {
        if let (Some(subproblem), Some(exact)) = (job.subproblem, &mut self.exact) {
            exact.solver.abandon(subproblem);
        }
    }

    pub fn conclude(&mut self, job: Job, work: Work, gain: f64) -> Report {
        if let Some(plan) = &job.annealing {
            self.annealing_planner(&job).record(plan, work, gain);
        }
        let (Job { operator, arms, report, .. }, exact) = (job, self.exact.as_mut());
        let has_child = report.child.is_some();
        match (operator, exact, arms) {
            (Operator::Rebuild, Some(exact), Some(arms)) => exact.rebuilds.record(arms, work, gain, report.ending),
            (Operator::Recombine, Some(exact), Some(arms)) => {
                exact.recombinations.record(arms, work, gain, report.ending)
            }
            (Operator::Construct, Some(exact), _) => {
                exact.has_constructed = has_child;
                exact.construction_patience *= if has_child { 1.0 } else { CONSTRUCTION_GROWTH };
            }
            (Operator::Breed, Some(exact), _) => {
                let is_clone =
                    report.child.as_ref().is_some_and(|child| report.parents.iter().any(|it| it.loss == child.loss));
                exact.strength = (exact.strength
                    * if !has_child {
                        0.7
                    } else if is_clone {
                        1.3
                    } else {
                        1.0
                    })
                .clamp(0.01, 1.0);
            }
            _ => {}
        }
        report
    }
}
