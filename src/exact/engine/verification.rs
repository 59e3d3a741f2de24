//! For tests: holds the reason of each inference and each conflict against all solutions of the problem.

use super::trail::Reason;
use super::{Bounds, Engine, Lit, Settled, Side};
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::Value;
use std::sync::Arc;

impl Engine {
    /// Makes random decisions down to a conflict or a solution. Returns the number of reasons that were checked.
    pub fn check_explanations(&mut self, solutions: &[Arc<[Value]>], random: &mut Stream) -> usize {
        let (mut checked, mut first) = (0, self.trail.events.len());
        loop {
            let open: Vec<_> = (0..self.trail.variables()).filter(|&variable| !self.trail.is_fixed(variable)).collect();
            let Some(&variable) = open.get(random.below(open.len().max(1))) else { break };
            let side = if random.chance(0.5) { Side::of(variable) } else { -Side::of(variable) };
            let width = (self.trail.side_high(side) - self.trail.side_low(side)).min(1 << 20);
            self.push_level(side.at_least(self.trail.side_low(side) + 1 + random.below(width as usize) as Value));
            let settled = self.propagate_relaxed(Work::MAX);
            for place in first..self.trail.events.len() {
                let event = self.trail.events[place];
                for bound in
                    [event.lit.bound, event.previous_bound + 1].into_iter().filter(|_| event.reason != Reason::Decision)
                {
                    let (lit, mut reason) = (event.lit.side.at_least(bound), Vec::new());
                    self.explain(lit, event.reason, place, &mut reason);
                    self.check_reason(&reason, lit, place, solutions);
                    checked += 1;
                }
            }
            first = self.trail.events.len();
            if settled == Settled::Failed {
                let mut reason = Vec::new();
                self.explain_conflict(&mut reason);
                self.check_reason(&reason, Lit::FALSE, first, solutions);
                break;
            }
        }
        self.backtrack(0);
        checked
    }

    fn check_reason(&self, reason: &[Lit], lit: Lit, event: usize, solutions: &[Arc<[Value]>]) {
        let source = self.trail.events.get(event).map_or(self.trail.conflict.1, |event| event.reason);
        assert!(
            reason.iter().all(|&it| self.trail.before(event).is_true(it)),
            "{source:?}: {reason:?} was not true yet"
        );
        let is_refuted = |values: &&Arc<[Value]>| reason.iter().all(|it| it.holds(values)) && !lit.holds(values);
        assert_eq!(solutions.iter().find(is_refuted), None, "{source:?}: {reason:?} does not imply {lit:?}");
    }
}
