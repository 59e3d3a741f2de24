//! Neighbours that each come with a weight: `b(3), c(4)`, `{b: 3, c: 4}` or `[(b, 3), (c, 4)]`.

use super::punctuation::{CLOSING, OPENING, find_unquoted, nesting, unquoted};
use crate::formats::numeral::is_numeral;

/// The names in `list`, if each has a weight.
pub(super) fn names(list: &str) -> Option<Vec<&str>> {
    let read = |list| items(list).into_iter().map(name).collect::<Option<Vec<_>>>();
    list.strip_prefix(OPENING).and_then(read).or_else(|| read(list))
}

/// Whether `list` cannot also be two plain neighbours, as `[1, 2]` can.
pub(super) fn is_evident(list: &str) -> bool {
    list.strip_prefix(OPENING).unwrap_or(list).contains(['(', '[', ':', '='])
}

/// The name in one item, if a weight or a dictionary of attributes follows it.
pub(super) fn name(item: &str) -> Option<&str> {
    let (item, signs) = match item.strip_prefix(OPENING) {
        Some(pair) => (pair, &[','][..]),
        None => (item, &[':', '=', '(', '['][..]),
    };
    let end = find_unquoted(item, signs)?;
    let (name, weight) = (item[..end].trim(), item[end + 1..].trim());
    (!name.is_empty() && (weight.starts_with('{') || is_numeral(weight.trim_end_matches(CLOSING).trim())))
        .then_some(name)
}

/// An item ends at a comma outside brackets, or with the bracket that it opened.
fn items(list: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for (position, letter) in unquoted(list) {
        depth += nesting(letter);
        let is_closed = depth == 0 && CLOSING.contains(&letter);
        if is_closed || depth < 0 || depth == 0 && ",;".contains(letter) {
            items.push(list[start..position + usize::from(is_closed)].trim());
            (start, depth) = (position + 1, 0);
        }
    }
    items.push(list[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}
