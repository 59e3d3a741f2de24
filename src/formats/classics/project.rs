//! A project: tasks with precedences, on resources that are renewed at every moment.

use super::model::{Model, horizon, list, table};
use super::numbers::Numbers;
use crate::formats::error::{Result, fail};
use crate::model::Value;

#[derive(Default)]
pub(super) struct Task {
    pub time: Value,
    /// By resource.
    pub needs: Vec<Value>,
    /// Counted from 0.
    pub successors: Vec<usize>,
}

/// A count, and then that many tasks, which files number from 1.
pub(super) fn read_successors(numbers: &mut Numbers, task: usize, tasks: usize) -> Result<Vec<usize>> {
    let count = numbers.within("the number of successors", 0, tasks - 1)?;
    let mut successor = || match numbers.within("a successor", 1, tasks)? - 1 {
        same if same == task => fail!(numbers.last, "task {} cannot follow itself", task + 1),
        other => Ok(other),
    };
    (0..count).map(|_| successor()).collect()
}

pub(super) fn model(tasks: &[Task], capacities: &[Value]) -> Model {
    let (count, resources) = (tasks.len(), capacities.len());
    let (time, horizon) = (list(tasks.iter().map(|task| task.time)), horizon(tasks.iter().map(|task| task.time)));
    let need = table((0..resources).map(|resource| list(tasks.iter().map(|task| task.needs[resource]))));
    let (capacity, successors) = (list(capacities), table(tasks.iter().map(|task| list(&task.successors))));
    let text = format!(
        "# A project. Tasks are counted from 0, so task[0] is the file's first. Task i takes need[r][i] of resource r.
let n = {count}
let time = {time}
let capacity = {capacity}
let need = {need}
let successors = {successors}

for i in 0..n-1: event task[i] from 0 to {horizon} duration time[i]
for a in 0..n-1, b in successors[a]: end(task[a]) <= start(task[b])
for r in 0..len(capacity)-1: cumulative(task, need[r], capacity[r])
minimize max(end(task))
"
    );
    Model { text, summary: format!("{count} tasks on {resources} resources"), ..Model::default() }
}
