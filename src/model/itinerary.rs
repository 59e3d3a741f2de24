//! A tour or routes in the terms of the file that they came from.

use super::{Gene, Problem};

/// The names of a circuit's places. The problem's first variables give each place's neighbour, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Itinerary {
    pub names: Vec<String>,
    /// For routes: how many of the first places are copies of the depot. The neighbours are then predecessors.
    pub vehicles: Option<usize>,
}

impl Problem {
    /// For a solution of the file of a round trip: its places in order, from the file's first.
    pub fn tour(&self, genes: &[Gene]) -> Option<Vec<String>> {
        let Itinerary { names, vehicles: None } = self.itinerary.as_ref()? else { return None };
        Some(self.circuit(genes, names.len()).map(|place| names[place].clone()).collect())
    }

    /// For a solution of a file of routes: the customers of each vehicle that leaves the depot, in order.
    pub fn routes(&self, genes: &[Gene]) -> Option<Vec<Vec<String>>> {
        let Itinerary { names, vehicles: Some(vehicles) } = self.itinerary.as_ref()? else { return None };
        let mut stops = Vec::from_iter(self.circuit(genes, names.len()));
        stops.reverse();
        let routes = stops.split(|stop| stop < vehicles).filter(|route| !route.is_empty());
        Some(routes.map(|route| route.iter().map(|&stop| names[stop].clone()).collect()).collect())
    }

    fn circuit(&self, genes: &[Gene], places: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), |&place| Some(self.variables[place].domain.value(genes[place]) as usize))
            .take(places)
    }
}
