//! Learns which operator improves a solution most for its work, and how many genes each should free.

use super::bandit::Bandit;
use super::job::Operator;
use super::recombination::OpenValues;
use super::{Ending, Genome, Inheritance, Plan};
use crate::genetic::trace::Relation;
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::local::incremental::Temperature;

/// The part of the work that is shared out whatever the gains; and of that, the weights of rebuilds, annealing and recombinations.
const EXPLORATION: f64 = 0.25;
const PRIORS: [f64; 3] = [2.0, 1.0, 1.0];
/// The odds that a rebuild frees a gene at first, and that a recombination opens one in which the parents differ.
const FIRST_ODDS: [f64; 2] = [0.14, 2.3];
/// A neighbourhood grows when it is exhausted and shrinks when it is not. Each of its factors changes by this much at
/// first, and never by less than the second.
const FIRST_STEP: f64 = 0.3;
const LEAST_STEP: f64 = 0.033;
const ODDS: (f64, f64) = (1e-4, 1e3);

pub struct Planner {
    operators: Bandit<Operator>,
    inheritances: Vec<Inheritance>,
    relations: Vec<Relation>,
    /// A plan's odds are a product of three factors, so that what one plan has taught serves the others: one for its
    /// operator, one for its inheritance under that, and one for its relation under that.
    factors: Vec<Factor>,
}

#[derive(Clone, Copy)]
struct Factor {
    odds: f64,
    uses: u32,
}

impl Default for Planner {
    fn default() -> Self {
        Self::new(None)
    }
}

impl Planner {
    /// Without the engine's genome there is only annealing.
    pub fn new(genome: Option<&Genome>) -> Self {
        let (inheritances, relations) = genome.map(|it| (Inheritance::all(it), Relation::all(it))).unwrap_or_default();
        let rebuilds = inheritances.iter().flat_map(|&how| relations.iter().map(move |&it| Operator::Rebuild(how, it)));
        let groups: [Vec<Operator>; 3] = [
            rebuilds.collect(),
            Temperature::ALL.map(Operator::Anneal).into(),
            inheritances.iter().map(|&it| Operator::Recombine(it)).collect(),
        ];
        let arms = groups
            .iter()
            .zip(PRIORS)
            .flat_map(|(group, prior)| group.iter().map(move |&it| (it, prior / group.len() as f64)));
        let mut factors = vec![Factor { odds: 1.0, uses: 0 }; 2 + inheritances.len() * (2 + relations.len())];
        factors.iter_mut().zip(FIRST_ODDS).for_each(|(factor, odds)| factor.odds = odds);
        Self { operators: Bandit::new(arms, EXPLORATION), inheritances, relations, factors }
    }

    pub fn choose(&mut self, is_usable: impl Fn(Operator) -> bool) -> Option<(usize, Operator)> {
        self.operators.choose(is_usable)
    }

    pub fn recombination(&self, random: &mut impl Random) -> Option<Operator> {
        self.inheritances.get(random.below(self.inheritances.len().max(1))).map(|&it| Operator::Recombine(it))
    }

    pub fn open_values(&self, random: &mut impl Random) -> OpenValues {
        let has_labels = self.relations.contains(&Relation::SameValue);
        [OpenValues::Either, OpenValues::Any, OpenValues::Renamed][random.below(2 + usize::from(has_labels))]
    }

    /// What the operator leaves open is drawn at random.
    pub fn plan(&self, operator: Operator, random: &mut impl Random) -> Plan {
        let any = (
            self.inheritances[random.below(self.inheritances.len())],
            self.relations[random.below(self.relations.len())],
        );
        let (operator, (inheritance, relation)) = match operator {
            Operator::Rebuild(inheritance, relation) => (operator, (inheritance, relation)),
            Operator::Recombine(inheritance) => (operator, (inheritance, any.1)),
            _ => (Operator::Rebuild(any.0, any.1), any),
        };
        let odds = self.odds(&self.factors_of(operator)).clamp(ODDS.0, ODDS.1);
        Plan { inheritance, relation, share: odds / (1.0 + odds) }
    }

    fn factors_of(&self, operator: Operator) -> Vec<usize> {
        let first =
            |how| 2 + (2 + self.relations.len()) * self.inheritances.iter().take_while(|&&it| it != how).count();
        match operator {
            Operator::Rebuild(how, relation) => {
                vec![0, first(how), first(how) + 2 + self.relations.iter().take_while(|&&it| it != relation).count()]
            }
            Operator::Recombine(how) => vec![1, first(how) + 1],
            _ => Vec::new(),
        }
    }

    fn odds(&self, factors: &[usize]) -> f64 {
        factors.iter().map(|&factor| self.factors[factor].odds).product()
    }

    pub fn record(&mut self, operator: Operator, arm: Option<usize>, work: Work, gain: f64, ending: Ending) {
        if let Some(arm) = arm {
            self.operators.record(arm, work, gain);
        }
        let (grows, factors) = (ending == Ending::Exhausted, self.factors_of(operator));
        let is_at_limit = if grows { self.odds(&factors) >= ODDS.1 } else { self.odds(&factors) <= ODDS.0 };
        for number in factors.into_iter().filter(|_| !is_at_limit) {
            let factor = &mut self.factors[number];
            factor.uses += 1;
            let step = 1.0 + (FIRST_STEP / f64::from(factor.uses).sqrt()).max(LEAST_STEP);
            factor.odds *= if grows { step } else { 1.0 / step };
        }
    }
}
