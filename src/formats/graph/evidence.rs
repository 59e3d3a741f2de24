//! Whether rows that can be read as edges are edges. Any two columns can, so a graph is taken only on evidence.

use super::candidate::Fit;
use super::draft::Draft;
use crate::formats::error::Fault;
use crate::formats::table::Word;
use rustc_hash::FxHashSet;

/// Of the numbers up to the highest, one in this many may be unused. A graph has few vertices without an edge.
const SPAN_PER_GAP: u64 = 20;

/// What a file says of its rows, apart from the rows themselves.
pub(super) enum Claim {
    /// The header names the ends, the sizes fit, or the punctuation is that of edges.
    Edges,
    Nothing,
    /// A header names columns, but not as ends.
    Columns,
    /// The header or a count speaks against a graph, in these words.
    Other(&'static str),
}

/// `is_bare` says that a row has nothing but its vertices.
pub(super) fn weigh(draft: &Draft, claim: Claim, is_bare: bool) -> Fit {
    let place = draft.edges.iter().map(|edge| edge.2).min_by_key(|row| row.as_ptr()).unwrap_or("");
    let fault = |reason: &str| Fault::syntax(reason).at(place);
    let froms = FxHashSet::from_iter(draft.edges.iter().map(|edge| edge.0).chain(draft.heads.iter().copied()));
    let tos = FxHashSet::from_iter(draft.edges.iter().map(|edge| edge.1));
    let are_quantities = |column: &FxHashSet<_>| column.iter().all(|&id| is_quantity(draft.word(id)));
    let shared = froms.intersection(&tos).count();
    let is_evident = match claim {
        Claim::Edges => true,
        Claim::Other(reason) => return Fit::Refuted(fault(reason)),
        _ if are_quantities(&froms) != are_quantities(&tos) && shared == 0 => {
            return Fit::Refuted(fault("each row has a name beside a number"));
        }
        Claim::Nothing if are_quantities(&froms) => are_numbered_vertices(draft, froms.len(), shared),
        Claim::Columns if are_quantities(&froms) => false,
        Claim::Nothing => is_bare || shared > 0,
        Claim::Columns => shared > 0,
    };
    if is_evident { Fit::Good } else { Fit::Doubtful(fault("nothing shows that these rows are the edges of a graph")) }
}

/// A number, or a date, a time or a price.
fn is_quantity(word: &Word) -> bool {
    let mut letters = word.text.chars();
    word.is_numeral || letters.clone().any(|each| each.is_ascii_digit()) && !letters.any(char::is_alphabetic)
}

/// Small measurements recur by chance too. Vertices also do what chance does not: they keep an order within their
/// edges, or they never meet themselves while they fill their range or stand in both columns.
fn are_numbered_vertices(draft: &Draft, firsts: usize, shared: usize) -> bool {
    let Some(numbering) = draft.numbering() else { return false };
    let number = |id| draft.word(id).number;
    let arcs = FxHashSet::from_iter(draft.edges.iter().map(|&(from, to, _)| (number(from), number(to))));
    let loops = arcs.iter().filter(|(from, to)| from == to).count() as u64;
    let is_ordered = arcs.iter().all(|(from, to)| from <= to)
        || arcs.iter().all(|(from, to)| from >= to)
        || arcs.iter().all(|&(from, to)| arcs.contains(&(to, from)));
    let can_connect = arcs.len() as u64 + 1 >= numbering.used && (shared > 0 || numbering.is_dense());
    // A column that numbers the rows fills the range whatever stands beside it.
    let is_index = firsts == draft.edges.len() && firsts as u64 * SPAN_PER_GAP >= numbering.used * (SPAN_PER_GAP - 1);
    let fills_range = (numbering.span() - numbering.used.min(numbering.span())) <= numbering.span() / SPAN_PER_GAP;
    draft.has_repeats()
        && (is_ordered && can_connect && 2 * loops < numbering.used
            || loops == 0 && (fills_range && !is_index || 4 * shared as u64 >= 3 * numbering.used))
}
