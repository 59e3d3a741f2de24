//! An edge list: two vertices in each row, perhaps with more columns, perhaps under a header.

use super::Graph;
use super::candidate::{Candidate, Fit};
use super::draft::{Draft, Numbering};
use super::evidence::{Claim, weigh};
use super::header::{named_ends, names_lists, paired_ends, stated};
use crate::formats::Format;
use crate::formats::error::{Fault, Result, fail};
use crate::formats::scanner::is_one_of;
use crate::formats::table::columns::{common_stem, is_column_name, names_quantity, names_vertex};
use crate::formats::table::{BLANK, Row, Stated, Table, Word};

/// Up to three lines with one number each: the vertices, the edges and the colours.
const MOST_SIZE_ROWS: usize = 3;
/// An edge with a weight and a time, as collections of networks have it. A wider row of numbers is no edge.
const WIDEST_EDGE: usize = 4;

const OTHER_COUNT: &str = "its first number counts the rows, and not the vertices of a graph";

/// The table read with a header, if its first row could be one, and without.
pub(super) fn read<'a>(table: &Table<'a>) -> Vec<Result<Candidate<'a>>> {
    let bare = read_rows(table, &table.rows, [0, 1], None);
    let headed = match table.rows.split_first() {
        Some((first, _)) if table.sizes(first).is_some() => Some(after_sizes(table)),
        Some((first, rest)) if !rest.is_empty() => Some(after_names(table, first, rest)),
        _ => None,
    };
    let evidence = headed.as_ref().and_then(|headed| headed.as_ref().ok()).map_or(Header::No, |(_, header)| *header);
    let is_headed_evident = matches!(&headed, Some(Ok((candidate, _))) if candidate.is_evident());
    let bare = bare.and_then(|mut list| {
        // Stored links name the edges that are switched off by their positions in this order.
        if list.draft.numbering().is_some() && !list.draft.edges.is_empty() {
            list.draft.edges.rotate_left(1);
        }
        if let [header] = &table.rows[..]
            && named_ends(table, header).is_some()
        {
            list.doubt = Some(Fault::syntax("no edge follows the names of the columns").at(header.text));
        }
        if counts_other_rows(table) && !matches!(weigh(&list.draft, Claim::Nothing, true), Fit::Good) {
            list.claim = Claim::Other(OTHER_COUNT);
        }
        let mut candidate = list.finish(Format::EdgeListNoHeader, Stated::default())?;
        if table.sizes(&table.rows[0]).is_some() {
            candidate.graph.note("The file has no header, so every line was read as an edge.");
        }
        // If the first row may be a header, under which the rows are no graph, they are not surely one with it.
        if evidence == Header::Perhaps && !is_headed_evident && candidate.is_evident() {
            candidate.fit = Fit::Doubtful(Fault::syntax("the first row may be a header").at(table.rows[0].text));
        }
        Ok(candidate.unlikely_if(evidence == Header::Yes))
    });
    let headed = headed.map(|headed| headed.map(|(candidate, header)| candidate.unlikely_if(header == Header::No)));
    headed.into_iter().chain([bare]).collect()
}

/// Whether the first number counts the rows below it, and is too small to count their vertices.
fn counts_other_rows(table: &Table) -> bool {
    let Some((count, rows)) = table.rows.split_first().and_then(|(first, rows)| Some((table.sizes(first)?[0], rows)))
    else {
        return false;
    };
    let is_no_vertex = |word: &Word| word.is_numeral && word.number.is_none_or(|number| number > count);
    count == rows.len() as u64 && rows.iter().any(|row| table.words(row).take(2).any(is_no_vertex))
}

/// Whether the first row is a header.
#[derive(Clone, Copy, PartialEq)]
enum Header {
    Yes,
    No,
    Perhaps,
}

struct List<'t, 'a> {
    draft: Draft<'t, 'a>,
    claim: Claim,
    doubt: Option<Fault>,
    left_out: Option<&'static str>,
    lone_vertices: usize,
}

