//! Simulated annealing on the objective. It may pass through violations, whose weights rise while they last and fall
//! while there is none.

use super::graph::Graph;
use super::mix::Mix;
use super::moves::Mover;
use super::state::State;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::{Gene, Value};
use std::sync::Arc;

/// A run cools down to this share of its first temperature.
const COOLING: f64 = 0.15;
/// From this share of its length on it cools so many times faster besides, and so ends in a local optimum.
const QUENCH: (f64, f64) = (0.8, 8.0);
/// A run lasts for at least so many moves for each gene.
const LEAST_MOVES_PER_GENE: f64 = 30.0;
/// But a run from a solution is prolonged for that by no more than this factor.
const MOST_PROLONGED: f64 = 8.0;
/// Weights and temperature are adjusted after so many moves, and the choice of moves after so many of those rounds.
const ROUND: u32 = 32;
const ROUNDS_PER_REVIEW: u32 = 64;
/// Each round multiplies the weight of a violation by the first, and without any all weights by the second.
const WEIGHT_RISE: f64 = 1.02;
const WEIGHT_FALL: f64 = 0.985;
/// Weights stay within these multiples of a usual change of the objective.
const WEIGHTS: (f64, f64) = (0.01, 1e4);
/// While something is violated, the chance that a move begins there.
const FOCUS_CHANCE: f64 = 0.25;

/// A run that departs from its start reports nothing in this first share of its length.
const DEPARTURE: f64 = 0.4;

/// A first temperature, as a share of what a move usually adds to the objective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Temperature(f64);

impl Temperature {
    pub const ALL: [Self; 5] = [Self(0.2), Self(0.07), Self(0.6), Self(0.025), Self(0.008)];

    /// Those that are enough for a run from random values.
    pub const HOT: [Self; 2] = [Self::ALL[0], Self::ALL[2]];
}

/// How a run goes.
#[derive(Clone, Copy)]
pub struct Run {
    pub temperature: Temperature,
    pub length: Work,
    /// What it meets while it is still near its start is not reported.
    pub departs: bool,
}

pub struct Annealer {
    graph: Arc<Graph>,
    state: State,
    mix: Mix,
    changes: Vec<(u32, Value)>,
    /// What the weights are multiplied by.
    strictness: f64,
    /// The mean of what moves have added to the objective, and how many have.
    usual_rise: (f64, f64),
    first_temperature: f64,
    temperature: f64,
    /// The work at which this run began, and its length.
    began: Work,
    length: Work,
    reports_from: Work,
    moves: u64,
    rounds: u32,
    /// The least loss of this run, and the genes' values if they have not been taken yet.
    record: Option<Value>,
    best: Vec<Value>,
}

impl Annealer {
    pub fn new(graph: Arc<Graph>) -> Self {
        let mut annealer = Self {
            state: State::new(&graph),
            mix: Mix::new(&graph),
            changes: Vec::new(),
            strictness: 2.0,
            usual_rise: (1.0, 0.0),
            first_temperature: 0.0,
            temperature: 0.0,
            began: 0,
            length: 0,
            reports_from: 0,
            moves: 0,
            rounds: 0,
            record: None,
            best: Vec::new(),
            graph,
        };
        annealer.start(
            None,
            Run { temperature: Temperature::ALL[0], length: 0, departs: false },
            &mut Stream::new(0, 0, 0),
        );
        annealer
    }

    pub fn work(&self) -> Work {
        self.state.work
    }

    /// Begins a run from the parent, or without one from random values. It reports only other solutions than that.
    pub fn start(&mut self, parent: Option<&[Gene]>, run: Run, random: &mut Stream) {
        let (graph, state) = (&*self.graph, &mut self.state);
        let values = parent.map(|parent| graph.gene_values(parent));
        for (gene, domain) in (0..).zip(&graph.genes) {
            let given = values.as_ref().map(|values| values[gene as usize]);
            state.set(gene, given.unwrap_or_else(|| domain.value(random.below(domain.size()) as Gene)));
        }
        state.propagate(graph);
        state.commit(graph);
        state.work += 20 * graph.variables.len() as Work;
        self.aim();
        let per_move = self.state.work as f64 / (self.moves + 1000) as f64;
        let least = LEAST_MOVES_PER_GENE * per_move * self.graph.structure.movable.genes.len() as f64;
        let length =
            (run.length as f64).max(least.min(parent.map_or(f64::INFINITY, |_| MOST_PROLONGED * run.length as f64)));
        (self.first_temperature, self.began, self.length, self.record) =
            (run.temperature.0, self.state.work, length as Work, None);
        self.reports_from = self.began + if run.departs { (DEPARTURE * length) as Work } else { 0 };
        self.best.clear();
    }

