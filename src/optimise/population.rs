//! An island's population. Who survives goes by fitness and by the representation's distance.

use super::representation::{Member, Survival, Tuning};
use crate::genetic::{Individual, Rank};
use crate::kernel::random::Random;
use std::sync::OnceLock;

/// Where a child came from. Members go by their numbers, which stay when others come and go.
#[derive(Clone)]
pub struct Birth {
    pub number: u64,
    pub parents: Vec<u64>,
    pub is_elite: bool,
}

pub struct Offer<G> {
    pub member: Member<G>,
    pub birth: Birth,
}

pub struct Entry<G> {
    pub member: Member<G>,
    number: u64,
    /// As ordinary genes, once the page has asked.
    pub shown: OnceLock<Individual>,
}

pub struct Population<G> {
    /// The fittest first.
    pub entries: Vec<Entry<G>>,
    size: usize,
    founders: usize,
    survival: Survival,
    /// The founders' mean distance, once they are all there.
    spread: Option<f64>,
}

impl<G> Population<G> {
    pub fn new(size: usize, tuning: Tuning) -> Self {
        let founders = ((tuning.founders * size as f64) as usize).clamp(2.min(size), size);
        Self { entries: Vec::new(), size, founders, survival: tuning.survival, spread: None }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn member(&self, place: usize) -> &Member<G> {
        &self.entries[place].member
    }

    pub fn number(&self, place: usize) -> u64 {
        self.entries[place].number
    }

    pub fn fittest(&self) -> Option<(u64, &Member<G>)> {
        self.entries.first().map(|entry| (entry.number, &entry.member))
    }

    /// `coming` are on their way. A small problem may have fewer local optima than there should be founders.
    pub fn lacks_founders(&self, coming: usize) -> bool {
        self.entries.is_empty()
            || self.spread.is_none() && (self.entries.len() + coming < self.founders || self.entries.len() < 2)
    }

    /// The places of so many parents, or of one if it has no mate. The first is any member.
    pub fn select(&self, parents: usize, mates: f64, random: &mut impl Random) -> Vec<usize> {
        let first = random.below(self.entries.len());
        [first].into_iter().chain((1..parents).filter_map(|_| self.mate(first, mates, random))).collect()
    }

    /// Another member, from the fittest share.
    pub fn mate(&self, own: usize, share: f64, random: &mut impl Random) -> Option<usize> {
        let candidates = ((share * self.entries.len() as f64) as usize).max(2).min(self.entries.len());
        let others = Some(candidates - usize::from(own < candidates)).filter(|&others| others > 0)?;
        let place = random.below(others);
        Some(place + usize::from(place >= own))
    }

    fn find(&self, number: u64) -> Option<usize> {
        self.entries.iter().position(|entry| entry.number == number)
    }

    /// The member that a child competes with because of where it came from.
    fn own_rival(&self, birth: &Birth) -> Option<usize> {
        let meets_parent =
            birth.is_elite || matches!(self.survival, Survival::Parent) && self.entries.len() == self.size;
        self.find(birth.number).or_else(|| self.find(*birth.parents.first().filter(|_| meets_parent)?))
    }

    /// False if a child of this rank is sure to be refused, or is not done and sets no record.
    pub fn may_take(&self, rank: Rank, birth: &Birth, is_done: bool) -> bool {
        match self.own_rival(birth) {
            _ if !is_done => self.entries.first().is_none_or(|fittest| rank < fittest.member.rank),
            Some(rival) => rank <= self.member(rival).rank,
            None => self.entries.get(self.size - 1).is_none_or(|last| rank <= last.member.rank),
        }
    }

    /// Returns whether the population has become fitter. `progress` goes from 0 to 1 over the epoch.
    pub fn insert(
        &mut self,
        Offer { member, birth }: Offer<G>,
        progress: f64,
        distance: impl Fn(&G, &G) -> f64,
    ) -> bool {
        for place in
            birth.parents.iter().filter(|_| birth.parents.len() > 1).filter_map(|&it| self.find(it)).collect::<Vec<_>>()
        {
            let parent = &mut self.entries[place].member;
            (parent.crossovers, parent.successes) =
                (parent.crossovers + 1, parent.successes + u32::from(member.rank < parent.rank));
        }
        let own = self.own_rival(&birth);
        let radius = match self.survival {
            Survival::Nearest(share) => share * self.spread.unwrap_or(0.0) * (1.0 - progress),
            Survival::Parent => 0.0,
        };
        let mut nearest: Option<(f64, usize)> = None;
        // Within no radius only a clone is near, and that has the same rank.
        let is_compared = |&place: &usize| {
            Some(place) != own && (radius > 0.0 && !birth.is_elite || self.member(place).rank == member.rank)
        };
        for place in (0..self.entries.len()).filter(is_compared) {
            let (other, apart) = (self.member(place), distance(&self.member(place).genotype, &member.genotype));
            if apart == 0.0 || apart <= radius && other.rank < member.rank {
                return false;
            } else if apart <= radius && nearest.is_none_or(|nearest| apart < nearest.0) {
                nearest = Some((apart, place));
            }
        }
        let least_fit = (self.entries.len() == self.size).then(|| self.size - 1);
        let rival = own.or(nearest.map(|nearest| nearest.1)).or(least_fit);
        if rival.is_some_and(|rival| self.member(rival).rank < member.rank) {
            return false;
        }
        let is_fitter = rival.is_none_or(|rival| member.rank < self.entries.remove(rival).member.rank);
        // The elite's line keeps its number, so that its next child finds it.
        let number =
            if birth.is_elite && own.is_some() { birth.parents.first().copied() } else { None }.unwrap_or(birth.number);
        let place = self.entries.partition_point(|entry| entry.member.rank < member.rank);
        self.entries.insert(place, Entry { member, number, shown: OnceLock::new() });
        if self.entries.len() >= self.founders {
            self.end_founding(distance);
        }
        is_fitter
    }

    pub fn end_founding(&mut self, distance: impl Fn(&G, &G) -> f64) {
        if self.spread.is_none() && !self.entries.is_empty() {
            let pairs = self.entries.windows(2).map(|two| distance(&two[0].member.genotype, &two[1].member.genotype));
            self.spread = Some(pairs.sum::<f64>() / (self.entries.len() - 1).max(1) as f64);
        }
    }
}
