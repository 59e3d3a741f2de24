//! An adjacency matrix: a square of entries, perhaps under its size, perhaps with labels above, beside, or both.

use super::Graph;
use super::candidate::{Candidate, Fit};
use super::draft::Draft;
use crate::formats::Format;
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::scanner::is_one_of;
use crate::formats::table::{BLANK, Row, Stated, Table, Word, WordId};
use rustc_hash::{FxHashMap, FxHashSet};

/// Weights in this share of the places off the diagonal are a table of distances or costs. A few may be 0 by chance.
const COMPLETE_SHARE: f64 = 0.9;

/// What an entry says.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    NoEdge,
    Edge,
    Weight,
}

fn entry(word: &Word) -> Option<Entry> {
    match word.number {
        Some(0) => Some(Entry::NoEdge),
        Some(1) => Some(Entry::Edge),
        _ if word.is_numeral => Some(Entry::Weight),
        _ if is_one_of(&word.text, &["", "-", ".", "false", "no", "inf", "na", "nan", "∞"]) => Some(Entry::NoEdge),
        _ => is_one_of(&word.text, &["x", "true", "yes"]).then_some(Entry::Edge),
    }
}

struct Matrix<'t, 'a> {
    rows: &'t [Row<'a>],
    /// The labels above the columns.
    above: Option<&'t [WordId]>,
    has_row_labels: bool,
}

/// Whether nearly a square of entries has names beside it. With a slip in it, it must not pass for a list.
pub(super) fn has_labelled_shape(table: &Table) -> bool {
    let Some((_, rows @ [first, _, _, ..])) = table.rows.split_first() else { return false };
    let width = table.cells(first).len();
    let is_matrix_row = |row: &&Row| {
        let mut words = table.words(row);
        words.next().is_some_and(|label| entry(label).is_none())
            && words.clone().filter(|word| entry(word).is_some()).count() >= (width - 2).max(3)
            && words.any(|word| word.number == Some(0))
    };
    table.layout.mark.is_none()
        && width > 3
        && width.abs_diff(rows.len() + 1) <= 1
        && rows.iter().filter(is_matrix_row).count() + 1 >= rows.len()
}

pub(super) fn read<'a>(table: &Table<'a>) -> Result<Candidate<'a>> {
    let mut rows = &table.rows[..];
    let is_size = |sizes: &Vec<u64>| {
        sizes.len() < rows.len() - 1 && (1..=2).contains(&(rows.len() as u64).saturating_sub(sizes[0]))
    };
    let size = rows.first().and_then(|row| table.sizes(row)).filter(|sizes| sizes.len() < 3 && is_size(sizes));
    if size.is_some() {
        rows = &rows[1..];
    }
    let Some((first, rest)) = rows.split_first() else { return Err(Fault::syntax("the file has no rows")) };
    let is_digits =
        |row: &Row| row.text.len() == rows.len() && row.text.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    if rows.len() > 1 && rows.iter().all(is_digits) {
        return read_digits(table, rows);
    }
    let top = table.cells(first);
    let width = rest.iter().map(|row| table.cells(row).len()).max().unwrap_or(0);
    let are_labels = |labels: &[WordId]| {
        labels.len() == rest.len() && FxHashSet::from_iter(labels).len() == labels.len() && !labels.contains(&BLANK)
    };
    let labels_rows = |labels: &[WordId]| {
        let labels = FxHashSet::from_iter(labels);
        rest.iter().all(|row| labels.contains(&table.cells(row)[0]))
    };
    let is_unlabelled = table.words(first).all(|word| entry(word).is_some()) && top[0] != BLANK;
    let matrix = match () {
        () if are_labels(&top[1..]) && (labels_rows(&top[1..]) || has_labelled_shape(table)) && !is_unlabelled => {
            Matrix { rows: rest, above: Some(&top[1..]), has_row_labels: true }
        }
        () if are_labels(top) => Matrix {
            rows: rest,
            above: Some(top),
            has_row_labels: width > top.len() || labels_rows(top) && !is_unlabelled,
        },
        () => Matrix { rows, above: None, has_row_labels: top.len() == rows.len() + 1 },
    };
    matrix.read(table)
}

