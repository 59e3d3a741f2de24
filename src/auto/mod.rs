//! What the default method adds to the paper's: local improvement, a complete search, and how they share the work.
//! The methods `local` and `backtrack` are each one of those parts alone, and `min-conflicts` is the textbook's local search.

mod effort;
mod improver;
mod memetic;
mod min_conflicts;
mod optimiser;
mod parent_pair;

pub use min_conflicts::MinConflictsSearch;

use crate::exact::Strategy;
use crate::hpga;
use crate::kernel::Kernel;
use crate::local::incremental::Graph;
use crate::optimise::{Breeding, Kind, Setup};
use crate::search::{Search, TaskPool};
use crate::structure::Structure;
use std::sync::Arc;

/// What decides an island's search.
#[derive(Clone)]
pub struct Parameters {
    pub genetic: hpga::Parameters,
    /// Whether the slaves run at all.
    pub breeds: bool,
    pub local_search: bool,
    /// `None` to run without a complete search.
    pub complete_search: Option<Strategy>,
    /// Whether the parts guide each other: by constraint weights, and by the values of the best individual.
    pub cooperates: bool,
    pub representation: &'static Kind,
    /// With an objective: the share of children that are constructed anew.
    pub construction: f64,
}

/// Makes an island's search: one that improves solutions if there is an objective, and else one that lowers the cost.
pub fn start(kernel: Arc<Kernel>, parameters: Parameters, pool: &TaskPool) -> Box<dyn Search> {
    let has_means = || parameters.uses_engine() || Graph::new(&kernel.problem).is_some();
    match kernel.problem.objective().is_some() && has_means() {
        true => Box::new(optimiser::Optimiser::new(kernel, parameters)),
        false => Box::new(memetic::Memetic::new(kernel, parameters, pool)),
    }
}

impl Parameters {
    fn setup(&self, kernel: &Arc<Kernel>) -> Setup {
        Setup { kernel: kernel.clone(), genetic: self.genetic.clone(), construction: self.construction }
    }

    /// A population in the model's own representation, if it is to have one.
    fn own_breeding(&self, kernel: &Arc<Kernel>) -> Option<Box<dyn Breeding>> {
        self.representation.start?(&Structure::of(&kernel.problem), &self.setup(kernel))
    }

    fn uses_engine(&self) -> bool {
        self.cooperates || self.complete_search.is_some()
    }
}
