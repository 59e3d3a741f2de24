//! The search loop: propagate, learn from a conflict or decide, and restart now and then. It can pause anywhere.

use super::trail::Reason;
use super::{Bounds, Engine, Lit, Settled, ValueChoice, VariableChoice, View};
use crate::exact::steps::Counts;
use crate::kernel::Work;
use crate::kernel::random::Stream;
use crate::model::Value;

/// Restarts come after this many conflicts times the next term of Luby's sequence.
const RESTART_UNIT: u64 = 50;
/// Clauses up to this length are worth sending to other islands, and so many are kept for that.
const LONGEST_SHARED: usize = 4;
const MOST_SHARED: usize = 128;
/// A solution that took fewer conflicts was easy, so the next is asked to improve twice as much.
const EASY_CONFLICTS: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reached {
    /// Every variable is fixed.
    Solution,
    /// There is no solution, or no further one.
    End,
    WorkLimit,
}

/// What the search has just done, for an observer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Began,
    /// It goes on, perhaps from the root.
    Resumed,
    Decided,
    Propagated,
    Failed,
    /// It has learned a clause and jumped back.
    Learned,
    /// It has taken the other branch of a decision.
    Refuted,
    Restarted,
    Solved,
    Exhausted,
}

#[derive(Clone, Copy, Debug)]
pub struct Tactics {
    pub variables: VariableChoice,
    pub values: ValueChoice,
    /// Without learning, a conflict takes back the last decision.
    pub learning: bool,
    pub restarts: bool,
}

#[derive(Clone, Default)]
pub struct Search {
    pub is_exhausted: bool,
    /// Every solution is wanted once, so what has been explored is never entered again.
    is_enumerating: bool,
    /// The levels that hold refuted decisions. The search goes below the last only when that is exhausted too.
    refuted: Vec<usize>,
    /// The first decisions, in order.
    premises: Vec<Lit>,
    core: Vec<Lit>,
    /// A bolder bound on the objective, decided first until the next restart.
    aspiration: Option<Lit>,
    stride: Value,
    conflicts_at_solution: u64,
    restarts: u64,
    conflicts_at_restart: u64,
    shared: Vec<Vec<Lit>>,
    undone_events: u64,
}

impl Search {
    pub fn begin(&mut self, conflicts: u64) {
        *self = Self { conflicts_at_restart: conflicts, conflicts_at_solution: conflicts, ..Self::default() };
    }

    fn floor(&self) -> usize {
        self.refuted.last().copied().unwrap_or(0)
    }
}

impl Engine {
    /// Searches on until the total work reaches `limit`.
    pub fn solve(&mut self, tactics: &Tactics, limit: Work, random: &mut Stream) -> Reached {
        self.solve_observed(tactics, limit, random, &mut |_, _| {})
    }

    pub fn solve_observed(
        &mut self,
        tactics: &Tactics,
        limit: Work,
        random: &mut Stream,
        observe: &mut dyn FnMut(&Self, Turn),
    ) -> Reached {
        while !self.search.is_exhausted {
            let is_relaxed = tactics.variables == VariableChoice::Fractional;
            let turn = match if is_relaxed { self.propagate_relaxed(limit) } else { self.propagate(limit) } {
                Settled::Failed => {
                    observe(self, Turn::Failed);
                    self.resolve_conflict(tactics)
                }
                Settled::Paused if self.trail.work >= limit => return Reached::WorkLimit,
                // The trail is full, so this branch is given up; with none to give up, the work is forfeit.
                Settled::Paused if self.trail.levels.len() > self.search.floor() => {
                    self.restart(tactics);
                    self.branching.scatter(random);
                    Turn::Restarted
                }
                Settled::Paused => {
                    self.trail.work = limit;
                    continue;
                }
                Settled::Consistent if self.is_restart_due(tactics) => {
                    self.restart(tactics);
                    Turn::Restarted
                }
                Settled::Consistent => {
                    observe(self, Turn::Propagated);
                    if self.trail.levels.is_empty() {
                        self.branching.focus(&mut self.trail, random);
                        self.set_fixed_terms_aside();
                    }
                    if let Some(reached) = self.decide(tactics, random) {
                        observe(self, if reached == Reached::Solution { Turn::Solved } else { Turn::Exhausted });
                        return reached;
                    }
                    Turn::Decided
                }
            };
            observe(self, turn);
        }
        self.search.core.clear();
        observe(self, Turn::Exhausted);
        Reached::End
    }

