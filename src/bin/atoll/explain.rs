//! `atoll explain`.

use crate::flags::require_colors;
use crate::input::Input;
use crate::terminal::{Deadline, progress_line, say, say_all};
use anyhow::Result;
use atoll::{Options, report};
use clap::Args;

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    input: Input,
    /// Print {"constraints": [0, 4, 5], "minimal": true}, with positions from 0
    #[arg(long)]
    json: bool,
    /// Give up after this long, and print the smallest contradiction found until then
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    time_limit: f64,
    /// For a graph: the colours allowed
    #[arg(long, value_name = "K", alias = "colours")]
    colors: Option<u32>,
}

impl Explain {
    pub fn run(self) -> Result<()> {
        let problem = self.input.read()?;
        let mut options = Options::default();
        options.colors = self.colors;
        require_colors(&problem, &options)?;
        let deadline = Deadline::start(Some(self.time_limit))?;
        let line = progress_line("{spinner} {elapsed} {msg}")?;
        let explanation = atoll::explain_with(&problem, &options, |so_far| {
            if let Some(constraints) = &so_far.constraints {
                line.set_message(format!("down to {} constraints", constraints.len()));
            }
            deadline.check()
        })?;
        drop(line);
        if self.json {
            return Ok(say(report::with_notices(&problem, &explanation))?);
        }
        Ok(say_all(report::explanation(&problem, &explanation))?)
    }
}
