//! METIS: the numbers of vertices and edges, and then on line i the neighbours of vertex i.

use super::Graph;
use super::candidate::{Candidate, Fit};
use crate::formats::Format;
use crate::formats::error::{At, Fault, Result, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::{Scanner, content_lines};
use rustc_hash::FxHashSet;

struct Header {
    vertices: u64,
    edges: Option<u64>,
    /// The numbers before a vertex's neighbours: its size and its weights.
    leading: u64,
    has_edge_weights: bool,
}

pub(super) fn read<'a>(text: &'a str, loader: &Loader) -> Result<Candidate<'a>> {
    let says_something = |line: &&str| line.trim_ascii().is_empty() || content_lines(line).next().is_some();
    let mut lines = text.lines().filter(says_something).map(|line| content_lines(line).next().unwrap_or(&line[..0]));
    let first = lines.find(|line| !line.is_empty()).unwrap_or(text);
    let header = Header::read(first)?;
    loader.check_variables(header.vertices).at(first)?;
    // A blank line is a vertex without neighbours, unless there is a line for each vertex anyway.
    let skips_blanks = lines.clone().filter(|line| !line.is_empty()).count() as u64 >= header.vertices;
    let line_count = lines.clone().count() as u64;
    let mut arcs = Vec::new();
    let mut listed = 0;
    for (vertex, line) in
        (0..).zip(lines.filter(|line| !skips_blanks || !line.is_empty())).filter(|(_, line)| !line.is_empty())
    {
        if vertex >= header.vertices {
            fail!(line, "the header gives {} vertices, but this line is for one more", header.vertices);
        }
        loader.check_room((arcs.len() + line.len() / 2) as u64, 64).at(line)?;
        header.read_neighbours(line, &mut |neighbour| arcs.push((vertex, neighbour, line)))?;
        listed += 1;
    }

    if arcs.is_empty() && header.edges.is_none() {
        fail!(first, "no edge follows the header; is the file cut short?");
    }

    // METIS counts from 1, but lists of its shape are also counted from 0.
    let first_vertex = u64::from(arcs.iter().all(|&(_, to, _)| to > 0));
    let mut graph = Graph { stated_vertices: Some(header.vertices), stated_edges: header.edges, ..Graph::default() };
    let mut known = FxHashSet::default();
    for &(from, to, line) in &arcs {
        if to - first_vertex >= header.vertices {
            fail!(line, "there is no vertex {to}: the header gives {}", header.vertices);
        }
        known.insert((from + first_vertex, to));
        graph.add_edge(from + first_vertex, to, line)?;
    }
    // The header counts each edge once, however often it is listed.
    graph.listed = graph.edges.len() as u64;
    if header.leading > 0 {
        graph.leave_out("the vertices' weights");
    }
    if header.has_edge_weights {
        graph.leave_out("the edges' weights");
    }
    let one_way = arcs.iter().find(|&&(from, to, _)| !known.contains(&(to, from + first_vertex)));
    let is_counted = header.edges.is_some_and(|edges| graph.has_edge_count(edges));
    // Many files list each edge for one of its vertices, but then they have every line and every edge.
    let is_whole = line_count >= header.vertices
        && header.edges.is_none_or(|edges| edges == graph.listed || edges < graph.listed && one_way != arcs.last());
    if let Some(&(from, to, line)) = one_way.filter(|_| !is_whole && !loader.is_as_is) {
        return Err(Fault::cut_short(format_args!("vertex {to} does not list {}", from + first_vertex)).at(line));
    }
    let is_like_edges = content_lines(text).skip(1).all(|line| line.split_ascii_whitespace().count() == 2);
    let fit = match one_way {
        _ if arcs.is_empty() || graph.self_loops > 0 || known.len() < arcs.len() => Fit::Unlikely,
        Some(&(from, to, line)) => {
            graph.note("Some edges are listed for only one of their vertices.");
            let message = format!("vertex {} lists {to}, but {to} does not list it", from + first_vertex);
            if listed == header.vertices { Fit::Doubtful(Fault::syntax(message).at(line)) } else { Fit::Unlikely }
        }
        None if !is_like_edges && (is_counted || header.edges.is_none()) => Fit::Certain,
        None if is_counted || listed == header.vertices => Fit::Good,
        None => Fit::Unlikely,
    };
    Ok(Candidate { format: Format::Metis, graph, fit })
}

impl Header {
    fn read(line: &str) -> Result<Self> {
        let mut scanner = Scanner::new(line);
        let vertices = scanner.natural("the number of vertices")?;
        let mut next = |what| if scanner.is_done() { Ok(None) } else { scanner.natural(what).map(Some) };
        let (edges, flags) = (next("the number of edges")?, next("a code such as 011")?.unwrap_or(0));
        let weights = next("the number of weights of a vertex")?.unwrap_or(1).max(1);
        scanner.expect_end()?;
        let digits = [flags / 100, flags / 10 % 10, flags % 10];
        if digits.iter().any(|&digit| digit > 1) {
            fail!(line, "the third number of the header is a code of up to three binary digits, not {flags}");
        }
        Ok(Self { vertices, edges, leading: digits[0] + digits[1] * weights, has_edge_weights: digits[2] == 1 })
    }

    fn read_neighbours(&self, line: &str, take: &mut dyn FnMut(u64)) -> Result<()> {
        let mut scanner = Scanner::new(line);
        for _ in 0..self.leading {
            scanner.natural("a weight of the vertex")?;
        }
        while !scanner.is_done() {
            take(scanner.natural("the number of a neighbour")?);
            if self.has_edge_weights {
                scanner.natural("the weight of the edge")?;
            }
        }
        Ok(())
    }
}
