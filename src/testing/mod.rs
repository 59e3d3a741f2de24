//! What the unit tests share: small random problems, and brute force to compare with.

pub mod classics;
pub mod globals;
pub mod linear;
pub mod models;
pub mod problems;

use crate::kernel::Kernel;
use crate::model::{Cost, Domain, Gene, Problem, ProblemBuilder, Rule};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::sync::Arc;

/// Checks a property on so many cases, always the same ones. `ATOLL_TEST_SEED` chooses others.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value)) {
    let seed = std::env::var("ATOLL_TEST_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let config = Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&strategy, |value| {
        check(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The cost of every assignment, by the plain evaluator.
pub fn all_costs(problem: &Problem) -> Vec<Cost> {
    assignments(problem).map(|genes| problem.score(&genes).cost.0).collect()
}

/// The first variable changes fastest.
pub fn assignments(problem: &Problem) -> impl Iterator<Item = Vec<Gene>> + use<> {
    let sizes: Vec<_> = problem.variables().iter().map(|variable| variable.domain.size()).collect();
    let count = sizes.iter().product();
    let genes_of = move |mut number: usize| -> Vec<Gene> {
        let digit = |size: &usize| {
            let gene = number % size;
            number /= size;
            gene as Gene
        };
        sizes.iter().map(digit).collect()
    };
    (0..count).map(genes_of)
}

pub fn compile(problem: &Problem) -> Kernel {
    Kernel::compile(Arc::new(problem.clone())).unwrap()
}

/// A graph whose vertices take the colours 0, 1, 2…, so that genes read as values.
pub fn graph(vertices: usize, colors: i64, edges: &[(usize, usize)]) -> Kernel {
    let mut builder = ProblemBuilder::new();
    for vertex in 0..vertices {
        builder.add_variable(format!("v{vertex}"), Domain::range(0, colors - 1).unwrap()).unwrap();
    }
    edges.iter().for_each(|&(x, y)| builder.add_constraint(Rule::NotEqual(x, y)).unwrap());
    compile(&builder.build())
}
