//! Tables of data with a header, as spreadsheets save them.

mod cells;
mod layout;
mod source;

pub(super) use cells::Cell;
pub use source::Data;
pub(super) use source::path_in_folder;

use super::decode::{composed, decode};
use super::error::{Fault, Result, excerpt};
use crate::model::{ModelError, limits};
use std::borrow::Cow;

/// How the files of Excel and OpenDocument begin, which are no text.
const WORKBOOK_MARKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];
/// A longer list of columns ends in an ellipsis.
const LISTED_COLUMNS: usize = 30;

pub(super) struct Spreadsheet {
    /// As the text names it.
    pub file: String,
    pub columns: Vec<Column>,
    /// By row: its line in the file, which is its number in a spreadsheet.
    pub lines: Vec<u32>,
    /// The lines below the header that hold no data, such as totals.
    pub left_out: Vec<u32>,
    separator: u8,
}

pub(super) struct Column {
    pub name: String,
    pub cells: Vec<Box<str>>,
}

impl Spreadsheet {
    /// `is_wanted` tells the names of columns that the text asks for, which mark the header among titles.
    pub fn read(file: &str, text: &str, is_wanted: &dyn Fn(&str) -> bool) -> Result<Self> {
        layout::read(file, text, is_wanted)
    }

    /// The column of this name. Failing that, letter case does not count, and then neither do spaces and signs.
    pub fn find_column(&self, name: &str) -> Result<Option<usize>> {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|each| each.is_alphanumeric()).flat_map(char::to_lowercase)
        }
        let tests: [&dyn Fn(&str) -> bool; 3] =
            [&|own| own == name, &|own| own.eq_ignore_ascii_case(name), &|own| letters(own).eq(letters(name))];
        for fits in tests {
            let mut found = (0..self.columns.len()).filter(|&column| fits(&self.columns[column].name));
            match (found.next(), found.next()) {
                (None, _) => {}
                (only, None) => return Ok(only),
                _ => return Err(Fault::syntax(format!("{} has two columns named {}", self.file, excerpt(name)))),
            }
        }
        Ok(None)
    }

    pub fn no_such_column(&self, name: &str) -> Fault {
        let mut names = Vec::from_iter(self.columns.iter().take(LISTED_COLUMNS).map(|it| quoted(&it.name)));
        names.extend((self.columns.len() > LISTED_COLUMNS).then(|| "…".into()));
        Fault::syntax(format!("{} has no column {}; its columns are {}", self.file, excerpt(name), names.join(", ")))
    }

    /// Where a cell is, and what it holds.
    pub fn describe(&self, row: usize, column: usize) -> String {
        let Column { name, cells } = &self.columns[column];
        let content = if cells[row].is_empty() { "is empty".into() } else { format!("has {}", quoted(&cells[row])) };
        format!("{}, row {}, column {} {content}", self.file, self.lines[row], quoted(name))
    }
}

pub(super) fn text_of<'a>(file: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    if bytes.len() as u64 > limits::TABLE_BYTES {
        return Err(Fault::too_large(&format!("the size of {file}"), limits::TABLE_BYTES));
    }
    if WORKBOOK_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(Fault::syntax(format!("{file} is a workbook; save its sheet as CSV")));
    }
    Ok(decode(bytes).map_err(|fault| fault.noting(&format!(", in {file}")))?.content)
}

fn check_size(file: &str, rows: usize, cells: u64) -> Result<()> {
    ModelError::check_limit("rows", rows as u64, limits::TABLE_ROWS as u64)
        .and(ModelError::check_limit("cells", cells, limits::TABLE_CELLS))
        .map_err(|error| Fault::from(error).noting(&format!(", in {file}")))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

/// A name in the one spelling by which it is compared: composed accents, and single spaces between its words.
pub(super) fn tidy_name(name: &str) -> String {
    let words = name.split(|each: char| each.is_whitespace() || each.is_control()).filter(|word| !word.is_empty());
    let name = Vec::from_iter(words).join(" ");
    if name.is_ascii() { name } else { composed(&name) }
}
