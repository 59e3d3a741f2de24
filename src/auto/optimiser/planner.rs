//! Learns which genes an operator should free, how many, and how it should search them.

use super::bandit::Bandit;
use crate::genetic::subproblems::{Ending, Genome, Inheritance, Plan};
use crate::genetic::trace::Relation;
use crate::kernel::Work;

/// The part of the work that is spread evenly over the choices.
const EXPLORATION: f64 = 0.35;
/// A neighbourhood grows when it is exhausted and shrinks when it is not. Each of its factors changes by this much at
/// first, and never by less than the second.
const FIRST_STEP: f64 = 0.3;
const LEAST_STEP: f64 = 0.025;
/// The odds that a gene is freed stay within these.
const ODDS: (f64, f64) = (1e-4, 1e3);
/// Multiples of the usual limit on conflicts. Some problems want many small subproblems, and some few large ones.
const EFFORTS: [f64; 3] = [0.15, 1.0, 5.0];

/// `T` is how the freed genes are searched.
pub struct Planner<T> {
    inheritances: Bandit<Inheritance>,
    efforts: Bandit<f64>,
    by_inheritance: Vec<UnderInheritance<T>>,
    /// A plan's size is a product of four factors, so that what one plan has taught serves the others: this one for all
    /// plans, and one each for its effort, its inheritance, and its relation under that inheritance.
    size: Factor,
    effort_sizes: [Factor; EFFORTS.len()],
}

struct UnderInheritance<T> {
    relations: Bandit<Relation>,
    tactics: Bandit<T>,
    size: Factor,
    relation_sizes: Vec<Factor>,
}

#[derive(Clone, Copy)]
struct Factor {
    odds: f64,
    uses: u32,
}

/// The arms behind a plan.
#[derive(Clone, Copy)]
pub struct Arms {
    inheritance: usize,
    relation: usize,
    tactic: usize,
    effort: usize,
}

pub struct Choice<T> {
    pub plan: Plan,
    pub tactic: T,
    pub effort: f64,
    pub arms: Arms,
}

impl<T: Copy> Planner<T> {
    pub fn new(genome: &Genome, tactics: &[T], first_share: f64) -> Self {
        let (inheritances, relations) = (Inheritance::all(genome), Relation::all(genome));
        let neutral = Factor { odds: 1.0, uses: 0 };
        let under = |_| UnderInheritance {
            relations: Bandit::new(relations.clone(), EXPLORATION),
            tactics: Bandit::new(tactics.iter().copied(), EXPLORATION),
            size: neutral,
            relation_sizes: vec![neutral; relations.len()],
        };
        Self {
            by_inheritance: inheritances.iter().map(under).collect(),
            inheritances: Bandit::new(inheritances, EXPLORATION),
            efforts: Bandit::new(EFFORTS, EXPLORATION),
            size: Factor { odds: first_share / (1.0 - first_share), ..neutral },
            effort_sizes: [neutral; EFFORTS.len()],
        }
    }

    pub fn plan(&mut self) -> Choice<T> {
        let ((first, inheritance), (fourth, effort)) = (self.inheritances.choose(), self.efforts.choose());
        let under = &mut self.by_inheritance[first];
        let ((second, relation), (third, tactic)) = (under.relations.choose(), under.tactics.choose());
        let arms = Arms { inheritance: first, relation: second, tactic: third, effort: fourth };
        let odds = self.odds(arms).clamp(ODDS.0, ODDS.1);
        Choice { plan: Plan { inheritance, relation, share: odds / (1.0 + odds) }, tactic, effort, arms }
    }

    fn factors(&mut self, arms: Arms) -> [&mut Factor; 4] {
        let under = &mut self.by_inheritance[arms.inheritance];
        [&mut self.size, &mut self.effort_sizes[arms.effort], &mut under.size, &mut under.relation_sizes[arms.relation]]
    }

    fn odds(&mut self, arms: Arms) -> f64 {
        self.factors(arms).iter().map(|factor| factor.odds).product()
    }

    pub fn record(&mut self, arms: Arms, work: Work, gain: f64, ending: Ending) {
        self.inheritances.record(arms.inheritance, work, gain);
        self.efforts.record(arms.effort, work, gain);
        let under = &mut self.by_inheritance[arms.inheritance];
        under.relations.record(arms.relation, work, gain);
        under.tactics.record(arms.tactic, work, gain);
        let (grows, odds) = (ending == Ending::Exhausted, self.odds(arms));
        let is_at_limit = if grows { odds >= ODDS.1 } else { odds <= ODDS.0 };
        for factor in self.factors(arms).into_iter().filter(|_| !is_at_limit) {
            factor.uses += 1;
            let step = 1.0 + (FIRST_STEP / f64::from(factor.uses).sqrt()).max(LEAST_STEP);
            factor.odds *= if grows { step } else { 1.0 / step };
        }
    }
}
