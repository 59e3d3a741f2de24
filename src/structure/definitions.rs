//! Computed variables: those that a constraint defines from others. Only the rest are genes.
//!
//! A definition says what the value must be, not that there is one. It may lie outside the domain, or an index outside
//! its list; whoever computes it must still check that.

use crate::model::{ANY, Comparison, Condition, Expr, Loads, Op, Problem, Rule, Tuples, Value, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A variable is solved for in a linear equation if no other term is more than so many times as wide.
const WIDER_TERM: i128 = 2;

pub struct Definition {
    pub variable: VarId,
    pub constraint: usize,
    pub source: Source,
    /// The variables that it is computed from.
    pub inputs: Vec<VarId>,
}

pub enum Source {
    /// The constraint says no more than that the variable equals this.
    Expression(Expr),
    /// The variable is what the constraint's condition of this number asks its subject to equal.
    Operand(usize),
    /// The other columns of a table decide this one.
    Column(usize),
}

#[derive(Default)]
pub struct Definitions {
    /// Each comes after those of its inputs.
    pub ordered: Vec<Definition>,
    pub is_computed: Vec<bool>,
}

/// A way to define a variable. An equation is solved for it only once it is chosen.
struct Candidate {
    variable: VarId,
    constraint: usize,
    source: Option<Source>,
    /// The constraint has it alone on one side.
    is_stated: bool,
}

impl Definitions {
    pub fn of(problem: &Problem) -> Self {
        Self::keeping(problem, &vec![false; problem.variables().len()])
    }

    /// The definitions under which the marked variables stay genes.
    pub fn keeping(problem: &Problem, is_kept: &[bool]) -> Self {
        let mut finder = Finder { problem, is_kept, candidates: Vec::new(), functions: FxHashMap::default() };
        for (index, constraint) in problem.constraints().iter().enumerate().filter(|(_, it)| it.cost > 0) {
            finder.examine(index, &constraint.rule);
        }
        finder.candidates.retain(|candidate| !is_kept[candidate.variable]);
        let mut rivals = vec![0u32; problem.variables().len()];
        finder.candidates.iter().for_each(|candidate| rivals[candidate.variable] += 1);
        // A variable that only one constraint could define is most likely that constraint's result.
        let rank = |it: &Candidate| u64::from(2 * rivals[it.variable].min(1 << 20) + u32::from(!it.is_stated)) << 32;
        let mut order: Vec<u64> = (0..).zip(&finder.candidates).map(|(place, it)| rank(it) | place).collect();
        order.sort_unstable();
        let mut chosen: Vec<Option<Definition>> = problem.variables().iter().map(|_| None).collect();
        let mut is_used = vec![false; problem.constraints().len()];
        for key in order {
            let Candidate { variable, constraint, ref mut source, .. } = finder.candidates[key as u32 as usize];
            let has_own_condition = matches!(source, Some(Source::Operand(_)));
            if chosen[variable].is_some() || is_used[constraint] && !has_own_condition {
                continue;
            }
            let rule = &problem.constraints()[constraint].rule;
            let source = source.take().unwrap_or_else(|| Source::Expression(solve_for(variable, rule)));
            let inputs = inputs(rule, &source);
            if !inputs.contains(&variable) {
                is_used[constraint] = true;
                chosen[variable] = Some(Definition { variable, constraint, source, inputs });
            }
        }
        Self::in_dependency_order(chosen)
    }

    /// A definition that would close a cycle is dropped, and its variable is a gene.
    fn in_dependency_order(mut chosen: Vec<Option<Definition>>) -> Self {
        let mut definitions = Self { ordered: Vec::new(), is_computed: vec![false; chosen.len()] };
        let (mut is_waiting, mut stack) = (vec![false; chosen.len()], Vec::new());
        for root in 0..chosen.len() {
            stack.extend(chosen[root].take().map(|definition| (definition, 0)));
            while let Some((definition, visited)) = stack.last_mut() {
                let (variable, next) = (definition.variable, definition.inputs.get(*visited).copied());
                (*visited, is_waiting[variable]) = (*visited + 1, true);
                match next {
                    Some(input) if !is_waiting[input] => stack.extend(chosen[input].take().map(|it| (it, 0))),
                    _ => {
                        (is_waiting[variable], definitions.is_computed[variable]) = (false, next.is_none());
                        definitions.ordered.extend(stack.pop().filter(|_| next.is_none()).map(|(it, _)| it));
                    }
                }
            }
        }
        definitions
    }
}

/// The conditions of a rule whose subject is a function of its other terms.
pub fn conditions(rule: &Rule) -> &[Condition] {
    let one = std::slice::from_ref;
    match rule {
        Rule::Sum(rule) => one(&rule.condition),
        Rule::Count(rule) => one(&rule.condition),
        Rule::NValues(rule) => one(&rule.condition),
        Rule::Extremum(rule) if !rule.terms.is_empty() => one(&rule.condition),
        Rule::Element(rule) => one(&rule.condition),
        Rule::ElementMatrix(rule) => one(&rule.condition),
        Rule::Cardinality(rule) => &rule.occurrences,
        Rule::BinPacking(rule) if matches!(rule.loads, Loads::ByBin { .. }) => rule.loads.conditions(),
        _ => &[],
    }
}

fn inputs(rule: &Rule, source: &Source) -> Vec<VarId> {
    match (source, rule) {
        (Source::Expression(expr), _) => expr.scope(),
        (Source::Column(column), Rule::Allowed(list, _)) => [&list[..*column], &list[column + 1..]].concat(),
        _ => {
            let operands: FxHashSet<*const Expr> =
                conditions(rule).iter().filter_map(|it| Some(it.operand()? as _)).collect();
            let mut inputs = Vec::new();
            rule.for_each_term(&mut |term| {
                if !matches!(term, Expr::Const(_)) && !operands.contains(&(term as _)) {
                    term.for_each_variable(&mut |variable| inputs.push(variable));
                }
            });
            inputs
        }
    }
}

/// Adds `factor` times an expression to a sum of terms that are not sums themselves. `None` on overflow.
pub fn add_terms<'a>(
    expr: &'a Expr,
    factor: Value,
    terms: &mut Vec<(Value, &'a Expr)>,
    constant: &mut Value,
) -> Option<()> {
    match expr {
        Expr::Const(value) => *constant = constant.checked_add(factor.checked_mul(*value)?)?,
        Expr::Apply(Op::Add, operands) => operands.iter().try_for_each(|it| add_terms(it, factor, terms, constant))?,
        Expr::Apply(Op::Neg, operands) => add_terms(&operands[0], factor.checked_neg()?, terms, constant)?,
        Expr::Apply(Op::Sub, operands) => {
            add_terms(&operands[0], factor, terms, constant)?;
            add_terms(&operands[1], factor.checked_neg()?, terms, constant)?
        }
        Expr::Apply(Op::Mul, operands) if let [Expr::Const(by), other] | [other, Expr::Const(by)] = &operands[..] => {
            add_terms(other, factor.checked_mul(*by)?, terms, constant)?
        }
        _ => terms.push((factor, expr)),
    }
    Some(())
}

/// The terms and the constant that a linear equation makes add up to 0, and the variable that it has on a side alone.
type Equation<'a> = (Vec<(Value, &'a Expr)>, Value, Option<VarId>);

