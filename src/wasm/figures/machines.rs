//! The resources of a schedule whose tasks have a choice of modes, however that choice is stated.

use crate::structure::Schedule;
use crate::views::figure::{Quantity, Shape, Task, TaskMode};
use Quantity::{Constant, Shifted};
use std::collections::BTreeMap;

/// The figures of each rule that must hold, by its number: one for each machine, with an item for each mode on it.
pub(super) fn by_rule(schedule: &Schedule) -> BTreeMap<usize, Vec<Shape>> {
    let mut figures = BTreeMap::<usize, Vec<Shape>>::new();
    let modes: usize = schedule.tasks.iter().map(|task| task.modes.len()).sum();
    if modes == schedule.tasks.len() || modes > super::MOST_ITEMS {
        return figures;
    }
    let mut items = vec![Vec::new(); schedule.capacities.len()];
    for (number, task) in schedule.tasks.iter().enumerate() {
        let start = task.variable.map_or(Constant(task.offset), |variable| Shifted(variable, task.offset));
        for mode in &task.modes {
            let choices: Vec<_> = task.choices.iter().copied().zip(mode.values.iter().copied()).collect();
            for &(resource, height) in &mode.demands {
                let (length, height) = (Constant(mode.length), Constant(height));
                let mode = Some(TaskMode { task: number, choices: choices.clone() });
                items[resource].push(Task { start: start.clone(), length, height, mode });
            }
        }
    }
    let mut resources: Vec<usize> = (0..items.len()).collect();
    resources.sort_unstable_by_key(|&resource| schedule.origins[resource]);
    for resource in resources {
        let capacity = Some(schedule.capacities[resource]).filter(|&capacity| capacity != 1).map(Constant);
        let figure = Shape::Resource { items: std::mem::take(&mut items[resource]), capacity };
        figures.entry(schedule.origins[resource].0).or_default().push(figure);
    }
    figures
}
