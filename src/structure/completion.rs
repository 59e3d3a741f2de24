//! From the decisions of a tour, a permutation or a schedule to a value for every variable.

use super::demands::Demand;
use super::{Formulas, Partial, rules};
use crate::kernel::{Jagged, Work};
use crate::model::{Channel, Expr, Gene, Rule, Value, VarId};
use std::collections::VecDeque;

/// The work of evaluating a test or a formula of the usual size.
const TEST_WORK: Work = 120;

impl Formulas {
    /// Computes what the decisions define. Loads, times and the like get the least values that their differences
    /// allow. The result may break constraints.
    pub fn complete(&self, decisions: impl Iterator<Item = (VarId, Value)>, work: &mut Work) -> Vec<Gene> {
        let mut partial = Partial::new(self);
        decisions.for_each(|(variable, value)| partial.values[variable] = Some(value));
        for rule in rules(&self.problem) {
            if let Rule::Channel(channel) = rule {
                partial.invert(channel);
            }
        }
        partial.compute();
        partial.take_least_values(work);
        partial.compute();
        *work += TEST_WORK * self.computed.len() as Work + 12 * (partial.values.len() + self.tests.len()) as Work;
        let domains = self.problem.variables().iter().map(|variable| &variable.domain);
        let genes =
            domains.zip(partial.values).map(|(it, value)| it.count_below(value.unwrap_or(0)).min(it.size() - 1));
        genes.map(|gene| gene as Gene).collect()
    }
}

impl Partial<'_> {
    fn invert(&mut self, Channel { first, first_start, second, second_start }: &Channel) {
        for (known, start, unknown, other_start) in
            [(first, first_start, second, second_start), (second, second_start, first, first_start)]
        {
            for (number, item) in (*start..).zip(known) {
                let place = self.value(item).ok().and_then(|value| usize::try_from(value - other_start).ok());
                if let Some(Expr::Var(variable)) = place.and_then(|place| unknown.get(place)) {
                    self.values[*variable].get_or_insert(number);
                }
            }
        }
    }

    fn compute(&mut self) {
        for &variable in &self.formulas.computed {
            if let (None, Some(formula)) = (self.values[variable], &self.formulas.formulas[variable]) {
                self.values[variable] = self.value(formula).ok();
            }
        }
    }

    /// Bellman and Ford's longest paths, on the variables that are still free.
    fn take_least_values(&mut self, work: &mut Work) {
        let formulas = self.formulas;
        let mut least: Vec<Value> = formulas.bounds.iter().map(|range| range.low).collect();
        let mut differences = Vec::new();
        for test in formulas.tests.iter().filter(|test| test.scope.iter().any(|&it| self.values[it].is_none())) {
            *work += TEST_WORK;
            self.demands(&test.expr, &mut |demand| {
                let Demand::AtLeastZero(form) = demand else { return };
                if let Some((variable, range)) = form.as_bound() {
                    least[variable] = least[variable].max(range.low);
                } else if let Some((lesser, lag, greater)) = form.as_difference() {
                    differences.push((lesser as u32, (lag, greater)));
                }
            });
        }
        let (count, above) = (least.len(), Jagged::grouped(least.len(), &differences));
        let mut is_queued: Vec<bool> = (0..count).map(|variable| !above[variable].is_empty()).collect();
        let mut queue: VecDeque<VarId> = (0..count).filter(|&variable| is_queued[variable]).collect();
        // More steps than this mean a cycle that rises for ever.
        for _ in 0..queue.len().saturating_mul(queue.len()) {
            let Some(lesser) = queue.pop_front() else { break };
            (is_queued[lesser], *work) = (false, *work + 10);
            for &(lag, greater) in &above[lesser] {
                let needed = (least[lesser] + lag).min(formulas.bounds[greater].high);
                if needed > least[greater] {
                    least[greater] = needed;
                    queue.extend((!std::mem::replace(&mut is_queued[greater], true)).then_some(greater));
                }
            }
        }
        for variable in (0..count).filter(|&variable| formulas.supports[variable].is_none()) {
            self.values[variable].get_or_insert(least[variable]);
        }
    }
}
