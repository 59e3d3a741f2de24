//! A problem's own objective.

use super::globals::tag;
use super::rules::{joined, split_product};
use super::{Export, Outcome};
use crate::model::{Expr, Objective, Op, Sense};

impl Export<'_> {
    /// A list with a type where the objective has that shape, which solvers handle better than an expression.
    pub(super) fn objective(&self, Objective { sense, expr }: &Objective) -> Outcome<String> {
        let name = if *sense == Sense::Minimize { "minimize" } else { "maximize" };
        if let Some((kind, content)) = self.as_list(expr) {
            return Ok(tag(&format!("{name} type=\"{kind}\""), content));
        }
        let mut text = String::new();
        self.spell(&self.lower(expr), false, &mut text)?;
        Ok(tag(name, text))
    }

    fn as_list(&self, expr: &Expr) -> Option<(&'static str, String)> {
        let Expr::Apply(op, operands) = expr else { return None };
        let kind = match op {
            Op::Add => "sum",
            Op::Min => "minimum",
            Op::Max => "maximum",
            Op::NValues => "nValues",
            _ => return None,
        };
        if operands.iter().any(|operand| operand.scope().is_empty()) {
            return None;
        }
        let (coefficients, terms): (Vec<_>, Vec<_>) = operands.iter().map(split_product).unzip();
        if *op != Op::Add || coefficients.iter().all(|&coefficient| coefficient == 1) {
            return Some((kind, self.part("list", operands)?));
        }
        Some((kind, self.part("list", &terms)? + &tag("coeffs", joined(&coefficients))))
    }
}
