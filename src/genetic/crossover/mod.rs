//! The crossovers. To add one, write a file that defines `CROSSOVER`, declare it here, and add it to `ALL`.

mod asexual;
mod child;
mod color_classes;
pub mod copy;
mod cycle;
mod edge_recombination;
mod multi_parent;
pub mod one_point;
pub mod optimal;
mod order;
mod order_child;
mod parental_orders;
mod parental_success;
mod partially_mapped;
mod two_point;
mod uniform;

pub use child::Child;
pub use order_child::{OrderChild, Parent};

use super::trace::Reason;
use super::{Context, Individual};

const ALL: &[&Crossover] = &[
    &parental_success::CROSSOVER,
    &one_point::CROSSOVER,
    &two_point::CROSSOVER,
    &uniform::CROSSOVER,
    &order::CROSSOVER,
    &partially_mapped::CROSSOVER,
    &cycle::CROSSOVER,
    &edge_recombination::CROSSOVER,
    &asexual::CROSSOVER,
    &multi_parent::CROSSOVER,
    &color_classes::CROSSOVER,
    &optimal::CROSSOVER,
    &copy::CROSSOVER,
];

pub const MOST_PARENTS: usize = 64;

pub struct Crossover {
    /// What users call it.
    pub name: &'static str,
    pub description: &'static str,
    /// `None` for as many as the `parents` setting says.
    pub parents: Option<usize>,
    /// Sets every gene of the child, if it can cross values.
    pub on_values: Option<fn(&[&Individual], &mut Child, &mut Context)>,
    /// Fills every position of the child, if it can cross orders.
    pub on_orders: Option<fn([Parent; 2], &mut OrderChild, &mut Context)>,
}

/// The name of each crossover, and one line about it.
pub fn crossovers() -> impl Iterator<Item = (&'static str, &'static str)> {
    ALL.iter().map(|crossover| (crossover.name, crossover.description))
}

pub fn find_crossover(name: &str) -> Option<&'static Crossover> {
    ALL.iter().copied().find(|crossover| crossover.name.eq_ignore_ascii_case(name))
}
