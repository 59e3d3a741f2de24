//! An assignment that knows which parts it violates, and keeps that up to date move by move.

use super::{Kernel, Scorer, Shape, SparseSet, Work};
use crate::model::{Cost, Gene, VarId};

pub struct TrackedAssignment {
    genes: Vec<Gene>,
    violated: SparseSet,
    /// One for each general part.
    tallies: Vec<i64>,
}

impl TrackedAssignment {
    /// One to be filled by `load`.
    pub fn new(kernel: &Kernel) -> Self {
        let violated = SparseSet::new(kernel.parts.len());
        Self { genes: vec![0; kernel.variables()], violated, tallies: vec![0; kernel.generals.len()] }
    }

    pub fn load(&mut self, kernel: &Kernel, genes: &[Gene], scorer: &mut Scorer) {
        self.genes.copy_from_slice(genes);
        self.violated.clear();
        for (index, part) in kernel.parts.iter().enumerate() {
            let is_violated = match part.shape {
                Shape::Binary { own, other, relation } => {
                    kernel.relations[relation as usize].forbids(genes[own as usize], genes[other as usize])
                }
                Shape::General(general) => {
                    let (tally, general) = (&mut self.tallies[general as usize], &kernel.generals[general as usize]);
                    *tally = general.tally(kernel, genes, &mut scorer.scratch);
                    general.degree(*tally) > 0
                }
            };
            self.violated.set(index, is_violated);
        }
        scorer.work += kernel.evaluation_work + std::mem::take(&mut scorer.scratch.extra_work);
    }

    pub fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The violated parts, in no order.
    pub fn violated(&self) -> &[u32] {
        self.violated.members()
    }

    pub fn is_violated(&self, part: usize) -> bool {
        self.violated.contains(part)
    }

    /// For each value of `variable`, the cost of the parts that it would violate.
    pub fn costs<'a>(&mut self, kernel: &Kernel, variable: VarId, scorer: &'a mut Scorer) -> &'a [Cost] {
        scorer.costs(kernel, &mut self.genes, variable)
    }

    /// For each value of `variable`, the weighted degree of violation that it would have a share in.
    pub fn conflicts<'a>(
        &mut self,
        kernel: &Kernel,
        variable: VarId,
        weights: &[u16],
        scorer: &'a mut Scorer,
    ) -> &'a mut [u32] {
        let tally_of = |general: u32| Some(self.tallies[general as usize]);
        scorer.conflicts(kernel, &mut self.genes, variable, |part| weights[part as usize], tally_of)
    }

    /// Whether some value of `variable` would make the part hold.
    pub fn can_repair(&mut self, kernel: &Kernel, part: usize, variable: VarId, scorer: &mut Scorer) -> bool {
        if kernel.is_sampled(variable) {
            let weight_of = |other: u32| (other as usize == part).into();
            return scorer.conflicts(kernel, &mut self.genes, variable, weight_of, |_| None).contains(&0);
        }
        scorer.constraint_costs(kernel, part..part + 1, &mut self.genes, variable).contains(&0)
    }

    pub fn assign(&mut self, kernel: &Kernel, variable: VarId, gene: Gene, scorer: &mut Scorer) {
        let old = std::mem::replace(&mut self.genes[variable], gene);
        for link in &kernel.links[variable] {
            let (relation, other) = (kernel.relation(link), self.genes[link.other as usize]);
            let is_violated = relation.forbids(gene, other);
            if is_violated != relation.forbids(old, other) {
                self.violated.set(link.part as usize, is_violated);
            }
        }
        scorer.work += 10 + 3 * kernel.links[variable].len() as Work;
        for occurrence in &kernel.occurrences[variable] {
            let general = &kernel.generals[occurrence.general as usize];
            let tally = &mut self.tallies[occurrence.general as usize];
            scorer.work +=
                general.update(kernel, &mut self.genes, occurrence.position as usize, old, tally, &mut scorer.scratch);
            self.violated.set(occurrence.part as usize, general.degree(*tally) > 0);
        }
    }
}
