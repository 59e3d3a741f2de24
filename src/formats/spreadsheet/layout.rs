//! Finding the separator, the header and the rows of data among titles, empty rows and totals.

use super::{Column, Spreadsheet, check_size, tidy_name};
use crate::formats::error::{Fault, Result};
use crate::formats::numeral::is_numeral;

/// Of two that fit equally well, the later is taken: a comma may also be part of a number or a name.
const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];
/// The separator and the header are told from this many rows.
const SAMPLED_ROWS: usize = 50;
/// The rows that look like a header, of which the text's own words choose one.
const HEADER_ROWS: usize = 3;
const TOTALS: [&str; 5] = ["total", "totals", "grand total", "sum", "summe"];

/// A row that is not empty.
struct Row {
    line: u32,
    follows_gap: bool,
    cells: Vec<Box<str>>,
}

impl Row {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeral(cell))
    }

    fn is_comment(&self) -> bool {
        self.cells[0].starts_with("# ") || self.cells[0].starts_with("```")
    }
}

pub(super) fn read(file: &str, text: &str, is_wanted: &dyn Fn(&str) -> bool) -> Result<Spreadsheet> {
    let count = |byte: u8| memchr::memchr_iter(byte, text.trim_end().as_bytes()).count();
    let separator = separator(text);
    check_size(file, count(b'\n'), (count(b'\n') + count(separator)) as u64)?;
    let mut rows = Vec::from_iter(rows(text, separator));
    if let Some(line) = unclosed_quote(text, separator).map(|start| 1 + text[..start].matches('\n').count()) {
        return Err(Fault::syntax(format!("{file}, row {line} has a quotation mark that is not closed")));
    }
    let header = header(&rows, is_wanted).ok_or_else(|| Fault::syntax(format!("{file} is empty")))?;
    let Some(header) = rows.drain(..=header).next_back() else { unreachable!("the header is among the rows") };
    rows.retain(|row| row.cells != header.cells);
    let left_out = leave_out_notes(&header, &mut rows);
    check_size(file, rows.len(), rows.len() as u64 * header.cells.len() as u64)?;

    let mut columns =
        Vec::from_iter(header.cells.iter().map(|name| Column { name: (**name).into(), cells: Vec::new() }));
    let lines = rows.iter().map(|row| row.line).collect();
    for Row { line, mut cells, .. } in rows {
        if let Some(extra) = cells.iter().rposition(|cell| !cell.is_empty()).filter(|&last| last >= columns.len()) {
            let (column, separator) = (extra + 1, char::from(separator).escape_default());
            return Err(Fault::syntax(format!(
                "{file}, row {line} has a cell in column {column}, which has no heading; a cell that holds `{separator}` needs quotes"
            )));
        }
        cells.resize(columns.len(), Box::default());
        columns.iter_mut().zip(cells).for_each(|(column, cell)| column.cells.push(cell));
    }
    // Only the column of the rows' names may go without a heading.
    let mut is_first = true;
    columns.retain(|column| {
        let is_kept = !column.name.is_empty() || is_first && column.cells.iter().any(|cell| !cell.is_empty());
        is_first &= !is_kept;
        is_kept
    });
    Ok(Spreadsheet { file: file.into(), columns, lines, left_out, separator })
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut record, mut end, mut line) = (csv::ByteRecord::new(), 0, 1);
    std::iter::from_fn(move || {
        let mut follows_gap = false;
        while reader.read_byte_record(&mut record).ok()? {
            let written = &text[std::mem::replace(&mut end, reader.position().byte() as usize)..end];
            let empty_lines = written.len() - written.trim_start_matches('\n').len();
            let first_line = line + empty_lines as u32;
            line += memchr::memchr_iter(b'\n', written.as_bytes()).count() as u32;
            let cells = record.iter().map(|cell| content(&String::from_utf8_lossy(cell))).collect();
            let row = Row { line: first_line, follows_gap: follows_gap || empty_lines > 0, cells };
            if row.filled() > 0 && !row.cells[0].starts_with("sep=") {
                return Some(row);
            }
            follows_gap = true;
        }
        None
    })
}

