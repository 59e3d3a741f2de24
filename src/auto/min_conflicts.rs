//! The method `min-conflicts` as an island's search: one assignment, its moves, and a new start when it is stuck.

use crate::exact::steps::{Counts, Recorder, SearchStepKind as Kind};
use crate::genetic::trace::DETAILS;
use crate::genetic::{Context, FoundBy, Individual, Rank};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::{MinConflicts, Move};
use crate::model::Gene;
use crate::search::{Answer, Candidate, Census, Observer, Question, Search, TaskPool};
use std::sync::Arc;

/// So many generations are one move each, which the curve then shows one by one.
const SINGLE_MOVES: u32 = 2000;
/// Not where scoring an assignment takes more work than this, since each generation that gains is scored.
const LARGEST_SINGLE: Work = 500_000;
/// A later generation has this much work, about a millisecond, or that of scoring so many assignments.
const GENERATION_WORK: Work = 1_000_000;
const GENERATION_EVALUATIONS: Work = 4;
/// It restarts after so many moves for each variable without a gain. Each restart waits a tenth longer.
const PATIENCE_PER_VARIABLE: u64 = 20;

pub struct MinConflictsSearch {
    kernel: Arc<Kernel>,
    search: MinConflicts,
    /// The assignment as of the last generation, and the best so far.
    current: Individual,
    best: Individual,
    /// The moves without a gain after which it restarts; `None` for never.
    patience: Option<u64>,
    idle_moves: u64,
    /// `current` has yet to be scored again.
    has_gained: bool,
    has_begun: bool,
    counts: Counts,
    scorer: Scorer,
    random: Stream,
}

impl Search for MinConflictsSearch {
    fn generation(&mut self, generation: u32, _: &TaskPool, observer: Option<&mut Observer>) {
        let mut recorder = observer.and_then(|observer| observer.recorder.as_mut());
        if !std::mem::replace(&mut self.has_begun, true)
            && let Some(recorder) = Recorder::open(&mut recorder)
        {
            recorder.begin(&self.kernel.problem);
            self.record_assignment(recorder, Kind::StartMoves, "Begin with a value for every variable.");
        }
        let evaluation = self.kernel.evaluation_work;
        let is_single = generation <= SINGLE_MOVES && evaluation <= LARGEST_SINGLE;
        let limit =
            self.scorer.work + if is_single { 1 } else { GENERATION_WORK.max(GENERATION_EVALUATIONS * evaluation) };
        while self.scorer.work < limit {
            // Without a move to make, only another start can bring a solution, or one with a better objective.
            if !self.search.can_move() || self.patience.is_some_and(|patience| self.idle_moves >= patience) {
                self.restart(Recorder::open(&mut recorder));
            } else {
                self.make_move(Recorder::open(&mut recorder));
            }
            if !self.search.can_move() {
                break;
            }
        }
        self.score();
        if let Some(recorder) = Recorder::open(&mut recorder).filter(|_| self.current.cost == 0) {
            recorder.push(Kind::Solution, "No variable is in conflict: this is a solution.".into(), self.counts);
        }
    }

    fn best(&self) -> Candidate {
        Candidate::from(&self.best)
    }

    fn best_rank(&self) -> Rank {
        self.best.rank()
    }

    fn admit(&mut self, _: usize, genes: Vec<Gene>, found_by: FoundBy) {
        let newcomer = Context::new(&self.kernel, &mut self.scorer, &mut self.random).individual(genes, found_by);
        self.start_from(newcomer);
    }

    fn census(&self) -> Census {
        let objective = |individual: &Individual| individual.objective.map(|value| value as f64);
        let (best, mean) = (self.best.cost as f64, self.current.cost as f64);
        let (objective, mean_objective) = (objective(&self.best), objective(&self.current));
        Census { best, mean, objective, mean_objective, ..Census::default() }.counting([&self.scorer])
    }

    fn counts(&self) -> Option<Counts> {
        Some(self.counts)
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        let weights = || vec![1; self.kernel.problem.constraints().len()];
        question.answer(generation, &[std::slice::from_ref(&self.current)], weights)
    }
}

