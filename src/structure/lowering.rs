//! Constraints and definitions as expressions, which is the one form that recognition reads.

use super::{Definition, Source};
use crate::decompose::as_expression_within;
use crate::decompose::terms::{any, binary, is_position, meets, one_of, plus, relate, shifted, times};
use crate::kernel::Differences;
use crate::model::{ANY, Expr, Loads, NoOverlap, Op, Problem, Rule, Table, Tuples, Value, VarId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A table becomes a lookup if that has no more cells than this, or than so many for each of its rows.
const SMALL_LOOKUP: Value = 1 << 12;
const CELLS_PER_ROW: Value = 64;
/// Any other rule is written out if that takes no more operators and operands than this.
const MOST_TERMS: u64 = 2000;

/// For each variable of a table that is looked up, the least value and the number of values.
type Axes = Vec<(Value, Value)>;

pub struct Lowering<'a> {
    problem: &'a Problem,
    /// By the address of shared constants.
    lists: FxHashMap<*const (), Option<Arc<Table>>>,
    /// For tuples, the column that is left out, and the axes: the number of the matching row, or -1.
    rows: FxHashMap<(*const Tuples, Option<usize>, Axes), Arc<Table>>,
    columns: FxHashMap<(*const Tuples, usize), Arc<Table>>,
}

