//! The backtracking search's domains, as the orderings that try values out see them. A value is a gene here.

use super::network::{Network, Settled};
use crate::exact::Propagation;
use crate::exact::look_ahead::Space;
use crate::kernel::{Kernel, Work};
use crate::model::Value;

pub struct NetworkSpace<'a> {
    pub kernel: &'a Kernel,
    pub network: &'a mut Network,
    pub variables: &'a [u32],
    /// How far a supposition is followed, whatever the search's own propagation.
    pub propagation: Propagation,
}

impl Space for NetworkSpace<'_> {
    fn variables(&self) -> &[u32] {
        self.variables
    }

    fn size(&self, variable: usize) -> u64 {
        self.network.domains.size(variable) as u64
    }

    fn values(&self, variable: usize) -> Vec<Value> {
        self.network.domains.genes(variable).map(|gene| gene as Value).collect()
    }

    fn suppose<T>(&mut self, variable: usize, gene: Value, look: impl FnOnce(&Self) -> T) -> Option<T> {
        let own = std::mem::replace(&mut self.network.propagation, self.propagation);
        self.network.domains.push_level();
        self.network.assign(variable, gene as usize).expect("the gene is in the domain");
        let holds = matches!(self.network.propagate(self.kernel, Work::MAX, None), Settled::Consistent);
        let seen = holds.then(|| look(self));
        self.network.domains.pop_level();
        self.network.propagation = own;
        seen
    }

    fn work(&mut self) -> &mut Work {
        &mut self.network.domains.work
    }
}
