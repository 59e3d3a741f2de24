//! Changes to a problem that leave its variables, and the positions of its constraints, as they are.

use super::{Assignment, AssignmentError, Constraint, Expr, Goal, Op, Problem, Rule};
use serde::{Deserialize, Serialize};

/// What to change in a problem.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields)]
pub struct Changes {
    /// The positions of constraints to switch off. They stay in the list, at cost 0.
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub off: Vec<usize>,
    /// Values that variables must have. Each becomes a constraint at the end of the list.
    #[cfg_attr(test, ts(type = "Record<string, Value>", optional))]
    pub pins: Assignment,
}

/// Why changes do not fit a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum ChangeError {
    #[error("there is no constraint {0} to switch off")]
    NoSuchConstraint(usize),
    #[error("values cannot be pinned in a weighted problem, or in a graph to colour")]
    CannotPin,
    #[error(transparent)]
    Pin(#[from] AssignmentError),
}

impl Problem {
    /// All that [`with_changes`](Self::with_changes) has done to it, if anything.
    pub fn changes(&self) -> Option<&Changes> {
        Some(&self.changes).filter(|&changes| *changes != Changes::default())
    }

    /// The same problem with some constraints switched off and some values pinned.
    pub fn with_changes(mut self, changes: &Changes) -> Result<Problem, ChangeError> {
        for &position in &changes.off {
            self.constraints.get_mut(position).ok_or(ChangeError::NoSuchConstraint(position))?.cost = 0;
        }
        self.changes.off.extend(&changes.off);
        self.changes.pins.0.extend(changes.pins.0.iter().cloned());
        if changes.pins.0.is_empty() {
            return Ok(self);
        }
        if self.goal != Goal::Satisfy {
            return Err(ChangeError::CannotPin);
        }
        for (variable, gene) in self.partial_genes(&changes.pins)?.into_iter().enumerate() {
            let Some(value) = gene.map(|gene| self.variables[variable].domain.value(gene)) else { continue };
            let rule = Rule::Expression(Expr::apply(Op::Eq, [Expr::Var(variable), Expr::Const(value)]));
            self.constraints.push(Constraint::from(rule).with_label("pinned"));
        }
        Ok(self)
    }
}
