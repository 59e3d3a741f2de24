//! How a table is punctuated, and how that cuts a row into cells.

use super::punctuation::{CLOSING, OPENING, quoted, unquoted};
use super::weighted;
use crate::formats::numeral::is_numeral;
use crate::formats::scanner::{is_dimacs_comment, is_one_of};
use std::borrow::Cow;

/// The punctuation is told from so many lines.
const SAMPLE_LINES: usize = 200;
/// What may stand between a vertex and its neighbours. No mark comes after one that is a part of it.
const MARKS: [&str; 13] = ["<-->", "<->", "-->", "->", "=>", "→", "↔", "--", " - ", "–", "—", ":", "-"];
/// A comma comes last, since it also stands in names and decimals where another sign separates.
const DELIMITERS: [&str; 4] = ["\t", ";", "|", ","];

#[derive(Clone, Copy, Default)]
pub(in crate::formats) struct Layout {
    /// What follows the first cell of a row, as in `a: b, c`.
    pub mark: Option<&'static str>,
    /// What stands between cells, if not just spaces.
    pub separator: Option<&'static str>,
    /// Whether each cell after the mark comes with a weight.
    pub has_weights: bool,
    /// Whether each row starts with a word before its number.
    has_labels: bool,
}

pub(in crate::formats) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
}

impl Layout {
    /// The punctuation that at least half of the rows have.
    pub fn of<'a>(rows: impl Iterator<Item = &'a str>) -> Self {
        let sample: Vec<_> = rows.take(SAMPLE_LINES).collect();
        let bare: Option<Vec<_>> = sample.iter().map(|row| without_label(row)).collect();
        let has_labels = bare.is_some();
        let sample = bare.unwrap_or(sample);
        let layout = Self::signs_of(&sample);
        Self { has_weights: layout.lists_weights(&sample), has_labels, ..layout }
    }

    fn lists_weights(&self, rows: &[&str]) -> bool {
        let Some(mark) = self.mark else { return false };
        let marked =
            rows.iter().filter_map(|row| Some((row.split_once(mark)?.0, self.take_cell(row, self.mark, &mut drop))));
        marked.clone().all(|(head, list)| weighted::name(head.trim()).is_none() && weighted::names(list).is_some())
            && marked.clone().any(|(_, list)| weighted::is_evident(list))
    }

    fn signs_of(rows: &[&str]) -> Self {
        let is_prose = |row: &str| is_dimacs_comment(row) && is_one_of(row.split(' ').next().unwrap_or(row), &["c"]);
        let mut sample: Vec<String> = (rows.iter())
            .filter(|row| !is_prose(row) || row.split(' ').nth(2).is_none_or(|word| word.len() <= 1))
            .map(|row| unquoted(row).map(|(_, letter)| letter).collect())
            .collect();
        // Attributes, as networkx writes them, have punctuation of their own.
        for row in &mut sample {
            if let Some(start) = row.find('{').filter(|&start| !row[..start].contains(':')) {
                row.truncate(start);
            }
            row.truncate(row.trim_end_matches([' ', ';']).len());
        }
        // Single words, such as a count, tell nothing.
        sample.retain(|row| !is_numeral(row) && !row.chars().all(char::is_alphanumeric) || row.contains(','));
        let most = |holds: &dyn Fn(&str) -> bool| {
            let count = sample.iter().filter(|row| holds(row)).count();
            count > 0 && 2 * count >= sample.len() && sample.last().is_some_and(|last| count > 1 || holds(last))
        };
        let delimiter = DELIMITERS.into_iter().find(|sign| most(&|row| is_delimiter(row, sign)));
        let Some(mark) = MARKS.into_iter().find(|mark| most(&|row| is_mark(row, mark))) else {
            return Self { mark: None, separator: delimiter, ..Self::default() };
        };
        let halves: Vec<_> = sample.iter().filter_map(|row| row.split_once(mark)).collect();
        if halves.iter().any(|(_, tail)| tail.contains(mark)) && mark != ":" {
            return Self { mark: None, separator: Some(mark), ..Self::default() };
        }
        let inner = [";", "|", ","].into_iter().find(|sign| halves.iter().any(|(_, tail)| tail.contains(sign)));
        // `a -> New York` has one neighbour, and `a -> b c` two. Vertices that start rows show which it is.
        let is_head = |name: &str| halves.iter().any(|(head, _)| head.trim() == name.trim());
        let has_long_names = halves.iter().any(|(head, tail)| {
            let mut later_words = tail.split_whitespace().skip(1);
            head.trim().contains(' ') && !tail.trim().is_empty()
                || mark != ":" && later_words.any(|word| !is_numeral(word) && !is_head(word))
        });
        Self { mark: Some(mark), separator: inner.or(has_long_names.then_some(",")), ..Self::default() }
    }

    /// Whether only white space separates cells, as in prose.
    pub fn is_plain(&self) -> bool {
        self.mark.is_none() && self.separator.is_none_or(|sign| sign == "\t")
    }

    /// Hands over the cells of `row`, empty ones too.
    pub fn split<'a>(&self, row: &'a str, take: &mut dyn FnMut(Cell<'a>)) {
        let mut rest = row.trim_end_matches(';').trim_ascii_end();
        if self.separator.is_none() {
            rest = rest.trim_end_matches(',');
        }
        if self.mark.is_some() {
            if self.has_labels {
                rest = without_label(rest).unwrap_or(rest);
            }
            rest = self.take_cell(rest, self.mark, take);
            if let Some(names) = self.has_weights.then(|| weighted::names(rest)).flatten() {
                return names.into_iter().for_each(|name| _ = self.take_cell(name, Some(","), take));
            }
            rest = rest.trim_start_matches(OPENING).trim_end_matches(CLOSING);
        }
        while !rest.is_empty() {
            rest = self.take_cell(rest, self.separator, take);
        }
    }

    /// Takes the cell that ends at `sign`, and gives what follows it.
    fn take_cell<'a>(&self, text: &'a str, sign: Option<&str>, take: &mut dyn FnMut(Cell<'a>)) -> &'a str {
        let is_padding = |each: char| each.is_whitespace() && (each != '\t' || sign != Some("\t"));
        let text = text.trim_start_matches(is_padding);
        let cut = |text: &'a str| match sign {
            Some(sign) => text.split_once(sign).unwrap_or((text, "")),
            None => text.split_at(text.find(char::is_whitespace).unwrap_or(text.len())),
        };
        if let Some((inside, after)) = quoted(text)
            && let (stray, rest) = cut(after)
            && stray.trim_ascii().is_empty()
        {
            let text = if inside.contains("\"\"") { inside.replace("\"\"", "\"").into() } else { inside.trim().into() };
            take(Cell { text, is_quoted: true });
            return rest.trim_start_matches(is_padding);
        }
        let (cell, rest) = if text.starts_with('{') { (text, "") } else { cut(text) };
        let mut take_plain = |text: &'a str| take(Cell { text: text.trim_ascii().into(), is_quoted: false });
        // Numbers never belong to one name, so `4 4` may head a file with commas, and tabs mix with spaces.
        let numbers = cell.split_ascii_whitespace();
        if sign.is_some() && numbers.clone().nth(1).is_some() && numbers.clone().all(is_numeral) {
            numbers.for_each(take_plain);
        } else {
            take_plain(cell);
        }
        rest.trim_start_matches(is_padding)
    }
}

