//! `atoll solve`.

use crate::flags::RunFlags;
use crate::input::{Input, Unsupported};
use crate::terminal::{catch_interrupts, interrupted, progress_line, say, say_all, say_json, warn};
use anyhow::{Context, Result};
use atoll::report::{Announcer, Answer};
use atoll::{HistoryRow, Improvement, Options, Progress};
use clap::Args;
use std::fs::File;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
    /// Print the solution as CSV tables with its names, and all else on standard error
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write a row for each generation to this file: generation, evaluations, best, mean and diversity
    #[arg(long, value_name = "FILE.csv")]
    history: Option<PathBuf>,
    #[command(flatten)]
    flags: RunFlags,
}

impl Solve {
    pub fn run(self) -> Result<()> {
        let problem = match self.input.read() {
            Err(error) if error.is::<Unsupported>() && !self.json && !self.csv => {
                say("s UNSUPPORTED")?;
                return Err(error);
            }
            read => read?,
        };
        let mut options = Options::default();
        self.flags.apply(&mut options);
        let announcer = Announcer { problem: &problem, colors: options.colors };
        let measure = |found: &Improvement| announcer.measure(found.cost, found.objective, found.colors);
        let announce = |found: &Improvement| match measure(found) {
            Some(value) if !self.json && !self.csv => say(format_args!("o {value}")),
            _ => Ok(()),
        };

        let mut history = self.history.as_deref().map(begin_history).transpose()?;
        catch_interrupts()?;
        let line = progress_line("{spinner} {wide_msg}")?;
        let (mut announced, mut written) = (0, Ok(()));
        let outcome = atoll::solve_with(&problem, &options, |progress| {
            line.set_message(standing(progress));
            if written.is_ok() && !progress.improvements.is_empty() {
                written = line.suspend(|| progress.improvements.iter().try_for_each(announce));
                announced += progress.improvements.len();
            }
            if let (Some(file), Ok(())) = (&mut history, &written) {
                written = file.write_all(HistoryRow::csv(&progress.history).as_bytes());
            }
            if interrupted() || written.is_err() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        drop(line);
        written?;

        if self.json {
            return say_json(&outcome);
        }
        outcome.improvements.iter().skip(announced).try_for_each(announce)?;
        let answer: Answer = serde_json::from_value(serde_json::to_value(&outcome)?)?;
        if self.csv {
            answer.summary(&problem, interrupted()).iter().for_each(warn);
            return Ok(write!(io::stdout(), "{}", answer.csv(&problem))?);
        }
        Ok(say_all(answer.lines(&problem, interrupted()))?)
    }
}

fn begin_history(path: &Path) -> Result<File> {
    let begun = File::create(path).and_then(|mut file| file.write_all(HistoryRow::HEADER.as_bytes()).map(|()| file));
    begun.with_context(|| format!("cannot write {}", path.display()))
}

fn standing(progress: &Progress) -> String {
    let best = match progress.colors.zip(progress.colors_lower_bound) {
        Some((colors, bound)) => format!("{colors} colours, at least {bound} needed"),
        None if let Some((objective, bound)) = progress.objective.zip(progress.objective_bound) => {
            format!("objective {objective}, bound {bound}")
        }
        None if progress.lower_bound.0 > 0 => format!("cost {}, at least {}", progress.cost, progress.lower_bound),
        None => format!("cost {}", progress.cost),
    };
    format!("{:.1} s, generation {}, {best}", progress.seconds, progress.generation)
}
