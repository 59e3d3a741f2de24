//! One vehicle's stops, with what an insertion needs to be scored in constant time.
//!
//! A vehicle that comes too late travels back in time, and the sum of that time warp is its excess (Nagata and others 2010).

use super::fleet::Fleet;
use crate::model::Value;
use crate::structure::FAR;
use crate::structure::tour::Clock;

/// A clock at a stop: when the segment up to it is there, and by when the segment from it on must be; each with its warp.
#[derive(Clone, Copy, Default)]
struct Stamp {
    arrival: (Value, Value),
    latest: (Value, Value),
}

#[derive(Clone, Default)]
pub struct Route {
    /// From its depot to the next.
    pub stops: Vec<u32>,
    /// The cost of each arc, and of all.
    pub legs: Vec<Value>,
    pub length: Value,
    /// By load: what is left of the capacity.
    pub room: Vec<Value>,
    /// By clock and stop.
    stamps: Vec<Stamp>,
    /// Over all loads, and over all clocks.
    pub excess: [Value; 2],
}

/// The time at a stop after coming from the last, and the warp so far.
#[inline(always)]
fn arrive(
    clock: &Clock,
    (time, warp): (Value, Value),
    from: u32,
    to: u32,
    latest: Value,
    waits: bool,
) -> (Value, Value) {
    let earliest = if waits { clock.windows[to as usize].earliest } else { -FAR };
    let time = (time + clock.steps[from as usize][to as usize]).max(earliest);
    (time.min(latest), warp + (time - latest).max(0))
}

impl Route {
    /// It has yet to be refreshed.
    pub fn between(start: u32, end: u32) -> Self {
        Self { stops: vec![start, end], ..Self::default() }
    }

    /// Computes everything from the stops. `vehicle` is the route's number.
    pub fn refresh(&mut self, fleet: &Fleet, vehicle: usize) {
        let (resources, stops, last) = (fleet.resources(), &self.stops, self.stops.len() - 1);
        self.legs.clear();
        self.legs.extend(stops.windows(2).map(|arc| fleet.arcs.costs[arc[0] as usize][arc[1] as usize]));
        // A lone depot has no arc to itself.
        self.length = if stops[0] == stops[1] {
            self.legs.fill(0);
            0
        } else {
            self.legs.iter().sum()
        };
        self.room.clear();
        for load in &resources.loads {
            self.room.push(
                load.capacities[vehicle] - stops[1..last].iter().map(|&it| load.demands[it as usize]).sum::<Value>(),
            );
        }
        self.excess = [self.room.iter().map(|room| (-room).max(0)).sum(), 0];
        self.stamps.resize(resources.clocks.len() * stops.len(), Stamp::default());
        for (clock, stamps) in resources.clocks.iter().zip(self.stamps.chunks_mut(stops.len())) {
            let window = |place: usize| clock.windows[stops[place] as usize];
            (stamps[0].arrival, stamps[last].latest) = ((window(0).earliest, 0), (window(last).latest, 0));
            for place in 1..=last {
                let before = stamps[place - 1].arrival;
                stamps[place].arrival =
                    arrive(clock, before, stops[place - 1], stops[place], window(place).latest, place < last);
            }
            for place in (1..last).rev() {
                let ((latest, warp), window) = (stamps[place + 1].latest, window(place));
                let latest =
                    (latest - clock.steps[stops[place] as usize][stops[place + 1] as usize]).min(window.latest);
                stamps[place].latest = (latest.max(window.earliest), warp + (window.earliest - latest).max(0));
            }
            self.excess[1] += stamps[last].arrival.1;
        }
    }

    /// The first leg from this one on where a customer's detour is below the limit, given its costs from and to each place.
    #[inline(always)]
    pub fn cheaper_leg(&self, first: usize, from: &[Value], to: &[Value], limit: Value) -> Option<(usize, Value)> {
        let arcs = self.stops[first..].iter().zip(&self.stops[first + 1..]).zip(&self.legs[first..]);
        let detours = arcs.map(|((&tail, &head), cost)| from[tail as usize] + to[head as usize] - cost);
        (first..).zip(detours).find(|it| it.1 < limit)
    }

    /// What the loads' excess grows by with this customer.
    #[inline(always)]
    pub fn overload(&self, fleet: &Fleet, customer: u32) -> Value {
        let loads = fleet.resources().loads.iter().zip(&self.room);
        loads.map(|(load, &room)| (load.demands[customer as usize] - room.max(0)).max(0)).sum()
    }

    /// What the clocks' excess grows by with this customer on the leg.
    #[inline(always)]
    pub fn delay(&self, fleet: &Fleet, customer: u32, leg: usize) -> Value {
        let (stops, mut warp) = (&self.stops, -self.excess[1]);
        for (clock, stamps) in fleet.resources().clocks.iter().zip(self.stamps.chunks(stops.len())) {
            let (latest, later_warp) = stamps[leg + 1].latest;
            let there =
                arrive(clock, stamps[leg].arrival, stops[leg], customer, clock.windows[customer as usize].latest, true);
            warp += arrive(clock, there, customer, stops[leg + 1], latest, leg + 2 < stops.len()).1 + later_warp;
        }
        warp
    }
}
