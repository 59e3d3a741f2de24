//! `atoll generate` and `atoll export`: the commands that write problems.

use crate::input::Input;
use anyhow::{Context, Result};
use atoll::Generator;
use clap::{Args, Subcommand};
use std::io::{self, BufWriter, Write};

#[derive(Subcommand)]
pub enum Family {
    /// Model RB: random binary constraints, as XCSP3
    Rb {
        /// The number of variables
        #[arg(long, short = 'n', value_name = "N", default_value_t = 100, alias = "size")]
        variables: u32,
        /// The share of pairs of values that each constraint forbids
        #[arg(long, short = 'p', value_name = "P", default_value_t = 0.35)]
        tightness: f64,
        /// Keep one hidden solution
        #[arg(long)]
        planted: bool,
        /// Each variable has n^alpha values
        #[arg(long, default_value_t = 0.8)]
        alpha: f64,
        /// There are r n ln n constraints
        #[arg(long, default_value_t = 0.5)]
        r: f64,
        #[command(flatten)]
        random: Random,
    },
    /// Random events and Allen relations, as .atoll text
    Temporal {
        /// The number of events
        #[arg(long, short = 'n', value_name = "N", default_value_t = 100, aliases = ["size", "variables"])]
        events: u32,
        /// The share of pairs of intervals that each constraint should forbid
        #[arg(long, short = 'p', value_name = "P", default_value_t = 0.35)]
        tightness: f64,
        /// Leave no solution, in place of keeping a hidden one
        #[arg(long, alias = "inconsistent")]
        over_constrained: bool,
        #[command(flatten)]
        random: Random,
    },
    /// N queens with binary constraints, as XCSP3
    Queens {
        /// The side of the board
        #[arg(long, short = 'n', value_name = "N", default_value_t = 8, alias = "variables")]
        size: u32,
    },
    /// A random graph to colour, as DIMACS .col
    #[command(alias = "colouring")]
    Coloring {
        /// The number of vertices
        #[arg(long, short = 'n', value_name = "N", default_value_t = 50, aliases = ["size", "variables"])]
        vertices: u32,
        /// The chance of each edge
        #[arg(long, short = 'p', value_name = "P", default_value_t = 0.2)]
        density: f64,
        #[command(flatten)]
        random: Random,
    },
}

#[derive(Args)]
pub struct Random {
    /// Decides the instance
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl Family {
    pub fn generator(self) -> Generator {
        match self {
            Family::Rb { variables, tightness, planted, alpha, r, random: Random { seed } } => {
                Generator::Rb { variables, tightness, seed, planted, alpha, r }
            }
            Family::Temporal { events, tightness, over_constrained, random: Random { seed } } => {
                Generator::Temporal { events, tightness, seed, consistent: !over_constrained }
            }
            Family::Queens { size } => Generator::Queens { size },
            Family::Coloring { vertices, density, random: Random { seed } } => {
                Generator::Coloring { vertices, density, seed }
            }
        }
    }

    pub fn run(self) -> Result<()> {
        Ok(self.generator().write(&mut io::stdout().lock())?)
    }
}

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    input: Input,
    /// For a graph: the colours allowed
    #[arg(long, value_name = "K", alias = "colours")]
    colors: Option<u32>,
    /// Write an equivalent problem whose constraints have at most two variables
    #[arg(long, value_name = "dual|hidden")]
    encoding: Option<atoll::Encoding>,
    /// For a tour, routes, a shop, a project, an assignment, a knapsack or a Sudoku: write its model as .atoll text
    #[arg(long, conflicts_with_all = ["colors", "encoding", "ignore_objective"])]
    atoll: bool,
}

impl Export {
    pub fn run(self) -> Result<()> {
        let atoll::Opened { mut problem, format, model, .. } = self.input.open()?;
        if self.atoll {
            let model = model.with_context(|| format!("{format} has no model to write as .atoll text"))?;
            return Ok(model.lines().try_for_each(crate::terminal::say)?);
        }
        if let Some(colors) = self.colors.or(problem.colors()) {
            problem = problem.with_colors(colors)?;
        }
        if let Some(encoding) = self.encoding {
            problem = atoll::encode(&problem, encoding)?;
        }
        atoll::report::export_notice(&problem).iter().for_each(crate::terminal::warn);
        let mut out = BufWriter::new(io::stdout().lock());
        atoll::write_xcsp3(&problem, &mut out)?;
        Ok(out.flush()?)
    }
}
