//! What shops and projects share: the precedences between tasks, orders that follow them, and a plan's rank.

use super::{BACKWARD, FORWARD, Plan};
use crate::genetic::{FoundBy, Individual, Rank};
use crate::kernel::random::Random;
use crate::kernel::{Jagged, Work};
use crate::model::{Cost, Value, VarId};
use crate::optimise::context::Context;
use crate::structure::schedule::{Mode, TASK_BITS};
use crate::structure::{Partial, Schedule};

/// A precedence as one of its tasks sees it.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub other: u32,
    precedence: u32,
    /// Unless it depends on the modes.
    lag: Option<Value>,
}

pub struct Network {
    pub schedule: std::sync::Arc<Schedule>,
    /// By direction and task: its predecessors, and its successors.
    pub links: [Jagged<Link>; 2],
    /// An order that follows the precedences.
    order: Vec<u32>,
    /// By task: the latest start that the precedences allow, if all must end as soon as they could.
    urgencies: Vec<Value>,
    pub mean_length: f64,
}

impl Network {
    pub fn new(schedule: std::sync::Arc<Schedule>) -> Self {
        let count = schedule.tasks.len();
        let links = [FORWARD, BACKWARD].map(|side| {
            let entries = (0..).zip(&schedule.precedences).map(|(precedence, it)| {
                let ends = [it.to as u32, it.from as u32];
                (ends[side], Link { other: ends[1 - side], precedence, lag: it.constant_lag() })
            });
            Jagged::grouped(count, &entries.collect::<Vec<_>>())
        });
        let mut waiting: Vec<usize> = (0..count).map(|task| links[FORWARD][task].len()).collect();
        let mut order: Vec<u32> = (0..count as u32).filter(|&task| waiting[task as usize] == 0).collect();
        for place in 0..count {
            for link in &links[BACKWARD][order[place] as usize] {
                waiting[link.other as usize] -= 1;
                order.extend((waiting[link.other as usize] == 0).then_some(link.other));
            }
        }
        let apart = schedule.disjunctions.iter().flatten().map(|it| it.least_lag());
        let lengths: Vec<Value> =
            schedule.tasks.iter().map(|it| it.modes[0].length).chain(apart).filter(|&it| it > 0).collect();
        let mean_length = (lengths.iter().sum::<Value>() as f64 / lengths.len() as f64).max(1.0);
        let mut network = Self { schedule, links, order, urgencies: Vec::new(), mean_length };
        network.urgencies = network.latest_starts();
        network
    }

    fn latest_starts(&self) -> Vec<Value> {
        let (modes, mut times) = (vec![0; self.order.len()], vec![0; self.order.len()]);
        for task in self.order.iter().map(|&it| it as usize) {
            let after = self.links[FORWARD][task].iter().map(|it| times[it.other as usize] + self.lag(it, &modes));
            times[task] = after.fold(self.mode(task, &modes).earliest, Value::max);
        }
        let end = times.iter().copied().max().unwrap_or(0);
        for task in self.order.iter().rev().map(|&it| it as usize) {
            let before = self.links[BACKWARD][task].iter().map(|it| times[it.other as usize] - self.lag(it, &modes));
            times[task] = before.fold(self.mode(task, &modes).latest.min(end), Value::min);
        }
        times
    }

    pub fn tasks(&self) -> usize {
        self.order.len()
    }

    #[inline(always)]
    pub fn mode(&self, task: usize, modes: &[u16]) -> &Mode {
        &self.schedule.tasks[task].modes[modes[task] as usize]
    }

    #[inline(always)]
    pub fn lag(&self, link: &Link, modes: &[u16]) -> Value {
        link.lag.unwrap_or_else(|| {
            let precedence = &self.schedule.precedences[link.precedence as usize];
            precedence.lag(modes[precedence.from] as usize, modes[precedence.to] as usize)
        })
    }

