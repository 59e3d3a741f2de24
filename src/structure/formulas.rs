//! A problem as tests on a few free variables, with the computed variables standing for their formulas.

use super::demands::Demand;
use super::lowering::Lowering;
use super::{Definitions, Partial, add_terms, rules};
use crate::decompose::terms::within;
use crate::kernel::Interpreter;
use crate::model::{Expr, Interval, Op, Problem, Rule, Sense, Value, VarId};
use std::sync::Arc;

/// A variable stands for its formula if that, written out, is no deeper in definitions and no larger than this.
const MOST_HEIGHT: usize = 8;
const MOST_SIZE: usize = 1 << 22;
/// A definition with more computed inputs than this is a total, not a link in a chain.
const MOST_INPUTS_OF_LINK: usize = 3;

pub struct Formulas {
    pub problem: Arc<Problem>,
    /// By variable: its range, as constraints on it alone narrow it.
    pub(crate) bounds: Vec<Interval>,
    /// By variable: its value if it has only one, unless it is a decision.
    pub(super) fixed: Vec<Option<Value>>,
    pub(super) formulas: Vec<Option<Expr>>,
    /// By variable: if it stands for its formula, the free variables in that.
    pub(super) supports: Vec<Option<Vec<VarId>>>,
    /// The computed variables, each after its inputs.
    pub(super) computed: Vec<VarId>,
    pub(super) tests: Vec<Test>,
    /// The variables that something names, and that are neither fixed nor computed.
    pub(super) gene_count: usize,
}

pub struct Test {
    pub expr: Expr,
    /// Its free variables, ascending.
    pub scope: Vec<VarId>,
    /// It only keeps a computed variable within its domain.
    pub is_domain: bool,
}

impl Formulas {
    /// The decisions stay free. With `span`, a chain of definitions along the decisions, such as arrival times, is
    /// cut so that no formula reaches more than so many of them.
    pub(super) fn new(problem: &Arc<Problem>, decisions: &[VarId], span: Option<usize>) -> Self {
        let count = problem.variables().len();
        let mut this = Self::narrowed(problem);
        let mut is_decision = vec![false; count];
        for &variable in decisions {
            (is_decision[variable], this.fixed[variable]) = (true, None);
        }
        let mut is_kept: Vec<bool> = (0..count).map(|id| is_decision[id] || this.fixed[id].is_some()).collect();
        keep_listed(problem, &mut is_kept);
        let (mut lowering, mut defines) = (Lowering::new(problem), vec![None; problem.constraints().len()]);
        for definition in Definitions::keeping(problem, &is_kept).ordered {
            if let Some(formula) = lowering.formula(&definition) {
                this.formulas[definition.variable] = Some(formula);
                this.computed.push(definition.variable);
                defines[definition.constraint] = Some(definition.variable);
            }
        }
        this.inline(&is_decision, span);
        let mut tests = Vec::new();
        for (constraint, variable) in problem.constraints().iter().zip(defines) {
            if constraint.cost > 0 && variable.is_none_or(|id: VarId| this.supports[id].is_none()) {
                lowering.add_tests(&constraint.rule, &mut tests);
            }
        }
        let inlined = this.computed.iter().filter(|&&id| this.supports[id].is_some());
        let domains = inlined.map(|&id| (within(&Expr::Var(id), this.bounds[id].low, this.bounds[id].high), true));
        let tests = tests.into_iter().map(|test| (test, false)).chain(domains);
        this.tests = tests.map(|(expr, is_domain)| Test { scope: this.scope(&expr), expr, is_domain }).collect();
        let is_used = problem.used_variables();
        this.gene_count =
            (0..count).filter(|&id| is_used[id] && this.fixed[id].is_none() && this.formulas[id].is_none()).count();
        this
    }

    /// With bounds and fixed values, but no formulas or tests.
    pub(super) fn narrowed(problem: &Arc<Problem>) -> Self {
        let count = problem.variables().len();
        let mut this = Self {
            problem: problem.clone(),
            bounds: problem.variables().iter().map(|it| Interval::new(it.domain.first(), it.domain.last())).collect(),
            fixed: vec![None; count],
            formulas: vec![None; count],
            supports: vec![None; count],
            computed: Vec::new(),
            tests: Vec::new(),
            gene_count: 0,
        };
        let (partial, mut bounds, mut tests) = (Partial::new(&this), this.bounds.clone(), Vec::new());
        let is_simple = |rule: &&Rule| match rule {
            Rule::Expression(expr) => expr.scope().len() == 1,
            _ => matches!(rule, Rule::Instantiation(_)),
        };
        rules(problem).filter(is_simple).for_each(|rule| Lowering::new(problem).add_tests(rule, &mut tests));
        for test in &tests {
            partial.demands(test, &mut |demand| {
                if let Demand::AtLeastZero(form) = demand
                    && let Some((variable, range)) = form.as_bound()
                {
                    let narrowed =
                        Interval::new(bounds[variable].low.max(range.low), bounds[variable].high.min(range.high));
                    if narrowed.low <= narrowed.high {
                        bounds[variable] = narrowed;
                    }
                }
            });
        }
        this.fixed = bounds.iter().map(|range| range.is_point().then_some(range.low)).collect();
        Self { bounds, ..this }
    }

