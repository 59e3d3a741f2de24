//! How often the annealer uses each kind of move: as often as that gets somewhere for its work.

use super::graph::Graph;
use super::moves::Move;
use crate::kernel::Work;

/// The part of the work that is spread evenly over the kinds.
const EXPLORATION: f64 = 0.12;
/// What is left of the sums after each review.
const FADING: f64 = 0.97;
/// The most further changes that a move makes to mend what it broke, in its three forms.
const REPAIRS: [usize; 3] = [0, 3, 24];

pub struct Mix(Vec<Kind>);

pub struct Kind {
    pub first: Move,
    pub repairs: usize,
    /// Sums in which the past fades.
    tries: f64,
    work: f64,
    progress: f64,
    /// A draw below this takes it, unless it takes one before it.
    threshold: f64,
}

impl Kind {
    pub fn record(&mut self, work: Work, progress: f64) {
        (self.tries, self.work, self.progress) = (self.tries + 1.0, self.work + work as f64, self.progress + progress);
    }
}

impl Mix {
    pub fn new(graph: &Graph) -> Self {
        let is_constrained = graph.nodes.iter().any(|node| node.is_required);
        let kinds = Move::all(graph).into_iter().flat_map(|first| REPAIRS.map(|repairs| (first, repairs)));
        let kind = |(first, repairs)| Kind { first, repairs, tries: 1.0, work: 100.0, progress: 0.0, threshold: 0.0 };
        let mut mix = Self(kinds.filter(|kind| is_constrained || kind.1 == 0).map(kind).collect());
        mix.review();
        mix
    }

    /// `draw` is between 0 and 1.
    #[inline]
    pub fn choose(&mut self, draw: f64) -> &mut Kind {
        let number = self.0.iter().position(|kind| draw < kind.threshold).unwrap_or(0);
        &mut self.0[number]
    }

    pub fn review(&mut self) {
        let rate = |kind: &Kind| kind.progress / kind.work;
        let (rates, even) =
            (self.0.iter().map(rate).sum::<f64>() + f64::MIN_POSITIVE, EXPLORATION / self.0.len() as f64);
        let mut total = 0.0;
        for kind in &mut self.0 {
            total += (even + (1.0 - EXPLORATION) * rate(kind) / rates) * kind.tries / kind.work;
            (kind.threshold, kind.progress) = (total, FADING * kind.progress);
            (kind.tries, kind.work) = (FADING * kind.tries + 0.01, FADING * kind.work + 1.0);
        }
        self.0.iter_mut().for_each(|kind| kind.threshold /= total);
    }
}
