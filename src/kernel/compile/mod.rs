//! Turns a problem into a kernel, choosing for each constraint the form that is quickest to score.

mod memory;
mod relations;
mod split;
mod tables;

pub use memory::Memory;
use relations::{Compiled, RelationStore};
use split::Splitter;
use tables::TableStore;

use super::difference_rows::DifferenceRows;
use super::general::{Distinct, Form, General, Measured, Sum, Term};
use super::{Interpreter, Jagged, Kernel, Link, Occurrence, Pairs, Part, Shape, Work};
use crate::decompose::{as_expression, has_value};
use crate::model::{Cost, Domain, Expr, Goal, ModelError, Op, Problem, Rule, VarId, limits};
use std::sync::Arc;

/// A unary rule is tabulated up to this many values.
const LARGEST_UNARY: usize = 1 << 12;
/// A variable with more values than this is sampled. Binary relations score many values at once, so a binary
/// problem has a limit of its own.
const MOST_SCORED: usize = 1 << 10;
const MOST_SCORED_IF_BINARY: usize = 1 << 16;
/// So is one whose general parts would take more work than this for all its values, if a sample has fewer.
const MOST_SCORING_WORK: Work = 1 << 19;
/// All-different constraints become at most so many pairs. One that has more stays whole.
const MOST_PAIRS: u64 = 200_000;

impl Kernel {
    pub fn compile(problem: Arc<Problem>) -> Result<Kernel, ModelError> {
        Self::compile_as(problem, false)
    }

    /// With `is_pairwise`, an all-different is its pairs, as a textbook's searches take it.
    pub fn compile_as(problem: Arc<Problem>, is_pairwise: bool) -> Result<Kernel, ModelError> {
        let domains: Vec<Domain> = problem.variables().iter().map(|variable| variable.domain.clone()).collect();
        let mut compiler =
            Compiler { domains, pairs_left: if is_pairwise { MOST_PAIRS } else { 0 }, ..Compiler::default() };
        compiler.memory.take(200 * compiler.domains.len() as u64)?;
        for (constraint, stated) in (0..).zip(problem.constraints()).filter(|(_, stated)| stated.cost > 0) {
            compiler.add(&problem, &stated.rule, constraint, stated.cost)?;
        }
        // An objective without a value costs 1, like one more constraint.
        if let Some(test) = problem.objective().and_then(|objective| has_value(&objective.expr)) {
            compiler.add(&problem, &Rule::Expression(test), problem.constraints().len() as u32, 1)?;
        }
        let mut kernel = compiler.finish(problem);
        let is_binary = kernel.is_binary();
        let is_sampled = |variable: VarId| {
            let generals = kernel.occurrences[variable].iter().map(|it| &kernel.generals[it.general as usize]);
            match kernel.size(variable) {
                size if is_binary => size > MOST_SCORED_IF_BINARY,
                ..=super::sample::SAMPLE_SIZE => false,
                size => {
                    size > MOST_SCORED
                        || size as Work * generals.map(General::step_work).sum::<Work>() > MOST_SCORING_WORK
                }
            }
        };
        kernel.is_sampled = (0..kernel.variables()).map(is_sampled).collect();
        // Genetic modification keeps a bit for every value that is scored.
        let scored = (0..kernel.variables()).filter(|&variable| !kernel.is_sampled(variable));
        let bytes = scored.map(|variable| kernel.size(variable) as u64 / 2).sum();
        kernel.memory.take(bytes)?;
        Ok(Self { difference_rows: DifferenceRows::new(&kernel), is_pairwise, ..kernel })
    }

    /// Has every value of a binary problem scored, as the paper's operators define it, if the memory allows.
    pub fn avoid_sampling(&mut self) {
        let mut sampled = (0..self.variables()).filter(|&id| self.is_sampled(id)).map(|id| self.size(id));
        let mut memory = self.memory;
        let fits = sampled.all(|size| size <= limits::LISTED_VALUES && memory.take(size as u64 / 2).is_ok());
        if fits && self.is_binary() {
            self.is_sampled.fill(false);
            self.memory = memory;
        }
    }

