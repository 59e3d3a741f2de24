//! Vehicles of one capacity that serve customers from a depot, as one circuit with a copy of the depot for each vehicle.

use super::model::{Model, list};
use super::tour::{self, Map};
use crate::formats::error::Result;
use crate::model::{Itinerary, Value};

/// The shortest routes often take a few more vehicles than the fewest: one more, and one for each ten.
const VEHICLES_PER_SPARE: usize = 10;

pub(super) struct Fleet {
    pub depot: usize,
    pub demands: Vec<Value>,
    pub capacity: Value,
    /// If the file limits them.
    pub vehicles: Option<usize>,
}

/// Enough vehicles to carry everything: as many as first fit needs when it takes the largest demands first, and spares.
fn enough_vehicles(mut demands: Vec<Value>, capacity: Value) -> usize {
    demands.sort_unstable();
    let mut loads: Vec<Value> = Vec::new();
    for &demand in demands.iter().rev() {
        match loads.iter_mut().find(|load| **load + demand <= capacity) {
            Some(load) => *load += demand,
            None => loads.push(demand),
        }
    }
    loads.len() + loads.len().div_ceil(VEHICLES_PER_SPARE) + 1
}

pub(super) fn model(map: Map, Fleet { depot, demands, capacity, vehicles: stated }: Fleet) -> Result<Model> {
    let customers = Vec::from_iter((0..demands.len()).filter(|&place| place != depot));
    let enough = || enough_vehicles(customers.iter().map(|&place| demands[place]).collect(), capacity);
    let vehicles = stated.unwrap_or_else(enough).min(customers.len());
    let stops = [vec![depot; vehicles], customers.clone()].concat();
    tour::check_size(stops.len())?;
    let between = |rows: Vec<Vec<Value>>| tour::each_pair(stops.len(), |to, from| rows[stops[from]][stops[to]]);
    let map = Map {
        names: stops.iter().map(|&place| map.names[place].clone()).collect(),
        points: map.points.map(|points| stops.iter().map(|&place| points[place]).collect()),
        distances: map.distances.map(between),
    };
    let demand = list(stops.iter().map(|&place| if place == depot { 0 } else { demands[place] }));
    let (count, tables) = (stops.len(), map.tables());
    let text = format!(
        "# The shortest routes from a depot. The first places are copies of the depot, one for each vehicle.
# previous[i] comes before place i, and distance[i][j] is the way to i from j.
let n = {count}
let vehicles = {vehicles}
let capacity = {capacity}
let demand = {demand}
{tables}
var previous[n] in 0..n-1
var load[n] in 0..capacity
circuit(previous)
for i in 0..vehicles-1: load[i] = 0
for i in vehicles..n-1: load[i] = load[previous[i]] + demand[i]
minimize sum(distance[i][previous[i]] for i in 0..n-1)
"
    );
    let is_limited = stated.is_none() && vehicles < customers.len();
    let notice = is_limited.then(|| format!("The file sets no number of vehicles, so up to {vehicles} are used."));
    let itinerary = Some(Itinerary::new(map.names, Some(vehicles)));
    Ok(Model { text, notices: notice.into_iter().collect(), itinerary, ..Model::default() })
}
