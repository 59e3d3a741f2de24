//! Tours as sets of edges: edge assembly crossover, and 2-opt and or-opt on neighbour lists.

mod alternating;
mod assembly;
mod descent;
mod map;

use super::context::Context;
use super::representation::{Member, Representation, Survival, Tuning};
use super::{AsOrder, Defaults, Kind, Master};
use crate::genetic::orders::TourCoding;
use crate::genetic::{FoundBy, Individual, Mutation, Rank};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Gene, Value};
use crate::structure::Structure;
use assembly::Assembly;
use descent::Descent;
use map::Map;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    name: "tour",
    needs: "a circuit or a permutation whose objective adds up arcs",
    fits: |structure| structure.tour.is_some(),
    defaults: |_, crosses| Defaults {
        population: if crosses { 50 } else { 2 },
        mutation_rate: 0.02,
        modification_share: 0.0,
    },
    start: Some(|structure, setup| {
        let map = Arc::new(Map::new(structure.tour.clone()?)?);
        Master::start(setup, || Tours::new(map.clone()))
    }),
    as_order: Some(AsOrder {
        crossover: "psc",
        mutation: Mutation::Inversion,
        code: |problem, is_parental| Some((Arc::new(TourCoding::new(Structure::of(problem).tour?, is_parental)), None)),
    }),
};

/// Two parents have so many children, of which the best is kept.
const BROOD: usize = 20;
/// The kicks of one mutation, each with its descent.
const KICKS: usize = 20;
/// The elite, and a child without crossover, goes on for one kick for each place.
const LONG_KICKS_PER_PLACE: usize = 1;

#[derive(Clone)]
pub struct Cycle {
    order: Vec<u32>,
    /// By place: the one before it and the one after it.
    links: Vec<[u32; 2]>,
    length: Value,
}

impl Cycle {
    fn new(order: Vec<u32>, length: Value) -> Self {
        let (mut links, mut last) = (vec![[0; 2]; order.len()], order[order.len() - 1]);
        for &place in &order {
            (links[last as usize][1], links[place as usize][0], last) = (place, last, place);
        }
        Self { order, links, length }
    }
}

pub struct Tours {
    map: Arc<Map>,
    descent: Descent,
    assembly: Assembly,
    child: Option<Member<Cycle>>,
    /// The kicks that the child is still to have.
    kicks: usize,
    is_copy: bool,
}

impl Tours {
    fn new(map: Arc<Map>) -> Self {
        Self {
            descent: Descent::new(map.clone()),
            assembly: Assembly::new(map.clone()),
            map,
            child: None,
            kicks: 0,
            is_copy: false,
        }
    }

    /// A kick and its descent. They stay, and this is the new rank, if the tour is no worse for them.
    /// Where they would break a constraint that the tour does not know, each move is put to the plain score.
    fn try_kick(&mut self, present: Rank, context: &mut Context) -> Option<Rank> {
        let (map, descent, is_exact) = (&*self.map, &mut self.descent, context.stage.is_exact);
        let start = descent.keep();
        let is_mending = present.cost > 0 && !is_exact;
        let places = descent.kick(is_mending && context.random.chance(0.5), &mut context.random);
        let (kicked, mut judge) =
            (descent.mark(), |order: &[u32], length| map.judge(order, length, FoundBy::Mutation, context));
        let mut next =
            is_mending.then(|| judge(&descent.order, descent.length)).filter(|next| next.cost < present.cost);
        let mut needs_care = next.is_some();
        if !needs_care {
            descent.descend(&places, |_, _| true);
            let is_shorter = descent.length < start.length || descent.length == start.length && is_exact;
            next = is_shorter.then(|| judge(&descent.order, descent.length));
            needs_care = !is_exact && next.is_some_and(|next| next.cost > present.cost);
        }
        if needs_care {
            descent.undo(kicked);
            let reached = next.insert(judge(&descent.order, descent.length));
            descent.descend(&places, |order, length| {
                let rank = judge(order, length);
                (rank.cost <= reached.cost).then(|| *reached = rank).is_some()
            });
        }
        let next = next.filter(|next| *next <= present);
        if next.is_none() {
            descent.undo(start);
        }
        next
    }

    /// Constraints that the tour does not know may hold in one direction only.
    fn member(&self, mut order: Vec<u32>, length: Value, by: FoundBy, context: &mut Context) -> Member<Cycle> {
        let mut rank = self.map.judge(&order, length, by, context);
        if rank.cost > 0 && self.map.is_symmetric && !context.stage.is_exact {
            let backwards: Vec<u32> = order.iter().rev().copied().collect();
            let other = self.map.judge(&backwards, length, by, context);
            if other < rank {
                (order, rank) = (backwards, other);
            }
        }
        context.spend(by, 3 * order.len() as Work);
        Member::new(Cycle::new(order, length), rank, by)
    }
}