impl<'a> List<'_, 'a> {
    fn finish(self, format: Format, header: Stated) -> Result<Candidate<'a>> {
        let mut graph = self.draft.finish(header)?;
        if let Some(what) = self.left_out {
            graph.leave_out(what);
        }
        if self.lone_vertices > 0 {
            graph.note(format!("Rows with one vertex and no edge: {}.", self.lone_vertices));
        }
        let fit = match weigh(&self.draft, self.claim, self.left_out.is_none()) {
            refuted @ Fit::Refuted(_) => refuted,
            fit => self.doubt.or_else(|| self.draft.odd_vertex()).map_or(fit, Fit::Doubtful),
        };
        Ok(Candidate { format, graph, fit })
    }
}

/// Takes the columns `ends` as an edge. A header names so many `columns`.
fn read_rows<'t, 'a>(
    table: &'t Table<'a>,
    rows: &[Row<'a>],
    ends: [usize; 2],
    columns: Option<usize>,
) -> Result<List<'t, 'a>> {
    let claim = if table.speaks_of_graph() { Claim::Edges } else { Claim::Nothing };
    let mut list = List { draft: Draft::new(table), claim, doubt: None, left_out: None, lone_vertices: 0 };
    for row in rows {
        match ends.map(|column| table.cells(row).get(column).copied().unwrap_or(BLANK)) {
            [from, BLANK] if table.layout.separator == Some("\t") && table.word(from).text.contains(' ') => {
                fail!(row.text, "expected a tab between two vertices, as in the other rows")
            }
            [from, BLANK] => {
                list.draft.add_vertex(from, row.text)?;
                list.lone_vertices += 1;
            }
            [from, to] => list.draft.add_edge(from, to, row.text)?,
        }
    }
    let widths = rows.iter().map(|row| table.cells(row).len());
    let is_ragged = widths.clone().min() != widths.max();
    let highest = list.draft.numbering().map(|numbering| numbering.highest);
    let mut has_true_weight = false;
    for row in rows {
        let cells = table.cells(row);
        let extras = (0..).zip(cells).filter(|(column, id)| !ends.contains(column) && **id != BLANK);
        for (column, &id) in extras.filter(|(_, id)| !matches!(&*table.word(**id).text, "{}" | "{")) {
            let word = table.word(id);
            list.left_out =
                Some(if word.is_numeral && column == 2 { "the edges' weights" } else { "the further columns" });
            let is_vertex = match highest {
                Some(highest) => word.number.is_some_and(|number| is_ragged && number / 2 <= highest),
                None => !word.is_numeral && (list.draft.has(id) || is_ragged && word.is_name),
            };
            has_true_weight |= word.is_numeral && !is_vertex && is_ragged;
            if columns.map_or(is_vertex || column > 2, |columns| column >= columns) && list.doubt.is_none() {
                list.doubt = Some(Fault::syntax("this row has more than the two vertices of an edge").at(row.text));
            }
        }
    }
    if has_true_weight && rows.iter().all(|row| (2..=3).contains(&table.cells(row).len())) {
        list.doubt = None;
    }
    let is_wide = |row: &Row| table.cells(row).len() > WIDEST_EDGE - usize::from(is_ragged) && table.is_numeric(row);
    if columns.is_none() && rows.iter().any(is_wide) {
        list.claim = Claim::Other("its rows have more numbers than an edge");
    }
    if list.draft.edges.is_empty() {
        list.doubt =
            Some(Fault::syntax("no row has the two vertices of an edge").at(rows.first().map_or("", |row| row.text)));
    }
    Ok(list)
}

fn after_sizes<'a>(table: &Table<'a>) -> Result<(Candidate<'a>, Header)> {
    let lone_number = |row: &Row| table.sizes(row).filter(|sizes| sizes.len() == 1).map(|sizes| sizes[0]);
    let mut sizes: Vec<u64> = table.rows.iter().take(MOST_SIZE_ROWS).map_while(lone_number).collect();
    let (header, body) = table.rows.split_at(sizes.len().max(1));
    if sizes.is_empty() {
        sizes = table.sizes(&header[0]).unwrap_or_default();
    }
    let mut list = read_rows(table, body, [0, 1], None)?;
    match sizes[..] {
        [_] if body.is_empty() => fail!(header[0].text, "no edge follows the header; is the file cut short?"),
        [_, 0] if body.is_empty() => list.doubt = None,
        _ => {}
    }
    let (numbering, vertices) = (list.draft.numbering(), list.draft.vertices().count() as u64);
    let graph = list.draft.finish(Stated::default())?;
    let is_edge_count = |count| graph.has_edge_count(count) || count == body.len() as u64;
    let fits = |count| numbering.is_none_or(|numbering| numbering.highest <= count);
    // Some files give the edges first.
    if let [edges, count] = sizes[..]
        && is_edge_count(edges)
        && !is_edge_count(count)
        && count == vertices
        && edges > count + 1
    {
        sizes.swap(0, 1);
    }
    let stated = stated(&sizes, is_edge_count);
    let is_counted = stated.edges.is_some_and(is_edge_count);
    let has_own_shape = body.iter().all(|row| table.cells(row).len() != sizes.len());
    let verdict = match (&sizes[..], numbering) {
        ([0, ..], _) => Header::No,
        _ if header.len() > 1 || sizes.len() == 1 => Header::Yes,
        (_, None) if body.is_empty() => {
            if is_counted {
                Header::Yes
            } else {
                Header::No
            }
        }
        (_, None) => {
            if table.cells(&header[0]).iter().any(|&id| list.draft.has(id)) {
                Header::No
            } else {
                Header::Yes
            }
        }
        _ if !fits(sizes[0]) => Header::No,
        _ if has_own_shape && (is_counted || sizes.len() == 2) => Header::Yes,
        (&[first, second, ..], Some(numbering)) => sizes_or_edge([first, second], is_counted, numbering, &graph),
        _ => Header::No,
    };
    let do_sizes_fit = fits(sizes[0]) && (is_counted || sizes.len() == 1 && sizes[0] != body.len() as u64);
    match list.claim {
        Claim::Nothing if do_sizes_fit && (numbering.is_some() || sizes[0] == vertices || body.is_empty()) => {
            list.claim = Claim::Edges
        }
        Claim::Nothing
            if counts_other_rows(table) && !matches!(weigh(&list.draft, Claim::Nothing, true), Fit::Good) =>
        {
            list.claim = Claim::Other(OTHER_COUNT)
        }
        _ => {}
    }
    let mut candidate = list.finish(Format::EdgeListHeader, stated)?;
    candidate.graph.note("The file has no `p` line, so its first line was read as the size of the graph.");
    if sizes.len() == 3 && stated.colors.is_none() && stated.edges != Some(sizes[2]) {
        candidate.graph.leave_out("the third number of the header");
    }
    Ok((candidate, verdict))
}

