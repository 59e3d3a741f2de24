//! Permutations: tabu search on swaps, and a crossover that keeps the places that the parents share.

mod costs;
mod gains;

use super::context::Context;
use super::representation::{Member, Representation, Survival, Tuning};
use super::{AsOrder, Defaults, Kind, Master};
use crate::genetic::orders::PermutationCoding;
use crate::genetic::{FoundBy, Individual, Mutation, Rank};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::Gene;
use crate::structure::Structure;
use costs::Costs;
use gains::Gains;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    name: "permutation",
    needs: "an all-different over most of the variables, and an objective whose terms are on one or two of those",
    fits: |structure| structure.permutation.as_ref().is_some_and(|it| it.is_pairwise),
    defaults: |_, _| Defaults { population: 10, mutation_rate: 0.1, modification_share: 0.0 },
    start: Some(|structure, setup| {
        let costs = Arc::new(Costs::new(structure.permutation.clone()?));
        Master::start(setup, || Permutations::new(costs.clone()))
    }),
    as_order: Some(AsOrder {
        crossover: "psc",
        mutation: Mutation::Swap,
        code: |problem, is_parental| {
            let permutation = Structure::on_request(problem).permutation?;
            let terms = is_parental.then(|| permutation.formulas.terms()).flatten();
            Some((Arc::new(PermutationCoding(permutation)), terms))
        },
    }),
};

/// A child's tabu search makes so many swaps for each item, in the first epoch.
const SWAPS_PER_ITEM: f64 = 4.0;
/// An item may not return to its place for a random time up to this share of the items.
const LONGEST_TENURE: f64 = 1.0;
/// A mutation swaps up to this share of the items.
const MUTATED_SHARE: f64 = 0.3;

/// By item: its place.
pub type Places = Vec<u32>;

pub struct Permutations {
    costs: Arc<Costs>,
    gains: Gains,
    child: Option<Member<Places>>,
    /// The rank that the search stands at, and the least total that it has had.
    present: Rank,
    least: f64,
    /// By item and place: the swap until which it may not go there.
    tabu_until: Vec<u64>,
    swaps: u64,
    last_swap: u64,
}

impl Permutations {
    fn new(costs: Arc<Costs>) -> Self {
        let (gains, tabu_until) = (Gains::new(costs.clone()), vec![0; costs.size * costs.size]);
        Self { costs, gains, child: None, present: Rank::default(), least: 0.0, tabu_until, swaps: 0, last_swap: 0 }
    }

    fn begin(&mut self, places: &[u32], by: FoundBy, context: &mut Context) {
        let size = self.costs.size;
        self.gains.load(places);
        context.spend(by, std::mem::take(&mut self.gains.work));
        (self.present, self.least) = (self.judge(by, context), self.gains.total);
        self.child = Some(Member::new(places.to_vec(), self.present, by));
        self.swaps += size as u64 + 1;
        self.last_swap = self.swaps + (SWAPS_PER_ITEM * context.stage.effort.sqrt() * size as f64) as u64;
    }

    fn judge(&self, by: FoundBy, context: &mut Context) -> Rank {
        context.judge(self.costs.rank(self.gains.total), by, |work| self.genes(&self.gains.places, work))
    }

    /// The best swap that is not tabu, or that beats all so far.
    fn step(&mut self, context: &mut Context) {
        let (size, places, now) = (self.costs.size, &self.gains.places, self.swaps);
        let is_tabu = |item: usize, other: usize| self.tabu_until[item * size + places[other] as usize] > now;
        let record = self.least - self.gains.total;
        let best = self.gains.best_swap(|a, b, change| change < record || !(is_tabu(a, b) && is_tabu(b, a)));
        self.swaps += 1;
        let Some([a, b]) = best else { return };
        self.swap(a, b, context);
        // Constraints that the gains do not know may be mended by a swap, but not broken.
        let next = self.judge(FoundBy::Tabu, context);
        if context.stage.is_exact || next.cost <= self.present.cost {
            self.present = next;
        } else {
            self.swap(a, b, context);
        }
        if let Some(child) = self.child.as_mut().filter(|child| self.present < child.rank) {
            *child = Member::new(self.gains.places.clone(), self.present, FoundBy::Tabu);
        }
    }

