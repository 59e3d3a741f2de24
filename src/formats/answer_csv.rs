//! An assignment as CSV, with the problem's own names.

use super::csv_writer::{self, text};
use crate::model::{Gene, NamedValue, Problem, Sheet, SheetColumn, SheetRow, VarId, clock_time};

impl Problem {
    /// The tables as CSV, with an empty line between them. A spreadsheet takes none of their names for a formula.
    ///
    /// # Panics
    /// If a gene is missing or outside its domain.
    pub fn to_csv(&self, genes: &[Gene]) -> String {
        Vec::from_iter(self.sheets().iter().map(|sheet| csv_writer::write(self.records(sheet, genes)))).join("\r\n")
    }

    /// The header and the rows. Outside a grid, events get a column for their starts and one for their ends.
    fn records(&self, sheet: &Sheet, genes: &[Gene]) -> impl Iterator<Item = Vec<String>> {
        let is_event = |id: &VarId| self.variables()[*id].domain.duration().is_some();
        let has_events = |column| sheet.rows.iter().filter_map(|row| *row.cells.get(column)?).all(|id| is_event(&id));
        let is_split = Vec::from_iter((0..sheet.columns.len()).map(|column| !sheet.is_grid && has_events(column)));
        let mut header = Vec::from_iter(sheet.corner.iter().map(|title| text(title)));
        for (SheetColumn { heading, .. }, &is_split) in sheet.columns.iter().zip(&is_split) {
            let ends: &[&str] = if is_split { &[" start", " end"] } else { &[""] };
            header.extend(ends.iter().map(|end| index(heading) + end));
        }
        let record = move |row: &SheetRow| {
            let mut record = Vec::from_iter(row.names.iter().map(|name| index(name)));
            for (position, &is_split) in is_split.iter().enumerate() {
                let cell = row.cells.get(position).copied().flatten();
                let mut parts = cell.map_or(Vec::new(), |id| self.cell_parts(id, genes));
                if is_split {
                    parts.resize(2, String::new());
                    record.extend(parts);
                } else {
                    record.push(parts.join("–"));
                }
            }
            record
        };
        [header].into_iter().chain(sheet.rows.iter().map(record))
    }

    /// A value, or an event's start and end.
    fn cell_parts(&self, id: VarId, genes: &[Gene]) -> Vec<String> {
        let number = |value| if self.is_clock(id) { clock_time(value) } else { value.to_string() };
        match self.value_in(id, genes) {
            NamedValue::Integer(value) => vec![number(value)],
            NamedValue::Symbol(name) => vec![text(&name)],
            NamedValue::Interval(start, end) => vec![number(start), number(end)],
        }
    }
}

/// A negative number is no formula.
fn index(name: &str) -> String {
    if name.parse::<i64>().is_ok() { name.into() } else { text(name) }
}