/// Two numbers above rows of the same shape, of which the first is at least the highest vertex below.
fn sizes_or_edge([first, second]: [u64; 2], is_counted: bool, below: Numbering, graph: &Graph) -> Header {
    let (low, high) = (first.min(second), first.max(second));
    let is_vertex_count = first == below.span();
    // As an edge, it would bring no vertex whose number skips others.
    let is_near = high.saturating_sub(below.highest) <= 1 + u64::from(low > below.highest) || !graph.names.is_empty();
    match () {
        () if is_counted && first < below.span() && first != second => Header::No,
        // Few headers count each edge twice where it is listed once.
        () if is_counted && is_near && first != second && second > graph.listed => Header::Perhaps,
        () if is_counted && (first == second || !is_near || is_vertex_count && high > below.highest) => Header::Yes,
        () if is_counted => Header::Perhaps,
        () if first == second => {
            if is_vertex_count {
                Header::Yes
            } else {
                Header::Perhaps
            }
        }
        () if is_near => Header::No,
        () if is_vertex_count => Header::Yes,
        () => Header::Perhaps,
    }
}

fn after_names<'a>(table: &Table<'a>, header: &Row<'a>, rest: &[Row<'a>]) -> Result<(Candidate<'a>, Header)> {
    let names = table.cells(header);
    // Files that were joined repeat their header.
    let body: Vec<Row> = rest.iter().filter(|row| table.cells(row) != names).copied().collect();
    let counts_rows =
        |start: u64| body.iter().zip(start..).all(|(row, index)| table.word(table.cells(row)[0]).number == Some(index));
    let are_numbered = !body.is_empty() && (counts_rows(0) || counts_rows(1));
    // pandas and R number the rows, in a column that may have no name or no cell in the header.
    let shift = usize::from(are_numbered && body.iter().all(|row| table.cells(row).len() == names.len() + 1));
    let first_name = table.word(names[0]).text.to_ascii_lowercase();
    let is_index = names.len() > 2 && matches!(&*first_name, "" | "id" | "index" | "edge" | "edge_id" | "no" | "no.");
    // A year or an id may come before two columns of names.
    let is_number_and_names = |row: &Row| table.words(row).map(|word| word.is_numeral).take(3).eq([true, false, false]);
    let is_index = is_index || shift == 0 && body.iter().all(is_number_and_names);
    let named = named_ends(table, header).or_else(|| paired_ends(table, header));
    let ends = named.unwrap_or(if is_index { [1, 2] } else { [0, 1] }).map(|column| column + shift);
    let mut list = read_rows(table, &body, ends, Some(names.len().max(3) + shift))?;
    if names_lists(table, header) {
        list.doubt = Some(Fault::syntax("the second column is named as a list of neighbours").at(header.text));
    }

    let [from, to] = ends.map(|column| table.word(names.get(column - shift).copied().unwrap_or(BLANK)));
    let has_numbers = list.draft.vertices().any(|(_, word)| word.is_numeral);
    list.claim = match list.claim {
        Claim::Edges => Claim::Edges,
        _ if has_numbers && (names_quantity(&from.text) || names_quantity(&to.text)) => {
            Claim::Other("its header names a quantity where a vertex should be")
        }
        _ if names_vertex(&from.text) && names_vertex(&to.text) => Claim::Edges,
        // Names such as `city1` and `city2`, or the 0 and 1 that pandas gives, leave it to the rows.
        _ if from.is_numeral || common_stem(&from.text, &to.text).is_some() => Claim::Nothing,
        _ => Claim::Columns,
    };
    if named.is_some() && matches!(list.claim, Claim::Nothing) && !has_numbers {
        list.claim = Claim::Edges;
    }
    let is_over_numbers = |(column, &id): (usize, _)| {
        let is_numeral =
            |row: &Row| table.cells(row).get(column + shift).is_some_and(|&below| table.word(below).is_numeral);
        id != BLANK && !table.word(id).is_numeral && body.iter().all(is_numeral)
    };
    let is_own_stem =
        |stem: &str| stem.is_empty() || !list.draft.vertices().any(|(_, word)| word.text.starts_with(stem));
    let is_vertex = |column: usize| names.get(column - shift).is_some_and(|&id| list.draft.has(id));
    let is_capital = |word: &Word| word.text.starts_with(char::is_uppercase);
    let verdict = match () {
        () if names[0] == BLANK && are_numbered => Header::Yes,
        () if ends.into_iter().any(is_vertex) && named_ends(table, header).is_some() => Header::Perhaps,
        () if ends.into_iter().any(is_vertex) || table.words(header).any(|word| word.is_numeral) => Header::No,
        () if names.iter().enumerate().any(is_over_numbers) => Header::Yes,
        () if is_column_name(&from.text) && is_column_name(&to.text) || named_ends(table, header).is_some() => {
            Header::Yes
        }
        () if names_lists(table, header) => Header::Yes,
        () if ["neighbor", "neighbour"].contains(&&*to.text.to_ascii_lowercase()) => Header::Yes,
        () if names.len() == 1 => Header::No,
        () => match common_stem(&from.text, &to.text) {
            Some(stem) if is_own_stem(stem) => Header::Yes,
            Some(_) => Header::No,
            None if from.text.chars().count() == 1
                && !is_one_of(&from.text, &["i", "s", "x"])
                && list.draft.vertices().all(|(_, word)| is_capital(word) == is_capital(from))
                && list.draft.vertices().all(|(_, word)| word.text.chars().count() == 1) =>
            {
                Header::No
            }
            None => Header::Perhaps,
        },
    };
    Ok((list.finish(Format::EdgeListHeader, Stated::default())?, verdict))
}
