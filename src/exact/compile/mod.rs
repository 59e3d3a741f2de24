//! Turns a problem into an engine, a constraint at a time, so that compiling can pause like any search.
//!
//! Each constraint is posted under a guard, a literal that switches it on. Intermediate results are defined without
//! one, and where they have no value a literal says so.

mod arithmetic;
pub mod auxiliaries;
mod cliques;
mod counting;
mod element;
mod exclusive_terms;
mod logic;
mod roles;
mod scheduling;
mod sequences;
mod sum_tables;
mod tables;
mod terms;
mod tuples;

pub use scheduling::{Resource, Schedule};

use super::engine::{Bounds, Builder, Built, Engine, Lit, Priority, Settled, Side, TooLarge, View};
use super::propagators::{Check, Membership};
use crate::decompose::{as_expression, simplify};
use crate::kernel::Work;
use crate::model::{Domain, Expr, Gene, Problem, Rule, Sense, Value, VarId};
use crate::structure::{Definitions, Source};
use auxiliaries::{Auxiliaries, MOST_KEPT};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A problem as an engine.
#[derive(Clone)]
pub struct Compiled {
    pub engine: Engine,
    pub mapping: Arc<Mapping>,
}

/// Where the problem is to be found in the engine.
pub struct Mapping {
    pub problem: Arc<Problem>,
    pub definitions: Arc<Definitions>,
    /// By variable.
    pub views: Vec<View>,
    /// To be minimised. Absent also if it is past the engine's numbers.
    pub objective: Option<View>,
    /// By constraint, if they can be switched on one by one.
    pub switches: Vec<Lit>,
    pub schedule: Schedule,
    pub auxiliaries: Auxiliaries,
}

impl Mapping {
    /// The problem's genes in a solution of the engine.
    pub fn genes(&self, values: &[Value]) -> Vec<Gene> {
        let variables = self.problem.variables().iter().zip(&self.views);
        variables
            .map(|(variable, view)| variable.domain.gene(view.value(values)).expect("domains are enforced"))
            .collect()
    }

    /// The value of the engine's variable under a gene of the problem's.
    pub fn engine_value(&self, variable: VarId, gene: Gene) -> Value {
        let view = self.views[variable];
        (self.problem.variables()[variable].domain.value(gene) - view.offset) / view.scale * view.side.sign()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Every constraint must hold, and the objective is wanted.
    Solve,
    /// Every constraint must hold, and the objective need only have a value.
    Enumerate,
    /// Each constraint has a switch, so no variable is defined by one.
    Explain,
}

#[derive(Clone, Copy)]
enum Step {
    Define(usize),
    Post(usize),
    Objective,
}

/// Compiling that is under way.
pub struct Compilation {
    compiler: Option<Compiler>,
    /// The last comes first.
    steps: Vec<Step>,
    /// Once it is wired, until its first propagation is done.
    compiled: Option<Compiled>,
}

impl Compilation {
    /// The engine may take `most_bytes`, and as much again while it searches.
    pub fn new(problem: Arc<Problem>, purpose: Purpose, most_bytes: usize) -> Self {
        let definitions =
            Arc::new(if purpose == Purpose::Explain { Definitions::default() } else { Definitions::of(&problem) });
        let compiler = Compiler::new(problem.clone(), definitions.clone(), purpose, most_bytes);
        let mut is_planned: Vec<bool> = problem.constraints().iter().map(|constraint| constraint.cost == 0).collect();
        let mut steps = Vec::new();
        let mut plan =
            |index: usize, step: Step| steps.extend((!std::mem::replace(&mut is_planned[index], true)).then_some(step));
        // Narrow domains make for cheaper encodings, so what narrows a gene comes first.
        for (index, constraint) in problem.constraints().iter().enumerate() {
            let is_gene = |&variable: &VarId| definitions.is_computed.get(variable) == Some(&false);
            if matches!(&constraint.rule, Rule::Expression(expr) if matches!(&expr.scope()[..], [only] if is_gene(only)))
            {
                plan(index, Step::Post(index));
            }
        }
        for (place, definition) in definitions.ordered.iter().enumerate() {
            let is_alias = matches!(definition.source, Source::Expression(_));
            // A rule with several conditions may name variables that are defined later.
            if is_alias || crate::structure::conditions(&problem.constraints()[definition.constraint].rule).len() < 2 {
                plan(
                    definition.constraint,
                    if is_alias { Step::Define(place) } else { Step::Post(definition.constraint) },
                );
            }
        }
        (0..problem.constraints().len()).for_each(|index| plan(index, Step::Post(index)));
        steps.push(Step::Objective);
        steps.reverse();
        Self { compiler: Some(compiler), steps, compiled: None }
    }

