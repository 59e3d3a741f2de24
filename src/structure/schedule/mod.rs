//! Tasks with precedences on resources, as events or as integer starts, each perhaps with a choice of modes.

mod implied;
mod objective;
mod order;
mod relations;
mod tasks;
mod uses;

pub use implied::{Implied, Load};

use super::{FAR, Formulas};
use crate::kernel::Work;
use crate::model::{Domain, Expr, Gene, Problem, Value, VarId};
use std::sync::Arc;

/// A task's number must fit beside its time in one key for sorting.
pub const TASK_BITS: u32 = 20;

pub struct Schedule {
    pub formulas: Formulas,
    /// A milestone is a task on no resource. So is each maximum in the objective, which follows its terms.
    pub tasks: Vec<Task>,
    /// They have no cycle.
    pub precedences: Vec<Precedence>,
    /// Those that would close a cycle, such as greatest gaps.
    pub returns: Vec<Precedence>,
    /// Of each two, one must hold.
    pub disjunctions: Vec<[Precedence; 2]>,
    /// By resource.
    pub capacities: Vec<Value>,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page's pictures name a resource"))]
    pub origins: Vec<Origin>,
    /// The loss is the tasks' weighted times and their modes' costs, plus these terms and the constant.
    pub terms: Vec<Term>,
    pub constant: Value,
}

/// Where a resource is stated: the number of its rule among those that must hold, and its machine there.
pub type Origin = (usize, Value);

#[derive(Default)]
pub struct Task {
    pub variable: Option<VarId>,
    /// What its time is more than the variable's value.
    pub offset: Value,
    /// The variables that its mode gives values to.
    pub choices: Vec<VarId>,
    pub modes: Vec<Mode>,
    pub weight: Value,
    /// Whether a greatest gap, or a constraint that the schedule does not know, may break if it starts earlier; and if later.
    pub minds: [bool; 2],
}

#[derive(Clone, Default)]
pub struct Mode {
    pub values: Vec<Value>,
    pub length: Value,
    /// Resources, each with the amount that it takes.
    pub demands: Vec<(usize, Value)>,
    /// For its start.
    pub earliest: Value,
    pub latest: Value,
    /// The values of its variable that are allowed, if there are holes between them.
    pub calendar: Option<Domain>,
    pub cost: Value,
}

/// The second task starts at least a lag after the first starts.
#[derive(Clone)]
pub struct Precedence {
    pub from: usize,
    pub to: usize,
    /// One for all modes, or a row for each mode of the first task. `-FAR` where it does not apply.
    lags: Vec<Value>,
    row_length: usize,
}

/// A term of the loss that never falls when a task is later.
pub struct Term {
    pub factor: Value,
    pub expr: Expr,
    pub tasks: Vec<usize>,
}

impl Precedence {
    #[inline]
    pub fn lag(&self, from_mode: usize, to_mode: usize) -> Value {
        if let [lag] = self.lags[..] { lag } else { self.lags[from_mode * self.row_length + to_mode] }
    }

    pub fn constant_lag(&self) -> Option<Value> {
        if let [lag] = self.lags[..] { Some(lag) } else { None }
    }

    pub fn greatest_lag(&self) -> Value {
        self.lags.iter().copied().fold(-FAR, Value::max)
    }

    pub fn least_lag(&self) -> Value {
        self.lags.iter().copied().fold(FAR, Value::min)
    }
}

impl Task {
    /// The first start from this time on that its calendar allows.
    #[inline]
    pub fn next_start(&self, mode: &Mode, time: Value) -> Value {
        let Some(calendar) = &mode.calendar else { return time };
        let gene = calendar.count_below(time - self.offset);
        if gene < calendar.size() { calendar.value(gene as Gene) + self.offset } else { time }
    }
}

impl Schedule {
    pub(super) fn of(problem: &Arc<Problem>) -> Option<Self> {
        let uses = uses::all(problem)?;
        let starts: Vec<VarId> = uses.iter().filter_map(|it| it.variable).collect();
        let formulas = Formulas::new(problem, &starts, None);
        let (tasks, capacities, origins) = tasks::find(&formulas, &uses)?;
        let mut relations = relations::Relations::new(&formulas, tasks);
        formulas.tests.iter().for_each(|test| relations.add_test(test));
        let (terms, constant) = relations.add_objective()?;
        let (mut tasks, precedences, disjunctions) = relations.finish();
        let explained: usize = tasks.iter().map(|task| task.choices.len() + usize::from(task.variable.is_some())).sum();
        let has_conflicts =
            !disjunctions.is_empty() || tasks.iter().flat_map(|it| &it.modes).any(|it| !it.demands.is_empty());
        if !has_conflicts || 2 * explained <= formulas.gene_count || tasks.len() >> TASK_BITS > 0 {
            return None;
        }
        let (precedences, returns) = order::break_cycles(tasks.len(), precedences)?;
        for it in &returns {
            (tasks[it.to].minds[0], tasks[it.from].minds[1]) = (true, true);
        }
        Some(Self { formulas, tasks, precedences, returns, disjunctions, capacities, origins, terms, constant })
    }

    /// Each variable of the tasks with its value.
    pub fn decisions<'a>(&'a self, modes: &'a [u16], starts: &'a [Value]) -> impl Iterator<Item = (VarId, Value)> + 'a {
        self.tasks.iter().zip(modes).zip(starts).flat_map(|((task, &mode), start)| {
            let chosen = task.choices.iter().copied().zip(task.modes[mode as usize].values.iter().copied());
            chosen.chain(task.variable.map(|variable| (variable, start - task.offset)))
        })
    }

    pub fn genes(&self, modes: &[u16], starts: &[Value], work: &mut Work) -> Vec<Gene> {
        self.formulas.complete(self.decisions(modes, starts), work)
    }

    /// The modes and starts that the genes give. A task without a variable counts as last, unless it is fixed.
    pub fn modes_and_starts(&self, genes: &[Gene]) -> (Vec<u16>, Vec<Value>) {
        let value = |id: VarId| self.formulas.problem.variables()[id].domain.value(genes[id]);
        let read = |task: &Task| {
            let is_chosen = |mode: &Mode| task.choices.iter().zip(&mode.values).all(|(&id, &it)| value(id) == it);
            let start = task.variable.map_or(task.modes[0].latest, |id| value(id) + task.offset);
            (task.modes.iter().position(is_chosen).unwrap_or(0) as u16, start)
        };
        self.tasks.iter().map(read).unzip()
    }
}
