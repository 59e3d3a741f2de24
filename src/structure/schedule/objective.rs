//! A schedule's objective, which must be regular: no later time improves it.

use super::relations::Relations;
use super::{Mode, Task, Term};
use crate::kernel::random::{Random, Stream};
use crate::model::{Expr, Value, VarId};
use crate::structure::FAR;

/// A term of an unknown kind counts as regular if none of so many delays improves it.
const PROBES: usize = 60;

impl Relations<'_> {
    /// Gives modes their costs, and adds a weighted task for each maximum of times. Returns the other terms, and a constant.
    pub fn add_objective(&mut self) -> Option<(Vec<Term>, Value)> {
        let formulas = self.partial.formulas;
        let ((terms, mut constant), mut others) = (formulas.loss_terms()?, Vec::new());
        let mut is_about_tasks = terms.is_empty();
        for (factor, expr) in terms {
            let scope = formulas.scope(expr);
            let tasks = scope.iter().map(|&it| self.timed[it].or(self.owner[it])).collect::<Option<Vec<_>>>();
            let Some(mut tasks) = tasks else { continue };
            tasks.sort_unstable();
            tasks.dedup();
            is_about_tasks |= !tasks.is_empty();
            match tasks[..] {
                [] => constant += factor * self.partial.value(expr).ok()?,
                [task] if scope.iter().all(|&it| self.owner[it].is_some()) => {
                    self.for_each_choice(&scope, &mut |this| {
                        let mode = this.modes(task).start;
                        this.tasks[task].modes[mode].cost += factor * this.partial.value(expr).unwrap_or(0);
                    })
                }
                _ if self.is_maximum(factor, expr, &scope) => self.add_maximum(factor, expr, &scope),
                _ if self.is_regular(factor, expr, &tasks) => others.push(Term { factor, expr: expr.clone(), tasks }),
                _ => return None,
            }
        }
        is_about_tasks.then_some((others, constant))
    }

    /// Whether the term, with its sign, is the greatest of some constants and times plus constants.
    fn is_maximum(&mut self, factor: Value, expr: &Expr, scope: &[VarId]) -> bool {
        let mut is_maximum = true;
        self.for_each_choice(scope, &mut |this| {
            this.partial.forms(&[(-factor.signum(), expr)], 0, &mut |form| {
                is_maximum &= form.is_ok_and(|it| matches!(it.terms(), [] | [(_, -1)]) && it.constant.abs() < FAR >> 10)
            })
        });
        is_maximum
    }

    fn add_maximum(&mut self, factor: Value, expr: &Expr, scope: &[VarId]) {
        let (sink, mut forms) = (self.tasks.len(), Vec::new());
        let mode = Mode { earliest: -FAR, latest: FAR, ..Mode::default() };
        self.tasks.push(Task { modes: vec![mode], weight: factor.abs(), ..Task::default() });
        self.for_each_choice(scope, &mut |this| {
            this.partial.forms(&[(-factor.signum(), expr)], 0, &mut |form| forms.extend(form));
            for form in forms.drain(..) {
                match form.terms().first().and_then(|term| this.timed[term.0]) {
                    Some(task) => this.add_precedence(task, -form.constant - this.tasks[task].offset, sink),
                    None => this.tasks[sink].modes[0].earliest = this.tasks[sink].modes[0].earliest.max(-form.constant),
                }
            }
        });
    }

    fn is_regular(&mut self, factor: Value, expr: &Expr, tasks: &[usize]) -> bool {
        let (mut random, formulas) = (Stream::new(0, 0, 0), self.partial.formulas);
        let times: Vec<VarId> = tasks.iter().filter_map(|&task| self.tasks[task].variable).collect();
        let mut later = |variable: VarId, from: Option<Value>| {
            let (low, high) = (from.unwrap_or(formulas.bounds[variable].low), formulas.bounds[variable].high);
            // Horizons are often far too long, so early times are tried more.
            Some(low + ((high - low) as f64 * random.fraction() * random.fraction()).ceil() as Value)
        };
        let is_regular = (0..PROBES).all(|probe| {
            tasks.iter().for_each(|&task| self.choose(task, Some(probe % self.tasks[task].modes.len())));
            times.iter().for_each(|&time| self.partial.values[time] = later(time, None));
            let before = self.partial.value(expr);
            if let Some(&time) = times.get(probe % times.len().max(1)) {
                self.partial.values[time] = later(time, self.partial.values[time]);
            }
            matches!((before, self.partial.value(expr)), (Ok(before), Ok(after)) if factor * (after - before) >= 0)
        });
        tasks.iter().for_each(|&task| self.choose(task, None));
        times.iter().for_each(|&time| self.partial.values[time] = None);
        is_regular
    }
}
