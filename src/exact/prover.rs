//! The complete search as one of an island's tasks: first for an assignment of cost 0, then for the least cost.

use super::backtracking::Search;
use super::bound::{Bounded, BranchAndBound, Neighborhoods};
use super::steps::{Counts, Recorder};
use super::{Learner, Reached, Strategy, coloring};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Work};
use crate::model::{Cost, Gene, Goal};

/// On a binary problem, backtracking first has this much work to itself, and no less than compiling the engine takes.
const HEAD_START: Work = 20_000_000;
const WORK_PER_PART: Work = 2000;
const WORK_PER_PAIR: Work = 4;
/// From then on the engine has this share on every other island, and the second on the rest.
const LEARNING_SHARES: [f64; 2] = [0.4, 0.7];
/// Backtracking fails many times faster than the engine. While it expects to end within this multiple of its work so
/// far, the engine keeps only enough to notice if the estimate was wrong.
const REACHABLE_MULTIPLE: f64 = 10_000.0;
const LEAST_LEARNING_SHARE: f64 = 0.05;

/// What the rest of the island knows at the start of a generation.
pub struct Guidance<'a> {
    pub best_cost: Cost,
    pub best: &'a [Gene],
    /// Whether to try the values of `best` first.
    pub follows_best: bool,
    /// Parts that hill climbing has just failed to satisfy.
    pub unrepaired: &'a [usize],
}

pub struct Prover {
    /// No assignment costs less.
    pub lower_bound: Cost,
    strategy: Strategy,
    /// It is the whole method, and so starts as a textbook's search does.
    is_alone: bool,
    random: Stream,
    /// The cost of the last assignment whose values it was advised to try first.
    followed_cost: Cost,
    /// These are set up when first needed, since many problems fall before that.
    search: Option<Search>,
    learner: Option<Learner>,
    bounding: Option<Option<Bounding>>,
    /// The work granted to each so far. What a long step overspends is made up for later.
    granted: [Work; 2],
}

/// Two islands would only search the same tree twice, so every other one works on neighbourhoods.
enum Bounding {
    Whole(BranchAndBound),
    Neighborhoods(Neighborhoods),
}

impl Prover {
    pub fn new(strategy: Strategy, is_alone: bool, random: Stream) -> Self {
        Self {
            lower_bound: 0,
            strategy,
            is_alone,
            random,
            followed_cost: Cost::MAX,
            search: None,
            learner: None,
            bounding: None,
            granted: [0; 2],
        }
    }

    /// Decisions and failures in the search for cost 0.
    pub fn totals(&self) -> (u64, u64) {
        let conflicts = self.learner.as_ref().map_or(0, |learner| learner.totals().1);
        (self.counts().decisions, conflicts + self.search.as_ref().map_or(0, |search| search.failures))
    }

    /// Of the search for cost 0.
    pub fn counts(&self) -> Counts {
        let learned = self.learner.as_ref().map(Learner::counts).unwrap_or_default();
        learned + self.search.as_ref().map(Search::counts).unwrap_or_default()
    }

    /// How many times its work so far the search for cost 0 expects to need.
    pub fn projected_multiple(&self) -> f64 {
        self.search.as_ref().map_or(1.0, |search| search.projected_work / search.work().max(1) as f64)
    }

    /// Visits the parts that have emptied a domain since the last call.
    pub fn collect_blame(&mut self, mut visit: impl FnMut(usize)) {
        let counts = self.search.iter_mut().flat_map(|search| &mut search.blame);
        counts.enumerate().filter_map(|(part, count)| (std::mem::take(count) > 0).then_some(part)).for_each(&mut visit);
    }

    /// Works on, and returns an assignment that is worth a look: a solution, a cheaper one, or the nearest miss.
    pub fn run(
        &mut self,
        kernel: &Kernel,
        budget: Work,
        guidance: &Guidance,
        recorder: Option<&mut Recorder>,
    ) -> Option<Vec<Gene>> {
        if budget == 0 || self.lower_bound >= guidance.best_cost {
            return None;
        }
        // Whether the user wants the least cost has no say here, so a run that is told later goes the same way.
        let seeking = match self.lower_bound {
            0 if kernel.is_weighted => budget / 2,
            0 => budget,
            _ => 0,
        };
        (self.seek(kernel, seeking, guidance, recorder))
            .or_else(|| self.lower(kernel, budget - seeking, guidance))
            .or_else(|| self.search.as_mut()?.values.take_deepest(kernel.variables()))
    }

    /// The engine, if it searches.
    pub fn learner(&mut self) -> Option<&mut Learner> {
        self.learner.as_mut()
    }