    pub fn work(&self) -> Work {
        let compiling = self.compiler.as_ref().map(|compiler| compiler.builder.trail.work);
        compiling.or(self.compiled.as_ref().map(|compiled| compiled.engine.work())).unwrap_or(0)
    }

    /// Goes on until the work reaches `limit`. It gives the engine once, settled, with that work on its count.
    pub fn run(&mut self, limit: Work) -> Option<Compiled> {
        while let Some(compiler) = self.compiler.as_mut().filter(|compiler| compiler.builder.trail.work < limit) {
            match self.steps.pop() {
                Some(step) => compiler.take_step(step),
                None if compiler.post_next_clique() => {}
                None => self.compiled = self.compiler.take().map(Compiler::finish),
            }
        }
        self.compiled.take_if(|compiled| compiled.engine.settle(limit) != Settled::Paused)
    }
}

struct Compiler {
    problem: Arc<Problem>,
    definitions: Arc<Definitions>,
    purpose: Purpose,
    builder: Builder,
    views: Vec<View>,
    /// The literal under which the constraint in hand is posted.
    guard: Lit,
    switches: Vec<Lit>,
    objective: Option<View>,
    /// Expressions that have been compiled, each with the literal that says that it has a value.
    terms: FxHashMap<Expr, (View, Lit)>,
    tests: FxHashMap<Expr, (Lit, Lit)>,
    /// By the variable of a short sum: the views that add up to it.
    parts: FxHashMap<usize, Vec<View>>,
    tables: tables::Store,
    cliques: cliques::Graph,
    lookups: Vec<super::propagators::Lookup>,
    looked_up: usize,
    schedule: Schedule,
    auxiliaries: Auxiliaries,
    roles: roles::Notes,
}

impl Compiler {
    fn new(problem: Arc<Problem>, definitions: Arc<Definitions>, purpose: Purpose, most_bytes: usize) -> Self {
        let mut compiler = Self {
            builder: Builder::new(most_bytes),
            views: vec![View::constant(0); problem.variables().len()],
            guard: Lit::TRUE,
            switches: vec![Lit::TRUE; if purpose == Purpose::Explain { problem.constraints().len() } else { 0 }],
            objective: None,
            terms: FxHashMap::default(),
            tests: FxHashMap::default(),
            parts: FxHashMap::default(),
            tables: Default::default(),
            cliques: Default::default(),
            lookups: Vec::new(),
            looked_up: element::looked_up(&problem),
            schedule: Schedule::default(),
            auxiliaries: Auxiliaries::default(),
            roles: Default::default(),
            problem,
            definitions,
            purpose,
        };
        let mut is_alias = vec![false; compiler.views.len()];
        for definition in &compiler.definitions.ordered {
            is_alias[definition.variable] = matches!(definition.source, Source::Expression(_));
            if let Source::Column(column) = definition.source {
                compiler.tables.results.insert(definition.constraint, column);
            }
        }
        (0..is_alias.len()).filter(|&variable| !is_alias[variable]).for_each(|variable| compiler.declare(variable));
        compiler.builder.trail.work += 300 * compiler.problem.constraints().len() as Work;
        compiler
    }

