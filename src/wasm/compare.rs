//! Comparisons: the page makes the runs, and asks here which they are and what they add up to.

use super::{Fault, from_json, to_json};
use crate::compare::{Measurement, Plan, PlanError, Report, presets};
use wasm_bindgen::prelude::*;

impl From<PlanError> for Fault {
    fn from(error: PlanError) -> Self {
        Self::new("setting", error)
    }
}

#[wasm_bindgen]
pub fn compare_presets() -> String {
    to_json(&presets())
}

#[wasm_bindgen]
pub fn compare_runs(plan: &str, on_graph: bool) -> Result<String, Fault> {
    let plan: Plan = from_json(plan, "setting")?;
    if on_graph {
        plan.require_colors()?;
    }
    Ok(to_json(&plan.runs()?))
}

/// The report as `json`, or as CSV with a row for each of the `runs` or each `summary`.
#[wasm_bindgen]
pub fn compare_report(plan: &str, measurements: &str, format: &str) -> Result<String, Fault> {
    let measurements: Vec<Measurement> = from_json(measurements, "failure")?;
    let report = Report::new(&from_json(plan, "setting")?, &measurements)?;
    match format {
        "json" => Ok(to_json(&report)),
        "runs" => Ok(report.runs_csv()),
        "summary" => Ok(report.summary_csv()),
        _ => Err(Fault::new("setting", format!("there is no table {format:?}; choose from runs, summary"))),
    }
}
