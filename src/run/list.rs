//! Listing solutions.

use super::count::whole_search;
use super::{Options, SolveError};
use crate::exact::{Reached, SLICE, Solutions};
use crate::kernel::{Kernel, Work};
use crate::model::{Assignment, Gene, Problem};
use std::ops::ControlFlow;
use std::sync::Arc;

/// Checking a solution and handing it on costs about this much for each variable and constraint.
const WORK_PER_ITEM: Work = 200;

/// The first `limit` assignments that violate nothing, or all if there are fewer. An objective has no say in the order.
/// A graph needs [`Problem::with_colors`] first.
pub fn list(problem: &Problem, limit: usize) -> Result<Vec<Assignment>, SolveError> {
    let mut found = Vec::new();
    list_with(problem, &Options::default(), |solution| {
        found.extend(solution);
        if found.len() < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    found.truncate(limit);
    Ok(found)
}

/// Like [`list`], with the options `colors`, `ordering` and `propagation`. `on_progress` gets each solution as it is
/// found, and `None` now and then. The result is true if all were listed, and false if `on_progress` broke off.
pub fn list_with(
    problem: &Problem,
    options: &Options,
    mut on_progress: impl FnMut(Option<Assignment>) -> ControlFlow<()>,
) -> Result<bool, SolveError> {
    let mut listing = Listing::new(Arc::new(problem.clone()), options)?;
    loop {
        let flow = match listing.next()? {
            Reached::Solution => on_progress(Some(listing.assignment())),
            Reached::WorkLimit => on_progress(None),
            Reached::End => return Ok(true),
        };
        if flow.is_break() {
            return Ok(false);
        }
    }
}

/// A list that is under way.
pub(crate) struct Listing {
    kernel: Kernel,
    search: Solutions,
    /// The latest solution.
    pub genes: Vec<Gene>,
    /// The work spent outside the search, and the total at which the slice in hand ends.
    checking: Work,
    limit: Work,
}

impl Listing {
    pub fn new(problem: Arc<Problem>, options: &Options) -> Result<Self, SolveError> {
        let (problem, strategy) = whole_search(problem, options)?;
        let kernel = Kernel::compile_as(problem, strategy.is_pairwise())?;
        Ok(Self { search: Solutions::new(&kernel, strategy), kernel, genes: Vec::new(), checking: 0, limit: SLICE })
    }

    pub fn assignment(&self) -> Assignment {
        self.kernel.problem.assignment(&self.genes)
    }

    /// Goes on to the next solution, or to the end of a slice of work.
    pub fn next(&mut self) -> Result<Reached, SolveError> {
        let reached = match self.search.work() + self.checking >= self.limit {
            true => Reached::WorkLimit,
            false if self.vary_free_variables() => Reached::Solution,
            false => {
                let reached = self.search.next(&self.kernel, self.limit - self.checking);
                self.genes = if reached == Reached::Solution { self.search.genes(&self.kernel) } else { Vec::new() };
                reached
            }
        };
        match reached {
            Reached::Solution => self.check()?,
            Reached::WorkLimit => self.limit = self.search.work() + self.checking + SLICE,
            Reached::End => {}
        }
        Ok(reached)
    }

    /// Gives the variables that are in no constraint their next values. False once they have had them all.
    fn vary_free_variables(&mut self) -> bool {
        let Self { kernel, search, genes, .. } = self;
        !genes.is_empty()
            && search.free_variables().iter().rev().any(|&variable| {
                genes[variable] = (genes[variable] + 1) % kernel.size(variable) as Gene;
                genes[variable] > 0
            })
    }

    fn check(&mut self) -> Result<(), SolveError> {
        let problem = &self.kernel.problem;
        self.checking += WORK_PER_ITEM * (problem.variables().len() + problem.constraints().len()) as Work;
        match problem.score(&self.genes).cost.0 {
            0 => Ok(()),
            cost => Err(SolveError::Failure(format!("the search took an assignment of cost {cost} for a solution"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Propagation;
    use crate::testing::models::{KINDS, Models, seeds, solutions};
    use crate::testing::{for_all, problems};

    /// Gives their number.
    fn assert_lists_every_solution_once(problem: &Problem, options: &Options) -> usize {
        let mut listed = Vec::new();
        let is_complete = list_with(problem, options, |solution| {
            listed.extend(solution.map(|assignment| problem.genes(&assignment).unwrap()));
            ControlFlow::Continue(())
        });
        let mut expected: Vec<_> = solutions(problem).into_iter().map(|(genes, _)| genes).collect();
        listed.sort();
        expected.sort();
        assert_eq!((is_complete, &listed), (Ok(true), &expected), "{problem:?}");
        listed.len()
    }

    #[test]
    fn a_list_has_exactly_the_solutions_of_brute_force() {
        let mut total = 0;
        for seed in seeds(3 * KINDS as u64) {
            let kinds = [seed as usize % KINDS, seed as usize * 7 / 5 % KINDS];
            let problem = Models::new(seed).small(&kinds, seed % 2 == 0);
            total += assert_lists_every_solution_once(&problem, &Options::default());
        }
        assert!(total > 100);
    }

    #[test]
    fn so_has_a_list_by_backtracking() {
        for propagation in [Propagation::None, Propagation::Fc, Propagation::Mac] {
            let options = Options { propagation: Some(propagation), ..Options::default() };
            for_all(60, problems::of_every_kind(), |problem| _ = assert_lists_every_solution_once(&problem, &options));
        }
    }

    #[test]
    fn a_list_goes_on_across_slices_and_stops_at_its_limit() {
        let read = |text: &str| crate::read(text.as_bytes(), &Default::default()).unwrap();
        let wide = read("var x, y in 0..19\nvar free in 0..49\nx != y");
        assert_eq!(assert_lists_every_solution_once(&wide, &Options::default()), 19_000);
        assert_eq!([0, 1, 7].map(|limit| list(&wide, limit).unwrap().len()), [0, 1, 7]);
    }
}
