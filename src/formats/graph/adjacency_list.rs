//! An adjacency list: in each row a vertex, and then its neighbours.

use super::candidate::{Candidate, Fit};
use super::draft::Draft;
use super::evidence::{Claim, weigh};
use super::header::{names_lists, stated};
use crate::formats::Format;
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::table::columns::is_column_name;
use crate::formats::table::{BLANK, Row, Stated, Table, WordId};
use rustc_hash::FxHashSet;

pub(super) fn read<'a>(table: &Table<'a>) -> Result<Candidate<'a>> {
    match read_labelled(table) {
        Ok(candidate) if matches!(candidate.fit, Fit::Certain) => Ok(candidate),
        labelled => read_unlabelled(table).map_or(labelled, Ok),
    }
}

/// Row i has only the neighbours of vertex i, as in `[[1, 2], [0], [0]]`. It shows in each edge being there both ways.
pub(super) fn read_unlabelled<'a>(table: &Table<'a>) -> Option<Candidate<'a>> {
    let are_numbers = table.rows.iter().all(|row| table.words(row).all(|word| word.number.is_some()));
    if !are_numbers || table.layout.mark.is_some() || table.rows.len() < 3 {
        return None;
    }
    let mut graph = Draft::new(table).finish(Stated::default()).ok()?;
    let mut vertex = u64::from(table.words.iter().all(|word| word.number != Some(0)));
    graph.add_vertex(vertex).ok()?;
    // The list of a vertex without neighbours makes no row.
    let empty_lists = |text: &str| text.matches("[]").count() as u64;
    let (mut arcs, mut rest) = (FxHashSet::default(), table.text);
    for row in &table.rows {
        let (before, from_row) = rest.split_at(row.text.as_ptr().addr() - rest.as_ptr().addr());
        vertex += empty_lists(before);
        for neighbour in table.words(row).filter_map(|word| word.number) {
            (neighbour != vertex && arcs.insert((vertex, neighbour))).then_some(())?;
            graph.add_edge(vertex, neighbour, row.text).ok()?;
        }
        (vertex, rest) = (vertex + 1, &from_row[row.text.len()..]);
    }
    graph.add_vertex(vertex + empty_lists(rest) - 1).ok()?;
    graph.note("Each row was read as the neighbours of the next vertex in turn.");
    let is_like_edges = table.rows.iter().all(|row| table.cells(row).len() == 2);
    let fit = if is_like_edges { Fit::Good } else { Fit::Certain };
    (arcs.len() == 2 * graph.edges.len()).then_some(Candidate { format: Format::AdjacencyList, graph, fit })
}

fn read_labelled<'a>(table: &Table<'a>) -> Result<Candidate<'a>> {
    let Some((first, rest)) = table.rows.split_first() else { return Err(Fault::syntax("the file has no rows")) };
    let is_marked = table.layout.mark.is_some_and(|mark| first.text.contains(mark));
    if let Some(sizes) = table.sizes(first).filter(|_| !is_marked && !rest.is_empty()) {
        let mut candidate = read_rows(table, rest, false, Stated::default())?;
        let graph = &mut candidate.graph;
        let header = stated(&sizes, |count| graph.has_edge_count(count));
        let is_borne_out =
            sizes[0] == graph.vertex_count() && header.edges.is_none_or(|count| graph.has_edge_count(count));
        if is_borne_out || table.layout.mark.is_some() {
            let mut candidate = read_rows(table, rest, false, header)?;
            candidate.graph.note("The first line was read as the size of the graph.");
            return Ok(candidate);
        }
    }
    let is_header = table.words(first).all(|word| word.count == 1 && !word.is_numeral)
        && (names_lists(table, first) || table.words(first).all(|word| is_column_name(&word.text)))
        && !rest.is_empty();
    if !is_header {
        return read_rows(table, &table.rows, false, Stated::default());
    }
    let has_lists = names_lists(table, first);
    // Other headers name the columns of an edge list, unless rows are wider than they are.
    let is_wider = rest.iter().any(|row| table.cells(row).len() > table.cells(first).len());
    Ok(read_rows(table, rest, has_lists, Stated::default())?.unlikely_if(!has_lists && !is_wider && !is_marked))
}

