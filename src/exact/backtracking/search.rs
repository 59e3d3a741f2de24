//! Backtracking for an assignment of cost 0. It tries a value, and on failure removes it. It can pause anywhere.

use super::chooser::Chooser;
use super::network::{Culprit, Network, Settled};
use super::nogoods::Literal;
use super::record::Why;
use super::space::NetworkSpace;
use super::values::Values;
use crate::exact::look_ahead::{Impacts, least_constraining};
use crate::exact::ordering::{PROBE_CUTOFF, PROBES};
use crate::exact::steps::{Counts, Recorder};
use crate::exact::{Ordering, Propagation, Pruned, Reached, Strategy, ValueOrdering};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Work};
use crate::model::{Gene, Value, VarId};

/// Failures before the first restart, and the factor by which that grows.
const FIRST_CUTOFF: f64 = 10.0;
const CUTOFF_GROWTH: f64 = 1.1;

#[derive(Clone, Copy)]
struct Decision {
    literal: Literal,
    /// The value is being tried; once it has failed it is removed.
    is_trial: bool,
    /// The values that the variable had.
    choices: u32,
}

pub struct Search {
    pub failures: u64,
    pub values: Values,
    /// The work of the whole search, projected from how much of it the last restart covered.
    pub projected_work: f64,
    /// The failures that each part has caused since they were last collected.
    pub blame: Vec<u32>,
    network: Network,
    chooser: Chooser,
    value_ordering: Option<ValueOrdering>,
    impacts: Option<Impacts>,
    /// The variables that are in some constraint.
    constrained: Vec<u32>,
    /// The others, the last first. Where each variable has its turn, theirs come at the end.
    unconstrained: Vec<VarId>,
    /// Vertices that take the first colours at the first restart.
    pub late_clique: Vec<VarId>,
    branch: Vec<Decision>,
    random: Stream,
    restarts: bool,
    /// Restarting would count solutions twice.
    is_counting: bool,
    probes_left: u32,
    cutoff: f64,
    failures_at_restart: u64,
    work_at_restart: Work,
    last_conflict: Option<VarId>,
    /// Without arc consistency, a variable whose value has failed tries its next at once.
    retry: Option<VarId>,
    has_begun: bool,
    /// What the last run ended with.
    reached: Reached,
}

impl Search {
    pub fn new(kernel: &Kernel, strategy: Strategy, is_counting: bool, mut random: Stream) -> Self {
        let mut network = Network::new(kernel, strategy.propagation);
        let chooser = Chooser::new(strategy, kernel, &mut network, &mut random);
        let has_turn = |&id: &VarId| !is_counting && network.degree(kernel, id) == 0 && !network.has_value(id);
        let unconstrained = match strategy.propagation {
            Propagation::Mac => Vec::new(),
            _ => (0..kernel.variables()).rev().filter(has_turn).collect(),
        };
        Self {
            unconstrained,
            late_clique: Vec::new(),
            failures: 0,
            values: Values::new(strategy, network.domains.initial().len()),
            projected_work: 0.0,
            blame: vec![0; kernel.parts.len()],
            probes_left: if strategy.ordering.probes() { PROBES } else { 0 },
            value_ordering: strategy.value_ordering,
            impacts: (strategy.ordering == Ordering::Impact).then(Impacts::default),
            constrained: (0..kernel.variables() as u32).filter(|&id| network.degree(kernel, id as usize) > 0).collect(),
            network,
            chooser,
            branch: Vec::new(),
            random,
            restarts: strategy.restarts,
            is_counting,
            cutoff: FIRST_CUTOFF,
            failures_at_restart: 0,
            work_at_restart: 0,
            last_conflict: None,
            retry: None,
            has_begun: false,
            reached: Reached::WorkLimit,
        }
    }

    pub fn work(&self) -> Work {
        self.network.domains.work
    }

    pub fn counts(&self) -> Counts {
        self.network.counts
    }

    /// Before the search: colours can be renamed, so a clique may as well take the first ones.
    pub fn color_clique(&mut self, clique: &[VarId]) {
        if self.try_coloring(clique).is_err() {
            self.reached = Reached::End;
        }
    }

    /// One vertex too many finds no colour.
    fn try_coloring(&mut self, clique: &[VarId]) -> Pruned {
        clique.iter().enumerate().try_for_each(|(color, &vertex)| self.network.assign(vertex, color))
    }

    pub fn add_weight(&mut self, variable: VarId, weight: f32) {
        self.chooser.add_weight(variable, weight);
    }

