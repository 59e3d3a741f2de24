//! The header of a list: the names of its columns, or the sizes of its graph.

use crate::formats::table::columns::{LISTS, SOURCES, TARGETS, common_stem, starts_with_one_of};
use crate::formats::table::{Row, Stated, Table};

/// Whether the second column holds lists of neighbours.
pub(super) fn names_lists(table: &Table, header: &Row) -> bool {
    table.words(header).nth(1).is_some_and(|word| starts_with_one_of(&word.text, &LISTS))
}

/// The columns that the header calls source and target.
pub(super) fn named_ends(table: &Table, header: &Row) -> Option<[usize; 2]> {
    let column = |known: &[&str]| table.words(header).position(|word| starts_with_one_of(&word.text, known));
    Some([column(&SOURCES)?, column(&TARGETS)?])
}

/// The first two columns side by side whose names are one word in two versions.
pub(super) fn paired_ends(table: &Table, header: &Row) -> Option<[usize; 2]> {
    let is_pair = |pair: &[_]| common_stem(&table.word(pair[0]).text, &table.word(pair[1]).text).is_some();
    table.cells(header).windows(2).position(is_pair).map(|column| [column, column + 1])
}

/// What these numbers say as a header. `is_edge_count` tells whether a number is that of the edges.
pub(super) fn stated(sizes: &[u64], is_edge_count: impl Fn(u64) -> bool) -> Stated {
    let (vertices, mut edges, mut colors) = (sizes.first().copied(), sizes.get(1).copied(), None);
    match *sizes {
        // Matrix Market's rows, columns and entries.
        [rows, columns, entries] if rows == columns && is_edge_count(entries) => edges = Some(entries),
        [vertices, _, third] if (1..=vertices).contains(&third) => colors = Some(third),
        _ => {}
    }
    Stated { vertices, edges, colors }
}
