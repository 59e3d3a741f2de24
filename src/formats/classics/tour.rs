//! The shortest round trip through places.

use super::model::{Model, list, named_table};
use crate::formats::error::{Fault, Result};
use crate::model::{Itinerary, ModelError, Value, limits};

/// Places, and how far each is from each.
pub(super) struct Map {
    pub names: Vec<String>,
    /// Where they are drawn, if the file says.
    pub points: Option<Vec<[Value; 2]>>,
    /// Without these, a distance is the straight line between two points, rounded.
    pub distances: Option<Vec<Vec<Value>>>,
}

/// Refuses too many places before their distances are computed.
pub(super) fn check_size(places: usize) -> Result<()> {
    if places < 2 {
        return Err(Fault::syntax("a round trip needs two places or more"));
    }
    Ok(ModelError::check_limit("places", places as u64, limits::PLACES as u64)?)
}

/// The distance from each place to each other one.
pub(super) fn each_pair(places: usize, distance: impl Fn(usize, usize) -> Value) -> Vec<Vec<Value>> {
    let row = |from| (0..places).map(|to| if from == to { 0 } else { distance(from, to) }).collect();
    (0..places).map(row).collect()
}

impl Map {
    /// The tables `places` and `distance`.
    pub fn tables(&self) -> String {
        let mut text = String::new();
        if let Some(points) = &self.points {
            text += &format!("let places = {}\n", named_table(points.iter().map(list).zip(&self.names)));
        }
        text + &match &self.distances {
            Some(rows) => format!("let distance = {}\n", named_table(rows.iter().map(list).zip(&self.names))),
            None => "let distance = [[sqrt((x - u)^2 + (y - v)^2) for (u, v) in places] for (x, y) in places]\n".into(),
        }
    }
}

pub(super) fn model(map: Map) -> Model {
    let (count, tables) = (map.names.len(), map.tables());
    let text = format!(
        "# The shortest round trip. Places are counted from 0, and next[i] follows place i.
let n = {count}
{tables}
var next[n] in 0..n-1
circuit(next)
minimize sum(distance[i][next[i]] for i in 0..n-1)
"
    );
    let itinerary = Some(Itinerary::new(map.names, None));
    Model { text, summary: format!("a round trip through {count} places"), itinerary, ..Model::default() }
}
