//! `read("rooms.csv")`: a table's rows as a set, and its columns as lists.

use super::Expander;
use super::sets::Members;
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::keys::{Keys, SetId};
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::atoll::tokens::{Kind, Tokens, unquoted};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::spreadsheet::{Cell, Spreadsheet, path_in_folder, text_of, tidy_name};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What a cell takes beside its letters.
const CELL_BYTES: u64 = 32;
/// Of a column of numbers, so many cells that are none get a note of their own. Any further one shares the last.
const NOTES_PER_COLUMN: usize = 100;

pub(super) struct Table {
    pub sheet: Spreadsheet,
    pub set: SetId,
    rows: Item,
    /// Why the first column does not name the rows, if it does not.
    why_unnamed: Option<String>,
    /// Each is made when it is first used, so that its names are numbered after those of the sets.
    columns: Vec<Option<Rc<List>>>,
    pub matrix: Option<Item>,
}

pub(super) struct Tables<'a> {
    text: &'a str,
    pub all: Vec<Table>,
    /// What a term's `cell` refers to, from 1.
    notes: Vec<String>,
}

impl<'a> Tables<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, all: Vec::new(), notes: Vec::new() }
    }

    /// Adds to an error the cell that it is about.
    pub fn with_cell(&self, fault: Fault) -> Fault {
        match usize::from(fault.cell()).checked_sub(1) {
            Some(note) => fault.noting(&format!("; {}", self.notes[note])),
            None => fault,
        }
    }

    pub fn why_unnamed(&self, table: usize) -> Option<&str> {
        self.all[table].why_unnamed.as_deref()
    }

    fn note(&mut self, table: usize, row: usize, column: usize) -> u16 {
        let Ok(number) = u16::try_from(self.notes.len() + 1) else { return 0 };
        self.notes.push(self.all[table].sheet.describe(row, column));
        number
    }

    /// The paths of all the tables that the text reads, and the columns that it names.
    fn mentioned(&self) -> (Vec<String>, FxHashSet<String>) {
        let (mut paths, mut columns, mut before) = (Vec::new(), FxHashSet::default(), [false; 3]);
        let mut tokens = Tokens::new(self.text).ok();
        while let Some(token) = tokens.as_mut().and_then(|it| it.take().ok()).filter(|token| token.kind != Kind::End) {
            let [follows_read, follows_call, follows_dot] = before;
            if follows_call && token.kind == Kind::Quoted {
                paths.extend(path_in_folder(&unquoted(token.text)).ok());
            } else if follows_dot {
                columns.insert(tidy_name(&unquoted(token.text)));
            }
            before = [token.is("read"), follows_read && token.is("("), token.is(".")];
        }
        (paths, columns)
    }
}

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn read_table(&mut self, node: &Node<'a>) -> Result<Item> {
        let Form::Quoted = node.form else {
            fail!(node.text, "read takes a file's name in quotes, as in read(\"rooms.csv\")")
        };
        let path = path_in_folder(&unquoted(node.text)).at(node.text)?;
        if let Some(table) = self.tables.all.iter().find(|table| table.sheet.file == path) {
            return Ok(table.rows.clone());
        }
        let (data, (mut paths, columns)) = (self.loader.data, self.tables.mentioned());
        self.spend(self.tables.text.len() as u64, node.text)?;
        let Some((name, bytes)) = data.fetch(&path).at(node.text)? else {
            let mut seen = FxHashSet::default();
            paths.retain(|path| seen.insert(path.clone()) && matches!(data.fetch(path), Ok(None)));
            let (names, verb) = (excerpt(&paths.join(", ")), if paths.len() > 1 { "are" } else { "is" });
            return Err(Fault::syntax(format!("the text reads {names}, which {verb} missing"))
                .at(node.text)
                .lacking(paths));
        };
        let text = text_of(&path, &bytes).at(node.text)?;
        self.loader.table_texts.extend_from_slice(text.as_bytes());
        // A single letter may as well be a mark in a cell.
        let sheet = Spreadsheet::read(&path, &text, &|name| name.len() > 1 && columns.contains(name)).at(node.text)?;
        let cells = (sheet.lines.len() * sheet.columns.len()) as u64;
        self.loader.take_room(cells, CELL_BYTES).and(self.loader.take_room(text.len() as u64, 2)).at(node.text)?;
        if !sheet.left_out.is_empty() {
            let lines = excerpt(&Vec::from_iter(sheet.left_out.iter().map(u32::to_string)).join(", "));
            self.loader.builder.add_notice(format!("{path}: left out row {lines} as units, totals or notes."));
        }
        let (keys, title, why_unnamed) = self.name_rows(&sheet, node.text)?;
        let set =
            self.add_set(Members { keys: Rc::new(keys), title, table: Some(self.tables.all.len()) }, node.text)?;
        let (rows, columns) = (self.set_item(set), vec![None; sheet.columns.len()]);
        self.tables.all.push(Table { sheet, set, rows: rows.clone(), why_unnamed, columns, matrix: None });
        self.loader.tables_read.push(name);
        Ok(rows)
    }

    /// The rows' names, their heading, and why the first column did not give them.
    fn name_rows(&mut self, sheet: &Spreadsheet, place: &str) -> Result<(Keys, String, Option<String>)> {
        let (first, count) = (&sheet.columns[0], sheet.lines.len());
        let cells = Vec::from_iter(first.cells.iter().map(|cell| Cell::of(cell)));
        for sort in [Sort::Number, Sort::Clock] {
            let number = |cell: &Cell| match (*cell, sort) {
                (Cell::Whole(value), Sort::Number) | (Cell::Clock(value), Sort::Clock) => Some(value),
                _ => None,
            };
            let keys = Keys::of(sort, cells.iter().map_while(number));
            if keys.values().len() == count {
                return Ok((keys, first.name.clone(), None));
            }
        }
        // Numbers that repeat, and decimals, are data. A later column may then have the names.
        let has_names = |column: &usize| {
            sheet.columns[*column].cells.iter().any(|cell| !cell.is_empty() && Cell::of(cell) == Cell::Name)
        };
        let named = (0..sheet.columns.len()).filter(has_names);
        let column = if has_names(&0) {
            0
        } else {
            named.into_iter().find(|&it| repeated_row(sheet, it).is_none()).unwrap_or(0)
        };
        let why_unnamed = repeated_row(sheet, column)
            .map(|row| format!("{}, so that column does not tell the rows apart", sheet.describe(row, column)));
        let names = match why_unnamed {
            Some(_) => joined_names(sheet),
            None => sheet.columns[column].cells.iter().map(|cell| (**cell).into()).collect(),
        };
        let symbols = names.iter().map(|name| Ok(self.symbol(name, place)?.constant())).collect::<Result<Vec<_>>>()?;
        Ok((Keys::of(Sort::Symbol, symbols.into_iter().flatten()), sheet.columns[column].name.clone(), why_unnamed))
    }

    /// A column's cells, indexed by the rows.
    pub(super) fn column(&mut self, table: usize, column: usize, place: &str) -> Result<Rc<List>> {
        if let Some(known) = &self.tables.all[table].columns[column] {
            return Ok(known.clone());
        }
        let cells = self.tables.all[table].sheet.cells(column).at(place)?;
        self.loader.take_room(cells.len() as u64, super::ITEM_BYTES).at(place)?;
        let is_mixed = cells.iter().any(|&cell| cell != Cell::Name);
        let fraction = cells
            .iter()
            .position(|cell| matches!(cell, Cell::Decimal(_)))
            .map(|row| self.tables.note(table, row, column));
        let (mut list, mut notes, mut note) =
            (List::with_keys(Some(self.members(self.tables.all[table].set).keys.clone())), 0, 0);
        for (row, cell) in cells.into_iter().enumerate() {
            list.push(Item::Term(match (cell, fraction) {
                (Cell::Whole(value), Some(cell)) => Term { cell, ..Term::decimal(value as f64) },
                (Cell::Decimal(value), cell) => Term { cell: cell.unwrap_or(0), ..Term::decimal(value) },
                (Cell::Whole(value), None) => {
                    Term::constant_of(value, if matches!(value, 0 | 1) { Sort::Truth } else { Sort::Number })
                }
                (Cell::Clock(minutes), _) => Term::constant_of(minutes, Sort::Clock),
                (Cell::Name, _) => {
                    if notes < if is_mixed { NOTES_PER_COLUMN } else { 1 } {
                        (notes, note) = (notes + 1, self.tables.note(table, row, column));
                    }
                    let name = self.tables.all[table].sheet.columns[column].cells[row].clone();
                    Term { cell: note, ..self.symbol(&name, place)? }
                }
            }));
        }
        Ok(self.tables.all[table].columns[column].insert(Rc::new(list)).clone())
    }

    /// A name from a table or from quotes, which needs no quotes if it is a word that means nothing else.
    pub(super) fn listed_name(&mut self, word: &str) -> Result<Option<Term>> {
        let name = tidy_name(word);
        let mut columns = self.tables.all.iter().flat_map(|table| &table.sheet.columns);
        let is_known = self.loader.builder.find_symbol(&name).is_some()
            || columns.any(|column| column.name == name || column.cells.iter().any(|cell| **cell == name));
        is_known.then(|| self.symbol(&name, word)).transpose()
    }
}

