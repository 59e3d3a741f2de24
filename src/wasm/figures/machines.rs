//! The resources of a schedule whose tasks have a choice of modes, however that choice is stated.

use crate::model::Value;
use crate::structure::Schedule;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

/// The figures of each rule that must hold, by its number: one for each machine, with an item for each mode on it.
pub(super) fn by_rule(schedule: &Schedule) -> BTreeMap<usize, Vec<Json>> {
    let mut figures = BTreeMap::<usize, Vec<Json>>::new();
    let modes: usize = schedule.tasks.iter().map(|task| task.modes.len()).sum();
    if modes == schedule.tasks.len() || modes > super::MOST_ITEMS {
        return figures;
    }
    let mut items = vec![Vec::new(); schedule.capacities.len()];
    for (number, task) in schedule.tasks.iter().enumerate() {
        let start = task.variable.map_or(json!(task.offset), |variable| json!([variable, task.offset]));
        for mode in &task.modes {
            let choices: Vec<_> = task.choices.iter().zip(&mode.values).collect();
            for &(resource, height) in &mode.demands {
                let mode_of = json!({ "task": number, "choices": choices });
                items[resource]
                    .push(json!({ "start": start, "length": mode.length, "height": height, "mode": mode_of }));
            }
        }
    }
    let mut resources: Vec<usize> = (0..items.len()).collect();
    resources.sort_unstable_by_key(|&resource| schedule.origins[resource]);
    for resource in resources {
        let capacity: Option<Value> = Some(schedule.capacities[resource]).filter(|&capacity| capacity != 1);
        let figure = json!({ "kind": "resource", "items": items[resource], "capacity": capacity });
        figures.entry(schedule.origins[resource].0).or_default().push(figure);
    }
    figures
}
