//! Which variables are times, which are one task's choices, and the modes that those choices allow.

use super::uses::Use;
use super::{Mode, Origin, Task};
use crate::model::{Expr, Value, VarId};
use crate::structure::demands::Demand;
use crate::structure::formulas::Test;
use crate::structure::{FAR, Formulas, Partial};
use rustc_hash::FxHashMap;

/// A variable with more values than this is taken for a time, unless it is a task's length or height.
const MOST_CHOICE_VALUES: usize = 64;
const MOST_MODES: usize = 200;
/// The most values that are tried in search of one task's modes.
const MOST_TRIALS: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Unknown,
    Time(usize),
    Choice(usize),
}

/// The tasks, and the resources' capacities. `None` if two tasks share a choice, or one has no mode or too many.
pub fn find(formulas: &Formulas, uses: &[Use]) -> Option<(Vec<Task>, Vec<Value>, Vec<Origin>)> {
    let (mut roles, mut tasks) = (vec![Role::Unknown; formulas.bounds.len()], Vec::<Task>::new());
    let mut uses_of: Vec<Vec<&Use>> = Vec::new();
    for it in uses {
        let known = it.variable.and_then(|id| if let Role::Time(task) = roles[id] { Some(task) } else { None });
        let task = known.unwrap_or_else(|| add_task(it.variable, &mut tasks, &mut roles));
        uses_of.resize(tasks.len(), Vec::new());
        uses_of[task].push(it);
    }
    for (task, uses) in uses_of.iter().enumerate() {
        let terms = uses.iter().flat_map(|it| [Some(it.length), Some(it.height), it.machine]).flatten();
        for variable in terms.flat_map(|term| formulas.scope(term)) {
            if ![Role::Unknown, Role::Choice(task)]
                .contains(&std::mem::replace(&mut roles[variable], Role::Choice(task)))
            {
                return None;
            }
        }
    }
    spread_choices(formulas, &mut roles);
    find_other_times(formulas, &mut tasks, &mut roles);
    find_other_choices(formulas, &mut roles);
    spread_choices(formulas, &mut roles);
    let mut own_tests = vec![Vec::new(); tasks.len()];
    for (variable, &role) in roles.iter().enumerate() {
        if let Role::Choice(task) = role {
            tasks[task].choices.push(variable);
        }
    }
    for test in &formulas.tests {
        if let Some(&Role::Choice(task)) = test.scope.first().map(|&it| &roles[it])
            && test.scope.iter().all(|&it| roles[it] == Role::Choice(task))
        {
            own_tests[task].push(test);
        }
    }
    uses_of.resize(tasks.len(), Vec::new());
    let mut finder = ModeFinder {
        partial: Partial::new(formulas),
        numbers: FxHashMap::default(),
        capacities: Vec::new(),
        trials: 0,
    };
    for ((task, uses), tests) in tasks.iter_mut().zip(uses_of).zip(own_tests) {
        (task.offset, finder.trials) = (uses.iter().map(|it| it.offset).min().unwrap_or(0), 0);
        finder.add_modes(task, 0, &uses, &tests)?;
        task.modes.first()?;
    }
    let mut origins = vec![(0, 0); finder.capacities.len()];
    finder.numbers.into_iter().for_each(|(origin, resource)| origins[resource] = origin);
    Some((tasks, finder.capacities, origins))
}

fn add_task(variable: Option<VarId>, tasks: &mut Vec<Task>, roles: &mut [Role]) -> usize {
    if let Some(variable) = variable {
        roles[variable] = Role::Time(tasks.len());
    }
    tasks.push(Task { variable, ..Task::default() });
    tasks.len() - 1
}

/// Events, wide variables, and those that are tied to a time by a difference.
fn find_other_times(formulas: &Formulas, tasks: &mut Vec<Task>, roles: &mut [Role]) {
    let partial = Partial::new(formulas);
    for test in &formulas.tests {
        for &variable in &test.scope {
            let domain = &formulas.problem.variables()[variable].domain;
            if roles[variable] == Role::Unknown && (domain.duration().is_some() || domain.size() > MOST_CHOICE_VALUES) {
                add_task(Some(variable), tasks, roles);
            }
        }
    }
    for test in formulas.tests.iter().filter(|test| test.scope.len() > 1) {
        if test.scope.iter().any(|&it| roles[it] == Role::Unknown) {
            partial.demands(&test.expr, &mut |demand| {
                let (forms, is_apart) = match demand {
                    Demand::AtLeastZero(form) => (form, false),
                    Demand::Either([form, _]) => (form, true),
                    _ => return,
                };
                let Some((a, _, b)) = forms.as_difference() else { return };
                for (own, other) in [(a, b), (b, a)] {
                    if roles[own] == Role::Unknown && (is_apart || matches!(roles[other], Role::Time(_))) {
                        add_task(Some(own), tasks, roles);
                    }
                }
            });
        }
    }
}

