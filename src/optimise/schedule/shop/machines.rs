//! Reads a schedule as a shop: in each of its modes a task is on at most one machine, which takes one task at a time.

use crate::model::Value;
use crate::structure::{FAR, Schedule};
use rustc_hash::FxHashMap;

/// Times are kept in 32 bits, since the search does little but read them.
pub type Time = i32;
/// All tasks end before this even if they run one after another.
pub const HORIZON: Time = 1 << 28;
/// At least this share of the pairs on a machine must be kept apart. The others are mostly of one job.
const LEAST_DENSITY: f64 = 0.75;

/// A task in one of its modes.
#[derive(Clone, Copy, Default)]
pub struct Operation {
    pub machine: Option<u32>,
    pub length: Time,
    /// Among its machine's operations.
    number: u32,
}

pub struct Machines {
    /// By task and mode.
    pub operations: Vec<Vec<Operation>>,
    /// By task: a number that it shares with the tasks on machines that precedences tie it to, which make a job.
    pub jobs: Vec<usize>,
    /// By machine: its number of operations, and if it has setup times, the lag from each one's start to each other's.
    lags: Vec<(usize, Vec<Time>)>,
}

impl Machines {
    pub fn of(schedule: &Schedule) -> Option<Self> {
        let (modes, mut firsts) = (schedule.tasks.iter().flat_map(|task| &task.modes).collect::<Vec<_>>(), vec![0]);
        schedule.tasks.iter().for_each(|task| firsts.push(firsts[firsts.len() - 1] + task.modes.len()));
        let mut users = vec![Vec::new(); schedule.capacities.len()];
        for (operation, mode) in modes.iter().enumerate() {
            mode.demands.iter().for_each(|&(resource, height)| users[resource].push((height, operation)));
        }
        users.iter_mut().for_each(|users| users.sort_unstable());
        let is_unary = |(users, capacity): &(&Vec<(Value, usize)>, &Value)| {
            users.len() > 1 && users[0].0 + users[1].0 > **capacity
        };
        let (unary, shared): (Vec<_>, Vec<_>) = users.iter().zip(&schedule.capacities).partition(is_unary);
        let (mut groups, mut lengths) = (Groups((0..modes.len()).collect()), vec![FAR; modes.len()]);
        let mut pairs = vec![0; modes.len()];
        for (users, _) in &unary {
            for &(_, operation) in users.iter() {
                groups.join(operation, users[0].1);
                (lengths[operation], pairs[operation]) =
                    (modes[operation].length, pairs[operation].max(users.len() - 1));
            }
        }
        let apart = lags_apart(schedule, &firsts);
        for &(from, to, lag) in &apart {
            groups.join(from, to);
            (lengths[from], pairs[from]) = (lengths[from].min(lag.max(modes[from].length)), pairs[from] + 1);
        }
        // A resource with room for the highest task of every machine never binds.
        for (users, &capacity) in shared {
            let highest: FxHashMap<usize, Value> =
                users.iter().map(|&(height, it)| (groups.find(it), height)).collect();
            (highest.values().sum::<Value>() <= capacity).then_some(())?;
        }
        let (mut numbers, mut lags, mut all) = (FxHashMap::default(), Vec::<(usize, Vec<Time>)>::new(), Vec::new());
        for operation in 0..modes.len() {
            let machine = (pairs[operation] > 0).then(|| {
                *numbers.entry(groups.find(operation)).or_insert_with(|| {
                    lags.push((0, Vec::new()));
                    lags.len() - 1
                })
            });
            let number = machine.map_or(0, |machine| lags[machine].0 as u32);
            if let Some(machine) = machine {
                lags[machine].0 += 1;
            }
            let length = Time::try_from(machine.map_or(modes[operation].length, |_| lengths[operation])).ok()?;
            all.push(Operation { machine: machine.map(|it| it as u32), length, number });
        }
        let possible: usize = lags.iter().map(|(count, _)| count * (count - 1)).sum();
        let is_shop = possible > 0 && pairs.iter().sum::<usize>() as f64 >= LEAST_DENSITY * possible as f64;
        (is_shop
            && (schedule.returns.is_empty() || can_pin(schedule))
            && fits_horizon(schedule, &firsts, &all, &apart))
        .then_some(())?;
        for (from, to, lag) in apart.into_iter().filter(|&(from, _, lag)| lag > all[from].length.into()) {
            let (count, lags) = &mut lags[all[from].machine? as usize];
            lags.resize(*count * *count, 0);
            lags[all[from].number as usize * *count + all[to].number as usize] = lag as Time;
        }
        let mut jobs = Groups((0..schedule.tasks.len()).collect());
        let ties = schedule
            .precedences
            .iter()
            .filter(|it| [it.from, it.to].iter().all(|&task| all[firsts[task]].machine.is_some()));
        ties.for_each(|it| jobs.join(it.from, it.to));
        let jobs = (0..schedule.tasks.len()).map(|task| jobs.find(task)).collect();
        Some(Self { operations: firsts.windows(2).map(|it| all[it[0]..it[1]].to_vec()).collect(), jobs, lags })
    }