/// With `has_lists`, the header has said that this is an adjacency list, and one cell may hold several neighbours.
fn read_rows<'a>(table: &Table<'a>, rows: &[Row<'a>], has_lists: bool, header: Stated) -> Result<Candidate<'a>> {
    let heads: FxHashSet<WordId> = rows.iter().map(|row| table.cells(row)[0]).collect();
    let mut draft = Draft::new(table);
    for row in rows {
        let (&head, neighbours) = table.cells(row).split_first().unwrap_or((&BLANK, &[]));
        draft.add_vertex(head, row.text)?;
        for &cell in neighbours.iter().filter(|&&cell| cell != BLANK) {
            match (has_lists && !heads.contains(&cell)).then(|| split_cell(table, cell, row.text)).transpose()? {
                Some(parts) => parts.into_iter().try_for_each(|part| draft.add_edge(head, part, row.text))?,
                None => draft.add_edge(head, cell, row.text)?,
            }
        }
    }
    let claim = if has_lists || table.speaks_of_graph() { Claim::Edges } else { Claim::Nothing };
    let fit = match () {
        // Lines such as `key: value` are common in other files too.
        () if has_lists || table.layout.mark == Some(":") => weigh(&draft, claim, false),
        () => match inferred_fit(table, &draft, rows, &heads) {
            Fit::Good => weigh(&draft, claim, false),
            fit => fit,
        },
    };
    let fit = match draft.odd_vertex() {
        Some(fault) if matches!(fit, Fit::Good | Fit::Certain) => Fit::Doubtful(fault),
        _ => fit,
    };
    Ok(Candidate { format: Format::AdjacencyList, graph: draft.finish(header)?, fit })
}

/// The vertices in a cell such as `b, c` or `b c`.
fn split_cell(table: &Table, cell: WordId, row: &str) -> Result<Vec<WordId>> {
    let text = &table.word(cell).text;
    let is_punctuated = text.contains([',', ';', '|']);
    let parts = text.split(|each: char| if is_punctuated { ",;|".contains(each) } else { each == ' ' });
    let names = parts.map(|part| part.trim_matches([' ', '[', ']', '\''])).filter(|name| !name.is_empty());
    match names.clone().map(|name| table.find(name)).collect() {
        Some(vertices) => Ok(vertices),
        None => fail!(row, "`{}` names a neighbour that has no row of its own", excerpt(text)),
    }
}

/// Without a colon, only the vertices themselves show that further cells are neighbours, and not weights or labels.
fn inferred_fit(table: &Table, draft: &Draft, rows: &[Row], heads: &FxHashSet<WordId>) -> Fit {
    let arcs: FxHashSet<_> = draft.edges.iter().map(|&(from, to, _)| (from, to)).collect();
    let widths = rows.iter().map(|row| table.cells(row).len());
    let (narrowest, widest) = (widths.clone().min().unwrap_or(0), widths.max().unwrap_or(0));
    let is_tidy =
        heads.len() == rows.len() && arcs.len() == draft.edges.len() && arcs.iter().all(|(from, to)| from != to);
    if widest <= 2 || !is_tidy {
        return Fit::Unlikely;
    }
    if arcs.iter().all(|&(from, to)| arcs.contains(&(to, from))) {
        return Fit::Certain;
    }
    let mut ends = Draft::new(table);
    let are_names = rows.iter().all(|row| table.cells(row).iter().take(2).all(|&id| ends.add_vertex(id, "").is_ok()));
    let is_closed = are_names && draft.vertices().all(|(id, _)| ends.has(id));
    let states_degree = |row: &Row| {
        table.words(row).nth(1).and_then(|word| word.number) == Some(table.cells(row).len().saturating_sub(2) as u64)
    };
    let is_likely = match draft.numbering() {
        // `a -- b -- c` is a path.
        _ if table.layout.separator.is_some_and(|sign| sign.len() > 1) => false,
        Some(_) if narrowest < widest && rows.iter().all(states_degree) => false,
        Some(_) if !rows.iter().map(|row| table.word(table.cells(row)[0]).number).is_sorted() => false,
        Some(all) if narrowest < widest => all.is_dense() || is_closed,
        Some(all) => is_closed || !all.has_gaps() && ends.numbering().is_some_and(|ends| ends.has_gaps()),
        None => {
            let are_weighted = 2 * draft.vertices().filter(|(_, word)| word.is_numeral).count()
                > draft.vertices().count()
                || rows.iter().all(|row| table.words(row).skip(2).all(|word| word.is_numeral));
            let linked: FxHashSet<_> = arcs.iter().map(|&(_, to)| to).filter(|to| heads.contains(to)).collect();
            // In `Ann knows Bob`, the word between two vertices is none.
            let middles: FxHashSet<_> = rows.iter().filter_map(|row| table.cells(row).get(1)).collect();
            let is_triple = |row: &Row| matches!(table.cells(row), [from, _, to] if !middles.contains(from) && !middles.contains(to));
            let is_later_vertex = |row: &Row| table.cells(row).iter().skip(2).any(|&id| ends.has(id));
            !are_weighted
                && !rows.iter().all(is_triple)
                && 2 * linked.len() + 1 >= rows.len()
                && !linked.is_empty()
                && (narrowest < widest || rows.iter().any(is_later_vertex))
        }
    };
    if is_likely { Fit::Good } else { Fit::Unlikely }
}
