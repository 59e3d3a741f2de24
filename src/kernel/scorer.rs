//! Scores whole assignments, and all the values of one variable at once.

use super::general::Scratch;
use super::lanes::{self, WeightedRow};
use super::random::{Random, least};
use super::{Candidates, Kernel, Occurrence, Pairs, Part, Shape, Work, bits};
use crate::model::{Cost, Gene, VarId};
use std::ops::Range;

/// Rows summed in one pass. They wait on the stack, which is cheap to prepare at this size.
const BATCH: usize = 32;
/// One far-off sum may not drown every other constraint.
const GREATEST_DEGREE: u64 = 1 << 10;

/// One thread's buffers for scoring, and the work that it has done.
#[derive(Default)]
pub struct Scorer {
    pub work: Work,
    /// The individuals that it has scored, and those of them that were children.
    pub evaluations: u64,
    pub children: u64,
    pub(super) scratch: Scratch,
    pub(super) scores: Vec<u32>,
    batch_scores: Vec<u32>,
    pub(super) costs: Vec<Cost>,
    /// The genes that the last scores were for; empty if they were for all.
    pub(super) sample: Vec<Gene>,
    degrees: Vec<u64>,
    free_genes: Vec<u64>,
}

impl Scorer {
    /// Visits each violated part with its cost, and returns the assignment's cost.
    #[inline]
    pub fn violations(
        &mut self,
        kernel: &Kernel,
        genes: &[Gene],
        mut visit: impl FnMut(usize, Cost, &mut Scratch),
    ) -> Cost {
        self.work += kernel.evaluation_work;
        let (mut total, mut counted): (Cost, _) = (0, None);
        let mut charge = |index: usize, cost: Cost, scratch: &mut Scratch| {
            let constraint = kernel.parts[index].constraint;
            if counted.replace(constraint) != Some(constraint) {
                total = total.saturating_add(cost);
            }
            visit(index, cost, scratch);
        };
        if let Some(rows) = &kernel.difference_rows {
            rows.for_each_violated(genes, |index| charge(index, kernel.parts[index].cost, &mut self.scratch));
            return total;
        }
        for (index, part) in kernel.parts.iter().enumerate() {
            let cost = kernel.part_cost(part, genes, &mut self.scratch);
            if cost > 0 {
                charge(index, cost, &mut self.scratch);
            }
        }
        self.work += std::mem::take(&mut self.scratch.extra_work);
        total
    }

    /// Returns the assignment's cost, and sets each gene's conflicts: the cost of the violations it has a share in.
    pub fn evaluate(&mut self, kernel: &Kernel, genes: &[Gene], conflicts: &mut [u32]) -> Cost {
        self.evaluate_with(kernel, genes, conflicts, |_, _| {})
    }

    /// Like `evaluate`, and visits each violated part with its cost.
    #[inline]
    pub fn evaluate_with(
        &mut self,
        kernel: &Kernel,
        genes: &[Gene],
        conflicts: &mut [u32],
        mut visit: impl FnMut(usize, Cost),
    ) -> Cost {
        conflicts.fill(0);
        self.violations(kernel, genes, |part, cost, scratch| {
            visit(part, cost);
            let cost = u32::try_from(cost).unwrap_or(u32::MAX);
            let mut charge = |variable: VarId| conflicts[variable] = conflicts[variable].saturating_add(cost);
            match kernel.parts[part].shape {
                Shape::Binary { own, other, .. } => {
                    charge(own as usize);
                    charge(other as usize);
                }
                Shape::General(index) => kernel.generals[index as usize].blame(kernel, genes, scratch, &mut charge),
            }
        })
    }

