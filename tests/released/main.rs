//! What the manual of each release shows of the crate still compiles and runs.

use atoll::model::{
    ANY, Allen, AllenSet, Assignment, AssignmentError, Automaton, BitMatrix, Constraint, CostTable, Domain, ExactCost,
    Expr, Goal, ModelError, NamedValue, Op, Problem, ProblemBuilder, Rule, Transition, Tuples, Value, VarId,
};
use atoll::{Count, Method, Options, Outcome, Progress, ReadErrorKind, ReadOptions, SolveError, Status, WriteError};
use std::ops::ControlFlow;
use std::sync::Arc;

const TRIANGLE: &[u8] = b"p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";

mod program {
    include!("0.1.0/program.rs");

    #[test]
    fn solves_eight_queens() {
        main().unwrap();
    }
}

#[path = "3b25214/program.rs"]
#[allow(dead_code, reason = "it has only to compile; the same program is run above")]
mod program_of_3b25214;

#[test]
fn a_problem_is_built_from_every_rule() -> Result<(), ModelError> {
    let mut builder = ProblemBuilder::new();
    builder.set_name("every rule");
    let x: VarId = builder.add_variable("x", Domain::range(0, 2)?)?;
    let y = builder.add_variable("y", Domain::integers([0, 1, 2])?)?;
    let red = builder.symbol("red");
    builder.add_variable("c", Domain::symbols([red])?)?;
    let a = builder.add_variable("a", Domain::event(0, 2, 1, 1)?.with_clock_times())?;
    let b = builder.add_variable("b", Domain::event(0, 2, 1, 1)?)?;
    let table = |cells: &[Value]| Arc::new(Tuples { arity: 2, cells: cells.to_vec() });
    let transitions = (0..3).map(|value| Transition { from: 0, value, to: 0 }).collect();
    let mut pairs = BitMatrix::new(3, 3);
    pairs.set(1, 2, true);
    for rule in [
        Rule::Expression(Expr::apply(Op::Lt, [Expr::Var(x), Expr::Const(2)])),
        Rule::All(vec![Rule::NotEqual(x, y)]),
        Rule::Allowed(vec![x, y], table(&[0, ANY, 1, 2])),
        Rule::Forbidden(vec![x, y], table(&[0, 1])),
        Rule::ForbiddenPairs(x, y, Arc::new(pairs)),
        Rule::Temporal(a, AllenSet::from_iter([Allen::Meets]), b),
        Rule::AllDifferent { terms: vec![Expr::Var(x), Expr::Var(y)], except: Vec::new() },
        Rule::Lex { smaller: vec![Expr::Var(x)], larger: vec![Expr::Var(y)], strict: true },
        Rule::Regular(vec![x, y], Arc::new(Automaton { states: 1, start: 0, accepting: vec![0], transitions })),
    ] {
        builder.add_constraint(Constraint::from(rule).with_cost(1).with_label("label").at_line(1))?;
    }
    let _ = |tuples| Rule::Costs(vec![x, y], Arc::new(CostTable { tuples, costs: vec![1], default: 0 }));
    assert_eq!((builder.find_variable("y"), builder.variables().len()), (Some(y), 5));

    let problem: Problem = builder.build();
    assert_eq!((problem.name(), problem.goal(), problem.symbol(red)), ("every rule", Goal::Satisfy, Some("red")));
    assert_eq!(atoll::count(&problem).map(|count: Count| count.to_u64()), Ok(Some(1)));
    let genes = [0, 2, 0, 0, 1];
    assert!(problem.admits(&genes) && problem.score(&genes).cost == ExactCost(0));
    assert_eq!(problem.named_value(b, 1), NamedValue::Interval(1, 2));
    assert_eq!(problem.genes(&problem.assignment(&genes)).unwrap(), genes);
    assert!(matches!(problem.genes(&Assignment(Vec::new())), Err(AssignmentError::Missing(_))));
    assert_eq!(problem.constraints()[1].rule.scope(), [x, y]);
    assert!(problem.describe_constraint(0).contains('x') && problem.notices().is_empty());
    Ok(())
}

#[test]
fn a_file_is_read_solved_counted_and_written() -> Result<(), Box<dyn std::error::Error>> {
    let options = ReadOptions { ignore_objective: true };
    let mut share = 0.0;
    let graph = atoll::formats::read_with_progress(TRIANGLE, &options, &mut |done| share = done)?;
    assert_eq!((graph.goal(), share), (Goal::Coloring, 1.0));
    assert_eq!(atoll::read(b"var x in", &options).err().map(|error| error.kind), Some(ReadErrorKind::Syntax));

    let problem = graph.with_colors(3)?;
    let mut options = Options::default();
    options.generations = Some(100);
    for method in [Method::Auto, Method::Hpga, Method::Ga, Method::Sawing, Method::Local, Method::Backtrack] {
        options.method = Some(method);
        let outcome: Result<Outcome, SolveError> =
            atoll::solve_with(&problem, &options, |_: &Progress| ControlFlow::Continue(()));
        assert_eq!(outcome?.status, Status::Solved);
    }
    let count = atoll::count_with(&problem, &Options::default(), |_: Count| ControlFlow::Continue(()))?;
    assert!(count.is_some_and(|count| count == 6));

    let mut written = Vec::new();
    let done: Result<(), WriteError> = atoll::write_xcsp3(&problem, &mut written);
    done?;
    assert_eq!(atoll::count(&atoll::read(&written, &ReadOptions::default())?)?, 6);
    assert!(atoll::crossovers().any(|(name, _): (&str, &str)| name == "psc"));
    Ok(())
}
