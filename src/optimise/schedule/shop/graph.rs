//! A shop's disjunctive graph: the order on each machine, with every task's head and tail kept up to date.
//!
//! A head is a task's earliest start. A tail is the negative of its latest start, so that the two are computed alike
//! and their sum is the greatest lateness on any path through the task.

use super::machines::{HORIZON, Machines, Operation, Time};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::Value;
use crate::optimise::schedule::network::Network;
use crate::optimise::schedule::{BACKWARD, FORWARD};
use std::ops::Range;
use std::sync::Arc;

/// The head and the tail of the task that stands for none.
pub const NEVER: Time = -2 * HORIZON;

/// What a task's head follows from, or its tail.
#[derive(Clone, Copy)]
struct Inputs {
    floor: Time,
    /// Its first precedence, and its neighbour on the machine.
    job: (u32, Time),
    machine: (u32, Time),
    /// It has further precedences, or a calendar.
    has_more: bool,
}

/// Where a task goes: in which mode, and between which two on that mode's machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub task: u32,
    pub mode: u16,
    pub between: [u32; 2],
}

pub struct Graph {
    pub network: Arc<Network>,
    pub machines: Arc<Machines>,
    pub has_setups: bool,
    /// The number that stands for no task.
    pub none: u32,
    pub modes: Vec<u16>,
    pub operations: Vec<Operation>,
    /// By machine.
    pub firsts: Vec<u32>,
    inputs: [Vec<Inputs>; 2],
    /// Heads and tails.
    pub times: [Vec<Time>; 2],
    /// A topological order, and each task's place in it.
    pub order: Vec<u32>,
    places: Vec<u32>,
    /// The places from which on the heads are stale, and up to which the tails are.
    stale: [usize; 2],
    /// The tasks whose deadline does not follow from a successor's.
    pub ends: Vec<u32>,
    /// A task that must start by a time, besides its own deadline.
    target: Option<(u32, Time)>,
    /// By task: a start that it keeps in the directions that it minds. Empty for none.
    pins: Vec<Value>,
    is_marked: Vec<bool>,
    marked: Vec<u32>,
    pub work: Work,
}

fn narrow(time: Value) -> Time {
    time.clamp((-HORIZON).into(), HORIZON.into()) as Time
}

impl Graph {
    pub fn new(network: Arc<Network>, machines: Arc<Machines>) -> Self {
        let (count, tasks) = (network.tasks(), &network.schedule.tasks);
        let (none, mut is_end) = (count as u32, vec![true; count]);
        for it in &network.schedule.precedences {
            let latest = |task: usize| tasks[task].modes.iter().map(|mode| mode.latest);
            is_end[it.from] &= latest(it.from).min().map(|own| own + it.least_lag()) < latest(it.to).max();
        }
        let inputs = Inputs { floor: NEVER, job: (none, 0), machine: (none, 0), has_more: false };
        Self {
            has_setups: machines.has_setups(),
            none,
            modes: vec![0; count],
            operations: vec![Operation::default(); count + 1],
            firsts: vec![none; machines.count()],
            inputs: [vec![inputs; count + 1], vec![inputs; count + 1]],
            times: [vec![NEVER; count + 1], vec![NEVER; count + 1]],
            order: Vec::new(),
            places: vec![0; count],
            stale: [0, count],
            ends: (0..none)
                .filter(|&task| {
                    is_end[task as usize] || tasks[task as usize].weight > 0 || tasks[task as usize].minds[1]
                })
                .collect(),
            target: None,
            pins: Vec::new(),
            is_marked: vec![false; count + 1],
            marked: Vec::new(),
            work: 0,
            network,
            machines,
        }
    }

    /// Puts the tasks on their machines in this order.
    pub fn load(&mut self, order: &[u32], modes: &[u16], pins: &[Value]) {
        pins.clone_into(&mut self.pins);
        (self.order, self.modes, self.target) = (order.to_vec(), modes.to_vec(), None);
        let mut lasts = vec![self.none; self.firsts.len()];
        self.firsts.fill(self.none);
        for (place, &task) in (0..).zip(order) {
            self.places[task as usize] = place;
            self.operations[task as usize] = self.machines.operations[task as usize][modes[task as usize] as usize];
            let machine = self.operations[task as usize].machine;
            let before = machine.map_or(self.none, |it| std::mem::replace(&mut lasts[it as usize], task));
            self.link(machine, before, task);
            self.link(machine, task, self.none);
            self.read_precedences(task);
        }
        (self.stale, self.work) = ([0, order.len()], self.work + 40 * order.len() as Work);
        self.update(FORWARD);
    }