    /// After `Reached::Solution`. A variable in no constraint takes its first value.
    pub fn solution(&self, kernel: &Kernel) -> Vec<Gene> {
        (0..kernel.variables()).map(|variable| self.network.domains.first(variable) as Gene).collect()
    }

    /// The variables that are in no constraint.
    pub fn free_variables(&self, kernel: &Kernel) -> Vec<VarId> {
        (0..kernel.variables()).filter(|&id| self.network.degree(kernel, id) == 0).collect()
    }

    /// Searches until the total work reaches `limit`.
    pub fn run(&mut self, kernel: &Kernel, limit: Work, mut recorder: Option<&mut Recorder>) -> Reached {
        if !std::mem::replace(&mut self.has_begun, true)
            && let Some(recorder) = Recorder::open(&mut recorder)
        {
            self.network.record_start(kernel, recorder);
        }
        let is_over = match self.reached {
            Reached::End => true,
            Reached::Solution => !self.backtrack(kernel, &mut recorder),
            Reached::WorkLimit => false,
        };
        self.reached = if is_over { Reached::End } else { self.explore(kernel, limit, &mut recorder) };
        if let Some(recorder) = Recorder::open(&mut recorder) {
            self.network.record_end(kernel, recorder, self.reached);
        }
        self.reached
    }

    fn explore(&mut self, kernel: &Kernel, limit: Work, recorder: &mut Option<&mut Recorder>) -> Reached {
        loop {
            match self.network.propagate(kernel, limit, Recorder::open(recorder)) {
                Settled::Paused => return Reached::WorkLimit,
                Settled::Consistent => match self.next_variable(kernel) {
                    Some((variable, why)) => self.decide(kernel, variable, why, Recorder::open(recorder)),
                    None => {
                        self.probes_left = 0;
                        return Reached::Solution;
                    }
                },
                Settled::Failed(culprit) => {
                    self.learn_from(culprit, kernel);
                    if !self.backtrack(kernel, recorder)
                        || self.is_restart_due() && self.restart(kernel, recorder).is_err()
                    {
                        return Reached::End;
                    }
                }
            }
        }
    }

    fn learn_from(&mut self, culprit: Culprit, kernel: &Kernel) {
        self.failures += 1;
        self.chooser.blame(culprit, kernel, &self.network);
        if let Culprit::Part(part) = culprit {
            self.blame[part as usize] = self.blame[part as usize].saturating_add(1);
        }
        if let Some(last) = self.branch.last().filter(|last| last.is_trial && self.restarts) {
            self.last_conflict = Some(last.literal.variable as usize);
        }
        let domains = &mut self.network.domains;
        domains.work += self.values.note_failure(self.chooser.fixed(domains), domains);
    }

    fn next_variable(&mut self, kernel: &Kernel) -> Option<(VarId, Why)> {
        self.last_conflict = self.last_conflict.filter(|&variable| !self.network.has_value(variable));
        let (propagation, variables) = (self.network.propagation, &self.constrained);
        let space = &mut NetworkSpace { kernel, network: &mut self.network, variables, propagation };
        if let Some(impacts) = &mut self.impacts {
            impacts.update(space, self.failures);
        }
        if let Some(variable) = self.retry.take() {
            return Some((variable, Why::Retry));
        }
        if let Some(variable) = self.last_conflict {
            return Some((variable, Why::Because("it was the last to fail")));
        }
        let (is_probing, ordering) = (self.probes_left > 0, self.chooser.ordering());
        let chosen = (self.impacts.as_ref().and_then(|impacts| impacts.variable(space)))
            .or_else(|| self.chooser.choose(kernel, space.network, is_probing, &mut self.random));
        match chosen {
            Some(variable) if is_probing && ordering == Ordering::Rndi => {
                Some((variable, Why::Because("a probe drew it")))
            }
            Some(variable) => Some((variable, Why::Because(ordering.reason()))),
            None => Some((self.unconstrained.pop()?, Why::Because("only variables in no constraint remain"))),
        }
    }

    fn next_gene(&mut self, kernel: &Kernel, variable: VarId) -> usize {
        let (network, variables) = (&mut self.network, &self.constrained);
        let space = &mut NetworkSpace { kernel, network, variables, propagation: Propagation::Fc };
        let gene = match (self.value_ordering, &self.impacts) {
            (Some(ValueOrdering::Lex), _) => space.network.domains.first(variable),
            (Some(ValueOrdering::Lcv), _) => least_constraining(space, variable) as usize,
            (None, Some(impacts)) => impacts.value(space, variable) as usize,
            (None, None) => self.values.choose(variable, &space.network.domains, &mut self.random),
        };
        if let Some(impacts) = &mut self.impacts {
            impacts.note(space, variable, gene as Value, self.failures);
        }
        gene
    }

