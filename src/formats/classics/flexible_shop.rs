//! Flexible job shops, as Brandimarte wrote them: each operation lists the machines that can do it, with their times.

use super::model::{Model, horizon, list, table};
use super::numbers::Numbers;
use crate::formats::error::{Result, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::content_lines;
use crate::model::Value;
use std::collections::BTreeSet;

/// Fewer operations than this fit the format by chance.
const LEAST_EVIDENT: usize = 4;

/// Its machines, each with its time.
type Operation = Vec<[Value; 2]>;

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<Model> {
    // A third number in the header is the mean number of machines for an operation.
    let header = content_lines(text).next().unwrap_or(text);
    let mut sizes = Numbers::new(header);
    let (stated, machine_count) = (sizes.count("the number of jobs")?, sizes.count("the number of machines")?);
    let mut numbers = Numbers::new(&text[header.as_ptr().addr() - text.as_ptr().addr() + header.len()..]);
    let mut jobs: Vec<Vec<Operation>> = Vec::new();
    while jobs.is_empty() || jobs.len() < stated && !numbers.is_done() {
        let operations = numbers.count("the number of operations")?;
        jobs.push((0..operations).map(|_| read_operation(&mut numbers, machine_count)).collect::<Result<_>>()?);
    }
    numbers.expect_end()?;
    loader.check_count("jobs", stated as u64, jobs.len() as u64)?;

    let (count, operations) = (jobs.len(), jobs.iter().flatten());
    let machines = list(BTreeSet::from_iter(operations.clone().flatten().map(|[machine, _]| machine)));
    let horizon = horizon(operations.clone().filter_map(|options| options.iter().map(|[_, time]| *time).max()));
    let options = table(jobs.iter().map(|job| list(job.iter().map(|options| list(options.iter().map(list))))));
    let text = format!(
        "# A flexible job shop. options[j][k] has each [machine, time] for operation k of job j, both counted from 0.
let jobs = {count}
let options = {options}
let steps = [[j, k] for j in 0..jobs-1, k in 0..len(options[j])-1]
let choices = [[j, k, c] for (j, k) in steps, c in 0..len(options[j][k])-1]

for (j, k) in steps:
  var begin[j][k] in 0..{horizon}
  var machine[j][k] in {{options[j][k][][0]}}
  var time[j][k] in {{options[j][k][][1]}}
  allowed(machine[j][k], time[j][k]) options[j][k]
for (j, k, c) in choices:
  var chosen[j][k][c] in 0..1
  chosen[j][k][c] = (machine[j][k] = options[j][k][c][0])
for (j, k) in steps where k > 0: begin[j][k-1] + time[j][k-1] <= begin[j][k]
for m in {machines}:
  cumulative(
    [begin[j][k] for (j, k, c) in choices where options[j][k][c][0] = m],
    [options[j][k][c][1] for (j, k, c) in choices where options[j][k][c][0] = m],
    [chosen[j][k][c] for (j, k, c) in choices where options[j][k][c][0] = m],
    1)
minimize max(begin[j][k] + time[j][k] for (j, k) in steps where k = len(options[j]) - 1)
"
    );
    let is_evident = count > 1 && operations.count() >= LEAST_EVIDENT;
    Ok(Model { text, summary: format!("{count} jobs on {machine_count} machines"), is_evident, ..Model::default() })
}

/// Most files number the machines from 1, and some from 0.
fn read_operation(numbers: &mut Numbers, machine_count: usize) -> Result<Operation> {
    let (mut options, mut machines) = (Operation::new(), BTreeSet::new());
    for _ in 0..numbers.within("the number of an operation's machines", 1, machine_count)? {
        let machine = numbers.within("a machine", 0, machine_count)? as Value;
        if !machines.insert(machine) {
            fail!(numbers.last, "this operation lists machine {machine} twice");
        }
        options.push([machine, numbers.take("a time")?]);
    }
    Ok(options)
}
