//! A report as tables for a spreadsheet.

use super::{Comparison, Report};
use crate::Status;
use std::fmt::Display;

const RUN_COLUMNS: &str = "seed,status,timed_out,cost,seconds,generations";
const SUMMARY_COLUMNS: &str = "runs,solved,proved,timed_out,success_rate,best_cost,mean_cost,\
    mean_seconds,deviation_seconds,median_seconds,paper_success_rate,paper_best_cost,paper_seconds";

impl Report {
    /// One row for each run.
    pub fn runs_csv(&self) -> String {
        let rows = self.runs.iter().map(|run| {
            let status = match run.status {
                Status::Solved => "solved",
                Status::Unsatisfiable => "unsatisfiable",
                Status::Optimal => "optimal",
                Status::Unknown => "unknown",
            };
            let seconds = microseconds(run.seconds);
            self.row(
                run.contender,
                run.at,
                &[&run.seed, &status, &run.timed_out, &run.cost, &seconds, &run.generations],
            )
        });
        self.header(RUN_COLUMNS) + &rows.collect::<String>()
    }

    /// One row for each contender at each point of the sweep. A time is empty where too few runs succeeded to give it.
    pub fn summary_csv(&self) -> String {
        let rows = self.summaries.iter().map(|summary| {
            let cells: [&dyn Display; 13] = [
                &summary.runs,
                &summary.solved,
                &summary.proved,
                &summary.timed_out,
                &summary.success_rate,
                &summary.best_cost,
                &summary.mean_cost,
                &or_empty(summary.seconds.map(|spread| microseconds(spread.mean))),
                &or_empty(summary.seconds.and_then(|spread| spread.deviation).map(microseconds)),
                &or_empty(summary.median_seconds.map(microseconds)),
                &or_empty(summary.published.and_then(|paper| paper.success_rate)),
                &or_empty(summary.published.and_then(|paper| paper.best_cost)),
                &or_empty(summary.published.and_then(|paper| paper.seconds)),
            ];
            self.row(summary.contender, summary.at, &cells)
        });
        self.header(SUMMARY_COLUMNS) + &rows.collect::<String>()
    }

    fn header(&self, columns: &str) -> String {
        let swept = or_empty(self.plan.sweep.as_ref().map(|sweep| format!("{},", sweep.over)));
        format!("title,contender,{swept}{columns}\r\n")
    }

    fn row(&self, contender: usize, at: Option<f64>, cells: &[&dyn Display]) -> String {
        let texts = [text(&self.plan.title), text(&self.plan.contenders[contender].label)];
        let numbers = at.iter().map(f64::to_string).chain(cells.iter().map(|cell| cell.to_string()));
        texts.into_iter().chain(numbers).collect::<Vec<_>>().join(",") + "\r\n"
    }
}

impl Comparison {
    /// The report's row for each run, and its objective if the problem has one.
    pub fn runs_csv(&self) -> String {
        let rows = self.run_objectives.iter().map(|run| [run.objective, run.objective_bound].map(or_empty).join(","));
        let table = widen(self.report.runs_csv(), "objective,objective_bound", rows.collect());
        let rows = self.run_objectives.iter().map(|run| or_empty(run.probability));
        if self.has_probabilities() { widen(table, "probability", rows.collect()) } else { table }
    }

    /// The report's row for each summary, and its objectives if the problem has one.
    pub fn summary_csv(&self) -> String {
        let rows = self.objective_summaries.iter().map(|summary| {
            let [best, bound] = [summary.best_objective, summary.objective_bound].map(or_empty);
            [best, or_empty(summary.mean_objective), or_empty(summary.median_objective), bound].join(",")
        });
        let columns = "best_objective,mean_objective,median_objective,objective_bound";
        let table = widen(self.report.summary_csv(), columns, rows.collect());
        let rows = (self.objective_summaries.iter())
            .map(|summary| [summary.best_probability, summary.mean_probability].map(or_empty).join(","));
        if self.has_probabilities() { widen(table, "best_probability,mean_probability", rows.collect()) } else { table }
    }
}

/// Adds columns on the right, if there are cells for them.
fn widen(table: String, columns: &str, rows: Vec<String>) -> String {
    if rows.is_empty() {
        return table;
    }
    let added = [columns].into_iter().chain(rows.iter().map(String::as_str));
    table.lines().zip(added).map(|(line, cells)| format!("{line},{cells}\r\n")).collect()
}

fn or_empty(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}

/// A cell that stays text: on one line, and with an apostrophe before what a spreadsheet would run as a formula.
fn text(cell: &str) -> String {
    let cell: String = cell.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    let guard = if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if cell.contains([',', ';', '"']) {
        format!("\"{guard}{}\"", cell.replace('"', "\"\""))
    } else {
        format!("{guard}{cell}")
    }
}
