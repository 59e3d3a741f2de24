//! The life of one population. When it has converged, the island begins another, which gets twice as many children.
//! That is kept apart from all that is known until it is as old, so that crossover gets parents that are good and unrelated.

use super::representation::Tuning;
use crate::kernel::Work;

const GROWTH: f64 = 2.0;
/// Beyond this, a longer epoch of the same population finds nothing more.
const MOST_EFFORT: f64 = 1024.0;
/// However few children it has had, the first epoch has run its course after so much work, which is some seconds.
const MOST_FIRST_WORK: f64 = 6e9;

pub struct Epoch {
    pub effort: f64,
    /// The children that the first epoch should have, and this one's so far.
    first_length: f64,
    children: f64,
    patience: f64,
    /// The population's work so far, when a member last improved, and until when it takes in nobody.
    work: Work,
    improved: Work,
    isolated: Work,
}

impl Epoch {
    pub fn first(size: usize, tuning: Tuning) -> Self {
        let (first_length, patience) = (tuning.children_per_member * size as f64, tuning.patience);
        Self { effort: 1.0, first_length, children: 0.0, patience, work: 0, improved: 0, isolated: 0 }
    }

    pub fn progress(&self) -> f64 {
        ((self.children / self.first_length).max(self.work as f64 / MOST_FIRST_WORK) / self.effort).min(1.0)
    }

    pub fn is_isolated(&self) -> bool {
        self.work < self.isolated
    }

    /// Enters a generation. True if that ended the epoch, and this is now the next.
    pub fn advance(&mut self, work: Work, children: u64, has_improved: bool) -> bool {
        (self.work, self.children) = (self.work + work, self.children + children as f64);
        if has_improved {
            self.improved = self.work;
        }
        let has_converged =
            self.progress() == 1.0 && (self.work - self.improved) as f64 > self.patience * self.work as f64;
        if has_converged && std::mem::take(&mut self.isolated) > self.work {
            self.improved = self.work;
        } else if has_converged {
            let effort = (GROWTH * self.effort).min(MOST_EFFORT);
            *self = Self { effort, children: 0.0, work: 0, improved: 0, isolated: self.improved, ..*self };
            return true;
        }
        false
    }
}
