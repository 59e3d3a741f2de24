//! What becomes of the solutions that slaves, the complete search and migration bring to an island.

use super::epoch::Turn;
use super::{Optimiser, Slave};
use crate::genetic::subproblems::{Solution, SolutionPool};
use crate::genetic::{Context, FoundBy, Individual, Rank};
use crate::kernel::Work;
use crate::local::incremental::Annealer;
use crate::model::Value;
use crate::search::Search;

/// Without a solution, the annealer's assignment is scored for the curve once in so many times the work of that.
const WORK_PER_MISS: Work = 30;

impl Optimiser {
    /// Takes in what the tasks have found, in their order, so that no thread's speed decides between equals.
    pub(super) fn collect(&mut self) {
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

    pub(super) fn take_in(&mut self, newcomer: Individual) {
        if newcomer.cost == 0 {
            self.offer_from_outside(Solution::new(&newcomer.genes, newcomer.loss, newcomer.found_by));
        } else if self.solution.is_none() {
            self.best.keep_better(&newcomer);
            self.pool.offer_miss(newcomer);
        }
    }

    pub(super) fn review_epoch(&mut self) {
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
