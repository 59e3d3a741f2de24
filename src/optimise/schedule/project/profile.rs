//! What is free of each resource over time, as a linked list of steps.
//!
//! The resources lie side by side in words, each under a guard bit, so that one subtraction tests many of them.

use crate::kernel::{Jagged, Work};
use crate::model::Value;
use crate::structure::Schedule;

/// Some amounts within one word.
#[derive(Clone, Copy, Default)]
pub struct Amounts {
    word: usize,
    bits: u64,
    guards: u64,
}

#[derive(Clone, Copy)]
struct Step {
    time: Value,
    next: usize,
}

pub struct Profile {
    /// The first step begins before every time, and the second after.
    steps: Vec<Step>,
    /// By step and word.
    free: Vec<u64>,
    words: usize,
    pub work: Work,
}

/// The step from which a search may always begin.
pub const FIRST_STEP: usize = 0;

impl Profile {
    /// An empty profile, and the demands of every mode of every task in turn.
    pub fn new(schedule: &Schedule) -> (Self, Jagged<Amounts>) {
        let (mut free, mut used, mut fields) = (vec![0], 0, Vec::new());
        for capacity in schedule.capacities.iter().map(|&it| it.max(0) as u64) {
            let width = u64::BITS - capacity.leading_zeros();
            if used + width >= u64::BITS {
                used = 0;
                free.push(0);
            }
            let (word, guard) = (free.len() - 1, 1 << (used + width));
            fields.push((word, used, guard));
            (free[word], used) = (free[word] | capacity << used | guard, used + width + 1);
        }
        let mut demands = Jagged::default();
        for mode in schedule.tasks.iter().flat_map(|task| &task.modes) {
            let mut all = vec![Amounts::default(); free.len()];
            for (&(word, shift, guard), height) in
                mode.demands.iter().map(|&(resource, height)| (&fields[resource], height))
            {
                all[word] =
                    Amounts { word, bits: all[word].bits | (height as u64) << shift, guards: all[word].guards | guard };
            }
            demands.push(all.into_iter().filter(|it| it.bits > 0));
        }
        let words = free.len();
        free.extend_from_within(..);
        let steps = vec![Step { time: Value::MIN, next: 1 }, Step { time: Value::MAX, next: 1 }];
        (Self { steps, free, words, work: 0 }, demands)
    }

    /// The step after all time keeps the full capacities.
    pub fn clear(&mut self) {
        self.steps.truncate(2);
        self.steps[FIRST_STEP].next = 1;
        self.free.truncate(2 * self.words);
        self.free.copy_within(self.words.., 0);
    }

    /// The first start from `start` on at which the demand fits, and its step. `hint` is a step that may be near.
    #[inline(always)]
    pub fn first_fit(&mut self, hint: usize, start: Value, length: Value, demand: &[Amounts]) -> (Value, usize) {
        let fits = |free: u64, it: &Amounts| free.wrapping_sub(it.bits) & it.guards == it.guards;
        let (found, visited) = match demand {
            [only] => self.scan(hint, start, length, |step| fits(self.free[step * self.words + only.word], only)),
            _ => self.scan(hint, start, length, |step| {
                demand.iter().all(|it| fits(self.free[step * self.words + it.word], it))
            }),
        };
        self.work += 3 * visited;
        found
    }

    #[inline(always)]
    fn scan(
        &self,
        hint: usize,
        mut start: Value,
        length: Value,
        fits: impl Fn(usize) -> bool,
    ) -> ((Value, usize), Work) {
        let (steps, mut visited) = (&self.steps[..], 0);
        let mut first = if steps[hint].time <= start { hint } else { FIRST_STEP };
        while steps[steps[first].next].time <= start {
            (first, visited) = (steps[first].next, visited + 1);
        }
        let mut step = first;
        loop {
            let next = steps[step].next;
            if !fits(step) && next != 1 {
                (start, first) = (steps[next].time, next);
            }
            if steps[next].time >= start + length {
                return ((start, first), visited);
            }
            (step, visited) = (next, visited + 1);
        }
    }

    /// Takes the demand from a start within the step `first`. Returns the step that begins at the end.
    #[inline(always)]
    pub fn take(&mut self, first: usize, start: Value, length: Value, demand: &[Amounts]) -> usize {
        let mut step = if self.steps[first].time < start { self.split(first, start) } else { first };
        while self.steps[step].time < start + length {
            if self.steps[self.steps[step].next].time > start + length {
                self.split(step, start + length);
            }
            demand.iter().for_each(|it| self.free[step * self.words + it.word] -= it.bits);
            (step, self.work) = (self.steps[step].next, self.work + 3);
        }
        step
    }

    #[inline(always)]
    fn split(&mut self, step: usize, time: Value) -> usize {
        let new = self.steps.len();
        let next = std::mem::replace(&mut self.steps[step].next, new);
        self.steps.push(Step { time, next });
        (0..self.words).for_each(|word| self.free.push(self.free[step * self.words + word]));
        new
    }
}
