//! A slave's loop: get an individual, improve it until it stalls, offer it to the population. The first slave of an
//! island never leaves the best solution.

use super::bandit::Bandit;
use super::job::{Job, Operators, Report};
use super::operator::Operator;
use super::reward::Rewards;
use crate::auto::Parameters;
use crate::genetic::subproblems::{Solution, SolutionPool};
use crate::kernel::{Kernel, Work};
use crate::model::Value;
use crate::search::OperatorWork;

/// A child is done when it has not improved for this share of the slave's work so far, and of its own.
const STALL_OF_RUN: f64 = 0.002;
const STALL_OF_CHILD: f64 = 0.25;
/// The part of the work that is spread over the operators whatever they gain.
const EXPLORATION: f64 = 0.2;
const IMPROVERS: [(Operator, f64); 4] =
    [(Operator::Rebuild, 2.0), (Operator::Anneal, 1.0), (Operator::Recombine, 1.0), (Operator::AnnealBetween, 0.5)];

/// What a slave reads in a generation.
pub struct Surroundings<'a> {
    pub kernel: &'a Kernel,
    pub parameters: &'a Parameters,
    pub pool: &'a SolutionPool,
    pub best: Option<&'a Solution>,
    /// The work of the island so far.
    pub spent: Work,
}

pub struct Slave {
    is_elite: bool,
    pub operators: Operators,
    /// Where its children come from, and what improves them.
    origins: Bandit<Operator>,
    improvers: Bandit<Operator>,
    rewards: Rewards,
    pub current: Option<Solution>,
    /// The losses of the members that the elite has had as mates.
    met: Vec<Value>,
    job: Option<Running>,
    child: Child,
    /// The work granted so far. What a long step overspends is made up for later.
    granted: Work,
    spent: Work,
    /// For the master: solutions that it is done with, and whether `current` has changed.
    pub offers: Vec<Solution>,
    pub has_changed: bool,
    /// The jobs that ended in this generation, if they are observed or were crossovers.
    pub reports: Vec<Report>,
    pub is_observed: bool,
    pub work: OperatorWork,
}

struct Running {
    job: Job,
    /// Its arm among the improvers; `None` if it makes a child.
    arm: Option<usize>,
    work: Work,
    gain: f64,
}

/// The slave's work when the present child was begun and when it last improved, and its arm among the origins.
#[derive(Default)]
struct Child {
    begun: Work,
    improved: Work,
    origin: usize,
}

impl Slave {
    pub fn new(is_elite: bool, operators: Operators) -> Self {
        use Operator::*;
        Self {
            is_elite,
            operators,
            origins: Bandit::weighted(
                [
                    (Construct, 1.0),
                    (Breed, 2.0),
                    (Recombine, 0.5),
                    (AnnealBetween, 1.0),
                    (Kick, 1.0),
                    (AnnealAfresh, 1.0),
                ],
                2.0 * EXPLORATION,
            ),
            improvers: Bandit::weighted(IMPROVERS, EXPLORATION),
            rewards: Rewards::default(),
            current: None,
            met: Vec::new(),
            job: None,
            child: Child::default(),
            granted: 0,
            spent: 0,
            offers: Vec::new(),
            has_changed: false,
            reports: Vec::new(),
            is_observed: false,
            work: OperatorWork::default(),
        }
    }

    pub fn generation(&mut self, budget: Work, around: &Surroundings) {
        self.granted += budget;
        self.has_changed = false;
        self.follow(around);
        if self.is_elite {
            self.meet_newcomer(around);
        }
        while self.spent < self.granted {
            let before = self.operators.work();
            let Some(mut running) = self.job.take().or_else(|| self.next_job(around)) else {
                self.spent += self.operators.work() - before;
                self.granted = self.granted.min(self.spent);
                return;
            };
            let limit = (self.granted - self.spent).saturating_sub(self.operators.work() - before);
            let (found, is_over) = self.operators.run(&mut running.job, limit, around);
            let work = (self.operators.work() - before).max(1);
            (self.spent, running.work) = (self.spent + work, running.work + work);
            self.work.add(running.job.found_by(), work);
            running.gain += found.map_or(0.0, |found| self.accept(found, running.arm.is_none(), around));
            if is_over { self.conclude(running, around) } else { self.job = Some(running) }
        }
    }

    /// Drops what it is working on.
    pub fn restart(&mut self) {
        self.job.take().into_iter().for_each(|running| self.operators.abandon(running.job));
        (self.current, self.operators.next_mate, self.has_changed) = (None, None, false);
    }

