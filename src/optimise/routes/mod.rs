//! Routes between depots, within limits on loads and times: an exchange of routes, and ruin and recreate under annealing.

mod exchange;
mod fleet;
mod route;
mod ruin;
#[cfg(test)]
mod tests;

use super::context::Context;
use super::representation::{Member, Representation, Survival, Tuning};
use super::{Defaults, Kind, Master};
use crate::genetic::{FoundBy, Individual, Rank};
use crate::kernel::Work;
use crate::model::Gene;
use fleet::Fleet;
use ruin::Routing;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    name: "routes",
    needs: "a tour along which a load or a time accumulates within limits",
    fits: |structure| structure.tour.as_ref().is_some_and(|tour| tour.resources.is_some()),
    defaults: |_, crosses| Defaults {
        population: if crosses { 6 } else { 2 },
        mutation_rate: 0.1,
        modification_share: 0.0,
    },
    start: Some(|structure, setup| {
        let fleet = Arc::new(Fleet::new(structure.tour.clone()?)?);
        Master::start(setup, || Routes::new(fleet.clone()))
    }),
    as_order: super::tour::KIND.as_order,
};

/// A child's annealing makes so many steps for each customer, in the first epoch.
const STEPS_PER_CUSTOMER: f64 = 20.0;
/// In the fleet's units: an annealing's first temperature early in an epoch and late in it, and its last.
const EARLY_TEMPERATURE: f64 = 0.3;
const LATE_TEMPERATURE: f64 = 0.15;
const LAST_TEMPERATURE: f64 = 0.03;
/// A penalty is multiplied by the first after a step with excess of its kind, and by the second after one without.
const PENALTY_CHANGES: (f64, f64) = (1.003, 0.999);
/// It stays within these multiples of the fleet's unit of cost.
const PENALTIES: (f64, f64) = (1e-6, 1e4);
/// A mutation is so many ruins whose result is kept whatever it costs.
const MUTATION_RUINS: usize = 3;

/// The routes as one tour, from the first depot on.
type Order = Vec<u32>;

pub struct Routes {
    fleet: Arc<Fleet>,
    routing: Routing,
    child: Option<Member<Order>>,
    /// The rank that the search stands at.
    present: Rank,
    steps: usize,
    temperature: f64,
    cooling: f64,
}

impl Routes {
    fn new(fleet: Arc<Fleet>) -> Self {
        Self {
            routing: Routing::new(fleet.clone()),
            fleet,
            child: None,
            present: Rank::default(),
            steps: 0,
            temperature: 0.0,
            cooling: 1.0,
        }
    }

    /// Each vehicle's customers.
    fn routes(&self, order: &[u32]) -> Vec<Vec<u32>> {
        let depots = &self.fleet.resources().depots;
        let (mut routes, mut vehicle) = (vec![Vec::new(); depots.len()], 0);
        let first = order.iter().position(|&it| it as usize == depots[0]).unwrap_or(0);
        for &place in order[first..].iter().chain(&order[..first]) {
            match depots.iter().position(|&it| it == place as usize) {
                Some(next) => vehicle = next,
                None => routes[vehicle].push(place),
            }
        }
        routes
    }

    /// Puts back the customers that are on no route, and prepares the annealing.
    fn begin(&mut self, by: FoundBy, context: &mut Context) {
        self.routing.recreate(f64::INFINITY, &mut context.random);
        self.routing.keep();
        self.present = self.judge(by, context);
        self.child = Some(Member::new(self.routing.order(), self.present, by));
        self.steps = (STEPS_PER_CUSTOMER * context.stage.effort.sqrt() * self.fleet.customers.len() as f64) as usize;
        let first = EARLY_TEMPERATURE + (LATE_TEMPERATURE - EARLY_TEMPERATURE) * context.stage.progress;
        (self.temperature, self.cooling) =
            (first * self.fleet.unit, libm::pow(LAST_TEMPERATURE / first, 1.0 / self.steps as f64));
        context.spend(by, std::mem::take(&mut self.routing.work));
    }

    fn judge(&self, by: FoundBy, context: &mut Context) -> Rank {
        let own = self.fleet.rank(self.routing.length, self.routing.excess.iter().sum());
        context.judge(own, by, |work| self.fleet.tour.genes(&self.routing.order(), work))
    }

