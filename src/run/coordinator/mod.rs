//! The coordinator: reports in, orders and news out. It does no I/O and reads no clock, so threads and web workers
//! can drive it alike. Records count in the order of generation and island, whenever they arrive, and a generation
//! counts once every island has finished it. So a run that is cut off equals one with that budget of generations.

mod controls;
mod results;

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use controls::Extension;

use super::incumbent::Incumbent;
use super::messages::{Order, Record, Report};
use super::{Census, HistoryRow, Migration, Sample, Settings, SolveError, Watch};
use crate::dynamic::Fewest;
use crate::exact::steps::Counts;
use crate::model::{Goal, Problem};
use crate::search::Candidate;
use serde::Serialize;
use std::collections::VecDeque;
use std::sync::Arc;

/// An island reports after an eighth of the time run so far, but within these seconds.
const SLICE_SECONDS: (f64, f64) = (0.0005, 0.025);
/// How long past the time limit it waits for an island's report.
const GRACE_SECONDS: f64 = 0.2;
/// How long, if no island has reported yet and all it can give is each variable's first value.
const FIRST_REPORT_GRACE_SECONDS: f64 = 1.0;
/// Every generation up to here is sampled; later, one for each hundredth by which the count has grown.
const FULLY_SAMPLED: u32 = 200;
const MIGRATIONS_KEPT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum State {
    Running,
    /// Paused, with all islands at one generation.
    Held,
    Ended,
}

#[derive(Clone, Copy)]
enum Hold {
    At(u32),
    /// At the generation of whichever island is furthest.
    Level,
}

/// What the coordinator knows of one island.
#[derive(Default)]
struct IslandState {
    is_busy: bool,
    /// The generations that it has reported.
    reported: u32,
    /// Records that wait for other islands to catch up, each with its time.
    waiting: VecDeque<(Record, f64)>,
    migrants: Vec<(u32, Candidate)>,
    tasks: Vec<u32>,
    /// Of its last record that has counted.
    census: Census,
    counts: Option<Counts>,
}

pub(crate) struct Coordinator {
    settings: Settings,
    states: Vec<IslandState>,
    incumbent: Incumbent,
    fewest: Option<Fewest>,
    /// The generation that is being counted, with the islands that have been counted in it.
    generation: u32,
    counted: Vec<Census>,
    counted_at: f64,
    /// The last generation in which a record has counted.
    last_counted: u32,
    is_out_of_time: bool,
    hold: Option<Hold>,
    watch: Option<Watch>,
    samples: Vec<Sample>,
    next_sample: u32,
    history: Vec<HistoryRow>,
    next_row: u32,
    migrations: VecDeque<Migration>,
    improvements_told: Option<usize>,
}

impl Coordinator {
    pub fn new(problem: Arc<Problem>, settings: Settings) -> Result<Self, SolveError> {
        let is_graph = problem.goal() == Goal::Coloring;
        let (problem, fewest) = settings.searched(problem)?;
        Ok(Self {
            states: (0..settings.islands).map(|_| IslandState::default()).collect(),
            incumbent: Incumbent::new(problem, is_graph),
            fewest,
            settings,
            generation: 0,
            counted: Vec::new(),
            counted_at: 0.0,
            last_counted: 0,
            is_out_of_time: false,
            hold: None,
            watch: None,
            samples: Vec::new(),
            next_sample: 0,
            history: Vec::new(),
            next_row: 0,
            migrations: VecDeque::new(),
            improvements_told: None,
        })
    }

    pub fn state(&self) -> State {
        let is_out_of_generations = self.generation > self.last_generation();
        if self.is_finished() || self.is_out_of_time || is_out_of_generations {
            State::Ended
        } else if self.hold.is_some()
            && self.states.iter().all(|state| !state.is_busy && state.reported > self.horizon())
        {
            State::Held
        } else {
            State::Running
        }
    }

    /// Whether nothing better exists, or is wanted.
    fn is_finished(&self) -> bool {
        self.incumbent.is_settled(self.settings.minimize) || self.meets_target() == Some(true)
    }

    fn meets_target(&self) -> Option<bool> {
        self.settings.target.map(|target| self.incumbent.meets(target))
    }

    fn evaluations(&self) -> u64 {
        self.states.iter().map(|state| state.census.evaluations as u64).sum()
    }

    /// An order for each idle island that may run on.
    pub fn orders(&mut self, now: f64) -> Vec<Order> {
        // Compiling, or one generation, can outlast the limit. The run does not wait for it.
        if self.state() == State::Running {
            let has_report = self.states.iter().any(|state| state.reported > 0);
            let grace = if has_report { GRACE_SECONDS } else { FIRST_REPORT_GRACE_SECONDS };
            self.is_out_of_time = self.settings.time_limit.is_some_and(|limit| now >= limit + grace);
        }
        if self.state() != State::Running {
            return Vec::new();
        }
        let time_left = self.settings.time_limit.map_or(f64::INFINITY, |limit| limit - now);
        let seconds = (now / 8.0).min(time_left).clamp(SLICE_SECONDS.0, SLICE_SECONDS.1);
        let (horizon, mut orders) = (self.horizon(), Vec::new());
        for island in 0..self.states.len() {
            let until = horizon.min(self.migration_horizon(island));
            let state = &mut self.states[island];
            if !state.is_busy && state.reported <= until {
                state.is_busy = true;
                let migrants = std::mem::take(&mut state.migrants);
                orders.push(Order {
                    island,
                    until,
                    seconds,
                    migrants,
                    minimize: self.settings.minimize,
                    watch: self.watch,
                });
            }
        }
        orders
    }

