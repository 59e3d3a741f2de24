//! What the tests demand of the tasks' times under each choice of modes: windows, precedences and disjunctions.

use super::{Precedence, Task};
use crate::model::{Domain, Value};
use crate::structure::demands::Demand;
use crate::structure::formulas::Test;
use crate::structure::partial::Linear;
use crate::structure::{FAR, Formulas, Partial};
use rustc_hash::FxHashMap;

/// The most evaluations for combinations of modes and for calendars, which take about a second.
const MOST_EVALUATIONS: usize = 5_000_000;
/// The most starts that are tried one by one against a test of another kind than a bound.
const MOST_STARTS: usize = 50_000;

pub struct Relations<'a> {
    pub partial: Partial<'a>,
    pub tasks: Vec<Task>,
    /// By variable: the task whose time it is, or whose choice.
    pub timed: Vec<Option<usize>>,
    pub owner: Vec<Option<usize>>,
    /// By task: the mode that it has in `partial`.
    chosen: Vec<Option<usize>>,
    precedences: Vec<Precedence>,
    disjunctions: Vec<[Precedence; 2]>,
    /// Places in those two lists, by the two tasks.
    precedence_of: FxHashMap<(usize, usize), usize>,
    disjunction_of: FxHashMap<(usize, usize), usize>,
    evaluations: usize,
}

impl<'a> Relations<'a> {
    pub fn new(formulas: &'a Formulas, tasks: Vec<Task>) -> Self {
        let (mut timed, mut owner) = (vec![None; formulas.bounds.len()], vec![None; formulas.bounds.len()]);
        for (number, task) in tasks.iter().enumerate() {
            task.variable.iter().for_each(|&variable| timed[variable] = Some(number));
            task.choices.iter().for_each(|&variable| owner[variable] = Some(number));
        }
        Self {
            partial: Partial::new(formulas),
            chosen: vec![None; tasks.len()],
            tasks,
            timed,
            owner,
            precedences: Vec::new(),
            disjunctions: Vec::new(),
            precedence_of: FxHashMap::default(),
            disjunction_of: FxHashMap::default(),
            evaluations: 0,
        }
    }

    pub fn add_test(&mut self, test: &Test) {
        let times: Vec<usize> = test.scope.iter().filter_map(|&it| self.timed[it]).collect();
        if times.is_empty() || test.scope.iter().any(|&it| self.timed[it].or(self.owner[it]).is_none()) {
            return times.iter().for_each(|&task| self.tasks[task].minds = [true; 2]);
        }
        let mut demands = Vec::new();
        self.for_each_choice(&test.scope, &mut |this| {
            this.partial.demands(&test.expr, &mut |demand| demands.push(demand));
            for demand in demands.drain(..) {
                match (demand, &times[..]) {
                    (Demand::AtLeastZero(form), _) => this.add_form(form),
                    (Demand::Either(forms), [_, _]) => this.add_disjunction(forms),
                    (Demand::Either(_) | Demand::Other, &[task]) => this.add_calendar(task, test),
                    _ => times.iter().for_each(|&task| this.tasks[task].minds = [true; 2]),
                }
            }
        });
    }

    /// Gives the tasks with a choice in the scope each combination of modes. Among more than two tasks, each one's
    /// mode is taken to matter only for what follows it, and so they take their modes side by side.
    pub fn for_each_choice(&mut self, scope: &[usize], visit: &mut dyn FnMut(&mut Self)) {
        let mut owners: Vec<usize> = scope.iter().filter_map(|&it| self.owner[it]).collect();
        owners.sort_unstable();
        owners.dedup();
        let counts: Vec<usize> = owners.iter().map(|&task| self.tasks[task].modes.len()).collect();
        let combinations =
            if owners.len() > 2 { counts.iter().copied().fold(1, usize::max) } else { counts.iter().product() };
        if !owners.is_empty() && !self.spend(combinations) {
            return;
        }
        for combination in 0..combinations {
            for (place, &task) in owners.iter().enumerate() {
                let divisor = if owners.len() == 2 && place == 1 { counts[0] } else { 1 };
                self.choose(task, Some(combination / divisor % counts[place]));
            }
            visit(self);
        }
        owners.into_iter().for_each(|task| self.choose(task, None));
    }

    pub fn choose(&mut self, task: usize, mode: Option<usize>) {
        let Task { choices, modes, .. } = &self.tasks[task];
        for (place, &variable) in choices.iter().enumerate() {
            self.partial.values[variable] = mode.map(|mode| modes[mode].values[place]);
        }
        self.chosen[task] = mode;
    }

