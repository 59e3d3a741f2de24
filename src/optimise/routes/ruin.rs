//! Ruin and recreate by strings (Christiaens and Vanden Berghe 2020): take strings of customers out of neighbouring
//! routes, and put each customer back where it costs least.

use super::fleet::Fleet;
use super::route::Route;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::Value;
use std::sync::Arc;

/// The mean number of customers that a ruin removes, and the most in one string.
const MEAN_REMOVED: f64 = 10.0;
const LONGEST_STRING: usize = 10;
/// The chance that a string spares some customers in its middle, and that it spares one more, each time.
const SPLIT_CHANCES: (f64, f64) = (0.5, 0.9);
/// The chance that an insertion overlooks a place, which varies the result.
const BLINK_CHANCE: f64 = 0.01;
/// At first a usual demand too much costs so many of the fleet's units, and a unit of time too late so much.
const FIRST_PENALTIES: [f64; 2] = [30.0, 10.0];
/// So that no sum of penalties overflows.
const GREATEST_PENALTY: Value = 1 << 60;
const OUTSIDE: u32 = u32::MAX;

pub struct Routing {
    fleet: Arc<Fleet>,
    pub routes: Vec<Route>,
    /// By customer.
    pub vehicles: Vec<u32>,
    pub length: Value,
    /// Of loads and of clocks, and what a unit of each costs.
    pub excess: [Value; 2],
    pub penalties: [f64; 2],
    removed: Vec<u32>,
    /// The routes that have changed, each with its number of earlier stops; and those stops.
    changed: Vec<(usize, usize)>,
    earlier: Vec<u32>,
    keys: Vec<(Value, u32)>,
    overloads: Vec<(Value, usize)>,
    pub work: Work,
}

impl Routing {
    pub fn new(fleet: Arc<Fleet>) -> Self {
        let (resources, customers) = (fleet.resources(), fleet.customers.len() as f64);
        let depots = &resources.depots;
        let demand = resources.loads.iter().flat_map(|load| &load.demands).sum::<Value>() as f64 / customers;
        Self {
            routes: (0..depots.len())
                .map(|it| Route::between(depots[it] as u32, depots[(it + 1) % depots.len()] as u32))
                .collect(),
            vehicles: vec![OUTSIDE; fleet.is_depot.len()],
            length: 0,
            excess: [0; 2],
            penalties: [FIRST_PENALTIES[0] * fleet.unit / demand.max(1.0), FIRST_PENALTIES[1]],
            removed: Vec::new(),
            changed: Vec::new(),
            earlier: Vec::new(),
            keys: Vec::new(),
            overloads: Vec::new(),
            work: 0,
            fleet,
        }
    }

    /// Takes each vehicle's customers. Those that are on no route wait to be put back.
    pub fn load(&mut self, routes: &[Vec<u32>]) {
        let fleet = self.fleet.clone();
        self.vehicles.fill(OUTSIDE);
        for (vehicle, customers) in routes.iter().enumerate() {
            let stops = &mut self.routes[vehicle].stops;
            stops.splice(1..stops.len() - 1, customers.iter().copied());
            self.refresh(vehicle);
        }
        self.removed = fleet.customers.iter().copied().filter(|&it| self.vehicles[it as usize] == OUTSIDE).collect();
        self.keep();
    }

    /// All routes as one tour.
    pub fn order(&self) -> Vec<u32> {
        self.routes.iter().flat_map(|route| &route.stops[..route.stops.len() - 1]).copied().collect()
    }

    pub fn penalised(&self) -> f64 {
        self.length as f64 + self.penalties[0] * self.excess[0] as f64 + self.penalties[1] * self.excess[1] as f64
    }

    fn refresh(&mut self, vehicle: usize) {
        let route = &mut self.routes[vehicle];
        let (length, excess) = (route.length, route.excess);
        route.refresh(&self.fleet, vehicle);
        route.stops.iter().for_each(|&stop| self.vehicles[stop as usize] = vehicle as u32);
        self.length += route.length - length;
        self.excess = [0, 1].map(|kind| self.excess[kind] + route.excess[kind] - excess[kind]);
        self.work += 30 + (route.stops.len() * (4 + 10 * self.fleet.resources().clocks.len())) as Work;
    }

    /// False if the route was saved already.
    fn save(&mut self, vehicle: usize) -> bool {
        let is_new = self.changed.iter().all(|it| it.0 != vehicle);
        if is_new {
            self.changed.push((vehicle, self.routes[vehicle].stops.len()));
            self.earlier.extend(&self.routes[vehicle].stops);
        }
        is_new
    }

    pub fn keep(&mut self) {
        self.changed.clear();
        self.earlier.clear();
    }

    pub fn undo(&mut self) {
        while let Some((vehicle, stops)) = self.changed.pop() {
            self.routes[vehicle].stops.clear();
            self.routes[vehicle].stops.extend(self.earlier.drain(self.earlier.len() - stops..));
            self.refresh(vehicle);
        }
    }

