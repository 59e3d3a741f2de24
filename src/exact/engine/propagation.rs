//! Runs clauses, differences, linear inequalities and propagators, cheapest first, until none has anything to add.

use super::difference::Difference;
use super::encoding::Encoding;
use super::linear::Linear;
use super::trail::{Hint, Mark, Reason};
use super::{Bounds, Engine, Lit, Past, Pruned, Side, Trail};
use crate::exact::relaxation::Linearisation;
use crate::kernel::{Jagged, Work};
use crate::model::Value;
use std::collections::VecDeque;

/// A redundant propagator that has found nothing so many times in a row rests longest.
const LONGEST_IDLE_STREAK: Work = 100;
/// Each call in such a streak adds this part of a call's work to its rest.
const REST_DIVISOR: Work = 3;
/// A subproblem is too short for deep reasoning to pay, so there they rest so many times longer.
const REST_IN_SCOPE: Work = 6;
/// Every so many events of one propagation, it is checked for going round in circles.
const CYCLE_CHECK_INTERVAL: usize = 256;

/// A constraint that narrows bounds and can say why.
pub trait Propagator: Send + Sync + ClonePropagator {
    /// Must fail if all its variables are fixed and the constraint does not hold, unless it is redundant.
    fn propagate(&mut self, trail: &mut Trail) -> Pruned;

    /// Adds literals that were true in `past` and imply `lit`, which is at most as strong as what was inferred.
    fn explain(&self, _lit: Lit, _hint: Hint, _past: Past, _reason: &mut Vec<Lit>) -> Work {
        unreachable!("only a propagator that infers lazily is asked")
    }

    /// States linear inequalities that its constraint implies, if it knows any.
    fn linearise(&self, _rows: &mut Linearisation) {}
}

pub trait ClonePropagator {
    fn boxed(&self) -> Box<dyn Propagator>;
}

