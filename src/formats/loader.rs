//! What every reader builds with: the problem so far, the memory that it takes, line numbers and progress.

use super::Data;
use super::error::{At, Fault, Result};
use crate::model::{
    BitMatrix, Constraint, Domain, Expr, ModelError, ProblemBuilder, Rule, Table, Tuples, Value, VarId, limits,
};
use rustc_hash::FxHashSet;
use std::cell::Cell;
use std::sync::Arc;

/// Memory is counted as a 64-bit machine takes it, so that the same files load everywhere.
const TERM_BYTES: u64 = 40;
const RULE_BYTES: u64 = 64;
const CONSTRAINT_BYTES: u64 = 48;
const VARIABLE_BYTES: u64 = 180;

/// Progress is reported after about this many bytes of text.
const PROGRESS_STEP: usize = 1 << 18;

pub(crate) struct Loader<'a> {
    pub builder: ProblemBuilder,
    /// Whether a file with less content than it states is taken as it is.
    pub is_as_is: bool,
    /// The tables that the text may read, and those that it has.
    pub data: Data<'a>,
    pub tables_read: Vec<String>,
    /// End to end, for the hash of the input.
    pub table_texts: Vec<u8>,
    text: &'a str,
    /// The last offset whose line was asked for, and that line. Readers mostly move forward, so counting is linear.
    counted: (usize, u32),
    reported: usize,
    progress: Option<&'a mut dyn FnMut(f64)>,
    bytes_taken: u64,
    /// Terms made for the constraint that is being read.
    drafted: Cell<u64>,
    tables: FxHashSet<Arc<Tuples>>,
    matrices: FxHashSet<Arc<BitMatrix>>,
    constants: FxHashSet<Arc<Table>>,
}

impl<'a> Loader<'a> {
    pub fn new(text: &'a str, progress: Option<&'a mut dyn FnMut(f64)>) -> Self {
        let (builder, drafted, tables, matrices, constants) = Default::default();
        Self {
            builder,
            is_as_is: false,
            data: Data::None,
            tables_read: Vec::new(),
            table_texts: Vec::new(),
            text,
            counted: (0, 1),
            reported: 0,
            progress,
            bytes_taken: 0,
            drafted,
            tables,
            matrices,
            constants,
        }
    }

    /// Refuses unless `count` things of `bytes_each` would still fit. Call it before making them.
    pub fn check_room(&self, count: u64, bytes_each: u64) -> Result<()> {
        if count.saturating_mul(bytes_each) > limits::LOADED_BYTES - self.bytes_taken {
            return Err(Fault::too_large("the memory that this problem takes when loaded", limits::LOADED_BYTES));
        }
        Ok(())
    }

    /// Counts memory that stays taken.
    pub fn take_room(&mut self, count: u64, bytes_each: u64) -> Result<()> {
        self.check_room(count, bytes_each)?;
        self.bytes_taken += count * bytes_each;
        Ok(())
    }

    /// Counts operators, variables and constants that stay, but that [`add`](Self::add) does not see.
    pub fn take_terms(&mut self, count: u64) -> Result<()> {
        self.take_room(count, TERM_BYTES)
    }

    /// Counts `count` times `each` terms toward the constraint that is being read. Call it before making them.
    pub fn draft(&self, count: usize, each: u64) -> Result<()> {
        self.drafted.set(self.drafted.get().saturating_add((count as u64).saturating_mul(each)));
        self.check_room(self.drafted.get(), TERM_BYTES)
    }

    /// Refuses at once what [`draft`](Self::draft) would refuse only after many small steps.
    pub fn expect_terms(&self, count: u64, each: u64) -> Result<()> {
        self.check_room(count.saturating_mul(each), TERM_BYTES)
    }

    /// A copy of `expr`, counted by [`draft`](Self::draft).
    pub fn copy(&self, expr: &Expr) -> Result<Expr> {
        self.draft(1, term_count(expr))?;
        Ok(expr.clone())
    }

    /// Counts the list of an element constraint, which [`add`](Self::add) leaves out because it may be shared.
    pub fn keep_terms(&mut self, terms: &[Expr]) -> Result<()> {
        self.take_room(1 + terms.iter().map(term_count).sum::<u64>(), TERM_BYTES)
    }

    /// Refuses a number of further variables before any of them is made.
    pub fn check_variables(&self, count: u64) -> Result<()> {
        let total = count.saturating_add(self.builder.variables().len() as u64);
        Ok(ModelError::check_limit("variables", total, limits::VARIABLES as u64)?)
    }

    pub fn add_variable(&mut self, name: String, domain: Domain) -> Result<VarId> {
        self.take_room(1, VARIABLE_BYTES + 2 * name.len() as u64)?;
        Ok(self.builder.add_variable(name, domain)?)
    }

    pub fn domain(&self, variable: VarId) -> &Domain {
        &self.builder.variables()[variable].domain
    }

    /// The set of values that the ranges cover, both ends included.
    pub fn domain_of_ranges(&mut self, mut ranges: Vec<(Value, Value)>) -> Result<Domain> {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        if let [(first, last)] = ranges[..] {
            return Ok(Domain::range(first, last)?);
        }
        let size = ranges.iter().map(|(first, last)| first.abs_diff(*last) + 1).sum();
        ModelError::check_limit("values in a domain", size, limits::LISTED_VALUES as u64)?;
        self.take_room(size, 8)?;
        let mut values = Vec::with_capacity(size as usize);
        ranges.into_iter().for_each(|(first, last)| values.extend(first..=last));
        Ok(Domain::integers(values)?)
    }