    pub fn ruin(&mut self, random: &mut Stream) {
        let fleet = self.fleet.clone();
        let used = self.routes.iter().filter(|route| route.stops.len() > 2).count();
        let longest = LONGEST_STRING.min(fleet.customers.len() / used);
        let mut strings = 1 + (random.fraction() * (4.0 * MEAN_REMOVED / (1 + longest) as f64 - 1.0)) as usize;
        for &customer in &fleet.neighbours[fleet.customers[random.below(fleet.customers.len())] as usize] {
            let vehicle = self.vehicles[customer as usize] as usize;
            // With few routes, several strings come from the same.
            if vehicle != OUTSIDE as usize && (self.save(vehicle) || self.changed.len() == used) {
                self.remove_string(vehicle, customer, longest, random);
                strings -= 1;
            }
            if strings == 0 {
                break;
            }
        }
    }

    fn remove_string(&mut self, vehicle: usize, customer: u32, longest: usize, random: &mut Stream) {
        let stops = &mut self.routes[vehicle].stops;
        let (count, place) =
            (stops.len() - 2, stops.iter().position(|&it| it == customer).expect("it is on this route"));
        let (taken, mut spared) = (1 + random.below(longest.min(count)), 0);
        while taken > 1
            && taken + spared < count
            && random.chance(if spared == 0 { SPLIT_CHANCES.0 } else { SPLIT_CHANCES.1 })
        {
            spared += 1;
        }
        let span = taken + spared;
        let (low, high) = ((place + 1).saturating_sub(span).max(1), place.min(count + 1 - span));
        let first = low + random.below(high - low + 1);
        let gap = first + if spared > 0 { 1 + random.below(taken - 1) } else { 0 };
        for range in [gap + spared..first + span, first..gap] {
            stops[range.clone()].iter().for_each(|&it| self.vehicles[it as usize] = OUTSIDE);
            self.removed.extend(stops.drain(range));
        }
        self.refresh(vehicle);
    }

    /// Puts the customers back in a random order, or the greatest demands first, or by their distance from a depot.
    /// It gives up as soon as the penalised length passes `limit`, and must then be undone.
    pub fn recreate(&mut self, limit: f64, random: &mut Stream) -> bool {
        let fleet = self.fleet.clone();
        let (resources, rule) = (fleet.resources(), random.below(11));
        let from_depot = &fleet.arcs.costs[resources.depots[0]];
        let keys = self.removed.drain(..).map(|it| match (rule, resources.loads.first(), resources.clocks.first()) {
            (0..4, Some(load), _) => (-load.demands[it as usize], it),
            (0..4, _, Some(clock)) => (clock.windows[it as usize].latest - clock.windows[it as usize].earliest, it),
            (4..6, ..) => (-from_depot[it as usize], it),
            (6, ..) => (from_depot[it as usize], it),
            _ => (random.below(1 << 30) as Value, it),
        });
        self.keys.clear();
        self.keys.extend(keys);
        self.keys.sort_unstable();
        (0..self.keys.len()).all(|place| {
            self.insert(self.keys[place].1, random);
            // A barred arc may yet be split by an insertion.
            self.penalised() <= limit || self.length >= fleet.arcs.barred && place + 1 < self.keys.len()
        })
    }

    fn insert(&mut self, customer: u32, random: &mut Stream) {
        let fleet = &*self.fleet;
        let (from, to) = (&fleet.into[customer as usize], &fleet.arcs.costs[customer as usize]);
        let penalty =
            |kind: usize, excess: Value| ((self.penalties[kind] * excess as f64) as Value).min(GREATEST_PENALTY);
        let (mut best, mut work, has_clocks) = ((Value::MAX, 0, 0), 0, !fleet.resources().clocks.is_empty());
        let mut search = |vehicle: usize, base: Value| {
            let (route, mut leg) = (&self.routes[vehicle], 0);
            work += 4 * route.legs.len() as Work * Work::from(base < best.0);
            while base < best.0
                && let Some((cheaper, detour)) = route.cheaper_leg(leg, from, to, best.0 - base)
            {
                let delay = if has_clocks { penalty(1, route.delay(fleet, customer, cheaper)) } else { 0 };
                if base + detour + delay < best.0 && (best.0 == Value::MAX || !random.chance(BLINK_CHANCE)) {
                    best = (base + detour + delay, vehicle, cheaper);
                }
                (leg, work) = (cheaper + 1, work + 25);
            }
        };
        // The routes with room come first, so that the penalty alone rules out most others.
        self.overloads.clear();
        for (vehicle, route) in self.routes.iter().enumerate() {
            match route.overload(fleet, customer) {
                0 => search(vehicle, 0),
                overload => self.overloads.push((overload, vehicle)),
            }
        }
        self.overloads.iter().for_each(|&(overload, vehicle)| search(vehicle, penalty(0, overload)));
        self.work += 200 + work + 18 * self.routes.len() as Work;
        self.save(best.1);
        self.routes[best.1].stops.insert(best.2 + 1, customer);
        self.refresh(best.1);
    }
}
