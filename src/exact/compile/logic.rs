//! Expressions as tests: comparisons and connectives, either required or reified.

use super::Compiler;
use crate::exact::engine::{Bounds, Built, Form, Lit, Priority, View};
use crate::exact::propagators::NonzeroSum;
use crate::model::{Comparison, Expr, Op};

/// Two terms with up to so many values each are compared value by value, where they must differ and where they may.
const DIFFER_BY_VALUES: usize = 300;
const EQUAL_BY_VALUES: usize = 32;
/// A sum that must not be 0 removes single values if it has up to this many terms, with up to this many values each.
const SHORT_SUM_TERMS: usize = 6;
const SHORT_SUM_VALUES: usize = 100;

/// The operands of a connective, each with the truth that it needs, and whether all need it or just one.
fn operands(expr: &Expr, wanted: bool) -> Option<(Vec<(&Expr, bool)>, bool)> {
    let Expr::Apply(op @ (Op::Not | Op::And | Op::Or | Op::Imp), operands) = expr else { return None };
    let is_negated = |place: usize| *op == Op::Not || *op == Op::Imp && place == 0;
    let parts = operands.iter().enumerate().map(|(place, operand)| (operand, wanted != is_negated(place)));
    Some((parts.collect(), *op == Op::Not || wanted == (*op == Op::And)))
}

fn comparison(expr: &Expr, wanted: bool) -> Option<(Comparison, &Expr, &Expr)> {
    use Comparison::*;
    let Expr::Apply(op, operands) = expr else { return None };
    let (stated, [left, right]) = (Comparison::of(*op)?, &operands[..]) else { return None };
    let negated = match stated {
        Lt => Ge,
        Le => Gt,
        Ge => Lt,
        Gt => Le,
        Eq => Ne,
        Ne => Eq,
    };
    Some((if wanted { stated } else { negated }, left, right))
}

/// The form that is at most 0 where the given one stands in this order to 0.
fn at_most_zero(form: Form, comparison: Comparison) -> Form {
    match comparison {
        Comparison::Lt => form.plus(1),
        Comparison::Ge => -form,
        Comparison::Gt => (-form).plus(1),
        _ => form,
    }
}

/// Whether it orders several variables. It then gets a literal that implies it, and no more.
fn is_ordering(expr: &Expr, wanted: bool) -> bool {
    match (operands(expr, wanted), comparison(expr, wanted)) {
        (Some((parts, _)), _) => parts.into_iter().any(|(part, wanted)| is_ordering(part, wanted)),
        (_, Some((comparison, ..))) => !matches!(comparison, Comparison::Eq | Comparison::Ne) && expr.scope().len() > 1,
        _ => false,
    }
}

impl Compiler {
    pub(super) fn expression(&mut self, expr: &Expr) -> Built {
        if self.tabulate(expr)? { Ok(()) } else { self.require(expr, true, self.guard) }
    }

    /// If the guard is true, the expression has a value, and that is true or false as wanted.
    fn require(&mut self, expr: &Expr, wanted: bool, guard: Lit) -> Built {
        match (operands(expr, wanted), comparison(expr, wanted)) {
            (Some((parts, true)), _) => {
                parts.into_iter().try_for_each(|(part, wanted)| self.require(part, wanted, guard))
            }
            (Some((parts, false)), _) => self.require_any(expr, parts, guard),
            (_, Some((comparison, left, right))) => {
                let mut needs = Vec::new();
                let form = self.form(left, &mut needs)? - self.form(right, &mut needs)?;
                self.demand(needs, guard);
                self.compare(form, comparison, guard)
            }
            _ => self.truth(expr, wanted).map(|lit| self.builder.clause([!guard, lit])),
        }
    }

    fn require_any(&mut self, whole: &Expr, mut parts: Vec<(&Expr, bool)>, guard: Lit) -> Built {
        let (mut lits, mut orderings) = (Vec::new(), Vec::new());
        while let Some((part, wanted)) = parts.pop() {
            match operands(part, wanted) {
                Some((inner, needs_all)) if !needs_all || inner.len() == 1 => parts.extend(inner),
                _ if is_ordering(part, wanted) => orderings.push((part, wanted)),
                _ => lits.push(self.truth(part, wanted)?),
            }
        }
        let is_choice = orderings.len() > 1 && guard == self.guard;
        for (part, wanted) in orderings.iter().copied() {
            // Of two alternatives, one Boolean decides.
            let is_last_of_two =
                guard == Lit::TRUE && lits.len() == 1 && std::ptr::eq(part, orderings[orderings.len() - 1].0);
            let lit = if is_last_of_two { !lits[0] } else { self.builder.boolean() };
            self.require(part, wanted, lit)?;
            lits.push(lit);
        }
        if is_choice {
            self.schedule.add_choice(lits.clone(), whole.scope());
        }
        self.builder.clause(lits.into_iter().chain([!guard]));
        Ok(())
    }

