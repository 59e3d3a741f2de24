//! What an operator works with: the problem, a scorer and a source of randomness.

use super::{FoundBy, Individual, Rank};
use crate::kernel::random::{Random, least};
use crate::kernel::{Kernel, Scored, Scorer};
use crate::model::{Cost, Gene, VarId};

pub struct Context<'a> {
    pub kernel: &'a Kernel,
    pub scorer: &'a mut Scorer,
    pub random: &'a mut dyn Random,
    /// For the Sawing GA: what each part's violation counts in the fitness.
    pub sawing: Option<&'a [u32]>,
}

impl<'a> Context<'a> {
    pub fn new(kernel: &'a Kernel, scorer: &'a mut Scorer, random: &'a mut dyn Random) -> Self {
        Self { kernel, scorer, random, sawing: None }
    }

    /// Brings cost, conflicts, objective and fitness up to date with the genes.
    pub fn evaluate(&mut self, individual: &mut Individual) {
        let Individual { genes, conflicts, cost, objective, loss, fitness, .. } = individual;
        (*fitness, self.scorer.evaluations) = (0, self.scorer.evaluations + 1);
        *cost = self.scorer.evaluate_with(self.kernel, genes, conflicts, |part, cost| {
            if let Some(weights) = self.sawing {
                *fitness = fitness.saturating_add(cost.saturating_mul(Cost::from(weights[part])));
            }
        });
        if self.sawing.is_none() {
            *fitness = *cost;
        }
        *objective = if *cost == 0 { self.scorer.objective(self.kernel, genes) } else { None };
        *loss = Rank::new(&self.kernel.problem, *cost, *objective).loss;
    }

    /// Like `evaluate`, but quicker for a child that is much like one of its first two parents.
    pub fn evaluate_child(&mut self, child: &mut Individual, parents: &[&Individual]) {
        self.scorer.children += 1;
        let known = parents.iter().take(2).filter(|_| self.sawing.is_none());
        let known = known.map(|it| Scored { genes: &it.genes, conflicts: &it.conflicts, cost: it.cost });
        let Some(cost) = self.scorer.evaluate_near(self.kernel, &child.genes, &mut child.conflicts, known) else {
            return self.evaluate(child);
        };
        debug_assert_eq!(cost, Scorer::default().violations(self.kernel, &child.genes, |_, _, _| {}));
        (child.cost, child.fitness, child.objective) = (cost, cost, None);
        self.scorer.evaluations += 1;
        child.loss = Rank::new(&self.kernel.problem, cost, None).loss;
    }

    pub fn individual(&mut self, genes: Vec<Gene>, found_by: FoundBy) -> Individual {
        let mut individual = Individual::new(genes, found_by);
        self.evaluate(&mut individual);
        individual
    }

    pub fn random_individual(&mut self) -> Individual {
        let genes = (0..self.kernel.variables()).map(|variable| self.random_gene(variable)).collect();
        self.individual(genes, FoundBy::Initial)
    }

    pub fn random_gene(&mut self, variable: VarId) -> Gene {
        self.random.below(self.kernel.size(variable)) as Gene
    }

    /// A value of `variable` with the least conflicts, the other genes being as they are.
    pub fn least_conflicting(&mut self, genes: &mut [Gene], variable: VarId) -> Gene {
        match self.sawing.filter(|_| !self.kernel.is_weighted) {
            None => self.scorer.least_conflicting(self.kernel, genes, variable, self.random),
            Some(weights) => {
                let weight_of = |part: u32| weights[part as usize].min(u16::MAX.into()) as u16;
                let place =
                    least(self.scorer.conflicts(self.kernel, genes, variable, weight_of, |_| None), self.random);
                self.scorer.gene_at(place)
            }
        }
    }
}
