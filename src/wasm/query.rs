//! Counting, listing, explaining and stepping, a slice of work at a time, so that the worker hears other calls in between.

use super::problem::ProblemHandle;
use super::{Fault, from_json, to_json};
use crate::SolveError;
use crate::exact::{Counting, Reached};
use crate::kernel::Kernel;
use crate::model::{Assignment, Gene};
use crate::run::{Explaining, Listing, Steps, whole_search};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// So many steps are read in a few milliseconds.
const STEPS_IN_SLICE: usize = 2000;

#[wasm_bindgen]
pub struct Query(State);

enum State {
    Counting(Box<Kernel>, Box<Counting>),
    Listing(Box<Listing>),
    Explaining(Box<Explaining>),
    Stepping(Box<Steps>),
}

#[derive(Serialize)]
struct Solution {
    assignment: Assignment,
    genes: Vec<Gene>,
}

#[wasm_bindgen]
impl Query {
    pub fn count(problem: &ProblemHandle, options: &str) -> Result<Self, Fault> {
        let (problem, strategy) = whole_search(problem.0.clone(), &from_json(options, "setting")?)?;
        let kernel = Kernel::compile_as(problem, strategy.is_pairwise()).map_err(SolveError::from)?;
        let counting = Counting::new(&kernel, strategy);
        Ok(Self(State::Counting(kernel.into(), counting.into())))
    }

    pub fn list(problem: &ProblemHandle, options: &str) -> Result<Self, Fault> {
        Ok(Self(State::Listing(Listing::new(problem.0.clone(), &from_json(options, "setting")?)?.into())))
    }

    pub fn explain(problem: &ProblemHandle, options: &str) -> Result<Self, Fault> {
        Ok(Self(State::Explaining(Explaining::new(problem.0.clone(), &from_json(options, "setting")?)?.into())))
    }

    pub fn steps(problem: &ProblemHandle, options: &str) -> Result<Self, Fault> {
        Ok(Self(State::Stepping(Steps::new(problem.0.clone(), &from_json(options, "setting")?)?.into())))
    }

    /// Works on, and gives a pair: whether it is done, and the count so far, the new solutions or steps, or the explanation so far.
    pub fn step(&mut self) -> Result<String, Fault> {
        Ok(match &mut self.0 {
            State::Counting(kernel, counting) => to_json(&(counting.step(kernel), counting.so_far().to_string())),
            State::Listing(listing) => to_json(&next_solutions(listing)?),
            State::Stepping(steps) => to_json(&steps.slice(STEPS_IN_SLICE)?),
            State::Explaining(explaining) => to_json(&(explaining.step()?, explaining.so_far())),
        })
    }
}

fn next_solutions(listing: &mut Listing) -> Result<(bool, Vec<Solution>), SolveError> {
    let mut solutions = Vec::new();
    loop {
        match listing.next()? {
            Reached::Solution => {
                solutions.push(Solution { assignment: listing.assignment(), genes: listing.genes.clone() });
            }
            reached => return Ok((reached == Reached::End, solutions)),
        }
    }
}
