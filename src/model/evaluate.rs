//! The plain evaluator. It reads the constraints as stated and uses none of the search's tables.

use super::constraints::{all_different, lex};
use super::{Cost, ExactCost, Expr, Gene, Op, Problem, Rule, Value, VarId, Variable};
use serde::Serialize;

/// What an assignment costs, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The sum over the violations, and 1 more if the objective has no value.
    pub cost: ExactCost,
    /// Every constraint that costs something, in the problem's order.
    pub violations: Vec<Violation>,
    /// The value of the problem's objective, if it has one and the cost is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<Value>,
}

/// A constraint that an assignment breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Violation {
    /// Its position among the problem's constraints.
    pub constraint: usize,
    /// What it adds to the cost.
    pub cost: ExactCost,
}

impl Problem {
    /// Scores one gene for each variable.
    ///
    /// # Panics
    /// If a gene is missing or outside its domain.
    pub fn score(&self, genes: &[Gene]) -> Score {
        assert!(self.admits(genes), "an assignment needs one gene within each variable's domain");
        let evaluator = Evaluator { variables: &self.variables, gene_of: &|variable| genes[variable] };
        let violations: Vec<_> = (self.constraints.iter().enumerate())
            .map(|(index, constraint)| (index, constraint.cost.saturating_mul(evaluator.penalty(&constraint.rule))))
            .filter(|&(_, cost)| cost > 0)
            .map(|(constraint, cost)| Violation { constraint, cost: ExactCost(cost) })
            .collect();
        let objective = self.objective.as_ref().map(|objective| evaluator.try_value(&objective.expr));
        let cost = violations
            .iter()
            .map(|violation| violation.cost.0)
            .fold((objective == Some(None)).into(), Cost::saturating_add);
        Score { cost: ExactCost(cost), violations, objective: objective.flatten().filter(|_| cost == 0) }
    }

    /// The variables at fault in the constraint at `index`, in ascending order: the equal cells of an all-different, the
    /// tasks at an overloaded moment. Where no few stand out, that is its whole scope. None if it holds.
    ///
    /// # Panics
    /// If there is no such constraint, or a gene of its scope is missing or outside its domain.
    pub fn offenders(&self, index: usize, genes: &[Gene]) -> Vec<VarId> {
        self.offenders_in(&self.constraints[index].rule, genes)
    }

    pub(crate) fn offenders_in(&self, rule: &Rule, genes: &[Gene]) -> Vec<VarId> {
        let mut offenders = Vec::new();
        let evaluator = Evaluator { variables: &self.variables, gene_of: &|variable| genes[variable] };
        evaluator.add_offenders(rule, &mut offenders);
        offenders.sort_unstable();
        offenders.dedup();
        offenders
    }

    /// Whether `genes` gives each variable a value of its domain.
    pub fn admits(&self, genes: &[Gene]) -> bool {
        genes.len() == self.variables.len()
            && self.variables.iter().zip(genes).all(|(variable, &gene)| (gene as usize) < variable.domain.size())
    }

    /// 0 if the rule holds, else 1; for a table of costs, its entry.
    pub(crate) fn penalty(&self, rule: &Rule, gene_of: impl Fn(VarId) -> Gene) -> Cost {
        Evaluator { variables: &self.variables, gene_of: &gene_of }.penalty(rule)
    }
}

/// One assignment, and what rules and terms come to under it.
pub(crate) struct Evaluator<'a> {
    variables: &'a [Variable],
    gene_of: &'a dyn Fn(VarId) -> Gene,
}

impl Evaluator<'_> {
    fn penalty(&self, rule: &Rule) -> Cost {
        match rule {
            Rule::Costs(list, table) => table.cost_of(&self.of_each(list)),
            _ => Cost::from(!self.holds(rule)),
        }
    }

    pub(super) fn holds(&self, rule: &Rule) -> bool {
        match rule {
            Rule::Costs(..) => self.penalty(rule) == 0,
            Rule::Expression(expr) => self.is_true(expr),
            Rule::NotEqual(x, y) => self.of(*x) != self.of(*y),
            Rule::Allowed(list, tuples) => tuples.has_match(&self.of_each(list)),
            Rule::Forbidden(list, tuples) => !tuples.has_match(&self.of_each(list)),
            Rule::ForbiddenPairs(x, y, pairs) => !pairs.get((self.gene_of)(*x) as usize, (self.gene_of)(*y) as usize),
            Rule::Temporal(x, relations, y) => relations.holds(self.interval(*x), self.interval(*y)),
            Rule::Regular(list, automaton) => automaton.accepts(&self.of_each(list)),
            Rule::All(parts) => parts.iter().all(|part| self.holds(part)),
            _ if !self.terms_without_value(rule).is_empty() => false,
            Rule::AllDifferent { terms, except } => all_different::repeats(&self.values(terms), except).is_empty(),
            Rule::Lex { smaller, larger, strict: true } => self.values(smaller) < self.values(larger),
            Rule::Lex { smaller, larger, strict: false } => self.values(smaller) <= self.values(larger),
            _ => rule.global().expect("every other rule has a struct").holds(self),
        }
    }

    fn add_offenders(&self, rule: &Rule, offenders: &mut Vec<VarId>) {
        if self.holds(rule) {
            return;
        }
        let (without_value, known) = (self.terms_without_value(rule), offenders.len());
        let terms = match rule {
            Rule::All(parts) => return parts.iter().for_each(|part| self.add_offenders(part, offenders)),
            Rule::Expression(Expr::Apply(Op::And, tests)) => tests.iter().filter(|test| !self.is_true(test)).collect(),
            _ if !without_value.is_empty() => without_value,
            Rule::AllDifferent { terms, except } => {
                all_different::repeats(&self.values(terms), except).into_iter().map(|at| &terms[at]).collect()
            }
            Rule::Lex { smaller, larger, .. } => lex::deciding(smaller, larger, self),
            _ => rule.global().map_or(Vec::new(), |global| global.offenders(self)),
        };
        terms.into_iter().for_each(|term| term.for_each_variable(&mut |variable| offenders.push(variable)));
        if offenders.len() == known {
            offenders.extend(rule.scope());
        }
    }

    fn terms_without_value<'r>(&self, rule: &'r Rule) -> Vec<&'r Expr> {
        let mut terms = Vec::new();
        rule.for_each_term(&mut |term| terms.extend(self.try_value(term).is_none().then_some(term)));
        terms
    }

    fn of(&self, variable: VarId) -> Value {
        self.variables[variable].domain.value((self.gene_of)(variable))
    }

    fn of_each(&self, list: &[VarId]) -> Vec<Value> {
        list.iter().map(|&variable| self.of(variable)).collect()
    }

    fn interval(&self, event: VarId) -> (Value, Value) {
        let start = self.of(event);
        (start, start + self.variables[event].domain.duration().expect("the builder admits only events here"))
    }

    fn try_value(&self, expr: &Expr) -> Option<Value> {
        expr.evaluate(&|variable| self.of(variable))
    }

    fn is_true(&self, expr: &Expr) -> bool {
        self.try_value(expr).is_some_and(|value| value != 0)
    }

    pub(super) fn value(&self, term: &Expr) -> Value {
        self.try_value(term).expect("a rule is read only if all its terms have values")
    }

    pub(super) fn values(&self, terms: &[Expr]) -> Vec<Value> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    pub(super) fn rows(&self, rows: &[Vec<Expr>]) -> Vec<Vec<Value>> {
        rows.iter().map(|row| self.values(row)).collect()
    }
}
