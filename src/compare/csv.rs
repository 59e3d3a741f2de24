//! A report as tables for a spreadsheet. Scripts read these, so a new column goes at the end.

use super::{Record, Report, Summary};
use crate::Status;
use crate::formats::csv_writer::{self, or_empty, text};

/// A row's cells, each with the heading of its column.
type Row<'a> = Vec<(&'a str, String)>;

impl Report {
    /// One row for each run.
    pub fn runs_csv(&self) -> String {
        table(self.runs.iter().map(|run| self.run_row(run)).collect())
    }

    /// One row for each summary. A time is empty where too few runs succeeded to give it.
    pub fn summary_csv(&self) -> String {
        table(self.summaries.iter().map(|summary| self.summary_row(summary)).collect())
    }

    fn run_row(&self, run: &Record) -> Row<'_> {
        let status = match run.status {
            Status::Solved => "solved",
            Status::Unsatisfiable => "unsatisfiable",
            Status::Optimal => "optimal",
            Status::Unknown => "unknown",
        };
        let mut row = self.names(run.problem, run.contender, run.at);
        row.extend([
            ("seed", run.seed.to_string()),
            ("status", status.into()),
            ("timed_out", run.timed_out.to_string()),
            ("cost", run.cost.to_string()),
            ("seconds", microseconds(run.seconds).to_string()),
            ("generations", run.generations.to_string()),
        ]);
        let of = run.objective.as_ref();
        if self.has_objectives() {
            row.push(("objective", or_empty(of.and_then(|it| it.objective))));
            row.push(("objective_bound", or_empty(of.and_then(|it| it.objective_bound))));
        }
        if self.has_probabilities() {
            row.push(("probability", or_empty(of.and_then(|it| it.probability))));
        }
        row.push(("evaluations", or_empty(run.evaluations)));
        row.extend(self.stamps(&run.input_hash));
        if self.has_counts() {
            let counts = [("decisions", run.decisions), ("backtracks", run.backtracks), ("checks", run.checks)];
            row.extend(counts.map(|(heading, count)| (heading, or_empty(count))));
        }
        row
    }

    fn summary_row(&self, summary: &Summary) -> Row<'_> {
        let mut row = self.names(summary.problem, summary.contender, summary.at);
        row.extend([
            ("runs", summary.runs.to_string()),
            ("solved", summary.solved.to_string()),
            ("proved", summary.proved.to_string()),
            ("timed_out", summary.timed_out.to_string()),
            ("success_rate", summary.success_rate.to_string()),
            ("best_cost", summary.best_cost.to_string()),
            ("mean_cost", summary.mean_cost.to_string()),
            ("mean_seconds", or_empty(summary.seconds.map(|spread| microseconds(spread.mean)))),
            ("deviation_seconds", or_empty(summary.seconds.and_then(|spread| spread.deviation).map(microseconds))),
            ("median_seconds", or_empty(summary.median_seconds.map(microseconds))),
            ("paper_success_rate", or_empty(summary.published.and_then(|paper| paper.success_rate))),
            ("paper_best_cost", or_empty(summary.published.and_then(|paper| paper.best_cost))),
            ("paper_seconds", or_empty(summary.published.and_then(|paper| paper.seconds))),
        ]);
        let of = summary.objective.as_ref();
        if self.has_objectives() {
            row.extend([
                ("best_objective", or_empty(of.and_then(|it| it.best_objective))),
                ("mean_objective", or_empty(of.and_then(|it| it.mean_objective))),
                ("median_objective", or_empty(of.and_then(|it| it.median_objective))),
                ("objective_bound", or_empty(of.and_then(|it| it.objective_bound))),
                ("deviation_objective", or_empty(of.and_then(|it| it.deviation_objective))),
            ]);
        }
        if self.has_probabilities() {
            row.push(("best_probability", or_empty(of.and_then(|it| it.best_probability))));
            row.push(("mean_probability", or_empty(of.and_then(|it| it.mean_probability))));
        }
        row.push(("median_generations", or_empty(summary.median_generations)));
        row.push(("median_evaluations", or_empty(summary.median_evaluations)));
        row.extend(self.stamps(&summary.input_hash));
        if self.has_counts() {
            row.push(("median_decisions", or_empty(summary.median_decisions)));
            row.push(("median_backtracks", or_empty(summary.median_backtracks)));
            row.push(("median_checks", or_empty(summary.median_checks)));
        }
        row
    }

    /// The cells that say which row this is. With several problems, the title is the problem's name.
    fn names(&self, problem: usize, contender: usize, at: Option<f64>) -> Row<'_> {
        let plan = &self.plan;
        let title = plan.problems.get(problem).unwrap_or(&plan.title);
        let mut row = vec![("title", text(title)), ("contender", text(&plan.contenders[contender].label))];
        // A run has a column `generations` already.
        let swept = plan.sweep.as_ref().map(|it| if it.over == "generations" { "generation_limit" } else { &it.over });
        row.extend(swept.map(|heading| (heading, or_empty(at))));
        row
    }

    fn stamps(&self, hash: &Option<String>) -> [(&str, String); 2] {
        [("atoll_version", &self.atoll_version), ("input_hash", hash)]
            .map(|(heading, cell)| (heading, text(cell.as_deref().unwrap_or_default())))
    }

    fn has_counts(&self) -> bool {
        self.runs.iter().any(|run| run.decisions.is_some())
    }

    fn has_objectives(&self) -> bool {
        self.summaries.iter().any(|summary| summary.objective.is_some())
    }

    fn has_probabilities(&self) -> bool {
        self.summaries.iter().flat_map(|summary| &summary.objective).any(|it| it.best_probability.is_some())
    }
}

fn table(rows: Vec<Row>) -> String {
    let header = rows.first().map(|row| row.iter().map(|(heading, _)| heading.to_string()).collect());
    csv_writer::write(header.into_iter().chain(rows.into_iter().map(|row| row.into_iter().map(|it| it.1).collect())))
}

fn microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}
