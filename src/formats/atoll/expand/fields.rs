//! The cells of tables that were read: `row.Column`, and `table[row][column]`.

use super::Expander;
use super::indices::Pick;
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::keys::{Keys, SetId};
use crate::formats::atoll::syntax::Node;
use crate::formats::atoll::tokens::unquoted;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::spreadsheet::{Cell, tidy_name};
use std::borrow::Cow;
use std::rc::Rc;

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn field(&mut self, base: &Node<'a>, token: &'a str, text: &'a str) -> Result<Item> {
        let (held, rows) = (self.held, self.item(base)?);
        self.held = held;
        let name = match unquoted(token) {
            Cow::Borrowed(word) if word.is_ascii() => Cow::Borrowed(word),
            name => Cow::Owned(tidy_name(&name)),
        };
        self.cells_of(&rows, &name, text)
    }

    /// Of a list of rows, it is the list of their cells.
    fn cells_of(&mut self, item: &Item, name: &str, text: &str) -> Result<Item> {
        self.spend(1, text)?;
        match item {
            Item::Term(row) => self.cell_of(row, name, text).map(Item::Term),
            Item::List(rows) => {
                let keys = item.as_set().map(|set| self.members(set).keys.clone());
                let mut cells = List::with_keys(keys.or(rows.keys.clone()));
                rows.items.iter().try_for_each(|row| self.cells_of(row, name, text).map(|cell| cells.push(cell)))?;
                Ok(cells.into())
            }
            Item::Rule(..) => fail!(text, "a constraint has no columns"),
        }
    }

    pub(super) fn cell_of(&mut self, row: &Term, name: &str, text: &str) -> Result<Term> {
        let own = row.set.and_then(|set| self.members(set).table);
        let found = own.map(|table| self.tables.all[table].sheet.find_column(name)).transpose().at(text)?.flatten();
        let cells = match (own.zip(found), row.constant()) {
            (Some((table, column)), _) => self.column(table, column, text)?,
            (None, Some(_)) => return self.cell_in_any_table(row, own, name, text),
            (None, None) => {
                let Some(values) = self.possible_values(row) else {
                    fail!(text, "only a row of a table has columns, as with `var room in rooms`")
                };
                let keys = Rc::new(Keys::of(row.sort, values));
                let mut cells = List::with_keys(Some(keys.clone()));
                for &value in keys.values() {
                    cells.push(self.cell_in_any_table(&Term::constant_of(value, keys.sort), own, name, text)?.into());
                }
                Rc::new(cells)
            }
        };
        let pick = if row.constant().is_some() { Pick::At(row.clone()) } else { Pick::By(row.clone()) };
        let cell = self.pick_from(&Item::List(cells), &[pick], name, text)?;
        self.single(cell, text)
    }

    /// The cell in the one table that has both the row and the column, as for `course.Teacher.Hours`.
    fn cell_in_any_table(&mut self, row: &Term, own: Option<usize>, name: &str, text: &str) -> Result<Term> {
        self.spend(self.tables.all.len() as u64, text)?;
        let (mut found, mut with_row, mut with_column) = (Vec::new(), own, None);
        for (number, table) in self.tables.all.iter().enumerate() {
            let keys = &self.members(table.set).keys;
            let value = if keys.takes(row.sort) { row.constant() } else { self.respelled(row) };
            match (value.and_then(|value| keys.position(value)), table.sheet.find_column(name).at(text)?) {
                // Numbered rows of two tables have nothing to do with each other.
                _ if own.is_some() && row.sort != Sort::Symbol => {}
                (Some(position), Some(column)) => found.push((number, position, column)),
                (Some(_), None) => with_row = with_row.or(Some(number)),
                (None, Some(_)) => with_column = with_column.or(Some(number)),
                (None, None) => {}
            }
        }
        let (sheet, shown) = (|table: usize| &self.tables.all[table].sheet, || excerpt(&self.show_term(row)));
        let message = match (&found[..], with_row, with_column) {
            (&[(table, position, column)], ..) => {
                let cell = self.column(table, column, text)?.items[position].clone();
                return self.single(cell, text);
            }
            (&[one, other, ..], ..) => {
                let (one, other) = (&sheet(one.0).file, &sheet(other.0).file);
                format!(
                    "both {one} and {other} have a row {}; name the table, as in rooms[r].{}",
                    shown(),
                    excerpt(name)
                )
            }
            (_, Some(table), _) if own.is_some() || with_column.is_none() => {
                return Err(sheet(table).no_such_column(name).at(text));
            }
            (_, _, Some(table)) => format!("{} has no row \"{}\"", sheet(table).file, shown()),
            _ => format!("{} is no row of a table, so it has no column {}", shown(), excerpt(name)),
        };
        Err(Fault::syntax(message).at(text))
    }

    /// A set gives a member by its name or its position. With two indices, a table gives a cell.
    pub(super) fn set_for_indexing(&mut self, item: Item, set: SetId, picks: &[Pick], text: &str) -> Result<Item> {
        let (keys, table) = (self.members(set).keys.clone(), self.members(set).table);
        let is_name = matches!(picks, [Pick::At(index) | Pick::By(index)] if index.sort == Sort::Symbol);
        match (table, &item, picks.len()) {
            (Some(table), _, 2) => self.matrix(table, text),
            (_, Item::List(members), _) if is_name || table.is_some() && keys.sort != Sort::Symbol => {
                // Copying the list for each constant index would take quadratic time.
                if let [Pick::At(index)] = picks
                    && let Some(position) =
                        index.constant().filter(|_| keys.takes(index.sort)).and_then(|it| keys.position(it))
                {
                    let mut only = List::new();
                    only.insert(keys.values()[position], keys.sort, members.items[position].clone());
                    return Ok(only.into());
                }
                self.spend(members.items.len() as u64, text)?;
                Ok(List { keys: Some(keys), kind: ListKind::Plain, ..(**members).clone() }.into())
            }
            _ => Ok(item),
        }
    }

    /// The cells after the first column, indexed by the rows and by the headings.
    fn matrix(&mut self, table: usize, text: &str) -> Result<Item> {
        if let Some(known) = &self.tables.all[table].matrix {
            return Ok(known.clone());
        }
        let headings = Vec::from_iter(self.tables.all[table].sheet.columns[1..].iter().map(|it| it.name.clone()));
        let number = |heading: &String| match Cell::of(heading) {
            Cell::Whole(value) | Cell::Clock(value) => Some(value),
            _ => None,
        };
        let keys = match headings.iter().map(number).collect::<Option<Vec<_>>>() {
            Some(numbers) => Keys::of(Sort::Number, numbers),
            None => {
                let symbols = headings.iter().map(|name| Ok(self.symbol(name, text)?.constant()));
                Keys::of(Sort::Symbol, symbols.collect::<Result<Vec<_>>>()?.into_iter().flatten())
            }
        };
        if keys.values().len() < headings.len() {
            fail!(text, "{} has two columns of one name", self.tables.all[table].sheet.file);
        }
        let columns =
            (1..=headings.len()).map(|column| self.column(table, column, text)).collect::<Result<Vec<_>>>()?;
        let (keys, rows) = (Rc::new(keys), self.members(self.tables.all[table].set).keys.clone());
        self.loader.take_room((rows.values().len() * columns.len()) as u64, super::ITEM_BYTES).at(text)?;
        let mut matrix = List::with_keys(Some(rows.clone()));
        for (row, &name) in rows.values().iter().enumerate() {
            let mut cells = List::with_keys(Some(keys.clone()));
            for (column, &heading) in columns.iter().zip(keys.values()) {
                let cell = &column.items[row];
                // The way from a place to itself is often left blank.
                let is_blank = (heading, keys.sort) == (name, rows.sort) && matches!(&*self.show(cell), "" | "-");
                cells.push(if is_blank { Term::number(0).into() } else { cell.clone() });
            }
            matrix.push(cells.into());
        }
        Ok(self.tables.all[table].matrix.insert(matrix.into()).clone())
    }

    /// For `allowed` and `forbidden`: the rows of a table that was read as lists of their cells, and any other list as it is.
    pub(super) fn rows_as_lists(&mut self, rows: Rc<List>, text: &str) -> Result<Rc<List>> {
        let ListKind::Set(set) = rows.kind else { return Ok(rows) };
        let Some(table) = self.members(set).table else { return Ok(rows) };
        let columns = (0..self.tables.all[table].sheet.columns.len()).map(|column| self.column(table, column, text));
        let (columns, mut lists) = (columns.collect::<Result<Vec<_>>>()?, List::new());
        let keys = &self.members(self.tables.all[table].set).keys;
        for row in rows.items.iter().filter_map(|row| keys.position(row.as_constant()?)) {
            let mut cells = List::new();
            columns.iter().for_each(|column| cells.push(column.items[row].clone()));
            lists.push(cells.into());
        }
        Ok(Rc::new(lists))
    }
}
