//! Constraints as demands on nodes, so that a violation says how far it is from holding.

use super::builder::{Builder, MOST_BINS, constants, each_once};
use super::graph::{NodeId, Test};
use crate::decompose::terms::{binary, meets, truth};
use crate::decompose::{as_expression_within, has_value, simplify_within};
use crate::model::{Comparison, Condition, Expr, Interval, Loads, Op, Rule, Value};
use crate::structure::conditions;

/// A constraint without a form of its own here is written out in up to so many terms.
const MOST_TERMS: u64 = 100_000;

impl Builder<'_> {
    pub fn post(&mut self, rule: &Rule) -> Option<()> {
        self.demand_values(rule)?;
        let list =
            |this: &Self, list: &[usize]| list.iter().map(|&variable| this.variables[variable]).collect::<Vec<_>>();
        let failure = match rule {
            Rule::Expression(expr) => return self.demand(expr),
            Rule::All(parts) => return parts.iter().try_for_each(|part| self.post(part)),
            Rule::Allowed(scope, tuples) => return self.table(&list(self, scope), tuples, true),
            Rule::Forbidden(scope, tuples) => return self.table(&list(self, scope), tuples, false),
            Rule::AllDifferent { terms, except } => {
                let terms = self.terms(terms)?;
                let hull = terms.iter().map(|&term| self.bounds(term)).reduce(Interval::hull);
                if hull.is_none_or(|hull| hull.high - hull.low >= MOST_BINS) {
                    return self.write_out(rule);
                }
                return self.bins(each_once(&terms), except)?.into_iter().try_for_each(|bin| self.require(bin, 0, 1));
            }
            Rule::Lex { smaller, larger, strict } => {
                let operands = self.terms(smaller.iter().zip(larger).flat_map(|(one, other)| [one, other]))?;
                self.test(Test::Lex(*strict), operands)?
            }
            Rule::Regular(scope, automaton) => self.regular(list(self, scope), automaton)?,
            Rule::Circuit(circuit) => {
                let successors = self.terms(&circuit.successors)?;
                if let Some(size) = &circuit.size {
                    let moves = |(node, next): (Value, &Expr)| binary(Op::Ne, next.clone(), Expr::Const(node));
                    let moving = Expr::apply(Op::Add, (circuit.start..).zip(&circuit.successors).map(moves));
                    self.demand(&binary(Op::Eq, moving, size.clone()))?;
                }
                self.test(Test::Circuit(circuit.start), successors)?
            }
            Rule::Channel(channel) => {
                for (number, item) in (channel.first_start..).zip(&channel.first) {
                    let index = self.position(
                        &binary(Op::Sub, item.clone(), Expr::Const(channel.second_start)),
                        channel.second.len(),
                    )?;
                    let partner = self.element(index, &channel.second)?;
                    self.require(partner, number, number)?;
                }
                return Some(());
            }
            Rule::Knapsack(knapsack) => {
                let terms = self.terms(&knapsack.terms)?;
                return knapsack.totals().into_iter().try_for_each(|(factors, condition)| {
                    let total = self.sum(terms.iter().copied().zip(factors.iter().copied()).collect(), 0)?;
                    self.meet(total, condition)
                });
            }
            Rule::BinPacking(packing) if let Loads::Each(condition) = &packing.loads => {
                // It is asked of empty bins too, which can only lose solutions.
                let bins = self.terms(&packing.bins)?;
                let loads = self.bins(bins.into_iter().zip(packing.sizes.iter().copied()).collect(), &[])?;
                return loads.into_iter().try_for_each(|load| self.meet(load, condition));
            }
            // Tasks move too seldom without overlapping for single moves to find better schedules.
            Rule::Cumulative(_) | Rule::CumulativeMachines(_) | Rule::NoOverlap(_) => return None,
            _ if conditions(rule).is_empty() => return self.write_out(rule),
            _ => {
                let subjects = self.subjects(rule)?;
                return subjects.into_iter().zip(conditions(rule)).try_for_each(|(node, it)| self.meet(node, it));
            }
        };
        self.require(failure, 0, 0)
    }

    /// Each of the rule's terms must have a value.
    pub fn demand_values(&mut self, rule: &Rule) -> Option<()> {
        let mut tests = Vec::new();
        rule.for_each_term(&mut |term| tests.extend(has_value(term)));
        tests.iter().try_for_each(|test| self.demand(test))
    }

    fn write_out(&mut self, rule: &Rule) -> Option<()> {
        match simplify_within(self.problem, rule, MOST_TERMS) {
            Some(parts) => self.post(&Rule::All(parts)),
            None => self.demand(&as_expression_within(self.problem, rule, MOST_TERMS).ok()?),
        }
    }

    /// The numbers that the rule's conditions are about.
    pub fn subjects(&mut self, rule: &Rule) -> Option<Vec<NodeId>> {
        Some(vec![match rule {
            Rule::Sum(sum) => {
                let product = |(term, factor): (&Expr, &Expr)| binary(Op::Mul, factor.clone(), term.clone());
                self.term(&Expr::apply(Op::Add, sum.terms.iter().zip(&sum.coefficients).map(product)))?
            }
            Rule::Count(count) => match count.values[..] {
                [Expr::Const(value)]
                    if let terms = self.terms(&count.terms)?
                        && let Some(tally) = self.tally(each_once(&terms)) =>
                {
                    self.bin(tally, value)?
                }
                _ => {
                    let counts = |term: &Expr| Expr::apply(Op::In, [term].into_iter().chain(&count.values).cloned());
                    self.term(&Expr::apply(Op::Add, count.terms.iter().map(counts)))?
                }
            },
            Rule::NValues(rule) => {
                let terms = self.terms(&rule.terms)?;
                self.distinct_values(&terms, &rule.except)?
            }
            Rule::Extremum(rule) => {
                let terms = self.terms(&rule.terms)?;
                self.apply(if rule.is_maximum { Op::Max } else { Op::Min }, terms)?
            }
            Rule::Element(rule) => {
                let index = self.position(&rule.index, rule.list.len())?;
                self.element(index, &rule.list)?
            }
            Rule::ElementMatrix(rule) => self.cell(rule)?,
            Rule::Cardinality(rule) => {
                let (terms, values) = (self.terms(&rule.terms)?, constants(&rule.values)?);
                if rule.closed {
                    self.bins(each_once(&terms), &values)?.into_iter().try_for_each(|bin| self.require(bin, 0, 0))?;
                }
                let tally = self.tally(each_once(&terms))?;
                return values.into_iter().map(|value| self.bin(tally, value)).collect();
            }
            Rule::BinPacking(rule) if let Loads::ByBin { start, conditions } = &rule.loads => {
                let bins = self.terms(&rule.bins)?;
                let tally = self.tally(bins.into_iter().zip(rule.sizes.iter().copied()).collect())?;
                return (*start..).take(conditions.len()).map(|bin| self.bin(tally, bin)).collect();
            }
            _ => return None,
        }])
    }

    pub fn meet(&mut self, subject: NodeId, condition: &Condition) -> Option<()> {
        match condition {
            Condition::Compare(comparison, operand) => {
                let operand = self.term(operand)?;
                self.compare(subject, *comparison, operand)
            }
            Condition::In(ranges) if let [(low, high)] = ranges[..] => self.require(subject, low, high),
            _ => {
                // The subject stands in for a variable past the problem's own.
                self.variables.push(subject);
                self.demand(&meets(Expr::Var(self.variables.len() - 1), condition))?;
                self.variables.pop().map(drop)
            }
        }
    }

    fn compare(&mut self, left: NodeId, comparison: Comparison, right: NodeId) -> Option<()> {
        let (node, limit) = match self.fixed(right) {
            _ if comparison == Comparison::Ne => {
                let equal = self.apply(Op::Eq, vec![left, right])?;
                return self.require(equal, 0, 0);
            }
            _ if left == right && comparison == Comparison::Eq => return Some(()),
            Some(limit) => (left, limit),
            None => (self.sum(vec![(left, 1), (right, -1)], 0)?, 0),
        };
        match comparison {
            Comparison::Lt => self.require(node, Value::MIN, limit - 1),
            Comparison::Le => self.require(node, Value::MIN, limit),
            Comparison::Gt => self.require(node, limit + 1, Value::MAX),
            Comparison::Ge => self.require(node, limit, Value::MAX),
            _ => self.require(node, limit, limit),
        }
    }

    pub fn demand(&mut self, expr: &Expr) -> Option<()> {
        let node = match expr {
            Expr::Apply(Op::And, parts) => return parts.iter().try_for_each(|part| self.demand(part)),
            Expr::Apply(op, sides) if let (Some(comparison), [left, right]) = (Comparison::of(*op), &sides[..]) => {
                let (left, right) = (self.term(left)?, self.term(right)?);
                return self.compare(left, comparison, right);
            }
            Expr::Apply(Op::Imp, sides) => {
                return self.demand(&binary(Op::Le, truth(sides[0].clone()), truth(sides[1].clone())));
            }
            Expr::Apply(Op::Or, parts) => self.term(&Expr::apply(Op::Add, parts.iter().cloned().map(truth)))?,
            _ => self.term(&truth(expr.clone()))?,
        };
        self.require(node, 1, Value::MAX)
    }
}
