//! Families of problems made from a few parameters. The same parameters give the same problem on every machine.

mod coloring;
mod model_rb;
mod queens;
mod random;
mod temporal;

use crate::formats::error::{Fault, Result};
use crate::formats::loader::Loader;
use crate::formats::{ReadError, WriteError, write_xcsp3};
use crate::model::Problem;
use serde::{Deserialize, Serialize};
use std::io::{BufWriter, Write};
use std::ops::RangeInclusive;

/// A family and its parameters. In JSON: `{"family": "rb", "variables": 100}`; what is left out has its default.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "family", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Generator {
    /// Xu and Li's Model RB: random binary constraints, whose hardness peaks at a known tightness.
    Rb {
        /// The number of variables n, at least 2. Default 100.
        #[serde(default = "whole::<100>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        variables: u32,
        /// The share of pairs that each constraint forbids, from 0 to 1. Default 0.35.
        #[serde(default = "hundredths::<35>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        tightness: f64,
        /// Default 1.
        #[serde(default = "first_seed")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        seed: u64,
        /// Keep one hidden solution. Default false.
        #[serde(default)]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        planted: bool,
        /// Each variable has n^alpha values; from 0.1 to 3. Default 0.8.
        #[serde(default = "hundredths::<80>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        alpha: f64,
        /// There are r n ln n constraints; from 0.01 to 100. Default 0.5.
        #[serde(default = "hundredths::<50>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        r: f64,
    },
    /// Queens on a square board, none attacking another.
    Queens {
        /// The side of the board, from 1 to 1,000. Default 8.
        #[serde(default = "whole::<8>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        size: u32,
    },
    /// Events with random windows and random sets of Allen relations.
    Temporal {
        /// The number of events, from 3 to 100,000. Default 100.
        #[serde(default = "whole::<100>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        events: u32,
        /// The share of pairs of intervals that each constraint should forbid, from 0 to 1. Default 0.35.
        #[serde(default = "hundredths::<35>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        tightness: f64,
        /// Default 1.
        #[serde(default = "first_seed")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        seed: u64,
        /// Keep one hidden schedule; otherwise there is no solution. Default true.
        #[serde(default = "yes")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        consistent: bool,
    },
    /// A random graph to colour.
    Coloring {
        /// The number of vertices, from 1 to 10,000. Default 50.
        #[serde(default = "whole::<50>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        vertices: u32,
        /// The chance of each edge, from 0 to 1. Default 0.2.
        #[serde(default = "hundredths::<20>")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        density: f64,
        /// Default 1.
        #[serde(default = "first_seed")]
        #[cfg_attr(test, ts(as = "Option<_>", optional))]
        seed: u64,
    },
}

fn whole<const N: u32>() -> u32 {
    N
}

fn hundredths<const N: u32>() -> f64 {
    f64::from(N) / 100.0
}

fn first_seed() -> u64 {
    1
}

fn yes() -> bool {
    true
}

impl Generator {
    /// Model RB with the paper's constants, and no planted solution.
    pub fn rb(variables: u32, tightness: f64, seed: u64) -> Self {
        Generator::Rb { variables, tightness, seed, planted: false, alpha: model_rb::ALPHA, r: model_rb::R }
    }

    /// Makes the problem, or says which parameter is out of range.
    ///
    /// ```
    /// let problem = atoll::Generator::Queens { size: 8 }.generate()?;
    /// assert_eq!(problem.constraints().len(), 28);
    /// # Ok::<(), atoll::ReadError>(())
    /// ```
    pub fn generate(&self) -> Result<Problem, ReadError> {
        let mut loader = Loader::new("", None);
        match *self {
            Generator::Rb { variables, tightness, seed, planted, alpha, r } => {
                let sizes = model_rb::Sizes::new(variables, alpha, r)?;
                model_rb::generate(&mut loader, sizes, tightness, seed, planted)
            }
            Generator::Queens { size } => queens::generate(&mut loader, size),
            Generator::Temporal { events, tightness, seed, consistent } => {
                temporal::generate(&mut loader, events, tightness, seed, consistent)
            }
            Generator::Coloring { vertices, density, seed } => coloring::generate(&mut loader, vertices, density, seed),
        }?;
        let mut problem = loader.builder.build();
        problem.source =
            crate::model::Source::of([serde_json::to_string(self).expect("a generator is plain data").as_bytes()]);
        Ok(problem)
    }

    /// The file extension of what [`write`](Self::write) writes: XCSP3's `xml`, `atoll` or DIMACS's `col`.
    pub fn extension(&self) -> &'static str {
        match self {
            Generator::Rb { .. } | Generator::Queens { .. } => "xml",
            Generator::Temporal { .. } => "atoll",
            Generator::Coloring { .. } => "col",
        }
    }

    /// Writes a file from which [`read`](crate::read) gives the same variables and constraints.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), WriteError> {
        let problem = self.generate().map_err(|error| WriteError::Refused(error.message))?;
        let mut out = BufWriter::new(out);
        match self {
            Generator::Rb { .. } | Generator::Queens { .. } => write_xcsp3(&problem, &mut out)?,
            Generator::Temporal { .. } => temporal::write(&problem, &mut out)?,
            Generator::Coloring { .. } => coloring::write(&problem, &mut out)?,
        }
        Ok(out.flush()?)
    }
}

fn check_range(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Fault::syntax(format!("{name} is {value}, but must be from {} to {}", range.start(), range.end())))
}