    fn is_binary(&self) -> bool {
        self.generals.iter().all(|general| general.scope.len() <= 2)
    }
}

#[derive(Default)]
struct Compiler {
    domains: Vec<Domain>,
    parts: Vec<Part>,
    scopes: Jagged<u32>,
    generals: Vec<General>,
    relations: RelationStore,
    tables: TableStore,
    splitter: Splitter,
    pairs_left: u64,
    memory: Memory,
    interpreter: Interpreter,
}

impl Compiler {
    fn add(&mut self, problem: &Problem, rule: &Rule, constraint: u32, cost: Cost) -> Result<(), ModelError> {
        if let Rule::All(members) = rule {
            return members.iter().try_for_each(|member| self.add(problem, member, constraint, cost));
        }
        let scope = rule.scope();
        if let Rule::AllDifferent { terms, .. } = rule
            && scope.len() > 2
            && let Some(left) = self.pairs_left.checked_sub((terms.len() as u64).pow(2) / 2).filter(|&left| left > 0)
            && let Ok(pairs) = as_expression(problem, rule)
        {
            self.pairs_left = left;
            return self.add(problem, &Rule::Expression(pairs), constraint, cost);
        }
        if let Some(members) = self.splitter.split(problem, &self.domains, rule, scope.len()) {
            return members.iter().try_for_each(|member| self.add(problem, member, constraint, cost));
        }
        if let (Rule::Expression(Expr::Apply(Op::And, members)), 3..) = (rule, scope.len()) {
            let mut rules = members.iter().cloned().map(Rule::Expression);
            return rules.try_for_each(|member| self.add(problem, &member, constraint, cost));
        }
        self.memory.take(64 + 32 * scope.len() as u64)?;
        self.scopes.push(scope.iter().map(|&variable| variable as u32));
        let compiled = match scope[..] {
            [own, other] => self.relations.compile(rule, own, other, &self.domains, &mut self.memory)?,
            _ => Compiled::Unsuited,
        };
        let shape = match compiled {
            Compiled::Relation(relation) => Shape::Binary { own: scope[0] as u32, other: scope[1] as u32, relation },
            Compiled::TooDear | Compiled::Unsuited => {
                let form = if compiled == Compiled::TooDear { Form::Test } else { self.form(problem, rule, &scope)? };
                self.generals.push(General { work: work(rule, &form), rule: rule.clone(), scope, form });
                Shape::General(self.generals.len() as u32 - 1)
            }
        };
        self.parts.push(Part { constraint, cost, shape });
        Ok(())
    }

    fn form(&mut self, problem: &Problem, rule: &Rule, scope: &[VarId]) -> Result<Form, ModelError> {
        let (domains, interpreter) = (&self.domains, &mut self.interpreter);
        let table = self.tables.compile(rule, scope, domains, &mut self.memory)?;
        if let &[variable] = scope
            && domains[variable].size() <= LARGEST_UNARY
        {
            let steps = domains[variable].size() as Work * work(rule, &Form::Test);
            if table.is_none() && !self.relations.budget.spend(steps) {
                return Ok(Form::Test);
            }
            self.memory.take(8 * domains[variable].size() as u64)?;
            let penalty =
                |gene| table.as_ref().map_or_else(|| problem.penalty(rule, |_| gene), |table| table.penalty(|_| gene));
            return Ok(Form::Unary((0..domains[variable].size() as u32).map(penalty).collect()));
        }
        let mut is_total = true;
        rule.for_each_term(&mut |term| is_total &= term.is_total());
        let form = match rule {
            Rule::Expression(expr) => Sum::recognise(expr, scope, domains, interpreter)
                .filter(|sum| sum.terms.iter().all(Term::is_total))
                .map(Form::Sum),
            Rule::AllDifferent { terms, except }
                if let Some(it) = Distinct::new(terms, except, scope, domains, interpreter) =>
            {
                Some(Form::Distinct(it))
            }
            _ if table.is_some() || !is_total => table.map(Form::Table),
            Rule::Element(_) | Rule::ElementMatrix(_) => Some(Form::Lookup),
            _ if scope.len() > 2 => Measured::new(rule, scope, domains, interpreter).map(Form::Measured),
            _ => None,
        };
        self.memory.take(match &form {
            Some(Form::Sum(sum)) => sum.terms.iter().map(Term::bytes).sum(),
            Some(Form::Measured(measured)) => measured.bytes(),
            _ => 0,
        })?;
        Ok(form.unwrap_or(Form::Rule))
    }

