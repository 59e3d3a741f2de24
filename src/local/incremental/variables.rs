//! Decides which variables the moves change, and computes the others: by their definitions, as the inverse of a list,
//! or as the least value that some inequalities allow.

use super::builder::{Builder, each_once};
use super::graph::{Function, Graph, NO_NODE, NodeId};
use super::structure::Structure;
use crate::decompose::terms::{binary, constants, meets, one_of};
use crate::decompose::{as_expression_within, has_value};
use crate::kernel::{Interpreter, Jagged};
use crate::model::{Channel, Comparison, Domain, Expr, Interval, Op, Problem, Rule, Sense, Value, VarId};
use crate::structure::{Definition, Definitions, Source, add_terms, conditions};
use std::sync::Arc;

/// Constraints on one gene remove values from its domain, if that has no more than so many.
const MOST_FILTERED: usize = 2048;

/// A variable that only stands on one side of inequalities, like `z` in `load ≤ z`.
struct Slack {
    /// 1 if they bound it from below.
    sign: Value,
    /// It is, times its sign, at least each of these.
    bounds: Vec<Expr>,
}

impl Graph {
    /// `None` if the problem is too large, or has constraints for which there are no good moves.
    pub fn new(problem: &Arc<Problem>) -> Option<Self> {
        let (definitions, mut builder) = (Definitions::of(problem), Builder::new(problem));
        let mut is_computed = definitions.is_computed.clone();
        let mut is_posted: Vec<bool> = problem.constraints().iter().map(|constraint| constraint.cost == 0).collect();
        definitions.ordered.iter().for_each(|definition| is_posted[definition.constraint] = true);
        let inverses = inverses(problem, &mut is_computed);
        let slacks = slacks(problem, &definitions, &is_posted, &mut is_computed);
        let mut genes = Vec::new();
        for (variable, domain) in filtered_domains(problem).into_iter().enumerate().filter(|it| !is_computed[it.0]) {
            builder.variables[variable] = builder.add(Function::Given, Interval::new(domain.first(), domain.last()))?;
            genes.push(domain);
        }
        for (constraint, channel) in inverses {
            is_posted[constraint] = true;
            builder.invert(channel)?;
        }
        let is_ready =
            |builder: &Builder, it: &Definition| it.inputs.iter().all(|&input| builder.variables[input] != NO_NODE);
        let mut subjects = vec![Vec::new(); is_posted.len()];
        for is_late in [false, true] {
            for (variable, slack) in slacks.iter().filter(|_| is_late) {
                builder.tighten(*variable, slack)?;
            }
            for definition in &definitions.ordered {
                if builder.variables[definition.variable] == NO_NODE && is_ready(&builder, definition) {
                    builder.define(definition, &mut subjects[definition.constraint])?;
                }
            }
        }
        for ((constraint, is_posted), subjects) in problem.constraints().iter().zip(is_posted).zip(subjects) {
            if !is_posted {
                builder.post(&constraint.rule)?;
            } else if constraint.cost > 0 {
                builder.demand_values(&constraint.rule)?;
                subjects
                    .into_iter()
                    .zip(conditions(&constraint.rule))
                    .try_for_each(|(node, it)| builder.meet(node, it))?;
            }
        }
        builder.finish(problem, genes)
    }
}

