//! What a cell holds: a number in any usual spelling, a clock time, or a name.

use super::Spreadsheet;
use crate::formats::error::{Fault, Result};
use crate::formats::numeral::decimal_value;
use crate::model::{Value, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formats) enum Cell {
    Whole(Value),
    /// Minutes after midnight.
    Clock(Value),
    Decimal(f64),
    Name,
}

impl Cell {
    /// A cell by itself, with a decimal point.
    pub fn of(text: &str) -> Cell {
        Self::with_mark(text, '.')
    }

    fn with_mark(text: &str, mark: char) -> Cell {
        match number(text, mark) {
            Some(value) if value.abs() > limits::MAGNITUDE as f64 => Cell::Name,
            Some(value) if value.fract() == 0.0 => Cell::Whole(value as Value),
            Some(value) => Cell::Decimal(value),
            None if text.eq_ignore_ascii_case("true") => Cell::Whole(1),
            None if text.eq_ignore_ascii_case("false") => Cell::Whole(0),
            None => clock_time(text).map_or(Cell::Name, Cell::Clock),
        }
    }
}

impl Spreadsheet {
    pub fn cells(&self, column: usize) -> Result<Vec<Cell>> {
        let texts = &self.columns[column].cells;
        let is_doubtful =
            |text: &str| number(text, '.').zip(number(text, ',')).is_some_and(|(one, other)| one != other);
        let mark = match (self.evident_mark(column), texts.iter().position(|text| is_doubtful(text))) {
            (Some(mark), _) => mark,
            (None, None) => '.',
            (None, Some(row)) => self.likely_mark(&texts[row]).ok_or_else(|| {
                Fault::syntax(format!(
                    "{}, which may be a decimal or have a separator of thousands; save the column without such separators, or with more or fewer than three places",
                    self.describe(row, column)
                ))
            })?,
        };
        let other_mark = if mark == '.' { ',' } else { '.' };
        let cell = |text: &str| Some(Cell::with_mark(text, mark)).filter(|&cell| cell != Cell::Name);
        Ok(texts.iter().map(|text| cell(text).unwrap_or_else(|| Cell::with_mark(text, other_mark))).collect())
    }

    /// The decimal mark of the first cell that is a number with only one of the two.
    fn evident_mark(&self, column: usize) -> Option<char> {
        let marked = self.columns[column].cells.iter().filter(|text| text.contains(['.', ',']));
        marked.into_iter().find_map(|text| match (number(text, '.'), number(text, ',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        })
    }

    /// For `1,234` or `1.234`. Spreadsheets save with semicolons where the comma is the decimal mark.
    fn likely_mark(&self, text: &str) -> Option<char> {
        let usual = if self.separator == b';' { ',' } else { '.' };
        (0..self.columns.len()).find_map(|column| self.evident_mark(column)).or(text.contains(usual).then_some(usual))
    }
}

/// The number, if `mark` is the decimal mark. The other mark, a space or an apostrophe may part the thousands.
fn number(text: &str, mark: char) -> Option<f64> {
    if !text.is_ascii() {
        return number(&text.chars().map(narrow).collect::<Option<String>>()?, mark);
    }
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = match digits.split_once(['e', 'E']) {
        // `1E5` may be the name of a room, but `1E+05` is a number.
        Some((mantissa, exponent)) if exponent.starts_with(['+', '-']) || mantissa.contains(mark) => {
            (mantissa, exponent.parse().ok()?)
        }
        _ => (digits, 0),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let groups = Vec::from_iter(whole.split([if mark == '.' { ',' } else { '.' }, ' ', '\'']));
    let is_grouped = (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
    // `007` is a code, but `09` an hour.
    let is_code = whole.len() > 2 && whole.starts_with('0');
    let value = decimal_value(&groups.concat(), fraction, exponent)
        .filter(|_| !is_code && (groups.len() == 1 || is_grouped))?;
    Some(if text.starts_with('-') { -value } else { value })
}

/// East Asian keyboards type digits in full width.
fn narrow(letter: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = '０' as u32 - '0' as u32;
    match letter {
        '！'..='～' => char::from_u32(letter as u32 - FULL_WIDTH_OFFSET),
        '’' => Some('\''),
        _ => letter.is_ascii().then_some(letter),
    }
}

/// `9:30`, `09:30:00` or `9:30 AM`.
fn clock_time(text: &str) -> Option<Value> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, rest) = rest.split_at_checked(2)?;
    let (hours, minutes) = (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok().filter(|&minutes| minutes < 60)?);
    let hours = match &*rest.strip_prefix(":00").unwrap_or(rest).trim_start().to_ascii_lowercase() {
        "" => hours,
        "am" if hours <= 12 => hours % 12,
        "pm" if hours <= 12 => hours % 12 + 12,
        _ => return None,
    };
    Some(Value::from(hours) * 60 + Value::from(minutes))
}