impl Representation for Tours {
    type Genotype = Cycle;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Parent, founders: 1.0, children_per_member: 5.0, patience: 0.1 }
    }

    fn construct(&mut self, context: &mut Context) {
        let order = self.map.nearest_neighbour_tour(context);
        self.descent.load(&order);
        self.descent.descend_everywhere(&mut context.random);
        context.spend(FoundBy::Initial, std::mem::take(&mut self.descent.work));
        self.child = Some(self.member(self.descent.order.clone(), self.descent.length, FoundBy::Initial, context));
        let broken = self.child.as_ref().filter(|child| child.rank.cost > 0);
        broken.inspect(|child| self.descent.load(&child.genotype.order));
        self.kicks = broken.map_or(0, |_| LONG_KICKS_PER_PLACE * order.len());
    }

    fn copy(&mut self, parent: &Member<Cycle>, _: &mut Context) {
        (self.child, self.kicks, self.is_copy) = (Some(parent.clone()), 0, true);
    }

    fn take_up(&mut self, child: &Member<Cycle>, context: &mut Context) {
        self.descent.load(&child.genotype.order);
        self.descent.descend_everywhere(&mut context.random);
        context.spend(child.found_by, std::mem::take(&mut self.descent.work));
        let improved = self.member(self.descent.order.clone(), self.descent.length, child.found_by, context);
        self.copy(if improved.rank <= child.rank { &improved } else { child }, context);
    }

    fn cross(&mut self, parents: &[&Member<Cycle>], context: &mut Context) {
        let (parent, mut best) = (parents[0], None::<(Value, usize)>);
        (self.child, self.kicks, self.is_copy) = (None, 0, false);
        let brood = self.assembly.prepare(&parent.genotype, &parents[1].genotype, &mut context.random).min(BROOD);
        for number in 0..brood {
            let length = self.assembly.assemble(&parent.genotype, number);
            let may_win =
                parent.rank.cost > 0 || length < parent.genotype.length && best.is_none_or(|best| length < best.0);
            if !context.stage.is_exact && may_win {
                let child = self.member(self.assembly.order(), length, FoundBy::Crossover, context);
                if self.child.as_ref().is_none_or(|other| child.rank < other.rank) {
                    best = Some((length, number)).filter(|_| child.rank.cost == 0).or(best);
                    self.child = Some(child);
                }
            } else if context.stage.is_exact && best.is_none_or(|best| length < best.0) {
                best = Some((length, number));
            }
        }
        if let Some((_, number)) = best.filter(|_| self.child.is_none()) {
            let length = self.assembly.assemble(&parent.genotype, number);
            self.child = Some(self.member(self.assembly.order(), length, FoundBy::Crossover, context));
        }
        context.spend(FoundBy::Crossover, std::mem::take(&mut self.assembly.work));
    }

    fn mutate(&mut self, _: &mut Context) {
        if let Some(child) = &self.child {
            self.descent.load(&child.genotype.order);
            self.kicks = if self.is_copy { LONG_KICKS_PER_PLACE * self.descent.order.len() } else { KICKS };
        }
    }

    /// Iterated local search: a kick and its descent stay if the tour is no longer for them.
    fn improve(&mut self, context: &mut Context) -> bool {
        let Some(mut rank) = self.child.as_ref().map(|child| child.rank).filter(|_| self.kicks > 0) else {
            return true;
        };
        let mut has_moved = false;
        while self.kicks > 0 && context.work_left() > 0 {
            if let Some(next) = self.try_kick(rank, context) {
                // A founder that is mended needs no more kicks than a mutant.
                self.kicks = if rank.cost > 0 && next.cost == 0 { self.kicks.min(KICKS) } else { self.kicks };
                (rank, has_moved) = (next, true);
            }
            context.spend(FoundBy::Mutation, std::mem::take(&mut self.descent.work));
            self.kicks -= 1;
        }
        if let Some(child) = self.child.as_mut().filter(|child| has_moved && rank <= child.rank) {
            let found_by = if rank < child.rank { FoundBy::Mutation } else { child.found_by };
            *child = Member::new(Cycle::new(self.descent.order.clone(), self.descent.length), rank, found_by);
        }
        self.kicks == 0
    }

    fn child(&self) -> Option<&Member<Cycle>> {
        self.child.as_ref()
    }

    fn distance(&self, one: &Cycle, other: &Cycle) -> f64 {
        let is_shared =
            |(own, other): &(&[u32; 2], &[u32; 2])| own[1] == other[1] || self.map.is_symmetric && own[1] == other[0];
        1.0 - one.links.iter().zip(&other.links).filter(is_shared).count() as f64 / one.links.len() as f64
    }

    fn genes(&self, cycle: &Cycle, work: &mut Work) -> Vec<Gene> {
        self.map.tour.genes(&cycle.order, work)
    }

    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Cycle>> {
        let order = self.map.tour.order(&individual.genes)?;
        let length = self.map.length(&order);
        Some(self.member(order, length, individual.found_by, context))
    }
}

impl Map {
    fn judge(&self, order: &[u32], length: Value, by: FoundBy, context: &mut Context) -> Rank {
        context.judge(self.rank(length), by, |work| self.tour.genes(order, work))
    }
}
