//! Schedules as orders of tasks, with a mode for each: shops, whose machines take one task at a time, and projects.

mod network;
mod project;
mod shop;
#[cfg(test)]
mod tests;

pub use project::ActivityList;

use super::{AsOrder, Kind, Master};
use crate::genetic::Mutation;
use crate::model::Value;
use crate::structure::Structure;
use network::Network;
use project::Projects;
use shop::{Machines, Shops};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    name: "schedule",
    needs: "tasks that compete for machines or resources, and no objective that a later end improves",
    fits: |structure| structure.schedule.is_some(),
    defaults: |structure, crosses| match structure
        .schedule
        .as_ref()
        .map(|it| (Machines::of(it).is_some(), it.tasks.len()))
    {
        Some((false, tasks)) => project::defaults(tasks),
        _ => shop::defaults(crosses),
    },
    start: Some(|structure, setup| {
        let network = Arc::new(Network::new(structure.schedule.clone()?));
        match Machines::of(&network.schedule).map(Arc::new) {
            Some(machines) => Master::start(setup, || Shops::new(network.clone(), machines.clone())),
            None => Master::start(setup, || Projects::new(network.clone())),
        }
    }),
    as_order: Some(AsOrder {
        crossover: "pmx",
        mutation: Mutation::Insert,
        code: |problem, _| Some((Arc::new(ActivityList::new(Structure::of(problem).schedule?)), None)),
    }),
};

#[derive(Clone, Default)]
pub struct Plan {
    /// Each task stands behind its predecessors.
    order: Vec<u32>,
    /// By task.
    modes: Vec<u16>,
    starts: Vec<Value>,
}

/// Indices for what is kept for both directions of time.
const FORWARD: usize = 0;
const BACKWARD: usize = 1;
