//! Runs binary relations, nogoods and checks until none of them has anything left to prune.

use super::check::Check;
use super::domains::Domains;
use super::nogoods::Nogoods;
use super::revise::revise;
use super::{Conflict, Pruned};
use crate::exact::Propagation;
use crate::exact::steps::{Counts, Recorder};
use crate::kernel::{Kernel, Link, Work, bits};
use crate::model::VarId;
use std::collections::VecDeque;

pub struct Network {
    pub domains: Domains,
    pub nogoods: Nogoods,
    pub propagation: Propagation,
    pub counts: Counts,
    /// Where the bits begin that say which variables have been assigned.
    assigned_place: usize,
    /// One for each general part.
    checks: Vec<Check>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
}

pub enum Settled {
    Consistent,
    /// The work limit came first. Propagation can go on from here.
    Paused,
    Failed(Culprit),
}

/// What emptied a domain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Culprit {
    Part(u32),
    Nogood,
}

impl Network {
    pub fn new(kernel: &Kernel, propagation: Propagation) -> Self {
        let mut domains = Domains::default();
        for domain in &kernel.domains {
            domains.add(domain.clone());
        }
        let checks = Check::all(kernel, propagation != Propagation::None, &mut domains);
        domains.work += 50 * (kernel.variables() + checks.len()) as Work;
        let (queue, is_queued) = ((0..checks.len() as u32).collect(), vec![true; checks.len()]);
        let mut assigned = vec![0; bits::words_for(kernel.variables())];
        (0..kernel.variables()).filter(|&id| kernel.size(id) == 1).for_each(|id| bits::insert(&mut assigned, id));
        let (assigned_place, nogoods) = (domains.reserve(assigned), Nogoods::new(kernel.variables()));
        Self { domains, nogoods, propagation, counts: Counts::default(), assigned_place, checks, queue, is_queued }
    }

    /// Under arc consistency a variable with one value left is as good as assigned. Otherwise it waits for its turn.
    #[inline]
    pub fn has_value(&self, variable: VarId) -> bool {
        match self.propagation {
            Propagation::Mac => self.domains.is_fixed(variable),
            _ => self.domains.word(self.assigned_place + variable / 64) >> (variable % 64) & 1 == 1,
        }
    }

    /// Fails if the gene is not in the domain.
    pub fn assign(&mut self, variable: VarId, gene: usize) -> Pruned {
        self.domains.assign(variable, gene)?;
        if self.propagation != Propagation::Mac {
            let place = self.assigned_place + variable / 64;
            self.domains.set_word(place, self.domains.word(place) | 1 << (variable % 64));
            self.domains.mark_changed(variable);
        }
        Ok(())
    }

    /// The number of parts that a variable is in.
    pub fn degree(&self, kernel: &Kernel, variable: VarId) -> usize {
        kernel.links[variable].len() + kernel.occurrences[variable].len()
    }

    /// The number of those in which another variable is still open.
    pub fn open_degree(&self, kernel: &Kernel, variable: VarId) -> usize {
        let is_open = |&other: &u32| other as usize != variable && !self.has_value(other as usize);
        kernel.links[variable].iter().filter(|link| is_open(&link.other)).count()
            + kernel.occurrences[variable]
                .iter()
                .filter(|it| kernel.scopes[it.part as usize].iter().any(is_open))
                .count()
    }

    pub fn propagate(&mut self, kernel: &Kernel, limit: Work, mut recorder: Option<&mut Recorder>) -> Settled {
        while self.domains.work < limit {
            let pruned = if let Some(variable) = self.domains.take_changed() {
                self.follow_change(kernel, variable, Recorder::open(&mut recorder))
            } else if let Some(index) = self.queue.pop_front() {
                self.run_check(kernel, index as usize, Recorder::open(&mut recorder))
            } else {
                return Settled::Consistent;
            };
            if let Err(culprit) = pruned {
                self.domains.forget_changes();
                self.queue.drain(..).for_each(|index| self.is_queued[index as usize] = false);
                return Settled::Failed(culprit);
            }
        }
        Settled::Paused
    }

    fn run_check(&mut self, kernel: &Kernel, index: usize, recorder: Option<&mut Recorder>) -> Result<(), Culprit> {
        let check = &self.checks[index];
        self.is_queued[index] = false;
        self.domains.work += 20;
        if check.is_done(&self.domains) {
            return Ok(());
        }
        self.domains.work += check.scope(kernel).len() as Work;
        let Some(last_open) = check.due(kernel, self) else { return Ok(()) };
        let open = last_open.map(|position| check.scope(kernel)[position]);
        self.counts.checks += open.map_or(1, |variable| self.domains.size(variable)) as u64;
        let pruned = check.propagate(kernel, last_open, &mut self.domains);
        if let Some(recorder) = recorder {
            self.record_check(kernel, recorder, check.part, open, pruned);
        }
        pruned.map_err(|Conflict| Culprit::Part(check.part))
    }

    fn follow_change(
        &mut self,
        kernel: &Kernel,
        variable: VarId,
        mut recorder: Option<&mut Recorder>,
    ) -> Result<(), Culprit> {
        let has_value = self.has_value(variable);
        if has_value {
            let pruned = self.nogoods.propagate(variable, &mut self.domains);
            if let Some(recorder) = &mut recorder {
                self.record_nogoods(kernel, recorder, variable, pruned);
            }
            pruned.map_err(|Conflict| Culprit::Nogood)?;
            for occurrence in &kernel.occurrences[variable] {
                if !std::mem::replace(&mut self.is_queued[occurrence.general as usize], true) {
                    self.queue.push_back(occurrence.general);
                }
            }
        } else if self.propagation != Propagation::Mac {
            return Ok(());
        }
        // While a vertex has two colours, each colour of a neighbour has a support.
        let links = if has_value || !kernel.is_coloring { &kernel.links[variable] } else { &[][..] };
        self.domains.work += (5 * links.len() + kernel.occurrences[variable].len()) as Work;
        match recorder {
            Some(recorder) => self.record_links(kernel, recorder, variable),
            None if links.is_empty() => Ok(()),
            None => self.revise_links(kernel, variable, links),
        }
    }

    /// Whether the neighbour is to be revised against a variable that has so many values left.
    #[inline]
    pub fn is_due(&self, kernel: &Kernel, link: &Link, size: usize) -> bool {
        match self.propagation {
            Propagation::Mac => size <= kernel.relation(link).most_forbidden,
            // Only values that were given before any decision can clash with each other.
            Propagation::Fc => !self.has_value(link.other as usize) || self.domains.is_at_root(),
            // To revise a variable that has its value is to check the constraint.
            Propagation::None => self.has_value(link.other as usize),
        }
    }

    /// Revises the neighbours that are due against `variable`.
    pub fn revise_links(&mut self, kernel: &Kernel, variable: VarId, links: &[Link]) -> Result<(), Culprit> {
        let size = self.domains.size(variable);
        for link in links {
            if self.is_due(kernel, link, size) {
                let relations = [&kernel.relations[link.relation as usize ^ 1], kernel.relation(link)];
                self.counts.checks += self.domains.size(link.other as usize) as u64;
                revise(&mut self.domains, link.other as usize, variable, relations)
                    .map_err(|Conflict| Culprit::Part(link.part))?;
            }
        }
        Ok(())
    }
}
