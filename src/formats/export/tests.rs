//! Random constraints of every kind, written and read again.

use crate::model::*;
use crate::testing::{assignments, for_all, globals, problems};
use std::cell::Cell;
use std::mem::discriminant;

fn read_back(problem: &Problem) -> Problem {
    let mut bytes = Vec::new();
    super::write_xcsp3(problem, &mut bytes).unwrap();
    let read = crate::read(&bytes, &Default::default());
    read.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&bytes)))
}

/// Each solution, as far as the first `variables` go, with its objective. An export may have more variables.
fn solutions(problem: &Problem, variables: usize) -> Vec<(Vec<Gene>, Option<Value>)> {
    let scored = assignments(problem).map(|genes| (problem.score(&genes), genes));
    let solved = scored.filter(|(score, _)| score.cost.0 == 0);
    let mut solutions = Vec::from_iter(solved.map(|(score, genes)| (genes[..variables].to_vec(), score.objective)));
    solutions.sort();
    solutions
}

#[test]
fn every_kind_keeps_its_solutions_and_is_written_as_itself() {
    for kind in 0..globals::KINDS {
        let is_written = Cell::new(false);
        for_all(60, problems::with_small_domains(globals::of_kind(kind)), |problem| {
            for constraint in problem.constraints() {
                let mut builder = ProblemBuilder::new();
                problem.variables().iter().for_each(|it| _ = builder.add_variable(&it.name, it.domain.clone()));
                builder.add_constraint(constraint.clone()).unwrap();
                let alone = builder.build();
                let copy = read_back(&alone);
                let count = alone.variables().len();
                assert_eq!(solutions(&copy, count), solutions(&alone, count), "{constraint:?}");
                let is_same = |it: &Constraint| discriminant(&it.rule) == discriminant(&constraint.rule);
                // The random automata are no decision diagrams, so they can only be written as automata.
                let is_automaton = |it: &Constraint| matches!(it.rule, Rule::Regular(..));
                is_written.update(|was| was || copy.constraints().iter().any(|it| is_same(it) || is_automaton(it)));
            }
        });
        assert!(is_written.get(), "kind {kind} is never written as itself");
    }
}

#[test]
fn any_objective_keeps_its_values() {
    for_all(200, problems::with_small_domains(problems::expressions()), |problem| {
        let Some(Rule::Expression(expr)) = problem.constraints().first().map(|it| it.rule.clone()) else { return };
        let mut builder = ProblemBuilder::new();
        problem.variables().iter().for_each(|it| _ = builder.add_variable(&it.name, it.domain.clone()));
        if builder.set_objective(Objective { sense: Sense::Maximize, expr }).is_err() {
            return;
        }
        let problem = builder.build();
        let copy = read_back(&problem);
        assert_eq!(copy.objective().unwrap().sense, Sense::Maximize);
        assert_eq!(solutions(&copy, problem.variables().len()), solutions(&problem, problem.variables().len()));
    });
}