    /// For each value of `variable`, the weighted degree of violation that it would have a share in.
    /// `tally_of` may spare a general part from being summed up again. See `gene_at` for a sampled variable.
    pub fn conflicts(
        &mut self,
        kernel: &Kernel,
        genes: &mut [Gene],
        variable: VarId,
        weight_of: impl Fn(u32) -> u16,
        tally_of: impl Fn(u32) -> Option<i64>,
    ) -> &mut [u32] {
        self.sample.clear();
        if kernel.is_sampled(variable) {
            self.draw_sample(kernel, genes, variable, &|part| weight_of(part) > 0, &tally_of);
            return self.sample_conflicts(kernel, genes, variable, &weight_of, &tally_of);
        }
        let size = kernel.size(variable);
        self.scores.clear();
        self.scores.resize(size, 0);
        let (mut batch, mut waiting): ([WeightedRow; BATCH], _) = ([(&[], 0); BATCH], 0);
        let mut steps = size + 20;
        for link in &kernel.links[variable] {
            let (other, weight) = (genes[link.other as usize], weight_of(link.part));
            match &kernel.relation(link).pairs {
                Pairs::Different => self.scores[other as usize] += u32::from(weight),
                Pairs::Gaps(gaps) => gaps.runs(other).for_each(|run| {
                    steps += 3 + run.len() / 8;
                    self.scores[run].iter_mut().for_each(|score| *score += u32::from(weight))
                }),
                Pairs::Table(table) => {
                    batch[waiting] = (table.row(other as usize), weight);
                    waiting += 1;
                    steps += 3 + size / 16;
                    if waiting == BATCH {
                        self.add_rows(&batch[..std::mem::take(&mut waiting)]);
                    }
                }
            }
        }
        if waiting > 0 {
            self.add_rows(&batch[..waiting]);
        }
        self.work += (steps + kernel.links[variable].len()) as Work;
        for occurrence in &kernel.occurrences[variable] {
            self.add_conflicts(kernel, genes, occurrence, weight_of(occurrence.part), tally_of(occurrence.general));
        }
        &mut self.scores
    }

    /// The gene that the score at `place` was for, in the last answer of `conflicts` or `costs`.
    #[inline]
    pub fn gene_at(&self, place: usize) -> Gene {
        self.sample.get(place).copied().unwrap_or(place as Gene)
    }

    pub(super) fn add_conflicts(
        &mut self,
        kernel: &Kernel,
        genes: &mut [Gene],
        occurrence: &Occurrence,
        weight: u16,
        tally: Option<i64>,
    ) {
        self.find_degrees(kernel, genes, occurrence, tally);
        let general = &kernel.generals[occurrence.general as usize];
        let cap = if general.has_costs() { 1 } else { GREATEST_DEGREE };
        // What no value can remove from a large constraint's degree would hide the differences above the cap.
        let is_large = general.scope.len() > 2 && self.degrees[0] > GREATEST_DEGREE / 2;
        let lasting = if is_large { self.degrees.iter().min().map_or(0, |least| least.saturating_sub(1)) } else { 0 };
        for (score, &degree) in self.scores.iter_mut().zip(&self.degrees) {
            *score = score.saturating_add(u32::from(weight) * (degree - lasting).min(cap) as u32);
        }
    }

    fn add_rows(&mut self, rows: &[WeightedRow]) {
        self.batch_scores.resize(self.scores.len(), 0);
        lanes::sum_rows(rows, &mut self.batch_scores);
        self.scores.iter_mut().zip(&self.batch_scores).for_each(|(score, sum)| *score += sum);
    }

