//! The memetic algorithm for a problem with an objective, and the representations that give its genes a meaning.

mod context;
mod epoch;
mod master;
mod memetic;
mod population;
mod representation;
mod steps;
#[cfg(test)]
mod tests;
mod textbook;

pub use master::{Breeding, Budgets, Find, Master, Setup};

use crate::genetic::Mutation;
use crate::genetic::orders::Coding;
use crate::model::Problem;
use crate::structure::{Structure, Term};
use std::sync::Arc;

macro_rules! register {
    ($($name:ident),*) => {
        $(pub mod $name;)*
        const KINDS: &[Kind] = &[$($name::KIND),*];
    };
}

// The default for a problem is the first that fits it.
register!(routes, tour, schedule, permutation, values);

/// A representation as the settings know it.
pub struct Kind {
    pub name: &'static str,
    /// What a problem must have, for the message that it has not.
    pub needs: &'static str,
    pub fits: fn(&Structure) -> bool,
    pub defaults: fn(&Structure, crosses: bool) -> Defaults,
    /// `None` for `values`, which every island has.
    pub start: Option<Start>,
    /// Without this, the textbook's operators do not breed it.
    pub as_order: Option<AsOrder>,
}

/// How the textbook's operators breed a representation.
#[derive(Clone, Copy)]
pub struct AsOrder {
    /// The default operators. Each mutation disturbs least what counts there: neighbours, which task is earlier, or positions.
    pub crossover: &'static str,
    pub mutation: Mutation,
    /// `is_parental` asks for what PSC goes by as well.
    pub code: fn(&Arc<Problem>, is_parental: bool) -> Option<Coded>,
}

/// The coding of a problem as an order, and the terms of its objective if PSC needs them.
pub type Coded = (Arc<dyn Coding>, Option<Vec<Term>>);

/// It may yet leave the problem to `values`, as when its numbers are too large.
type Start = fn(&Structure, &Setup) -> Option<Box<dyn Breeding>>;

#[derive(Clone, Copy)]
pub struct Defaults {
    /// For each slave.
    pub population: usize,
    pub mutation_rate: f64,
    pub modification_share: f64,
}

pub fn kinds() -> impl Iterator<Item = &'static Kind> {
    KINDS.iter()
}

pub fn find_kind(name: &str) -> Option<&'static Kind> {
    kinds().find(|kind| kind.name == name)
}
