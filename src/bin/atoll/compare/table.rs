//! A comparison as a table for the terminal.

use crate::terminal::{harmless, say};
use atoll::compare::{ObjectiveSummary, Plan, Published, Report, Summary};
use std::io;

/// A row's cells, each with the heading of its column.
type Row = Vec<(String, String)>;

/// A table for each problem.
pub fn print(report: &Report) -> io::Result<()> {
    let plan = &report.plan;
    let limits = [plan.time_limit.map(|s| format!("{s} s")), plan.generations.map(|g| format!("{g} generations"))];
    let budget = limits.into_iter().flatten().collect::<Vec<_>>().join(" or ");
    let budget = if budget.is_empty() { budget } else { format!("; at most {budget} a run") };
    let target = plan.target.map(|target| format!("; target {target}")).unwrap_or_default();
    for summaries in report.summaries.chunk_by(|one, other| one.problem == other.problem) {
        let Summary { problem, objective, .. } = &summaries[0];
        if *problem > 0 {
            say("")?;
        }
        say(format_args!("{}{budget}{target}", harmless(plan.problems.get(*problem).unwrap_or(&plan.title))))?;
        say("")?;
        let is_probability = summaries.iter().flat_map(|it| &it.objective).any(|it| it.best_probability.is_some());
        print_rows(summaries.iter().map(|summary| row(plan, summary, is_probability)).collect())?;
        say("")?;
        say(match (objective, plan.target) {
            (None, _) => {
                "best, mean: costs. seconds: mean ± deviation of the successes alone. median: of all runs, if most succeeded."
            }
            (_, None) => {
                "mean: of the runs with a solution. seconds to proof: the median of all runs, if most ended in a proof."
            }
            _ => "mean: of the runs with a solution. To the target: the medians of all runs, if most met it.",
        })?;
    }
    Ok(())
}

fn row(plan: &Plan, summary: &Summary, is_probability: bool) -> Row {
    let swept = plan.sweep.as_ref().zip(summary.at).map(|(sweep, at)| (sweep.over.clone(), at.to_string()));
    let mut figures = vec![("contender", harmless(&plan.contenders[summary.contender].label))];
    figures.extend(match &summary.objective {
        Some(objective) => objective_figures(summary, objective, is_probability),
        None => cost_figures(summary),
    });
    figures.extend([
        ("median decisions", median(summary.median_decisions)),
        ("median backtracks", median(summary.median_backtracks)),
        ("median checks", median(summary.median_checks)),
    ]);
    swept.into_iter().chain(figures.into_iter().map(|(heading, cell)| (heading.into(), cell))).collect()
}

fn print_rows(rows: Vec<Row>) -> io::Result<()> {
    let header: Vec<String> = rows.iter().take(1).flatten().map(|(heading, _)| heading.clone()).collect();
    let rows: Vec<Vec<String>> = rows.into_iter().map(|row| row.into_iter().map(|(_, cell)| cell).collect()).collect();
    // A column with nothing in it is left out.
    let width = |column: usize| {
        let widest = rows.iter().map(|row| row[column].chars().count()).max().filter(|&widest| widest > 0)?;
        Some(widest.max(header[column].len()))
    };
    let widths: Vec<_> = (0..header.len()).map(width).collect();
    for row in [header].iter().chain(&rows) {
        let cells = row.iter().zip(&widths).filter_map(|(cell, width)| width.map(|width| format!("{cell:<width$}  ")));
        say(cells.collect::<String>().trim_end())?;
    }
    Ok(())
}

/// The median of a count, if there is one and the method counts it.
fn median(count: Option<f64>) -> String {
    count.filter(|&count| count > 0.0).map(|count| count.to_string()).unwrap_or_default()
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
        ("median generations", median(summary.median_generations.filter(|_| summary.median_checks.is_none()))),
        ("median evaluations", median(summary.median_evaluations.filter(|_| summary.median_checks.is_none()))),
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
    ]);
    let seconds = summary.median_seconds.map(|median| format!("{median:.4}")).unwrap_or_default();
    if summary.settings.target.is_some() {
        figures.extend([
            ("met the target", format!("{}/{}", summary.runs - summary.timed_out, summary.runs)),
            ("seconds", seconds),
            ("generations", median(summary.median_generations)),
            ("evaluations", median(summary.median_evaluations)),
        ]);
    } else {
        figures.push(("seconds to proof", seconds));
    }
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
