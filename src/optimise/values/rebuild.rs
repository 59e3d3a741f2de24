//! Mutation as rebuilding, or large neighbourhood search: free some related genes, and solve for them.

use super::genome::Kind;
use super::neighbourhood::Neighbourhood;
use super::{Plan, Solution, Solver, Subproblem};
use crate::exact::engine::{ValueChoice, VariableChoice};
use crate::genetic::FoundBy;
use crate::kernel::random::Random;

/// The chance of a random value, where a rebuild looks for an equal solution and where it takes any.
const DRIFT_NOISE: f64 = 0.1;
const KICK_NOISE: f64 = 0.4;

/// How the freed genes are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// For a better solution near the parent, led by the conflicts.
    Repair,
    /// For a better solution, with the values that the objective favours.
    Greedy,
    /// The same, beginning with the genes that matter most to it.
    Costliest,
    /// For another solution that is no worse, far from the parent or near it; and then for a better one.
    Drift,
    Step,
    /// For a better solution, by branch and bound on the linear relaxation.
    Relaxed,
}

impl Tactic {
    pub const ALL: [Self; 5] = [Self::Drift, Self::Repair, Self::Greedy, Self::Step, Self::Costliest];
}

impl Solver {
    pub fn rebuild(&mut self, parent: &Solution, plan: Plan, tactic: Tactic, patience: u64) -> Option<Subproblem> {
        let (mut subproblem, neighbourhood) = self.free(parent, plan, patience)?;
        let accepts_equal = matches!(tactic, Tactic::Drift | Tactic::Step);
        if accepts_equal {
            self.demand_change(parent, &neighbourhood);
        }
        self.demand_at_most(parent.loss - i64::from(!accepts_equal));
        (subproblem.tactics.variables, subproblem.tactics.values) = match tactic {
            Tactic::Repair | Tactic::Step => (VariableChoice::Activity, ValueChoice::Guided),
            Tactic::Greedy => (VariableChoice::Construction, ValueChoice::Greedy(f64::MIN_POSITIVE)),
            Tactic::Costliest => (VariableChoice::Costliest, ValueChoice::Greedy(f64::MIN_POSITIVE)),
            Tactic::Relaxed => (VariableChoice::Fractional, ValueChoice::Relaxed),
            Tactic::Drift => (VariableChoice::Construction, ValueChoice::Greedy(DRIFT_NOISE)),
        };
        Some(subproblem)
    }

    /// A rebuild that takes the first other solution, however bad, to leave a local optimum.
    pub fn kick(&mut self, parent: &Solution, plan: Plan, patience: u64) -> Option<Subproblem> {
        let (mut subproblem, neighbourhood) = self.free(parent, plan, patience)?;
        self.demand_change(parent, &neighbourhood);
        subproblem.tactics.variables = VariableChoice::Construction;
        subproblem.tactics.values = ValueChoice::Greedy(KICK_NOISE);
        subproblem.stops_at_first = true;
        Some(subproblem)
    }

    fn free(&mut self, parent: &Solution, plan: Plan, patience: u64) -> Option<(Subproblem, Neighbourhood)> {
        let genome = self.genome.clone();
        let neighbourhood = self.neighbourhood(plan, parent, |locus| plan.inheritance.concerns(&genome, locus, parent));
        let kept = plan.inheritance.traits(&genome, parent, |locus| !neighbourhood.is_freed[locus as usize]);
        let mut subproblem = self.open(&kept, FoundBy::Mutation, patience)?;
        subproblem.freed = neighbourhood.variables(&genome);
        self.engine.guide(Some(parent.values.clone()));
        self.engine.blur_urgencies(self.random.fraction() as f32, &mut self.random);
        Some((subproblem, neighbourhood))
    }

    /// Some freed choice must differ from the parent's. Where tasks are freed, the order of scheduling sees to that.
    fn demand_change(&mut self, parent: &Solution, neighbourhood: &Neighbourhood) {
        let loci = || neighbourhood.freed.iter().map(|&locus| &self.genome.loci[locus as usize]);
        if loci().all(|locus| locus.kind != Kind::Start) {
            let has_choices = loci().any(|locus| locus.kind == Kind::Choice);
            let changing = loci().filter(|locus| locus.kind == Kind::Choice || !has_choices);
            let same = changing.flat_map(|locus| self.engine.value_lits(locus.var, parent.values[locus.var]));
            let clause = same.map(|lit| !lit).collect();
            self.engine.assume_clause(clause);
        }
    }
}
