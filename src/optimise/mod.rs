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

use crate::structure::Structure;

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
}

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