    fn last_generation(&self) -> u32 {
        self.settings.generations.unwrap_or(u32::MAX).min(u32::MAX - 1)
    }

    /// The last generation that any island should run: the budget's, the pause's, or one in which an island finished.
    fn horizon(&self) -> u32 {
        let furthest = self.states.iter().map(|state| state.reported.saturating_sub(1)).max().unwrap_or(0);
        let held = self
            .hold
            .map_or(u32::MAX, |hold| if let Hold::At(generation) = hold { generation.max(furthest) } else { furthest });
        let finals = self.states.iter().filter_map(|state| state.waiting.back()).filter(|(record, _)| record.is_final);
        finals.map(|(record, _)| record.generation).fold(held.min(self.last_generation()), u32::min)
    }

    /// The last generation that an island can run before it needs a migrant that has not left yet.
    fn migration_horizon(&self, island: usize) -> u32 {
        let (every, sender) =
            (self.settings.migrate_every, &self.states[(island + self.states.len() - 1) % self.states.len()]);
        if every == 0 || self.states.len() == 1 {
            return u32::MAX;
        }
        sender.reported.max(1).div_ceil(every).saturating_add(1).saturating_mul(every)
    }

    pub fn accept(&mut self, report: Report, now: f64) -> Result<(), SolveError> {
        let (from, to) = (report.island, (report.island + 1) % self.states.len());
        for mut record in report.records {
            if let Some(migrant) = record.emigrant.take() {
                let arrives = record.generation.saturating_add(self.settings.migrate_every).saturating_add(1);
                self.migrations.push_back(Migration {
                    generation: record.generation,
                    arrives,
                    from,
                    to,
                    cost: migrant.cost,
                });
                self.migrations.drain(..self.migrations.len().saturating_sub(MIGRATIONS_KEPT));
                self.states[to].migrants.push((arrives, migrant));
            }
            self.states[from].reported = record.generation + 1;
            let seconds = (now - record.age).max(0.0);
            self.states[from].waiting.push_back((record, seconds));
        }
        (self.states[from].is_busy, self.states[from].tasks) = (false, report.tasks);
        if self.state() == State::Ended {
            return Ok(());
        }
        self.count_records()?;
        // For an answer that has not counted yet, the slower islands get the grace period to catch up.
        if self.state() != State::Ended && self.settings.time_limit.is_some_and(|limit| now >= limit) {
            self.is_out_of_time = !self.is_answer_waiting();
        }
        if self.state() == State::Ended { self.incumbent.verify() } else { Ok(()) }
    }

    fn count_records(&mut self) -> Result<(), SolveError> {
        while !self.is_finished()
            && self.is_generation_complete()
            && let Some((mut record, seconds)) = self.states[self.counted.len()].waiting.pop_front()
        {
            self.states[self.counted.len()].census = record.census;
            self.states[self.counted.len()].counts = record.counts;
            let evaluations = self.evaluations();
            self.incumbent.enter(&mut record, self.counted.len(), seconds, evaluations)?;
            self.last_counted = self.last_counted.max(record.generation);
            self.counted.push(record.census);
            self.counted_at = self.counted_at.max(seconds);
            if self.counted.len() == self.states.len() || self.is_finished() {
                self.add_history_row();
            }
            if self.counted.len() == self.states.len() {
                let (generation, islands) = (self.generation, std::mem::take(&mut self.counted));
                if generation >= self.next_sample || self.hold.is_some() || generation == self.last_generation() {
                    self.next_sample =
                        generation.saturating_add(if generation < FULLY_SAMPLED { 1 } else { generation / 100 });
                    self.samples.push(Sample {
                        seconds: self.counted_at,
                        generation,
                        objective_bound: self.incumbent.objective_bound(),
                        islands,
                    });
                }
                self.generation += 1;
            }
        }
        Ok(())
    }

    /// If one island ends the run, those after it stand as they were a generation before.
    fn add_history_row(&mut self) {
        if self.generation >= self.next_row {
            let known = if self.generation == 0 { self.counted.len() } else { self.states.len() };
            let islands: Vec<_> = self.states[..known].iter().map(|state| state.census).collect();
            let sense = self.incumbent.problem.objective().map(|objective| objective.sense);
            self.history.push(HistoryRow::of(self.generation, &islands, sense));
            self.next_row = self.generation + 1;
        }
    }

    /// The rows since the last call.
    pub fn take_history(&mut self) -> Vec<HistoryRow> {
        std::mem::take(&mut self.history)
    }

    /// Whether every island has reported the generation that is being counted, or every island up to one that ends the run.
    fn is_generation_complete(&self) -> bool {
        for state in &self.states[self.counted.len()..] {
            match state.waiting.front() {
                None => return false,
                Some((record, _)) if record.is_final => break,
                Some(_) => {}
            }
        }
        true
    }

    /// Whether an island that is ahead has the run's first assignment, its first solution, or a proof.
    fn is_answer_waiting(&self) -> bool {
        let best = self.incumbent.improvements.last();
        let is_answer = |find: &Candidate| best.is_none_or(|best| best.cost.0 > 0 && find.cost.0 == 0);
        (self.states.iter().flat_map(|state| &state.waiting))
            .any(|(record, _)| record.is_final || record.find.as_ref().is_some_and(is_answer))
    }

    /// Fails if the plain evaluator disagrees with the search about the latest outcome.
    pub fn verify(&mut self) -> Result<(), SolveError> {
        self.incumbent.verify()
    }
}
