//! toulbar2's `.wcsp`: a header, the sizes of the domains, and then cost functions, all as a stream of words.

mod counting;
mod graded;
mod header;
mod keywords;
mod knapsack;

use super::error::{At, Fault, ReadErrorKind, Result, fail};
use super::loader::Loader;
use super::scanner::{self, Scanner, looks_like_integer};
use crate::model::{Constraint, Cost, CostTable, Domain, Expr, Goal, Rule, Tuples, Value, VarId};
use header::Header;
use rustc_hash::FxHashSet;
use std::sync::Arc;

struct Wcsp<'a, 'b, 'c> {
    scanner: Scanner<'a>,
    loader: &'b mut Loader<'c>,
    /// This cost and any above it forbid.
    bound: Cost,
    /// The text from the function that is being read on, and that function's keyword.
    place: &'a str,
    keyword: &'a str,
    /// The tables that the file marks for use again.
    shared: Vec<Arc<CostTable>>,
    known: FxHashSet<Arc<CostTable>>,
}

#[inline]
fn skip_comments(scanner: &mut Scanner) {
    while matches!(scanner.peek(), Some(b'#' | b'%'))
        || scanner.peek() == Some(b'/') && scanner.rest().starts_with("//")
    {
        scanner.line();
    }
}

/// Whether the text starts with a header and a line of sizes.
pub(super) fn recognises(text: &str) -> bool {
    Header::read(text).is_some()
}

/// Whether the header has a name, or its first number is also that of the sizes on the next line.
pub(super) fn is_likely(text: &str) -> bool {
    Header::read(text).is_some_and(|header| header.is_borne_out() || header.is_named_line())
}

/// Whether the header has both, as no graph's would.
pub(super) fn has_clear_header(text: &str) -> bool {
    Header::read(text).is_some_and(|header| header.is_borne_out() && header.is_named_line())
}

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<()> {
    let Some(header) = Header::read(text) else { fail!(text, "expected a name and four numbers") };
    let Header { name, numbers: [variables, _, functions, bound], rest: scanner, .. } = header;
    if looks_like_integer(bound) && bound.parse::<Cost>().is_err() {
        return Err(Fault::new(ReadErrorKind::Limit, "the upper bound is past the limit of 2^64 − 1".into()).at(bound));
    }
    // No cost is below an upper bound of 0. A bound of 1 and a constant cost of 1 say the same.
    let (bound_place, stated_bound) = (bound, scanner::cost(bound)?);
    let bound = stated_bound.max(1);
    loader.builder.set_name(name);
    loader.builder.set_goal(Goal::Weighted { forbidden_cost: Some(bound) });
    let mut file =
        Wcsp { scanner, loader, bound, place: text, keyword: "", shared: Vec::new(), known: FxHashSet::default() };
    let stated = Scanner::new(variables).natural("the number of variables")?;
    let listed = header.variables_listed(stated);
    file.loader.check_count("variables", stated, listed)?;
    file.read_variables(listed).at(variables)?;

    let mut found = 0;
    while !file.next().is_done() {
        let place = { file.scanner }.word();
        file.place = file.scanner.rest();
        file.read_function().at(place)?;
        found += 1;
    }
    if stated_bound == 0 {
        file.loader
            .add(Constraint::from(Rule::Expression(Expr::Const(0))).with_label("upper bound of 0"), bound_place)?;
    }
    let stated = Scanner::new(functions).natural("the number of cost functions")?;
    // Any column of numbers under a name would pass for such a file.
    if found == 0 && stated > 0 && !header.is_one_line {
        fail!(functions, "the header announces cost functions, but none follows");
    }
    file.loader.check_count("cost functions", stated, found)?;
    Ok(())
}

