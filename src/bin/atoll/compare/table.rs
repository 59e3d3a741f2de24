//! A comparison as a table for the terminal.

use crate::terminal::{harmless, say};
use atoll::compare::{Comparison, ObjectiveSummary, Published, Summary};
use std::io;

/// A row's cells, each with the heading of its column.
type Row = Vec<(String, String)>;

pub fn print(comparison: &Comparison) -> io::Result<()> {
    let Comparison { report, objective_summaries, .. } = comparison;
    let plan = &report.plan;
    let row = |(at, summary): (usize, &Summary)| -> Row {
        let swept = plan.sweep.as_ref().zip(summary.at).map(|(sweep, at)| (sweep.over.to_string(), at.to_string()));
        let contender = ("contender", harmless(&plan.contenders[summary.contender].label));
        let figures = match objective_summaries.get(at) {
            Some(objectives) => objective_figures(summary, objectives, comparison.has_probabilities()),
            None => cost_figures(summary),
        };
        let named = [contender].into_iter().chain(figures).map(|(heading, cell)| (heading.into(), cell));
        swept.into_iter().chain(named).collect()
    };
    let rows: Vec<Row> = report.summaries.iter().enumerate().map(row).collect();
    let header: Vec<String> = rows.iter().take(1).flatten().map(|(heading, _)| heading.clone()).collect();
    let rows: Vec<Vec<String>> = rows.into_iter().map(|row| row.into_iter().map(|(_, cell)| cell).collect()).collect();
    // A column with nothing in it is left out.
    let width = |column: usize| {
        let widest = rows.iter().map(|row| row[column].chars().count()).max().filter(|&widest| widest > 0)?;
        Some(widest.max(header[column].len()))
    };
    let widths: Vec<_> = (0..header.len()).map(width).collect();

    let limits = [plan.time_limit.map(|s| format!("{s} s")), plan.generations.map(|g| format!("{g} generations"))];
    let budget = limits.into_iter().flatten().collect::<Vec<_>>().join(" or ");
    say(format_args!("{}; at most {budget} a run", plan.title))?;
    say("")?;
    for row in [header].iter().chain(&rows) {
        let cells = row.iter().zip(&widths).filter_map(|(cell, width)| width.map(|width| format!("{cell:<width$}  ")));
        say(cells.collect::<String>().trim_end())?;
    }
    say("")?;
    say(if objective_summaries.is_empty() {
        "best, mean: costs. seconds: mean ± deviation of the successes alone. median: of all runs, if most succeeded."
    } else {
        "mean: of the runs with a solution. seconds to proof: the median of all runs, if most ended in a proof."
    })
}

fn shown(value: Option<impl ToString>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

fn count(runs: usize) -> String {
    if runs > 0 { runs.to_string() } else { String::new() }
}

fn cost_figures(summary: &Summary) -> Vec<(&'static str, String)> {
    let seconds = summary.seconds.map(|spread| match spread.deviation {
        Some(deviation) => format!("{:.4} ± {deviation:.4}", spread.mean),
        None => format!("{:.4}", spread.mean),
    });
    vec![
        ("success", format!("{}/{}", summary.runs - summary.timed_out, summary.runs)),
        ("proved", count(summary.proved)),
        ("timed out", count(summary.timed_out)),
        ("best", summary.best_cost.to_string()),
        ("mean", format!("{:.1}", summary.mean_cost)),
        ("seconds", shown(seconds)),
        ("median", shown(summary.median_seconds.map(|median| format!("{median:.4}")))),
        ("paper", summary.published.map(published).unwrap_or_default()),
    ]
}

/// The objective leads, since the cost of every solution is 0 and few runs end in a proof.
fn objective_figures(summary: &Summary, of: &ObjectiveSummary, is_probability: bool) -> Vec<(&'static str, String)> {
    let mut figures = if is_probability {
        let digits = |probability: Option<f64>| shown(probability.map(|probability| format!("{probability:.2e}")));
        vec![("best probability", digits(of.best_probability)), ("mean", digits(of.mean_probability))]
    } else {
        vec![
            ("best objective", shown(of.best_objective)),
            ("mean", shown(of.mean_objective.map(|mean| format!("{mean:.1}")))),
            ("bound", shown(of.objective_bound)),
        ]
    };
    figures.extend([
        ("with a solution", format!("{}/{}", summary.solved, summary.runs)),
        ("fewest violations", if summary.solved == 0 { summary.best_cost.to_string() } else { String::new() }),
        ("proved", count(summary.proved)),
        ("seconds to proof", summary.median_seconds.map(|median| format!("{median:.4}")).unwrap_or_default()),
    ]);
    figures
}

fn published(paper: Published) -> String {
    let parts = [
        paper.success_rate.map(|rate| format!("{:.0}%", rate * 100.0)),
        paper.best_cost.filter(|&cost| cost > 0).map(|cost| format!("best {cost}")),
        paper.seconds.map(|seconds| format!("{seconds} s")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
