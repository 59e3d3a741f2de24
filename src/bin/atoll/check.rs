//! `atoll check`: the plain evaluator on an assignment from anywhere.

use crate::input::{self, Input};
use crate::terminal::say_all;
use anyhow::{Result, anyhow, ensure};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// A result of `solve --json` or of the page, or just an object of names and values; - for standard input
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,
    /// For a graph: the colours allowed [default: those of the result's settings, else the file's, else any]
    #[arg(long, value_name = "K", alias = "colours")]
    colors: Option<u32>,
    /// Print the cost and the violations as one line of JSON
    #[arg(long)]
    json: bool,
}

/// A result that says something of its assignment which is not so.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct FalseClaim(String);

impl Check {
    pub fn run(self) -> Result<()> {
        ensure!(self.input.file != *"-" || self.result != *"-", "only one of the two files can be standard input");
        let problem = self.input.read()?;
        let verdict = atoll::report::check(&problem, input::json(&self.result)?, self.colors)
            .map_err(|error| anyhow!("{}: {error}", input::name(&self.result)))?;
        say_all(verdict.lines(&problem, self.json))?;
        verdict.false_claim.map_or(Ok(()), |claim| Err(FalseClaim(claim).into()))
    }
}
