//! The variable orderings that look at domains: dom/wdeg on genes, the earliest task, and the textbook's orderings.

use super::branching::Candidates;
use super::{Bounds, Engine, Trail, Var, VariableChoice, View};
use crate::exact::Ordering;
use crate::exact::ordering::{PROBE_CUTOFF, PROBES, greatest};
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};

/// Construction compares at most so many open genes, so that a descent takes linear time.
const WINDOW: usize = 600;

impl VariableChoice {
    /// The conflicts that end the probe after so many restarts, if it is one.
    pub(super) fn probe_cutoff(self, restarts: u64) -> Option<u64> {
        matches!(self, Self::Classic(ordering) if ordering.probes() && restarts < PROBES.into()).then_some(PROBE_CUTOFF)
    }
}

impl Candidates {
    /// Sets the fixed ones aside, and returns where the first `most` open ones stand.
    fn open(&mut self, most: usize, trail: &mut Trail, variable: impl Fn(u32) -> Var) -> std::ops::Range<usize> {
        let mut fixed = trail.cell(self.fixed_cell) as usize;
        let mut end = fixed;
        while end < self.members.len() && end - fixed < most {
            if trail.is_fixed(variable(self.members[end])) {
                self.members.swap(fixed, end);
                fixed += 1;
            }
            end += 1;
        }
        trail.work += 6 * (end as Work - trail.cell(self.fixed_cell));
        trail.set_cell(self.fixed_cell, fixed as u64);
        fixed..end
    }
}

impl Engine {
    pub(super) fn choose_gene(&mut self) -> Option<Var> {
        let open = self.branching.genes.open(WINDOW, &mut self.trail, |gene| gene as Var);
        greatest(&self.branching.genes.members[open], |gene| self.branching.weights[gene] / self.size(gene) as f32)
    }

    pub(super) fn choose_costliest(&mut self) -> Option<Var> {
        let open = self.branching.costly.open(1, &mut self.trail, |gene| gene as Var);
        self.branching.costly.members[open].first().map(|&gene| gene as Var)
    }

    /// The start of the task that can begin first.
    pub(super) fn choose_task(&mut self) -> Option<View> {
        let branching = &mut self.branching;
        let tasks = &branching.roles.tasks;
        let open = branching.tasks.open(usize::MAX, &mut self.trail, |task| tasks[task as usize].0.variable());
        let key = |task: u32| (self.trail.low(tasks[task as usize].0), -branching.urgencies[task as usize]);
        let keyed = branching.tasks.members[open].iter().map(|&task| (key(task), task));
        keyed.reduce(|best, next| if next.0 < best.0 { next } else { best }).map(|(_, task)| tasks[task as usize].0)
    }

    pub(super) fn choose_stated(&mut self, ordering: Ordering, random: &mut Stream) -> Option<Var> {
        use Ordering::*;
        let most =
            if ordering == DomWdeg && self.branching.stated.members.len() > 8 * WINDOW { WINDOW } else { usize::MAX };
        let open = self.branching.stated.open(most, &mut self.trail, |variable| variable as Var);
        let (open, roles) = (&self.branching.stated.members[open], &self.branching.roles);
        if matches!(ordering, Ddeg | DomDdeg) {
            self.trail.work +=
                open.iter().map(|&open| 8 * roles.constraints[open as usize].len() as Work).sum::<Work>();
        }
        let open_degree = |variable: Var| {
            let is_open = |&other: &u32| other as Var != variable && !self.trail.is_fixed(other as Var);
            roles.constraints[variable]
                .iter()
                .filter(|&&index| roles.scopes[index as usize].iter().any(is_open))
                .count()
        };
        let (size, weights) = (|variable| self.size(variable) as f32, &self.branching.weights);
        match ordering {
            Rndi if self.branching.is_probing && !open.is_empty() => Some(open[random.below(open.len())] as Var),
            Lex => {
                roles.stated.iter().map(|&variable| variable as Var).find(|&variable| !self.trail.is_fixed(variable))
            }
            SmallestDomain => greatest(open, |variable| -self.branching.first_sizes[variable]),
            Deg => greatest(open, |variable| roles.constraints[variable].len() as f32),
            Dom => greatest(open, |variable| -size(variable)),
            Ddeg => greatest(open, |variable| open_degree(variable) as f32),
            DomDdeg => greatest(open, |variable| open_degree(variable) as f32 / size(variable)),
            Impact => unreachable!("it chooses the value too"),
            Wdeg | Hc | Aco => greatest(open, |variable| weights[variable]),
            DomWdeg | Rndi | Wndi | Refined => greatest(open, |variable| weights[variable] / size(variable)),
        }
    }
}
