//! What the search decides next: the most active variable or the most constrained one, and the most promising value.

use super::heap::Heap;
use super::{Bounds, Engine, Lit, Side, Tactics, Trail, Var, View};
use crate::exact::Ordering;
use crate::exact::look_ahead::Impacts;
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Jagged, Work};
use crate::model::Value;
use std::sync::Arc;

/// Each conflict counts so much more than the one before, for activities and for weights.
const ACTIVITY_GROWTH: f32 = 1.0 / 0.95;
const WEIGHT_GROWTH: f32 = 1.0 / 0.999;
const RESCALE_AT: f32 = 1e20;
/// When the two take turns, activity gets so many times the work of construction.
const ACTIVITY_SHARE: Work = 3;
const UNSET: Value = Value::MIN;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableChoice {
    /// Whatever has been in recent conflicts (VSIDS).
    Activity,
    /// Genes by dom/wdeg, then tasks from the earliest.
    Construction,
    /// Those two, taking turns at restarts.
    Alternating,
    /// First the genes that matter most to the objective for each of their constraints; then as construction does.
    Costliest,
    /// One whose value in the linear relaxation is not whole. The relaxation runs only with this choice.
    Fractional,
    /// The problem's variables, as a textbook orders them.
    Classic(Ordering),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueChoice {
    /// The value in the guiding solution; without one, the value that the variable last had.
    Guided,
    /// The same, except where the objective favours one (Nadel's "target optimistic, rest conservative").
    Optimistic,
    /// The value that leaves the best bound on the objective (Fages and Prud'homme's bound-impact selector).
    BestBound,
    /// The value that the objective favours, but a random one with this chance.
    Greedy(f64),
    /// The value that the objective likes least, which tends to strain the constraints least.
    Cautious,
    /// The value in the linear relaxation.
    Relaxed,
    Least,
    LeastConstraining,
}

/// What a variable is to the search.
#[derive(Clone, Copy, Debug, Default)]
pub struct Role {
    /// For the Boolean of a value, its variable; else the variable itself.
    pub owner: u32,
    /// An estimate of what the objective loses when it rises by 1.
    pub gradient: f32,
    /// Its bounds follow from other decisions, so it is decided last.
    pub is_late: bool,
    pub is_task: bool,
    /// It stands for one of the problem's variables.
    pub is_stated: bool,
}

#[derive(Default)]
pub struct Roles {
    pub of_variable: Vec<Role>,
    /// What construction decides first.
    pub genes: Vec<u32>,
    /// Those of them that the objective cares about, the costliest first.
    pub costly: Vec<u32>,
    pub objective: Option<View>,
    /// Starts, each with the urgency that breaks ties: the greater goes first.
    pub tasks: Vec<(View, f32)>,
    /// The problem's variables in their order, each once, and by variable the constraints that it is in.
    pub stated: Vec<u32>,
    pub constraints: Jagged<u32>,
    pub scopes: Jagged<u32>,
}

/// Variables to choose from. The first so many, a number that backtracking restores, are known to be fixed.
#[derive(Clone, Default)]
pub struct Candidates {
    pub members: Vec<u32>,
    pub fixed_cell: usize,
}

#[derive(Clone)]
pub struct Branching {
    pub roles: Arc<Roles>,
    activities: Vec<f32>,
    activity_step: f32,
    pub weights: Vec<f32>,
    weight_step: f32,
    pub first_sizes: Vec<f32>,
    /// Early variables, then late ones.
    heaps: [Heap; 2],
    /// By variable: the lower bound of its last literal in a conflict.
    splits: Vec<Value>,
    /// Deciding it has failed, so its domain is halved.
    is_contested: Vec<bool>,
    saved: Vec<Value>,
    guide: Option<Arc<[Value]>>,
    /// For the root and each scope but the last, the variables that were open when the next was entered.
    open: Vec<Vec<u32>>,
    is_focused: bool,
    pub genes: Candidates,
    pub costly: Candidates,
    pub stated: Candidates,
    pub tasks: Candidates,
    /// By task: its urgency, which `scatter` blurs.
    pub urgencies: Vec<f32>,
    pub is_probing: bool,
    pub impacts: Impacts,
    is_constructing: bool,
    /// The work at the last restart, and what construction is owed.
    turn: (Work, i64),
}

impl Branching {
    pub fn new(roles: Roles, first_sizes: Vec<f32>, trail: &mut Trail) -> Self {
        let variables = trail.variables();
        let mut candidates = || Candidates { members: Vec::new(), fixed_cell: trail.add_cells([0]) };
        Self {
            genes: candidates(),
            costly: candidates(),
            stated: candidates(),
            tasks: candidates(),
            activities: vec![0.0; variables],
            activity_step: 1.0,
            weights: (0..variables).map(|variable| roles.constraints[variable].len().max(1) as f32).collect(),
            weight_step: 1.0,
            first_sizes,
            heaps: [Heap::new(variables), Heap::new(variables)],
            splits: vec![UNSET; variables],
            is_contested: vec![false; variables],
            saved: vec![UNSET; variables],
            guide: None,
            open: vec![(0..variables as u32).collect()],
            is_focused: false,
            urgencies: roles.tasks.iter().map(|task| task.1).collect(),
            is_probing: true,
            impacts: Impacts::default(),
            is_constructing: true,
            turn: (0, 0),
            roles: Arc::new(roles),
        }
    }

    pub fn owner(&self, variable: Var) -> Var {
        self.roles.of_variable[variable].owner as usize
    }

    /// Its activity, counted in conflicts as recent as the last.
    pub fn recent_conflicts(&self, variable: Var) -> f32 {
        self.activities[variable] / self.activity_step
    }

    pub fn is_stated(&self, variable: Var) -> bool {
        self.roles.of_variable[self.owner(variable)].is_stated
    }

    pub fn enter(&mut self, trail: &mut Trail) {
        let outer = &self.open[self.open.len() - 1];
        trail.work += 2 * outer.len() as Work;
        self.open.push(outer.iter().copied().filter(|&variable| !trail.is_fixed(variable as usize)).collect());
        self.is_focused = false;
    }

    pub fn leave(&mut self) {
        self.open.pop();
        self.is_focused = false;
    }

    /// Before the first decision in a scope: keeps only what is open, so that the rest costs nothing from here on.
    pub fn focus(&mut self, trail: &mut Trail, random: &mut Stream) {
        if std::mem::replace(&mut self.is_focused, true) {
            return;
        }
        let (roles, open) = (&*self.roles, &self.open[self.open.len() - 1]);
        self.heaps.iter_mut().for_each(Heap::clear);
        for variable in open.iter().map(|&variable| variable as usize).filter(|&variable| !trail.is_fixed(variable)) {
            self.heaps[usize::from(roles.of_variable[variable].is_late)].insert(variable, &self.activities);
            self.is_contested[variable] = false;
        }
        let is_open = |variable: &u32| !trail.is_fixed(*variable as usize);
        self.genes.members = roles.genes.iter().copied().filter(is_open).collect();
        self.costly.members = roles.costly.iter().copied().filter(is_open).collect();
        self.stated.members = roles.stated.iter().copied().filter(is_open).collect();
        self.tasks.members =
            (0..).zip(&roles.tasks).filter(|(_, task)| trail.fixed(task.0).is_none()).map(|(task, _)| task).collect();
        random.shuffle(&mut self.genes.members);
        [&self.genes, &self.costly, &self.stated, &self.tasks]
            .iter()
            .for_each(|list| trail.set_cell(list.fixed_cell, 0));
        trail.work += (4 * open.len() + 4 * roles.stated.len()) as Work;
    }

    /// Before the events from `first` on are undone.
    pub fn release(&mut self, trail: &mut Trail, first: usize) {
        for event in &trail.events[first..] {
            let variable = event.lit.side.variable();
            if trail.is_fixed(variable) {
                self.saved[variable] = trail.side_low(Side::of(variable));
                self.heaps[usize::from(self.roles.of_variable[variable].is_late)].insert(variable, &self.activities);
            }
        }
        trail.work += 8 * (trail.events.len() - first) as Work;
    }

    #[inline]
    pub fn bump(&mut self, lit: Lit) {
        let variable = lit.side.variable();
        let role = self.roles.of_variable[variable];
        self.activities[variable] += self.activity_step;
        self.heaps[usize::from(role.is_late)].raise(variable, &self.activities);
        self.splits[variable] = if lit.side.sign() == 1 { lit.bound } else { (!lit).bound };
    }

    /// Adds weight to the variables of the constraint that failed.
    pub fn blame(&mut self, conflict: &[Lit], trail: &Trail) {
        let mut last = 0;
        for &lit in conflict {
            let owner = self.owner(lit.side.variable());
            if trail.cause(lit).is_some() && std::mem::replace(&mut last, owner) != owner {
                self.weights[owner] += self.weight_step;
            }
        }
        grow(&mut self.weight_step, WEIGHT_GROWTH, &mut self.weights);
    }

    pub fn note_learned(&mut self, asserted: Lit, decision: Lit) {
        self.is_contested[asserted.side.variable()] |= asserted.side == -decision.side;
        let owner = self.owner(asserted.side.variable());
        self.weights[owner] += self.weight_step;
        grow(&mut self.activity_step, ACTIVITY_GROWTH, &mut self.activities);
    }

    pub fn restart(&mut self, choice: VariableChoice, restarts: u64, work: Work) {
        let spent = (work - self.turn.0) as i64;
        let owed = self.turn.1 + if self.is_constructing { -spent * ACTIVITY_SHARE as i64 } else { spent };
        (self.turn, self.is_constructing) = ((work, owed), owed > 0);
        self.is_probing = choice.probe_cutoff(restarts).is_some();
    }

    /// Forgets what it has favoured, so that the next descent goes elsewhere.
    pub fn scatter(&mut self, random: &mut Stream) {
        let draw = |step: f32, random: &mut Stream| step * (1.0 + random.fraction() as f32);
        self.activities.iter_mut().for_each(|activity| *activity = draw(self.activity_step, random));
        self.weights.iter_mut().for_each(|weight| *weight = draw(self.weight_step, random));
        self.saved.fill(UNSET);
        self.is_focused = false;
    }
}

fn grow(step: &mut f32, growth: f32, scores: &mut [f32]) {
    *step *= growth;
    if *step > RESCALE_AT {
        *step /= RESCALE_AT;
        // Scores stop short of the subnormal numbers, which are slow.
        scores.iter_mut().for_each(|score| *score = (*score / RESCALE_AT).max(1.0 / RESCALE_AT));
    }
}

impl Engine {
    /// Sets the solution whose values `ValueChoice::Guided` tries first.
    pub fn guide(&mut self, values: Option<Arc<[Value]>>) {
        self.branching.guide = values;
    }

    /// Suggests a value, for as long as the search finds no reason for another.
    pub fn suggest(&mut self, variable: Var, value: Value) {
        self.branching.saved[variable] = value;
        if let Some(encoding) = self.network.encoding_of[variable].map(|index| &self.network.encodings[index as usize])
        {
            let booleans = self.branching.saved[encoding.first..].iter_mut().zip(&encoding.values);
            booleans.for_each(|(saved, &own)| *saved = (own == value).into());
        }
    }

    pub fn add_weight(&mut self, variable: Var, weight: f32) {
        self.branching.weights[variable] += weight * self.branching.weight_step;
    }

    /// Blurs each task's urgency by up to this share of it.
    pub fn blur_urgencies(&mut self, share: f32, random: &mut Stream) {
        for (urgency, task) in self.branching.urgencies.iter_mut().zip(&self.branching.roles.tasks) {
            *urgency = task.1 * (1.0 - share * random.fraction() as f32);
        }
    }

    pub fn scatter(&mut self, random: &mut Stream) {
        self.branching.scatter(random);
    }

    pub fn role(&self, variable: Var) -> Role {
        self.branching.roles.of_variable[variable]
    }

    /// The next decision, or `None` if all variables are fixed.
    pub(super) fn choose(&mut self, tactics: &Tactics, stated_first: bool, random: &mut Stream) -> Option<Lit> {
        let variable = match tactics.variables {
            VariableChoice::Classic(Ordering::Impact) => match self.choose_by_impact(tactics.values) {
                None => None,
                decision => return decision,
            },
            VariableChoice::Classic(ordering) => self.choose_stated(ordering, random),
            _ if stated_first => self.choose_stated(Ordering::DomWdeg, random),
            VariableChoice::Activity => None,
            VariableChoice::Fractional if let Some(lit) = self.choose_fraction() => return Some(lit),
            VariableChoice::Alternating if !self.branching.is_constructing => None,
            VariableChoice::Costliest if let Some(gene) = self.choose_costliest() => Some(gene),
            _ => match self.choose_gene() {
                None if let Some(start) = self.choose_task() => return Some(start.at_most(self.trail.low(start))),
                gene => gene,
            },
        };
        match variable {
            Some(variable) => Some(self.choose_value(variable, tactics.values, random)),
            None => self.most_active().map(|variable| self.split(variable, tactics.values, random)),
        }
    }

    fn most_active(&mut self) -> Option<Var> {
        for heap in &mut self.branching.heaps {
            while let Some(variable) = heap.top() {
                if !self.trail.is_fixed(variable) {
                    return Some(variable);
                }
                self.trail.work += 40;
                heap.pop(&self.branching.activities);
            }
        }
        None
    }

    /// Decides the literal that was in a conflict, if it is still open.
    fn split(&mut self, variable: Var, choice: ValueChoice, random: &mut Stream) -> Lit {
        let (side, role) = (Side::of(variable), self.role(variable));
        let (low, high, split) =
            (self.trail.side_low(side), self.trail.side_high(side), self.branching.splits[variable]);
        if high - low == 1 || split <= low || split > high || role.is_late {
            return self.choose_value(variable, choice, random);
        }
        let rises = self.wish(variable, choice).map_or(role.gradient < 0.0, |wish| wish >= split);
        if rises { side.at_least(split) } else { !side.at_least(split) }
    }

    fn wish(&self, variable: Var, choice: ValueChoice) -> Option<Value> {
        if choice == ValueChoice::Relaxed {
            return self.relaxed_value(variable);
        }
        let values = self.branching.guide.as_deref().unwrap_or(&self.branching.saved);
        let is_guided = match choice {
            ValueChoice::Optimistic => self.role(variable).gradient == 0.0 || self.role(variable).is_late,
            _ => choice == ValueChoice::Guided,
        };
        Some(values[variable]).filter(|&value| is_guided && value != UNSET)
    }

    fn choose_value(&mut self, variable: Var, choice: ValueChoice, random: &mut Stream) -> Lit {
        if choice == ValueChoice::LeastConstraining {
            return self.choose_least_constraining(variable);
        }
        if choice == ValueChoice::BestBound
            && let Some(decision) = self.choose_best_bound(variable, random)
        {
            return decision;
        }
        let (side, role, wish) = (Side::of(variable), self.role(variable), self.wish(variable, choice));
        let (low, high) = (self.trail.side_low(side), self.trail.side_high(side));
        let is_random = matches!(choice, ValueChoice::Greedy(chance) if random.chance(chance));
        let sign = match choice {
            ValueChoice::Least => 0.0,
            ValueChoice::Cautious if !role.is_late && !role.is_task => -1.0,
            _ => 1.0,
        };
        let gradient = sign * role.gradient;
        if let Some(encoding) = self.encoding(variable) {
            if let Some(lit) = wish.map(|wish| encoding.equals(wish)).filter(|&lit| !self.trail.is_false(lit)) {
                return lit;
            }
            let live = encoding.live(&self.trail);
            let (work, breaks_ties) =
                (6 * live.len() as Work, matches!(choice, ValueChoice::Greedy(chance) if chance > 0.0));
            let (mut best, mut ties) = ((f32::INFINITY, Lit::FALSE), 0);
            for position in live.filter(|&position| !self.trail.is_false(encoding.lit(position))) {
                let own = sign * self.role(encoding.first + position).gradient;
                let loss = gradient * encoding.values[position] as f32 + own;
                let loss = if is_random { 0.0 } else { loss };
                ties = if loss < best.0 { 1 } else { ties + usize::from(loss == best.0) };
                if loss < best.0 || best.1 == Lit::FALSE || loss == best.0 && breaks_ties && random.below(ties) == 0 {
                    best = (loss, encoding.lit(position));
                }
            }
            self.trail.work += work;
            return best.1;
        }
        let is_boolean = high - low == 1 && !role.is_task;
        let is_indifferent = gradient == 0.0 && !role.is_task;
        let value = match wish {
            Some(wish) if is_boolean || is_indifferent || choice == ValueChoice::Relaxed => wish.clamp(low, high),
            _ if is_random && !role.is_task && (is_boolean || is_indifferent && role.is_stated) => {
                low + random.below((high - low + 1).min(1 << 31) as usize) as Value
            }
            _ if gradient < 0.0 => high,
            _ => low,
        };
        let middle = low + (high - low) / 2;
        match value {
            _ if self.branching.is_contested[variable] && !role.is_task && value <= middle => side.at_most(middle),
            _ if self.branching.is_contested[variable] && !role.is_task => side.at_least(middle + 1),
            _ if value > low => side.at_least(value),
            _ => side.at_most(low),
        }
    }
}