/// A variable is the choice of the one task whose time is in all tests that join it to any time.
fn find_other_choices(formulas: &Formulas, roles: &mut [Role]) {
    let mut common: Vec<Option<Vec<usize>>> = vec![None; roles.len()];
    for test in &formulas.tests {
        let times =
            test.scope.iter().filter_map(|&it| if let Role::Time(task) = roles[it] { Some(task) } else { None });
        let tasks: Vec<usize> = times.collect();
        for &variable in test.scope.iter().filter(|&&it| roles[it] == Role::Unknown && (1..=2).contains(&tasks.len())) {
            common[variable].get_or_insert_with(|| tasks.clone()).retain(|task| tasks.contains(task));
        }
    }
    for (role, tasks) in roles.iter_mut().zip(common) {
        if let Some(&[task]) = tasks.as_deref() {
            *role = Role::Choice(task);
        }
    }
}

/// A test on one task's choices and on unknown variables makes those its choices too.
fn spread_choices(formulas: &Formulas, roles: &mut [Role]) {
    /// Chains of such tests are short: flags to a machine, and that to a length.
    const ROUNDS: usize = 3;
    for test in (0..ROUNDS).flat_map(|_| &formulas.tests) {
        let mut known = test.scope.iter().map(|&it| roles[it]).filter(|&role| role != Role::Unknown);
        if let Some(role @ Role::Choice(_)) = known.next()
            && known.all(|other| other == role)
        {
            test.scope.iter().for_each(|&variable| roles[variable] = role);
        }
    }
}

struct ModeFinder<'a> {
    partial: Partial<'a>,
    /// Of resources.
    numbers: FxHashMap<Origin, usize>,
    capacities: Vec<Value>,
    trials: usize,
}

impl ModeFinder<'_> {
    /// Backtracks through the choices from this one on.
    fn add_modes(&mut self, task: &mut Task, choice: usize, uses: &[&Use], tests: &[&Test]) -> Option<()> {
        let Some(&variable) = task.choices.get(choice) else {
            let mode = self.mode(task, uses)?;
            let fits = mode.demands.iter().all(|&(resource, height)| height <= self.capacities[resource]);
            task.modes.extend(fits.then_some(mode));
            return (task.modes.len() <= MOST_MODES).then_some(());
        };
        for value in self.partial.formulas.problem.variables()[variable].domain.iter() {
            self.trials = Some(self.trials + 1).filter(|&trials| trials <= MOST_TRIALS)?;
            self.partial.values[variable] = Some(value);
            if tests.iter().all(|test| !test.scope.contains(&variable) || self.partial.may_hold(&test.expr)) {
                self.add_modes(task, choice + 1, uses, tests)?;
            }
        }
        self.partial.values[variable] = None;
        Some(())
    }

    /// A task that holds its resources for different times holds all for the longest.
    fn mode(&mut self, task: &Task, uses: &[&Use]) -> Option<Mode> {
        let (partial, formulas) = (&self.partial, self.partial.formulas);
        let value = |term: &Expr| partial.value(term).ok().filter(|value| value.abs() < FAR >> 10);
        let (earliest, latest) = task.variable.map_or((0, 0), |id| (formulas.bounds[id].low, formulas.bounds[id].high));
        let domain = task.variable.map(|id| &formulas.problem.variables()[id].domain);
        let mut mode = Mode {
            values: task.choices.iter().map(|&it| partial.values[it]).collect::<Option<_>>()?,
            earliest: value(&Expr::Const(earliest + task.offset))?,
            latest: value(&Expr::Const(latest + task.offset))?,
            calendar: domain.filter(|domain| domain.step() != Some(1)).cloned(),
            ..Mode::default()
        };
        for it in uses {
            let (length, height) = (value(it.length)?, value(it.height).filter(|&height| height >= 0)?);
            let machine = it.machine.map_or(Some(0), value)?;
            let capacity = it.capacity(machine).and_then(|(limit, less)| Some(value(limit)? - less));
            if let Some(capacity) = capacity.filter(|_| length > 0 && height > 0) {
                let resource = *self.numbers.entry((it.rule, machine)).or_insert_with(|| {
                    self.capacities.push(capacity);
                    self.capacities.len() - 1
                });
                mode.length = mode.length.max(it.offset - task.offset + length);
                match mode.demands.iter_mut().find(|demand| demand.0 == resource) {
                    Some(demand) => demand.1 = demand.1.max(height),
                    None => mode.demands.push((resource, height)),
                }
            }
        }
        Some(mode)
    }
}
