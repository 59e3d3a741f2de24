//! Precedences that an order of the tasks can follow, apart from those that lead back.

use super::Precedence;
use crate::kernel::Jagged;
use crate::model::Value;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// The most arcs that are followed in search of cycles.
const MOST_STEPS: usize = 50_000_000;
/// So many of a task's successors are tried as a way round one of its precedences.
const MOST_DETOURS: usize = 16;

/// Takes the precedences from the longest lag down, and sets aside each that would close a cycle.
pub fn break_cycles(tasks: usize, mut all: Vec<Precedence>) -> Option<(Vec<Precedence>, Vec<Precedence>)> {
    all.sort_by_key(|precedence| Reverse(precedence.least_lag()));
    let (mut forward, mut returns) = (Vec::new(), Vec::new());
    let (mut successors, mut seen_by) = (vec![Vec::new(); tasks], vec![usize::MAX; tasks]);
    let (mut stack, mut steps) = (Vec::new(), 0);
    for (number, precedence) in all.into_iter().enumerate() {
        stack.push(precedence.to);
        while let Some(task) = stack.pop() {
            if std::mem::replace(&mut seen_by[task], number) != number {
                stack.extend(&successors[task]);
                steps += successors[task].len();
            }
        }
        if steps > MOST_STEPS {
            return None;
        } else if seen_by[precedence.from] == number {
            returns.push(precedence);
        } else {
            successors[precedence.from].push(precedence.to);
            forward.push(precedence);
        }
    }
    Some((without_implied(tasks, forward), returns))
}

/// Leaves out each precedence that follows from two others, as that of a job's first task to the makespan does.
fn without_implied(tasks: usize, all: Vec<Precedence>) -> Vec<Precedence> {
    let least: FxHashMap<_, _> = all.iter().map(|it| ((it.from, it.to), it.least_lag())).collect();
    let successors = Jagged::grouped(
        tasks,
        &all.iter().enumerate().map(|(number, it)| (it.from as u32, number)).collect::<Vec<_>>(),
    );
    let is_implied = |it: &Precedence| {
        successors[it.from]
            .iter()
            .take(MOST_DETOURS)
            .map(|&number| &all[number])
            .any(|first| least.get(&(first.to, it.to)).is_some_and(|&second| it.is_at_most(first, second)))
    };
    all.iter().filter(|it| !is_implied(it)).cloned().collect()
}

impl Precedence {
    /// Whether its lag is no more than that of another from the same task plus a constant, in every mode of that task.
    fn is_at_most(&self, other: &Self, more: Value) -> bool {
        fn row(it: &Precedence, mode: usize) -> &[Value] {
            if it.lags.len() == 1 { &it.lags } else { &it.lags[mode * it.row_length..][..it.row_length] }
        }
        let modes = (self.lags.len() / self.row_length).max(other.lags.len() / other.row_length).max(1);
        (0..modes)
            .all(|mode| row(self, mode).iter().max().copied() <= row(other, mode).iter().min().map(|it| it + more))
    }
}
