//! The parental success crossover, PSC (section 3.5).
//! The paper has no objective. Our extension lets a gene's share of one decide where its conflicts tie.

use super::{Child, Context, Crossover, Individual, Reason, parental_orders};
use crate::model::Value;
use std::cmp::Ordering::{Equal, Greater, Less};

pub const CROSSOVER: Crossover = Crossover {
    name: "psc",
    description: "Parental success: each gene from the parent in which it has fewer conflicts, or else does more for the objective",
    parents: Some(2),
    on_values: Some(cross),
    on_orders: Some(parental_orders::cross),
};

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    let (first, second) = (parents[0], parents[1]);
    let on_a_tie = more_successful(first, second);
    let conflicts = first.conflicts.iter().zip(&second.conflicts);
    let Some(shares) = child.shares else {
        return child.inherit_all([first, second], conflicts.map(|(&a, &b)| choose([a, b], 0, on_a_tie)));
    };
    let leads = shares.leads([first, second], context);
    child.inherit_all([first, second], conflicts.zip(&leads).map(|((&a, &b), &lead)| choose([a, b], lead, on_a_tie)));
}

/// The parent that gives a gene, from its conflicts in each and how much better its share is in the first.
#[inline]
pub fn choose([in_first, in_second]: [u32; 2], lead: Value, on_a_tie: (usize, Reason)) -> (usize, Reason) {
    if in_first != in_second {
        (usize::from(in_second < in_first), Reason::FewerConflicts)
    } else if lead != 0 {
        (usize::from(lead < 0), Reason::BetterShare)
    } else {
        on_a_tie
    }
}

pub fn more_successful(first: &Individual, second: &Individual) -> (usize, Reason) {
    match first.compare_success(second) {
        Greater => (0, Reason::BetterRatio),
        Less => (1, Reason::BetterRatio),
        Equal => (0, Reason::Tie),
    }
}
