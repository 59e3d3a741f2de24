//! The steps of a run of `backtrack` or `min-conflicts`: the same island as the run has, with a recorder.

use super::{Island, Method, Options, Settings, SolveError};
use crate::exact::steps::{Counts, SearchStep, SearchStepKind as Kind};
use crate::model::Problem;
use std::collections::VecDeque;
use std::sync::Arc;

/// The steps that [`solve`](crate::solve) takes with these options, as far as they are read and at most about 100,000.
/// The method is `backtrack` unless it is `min-conflicts`. A time limit has no say.
pub fn steps(problem: &Problem, options: &Options) -> Result<Steps, SolveError> {
    Steps::new(Arc::new(problem.clone()), options)
}

/// What [`steps`] gives.
pub struct Steps {
    island: Box<Island>,
    last_generation: u32,
    minimize: bool,
    waiting: VecDeque<SearchStep>,
    /// The latest step, without its lists.
    latest: SearchStep,
    is_over: bool,
}

impl Steps {
    pub(crate) fn new(problem: Arc<Problem>, options: &Options) -> Result<Self, SolveError> {
        let method = options.method.unwrap_or(Method::Backtrack);
        if !matches!(method, Method::Backtrack | Method::MinConflicts) {
            return Err(SolveError::Setting("only the methods backtrack and min-conflicts have steps".into()));
        }
        let settings = Settings::resolve(&Options { method: Some(method), ..options.clone() }, &problem, 1)?;
        let mut island = Box::new(Island::compile(problem, &settings, 0, false)?);
        island.recorder = Some(Default::default());
        let (last_generation, minimize) = (settings.generations.unwrap_or(u32::MAX), settings.minimize);
        Ok(Self {
            island,
            last_generation,
            minimize,
            waiting: VecDeque::new(),
            latest: Default::default(),
            is_over: false,
        })
    }

    /// Up to so many steps, from at most one more generation. That may have none.
    #[cfg(all(target_arch = "wasm32", feature = "wasm"))]
    pub(crate) fn slice(&mut self, most: usize) -> Result<(bool, Vec<SearchStep>), SolveError> {
        if self.waiting.is_empty() && !self.is_over {
            self.advance()?;
        }
        let steps = self.waiting.drain(..most.min(self.waiting.len())).collect();
        Ok((self.is_over && self.waiting.is_empty(), steps))
    }

    fn advance(&mut self) -> Result<(), SolveError> {
        let record = self.island.generation(self.minimize, Some(0))?;
        let recorder = self.island.recorder.as_mut().expect("the island gives it back");
        for step in recorder.steps.drain(..) {
            let SearchStep { kind, depth, decisions, backtracks, checks, .. } = step;
            self.latest = SearchStep { kind, depth, decisions, backtracks, checks, ..Default::default() };
            self.waiting.push_back(SearchStep { generation: record.generation.saturating_sub(1), ..step });
        }
        if let Some(Counts { decisions, backtracks, checks }) = record.counts.filter(|_| !recorder.is_full()) {
            self.latest = SearchStep { decisions, backtracks, checks, ..std::mem::take(&mut self.latest) };
        }
        let has_concluded = matches!(self.latest.kind, Kind::Solution | Kind::Exhausted);
        let is_branching_and_bounding = self.latest.kind == Kind::Exhausted && record.bounds.cost.0 > 0;
        let (is_over, end) = match record.is_final {
            _ if recorder.is_full() => (true, Some("The search goes on from here, but no more steps are kept.")),
            true if has_concluded => (true, None),
            true => (true, Some("The run ends here: its answer needed no more steps of this search.")),
            false if record.generation >= self.last_generation => (true, Some("The run has had all its generations.")),
            false if is_branching_and_bounding => {
                (true, Some("Branch and bound goes on, for the least cost. It has no steps to show."))
            }
            false => (false, None),
        };
        let generation = record.generation - u32::from(recorder.is_full() && record.generation > 0);
        self.waiting.extend(end.map(|text| SearchStep { kind: Kind::End, text: text.into(), ..self.latest.clone() }));
        if let Some(last) = self.waiting.back_mut() {
            last.generation = generation;
        }
        self.is_over = is_over;
        Ok(())
    }
}

impl Iterator for Steps {
    type Item = Result<SearchStep, SolveError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.waiting.is_empty() && !self.is_over {
            if let Err(error) = self.advance() {
                self.is_over = true;
                return Some(Err(error));
            }
        }
        self.waiting.pop_front().map(Ok)
    }
}
