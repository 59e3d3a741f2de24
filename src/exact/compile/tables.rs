//! Tables, and small expressions that propagate better as tables.

use super::terms::is_linear;
use super::{Compiler, both_sides, falsifying};
use crate::exact::engine::{Bounds, Built, Lit, MAGNITUDE, Priority, TooLarge, View};
use crate::exact::propagators::{BinaryTable, Masks, Table};
use crate::kernel::{Interpreter, Work, bits};
use crate::model::{ANY, BitMatrix, CostTable, Expr, Op, Rule, Tuples, Value, VarId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// An expression is tabulated on up to so many combinations of values, and all together with so much work.
const MOST_COMBINATIONS: usize = 10_000;
const TABULATION_WORK: Work = 500_000_000;
/// Two variables with more pairs of values get no rows of bits.
const MOST_PAIRS: usize = 1 << 22;
/// A relation is stated as clauses if it forbids, or allows, at most so many pairs for each value.
const PAIRS_PER_VALUE: usize = 3;
/// A result with up to so many values is filtered like any other column.
const SMALL_RESULT: usize = 4;
const MOST_MASK_BYTES: usize = 64 << 20;

/// A table of row, column and cell, with its least and greatest cell.
type MatrixTable = (Arc<Tuples>, Value, Value);

/// What was made of a source, beside that source, which so keeps its address.
type Kept<Source, Made> = (Arc<Source>, Made);

/// What constraints share. Its keys are addresses, and it keeps their owners alive so that none is used twice.
#[derive(Default)]
pub struct Store {
    /// By constraint, the column that it computes; and that of the constraint in hand, if its bounds are enough.
    pub results: FxHashMap<usize, usize>,
    pub result: Option<usize>,
    masks: FxHashMap<(usize, Option<usize>), Kept<Tuples, Arc<Masks>>>,
    matrices: FxHashMap<usize, Kept<[Vec<Expr>], Option<MatrixTable>>>,
    value_lits: FxHashMap<View, Arc<[(Value, Lit)]>>,
    tabulation_work: Work,
}

impl Store {
    pub fn of_matrix(&mut self, rows: &Arc<[Vec<Expr>]>) -> Option<MatrixTable> {
        let (_, table) = self.matrices.entry(rows.as_ptr() as usize).or_insert_with(|| {
            let table = super::element::matrix_as_table(rows).and_then(|tuples| {
                let (low, high) = (tuples.rows().map(|row| row[2]).min()?, tuples.rows().map(|row| row[2]).max()?);
                (-MAGNITUDE < low && high < MAGNITUDE).then(|| (Arc::new(tuples), low, high))
            });
            (rows.clone(), table)
        });
        table.clone()
    }
}

/// Whether bounds tell little about the expression.
fn is_irregular(expr: &Expr) -> bool {
    let Expr::Apply(op, operands) = expr else { return false };
    let is_own =
        matches!(op, Op::Dist | Op::Abs | Op::Div | Op::Mod | Op::Pow) || *op == Op::Mul && !is_linear(*op, operands);
    is_own || operands.iter().any(is_irregular)
}

impl Compiler {
    pub(super) fn value_lits(&mut self, view: View) -> Built<Arc<[(Value, Lit)]>> {
        if !self.tables.value_lits.contains_key(&view) {
            let lits = self.builder.encode(view)?.into();
            self.tables.value_lits.insert(view, lits);
        }
        Ok(self.tables.value_lits[&view].clone())
    }

    pub(super) fn combinations(&self, views: &[View]) -> usize {
        views.iter().fold(1, |product: usize, &view| product.saturating_mul(self.builder.size(view)))
    }

    /// Posts an irregular expression as a table if it is small, and says whether it did.
    pub(super) fn tabulate(&mut self, expr: &Expr) -> Built<bool> {
        let scope = if is_irregular(expr) { expr.scope() } else { Vec::new() };
        let views = self.list(&scope);
        let combinations = self.combinations(&views);
        let work = (combinations as Work).saturating_mul(8 * expr.size() as Work);
        let is_too_wide = views.iter().any(|&view| self.builder.size(view).pow(2) > 10 * MOST_COMBINATIONS);
        if !(1..=3).contains(&scope.len()) || combinations > MOST_COMBINATIONS || is_too_wide {
            return Ok(false);
        }
        if self.tables.tabulation_work + work > TABULATION_WORK {
            return Ok(false);
        }
        self.tables.tabulation_work += work;
        self.builder.trail.work += work;
        let mut interpreter = Interpreter::default();
        let mut holds =
            |row: &[Value]| interpreter.holds(expr, &|id| row[scope.iter().position(|&it| it == id).unwrap_or(0)]);
        if let [first, second] = views[..] {
            return self.pairs([first, second], &mut |first, second| holds(&[first, second])).map(|()| true);
        }
        let (domains, mut cells): (Vec<_>, _) =
            (views.iter().map(|&view| self.builder.values(view)).collect(), Vec::new());
        for mut number in 0..domains.iter().map(Vec::len).product() {
            let start = cells.len();
            for values in &domains {
                cells.push(values[number % values.len()]);
                number /= values.len();
            }
            if !holds(&cells[start..]) {
                cells.truncate(start);
            }
        }
        self.allowed(&views, &Arc::new(Tuples { arity: views.len(), cells })).map(|()| true)
    }

    pub(super) fn is_small_pair(&self, x: VarId, y: VarId, rule: &Rule) -> bool {
        self.combinations(&self.list(&[x, y]))
            <= if let Rule::Temporal(..) = rule { MOST_COMBINATIONS } else { MOST_PAIRS }
    }

    pub(super) fn pairs_of_rule(&mut self, x: VarId, y: VarId, rule: &Rule) -> Built {
        let (problem, domains) = (self.problem.clone(), [self.domain(x), self.domain(y)]);
        self.builder.trail.work += 20 * self.combinations(&self.list(&[x, y])) as Work;
        self.pairs([self.views[x], self.views[y]], &mut |first, second| {
            let genes = domains[0].gene(first).zip(domains[1].gene(second));
            genes.is_some_and(|genes| {
                problem.penalty(rule, |variable| if variable == x { genes.0 } else { genes.1 }) == 0
            })
        })
    }

    fn pairs(&mut self, views: [View; 2], allows: &mut dyn FnMut(Value, Value) -> bool) -> Built {
        let (firsts, seconds) = (self.value_lits(views[0])?, self.value_lits(views[1])?);
        let mut supports = BitMatrix::new(firsts.len(), seconds.len());
        for (row, first) in firsts.iter().enumerate() {
            seconds
                .iter()
                .enumerate()
                .for_each(|(column, second)| supports.set(row, column, allows(first.0, second.0)));
        }
        self.post_pairs(views, supports)
    }

    fn post_pairs(&mut self, views: [View; 2], supports: BitMatrix) -> Built {
        let values = [self.value_lits(views[0])?, self.value_lits(views[1])?];
        let (pairs, allowed) = (values[0].len() * values[1].len(), supports.count_ones() as usize);
        self.builder.trail.work += 200 + 2 * pairs as Work;
        let place = |value: Value| values[1].binary_search_by_key(&value, |entry| entry.0).ok();
        let shared: Vec<_> =
            values[0].iter().enumerate().filter_map(|(row, entry)| Some((row, place(entry.0)?))).collect();
        let is_distinct = views[0].variable() != views[1].variable();
        if self.guard == Lit::TRUE && is_distinct && shared.iter().all(|&(row, column)| !supports.get(row, column)) {
            let says_no_more = pairs - allowed == shared.len();
            self.cliques.add(views[0], views[1], says_no_more);
            if says_no_more {
                return Ok(());
            }
        }
        let lits = values.map(|values| values.iter().map(|entry| entry.1).collect::<Arc<[Lit]>>());
        let (few, guard) = (PAIRS_PER_VALUE * lits[0].len().max(lits[1].len()), self.guard);
        if allowed <= few {
            self.builder.check_clauses(lits[0].len() + lits[1].len())?;
            for (own, supports) in [supports.transposed(), supports].iter().rev().enumerate() {
                for (row, &lit) in lits[own].iter().enumerate() {
                    self.builder.clause(
                        bits::members(supports.row(row)).map(|column| lits[1 - own][column]).chain([!lit, !guard]),
                    );
                }
            }
        } else if pairs - allowed <= few && self.builder.check_clauses(16 * few).is_ok() {
            for (row, &lit) in lits[0].iter().enumerate() {
                let conflicts = (0..lits[1].len()).filter(|&column| !supports.get(row, column));
                conflicts.for_each(|column| self.builder.clause([!guard, !lit, !lits[1][column]]));
            }
        } else {
            self.builder.take(pairs / 4 + 20 * (lits[0].len() + lits[1].len()));
            self.builder.post(Box::new(BinaryTable::new(lits, supports)), Priority::Cheap, guard, both_sides(&views));
        }
        Ok(())
    }

    /// Posts a table on two small variables, and says whether it did.
    fn listed_pairs(&mut self, views: &[View], tuples: &Tuples, are_allowed: bool) -> Built<bool> {
        let &[first, second] = views else { return Ok(false) };
        if self.combinations(views) > MOST_PAIRS.min(MOST_COMBINATIONS + 200 * tuples.cells.len())
            || tuples.cells.contains(&ANY)
        {
            return Ok(false);
        }
        let (Ok(firsts), Ok(seconds)) = (self.value_lits(first), self.value_lits(second)) else { return Ok(false) };
        let mut supports = BitMatrix::new(firsts.len(), seconds.len());
        for row in (0..firsts.len()).filter(|_| !are_allowed) {
            supports.row_mut(row).iter_mut().zip(bits::full(seconds.len())).for_each(|(word, full)| *word = full);
        }
        let place = |values: &[(Value, Lit)], value| values.binary_search_by_key(&value, |entry| entry.0).ok();
        for (row, column) in tuples.rows().filter_map(|pair| place(&firsts, pair[0]).zip(place(&seconds, pair[1]))) {
            supports.set(row, column, are_allowed);
        }
        self.builder.trail.work += 20 * tuples.cells.len() as Work;
        self.post_pairs([first, second], supports).map(|()| true)
    }

    pub(super) fn forbidden(&mut self, views: &[View], tuples: &Tuples) -> Built {
        if self.listed_pairs(views, tuples, false)? {
            return Ok(());
        }
        self.builder.check_clauses(tuples.cells.len() / 2)?;
        for row in tuples.rows() {
            let cells = views.iter().zip(row).filter(|&(_, &cell)| cell != ANY);
            let lits: Vec<Lit> = cells.map(|(&view, &cell)| !self.builder.equals(view, cell)).collect();
            self.builder.clause(lits.into_iter().chain([!self.guard]));
        }
        Ok(())
    }

    pub(super) fn allowed(&mut self, views: &[View], tuples: &Arc<Tuples>) -> Built {
        let is_wide = |&column: &usize| {
            self.builder.size(views[column]) > SMALL_RESULT && !self.builder.is_encoded(views[column])
        };
        let result = self.tables.result.take().filter(is_wide);
        if result.is_none() && self.listed_pairs(views, tuples, true)? || self.listed_sum(views, tuples)? {
            return Ok(());
        }
        let key = (Arc::as_ptr(tuples) as usize, result);
        if !self.tables.masks.contains_key(&key) {
            let masks = Masks::new(tuples, result, MOST_MASK_BYTES).ok_or(TooLarge)?;
            self.builder.check_room(masks.bytes())?;
            self.builder.take(masks.bytes() + 16 * tuples.cells.len());
            self.tables.masks.insert(key, (tuples.clone(), Arc::new(masks)));
        }
        let (masks, result) = (self.tables.masks[&key].1.clone(), result.map(|column| (column, views[column])));
        let inputs = views.iter().enumerate().filter(|&(column, _)| result.is_none_or(|result| result.0 != column));
        let (mut columns, mut sides, mut slopes) = (Vec::new(), Vec::new(), Vec::new());
        for (index, ((_, &view), column)) in inputs.zip(&masks.columns).enumerate() {
            self.builder.check_room(24 * column.values.len() + tuples.cells.len() / 8)?;
            self.builder.take(24 * column.values.len() + tuples.cells.len() / 8 / views.len());
            if self.builder.size(view) <= 4 * column.values.len() {
                // Without room for the encoding, each value gets a literal of its own.
                self.builder.encode(view).ok();
            }
            let lits: Arc<[Lit]> = column.values.iter().map(|&value| self.builder.equals(view, value)).collect();
            let mut unlisted = Vec::new();
            if self.builder.is_encoded(view) || self.builder.size(view) <= 2 {
                let values = self.builder.encode(view)?.into_iter();
                unlisted
                    .extend(values.filter(|entry| column.values.binary_search(&entry.0).is_err()).map(|entry| entry.1));
            } else if !column.has_stars {
                self.builder.clause(lits.iter().copied().chain([!self.guard]));
            }
            if !column.has_stars {
                self.demand(unlisted.drain(..).map(|lit| !lit).collect(), self.guard);
            }
            sides.extend(falsifying(lits.iter().copied().filter(|&lit| !self.builder.trail.is_false(lit))));
            if result.is_some() {
                slopes.extend(lits.iter().enumerate().map(|(value, lit)| (lit.side, masks.mean_result(index, value))));
            }
            columns.push((lits, unlisted));
        }
        let result = result.map(|result| result.1);
        if let Some(result) = result {
            self.roles.derive(result, std::mem::take(&mut slopes));
        }
        sides.extend(both_sides(result.as_slice()));
        let table = Table::new(masks, columns, result, &mut self.builder.trail);
        self.builder.post(Box::new(table), Priority::Cheap, self.guard, sides);
        Ok(())
    }

    /// The rows of a table of costs that cost nothing.
    pub(super) fn free_of_cost(&mut self, views: &[View], table: &CostTable) -> Built {
        let costs: FxHashMap<&[Value], bool> =
            table.tuples.rows().zip(table.costs.iter().map(|&cost| cost == 0)).collect();
        let exceptions = table.tuples.rows().filter(|row| costs[row] != (table.default == 0));
        let tuples = Tuples { arity: views.len(), cells: exceptions.flatten().copied().collect() };
        if table.default == 0 { self.forbidden(views, &tuples) } else { self.allowed(views, &Arc::new(tuples)) }
    }
}
