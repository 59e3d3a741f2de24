//! The engine searching a whole problem: it compiles as its work allows, and exchanges short clauses with other islands.

use super::compile::{Compilation, Compiled, Purpose};
use super::engine::{Engine, Lit, Reached, Side, Tactics, Turn, ValueChoice, VariableChoice};
use super::steps::{Counts, Recorder, record_engine};
use super::{ENGINE_BYTES, Strategy, coloring};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Work};
use crate::model::{Gene, Value, limits};

/// Every other island stops learning if, after so many conflicts, its clauses are broader than this.
const TRIAL_CONFLICTS: u64 = 300;
const USEFUL_BREADTH: f64 = 0.4;

pub struct Learner {
    /// Exactly one of these two is present.
    compilation: Option<Compilation>,
    pub compiled: Option<Compiled>,
    pub tactics: Tactics,
    strategy: Strategy,
    /// The work granted so far. What a long step overspends is made up for later.
    granted: Work,
    /// Once it has stopped learning, a restart loses the tree. So turns with and without restarts alternate, each
    /// doubling the work so far; this is when the present one ends.
    turn_ends: Option<Work>,
    has_begun: bool,
    random: Stream,
}

impl Learner {
    pub fn new(kernel: &Kernel, strategy: Strategy, random: Stream) -> Self {
        let compilation = Compilation::new(kernel.problem.clone(), Purpose::Solve, ENGINE_BYTES);
        Self { compilation: Some(compilation), ..Self::empty(strategy, random) }
    }

    /// Searches an engine that is compiled already.
    pub fn of(kernel: &Kernel, compiled: Compiled, strategy: Strategy, random: Stream) -> Self {
        let mut learner = Self { granted: compiled.engine.work(), ..Self::empty(strategy, random) };
        learner.prepare(kernel, compiled);
        learner
    }

    fn empty(strategy: Strategy, random: Stream) -> Self {
        let tactics = strategy.tactics();
        Self {
            compilation: None,
            compiled: None,
            tactics,
            strategy,
            granted: 0,
            turn_ends: None,
            has_begun: false,
            random,
        }
    }

    fn prepare(&mut self, kernel: &Kernel, compiled: Compiled) {
        let Compiled { engine, mapping } = self.compiled.insert(compiled);
        if let Some((weights, work)) = self.strategy.ordering.learn(kernel, &mut self.random) {
            self.granted = self.granted.saturating_sub(work);
            mapping.views.iter().zip(weights).for_each(|(view, weight)| engine.add_weight(view.variable(), weight));
        }
        if kernel.is_coloring && mapping.problem.objective().is_none() {
            // Colours can be renamed, so a clique may as well take the first ones. One too many finds no colour.
            for (color, vertex) in coloring::clique(kernel).into_iter().enumerate() {
                match color < kernel.size(vertex) {
                    true => engine
                        .assume_value(mapping.views[vertex].variable(), mapping.engine_value(vertex, color as Gene)),
                    false => engine.assume(Lit::FALSE),
                }
            }
        }
        if self.strategy.is_diversified && self.tactics.values == ValueChoice::Guided {
            engine.scatter(&mut self.random);
        }
    }

    /// For one that was given a compiled engine.
    pub fn engine(&mut self) -> &mut Engine {
        &mut self.compiled.as_mut().expect("it has been compiled").engine
    }

    /// Counts work that was done on its behalf.
    pub fn charge(&mut self, work: Work) {
        self.granted = self.granted.saturating_sub(work);
    }

    /// Decisions and conflicts.
    pub fn totals(&self) -> (u64, u64) {
        self.compiled.as_ref().map_or((0, 0), |compiled| (compiled.engine.decisions, compiled.engine.conflicts))
    }

    pub fn counts(&self) -> Counts {
        self.compiled.as_ref().map(|compiled| compiled.engine.counts()).unwrap_or_default()
    }

    /// Has it try these values first. False if it is still compiling.
    pub fn suggest(&mut self, genes: &[Gene]) -> bool {
        let Some(Compiled { engine, mapping }) = &mut self.compiled else { return false };
        for (variable, &gene) in genes.iter().enumerate() {
            engine.suggest(mapping.views[variable].variable(), mapping.engine_value(variable, gene));
        }
        true
    }

    /// Works on for about so much.
    pub fn run(&mut self, kernel: &Kernel, budget: Work, mut recorder: Option<&mut Recorder>) -> Reached {
        self.granted += budget;
        if let Some(compiled) = self.compilation.as_mut().and_then(|compilation| compilation.run(self.granted)) {
            self.compilation = None;
            self.prepare(kernel, compiled);
        }
        self.review_learning();
        let Some(Compiled { engine, mapping }) = &mut self.compiled else { return Reached::WorkLimit };
        let mut observe = |engine: &Engine, turn| {
            if let Some(recorder) = Recorder::open(&mut recorder) {
                record_engine(recorder, engine, mapping, &self.tactics, turn);
            }
        };
        observe(engine, if std::mem::replace(&mut self.has_begun, true) { Turn::Resumed } else { Turn::Began });
        engine.solve_observed(&self.tactics, self.granted, &mut self.random, &mut observe)
    }

    /// Stops learning where that is in vain, and from then on switches restarts on and off.
    fn review_learning(&mut self) {
        let Some(Compiled { engine, mapping }) = &self.compiled else { return };
        let Strategy { is_diversified, learning, restarts, .. } = self.strategy;
        let may_stop = is_diversified && learning.is_none() && mapping.problem.objective().is_none();
        let is_in_vain = engine.conflicts >= TRIAL_CONFLICTS && engine.clause_breadth() > USEFUL_BREADTH;
        if may_stop && self.tactics.learning && is_in_vain {
            self.tactics =
                Tactics { variables: VariableChoice::Construction, learning: false, restarts: false, ..self.tactics };
            self.turn_ends = restarts.then_some(0);
        }
        if let Some(due) = self.turn_ends.as_mut().filter(|due| engine.work() >= **due) {
            *due = 2 * engine.work();
            self.tactics.restarts ^= true;
        }
    }

    /// After `Reached::Solution`.
    pub fn genes(&self) -> Vec<Gene> {
        self.compiled.as_ref().map_or_else(Vec::new, |compiled| compiled.mapping.genes(&compiled.engine.values()))
    }

    /// Its latest short clauses, each as its length and then each literal's side and bound.
    pub fn export_clauses(&mut self) -> Vec<Value> {
        let clauses = self.compiled.iter_mut().flat_map(|compiled| compiled.engine.take_short_clauses());
        let mut numbers = Vec::new();
        // They travel as JavaScript numbers.
        for clause in clauses.filter(|clause| clause.iter().all(|lit| { lit.bound }.abs() <= limits::MAGNITUDE)) {
            numbers.push(clause.len() as Value);
            numbers.extend(clause.iter().flat_map(|lit| [lit.side.0.into(), lit.bound]));
        }
        numbers
    }

    /// Takes in another island's clauses. Every island compiles the same engine, so their literals mean the same.
    pub fn import_clauses(&mut self, mut numbers: &[Value]) {
        let Some(Compiled { engine, .. }) = self.compiled.as_mut().filter(|_| self.tactics.learning) else { return };
        while let Some((&length, rest)) = numbers.split_first() {
            let (clause, rest) = rest.split_at(2 * length as usize);
            engine.import_clause(clause.chunks(2).map(|lit| Side(lit[0] as u32).at_least(lit[1])).collect());
            numbers = rest;
        }
    }
}
