//! What the builder checks of a rule: that its fields fit each other, and that nothing in it can overflow.

use super::{Expr, Interval, ModelError, Op, Rule, Tuples, Value, VarId, Variable, limits};

/// Every value that a rule computes stays below this size, so two of them can be added or subtracted.
const OVERFLOW: Value = 1 << 62;

pub(super) fn require(holds: bool, otherwise: &'static str) -> Result<(), ModelError> {
    if holds { Ok(()) } else { Err(ModelError::Malformed(otherwise)) }
}

/// The variables that a rule may name.
pub(crate) struct Checker<'a>(pub &'a [Variable]);

impl Checker<'_> {
    /// No value of a checked term is larger in size. At least 1.
    pub(super) fn magnitude(&self, term: &Expr) -> Value {
        self.bounds(term, 0).map_or(OVERFLOW, Interval::magnitude).max(1)
    }

    /// Refuses a sum of numbers of these sizes if it could overflow.
    pub(super) fn check_total(&self, magnitudes: impl IntoIterator<Item = Value>) -> Result<(), ModelError> {
        if magnitudes.into_iter().fold(0, Value::saturating_add) < OVERFLOW {
            Ok(())
        } else {
            Err(ModelError::Overflow)
        }
    }

    pub(super) fn check_ends(&self, starts: &[Expr], lengths: &[Expr]) -> Result<(), ModelError> {
        let check = |(start, length)| self.check_total([self.magnitude(start), self.magnitude(length)]);
        starts.iter().zip(lengths).try_for_each(check)
    }

    /// For terms that are positions in a list whose first has the number `start`.
    pub(super) fn check_positions(&self, terms: &[Expr], start: Value) -> Result<(), ModelError> {
        self.check_values(&[start])?;
        terms.iter().try_for_each(|term| self.check_total([self.magnitude(term), start.abs()]))
    }

    pub(super) fn check_values(&self, values: &[Value]) -> Result<(), ModelError> {
        let large = values.iter().find(|value| value.unsigned_abs() > limits::MAGNITUDE as u64);
        large.map_or(Ok(()), |&value| Err(ModelError::ValueTooLarge(value)))
    }

    fn variable(&self, id: VarId) -> Result<&Variable, ModelError> {
        self.0.get(id).ok_or(ModelError::Malformed("the constraint names an undeclared variable"))
    }

    fn check_list(&self, list: &[VarId]) -> Result<(), ModelError> {
        list.iter().try_for_each(|&id| self.variable(id).map(drop))
    }

    fn check_table(&self, list: &[VarId], tuples: &Tuples) -> Result<(), ModelError> {
        let fits = !list.is_empty() && tuples.arity == list.len() && tuples.cells.len().is_multiple_of(tuples.arity);
        require(fits, "each tuple needs one value for each variable")?;
        self.check_list(list)
    }

    pub(super) fn check_rule(&self, rule: &Rule, depth: usize) -> Result<(), ModelError> {
        ModelError::check_limit("levels of nesting", depth as u64, limits::NESTING as u64)?;
        let mut checked = Ok(());
        rule.for_each_term(&mut |term| {
            if checked.is_ok() {
                checked = self.bounds(term, 0).map(drop);
            }
        });
        checked?;
        rule.parts().iter().try_for_each(|part| self.check_rule(part, depth + 1))?;
        match rule {
            Rule::NotEqual(x, y) => self.check_list(&[*x, *y]),
            Rule::Allowed(list, tuples) | Rule::Forbidden(list, tuples) => self.check_table(list, tuples),
            Rule::ForbiddenPairs(x, y, pairs) => {
                let sizes = (self.variable(*x)?.domain.size(), self.variable(*y)?.domain.size());
                require(sizes == (pairs.rows(), pairs.columns()), "the matrix needs one bit for each pair of values")
            }
            Rule::Costs(list, table) => {
                self.check_table(list, &table.tuples)?;
                require(depth == 0, "a table of costs cannot be part of another constraint")?;
                require(table.costs.len() == table.tuples.rows().len(), "each tuple needs one cost")
            }
            Rule::Temporal(x, _, y) => [*x, *y].into_iter().try_for_each(|id| {
                let variable = self.variable(id)?;
                variable.domain.duration().map(drop).ok_or_else(|| ModelError::NotAnEvent(variable.name.clone()))
            }),
            Rule::Lex { smaller, larger, .. } => {
                require(smaller.len() == larger.len(), "lists in dictionary order need the same length")
            }
            Rule::Regular(list, automaton) => automaton.check().and(self.check_list(list)),
            _ => rule.global().map_or(Ok(()), |global| global.check(self)),
        }
    }

    /// Refusing what might overflow here lets the search compute in plain 64-bit arithmetic.
    pub(super) fn bounds(&self, expr: &Expr, depth: usize) -> Result<Interval, ModelError> {
        ModelError::check_limit("levels of nesting", depth as u64, limits::NESTING as u64)?;
        let bounds = match expr {
            Expr::Const(value) => Interval::point(*value),
            Expr::Var(id) => {
                let domain = &self.variable(*id)?.domain;
                Interval::new(domain.first(), domain.last())
            }
            Expr::Lookup(position, table) => {
                require(!table.values().is_empty(), "a lookup needs a table with a value")?;
                self.bounds(position, depth + 1)?;
                table.bounds()
            }
            Expr::Apply(op, operands) => {
                if !op.arity().contains(&operands.len()) {
                    return Err(ModelError::WrongOperandCount { op: *op, count: operands.len() });
                }
                let operands: Vec<_> =
                    operands.iter().map(|operand| self.bounds(operand, depth + 1)).collect::<Result<_, _>>()?;
                let magnitudes = operands.iter().map(|operand| operand.magnitude());
                let largest_partial_result = match op {
                    Op::Add => magnitudes.fold(0, Value::saturating_add),
                    Op::Mul => magnitudes.fold(1, |product: Value, factor| product.saturating_mul(factor.max(1))),
                    _ => 0,
                };
                if largest_partial_result >= OVERFLOW {
                    return Err(ModelError::Overflow);
                }
                Interval::apply(*op, &operands)
            }
        };
        if bounds.magnitude() < OVERFLOW { Ok(bounds) } else { Err(ModelError::Overflow) }
    }
}

impl Expr {
    /// Bounds over whole domains, unless the builder would refuse the expression.
    pub(crate) fn bounds(&self, variables: &[Variable]) -> Option<Interval> {
        Checker(variables).bounds(self, 0).ok()
    }
}