    /// Sets the target just below the loss.
    fn aim(&mut self) {
        let (graph, state) = (&*self.graph, &mut self.state);
        if let Some(target) = graph.target {
            let worst = graph.nodes[target as usize].bounds.high;
            state.set(target, if state.is_feasible() { state.value(graph.loss) - 1 } else { worst });
            state.propagate(graph);
            state.commit(graph);
        }
    }

    /// Goes on until the work reaches `limit`. True if the run is over.
    pub fn run(&mut self, limit: Work, random: &mut Stream) -> bool {
        let end = self.began + self.length;
        while self.state.work < limit.min(end) {
            let elapsed = (self.state.work - self.began) as f64 / self.length as f64;
            self.temperature =
                self.first_temperature * libm::pow(COOLING, elapsed + QUENCH.1 * (elapsed - QUENCH.0).max(0.0));
            (0..ROUND).for_each(|_| self.step(random));
            self.reweigh();
            self.rounds += 1;
            if self.rounds.is_multiple_of(ROUNDS_PER_REVIEW) {
                self.mix.review();
            }
        }
        self.state.work >= end
    }

    fn step(&mut self, random: &mut Stream) {
        let (graph, state, draw) = (&*self.graph, &mut self.state, random.fraction());
        let kind = self.mix.choose(draw);
        let (began, before) = (state.work, state.value(graph.guide));
        let violated = state.violated.members();
        let focus =
            (!violated.is_empty() && random.chance(FOCUS_CHANCE)).then(|| violated[random.below(violated.len())]);
        let mut mover = Mover { graph, movable: &graph.structure.movable, state, random, changes: &mut self.changes };
        let has_moved = match focus {
            Some(node) => mover.mend(node),
            None => mover.make(kind.first),
        };
        if has_moved {
            mover.repair(kind.repairs);
        }
        let rise = state.value(graph.guide).wrapping_sub(before) as f64;
        if rise > 0.0 && state.penalty <= 0.0 && state.moved.len() <= 3 {
            self.usual_rise.1 += 1.0;
            self.usual_rise.0 += (rise - self.usual_rise.0) / self.usual_rise.1.min(5000.0);
        }
        let change = rise / self.usual_rise.0 + self.strictness * state.penalty;
        let is_accepted = has_moved
            && (change <= 0.0
                || change < 20.0 * self.temperature && random.fraction() < libm::exp(-change / self.temperature));
        if focus.is_none() {
            // A move gets somewhere if it changes the objective without breaking anything, or mends something.
            let progress = match is_accepted {
                true if state.penalty <= 0.0 && change != 0.0 => (change.abs() / self.temperature).min(1.0),
                true if change == 0.0 => 0.02,
                _ => 0.0,
            };
            kind.record(state.work - began, progress);
        }
        (self.moves, state.work) = (self.moves + 1, state.work + 30);
        let is_record = has_moved
            && state.work >= self.reports_from
            && state.is_feasible()
            && self.record.is_none_or(|record| state.value(graph.loss) < record);
        if is_record {
            self.record = Some(state.value(graph.loss));
            self.best.clear();
            self.best.extend(graph.variables.iter().map(|&node| state.value(node)));
            state.work += self.best.len() as Work;
        }
        if is_accepted {
            state.commit(graph)
        } else {
            state.undo()
        }
        if is_accepted && graph.target.is_some() && state.is_feasible() && state.value(graph.guide) == 0 {
            self.aim();
        }
    }

    fn reweigh(&mut self) {
        let state = &mut self.state;
        for &node in state.violated.members() {
            let weight = &mut state.weights[node as usize];
            *weight = (*weight * WEIGHT_RISE).clamp(WEIGHTS.0 / self.strictness, WEIGHTS.1 / self.strictness);
        }
        state.work += 40 + 3 * state.violated.len() as Work;
        self.strictness *= if state.violated.is_empty() { WEIGHT_FALL } else { 1.0 };
        if self.strictness < WEIGHTS.0 {
            state.weights.iter_mut().for_each(|weight| *weight = (*weight * self.strictness).max(WEIGHTS.0));
            (self.strictness, state.work) = (1.0, state.work + state.weights.len() as Work);
        }
    }

    /// The best solution of this run, if it is new since the last call.
    pub fn take_best(&mut self) -> Option<Vec<Gene>> {
        let genes = (!self.best.is_empty()).then(|| self.genes_of(self.best.iter().copied()));
        self.best.clear();
        genes
    }

    /// The assignment that it is at. A computed value outside its domain gives way to the nearer end.
    pub fn genes(&self) -> Vec<Gene> {
        self.genes_of(self.graph.variables.iter().map(|&node| self.state.value(node)))
    }

    fn genes_of(&self, values: impl Iterator<Item = Value>) -> Vec<Gene> {
        let domains = self.graph.problem.variables().iter().map(|variable| &variable.domain);
        domains.zip(values).map(|(domain, value)| domain.gene(value.min(domain.last())).unwrap_or(0)).collect()
    }
}
