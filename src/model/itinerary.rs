//! A tour or routes in the terms of the file that they came from.

use super::{Gene, Problem, Value, VarId};

/// The names of a circuit's places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Itinerary {
    pub names: Vec<String>,
    /// By place: the variable that gives its neighbour.
    pub variables: Vec<VarId>,
    /// The value that means the first place.
    pub start: Value,
    /// For routes: how many of the first places are copies of the depot. The neighbours are then predecessors.
    pub vehicles: Option<usize>,
}

impl Itinerary {
    /// For a problem whose first variables give the neighbours, from 0.
    pub fn new(names: Vec<String>, vehicles: Option<usize>) -> Self {
        Self { variables: (0..names.len()).collect(), names, start: 0, vehicles }
    }
}

impl Problem {
    /// For a solution of a round trip through named places: its places in order, from the file's first.
    pub fn tour(&self, genes: &[Gene]) -> Option<Vec<String>> {
        let itinerary @ Itinerary { names, vehicles: None, .. } = self.itinerary.as_ref()? else { return None };
        Some(self.circuit(genes, itinerary).map(|place| names[place].clone()).collect())
    }

    /// For a solution of a file of routes: the customers of each vehicle that leaves the depot, in order.
    pub fn routes(&self, genes: &[Gene]) -> Option<Vec<Vec<String>>> {
        let itinerary @ Itinerary { names, vehicles: Some(vehicles), .. } = self.itinerary.as_ref()? else {
            return None;
        };
        let mut stops = Vec::from_iter(self.circuit(genes, itinerary));
        stops.reverse();
        let routes = stops.split(|stop| stop < vehicles).filter(|route| !route.is_empty());
        Some(routes.map(|route| route.iter().map(|&stop| names[stop].clone()).collect()).collect())
    }

    fn circuit(&self, genes: &[Gene], Itinerary { variables, start, .. }: &Itinerary) -> impl Iterator<Item = usize> {
        let next = |id: VarId| usize::try_from(self.variables[id].domain.value(genes[id]) - *start).ok();
        std::iter::successors(Some(0), move |&place| next(variables[place]).filter(|&next| next < variables.len()))
            .take(variables.len())
    }
}