    fn spend(&mut self, evaluations: usize) -> bool {
        self.evaluations = self.evaluations.saturating_add(evaluations);
        self.evaluations <= MOST_EVALUATIONS
    }

    /// The mode that a task has been given, or else all.
    pub fn modes(&self, task: usize) -> std::ops::Range<usize> {
        let chosen = self.chosen.get(task).copied().flatten();
        chosen.map_or(0..self.tasks[task].modes.len(), |mode| mode..mode + 1)
    }

    fn add_form(&mut self, form: Linear) {
        if let Some((variable, range)) = form.as_bound()
            && let Some(task) = self.timed[variable]
        {
            let (modes, offset) = (self.modes(task), self.tasks[task].offset);
            for mode in &mut self.tasks[task].modes[modes] {
                mode.earliest = mode.earliest.max(range.low.clamp(-FAR, FAR) + offset);
                mode.latest = mode.latest.min(range.high.clamp(-FAR, FAR) + offset);
            }
        } else if let Some((from, lag, to)) = self.difference(form) {
            self.add_precedence(from, lag, to);
        } else {
            for (task, factor) in
                form.terms().iter().filter_map(|&(variable, factor)| Some((self.timed[variable]?, factor)))
            {
                self.tasks[task].minds[usize::from(factor < 0)] = true;
            }
        }
    }

    fn difference(&self, form: Linear) -> Option<(usize, Value, usize)> {
        let (lesser, lag, greater) = form.as_difference()?;
        let (from, to) = (self.timed[lesser]?, self.timed[greater]?);
        Some((from, lag - self.tasks[from].offset + self.tasks[to].offset, to))
    }

    pub fn add_precedence(&mut self, from: usize, lag: Value, to: usize) {
        let place = *self.precedence_of.entry((from, to)).or_insert(self.precedences.len());
        if place == self.precedences.len() {
            self.precedences.push(self.unbound(from, to));
        }
        let modes = [from, to].map(|task| self.modes(task));
        self.precedences[place].raise(modes, lag);
    }

    fn add_disjunction(&mut self, forms: [Linear; 2]) {
        let [Some(one), Some(other)] = forms.map(|form| self.difference(form)) else { return };
        let ways = if one.0 < other.0 { [one, other] } else { [other, one] };
        if (one.0, one.2) == (other.2, other.0) {
            let place = *self.disjunction_of.entry((ways[0].0, ways[0].2)).or_insert(self.disjunctions.len());
            if place == self.disjunctions.len() {
                self.disjunctions.push(ways.map(|(from, _, to)| self.unbound(from, to)));
            }
            for (way, (from, lag, to)) in ways.into_iter().enumerate() {
                let modes = [from, to].map(|task| self.modes(task));
                self.disjunctions[place][way].raise(modes, lag);
            }
        }
    }

    fn unbound(&self, from: usize, to: usize) -> Precedence {
        let row_length = self.tasks[to].modes.len();
        Precedence { from, to, lags: vec![-FAR; self.tasks[from].modes.len() * row_length], row_length }
    }

    fn add_calendar(&mut self, task: usize, test: &Test) {
        let Some(variable) = self.tasks[task].variable else { return };
        let whole = &self.partial.formulas.problem.variables()[variable].domain;
        for mode in self.modes(task) {
            let starts = self.tasks[task].modes[mode].calendar.clone().unwrap_or(whole.clone());
            if starts.size() <= MOST_STARTS && self.spend(starts.size()) {
                let allowed = Domain::integers(starts.iter().filter(|&start| {
                    self.partial.values[variable] = Some(start);
                    self.partial.value(&test.expr).is_ok_and(|value| value != 0)
                }));
                let (offset, mode) = (self.tasks[task].offset, &mut self.tasks[task].modes[mode]);
                mode.calendar = allowed.ok();
                mode.latest =
                    mode.calendar.as_ref().map_or(mode.earliest - 1, |it| mode.latest.min(it.last() + offset));
            }
        }
        self.partial.values[variable] = None;
    }

    pub fn finish(mut self) -> (Vec<Task>, Vec<Precedence>, Vec<[Precedence; 2]>) {
        for precedence in self.precedences.iter_mut().chain(self.disjunctions.iter_mut().flatten()) {
            if precedence.lags.iter().all(|&lag| lag == precedence.lags[0]) {
                precedence.lags.truncate(1);
            }
        }
        (self.tasks, self.precedences, self.disjunctions)
    }
}

impl Precedence {
    fn raise(&mut self, [from_modes, to_modes]: [std::ops::Range<usize>; 2], lag: Value) {
        for row in from_modes {
            self.lags[row * self.row_length..][to_modes.clone()].iter_mut().for_each(|it| *it = lag.max(*it));
        }
    }
}