    fn read_precedences(&mut self, task: u32) {
        let (network, task) = (&*self.network, task as usize);
        let mode = network.mode(task, &self.modes);
        let latest = self.target.filter(|it| it.0 as usize == task).map_or(HORIZON, |it| it.1).min(narrow(mode.latest));
        for (side, sign, floor) in [(FORWARD, 1, narrow(mode.earliest)), (BACKWARD, -1, -latest)] {
            let pin = self.pins.get(task).filter(|_| network.schedule.tasks[task].minds[side]);
            let floor = pin.map_or(floor, |&pin| floor.max(sign * narrow(pin)));
            let (links, inputs) = (&network.links[side][task], &mut self.inputs[side][task]);
            let job = links.first().map_or((self.none, 0), |it| (it.other, narrow(network.lag(it, &self.modes))));
            *inputs = Inputs {
                floor,
                job,
                has_more: links.len() > 1 || side == FORWARD && mode.calendar.is_some(),
                ..*inputs
            };
        }
    }

    pub fn set_target(&mut self, task: u32, time: Time) {
        self.target = Some((task, time));
        self.read_precedences(task);
        self.stale[BACKWARD] = self.order.len();
    }

    #[inline(always)]
    pub fn lag(&self, from: &Operation, to: &Operation) -> Time {
        if self.has_setups && to.machine.is_some() { self.machines.lag(from, to) } else { from.length }
    }

    fn link(&mut self, machine: Option<u32>, from: u32, to: u32) {
        let lag = self.lag(&self.operations[from as usize], &self.operations[to as usize]);
        self.inputs[FORWARD][to as usize].machine = (from, lag);
        self.inputs[BACKWARD][from as usize].machine = (to, if to == self.none { 0 } else { lag });
        if let Some(machine) = machine.filter(|_| from == self.none) {
            self.firsts[machine as usize] = to;
        }
    }

    /// The task before this one on its machine, or after it.
    #[inline(always)]
    pub fn neighbour(&self, side: usize, task: u32) -> u32 {
        self.inputs[side][task as usize].machine.0
    }

    /// Whether any of a task's predecessors passes the test, or any of its successors.
    #[inline(always)]
    pub fn any_related(&self, side: usize, task: u32, test: impl Fn(usize) -> bool) -> bool {
        let Inputs { job, has_more, .. } = self.inputs[side][task as usize];
        test(job.0 as usize)
            || has_more && self.network.links[side][task as usize].iter().any(|it| test(it.other as usize))
    }

    /// The head or the tail that a task would have without its machine.
    #[inline(always)]
    pub fn job_time(&self, side: usize, task: u32) -> Time {
        let (Inputs { floor, job, has_more, .. }, times) = (self.inputs[side][task as usize], &self.times[side]);
        let time = floor.max(times[job.0 as usize] + job.1);
        if has_more { time.max(self.after_precedences(side, task)) } else { time }
    }

    #[inline(never)]
    fn after_precedences(&self, side: usize, task: u32) -> Time {
        let links = self.network.links[side][task as usize].iter();
        links
            .map(|it| self.times[side][it.other as usize] + narrow(self.network.lag(it, &self.modes)))
            .fold(NEVER, Time::max)
    }

    /// The same two in another mode.
    pub fn job_times_in(&mut self, task: u32, mode: u16) -> [Time; 2] {
        let own = std::mem::replace(&mut self.modes[task as usize], mode);
        let mode = self.network.mode(task as usize, &self.modes);
        let times = [(FORWARD, mode.earliest), (BACKWARD, -mode.latest)]
            .map(|(side, floor)| self.after_precedences(side, task).max(narrow(floor)));
        self.modes[task as usize] = own;
        times
    }

    /// Computes the stale heads, or the stale tails.
    pub fn update(&mut self, side: usize) {
        let count = self.order.len();
        let stale = if side == FORWARD { self.stale[side]..count } else { 0..self.stale[side] };
        (self.stale[side], self.work) = (if side == FORWARD { count } else { 0 }, self.work + 3 * stale.len() as Work);
        let mut rest = stale;
        while let (Some(task), left) =
            if side == FORWARD { self.update_plain::<FORWARD>(rest) } else { self.update_plain::<BACKWARD>(rest) }
        {
            rest = left;
            let mut time = self.times[side][task as usize].max(self.after_precedences(side, task));
            if side == FORWARD {
                let mode = self.network.mode(task as usize, &self.modes);
                time = narrow(self.network.schedule.tasks[task as usize].next_start(mode, time.into()));
            }
            self.times[side][task as usize] = time;
            self.work += 10 + 2 * self.network.links[side][task as usize].len() as Work;
        }
    }

    /// The loop that takes most of the time. It stops at a task that has more to heed.
    #[inline(never)]
    fn update_plain<const SIDE: usize>(&mut self, mut rest: Range<usize>) -> (Option<u32>, Range<usize>) {
        let (times, order) = (&mut self.times[SIDE][..], &self.order[..]);
        let inputs = &self.inputs[SIDE][..times.len()];
        while let Some(place) = if SIDE == FORWARD { rest.next() } else { rest.next_back() } {
            let task = order[place] as usize;
            let Inputs { floor, job, machine, has_more } = inputs[task];
            times[task] = floor.max(times[job.0 as usize] + job.1).max(times[machine.0 as usize] + machine.1);
            if has_more {
                return (Some(task as u32), rest);
            }
        }
        (None, rest)
    }

