//! A text as rows of words, without its title, comments and lines such as `Colors = 3`.

pub(super) mod columns;
mod layout;
mod punctuation;
mod rows;
mod weighted;

pub(super) use rows::FAILED_CELLS;

use crate::formats::decode::composed;
use crate::formats::error::{At, Result, fail};
use crate::formats::loader::Loader;
use crate::formats::numeral::{is_numeral, whole_number};
use crate::formats::scanner::{is_dimacs_comment, is_one_of};
use columns::is_column_name;
use layout::{Cell, Layout};
use rows::row_texts;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

const MOST_TITLE_ROWS: usize = 3;
/// The memory that the table takes while a file is read, with the room that growing lists keep.
const CELL_BYTES: u64 = 8;
const ROW_BYTES: u64 = 64;
const WORD_BYTES: u64 = 128;

/// The position of a word among the different words of a table, in the order in which they first appear.
pub(super) type WordId = u32;
/// The empty cell.
pub(super) const BLANK: WordId = 0;

pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    pub is_numeral: bool,
    /// Its value, if that is a whole number from 0, however it is written.
    pub number: Option<u64>,
    /// Whether it can name a vertex.
    pub is_name: bool,
    /// The cells that hold it.
    pub count: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub text: &'a str,
    start: u32,
    end: u32,
}

/// What a file says of its graph's size.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated {
    pub vertices: Option<u64>,
    pub edges: Option<u64>,
    pub colors: Option<u64>,
}

#[derive(Default)]
pub(super) struct Table<'a> {
    pub text: &'a str,
    pub layout: Layout,
    pub rows: Vec<Row<'a>>,
    pub words: Vec<Word<'a>>,
    pub stated: Stated,
    pub title: Option<&'a str>,
    /// A spreadsheet's last row, which adds up the columns.
    pub totals: Option<&'a str>,
    cells: Vec<WordId>,
    ids: FxHashMap<Cow<'a, str>, WordId>,
}

impl<'a> Table<'a> {
    pub fn read(text: &'a str, loader: &Loader) -> Result<Self> {
        let rows = row_texts(text).filter(|row| !row.starts_with("sep="));
        let is_numeric = |row: &str| !row.contains(char::is_alphabetic);
        // Among names, `c` starts a name; among numbers, a comment.
        let mut others = rows.clone().filter(|row| !is_dimacs_comment(row) && setting(row).is_none()).peekable();
        let has_comments = others.peek().is_some() && others.all(is_numeric);
        let is_comment = |row: &str| {
            has_comments
                && is_dimacs_comment(row)
                && (matches!(row.get(1..2), Some(" " | "\t")) || !row.contains([',', ';', ':']))
        };
        let layout = Layout::of(rows.clone().filter(|row| setting(row).is_none() && !is_comment(row)));
        let mut table = Self { text, layout, ..Self::default() };
        table.intern(Cell { text: "".into(), is_quoted: false });
        for row in rows {
            match setting(row) {
                Some((Setting::Colors, 0)) => fail!(row, "the number of colours must be at least 1"),
                Some((Setting::Colors, count)) => table.stated.colors = Some(count),
                Some((Setting::Vertices, count)) => table.stated.vertices = Some(count),
                Some((Setting::Edges, count)) => table.stated.edges = Some(count),
                None if is_comment(row) => {}
                None => table.add_row(row, loader).at(row)?,
            }
        }
        table.drop_blank_columns();
        table.drop_title();
        table.drop_totals();
        Ok(table)
    }

    fn add_row(&mut self, text: &'a str, loader: &Loader) -> Result<()> {
        let (start, layout, mut room) = (self.cells.len(), self.layout, Ok(()));
        layout.split(text, &mut |cell| {
            if room.is_ok() {
                let id = self.intern(cell);
                self.cells.push(id);
                let [cells, rows, words] =
                    [self.cells.len(), self.rows.len(), self.words.len()].map(|count| count as u64);
                room = loader.check_room(1, cells * CELL_BYTES + rows * ROW_BYTES + words * WORD_BYTES);
            }
        });
        let width = self.cells[start..].iter().rposition(|&id| id != BLANK).map_or(0, |last| last + 1);
        self.cells.truncate(start + width);
        if width > 0 {
            self.rows.push(Row { text, start: start as u32, end: self.cells.len() as u32 });
        }
        room
    }

    fn intern(&mut self, Cell { text, is_quoted }: Cell<'a>) -> WordId {
        // An accent may be part of its letter or follow it, and the two look the same.
        let text = if text.is_ascii() { text } else { Cow::Owned(composed(&text)) };
        if let Some(id) = self.find(&text) {
            self.words[id as usize].count += 1;
            return id;
        }
        let is_numeral = is_numeral(&text);
        let signs: &[char] = if self.layout.separator.is_some() {
            &['=', '{', '}', '[', '"', '\n']
        } else {
            &['=', '{', '}', '(', ')', '"', ',']
        };
        let is_word = text.contains(|each: char| each.is_alphanumeric() || !each.is_ascii());
        let is_name = !text.is_empty()
            && !FAILED_CELLS.contains(&&*text)
            && (is_quoted || is_word && !text.contains(signs) && !text.starts_with('('));
        let id = self.words.len() as WordId;
        self.ids.insert(text.clone(), id);
        self.words.push(Word {
            number: is_numeral.then(|| whole_number(&text)).flatten(),
            text,
            is_numeral,
            is_name,
            count: 1,
        });
        id
    }

