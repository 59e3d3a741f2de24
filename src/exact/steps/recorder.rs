//! Collects a search's steps, each with the domains that have changed since the one before.

use super::{Counts, Runs, SearchStep, SearchStepKind};
use crate::exact::engine::Lit;
use crate::model::{Gene, Problem, VarId};
use std::sync::Arc;

/// Nobody steps further, and a page keeps all steps to go back through them.
const MOST_STEPS: usize = 100_000;
/// On a large problem the steps end sooner: when so many variables and values have been looked at.
const MOST_EFFORT: u64 = 200_000_000;
/// A sentence names so many items of a list.
const LISTED: usize = 8;

#[derive(Default)]
pub struct Recorder {
    /// The steps that have not been taken out yet.
    pub steps: Vec<SearchStep>,
    /// What the run's earlier searches have counted, each with one colour more.
    pub earlier: Counts,
    pub depth: u32,
    /// The engine's decisions that are in force.
    pub(super) branch: Vec<Lit>,
    problem: Option<Arc<Problem>>,
    /// Each variable's domain as the steps have shown it.
    shown: Vec<Runs>,
    changed: Vec<(VarId, Runs)>,
    recorded: usize,
    effort: u64,
}

/// Ascending genes as stretches.
pub fn runs_of(genes: impl Iterator<Item = Gene>) -> Runs {
    let mut runs = Runs::new();
    for gene in genes {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == gene => *last = gene,
            _ => runs.push((gene, gene)),
        }
    }
    runs
}

fn size_of(runs: &Runs) -> usize {
    runs.iter().map(|(first, last)| (last - first + 1) as usize).sum()
}

impl Recorder {
    /// A pair of numbers that is stored counts as so many, which bounds the memory.
    pub const EFFORT_PER_PAIR: usize = 100;

    /// The recorder, if there is one and it has room.
    #[inline]
    pub fn open<'a>(recorder: &'a mut Option<&mut Self>) -> Option<&'a mut Self> {
        recorder.as_deref_mut().filter(|recorder| !recorder.is_full())
    }

    pub fn is_full(&self) -> bool {
        self.recorded >= MOST_STEPS || self.effort >= MOST_EFFORT
    }

    /// Before the first step of a search, which then shows every domain.
    pub fn begin(&mut self, problem: &Arc<Problem>) {
        (self.problem, self.shown) = (Some(problem.clone()), vec![Runs::new(); problem.variables().len()]);
        self.depth = 0;
        self.branch.clear();
    }

    /// Adds a step, with the domains shown since the last. The caller fills in what else it has.
    pub fn push(&mut self, kind: SearchStepKind, text: String, counts: Counts) -> &mut SearchStep {
        let Counts { decisions, backtracks, checks } = self.earlier + counts;
        let (depth, domains) = (self.depth, std::mem::take(&mut self.changed));
        self.recorded += 1;
        self.steps.push(SearchStep { kind, text, depth, domains, decisions, backtracks, checks, ..Default::default() });
        self.steps.last_mut().expect("it has just been added")
    }

    pub fn spend(&mut self, effort: usize) {
        self.effort += effort as u64;
    }

    pub fn shown_size(&self, variable: VarId) -> usize {
        size_of(&self.shown[variable])
    }

    /// Notes what a variable has left. Gives the values that it has lost in words, if it has lost any.
    pub fn show(&mut self, variable: VarId, runs: Runs) -> Option<String> {
        if runs == self.shown[variable] {
            return None;
        }
        let before = std::mem::replace(&mut self.shown[variable], runs.clone());
        let is_left =
            |&gene: &Gene| runs.get(runs.partition_point(|run| run.1 < gene)).is_some_and(|run| run.0 <= gene);
        let mut lost = before.iter().flat_map(|&(first, last)| first..=last).filter(|gene| !is_left(gene));
        let named: Vec<_> = lost.by_ref().take(LISTED).map(|gene| self.value(variable, gene)).collect();
        let words = (!named.is_empty()).then(|| Self::list(&named, named.len() + lost.count(), ", "));
        self.spend(Self::EFFORT_PER_PAIR * runs.len() + size_of(&before));
        self.changed.push((variable, runs));
        words
    }

    /// The same for several variables: "x loses 1, 2; y loses 3".
    pub fn show_all(&mut self, domains: Vec<(VarId, Runs)>) -> Option<String> {
        let mut losses = Vec::new();
        for (variable, runs) in domains {
            losses.extend(self.show(variable, runs).map(|lost| format!("{} loses {lost}", self.name(variable))));
        }
        (!losses.is_empty()).then(|| Self::list(&losses, losses.len(), "; "))
    }

    /// The first few of `count` items.
    pub fn list(items: &[String], count: usize, separator: &str) -> String {
        let named = items[..items.len().min(LISTED)].join(separator);
        if count > LISTED { format!("{named}{separator}and {} more", count - LISTED) } else { named }
    }

    fn problem(&self) -> &Problem {
        self.problem.as_deref().expect("a search begins before its first step")
    }

    pub fn name(&self, variable: VarId) -> &str {
        &self.problem().variables()[variable].name
    }

    pub fn value(&self, variable: VarId, gene: Gene) -> String {
        self.problem().show_value(variable, self.problem().variables()[variable].domain.value(gene))
    }

    /// "x = 3".
    pub fn equation(&self, variable: VarId, gene: Gene) -> String {
        format!("{} = {}", self.name(variable), self.value(variable, gene))
    }

    /// A part's constraint: its position, unless it is the objective's need of a value, and its description.
    pub fn constraint(&self, position: u32) -> (Option<usize>, String) {
        let position = Some(position as usize).filter(|&position| position < self.problem().constraints().len());
        let describe = |position: usize| self.problem().describe_rule(&self.problem().constraints()[position].rule);
        (position, position.map_or("the objective has a value".into(), describe))
    }
}
