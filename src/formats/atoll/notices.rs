//! Texts that are valid, but probably do not say what their authors meant.

use super::names::Names;
use super::tokens::{Kind, Tokens};
use crate::formats::error::{Fault, excerpt};
use crate::formats::loader::Loader;

/// The first place of each doubt.
#[derive(Default)]
pub(super) struct Notices<'a> {
    comment: Option<(&'a str, &'static str)>,
    /// An event whose window is written in plain numbers.
    pub plain_event: Option<&'a str>,
    /// A comparison of a clock time with what looks like an hour.
    pub plain_hour: Option<&'a str>,
    /// A look-up by a variable that goes from 1 to the length of its list.
    pub index_from_one: Option<&'a str>,
    /// A division of two literals that leaves a remainder.
    pub rounded_division: Option<&'a str>,
    /// A comparison of a variable with a name from a table that it can never take, and that name.
    pub stray_name: Option<(&'a str, String)>,
    pub unweighted: Option<&'a str>,
    pub has_weight: bool,
    has_clock_time: bool,
}

impl<'a> Notices<'a> {
    /// `gap` is what follows the statement on its line.
    pub fn note_statement(&mut self, gap: &'a str, has_clock_time: bool, names: &Names) {
        let comment = gap.trim_ascii();
        self.comment = self.comment.or_else(|| Some((comment, mistaken_operator(comment, names)?)));
        self.has_clock_time |= has_clock_time;
    }

    pub fn add_to(self, loader: &mut Loader) {
        let mut add = |place: &str, words: &str| {
            let line = loader.reach(place).unwrap_or_default();
            loader.builder.add_notice(format!("Line {line}: `{}` {words}.", excerpt(place)));
        };
        if let Some((comment, advice)) = self.comment {
            add(comment, &format!("is read as a comment; {advice}"));
        }
        if let Some(lookup) = self.index_from_one {
            add(
                lookup,
                "has an index that looks counted from 1, but lists count from 0, so the first item is never chosen and the last index breaks the constraint; subtract 1",
            );
        }
        if let Some(division) = self.rounded_division {
            add(division, "is rounded toward zero, since all numbers are whole; multiply the other terms instead");
        }
        if let Some((comparison, name)) = self.stray_name {
            add(comparison, &format!("compares with \"{name}\" from a table, which is none of the variable's values"));
        }
        if let Some(constraint) = self.unweighted.filter(|_| self.has_weight) {
            add(
                constraint,
                "has no weight, so it may be broken at a cost of 1; to make it hold, start the lines that have a weight with `prefer`",
            );
        }
        if let Some(window) = self.plain_event.filter(|_| self.has_clock_time) {
            add(window, "counts minutes, since the text has clock times; write an hour as 9:00");
        } else if let Some(comparison) = self.plain_hour {
            add(comparison, "compares a clock time with a number of minutes; write an hour as 9:00");
        }
    }
}

/// Adds to an error in `line` that a comment there may have been meant as an operator.
pub(super) fn with_comment_hint(fault: Fault, line: &str, names: &Names) -> Fault {
    let comment = [line.find('#'), line.find("//")].into_iter().flatten().min().map_or("", |start| &line[start..]);
    match mistaken_operator(comment, names) {
        Some(advice) => fault.noting(&format!("; `{}` is read as a comment, so {advice}", excerpt(comment))),
        None => fault,
    }
}

/// What to write instead, if the comment reads as Python's `//` or as Prolog's `#=` and the like.
fn mistaken_operator(comment: &str, names: &Names) -> Option<&'static str> {
    if let Some(rest) = comment.strip_prefix("//") {
        return is_formula(rest, names).then_some("divide by `/`, which rounds toward zero");
    }
    let rest = ["#\\=", "#=<", "#>=", "#=", "#<", "#>"].iter().find_map(|sign| comment.strip_prefix(sign))?;
    is_formula(rest, names).then_some("compare by `=`, `!=`, `<` and so on, without `#`")
}

/// Whether the text starts with an operand and is no prose: no two operands are neighbours.
fn is_formula(text: &str, names: &Names) -> bool {
    let Ok(mut tokens) = Tokens::new(text) else { return false };
    let first = tokens.next;
    let mut follows_operand = false;
    while !tokens.next.ends_line() {
        let Ok(token) = tokens.take() else { return false };
        let is_word =
            token.kind == Kind::Name && !token.is_any(&["and", "or", "implies", "mod", "in", "not", "weight"]);
        let is_operand = is_word || token.is_number();
        if is_operand && follows_operand || token.is_any(&[":", "."]) || token.kind == Kind::Quoted {
            return false;
        }
        follows_operand = is_operand || token.is_any(&[")", "]"]);
    }
    matches!(first.kind, Kind::Number(_)) || first.is_any(&["(", "-"]) || names.get(first.text).is_some()
}
