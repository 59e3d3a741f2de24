//! One way to read a text as a graph, and how well it fits.

use super::Graph;
use crate::formats::error::Fault;
use crate::formats::{Format, Reading};

pub(in crate::formats) enum Fit {
    /// Another kind of file would hardly have this structure by chance: a symmetric matrix, say.
    Certain,
    Good,
    /// It is offered, with this reason for not taking it unasked.
    Doubtful(Fault),
    /// It is not even offered, for this reason.
    Refuted(Fault),
    /// It is taken only when asked for.
    Unlikely,
}

pub(in crate::formats) struct Candidate<'a> {
    pub format: Format,
    pub graph: Graph<'a>,
    pub fit: Fit,
}

impl Candidate<'_> {
    pub(super) fn unlikely_if(self, condition: bool) -> Self {
        if condition { Self { fit: Fit::Unlikely, ..self } } else { self }
    }

    /// Whether it can be taken unasked.
    pub fn is_evident(&self) -> bool {
        matches!(self.fit, Fit::Certain | Fit::Good)
    }

    pub fn reading(&self) -> Reading {
        Reading { format: self.format, summary: self.graph.summary() }
    }

    pub(super) fn rank(&self) -> u8 {
        match self.fit {
            Fit::Certain => 4,
            Fit::Good => 3,
            Fit::Doubtful(_) => 2,
            Fit::Refuted(_) => 1,
            Fit::Unlikely => 0,
        }
    }
}
