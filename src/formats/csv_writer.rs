//! Tables written as CSV, for a spreadsheet.

use std::fmt::Display;

/// The rows with CRLF after each. All must be equally long.
pub fn write(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut builder = csv::WriterBuilder::new();
    // Naming it as the comment mark has a semicolon quoted, which some spreadsheets take for the separator.
    let mut writer = builder.terminator(csv::Terminator::CRLF).comment(Some(b';')).from_writer(Vec::new());
    rows.into_iter().for_each(|row| writer.write_record(row).expect("the rows are equally long"));
    String::from_utf8(writer.into_inner().expect("memory takes all bytes")).expect("the cells are text")
}

/// A cell that stays text: on one line, and with an apostrophe before what a spreadsheet would run as a formula.
pub fn text(cell: &str) -> String {
    let cell: String = cell.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

pub fn or_empty(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
