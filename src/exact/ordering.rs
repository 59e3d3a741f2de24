//! The orderings of the paper's section 2.3, and what both complete searches share of them.

use super::ants::learn_from_ants;
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::climb;
use crate::model::{Gene, VarId};
use serde::{Deserialize, Serialize};

/// Hill climbs that the `hc` ordering learns its weights from.
const CLIMBS: usize = 20;
/// The probes of the RNDI and WNDI orderings, and the failures that end each.
pub const PROBES: u32 = 40;
pub const PROBE_CUTOFF: u64 = 30;

/// A rule for choosing the next variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ordering {
    /// In the order of declaration.
    Lex,
    /// The smallest domain at the start.
    SmallestDomain,
    /// The most constraints.
    Deg,
    /// The fewest values left: minimum remaining values (MRV).
    #[serde(alias = "mrv")]
    Dom,
    /// The most constraints with other open variables: the degree heuristic.
    Ddeg,
    /// The least ratio of `Dom` to `Ddeg`.
    #[serde(rename = "dom/ddeg")]
    DomDdeg,
    /// The greatest weight. A constraint adds weight to its variables whenever it empties a domain.
    Wdeg,
    /// The least ratio of `Dom` to `Wdeg`.
    #[serde(rename = "dom/wdeg")]
    DomWdeg,
    /// `DomWdeg`, after short probes with random variables have gathered weights.
    Rndi,
    /// `DomWdeg`, after short probes with that same ordering.
    Wndi,
    /// The greatest weight learned from hill climbing before the search.
    Hc,
    /// The greatest weight learned from an ant colony before the search.
    Aco,
    /// Refalo's: the variable whose values have left the least to search. Those that left the most are tried first.
    Impact,
    /// `DomWdeg`, in which a failure adds more weight the fewer variables and values it had left.
    /// Values are tried as they were at the deepest point since the last restart.
    #[default]
    Refined,
}

/// A rule for choosing the value that is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ValueOrdering {
    /// The least value.
    Lex,
    /// The least constraining value, which rules out the fewest values of other variables.
    Lcv,
}

impl Ordering {
    /// The weights that it learns for the variables before the search, and the work of that.
    pub(super) fn learn(self, kernel: &Kernel, random: &mut Stream) -> Option<(Vec<f32>, Work)> {
        let learn = match self {
            Ordering::Hc => learn_by_climbing,
            Ordering::Aco => learn_from_ants,
            _ => return None,
        };
        let mut weights = vec![0.0; kernel.variables()];
        let work = learn(kernel, &mut weights, random);
        Some((weights, work))
    }

    /// Ends "The variable is next because".
    pub(super) fn reason(self) -> &'static str {
        use Ordering::*;
        match self {
            Lex => "it was declared first",
            SmallestDomain => "none had fewer values at the start",
            Deg => "none is in more constraints (degree)",
            Dom => "none has fewer values left (MRV)",
            Ddeg => "none is in more constraints with open variables (degree)",
            DomDdeg => "none has fewer values for each constraint with open variables",
            Wdeg => "none has more weight, from its constraints and their failures",
            DomWdeg | Rndi | Wndi | Refined => {
                "none has fewer values for its weight, from its constraints and their failures"
            }
            Hc | Aco => "none has gained more weight before the search",
            Impact => "its values are expected to leave the least to search",
        }
    }

    /// Whether it gathers weights in short probes before the search.
    pub(super) fn probes(self) -> bool {
        matches!(self, Ordering::Rndi | Ordering::Wndi)
    }
}

/// The first variable with the greatest merit.
#[inline]
pub fn greatest(variables: &[u32], merit: impl Fn(VarId) -> f32) -> Option<VarId> {
    let rated = variables.iter().map(|&variable| (variable as usize, merit(variable as usize)));
    rated.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|best| best.0)
}

/// Climbs from random assignments; each constraint still violated at the top gains weight.
fn learn_by_climbing(kernel: &Kernel, weights: &mut [f32], random: &mut Stream) -> Work {
    let mut scorer = Scorer::default();
    for _ in 0..CLIMBS {
        let mut genes: Vec<_> = kernel.domains.iter().map(|domain| random.below(domain.size()) as Gene).collect();
        climb(kernel, &mut genes, &mut scorer, random);
        scorer.violations(kernel, &genes, |part, _, _| {
            kernel.scopes[part].iter().for_each(|&id| weights[id as usize] += 1.0)
        });
    }
    scorer.work
}
