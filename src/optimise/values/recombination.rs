//! Optimal recombination: keep what two parents share, and have the engine choose where they differ.

use super::genome::{Kind, Locus};
use super::{Genome, Plan, Solution, Solver, Subproblem};
use crate::exact::engine::{ValueChoice, VariableChoice};
use crate::genetic::FoundBy;
use crate::genetic::trace::Keeps;
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::Gene;
use rustc_hash::{FxHashMap, FxHashSet};

/// A repair tries to keep this share of the genes, which leaves room for the others to fit.
const REPAIRED_SHARE: f64 = 0.5;

/// What a gene may become where the parents differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenValues {
    /// One parent's value or the other's.
    Either,
    /// Any value.
    Any,
    /// Any value; and the parents are compared after the mate's values are renamed to match, as colours or bins can be.
    Renamed,
}

impl Solver {
    /// The best child that beats `parent`. If the parents differ in too much, the plan says which part is open;
    /// the rest is the parent's.
    pub fn recombine(
        &mut self,
        parent: &Solution,
        mate: &Solution,
        plan: Plan,
        open_values: OpenValues,
        patience: u64,
    ) -> Option<Subproblem> {
        let (genome, how) = (self.genome.clone(), plan.inheritance);
        let renamed = (open_values == OpenValues::Renamed).then(|| genome.renamed(mate, parent));
        self.other_work += renamed.as_ref().map_or(0, |_| 100 * genome.loci.len() as Work);
        let genes = renamed.as_deref().unwrap_or(&mate.genes);
        let differs = |locus: &Locus| parent.genes[locus.variable] != genes[locus.variable];
        let mut open = self.neighbourhood(plan, parent, |locus| differs(locus) && how.concerns(&genome, locus, parent));
        open.freed.retain(|&locus| differs(&genome.loci[locus as usize]));
        let is_kept = |locus: u32| !open.is_freed[locus as usize] || !differs(&genome.loci[locus as usize]);
        let mut kept = how.traits(&genome, parent, is_kept);
        if how.keeps == Keeps::Orders {
            kept.extend(self.compare(how, parent, mate, true, |_| true));
        }
        let mut subproblem = self.open(&kept, FoundBy::Crossover, patience)?;
        let is_restricted = |locus: &&Locus| open_values == OpenValues::Either && locus.kind == Kind::Choice;
        for locus in genome.loci.iter().filter(is_restricted) {
            self.engine.assume_either(locus.var, [parent.values[locus.var], mate.values[locus.var]]);
        }
        self.demand_at_most(parent.loss - 1);
        self.engine
            .guide(Some(if self.random.chance(0.5) && renamed.is_none() { mate } else { parent }.values.clone()));
        subproblem.freed = open.variables(&genome);
        Some(subproblem)
    }

    /// The best solution with some of these genes, such as another crossover has made, as far as they fit.
    pub fn repair(&mut self, genes: &[Gene], patience: u64) -> Option<Subproblem> {
        let mut wishes = self.values_of(genes, self.genome.loci.iter().map(|locus| locus.variable));
        wishes.retain(|_| self.random.chance(REPAIRED_SHARE));
        self.random.shuffle(&mut wishes);
        let mut subproblem = self.open(&[], FoundBy::Crossover, patience)?;
        self.grant(&wishes);
        (subproblem.tactics.variables, subproblem.tactics.values) =
            (VariableChoice::Construction, ValueChoice::Greedy(0.0));
        Some(subproblem)
    }
}

impl Genome {
    /// The mate's genes, with each value of an array renamed to the parent's value that it most often coincides with.
    pub(super) fn renamed(&self, mate: &Solution, parent: &Solution) -> Vec<Gene> {
        let choices = || self.loci.iter().filter(|locus| locus.kind == Kind::Choice);
        let mut overlaps = FxHashMap::default();
        for locus in choices() {
            *overlaps.entry((locus.array, mate.genes[locus.variable], parent.genes[locus.variable])).or_insert(0) -= 1;
        }
        let mut overlaps: Vec<(i32, _)> = overlaps.into_iter().map(|(pair, count)| (count, pair)).collect();
        overlaps.sort_unstable();
        let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for (_, (array, own, other)) in overlaps {
            if !names.contains_key(&(array, own)) && taken.insert((array, other)) {
                names.insert((array, own), other);
            }
        }
        let mut genes = mate.genes.to_vec();
        for locus in choices() {
            genes[locus.variable] = names.get(&(locus.array, genes[locus.variable])).copied().unwrap_or(Gene::MAX);
        }
        genes
    }
}
