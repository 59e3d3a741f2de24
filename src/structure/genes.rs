//! Which variables are genes: those that something names, that have a choice of values, and that nothing defines.

use super::Definitions;
use crate::model::Problem;

impl Definitions {
    /// By variable.
    pub fn genes(&self, problem: &Problem) -> Vec<bool> {
        let variables = problem.used_variables().into_iter().zip(problem.variables()).zip(&self.is_computed);
        variables
            .map(|((is_used, variable), is_computed)| is_used && !is_computed && variable.domain.size() > 1)
            .collect()
    }
}