    fn decide(&mut self, kernel: &Kernel, variable: VarId, why: Why, recorder: Option<&mut Recorder>) {
        let gene = self.next_gene(kernel, variable);
        let (network, literal) = (&mut self.network, Literal { variable: variable as u32, gene: gene as u32 });
        let choices = network.domains.size(variable);
        self.branch.push(Decision { literal, is_trial: true, choices: choices as u32 });
        network.counts.decisions += 1;
        network.domains.work += 50;
        network.domains.push_level();
        network.assign(variable, gene).expect("the gene is in the domain");
        if let Some(recorder) = recorder {
            let is_least_constraining = self.value_ordering == Some(ValueOrdering::Lcv) && choices > 1;
            let remark = if is_least_constraining { " That is its least constraining value." } else { "" };
            network.record_decision(kernel, recorder, (variable, choices), why, remark);
        }
    }

    /// Takes back trials until one leaves its variable another value, and removes that trial's. False if none does.
    fn backtrack(&mut self, kernel: &Kernel, recorder: &mut Option<&mut Recorder>) -> bool {
        let (is_mac, network) = (self.network.propagation == Propagation::Mac, &mut self.network);
        while let Some(decision) = self.branch.pop() {
            let (variable, gene) = (decision.literal.variable as usize, decision.literal.gene as usize);
            // Under arc consistency, to remove a variable's last value but one is to try the last.
            let leaves_last = is_mac && decision.choices == 2;
            if !decision.is_trial && !leaves_last {
                continue;
            }
            network.counts.backtracks += 1;
            let tried = if decision.is_trial { gene } else { network.domains.first(variable) };
            let goes_on = decision.is_trial && {
                network.domains.pop_level();
                network.domains.remove(variable, gene).is_ok()
            };
            if let Some(recorder) = Recorder::open(recorder) {
                network.record_backtrack(kernel, recorder, variable, tried as Gene, !goes_on);
            }
            if goes_on {
                self.branch.push(Decision { is_trial: false, ..decision });
                self.retry = (!is_mac).then_some(variable);
                network.counts.decisions += u64::from(leaves_last);
                if let Some(recorder) = Recorder::open(recorder).filter(|_| leaves_last) {
                    network.record_decision(kernel, recorder, (variable, 1), Why::Retry, "");
                }
                return true;
            }
        }
        false
    }

    /// Also moves on to the next probe or cutoff.
    fn is_restart_due(&mut self) -> bool {
        let failures = self.failures - self.failures_at_restart;
        if self.probes_left > 0 && failures >= PROBE_CUTOFF {
            self.probes_left -= 1;
        } else if self.probes_left == 0 && self.restarts && !self.is_counting && failures as f64 >= self.cutoff {
            self.cutoff *= CUTOFF_GROWTH;
        } else {
            return false;
        }
        true
    }

    fn restart(&mut self, kernel: &Kernel, recorder: &mut Option<&mut Recorder>) -> Pruned {
        self.project_work();
        self.failures_at_restart = self.failures;
        self.work_at_restart = self.work();
        (self.last_conflict, self.retry) = (None, None);
        self.values.restart();
        let domains = &mut self.network.domains;
        self.branch.iter().filter(|decision| decision.is_trial).for_each(|_| domains.pop_level());
        // A removed value failed under the trials above it, so together they are a nogood.
        let mut nogood = Vec::new();
        for decision in self.branch.drain(..) {
            nogood.push(decision.literal);
            if !decision.is_trial {
                if nogood.len() > 1 {
                    self.network.nogoods.add(&nogood);
                }
                nogood.pop();
            }
        }
        self.chooser.shuffle(&self.network, &mut self.random);
        let clique = std::mem::take(&mut self.late_clique);
        let colored = self.try_coloring(&clique);
        if let Some(recorder) = Recorder::open(recorder) {
            self.network.record_restart(kernel, recorder, &clique);
        }
        colored
    }

    /// Supposes that every value of a variable has an equal share of the tree below it.
    fn project_work(&mut self) {
        let (mut covered, mut here) = (0.0, 1.0);
        for decision in &self.branch {
            let share = here / f64::from(decision.choices);
            (covered, here) = if decision.is_trial { (covered, share) } else { (covered + share, here - share) };
        }
        self.projected_work = (self.work() - self.work_at_restart) as f64 / f64::max(covered, 1e-30);
    }
}
