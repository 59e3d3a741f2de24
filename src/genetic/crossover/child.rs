//! What a crossover of values writes to.

use crate::genetic::Individual;
use crate::genetic::shares::Shares;
use crate::genetic::trace::{Choice, Reason};
use crate::model::{Gene, VarId};

/// A child in the making. While it is observed, it remembers where each gene came from.
pub struct Child<'a> {
    pub genes: &'a mut [Gene],
    /// One number for each gene, for the crossover to use as it likes.
    pub spare: &'a mut [u32],
    /// If the problem has an objective.
    pub shares: Option<&'a Shares>,
    choices: Vec<Choice>,
}

impl<'a> Child<'a> {
    pub fn new(individual: &'a mut Individual, shares: Option<&'a Shares>, is_observed: bool) -> Self {
        let choices =
            vec![Choice { parent: None, reason: Reason::Random }; if is_observed { individual.genes.len() } else { 0 }];
        Self { genes: &mut individual.genes, spare: &mut individual.conflicts, shares, choices }
    }

    #[inline]
    pub fn set(&mut self, variable: VarId, gene: Gene, parent: Option<usize>, reason: Reason) {
        self.genes[variable] = gene;
        if let Some(choice) = self.choices.get_mut(variable) {
            *choice = Choice { parent, reason };
        }
    }

    /// Takes a gene from one of the parents.
    #[inline]
    pub fn inherit(&mut self, variable: VarId, parents: &[&Individual], parent: usize, reason: Reason) {
        self.set(variable, parents[parent].genes[variable], Some(parent), reason);
    }

    /// Takes each gene from the one of two parents that `choices` names. It is `inherit` in a loop that vectorises.
    #[inline]
    pub fn inherit_all(&mut self, parents: [&Individual; 2], choices: impl Iterator<Item = (usize, Reason)> + Clone) {
        let offered = parents[0].genes.iter().zip(&parents[1].genes);
        for ((gene, (&first, &second)), (parent, _)) in self.genes.iter_mut().zip(offered).zip(choices.clone()) {
            *gene = if parent == 0 { first } else { second };
        }
        for (choice, (parent, reason)) in self.choices.iter_mut().zip(choices) {
            *choice = Choice { parent: Some(parent), reason };
        }
    }

    pub fn into_choices(self) -> Vec<Choice> {
        self.choices
    }
}
