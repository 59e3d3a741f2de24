//! Counting solutions.

use super::{Options, Settings, SolveError};
use crate::exact::{Count, Strategy, count_solutions};
use crate::kernel::Kernel;
use crate::model::{Goal, Problem};
use std::ops::ControlFlow;
use std::sync::Arc;

/// The number of assignments that violate nothing. A graph needs [`Problem::with_colors`] first.
pub fn count(problem: &Problem) -> Result<Count, SolveError> {
    count_with(problem, &Options::default(), |_| ControlFlow::Continue(())).map(Option::unwrap_or_default)
}

/// Like [`count`], with the options `colors`, `ordering` and `propagation`.
/// `on_progress` gets the count so far now and then. If it breaks, the result is `None`.
pub fn count_with(
    problem: &Problem,
    options: &Options,
    mut on_progress: impl FnMut(Count) -> ControlFlow<()>,
) -> Result<Option<Count>, SolveError> {
    let (problem, strategy) = whole_search(Arc::new(problem.clone()), options)?;
    Ok(count_solutions(&Kernel::compile_as(problem, strategy.is_pairwise())?, strategy, &mut on_progress))
}

/// What counting, listing and explaining search, and how.
pub(crate) fn whole_search(problem: Arc<Problem>, options: &Options) -> Result<(Arc<Problem>, Strategy), SolveError> {
    let settings = Settings::resolve(options, &problem, 1)?;
    let problem = settings.apply_colors(problem)?;
    if problem.goal() == Goal::Coloring {
        return Err(SolveError::Setting("a search through the colourings of a graph needs a number of colors".into()));
    }
    Ok((problem, settings.strategy(0)))
}
