//! Any problem as XCSP3, so that it can go to another solver.

mod aliases;
mod globals;
mod hybrid;
mod logic;
mod lookups;
mod lower;
mod names;
mod objective;
mod rules;
mod tables;
#[cfg(test)]
mod tests;

use super::WriteError;
use crate::decompose::terms::{binary, unary};
use crate::model::{ANY, Constraint, Cost, Expr, Goal, Interval, Op, Problem, Rule, Tuples, Value, VarId};
use aliases::Aliases;
use lookups::Lookups;
use names::Names;
use rustc_hash::FxHashMap;
use std::io::{BufWriter, Write};

type Outcome<T = ()> = Result<T, WriteError>;

struct Export<'a> {
    problem: &'a Problem,
    names: &'a Names<'a>,
    lookups: &'a Lookups,
    aliases: &'a Aliases,
    out: BufWriter<&'a mut dyn Write>,
}

fn refuse<T>(what: &str) -> Outcome<T> {
    Err(WriteError::Refused(format!("XCSP3 cannot state {what}")))
}

/// Writes a problem as XCSP3 with the same solutions and the same objective. Each constraint keeps its kind.
///
/// An event becomes the variable for its start. A weighted problem gets a variable for the cost of each soft constraint
/// and minimises their sum; a graph minimises its highest colour. A name that XCSP3 does not allow is changed.
pub fn write_xcsp3(problem: &Problem, out: &mut dyn Write) -> Result<(), WriteError> {
    if problem.variables().is_empty() {
        return refuse("a problem without variables");
    }
    let mut names = Names::new(problem);
    let (is_weighted, bound) = (matches!(problem.goal(), Goal::Weighted { .. }), problem.forbidden_cost());
    let (mut cost_variables, mut highest_total) = (Vec::new(), 0 as Cost);
    for (index, constraint) in problem.constraints().iter().enumerate() {
        let costs = if is_weighted { possible_costs(constraint, bound) } else { Vec::new() };
        if costs.last().is_some_and(|&cost| cost > crate::model::limits::MAGNITUDE as Cost) {
            return refuse("a cost above 2^53, which solvers do not read exactly");
        }
        let is_soft = costs.last().is_some_and(|&cost| cost > 0);
        highest_total = highest_total.saturating_add(costs.last().copied().unwrap_or(0));
        let values = costs.iter().map(|&cost| cost as Value);
        cost_variables.push(is_soft.then(|| names.declare_integer(&format!("cost{index}"), values)));
    }
    let lookups = Lookups::declare(problem, &mut names);
    let aliases = Aliases::declare(problem, &mut names);
    let mut export = Export { problem, names: &names, lookups: &lookups, aliases: &aliases, out: BufWriter::new(out) };
    let summed: Vec<_> = cost_variables.iter().flatten().copied().collect();
    let objective = match problem.goal() {
        Goal::Coloring => Some(("maximum", export.list(&Vec::from_iter(0..problem.variables().len())))),
        _ => (!summed.is_empty()).then(|| ("sum", export.list(&summed))),
    };

    let kind = if objective.is_some() || problem.objective().is_some() { "COP" } else { "CSP" };
    writeln!(export.out, "<instance format=\"XCSP3\" type=\"{kind}\">")?;
    if let Some(notice) = export_notice(problem) {
        writeln!(export.out, "  <!-- {notice} -->")?;
    }
    let (legend, declarations) = (export.names.legend(), &export.names.declarations);
    writeln!(export.out, "  <variables{legend}>\n{declarations}  </variables>\n  <constraints>")?;
    for (constraint, cost_variable) in problem.constraints().iter().zip(cost_variables) {
        export.write_constraint(constraint, cost_variable, bound)?;
    }
    export.write_lookups()?;
    export.write_aliases()?;
    match &objective {
        _ if bound == 0 => export.write_intension(&Expr::Const(0))?,
        Some(("sum", list)) if bound <= highest_total.min(crate::model::limits::MAGNITUDE as Cost) => {
            export.write_element("sum", &format!("<list> {list} </list> <condition> (lt,{bound}) </condition>"))?
        }
        _ => {}
    }
    let objective = match problem.objective() {
        Some(stated) => {
            export.write_guard(&stated.expr)?;
            Some(export.objective(stated)?)
        }
        None => objective.map(|(kind, list)| format!("<minimize type=\"{kind}\"> {list} </minimize>")),
    };
    writeln!(export.out, "  </constraints>")?;
    if let Some(objective) = objective {
        writeln!(export.out, "  <objectives>\n    {objective}\n  </objectives>")?;
    }
    writeln!(export.out, "</instance>")?;
    Ok(export.out.flush()?)
}