/// Without the quotes that a space after the separator leaves, or the apostrophe that keeps a text from being a formula.
fn content(cell: &str) -> Box<str> {
    let unquoted = cell.strip_prefix(" \"").and_then(|rest| rest.trim_end().strip_suffix('"')).unwrap_or(cell);
    tidy_name(unquoted.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(unquoted))
        .into()
}

/// Where the last row starts, if it ends within quotes. Such a row has swallowed all that follow it.
fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let (mut opening, mut quotes) = (None, memchr::memchr_iter(b'"', text.as_bytes()).peekable());
    while let Some(at) = quotes.next() {
        if opening.is_none() {
            opening = (at == 0 || [separator, b'\n'].contains(&text.as_bytes()[at - 1])).then_some(at);
        } else if quotes.next_if_eq(&(at + 1)).is_none() {
            opening = None;
        }
    }
    opening
}

/// The one that splits the most rows, and then the most into equally many cells.
fn separator(text: &str) -> u8 {
    /// Enough for the header and a few rows of the widest table.
    const SAMPLED_BYTES: usize = 1 << 18;
    let sample = &text[..text.floor_char_boundary(SAMPLED_BYTES)];
    let fit = |&separator: &u8| {
        let widths = Vec::from_iter(rows(sample, separator).take(SAMPLED_ROWS).map(|row| row.cells.len()));
        let split = || widths.iter().filter(|&&width| width > 1);
        let alike = split().map(|width| split().filter(|&other| other == width).count()).max();
        (2 * split().count() >= widths.len() || split().count() > 1).then_some((split().count(), alike))
    };
    SEPARATORS.into_iter().max_by_key(fit).unwrap_or(b',')
}

/// The first row that is as full as most are. A title has fewer cells.
fn header(rows: &[Row], is_wanted: &dyn Fn(&str) -> bool) -> Option<usize> {
    let sample = &rows[..rows.len().min(SAMPLED_ROWS)];
    let is_usual = |count: &usize| 2 * sample.iter().filter(|row| row.filled() >= *count).count() >= sample.len();
    let widest = sample.iter().map(Row::filled).max()?;
    let has_columns = sample.iter().filter(|row| row.filled() > 1).count() > 1 || sample.last()?.filled() > 1;
    let usual = sample.iter().map(Row::filled).filter(is_usual).max()?.max(if has_columns { 2 } else { 1 });
    // The corner of a matrix is often empty.
    let is_full =
        |row: &Row| row.filled() >= usual || row.filled() > 1 && row.filled() + 1 == widest && row.cells[0].is_empty();
    let first = sample.iter().position(|row| is_full(row) && !row.is_comment()).unwrap_or(0);
    let wanted = |&row: &usize| rows[row].cells.iter().filter(|cell| is_wanted(cell)).count();
    (first..rows.len().min(first + HEADER_ROWS)).rev().max_by_key(wanted)
}

/// Removes a row of units below the header, and totals and notes at the end. Gives their lines.
fn leave_out_notes(header: &Row, rows: &mut Vec<Row>) -> Vec<u32> {
    let mut lines = Vec::new();
    if let [units, next, ..] = &rows[..]
        && units.cells[0].is_empty()
        && !units.has_number()
        && !next.cells[0].is_empty()
        && next.has_number()
    {
        lines.push(rows.remove(0).line);
    }
    let mut end = rows.len();
    if header.filled() > 1 {
        let lone = rows.iter().rposition(|row| row.filled() > 1).map_or(end, |last| last + 1);
        end = (lone..end).find(|&row| rows[row].follows_gap || rows[row].is_comment()).unwrap_or(end);
    }
    let is_total = |row: &Row| TOTALS.contains(&row.cells[0].to_lowercase().trim_end_matches(':'));
    end -= usize::from(end > 1 && is_total(&rows[end - 1]));
    lines.extend(rows.drain(end..).map(|row| row.line));
    lines
}
