//! `atoll list`.

use crate::flags::SearchFlags;
use crate::input::Input;
use crate::terminal::{Deadline, say_all, say_json, warn};
use anyhow::Result;
use atoll::model::Assignment;
use atoll::report;
use clap::Args;
use std::num::NonZeroU64;
use std::ops::ControlFlow;

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    input: Input,
    /// Stop after this many solutions
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroU64>,
    /// Print each solution as one line of JSON: an object of names and values
    #[arg(long)]
    json: bool,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    flags: SearchFlags,
}

impl List {
    pub fn run(self) -> Result<()> {
        let problem = self.input.read()?;
        let options = self.flags.options_for(&problem)?;
        let deadline = Deadline::start(self.time_limit)?;
        let is_enough = |listed| self.limit.is_some_and(|limit| listed >= limit.get());
        let (mut listed, mut written) = (0, Ok(()));
        let is_complete = atoll::list_with(&problem, &options, |solution| {
            if let Some(solution) = solution {
                written = self.print(&solution);
                listed += 1;
            }
            if written.is_err() || is_enough(listed) { ControlFlow::Break(()) } else { deadline.check() }
        })?;
        written?;

        if !self.json {
            return Ok(say_all(report::total(&listed.to_string(), is_complete))?);
        }
        if !is_complete && !is_enough(listed) {
            warn("stopped early; there may be more solutions");
        }
        Ok(())
    }

    fn print(&self, solution: &Assignment) -> Result<()> {
        if self.json { say_json(solution) } else { Ok(say_all(report::solution(solution))?) }
    }
}
