//! `atoll solve`.

use crate::flags::RunFlags;
use crate::input::{Input, Unsupported};
use crate::terminal::{catch_interrupts, interrupted, progress_line, say, say_all, say_json};
use anyhow::Result;
use atoll::report::{Announcer, Answer};
use atoll::{Improvement, Options, Progress};
use clap::Args;
use std::ops::ControlFlow;

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
    /// Stop once the objective is this good; without one, once the cost or the number of colours is at most this
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Budget")]
    target: Option<i128>,
    #[command(flatten)]
    flags: RunFlags,
}

impl Solve {
    pub fn run(self) -> Result<()> {
        let problem = match self.input.read() {
            Err(error) if error.is::<Unsupported>() && !self.json => {
                say("s UNSUPPORTED")?;
                return Err(error);
            }
            read => read?,
        };
        let mut options = Options::default();
        self.flags.apply(&mut options);
        let announcer = Announcer { problem: &problem, colors: options.colors };
        let measure = |found: &Improvement| announcer.measure(found.cost, found.objective, found.colors);
        let meets = |(value, target)| announcer.meets(value, target);
        let announce = |found: &Improvement| match measure(found) {
            Some(value) if !self.json => say(format_args!("o {value}")),
            _ => Ok(()),
        };

        catch_interrupts()?;
        let line = progress_line("{spinner} {wide_msg}")?;
        let (mut announced, mut written) = (0, Ok(()));
        let outcome = atoll::solve_with(&problem, &options, |progress| {
            line.set_message(standing(progress));
            if written.is_ok() && !progress.improvements.is_empty() {
                written = line.suspend(|| progress.improvements.iter().try_for_each(announce));
                announced += progress.improvements.len();
            }
            let reached = progress.improvements.last().and_then(measure).zip(self.target).is_some_and(meets);
            if reached || interrupted() || written.is_err() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        drop(line);
        written?;

        if self.json {
            return say_json(&outcome);
        }
        outcome.improvements.iter().skip(announced).try_for_each(announce)?;
        let answer: Answer = serde_json::from_value(serde_json::to_value(&outcome)?)?;
        Ok(say_all(answer.lines(&problem, interrupted()))?)
    }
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