/// Rows such as `0110`.
fn read_digits<'a>(table: &Table<'a>, rows: &[Row<'a>]) -> Result<Candidate<'a>> {
    let mut graph = Draft::new(table).finish(Stated::default())?;
    graph.add_vertex(rows.len() as u64)?;
    for (from, row) in (1..).zip(rows) {
        for (to, _) in (1..).zip(row.text.bytes()).filter(|(_, digit)| *digit == b'1') {
            graph.add_edge(from, to, row.text)?;
        }
    }
    Ok(Candidate { format: Format::AdjacencyMatrix, graph, fit: Fit::Certain })
}

impl<'t, 'a> Matrix<'t, 'a> {
    fn entries(&self, table: &'t Table, row: &Row) -> &'t [WordId] {
        &table.cells(row)[usize::from(self.has_row_labels)..]
    }

    fn read(&self, table: &'t Table<'a>) -> Result<Candidate<'a>> {
        let size = self.rows.len();
        if size < 2 {
            return Err(Fault::syntax("a matrix needs two rows or more"));
        }
        // A spreadsheet leaves out the empty cells that end a row.
        let may_be_short = self.above.is_some() && self.has_row_labels && table.layout.separator.is_some();
        let (mut arcs, mut has_weights, mut has_negatives) = (Vec::new(), false, false);
        for (from, row) in self.rows.iter().enumerate() {
            let entries = self.entries(table, row);
            if entries.len() > size || entries.len() < size && !may_be_short {
                fail!(row.text, "this row has {} entries, but a matrix of {size} rows needs {size}", entries.len());
            }
            for (to, word) in entries.iter().map(|&id| table.word(id)).enumerate() {
                let Some(entry) = entry(word) else {
                    fail!(row.text, "expected a number, but found `{}`", excerpt(&word.text))
                };
                has_weights |= entry == Entry::Weight;
                has_negatives |= entry == Entry::Weight && word.text.starts_with('-');
                if entry != Entry::NoEdge {
                    arcs.push((from as u32, to as u32));
                }
            }
        }
        let mut graph = self.graph(table, &arcs)?;
        if has_weights {
            graph.leave_out("the edges' weights");
        }
        if has_negatives {
            graph.note("Negative entries were read as edges. For no edge, write 0.");
        }
        let is_symmetric = graph.listed - graph.self_loops == 2 * graph.edges.len() as u64;
        if !is_symmetric {
            graph.note("The matrix is not symmetric; an entry in either direction makes an edge.");
        }
        let has_names = !graph.names.is_empty();
        let is_mirrored = |&(from, to): &(u32, u32)| {
            let at = |row: u32, column: u32| self.entries(table, &self.rows[row as usize]).get(column as usize);
            at(from, to) == at(to, from)
        };
        let is_complete = (graph.listed - graph.self_loops) as f64 >= COMPLETE_SHARE * (size * size - size) as f64;
        let may_be_edges = size <= 2 || size == 3 && graph.self_loops > 0 && self.above.is_none();
        let fault = |reason: &str| Fault::syntax(reason).at(self.rows[0].text);
        let fit = match () {
            // Names and no entry at all are an adjacency list.
            () if self.rows.iter().all(|row| self.entries(table, row).is_empty()) => Fit::Unlikely,
            () if has_weights && is_complete && !may_be_edges => {
                Fit::Refuted(fault("it is a complete matrix of numbers"))
            }
            () if self.above.is_some() && self.has_row_labels && (has_names || !has_weights) => Fit::Certain,
            // As small a table is more often an edge list.
            () if size <= 2 && (self.above.is_none() || !has_names) => Fit::Unlikely,
            () if !has_weights && (is_symmetric || graph.self_loops == 0) => Fit::Certain,
            () if graph.self_loops == 0 && arcs.iter().all(is_mirrored) => Fit::Certain,
            () if graph.self_loops == 0 || !has_weights => Fit::Doubtful(fault("the matrix is not symmetric")),
            () => Fit::Unlikely,
        };
        Ok(Candidate { format: Format::AdjacencyMatrix, graph, fit })
    }

    fn graph(&self, table: &'t Table<'a>, arcs: &[(u32, u32)]) -> Result<Graph<'a>> {
        let mut draft = Draft::new(table);
        let beside: Vec<WordId> =
            self.rows.iter().filter(|_| self.has_row_labels).map(|row| table.cells(row)[0]).collect();
        let place = |from: u32| self.rows[from as usize].text;
        let Some(columns) = self.above.or(self.has_row_labels.then_some(&beside)) else {
            let mut graph = draft.finish(Stated::default())?;
            graph.add_vertex(self.rows.len() as u64)?;
            arcs.iter()
                .try_for_each(|&(from, to)| graph.add_edge(u64::from(from) + 1, u64::from(to) + 1, place(from)))?;
            return Ok(graph);
        };
        let rows = if self.has_row_labels { &beside } else { columns };
        let mut is_taken: FxHashMap<WordId, bool> = columns.iter().map(|&label| (label, false)).collect();
        for (&label, row) in rows.iter().zip(self.rows) {
            if is_taken.insert(label, true) != Some(false) {
                fail!(
                    row.text,
                    "each row needs the label of another column, but this one has `{}`",
                    excerpt(&table.word(label).text)
                );
            }
            draft.add_vertex(label, row.text)?;
        }
        arcs.iter()
            .try_for_each(|&(from, to)| draft.add_edge(rows[from as usize], columns[to as usize], place(from)))?;
        draft.finish(Stated::default())
    }
}