    /// Adds the constraint that the file states at `place`.
    pub fn add(&mut self, mut constraint: Constraint, place: &str) -> Result<()> {
        let label_bytes = constraint.label.as_ref().map_or(0, |label| label.len() as u64 + 16);
        self.take_room(1, CONSTRAINT_BYTES + label_bytes + rule_bytes(&constraint.rule)).at(place)?;
        self.drafted.set(0);
        constraint.line = self.reach(place);
        self.builder.add_constraint(constraint).at(place)
    }

    /// Notes that reading has come to `place`, and gives its line if it is a slice of the text.
    pub fn reach(&mut self, place: &str) -> Option<u32> {
        let offset = place.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        let (previous, line) = self.counted;
        let between = self.text.as_bytes().get(previous.min(offset)..previous.max(offset))?;
        let line_ends = memchr::memchr_iter(b'\n', between).count() as u32;
        self.counted = (offset, if offset < previous { line - line_ends } else { line + line_ends });
        if offset >= self.reported + PROGRESS_STEP
            && let Some(progress) = &mut self.progress
        {
            self.reported = offset;
            progress(offset as f64 / self.text.len() as f64);
        }
        (offset < self.text.len()).then_some(self.counted.1)
    }

    /// A table, shared with any equal one before it.
    pub fn table(&mut self, arity: usize, mut cells: Vec<Value>) -> Result<Arc<Tuples>> {
        cells.shrink_to_fit();
        let tuples = Tuples { arity, cells };
        if let Some(known) = self.tables.get(&tuples) {
            return Ok(known.clone());
        }
        self.take_room(tuples.cells.len() as u64 + 10, 8)?;
        let tuples = Arc::new(tuples);
        self.tables.insert(tuples.clone());
        Ok(tuples)
    }

    /// A table for lookups, shared with any equal one before it.
    pub fn constants(&mut self, values: Vec<Value>) -> Result<Arc<Table>> {
        let table = Table::new(values);
        if let Some(known) = self.constants.get(&table) {
            return Ok(known.clone());
        }
        self.take_room(table.values().len() as u64 + 10, 8)?;
        let table = Arc::new(table);
        self.constants.insert(table.clone());
        Ok(table)
    }

    /// An empty matrix for the pairs of two variables, if there is room for it.
    pub fn new_matrix(&self, x: VarId, y: VarId) -> Result<BitMatrix> {
        let (rows, columns) = (self.domain(x).size(), self.domain(y).size());
        self.check_room(1, matrix_bytes(rows as u64, columns as u64))?;
        Ok(BitMatrix::new(rows, columns))
    }

    /// A matrix, shared with any equal one before it.
    pub fn matrix(&mut self, matrix: BitMatrix) -> Result<Arc<BitMatrix>> {
        if let Some(known) = self.matrices.get(&matrix) {
            return Ok(known.clone());
        }
        self.take_room(1, matrix_bytes(matrix.rows() as u64, matrix.columns() as u64))?;
        let matrix = Arc::new(matrix);
        self.matrices.insert(matrix.clone());
        Ok(matrix)
    }

    /// Refuses a file that holds less than its header states, and tells the user of one that holds more.
    pub fn check_count(&mut self, what: &str, stated: u64, found: u64) -> Result<()> {
        let difference = format!("header gives the number of {what} as {stated}, but the file has {found}");
        if found < stated && !self.is_as_is {
            let end = self.text.trim_ascii_end().len();
            return Err(Fault::cut_short(format_args!("the {difference}")).at(&self.text[end..end]));
        }
        if found != stated {
            self.builder.add_notice(format!("The {difference}."));
        }
        Ok(())
    }
}

pub(crate) fn matrix_bytes(rows: u64, columns: u64) -> u64 {
    rows * columns.div_ceil(64) * 8 + 80
}

/// Leaves out tables, automata and the lists of elements, which are shared and counted when they are made.
fn rule_bytes(rule: &Rule) -> u64 {
    let mut terms = 0;
    match rule {
        Rule::Element(it) => {
            terms = [Some(&it.index), it.condition.operand()].into_iter().flatten().map(term_count).sum()
        }
        Rule::ElementMatrix(it) => {
            terms = [&it.row, &it.column].into_iter().chain(it.condition.operand()).map(term_count).sum()
        }
        _ => rule.for_each_term(&mut |term| terms += term_count(term)),
    }
    let others = match rule {
        Rule::Allowed(list, _) | Rule::Forbidden(list, _) | Rule::Costs(list, _) | Rule::Regular(list, _) => {
            list.len() as u64 * 8 + 16
        }
        Rule::AllDifferent { except, .. } => except.len() as u64 * 8,
        _ => rule.parts().iter().map(rule_bytes).sum(),
    };
    RULE_BYTES + terms * TERM_BYTES + others
}

/// The number of operators, variables and constants in an expression.
pub(crate) fn term_count(expr: &Expr) -> u64 {
    expr.size() as u64
}
