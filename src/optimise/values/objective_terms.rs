//! The objective as a sum or a maximum of terms, so that each gene's share in it can be told.

use crate::exact::compile::Mapping;
use crate::kernel::Interpreter;
use crate::model::{Expr, Gene, Interval, Op, Problem, Rule, Sense, Value, VarId};
use crate::structure::{Source, add_terms};

/// Definitions are opened up to this depth in search of more than one term.
const DEEPEST: usize = 4;

#[derive(Default)]
pub struct ObjectiveTerms(Vec<Term>);

struct Term {
    factor: f64,
    expr: Expr,
    /// What counts as no loss.
    base: f64,
}

impl ObjectiveTerms {
    pub fn new(mapping: &Mapping) -> Self {
        let (problem, mut interpreter) = (&*mapping.problem, Interpreter::default());
        let Some(objective) = problem.objective() else { return Self::default() };
        let mut terms = vec![(if objective.sense == Sense::Minimize { 1 } else { -1 }, objective.expr.clone())];
        let mut is_sum = true;
        for _ in 0..DEEPEST {
            let [(factor, only)] = &terms[..] else { break };
            let Some((parts, adds)) = parts(mapping, only) else { break };
            (terms, is_sum) = (parts.into_iter().map(|(by, part)| (by.saturating_mul(*factor), part)).collect(), adds);
        }
        let range =
            |id: VarId| Interval::new(problem.variables()[id].domain.first(), problem.variables()[id].domain.last());
        let term = |(factor, expr): (Value, Expr)| {
            let (bounds, factor) = (interpreter.bounds(&expr, &range), factor as f64);
            Term {
                factor,
                expr,
                base: if is_sum { (factor * bounds.low as f64).min(factor * bounds.high as f64) } else { 0.0 },
            }
        };
        Self(terms.into_iter().map(term).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// What a term adds to the loss, beyond the least that it could.
    pub fn share(&self, term: usize, problem: &Problem, genes: &[Gene]) -> f64 {
        let Term { factor, expr, base } = &self.0[term];
        let value = Interpreter::default().value(expr, &|id| problem.variables()[id].domain.value(genes[id]));
        factor * value.unwrap_or(0) as f64 - base
    }

    pub fn scope(&self, term: usize) -> Vec<VarId> {
        self.0[term].expr.scope()
    }
}

/// The terms of an expression with their factors, and whether they are added up.
fn parts(mapping: &Mapping, expr: &Expr) -> Option<(Vec<(Value, Expr)>, bool)> {
    let extremes = |terms: &[Expr]| Some((terms.iter().map(|term| (1, term.clone())).collect(), false));
    match expr {
        Expr::Apply(Op::Min | Op::Max, terms) => extremes(terms),
        Expr::Var(id) => {
            let definition = mapping.definitions.ordered.iter().find(|definition| definition.variable == *id)?;
            match (&definition.source, &mapping.problem.constraints()[definition.constraint].rule) {
                (Source::Expression(expr), _) => Some((vec![(1, expr.clone())], true)),
                (_, Rule::Extremum(rule)) => extremes(&rule.terms),
                _ => None,
            }
        }
        _ => {
            let mut terms = Vec::new();
            add_terms(expr, 1, &mut terms, &mut 0)?;
            Some((terms.into_iter().map(|(factor, term)| (factor, term.clone())).collect(), true))
        }
    }
}
