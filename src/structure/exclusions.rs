//! Choices between two values, one of which gains for the objective, and the pairs of choices that cannot both gain.

use super::{Formulas, Partial};
use crate::kernel::Work;
use crate::model::{BitMatrix, Gene, Problem, Value, VarId};
use std::sync::Arc;

/// The matrix of so many choices takes half a megabyte.
const MOST_CHOICES: usize = 2000;
/// Pairs are tried against tests until those have had so many variables in all.
const MOST_TRIED: usize = 20_000_000;

pub struct Exclusions {
    formulas: Formulas,
    /// Each variable with the value that gains nothing, and the one that gains.
    choices: Vec<(VarId, [Value; 2])>,
    pub gains: Vec<Value>,
    pub excluded: BitMatrix,
    /// The loss is at least this, less the gains.
    pub constant: Value,
}

impl Exclusions {
    /// `None` unless most choices exclude another.
    pub fn of(problem: &Arc<Problem>) -> Option<Self> {
        let domain = |variable: VarId| &problem.variables()[variable].domain;
        (0..problem.variables().len()).find(|&variable| domain(variable).size() == 2)?;
        let formulas = Formulas::new(problem, &[], None);
        let ((terms, mut constant), mut partial) = (formulas.loss_terms()?, Partial::new(&formulas));
        let mut losses = vec![[0 as Value; 2]; problem.variables().len()];
        for (factor, term) in terms {
            match formulas.scope(term)[..] {
                [only] if domain(only).size() == 2 => {
                    for (gene, loss) in (0..).zip(&mut losses[only]) {
                        partial.values[only] = Some(domain(only).value(gene));
                        *loss = loss.checked_add(factor.checked_mul(partial.value(term).ok()?)?)?;
                    }
                    partial.values[only] = None;
                }
                _ => constant = constant.checked_add(formulas.least(factor, term)?)?,
            }
        }
        let (mut choices, mut gains, mut numbers) = (Vec::new(), Vec::new(), vec![None; losses.len()]);
        for (variable, [first, second]) in losses.into_iter().enumerate() {
            constant = constant.checked_add(first.max(second))?;
            if first != second {
                numbers[variable] = Some(choices.len());
                choices.push((variable, [first < second, first > second].map(|it| domain(variable).value(it.into()))));
                gains.push(first.checked_sub(second)?.checked_abs().filter(|&gain| gain < super::FAR)?);
            }
        }
        (1..=MOST_CHOICES).contains(&choices.len()).then_some(())?;
        let (mut excluded, mut tried) = (BitMatrix::new(choices.len(), choices.len()), 0usize);
        for test in &formulas.tests {
            let on: Vec<usize> = test.scope.iter().filter_map(|&variable| numbers[variable]).collect();
            let trials = test.scope.len().saturating_mul(on.len() * on.len() / 2);
            if trials > MOST_TRIED - tried {
                continue;
            }
            tried += trials;
            for pair in (0..on.len()).flat_map(|second| (0..second).map(move |first| [first, second])) {
                let [a, b] = pair.map(|place| on[place]);
                [a, b].iter().for_each(|&it| partial.values[choices[it].0] = Some(choices[it].1[1]));
                if !partial.may_hold(&test.expr) {
                    excluded.set(a, b, true);
                    excluded.set(b, a, true);
                }
                [a, b].iter().for_each(|&it| partial.values[choices[it].0] = None);
            }
        }
        let excluding = (0..choices.len()).filter(|&choice| excluded.row(choice).iter().any(|&word| word != 0));
        (2 * excluding.count() > choices.len()).then_some(Self { formulas, choices, gains, excluded, constant })
    }

    /// An assignment in which only these choices gain. It may break other constraints.
    pub fn genes(&self, gaining: &[usize], work: &mut Work) -> Vec<Gene> {
        let choices = self.choices.iter().enumerate();
        self.formulas.complete(choices.map(|(choice, it)| (it.0, it.1[usize::from(gaining.contains(&choice))])), work)
    }
}
