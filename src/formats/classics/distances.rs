//! A matrix of distances or one of its triangles, perhaps below its size, perhaps with names above, beside or both.

use super::model::Model;
use super::numbers::{Scale, check_marks, decimal};
use super::tour::{self, Map};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::{content_lines, is_one_of};
use crate::formats::table::{Row, Table, Word};

/// Smaller matrices are as likely to be a few edges or places.
const LEAST_EVIDENT: usize = 4;

fn is_gap(word: &Word) -> bool {
    is_one_of(&word.text, &["", "-", "–", "—", "x", "inf", "∞", "na", "nan"])
}

fn is_name(word: &Word) -> bool {
    !word.is_numeral && !is_gap(word)
}

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<Model> {
    // A long file is refused before it is split into cells. Titles and headers take far fewer lines than the rows.
    tour::check_size(content_lines(text).count().div_ceil(2).max(2))?;
    let table = Table::read(text, loader)?;
    let (names, rows, has_labels) = labelled_rows(&table)?;
    let size = rows.len();
    let cells = |row| table.words(row).skip(has_labels.into());
    check_marks(&table, rows.iter().flat_map(|&row| cells(row).map(move |word| (word, row))))?;
    let mut entries: Vec<Vec<Option<f64>>> = Vec::new();
    for &row in &rows {
        if cells(row).count() > size {
            fail!(row.text, "this row has {} entries, but there are {size} rows", cells(row).count());
        }
        let entry = |word: &Word| (!is_gap(word)).then(|| decimal(&word.text).at(row.text)).transpose();
        entries
            .push(cells(row).map(entry).chain(std::iter::repeat_with(|| Ok(None))).take(size).collect::<Result<_>>()?);
    }

    let pairs = || (0..size).flat_map(|from| (0..from).map(move |to| (from, to)));
    let is_lower = pairs().all(|(from, to)| entries[to][from].is_none());
    let is_upper = pairs().all(|(from, to)| entries[from][to].is_none());
    let at = |from: usize, to: usize| entries[from][to].or(entries[to][from].filter(|_| is_lower || is_upper));
    if let Some((from, to)) =
        pairs().flat_map(|(from, to)| [(from, to), (to, from)]).find(|&(from, to)| at(from, to).is_none())
    {
        fail!(rows[from].text, "there is no distance from {} to {}", excerpt(&names[from]), excerpt(&names[to]));
    }
    if entries[0][0].is_some() && entries[size - 1][size - 1].is_none() {
        fail!(rows[size - 1].text, "the last row lacks its last entry; is the file cut short?");
    }
    // Some files forbid staying in a place by one large number.
    let diagonal = |place: usize| entries[place][place].unwrap_or(0.0);
    if let Some(place) =
        (0..size).find(|&place| diagonal(place) != if is_lower || is_upper { 0.0 } else { diagonal(0) })
    {
        fail!(rows[place].text, "the distance from {} to itself is not 0", excerpt(&names[place]));
    }
    let scale = Scale::measured(pairs().flat_map(|(from, to)| [at(from, to), at(to, from)]).flatten());
    let is_symmetric = pairs().all(|(from, to)| at(from, to) == at(to, from));
    // Nothing but 0 and 1 is the matrix of a graph.
    let is_unlikely = entries.iter().flatten().flatten().all(|entry| [0.0, 1.0].contains(entry));
    let is_evident = size >= LEAST_EVIDENT
        && is_symmetric
        && diagonal(0) == 0.0
        && pairs().all(|(from, to)| at(from, to) > Some(0.0));
    let distances = Some(tour::each_pair(size, |from, to| scale.apply(at(from, to).unwrap_or(0.0))));
    let notices = scale.notice("Distances").into_iter().collect();
    Ok(Model { is_evident, is_unlikely, notices, ..tour::model(Map { names, points: None, distances }) })
}

/// The names of the places, their rows in the order of the columns, and whether each row starts with its name.
fn labelled_rows<'t>(table: &'t Table<'t>) -> Result<(Vec<String>, Vec<&'t Row<'t>>, bool)> {
    let mut rows = &table.rows[..];
    let stated = rows.first().and_then(|row| table.sizes(row)).filter(|sizes| sizes.len() == 1 && sizes[0] > 0);
    rows = &rows[stated.is_some().into()..];
    let Some((top, below @ [.., last])) = rows.split_first() else {
        return Err(Fault::syntax("a matrix needs two rows or more"));
    };
    let labels = Vec::from_iter(table.words(top));
    let is_numbering = |first: u64| labels[1..].iter().zip(first..).all(|(word, number)| word.number == Some(number));
    let has_numbers_above = !labels[0].is_numeral
        && labels.len() == rows.len()
        && (is_numbering(0) || is_numbering(1))
        && table.word(table.cells(last)[0]).text == labels[labels.len() - 1].text;
    let has_header = has_numbers_above || labels[1..].iter().any(|word| is_name(word));
    let rows = if has_header { below } else { rows };
    tour::check_size(rows.len()).at(top.text)?;
    let size = rows.len();
    if let Some(stated) = stated.filter(|stated| stated[0] != size as u64) {
        fail!(last.text, "the first line gives {} places, but the matrix has {size} rows", stated[0]);
    }
    let label = |row: &Row| table.word(table.cells(row)[0]);
    let has_labels = has_numbers_above || rows.iter().all(|row| is_name(label(row)));
    let names = |words: &mut dyn Iterator<Item = &Word>| words.map(|word| word.text.to_string()).collect();
    if !has_header {
        let names = if has_labels {
            names(&mut rows.iter().map(label))
        } else {
            (1..=size).map(|place| place.to_string()).collect()
        };
        return Ok((names, rows.iter().collect(), has_labels));
    }
    let columns = &labels[usize::from(has_labels && labels.len() > size)..];
    if columns.len() != size {
        fail!(top.text, "the header names {} places, but the matrix has {size} rows", columns.len());
    }
    let row_of = |(position, column): (usize, &&Word)| {
        let mut candidates = rows[position..].iter().chain(rows);
        match candidates.find(|row| !has_labels || label(row).text.to_lowercase() == column.text.to_lowercase()) {
            Some(row) => Ok(row),
            None => fail!(top.text, "no row is named `{}`, as this column is", excerpt(&column.text)),
        }
    };
    let rows = columns.iter().enumerate().map(row_of).collect::<Result<_>>()?;
    Ok((names(&mut columns.iter().copied()), rows, has_labels))
}