impl MinConflictsSearch {
    /// Generation 0: a random assignment.
    pub fn new(kernel: Arc<Kernel>, restarts: bool, mut random: Stream) -> Self {
        let mut scorer = Scorer::default();
        let first = Context::new(&kernel, &mut scorer, &mut random).random_individual();
        let mut search = Self {
            search: MinConflicts::new(&kernel),
            current: Individual::default(),
            best: first.clone(),
            patience: restarts.then(|| PATIENCE_PER_VARIABLE * kernel.variables() as u64),
            idle_moves: 0,
            has_gained: false,
            has_begun: false,
            counts: Counts::default(),
            scorer,
            random,
            kernel,
        };
        search.start_from(first);
        search
    }

    fn start_from(&mut self, individual: Individual) {
        self.search.load(&self.kernel, &individual.genes, &mut self.scorer);
        self.counts.checks += self.kernel.parts.len() as u64;
        self.best.keep_better(&individual);
        (self.current, self.idle_moves) = (individual, 0);
    }

    /// No move adds conflicts, so the last assignment of a generation or a try is its best.
    fn score(&mut self) {
        self.current.genes.copy_from_slice(self.search.genes());
        if std::mem::take(&mut self.has_gained) {
            self.current.found_by = FoundBy::MinConflicts;
            Context::new(&self.kernel, &mut self.scorer, &mut self.random).evaluate(&mut self.current);
            self.best.keep_better(&self.current);
        }
    }

    fn restart(&mut self, recorder: Option<&mut Recorder>) {
        self.score();
        let cause = match self.search.can_move() {
            true => format!("Restart with random values, after {} moves without a gain.", self.idle_moves),
            false => "Restart with random values, since no variable is left to move.".into(),
        };
        self.patience = self.patience.map(|patience| patience + self.idle_moves / 10);
        let fresh = Context::new(&self.kernel, &mut self.scorer, &mut self.random).random_individual();
        self.start_from(fresh);
        if let Some(recorder) = recorder {
            self.record_assignment(recorder, Kind::Restart, &cause);
        }
    }

    fn make_move(&mut self, recorder: Option<&mut Recorder>) {
        let made = self.search.step(&self.kernel, &mut self.scorer, &mut self.random);
        let degree = self.kernel.links[made.variable].len() + self.kernel.occurrences[made.variable].len();
        self.counts.decisions += 1;
        self.counts.checks += self.search.conflicts.len() as u64 * degree as u64;
        self.idle_moves = if made.after < made.before { 0 } else { self.idle_moves + 1 };
        self.has_gained |= made.after < made.before || !self.search.can_move();
        if let Some(recorder) = recorder {
            self.record_move(recorder, made);
        }
    }

    fn record_assignment(&self, recorder: &mut Recorder, kind: Kind, text: &str) {
        recorder.show_all(self.search.genes().iter().map(|&gene| vec![(gene, gene)]).enumerate().collect());
        recorder.push(kind, format!("{text} This assignment costs {}.", self.current.cost), self.counts);
    }

    fn record_move(&self, recorder: &mut Recorder, Move { variable, candidates, from, to, before, after }: Move) {
        let [name, old, new] =
            [recorder.name(variable).into(), recorder.value(variable, from), recorder.value(variable, to)];
        let change = match from == to {
            true => format!("It keeps {old}, since no value has fewer conflicts than its {before}."),
            false => {
                format!("It moves from {old} to {new}, which has the fewest conflicts: {after}, where it had {before}.")
            }
        };
        let text = format!("{name} is drawn from the {candidates} in conflict. {change}");
        let genes = || (0..self.search.conflicts.len()).map(|place| self.scorer.gene_at(place));
        let chosen = genes().position(|gene| gene == to).unwrap_or(0);
        let first = chosen.saturating_sub(DETAILS / 2).min(self.search.conflicts.len().saturating_sub(DETAILS));
        let conflicts = genes().zip(self.search.conflicts.iter().map(|&count| count as f64));
        recorder.show(variable, vec![(to, to)]);
        recorder.spend(Recorder::EFFORT_PER_PAIR * self.search.conflicts.len().min(DETAILS));
        let step = recorder.push(Kind::Move, text, self.counts);
        (step.variable, step.conflicts) = (Some(variable), conflicts.skip(first).take(DETAILS).collect());
    }
}