impl Builder<'_> {
    fn bind(&mut self, variable: VarId, node: NodeId) -> Option<()> {
        self.variables[variable] = node;
        self.restrict(node, &self.problem.variables()[variable].domain)
    }

    fn define(&mut self, definition: &Definition, subjects: &mut Vec<NodeId>) -> Option<()> {
        let rule = &self.problem.constraints()[definition.constraint].rule;
        let node = match (&definition.source, rule) {
            (Source::Expression(expr), _) => {
                has_value(expr).iter().try_for_each(|test| self.demand(test))?;
                self.term(expr)?
            }
            (&Source::Column(column), Rule::Allowed(_, tuples)) => {
                let inputs: Vec<NodeId> = definition.inputs.iter().map(|&input| self.variables[input]).collect();
                self.function(&inputs, tuples, column)?
            }
            (&Source::Operand(number), _) => {
                if subjects.is_empty() {
                    *subjects = self.subjects(rule)?;
                }
                subjects[number]
            }
            _ => return None,
        };
        self.bind(definition.variable, node)
    }

    /// Each item of the second list is the sum of the positions in the first that point to it, of which there is one.
    fn invert(&mut self, channel: &Channel) -> Option<()> {
        let first = self.terms(&channel.first)?;
        let (counts, positions) =
            (self.tally(each_once(&first))?, self.tally(first.into_iter().zip(channel.first_start..).collect())?);
        for (number, item) in (channel.second_start..).zip(&channel.second) {
            let (count, position) = (self.bin(counts, number)?, self.bin(positions, number)?);
            self.require(count, 1, 1)?;
            self.bind(item.scope()[0], position)?;
        }
        Some(())
    }

    fn tighten(&mut self, variable: VarId, Slack { sign, bounds }: &Slack) -> Option<()> {
        let domain = &self.problem.variables()[variable].domain;
        let least = Expr::Const((sign * domain.first()).min(sign * domain.last()));
        let greatest = self.term(&Expr::apply(Op::Max, bounds.iter().cloned().chain([least])))?;
        let node = self.sum(vec![(greatest, *sign)], 0)?;
        self.bind(variable, node)
    }

    fn finish(mut self, problem: &Arc<Problem>, genes: Vec<Domain>) -> Option<Graph> {
        let objective = problem.objective()?;
        has_value(&objective.expr).iter().try_for_each(|test| self.demand(test))?;
        let (value, sign) = (self.term(&objective.expr)?, if objective.sense == Sense::Minimize { 1 } else { -1 });
        let loss = self.sum(vec![(value, sign)], 0)?;
        let (mut guide, mut target) = (loss, None);
        if let Function::Apply(op, terms) = &self.nodes[value as usize].function
            && *op == if sign == 1 { Op::Max } else { Op::Min }
        {
            let (terms, zero) = (terms.clone(), self.constant(0)?);
            let limit = *target
                .insert(self.add(Function::Given, Interval::new(self.bounds(loss).low - 1, self.bounds(loss).high))?);
            let mut excesses = Vec::new();
            for term in terms {
                let difference = self.sum(vec![(term, sign), (limit, -1)], 0)?;
                excesses.push((
                    self.add(Function::Apply(Op::Max, [difference, zero].into()), Interval::new(0, self.width(limit)))?,
                    1,
                ));
            }
            guide = self.sum(excesses, 0)?;
        }
        let Self { nodes, tallies, variables, .. } = self;
        let (mut readers, mut counted) = (Vec::new(), Vec::new());
        for (id, node) in (0..).zip(&nodes) {
            match &node.function {
                Function::Sum(terms, _) => readers.extend(terms.iter().map(|&(term, factor)| (term, (id, factor)))),
                Function::Bin(..) => {}
                function => readers.extend(function.operands(&[]).into_iter().map(|operand| (operand, (id, 0)))),
            }
        }
        (0..)
            .zip(&tallies)
            .for_each(|(id, it)| counted.extend(it.counted.iter().map(|&(node, weight)| (node, (id, weight)))));
        let mut graph = Graph {
            problem: problem.clone(),
            readers: Jagged::grouped(nodes.len(), &readers),
            counted_in: Jagged::grouped(nodes.len(), &counted),
            structure: Structure::default(),
            nodes,
            tallies,
            variables,
            genes,
            loss,
            guide,
            target,
        };
        graph.structure = Structure::of(&graph);
        (!graph.structure.movable.genes.is_empty()).then_some(graph)
    }
}

fn filtered_domains(problem: &Problem) -> Vec<Domain> {
    let mut domains: Vec<Domain> = problem.variables().iter().map(|variable| variable.domain.clone()).collect();
    let mut filter = |variable: VarId, test: &Expr| {
        let (domain, mut interpreter) = (&mut domains[variable], Interpreter::default());
        if domain.size() <= MOST_FILTERED {
            let kept = Domain::integers(domain.iter().filter(|&value| interpreter.holds(test, &|_| value)));
            if let Ok(kept) = kept {
                *domain = kept;
            }
        }
    };
    for rule in problem.constraints().iter().filter(|it| it.cost > 0).map(|it| &it.rule) {
        if let Rule::Instantiation(given) = rule {
            for pair in given.terms.iter().zip(&given.values) {
                if let (Expr::Var(variable), Expr::Const(_)) = pair {
                    filter(*variable, &Expr::apply(Op::Eq, [pair.0.clone(), pair.1.clone()]));
                }
            }
        } else if let [variable] = rule.scope()[..]
            && let Ok(test) = as_expression_within(problem, rule, MOST_FILTERED as u64)
        {
            filter(variable, &test);
        }
    }
    domains
}

/// The channels between two lists of genes of one length. The second list is marked as computed.
fn inverses<'a>(problem: &'a Problem, is_computed: &mut [bool]) -> Vec<(usize, &'a Channel)> {
    let (mut inverses, mut is_read) = (Vec::new(), vec![false; is_computed.len()]);
    for (number, constraint) in problem.constraints().iter().enumerate().filter(|it| it.1.cost > 0) {
        let Rule::Channel(channel) = &constraint.rule else { continue };
        let (scope, length) = (constraint.rule.scope(), channel.first.len());
        let is_gene = |item: &Expr| matches!(item, Expr::Var(variable) if !is_computed[*variable]);
        if channel.second.len() == length
            && scope.len() == 2 * length
            && channel.first.iter().chain(&channel.second).all(is_gene)
            && scope[length..].iter().all(|&variable| !is_read[variable])
        {
            scope[..length].iter().for_each(|&variable| is_read[variable] = true);
            scope[length..].iter().for_each(|&variable| is_computed[variable] = true);
            inverses.push((number, &**channel));
        }
    }
    inverses
}