impl<P: Propagator + Clone + 'static> ClonePropagator for P {
    fn boxed(&self) -> Box<dyn Propagator> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Propagator> {
    fn clone(&self) -> Self {
        (**self).boxed()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    Cheap,
    Costly,
    /// Others enforce its constraint, so it is left out for a while when it keeps finding nothing.
    Redundant,
}

#[derive(Clone)]
pub struct Posted {
    pub propagator: Box<dyn Propagator>,
    pub guard: Lit,
    pub priority: Priority,
    pub idle_streak: Work,
    pub rests_until: Work,
}

/// What an event on a side concerns, beside clauses, differences and slacks.
#[derive(Clone, Copy)]
pub enum Listener {
    Propagator(u32),
    DifferenceGuard(u32),
    LinearGuard(u32),
    AtMostOne { group: u32, position: u32 },
    EncodedBound(u32),
    Chosen { encoding: u32, position: u32 },
    Removed { encoding: u32, position: u32 },
}

/// The part of an engine that search never changes, and that its copies share.
pub struct Network {
    pub linears: Vec<Linear>,
    pub replaced: Vec<Linear>,
    pub encodings: Vec<Encoding>,
    /// By variable: its encoding, if it has one.
    pub encoding_of: Vec<Option<u32>>,
    pub at_most_one: Jagged<Lit>,
    /// These three are by side.
    pub differences: Jagged<Difference>,
    pub listeners: Jagged<Listener>,
    /// Slacks that fall as the side rises, with the coefficient. Those after the linears' count encoded values.
    pub slack_terms: Jagged<(u32, Value)>,
}

#[derive(Clone, Default)]
pub struct Queues {
    /// The next event to pass on.
    pub head: usize,
    pub linears: VecDeque<u32>,
    pub encodings: Vec<u32>,
    /// By priority.
    pub propagators: [VecDeque<u32>; 3],
    /// By propagator: its priority, and whether it is queued.
    pub states: Vec<(Priority, bool)>,
}

impl Queues {
    #[inline(always)]
    pub fn wake(&mut self, propagator: u32) {
        let (priority, is_queued) = &mut self.states[propagator as usize];
        if !std::mem::replace(is_queued, true) {
            self.propagators[*priority as usize].push_back(propagator);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Settled {
    Consistent,
    /// The work limit came first, or the trail is full. Propagation can go on from here.
    Paused,
    Failed,
}

impl Engine {
    pub(super) fn propagate(&mut self, limit: Work) -> Settled {
        let mut passed = 0usize;
        while self.trail.work < limit {
            let pruned = if self.queues.head < self.trail.events.len() {
                passed += 1;
                if !passed.is_multiple_of(CYCLE_CHECK_INTERVAL) {
                    self.pass_on_event()
                } else if self.trail.bytes() > self.spare_bytes && !self.is_at_root() {
                    return Settled::Paused;
                } else {
                    self.break_cycle(passed / CYCLE_CHECK_INTERVAL)
                }
            } else if self.is_at_root() && self.trail.bytes() > self.spare_bytes {
                self.forget_root();
                Ok(())
            } else if let Some(index) = self.queues.linears.pop_front() {
                let slack = &mut self.slacks[index as usize];
                slack.is_queued = false;
                self.network.linears[index as usize].propagate(index, slack.slack, &mut self.trail)
            } else if let Some(encoding) = self.queues.encodings.pop() {
                let wakes = &self.network.encodings[encoding as usize].wakes;
                self.slacks[self.network.linears.len() + encoding as usize].is_queued = false;
                self.trail.work += 2 * wakes.len() as Work;
                wakes.iter().for_each(|&propagator| self.queues.wake(propagator));
                Ok(())
            } else if let Some(index) = self.queues.propagators.iter_mut().find_map(VecDeque::pop_front) {
                self.run_propagator(index)
            } else {
                return Settled::Consistent;
            };
            if pruned.is_err() {
                return Settled::Failed;
            }
        }
        Settled::Paused
    }

    /// Nothing is assumed or decided.
    pub(super) fn is_at_root(&self) -> bool {
        self.trail.levels.is_empty() && self.scopes.is_empty()
    }

    /// What holds at the root is never undone, so its events need no memory. All must have been passed on.
    pub(super) fn forget_root(&mut self) {
        self.trail.forget();
        self.relaxed.iter_mut().for_each(|relaxed| relaxed.loaded_at = None);
        self.queues.head = 1;
    }

    #[inline]
    fn pass_on_event(&mut self) -> Pruned {
        let event = &self.trail.events[self.queues.head];
        let (side, old, new) = (event.lit.side, event.previous_bound, event.lit.bound);
        self.queues.head += 1;
        let terms = &self.network.slack_terms[side.index()];
        self.trail.work += 4 * terms.len() as Work;
        for &(index, coefficient) in terms {
            let slack = &mut self.slacks[index as usize];
            slack.slack -= coefficient * (new - old);
            if slack.slack < slack.threshold && !std::mem::replace(&mut slack.is_queued, true) {
                match index.checked_sub(self.network.linears.len() as u32) {
                    None => self.queues.linears.push_back(index),
                    Some(encoding) => self.queues.encodings.push(encoding),
                }
            }
        }
        self.notify(side, old, new)
    }

    #[inline]
    pub(super) fn notify(&mut self, side: Side, old: Value, new: Value) -> Pruned {
        let Self { network, trail, queues, .. } = self;
        let has_crossed = |lit: Lit| old < lit.bound && lit.bound <= new;
        let listeners = &network.listeners[side.index()];
        trail.work += 4 * listeners.len() as Work;
        for &listener in listeners {
            match listener {
                Listener::Propagator(index) => queues.wake(index),
                Listener::DifferenceGuard(index) => {
                    network.differences.items()[index as usize].propagate(index, trail)?
                }
                Listener::LinearGuard(index) => {
                    if !std::mem::replace(&mut self.slacks[index as usize].is_queued, true) {
                        queues.linears.push_back(index);
                    }
                }
                Listener::AtMostOne { group, position } => {
                    let group = &network.at_most_one[group as usize];
                    if has_crossed(group[position as usize]) {
                        let reason = trail.list(&[group[position as usize]]);
                        trail.work += 2 * group.len() as Work;
                        let mut others = (0..).zip(group).filter(|&(other, _)| other != position);
                        others.try_for_each(|(_, &lit)| trail.set(!lit, reason))?;
                    }
                }
                Listener::EncodedBound(encoding) => {
                    network.encodings[encoding as usize].follow_bound(side, old, trail)?
                }
                Listener::Chosen { encoding, position } if new == 1 => {
                    network.encodings[encoding as usize].follow_chosen(position as usize, trail)?
                }
                Listener::Removed { encoding, position } if new == 0 => {
                    network.encodings[encoding as usize].follow_removed(position as usize, trail)?
                }
                Listener::Chosen { .. } | Listener::Removed { .. } => {}
            }
        }
        self.clauses.propagate(side, old, new, trail)?;
        // If the bound has moved again, the later event does this.
        if trail.side_low(side) == new {
            let (range, stated) = (network.differences.range(side.index()), network.differences.items());
            trail.work += 4 * range.len() as Work;
            range.into_iter().try_for_each(|index| stated[index].propagate(index as u32, trail))?;
            self.assumed_differences.propagate(side, stated.len(), trail)?;
        }
        Ok(())
    }

    fn run_propagator(&mut self, index: u32) -> Pruned {
        self.queues.states[index as usize].1 = false;
        let is_at_root = self.is_at_root();
        let rest_scale = if self.scopes.is_empty() { 1 } else { REST_IN_SCOPE };
        let (posted, trail) = (&mut self.propagators[index as usize], &mut self.trail);
        trail.work += 15;
        if !trail.is_true(posted.guard) || trail.work < posted.rests_until && !is_at_root {
            return Ok(());
        }
        let (work, events) = (trail.work, trail.events.len());
        trail.running = (index, posted.guard);
        let pruned = posted.propagator.propagate(trail);
        trail.running.1 = Lit::TRUE;
        if posted.priority == Priority::Redundant {
            posted.idle_streak = match pruned {
                Err(_) => posted.idle_streak / 4,
                Ok(()) if trail.events.len() > events => posted.idle_streak * 3 / 4,
                Ok(()) => (posted.idle_streak + 1).min(LONGEST_IDLE_STREAK),
            };
            posted.rests_until = trail.work + (trail.work - work) * (posted.idle_streak * rest_scale / REST_DIVISOR);
        }
        pruned
    }

    /// Goes back to a mark at which propagation was complete.
    pub(super) fn undo(&mut self, mark: Mark) {
        self.relaxed.iter_mut().for_each(|relaxed| relaxed.loaded_at = None);
        let Self { network, trail, queues, slacks, .. } = self;
        for event in &trail.events[mark.events..queues.head.max(mark.events)] {
            for &(index, coefficient) in &network.slack_terms[event.lit.side.index()] {
                slacks[index as usize].slack += coefficient * (event.lit.bound - event.previous_bound);
            }
        }
        trail.undo(mark);
        queues.head = mark.events;
        queues.linears.drain(..).for_each(|index| slacks[index as usize].is_queued = false);
        queues.encodings.drain(..).for_each(|index| slacks[network.linears.len() + index as usize].is_queued = false);
        for queue in &mut queues.propagators {
            queue.drain(..).for_each(|index| queues.states[index as usize].1 = false);
        }
    }

    /// Adds the literals from which `reason` drew `lit`, just before the given event.
    pub(super) fn explain(&self, lit: Lit, reason: Reason, event: usize, lits: &mut Vec<Lit>) -> Work {
        let (past, first) = (self.trail.before(event), lits.len());
        let difference = |index| self.assumed_differences.get(&self.network.differences, index);
        let linear = |index: u32, lit, lits: &mut Vec<Lit>| {
            let residue = self.residues.get(index as usize).and_then(Option::as_ref);
            self.network.linears[index as usize].explain(lit, residue, past, lits)
        };
        match reason {
            Reason::Decision => unreachable!("a decision has no explanation"),
            Reason::Clause(clause) => lits
                .extend(self.clauses.lits(clause).iter().filter(|other| other.side != lit.side).map(|&other| !other)),
            Reason::Difference(index) => difference(index).explain(lit, lits),
            Reason::BrokenDifference(index) => difference(index).explain_broken(past, lits),
            Reason::Linear(index) => return linear(index, Some(lit), lits),
            Reason::BrokenLinear(index) => return linear(index, None, lits),
            Reason::Listed { start, end } => lits.extend_from_slice(&self.trail.listed[start as usize..end as usize]),
            Reason::Lazy { propagator, hint } => {
                let posted = &self.propagators[propagator as usize];
                lits.push(posted.guard);
                return posted.propagator.explain(lit, self.trail.hints[hint as usize], past, lits);
            }
        }
        (10 + lits.len() - first) as Work
    }

    /// The true literals that the last conflict shows to be contradictory.
    pub(super) fn explain_conflict(&self, lits: &mut Vec<Lit>) -> Work {
        let (lit, reason) = self.trail.conflict;
        let weakest = lit.side.at_least(self.trail.side_high(lit.side) + 1);
        // Only these reasons get shorter or weaker with the literal; the others pay for all of it.
        let is_liftable = matches!(reason, Reason::Linear(_) | Reason::Difference(_) | Reason::Lazy { .. });
        let lit = if is_liftable { weakest } else { lit };
        lits.push(!lit);
        self.explain(lit, reason, self.trail.events.len(), lits)
    }
}
