//! The parts of a TSPLIB file: lines such as `DIMENSION : 52`, and sections of numbers. They may come in any order.

use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::scanner::is_one_of;

const KEYS: &str = "NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE \
    DISPLAY_DATA_TYPE NODE_COORD_SECTION EDGE_WEIGHT_SECTION DISPLAY_DATA_SECTION DEMAND_SECTION DEPOT_SECTION";

pub(super) struct Part<'a> {
    pub key: &'a str,
    /// What follows the key on its line.
    pub value: &'a str,
    /// The lines of numbers below it.
    pub rows: Vec<&'a str>,
}

pub(super) struct Parts<'a> {
    parts: Vec<Part<'a>>,
    pub has_end: bool,
}

/// The first word of a line, and what follows it and its colon.
pub(super) fn split_key(line: &str) -> (&str, &str) {
    let (key, value) = line.split_at(line.find([':', ' ', '\t']).unwrap_or(line.len()));
    (key, value.trim_start_matches([':', ' ', '\t']))
}

pub(super) fn is_key(word: &str) -> bool {
    KEYS.split_ascii_whitespace().any(|key| key.eq_ignore_ascii_case(word))
}

impl<'a> Parts<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let mut file = Self { parts: Vec::new(), has_end: false };
        for line in text.lines().map(str::trim_ascii).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (key, value) = split_key(line);
            let is_section = |part: &Part| part.key.to_ascii_uppercase().ends_with("_SECTION");
            let is_repeated = is_key(key) && file.get(key).is_some();
            match file.parts.last_mut() {
                _ if file.has_end => fail!(line, "the file goes on after EOF"),
                _ if is_one_of(key, &["EOF"]) => file.has_end = true,
                _ if is_one_of(key, &["COMMENT"]) => {}
                Some(part) if !line.starts_with(char::is_alphabetic) && is_section(part) => part.rows.push(line),
                _ if !line.starts_with(char::is_alphabetic) => {
                    fail!(line, "expected a keyword, but found `{}`", excerpt(line))
                }
                _ if !is_key(key) => return Err(Fault::unsupported(format_args!("TSPLIB's {}", excerpt(key))).at(key)),
                _ if is_repeated => fail!(key, "{key} is given twice"),
                _ => {
                    let mut part = Part { key, value, rows: Vec::new() };
                    part.rows.extend(Some(value).filter(|value| !value.is_empty() && is_section(&part)));
                    file.parts.push(part);
                }
            }
            if is_one_of(key, &["TYPE"]) && !is_one_of(split_key(value).0, &["TSP", "ATSP", "CVRP", "ACVRP"]) {
                return Err(Fault::unsupported(format_args!("a TSPLIB file of the TYPE {}", excerpt(value))).at(line));
            }
        }
        Ok(file)
    }

    pub fn get(&self, key: &str) -> Option<&Part<'a>> {
        self.parts.iter().find(|part| part.key.eq_ignore_ascii_case(key))
    }

    pub fn required(&self, key: &str) -> Result<&Part<'a>> {
        let hint = if self.has_end { "" } else { "; is it cut short?" };
        self.get(key).ok_or_else(|| Fault::syntax(format!("the file has no {key}{hint}")))
    }
}