    fn decide(&mut self, tactics: &Tactics, random: &mut Stream) -> Option<Reached> {
        if let Some(&premise) = self.search.premises.get(self.trail.levels.len()) {
            if self.trail.is_false(premise) {
                let mut analysis = std::mem::take(&mut self.analysis);
                self.search.core = self.decisions_behind(&mut analysis, !premise);
                self.search.core.push(premise);
                self.analysis = analysis;
                return Some(Reached::End);
            }
            self.push_level(premise);
            return None;
        }
        let aspiration = self.search.aspiration.filter(|&lit| !self.trail.is_true(lit) && !self.trail.is_false(lit));
        match aspiration.or_else(|| self.choose(tactics, self.search.is_enumerating, random)) {
            Some(lit) => self.push_level(lit),
            None => return Some(Reached::Solution),
        }
        self.decisions += 1;
        None
    }

    pub(super) fn push_level(&mut self, lit: Lit) {
        self.trail.levels.push(self.trail.mark());
        self.trail.work += 60;
        self.trail.set(lit, Reason::Decision).expect("a decision is not false");
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&mark) = self.trail.levels.get(level) else { return };
        self.search.undone_events += (self.trail.events.len() - mark.events) as u64;
        self.branching.release(&mut self.trail, mark.events);
        self.undo(mark);
        self.trail.levels.truncate(level);
        while self.search.refuted.pop_if(|refuted| *refuted > level).is_some() {}
    }

    fn resolve_conflict(&mut self, tactics: &Tactics) -> Turn {
        self.conflicts += 1;
        if self.trail.levels.is_empty() {
            self.search.is_exhausted = true;
            return Turn::Refuted;
        }
        let mut analysis = std::mem::take(&mut self.analysis);
        analysis.lits.clear();
        self.trail.work += self.explain_conflict(&mut analysis.lits);
        self.branching.blame(&analysis.lits, &self.trail);
        let level = self.level_of(&analysis.lits);
        let learns = tactics.learning && level > self.search.floor();
        if !learns {
            self.refute(level);
        } else {
            let learned = self.analyse(&mut analysis, level);
            let (clause, decision) = (&analysis.clause, self.trail.events[self.trail.levels[level - 1].events].lit);
            self.learned_lits += clause.len() as u64;
            self.branching.note_learned(clause[0], decision);
            self.backtrack(learned.backjump.max(self.search.floor()));
            let reason = match clause.len() {
                1 => self.trail.list(&[]),
                _ => Reason::Clause(self.clauses.add(clause, learned.levels, self.conflicts as u32, self.scopes.len())),
            };
            self.trail.set(clause[0], reason).expect("the backjump has freed the asserting literal");
            if clause.len() <= LONGEST_SHARED && self.scopes.is_empty() && self.search.shared.len() < MOST_SHARED {
                self.search.shared.push(clause.clone());
            }
            if self.clauses.is_full(self.spare_bytes) {
                self.clauses.reduce(&mut self.trail);
            }
        }
        self.analysis = analysis;
        if learns { Turn::Learned } else { Turn::Refuted }
    }

    /// Nothing is left to find under the first `level` levels: takes the other branch of the last decision that has one.
    fn refute(&mut self, mut level: usize) {
        while level > 0 && self.search.refuted.binary_search(&level).is_ok() {
            level -= 1;
        }
        if level == 0 {
            self.backtrack(0);
            self.search.is_exhausted = true;
            return;
        }
        let decision = self.trail.events[self.trail.levels[level - 1].events].lit;
        self.backtrack(level - 1);
        if self.search.floor() == level - 1 {
            self.trail.set(!decision, Reason::Decision).expect("it was open when it was decided");
        } else {
            self.push_level(!decision);
            self.search.refuted.push(level);
        }
    }

    fn is_restart_due(&self, tactics: &Tactics) -> bool {
        let conflicts = self.conflicts - self.search.conflicts_at_restart;
        match tactics.variables.probe_cutoff(self.search.restarts) {
            _ if !tactics.learning && self.search.is_enumerating => false,
            Some(cutoff) => conflicts >= cutoff,
            None => tactics.restarts && conflicts >= RESTART_UNIT * luby(self.search.restarts + 1),
        }
    }

    fn restart(&mut self, tactics: &Tactics) {
        self.backtrack(if self.search.is_enumerating { self.search.floor() } else { 0 });
        self.search.restarts += 1;
        self.search.conflicts_at_restart = self.conflicts;
        self.search.aspiration = None;
        self.branching.restart(tactics.variables, self.search.restarts, self.trail.work);
    }

    /// Takes back all decisions, and keeps what it has learned.
    pub fn start_over(&mut self) {
        self.backtrack(0);
    }

    /// From now on the objective must be below `value`.
    pub fn improve_on(&mut self, objective: View, value: Value) {
        self.assume(objective.at_most(value - 1));
        let search = &mut self.search;
        let was_easy =
            self.conflicts - std::mem::replace(&mut search.conflicts_at_solution, self.conflicts) < EASY_CONFLICTS;
        let gap = value - self.trail.low(objective);
        search.stride = if was_easy { (2 * search.stride).max(1) } else { search.stride / 4 }.min(gap / 2);
        search.aspiration = (search.stride > 1).then(|| objective.at_most(value - search.stride));
    }

    /// From now on the problem's own variables are decided first, and `skip_solution` leads to each solution once.
    pub fn enumerate(&mut self) {
        self.backtrack(0);
        self.search.is_enumerating = true;
    }

    pub fn skip_solution(&mut self) {
        let decided = |mark: &super::trail::Mark| self.trail.events[mark.events].lit.side.variable();
        let last = self.trail.levels.iter().rposition(|mark| self.branching.is_stated(decided(mark)));
        self.refute(last.map_or(0, |level| level + 1));
    }

    /// The search starts over, and looks only where the premises hold. What it learns holds without them.
    pub fn suppose(&mut self, premises: Vec<Lit>) {
        self.backtrack(0);
        self.search.premises = premises;
    }

    /// After `Reached::End`: premises that cannot hold together.
    pub fn core(&self) -> &[Lit] {
        &self.search.core
    }

    /// A backtrack is a conflict here, and a check an inference: a bound or a value that a constraint has ruled out.
    pub fn counts(&self) -> Counts {
        let checks = self.search.undone_events + self.trail.events.len() as u64 - 1;
        Counts { decisions: self.decisions, backtracks: self.conflicts, checks }
    }

    /// The decisions that are in force.
    pub fn branch(&self) -> Vec<Lit> {
        self.trail.levels.iter().map(|mark| self.trail.events[mark.events].lit).collect()
    }

    /// After `Turn::Learned`. Its first literal is the one that it forces.
    pub fn learned_clause(&self) -> &[Lit] {
        &self.analysis.clause
    }

    /// The short clauses learned since the last call.
    pub fn take_short_clauses(&mut self) -> Vec<Vec<Lit>> {
        std::mem::take(&mut self.search.shared)
    }
}

/// 1, 1, 2, 1, 1, 2, 4, …, from term 1.
fn luby(mut term: u64) -> u64 {
    while !(term + 1).is_power_of_two() {
        term -= (1 << term.ilog2()) - 1;
    }
    term.div_ceil(2)
}
