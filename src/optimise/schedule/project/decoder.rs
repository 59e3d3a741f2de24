//! From an activity list to a schedule: serial generation, and justification to the right and back.

use super::profile::{Amounts, FIRST_STEP, Profile};
use crate::kernel::{Jagged, Work};
use crate::model::Value;
use crate::optimise::schedule::network::Network;
use crate::optimise::schedule::{BACKWARD, FORWARD, Plan};
use std::sync::Arc;

/// A greatest gap that is missed delays its first task, and the schedule is built again, up to so many times.
const DELAYS: usize = 8;
/// In place of a mode: whichever ends first.
pub const ANY_MODE: u16 = u16::MAX;
const UNPLACED: Value = Value::MIN;

pub struct Decoder {
    network: Arc<Network>,
    profile: Profile,
    /// The demands of all modes, and by task the number of its first mode among those.
    demands: Jagged<Amounts>,
    first_modes: Vec<usize>,
    /// By task: its disjunctions, each with which of the two ways has it first.
    disjunctions: Jagged<(u32, u32)>,
    /// The tasks that can be at only one time, which take their resources before all others.
    fixed: Vec<usize>,
    is_fixed: Vec<bool>,
    /// By task: whether the objective depends on its start.
    is_costly: Vec<bool>,
    justifies: bool,
    /// By task, in the direction of the pass: its length, its least start, and the profile's step at its end.
    lengths: Vec<Value>,
    floors: Vec<Value>,
    end_steps: Vec<usize>,
    keys: Vec<Value>,
    sorted: Vec<Value>,
}

impl Decoder {
    pub fn new(network: Arc<Network>) -> Self {
        let (schedule, count) = (&*network.schedule, network.tasks());
        let (profile, demands) = Profile::new(schedule);
        let ways = (0..)
            .zip(&schedule.disjunctions)
            .flat_map(|(number, it)| [0, 1].map(|way| (it[way].from as u32, (number, way as u32))));
        let is_fixed: Vec<bool> =
            schedule.tasks.iter().map(|it| matches!(&it.modes[..], [only] if only.earliest == only.latest)).collect();
        let mut is_costly: Vec<bool> = schedule.tasks.iter().map(|task| task.weight > 0).collect();
        schedule.terms.iter().flat_map(|term| &term.tasks).for_each(|&task| is_costly[task] = true);
        let has_calendars = schedule.tasks.iter().flat_map(|task| &task.modes).any(|mode| mode.calendar.is_some());
        Self {
            profile,
            demands,
            first_modes: schedule
                .tasks
                .iter()
                .scan(0, |next, it| Some(std::mem::replace(next, *next + it.modes.len())))
                .collect(),
            disjunctions: Jagged::grouped(count, &ways.collect::<Vec<_>>()),
            fixed: (0..count).filter(|&task| is_fixed[task]).collect(),
            is_fixed,
            is_costly,
            justifies: !has_calendars && schedule.disjunctions.is_empty() && schedule.returns.is_empty(),
            lengths: vec![0; count],
            floors: vec![0; count],
            end_steps: vec![FIRST_STEP; count],
            keys: Vec::new(),
            sorted: Vec::new(),
            network,
        }
    }

    pub fn take_work(&mut self) -> Work {
        std::mem::take(&mut self.profile.work)
    }

    /// Gives the plan its starts, and sorts its order by them.
    pub fn decode(&mut self, plan: &mut Plan) {
        self.floors.fill(UNPLACED);
        for _ in 0..DELAYS {
            self.generate::<FORWARD>(plan);
            let mut is_missed = false;
            for it in &self.network.schedule.returns {
                let least = plan.starts[it.from] + it.lag(plan.modes[it.from] as usize, plan.modes[it.to] as usize);
                if plan.starts[it.to] < least {
                    (self.floors[it.to], is_missed) = (least.max(self.floors[it.to]), true);
                }
            }
            if !is_missed {
                break;
            }
        }
    }

