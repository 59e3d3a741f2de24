//! Whether some of a problem's constraints can hold together, asked of two searches in turn.
//!
//! One can switch each constraint off, so it learns from one question for the next and names those at fault. But it
//! must take each constraint alone. So a hard question also goes to the solver's own complete search, as a problem of
//! its own, in which that finds cliques and computes the variables that others define.

use crate::exact::{Guidance, Prover, Strategy, Subsets, Verdict};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Work};
use crate::model::{Cost, Problem};
use std::sync::Arc;

/// The work of each search before the other has its turn.
const TURN: Work = 2_000_000;
/// The first search has a question to itself for this long, and for as long as compiling it anew would take.
const HEAD_START: Work = 20_000_000;
const COMPILING_PER_CONSTRAINT: Work = 2000;
/// Posing a question and checking the answer cost about this much for each constraint.
const ASKING_PER_CONSTRAINT: Work = 200;

pub struct Questions {
    problem: Arc<Problem>,
    strategy: Strategy,
    subsets: Subsets,
    asked: Vec<usize>,
    /// Set up when it is due. The inner `None` is for a question that is past the kernel's limits.
    apart: Option<Option<Apart>>,
    work: Work,
    work_before_last: Work,
}

/// A question as a problem of its own.
struct Apart {
    kernel: Kernel,
    prover: Prover,
    best_cost: Cost,
}

impl Questions {
    pub fn new(problem: Arc<Problem>, strategy: Strategy) -> Self {
        let subsets = Subsets::new(problem.clone());
        Self { problem, strategy, subsets, asked: Vec::new(), apart: None, work: 0, work_before_last: 0 }
    }

    pub fn work(&self) -> Work {
        self.work
    }

    pub fn work_on_last(&self) -> Work {
        self.work - self.work_before_last
    }

    pub fn ask(&mut self, constraints: Vec<usize>) {
        self.work += ASKING_PER_CONSTRAINT * (constraints.len() + self.problem.variables().len()) as Work;
        self.subsets.ask(constraints.clone());
        (self.asked, self.apart, self.work_before_last) = (constraints, None, self.work);
    }

    /// Gives each search a turn. `None` if that was not enough.
    pub fn run(&mut self) -> Option<Verdict> {
        let before = self.subsets.work();
        let verdict = self.subsets.run(TURN);
        self.work += self.subsets.work() - before;
        let is_hard = self.work_on_last() >= HEAD_START + COMPILING_PER_CONSTRAINT * self.asked.len() as Work;
        if verdict.is_some() || !is_hard { verdict } else { self.run_apart() }
    }

    fn run_apart(&mut self) -> Option<Verdict> {
        let apart = self.apart.get_or_insert_with(|| {
            let rules = self.asked.iter().map(|&constraint| self.problem.constraints()[constraint].rule.clone());
            let kernel = Kernel::compile(Arc::new(self.problem.with_only(rules))).ok()?;
            Some(Apart {
                kernel,
                prover: Prover::new(self.strategy, false, Stream::new(0, 0, 0)),
                best_cost: Cost::MAX,
            })
        });
        let Apart { kernel, prover, best_cost } = apart.as_mut()?;
        self.work += TURN;
        let guidance = Guidance { best_cost: *best_cost, best: &[], follows_best: false, unrepaired: &[] };
        if let Some(genes) = prover.run(kernel, TURN, &guidance, None) {
            *best_cost = kernel.problem.score(&genes).cost.0.min(*best_cost);
            if *best_cost == 0 {
                return Some(Verdict::Holds(genes));
            }
        }
        (prover.lower_bound > 0).then(|| Verdict::Contradiction(self.asked.clone()))
    }
}
