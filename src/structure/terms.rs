//! The objective as a sum of terms, each with the variables that it depends on.

use super::{Formulas, add_terms};
use crate::model::{Expr, Problem, Sense, Value, VarId};

/// What it adds to the loss is `factor` times `expr`.
pub struct Term {
    pub factor: Value,
    pub expr: Expr,
    pub scope: Vec<VarId>,
}

impl Term {
    /// Of the objective as it is written, where every variable is a gene.
    pub fn all_of(problem: &Problem) -> Option<Vec<Self>> {
        let (objective, mut terms) = (problem.objective()?, Vec::new());
        add_terms(&objective.expr, if objective.sense == Sense::Minimize { 1 } else { -1 }, &mut terms, &mut 0)?;
        Some(terms.into_iter().map(|(factor, expr)| Self { factor, expr: expr.clone(), scope: expr.scope() }).collect())
    }
}

impl Formulas {
    /// Of the objective, where a computed variable stands for those that it is computed from.
    pub fn terms(&self) -> Option<Vec<Term>> {
        let (terms, _) = self.problem.objective().and_then(|_| self.loss_terms())?;
        Some(
            terms
                .into_iter()
                .map(|(factor, expr)| Term { factor, expr: expr.clone(), scope: self.scope(expr) })
                .collect(),
        )
    }
}
