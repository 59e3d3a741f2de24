//! An island's population as the page and the curve see it.

use super::Optimiser;
use crate::genetic::{FoundBy, Individual};
use crate::model::Sense;
use crate::optimise::Breeding;
use crate::search::{Census, OperatorWork};

/// Diversity is estimated from so many pairs.
const SAMPLED_PAIRS: usize = 12;

impl Optimiser {
    fn breeding(&self) -> &dyn Breeding {
        self.own.as_deref().unwrap_or(&self.values)
    }

    /// The members, the fittest first. Behind them stand those of the first, random individuals that none has replaced yet.
    pub(super) fn individuals(&self) -> Vec<Individual> {
        let members = (0..self.breeding().ranks().len()).map(|place| self.breeding().individual(place));
        members.chain(self.first.iter().cloned()).take(self.first.len()).collect()
    }

    pub(super) fn take_census(&self) -> Census {
        let (ranks, mut census) = (self.breeding().ranks(), Census::of(&self.best, &[&self.first]));
        let mut work = OperatorWork::default();
        work.add(FoundBy::CompleteSearch, self.schedule.proof_work);
        (census.work, census.evaluations) = (Some(work), self.first.len() as f64);
        self.own.iter().for_each(|own| own.add_totals(&mut census));
        self.values.add_totals(&mut census);
        let all = ranks.iter().copied().chain(self.first.iter().map(Individual::rank)).take(self.first.len());
        let losses: Vec<f64> = all.clone().filter(|rank| rank.cost == 0).map(|rank| rank.loss as f64).collect();
        let maximizes = self.kernel.problem.objective().is_some_and(|objective| objective.sense == Sense::Maximize);
        let mean_loss = (!losses.is_empty()).then(|| losses.iter().sum::<f64>() / losses.len() as f64);
        census.mean_objective = mean_loss.map(|loss| if maximizes { -loss } else { loss });
        // A representation's own measure of violation is no cost that the page could show, so each miss counts once.
        let missed = ranks.iter().filter(|rank| rank.cost > 0).count() as f64 * census.best.max(1.0);
        let unreplaced = all.skip(ranks.len()).map(|rank| rank.cost as f64).sum::<f64>();
        census.mean = (missed + unreplaced) / self.first.len() as f64;
        if ranks.len() > 1 {
            let pairs = ranks.len().min(SAMPLED_PAIRS);
            let places = (0..pairs).map(|pair| pair * ranks.len() / pairs);
            let apart = places.map(|place| self.breeding().distance(place, (place + ranks.len() / 2) % ranks.len()));
            census.diversity = apart.sum::<f64>() / pairs as f64;
        }
        census
    }
}
