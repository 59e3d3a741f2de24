//! Fewest changes (minimal perturbation), as a problem whose objective counts the moves first and the stated one second.

use super::Start;
use crate::decompose::terms::binary;
use crate::formats::structure;
use crate::model::{Expr, Goal, Objective, Op, Problem, Sense, Value, limits};
use std::sync::Arc;

pub struct Fewest {
    /// The problem that is searched. It has the same variables and constraints.
    pub problem: Arc<Problem>,
    /// What a move adds to its objective: more than the stated objective can vary by.
    price: Value,
    /// Of the stated objective: its sense, and the value that adds nothing.
    stated: Option<(Sense, Value)>,
}

impl Fewest {
    /// An error says why the problem cannot be solved so.
    pub fn new(problem: &Problem, start: &Start) -> Result<Self, &'static str> {
        match problem.goal() {
            Goal::Satisfy => {}
            Goal::Coloring => return Err("fewest_changes needs a number of colours"),
            Goal::Weighted { .. } => {
                return Err("fewest_changes needs constraints that must hold, and these have costs");
            }
        }
        let (mut price, mut stated, mut terms) = (1, None, Vec::new());
        if let Some(Objective { sense, expr }) = problem.objective() {
            let bounds = expr.bounds(problem.variables()).expect("the builder has checked the objective");
            let best = if *sense == Sense::Minimize { bounds.low } else { bounds.high };
            let excess = binary(Op::Sub, expr.clone(), Expr::Const(best));
            terms.push(if *sense == Sense::Minimize { excess } else { Expr::apply(Op::Neg, [excess]) });
            (price, stated) = (bounds.high - bounds.low + 1, Some((*sense, best)));
        }
        for (variable, gene) in problem.match_by_name(&start.assignment) {
            let earlier = gene.map(|gene| Expr::Const(problem.variables()[variable].domain.value(gene)));
            let has_moved = earlier.map_or(Expr::Const(1), |value| binary(Op::Ne, Expr::Var(variable), value));
            terms.push(binary(Op::Mul, Expr::Const(price), has_moved));
        }
        if price.saturating_mul(terms.len() as Value) > limits::MAGNITUDE {
            return Err("fewest_changes needs an objective whose range, times the variables, is within 2^53");
        }
        let expr = structure::objective(Expr::Apply(Op::Add, terms));
        Ok(Self {
            problem: Arc::new(problem.with_objective(Objective { sense: Sense::Minimize, expr })),
            price,
            stated,
        })
    }

    /// The moves in a value of the searched objective, or the fewest that a bound on it allows.
    pub fn moves(&self, value: Value) -> usize {
        (value.max(0) / self.price) as usize
    }

    /// The stated objective in a value of the searched one.
    pub fn objective(&self, value: Option<Value>) -> Option<Value> {
        let ((sense, best), excess) = (self.stated?, value? % self.price);
        Some(if sense == Sense::Minimize { best + excess } else { best - excess })
    }

    pub fn sense(&self) -> Option<Sense> {
        self.stated.map(|(sense, _)| sense)
    }
}