    /// If the guard is true, the form stands in this relation to 0.
    pub(super) fn compare(&mut self, form: Form, comparison: Comparison, guard: Lit) -> Built {
        if !matches!(comparison, Comparison::Eq | Comparison::Ne) {
            return self.builder.at_most_zero(&at_most_zero(form, comparison), guard);
        }
        match (comparison, &self.builder.views(&form)?[..]) {
            (_, &[view]) => {
                let is_zero = match (comparison, guard) {
                    (Comparison::Eq, Lit::TRUE) => return self.builder.equal_zero(&form, guard),
                    _ => self.builder.equals(view, 0),
                };
                self.builder.clause([!guard, if comparison == Comparison::Eq { is_zero } else { !is_zero }]);
                Ok(())
            }
            (Comparison::Ne, &[first, second]) if first.side.sign() == 1 => self.differ(first, -second, guard),
            (Comparison::Ne, &[first, second]) => self.differ(-first, second, guard),
            (Comparison::Ne, terms) if self.is_short_sum(terms) => self.nonzero_sum(terms, guard),
            (Comparison::Ne, _) => self.total(&form).and_then(|total| self.compare(total.into(), comparison, guard)),
            (_, &[first, second]) if self.are_small(first, second, EQUAL_BY_VALUES) => {
                self.equal_by_values(first, -second, guard)
            }
            _ => self.builder.equal_zero(&form, guard),
        }
    }

    fn is_short_sum(&self, terms: &[View]) -> bool {
        terms.len() <= SHORT_SUM_TERMS
            && terms.iter().all(|&term| self.builder.size(term) <= SHORT_SUM_VALUES)
            && self.builder.check_clauses(SHORT_SUM_TERMS * SHORT_SUM_VALUES).is_ok()
    }

    fn nonzero_sum(&mut self, terms: &[View], guard: Lit) -> Built {
        let terms: Vec<_> = terms.iter().map(|&term| Ok((term, self.value_lits(term)?))).collect::<Built<_>>()?;
        let choices = terms.iter().flat_map(|(_, values)| values.iter().map(|(_, lit)| lit.side)).collect();
        self.builder.post(Box::new(NonzeroSum { terms: terms.into() }), Priority::Cheap, guard, choices);
        Ok(())
    }

    fn are_small(&self, first: View, second: View, most: usize) -> bool {
        let is_small =
            |view: View| self.builder.size(view) <= if self.builder.is_encoded(view) { DIFFER_BY_VALUES } else { most };
        is_small(first) && is_small(second) && self.builder.check_clauses(4 * DIFFER_BY_VALUES).is_ok()
    }

    fn equal_by_values(&mut self, first: View, second: View, guard: Lit) -> Built {
        self.builder.encode(second)?;
        for (own, other) in [(first, second), (second, first)] {
            for (value, lit) in self.builder.encode(own)? {
                let others = self.builder.equals(other, value);
                self.builder.clause([!guard, !lit, others]);
            }
        }
        Ok(())
    }

    pub(super) fn may_join_clique(&self, first: View, second: View) -> bool {
        first.variable() != second.variable() && self.are_small(first, second, DIFFER_BY_VALUES)
    }

    pub(super) fn differ(&mut self, first: View, second: View, guard: Lit) -> Built {
        if guard == Lit::TRUE && self.may_join_clique(first, second) {
            self.cliques.add(first, second, true);
            return Ok(());
        }
        self.differ_now(first, second, guard)
    }

    pub(super) fn differ_now(&mut self, first: View, second: View, guard: Lit) -> Built {
        if self.are_small(first, second, DIFFER_BY_VALUES) {
            for (value, lit) in self.builder.encode(first)? {
                let others = self.builder.equals(second, value);
                self.builder.clause([!guard, !lit, !others]);
            }
            return Ok(());
        }
        let form = Form::from(first) - second;
        let (below, above) =
            (self.builder.is_at_most_zero(&form.clone().plus(1))?, !self.builder.is_at_most_zero(&form)?);
        self.builder.clause([!guard, below, above]);
        Ok(())
    }

