//! Any general part, scored by the kernel once at most one of its variables is open.

use super::domains::Domains;
use super::network::Network;
use super::{Conflict, Pruned};
use crate::kernel::general::Scratch;
use crate::kernel::{Kernel, Shape};
use crate::model::{Gene, VarId};
use std::cell::RefCell;

thread_local! {
    /// Genes for all variables, degrees, and scratch. One set for each check would grow with the problem's square.
    static BUFFERS: RefCell<(Vec<Gene>, Vec<u64>, Scratch)> = RefCell::default();
}

pub struct Check {
    pub part: u32,
    general: usize,
    /// It prunes the last open variable, and does not wait for it.
    looks_ahead: bool,
    /// Where a word is set once the part cannot be violated any more.
    done_place: usize,
}

impl Check {
    /// One for each of the kernel's general parts, in their order.
    pub fn all(kernel: &Kernel, looks_ahead: bool, domains: &mut Domains) -> Vec<Self> {
        let checks = (0..).zip(&kernel.parts).filter_map(|(part, stated)| {
            let Shape::General(general) = stated.shape else { return None };
            Some(Self { part, general: general as usize, looks_ahead, done_place: domains.reserve([0]) })
        });
        checks.collect()
    }

    /// Whether it is time for it: then with the position of the variable that it prunes, if one has no value.
    pub fn due(&self, kernel: &Kernel, network: &Network) -> Option<Option<usize>> {
        let scope = &kernel.generals[self.general].scope;
        let mut open = (0..scope.len()).filter(|&position| !network.has_value(scope[position]));
        let last_open = open.next();
        (last_open.is_none() || self.looks_ahead && open.next().is_none()).then_some(last_open)
    }

    pub fn is_done(&self, domains: &Domains) -> bool {
        domains.word(self.done_place) == 1
    }

    pub fn scope<'a>(&self, kernel: &'a Kernel) -> &'a [VarId] {
        &kernel.generals[self.general].scope
    }

    pub fn propagate(&self, kernel: &Kernel, last_open: Option<usize>, domains: &mut Domains) -> Pruned {
        let general = &kernel.generals[self.general];
        domains.set_word(self.done_place, 1);
        BUFFERS.with_borrow_mut(|(genes, degrees, scratch)| {
            genes.resize(kernel.variables(), 0);
            general.scope.iter().for_each(|&variable| genes[variable] = domains.first(variable) as Gene);
            let Some(position) = last_open else {
                domains.work += general.work;
                return if general.degree(general.tally(kernel, genes, scratch)) == 0 { Ok(()) } else { Err(Conflict) };
            };
            degrees.resize(kernel.size(general.scope[position]), 0);
            domains.work += general.degrees(kernel, genes, position, None, scratch, degrees);
            domains.retain(general.scope[position], |_, gene| degrees[gene] == 0)
        })
    }
}
