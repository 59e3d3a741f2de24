//! Precedences and loads that every solution obeys. Where a length or a lag is not fixed, they take its least.

use super::uses::{self, Use};
use super::{Mode, Schedule, Task};
use crate::model::{Expr, Interval, Problem, Value, VarId};
use crate::structure::demands::Demand;
use crate::structure::partial::Linear;
use crate::structure::{FAR, Formulas, Partial};
use std::sync::Arc;

/// Of a rule whose tasks choose their machines, so many different ranges of machines each count as one resource.
const MOST_POOLS: usize = 64;

/// Its times are the problem's variables, and after them the terms of the loss.
pub struct Implied {
    pub earliest: Vec<Value>,
    /// A time, and another that comes at least a lag after it.
    pub precedences: Vec<(u32, (usize, Value))>,
    /// By term: its factor, which is positive.
    pub weights: Vec<Value>,
    pub constant: Value,
    pub resources: Vec<Resource>,
}

pub struct Resource {
    pub capacity: Value,
    pub loads: Vec<Load>,
}

/// A task on a resource, from a variable's value plus the offset. Length and height are positive.
#[derive(Clone, Copy)]
pub struct Load {
    pub variable: VarId,
    pub offset: Value,
    pub length: Value,
    pub height: Value,
}

impl Implied {
    pub fn of(problem: &Arc<Problem>, schedule: Option<&Schedule>) -> Option<Self> {
        let uses = uses::all(problem)?;
        let starts: Vec<VarId> = uses.iter().filter_map(|it| it.variable).collect();
        let formulas = Formulas::new(problem, &starts, None);
        let (partial, (terms, constant)) = (Partial::relaxing(&formulas), formulas.loss_terms()?);
        let earliest = formulas.bounds.iter().map(|range| range.low).collect();
        let mut this = Self { earliest, precedences: Vec::new(), weights: Vec::new(), constant, resources: Vec::new() };
        for test in &formulas.tests {
            partial.demands(&test.expr, &mut |demand| {
                if let Demand::AtLeastZero(form) = demand {
                    this.add(&formulas, form, None);
                }
            });
        }
        for (factor, term) in terms {
            let time = this.earliest.len();
            this.earliest.push(formulas.least(factor.signum(), term)?);
            this.weights.push(factor.checked_abs()?);
            partial.forms(&[(-factor.signum(), term)], 0, &mut |form| {
                form.ok().and_then(|form| this.add(&formulas, form, Some(time)));
            });
        }
        uses.chunk_by(|a, b| a.rule == b.rule).for_each(|uses| _ = this.add_resources(&formulas, uses));
        let is_plain = |it: &Use| it.offset == 0 && matches!(it.capacity(it.first_machine), Some((Expr::Const(_), _)));
        if let Some(schedule) = schedule.filter(|_| uses.iter().all(|it| is_plain(it) && it.conditions.len() < 2)) {
            this.pool_machines(schedule);
        }
        Some(this)
    }

    /// Tasks that choose among some machines, each in a rule of its own, load those machines together.
    fn pool_machines(&mut self, Schedule { tasks, capacities, .. }: &Schedule) {
        let machine = |mode: &Mode| mode.demands.iter().map(|it| it.0).find(|&it| capacities[it] == 1 && it < 64);
        let on_machines = |task: &Task| {
            let machines = task.modes.iter().try_fold(0u64, |set, mode| Some(set | 1 << machine(mode)?))?;
            let length = task.modes.iter().map(|mode| mode.length).min()?;
            Some((machines, Load { variable: task.variable?, offset: 0, length, height: 1 }))
        };
        let loads: Vec<(u64, Load)> = tasks.iter().filter_map(on_machines).collect();
        let mut pools = vec![loads.iter().fold(0, |all, load| all | load.0)];
        for &(machines, _) in &loads {
            pools.extend((pools.len() < MOST_POOLS && !pools.contains(&machines)).then_some(machines));
        }
        for pool in pools.into_iter().filter(|pool| pool.count_ones() > 1) {
            let loads = loads.iter().filter(|load| load.0 & !pool == 0).map(|load| load.1).collect();
            self.resources.push(Resource { capacity: pool.count_ones().into(), loads });
        }
    }

    /// The form, plus the time `later` if that is given, is at least 0. Its widest terms are taken for the times.
    fn add(&mut self, formulas: &Formulas, form: Linear, later: Option<usize>) -> Option<()> {
        let range = |variable: VarId| formulas.bounds[variable];
        let widest = |sign: Value| {
            let variables = form.terms().iter().filter(|term| term.1 == sign).map(|term| term.0);
            variables.max_by_key(|&variable| range(variable).high.saturating_sub(range(variable).low))
        };
        let (earlier, later, mut lag) = (widest(-1), later.or_else(|| widest(1))?, form.constant.checked_neg()?);
        for &(variable, factor) in form.terms().iter().filter(|term| Some(term.0) != earlier && term.0 != later) {
            let most = if factor > 0 { range(variable).high } else { range(variable).low };
            lag = lag.checked_sub(factor.checked_mul(most)?)?;
        }
        match earlier {
            Some(earlier) => self.precedences.push((earlier as u32, (later, lag))),
            None => self.earliest[later] = self.earliest[later].max(lag),
        }
        Some(())
    }

    /// For the uses of one rule. Machines between which tasks choose are pooled.
    fn add_resources(&mut self, formulas: &Formulas, uses: &[Use]) -> Option<()> {
        let machines = |it: &Use| it.machine.map_or(Interval::point(0), |machine| formulas.range(machine));
        let (mut pools, mut loads) = (vec![uses.iter().map(machines).reduce(Interval::hull)?], Vec::new());
        for it in uses {
            let (length, height) = (formulas.range(it.length).low, formulas.range(it.height).low);
            // A negative height would make room for others.
            (height >= 0).then_some(())?;
            let is_load = [length, height].iter().all(|size| (1..FAR).contains(size)) && it.offset.abs() < FAR;
            if let Some(variable) = it.variable.filter(|_| is_load) {
                loads.push((machines(it), Load { variable, offset: it.offset, length, height }));
            }
            if pools.len() < MOST_POOLS && !pools.contains(&machines(it)) {
                pools.push(machines(it));
            }
        }
        let capacity = |machine: Value| {
            let (limit, less) = uses[0].capacity(machine)?;
            Some(formulas.range(limit).high.saturating_sub(less).max(0)).filter(|&capacity| capacity < FAR)
        };
        for pool in pools.into_iter().filter(|pool| pool.high.saturating_sub(pool.low) < uses.len() as Value) {
            let inside = loads.iter().filter(|load| load.0.hull(pool) == pool).map(|load| load.1);
            if let Some(capacity @ 1..FAR) = (pool.low..=pool.high).map(capacity).sum() {
                self.resources.push(Resource { capacity, loads: inside.collect() });
            }
        }
        Some(())
    }
}
