//! `atoll compare`: makes the runs of a plan, one after another.

mod choice;
mod table;

use crate::input::{Input, ReadFlags};
use crate::terminal::{catch_interrupts, harmless, interrupted, progress_line, say, say_json, warn};
use anyhow::{Context, Result, bail, ensure};
use atoll::compare::{Measurement, Plan, Report, Run, presets};
use atoll::model::{Goal, Problem};
use clap::Args;
use indicatif::HumanDuration;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const EXAMPLES: &str = "\
Examples:
  atoll compare zebra.xml --with auto --with hpga --with 'ga --crossover opc' --seeds 20 --time-limit 2
  atoll compare --generate 'rb --planted' --tightness 0.4,0.5,0.6 --with hpga --with sawing --csv
  atoll compare berlin52.tsp eil51.tsp --method ga --sweep mutation_rate=0,0.1,0.5 --generations 300
  atoll compare --preset table-5";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    /// The problems, unless --generate, --preset or --plan makes them; - for standard input
    #[arg(value_name = "FILE", conflicts_with = "generate")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadFlags,
    /// List the presets
    #[arg(long, exclusive = true)]
    list_presets: bool,
    /// Print the plan, the summaries and every run as one line of JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print CSV with one row for each run
    #[arg(long, group = "output")]
    csv: bool,
    /// Print the table as CSV
    #[arg(long, group = "output")]
    summary_csv: bool,
    #[command(flatten)]
    choice: choice::Choice,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        if self.list_presets {
            let mut rows = presets().into_iter().map(|preset| format!("{:<18}{}", preset.name, preset.full.title));
            return Ok(rows.try_for_each(say)?);
        }
        let mut plan = self.choice.plan(self.files.len())?;
        match (names(&self.files), plan.generator) {
            (names, None) if names.is_empty() => {
                bail!("there is no problem to compare on: give a file, --generate or --preset")
            }
            (names, None) => {
                (plan.title, plan.problems) = (names.join(", "), if names.len() > 1 { names } else { Vec::new() })
            }
            (names, Some(_)) => ensure!(names.is_empty(), "this plan generates its own problems, so it takes no file"),
        }
        let problems = self.files.into_iter().map(|file| Input { file, reading: self.reading.clone() }.read());
        let problems = problems.collect::<Result<_>>()?;

        catch_interrupts()?;
        let mut measurements = Vec::new();
        let ended = measure(&plan, problems, &mut measurements);
        if ended.is_err() && measurements.is_empty() {
            return ended;
        }
        let report = Report::new(&plan, &measurements)?;
        if report.runs.len() < report.planned_runs {
            warn(format_args!("stopped after {} of {} runs", report.runs.len(), report.planned_runs));
        }
        match (self.json, self.csv, self.summary_csv) {
            (true, ..) => say_json(&report)?,
            (_, true, _) => report.runs_csv().lines().try_for_each(say)?,
            (.., true) => report.summary_csv().lines().try_for_each(say)?,
            _ => table::print(&report)?,
        }
        ended
    }
}

/// The files by their own names, or by their paths where that is needed to tell them apart.
fn names(files: &[PathBuf]) -> Vec<String> {
    let name = |file: &PathBuf| match file.file_name() {
        Some(own) if files.iter().filter(|other| other.file_name() == Some(own)).count() == 1 => {
            own.display().to_string()
        }
        _ => file.display().to_string(),
    };
    files.iter().map(name).collect()
}

/// Adds one measurement for each run, until an error or an interrupt. A run that is interrupted is not counted.
fn measure(plan: &Plan, mut problems: Vec<Problem>, measurements: &mut Vec<Measurement>) -> Result<()> {
    let (runs, require_colors) = (plan.runs()?, plan.require_colors());
    let line = progress_line("{bar:24} {pos}/{len} runs{prefix}  {wide_msg}")?;
    line.set_length(runs.len() as u64);
    let (mut generated, mut estimated) = (None, Instant::now());
    for Run { problem, contender, generator, mut options, .. } in runs {
        let label = &plan.contenders[contender].label;
        line.set_message(harmless(label));
        if let Some(generator) = generator.filter(|_| generator != generated) {
            (problems, generated) = (vec![generator.generate()?], Some(generator));
        }
        let problem = &problems[problem];
        // Among several files, only the graphs take colours.
        if problem.goal() != Goal::Coloring && problems.iter().any(|other| other.goal() == Goal::Coloring) {
            options.colors = None;
        }
        if problem.goal() == Goal::Coloring && problem.colors().is_none() && options.colors.is_none() {
            require_colors.clone()?;
        }
        let go_on = |_: &_| if interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        let outcome = atoll::solve_with(problem, &options, go_on).with_context(|| label.clone())?;
        if interrupted() {
            break;
        }
        measurements.push(outcome.into());
        line.inc(1);
        if !line.is_hidden() && estimated.elapsed() > Duration::from_millis(500) {
            let left = Report::new(plan, measurements)?.seconds_left.unwrap_or(0.0);
            line.set_prefix(format!(", about {} left", HumanDuration(Duration::from_secs_f64(left))));
            estimated = Instant::now();
        }
    }
    Ok(())
}
