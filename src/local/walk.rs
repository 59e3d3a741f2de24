//! probSAT (Balint and Schöning, 2012): flip a variable of a violated clause, the likelier the fewer clauses it breaks.

use super::clauses::{Clauses, literal};
use super::record::Record;
use super::{LocalSearch, growing};
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Kernel, Scorer, SparseSet, Work};
use crate::model::{Gene, VarId};
use std::sync::Arc;

/// The authors' values. For clauses of up to three literals, a flip's odds are `(OFFSET + breaks)^−EXPONENT`.
const OFFSET: f64 = 0.9;
const EXPONENT: f64 = 2.06;
/// For clauses of four, five, six and more literals, they are `base^−breaks`.
const BASES: [f64; 4] = [2.85, 3.7, 5.1, 5.4];
/// A flip that breaks more clauses has the odds of this many.
const MOST_BREAKS: usize = 31;
/// The walk gains nothing from restarts, so its first session is long.
const SESSION_WORK: Work = 100_000_000;
const SESSION_EVALUATIONS: Work = 500;
const WORK_PER_FLIP: Work = 40;
const WORK_PER_LITERAL: Work = 6;

pub struct Walk {
    clauses: Arc<Clauses>,
    genes: Vec<Gene>,
    /// By clause.
    supports: Vec<Support>,
    /// By variable, the clauses that it alone satisfies.
    breaks: Vec<u32>,
    violated: SparseSet,
    /// By the number of clauses that a flip breaks.
    odds: [f64; MOST_BREAKS + 1],
    record: Record,
}

/// The variables that satisfy a clause.
#[derive(Clone, Copy, Default)]
struct Support {
    count: u32,
    /// Their exclusive or, which names the variable when there is only one.
    variables: u32,
}

impl Walk {
    pub fn new(kernel: &Kernel, clauses: Arc<Clauses>) -> Self {
        let (count, variables) = (clauses.literals.lists(), kernel.variables());
        let mean_length = (clauses.literals.items().len() + count / 2) / count.max(1);
        let odds = std::array::from_fn(|breaks| match mean_length.checked_sub(4) {
            None => libm::pow(OFFSET + breaks as f64, -EXPONENT),
            Some(longer) => libm::pow(BASES[longer.min(BASES.len() - 1)], -(breaks as f64)),
        });
        Self {
            clauses,
            genes: vec![0; variables],
            supports: vec![Support::default(); count],
            breaks: vec![0; variables],
            violated: SparseSet::new(count),
            odds,
            record: Record::new(variables),
        }
    }

    /// `None` for an empty clause.
    fn choose(&self, clause: usize, random: &mut Stream) -> Option<VarId> {
        let mut variables = self.clauses.literals[clause].iter().map(|&literal| literal as VarId / 2);
        let odds = |variable: VarId| self.odds[(self.breaks[variable] as usize).min(MOST_BREAKS)];
        let mut drawn = random.fraction() * variables.clone().map(odds).sum::<f64>();
        let last = variables.next_back();
        let is_drawn = |&variable: &VarId| {
            drawn -= odds(variable);
            drawn < 0.0
        };
        variables.find(is_drawn).or(last)
    }

    /// Counts the variable in the clauses that its gene satisfies.
    fn add_support(&mut self, variable: VarId) -> Work {
        let clauses = &self.clauses.occurrences[literal(variable, self.genes[variable]) as usize];
        for &clause in clauses {
            let support = &mut self.supports[clause as usize];
            match support.count {
                0 => {
                    self.violated.remove(clause as usize);
                    self.breaks[variable] += 1;
                }
                1 => self.breaks[support.variables as usize] -= 1,
                _ => {}
            }
            *support = Support { count: support.count + 1, variables: support.variables ^ variable as u32 };
        }
        WORK_PER_LITERAL * clauses.len() as Work
    }

    fn remove_support(&mut self, variable: VarId) -> Work {
        let clauses = &self.clauses.occurrences[literal(variable, self.genes[variable]) as usize];
        for &clause in clauses {
            let support = &mut self.supports[clause as usize];
            *support = Support { count: support.count - 1, variables: support.variables ^ variable as u32 };
            match support.count {
                0 => {
                    self.violated.insert(clause as usize);
                    self.breaks[variable] -= 1;
                }
                1 => self.breaks[support.variables as usize] += 1,
                _ => {}
            }
        }
        WORK_PER_LITERAL * clauses.len() as Work
    }
}

impl LocalSearch for Walk {
    fn start(&mut self, kernel: &Kernel, genes: &[Gene], earlier: u32, scorer: &mut Scorer, _: &mut Stream) -> Work {
        self.genes.copy_from_slice(genes);
        self.supports.fill(Support::default());
        self.breaks.fill(0);
        (0..self.supports.len()).for_each(|clause| self.violated.set(clause, true));
        scorer.work += (0..genes.len()).map(|variable| self.add_support(variable)).sum::<Work>();
        self.record.reset(genes, self.violated.len() as u128);
        growing(SESSION_WORK + SESSION_EVALUATIONS * kernel.evaluation_work, 4 * earlier)
    }

    fn run(&mut self, _: &Kernel, limit: Work, scorer: &mut Scorer, random: &mut Stream) -> bool {
        while scorer.work < limit && !self.violated.is_empty() {
            let clause = self.violated.members()[random.below(self.violated.len())] as usize;
            scorer.work += WORK_PER_FLIP + WORK_PER_LITERAL * self.clauses.literals[clause].len() as Work;
            let Some(variable) = self.choose(clause, random) else { continue };
            scorer.work += self.remove_support(variable);
            self.genes[variable] ^= 1;
            scorer.work += self.add_support(variable);
            self.record.note_move(variable);
            self.record.offer(&self.genes, self.violated.len() as u128);
        }
        self.record.take_change()
    }

    fn best(&self) -> &[Gene] {
        &self.record.genes
    }
}