    /// For each value of `variable`, the cost of the parts that it would violate. See `gene_at` for a sampled variable.
    pub fn costs(&mut self, kernel: &Kernel, genes: &mut [Gene], variable: VarId) -> &mut [Cost] {
        self.sample.clear();
        if kernel.is_sampled(variable) {
            self.draw_sample(kernel, genes, variable, &|_| true, &|_| None);
            return self.sample_costs(kernel, genes, variable);
        }
        let size = kernel.size(variable);
        self.costs.clear();
        self.costs.resize(size, 0);
        for link in &kernel.links[variable] {
            let (other, cost) = (genes[link.other as usize], kernel.parts[link.part as usize].cost);
            let relation = kernel.relation(link);
            match relation.cost_row(other) {
                Some(row) => add_scaled(&mut self.costs, row.iter().copied(), cost),
                None => relation.for_each_forbidden_word(other, |word, mask| {
                    for gene in bits::ones(mask).map(|bit| word * 64 + bit) {
                        self.costs[gene] = self.costs[gene].saturating_add(cost);
                    }
                }),
            }
        }
        self.work += (20 + size + (size / 2 + 5) * kernel.links[variable].len()) as Work;
        self.add_general_costs(kernel, genes, variable)
    }

    pub(super) fn add_general_costs(&mut self, kernel: &Kernel, genes: &mut [Gene], variable: VarId) -> &mut [Cost] {
        for occurrence in &kernel.occurrences[variable] {
            self.find_degrees(kernel, genes, occurrence, None);
            let general = &kernel.generals[occurrence.general as usize];
            let penalties = self.degrees.iter().map(|&degree| general.penalty(degree));
            add_scaled(&mut self.costs, penalties, kernel.parts[occurrence.part as usize].cost);
        }
        &mut self.costs
    }

    /// For each value of `variable`, the cost of the one constraint that `parts` make up.
    pub fn constraint_costs(
        &mut self,
        kernel: &Kernel,
        parts: Range<usize>,
        genes: &mut [Gene],
        variable: VarId,
    ) -> &[Cost] {
        let size = kernel.size(variable);
        self.costs.clear();
        self.costs.resize(size, 0);
        for part in parts {
            self.work += 20 + 3 * size as Work;
            let scope = &kernel.scopes[part];
            let Part { cost, shape, .. } = kernel.parts[part];
            let scaled =
                |penalty: Cost| if penalty <= 1 || cost == 1 { penalty * cost } else { penalty.saturating_mul(cost) };
            match (scope.iter().position(|&other| other as usize == variable), shape) {
                (None, _) => {
                    let cost = self.part_cost(kernel, part, genes);
                    raise(&mut self.costs, |_| cost)
                }
                (Some(position), Shape::Binary { relation, .. }) => {
                    let (relation, other) =
                        (&kernel.relations[relation as usize ^ position], genes[scope[1 - position] as usize]);
                    match relation.cost_row(other) {
                        Some(row) => raise(&mut self.costs, |gene| scaled(row[gene])),
                        None => raise(&mut self.costs, |gene| scaled(relation.forbids(gene as Gene, other).into())),
                    }
                }
                (Some(position), Shape::General(general)) => {
                    self.degrees(
                        kernel,
                        genes,
                        &Occurrence { general, position: position as u32, part: part as u32 },
                        None,
                    );
                    raise(&mut self.costs, |gene| scaled(kernel.generals[general as usize].penalty(self.degrees[gene])))
                }
            }
        }
        &self.costs
    }

    /// A general part's degree of violation under each value of the mentioned variable.
    pub fn degrees(
        &mut self,
        kernel: &Kernel,
        genes: &mut [Gene],
        occurrence: &Occurrence,
        tally: Option<i64>,
    ) -> &[u64] {
        self.sample.clear();
        self.find_degrees(kernel, genes, occurrence, tally);
        &self.degrees
    }

    /// For the genes of the sample, or for all if there is none.
    fn find_degrees(&mut self, kernel: &Kernel, genes: &mut [Gene], occurrence: &Occurrence, tally: Option<i64>) {
        let (general, position) = (&kernel.generals[occurrence.general as usize], occurrence.position as usize);
        let (candidates, count) = match &self.sample[..] {
            [] => (Candidates::All, kernel.size(general.scope[position])),
            sample => (Candidates::Sample(sample), sample.len()),
        };
        self.degrees.resize(count, 0);
        self.work +=
            general.degrees_of(kernel, genes, position, tally, &mut self.scratch, candidates, &mut self.degrees);
    }

