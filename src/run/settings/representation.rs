//! Which representation a run breeds, and the defaults that follow from it.

use super::Options;
use crate::model::Problem;
use crate::optimise::{Defaults, Kind, find_kind, kinds, values};
use crate::run::{Method, SolveError};
use crate::structure::Structure;
use std::sync::Arc;

pub struct Chosen {
    pub kind: &'static Kind,
    /// For `auto` on a problem with an objective.
    pub defaults: Option<Defaults>,
}

pub fn choose(options: &Options, problem: &Arc<Problem>) -> Result<Chosen, SolveError> {
    let named = options.representation.as_deref().map(find).transpose()?;
    let (obstacle, is_values) = (obstacle(options, problem), |kind: &Kind| kind.start.is_none());
    let is_open = obstacle.is_none() && !named.is_some_and(is_values);
    let structure = if is_open { Structure::of(problem) } else { Structure::default() };
    let kind = named.or_else(|| kinds().find(|kind| (kind.fits)(&structure))).unwrap_or(&values::KIND);
    if !(kind.fits)(&structure) {
        return Err(SolveError::Setting(format!(
            "the representation {} needs {}",
            kind.name,
            obstacle.unwrap_or(kind.needs)
        )));
    }
    let is_memetic = options.method.unwrap_or_default() == Method::Auto && problem.objective().is_some();
    Ok(Chosen {
        kind,
        defaults: is_memetic.then(|| (kind.defaults)(&structure, options.crossover.as_deref() != Some("none"))),
    })
}

fn find(name: &str) -> Result<&'static Kind, SolveError> {
    find_kind(name).ok_or_else(|| {
        let known: Vec<_> = kinds().map(|kind| kind.name).collect();
        SolveError::Setting(format!("there is no representation {name:?}; choose from {}", known.join(", ")))
    })
}

/// What the other options lack for any representation but `values`.
fn obstacle(options: &Options, problem: &Problem) -> Option<&'static str> {
    let is_own_crossover = |name: &str| problem.objective().is_none() || ["optimal", "none"].contains(&name);
    if options.method.unwrap_or_default() != Method::Auto {
        Some("the method auto")
    } else if options.local_search == Some(false) {
        Some("local search")
    } else if options.crossover_rule.is_some() || !options.crossover.as_deref().is_none_or(is_own_crossover) {
        Some("its own crossover, which is the default, or none; the others cross values")
    } else {
        None
    }
}
