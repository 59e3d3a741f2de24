//! Rust programs written against each release still compile and run. Nothing in this file may change to suit the crate.

use atoll::compare::{Contender, Measurement, Plan, PlanError, Preset, Report, Run, Sweep, presets};
use atoll::model::{
    ANY, Allen, AllenSet, Assignment, AssignmentError, Automaton, BitMatrix, Constraint, Cost, CostTable, Domain,
    ExactCost, Expr, Gene, Goal, ModelError, NamedValue, Op, Problem, ProblemBuilder, Rule, Score, Transition, Tuples,
    Value, ValueKind, VarId, Variable, Violation, limits,
};
use atoll::{
    Best, Census, Count, FoundBy, Generator, Improvement, Method, Migration, Options, Ordering, Outcome, Progress,
    Propagation, ReadError, ReadErrorKind, ReadOptions, Sample, Settings, SolveError, Status, WriteError,
};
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

/// Compiles only while each field has that type.
macro_rules! fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        const _: fn($type) = |value| { $(let _: &$field_type = &value.$field;)+ };
    };
}

/// Compiles only while a match on these variants is exhaustive.
macro_rules! variants {
    ($type:ident: $pattern:pat) => {
        const _: fn($type) = |value| {
            use $type::*;
            let $pattern = value;
        };
    };
}

variants!(Status: (Solved | Unsatisfiable | Optimal | Unknown));
variants!(Expr: (Const(_) | Var(_) | Apply(_, _) | Lookup(_, _)));
variants!(Op: (Neg | Abs | Add | Sub | Mul | Div | Mod | Pow | Min | Max | Dist | Lt | Le | Gt | Ge | Eq | Ne | In | Not
    | And | Or | Xor | Iff | Imp | If | Element | NValues));
variants!(NamedValue: (Integer(_) | Symbol(_) | Interval(_, _)));
variants!(ValueKind: (Integer | Symbol | Event { duration: _, clock: _ }));
variants!(Allen: (Before | Meets | Overlaps | FinishedBy | Contains | Starts | Equals | StartedBy | During | Finishes
    | OverlappedBy | MetBy | After));

fields!(Variable { name: String, domain: Domain });
fields!(Constraint { rule: Rule, cost: Cost, label: Option<Box<str>>, line: Option<u32> });
fields!(Score { cost: ExactCost, violations: Vec<Violation> });
fields!(Violation { constraint: usize, cost: ExactCost });
fields!(ReadError { kind: ReadErrorKind, message: String, line: Option<u32>, column: Option<u32>, length: Option<u32> });
fields!(Improvement { seconds: f64, generation: u32, island: usize, cost: ExactCost, colors: Option<u32>, found_by: FoundBy });
fields!(Best { genes: Vec<Gene>, violated: Vec<usize> });
fields!(Sample { seconds: f64, generation: u32, islands: Vec<Census> });
fields!(Census { best: f64, mean: f64, diversity: f64 });
fields!(Migration { generation: u32, arrives: u32, from: usize, to: usize, cost: ExactCost });
fields!(Preset { name: &'static str, note: &'static str, classroom: Plan, full: Plan });
fields!(Progress {
    seconds: f64, generation: u32, cost: ExactCost, lower_bound: ExactCost, colors: Option<u32>,
    colors_lower_bound: Option<u32>, best: Option<Best>, improvements: Vec<Improvement>, samples: Vec<Sample>,
    migrations: Vec<Migration>,
});
fields!(Outcome {
    version: u32, status: Status, cost: ExactCost, lower_bound: ExactCost, colors: Option<u32>,
    colors_lower_bound: Option<u32>, assignment: Assignment, genes: Vec<Gene>, violations: Vec<Violation>, seconds: f64,
    generations: u32, found_by: FoundBy, settings: Settings, curve: Vec<(f64, ExactCost)>,
    improvements: Vec<Improvement>, tasks: Vec<Vec<u32>>, notices: Vec<String>,
});

/// Options have the same fields as settings, each optional.
macro_rules! settings {
    ($($field:ident: $type:ty),+) => {
        fields!(Settings { $($field: $type,)+ time_limit: Option<f64>, generations: Option<u32>, colors: Option<u32> });
        fields!(Options { $($field: Option<$type>,)+ time_limit: Option<f64>, generations: Option<u32>, colors: Option<u32> });
    };
}

settings!(
    method: Method, seed: u64, islands: usize, slaves: usize, population: usize, threads: usize, crossover: String,
    mutation_rate: f64, random_mutation_share: f64, survivor_share: f64, random_parents_every: u32, parents: usize,
    genetic_modification: bool, modification_share: f64, weights_every: u32, migrate_every: u32, local_search: bool,
    complete_search: bool, propagation: Propagation, ordering: Ordering, restarts: bool, minimize: bool
);

const _: [usize; 4] = [limits::VARIABLES, limits::DOMAIN_SIZE, limits::CONSTRAINTS, limits::NESTING];
const _: [u64; 4] = [limits::COMPILED_BYTES, limits::FILE_BYTES, limits::UNPACKED_BYTES, limits::LOADED_BYTES];
const _: Value = limits::MAGNITUDE;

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

#[test]
fn a_comparison_is_planned_and_summed_up() -> Result<(), Box<dyn std::error::Error>> {
    let plan = Plan {
        title: "queens".into(),
        contenders: vec![Contender {
            label: "auto".into(),
            options: Options::default(),
            within: None,
            published: Vec::new(),
        }],
        generator: Some(Generator::Queens { size: 8 }),
        sweep: Some(Sweep { over: "size".into(), values: vec![4.0, 5.0] }),
        fresh_instances: false,
        seeds: 1,
        first_seed: 1,
        time_limit: None,
        generations: Some(100),
        ..Plan::default()
    };
    let runs: Result<Vec<Run>, PlanError> = plan.runs();
    let mut measurements = Vec::new();
    for run in runs? {
        measurements.push(Measurement::from(atoll::solve(&run.generator.unwrap().generate()?, &run.options)?));
    }
    let report = Report::new(&plan, &measurements)?;
    assert!(report.summaries.iter().map(|summary| summary.solved).eq([1, 1]));
    assert_eq!([report.runs_csv(), report.summary_csv()].map(|table| table.lines().count()), [3, 3]);
    assert!(!presets().is_empty() && Generator::rb(10, 0.3, 1).extension() == "xml");
    Ok(())
}
