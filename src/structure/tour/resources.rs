//! A tour with limits as routes between depots, each of which carries loads and keeps time windows.

use super::Tour;
pub use super::limits::Limits as Clock;
use super::limits::Limits;
use crate::model::Value;
use crate::structure::{FAR, Partial};

pub struct Resources {
    /// The places at which nothing is carried through, in their order on the tour. A route leads from each to the next.
    pub depots: Vec<usize>,
    pub loads: Vec<Load>,
    /// The quantities for which the order within a route matters.
    pub clocks: Vec<Clock>,
}

/// A quantity of which only a route's total matters.
pub struct Load {
    /// By place.
    pub demands: Vec<Value>,
    /// By route.
    pub capacities: Vec<Value>,
}

impl Resources {
    pub(super) fn of(tour: &Tour, limits: Vec<Limits>) -> Option<Self> {
        limits.first()?;
        let (mut depots, customers): (Vec<usize>, Vec<usize>) =
            (0..tour.places()).partition(|&place| limits.iter().all(|it| !it.is_carried[place]));
        if depots.is_empty() || customers.len() < 3 {
            return None;
        }
        let (slots, mut partial) = (tour.slots(), Partial::new(&tour.formulas));
        let mut is_allowed = |from: usize, to: usize| from != to && tour.cost(&slots, &mut partial, from, to).is_some();
        depots = in_order(&depots, tour.places(), &mut is_allowed);
        let mut resources = Self { depots, loads: Vec::new(), clocks: Vec::new() };
        for limits in limits {
            match as_load(&limits, &resources.depots, &customers, &mut is_allowed) {
                Some(load) if load.capacities.iter().all(|&it| it >= load.demands.iter().sum()) => {}
                Some(load) => resources.loads.push(load),
                None => resources.clocks.push(limits),
            }
        }
        (resources.loads.len() + resources.clocks.len() > 0).then_some(resources)
    }
}

/// A depot from which only one arc is allowed, as from a vehicle's end to the next one's start, stays before its head.
fn in_order(depots: &[usize], places: usize, is_allowed: &mut impl FnMut(usize, usize) -> bool) -> Vec<usize> {
    let (mut forced, mut is_placed, mut order) = (vec![None; places], vec![false; places], Vec::new());
    for &depot in depots {
        let mut heads = (0..places).filter(|&to| is_allowed(depot, to));
        forced[depot] = heads.next().filter(|head| depots.contains(head) && heads.next().is_none());
    }
    let firsts = depots.iter().filter(|&&depot| !forced.contains(&Some(depot)));
    for &first in firsts.chain(depots) {
        let mut next = Some(first);
        while let Some(depot) = next.filter(|&depot| !is_placed[depot]) {
            (is_placed[depot], next) = (true, forced[depot]);
            order.push(depot);
        }
    }
    order
}

/// A quantity is a load if each step is a part on leaving plus a part on arriving, and only a route's ends limit it.
fn as_load(
    Limits { steps, windows, .. }: &Limits,
    depots: &[usize],
    customers: &[usize],
    is_allowed: &mut impl FnMut(usize, usize) -> bool,
) -> Option<Load> {
    let &[a, b, c, ..] = customers else { return None };
    let (mut arriving, mut leaving) = (vec![0; steps.size], vec![0; steps.size]);
    customers.iter().for_each(|&it| arriving[it] = steps[a][it]);
    arriving[a] = steps[b][a] - steps[b][c] + steps[a][c];
    customers.iter().filter(|&&it| it != a).for_each(|&it| leaving[it] = steps[it][a] - arriving[a]);
    let demands: Vec<Value> = arriving.iter().zip(&leaving).map(|(a, b)| a + b).collect();
    let is_split =
        |from: usize| customers.iter().all(|&to| to == from || steps[from][to] == leaving[from] + arriving[to]);
    if !customers.iter().all(|&it| demands[it] >= 0 && is_split(it)) {
        return None;
    }
    // `FAR` where no customer is allowed next to the depot.
    let common =
        |amounts: Vec<Value>| amounts.iter().all(|it| *it == amounts[0]).then(|| *amounts.first().unwrap_or(&FAR));
    let mut capacities = Vec::new();
    for (route, &start) in depots.iter().enumerate() {
        let end = depots[(route + 1) % depots.len()];
        let before =
            |&it: &usize| arriving[it] - (windows[start].earliest + steps[start][it]).max(windows[it].earliest);
        let after = |&it: &usize| (windows[end].latest - steps[it][end]).min(windows[it].latest) + leaving[it];
        let spare = common(customers.iter().filter(|&&it| is_allowed(start, it)).map(before).collect())?;
        let limit = common(customers.iter().filter(|&&it| is_allowed(it, end)).map(after).collect())?;
        capacities.push(spare + limit);
    }
    Some(Load { demands, capacities })
}
