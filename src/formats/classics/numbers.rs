//! The numbers of a file: whole ones in a stream, and decimals that are scaled to whole units.

use crate::formats::error::{At, Fault, ReadErrorKind, Result, excerpt, fail};
use crate::formats::numeral::{is_numeral, whole_number};
use crate::formats::scanner::{Scanner, content_lines};
use crate::formats::table::{Row, Table, Word};
use crate::model::{ModelError, Value, limits};

/// Measurements are rounded to this many digits, so that the square of a distance stays within the limit on values.
const MEASURED_DIGITS: i32 = 7;
/// The decimals that a float holds exactly beside a few whole digits.
const MOST_DECIMALS: i32 = 9;

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|each: char| each.is_ascii_whitespace() || ",;".contains(each)).filter(|word| !word.is_empty())
}

/// A whole number from 0, also as `2.0`.
pub(super) fn natural(word: &str, what: &str) -> Result<Value> {
    match is_numeral(word).then(|| whole_number(word)).flatten() {
        Some(number) if number <= limits::MAGNITUDE as u64 => Ok(number as Value),
        _ => Err(Scanner::new(word).unexpected(what)),
    }
}

pub(super) fn decimal(word: &str) -> Result<f64> {
    match word.replace(',', ".").parse::<f64>() {
        Ok(number) if number.abs() <= limits::MAGNITUDE as f64 => Ok(number),
        _ if word.is_empty() => fail!(word, "expected a number, but a cell is empty"),
        _ => fail!(word, "expected a number, but found `{}`", excerpt(word)),
    }
}

/// Whole numbers from 0, wherever the lines end.
pub(super) struct Numbers<'a> {
    words: std::iter::Peekable<Box<dyn Iterator<Item = &'a str> + 'a>>,
    /// The word that was taken last.
    pub last: &'a str,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str) -> Self {
        let words: Box<dyn Iterator<Item = &str>> = Box::new(content_lines(text).flat_map(words));
        Self { words: words.peekable(), last: &text[..0] }
    }

    pub fn is_done(&mut self) -> bool {
        self.words.peek().is_none()
    }

    pub fn take(&mut self, what: &str) -> Result<Value> {
        let Some(word) = self.words.next() else {
            fail!(self.last, "expected {what}, but nothing follows; is the file cut short?")
        };
        self.last = word;
        natural(word, what)
    }

    /// A number from `least` to `most`.
    pub fn within(&mut self, what: &str, least: usize, most: usize) -> Result<usize> {
        match usize::try_from(self.take(what)?) {
            Ok(number) if (least..=most).contains(&number) => Ok(number),
            _ => fail!(self.last, "expected {what}, from {least} to {most}, but found {}", excerpt(self.last)),
        }
    }

    /// How many there are of something that each become a variable.
    pub fn count(&mut self, what: &str) -> Result<usize> {
        let count = self.take(what)?;
        ModelError::check_limit("variables", count as u64, limits::VARIABLES as u64).at(self.last)?;
        if count == 0 {
            fail!(self.last, "{what} must be at least 1");
        }
        Ok(count as usize)
    }

    pub fn several(&mut self, count: usize, what: &str) -> Result<Vec<Value>> {
        (0..count).map(|_| self.take(what)).collect()
    }

    pub fn rest(&mut self, what: &str) -> Result<Vec<Value>> {
        std::iter::from_fn(|| (!self.is_done()).then(|| self.take(what))).collect()
    }

    pub fn expect_end(&mut self) -> Result<()> {
        self.words.next().map_or(Ok(()), |word| Err(Scanner::new(word).unexpected("nothing more")))
    }
}

/// Whether a line is nothing but numbers.
pub(super) fn is_numeric(line: &str) -> bool {
    words(line).next().is_some() && words(line).all(is_numeral)
}

/// Refuses a table in which a point or a comma may as well part thousands as start decimals.
pub(super) fn check_marks<'t>(
    table: &Table,
    cells: impl Iterator<Item = (&'t Word<'t>, &'t Row<'t>)> + Clone,
) -> Result<()> {
    let with = |mark: char| cells.clone().filter(move |(word, _)| word.is_numeral && word.text.contains(mark));
    let may_part_thousands = |word: &Word, mark| {
        let (whole, rest) = word.text.trim_start_matches('-').split_once(mark).unwrap_or_default();
        rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    };
    let is_unclear = |mark| with(mark).all(|(word, _)| may_part_thousands(word, mark));
    let doubtful = match (with(',').next(), with('.').next()) {
        (Some(comma), Some(_)) => Some(comma),
        (Some(comma), None) if is_unclear(',') => Some(comma),
        // Semicolons come with a decimal comma.
        (None, Some(point)) if table.layout.separator == Some(";") && is_unclear('.') => Some(point),
        _ => None,
    };
    match doubtful {
        Some((word, row)) => fail!(
            row.text,
            "`{}` may have decimals or thousands; save the numbers without a mark for thousands, and with one mark for decimals",
            word.text
        ),
        None => Ok(()),
    }
}

/// A power of ten that makes numbers whole.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    decimals: i32,
}

impl Scale {
    /// The least that loses nothing. `what` names the numbers if there is none.
    pub fn exact(numbers: impl Iterator<Item = f64> + Clone, what: &str) -> Result<Self> {
        (0..=MOST_DECIMALS)
            .map(|decimals| Self { decimals })
            .find(|scale| numbers.clone().all(|it| scale.keeps(it)))
            .ok_or_else(|| {
                Fault::new(
                    ReadErrorKind::Limit,
                    format!("the {what} have more than the limit of {MOST_DECIMALS} decimals"),
                )
            })
    }

    /// The same for measurements, whose last digits may go.
    pub fn measured(numbers: impl Iterator<Item = f64> + Clone) -> Self {
        let largest = numbers.clone().map(f64::abs).fold(0.0, f64::max);
        let mut scale = Self { decimals: 0 };
        while scale.decimals < MOST_DECIMALS
            && largest * scale.factor() < libm::pow(10.0, (MEASURED_DIGITS - 1).into())
            && !numbers.clone().all(|number| scale.keeps(number))
        {
            scale.decimals += 1;
        }
        scale
    }

    fn factor(self) -> f64 {
        10_i64.pow(self.decimals as u32) as f64
    }

    fn keeps(self, number: f64) -> bool {
        self.apply(number) as f64 / self.factor() == number
    }

    pub fn apply(self, number: f64) -> Value {
        libm::round(number * self.factor()) as Value
    }

    /// Says what unit the numbers named `what` are in, unless it is the file's own.
    pub fn notice(self, what: &str) -> Option<String> {
        let (factor, zeros) = (self.factor(), "0".repeat((self.decimals as usize).saturating_sub(1)));
        (self.decimals > 0).then(|| {
            format!("{what} are counted in whole units of 0.{zeros}1, so divide by {factor} for the file's own.")
        })
    }
}