    fn inline(&mut self, is_decision: &[bool], span: Option<usize>) {
        let mut extents = vec![(0, 0); is_decision.len()];
        for variable in self.computed.clone() {
            let formula = self.formulas[variable].as_ref().expect("it is computed");
            let mut inputs = formula.scope();
            inputs.retain(|&input| self.supports[input].is_some());
            let reach = |scope: Vec<VarId>| scope.into_iter().filter(|&it| is_decision[it]).count();
            if inputs.len() <= MOST_INPUTS_OF_LINK && span.is_some_and(|span| reach(self.scope(formula)) > span) {
                let deepest = inputs.iter().copied().rev().max_by_key(|&input| extents[input].0);
                if let Some(link) = deepest {
                    (self.supports[link], extents[link]) = (None, (0, 0));
                }
            }
            let (mut height, mut size) = (1, formula.size());
            formula.for_each_variable(&mut |input| {
                (height, size) = (height.max(extents[input].0 + 1), size.saturating_add(extents[input].1))
            });
            if height <= MOST_HEIGHT && size <= MOST_SIZE {
                (self.supports[variable], extents[variable]) = (Some(self.scope(formula)), (height, size));
            }
        }
        // A link may have been cut after other formulas took in its support.
        for place in 0..self.computed.len() {
            let variable = self.computed[place];
            if let (Some(formula), Some(_)) = (&self.formulas[variable], &self.supports[variable]) {
                self.supports[variable] = Some(self.scope(formula));
            }
        }
    }

    /// The free variables of an expression, ascending.
    pub(super) fn scope(&self, expr: &Expr) -> Vec<VarId> {
        let mut scope = Vec::new();
        expr.for_each_variable(&mut |variable| match &self.supports[variable] {
            Some(support) => scope.extend(support),
            None => scope.extend(self.fixed[variable].is_none().then_some(variable)),
        });
        scope.sort_unstable();
        scope.dedup();
        scope
    }

    pub(super) fn range(&self, expr: &Expr) -> Interval {
        Interpreter::default().bounds(expr, &|variable| self.bounds[variable])
    }

    /// A lower bound on a term times its factor.
    pub(super) fn least(&self, factor: Value, term: &Expr) -> Option<Value> {
        factor.checked_mul(if factor > 0 { self.range(term).low } else { self.range(term).high })
    }

    /// The objective as a number to minimise: terms that are no sums, with their factors, and a constant.
    pub(super) fn loss_terms(&self) -> Option<(Vec<(Value, &Expr)>, Value)> {
        let Some(objective) = self.problem.objective() else { return Some((Vec::new(), 0)) };
        let mut open = vec![(if objective.sense == Sense::Minimize { 1 } else { -1 }, &objective.expr)];
        let (mut terms, mut constant, mut parts) = (Vec::new(), 0, Vec::new());
        for _ in 0..MOST_SIZE {
            let Some((factor, sum)) = open.pop() else { return Some((terms, constant)) };
            add_terms(sum, factor, &mut parts, &mut constant)?;
            for (factor, part) in parts.drain(..).filter(|part| part.0 != 0) {
                match part {
                    Expr::Var(id) if let Some(formula) = &self.formulas[*id] => open.push((factor, formula)),
                    _ => terms.push((factor, part)),
                }
            }
        }
        None
    }
}

/// An item that a variable picks from a list, as in `load[previous[i]]`, would be defined through itself.
fn keep_listed(problem: &Problem, is_kept: &mut [bool]) {
    fn visit(expr: &Expr, is_kept: &mut [bool]) {
        match expr {
            Expr::Apply(Op::Element, operands) => keep(&operands[1..], is_kept),
            Expr::Apply(_, operands) => operands.iter().for_each(|operand| visit(operand, is_kept)),
            _ => {}
        }
    }
    fn keep(items: &[Expr], is_kept: &mut [bool]) {
        items.iter().for_each(|item| item.for_each_variable(&mut |variable| is_kept[variable] = true));
    }
    for rule in rules(problem) {
        match rule {
            Rule::Element(element) => keep(&element.list, is_kept),
            Rule::ElementMatrix(_) => {}
            _ => rule.for_each_term(&mut |term| visit(term, is_kept)),
        }
    }
}
