//! The mutations. Two change values, and three rearrange an order.

pub mod insert;
pub mod inversion;
pub mod least_conflicts;
pub mod random;
pub mod swap;

use super::Context;
use super::trace::{Change, DETAILS};
use crate::kernel::Scorer;
use crate::model::{Gene, VarId};
use serde::{Deserialize, Serialize};

/// A way to change a child a little.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mutation {
    /// The paper's: a few genes take their least conflicting values.
    #[default]
    LeastConflicts,
    /// One gene takes another value at random.
    Random,
    /// Two items of an order change places.
    Swap,
    /// One item of an order moves to another place.
    Insert,
    /// A segment of an order is reversed.
    Inversion,
}

/// Rearranges an order between two different positions.
pub type Rearrangement = fn(&mut [u32], [usize; 2]);

impl Mutation {
    /// `None` for one that changes values.
    pub(crate) fn on_orders(self) -> Option<Rearrangement> {
        match self {
            Mutation::LeastConflicts | Mutation::Random => None,
            Mutation::Swap => Some(swap::mutate),
            Mutation::Insert => Some(insert::mutate),
            Mutation::Inversion => Some(inversion::mutate),
        }
    }
}

/// For an observer: a change, with the conflicts that each value would have had.
fn describe(genes: &mut [Gene], variable: VarId, to: Gene, context: &Context) -> Change {
    let size = context.kernel.size(variable);
    let first = (to as usize).saturating_sub(DETAILS / 2).min(size.saturating_sub(DETAILS));
    let shown = first as Gene..(first + DETAILS.min(size)) as Gene;
    let candidates = Scorer::default().candidates(context.kernel, genes, variable, shown);
    Change { variable, from: genes[variable], to, candidates, first_candidate: first as Gene }
}