/// A warning if the export has a value that solvers with 32-bit integers get wrong.
pub(crate) fn export_notice(problem: &Problem) -> Option<String> {
    let ends = problem.variables().iter().flat_map(|it| [it.domain.first(), it.domain.last()]);
    let mut largest = ends.map(Value::unsigned_abs).max().unwrap_or(0);
    let mut rules = Vec::from_iter(problem.constraints().iter().map(|it| &it.rule));
    while let Some(rule) = rules.pop() {
        rule.for_each_term(&mut |term| largest = largest.max(reach(problem, term)));
        rules.extend(rule.parts());
    }
    largest = largest.max(problem.objective().map_or(0, |objective| reach(problem, &objective.expr)));
    if let Goal::Weighted { .. } = problem.goal() {
        let costs = problem.constraints().iter().filter_map(|it| possible_costs(it, problem.forbidden_cost()).pop());
        largest = largest.max(costs.fold(0, Cost::saturating_add));
    }
    (largest > i32::MAX as u64).then(|| {
        format!(
            "A value in this export can reach {largest}, which passes 32 bits. Many solvers refuse or misread that."
        )
    })
}

/// The largest size that the expression or a part of it can have.
fn reach(problem: &Problem, expr: &Expr) -> u64 {
    fn interval(problem: &Problem, expr: &Expr, largest: &mut u64) -> Interval {
        let interval = match expr {
            Expr::Const(value) => Interval::point(*value),
            Expr::Var(id) => {
                Interval::new(problem.variables()[*id].domain.first(), problem.variables()[*id].domain.last())
            }
            Expr::Lookup(position, table) => table.bounds_at(interval(problem, position, largest)),
            Expr::Apply(op, operands) => {
                Interval::apply(*op, &Vec::from_iter(operands.iter().map(|it| interval(problem, it, largest))))
            }
        };
        *largest = (*largest).max(interval.magnitude().unsigned_abs());
        interval
    }
    let mut largest = 0;
    interval(problem, expr, &mut largest);
    largest
}

/// What the constraint can cost short of `bound`, in ascending order.
fn possible_costs(constraint: &Constraint, bound: Cost) -> Vec<Cost> {
    let mut costs = match &constraint.rule {
        Rule::Costs(_, table) => {
            table.costs.iter().chain([&table.default]).map(|cost| cost.saturating_mul(constraint.cost)).collect()
        }
        _ => vec![0, constraint.cost],
    };
    costs.retain(|&cost| cost < bound);
    costs.sort_unstable();
    costs.dedup();
    costs
}

impl Export<'_> {
    fn write_constraint(&mut self, constraint: &Constraint, cost_variable: Option<VarId>, bound: Cost) -> Outcome {
        let weight = constraint.cost;
        let uniform = |tuples: &Tuples, cost| tuples.rows().map(|row| (row.to_vec(), cost)).collect();
        let (list, rows, default): (Vec<_>, Vec<_>, _) = match (&constraint.rule, cost_variable) {
            _ if weight == 0 => return Ok(()),
            (Rule::Costs(list, table), _) => {
                // Of two equal rows the later counts.
                let rows: FxHashMap<_, _> = table.tuples.rows().zip(&table.costs).collect();
                let rows = rows.into_iter().map(|(row, cost)| (row.to_vec(), cost.saturating_mul(weight)));
                (list.clone(), rows.collect(), table.default.saturating_mul(weight))
            }
            (rule, None) => return self.write_rule(rule),
            (Rule::Allowed(list, tuples), _) => (list.clone(), uniform(tuples, 0), weight),
            (Rule::Forbidden(list, tuples), _) => (list.clone(), uniform(tuples, weight), 0),
            (Rule::ForbiddenPairs(x, y, pairs), _) => (vec![*x, *y], uniform(&self.listed(*x, *y, pairs), weight), 0),
            (rule, Some(cost_variable)) => {
                let is_violated = unary(Op::Not, self.test_of(rule)?);
                let cost = binary(Op::Mul, Expr::Const(weight as Value), is_violated);
                return self.write_intension(&binary(Op::Eq, Expr::Var(cost_variable), cost));
            }
        };
        self.write_costs(list, &rows, default, cost_variable, bound)
    }

    /// A table with the cost as one more column. The default is a row of stars, and a second table takes it from the
    /// rows that are listed, so that no combination has to be spelled out.
    fn write_costs(
        &mut self,
        mut list: Vec<VarId>,
        rows: &[(Vec<Value>, Cost)],
        default: Cost,
        cost_variable: Option<VarId>,
        bound: Cost,
    ) -> Outcome {
        let with_cost =
            |row: &[Value], cost: Cost| [row, &[cost as Value][..usize::from(cost_variable.is_some())]].concat();
        let mut supports: Vec<_> =
            rows.iter().filter(|(_, cost)| *cost < bound).map(|(row, cost)| with_cost(row, *cost)).collect();
        let mut conflicts = Vec::new();
        if default < bound {
            supports.push(with_cost(&vec![ANY; list.len()], default));
            conflicts.extend(rows.iter().filter(|(_, cost)| *cost != default).map(|(row, _)| with_cost(row, default)));
        }
        list.extend(cost_variable);
        self.write_table(&list, "supports", &mut supports.iter().map(Vec::as_slice))?;
        self.write_table(&list, "conflicts", &mut conflicts.iter().map(Vec::as_slice))
    }
}
