//! The methods, and the search that each gives an island.

use super::Settings;
use crate::auto;
use crate::cellular::Cellular;
use crate::hpga::{self, Master, Streams};
use crate::kernel::Kernel;
use crate::search::{Search, TaskPool};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A way to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The HPGA with local improvement in its slaves and a complete search beside them.
    #[default]
    Auto,
    /// The paper's hierarchical parallel genetic algorithm, and nothing more.
    Hpga,
    /// A sequential genetic algorithm: one island, one slave, no genetic modification.
    Ga,
    /// A sequential genetic algorithm in whose fitness constraints that stay violated gain weight.
    Sawing,
    /// Local search alone.
    Local,
    /// Complete search alone.
    Backtrack,
    /// A fine-grained genetic algorithm: individuals on a torus, with a row for each slave, mate with their neighbours.
    Cellular,
    /// The textbook's local search: a random variable in conflict takes the value with the fewest conflicts.
    #[serde(rename = "min-conflicts")]
    MinConflicts,
}

/// Makes an island's search, which is its generation 0.
pub(super) fn start(
    kernel: Arc<Kernel>,
    settings: &Settings,
    island: usize,
    round: usize,
    pool: &TaskPool,
) -> Box<dyn Search> {
    let &Settings { method, seed, slaves, population, weights_every, local_search, .. } = settings;
    let modified = (settings.modification_share * (slaves * population) as f64).ceil() as usize;
    let genetic = hpga::Parameters {
        streams: Streams { seed, island, round },
        slaves,
        population,
        reproduction: settings.reproduction(&kernel.problem),
        modified: settings.genetic_modification.then_some(modified),
        weights_every,
        sawing: method == Method::Sawing,
    };
    match method {
        Method::Hpga | Method::Ga | Method::Sawing => Box::new(Master::new(kernel, genetic, pool)),
        Method::Cellular => Box::new(Cellular::new(kernel, genetic, pool)),
        Method::MinConflicts => {
            Box::new(auto::MinConflictsSearch::new(kernel, settings.restarts, genetic.streams.master()))
        }
        Method::Auto | Method::Local | Method::Backtrack => {
            let parameters = auto::Parameters {
                genetic,
                breeds: method != Method::Backtrack,
                local_search,
                complete_search: settings.complete_search.then(|| settings.strategy(island)),
                cooperates: method == Method::Auto,
                representation: settings.representation(),
                construction: if settings.genetic_modification { settings.modification_share } else { 0.0 },
            };
            auto::start(kernel, parameters, pool)
        }
    }
}