    fn domain(&self, variable: VarId) -> Domain {
        self.problem.variables()[variable].domain.clone()
    }

    fn declare(&mut self, variable: VarId) {
        let domain = self.domain(variable);
        self.views[variable] = match domain.step().or((domain.size() == 2).then(|| domain.last() - domain.first())) {
            _ if domain.size() == 1 => View::constant(domain.first()),
            Some(step) if step > 1 => {
                View { scale: step, offset: domain.first(), ..self.builder.variable(0, domain.size() as Value - 1) }
            }
            _ => self.builder.variable(domain.first(), domain.last()),
        };
        self.restrict(self.views[variable], domain);
    }

    /// Keeps a view within a domain, whatever the guard.
    fn restrict(&mut self, view: View, domain: Domain) {
        self.builder.clause([view.at_least(domain.first())]);
        self.builder.clause([view.at_most(domain.last())]);
        let (low, high) = (self.builder.trail.low(view), self.builder.trail.high(view));
        let is_aligned = |step: Value| view.scale % step == 0 && (low - domain.first()) % step == 0;
        if low < domain.first() || high > domain.last() || domain.step().is_some_and(is_aligned) {
            return;
        }
        if self.builder.is_encoded(view) || high - low <= view.scale {
            for value in self.builder.values(view).into_iter().filter(|&value| domain.gene(value).is_none()) {
                let lit = self.builder.equals(view, value);
                self.builder.clause([!lit]);
            }
            return;
        }
        self.builder.note_holes(view, &domain);
        self.builder.post(Box::new(Membership { term: view, domain }), Priority::Cheap, Lit::TRUE, both_sides(&[view]));
    }

    fn take_step(&mut self, step: Step) {
        let (problem, definitions) = (self.problem.clone(), self.definitions.clone());
        self.guard = Lit::TRUE;
        match step {
            Step::Define(place) => {
                let definition = &definitions.ordered[place];
                let Source::Expression(expr) = &definition.source else { unreachable!("only expressions are aliased") };
                if let Ok(view) = self.value(expr) {
                    self.views[definition.variable] = view;
                    self.restrict(view, self.domain(definition.variable));
                } else {
                    self.declare(definition.variable);
                    self.check(&problem.constraints()[definition.constraint].rule);
                }
            }
            Step::Post(index) => {
                if self.purpose == Purpose::Explain {
                    self.guard = self.builder.boolean();
                    self.switches[index] = self.guard;
                }
                self.tables.result = self.tables.results.get(&index).copied().filter(|_| problem.objective().is_some());
                self.post_or_check(&problem.constraints()[index].rule);
            }
            Step::Objective => {
                let Some(objective) = problem.objective().filter(|_| self.purpose != Purpose::Explain) else { return };
                if self.purpose == Purpose::Solve {
                    let view = self.value(&objective.expr).ok();
                    self.objective = view.map(|view| if objective.sense == Sense::Minimize { view } else { -view });
                }
                if let (None, Some(has_value)) = (self.objective, crate::decompose::has_value(&objective.expr)) {
                    self.post_or_check(&Rule::Expression(has_value));
                }
            }
        }
    }

    /// Whatever was posted before the engine ran out of room follows from the rule, and so may stay.
    fn post_or_check(&mut self, rule: &Rule) {
        if self.builder.check_room(0).and_then(|()| self.post(rule)).is_err() {
            self.check(rule);
        }
    }

    fn check(&mut self, rule: &Rule) {
        let mut scope = rule.scope();
        scope.sort_unstable();
        let views = self.list(&scope);
        let check = Check {
            problem: self.problem.clone(),
            rule: Arc::new(rule.clone()),
            work: 200 + 100 * scope.len() as Work,
            scope: scope.into_iter().zip(views.iter().copied()).collect(),
            fixed: self.builder.trail.add_cells([0]),
        };
        self.builder.post(Box::new(check), Priority::Costly, self.guard, both_sides(&views));
    }

