//! A permutation as an order: the variable at each position takes the item there as its value.

use super::{Coding, Meaning, repaired};
use crate::kernel::Work;
use crate::model::Gene;
use crate::structure::Permutation;
use std::sync::Arc;

pub struct PermutationCoding(pub Arc<Permutation>);

impl Coding for PermutationCoding {
    fn items(&self) -> usize {
        self.0.values.len()
    }

    fn genes(&self, order: &[u32], work: &mut Work) -> Vec<Gene> {
        let values = order.iter().map(|&item| self.0.values[item as usize]);
        self.0.formulas.complete(self.0.variables.iter().copied().zip(values), work)
    }

    fn order(&self, genes: &[Gene]) -> Vec<u32> {
        let Permutation { formulas, variables, values, .. } = &*self.0;
        let value = |id: usize| formulas.problem.variables()[id].domain.value(genes[id]);
        repaired(values.len(), variables.iter().map(|&id| values.binary_search(&value(id)).ok()))
    }

    fn label(&self, item: u32) -> String {
        let (problem, value) = (&self.0.formulas.problem, self.0.values[item as usize]);
        let named =
            |&id: &usize| Some(problem.named_value(id, problem.variables()[id].domain.gene(value)?).to_string());
        self.0.variables.iter().find_map(named).unwrap_or_default()
    }

    fn meaning(&self) -> Meaning<'_> {
        Meaning::Places(&self.0.variables)
    }
}
