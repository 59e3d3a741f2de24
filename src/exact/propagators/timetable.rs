//! Time-tabling for a cumulative resource: the parts of tasks that are certain form a profile, which the rest must fit.

use super::*;
use crate::exact::Conflict;

/// Its height is never negative.
#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub start: View,
    pub length: View,
    pub height: View,
}

impl Task {
    /// The true literals that make it run throughout `from..to`.
    fn covers(&self, from: Value, to: Value, past: Past) -> [Lit; 3] {
        [self.start.at_most(from), self.start.at_least(to - past.low(self.length)), past.low_lit(self.length)]
    }
}

/// What a hint's first number says, beside the task.
const EARLIEST: Value = 0;
const LATEST: Value = 1;
const HEIGHT: Value = 2;
const CAPACITY: Value = 3;

/// If more certain parts than this have changed, all are sorted again.
const MOST_MOVED: usize = if cfg!(test) { 2 } else { 24 };

#[derive(Clone)]
pub struct Timetable {
    tasks: Arc<[Task]>,
    capacity: View,
    /// For each task, as the profile has it: earliest and latest start, length and height.
    bounds: Vec<[Value; 4]>,
    /// The rises and falls of the load, by time. They follow `bounds`, and so need no restoring.
    changes: Vec<(Value, Value)>,
    /// Times, each with the load from then until the next; and the highest of those steps.
    profile: Vec<(Value, Value)>,
    highest: usize,
    /// By task: it fits under the profile at its earliest and at its latest start, with the capacity `fitted_under`.
    fits: Vec<bool>,
    fitted_under: Value,
}

/// The rise and the fall of the load by the part of a task that is certain.
fn certain_part([earliest, latest, length, height]: [Value; 4]) -> Option<[(Value, Value); 2]> {
    (height > 0 && latest < earliest + length).then_some([(latest, height), (earliest + length, -height)])
}

impl Timetable {
    pub fn new(tasks: Arc<[Task]>, capacity: View) -> Self {
        let (bounds, fits) = (vec![[0; 4]; tasks.len()], vec![false; tasks.len()]);
        Self { tasks, capacity, bounds, changes: Vec::new(), profile: Vec::new(), highest: 0, fits, fitted_under: 0 }
    }

    /// Brings the profile up to date. Returns the times between which it may have risen.
    fn update_profile(&mut self, trail: &mut Trail) -> (Value, Value) {
        let (mut risen, mut moved) = ((Value::MAX, Value::MIN), 0);
        for ((task, bounds), fits) in self.tasks.iter().zip(&mut self.bounds).zip(&mut self.fits) {
            let now = [trail.low(task.start), trail.high(task.start), trail.low(task.length), trail.low(task.height)];
            if now == *bounds {
                continue;
            }
            let (old, new) = (certain_part(std::mem::replace(bounds, now)), certain_part(now));
            (*fits, moved) = (false, moved + usize::from(old != new));
            new.into_iter().for_each(|[from, to]| risen = (risen.0.min(from.0), risen.1.max(to.0)));
            if old != new && moved <= MOST_MOVED {
                for change in old.into_iter().flatten() {
                    self.changes.remove(self.changes.partition_point(|&other| other < change));
                }
                for change in new.into_iter().flatten() {
                    self.changes.insert(self.changes.partition_point(|&other| other < change), change);
                }
            }
        }
        trail.work += (4 * self.tasks.len() + 60 * moved.min(MOST_MOVED)) as Work;
        if moved > MOST_MOVED {
            self.changes.clear();
            self.changes.extend(self.bounds.iter().filter_map(|&bounds| certain_part(bounds)).flatten());
            self.changes.sort_unstable();
            trail.work += 18 * self.changes.len() as Work;
        }
        if moved > 0 {
            self.add_up_changes();
            trail.work += 2 * self.changes.len() as Work;
        }
        risen
    }

    fn add_up_changes(&mut self) {
        self.profile.clear();
        let (mut load, mut peak) = (0, 0);
        for (place, &(time, change)) in self.changes.iter().enumerate() {
            load += change;
            if self.changes.get(place + 1).is_none_or(|next| next.0 != time) {
                (peak, self.highest) = if load >= peak { (load, self.profile.len()) } else { (peak, self.highest) };
                self.profile.push((time, load));
            }
        }
    }

