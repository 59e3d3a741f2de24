//! The engine's search for the best solution under some assumptions. It can pause, and go on in a later generation.

use super::construction::Constructions;
use super::inheritance::Trait;
use super::{Genome, Inheritance, Solution};
use crate::exact::engine::{Engine, Lit, Reached, Settled, Tactics, ValueChoice, VariableChoice};
use crate::genetic::{FoundBy, Rank};
use crate::kernel::random::Stream;
use crate::kernel::{Interpreter, Work};
use crate::model::{Gene, Value, VarId};
use std::sync::Arc;

/// The conflicts are counted after each slice of so much work.
const SLICE: Work = 30_000;
/// The work allowed for each conflict of the limit, and besides for so many descents through the whole problem.
const WORK_PER_CONFLICT: Work = 100_000;
const DESCENTS: Work = 3;
/// A solution's own values should lead to none, so more conflicts than this mean that it is none.
const COMPLETION_CONFLICTS: u64 = 100;

/// A slave's own engine, with what the operators need beside it.
pub struct Solver {
    pub(super) engine: Engine,
    pub genome: Arc<Genome>,
    pub random: Stream,
    pub(super) constructions: Constructions,
    pub(super) other_work: Work,
    /// The most work that a first solution has taken for want of nothing but decisions.
    descent_work: Work,
}

pub struct Subproblem {
    pub(super) tactics: Tactics,
    pub(super) found_by: FoundBy,
    /// It is given up after so many conflicts without a better solution.
    pub(super) patience: u64,
    pub(super) stops_at_first: bool,
    /// The variables that were freed.
    pub freed: Vec<VarId>,
    /// The engine's totals at the start, and its conflicts at the last solution.
    began: (Work, u64),
    conflicts: u64,
    has_solution: bool,
    found: Option<Arc<[Value]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It has no better solution.
    Exhausted,
    GivenUp,
}

impl Solver {
    pub fn new(engine: Engine, genome: Arc<Genome>, random: Stream, turn: usize) -> Self {
        Self { engine, genome, random, constructions: Constructions::new(turn), other_work: 0, descent_work: 0 }
    }

    pub fn work(&self) -> Work {
        self.engine.work() + self.other_work
    }

    /// Opens a subproblem in which the traits hold. `None` if the problem has no solution at all.
    pub(super) fn open(&mut self, traits: &[Trait], found_by: FoundBy, patience: u64) -> Option<Subproblem> {
        let engine = &mut self.engine;
        (engine.settle(Work::MAX) == Settled::Consistent).then(|| engine.enter())?;
        traits.iter().for_each(|fact| fact.assume(engine));
        self.other_work += 15 * (traits.len() + self.genome.choices.len()) as Work;
        Some(Subproblem {
            tactics: Tactics {
                variables: VariableChoice::Activity,
                values: ValueChoice::Guided,
                learning: true,
                restarts: true,
            },
            found_by,
            patience,
            stops_at_first: false,
            freed: Vec::new(),
            began: (engine.work(), engine.conflicts),
            conflicts: engine.conflicts,
            has_solution: false,
            found: None,
        })
    }

    /// Makes each wish true in turn, unless propagation shows that it cannot be. Orders are not tried first.
    pub(super) fn grant(&mut self, wishes: &[Trait]) {
        let (engine, mut refusals) = (&mut self.engine, 0);
        let limit = engine.work() + WORK_PER_CONFLICT * COMPLETION_CONFLICTS;
        wishes.iter().filter(|wish| matches!(wish, Trait::Order(..))).for_each(|wish| wish.assume(engine));
        for &wish in wishes {
            let lits = match wish {
                Trait::Value(var, value) => engine.value_lits(var, value),
                Trait::Lit(lit) => [lit, Lit::TRUE],
                Trait::Order(..) => continue,
            };
            if refusals > wishes.len() / 2 || engine.settle(limit) != Settled::Consistent {
                break;
            }
            refusals += usize::from(!engine.try_assume(&lits, limit));
        }
    }

    pub(super) fn demand_at_most(&mut self, loss: Value) {
        if let Some(objective) = self.genome.mapping.objective {
            self.engine.assume(objective.at_most(loss));
        }
    }

