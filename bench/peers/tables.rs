//! Prints a binary problem as plain tables in JSON, for solvers that cannot read its file: `tables FILE [COLORS]`.

use atoll::model::{ANY, Expr, Gene, Problem, ProblemBuilder, Rule, Tuples, VarId};
use std::collections::HashMap;
use std::error::Error;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let mut args = std::env::args().skip(1);
    let mut problem = atoll::read(&std::fs::read(args.next().ok_or("name a file")?)?, &Default::default())?;
    if let Some(colors) = args.next() {
        problem = problem.with_colors(colors.parse()?)?;
    }
    let rules: Vec<_> = problem.constraints().iter().flat_map(|constraint| parts(&constraint.rule)).collect();

    // Unary constraints are applied to the domains, so that only pairs remain.
    let mut domains: Vec<Vec<Gene>> =
        problem.variables().iter().map(|variable| (0..variable.domain.size() as Gene).collect()).collect();
    for rule in &rules {
        if let [x] = rule.scope()[..] {
            let allows = test(&problem, rule, x, x)?;
            domains[x].retain(|&gene| allows(gene, gene));
        }
    }

    let (mut relations, mut known, mut constraints) = (Vec::new(), HashMap::new(), Vec::new());
    for rule in &rules {
        let (x, y) = match rule.scope()[..] {
            [_] => continue,
            [x, y] => (x, y),
            _ => return Err("this problem is not binary".into()),
        };
        let allows = test(&problem, rule, x, y)?;
        let row = |&a: &Gene| domains[y].iter().map(|&b| if allows(a, b) { '1' } else { '0' }).collect::<String>();
        let relation = *known.entry(domains[x].iter().map(row).collect::<Vec<_>>()).or_insert_with_key(|rows| {
            relations.push(rows.clone());
            relations.len() - 1
        });
        constraints.push([x, y, relation]);
    }
    let sizes: Vec<_> = domains.iter().map(Vec::len).collect();
    println!("{}", serde_json::json!({ "sizes": sizes, "relations": relations, "constraints": constraints }));
    Ok(())
}

fn parts(rule: &Rule) -> Vec<&Rule> {
    match rule {
        Rule::All(rules) => rules.iter().flat_map(parts).collect(),
        _ => vec![rule],
    }
}

/// Tells whether a rule on `x` and `y` allows a pair of their genes.
fn test<'a>(problem: &'a Problem, rule: &'a Rule, x: VarId, y: VarId) -> Result<Box<dyn Fn(Gene, Gene) -> bool + 'a>> {
    let [first, second] = [x, y].map(|variable| &problem.variables()[variable].domain);
    let listed = move |list: &'a [VarId], tuples: &'a Tuples, a: Gene, b: Gene| {
        let value = |variable| if variable == x { first.value(a) } else { second.value(b) };
        tuples.rows().any(|row| row.iter().zip(list).all(|(&cell, &each)| cell == ANY || cell == value(each)))
    };
    Ok(match rule {
        Rule::NotEqual(..) => Box::new(|a, b| first.value(a) != second.value(b)),
        Rule::ForbiddenPairs(_, _, pairs) => Box::new(|a, b| !pairs.get(a as usize, b as usize)),
        Rule::Allowed(list, tuples) => Box::new(move |a, b| listed(list, tuples, a, b)),
        Rule::Forbidden(list, tuples) => Box::new(move |a, b| !listed(list, tuples, a, b)),
        Rule::Expression(expression) => {
            let mut pair = ProblemBuilder::new();
            pair.add_variable("x", first.clone())?;
            pair.add_variable("y", second.clone())?;
            pair.add_constraint(Rule::Expression(renumbered(expression, x)))?;
            let pair = pair.build();
            Box::new(move |a, b| pair.score(&[a, b]).violations.is_empty())
        }
        _ => return Err("this kind of constraint has no table here".into()),
    })
}

/// The expression with `first` as variable 0, and its other variable as 1.
fn renumbered(expression: &Expr, first: VarId) -> Expr {
    expression.substituted(&|variable| Expr::Var(usize::from(variable != first)))
}
