//! Chooses the global constraints that are scored as several parts.
//!
//! Separate parts get separate weights in local search, and pairs take the binary path. But most splits grow with the
//! square of the constraint, so a large constraint is scored whole.

use crate::decompose::terms::{binary, equals, is_position};
use crate::decompose::{as_expression_within, simplify_within};
use crate::kernel::Interpreter;
use crate::model::*;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// Any constraint may be split into so many times its own terms.
const GROWTH: u64 = 40;
/// Beyond that, one may take this many terms, until all have taken the second number. Unit tests allow few, so
/// that their small problems are scored both ways.
const MOST_TERMS: u64 = if cfg!(test) { 60 } else { 200_000 };
const ALL_TERMS: u64 = 500_000;

#[derive(Default)]
pub struct Splitter {
    terms: u64,
    /// A list of constants as pairs of position and item, by the list's address. Holding the list keeps that unique.
    tables: FxHashMap<usize, (Arc<[Expr]>, Arc<Tuples>)>,
    interpreter: Interpreter,
}

impl Splitter {
    /// Rules that together mean the same, unless `rule`, which has so many variables, is better scored whole.
    pub fn split(&mut self, problem: &Problem, domains: &[Domain], rule: &Rule, variables: usize) -> Option<Vec<Rule>> {
        rule.global()?;
        let allowance = MOST_TERMS.min(ALL_TERMS.saturating_sub(self.terms));
        let room = allowance.max(GROWTH * size(rule));
        let as_test = |rule: &Rule, room| Some(vec![Rule::Expression(as_expression_within(problem, rule, room).ok()?)]);
        let parts = match rule {
            Rule::Element(element) if problem.objective().is_some() && is_wide(element, domains) => return None,
            Rule::Element(element) if let Some(table) = self.as_table(element) => return Some(vec![table]),
            Rule::Element(_) | Rule::ElementMatrix(_) => return None,
            Rule::Sum(_) | Rule::Count(_) | Rule::Knapsack(_) => return as_test(rule, room),
            Rule::Cumulative(_) | Rule::Circuit(_) | Rule::Extremum(_) | Rule::NValues(_) if variables > 2 => {
                return None;
            }
            Rule::Channel(channel) => pairwise(channel, allowance),
            Rule::BinPacking(packing) => self.by_bin(packing, domains).and_then(|rule| as_test(&rule, allowance)),
            Rule::Cardinality(it) if it.values.iter().all(|value| matches!(value, Expr::Const(_))) => {
                as_test(rule, allowance)
            }
            Rule::NoOverlap(_) if variables > 2 => as_test(rule, allowance),
            _ => simplify_within(problem, rule, room).or_else(|| as_test(rule, room)),
        }?;
        self.terms += parts.iter().map(size).sum::<u64>().saturating_sub(GROWTH / 4 * size(rule));
        Some(parts)
    }

    fn as_table(&mut self, element: &Element) -> Option<Rule> {
        let (Expr::Var(index), Condition::Compare(Comparison::Eq, Expr::Var(item))) =
            (&element.index, &element.condition)
        else {
            return None;
        };
        let address = element.list.as_ptr().addr();
        if let Entry::Vacant(entry) = self.tables.entry(address) {
            let pair = |(position, item): (Value, &Expr)| {
                if let Expr::Const(item) = item { Some([position, *item]) } else { None }
            };
            let cells = (0..).zip(element.list.iter()).map(pair).collect::<Option<Vec<_>>>()?.concat();
            entry.insert((element.list.clone(), Arc::new(Tuples { arity: 2, cells })));
        }
        Some(Rule::Allowed(vec![*index, *item], self.tables[&address].1.clone()))
    }

    /// The same packing with a condition for each bin, if an empty bin is sure to meet it and the bins are few.
    fn by_bin(&mut self, packing: &BinPacking, domains: &[Domain]) -> Option<Rule> {
        let Loads::Each(condition) = &packing.loads else { return Some(packing.clone().into()) };
        let Condition::Compare(Comparison::Le | Comparison::Lt, Expr::Const(1..)) = condition else { return None };
        let bins = packing.bins.iter().map(|bin| self.interpreter.range(bin, domains)).reduce(Interval::hull)?;
        let count = usize::try_from(bins.high - bins.low + 1).ok().filter(|&count| count <= 2 * packing.bins.len())?;
        Some(
            BinPacking {
                loads: Loads::ByBin { start: bins.low, conditions: vec![condition.clone(); count] },
                ..packing.clone()
            }
            .into(),
        )
    }
}

/// Whether a bit for each position and each value of the item would be too many, as for a row of a large tour's distances.
fn is_wide(element: &Element, domains: &[Domain]) -> bool {
    const MOST_PAIRS: usize = 1 << 18;
    matches!(element.condition.operand(), Some(Expr::Var(item)) if domains[*item].size() > MOST_PAIRS / element.list.len().max(1))
}

/// The operators and operands in a rule, and the cells of its tables.
pub fn size(rule: &Rule) -> u64 {
    let mut terms = match rule {
        Rule::Allowed(_, tuples) | Rule::Forbidden(_, tuples) => tuples.cells.len() as u64,
        _ => 1 + rule.parts().iter().map(size).sum::<u64>(),
    };
    rule.for_each_term(&mut |term| terms += term.size() as u64);
    terms
}

/// For each item of the first list and each of the second: if the one points at the other, that points back.
fn pairwise(channel: &Channel, room: u64) -> Option<Vec<Rule>> {
    let Channel { first, first_start, second, second_start } = channel;
    let are_variables = first.iter().chain(second).all(|item| matches!(item, Expr::Var(_)));
    if !are_variables || 9 * first.len() as u64 * second.len() as u64 > room {
        return None;
    }
    let op = if first.len() == second.len() { Op::Iff } else { Op::Imp };
    let is_within = first == second && first_start == second_start;
    let mut tests = Vec::new();
    for (own, item) in (*first_start..).zip(first) {
        tests.push(is_position(item, *second_start, second.len()));
        let others = (*second_start..).zip(second).filter(|&(other, _)| !is_within || own < other);
        tests.extend(others.map(|(other, partner)| binary(op, equals(item, other), equals(partner, own))));
    }
    Some(tests.into_iter().map(Rule::Expression).collect())
}
