//! Subproblems. What a scope assumes counts as fact while it is open, so conflict analysis never walks through it
//! and the search sees only what is still free. The clauses learned inside go when it is left.

use super::clauses::simplify;
use super::difference::Difference;
use super::trail::{Mark, Reason};
use super::{Bounds, Engine, Lit, Settled, Side, Var, View};
use crate::kernel::Work;
use crate::model::Value;

#[derive(Clone)]
pub struct Scope {
    mark: Mark,
    differences: usize,
}

impl Engine {
    /// Propagates what has been assumed, with nothing decided.
    pub fn settle(&mut self, limit: Work) -> Settled {
        self.backtrack(0);
        let settled = if self.search.is_exhausted { Settled::Failed } else { self.propagate(limit) };
        self.search.is_exhausted = settled == Settled::Failed;
        settled
    }

    /// Opens a scope. `settle` must have found the engine consistent.
    pub fn enter(&mut self) {
        self.backtrack(0);
        debug_assert!(self.queues.head == self.trail.events.len() && !self.search.is_exhausted);
        if self.scopes.is_empty() {
            self.forget_root();
        }
        self.branching.enter(&mut self.trail);
        self.scopes.push(Scope { mark: self.trail.mark(), differences: self.assumed_differences.len() });
        self.search.begin(self.conflicts);
    }

    pub fn leave(&mut self) {
        let scope = self.scopes.pop().expect("every scope that is left was entered");
        self.trail.levels.clear();
        self.undo(scope.mark);
        self.assumed_differences.truncate(scope.differences);
        self.trail.work += self.clauses.leave_scope(self.scopes.len());
        self.branching.leave();
        self.residues.clear();
        self.search.begin(self.conflicts);
    }

    /// With nothing decided: lets a scope's explanations cost only as much as its open terms.
    pub(super) fn set_fixed_terms_aside(&mut self) {
        if !self.scopes.is_empty() && self.residues.is_empty() {
            self.residues.extend(self.network.linears.iter().map(|linear| linear.residue(&mut self.trail)));
            self.trail.work += 2 * self.residues.len() as Work;
        }
    }

    /// Makes a literal true until the scope is left; with no scope, for good.
    pub fn assume(&mut self, lit: Lit) {
        self.backtrack(0);
        self.search.is_exhausted |= self.trail.set(lit, Reason::Decision).is_err();
    }

    pub fn assume_value(&mut self, variable: Var, value: Value) {
        self.value_lits(variable, value).into_iter().for_each(|lit| self.assume(lit));
    }

    /// Two literals that together fix a variable.
    pub fn value_lits(&self, variable: Var, value: Value) -> [Lit; 2] {
        let bounds = [Side::of(variable).at_least(value), Side::of(variable).at_most(value)];
        self.equals(variable, value).map_or(bounds, |lit| [lit, Lit::TRUE])
    }

    /// Leaves a variable two of its values.
    pub fn assume_either(&mut self, variable: Var, values: [Value; 2]) {
        let (side, low, high) = (Side::of(variable), values[0].min(values[1]), values[0].max(values[1]));
        self.assume(side.at_least(low));
        self.assume(side.at_most(high));
        match self.encoding(variable) {
            Some(encoding) => {
                let between = encoding.count_below(low + 1)..encoding.count_below(high);
                let removed: Vec<Lit> = between.map(|position| !encoding.lit(position)).collect();
                removed.into_iter().for_each(|lit| self.assume(lit));
            }
            None => self.assume_clause(vec![side.at_most(low), side.at_least(high)]),
        }
    }

    pub fn assume_clause(&mut self, lits: Vec<Lit>) {
        self.add_clause(lits, 0);
    }

    /// Adds a clause that follows from the others, and so may be deleted again.
    pub fn import_clause(&mut self, lits: Vec<Lit>) {
        self.add_clause(lits, 1);
    }

    fn add_clause(&mut self, mut lits: Vec<Lit>, levels: u32) {
        self.backtrack(0);
        if !simplify(&mut lits, &self.trail) {
            return;
        }
        match lits[..] {
            [] => self.search.is_exhausted = true,
            [lit] => self.assume(lit),
            _ => drop(self.clauses.add(&lits, levels, self.conflicts as u32, self.scopes.len())),
        }
    }

    /// Assumes `first ≤ second`. Views of different scales are left as they are.
    pub fn assume_order(&mut self, first: View, second: View) {
        self.backtrack(0);
        if first.scale != second.scale || first.variable() == second.variable() {
            return;
        }
        let distance = -(second.offset - first.offset).div_euclid(first.scale);
        let difference = Difference { from: first.side, to: second.side, distance, guard: Lit::TRUE };
        for difference in [difference, difference.mirrored()] {
            let stated = self.network.differences.items().len();
            self.search.is_exhausted |= self.assumed_differences.add(difference, stated, &mut self.trail).is_err();
        }
    }

    /// Assumes the literals unless propagation refutes them or runs past the limit. The engine must be settled.
    pub fn try_assume(&mut self, lits: &[Lit], limit: Work) -> bool {
        if lits.iter().any(|&lit| self.trail.is_false(lit)) {
            return false;
        }
        let mark = self.trail.mark();
        let holds = lits.iter().all(|&lit| self.trail.set(lit, Reason::Decision).is_ok())
            && self.propagate(limit) == Settled::Consistent;
        if !holds {
            self.undo(mark);
        }
        holds
    }
}
