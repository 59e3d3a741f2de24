//! Selection: how the parents of a child are drawn from individuals that are ranked from the fittest.

mod rank;
mod roulette;
#[cfg(test)]
mod tests;
pub mod tournament;
mod truncation;

use super::Rank;
use crate::kernel::random::Random;
use roulette::Wheel;
use serde::{Deserialize, Serialize};

/// A way to choose parents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Selection {
    /// Any of the fittest share, as in the paper.
    Truncation,
    /// The fittest of a few that are drawn at random.
    Tournament,
    /// With a chance in proportion to fitness.
    Roulette,
    /// With a chance that falls evenly from the fittest to the least fit.
    Rank,
}

/// A selection, made ready for the individuals of one generation.
pub enum Selector {
    Truncation { candidates: usize },
    Tournament { individuals: usize, size: usize },
    Wheel(Wheel),
}

impl Selector {
    pub fn roulette(fitness: &[Rank], is_maximized: bool) -> Self {
        Self::Wheel(Wheel::new(roulette::weights(fitness, is_maximized)))
    }

    pub fn rank(individuals: usize) -> Self {
        Self::Wheel(Wheel::new(rank::weights(individuals)))
    }

    /// Fills `parents` with places in the ranking. `entered` hears of each entrant of each tournament in turn.
    pub fn draw(&self, parents: &mut [usize], random: &mut dyn Random, entered: &mut dyn FnMut(usize)) {
        match *self {
            Self::Truncation { candidates } => truncation::draw(parents, candidates, random),
            Self::Tournament { individuals, size } => parents.fill_with(|| {
                tournament::winner(individuals, size, random, |place| {
                    entered(place);
                    place
                })
            }),
            Self::Wheel(ref wheel) => parents.fill_with(|| wheel.spin(random)),
        }
    }

    /// The chance that the individual at this place is the first parent of a child.
    pub fn chance(&self, place: usize) -> f64 {
        match *self {
            Self::Truncation { candidates } => truncation::chance(place, candidates),
            Self::Tournament { individuals, size } => tournament::chance(place, individuals, size),
            Self::Wheel(ref wheel) => wheel.share(place),
        }
    }
}
