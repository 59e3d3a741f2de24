//! Graphs with a `p` line: DIMACS `.col` text, binary `.col.b`, and PACE `.gr`, whose edges have no `e`.

use super::Graph;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::{Scanner, content_lines, is_dimacs_comment};

/// The words after `p`.
pub(in crate::formats) const DIMACS_KINDS: [&str; 8] =
    ["edge", "edges", "col", "color", "colour", "graph", "band", "clq"];
pub(in crate::formats) const PACE_KINDS: [&str; 7] = ["tw", "td", "tdp", "tww", "ds", "cep", "vc"];

#[derive(Default)]
struct Dimacs<'a> {
    graph: Graph<'a>,
    /// What the file says beyond the graph itself.
    left_out: Vec<&'static str>,
}

/// Reads `c`, `p` and `e` lines.
pub(in crate::formats) fn read(text: &str, loader: &mut Loader) -> Result<()> {
    let mut file = Dimacs::default();
    content_lines(text).try_for_each(|line| file.read_line(line, loader))?;
    file.load(loader)
}

/// The text and the bits of a binary file: a line with a length, that much DIMACS text, and the adjacency matrix.
pub(in crate::formats) fn split_binary(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let line_end = bytes.iter().take(12).position(|&byte| byte == b'\n')?;
    let length: usize = str::from_utf8(&bytes[..line_end]).ok()?.trim_ascii().parse().ok()?;
    let (text, bits) = bytes.split_at_checked(length.checked_add(line_end + 1)?)?;
    let mut lines = text.split(|&byte| byte == b'\n');
    lines.any(|line| matches!(line, [b'p' | b'P', b' ' | b'\t', ..])).then_some((text, bits))
}

/// Reads what [`split_binary`] found. Row i of the matrix has bits 0 to i, from the high end of each byte.
pub(in crate::formats) fn read_binary(text: &str, mut bits: &[u8], loader: &mut Loader) -> Result<()> {
    let mut file = Dimacs::default();
    content_lines(text).skip(1).try_for_each(|line| file.read_line(line, loader))?;
    let vertices = file.graph.stated_vertices.unwrap_or(0);
    for row in 0..vertices {
        let Some(bytes) = bits.split_off(..row as usize / 8 + 1) else {
            return Err(Fault::syntax(format!("the binary graph is cut short at vertex {} of {vertices}", row + 1)));
        };
        for (byte, first_column) in bytes.iter().zip((0..).step_by(8)).filter(|(byte, _)| **byte != 0) {
            for column in (first_column..=row).take(8).filter(|column| byte << (column % 8) >= 0x80) {
                file.graph.add_edge(row + 1, column + 1, "")?;
            }
        }
    }
    if !bits.trim_ascii().is_empty() {
        return Err(Fault::syntax(format!("the binary graph goes on after the {vertices} vertices of its header")));
    }
    file.load(loader)
}

impl<'a> Dimacs<'a> {
    fn read_line(&mut self, line: &'a str, loader: &mut Loader) -> Result<()> {
        let mut scanner = Scanner::new(line);
        let kind = scanner.word();
        let left_out = match kind.as_bytes() {
            [b'e' | b'E' | b'a' | b'A'] => return self.read_edge(scanner, line),
            [b'p' | b'P'] => return self.read_header(scanner, line, loader),
            [b'0'..=b'9', ..] => return self.read_edge(Scanner::new(line), line),
            _ if is_dimacs_comment(line) => return Ok(()),
            [b'n' | b'N'] => "the vertices' weights (`n` lines)",
            [b'f' | b'F'] => "the vertices' lists of allowed colours (`f` lines)",
            [b'd' | b'D' | b'v' | b'V' | b'x' | b'X'] => "the geometry and parameters (`d`, `v` and `x` lines)",
            _ => fail!(kind, "a line of a DIMACS graph starts with `c`, `p` or `e`, not `{}`", excerpt(kind)),
        };
        self.leave_out(left_out);
        Ok(())
    }

    fn read_header(&mut self, mut scanner: Scanner, line: &str, loader: &mut Loader) -> Result<()> {
        if scanner.peek().is_some_and(|byte| !byte.is_ascii_digit()) {
            let format = scanner.word();
            if !DIMACS_KINDS.iter().chain(&PACE_KINDS).any(|known| format.eq_ignore_ascii_case(known)) {
                return Err(Fault::unsupported(format_args!("the DIMACS format `p {}`", excerpt(format))).at(format));
            }
        }
        let vertices = scanner.natural("the number of vertices")?;
        loader.check_variables(vertices).at(line)?;
        if self.graph.stated_vertices.replace(vertices).is_some_and(|earlier| earlier != vertices) {
            fail!(line, "a second `p` line gives another number of vertices; a file holds one graph");
        }
        if !scanner.is_done() {
            self.graph.stated_edges = Some(scanner.natural("the number of edges")?);
        }
        Ok(())
    }

    fn read_edge(&mut self, mut scanner: Scanner, line: &'a str) -> Result<()> {
        let from = scanner.natural("the number of a vertex")?;
        let to = scanner.natural("the number of a second vertex")?;
        if !scanner.is_done() && !is_dimacs_comment(scanner.rest()) {
            let weight = scanner.word();
            if !weight.bytes().all(|byte| b"0123456789.-".contains(&byte)) {
                fail!(weight, "expected the end of the edge, but found `{}`", excerpt(weight));
            }
            scanner.expect_end()?;
            self.leave_out("the edges' weights");
        }
        self.graph.add_edge(from, to, line)
    }

    fn leave_out(&mut self, what: &'static str) {
        if !self.left_out.contains(&what) {
            self.left_out.push(what);
        }
    }

    fn load(mut self, loader: &mut Loader) -> Result<()> {
        if self.graph.stated_edges.is_none()
            && self.graph.listed == 0
            && self.graph.vertex_count() > 0
            && !loader.is_as_is
        {
            return Err(Fault::cut_short("the file has neither edges nor their number"));
        }
        for what in self.left_out {
            self.graph.leave_out(what);
        }
        self.graph.load(loader)
    }
}
