//! Look-ups in lists of constants. XCSP3 has them only as a constraint, so each gets a variable for its value.

use super::globals::tag;
use super::names::Names;
use super::rules::joined;
use super::{Export, Outcome};
use crate::decompose::terms::binary;
use crate::model::{Expr, Op, Problem, Rule, Value, VarId};
use rustc_hash::FxHashMap;

/// A choice between two items is plainer as an `if`.
const LEAST_ITEMS: usize = 3;

#[derive(Default)]
pub(super) struct Lookups {
    ordered: Vec<Lookup>,
    values: FxHashMap<Expr, VarId>,
}

struct Lookup {
    index: Expr,
    items: Vec<Value>,
    /// The index itself if it is a variable within the list, or else a new variable.
    position: VarId,
    value: VarId,
}

impl Lookups {
    /// Declares the new variables. The others decide each, so the number of solutions stays.
    pub fn declare(problem: &Problem, names: &mut Names) -> Self {
        let mut lookups = Self::default();
        let mut rules = Vec::from_iter(problem.constraints().iter().filter(|it| it.cost > 0).map(|it| &it.rule));
        rules.reverse();
        while let Some(rule) = rules.pop() {
            rule.for_each_term(&mut |term| lookups.collect(term, problem, names));
            rules.extend(Rule::parts(rule));
        }
        if let Some(objective) = problem.objective() {
            lookups.collect(&objective.expr, problem, names);
        }
        lookups
    }

    fn collect(&mut self, expr: &Expr, problem: &Problem, names: &mut Names) {
        expr.operands().iter().for_each(|operand| self.collect(operand, problem, names));
        let Expr::Lookup(index, table) = expr else { return };
        let (index, items) = (&**index, table.values().to_vec());
        if items.len() < LEAST_ITEMS || index.scope().is_empty() || self.values.contains_key(expr) {
            return;
        }
        let (number, positions) = (self.ordered.len(), 0..items.len() as Value);
        let is_within = |id: VarId| {
            let domain = &problem.variables()[id].domain;
            positions.contains(&domain.first()) && positions.contains(&domain.last())
        };
        let position = match *index {
            Expr::Var(id) if is_within(id) => id,
            _ => names.declare_integer(&format!("index{number}"), positions.clone()),
        };
        let value = names.declare_integer(&format!("item{number}"), items.iter().copied());
        self.values.insert(expr.clone(), value);
        self.ordered.push(Lookup { index: index.clone(), items, position, value });
    }

    /// `expr` with each look-up replaced by its variable.
    pub fn replaced(&self, expr: &Expr) -> Expr {
        match expr {
            Expr::Lookup(..) if let Some(&value) = self.values.get(expr) => Expr::Var(value),
            Expr::Lookup(index, table) => Expr::Lookup(Box::new(self.replaced(index)), table.clone()),
            Expr::Apply(op, operands) => Expr::apply(*op, operands.iter().map(|operand| self.replaced(operand))),
            _ => expr.clone(),
        }
    }
}

impl Export<'_> {
    pub(super) fn write_lookups(&mut self) -> Outcome {
        for Lookup { index, items, position, value } in &self.lookups.ordered {
            if *index != Expr::Var(*position) {
                // Whatever uses the look-up also tests that its index is within the list.
                let below_end = binary(Op::Min, self.lower(index), Expr::Const(items.len() as Value - 1));
                self.write_intension(&binary(
                    Op::Eq,
                    Expr::Var(*position),
                    binary(Op::Max, below_end, Expr::Const(0)),
                ))?;
            }
            let [position, value] = [position, value].map(|&id| &self.names.variables[id]);
            let parts = [tag("list", joined(items)), tag("index", position), tag("value", value)];
            self.write_element("element", &parts.join(" "))?;
        }
        Ok(())
    }
}
