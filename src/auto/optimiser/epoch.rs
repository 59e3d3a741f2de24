//! When a population has converged. The island then starts a new one and keeps it apart from all that is known, until
//! that has converged too. Only then do the two meet, so that recombination gets parents that are good and unrelated.

use crate::genetic::subproblems::Solution;
use crate::kernel::Work;

/// A population has converged when it has not improved for so many times the work that it took to get there.
const PATIENCE: f64 = 1.5;
/// One island in two waits longer before it leaves the best solution.
const LONG_PATIENCE: f64 = 6.0;
/// A new population that finds no solution at all is given up sooner.
const PATIENCE_WHILE_EMPTY: f64 = 0.4;
/// However soon it gets there, that counts as this share of the island's earlier work, and as no less than the second.
const LEAST_SHARE: f64 = 0.2;
const LEAST_WORK: f64 = 4e8;
/// The best of so many earlier populations are kept.
const ARCHIVED: usize = 4;

pub enum Turn {
    Restart,
    /// These join the population.
    Meet(Vec<Solution>),
}

#[derive(Default)]
pub struct Epoch {
    is_patient: bool,
    /// The island's work when the population began or met the others, and when its best last improved.
    began: Work,
    improved: Work,
    pub is_isolated: bool,
    /// The best first.
    archive: Vec<Solution>,
}

impl Epoch {
    pub fn new(island: usize) -> Self {
        Self { is_patient: island.is_multiple_of(2), ..Self::default() }
    }

    pub fn note_improvement(&mut self, spent: Work) {
        self.improved = spent;
    }

    /// `fittest` is the population's best, and `best` the island's.
    pub fn review(&mut self, spent: Work, fittest: Option<&Solution>, best: &Solution) -> Option<Turn> {
        let needed = ((self.improved - self.began) as f64).max(LEAST_SHARE * self.began as f64).max(LEAST_WORK);
        let patience = match fittest {
            None => PATIENCE_WHILE_EMPTY,
            Some(_) if self.is_patient && !self.is_isolated => LONG_PATIENCE,
            Some(_) => PATIENCE,
        };
        if (spent - self.improved) as f64 <= patience * needed {
            return None;
        }
        (self.began, self.improved, self.is_isolated) = (spent, spent, !self.is_isolated);
        let others = self.archive.iter().chain([best]).cloned().collect();
        if let Some(fittest) = fittest.filter(|fittest| self.archive.iter().all(|it| it.loss != fittest.loss)) {
            self.archive.insert(self.archive.partition_point(|it| it.loss < fittest.loss), fittest.clone());
            self.archive.truncate(ARCHIVED);
        }
        Some(if self.is_isolated { Turn::Restart } else { Turn::Meet(others) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::genetic::FoundBy;

    #[test]
    fn a_new_population_stays_apart_until_it_has_converged_too() {
        let [old, new, migrant] = [5, 7, 3].map(|loss| Solution::new(&[], loss, FoundBy::Mutation));
        let (mut epoch, unit) = (Epoch::new(1), LEAST_WORK as Work);
        epoch.note_improvement(2 * unit);
        assert!(epoch.review(5 * unit, Some(&old), &old).is_none());
        assert!(matches!(epoch.review(6 * unit, Some(&old), &old), Some(Turn::Restart)) && epoch.is_isolated);
        epoch.note_improvement(10 * unit);
        assert!(epoch.review(16 * unit, Some(&new), &migrant).is_none());
        let Some(Turn::Meet(others)) = epoch.review(17 * unit, Some(&new), &migrant) else {
            panic!("they do not meet")
        };
        assert!(others.iter().map(|it| it.loss).eq([5, 3]) && !epoch.is_isolated);
    }
}