    /// Moves every task as far right as the deadlines and the objective allow, and then left again, which closes
    /// gaps (Valls and others 2005).
    pub fn justify(&mut self, plan: &mut Plan) {
        if self.justifies {
            let end = plan.starts.iter().zip(&self.lengths).map(|(start, length)| start + length).max().unwrap_or(0);
            for (task, &start) in plan.starts.iter().enumerate() {
                let latest = if self.is_costly[task] { start } else { self.network.mode(task, &plan.modes).latest };
                self.floors[task] = -(latest + self.lengths[task]).min(end);
            }
            self.turn(BACKWARD, plan);
            self.generate::<BACKWARD>(plan);
            self.turn(FORWARD, plan);
            self.decode(plan);
        }
        self.keys.clone_from(&plan.starts);
        self.network.sort(FORWARD, &mut plan.order, &mut self.keys, &mut self.sorted);
    }

    /// Sorts the order for a pass in the other direction, in which the ends are starts.
    fn turn(&mut self, side: usize, plan: &mut Plan) {
        self.keys.clear();
        self.keys.extend(plan.starts.iter().zip(&self.lengths).map(|(start, length)| -start - length));
        plan.order.reverse();
        self.network.sort(side, &mut plan.order, &mut self.keys, &mut self.sorted);
        self.profile.work += 30 * plan.order.len() as Work;
    }

    /// Gives each task in turn the first start at which it fits. Backwards, time runs the other way.
    fn generate<const SIDE: usize>(&mut self, Plan { order, modes, starts }: &mut Plan) {
        let network = self.network.clone();
        starts.clear();
        starts.resize(order.len(), UNPLACED);
        self.profile.clear();
        for &task in &self.fixed {
            let (mode, demand) = (&network.schedule.tasks[task].modes[0], &self.demands[self.first_modes[task]]);
            let start = if SIDE == FORWARD { mode.earliest } else { -mode.earliest - mode.length };
            let (start, step) = self.profile.first_fit(FIRST_STEP, start, mode.length, demand);
            self.profile.take(step, start, mode.length, demand);
            (starts[task], modes[task]) = (start, 0);
        }
        for task in order.iter().map(|&it| it as usize) {
            if modes[task] == ANY_MODE {
                let all = (0..).zip(&network.schedule.tasks[task].modes);
                let first = all.min_by_key(|&(mode, it)| {
                    modes[task] = mode;
                    self.first_start::<SIDE>(task, modes, starts).0 + it.length
                });
                modes[task] = first.map_or(0, |it| it.0);
            }
            let (start, step) = self.first_start::<SIDE>(task, modes, starts);
            let (length, demand) = (self.lengths[task], &self.demands[self.first_modes[task] + modes[task] as usize]);
            let takes = !demand.is_empty() && !self.is_fixed[task];
            (starts[task], self.end_steps[task]) =
                (start, if takes { self.profile.take(step, start, length, demand) } else { step });
        }
        self.profile.work += 35 * order.len() as Work;
    }

    #[inline]
    fn first_start<const SIDE: usize>(&mut self, task: usize, modes: &[u16], starts: &[Value]) -> (Value, usize) {
        let network = &*self.network;
        let mode = network.mode(task, modes);
        self.lengths[task] = mode.length;
        let (mut start, mut step) =
            (self.floors[task].max(if SIDE == FORWARD { mode.earliest } else { UNPLACED }), FIRST_STEP);
        for link in &network.links[SIDE][task] {
            let other = link.other as usize;
            let least = starts[other]
                + network.lag(link, modes)
                + if SIDE == FORWARD { 0 } else { self.lengths[other] - mode.length };
            (start, step) = if least > start { (least, self.end_steps[other]) } else { (start, step) };
        }
        if self.is_fixed[task] {
            return (start.max(starts[task]), step);
        }
        let demand = &self.demands[self.first_modes[task] + modes[task] as usize];
        loop {
            if !demand.is_empty() {
                (start, step) = self.profile.first_fit(step, start, mode.length, demand);
            }
            if self.justifies {
                return (start, step);
            }
            let mut later = network.schedule.tasks[task].next_start(mode, start);
            for &(number, way) in &self.disjunctions[task] {
                let ways = &network.schedule.disjunctions[number as usize];
                let (ahead, behind, other) = (&ways[way as usize], &ways[1 - way as usize], ways[way as usize].to);
                let (own_mode, other_mode) = (modes[task] as usize, modes[other] as usize);
                if starts[other] != UNPLACED && later + ahead.lag(own_mode, other_mode) > starts[other] {
                    later = later.max(starts[other] + behind.lag(other_mode, own_mode));
                }
            }
            self.profile.work += 6 * self.disjunctions[task].len() as Work;
            if std::mem::replace(&mut start, later) == later {
                return (start, step);
            }
        }
    }
}
