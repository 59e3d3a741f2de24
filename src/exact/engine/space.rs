//! The engine's domains, as the orderings that try values out see them, and the decisions of those orderings.

use super::{Bounds, Engine, Lit, Settled, Side, ValueChoice, Var};
use crate::exact::look_ahead::{Space, best_by, least_constraining};
use crate::kernel::Work;
use crate::kernel::random::Stream;
use crate::model::Value;

/// A supposition whose propagation takes longer than this counts as a failure.
const SUPPOSITION_WORK: Work = 5_000_000;

impl Engine {
    /// `None` if all the problem's variables are fixed.
    pub(super) fn choose_by_impact(&mut self, values: ValueChoice) -> Option<Lit> {
        let (mut impacts, failures) = (std::mem::take(&mut self.branching.impacts), self.conflicts);
        impacts.update(self, failures);
        let decision = impacts.variable(self).map(|variable| {
            let value = match values {
                ValueChoice::LeastConstraining => least_constraining(self, variable),
                ValueChoice::Least => self.trail.side_low(Side::of(variable)),
                _ => impacts.value(self, variable),
            };
            impacts.note(self, variable, value, failures);
            self.taking(variable, value)
        });
        self.branching.impacts = impacts;
        decision
    }

    pub(super) fn choose_least_constraining(&mut self, variable: Var) -> Lit {
        let value = least_constraining(self, variable);
        self.taking(variable, value)
    }

    /// `None` for a variable whose bounds follow from other decisions.
    pub(super) fn choose_best_bound(&mut self, variable: Var, random: &mut Stream) -> Option<Lit> {
        let role = self.role(variable);
        let objective = self.branching.roles.objective.filter(|_| role.is_stated && !role.is_late && !role.is_task)?;
        let mut values = Space::values(self, variable);
        random.shuffle(&mut values);
        let value = best_by(self, variable, values, |engine| -engine.trail.low(objective));
        Some(self.taking(variable, value))
    }

    /// The decision that gives an open variable one of its `Space::values`.
    fn taking(&self, variable: Var, value: Value) -> Lit {
        let side = Side::of(variable);
        let bound = || if value == self.trail.side_low(side) { side.at_most(value) } else { side.at_least(value) };
        self.equals(variable, value).unwrap_or_else(bound)
    }
}

impl Space for Engine {
    fn variables(&self) -> &[u32] {
        &self.branching.roles.stated
    }

    fn size(&self, variable: Var) -> u64 {
        if self.trail.is_fixed(variable) { 1 } else { Engine::size(self, variable).max(2) as u64 }
    }

    /// Without an encoding, one decision can only fix a variable at one of its bounds.
    fn values(&self, variable: Var) -> Vec<Value> {
        let Some(encoding) = self.encoding(variable) else {
            return vec![self.trail.side_low(Side::of(variable)), self.trail.side_high(Side::of(variable))];
        };
        let left = encoding.live(&self.trail).filter(|&position| !self.trail.is_false(encoding.lit(position)));
        left.map(|position| encoding.values[position]).collect()
    }

    fn suppose<T>(&mut self, variable: Var, value: Value, look: impl FnOnce(&Self) -> T) -> Option<T> {
        let level = self.trail.levels.len();
        self.push_level(self.taking(variable, value));
        let holds = matches!(self.propagate(self.trail.work + SUPPOSITION_WORK), Settled::Consistent);
        let seen = holds.then(|| look(self));
        self.backtrack(level);
        seen
    }

    fn work(&mut self) -> &mut Work {
        &mut self.trail.work
    }
}
