//! Wishes and uncertain relations. The objective already counts them; they are kept to tell how a solution came out.

use super::{Allen, Gene, Problem, Rule, Value};

/// A probability is given to this many digits, which hides the rounding of each product.
const SHOWN_DIGITS: f64 = 12.0;

/// A rule that should hold, but need not. The objective is the weight of the wishes that are given up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wish {
    /// What is wished for.
    pub rule: Rule,
    /// What giving it up adds to the objective.
    pub weight: Value,
    /// The wish as the file words it.
    pub description: String,
    /// Where the file states it.
    pub line: Option<u32>,
}

/// A temporal constraint whose relations each have a probability. The best schedule is the most probable one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Uncertain {
    /// Its position among the problem's constraints.
    pub constraint: usize,
    /// Each relation that it allows, with a probability above 0.
    pub probabilities: Vec<(Allen, f64)>,
}

/// No probability is NaN.
impl Eq for Uncertain {}

impl Problem {
    /// The wishes, as the file lists them.
    pub fn wishes(&self) -> &[Wish] {
        &self.wishes
    }

    /// The temporal constraints that have probabilities.
    pub fn uncertain(&self) -> &[Uncertain] {
        &self.uncertain
    }

    /// The positions among [`wishes`](Self::wishes) of those that an assignment breaks.
    pub fn wishes_given_up(&self, genes: &[Gene]) -> Vec<usize> {
        (0..self.wishes.len()).filter(|&wish| self.penalty(&self.wishes[wish].rule, |id| genes[id]) > 0).collect()
    }

    /// The product of the probabilities of the relations that an assignment chooses. `None` if none is uncertain, or
    /// if it is too small for a float; [`log10_probability`](Self::log10_probability) has it then.
    pub fn probability(&self, genes: &[Gene]) -> Option<f64> {
        let product: f64 = self.chosen_probabilities(genes).product();
        let underflows = !product.is_normal() && self.chosen_probabilities(genes).all(|each| each > 0.0);
        let scale = libm::pow(10.0, SHOWN_DIGITS - libm::ceil(libm::log10(product)));
        (!self.uncertain.is_empty() && !underflows)
            .then(|| if scale.is_finite() { libm::round(product * scale) / scale } else { product })
    }

    /// The power of ten of that probability; `None` if no relation is uncertain, or one does not hold.
    pub fn log10_probability(&self, genes: &[Gene]) -> Option<f64> {
        let sum: f64 = self.chosen_probabilities(genes).map(libm::log10).sum();
        (!self.uncertain.is_empty() && sum.is_finite()).then_some(sum)
    }

    fn chosen_probabilities(&self, genes: &[Gene]) -> impl Iterator<Item = f64> {
        let chosen = move |uncertain: &Uncertain| {
            let Rule::Temporal(first, _, second) = self.constraints[uncertain.constraint].rule else { return 0.0 };
            let holds = |relation| {
                self.penalty(&Rule::Temporal(first, [relation].into_iter().collect(), second), |id| genes[id]) == 0
            };
            uncertain
                .probabilities
                .iter()
                .find(|(relation, _)| holds(*relation))
                .map_or(0.0, |&(_, probability)| probability)
        };
        self.uncertain.iter().map(chosen)
    }
}
