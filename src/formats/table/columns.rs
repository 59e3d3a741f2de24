//! What the name of a column says of it.

use crate::formats::scanner::is_one_of;

pub(in crate::formats) const SOURCES: [&str; 8] =
    ["source", "src", "from", "start", "origin", "tail", "parent", "first"];
pub(in crate::formats) const TARGETS: [&str; 10] =
    ["target", "tgt", "dst", "dest", "destination", "to", "end", "head", "child", "second"];
pub(in crate::formats) const LISTS: [&str; 7] =
    ["neighbours", "neighbors", "adjacent", "adjacency", "borders", "conflicts", "targets"];
const WEIGHTS: [&str; 3] = ["weight", "cost", "distance"];
const VERTICES: [&str; 6] = ["node", "vertex", "neighbour", "neighbor", "u", "v"];
const INDICES: [&str; 2] = ["id", "index"];
/// Over numbers, these are as often times or ranks as the ends of an edge.
const VAGUE: [&str; 4] = ["start", "end", "first", "second"];
/// What is measured, and so is no vertex.
const QUANTITIES: &str = "x y lat latitude lon long lng longitude weight weights cost costs distance value values \
    profit profits price size amount demand duration time age height score year";

/// Whether a column's name starts with one of `known`, as `source_id`, `FromNodeId` and `node1` do.
pub(in crate::formats) fn starts_with_one_of(name: &str, known: &[&str]) -> bool {
    let is_capitals = !name.contains(|each: char| each.is_ascii_lowercase());
    let ends_word = |(position, letter): &(usize, char)| {
        !letter.is_alphabetic() || *position > 0 && letter.is_uppercase() && !is_capitals
    };
    is_one_of(&name[..name.char_indices().find(ends_word).map_or(name.len(), |(end, _)| end)], known)
}

/// Whether `name` is usual for a column. With a number, as `node1`, it is as usual for a vertex.
pub(in crate::formats) fn is_column_name(name: &str) -> bool {
    let is_known = [&SOURCES[..], &TARGETS, &LISTS, &WEIGHTS, &VERTICES[..4], &INDICES]
        .iter()
        .any(|known| starts_with_one_of(name, known));
    is_known && !name.ends_with(|last: char| last.is_ascii_digit())
}

/// Whether a column of this name holds an end of each edge, even if it is one of numbers.
pub(in crate::formats) fn names_vertex(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    [&SOURCES[..], &TARGETS, &VERTICES].iter().any(|known| starts_with_one_of(name, known))
        && (!starts_with_one_of(name, &VAGUE) || lower.contains("node") || lower.contains("vertex"))
}

/// Whether a column of numbers with this name measures something.
pub(in crate::formats) fn names_quantity(name: &str) -> bool {
    starts_with_one_of(name, &Vec::from_iter(QUANTITIES.split_ascii_whitespace()))
}

/// Whether two names are one word in two versions, as `country1` and `country2`; gives that word.
pub(in crate::formats) fn common_stem<'a>(first: &'a str, second: &str) -> Option<&'a str> {
    [("1", "2"), ("A", "B"), ("a", "b"), ("u", "v"), ("i", "j"), ("x", "y")].into_iter().find_map(|(one, two)| {
        first
            .strip_suffix(one)
            .filter(|&stem| second.strip_suffix(two) == Some(stem) && (!stem.is_empty() || one == "u"))
    })
}