    /// The engine's share of the search for cost 0. On a binary problem it joins once backtracking has had its chance.
    fn learning_share(&self, kernel: &Kernel) -> f64 {
        let pairs =
            |part: usize| kernel.scopes[part].iter().map(|&id| kernel.size(id as usize) as Work).product::<Work>();
        let is_due = || {
            let compiling =
                || (0..kernel.parts.len()).map(|part| WORK_PER_PART + WORK_PER_PAIR * pairs(part)).sum::<Work>();
            self.granted[0] >= HEAD_START
                && self.strategy.learns()
                && !kernel.is_uniform()
                && self.granted[0] >= compiling()
        };
        match &self.learner {
            _ if self.strategy.needs_engine(kernel) => 1.0,
            None if kernel.is_weighted || !is_due() => 0.0,
            _ if self.is_end_in_reach() => LEAST_LEARNING_SHARE,
            _ => LEARNING_SHARES[usize::from(self.strategy.is_diversified)],
        }
    }

    /// Before its first restart, backtracking has no estimate.
    fn is_end_in_reach(&self) -> bool {
        let multiple = self.projected_multiple();
        0.0 < multiple && multiple < REACHABLE_MULTIPLE
    }

    fn seek(
        &mut self,
        kernel: &Kernel,
        budget: Work,
        guidance: &Guidance,
        recorder: Option<&mut Recorder>,
    ) -> Option<Vec<Gene>> {
        let learning = (budget as f64 * self.learning_share(kernel)) as Work;
        let is_news = guidance.follows_best && guidance.best_cost < self.followed_cost;
        // Where the two take turns, the steps are those of the one that began.
        let has_engine_only = recorder.is_some() && self.strategy.needs_engine(kernel);
        let (of_backtracking, of_engine) = if has_engine_only { (None, recorder) } else { (recorder, None) };
        let found = self.backtrack(kernel, budget - learning, guidance, of_backtracking);
        if learning == 0 || found.is_some() || self.lower_bound > 0 {
            return found;
        }
        let learner = self.learner.get_or_insert_with(|| Learner::new(kernel, self.strategy, self.random.clone()));
        if is_news && learner.suggest(guidance.best) {
            self.followed_cost = guidance.best_cost;
        }
        match learner.run(kernel, learning, of_engine) {
            Reached::Solution => return Some(learner.genes()),
            Reached::End => self.lower_bound = 1,
            Reached::WorkLimit => {}
        }
        None
    }

    fn backtrack(
        &mut self,
        kernel: &Kernel,
        budget: Work,
        guidance: &Guidance,
        recorder: Option<&mut Recorder>,
    ) -> Option<Vec<Gene>> {
        if budget == 0 {
            return None;
        }
        let search = self.search.get_or_insert_with(|| {
            let mut search = Search::new(kernel, self.strategy, false, self.random.clone());
            match kernel.is_coloring.then(|| coloring::clique(kernel)) {
                Some(clique) if self.is_alone => search.late_clique = clique,
                Some(clique) => search.color_clique(&clique),
                None => {}
            }
            search
        });
        if guidance.follows_best && guidance.best_cost < self.followed_cost {
            search.values.prefer(guidance.best);
            self.followed_cost = guidance.best_cost;
        }
        for &variable in guidance.unrepaired.iter().flat_map(|&part| &kernel.scopes[part]) {
            search.add_weight(variable as usize, 1.0);
        }
        self.granted[0] += budget;
        match search.run(kernel, self.granted[0], recorder) {
            Reached::Solution => return Some(search.solution(kernel)),
            Reached::End => self.lower_bound = self.lower_bound.max(1),
            Reached::WorkLimit => {}
        }
        None
    }

    fn lower(&mut self, kernel: &Kernel, budget: Work, guidance: &Guidance) -> Option<Vec<Gene>> {
        if budget == 0 {
            return None;
        }
        let bounding = self.bounding.get_or_insert_with(|| {
            BranchAndBound::new(kernel).map(|search| match self.strategy.is_diversified {
                true => Bounding::Neighborhoods(Neighborhoods::new(search, kernel, self.random.clone())),
                false => Bounding::Whole(search),
            })
        });
        let bounding = bounding.as_mut()?;
        let mut upper = match kernel.problem.goal() {
            Goal::Weighted { forbidden_cost: Some(forbidden) } => guidance.best_cost.min(forbidden),
            _ => guidance.best_cost,
        };
        self.granted[1] += budget;
        let (mut found, limit): (Option<Vec<Gene>>, _) = (None, self.granted[1]);
        loop {
            let bounded = match bounding {
                Bounding::Whole(search) => search.run(kernel, upper, limit),
                Bounding::Neighborhoods(search) => {
                    search.run(kernel, found.as_deref().unwrap_or(guidance.best), upper, limit)
                }
            };
            match bounded {
                Bounded::Better(genes, cost) => (found, upper) = (Some(genes), cost),
                Bounded::Proved => {
                    self.lower_bound = upper;
                    return found;
                }
                Bounded::WorkLimit => return found,
            }
        }
    }
}