/// The first row whose cell in this column is empty, or that of an earlier row.
fn repeated_row(sheet: &Spreadsheet, column: usize) -> Option<usize> {
    let mut seen = FxHashSet::default();
    sheet.columns[column].cells.iter().position(|cell| cell.is_empty() || !seen.insert(&**cell))
}

/// Each row's first cells, as many as tell it from the others. Unlike numbers, these stay when another row is deleted.
fn joined_names(sheet: &Spreadsheet) -> Vec<String> {
    /// Rows that are alike in so many columns are numbered.
    const MOST_CELLS: usize = 6;
    let mut names = vec![String::new(); sheet.lines.len()];
    for column in sheet.columns.iter().take(MOST_CELLS) {
        let mut counts = FxHashMap::<String, u32>::default();
        names.iter().for_each(|name| *counts.entry(name.clone()).or_default() += 1);
        for (name, cell) in names.iter_mut().zip(&column.cells).filter(|(_, cell)| !cell.is_empty()) {
            if name.is_empty() || counts[name] > 1 {
                name.extend([if name.is_empty() { "" } else { ", " }, cell]);
            }
        }
    }
    let mut counts = FxHashMap::<String, u32>::default();
    for name in &mut names {
        while let count @ 2.. = *counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1) {
            name.push_str(&format!(" ({count})"));
        }
    }
    names
}
