//! The structural bound beside a search of any method, with a share of the work that the search has done.

use crate::bounds::StructuralBound;
use crate::genetic::Rank;
use crate::kernel::{Kernel, Work};
use crate::model::{Gene, Sense};
use crate::search::{Bounds, Census};

/// Its work for each unit of the search's: while that still improves, and once its best is older than half the run.
const SHARE: f64 = 0.25;
const SHARE_WHEN_STALE: f64 = 1.0;

#[derive(Default)]
pub struct Bounding {
    bound: StructuralBound,
    /// The search's work so far; its best rank, and its work when it reached that.
    work: f64,
    record: Option<(Rank, f64)>,
}

impl Bounding {
    pub fn take_genes(&mut self) -> Option<Vec<Gene>> {
        self.bound.take_genes()
    }

    /// After a generation.
    pub fn run(&mut self, kernel: &Kernel, census: &Census, best: Rank) -> Bounds {
        let Some(objective) = kernel.problem.objective() else { return Bounds::default() };
        let work = census.work.map_or(census.evaluations * kernel.evaluation_work as f64, |work| work.total());
        let (_, found_at) = *self.record.insert(self.record.filter(|record| record.0 <= best).unwrap_or((best, work)));
        let share = if work > 2.0 * found_at { SHARE_WHEN_STALE } else { SHARE };
        let budget = share * (work - std::mem::replace(&mut self.work, work));
        self.bound.run(kernel, (best.cost == 0).then_some(best.loss), budget as Work);
        let in_own_sense = |loss: i64| if objective.sense == Sense::Maximize { loss.saturating_neg() } else { loss };
        Bounds { objective: self.bound.least_loss.map(in_own_sense), ..Bounds::default() }
    }
}