impl<'a> Lowering<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, lists: Default::default(), rows: Default::default(), columns: Default::default() }
    }

    /// Adds tests that hold wherever the rule does. Those of a circuit or a resource say nothing of its main demand.
    pub fn add_tests(&mut self, rule: &Rule, tests: &mut Vec<Expr>) {
        match rule {
            Rule::Expression(expr) => add_members(expr.clone(), tests),
            Rule::All(parts) => parts.iter().for_each(|part| self.add_tests(part, tests)),
            Rule::Temporal(first, relations, second) => {
                let duration = |id: VarId| self.problem.variables()[id].domain.duration().unwrap_or(0);
                let difference = binary(Op::Sub, Expr::Var(*first), Expr::Var(*second));
                for &(low, high) in Differences::temporal(duration(*first), *relations, duration(*second)).stretches() {
                    let sides = [(Op::Lt, low), (Op::Gt, high)].into_iter().filter(|side| side.1.abs() < super::FAR);
                    tests.push(any(sides.map(|(op, end)| relate(op, &difference, &Expr::Const(end)))));
                }
            }
            Rule::Allowed(list, tuples) | Rule::Forbidden(list, tuples)
                if let Some(row) = self.row(list, tuples, None) =>
            {
                tests.push(binary(if matches!(rule, Rule::Allowed(..)) { Op::Ge } else { Op::Lt }, row, Expr::Const(0)))
            }
            Rule::Instantiation(it) => tests.extend(it.terms.iter().zip(&it.values).map(|(a, b)| relate(Op::Eq, a, b))),
            Rule::Ordered(it) => tests.extend(it.terms.windows(2).enumerate().map(|(place, two)| {
                let end = it.lengths.as_ref().map_or(two[0].clone(), |lengths| plus(&two[0], &lengths[place]));
                relate(it.comparison.op(), &end, &two[1])
            })),
            Rule::Cumulative(it) => add_ends(&it.starts, &it.lengths, it.ends.as_deref(), tests),
            Rule::CumulativeMachines(it) => add_ends(&it.starts, &it.lengths, it.ends.as_deref(), tests),
            Rule::NoOverlap(it) => add_instants(it, tests),
            Rule::AllDifferent { .. } | Rule::Circuit(_) | Rule::Channel(_) => {}
            _ if let ([condition], Some(subject)) = (super::conditions(rule), self.subject(rule, 0)) => {
                add_members(meets(subject, condition), tests)
            }
            _ if let Ok(test) = as_expression_within(self.problem, rule, MOST_TERMS) => add_members(test, tests),
            _ => {}
        }
    }

    /// What a computed variable equals.
    pub fn formula(&mut self, definition: &Definition) -> Option<Expr> {
        match (&definition.source, &self.problem.constraints()[definition.constraint].rule) {
            (Source::Expression(expr), _) => Some(expr.clone()),
            (Source::Operand(number), rule) => self.subject(rule, *number),
            (&Source::Column(column), Rule::Allowed(list, tuples)) => {
                let values = || Arc::new(Table::new(tuples.rows().map(|row| row[column]).collect::<Vec<_>>()));
                let values = self.columns.entry((Arc::as_ptr(tuples), column)).or_insert_with(values).clone();
                Some(Expr::Lookup(Box::new(self.row(list, tuples, Some(column))?), values))
            }
            _ => None,
        }
    }

    /// The number that a rule's condition is about.
    fn subject(&mut self, rule: &Rule, condition: usize) -> Option<Expr> {
        let is = |term: &Expr, value: &Expr| relate(Op::Eq, term, value);
        Some(match rule {
            Rule::Sum(it) => {
                Expr::apply(Op::Add, it.terms.iter().zip(&it.coefficients).map(|(a, b)| times(b.clone(), a.clone())))
            }
            Rule::Count(it) => Expr::apply(Op::Add, it.terms.iter().map(|term| one_of(term, &it.values))),
            Rule::NValues(it) if it.except.is_empty() => Expr::Apply(Op::NValues, it.terms.clone()),
            Rule::Extremum(it) => Expr::Apply(if it.is_maximum { Op::Max } else { Op::Min }, it.terms.clone()),
            Rule::Cardinality(it) => Expr::apply(Op::Add, it.terms.iter().map(|term| is(term, &it.values[condition]))),
            Rule::BinPacking(it) if let Loads::ByBin { start, .. } = it.loads => {
                let bin = Expr::Const(start + condition as Value);
                Expr::apply(
                    Op::Add,
                    it.bins.iter().zip(&it.sizes).map(|(own, size)| times(Expr::Const(*size), is(own, &bin))),
                )
            }
            Rule::Element(it) => self.element(it.index.clone(), Arc::as_ptr(&it.list).cast(), it.list.iter()),
            Rule::ElementMatrix(it) => {
                let width = it.rows.first()?.len();
                let cell = plus(&times(Expr::Const(width as Value), it.row.clone()), &it.column);
                let index = Expr::apply(Op::If, [is_position(&it.column, 0, width), cell, Expr::Const(-1)]);
                self.element(index, Arc::as_ptr(&it.rows).cast(), it.rows.iter().flatten())
            }
            _ => return None,
        })
    }

    fn element<'e>(&mut self, index: Expr, address: *const (), items: impl Iterator<Item = &'e Expr> + Clone) -> Expr {
        let constant = |item: &Expr| if let Expr::Const(value) = item { Some(*value) } else { None };
        let table = || Some(Arc::new(Table::new(items.clone().map(constant).collect::<Option<Vec<_>>>()?)));
        match self.lists.entry(address).or_insert_with(table) {
            Some(table) => Expr::Lookup(Box::new(index), table.clone()),
            None => Expr::apply(Op::Element, [index].into_iter().chain(items.cloned())),
        }
    }

    /// The number of the row that the variables match outside one column, or -1.
    fn row(&mut self, list: &[VarId], tuples: &Arc<Tuples>, except: Option<usize>) -> Option<Expr> {
        let columns = || (0..list.len()).filter(|&column| Some(column) != except);
        let domains = columns().map(|column| &self.problem.variables()[list[column]].domain);
        let axes: Axes = domains.map(|domain| (domain.first(), domain.last() - domain.first() + 1)).collect();
        let cells = axes.iter().try_fold(1, |cells: Value, axis| cells.checked_mul(axis.1))?;
        let mut index = Expr::Const(0);
        for (column, &(low, size)) in columns().zip(&axes) {
            let offset = shifted(Expr::Var(list[column]), -low);
            index = if index == Expr::Const(0) { offset } else { plus(&times(Expr::Const(size), index), &offset) };
        }
        let key = (Arc::as_ptr(tuples), except, axes);
        if !self.rows.contains_key(&key) {
            if cells > SMALL_LOOKUP.max(CELLS_PER_ROW * tuples.rows().len() as Value) || tuples.cells.contains(&ANY) {
                return None;
            }
            let mut numbers = vec![-1; cells as usize];
            for (number, row) in (0..).zip(tuples.rows()) {
                let cell = columns().zip(&key.2).try_fold(0, |cell, (column, &(low, size))| {
                    (low..low + size).contains(&row[column]).then(|| cell * size + row[column] - low)
                });
                if let Some(cell) = cell {
                    numbers[cell as usize] = number;
                }
            }
            self.rows.insert(key.clone(), Arc::new(Table::new(numbers)));
        }
        Some(Expr::Lookup(Box::new(index), self.rows[&key].clone()))
    }
}

fn add_members(test: Expr, tests: &mut Vec<Expr>) {
    match test {
        Expr::Apply(Op::And, members) => members.into_iter().for_each(|member| add_members(member, tests)),
        test => tests.push(test),
    }
}

fn add_ends(starts: &[Expr], lengths: &[Expr], ends: Option<&[Expr]>, tests: &mut Vec<Expr>) {
    for (task, end) in ends.into_iter().flatten().enumerate() {
        tests.push(relate(Op::Eq, &plus(&starts[task], &lengths[task]), end));
    }
}

/// A task of no length takes none of a machine's time, but may still be barred from the middle of another.
fn add_instants(rule: &NoOverlap, tests: &mut Vec<Expr>) {
    let tasks = 0..rule.origins.len();
    let is_before =
        |a: usize, b: usize| relate(Op::Le, &plus(&rule.origins[a][0], &rule.lengths[a][0]), &rule.origins[b][0]);
    for instant in tasks.clone().filter(|&task| !rule.zero_ignored && rule.lengths[task] == [Expr::Const(0)]) {
        let others = tasks.clone().filter(|&other| other != instant);
        tests.extend(others.map(|other| any([is_before(instant, other), is_before(other, instant)])));
    }
}
