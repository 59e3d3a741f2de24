//! Crossover by an exchange of routes (Nagata and Kobayashi 2010).

use super::fleet::Fleet;
use crate::kernel::random::{Random, Stream};

/// The child has some neighbouring routes of the mate's in place of the parent's most similar ones, and the parent's
/// other routes without those customers. The customers that this leaves out are on no route.
pub fn exchange(fleet: &Fleet, mut routes: Vec<Vec<u32>>, mate: Vec<Vec<u32>>, random: &mut Stream) -> Vec<Vec<u32>> {
    let (used, mut vehicles) = (mate.iter().filter(|route| !route.is_empty()).count(), vec![0; fleet.is_depot.len()]);
    let mut is_given = vec![false; vehicles.len()];
    mate.iter().enumerate().for_each(|(vehicle, route)| route.iter().for_each(|&it| vehicles[it as usize] = vehicle));
    let centre = fleet.customers[random.below(fleet.customers.len())] as usize;
    if used == 1 {
        // Of a single route the child takes a stretch, at the place where the parent has the first of its customers.
        let stretch = &mate[vehicles[centre]][random.below(fleet.customers.len())..];
        let stretch = &stretch[..=random.below(stretch.len())];
        stretch[1..].iter().for_each(|&it| is_given[it as usize] = true);
        let replace = |it: &u32| if *it == stretch[0] { stretch.to_vec() } else { vec![*it] };
        return routes
            .iter()
            .map(|route| route.iter().filter(|&&it| !is_given[it as usize]).flat_map(replace).collect())
            .collect();
    }
    let (wanted, mut given) = (1 + random.below(used / 2), Vec::new());
    for vehicle in fleet.neighbours[centre].iter().map(|&it| vehicles[it as usize]) {
        if given.len() < wanted && !given.contains(&vehicle) {
            given.push(vehicle);
            mate[vehicle].iter().for_each(|&it| is_given[it as usize] = true);
        }
    }
    // The routes that lose the greatest share of their customers make room, and empty ones after those that lose half.
    let mut kept: Vec<(i64, u32)> = Vec::new();
    for (vehicle, route) in (0..).zip(&mut routes) {
        let before = route.len();
        route.retain(|&it| !is_given[it as usize]);
        let is_usable = before > 0 || given.contains(&(vehicle as usize));
        kept.push((
            (100 * route.len()).checked_div(before).unwrap_or(if is_usable { 50 } else { 101 }) as i64,
            vehicle,
        ));
    }
    kept.sort_unstable();
    let mut freed: Vec<usize> = kept[..given.len()].iter().map(|it| it.1 as usize).collect();
    // Vehicles may differ, so a route stays on its own where that is free.
    given.retain(|&vehicle| {
        let own = freed.iter().position(|&it| it == vehicle);
        own.inspect(|&place| routes[freed.swap_remove(place)].clone_from(&mate[vehicle])).is_none()
    });
    given.into_iter().zip(freed).for_each(|(vehicle, free)| routes[free].clone_from(&mate[vehicle]));
    routes
}
