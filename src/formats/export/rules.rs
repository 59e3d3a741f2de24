//! Each rule as XCSP3 constraints: expressions here, the other kinds in `tables`, `globals` and `logic`.

use super::{Export, Outcome, refuse};
use crate::decompose::has_value;
use crate::model::{Expr, Op, Rule, Value, VarId};
use std::io::Write;

impl Export<'_> {
    pub(super) fn write_rule(&mut self, rule: &Rule) -> Outcome {
        match rule {
            Rule::All(parts) => parts.iter().try_for_each(|part| self.write_rule(part)),
            Rule::Allowed(list, tuples) => self.write_table(list, "supports", &mut tuples.rows()),
            Rule::Forbidden(list, tuples) => self.write_table(list, "conflicts", &mut tuples.rows()),
            Rule::ForbiddenPairs(x, y, pairs) => {
                self.write_table(&[*x, *y], "conflicts", &mut self.listed(*x, *y, pairs).rows())
            }
            Rule::Regular(list, _)
                if rule.scope().len() < list.len()
                    && let Ok(test) = self.test_of(rule) =>
            {
                self.write_intension(&test)
            }
            Rule::Regular(list, automaton) => self.write_regular(list, automaton),
            Rule::Expression(expr) if self.write_global(expr)? => Ok(()),
            Rule::Mdd(mdd) if !mdd.diagram.is_diagram(mdd.terms.len()) => {
                let mut list = Vec::new();
                mdd.terms.iter().for_each(|term| term.for_each_variable(&mut |id| list.push(id)));
                self.write_regular(&list, &mdd.diagram)
            }
            _ if let Some(element) = self.as_itself(self.aliases.replaced(rule).as_ref().unwrap_or(rule))? => {
                let mut terms = Vec::new();
                rule.for_each_term(&mut |term| terms.push(term));
                terms.into_iter().try_for_each(|term| self.write_guard(term))?;
                Ok(writeln!(self.out, "    {element}")?)
            }
            _ => self.write_intension(&self.test_of(rule)?),
        }
    }

    /// The one element that states the rule, given that its terms have values. XCSP3's own parser takes no global
    /// constraint without variables, and next to none on symbols.
    fn as_itself(&self, rule: &Rule) -> Outcome<Option<String>> {
        if matches!(rule, Rule::Expression(_) | Rule::NotEqual(..) | Rule::Temporal(..)) {
            return Ok(None);
        }
        let scope = rule.scope();
        Ok(match rule {
            _ if scope.is_empty() => None,
            Rule::Logic(logic) => Some(self.meta_constraint(logic)?),
            Rule::AllDifferent { terms, except }
                if except.is_empty()
                    && terms.len() == scope.len().max(2)
                    && terms.iter().all(|term| self.is_symbolic(term)) =>
            {
                let names: Vec<_> = scope.iter().map(|&id| self.names.variables[id].as_str()).collect();
                Some(format!("<allDifferent> {} </allDifferent>", names.join(" ")))
            }
            _ if scope.iter().any(|&id| self.is_symbolic(&Expr::Var(id))) => None,
            Rule::Reified(reified) => Some(self.reified(reified)?),
            _ => self.global(rule),
        })
    }

    /// Demands that a term has a value, since what is written for it always has one.
    pub(super) fn write_guard(&mut self, term: &Expr) -> Outcome {
        has_value(term).map_or(Ok(()), |test| self.write_intension(&self.lower(&test)))
    }

    pub(super) fn test_of(&self, rule: &Rule) -> Outcome<Expr> {
        match crate::decompose::as_expression(self.problem, rule) {
            Ok(test) => Ok(self.lower(&test)),
            Err(error) => refuse(&format!("this constraint as an expression ({error})")),
        }
    }

    pub(super) fn write_element(&mut self, name: &str, content: &str) -> Outcome {
        Ok(writeln!(self.out, "    <{name}> {content} </{name}>")?)
    }

    pub(super) fn write_intension(&mut self, test: &Expr) -> Outcome {
        let mut is_constant = true;
        test.for_each_variable(&mut |_| is_constant = false);
        if is_constant {
            // Every XCSP3 constraint needs a variable.
            let holds = test.evaluate(&|_| 0).is_some_and(|value| value != 0);
            return if holds {
                Ok(())
            } else {
                self.write_element("intension", &format!("ne({0},{0})", self.names.variables[0]))
            };
        }
        let mut text = String::new();
        self.spell(test, false, &mut text)?;
        self.write_element("intension", &text)
    }

    pub(super) fn is_symbolic(&self, term: &Expr) -> bool {
        let Expr::Var(id) = term else { return false };
        self.problem.variables().get(*id).is_some_and(|variable| self.names.is_symbolic(&variable.domain))
    }

    pub(super) fn spell(&self, expr: &Expr, as_symbol: bool, text: &mut String) -> Outcome {
        match expr {
            Expr::Const(value) if !as_symbol => text.push_str(&value.to_string()),
            Expr::Const(value) if let Some(name) = self.names.symbols.get(value) => text.push_str(name),
            Expr::Var(id) if self.is_symbolic(expr) == as_symbol => text.push_str(&self.names.variables[*id]),
            Expr::Apply(op, operands) if !as_symbol => {
                let compares_symbols =
                    matches!(op, Op::Eq | Op::Ne | Op::In) && operands.iter().any(|it| self.is_symbolic(it));
                text.push_str(&op.name());
                for (position, operand) in operands.iter().enumerate() {
                    text.push_str(match (position, op) {
                        (0, _) => "(",
                        (1, Op::In) => ",set(",
                        _ => ",",
                    });
                    self.spell(operand, compares_symbols, text)?;
                }
                text.push_str(if *op == Op::In { "))" } else { ")" });
            }
            _ => return refuse("a symbol that is used as a number"),
        }
        Ok(())
    }

    pub(super) fn list(&self, list: &[VarId]) -> String {
        list.iter().map(|&id| self.names.variables[id].as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The terms as a list, if they are two or more different integer variables, which is what all solvers take.
    pub(super) fn integer_list(&self, terms: &[Expr]) -> Option<String> {
        let variable = |term: &Expr| {
            if let Expr::Var(id) = term
                && !self.is_symbolic(term)
            {
                Some(*id)
            } else {
                None
            }
        };
        let list: Vec<_> = terms.iter().map(variable).collect::<Option<_>>()?;
        let different: rustc_hash::FxHashSet<_> = list.iter().collect();
        (list.len() > 1 && different.len() == list.len()).then(|| self.list(&list))
    }

    /// Writes a sum, an element or a number of values as such. Gives false for any other shape.
    fn write_global(&mut self, expr: &Expr) -> Outcome<bool> {
        let Expr::Apply(op @ (Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne), sides) = expr else {
            return Ok(false);
        };
        let [Expr::Apply(inner, operands), right] = &sides[..] else { return Ok(false) };
        let simple = |term: &Expr| match term {
            Expr::Const(value) => Some(value.to_string()),
            Expr::Var(id) if !self.is_symbolic(term) => Some(self.names.variables[*id].clone()),
            _ => None,
        };
        let Some(right) = simple(right) else { return Ok(false) };
        let condition = format!("<condition> ({},{right}) </condition>", op.name());
        let content = match (inner, &operands[..]) {
            (Op::Add, [_, _, _, ..]) => {
                let (coefficients, terms): (Vec<_>, Vec<_>) = operands.iter().map(split_product).unzip();
                let coefficients = joined(&coefficients);
                self.integer_list(&terms)
                    .map(|list| ("sum", format!("<list> {list} </list> <coeffs> {coefficients} </coeffs> {condition}")))
            }
            (Op::NValues, _) => {
                self.integer_list(operands).map(|list| ("nValues", format!("<list> {list} </list> {condition}")))
            }
            (Op::Element, [index @ Expr::Var(_), items @ ..]) if *op == Op::Eq => {
                (self.integer_list(items).zip(simple(index))).map(|(list, index)| {
                    ("element", format!("<list> {list} </list> <index> {index} </index> <value> {right} </value>"))
                })
            }
            _ => None,
        };
        content.map_or(Ok(false), |(name, content)| self.write_element(name, &content).map(|()| true))
    }
}

pub(super) fn joined(values: &[Value]) -> String {
    values.iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
}

/// A term of a sum as its coefficient and the rest.
pub(super) fn split_product(term: &Expr) -> (Value, Expr) {
    match term {
        Expr::Apply(Op::Mul, factors) if let [Expr::Const(coefficient), rest] = &factors[..] => {
            (*coefficient, rest.clone())
        }
        Expr::Apply(Op::Neg, operands) => (-1, operands[0].clone()),
        _ => (1, term.clone()),
    }
}