    /// A value of `variable` with the least conflicts, the other genes being as they are.
    pub fn least_conflicting(
        &mut self,
        kernel: &Kernel,
        genes: &mut [Gene],
        variable: VarId,
        random: &mut dyn Random,
    ) -> Gene {
        if let Some(gene) = self.without_conflicts(kernel, genes, variable, random) {
            return gene;
        }
        let place = if kernel.is_weighted {
            least(self.costs(kernel, genes, variable), random)
        } else {
            least(self.conflicts(kernel, genes, variable, |_| 1, |_| None), random)
        };
        self.gene_at(place)
    }

    /// What `least_conflicting` would choose, by the same draw, if rows of bits show a value that has no conflict.
    fn without_conflicts(
        &mut self,
        kernel: &Kernel,
        genes: &[Gene],
        variable: VarId,
        random: &mut dyn Random,
    ) -> Option<Gene> {
        let rows = kernel.difference_rows.as_ref().filter(|_| !kernel.is_weighted && !kernel.is_sampled(variable))?;
        let (links, free) = (&kernel.links[variable], &mut self.free_genes);
        free.clear();
        free.extend(bits::full(kernel.size(variable)));
        rows.remove_conflicting(links, genes, |_| true, free);
        self.work += (20 + (links.len() + 2) * (2 + free.len())) as Work;
        let ties = bits::count(free);
        bits::select(free, if ties > 1 { random.below(ties) } else { 0 }).map(|gene| gene as Gene)
    }

    /// What `least_conflicting` would make of some genes, for showing.
    pub fn candidates(&mut self, kernel: &Kernel, genes: &mut [Gene], variable: VarId, shown: Range<Gene>) -> Vec<f64> {
        self.sample = shown.collect();
        if kernel.is_weighted {
            self.sample_costs(kernel, genes, variable).iter().map(|&cost| cost as f64).collect()
        } else {
            self.sample_conflicts(kernel, genes, variable, &|_| 1, &|_| None)
                .iter()
                .map(|&score| score.into())
                .collect()
        }
    }

    pub fn part_cost(&mut self, kernel: &Kernel, part: usize, genes: &[Gene]) -> Cost {
        self.work += kernel.part_work(part);
        kernel.part_cost(&kernel.parts[part], genes, &mut self.scratch)
    }

    /// Visits the variables that have a share in a part's violation.
    pub fn blame(&mut self, kernel: &Kernel, part: usize, genes: &[Gene], visit: &mut impl FnMut(VarId)) {
        self.work += kernel.part_work(part);
        match kernel.parts[part].shape {
            Shape::Binary { own, other, .. } => [own, other].into_iter().for_each(|id| visit(id as usize)),
            Shape::General(index) => kernel.generals[index as usize].blame(kernel, genes, &mut self.scratch, visit),
        }
        self.work += std::mem::take(&mut self.scratch.extra_work);
    }
}

#[inline]
fn raise(costs: &mut [Cost], cost_of: impl Fn(usize) -> Cost) {
    costs.iter_mut().enumerate().for_each(|(gene, cost)| *cost = cost_of(gene).max(*cost));
}

#[inline]
pub(super) fn add_scaled(sums: &mut [Cost], penalties: impl Iterator<Item = Cost>, factor: Cost) {
    // A saturating product is a library call in wasm.
    if factor == 1 {
        sums.iter_mut().zip(penalties).for_each(|(sum, penalty)| *sum = sum.saturating_add(penalty));
    } else {
        sums.iter_mut()
            .zip(penalties)
            .for_each(|(sum, penalty)| *sum = sum.saturating_add(penalty.saturating_mul(factor)));
    }
}

impl Kernel {
    /// The work of scoring one part.
    pub fn part_work(&self, part: usize) -> Work {
        match self.parts[part].shape {
            Shape::Binary { .. } => 4,
            Shape::General(index) => self.generals[index as usize].work,
        }
    }
}
