//! Matrix Market: a square matrix, each of whose entries other than 0 is an edge.

use super::Graph;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::numeral::{is_numeral, whole_number};
use crate::formats::scanner::{Scanner, content_lines, is_one_of};

const BANNER: &str = "MatrixMarket";

/// The words of the banner, which may come after other comments.
pub(in crate::formats) fn banner(text: &str) -> Option<&str> {
    let mut comments = text.lines().take_while(|line| content_lines(line).next().is_none());
    comments.find_map(|line| {
        let (name, words) = line.trim_start_matches(['%', ' ', '\t']).split_at_checked(BANNER.len())?;
        name.eq_ignore_ascii_case(BANNER).then_some(words)
    })
}

pub(in crate::formats) fn read(text: &str, loader: &mut Loader) -> Result<()> {
    let says = |known: &[&str]| banner(text).unwrap_or("").split_ascii_whitespace().any(|word| is_one_of(word, known));
    let mut lines = content_lines(text);
    let sizes = lines.next().unwrap_or(text);
    let mut scanner = Scanner::new(sizes);
    let (rows, columns) = (scanner.natural("the number of rows")?, scanner.natural("the number of columns")?);
    if rows != columns {
        fail!(sizes, "the matrix has {rows} rows and {columns} columns, but that of a graph is square");
    }
    loader.check_variables(rows).at(sizes)?;
    let mut graph = Graph { stated_vertices: Some(rows), ..Graph::default() };
    let (mut found, mut has_weights) = (0, false);
    let mut add = |from, to, mut values: Scanner, line| {
        let mut is_edge = values.is_done();
        while !values.is_done() {
            let value = values.word();
            if !is_numeral(value) {
                fail!(value, "expected a number, but found `{}`", excerpt(value));
            }
            let digits = value.split(['e', 'E']).next().unwrap_or(value).trim_matches(['0', '.', ',', '-', '+']);
            is_edge |= !digits.is_empty();
            has_weights |= !digits.is_empty() && whole_number(value) != Some(1);
        }
        found += 1;
        if is_edge { graph.add_edge(from, to, line) } else { Ok(()) }
    };
    let stated = if says(&["array"]) {
        // Entries run down the columns; a symmetric matrix lists only its lower triangle.
        let (is_skew, is_triangle) = (says(&["skew-symmetric"]), says(&["symmetric", "hermitian", "skew-symmetric"]));
        let top = |column| if is_triangle { column + u64::from(is_skew) } else { 1 };
        let mut places = (1..=rows).flat_map(|column| (top(column)..=rows).map(move |row| (row, column)));
        for line in lines {
            let Some((row, column)) = places.next() else { fail!(line, "the matrix is full before this entry") };
            add(row, column, Scanner::new(line), line)?;
        }
        if places.next().is_some() {
            return Err(Fault::syntax("the matrix has too few entries; is the file cut short?").at(sizes));
        }
        None
    } else {
        for line in lines {
            let mut entry = Scanner::new(line);
            let (row, column) = (entry.natural("the number of a row")?, entry.natural("the number of a column")?);
            add(row, column, entry, line)?;
        }
        Some(scanner.natural("the number of entries")?)
    };
    scanner.expect_end()?;
    loader.check_count("entries", stated.unwrap_or(found), found)?;
    if has_weights {
        graph.leave_out("the edges' weights");
    }
    graph.load(loader)
}
