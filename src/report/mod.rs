//! What the commands print. The native command and the package's both get their lines here.

mod answer;
mod check;
mod info;

pub use answer::{Announcer, Answer, explanation, solution, total};
pub use check::{Verdict, check};
pub use info::Facts;

use crate::model::Problem;
use serde::Serialize;

/// One line of JSON: the fields of `value`, and what the reader had to say, if anything.
pub fn with_notices(problem: &Problem, value: &impl Serialize) -> String {
    #[derive(Serialize)]
    struct Noted<'a, T> {
        #[serde(flatten)]
        value: T,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        notices: &'a [String],
    }
    serde_json::to_string(&Noted { value, notices: problem.notices() }).expect("a report is an object")
}

/// The JSON of `count`. It is written by hand, because serde has no integers of any size.
pub fn count_json(problem: &Problem, count: &str, is_complete: bool) -> String {
    let field = if is_complete { r#""solutions""# } else { r#""solutions":null,"at_least""# };
    let notices = with_notices(problem, &serde_json::Map::new());
    format!("{{{field}:{count}{}{}", if problem.notices().is_empty() { "" } else { "," }, &notices[1..])
}

/// What the user should know about the export of a problem.
pub fn export_notice(problem: &Problem) -> Option<String> {
    crate::formats::export_notice(problem)
}

/// Where the file states a constraint.
fn place(line: Option<u32>, constraint: usize) -> String {
    line.map_or_else(|| format!("constraint {constraint}"), |line| format!("line {line}"))
}
