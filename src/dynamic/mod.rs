//! Dynamic problems (section 5): any method's search, going on from an earlier result and staying close to it.
//! Only assignments are carried over. Bounds, nogoods and weights might not hold for the changed problem.

mod coloring;
mod conflicts;
mod fewest;
mod repair;
mod start;
#[cfg(test)]
mod tests;

pub use coloring::{rename_colors, repaired_coloring};
pub use fewest::Fewest;
pub use start::{Start, earlier_genes};

use crate::exact::steps::Counts;
use crate::genetic::{Context, FoundBy, Individual, Rank};
use crate::hpga::Streams;
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::model::{Gene, Value};
use crate::search::{Answer, Bounds, Candidate, Census, Observer, Question, Search, TaskPool};
use repair::Repair;
use std::sync::Arc;

/// The work of moving an improvement back towards the earlier assignment: one that ends the run, and any other.
const LAST_RESTORE_WORK: Work = 40_000_000;
const RESTORE_WORK: Work = 4_000_000;

pub struct Continued {
    kernel: Arc<Kernel>,
    search: Box<dyn Search>,
    repair: Repair,
    /// The earlier assignment, completed, until a repair of it has been tried.
    unrepaired: Option<Vec<Gene>>,
    /// As good as the search's best, and at least as near to the earlier assignment.
    best: Individual,
    scorer: Scorer,
    random: Stream,
}

impl Continued {
    /// Generation 0: every slave gets the earlier assignment, and its share of the earlier population.
    pub fn new(
        kernel: Arc<Kernel>,
        mut search: Box<dyn Search>,
        start: &Start,
        streams: Streams,
        (islands, slaves): (usize, usize),
    ) -> Self {
        let (mut scorer, mut random) = (Scorer::default(), streams.repair());
        let context = &mut Context::new(&kernel, &mut scorer, &mut random);
        let earlier = earlier_genes(&kernel.problem, &start.assignment);
        let mut genes: Vec<_> = earlier.iter().map(|gene| gene.unwrap_or(0)).collect();
        for variable in (0..genes.len()).filter(|&variable| earlier[variable].is_none()) {
            genes[variable] = context.least_conflicting(&mut genes, variable);
        }
        for (place, individual) in start.population.iter().skip(streams.island).step_by(islands).enumerate() {
            let own = earlier_genes(&kernel.problem, individual).into_iter().zip(&genes);
            search.admit(place % slaves, own.map(|(own, &gene)| own.unwrap_or(gene)).collect(), FoundBy::Initial);
        }
        (0..slaves).for_each(|slave| search.admit(slave, genes.clone(), FoundBy::Initial));
        let best = context.individual(genes.clone(), FoundBy::Initial);
        // All islands would make the same repair. Where a solution ends the run, the first island's is enough.
        let repairs = streams.island == 0 || kernel.problem.objective().is_some();
        let unrepaired = (repairs && best.cost > 0).then_some(genes);
        let repair = Repair::new(kernel.clone(), earlier);
        Self { kernel, search, repair, unrepaired, best, scorer, random }
    }

    fn is_final(&self, rank: Rank) -> bool {
        rank.cost == 0 && self.kernel.problem.objective().is_none()
    }

    fn try_repair(&mut self) {
        if let Some(genes) = self.unrepaired.take().and_then(|genes| self.repair.nearest_solution(&genes)) {
            self.search.admit(0, genes.clone(), FoundBy::Repair);
            self.keep_better(genes, FoundBy::Repair);
        }
    }

    /// Takes over an improvement of the search, with as many earlier values as it can have at no loss.
    fn follow_search(&mut self) {
        let rank = self.search.best_rank();
        if rank >= self.best.rank() {
            return;
        }
        let Candidate { mut genes, found_by, .. } = self.search.best();
        let work = if self.is_final(rank) { LAST_RESTORE_WORK } else { RESTORE_WORK };
        self.repair.restore(&mut genes, work, |genes, scorer| {
            Context::new(&self.kernel, scorer, &mut self.random).individual(genes.to_vec(), found_by).rank() <= rank
        });
        self.keep_better(genes, found_by);
    }

    fn keep_better(&mut self, genes: Vec<Gene>, found_by: FoundBy) {
        let found = Context::new(&self.kernel, &mut self.scorer, &mut self.random).individual(genes, found_by);
        self.best.keep_better(&found);
    }
}

impl Search for Continued {
    fn generation(&mut self, generation: u32, pool: &TaskPool, observer: Option<&mut Observer>) {
        self.try_repair();
        if !self.is_final(self.best.rank()) {
            self.search.generation(generation, pool, observer);
            self.follow_search();
        }
    }

    fn best(&self) -> Candidate {
        Candidate::from(&self.best)
    }

    fn best_rank(&self) -> Rank {
        self.best.rank()
    }

    fn bounds(&self) -> Bounds {
        self.search.bounds()
    }

    fn admit(&mut self, slave: usize, genes: Vec<Gene>, found_by: FoundBy) {
        self.search.admit(slave, genes, found_by);
    }

    fn export_clauses(&mut self) -> Vec<Value> {
        self.search.export_clauses()
    }

    fn import_clauses(&mut self, clauses: &[Value]) {
        self.search.import_clauses(clauses);
    }

    fn census(&self) -> Census {
        self.search.census()
    }

    fn counts(&self) -> Option<Counts> {
        self.search.counts()
    }

    fn answer(&self, question: Question, generation: u32) -> Answer {
        self.search.answer(question, generation)
    }
}