    /// True if the task fits as it is.
    fn push_start(&self, index: usize, capacity: Value, trail: &mut Trail) -> Result<bool, Conflict> {
        let (start, [first, last, length, height]) = (self.tasks[index].start, self.bounds[index]);
        // Where the task is part of the profile, it fits.
        let is_full = |step: usize| {
            let (time, load) = self.profile[step];
            load + height > capacity && !(last <= time && time < first + length)
        };
        let (mut earliest, mut latest, steps) = (first, last, self.profile.len() - 1);
        let mut step = self.profile.partition_point(|step| step.0 <= earliest).saturating_sub(1);
        while step < steps && self.profile[step].0 < earliest + length {
            trail.work += 3;
            if is_full(step) {
                let end = self.profile[step + 1].0;
                trail.infer_lazily(
                    start.at_least(end),
                    [4 * index as Value + EARLIEST, end.min(earliest + length) - 1, end],
                )?;
                earliest = end;
            }
            step += 1;
        }
        let mut step = self.profile.partition_point(|step| step.0 < latest + length).min(steps);
        while step > 0 && self.profile[step].0 > latest {
            step -= 1;
            trail.work += 3;
            if is_full(step) {
                let begin = self.profile[step].0;
                trail.infer_lazily(
                    start.at_most(begin - length),
                    [4 * index as Value + LATEST, begin, begin.max(latest) + 1],
                )?;
                latest = begin - length;
            }
        }
        trail.work += 30;
        Ok((earliest, latest) == (first, last))
    }

    fn lower_height(&self, index: usize, capacity: Value, trail: &mut Trail) -> Pruned {
        let [earliest, latest, length, height] = self.bounds[index];
        let first = self.profile.partition_point(|step| step.0 <= latest).saturating_sub(1);
        let steps = self.profile[first..].iter().take_while(|step| step.0 < earliest + length);
        let Some(&(time, load)) = steps.max_by_key(|step| step.1) else { return Ok(()) };
        let (time, room) = (time.max(latest), capacity - (load - height));
        trail.work += 40;
        trail.infer_lazily(self.tasks[index].height.at_most(room), [4 * index as Value + HEIGHT, time, time + 1])
    }
}

impl Propagator for Timetable {
    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let (from, to) = self.update_profile(trail);
        let (highest, capacity) = (self.highest, trail.high(self.capacity));
        let has_shrunk = capacity < std::mem::replace(&mut self.fitted_under, capacity);
        for (&[earliest, latest, length, _], fits) in self.bounds.iter().zip(&mut self.fits) {
            let is_near = |start: Value| (start < to) & (from < start + length);
            *fits &= !(has_shrunk | is_near(earliest) | is_near(latest));
        }
        let Some(&(time, peak)) = self.profile.get(highest) else { return Ok(()) };
        let middle = time.midpoint(self.profile[highest + 1].0 - 1);
        trail.infer_lazily(self.capacity.at_least(peak), [CAPACITY, middle, middle + 1])?;
        trail.work += 2 * self.tasks.len() as Work;
        for (index, task) in self.tasks.iter().enumerate() {
            let [earliest, latest, length, height] = self.bounds[index];
            if !self.fits[index] && earliest < latest && length > 0 && height > 0 && peak + height > capacity {
                self.fits[index] = self.push_start(index, capacity, trail)?;
            }
            if latest < earliest + length && trail.high(task.height) - height > capacity - peak {
                self.lower_height(index, capacity, trail)?;
            }
        }
        Ok(())
    }

    fn explain(&self, lit: Lit, [subject, from, mut to]: Hint, past: Past, reason: &mut Vec<Lit>) -> Work {
        let (index, kind) = (subject as usize / 4, subject % 4);
        let (task, capacity) = (self.tasks[index], past.high(self.capacity));
        let (is_long, is_tall) = (past.low_lit(task.length), past.low_lit(task.height));
        let mut missing = match kind {
            EARLIEST => {
                to = task.start.bound_for(lit).max(from + 1);
                reason.extend([task.start.at_least(from + 1 - past.low(task.length)), is_long, is_tall]);
                capacity + 1 - past.low(task.height)
            }
            LATEST => {
                reason.extend([task.start.at_most(to - 1), is_long, is_tall]);
                capacity + 1 - past.low(task.height)
            }
            HEIGHT => {
                reason.extend(task.covers(from, to, past));
                capacity + (-task.height).bound_for(lit)
            }
            _ => self.capacity.bound_for(lit),
        };
        reason.extend((kind != CAPACITY).then(|| past.high_lit(self.capacity)));
        let covers = |task: &Task, bounds: Past| {
            bounds.high(task.start) <= from && bounds.low(task.start) + bounds.low(task.length) >= to
        };
        // Tasks that cover the time whatever is decided cost the explanation nothing.
        let mut decided = Vec::new();
        for (_, other) in self.tasks.iter().enumerate().filter(|&(other, _)| other != index || kind == CAPACITY) {
            let height = past.low(other.height);
            if height > 0 && covers(other, past) {
                match covers(other, past.base()) && past.base().low(other.height) == height {
                    true => missing -= height,
                    false => decided.push(other),
                }
            }
        }
        let mut spare = decided.iter().map(|other| past.low(other.height)).sum::<Value>() - missing;
        for other in decided {
            if past.low(other.height) <= spare {
                spare -= past.low(other.height);
            } else {
                reason.extend(other.covers(from, to, past).into_iter().chain([past.low_lit(other.height)]));
            }
        }
        50 + 12 * self.tasks.len() as Work
    }
}
