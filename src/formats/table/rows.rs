//! Where the rows of a table begin and end, and which text is a comment.

use super::punctuation::{CLOSING, OPENING, nesting, split_unquoted, unquoted};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// What a spreadsheet saves for a formula that failed. A row that has one must not pass for a comment.
pub(in crate::formats) const FAILED_CELLS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const DELIMITERS: [char; 4] = [',', ';', '|', '\t'];
const ARROWS: [&str; 5] = ["->", "--", "=>", "→", "↔"];

/// The text of each row: a line, an item of a list such as `[(1, 2), (2, 3)]`, or an edge of a line that has several.
pub(super) fn row_texts(text: &str) -> impl Iterator<Item = &str> + Clone {
    let list = bracketed_list(text);
    let tags = Rc::new(tags(text));
    let mut rest = list.unwrap_or(text);
    let next = move || {
        if list.is_some() {
            rest = skip_to_item(rest);
        }
        if rest.is_empty() {
            return None;
        }
        let end = if list.is_some() { item_end(rest) } else { rest.find('\n') };
        let (row, after) = rest.split_at(end.unwrap_or(rest.len()));
        rest = after.get(1..).unwrap_or("");
        Some(without_comment(row, &tags).trim_ascii())
    };
    let rows = std::iter::from_fn(next).filter(|row| !row.is_empty() && !is_ruler(row));
    let is_alone = rows.clone().nth(1).is_none();
    rows.flat_map(move |row| split_unquoted(row, inner_row_ends(row, is_alone, list.is_some())))
}

/// A line such as `|---|---|` under the header of a table.
fn is_ruler(row: &str) -> bool {
    row.bytes().all(|sign| b"-=+|: \t".contains(&sign)) && (row.contains("---") || row.contains("==="))
}

/// The signs that part `row` into several, as in `a -> b, b -> c` or MATLAB's `[0 1; 1 0]`.
fn inner_row_ends(row: &str, is_alone: bool, is_bracketed: bool) -> &'static [char] {
    if is_alone && is_bracketed && row.contains([';', '\n']) {
        return &[';', '\n'];
    }
    let has_arrow = |part: &str| part.contains(['>', '-', '→', '↔']) && ARROWS.iter().any(|sign| part.contains(sign));
    if !is_alone && !has_arrow(row) {
        return &[];
    }
    let ends_rows = |signs: &&'static [char]| {
        let mut parts = split_unquoted(row, signs);
        // Names have hyphens and colons too, but a whole file is hardly one row of three such names.
        let is_list = is_alone && parts.clone().nth(2).is_some();
        parts.clone().nth(1).is_some() && parts.all(|part| has_arrow(part) || is_list && part.contains(['-', ':']))
    };
    [&[';'][..], &[',']].into_iter().find(ends_rows).unwrap_or(&[])
}

fn starts_comment(text: &str) -> bool {
    let is_failed = || FAILED_CELLS.iter().any(|cell| text.starts_with(cell));
    text.starts_with(['#', '%']) && !is_failed() || text.starts_with("//") || text.starts_with("```")
}

/// The text from its first bracket on, if at most comments, `name =` and a call such as `np.array(` stand before that.
fn bracketed_list(text: &str) -> Option<&str> {
    let mut rest = text.trim_ascii_start();
    while starts_comment(rest) {
        rest = rest.split_once('\n')?.1.trim_ascii_start();
    }
    let is_in_name = |each: char| each.is_alphanumeric() || "_.".contains(each);
    let assigned = rest.trim_start_matches(is_in_name).trim_ascii_start().strip_prefix('=');
    let value = assigned.map_or(rest, str::trim_ascii_start);
    let list = Some(value.trim_start_matches(is_in_name)).filter(|call| call.starts_with("([")).unwrap_or(value);
    list.starts_with(OPENING).then_some(list)
}

fn skip_to_item(mut rest: &str) -> &str {
    let is_between = |each: char| each.is_whitespace() || ",;".contains(each) || nesting(each) != 0;
    loop {
        rest = rest.trim_start_matches(is_between);
        if !starts_comment(rest) {
            return rest;
        }
        rest = rest.split_once('\n').map_or("", |(_, after)| after);
    }
}

/// The bracket that closes an item, or the value of an entry of a dictionary.
fn item_end(text: &str) -> Option<usize> {
    let (mut depth, mut has_key) = (0, false);
    let is_end = |&(_, letter): &(usize, char)| {
        has_key |= depth == 0 && letter == ':';
        depth += nesting(letter);
        CLOSING.contains(&letter) && depth < isize::from(has_key)
    };
    unquoted(text).find(is_end).map(|(position, _)| position)
}

/// The word that starts `text`.
fn first_word(text: &str) -> &str {
    text.split(|each: char| each.is_whitespace() || DELIMITERS.contains(&each)).next().unwrap_or(text)
}

/// Words such as `#rust` that stand against a delimiter somewhere in a row, and so are names wherever they stand.
fn tags(text: &str) -> FxHashSet<&str> {
    let mut tags = FxHashSet::default();
    if !text.contains('#') {
        return tags;
    }
    for line in text.lines().filter(|line| line.contains('#') && line.starts_with(char::is_alphabetic)) {
        let mut previous = ' ';
        for (position, letter) in unquoted(line) {
            if letter == '#' && (previous == ' ' || DELIMITERS.contains(&previous)) {
                let word = first_word(&line[position..]);
                let (before, after) = (&line[..position], &line[position + word.len()..]);
                let ends_first_cell = || after.starts_with(DELIMITERS) && !before.contains(DELIMITERS);
                let is_prose = after.get(1..2) == Some(" ");
                if word.len() == 1 || !(",;|".contains(previous) || !is_prose && ends_first_cell()) {
                    break;
                }
                tags.insert(word);
            }
            previous = letter;
        }
    }
    tags
}

/// `C#`, `Room #2` and `http://x` are names, not the starts of comments.
fn without_comment<'a>(row: &'a str, tags: &FxHashSet<&str>) -> &'a str {
    if memchr::memchr3(b'#', b'%', b'/', row.as_bytes()).is_none() && !row.starts_with('`') {
        return row;
    }
    let (mut has_letters, mut previous) = (false, ' ');
    for (position, letter) in unquoted(row) {
        let rest = &row[position..];
        let is_numbering = || rest[1..].starts_with(|next: char| next.is_ascii_digit());
        if starts_comment(rest)
            && (!has_letters || previous.is_whitespace() && !is_numbering())
            && !tags.contains(first_word(rest))
        {
            return &row[..position];
        }
        has_letters |= !(letter.is_ascii_digit() || letter.is_whitespace() || ",;|:.-".contains(letter));
        previous = letter;
    }
    row
}