    pub fn count(&self) -> usize {
        self.lags.len()
    }

    pub fn has_setups(&self) -> bool {
        self.lags.iter().any(|it| !it.1.is_empty())
    }

    /// From the start of one operation to that of the next on its machine, if the shop has setup times.
    pub fn lag(&self, from: &Operation, to: &Operation) -> Time {
        let Some((count, lags)) = from.machine.map(|machine| &self.lags[machine as usize]) else { return from.length };
        lags.get(from.number as usize * count + to.number as usize).map_or(from.length, |&lag| lag.max(from.length))
    }
}

/// Whether the tasks that further constraints name are few enough to stay where they are while the others are searched.
pub fn can_pin(schedule: &Schedule) -> bool {
    const TASKS_PER_PIN: usize = 4;
    (1..=schedule.tasks.len() / TASKS_PER_PIN)
        .contains(&schedule.tasks.iter().filter(|it| it.minds != [false; 2]).count())
}

/// Each two operations that a disjunction keeps apart, both ways round, with the lag.
fn lags_apart(schedule: &Schedule, firsts: &[usize]) -> Vec<(usize, usize, Value)> {
    let mut lags = Vec::new();
    for [one, other] in &schedule.disjunctions {
        let modes = |task: usize| (firsts[task]..firsts[task + 1]).enumerate();
        for ((a, from), (b, to)) in modes(one.from).flat_map(|from| modes(one.to).map(move |to| (from, to))) {
            if one.lag(a, b) + other.lag(b, a) > 1 {
                lags.extend([(from, to, one.lag(a, b)), (to, from, other.lag(b, a))]);
            }
        }
    }
    lags
}

fn fits_horizon(schedule: &Schedule, firsts: &[usize], all: &[Operation], apart: &[(usize, usize, Value)]) -> bool {
    let mut longest: Vec<Value> = all.iter().map(|it| it.length.into()).collect();
    apart.iter().for_each(|&(from, _, lag)| longest[from] = longest[from].max(lag));
    for it in &schedule.precedences {
        longest[firsts[it.from]] = longest[firsts[it.from]].max(it.greatest_lag());
    }
    let modes = schedule.tasks.iter().flat_map(|task| &task.modes);
    let release = modes.map(|it| it.calendar.as_ref().map_or(it.earliest, |_| it.latest)).filter(|&it| it > -FAR);
    let lengths = firsts.windows(2).map(|it| longest[it[0]..it[1]].iter().copied().fold(0, Value::max));
    release.map(Value::abs).fold(0, Value::max) + lengths.sum::<Value>() < HORIZON.into()
}

/// Disjoint sets.
struct Groups(Vec<usize>);

impl Groups {
    fn find(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    fn join(&mut self, one: usize, other: usize) {
        let root = self.find(one);
        self.0[root] = self.find(other);
    }
}