    /// The elite moves on to a better solution from elsewhere, and will cross it with the one that it had.
    fn follow(&mut self, around: &Surroundings) {
        let is_better = |best: &&Solution| self.current.as_ref().is_none_or(|current| best.loss < current.loss);
        if let Some(best) = around.best.filter(|_| self.is_elite).filter(is_better) {
            self.operators.next_mate = self.current.replace(best.clone());
        }
    }

    /// A newcomer to the better half of the population is the elite's next mate.
    fn meet_newcomer(&mut self, around: &Surroundings) {
        let members = around.pool.solutions();
        let fitter = members.iter().take(members.len().div_ceil(2)).skip(1);
        let mut newcomers = fitter.filter(|it| it.loss > members[0].loss && !self.met.contains(&it.loss));
        if let Some(newcomer) = newcomers.next().filter(|_| self.operators.next_mate.is_none()) {
            self.met.retain(|&loss| members.iter().any(|it| it.loss == loss));
            self.met.push(newcomer.loss);
            self.operators.next_mate = Some(newcomer.clone());
        }
    }

    fn choose_improver(&mut self, around: &Surroundings) -> Option<(usize, Operator)> {
        // Recombining a child with the population would draw it towards the fittest, so only the elite does that.
        let (operators, may_cross) = (&self.operators, self.is_elite);
        let must_cross = operators.next_mate.is_some() && operators.can(Operator::Recombine, around);
        self.improvers
            .choose_among(|it| operators.can(it, around) && if it.crosses() { may_cross } else { !must_cross })
    }

    fn next_job(&mut self, around: &Surroundings) -> Option<Running> {
        self.current = self.current.take().map(|current| self.operators.complete(current));
        let improver = self.current.is_some().then(|| self.choose_improver(around)).flatten();
        // With operators switched off, there may be none that could improve the child.
        if self.current.is_some() && improver.is_none() {
            if self.is_elite {
                return None;
            }
            self.release_child(around);
        }
        let operators = &mut self.operators;
        let (arm, job) = match improver {
            Some((arm, operator)) => (Some(arm), operators.begin(operator, self.current.as_ref(), around)),
            None => {
                // Until there is a solution, the elite looks for one by local search if it can.
                let wanted = if self.is_elite { Operator::AnnealAfresh } else { Operator::Construct };
                let is_alone = around.best.is_none() && operators.can(wanted, around);
                let (origin, operator) =
                    self.origins.choose_among(|it| operators.can(it, around) && (!is_alone || it == wanted))?;
                self.child = Child { begun: self.spent, improved: self.spent, origin };
                (None, operators.begin(operator, None, around))
            }
        };
        Some(Running { job, arm, work: 0, gain: 0.0 })
    }

    /// Takes a solution in place of the current one unless it is worse. Returns what that gained.
    fn accept(&mut self, found: Solution, is_origin: bool, around: &Surroundings) -> f64 {
        let before = self.current.as_ref().map(|current| current.loss);
        if before.is_some_and(|before| found.loss > before) {
            return 0.0;
        }
        let gain = before.filter(|_| !is_origin).map_or(0.0, |before| self.rewards.of_step(before, found.loss, around));
        if before != Some(found.loss) {
            self.child.improved = self.spent;
        }
        (self.current, self.has_changed) = (Some(found), true);
        gain
    }

    fn conclude(&mut self, running: Running, around: &Surroundings) {
        let Running { job, arm, work, gain } = running;
        let born = || self.current.as_ref().map_or(0.0, |child| self.rewards.of_child(child, around));
        let report = self.operators.conclude(job, work, if arm.is_some() { gain } else { born() });
        if self.is_observed || report.parents.len() == 2 {
            self.reports.push(report);
        }
        arm.into_iter().for_each(|arm| self.improvers.record(arm, work, gain));
        let lifetime = self.spent - self.child.begun;
        let patience = (STALL_OF_RUN * self.spent as f64).max(STALL_OF_CHILD * lifetime as f64);
        let has_stalled = (self.spent - self.child.improved) as f64 > patience;
        if self.current.is_none() || has_stalled && !self.is_elite {
            self.release_child(around);
        }
    }

    fn release_child(&mut self, around: &Surroundings) {
        let (child, lifetime) = (self.current.take(), self.spent - self.child.begun);
        let gain = child.as_ref().map_or(0.0, |child| self.rewards.of_child(child, around));
        self.origins.record(self.child.origin, lifetime, gain);
        self.offers.extend(child);
    }
}