fn equation(rule: &Rule) -> Option<Equation<'_>> {
    let (mut terms, mut constant) = (Vec::new(), 0);
    let (left, right) = match rule {
        Rule::Expression(Expr::Apply(Op::Eq, sides)) if sides.len() == 2 => {
            add_terms(&sides[0], 1, &mut terms, &mut constant)?;
            (Some(&sides[0]), &sides[1])
        }
        Rule::Sum(sum) if let Condition::Compare(Comparison::Eq, operand) = &sum.condition => {
            for (term, coefficient) in sum.terms.iter().zip(&sum.coefficients) {
                let Expr::Const(coefficient) = coefficient else { return None };
                add_terms(term, *coefficient, &mut terms, &mut constant)?;
            }
            (None, operand)
        }
        _ => return None,
    };
    add_terms(right, -1, &mut terms, &mut constant)?;
    let alone =
        left.into_iter().chain([right]).find_map(|side| if let Expr::Var(id) = side { Some(*id) } else { None });
    (constant != Value::MIN && terms.iter().all(|term| term.0 != Value::MIN)).then_some((terms, constant, alone))
}

fn solve_for(variable: VarId, rule: &Rule) -> Expr {
    let (mut terms, constant, _) = equation(rule).expect("it was found in an equation");
    let own = terms.iter().position(|&(factor, term)| factor.abs() == 1 && *term == Expr::Var(variable));
    let sign = -terms.remove(own.expect("it has a term of its own")).0;
    let scaled = |(factor, term): (Value, &Expr)| match sign * factor {
        1 => term.clone(),
        factor => Expr::apply(Op::Mul, [Expr::Const(factor), term.clone()]),
    };
    Expr::apply(Op::Add, terms.into_iter().map(scaled).chain([Expr::Const(sign * constant)]))
}