/// Programs print `Vertex 1: 2 3`, where the neighbours show that the vertex is just its number.
fn without_label(row: &str) -> Option<&str> {
    let (label, rest) = row.split_once(' ')?;
    let is_numeric = rest.contains([':', '>']) && !rest.contains(char::is_alphabetic);
    (is_one_of(label, &["vertex", "node"]) && is_numeric).then_some(rest)
}

fn is_delimiter(row: &str, sign: &str) -> bool {
    let ends_in_decimal = || {
        let (before, last) = row.rsplit_once([' ', '\t']).unwrap_or_default();
        is_numeral(last) && !before.contains(',') && before.split_ascii_whitespace().nth(1).is_some()
    };
    match sign {
        "\t" => row.contains('\t') && !row.contains(",\t") && !row.contains(";\t"),
        "," => {
            row.trim_end_matches(',').contains(',') && !ends_in_decimal() || row.ends_with(',') && !row.contains(' ')
        }
        _ => row.contains(sign),
    }
}

fn is_mark(row: &str, mark: &str) -> bool {
    let Some((head, tail)) = row.split_once(mark) else { return false };
    let has_delimiter = |part: &str| DELIMITERS.iter().any(|sign| part.trim().contains(sign));
    match mark {
        _ if head.trim().is_empty() || has_delimiter(head) => false,
        ":" => {
            !tail.starts_with("//")
                && (!tail.contains(':')
                    || tail.trim_start().starts_with(OPENING)
                    || tail.starts_with(' ') && weighted::names(tail).is_some())
        }
        // These also stand within names and numbers.
        "-" => !tail.contains('-') && !has_delimiter(tail) && !row.contains(' '),
        " - " | "–" | "—" => !has_delimiter(tail),
        _ => true,
    }
}