    /// Sorts an order that follows the precedences in one direction by the keys, as far as the precedences allow.
    pub fn sort(&self, side: usize, order: &mut [u32], keys: &mut [Value], sorted: &mut Vec<Value>) {
        sorted.clear();
        for (place, &task) in (0..).zip(&*order) {
            let before = self.links[side][task as usize].iter().map(|link| keys[link.other as usize]);
            keys[task as usize] = before.fold(keys[task as usize], Value::max);
            sorted.push(keys[task as usize] << TASK_BITS | place);
        }
        sorted.sort_unstable();
        sorted.iter_mut().for_each(|it| *it = order[(*it & ((1 << TASK_BITS) - 1)) as usize].into());
        order.iter_mut().zip(sorted).for_each(|(task, it)| *task = *it as u32);
    }

    pub fn order_by(&self, mut keys: Vec<Value>) -> Vec<u32> {
        let mut order = self.order.clone();
        self.sort(FORWARD, &mut order, &mut keys, &mut Vec::new());
        order
    }

    /// The urgent tasks first. Each is delayed at random by up to `noise` usual lengths, and brought forward by
    /// `bulk` of those for each whole resource that it takes.
    pub fn random_order(&self, noise: f64, bulk: f64, random: &mut impl Random) -> Vec<u32> {
        let keys = self.urgencies.iter().zip(&self.schedule.tasks).map(|(urgency, task)| {
            let shares = task.modes[0]
                .demands
                .iter()
                .map(|&(resource, height)| height as f64 / self.schedule.capacities[resource] as f64);
            urgency + (self.mean_length * (noise * random.fraction() - bulk * shares.sum::<f64>())) as Value
        });
        self.order_by(keys.collect())
    }

    /// The modes and the order of an individual, with its starts.
    pub fn read(&self, individual: &Individual) -> Plan {
        let (modes, starts) = self.schedule.modes_and_starts(&individual.genes);
        let order = self.order_by(starts.clone());
        Plan { order, modes, starts }
    }

    /// Its cost is the time by which deadlines and greatest gaps are missed.
    pub fn rank(&self, modes: &[u16], starts: &[Value]) -> Rank {
        let (schedule, mut late, mut loss) = (&*self.schedule, 0, self.schedule.constant);
        for ((task, &mode), &start) in schedule.tasks.iter().zip(modes).zip(starts) {
            let mode = &task.modes[mode as usize];
            late += (start - mode.latest).max(0);
            loss = loss.saturating_add(task.weight.saturating_mul(start) + mode.cost);
        }
        for it in &schedule.returns {
            late += (starts[it.from] + it.lag(modes[it.from] as usize, modes[it.to] as usize) - starts[it.to]).max(0);
        }
        if !schedule.terms.is_empty() && late == 0 {
            let mut partial = Partial::new(&schedule.formulas);
            schedule.decisions(modes, starts).for_each(|(variable, value)| partial.values[variable] = Some(value));
            loss += schedule.terms.iter().map(|it| it.factor * partial.value(&it.expr).unwrap_or(0)).sum::<Value>();
        }
        Rank { cost: late as Cost, loss }
    }

    pub fn judge(&self, modes: &[u16], starts: &[Value], by: FoundBy, context: &mut Context) -> Rank {
        let own = self.rank(modes, starts);
        context.spend(by, (2 * self.tasks() + 100 * self.schedule.terms.len()) as Work);
        context.judge(own, by, |work| self.schedule.genes(modes, starts, work))
    }

    /// A chain of tasks from the start to the last end, each of which begins as the one before it lets it.
    pub fn critical(&self, Plan { modes, starts, .. }: &Plan) -> Vec<VarId> {
        let end = |task: usize| starts[task] + self.mode(task, modes).length;
        let (mut path, mut next) = (Vec::new(), (0..self.tasks()).max_by_key(|&task| end(task)));
        while let Some(task) = next.filter(|task| !path.contains(task)) {
            path.push(task);
            let is_tight = |link: &&Link| starts[link.other as usize] + self.lag(link, modes) == starts[task];
            let uses = |task: usize| self.mode(task, modes).demands.iter().map(|demand| demand.0);
            let blocks =
                |&other: &usize| end(other) == starts[task] && uses(other).any(|it| uses(task).any(|own| own == it));
            let before = self.links[FORWARD][task].iter().find(is_tight).map(|link| link.other as usize);
            next = before.or_else(|| (0..self.tasks()).find(blocks));
        }
        path.iter().rev().filter_map(|&task| self.schedule.tasks[task].variable).collect()
    }
}
