//! A slave's loop, the same for every representation: select, cross, improve, insert.

use super::context::Context;
use super::population::{Birth, Offer, Population};
use super::representation::{Member, Representation};
use super::steps::Observer;
use super::textbook;
use crate::genetic::{FoundBy, Reproduction};
use crate::kernel::Work;
use crate::kernel::random::Random;

/// The work of selecting parents and handing a child on.
const CHILD_WORK: Work = 200;

/// The settings that steer the loop.
#[derive(Clone, Copy)]
pub struct Rates {
    /// 1 without crossover.
    pub parents: usize,
    pub mutation: f64,
    /// The share of children that are constructed anew.
    pub construction: f64,
    /// The fittest share of the population, from which mates come in this generation.
    pub mates: f64,
}

pub struct Slave<R: Representation> {
    pub representation: R,
    pub context: Context,
    /// It stays with the best solution, which gives the early part of the curve.
    pub is_elite: bool,
    /// Of the child in hand.
    pub birth: Option<Birth>,
    pub births: u64,
    pub children: u64,
    /// For the master to insert after the generation, so that no thread's speed decides between equals.
    pub offers: Vec<Offer<R::Genotype>>,
    pub observer: Observer,
}

impl<R: Representation> Slave<R> {
    pub fn generation(&mut self, population: &Population<R::Genotype>, rates: Rates, chosen: &Reproduction) {
        while self.context.work_left() > 0 {
            if self.birth.is_none() {
                self.birth = Some(self.begin_child(population, rates, chosen));
            }
            if self.representation.improve(&mut self.context) {
                self.observer.note_improvement(&self.representation, &self.context);
                self.offer(population, true);
            }
        }
        self.offer(population, false);
    }

    fn begin_child(&mut self, population: &Population<R::Genotype>, rates: Rates, chosen: &Reproduction) -> Birth {
        let (representation, context) = (&mut self.representation, &mut self.context);
        let mut birth = Birth { number: self.births, parents: Vec::new(), is_elite: self.is_elite };
        self.births += 1;
        context.spend(FoundBy::Initial, CHILD_WORK);
        if let Some((number, fittest)) = population.fittest().filter(|_| self.is_elite) {
            let best = self.offers.last().map_or(fittest, |own| &own.member);
            let mate = population.mate(0, rates.mates, &mut context.random).filter(|_| rates.parents > 1);
            representation.intensify(best, mate.map(|place| population.member(place)), context);
            birth.parents.push(number);
        } else if population.lacks_founders(self.offers.len()) || context.random.chance(rates.construction) {
            representation.construct(context);
        } else {
            let places = textbook::select(population, rates, chosen, context);
            let parents: Vec<&Member<_>> = places.iter().map(|&place| population.member(place)).collect();
            let is_varied = textbook::vary(representation, &parents, &chosen.variation, context).is_some();
            if !is_varied && parents.len() > 1 {
                representation.cross(&parents, context);
            } else if !is_varied {
                representation.copy(parents[0], context);
            }
            if parents.len() > 1 {
                self.observer.note_crossover(&parents, representation, context);
            }
            if !is_varied && rates.mutation > 0.0 && (parents.len() == 1 || context.random.chance(rates.mutation)) {
                representation.mutate(context);
            }
            birth.parents = places.into_iter().map(|place| population.number(place)).collect();
            self.children += 1;
        }
        self.observer.note_start(representation, context);
        birth
    }

    /// A child that is not done is offered only if it is the fittest so far, and later takes its own place again.
    fn offer(&mut self, population: &Population<R::Genotype>, is_done: bool) {
        let birth = if is_done { self.birth.take() } else { self.birth.clone() };
        let (Some(birth), Some(child)) = (birth, self.representation.child()) else { return };
        let own_best = self.offers.last().filter(|_| self.is_elite).map(|own| own.member.rank);
        if population.may_take(child.rank, &birth, is_done) && own_best.is_none_or(|best| child.rank <= best) {
            self.offers.truncate(if self.is_elite { 0 } else { usize::MAX });
            self.offers.push(Offer { member: child.clone(), birth });
        }
    }
}
