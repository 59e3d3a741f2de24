//! The `atoll` command.

mod check;
mod compare;
mod count;
mod explain;
mod flags;
mod generate;
mod info;
mod input;
mod list;
mod solve;
mod steps;
mod terminal;

use atoll::{SolveError, WriteError};
use clap::{Parser, Subcommand};
use std::io;
use std::process::ExitCode;

/// Solves constraint satisfaction problems with a hierarchical parallel genetic algorithm.
#[derive(Parser)]
#[command(name = "atoll", version, args_override_self = true, max_term_width = 120)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find a solution, or the best assignment within a budget
    Solve(Box<solve::Solve>),
    /// Count the solutions
    Count(count::Count),
    /// Print the solutions as they are found
    List(list::List),
    /// Say why there is no solution: a minimal set of constraints that contradict each other
    Explain(explain::Explain),
    /// Print each step of backtracking or of min-conflicts, with its reason
    Steps(steps::Steps),
    /// Score an assignment and list what it violates
    Check(check::Check),
    /// Describe a problem
    Info(info::Info),
    /// Write a generated problem to standard output
    #[command(subcommand)]
    Generate(generate::Family),
    /// Write a problem to standard output as XCSP3, or as .atoll text
    Export(generate::Export),
    /// Run several settings over many seeds
    Compare(Box<compare::Compare>),
}

fn main() -> ExitCode {
    let done = match Cli::parse().command {
        Command::Solve(solve) => solve.run(),
        Command::Count(count) => count.run(),
        Command::List(list) => list.run(),
        Command::Explain(explain) => explain.run(),
        Command::Steps(steps) => steps.run(),
        Command::Check(check) => check.run(),
        Command::Info(info) => info.run(),
        Command::Generate(family) => family.run(),
        Command::Export(export) => export.run(),
        Command::Compare(compare) => compare.run(),
    };
    match done {
        Err(error) if !is_closed_pipe(&error) => {
            terminal::warn(format_args!("{error:#}"));
            ExitCode::from(if is_bad_input(&error) { 2 } else { 1 })
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A failure of standard output. Those of files are turned into messages where they happen.
fn output_error(error: &anyhow::Error) -> Option<&io::Error> {
    match error.downcast_ref() {
        Some(WriteError::Io(error)) => Some(error),
        _ => error.downcast_ref(),
    }
}

/// The reader, such as `head`, has had all that it wants.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    output_error(error).is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

fn is_bad_input(error: &anyhow::Error) -> bool {
    let failed = matches!(error.downcast_ref(), Some(SolveError::Failure(_)));
    !(failed || error.is::<check::FalseClaim>() || output_error(error).is_some())
}
