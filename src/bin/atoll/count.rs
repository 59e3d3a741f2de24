//! `atoll count`.

use crate::flags::SearchFlags;
use crate::input::Input;
use crate::terminal::{Deadline, progress_line, say, say_all};
use anyhow::Result;
use atoll::report;
use clap::Args;

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    input: Input,
    /// Print {"solutions": N}
    #[arg(long)]
    json: bool,
    /// Give up after this long, and print how many were found until then
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    flags: SearchFlags,
}

impl Count {
    pub fn run(self) -> Result<()> {
        let problem = self.input.read()?;
        let options = self.flags.options_for(&problem)?;
        let deadline = Deadline::start(self.time_limit)?;
        let line = progress_line("{spinner} {elapsed}, {human_pos} solutions so far")?;
        let mut found = atoll::Count::default();
        let solutions = atoll::count_with(&problem, &options, |so_far| {
            line.set_position(so_far.to_u64().unwrap_or(u64::MAX));
            found = so_far;
            deadline.check()
        })?;
        drop(line);

        let is_complete = solutions.is_some();
        let count = solutions.unwrap_or(found).to_string();
        if self.json {
            return Ok(say(report::count_json(&problem, &count, is_complete))?);
        }
        Ok(say_all(report::total(&count, is_complete))?)
    }
}
