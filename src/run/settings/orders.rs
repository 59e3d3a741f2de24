//! The representations as the textbook's operators see them: as orders.

use super::Settings;
use crate::genetic::orders::{Coding, PermutationCoding, TourCoding};
use crate::genetic::{Mutation, Shares};
use crate::model::Problem;
use crate::optimise::schedule::ActivityList;
use crate::structure::{Permutation, Structure, Term};
use std::sync::Arc;

/// The defaults on a kind of order.
#[derive(Clone, Copy)]
pub struct Operators {
    pub crossover: &'static str,
    pub mutation: Mutation,
}

/// Each mutation disturbs least what counts there: neighbours, which task is earlier, or positions.
pub fn operators(representation: &str) -> Operators {
    match representation {
        "tour" | "routes" => Operators { crossover: "psc", mutation: Mutation::Inversion },
        "schedule" => Operators { crossover: "pmx", mutation: Mutation::Insert },
        _ => Operators { crossover: "psc", mutation: Mutation::Swap },
    }
}

/// The model's structure, with any permutation that a user may ask for.
pub fn structure_on_request(problem: &Arc<Problem>) -> Structure {
    let structure = Structure::of(problem);
    let permutation = structure.permutation.filter(|it| it.other_genes() < it.variables.len() || it.is_pairwise);
    Structure { permutation: permutation.or_else(|| Permutation::asked_for(problem).map(Arc::new)), ..structure }
}

/// What the operators of a run need to know of its problem.
pub fn coding_and_shares(
    settings: &Settings,
    problem: &Arc<Problem>,
) -> (Option<Arc<dyn Coding>>, Option<Arc<Shares>>) {
    const FITS: &str = "resolved settings name a representation that fits";
    let is_parental = settings.crossover == "psc" && settings.crossover_rule.is_none();
    let shares = |terms: &dyn Fn() -> Option<Vec<Term>>| is_parental.then(terms).flatten().map(Shares).map(Arc::new);
    if settings.mutation.and_then(Mutation::on_orders).is_none() {
        return (None, shares(&|| Term::all_of(problem)));
    }
    match settings.representation().name {
        "tour" | "routes" => {
            (Some(Arc::new(TourCoding::new(Structure::of(problem).tour.expect(FITS), is_parental))), None)
        }
        "schedule" => (Some(Arc::new(ActivityList::new(Structure::of(problem).schedule.expect(FITS)))), None),
        _ => {
            let permutation = structure_on_request(problem).permutation.expect(FITS);
            let shares = shares(&|| permutation.formulas.terms());
            (Some(Arc::new(PermutationCoding(permutation))), shares)
        }
    }
}
