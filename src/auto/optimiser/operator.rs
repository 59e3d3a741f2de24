//! The operators among which a slave chooses.

use crate::genetic::FoundBy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// These make a child.
    Construct,
    Breed,
    Kick,
    AnnealAfresh,
    /// These make a child, or improve one.
    Recombine,
    AnnealBetween,
    /// These improve one.
    Rebuild,
    Anneal,
}

impl Operator {
    pub fn crosses(self) -> bool {
        self.found_by() == FoundBy::Crossover
    }

    pub fn anneals(self) -> bool {
        matches!(self, Self::AnnealAfresh | Self::Anneal | Self::AnnealBetween)
    }

    pub fn found_by(self) -> FoundBy {
        match self {
            Self::Construct => FoundBy::GeneticModification,
            Self::Breed | Self::Recombine | Self::AnnealBetween => FoundBy::Crossover,
            Self::Kick | Self::Rebuild => FoundBy::Mutation,
            Self::AnnealAfresh | Self::Anneal => FoundBy::Annealing,
        }
    }
}