    /// A literal that is true exactly where the expression has a value, and that is true or false as wanted.
    fn truth(&mut self, expr: &Expr, wanted: bool) -> Built<Lit> {
        if let Some((parts, needs_all)) = operands(expr, wanted) {
            let lits = parts.into_iter().map(|(part, wanted)| self.truth(part, wanted)).collect::<Built<_>>()?;
            return Ok(if needs_all { self.builder.all(lits) } else { self.builder.any(lits) });
        }
        let mut needs = Vec::new();
        let lit = self.flag(expr, &mut needs)?;
        needs.push(if wanted { lit } else { !lit });
        Ok(self.builder.all(needs))
    }

    /// The expression's truth, provided that the literals added to `needs` are true.
    pub(super) fn flag(&mut self, expr: &Expr, needs: &mut Vec<Lit>) -> Built<Lit> {
        self.builder.trail.work += 200;
        let (lit, has_value) = match self.tests.get(expr) {
            Some(&known) => known,
            None => {
                let mut needs = Vec::new();
                let known = (self.test(expr, &mut needs)?, self.builder.all(needs));
                self.tests.insert(expr.clone(), known);
                known
            }
        };
        needs.extend((has_value != Lit::TRUE).then_some(has_value));
        Ok(lit)
    }

    fn test(&mut self, expr: &Expr, needs: &mut Vec<Lit>) -> Built<Lit> {
        self.builder.check_room(0)?;
        if let Some((comparison, left, right)) = comparison(expr, true) {
            let form = self.form(left, needs)? - self.form(right, needs)?;
            return match comparison {
                Comparison::Eq => self.is_zero(form),
                Comparison::Ne => self.is_zero(form).map(|lit| !lit),
                _ => self.builder.is_at_most_zero(&at_most_zero(form, comparison)),
            };
        }
        match expr {
            Expr::Apply(Op::Not | Op::And | Op::Or | Op::Imp, _) => {
                let lit = self.truth(expr, true)?;
                if !expr.is_total() {
                    let is_false = self.truth(expr, false)?;
                    needs.push(self.builder.any(vec![lit, is_false]));
                }
                Ok(lit)
            }
            Expr::Apply(op @ (Op::Eq | Op::Ne | Op::In), operands) => {
                let (views, mut equalities) = (self.terms(operands, needs)?, Vec::new());
                for first in 0..if *op == Op::Ne { views.len() } else { 1 } {
                    for &second in &views[first + 1..] {
                        equalities.push(self.is_equal(views[first], second)?);
                    }
                }
                let lit = if *op == Op::Eq { self.builder.all(equalities) } else { self.builder.any(equalities) };
                Ok(if *op == Op::Ne { !lit } else { lit })
            }
            Expr::Apply(op @ (Op::Xor | Op::Iff), operands) => {
                let flags: Vec<Lit> = operands.iter().map(|operand| self.flag(operand, needs)).collect::<Built<_>>()?;
                if *op == Op::Xor {
                    return Ok(flags.into_iter().fold(Lit::FALSE, |parity, flag| self.exclusive_or(parity, flag)));
                }
                let agreements = flags[1..].iter().map(|&flag| !self.exclusive_or(flags[0], flag)).collect();
                Ok(self.builder.all(agreements))
            }
            _ => self.term(expr, needs).map(|view| !self.builder.equals(view, 0)),
        }
    }

    fn exclusive_or(&mut self, first: Lit, second: Lit) -> Lit {
        if first == Lit::FALSE {
            return second;
        }
        let result = self.builder.boolean();
        for (first, second, result) in
            [(first, second, !result), (!first, !second, !result), (first, !second, result), (!first, second, result)]
        {
            self.builder.clause([!first, !second, result]);
        }
        result
    }

    pub(super) fn is_equal(&mut self, first: View, second: View) -> Built<Lit> {
        match self.builder.trail.fixed(second) {
            Some(value) => self.builder.check_room(0).map(|()| self.builder.equals(first, value)),
            None => self.is_zero(Form::from(first) - second),
        }
    }

    fn is_zero(&mut self, form: Form) -> Built<Lit> {
        match self.builder.views(&form)?[..] {
            [view] => Ok(self.builder.equals(view, 0)),
            [first, second] if self.are_small(first, second, EQUAL_BY_VALUES) => {
                let lit = self.builder.boolean();
                self.equal_by_values(first, -second, lit)?;
                self.differ_now(first, -second, !lit).map(|()| lit)
            }
            _ => {
                let bounds = vec![self.builder.is_at_most_zero(&form)?, self.builder.is_at_most_zero(&-form)?];
                Ok(self.builder.all(bounds))
            }
        }
    }
}
