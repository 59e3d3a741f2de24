//! What a representation works with: randomness, a budget of work, and the plain score.

use crate::genetic::{self, FoundBy, Individual, Rank};
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Kernel, Scorer, Shape, Work};
use crate::model::{Cost, Gene, Value};
use crate::search::OperatorWork;
use std::sync::Arc;

/// No constraint counts as further from holding than this, so that their sum cannot overflow.
const GREATEST_DEGREE: Cost = 1 << 32;

pub struct Context {
    pub kernel: Arc<Kernel>,
    pub random: Stream,
    pub stage: Stage,
    pub is_observed: bool,
    /// What it has been granted, and what it has used. A long step's debt is made up for later.
    pub(super) granted: Work,
    pub(super) work: Work,
    pub(super) by_operator: OperatorWork,
    scorer: Scorer,
}

/// Where the population stands.
#[derive(Clone, Copy, Default)]
pub struct Stage {
    /// The plain score has never disagreed with the representation's own, so it need not be asked.
    pub is_exact: bool,
    /// The part of the epoch's children that has been bred, 0 to 1.
    pub progress: f64,
    /// How many times as long as the first this epoch is.
    pub effort: f64,
    /// The island's work so far.
    pub spent: Work,
    /// The losses of the fittest member and of the median one, if they are solutions.
    pub losses: Option<[Value; 2]>,
}

impl Context {
    pub fn new(kernel: Arc<Kernel>, random: Stream) -> Self {
        let (stage, by_operator) = (Stage { is_exact: true, effort: 1.0, ..Stage::default() }, OperatorWork::default());
        Self { kernel, random, stage, is_observed: false, granted: 0, work: 0, by_operator, scorer: Scorer::default() }
    }

    pub fn spend(&mut self, on: FoundBy, work: Work) {
        self.work += work;
        self.by_operator.add(on, work);
    }

    pub fn work(&self) -> Work {
        self.work
    }

    pub fn work_left(&self) -> Work {
        self.granted.saturating_sub(self.work)
    }

    /// How much worse a neighbour may be for annealing to take it at this temperature.
    pub fn tolerance(&mut self, temperature: f64) -> f64 {
        -temperature * libm::log(1.0 - self.random.fraction())
    }

    /// Runs one of the paper's operators, and counts its work.
    pub fn with_genetic<T>(&mut self, by: FoundBy, operator: impl FnOnce(&mut genetic::Context) -> T) -> T {
        let result = operator(&mut genetic::Context::new(&self.kernel, &mut self.scorer, &mut self.random));
        let work = std::mem::take(&mut self.scorer.work);
        self.spend(by, work);
        result
    }

    /// Scores genes for the page, which must not change the run.
    pub fn show(&self, genes: Vec<Gene>, found_by: FoundBy) -> Individual {
        genetic::Context::new(&self.kernel, &mut Scorer::default(), &mut Stream::new(0, 0, 0))
            .individual(genes, found_by)
    }

    /// A genotype's rank. Where the problem has more than the representation knows, the plain score gives it, with
    /// the constraints' degrees of violation as its cost.
    pub fn judge(&mut self, own: Rank, by: FoundBy, genes: impl FnOnce(&mut Work) -> Vec<Gene>) -> Rank {
        if self.stage.is_exact {
            return own;
        }
        let (kernel, mut cost) = (&*self.kernel, 0);
        let genes = genes(&mut self.scorer.work);
        self.scorer.violations(kernel, &genes, |part, _, scratch| {
            cost += match kernel.parts[part].shape {
                Shape::General(index) => {
                    let general = &kernel.generals[index as usize];
                    general.degree(general.tally(kernel, &genes, scratch)).clamp(1, GREATEST_DEGREE)
                }
                Shape::Binary { .. } => 1,
            }
        });
        let objective = if cost == 0 { self.scorer.objective(kernel, &genes) } else { None };
        let rank =
            if cost == 0 { Rank::new(&kernel.problem, 0, objective) } else { Rank { cost: cost + own.cost, ..own } };
        let work = std::mem::take(&mut self.scorer.work);
        self.spend(by, work);
        rank
    }
}
