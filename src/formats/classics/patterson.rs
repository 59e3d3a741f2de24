//! Patterson's format: the sizes, the capacities, and then each task's time, needs and successors.

use super::model::Model;
use super::numbers::Numbers;
use super::project::{self, Task};
use crate::formats::error::Result;
use crate::model::limits;

/// A first task, a last one, and two between them.
const LEAST_EVIDENT: usize = 4;

pub(super) fn read(text: &str) -> Result<Model> {
    let mut numbers = Numbers::new(text);
    let count = numbers.count("the number of tasks")?;
    let resources = numbers.within("the number of resources", 0, limits::CONSTRAINTS)?;
    let capacities = numbers.several(resources, "a capacity")?;
    let mut read_task = |task| {
        let (time, needs) = (numbers.take("a duration")?, numbers.several(resources, "a task's need")?);
        Ok(Task { time, needs, successors: project::read_successors(&mut numbers, task, count)? })
    };
    let tasks: Vec<Task> = (0..count).map(&mut read_task).collect::<Result<_>>()?;
    numbers.expect_end()?;
    let is_evident =
        count >= LEAST_EVIDENT && !tasks[0].successors.is_empty() && tasks[count - 1].successors.is_empty();
    Ok(Model { is_evident, ..project::model(&tasks, &capacities) })
}
