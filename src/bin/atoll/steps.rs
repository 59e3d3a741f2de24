//! `atoll steps`.

use crate::flags::StepFlags;
use crate::input::Input;
use crate::terminal::{say, say_json};
use anyhow::Result;
use atoll::{Options, SearchStep, SearchStepKind};
use clap::Args;
use std::num::NonZeroUsize;

/// Steps are indented by their decisions, up to so many.
const DEEPEST_INDENT: u32 = 30;

#[derive(Args)]
#[command(mut_arg("method", |arg| arg.help("backtrack, which is the default, or min-conflicts").hide_possible_values(true)))]
pub struct Steps {
    #[command(flatten)]
    input: Input,
    /// Stop after this many steps
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,
    /// Print each step as one line of JSON, with the domains that it changes
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: StepFlags,
}

impl Steps {
    pub fn run(self) -> Result<()> {
        let mut options = Options::default();
        self.flags.apply(&mut options);
        for step in atoll::steps(&self.input.read()?, &options)?.take(self.limit.map_or(usize::MAX, usize::from)) {
            if self.json { say_json(&step?)? } else { say(line(&step?))? }
        }
        Ok(())
    }
}

fn line(step: &SearchStep) -> String {
    let indent = (step.depth - u32::from(step.kind == SearchStepKind::Decide)).min(DEEPEST_INDENT);
    "  ".repeat(indent as usize) + &step.text
}