struct Finder<'a> {
    problem: &'a Problem,
    is_kept: &'a [bool],
    candidates: Vec<Candidate>,
    /// For a table and one of its columns: whether the others decide it.
    functions: FxHashMap<(*const Tuples, usize), bool>,
}

impl Finder<'_> {
    fn examine(&mut self, constraint: usize, rule: &Rule) {
        let mut found =
            |variable, source, is_stated| self.candidates.push(Candidate { variable, constraint, source, is_stated });
        if let Some((terms, _, alone)) = equation(rule) {
            let width = |term: &Expr| {
                let Expr::Var(id) = term else { return 1 };
                let domain = &self.problem.variables()[*id].domain;
                i128::from(domain.last() - domain.first())
            };
            let widest = terms.iter().map(|&(factor, term)| i128::from(factor.abs()) * width(term)).max().unwrap_or(0);
            for &(factor, term) in &terms {
                // One Boolean of many in a sum is better left a gene, so that a move can exchange two of them.
                let has_room = WIDER_TERM * width(term) >= widest && (width(term) > 1 || terms.len() <= 2);
                match *term {
                    Expr::Var(id) if factor.abs() == 1 && (has_room || alone == Some(id)) && terms.len() > 1 => {
                        found(id, None, alone == Some(id))
                    }
                    _ => {}
                }
            }
        } else if let Rule::Expression(Expr::Apply(Op::Iff, sides)) = rule
            && let [Expr::Var(id), test] | [test, Expr::Var(id)] = &sides[..]
            && let domain = &self.problem.variables()[*id].domain
            && (domain.first(), domain.last()) == (0, 1)
        {
            found(*id, Some(Source::Expression(crate::decompose::terms::truth(test.clone()))), true);
        } else if let Rule::Allowed(list, tuples) = rule {
            let column = [tuples.arity - 1, 0]
                .into_iter()
                .filter(|&it| !self.is_kept[list[it]])
                .find(|&it| *self.functions.entry((Arc::as_ptr(tuples), it)).or_insert_with(|| is_decided(tuples, it)));
            if let Some(column) = column {
                found(
                    list[column],
                    Some(two_way_choice(list, tuples, column).map_or(Source::Column(column), Source::Expression)),
                    true,
                );
            }
        } else {
            for (number, condition) in conditions(rule).iter().enumerate() {
                if let Condition::Compare(Comparison::Eq, Expr::Var(id)) = condition {
                    found(*id, Some(Source::Operand(number)), true);
                }
            }
        }
    }
}

/// A table with a row for 0 and a row for 1 is a choice between two constants, which needs no variable of its own.
fn two_way_choice(list: &[VarId], tuples: &Tuples, column: usize) -> Option<Expr> {
    let [x, y, other_x, other_y] =
        <[Value; 4]>::try_from(&tuples.cells[..]).ok().filter(|_| list.len() == 2 && column == 1)?;
    ((x, other_x) == (0, 1))
        .then(|| Expr::apply(Op::Element, [Expr::Var(list[0]), Expr::Const(y), Expr::Const(other_y)]))
}

/// Whether no two rows that can match the same values differ in this column alone, which is the first or the last.
fn is_decided(tuples: &Tuples, column: usize) -> bool {
    /// Rows with stars are compared pair by pair, up to so many.
    const MOST_STARRED_ROWS: usize = 300;
    let (rows, inputs) = (tuples.rows().len(), if column == 0 { 1..tuples.arity } else { 0..column });
    if tuples.arity < 2 || rows < 2 {
        return false;
    }
    if !tuples.cells.contains(&ANY) {
        let mut results = FxHashMap::default();
        return tuples.rows().all(|row| *results.entry(&row[inputs.clone()]).or_insert(row[column]) == row[column]);
    }
    let overlap = |a: &[Value], b: &[Value]| inputs.clone().all(|at| a[at] == b[at] || a[at] == ANY || b[at] == ANY);
    rows <= MOST_STARRED_ROWS
        && tuples.rows().all(|a| a[column] != ANY && tuples.rows().all(|b| a[column] == b[column] || !overlap(a, b)))
}