    fn finish(self, problem: Arc<Problem>) -> Kernel {
        let (mut links, mut occurrences) = (Vec::with_capacity(2 * self.parts.len()), Vec::new());
        for (part, Part { shape, .. }) in (0..).zip(&self.parts) {
            match *shape {
                Shape::Binary { own, other, relation } => {
                    links.push((own, Link { other, relation, part }));
                    links.push((other, Link { other: own, relation: relation ^ 1, part }));
                }
                Shape::General(general) => {
                    let scope = (0..).zip(&self.scopes[part as usize]);
                    occurrences
                        .extend(scope.map(|(position, &variable)| (variable, Occurrence { general, position, part })));
                }
            }
        }
        let relations = self.relations.into_relations();
        let is_weighted = matches!(problem.goal(), Goal::Weighted { .. });
        Kernel {
            is_coloring: !is_weighted
                && self.generals.is_empty()
                && relations.iter().all(|relation| matches!(relation.pairs, Pairs::Different))
                && self.domains.windows(2).all(|pair| pair[0] == pair[1]),
            is_weighted,
            is_pairwise: false,
            is_plain_binary: !is_weighted
                && self.generals.is_empty()
                && problem.objective().is_none()
                && self.parts.iter().all(|part| part.cost == 1)
                && self.parts.windows(2).all(|two| two[0].constraint != two[1].constraint),
            is_sampled: Vec::new(),
            difference_rows: None,
            evaluation_work: (20 + self.domains.len() + 4 * self.parts.len()) as Work
                + self.generals.iter().map(|general| general.work).sum::<Work>(),
            links: Jagged::grouped(self.domains.len(), &links),
            occurrences: Jagged::grouped(self.domains.len(), &occurrences),
            domains: self.domains,
            parts: self.parts,
            scopes: self.scopes,
            generals: self.generals,
            relations,
            problem,
            memory: self.memory,
        }
    }
}

/// The work of scoring a general part once.
fn work(rule: &Rule, form: &Form) -> Work {
    let size_of = |terms: &[Expr]| terms.iter().map(Expr::size).sum::<usize>();
    let steps = match (form, rule) {
        (Form::Unary(_), _) => 0,
        (Form::Table(table), _) => 2 * table.has_stars.len() + 5 * table.words,
        (Form::Sum(sum), _) => return 8 + sum.terms.iter().map(Term::work).sum::<Work>(),
        (Form::Measured(measured), _) => return 8 + measured.work(),
        (Form::Lookup, _) => 20,
        (_, Rule::Expression(expr)) => 12 * expr.size(),
        (_, Rule::AllDifferent { terms, .. }) => 6 * size_of(terms),
        (_, Rule::Lex { smaller, larger, .. }) => 4 * (size_of(smaller) + size_of(larger)),
        (_, Rule::Regular(list, automaton)) => {
            list.len().saturating_mul(2 * automaton.transitions.len() + automaton.states / 4)
        }
        (_, Rule::Allowed(_, tuples) | Rule::Forbidden(_, tuples)) => 30 + tuples.cells.len(),
        (_, Rule::Costs(_, table)) => 30 + table.tuples.cells.len(),
        _ => return 30 + 40 * split::size(rule),
    };
    8 + steps as Work
}
