//! Formats that Atoll does not read, told apart so that the refusal can name them.

use super::error::Fault;
use super::scanner::{content_lines, is_one_of, looks_like_integer};

/// Formats are told from so many lines.
const SAMPLE_LINES: usize = 100;
const SAVE_EDGES: &str = "save the graph as an edge list";
const SAVE_XCSP3: &str = "state the problem in XCSP3 or as a .atoll text";
const SAVE_WCSP: &str = "toulbar2 can write it as wcsp";

fn refusal(name: &str, remedy: &str, place: &str) -> Fault {
    Fault::new(super::ReadErrorKind::Unsupported, format!("this looks like {name}, which is not supported; {remedy}"))
        .at(place)
}

/// The refusal of an XML document by its root.
pub(super) fn recognise_xml(root: &str) -> Option<Fault> {
    let &(_, name) =
        [("graphml", "GraphML"), ("gexf", "GEXF")].iter().find(|(tag, _)| root.eq_ignore_ascii_case(tag))?;
    Some(refusal(name, SAVE_EDGES, root))
}

/// MiniZinc declares with `var` too, so this comes before `.atoll`.
pub(super) fn recognise_zinc(text: &str) -> Option<Fault> {
    let items = content_lines(text).filter(|line| line.ends_with(';') || line.starts_with("solve "));
    let is_declaration = |line: &str| line.starts_with("var ") && line.contains(':') && !line.contains(" in ");
    let is_item = |line: &&str| {
        is_one_of(first_word(line), &["solve", "constraint", "include", "array", "predicate"]) && line.contains(' ')
            || line.starts_with("int:")
            || is_declaration(line)
    };
    let Some(place) = items.clone().find(is_item).filter(|_| items.clone().any(|line| line.ends_with(';'))) else {
        return zinc_data(text);
    };
    let is_flat = ["output_var", "output_array", "var_is_introduced", "constraint int_", "constraint bool_"]
        .iter()
        .any(|mark| text.contains(mark));
    Some(refusal(if is_flat { "FlatZinc" } else { "MiniZinc" }, SAVE_XCSP3, place))
}

/// Several assignments such as `n = 4;`, and no other statement. A single one may be a graph in MATLAB's notation.
fn zinc_data(text: &str) -> Option<Fault> {
    let first = content_lines(text).next().filter(|line| line.contains('='))?;
    let content = Vec::from_iter(content_lines(text)).join(" ");
    let is_name = |name: &str| name.trim().chars().all(|each| each.is_alphanumeric() || each == '_');
    let mut items = content.strip_suffix(';')?.split(';');
    let is_data = items.clone().count() > 1 && items.all(|item| item.split_once('=').is_some_and(|it| is_name(it.0)));
    is_data.then(|| refusal("MiniZinc data", SAVE_XCSP3, first))
}

fn first_word(line: &str) -> &str {
    line.split(|each: char| each.is_whitespace() || ":{[(".contains(each)).next().unwrap_or(line)
}

pub(super) fn recognise(text: &str) -> Option<Fault> {
    let lines: Vec<&str> = content_lines(text).take(SAMPLE_LINES).collect();
    let first = *lines.first()?;
    let starts = |known: &[&str]| lines.iter().any(|line| is_one_of(first_word(line), known));
    let is_line = |known: &[&str]| lines.iter().any(|line| is_one_of(line, known));
    let has = |marks: &[&str]| lines.iter().any(|line| marks.iter().any(|mark| line.contains(mark)));
    let has_key = |keys: &[&str]| {
        keys.iter().any(|key| has(&[&format!("\"{key}\":"), &format!("\"{key}\" :"), &format!("'{key}':")]))
    };
    let (name, remedy) = match () {
        () if is_one_of(first, &["markov", "bayes"]) => ("a UAI network", SAVE_WCSP),
        () if first.starts_with('{') && has(&["mustbe"]) => ("toulbar2's CFN", SAVE_WCSP),
        () if first.starts_with(['{', '['])
            && has_key(&[
                "nodes",
                "edges",
                "links",
                "vertices",
                "source",
                "from",
                "variables",
                "version",
                "name",
                "graph",
            ]) =>
        {
            ("JSON other than a list of edges or of neighbours", SAVE_EDGES)
        }
        () if starts(&["graph", "digraph", "strict"]) && has(&["{"]) && !first.contains('=') && !has(&["{}", "{'"]) => {
            ("Graphviz's DOT", SAVE_EDGES)
        }
        () if starts(&["graph"]) && starts(&["node"]) && has(&["["]) => ("GML", SAVE_EDGES),
        () if starts(&["*vertices"]) => ("a Pajek network", SAVE_EDGES),
        () if is_line(&["leda.graph"]) => ("a LEDA graph", SAVE_EDGES),
        () if first.starts_with(">>graph6<<") || first.starts_with(">>sparse6<<") => ("graph6", SAVE_EDGES),
        () if is_tgf(text) => ("the Trivial Graph Format (TGF)", SAVE_EDGES),
        () if lines.iter().any(|line| is_gqr(line)) => {
            ("a qualitative network for GQR", "state it with events in a .atoll text")
        }
        () if first.starts_with('*') && text.contains("#variable=")
            || has(&[" x1 ", " x2 "]) && has(&[">="]) && first.ends_with(';') =>
        {
            ("OPB", SAVE_XCSP3)
        }
        () if is_line(&["subject to", "s.t."]) || is_line(&["rows"]) && starts(&["name"]) => {
            ("a linear program (LP or MPS)", SAVE_XCSP3)
        }
        () if has(&["(set-logic", "(declare-fun", "(declare-const"]) => ("SMT-LIB", SAVE_XCSP3),
        () if starts(&["find"]) && starts(&["such", "language", "letting"]) => ("Essence", SAVE_XCSP3),
        () if has(&["from pycsp3", "import pycsp3"]) => {
            ("a PyCSP3 model", "run it with Python, and open the XCSP3 file that it writes")
        }
        () if lines.iter().all(|line| line.ends_with(").")) && first.starts_with(char::is_lowercase) => {
            ("facts for Prolog or ASP", SAVE_EDGES)
        }
        () if is_line(&["processing times :", "processing times:"]) => ("a flow shop of Taillard's", SAVE_XCSP3),
        () => return None,
    };
    Some(refusal(name, remedy, first))
}

/// A line such as `0 1 ( < m )`. Forbidden pairs have a colon and digits.
fn is_gqr(line: &str) -> bool {
    let Some((pair, relations)) = line.split_once('(') else { return false };
    let numbers = pair.split_ascii_whitespace();
    numbers.clone().count() == 2
        && numbers.clone().all(looks_like_integer)
        && !relations.contains(|each: char| each.is_ascii_digit())
}

/// Vertices counted from 1 with their labels, a line `#`, and then edges.
fn is_tgf(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_ascii).filter(|line| !line.is_empty());
    let is_vertex = |(line, number): &(&str, u64)| {
        let mut words = line.split_ascii_whitespace();
        words.next().and_then(|word| word.parse().ok()) == Some(*number)
            && !words.next().is_some_and(looks_like_integer)
    };
    let vertices = lines.clone().zip(1..).take_while(is_vertex).count();
    vertices > 1 && lines.nth(vertices) == Some("#")
}
