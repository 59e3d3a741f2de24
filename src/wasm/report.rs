//! The lines that `atoll-csp` prints.

use super::problem::ProblemHandle;
use super::{Fault, from_json, to_json};
use crate::model::{Assignment, ExactCost, Value};
use crate::report::{self, Announcer, Answer, Facts};
use crate::views::problem::Printout;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

/// As in pkg/src/types/report.ts.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Subject {
    Improvements { found: Vec<Found>, colors: Option<u32> },
    Answer { result: Box<Answer>, interrupted: bool, csv: Option<bool> },
    Solution { assignment: Assignment },
    Count { solutions: String, complete: bool },
    Explanation(crate::Explanation),
    Check { result: serde_json::Value, colors: Option<u32> },
    Info {},
    Export {},
}

#[derive(Deserialize)]
struct Found {
    cost: ExactCost,
    objective: Option<Value>,
    colors: Option<u32>,
}

#[wasm_bindgen(js_class = Problem)]
impl ProblemHandle {
    pub fn report(&self, subject: &str, is_json: bool) -> Result<String, Fault> {
        let (problem, mut report) = (&*self.0, Printout::default());
        report.lines = match from_json(subject, "setting")? {
            Subject::Improvements { found, colors } => {
                let announcer = Announcer { problem, colors };
                let values = found.iter().filter_map(|it| announcer.measure(it.cost, it.objective, it.colors));
                values.filter(|_| !is_json).map(|value| format!("o {value}")).collect()
            }
            Subject::Answer { result, interrupted, csv: Some(true) } => {
                report.csv = Some(result.csv(problem));
                result.summary(problem, interrupted)
            }
            Subject::Answer { result, interrupted, .. } => result.lines(problem, interrupted),
            Subject::Solution { assignment } => report::solution(&assignment),
            Subject::Count { solutions, complete } if is_json => {
                vec![report::count_json(problem, &solutions, complete)]
            }
            Subject::Count { solutions, complete } => report::total(&solutions, complete),
            Subject::Explanation(explanation) if is_json => vec![report::with_notices(problem, &explanation)],
            Subject::Explanation(explanation) => report::explanation(problem, &explanation),
            Subject::Check { result, colors } => {
                let mut verdict =
                    report::check(problem, result, colors).map_err(|error| Fault::new("setting", error))?;
                report.false_claim = verdict.false_claim.take();
                verdict.lines(problem, is_json)
            }
            Subject::Info {} => {
                let file = self.1.as_ref().ok_or_else(|| Fault::new("setting", "the problem is not from a file"))?;
                Facts::of(problem, file.format).lines(is_json)
            }
            Subject::Export {} => Vec::from_iter(report::export_notice(problem)),
        };
        Ok(to_json(&report))
    }
}
