//! `atoll info`.

use crate::input::Input;
use crate::terminal::say_all;
use anyhow::Result;
use atoll::report::Facts;
use clap::Args;

#[derive(Args)]
pub struct Info {
    #[command(flatten)]
    input: Input,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let opened = self.input.open()?;
        Ok(say_all(Facts::of(&opened.problem, opened.format).lines(self.json))?)
    }
}
