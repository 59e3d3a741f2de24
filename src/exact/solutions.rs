//! Every assignment of cost 0, each once, from whichever search suits the problem.

use super::backtracking::Search;
use super::compile::{Compilation, Compiled, Purpose};
use super::{ENGINE_BYTES, Reached, Strategy};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Work};
use crate::model::{Gene, VarId};

pub struct Solutions {
    state: State,
    strategy: Strategy,
    free_variables: Vec<VarId>,
    random: Stream,
}

enum State {
    Backtracking(Box<Search>),
    Compiling(Box<Compilation>),
    /// With whether it stands at a solution.
    Searching(Box<Compiled>, bool),
}

impl Solutions {
    pub fn new(kernel: &Kernel, strategy: Strategy) -> Self {
        let (random, problem) = (Stream::new(0, 0, 0), &kernel.problem);
        if !strategy.needs_engine(kernel) {
            let search = Box::new(Search::new(kernel, strategy, true, random.clone()));
            return Self {
                free_variables: search.free_variables(kernel),
                state: State::Backtracking(search),
                strategy,
                random,
            };
        }
        let mut is_free = vec![true; kernel.variables()];
        let rules = problem.constraints().iter().filter(|constraint| constraint.cost > 0);
        let objective = problem.objective().filter(|objective| !objective.expr.is_total());
        let scopes =
            rules.map(|constraint| constraint.rule.scope()).chain(objective.map(|objective| objective.expr.scope()));
        scopes.flatten().for_each(|variable| is_free[variable] = false);
        let state = State::Compiling(Box::new(Compilation::new(problem.clone(), Purpose::Enumerate, ENGINE_BYTES)));
        Self { state, strategy, free_variables: (0..is_free.len()).filter(|&id| is_free[id]).collect(), random }
    }

    /// The variables in no constraint. Each solution gives them their first value, and stands for all others too.
    pub fn free_variables(&self) -> &[VarId] {
        &self.free_variables
    }

    pub fn work(&self) -> Work {
        match &self.state {
            State::Backtracking(search) => search.work(),
            State::Compiling(compilation) => compilation.work(),
            State::Searching(compiled, _) => compiled.engine.work(),
        }
    }

    /// Looks for the next solution until the total work reaches `limit`.
    pub fn next(&mut self, kernel: &Kernel, limit: Work) -> Reached {
        match &mut self.state {
            State::Backtracking(search) => search.run(kernel, limit, None),
            State::Compiling(compilation) => {
                let Some(mut compiled) = compilation.run(limit) else { return Reached::WorkLimit };
                for &variable in &self.free_variables {
                    let view = compiled.mapping.views[variable];
                    compiled.engine.assume(view.at_most(kernel.domains[variable].first()));
                }
                compiled.engine.enumerate();
                self.state = State::Searching(Box::new(compiled), false);
                self.next(kernel, limit)
            }
            State::Searching(compiled, is_at_solution) => {
                if *is_at_solution {
                    compiled.engine.skip_solution();
                }
                let reached = compiled.engine.solve(&self.strategy.tactics(), limit, &mut self.random);
                *is_at_solution = reached == Reached::Solution;
                reached
            }
        }
    }

    /// After `Reached::Solution`.
    pub fn genes(&self, kernel: &Kernel) -> Vec<Gene> {
        match &self.state {
            State::Backtracking(search) => search.solution(kernel),
            State::Compiling(_) => unreachable!("there is no solution before the search"),
            State::Searching(compiled, _) => compiled.mapping.genes(&compiled.engine.values()),
        }
    }
}
