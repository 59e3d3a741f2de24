//! The engine's side of the linear relaxation: what it states, when it runs, and the decisions that follow its solution.

use super::{Bounds, Engine, Form, Lit, Settled, Side, Var, View};
use crate::exact::relaxation::{Linearisation, Relaxation};
use crate::kernel::Work;
use crate::model::Value;

/// After a node has taken so much work, the search goes on without its relaxation's answer.
const MOST_WORK_PER_NODE: Work = 30_000_000;

#[derive(Clone)]
pub struct Relaxed {
    relaxation: Relaxation,
    /// The number of events when it took the bounds, until one of them is undone.
    pub loaded_at: Option<usize>,
    /// While it is being solved: the work at which it gives up.
    deadline: Option<Work>,
}

impl Engine {
    pub fn set_relaxation(&mut self, relaxation: Relaxation) {
        self.relaxed = Some(Box::new(Relaxed { relaxation, loaded_at: None, deadline: None }));
    }

    pub fn relaxation(&self) -> Option<&Relaxation> {
        self.relaxed.as_ref().map(|relaxed| &relaxed.relaxation)
    }

    /// Each value of a variable that has an encoding, with its literal.
    pub fn value_literals(&self, variable: Var) -> Option<impl Iterator<Item = (Value, Lit)>> {
        let encoding = self.encoding(variable)?;
        Some(encoding.values.iter().enumerate().map(|(position, &value)| (value, encoding.lit(position))))
    }

    /// The strongest come first, in case there is no room for all.
    pub fn linearise(&self, rows: &mut Linearisation) {
        let network = &*self.network;
        for linear in network.replaced.iter().chain(&network.linears) {
            let terms = linear.terms.iter().map(|term| (term.side, term.coefficient.into())).collect();
            rows.at_most_zero_unless(Form { terms, constant: (-linear.limit).into() }, &[!linear.guard]);
        }
        for posted in self.propagators.iter().filter(|posted| self.trail.is_true(posted.guard)) {
            if !rows.is_full() {
                posted.propagator.linearise(rows);
            }
        }
        for variable in network.encodings.iter().map(|encoding| encoding.variable) {
            rows.chosen(View::of(variable), &self.value_literals(variable).into_iter().flatten().collect::<Vec<_>>());
        }
        for group in 0..network.at_most_one.len() {
            rows.surplus(network.at_most_one[group].iter().copied()).and_then(|form| rows.at_most_zero(&form));
        }
        // Each is there with its mirror image. One that only may hold between two times says next to nothing.
        for it in network.differences.items().iter().filter(|it| it.from.variable() < it.to.variable()) {
            if self.trail.is_true(it.guard) || !rows.is_wide(it.from) || !rows.is_wide(it.to) {
                let form = Form { terms: vec![(it.from, 1), (-it.to, 1)], constant: it.distance.into() };
                rows.at_most_zero_unless(form, &[!it.guard]);
            }
        }
        for clause in self.clauses.stated() {
            if !rows.is_full() && !clause.iter().any(|&lit| self.trail.is_true(lit)) {
                rows.clause(clause);
            }
        }
    }

    /// Propagates with the relaxation last of all, and again whenever a new bound cuts off its solution.
    pub(super) fn propagate_relaxed(&mut self, limit: Work) -> Settled {
        loop {
            let (settled, trail) = (self.propagate(limit), &mut self.trail);
            let Some(it) = self.relaxed.as_deref_mut().filter(|_| settled == Settled::Consistent) else {
                return settled;
            };
            let news = it.loaded_at.replace(trail.events.len()).map(|loaded_at| &trail.events[loaded_at..]);
            let stands = |event: &super::trail::Event| it.deadline.is_none() && it.relaxation.survives(event.lit);
            if !news.is_some_and(|events| events.iter().all(stands)) {
                it.relaxation.load(trail);
                it.deadline = Some(trail.work + MOST_WORK_PER_NODE);
            }
            let Some(deadline) = it.deadline else { return Settled::Consistent };
            match it.relaxation.propagate(trail, limit.min(deadline)) {
                Some(Err(_)) => return Settled::Failed,
                None if trail.work < deadline => return Settled::Paused,
                _ => it.deadline = None,
            }
        }
    }

    /// Rounds a value that is not whole: that of the variable that has been in recent conflicts, or is furthest from whole.
    pub(super) fn choose_fraction(&self) -> Option<Lit> {
        let is_open = |&(variable, value): &(Var, f64)| {
            (self.trail.side_low(Side::of(variable))..self.trail.side_high(Side::of(variable)))
                .contains(&(value.floor() as Value))
        };
        let score = |&(variable, value): &(Var, f64)| {
            (value - value.round()).abs() * f64::from(1.0 + self.branching.recent_conflicts(variable))
        };
        let (variable, value) =
            self.relaxation()?.fractions().filter(is_open).max_by(|a, b| score(a).total_cmp(&score(b)))?;
        let rises = Side::of(variable).at_least(value.floor() as Value + 1);
        Some(if value.round() > value { rises } else { !rises })
    }

    /// The whole value nearest to a variable's in the relaxation; with an encoding, the one with the largest share.
    pub(super) fn relaxed_value(&self, variable: Var) -> Option<Value> {
        let relaxation = self.relaxation()?;
        let Some(values) = self.value_literals(variable) else {
            return Some(relaxation.value(variable)?.round() as Value);
        };
        let shares = values.filter_map(|(value, lit)| Some((relaxation.value(lit.side.variable())?, value)));
        shares.max_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    }

    /// The least that any other value adds to the relaxation's bound, as far as its root tells.
    pub fn regret(&self, variable: Var, value: Value) -> Option<f64> {
        let relaxation = self.relaxation()?;
        let Some(values) = self.value_literals(variable) else { return relaxation.regret(variable, value) };
        let others = values.filter(|other| other.0 != value);
        others.filter_map(|(_, lit)| relaxation.regret(lit.side.variable(), 0)).min_by(f64::total_cmp)
    }
}