/// The slack variables whose bounds depend on no other. They are marked as computed.
fn slacks(
    problem: &Problem,
    definitions: &Definitions,
    is_posted: &[bool],
    is_computed: &mut [bool],
) -> Vec<(VarId, Slack)> {
    let is_range = |variable: VarId| {
        problem.variables()[variable].domain.step() == Some(1) && problem.variables()[variable].domain.size() > 2
    };
    let mut slacks: Vec<Option<Slack>> = (0..is_computed.len())
        .map(|it| (!is_computed[it] && is_range(it)).then_some(Slack { sign: 0, bounds: Vec::new() }))
        .collect();
    for (constraint, _) in problem.constraints().iter().zip(is_posted).filter(|it| !*it.1) {
        let scope = constraint.rule.scope();
        let comparisons =
            scope.iter().any(|&variable| slacks[variable].is_some()).then(|| comparisons(&constraint.rule));
        let Some(comparisons) = comparisons.flatten() else {
            scope.into_iter().for_each(|variable| slacks[variable] = None);
            continue;
        };
        for comparison in comparisons {
            let scope: Vec<VarId> = comparison.scope().into_iter().filter(|&it| slacks[it].is_some()).collect();
            // Of two that bound each other, neither can be computed first.
            match if let [only] = scope[..] { bound_on(only, &comparison) } else { None } {
                Some((sign, bound)) if let Some(slack) = slacks[scope[0]].as_mut().filter(|it| it.sign != -sign) => {
                    slack.sign = sign;
                    slack.bounds.push(bound);
                }
                _ => scope.into_iter().for_each(|variable| slacks[variable] = None),
            }
        }
    }
    let mut is_late: Vec<bool> = slacks.iter().map(|slack| slack.as_ref().is_some_and(|it| it.sign != 0)).collect();
    let is_candidate = is_late.clone();
    definitions.ordered.iter().for_each(|it| is_late[it.variable] = it.inputs.iter().any(|&input| is_late[input]));
    let is_early = |bound: &Expr| bound.scope().iter().all(|&variable| !is_late[variable]);
    let has_operands = |slack: &Slack| slack.bounds.iter().any(|bound| !bound.scope().is_empty());
    let slacks = slacks
        .into_iter()
        .enumerate()
        .filter(|it| is_candidate[it.0])
        .filter_map(|(variable, it)| Some((variable, it?)));
    let slacks = slacks.filter(|(_, slack)| slack.bounds.iter().all(is_early) && has_operands(slack));
    slacks.inspect(|it| is_computed[it.0] = true).collect()
}

/// The rule as expressions that may be comparisons, if it has such a form.
fn comparisons(rule: &Rule) -> Option<Vec<Expr>> {
    let total = |terms: &[Expr], factors: &[Expr]| {
        Expr::apply(
            Op::Add,
            terms.iter().zip(factors).map(|(term, factor)| binary(Op::Mul, factor.clone(), term.clone())),
        )
    };
    Some(match rule {
        Rule::Expression(expr) => vec![expr.clone()],
        Rule::Sum(sum) => vec![meets(total(&sum.terms, &sum.coefficients), &sum.condition)],
        Rule::Knapsack(rule) => {
            rule.totals().map(|(factors, it)| meets(total(&rule.terms, &constants(factors)), it)).into()
        }
        Rule::Extremum(rule) => vec![meets(
            Expr::Apply(if rule.is_maximum { Op::Max } else { Op::Min }, rule.terms.clone()),
            &rule.condition,
        )],
        Rule::NValues(rule) if rule.except.is_empty() => {
            vec![meets(Expr::Apply(Op::NValues, rule.terms.clone()), &rule.condition)]
        }
        Rule::Count(rule) => {
            vec![meets(Expr::apply(Op::Add, rule.terms.iter().map(|term| one_of(term, &rule.values))), &rule.condition)]
        }
        _ => return None,
    })
}

/// For an inequality that says `sign · variable ≥ bound`: those two.
fn bound_on(variable: VarId, inequality: &Expr) -> Option<(Value, Expr)> {
    let Expr::Apply(op, sides) = inequality else { return None };
    let (comparison, [left, right]) = (Comparison::of(*op)?, &sides[..]) else { return None };
    let (side, mut constant) = match comparison {
        Comparison::Le => (1, 0),
        Comparison::Lt => (1, 1),
        Comparison::Ge => (-1, 0),
        Comparison::Gt => (-1, 1),
        _ => return None,
    };
    // The terms and the constant add up to at most 0.
    let mut terms = Vec::new();
    add_terms(left, side, &mut terms, &mut constant)?;
    add_terms(right, -side, &mut terms, &mut constant)?;
    let own = terms.iter().position(|&(factor, term)| factor.abs() == 1 && *term == Expr::Var(variable))?;
    let sign = -terms.swap_remove(own).0;
    let scaled = terms.into_iter().map(|(factor, term)| Expr::apply(Op::Mul, [Expr::Const(factor), term.clone()]));
    Some((sign, Expr::apply(Op::Add, scaled.chain([Expr::Const(constant)]))))
}
