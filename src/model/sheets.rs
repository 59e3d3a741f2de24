//! An assignment laid out as tables with headings, as a spreadsheet has them.

use super::{Array, Problem, VarId};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// An array that would fill less than one in so many cells of a grid is listed instead, a row for each variable.
const SPARSEST_GRID: usize = 16;

/// One table of the answer: the arrays that share an index, a grid for an array of several, or the single variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sheet {
    /// The headings of the columns that name the rows.
    pub corner: Vec<String>,
    /// The columns of values.
    pub columns: Vec<SheetColumn>,
    /// In the order of declaration.
    pub rows: Vec<SheetRow>,
    /// Whether it is one array, whose last index gives the columns.
    pub is_grid: bool,
}

/// A column of values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SheetColumn {
    /// An array's name, or in a grid an index.
    pub heading: String,
}

/// A row of values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SheetRow {
    /// Its indices, or the name of its variable.
    pub names: Vec<String>,
    /// The variable in each column that has one. It may stop short of the last columns.
    pub cells: Vec<Option<VarId>>,
}

/// A sheet that is being filled.
#[derive(Default)]
struct Draft<'a> {
    sheet: Sheet,
    rows: FxHashMap<Vec<&'a str>, usize>,
}

impl<'a> Draft<'a> {
    fn new(corner: Vec<String>, is_grid: bool) -> Self {
        Self { sheet: Sheet { corner, is_grid, ..Sheet::default() }, rows: FxHashMap::default() }
    }

    fn put(&mut self, names: &[&'a str], column: usize, variable: VarId) {
        let rows = &mut self.sheet.rows;
        let row = *self.rows.entry(names.to_vec()).or_insert_with(|| {
            rows.push(SheetRow { names: names.iter().map(|&name| name.into()).collect(), cells: Vec::new() });
            rows.len() - 1
        });
        let cells = &mut rows[row].cells;
        cells.resize(cells.len().max(column + 1), None);
        cells[column] = Some(variable);
    }
}

impl Problem {
    /// Where each variable stands in the tables of an answer.
    pub fn sheets(&self) -> Vec<Sheet> {
        /// An array may join one of the last so many tables. More would take quadratic time.
        const JOINABLE: usize = 16;
        let (mut drafts, mut singles) = (Vec::<Draft>::new(), Draft::new(vec!["Variable".into()], false));
        for array in self.arrays() {
            let heading = self.annotations.headings.get(array.name).cloned().unwrap_or_default();
            let mut titles = heading.titles;
            titles.resize(array.dimensions(), String::new());
            let column = |name: &str| SheetColumn { heading: name.into() };
            if array.dimensions() == 0 {
                singles.put(&[array.name], 0, array.cells[0].0);
            } else if let Some(grid) = grid(&array, &titles, &column) {
                drafts.push(grid);
            } else {
                let shares_rows = |draft: &Draft| {
                    let is_named = titles.iter().all(|title| !title.is_empty());
                    let known = array.cells.iter().filter(|(_, indices)| draft.rows.contains_key(indices)).count();
                    let fits =
                        if is_named { known > 0 } else { known == array.cells.len() && known == draft.rows.len() };
                    !draft.sheet.is_grid && draft.sheet.corner == titles && fits
                };
                let joined = (0..drafts.len()).rev().take(JOINABLE).find(|&at| shares_rows(&drafts[at]));
                drafts.extend(joined.is_none().then(|| Draft::new(titles.clone(), false)));
                let last = drafts.len() - 1;
                let draft = &mut drafts[joined.unwrap_or(last)];
                array.cells.iter().for_each(|(id, indices)| draft.put(indices, draft.sheet.columns.len(), *id));
                draft.sheet.columns.push(column(array.name));
            }
        }
        singles.sheet.columns.push(SheetColumn { heading: "Value".into() });
        drafts.into_iter().chain([singles]).map(|draft| draft.sheet).filter(|sheet| !sheet.rows.is_empty()).collect()
    }
}

/// An array of several indices, with a column for each value of the last.
fn grid<'a>(array: &Array<'a>, titles: &[String], column: &dyn Fn(&str) -> SheetColumn) -> Option<Draft<'a>> {
    let mut corner = titles.split_last().filter(|(_, others)| !others.is_empty())?.1.to_vec();
    corner[0] = array.name.into();
    let (mut draft, mut columns, mut room) = (Draft::new(corner, true), FxHashMap::default(), 0);
    for (id, indices) in &array.cells {
        let (last, others) = indices.split_last()?;
        let position = *columns.entry(*last).or_insert_with(|| {
            draft.sheet.columns.push(column(last));
            draft.sheet.columns.len() - 1
        });
        draft.put(others, position, *id);
        room = room.max(draft.rows.len() * columns.len());
        (room <= SPARSEST_GRID * array.cells.len()).then_some(())?;
    }
    Some(draft)
}
