//! Which format a text is in. Extensions are shared and often wrong, so only the content counts.

use super::ambiguity::{ask, choose};
use super::error::Result;
use super::graph::candidate::{Candidate, Fit};
use super::graph::dimacs::{DIMACS_KINDS, PACE_KINDS};
use super::graph::matrix_market;
use super::graph::readings;
use super::loader::Loader;
use super::scanner::{Scanner, content_lines, is_dimacs_comment, is_one_of, looks_like_integer};
use super::{FileOptions, Format, Reading, classics, cnf, foreign, readers, wcsp};
use crate::model::Allen;

pub(super) enum Detected<'a> {
    /// XCSP3 or XCSP 2, as parsing will show.
    Xml,
    Text(Format),
    /// To be recognised, it had to be read.
    Graph(Box<Candidate<'a>>),
}

/// What fits nothing else counts as `.atoll`, the format that people type and whose errors help most.
pub(super) fn detect<'a>(text: &'a str, loader: &Loader) -> Result<Detected<'a>> {
    if text.trim_ascii_start().starts_with('<') {
        return Ok(Detected::Xml);
    }
    if let Some(format) = declared_format(text) {
        return Ok(Detected::Text(format));
    }
    let mut rivals = cnf::headerless_formats(text);
    if rivals.is_empty() {
        if wcsp::has_clear_header(text) {
            return Ok(Detected::Text(Format::Wcsp));
        }
        if let Some(refusal) = foreign::recognise_zinc(text) {
            return Err(refusal);
        }
        if is_typed(text) {
            return Ok(Detected::Text(Format::Atoll));
        }
        if let Some(format) = classics::declared_format(text) {
            return Ok(Detected::Text(format));
        }
        if let Some(refusal) = foreign::recognise(text) {
            return Err(refusal);
        }
        rivals.extend(wcsp::recognises(text).then_some(Format::Wcsp));
        rivals.extend(is_counted_pairs(text).then_some(Format::Pairs));
    }
    let is_clauses = rivals.contains(&Format::Wcnf) && text.contains(['-', 'h', 'H']);
    let graphs = if is_clauses { Ok(Vec::new()) } else { readings::find(text, loader) };
    let mut others: Vec<Reading> = rivals.iter().filter_map(|&format| trial(text, format)).collect();
    let has_graph = graphs.iter().flatten().any(Candidate::is_evident);
    let classics = if is_clauses { Vec::new() } else { classics::readings(text, has_graph) };
    let graphs = match graphs {
        Ok(graphs) if has_graph => {
            others.retain(|_| !matches!(graphs[0].fit, Fit::Certain));
            others.extend(classics.into_iter().map(|(reading, _)| reading));
            return choose(graphs, others).map(Detected::Graph);
        }
        graphs => graphs,
    };
    if let [(only, _)] = Vec::from_iter(classics.iter().filter(|(_, is_evident)| *is_evident))[..] {
        return Ok(Detected::Text(only.format));
    }
    if !classics.is_empty() || others.len() > 1 {
        let doubtful = graphs.iter().flatten().filter(|graph| matches!(graph.fit, Fit::Doubtful(_)));
        let classics = classics.into_iter().map(|(reading, _)| reading);
        return Err(ask(classics.chain(others).chain(doubtful.map(Candidate::reading)).collect()));
    }
    match graphs {
        _ if !others.is_empty() || wcsp::is_likely(text) => {}
        Ok(graphs) if graphs.is_empty() => {}
        // The reader of distances says best what is wrong with a complete matrix.
        Ok(graphs) if matches!(graphs[0], Candidate { format: Format::AdjacencyMatrix, fit: Fit::Refuted(_), .. }) => {
            return Ok(Detected::Text(Format::Distances));
        }
        graphs => return choose(graphs?, others).map(Detected::Graph),
    }
    Ok(Detected::Text(others.first().map(|it| it.format).or(rivals.first().copied()).unwrap_or(Format::Atoll)))
}

/// The text read as `format`, if that goes without any error or wrong count.
fn trial(text: &str, format: Format) -> Option<Reading> {
    let mut loader = Loader::new(text, None);
    readers::read(text, format, &FileOptions::default(), &mut loader).ok()?;
    let problem = loader.builder.build();
    let summary = format!("{} variables, {} constraints", problem.variables().len(), problem.constraints().len());
    (problem.notices().is_empty() && !problem.variables().is_empty()).then_some(Reading { format, summary })
}

/// The format that the first line leaves in no doubt.
fn declared_format(text: &str) -> Option<Format> {
    if matrix_market::banner(text).is_some() {
        return Some(Format::MatrixMarket);
    }
    let mut lines = content_lines(text).filter(|line| !is_dimacs_comment(line));
    let first = lines.next()?;
    let mut scanner = Scanner::new(first);
    let numbers = std::iter::from_fn(|| scanner.try_integer()).take(3).count();
    let mut words = first.split_ascii_whitespace();
    let [letter, second, third, fourth] = [(); 4].map(|()| words.next().unwrap_or(""));
    let is_header = is_one_of(letter, &["p"]);
    let is_dimacs_line = |line: &str| {
        line.len() > 1 && is_one_of(line.split_ascii_whitespace().next().unwrap_or(""), &["e", "n", "p", "a"])
    };
    Some(match () {
        () if numbers == 2 && scanner.eat(b':') && matches!(scanner.peek(), None | Some(b'(')) => Format::Frb,
        () if numbers == 1 && scanner.is_done() && has_pairs_heading(text) => Format::Pairs,
        () if is_header && is_one_of(second, &["cnf"]) => Format::Cnf,
        () if is_header && is_one_of(second, &["wcnf"]) => Format::Wcnf,
        () if is_header && is_one_of(second, &PACE_KINDS) => Format::Pace,
        () if is_header && is_one_of(second, &DIMACS_KINDS) => Format::Dimacs,
        // `p` and `e` may also name a vertex, or a wcsp.
        () if wcsp::has_clear_header(text) => return None,
        () if is_header && looks_like_integer(third) && (looks_like_integer(second) || looks_like_integer(fourth)) => {
            Format::Dimacs
        }
        () if is_one_of(letter, &["e", "n"])
            && [second, third].into_iter().all(looks_like_integer)
            && lines.next().is_none_or(|line| is_dimacs_line(line) || fourth.is_empty()) =>
        {
            Format::Dimacs
        }
        () => return None,
    })
}

fn has_pairs_heading(text: &str) -> bool {
    content_lines(text).any(|line| is_dimacs_comment(line) && line[1..].trim_ascii_start().starts_with('('))
}

/// A count and then pairs with commas: domains without constraints, or an edge list.
fn is_counted_pairs(text: &str) -> bool {
    let mut lines = content_lines(text);
    lines.next().is_some_and(looks_like_integer) && lines.next().is_some_and(|line| line.contains([',', ';']))
}

/// Whether some line starts as a statement of `.atoll` does, and as no edge would.
fn is_typed(text: &str) -> bool {
    content_lines(text).enumerate().any(|(index, line)| {
        let mut words = line.split_ascii_whitespace();
        let [first, second, third] = [(); 3].map(|()| words.next().unwrap_or(""));
        let is_long = !third.is_empty() && !looks_like_integer(third);
        is_one_of(first, &["var", "event", "let", "atoll"]) && (index == 0 || is_long)
            || is_long
                && (is_one_of(second, &["in"]) && third.contains(['.', '{'])
                    || Allen::ALL.iter().any(|relation| relation.name() == second))
    })
}
