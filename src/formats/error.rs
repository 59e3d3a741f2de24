//! Why a file was refused, and where in it.

use super::{Format, suggest};
use crate::model::ModelError;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The sort of refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input is wrong or damaged.
    Syntax,
    /// The input uses something that Atoll does not have.
    Unsupported,
    /// The input is past one of the [limits](crate::model::limits).
    Limit,
    /// The input has an objective. [`ReadOptions::ignore_objective`](super::ReadOptions) reads its constraints alone.
    Objective,
    /// The input has less than its header states. [`FileOptions::as_is`](super::FileOptions) takes it as it is.
    CutShort,
}

/// Why a file, or a generator's parameters, gave no problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadError {
    /// The sort of refusal.
    pub kind: ReadErrorKind,
    /// The cause, without the place. `Display` gives both.
    pub message: String,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The column, in characters from 1.
    pub column: Option<u32>,
    /// How many characters of that line are at fault.
    pub length: Option<u32>,
    /// What the file was taken for, if for one thing.
    pub format: Option<Format>,
    /// If its format is in doubt: what it could be. [`read_as`](super::read_as) takes the user's choice.
    #[serde(default)]
    pub readings: Vec<Reading>,
    /// If the text reads tables that were not [given](super::Data): the paths of all of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub missing_tables: Vec<String>,
}

/// One way to read a file whose format is in doubt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The format to ask for.
    pub format: Format,
    /// What that would give, such as "4 vertices, 3 edges".
    pub summary: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(formatter, "line {line}, column {column}: ")?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ReadError {}

/// Why a problem was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The format cannot say this problem, or a generator's parameters are wrong. Discard what was written.
    #[error("{0}")]
    Refused(String),
}

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

/// An error on its way out of a reader. It points at slices of the text, so readers need not count lines.
#[derive(Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ReadErrorKind,
    message: String,
    /// Address and length of each slice blamed, the narrowest first.
    places: Vec<(usize, usize)>,
    format: Option<Format>,
    readings: Vec<Reading>,
    missing_tables: Vec<String>,
    /// The `.atoll` reader's number for the table's cell that is at fault, or 0.
    cell: u16,
}

impl Fault {
    #[cold]
    pub fn new(kind: ReadErrorKind, message: String) -> Self {
        // Messages quote the file, and may end up on a terminal.
        let message = message.chars().map(|each| if each.is_control() { '\u{fffd}' } else { each }).collect();
        let (places, format, readings, missing_tables, cell) = Default::default();
        Self(Box::new(Details { kind, message, places, format, readings, missing_tables, cell }))
    }

    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Syntax, message.into())
    }

    /// The error for an unknown `name`, which is a slice of the text. `what` is its sort, such as "event".
    pub fn unknown(what: &str, name: &str, known: &mut dyn Iterator<Item = &str>) -> Self {
        let suggestion = suggest::closest(name, known).map_or(String::new(), |best| format!("; did you mean {best}?"));
        Self::syntax(format!("unknown {what} {}{suggestion}", excerpt(name))).at(name)
    }

    pub fn unsupported(what: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Unsupported, format!("{what} is not supported"))
    }

    pub fn too_large(what: &str, limit: u64) -> Self {
        Self::new(ReadErrorKind::Limit, format!("{what} is past the limit of {} MiB", limit >> 20))
    }

    pub fn cut_short(what: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::CutShort, format!("{what}; is the file cut short?"))
    }

    /// Blames `place`, unless a part of the text is blamed already.
    #[cold]
    pub fn at(mut self, place: &str) -> Self {
        self.0.places.push((place.as_ptr().addr(), place.len()));
        self
    }

    /// The same error with more words at its end.
    #[cold]
    pub fn noting(mut self, words: &str) -> Self {
        self.0.message.extend(words.chars().filter(|each| !each.is_control()));
        self
    }

    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// Says what the file was being read as, unless that is said already.
    pub fn reading(mut self, format: Format) -> Self {
        self.0.format.get_or_insert(format);
        self
    }

    /// Leaves the choice among `readings` to the user.
    pub fn offering(mut self, readings: Vec<Reading>) -> Self {
        self.0.readings = readings;
        self
    }

    pub fn lacking(mut self, tables: Vec<String>) -> Self {
        self.0.missing_tables = tables;
        self
    }

    pub fn about_cell(mut self, cell: u16) -> Self {
        self.0.cell = cell;
        self
    }

    pub fn cell(&self) -> u16 {
        self.0.cell
    }

    /// Finds line and column in the text that was being read.
    pub fn locate(self, text: &str) -> ReadError {
        let Details { kind, message, places, format, readings, missing_tables, .. } = *self.0;
        let mut error =
            ReadError { kind, message, line: None, column: None, length: None, format, readings, missing_tables };
        let within_text = |(address, length): (usize, usize)| {
            let start = address.checked_sub(text.as_ptr().addr())?;
            Some((text.get(..start)?, text.get(start..start + length)?))
        };
        if let Some((before, blamed)) = places.into_iter().find_map(within_text) {
            let line_start = before.rfind('\n').map_or(0, |end| end + 1);
            error.line = Some(before.bytes().filter(|&byte| byte == b'\n').count() as u32 + 1);
            error.column = Some(before[line_start..].chars().count() as u32 + 1);
            error.length = Some(blamed.chars().take_while(|&each| each != '\n').count() as u32);
        }
        error
    }
}

impl From<Fault> for ReadError {
    fn from(mut fault: Fault) -> Self {
        fault.0.places.clear();
        fault.locate("")
    }
}

impl From<ModelError> for Fault {
    fn from(error: ModelError) -> Self {
        let is_limit = matches!(error, ModelError::Limit { .. } | ModelError::ValueTooLarge(_) | ModelError::Overflow);
        Self::new(if is_limit { ReadErrorKind::Limit } else { ReadErrorKind::Syntax }, error.to_string())
    }
}

/// [`Fault::at`] for results.
pub(crate) trait At<T> {
    fn at(self, place: &str) -> Result<T>;
}

impl<T, E: Into<Fault>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, place: &str) -> Result<T> {
        self.map_err(|error| error.into().at(place))
    }
}

/// Returns a syntax error that blames a slice of the text.
macro_rules! fail {
    ($place:expr, $($message:tt)+) => {
        return Err($crate::formats::error::Fault::syntax(format!($($message)+)).at($place))
    };
}
pub(crate) use fail;

/// Text from the file, cut short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut shown: String = text.chars().take_while(|&each| each != '\n').take(80).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown
}
