//! Which variable the backtracking search decides next.

use super::domains::Domains;
use super::network::{Culprit, Network};
use crate::exact::ordering::greatest;
use crate::exact::{Ordering, Strategy};
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Kernel, Work};
use crate::model::VarId;

pub struct Chooser {
    ordering: Ordering,
    /// For each variable, the summed weight of its constraints.
    weights: Vec<f32>,
    /// The variables to decide. The first so many, a number that backtracking restores, are known to be fixed.
    variables: Vec<u32>,
    fixed_place: usize,
    /// `Refined` adds weight only to variables that are still open.
    spares_fixed: bool,
    /// Without restarts, ties go to the variable that was declared first, as in a textbook.
    keeps_order: bool,
}

impl Chooser {
    /// Variables that are in no constraint are left out.
    pub fn new(strategy: Strategy, kernel: &Kernel, network: &mut Network, random: &mut Stream) -> Self {
        let Strategy { ordering, is_diversified: spares_fixed, .. } = strategy;
        let all = 0..network.domains.initial().len();
        let mut weights: Vec<_> = all.clone().map(|variable| network.degree(kernel, variable) as f32).collect();
        let variables = all.filter(|&variable| weights[variable] > 0.0).map(|variable| variable as u32).collect();
        if let Some((learned, work)) = ordering.learn(kernel, random) {
            weights.iter_mut().zip(learned).for_each(|(weight, learned)| *weight += learned);
            network.domains.work += work;
        }
        let (keeps_order, fixed_place) = (!strategy.restarts && !ordering.probes(), network.domains.reserve([0]));
        Self { ordering, spares_fixed, keeps_order, weights, variables, fixed_place }
    }

    pub fn ordering(&self) -> Ordering {
        self.ordering
    }

    pub fn add_weight(&mut self, variable: VarId, weight: f32) {
        self.weights[variable] += weight;
    }

    /// Ties go to whichever variable comes first, so this breaks them anew.
    pub fn shuffle(&mut self, network: &Network, random: &mut Stream) {
        random.shuffle(&mut self.variables[network.domains.word(self.fixed_place) as usize..]);
    }

    pub fn blame(&mut self, culprit: Culprit, kernel: &Kernel, network: &Network) {
        let domains = &network.domains;
        if let Culprit::Part(part) = culprit {
            self.raise(kernel.scopes[part as usize].iter().map(|&id| id as usize), domains);
        }
    }

    fn raise(&mut self, scope: impl Iterator<Item = VarId> + Clone, domains: &Domains) {
        use Ordering::*;
        match self.ordering {
            Wdeg | DomWdeg | Rndi | Wndi => scope.for_each(|id| self.weights[id] += 1.0),
            Refined => {
                let open = scope.clone().filter(|&id| !domains.is_fixed(id)).count();
                let spares_fixed = self.spares_fixed && open > 0;
                let share = if spares_fixed { 4.0 / open as f32 } else { 2.0 / (open + 1) as f32 };
                let blamed = scope.filter(|&id| !(spares_fixed && domains.is_fixed(id)));
                blamed.for_each(|id| self.weights[id] += share / domains.size(id) as f32)
            }
            _ => {}
        }
    }

    /// The variables that were fixed at the last choice.
    pub fn fixed(&self, domains: &Domains) -> &[u32] {
        &self.variables[..domains.word(self.fixed_place) as usize]
    }

    /// The next variable, or `None` if all are fixed.
    pub fn choose(
        &mut self,
        kernel: &Kernel,
        network: &mut Network,
        probing: bool,
        random: &mut Stream,
    ) -> Option<VarId> {
        use Ordering::*;
        let mut fixed = network.domains.word(self.fixed_place) as usize;
        let unknown = fixed..self.variables.len();
        network.domains.work += 3 * unknown.len() as Work;
        for place in unknown {
            if network.has_value(self.variables[place] as usize) {
                self.variables.swap(fixed, place);
                fixed += 1;
            }
        }
        network.domains.set_word(self.fixed_place, fixed as u64);
        if self.keeps_order {
            let open = (0..self.weights.len()).filter(|&id| network.degree(kernel, id) > 0 && !network.has_value(id));
            self.variables[fixed..].iter_mut().zip(open).for_each(|(place, id)| *place = id as u32);
        }
        let open = &self.variables[fixed..];
        if matches!(self.ordering, Ddeg | DomDdeg) {
            network.domains.work +=
                open.iter().map(|&id| 2 * network.degree(kernel, id as usize) as Work).sum::<Work>();
        }
        let size = |variable| network.domains.size(variable) as f32;
        match self.ordering {
            Rndi if probing && !open.is_empty() => Some(open[random.below(open.len())] as usize),
            // The search goes by its impacts until only variables with one value are left.
            Lex | Impact => open.iter().min().map(|&variable| variable as usize),
            SmallestDomain => greatest(open, |variable| -(network.domains.initial()[variable].size() as f32)),
            Dom => greatest(open, |variable| -size(variable)),
            Ddeg => greatest(open, |variable| network.open_degree(kernel, variable) as f32),
            DomDdeg => greatest(open, |variable| network.open_degree(kernel, variable) as f32 / size(variable)),
            Deg | Wdeg | Hc | Aco => greatest(open, |variable| self.weights[variable]),
            DomWdeg | Rndi | Wndi | Refined => greatest(open, |variable| self.weights[variable] / size(variable)),
        }
    }
}