    fn swap(&mut self, a: usize, b: usize, context: &mut Context) {
        let size = self.costs.size;
        for item in [a, b] {
            let tenure = 1 + context.random.below((LONGEST_TENURE * size as f64) as usize);
            self.tabu_until[item * size + self.gains.places[item] as usize] = self.swaps + tenure as u64;
        }
        self.gains.swap(a, b);
        self.least = self.least.min(self.gains.total);
    }
}

impl Representation for Permutations {
    type Genotype = Places;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Nearest(0.4), founders: 1.0, children_per_member: 20.0, patience: 0.1 }
    }

    fn construct(&mut self, context: &mut Context) {
        let mut places: Places = (0..self.costs.size as u32).collect();
        context.random.shuffle(&mut places);
        self.begin(&places, FoundBy::Initial, context);
    }

    fn copy(&mut self, parent: &Member<Places>, context: &mut Context) {
        self.begin(&parent.genotype, parent.found_by, context);
    }

    /// Each item takes its place in either parent if that is still free, and else any that is left.
    fn cross(&mut self, parents: &[&Member<Places>], context: &mut Context) {
        let size = self.costs.size;
        let mut items: Vec<usize> = (0..size).collect();
        context.random.shuffle(&mut items);
        let (mut places, mut is_taken) = (vec![0; size], vec![false; size]);
        items.retain(|&item| {
            let first = context.random.below(2);
            let free =
                [first, 1 - first].map(|it| parents[it].genotype[item]).into_iter().find(|&it| !is_taken[it as usize]);
            free.inspect(|&place| (places[item], is_taken[place as usize]) = (place, true)).is_none()
        });
        items
            .into_iter()
            .zip((0..size).filter(|&place| !is_taken[place]))
            .for_each(|(item, place)| places[item] = place as u32);
        self.begin(&places, FoundBy::Crossover, context);
    }

    fn mutate(&mut self, context: &mut Context) {
        let (size, mut places) = (self.costs.size, self.gains.places.clone());
        for _ in 0..=context.random.below(1 + (MUTATED_SHARE * size as f64) as usize) {
            places.swap(context.random.below(size), context.random.below(size));
        }
        self.begin(&places, FoundBy::Mutation, context);
    }

    fn improve(&mut self, context: &mut Context) -> bool {
        while self.swaps < self.last_swap && context.work_left() > 0 {
            self.step(context);
            context.spend(FoundBy::Tabu, std::mem::take(&mut self.gains.work) + self.costs.size.pow(2) as Work);
        }
        self.swaps >= self.last_swap
    }

    fn child(&self) -> Option<&Member<Places>> {
        self.child.as_ref()
    }

    fn distance(&self, one: &Places, other: &Places) -> f64 {
        let items = self.costs.permutation.variables.len();
        one[..items].iter().zip(other).filter(|(a, b)| a != b).count() as f64 / items as f64
    }

    fn genes(&self, places: &Places, work: &mut Work) -> Vec<Gene> {
        let permutation = &self.costs.permutation;
        let values = places.iter().map(|&place| permutation.values[place as usize]);
        permutation.formulas.complete(permutation.variables.iter().copied().zip(values), work)
    }

    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Places>> {
        let permutation = self.costs.permutation.clone();
        let (mut places, mut is_taken) = (Vec::new(), vec![false; self.costs.size]);
        for &variable in &permutation.variables {
            let value = context.kernel.domains[variable].value(individual.genes[variable]);
            let place = permutation.values.binary_search(&value).ok()?;
            places.push((!std::mem::replace(&mut is_taken[place], true)).then_some(place as u32)?);
        }
        places.extend((0..).zip(is_taken).filter(|it| !it.1).map(|it| it.0));
        self.begin(&places, individual.found_by, context);
        self.child.take()
    }
}
