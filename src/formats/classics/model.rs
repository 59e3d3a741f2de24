//! What a reader makes of a file, and the means to write its data as `.atoll`.

use crate::model::{Itinerary, Value};

#[derive(Default)]
pub(in crate::formats) struct Model {
    /// The problem as `.atoll` text, with its data.
    pub text: String,
    /// Its size in words.
    pub summary: String,
    /// Whether another kind of file would hardly fit this reading by chance.
    pub is_evident: bool,
    /// Whether it is taken only when asked for.
    pub is_unlikely: bool,
    pub name: String,
    pub notices: Vec<String>,
    pub itinerary: Option<Itinerary>,
    /// How many problems the file has besides this one.
    pub others: usize,
}

/// `[1, 2, 3]`.
pub(super) fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", "))
}

/// A table with each row on a line.
pub(super) fn table(rows: impl IntoIterator<Item = String>) -> String {
    format!("[\n{}]", String::from_iter(rows.into_iter().map(|row| format!("  {row},\n"))))
}

pub(super) fn matrix(rows: &[Vec<Value>]) -> String {
    table(rows.iter().map(list))
}

/// A table whose rows each have a name in a comment.
pub(super) fn named_table<'a>(rows: impl IntoIterator<Item = (String, &'a String)>) -> String {
    let line = |(row, name): (String, &String)| format!("  {row},  # {}\n", name.replace(char::is_control, " "));
    format!("[\n{}]", String::from_iter(rows.into_iter().map(line)))
}

/// The time by which every task is done if they run one after another.
pub(super) fn horizon(times: impl IntoIterator<Item = Value>) -> Value {
    times.into_iter().fold(0, Value::saturating_add)
}