    fn list(&self, variables: &[VarId]) -> Vec<View> {
        variables.iter().map(|&variable| self.views[variable]).collect()
    }

    fn post(&mut self, rule: &Rule) -> Built {
        match rule {
            Rule::Expression(expr) => self.expression(expr),
            Rule::NotEqual(x, y) => self.differ(self.views[*x], self.views[*y], self.guard),
            Rule::Allowed(list, tuples) => self.allowed(&self.list(list), tuples),
            Rule::Forbidden(list, tuples) => self.forbidden(&self.list(list), tuples),
            Rule::Costs(list, table) => self.free_of_cost(&self.list(list), table),
            Rule::ForbiddenPairs(x, y, _) | Rule::Temporal(x, _, y) if x != y && self.is_small_pair(*x, *y, rule) => {
                self.pairs_of_rule(*x, *y, rule)
            }
            Rule::AllDifferent { terms, except } => {
                let terms = self.values(terms)?;
                if except.is_empty() && self.guard == Lit::TRUE {
                    self.note_clique(&terms);
                }
                self.link_sums(&terms);
                self.all_different(&terms, except, true)
            }
            Rule::AllDifferentLists(it) if it.except.is_empty() && self.all_different_tuples(it).is_ok() => Ok(()),
            Rule::Lex { smaller, larger, strict } => self.lex(smaller, larger, *strict),
            Rule::Regular(list, automaton) => self.regular(&self.list(list), automaton),
            Rule::Precedence(rule) => self.precedence(rule),
            Rule::Sum(sum) => self.sum(sum),
            Rule::Count(count) => self.count(count),
            Rule::NValues(rule) => self.n_values(rule),
            Rule::Cardinality(rule) => self.cardinality(rule),
            Rule::BinPacking(rule) => self.bin_packing(rule),
            Rule::Knapsack(rule) => self.knapsack(rule),
            Rule::Extremum(rule) if !rule.terms.is_empty() => self.extremum_rule(rule),
            Rule::Element(rule) => self.element_rule(rule),
            Rule::ElementMatrix(rule) => self.matrix_rule(rule),
            Rule::Channel(rule) => self.channel(rule),
            Rule::Circuit(rule) => self.circuit(rule),
            Rule::Cumulative(tasks) if self.is_plain_resource(tasks) => self.cumulative_rule(tasks),
            Rule::NoOverlap(rule) => self.no_overlap(rule),
            Rule::All(parts) => {
                parts.iter().for_each(|part| self.post_or_check(part));
                Ok(())
            }
            _ => match simplify(&self.problem, rule) {
                Some(parts) => self.post(&Rule::All(parts)),
                None => self.expression(&as_expression(&self.problem, rule).map_err(|_| TooLarge)?),
            },
        }
    }

    fn finish(mut self) -> Compiled {
        if let Some(objective) = self.objective {
            self.group_exclusive_terms(objective);
        }
        self.link_encoded_lookups();
        let roles = self.roles();
        let Self { problem, definitions, views, objective, switches, schedule, builder, mut auxiliaries, .. } = self;
        auxiliaries.terms.extend(self.terms.into_iter().take(MOST_KEPT).map(|(expr, (view, _))| (view, expr)));
        auxiliaries.tests.extend(self.tests.into_iter().take(MOST_KEPT).map(|(expr, (lit, _))| (lit, expr)));
        let mapping = Arc::new(Mapping { problem, definitions, views, objective, switches, schedule, auxiliaries });
        Compiled { engine: builder.finish(roles), mapping }
    }
}

fn both_sides(views: &[View]) -> Vec<Side> {
    views.iter().flat_map(|view| [view.side, -view.side]).collect()
}

/// The sides that rise when the literals become false.
fn falsifying(lits: impl IntoIterator<Item = Lit>) -> Vec<Side> {
    lits.into_iter().map(|lit| -lit.side).collect()
}
