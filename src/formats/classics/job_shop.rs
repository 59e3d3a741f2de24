//! Job shops. OR-Library has a machine and a time for each operation; Taillard has all times, and then all machines.

use super::model::{Model, horizon, matrix};
use super::numbers::{Numbers, is_numeric};
use crate::formats::error::{Fault, Result, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::{content_lines, is_one_of};
use crate::model::Value;
use std::iter::Peekable;

/// By job and operation.
struct Shop {
    machine_count: usize,
    machines: Vec<Vec<Value>>,
    times: Vec<Vec<Value>>,
}

pub(super) fn read(text: &str, instance: usize, loader: &mut Loader) -> Result<Model> {
    let mut lines = content_lines(text)
        .filter(|line| !is_one_of(line.trim_end_matches([':', ' ']), &["times", "machines"]))
        .peekable();
    let (mut chosen, mut count) = (None, 0);
    // Words stand only between shops.
    while let Some(header) = lines.find(|line| is_numeric(line)) {
        let shop = read_shop(header, &mut lines, loader)?;
        chosen = chosen.filter(|_| count > instance).or(Some(shop));
        count += 1;
    }
    let Some(shop) = chosen else { return Err(Fault::syntax("expected the numbers of jobs and machines")) };
    Ok(Model { others: count - 1, ..shop.model() })
}

fn read_shop<'a>(
    header: &str,
    lines: &mut Peekable<impl Iterator<Item = &'a str>>,
    loader: &mut Loader,
) -> Result<Shop> {
    let mut sizes = Numbers::new(header);
    let (jobs, machine_count) = (sizes.count("the number of jobs")?, sizes.count("the number of machines")?);
    let mut rows = Vec::new();
    let mut take_rows = |rows: &mut Vec<_>, count: usize| -> Result<()> {
        while rows.len() < count
            && let Some(line) = lines.next_if(|line| line.starts_with(|first: char| first.is_ascii_digit()))
        {
            // Some files end each job with `-1 -1`.
            rows.push((
                Numbers::new(line.trim_end_matches("-1").trim_end().trim_end_matches("-1")).rest("a whole number")?,
                line,
            ));
        }
        Ok(())
    };
    take_rows(&mut rows, jobs)?;
    let is_taillard = rows.iter().all(|(row, _)| row.len() == machine_count);
    let (machines, times): (Vec<Vec<_>>, Vec<Vec<_>>) = if is_taillard {
        take_rows(&mut rows, 2 * jobs)?;
        if rows.len() < 2 * jobs || rows.iter().any(|(row, _)| row.len() != machine_count) {
            fail!(
                header,
                "expected {jobs} rows of {machine_count} times, and as many of machines; is the file cut short?"
            );
        }
        (0..jobs).map(|job| (rows[jobs + job].0.clone(), rows[job].0.clone())).unzip()
    } else {
        if let Some((row, line)) = rows.iter().find(|(row, _)| row.len() != 2 * machine_count) {
            fail!(
                line,
                "expected a machine and a time for each of {machine_count} operations, but found {} numbers",
                row.len()
            );
        }
        let is_job = |line: &str| is_numeric(line) && line.split_ascii_whitespace().count() == 2 * machine_count;
        if let Some(line) = lines.peek().copied().filter(|line| machine_count > 1 && is_job(line)) {
            fail!(line, "the header gives {jobs} jobs, but this line is for one more");
        }
        loader.check_count("jobs", jobs as u64, rows.len() as u64)?;
        rows.iter().map(|(row, _)| row.chunks(2).map(|pair| (pair[0], pair[1])).unzip()).unzip()
    };
    let first = Value::from(!machines.iter().flatten().any(|&machine| machine == 0));
    let last = machine_count as Value - 1 + first;
    if let Some(job) = machines.iter().position(|row| row.iter().any(|&machine| machine > last)) {
        fail!(rows[rows.len() - machines.len() + job].1, "the machines are numbered from {first} to {last}");
    }
    Ok(Shop { machine_count, machines, times })
}

impl Shop {
    fn model(&self) -> Model {
        let (jobs, count) = (self.times.len(), self.machine_count);
        let mut used = self.machines.concat();
        used.sort_unstable();
        used.dedup();
        let visits_each = |row: &Vec<Value>| used.len() == count && used.iter().all(|machine| row.contains(machine));
        // With one order for all jobs it may be a flow shop, in which no job overtakes another.
        let is_flow = jobs > 1 && self.machines.iter().all(|row| *row == self.machines[0]);
        let machines =
            if used.len() == count { format!("{}..{}", used[0], used[count - 1]) } else { super::model::list(&used) };
        let (machine, time, horizon) = (matrix(&self.machines), matrix(&self.times), horizon(self.times.concat()));
        let text = format!(
            "# A job shop. Operation k of job j, both counted from 0, takes time[j][k] on machine[j][k].
let jobs = {jobs}
let steps = {count}
let machine = {machine}
let time = {time}

for j in 0..jobs-1, k in 0..steps-1: event job[j][k] from 0 to {horizon} duration time[j][k]
for j in 0..jobs-1, k in 0..steps-2: end(job[j][k]) <= start(job[j][k+1])
for m in {machines}: nooverlap(job[j][k] for j in 0..jobs-1, k in 0..steps-1 where machine[j][k] = m)
minimize max(end(job))
"
        );
        let is_evident = jobs > 1 && count > 1 && !is_flow && self.machines.iter().all(visits_each);
        let notices = Vec::from_iter(is_flow.then(|| "Read as a job shop, so one job may overtake another.".into()));
        Model {
            text,
            summary: format!("{jobs} jobs on {count} machines"),
            is_evident,
            is_unlikely: jobs < 2 || count < 2,
            notices,
            ..Model::default()
        }
    }
}
