//! A summary of an island's individuals, for the curve.

use crate::genetic::{FoundBy, Individual};
use crate::kernel::{Scorer, Work};
use serde::{Deserialize, Serialize};

/// Diversity is estimated from so many pairs, so that it costs little beside a generation.
const SAMPLED_PAIRS: usize = 12;

/// An island's population in a few figures, made for plotting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Census {
    /// The least cost that the island has reached.
    pub best: f64,
    /// The mean cost of its individuals.
    pub mean: f64,
    /// The share of genes in which two individuals differ, 0 to 1, estimated from a few pairs.
    pub diversity: f64,
    /// The best objective that the island has reached, once it has a solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective: Option<f64>,
    /// The mean objective of those of its individuals that are solutions.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub mean_objective: Option<f64>,
    /// The children that it has bred so far, and all individuals that it has scored. A move of local search is neither.
    #[serde(default)]
    pub children: f64,
    #[serde(default)]
    #[allow(missing_docs, reason = "it is explained with the children")]
    pub evaluations: f64,
    /// What `auto` has spent on each operator so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub work: Option<OperatorWork>,
}

/// Work in the solver's own unit, which is the same on every machine and about a nanosecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
#[allow(missing_docs, reason = "they are explained by their names")]
pub struct OperatorWork {
    pub crossover: f64,
    pub mutation: f64,
    pub genetic_modification: f64,
    pub local_search: f64,
    pub complete_search: f64,
}

impl OperatorWork {
    pub(crate) fn add(&mut self, by: FoundBy, work: Work) {
        *match by {
            FoundBy::Crossover => &mut self.crossover,
            FoundBy::Mutation => &mut self.mutation,
            FoundBy::GeneticModification => &mut self.genetic_modification,
            FoundBy::CompleteSearch => &mut self.complete_search,
            _ => &mut self.local_search,
        } += work as f64;
    }

    pub(crate) fn total(self) -> f64 {
        self.crossover + self.mutation + self.genetic_modification + self.local_search + self.complete_search
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.crossover += other.crossover;
        self.mutation += other.mutation;
        self.genetic_modification += other.genetic_modification;
        self.local_search += other.local_search;
        self.complete_search += other.complete_search;
    }
}

impl Census {
    /// With the children and the evaluations of these scorers added.
    pub(crate) fn counting<'a>(mut self, scorers: impl IntoIterator<Item = &'a Scorer>) -> Self {
        scorers.into_iter().for_each(|it| self.count(it.children, it.evaluations));
        self
    }

    pub(crate) fn count(&mut self, children: u64, evaluations: u64) {
        (self.children, self.evaluations) = (self.children + children as f64, self.evaluations + evaluations as f64);
    }

    /// With what an earlier search of the same island has counted and spent added.
    pub(crate) fn after(mut self, earlier: &Self) -> Self {
        (self.children, self.evaluations) = (self.children + earlier.children, self.evaluations + earlier.evaluations);
        if let Some(work) = earlier.work {
            self.work.get_or_insert_default().merge(work);
        }
        self
    }

    /// Of populations that all have the same size, at least 2.
    pub(crate) fn of(best: &Individual, populations: &[&[Individual]]) -> Self {
        let size = populations[0].len();
        let count = populations.len() * size;
        let at = |place: usize| &populations[place % count / size][place % size];
        let pairs = count.min(SAMPLED_PAIRS);
        let differing = (0..pairs).map(|pair| pair * count / pairs).map(|place| {
            let partner = at(place + 1 + (count / 2 + place / 2) % (count - 1));
            at(place).genes.iter().zip(&partner.genes).filter(|(a, b)| a != b).count()
        });
        let objectives = populations.iter().copied().flatten().filter_map(|one| one.objective);
        let (solutions, sum) = objectives.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value as f64));
        Self {
            objective: best.objective.map(|value| value as f64),
            mean_objective: (solutions > 0.0).then(|| sum / solutions),
            children: 0.0,
            evaluations: 0.0,
            work: None,
            best: best.cost as f64,
            mean: populations.iter().copied().flatten().map(|one| one.cost as f64).sum::<f64>() / count as f64,
            diversity: differing.sum::<usize>() as f64 / (pairs * best.genes.len().max(1)) as f64,
        }
    }
}