    /// By how much a task misses its deadline or the target.
    #[inline(always)]
    pub fn lateness(&self, task: u32) -> Time {
        self.times[FORWARD][task as usize] + self.inputs[BACKWARD][task as usize].floor
    }

    /// Whether something else than its own release date holds a task back.
    pub fn is_delayed(&self, task: u32) -> bool {
        self.times[FORWARD][task as usize] > self.inputs[FORWARD][task as usize].floor
    }

    /// Where a task is now, as a move that would bring it back.
    pub fn position(&self, task: u32) -> Move {
        Move {
            task,
            mode: self.modes[task as usize],
            between: [FORWARD, BACKWARD].map(|side| self.neighbour(side, task)),
        }
    }

    /// False, and nothing is changed, if it would close a cycle. Heads and tails are stale afterwards.
    pub fn make(&mut self, wanted: Move) -> bool {
        let before = self.position(wanted.task);
        self.relink(wanted);
        let is_acyclic =
            [FORWARD, BACKWARD].into_iter().all(|side| self.reorder(side, wanted.task, wanted.between[side]));
        if !is_acyclic {
            self.relink(before);
        }
        for task in [wanted.task].iter().chain(&wanted.between).chain(&before.between).filter(|&&it| it != self.none) {
            let place = self.places[*task as usize] as usize;
            self.stale = [self.stale[FORWARD].min(place), self.stale[BACKWARD].max(place + 1)];
        }
        is_acyclic
    }

    fn relink(&mut self, Move { task, mode, between }: Move) {
        let own = self.position(task);
        self.link(self.operations[task as usize].machine, own.between[0], own.between[1]);
        if mode != own.mode {
            self.modes[task as usize] = mode;
            self.operations[task as usize] = self.machines.operations[task as usize][mode as usize];
            let network = self.network.clone();
            let related = network.links.iter().flat_map(|links| &links[task as usize]).map(|link| link.other);
            related.chain([task]).for_each(|task| self.read_precedences(task));
        }
        let machine = self.operations[task as usize].machine;
        self.link(machine, between[0], task);
        self.link(machine, task, between[1]);
        self.work += 60;
    }

    /// If the order has the task on the wrong side of its new neighbour, moves it past that with all that depends on it.
    fn reorder(&mut self, side: usize, task: u32, neighbour: u32) -> bool {
        let Some(&to) = self.places.get(neighbour as usize) else { return true };
        let from = self.places[task as usize];
        if (from < to) != (side == FORWARD) {
            return true;
        }
        let place = |step: u32| if side == FORWARD { from + step } else { from - step };
        self.marked.clear();
        for step in 0..=from.abs_diff(to) {
            let next = self.order[place(step) as usize];
            let is_marked = |other: usize| self.is_marked[other];
            if step == 0 || is_marked(self.neighbour(side, next) as usize) || self.any_related(side, next, is_marked) {
                self.is_marked[next as usize] = true;
                self.marked.push(next);
            }
        }
        let is_acyclic = !self.is_marked[neighbour as usize];
        if is_acyclic {
            let mut kept = 0;
            for step in 0..=from.abs_diff(to) {
                let next = self.order[place(step) as usize];
                (self.order[place(kept) as usize], self.places[next as usize]) = (next, place(kept));
                kept += u32::from(!self.is_marked[next as usize]);
            }
            for (step, &next) in (kept..).zip(&self.marked) {
                (self.order[place(step) as usize], self.places[next as usize]) = (next, place(step));
            }
        }
        self.marked.iter().for_each(|&task| self.is_marked[task as usize] = false);
        self.work += 5 * Work::from(from.abs_diff(to));
        is_acyclic
    }

    /// A longest path to this task, from its start. Ties are broken at random.
    pub fn critical_path(&mut self, mut task: u32, path: &mut Vec<u32>, random: &mut impl Random) {
        let heads = &self.times[FORWARD];
        path.clear();
        while task != self.none {
            path.push(task);
            let Inputs { floor, mut job, machine, has_more } = self.inputs[FORWARD][task as usize];
            let reach = |(other, lag): (u32, Time)| heads[other as usize] + lag;
            let mut ties = 1;
            for link in
                if has_more { self.network.links[FORWARD][task as usize].get(1..) } else { None }.unwrap_or_default()
            {
                let other = (link.other, narrow(self.network.lag(link, &self.modes)));
                ties = if reach(other) > reach(job) { 1 } else { ties + usize::from(reach(other) == reach(job)) };
                if reach(other) >= reach(job) && random.below(ties) == 0 {
                    job = other;
                }
            }
            let by_job = reach(job) > reach(machine) || reach(job) == reach(machine) && random.below(2) == 0;
            let cause = if by_job { job } else { machine };
            task = if reach(cause) < floor { self.none } else { cause.0 };
        }
        path.reverse();
        self.work += 12 * path.len() as Work;
    }
}