    /// Searches until the work reaches `limit`, or the subproblem ends. It must not be run again after that.
    pub fn run(&mut self, subproblem: &mut Subproblem, limit: Work) -> Option<Ending> {
        let ending = self.search(subproblem, limit.saturating_sub(self.other_work))?;
        self.engine.leave();
        Some(ending)
    }

    /// Ends a subproblem that is still running.
    pub fn abandon(&mut self, _: Subproblem) {
        self.engine.leave();
    }

    fn search(&mut self, it: &mut Subproblem, limit: Work) -> Option<Ending> {
        let engine = &mut self.engine;
        while engine.work() < limit {
            match engine.solve(&it.tactics, limit.min(engine.work() + SLICE), &mut self.random) {
                Reached::End => return Some(Ending::Exhausted),
                Reached::Solution => {
                    if !std::mem::replace(&mut it.has_solution, true) && engine.conflicts == it.began.1 {
                        self.descent_work = self.descent_work.max(engine.work() - it.began.0);
                    }
                    let values = it.found.insert(engine.values());
                    self.other_work += 2 * values.len() as Work;
                    let Some(objective) = self.genome.mapping.objective.filter(|_| !it.stops_at_first) else {
                        return Some(Ending::GivenUp);
                    };
                    it.conflicts = engine.conflicts;
                    engine.improve_on(objective, objective.value(values));
                    engine.guide(Some(values.clone()));
                }
                Reached::WorkLimit => {}
            }
            // A search for a first solution that meets no conflict is on its way to one.
            let allowed = WORK_PER_CONFLICT * it.patience + DESCENTS * self.descent_work;
            let is_overdue = engine.work() - it.began.0 > allowed && (it.has_solution || !it.stops_at_first);
            if is_overdue || engine.conflicts - it.conflicts > it.patience {
                return Some(Ending::GivenUp);
            }
        }
        None
    }

    /// The best solution that the subproblem has had since the last call.
    pub fn take_solution(&mut self, subproblem: &mut Subproblem) -> Option<Solution> {
        let values = subproblem.found.take()?;
        self.other_work += 8 * self.genome.mapping.views.len() as Work;
        Some(self.genome.solution(values, subproblem.found_by))
    }

    /// A solution from elsewhere, with the engine's values for it.
    pub fn complete(&mut self, solution: &Solution) -> Option<Solution> {
        if !solution.values.is_empty() {
            return Some(solution.clone());
        }
        let traits = self.values_of(&solution.genes, 0..solution.genes.len());
        let mut subproblem = self.open(&traits, solution.found_by, COMPLETION_CONFLICTS)?;
        subproblem.stops_at_first = true;
        self.engine.guide(None);
        self.run(&mut subproblem, Work::MAX);
        self.take_solution(&mut subproblem)
    }

    pub(super) fn values_of(&self, genes: &[Gene], variables: impl Iterator<Item = VarId>) -> Vec<Trait> {
        let mapping = &self.genome.mapping;
        variables.map(|id| Trait::Value(mapping.views[id].variable(), mapping.engine_value(id, genes[id]))).collect()
    }

    /// All of a parent's traits that a mate has too, or that it lacks.
    pub(super) fn compare(
        &self,
        how: Inheritance,
        parent: &Solution,
        mate: &Solution,
        shared: bool,
        is_chosen: impl Fn(u32) -> bool,
    ) -> Vec<Trait> {
        let mut traits = how.traits(&self.genome, parent, is_chosen);
        traits.retain(|it| it.holds(&mate.values) == shared);
        traits
    }
}

impl Genome {
    pub fn solution(&self, values: Arc<[Value]>, found_by: FoundBy) -> Solution {
        let (mapping, genes) = (&self.mapping, self.mapping.genes(&values));
        let loss = mapping.objective.map(|objective| objective.value(&values)).unwrap_or_else(|| {
            let value_of = |id: VarId| mapping.views[id].value(&values);
            let objective =
                mapping.problem.objective().and_then(|it| Interpreter::default().value(&it.expr, &value_of));
            Rank::new(&mapping.problem, 0, objective).loss
        });
        Solution { genes: genes.into(), values, loss, found_by }
    }
}
