//! The ways to read a text of bare numbers or names as a graph, and how well each fits it.

use super::candidate::{Candidate, Fit};
use super::{adjacency_list, adjacency_matrix, edge_list, metis};
use crate::formats::error::{Fault, Result};
use crate::formats::loader::Loader;
use crate::formats::table::Table;
use crate::formats::{Format, ReadErrorKind};

/// The candidates that fit best, without those that give the same problem as an earlier one.
fn best(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    let rank = candidates.iter().map(Candidate::rank).max();
    candidates.retain(|candidate| Some(candidate.rank()) == rank);
    let mut different: Vec<Candidate> = Vec::new();
    for candidate in candidates {
        if different.iter().all(|earlier| !earlier.graph.is_same_problem(&candidate.graph)) {
            different.push(candidate);
        }
    }
    different
}

/// The readings that fit `text` best: none if it looks like no graph, and an error if it looks like a faulty one.
pub(in crate::formats) fn find<'a>(text: &'a str, loader: &Loader) -> Result<Vec<Candidate<'a>>> {
    let table = Table::read(text, loader)?;
    let Some(last) = table.rows.last() else { return Ok(Vec::new()) };
    let mut results = Vec::new();
    if table.layout.mark != Some(":") {
        results.extend(edge_list::read(&table).into_iter().map(|result| (Format::EdgeList, result)));
    }
    // With two cells in each row, an adjacency list is an edge list.
    let widest = table.rows.iter().map(|row| table.cells(row).len()).max().unwrap_or(0);
    if widest > 2 || table.layout.mark == Some(":") || super::header::names_lists(&table, &table.rows[0]) {
        results.push((Format::AdjacencyList, adjacency_list::read(&table)));
    } else {
        results.extend(adjacency_list::read_unlabelled(&table).map(|list| (Format::AdjacencyList, Ok(list))));
    }
    results.push((Format::AdjacencyMatrix, adjacency_matrix::read(&table)));
    results.push((Format::Metis, metis::read(text, loader)));

    let is_binary = |row| table.words(row).all(|word| word.number.is_some_and(|number| number <= 1));
    let is_labelled_matrix = adjacency_matrix::has_labelled_shape(&table);
    let looks_like = match () {
        () if is_labelled_matrix => Format::AdjacencyMatrix,
        () if widest > 2 && is_binary(last) && table.cells(last).len() > 2 => Format::AdjacencyMatrix,
        () if table.layout.mark == Some(":") => Format::AdjacencyList,
        () => Format::EdgeList,
    };
    let (mut candidates, mut fault) = (Vec::new(), None);
    for (format, result) in results {
        match result {
            Ok(candidate) => candidates.push(candidate),
            Err(error) if format == looks_like || error.kind() == ReadErrorKind::Limit && format != Format::Metis => {
                fault = Some(error.reading(format));
            }
            Err(_) => {}
        }
    }
    candidates.retain(|candidate| candidate.rank() > 0);
    let is_sure = candidates.iter().any(Candidate::is_evident);
    let is_matrix_fault =
        fault.is_some() && looks_like == Format::AdjacencyMatrix && table.rows.iter().skip(1).all(is_binary);
    let is_certain = candidates.iter().any(|candidate| matches!(candidate.fit, Fit::Certain));
    let is_refuted_matrix = |it: &Candidate| it.format == Format::AdjacencyMatrix && matches!(it.fit, Fit::Refuted(_));
    match fault {
        Some(fault) if is_labelled_matrix && !is_certain => Err(fault),
        // The first two columns of a complete matrix are no edges either.
        _ if let Some(at) = candidates.iter().position(is_refuted_matrix).filter(|_| !is_certain) => {
            Ok(vec![candidates.swap_remove(at)])
        }
        _ if !is_sure && !is_tabular(&table) || is_prose(&table) => Ok(Vec::new()),
        Some(fault) if candidates.is_empty() || is_matrix_fault && (!is_sure || table.rows.len() > 3) => Err(fault),
        _ => Ok(best(candidates)),
    }
}

/// Whether the header names an edge's columns, or most rows are numbers, or as short as an edge and made of names.
fn is_tabular(table: &Table) -> bool {
    let is_data = |row: &&_| {
        let is_short =
            (2..=3).contains(&table.cells(row).len()) || !table.layout.is_plain() && table.cells(row).len() > 1;
        table.words(row).skip(1).all(|word| word.is_numeral) && table.cells(row).len() > 1
            || is_short && table.words(row).take(2).all(|word| word.is_name)
    };
    let has_header = |row: &_| table.layout.separator.is_some() && super::header::named_ends(table, row).is_some();
    table.rows.first().is_some_and(has_header) || 2 * table.rows.iter().filter(is_data).count() > table.rows.len()
}

/// Words with only spaces between them, none of which comes again.
fn is_prose(table: &Table) -> bool {
    let mut words = table.words.iter().skip(1);
    let has_spaces = table.layout.mark.is_none() && table.layout.separator.is_none();
    has_spaces && table.rows.len() < 3 && words.all(|word| word.count == 1 && !word.is_numeral)
}

/// Reads `text` in a format that was asked for. Only an edge list can still have two readings.
pub(in crate::formats) fn read_as<'a>(text: &'a str, format: Format, loader: &Loader) -> Result<Vec<Candidate<'a>>> {
    if format == Format::Metis {
        return Ok(vec![Candidate { fit: Fit::Good, ..metis::read(text, loader)? }]);
    }
    let table = Table::read(text, loader)?;
    let mut results = match format {
        _ if table.rows.is_empty() => return Err(Fault::syntax("the file has no rows")),
        Format::AdjacencyList => vec![adjacency_list::read(&table)],
        Format::AdjacencyMatrix => vec![adjacency_matrix::read(&table)],
        _ => edge_list::read(&table),
    };
    match format {
        Format::EdgeListHeader if results.len() < 2 => return Err(Fault::syntax("no edge follows the header")),
        Format::EdgeListHeader => results.truncate(1),
        Format::EdgeListNoHeader => drop(results.drain(..results.len() - 1)),
        _ => {}
    }
    if results.iter().any(Result::is_ok) {
        results.retain(Result::is_ok);
    }
    let mut candidates = best(results.into_iter().collect::<Result<_>>()?);
    candidates.iter_mut().for_each(|candidate| candidate.fit = Fit::Good);
    Ok(candidates)
}