impl<'a> Wcsp<'a, '_, '_> {
    fn next(&mut self) -> &mut Scanner<'a> {
        skip_comments(&mut self.scanner);
        &mut self.scanner
    }

    /// Whether a line has ended between the start of the function and the next word.
    fn starts_later_line(&mut self) -> bool {
        self.place[..self.place.len() - self.scanner.rest().len()].contains('\n')
    }

    fn cost(&mut self) -> Result<Cost> {
        if self.next().is_done() {
            return Err(self.scanner.unexpected("a cost"));
        }
        Ok(scanner::cost(self.scanner.until(b"#%/"))?.min(self.bound))
    }

    fn read_variables(&mut self, count: u64) -> Result<()> {
        self.loader.check_variables(count)?;
        for variable in 0..count {
            let place = { *self.next() }.word();
            // A negative size only tells toulbar2 to keep the domain as an interval.
            let domain = Domain::range(0, self.scanner.integer()?.abs() - 1).at(place)?;
            self.loader.add_variable(format!("x{variable}"), domain)?;
        }
        Ok(())
    }

    fn read_function(&mut self) -> Result<()> {
        // A negative arity marks a table for use again.
        let arity = self.next().integer()?;
        let mut scope = Vec::new();
        for _ in 0..arity.abs() {
            self.loader.draft(1, 1)?;
            scope.push(self.read_variable()?);
        }
        let mut ahead = *self.next();
        if ahead.word() == "-1" && !looks_like_integer({ ahead }.word()) {
            self.scanner = ahead;
            return self.read_keyword(&scope);
        }
        let default = self.cost()?;
        let place = { *self.next() }.word();
        let table = match self.scanner.integer()? {
            rows @ 0..=1 if scope.is_empty() => {
                let cost = if rows == 0 { default } else { self.cost()? };
                self.keyword = "constant cost";
                return self.add_rule(Rule::Expression(Expr::Const(0)), cost);
            }
            _ if scope.is_empty() => fail!(place, "a cost function without variables has at most one tuple"),
            rows @ 0.. => {
                let table = self.read_table(&scope, rows as u64, default)?;
                // A table that is marked where it is used again gets no second number.
                self.shared.extend((arity < 0).then(|| table.clone()));
                table
            }
            negated => match usize::try_from(-negated - 1).ok().and_then(|index| self.shared.get(index)) {
                Some(table) => table.clone(),
                None => fail!(place, "there is no shared table {}: {} come before it", -negated, self.shared.len()),
            },
        };
        self.loader.add(Rule::Costs(scope, table).into(), Scanner::new(self.place).word())
    }

    fn read_variable(&mut self) -> Result<VarId> {
        Ok(self.position("variable", self.loader.builder.variables().len())? as VarId)
    }

    /// A number below `count`.
    fn position(&mut self, what: &str, count: usize) -> Result<Value> {
        let mut before = *self.next();
        match self.scanner.try_integer() {
            Some(number) if (0..count as Value).contains(&number) => Ok(number),
            _ => Err(before.unexpected(&format!("a {what} from 0 to {}", count as Value - 1))),
        }
    }

    fn read_table(&mut self, scope: &[VarId], rows: u64, default: Cost) -> Result<Arc<CostTable>> {
        let sizes: Vec<_> = scope.iter().map(|&variable| self.loader.domain(variable).size()).collect();
        // The count is not trusted further than the rest of the file could bear it out.
        let room = rows.min((self.scanner.rest().len() / (2 * sizes.len() + 2) + 1) as u64);
        self.loader.check_room(room, 8 * sizes.len() as u64 + 8)?;
        let (mut cells, mut costs) =
            (Vec::with_capacity(room as usize * sizes.len()), Vec::with_capacity(room as usize));
        for _ in 0..rows {
            for &size in &sizes {
                cells.push(self.position("value", size)?);
            }
            costs.push(self.cost()?);
        }
        let table = CostTable { tuples: Tuples { arity: scope.len(), cells }, costs, default };
        if let Some(known) = self.known.get(&table) {
            return Ok(known.clone());
        }
        self.loader.take_room(rows * (sizes.len() as u64 + 1) + 16, 8)?;
        let table = Arc::new(table);
        self.known.insert(table.clone());
        Ok(table)
    }
}
