//! A schedule's bound: the critical path, and each resource's load between its tasks' heads and tails.

use crate::kernel::Jagged;
use crate::model::Value;
use crate::structure::schedule::{Implied, Load};
use std::collections::{BinaryHeap, VecDeque};

/// Each term of the loss needs its own tails, so with more terms than this only the paths count.
const MOST_TERMS: usize = 16;
/// Longest paths follow at most so many arcs. A cycle could keep them growing, and any length on the way is valid.
const MOST_STEPS: usize = 5_000_000;

pub fn least_loss(Implied { earliest, precedences, weights, constant, resources }: &Implied) -> Option<Value> {
    let reversed: Vec<_> = precedences.iter().map(|&(from, (to, lag))| (to as u32, (from as usize, lag))).collect();
    let [forward, backward] = [precedences, &reversed].map(|arcs| Jagged::grouped(earliest.len(), arcs));
    let heads = longest_paths(&forward, earliest.iter().copied().map(Some).collect());
    let mut loss = i128::from(*constant);
    for (term, &weight) in (earliest.len() - weights.len()..).zip(weights) {
        let mut least = i128::from(heads[term]?);
        if weights.len() <= MOST_TERMS {
            let tails = longest_paths(&backward, (0..earliest.len()).map(|time| (time == term).then_some(0)).collect());
            let task = |load: &Load| {
                let head = heads[load.variable]?.checked_add(load.offset)?;
                let tail = tails[load.variable]?.checked_sub(load.offset + load.length)?;
                Some(Task { head, tail, energy: i128::from(load.length) * i128::from(load.height) })
            };
            for resource in resources {
                // No two tasks that are more than half as high as the capacity run together.
                let tall = resource.loads.iter().filter(|load| 2 * load.height > resource.capacity);
                let tall = tall.filter_map(|&load| task(&Load { height: 1, ..load })).collect();
                let all = resource.loads.iter().filter_map(task).collect();
                least = least.max(preemptive_end(all, resource.capacity)).max(preemptive_end(tall, 1));
            }
        }
        loss = loss.checked_add(least.checked_mul(weight.into())?)?;
    }
    loss.try_into().ok()
}

/// Raises the times until each arc's lag holds (Bellman and Ford).
fn longest_paths(arcs: &Jagged<(usize, Value)>, mut times: Vec<Option<Value>>) -> Vec<Option<Value>> {
    let (mut queue, mut is_queued): (VecDeque<u32>, _) = ((0..times.len() as u32).collect(), vec![true; times.len()]);
    let mut steps = 0;
    while let Some(from) = queue.pop_front().map(|from| from as usize).filter(|_| steps < MOST_STEPS) {
        (is_queued[from], steps) = (false, steps + arcs[from].len());
        for &(to, lag) in &arcs[from] {
            let reached = times[from].and_then(|time| time.checked_add(lag));
            if reached > times[to] {
                times[to] = reached;
                queue.extend((!std::mem::replace(&mut is_queued[to], true)).then_some(to as u32));
            }
        }
    }
    times
}

struct Task {
    /// It starts no earlier than its head, and the term comes at least its tail after its end.
    head: Value,
    tail: Value,
    energy: i128,
}

/// Jackson's preemptive schedule: the whole capacity always goes to the released task with the longest tail. No real
/// schedule is shorter. The clock counts energy, so that it needs no fractions.
fn preemptive_end(mut tasks: Vec<Task>, capacity: Value) -> i128 {
    let mut releases: Vec<(Value, Value)> = tasks.iter().map(|task| task.head).zip(0..).collect();
    releases.sort_unstable();
    let (capacity, mut released, mut end) = (i128::from(capacity), BinaryHeap::new(), i128::MIN);
    for (place, &(head, number)) in releases.iter().enumerate() {
        released.push((tasks[number as usize].tail, number as usize));
        let mut clock = capacity * i128::from(head);
        let next = releases.get(place + 1).map_or(i128::MAX, |release| capacity * i128::from(release.0));
        while let Some(&(tail, number)) = released.peek().filter(|_| clock < next) {
            let reached = next.min(clock + tasks[number].energy);
            (tasks[number].energy, clock) = (tasks[number].energy - (reached - clock), reached);
            if tasks[number].energy == 0 {
                released.pop();
                end = end.max(i128::from(tail) - (-clock).div_euclid(capacity));
            }
        }
    }
    end
}