    fn step(&mut self, context: &mut Context) {
        let (tolerance, is_exact, present) =
            (context.tolerance(self.temperature), context.stage.is_exact, self.present);
        let limit = self.routing.penalised() + tolerance;
        // Where the plain score knows more, it is asked about every move that might mend something or lower the objective.
        let asks = !is_exact
            && (present.cost > 0 && self.routing.excess == [0; 2] || present.cost == 0 && !self.fleet.is_priced);
        self.routing.ruin(&mut context.random);
        let is_whole = self.routing.recreate(if asks { f64::INFINITY } else { limit }, &mut context.random);
        let is_liked = self.routing.penalised() <= limit;
        let next =
            (is_whole && (is_liked || self.routing.excess == [0; 2])).then(|| self.judge(FoundBy::Annealing, context));
        let is_accepted = |next: &Rank| match (present.cost, next.cost) {
            _ if is_exact || self.routing.excess != [0; 2] && present.cost > 0 => is_liked,
            (0, 0) => next.loss.saturating_sub(present.loss) as f64 <= tolerance,
            (before, after) => after < before || after == before && is_liked,
        };
        match next.filter(is_accepted) {
            Some(next) => {
                self.routing.keep();
                self.present = next;
            }
            None => self.routing.undo(),
        }
        if let Some(child) = self.child.as_mut().filter(|child| self.present < child.rank) {
            *child = Member::new(self.routing.order(), self.present, FoundBy::Annealing);
            self.routing.work += 2 * child.genotype.len() as Work;
        }
        for (penalty, excess) in self.routing.penalties.iter_mut().zip(self.routing.excess) {
            let change = if excess > 0 { PENALTY_CHANGES.0 } else { PENALTY_CHANGES.1 };
            *penalty = (*penalty * change).clamp(PENALTIES.0 * self.fleet.unit, PENALTIES.1 * self.fleet.unit);
        }
    }
}

impl Representation for Routes {
    type Genotype = Order;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Nearest(0.4), founders: 1.0, children_per_member: 30.0, patience: 0.1 }
    }

    fn construct(&mut self, context: &mut Context) {
        self.routing.load(&vec![Vec::new(); self.routing.routes.len()]);
        self.begin(FoundBy::Initial, context);
    }

    fn copy(&mut self, parent: &Member<Order>, context: &mut Context) {
        self.routing.load(&self.routes(&parent.genotype));
        self.begin(parent.found_by, context);
    }

    fn cross(&mut self, parents: &[&Member<Order>], context: &mut Context) {
        let [own, mate] = [0, 1].map(|parent| self.routes(&parents[parent].genotype));
        self.routing.load(&exchange::exchange(&self.fleet, own, mate, &mut context.random));
        self.begin(FoundBy::Crossover, context);
    }

    fn mutate(&mut self, context: &mut Context) {
        for _ in 0..MUTATION_RUINS {
            self.routing.ruin(&mut context.random);
            self.begin(FoundBy::Mutation, context);
        }
    }

    fn improve(&mut self, context: &mut Context) -> bool {
        while self.steps > 0 && context.work_left() > 0 {
            self.step(context);
            (self.steps, self.temperature) = (self.steps - 1, self.temperature * self.cooling);
            context.spend(FoundBy::Annealing, std::mem::take(&mut self.routing.work) + 200);
        }
        self.steps == 0
    }

    fn child(&self) -> Option<&Member<Order>> {
        self.child.as_ref()
    }

    /// All depots count as one place, and an arc as the same in both directions unless there are clocks.
    fn distance(&self, one: &Order, other: &Order) -> f64 {
        let (is_depot, is_directed) = (&self.fleet.is_depot, !self.fleet.resources().clocks.is_empty());
        let links = |order: &Order| {
            let named = |place: usize| Some(order[place % order.len()]).filter(|&it| !is_depot[it as usize]);
            let mut links = vec![[None; 2]; order.len()];
            (0..order.len())
                .for_each(|place| links[order[place] as usize] = [named(place + order.len() - 1), named(place + 1)]);
            links
        };
        let (own, others) = (links(one), links(other));
        let shared = self.fleet.customers.iter().map(|&it| {
            let ([a, b], [c, d]) = (own[it as usize], others[it as usize]);
            (u32::from(a == c) + u32::from(b == d)).max(if is_directed {
                0
            } else {
                u32::from(a == d) + u32::from(b == c)
            })
        });
        1.0 - f64::from(shared.sum::<u32>()) / (2 * self.fleet.customers.len()) as f64
    }

    fn genes(&self, order: &Order, work: &mut Work) -> Vec<Gene> {
        self.fleet.tour.genes(order, work)
    }

    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Order>> {
        self.routing.load(&self.routes(&self.fleet.tour.order(&individual.genes)?));
        self.begin(individual.found_by, context);
        self.child.take()
    }
}