    /// A spreadsheet's table need not start in its first column, nor use every one.
    fn drop_blank_columns(&mut self) {
        if !self.cells.contains(&BLANK) {
            return;
        }
        let mut is_used = vec![false; self.rows.iter().map(|row| self.cells(row).len()).max().unwrap_or(0)];
        for row in &self.rows {
            self.cells(row).iter().zip(&mut is_used).for_each(|(&id, is_used)| *is_used |= id != BLANK);
        }
        for row in &mut self.rows {
            let kept = (row.start..row.end).zip(&is_used).filter(|(_, is_used)| **is_used);
            row.end = row.start;
            for (cell, _) in kept {
                self.cells[row.end as usize] = self.cells[cell as usize];
                row.end += 1;
            }
        }
    }

    fn drop_totals(&mut self) {
        let [_, _, .., last] = &self.rows[..] else { return };
        let mut words = self.words(last).filter(|word| !word.text.is_empty());
        let is_label =
            |word: &Word| word.count == 1 && is_one_of(&word.text, &["total", "totals", "grand total", "sum"]);
        let is_totals =
            words.next().is_some_and(is_label) && words.clone().next().is_some() && words.all(|word| word.is_numeral);
        drop(words);
        if is_totals {
            self.totals = self.rows.pop().map(|row| row.text);
        }
    }

    fn drop_title(&mut self) {
        let has_numbers_below = self.rows.last().is_some_and(|row| self.is_numeric(row));
        let is_header = |row: &Row| self.cells(row).len() > 1 && self.words(row).any(|word| is_column_name(&word.text));
        let is_title = |pair: &&[Row]| {
            let (row, next) = (&pair[0], &pair[1]);
            let (width, next_width) = (self.cells(row).len(), self.cells(next).len());
            let lettered = self.words(row).filter(|word| !word.is_numeral && word.is_name);
            if self.is_numeric(row) || lettered.clone().any(|word| word.count > 1 && word.text.len() <= 2) {
                return false;
            }
            match self.layout.mark {
                Some(mark) => width == 1 && (has_numbers_below || row.text.contains(' ') && !row.text.contains(mark)),
                None if width == 1 => {
                    let is_phrase = row.text.contains([' ', ':']) && lettered.clone().all(|word| word.count == 1);
                    has_numbers_below || is_header(next) || is_phrase
                }
                None if self.words(row).all(|word| word.text.is_empty() || is_column_name(&word.text)) => false,
                None => {
                    let is_sentence = width != next_width && self.layout.is_plain() && lettered.clone().count() > 1;
                    // The header of a matrix may lack its corner.
                    let is_labels = width + 1 == next_width && self.rows.len() == next_width;
                    is_sentence && !is_labels && (has_numbers_below || is_header(next) && !is_header(row))
                }
            }
        };
        let titles = self.rows.windows(2).take(MOST_TITLE_ROWS).take_while(|pair| is_title(pair)).count();
        self.title = self.rows.drain(..titles).next().map(|row| row.text);
    }

    /// Whether arrows, attributes or a line such as `Colors = 3` show a graph.
    pub fn speaks_of_graph(&self) -> bool {
        let is_arrow = |sign: &str| sign.contains(['>', '→', '↔']) || sign == "--";
        [self.layout.mark, self.layout.separator].into_iter().flatten().any(is_arrow)
            || self.stated.colors.or(self.stated.vertices).or(self.stated.edges).is_some()
            || self.words.iter().any(|word| word.text == "{}" || word.text.starts_with("{'"))
    }

    pub fn find(&self, text: &str) -> Option<WordId> {
        self.ids.get(text).copied()
    }

    pub fn word(&self, id: WordId) -> &Word<'a> {
        &self.words[id as usize]
    }

    /// Never empty, and the last is not blank.
    pub fn cells(&self, row: &Row) -> &[WordId] {
        &self.cells[row.start as usize..row.end as usize]
    }

    pub fn words(&self, row: &Row) -> impl Iterator<Item = &Word<'a>> + Clone {
        self.cells(row).iter().map(|&id| self.word(id))
    }

    pub fn is_numeric(&self, row: &Row) -> bool {
        self.words(row).all(|word| word.is_numeral || word.text.starts_with('{'))
    }

    /// The row as whole numbers, if it is at most three of them, as sizes are.
    pub fn sizes(&self, row: &Row) -> Option<Vec<u64>> {
        (self.cells(row).len() <= 3).then(|| self.words(row).map(|word| word.number).collect())?
    }
}

enum Setting {
    Colors,
    Vertices,
    Edges,
}

/// A line such as `Colors = 3` or `number of vertices: 12`.
fn setting(row: &str) -> Option<(Setting, u64)> {
    if !row.starts_with(|first: char| first.is_ascii_alphabetic() || first == '"') {
        return None;
    }
    let (name, count) = row.trim_end_matches([',', ';', ' ', '"']).rsplit_once(|each: char| !each.is_ascii_digit())?;
    let has_equals = row.contains('=');
    let mut words = name.split(|each: char| !each.is_alphanumeric()).filter(|word| !word.is_empty());
    let key = words.find(|word| !is_one_of(word, &["number", "num", "of", "max"]))?;
    let is = |long: &[&str], short: &str| is_one_of(key, long) || has_equals && key.eq_ignore_ascii_case(short);
    let setting = match () {
        () if words.next().is_some() => return None,
        () if is(&["colors", "colours"], "k") => Setting::Colors,
        () if is(&["vertices", "nodes"], "n") => Setting::Vertices,
        () if is(&["edges"], "m") => Setting::Edges,
        () => return None,
    };
    Some((setting, count.parse().ok()?))
}
