//! Statements to the model: names are looked up, constants computed and loops written out.

mod calls;
mod circuits;
mod comparisons;
mod data;
mod decimals;
mod declarations;
mod events;
mod fields;
mod goal;
mod indices;
mod lookups;
mod loops;
mod operators;
mod positions;
mod sets;
mod tables;
mod tasks;
mod terms;
mod tuples;
mod wording;

use super::items::Item;
use super::names::{Names, Role};
use super::notices::Notices;
use super::syntax::{Action, Node, Statement};
use crate::formats::error::{At, Fault, Result};
use crate::formats::loader::Loader;
use crate::formats::structure;
use crate::model::{Constraint, Expr, Rule, VarId, limits};
use goal::{Aim, Goal};
use rustc_hash::FxHashMap;

const VERSION: i64 = 1;
/// What each entry of a `let` takes on a 64-bit machine.
const ITEM_BYTES: u64 = 48;

pub(super) struct Expander<'a, 'b, 'c> {
    pub loader: &'b mut Loader<'c>,
    pub names: Names<'a>,
    pub notices: Notices<'a>,
    /// The names of the loops that are running, from the outermost, with their values.
    bindings: Vec<(&'a str, Item)>,
    goal: Goal<'a>,
    lookups: lookups::Lookups,
    sets: Vec<sets::Members>,
    tables: data::Tables<'a>,
    /// Of the events whose durations depend on variables.
    durations: FxHashMap<VarId, Expr>,
    /// The last circuit through named places.
    circuit: Option<circuits::NamedCircuit>,
    /// The addresses of the `where` tests in hand that may depend on variables.
    optional_filters: Vec<usize>,
    /// Whether `/` and `sqrt` keep their fractions, as they do within `round`.
    is_exact: bool,
    /// Whether the statement in hand has become terms in which its author would not know it.
    needs_wording: bool,
    /// Whether arithmetic on constants is done at once. It is from the first `let` or loop on: a text without them
    /// reaches the solver term for term as written, so that its runs stay the same.
    folds: bool,
    /// Terms that the expression in hand holds so far.
    held: u64,
    /// Work done, toward `limits::EXPANSION_STEPS`.
    steps: u64,
}

impl<'a, 'b, 'c> Expander<'a, 'b, 'c> {
    pub fn new(text: &'a str, loader: &'b mut Loader<'c>) -> Self {
        let (names, notices, bindings, goal) = Default::default();
        let (lookups, sets, durations, circuit, optional_filters) = Default::default();
        Self {
            loader,
            names,
            notices,
            bindings,
            goal,
            lookups,
            sets,
            tables: data::Tables::new(text),
            durations,
            circuit,
            optional_filters,
            is_exact: false,
            needs_wording: false,
            folds: false,
            held: 0,
            steps: 0,
        }
    }

    /// Adds what the statement says to the problem.
    pub fn run(&mut self, statement: &Statement<'a>) -> Result<()> {
        // An error leaves the bindings as they were when it arose.
        self.expand(statement).map_err(|fault| self.tables.with_cell(fault)).map_err(|fault| match self.binding() {
            Some(binding) => fault.noting(&format!(" (where {binding})")),
            None => fault,
        })
    }

    /// An expression that is true or false.
    pub fn test(&mut self, node: &Node<'a>) -> Result<Expr> {
        Ok(self.term(node)?.into_truth(node.text)?.expr)
    }

    pub fn finish(mut self, ignores_objective: bool) -> Result<()> {
        if self.loader.builder.variables().is_empty()
            && let Some(table) = self.tables.all.iter().find(|it| it.sheet.lines.is_empty())
        {
            return Err(Fault::syntax(format!("the text declares no variables; {} has no rows", table.sheet.file)));
        }
        self.keep_places();
        self.loader.builder.annotations().durations = self.durations;
        self.goal.add_to(self.loader, ignores_objective)?;
        self.notices.add_to(self.loader);
        Ok(())
    }

    fn expand(&mut self, statement: &Statement<'a>) -> Result<()> {
        (self.held, self.needs_wording, self.circuit) = (0, false, None);
        let text = statement.text;
        match &statement.action {
            Action::Version(VERSION) => Ok(()),
            Action::Version(other) => {
                Err(Fault::unsupported(format_args!("version {other} of the .atoll format")).at(text))
            }
            Action::Let(name, value) => {
                self.folds = true;
                let item = self.item(value)?;
                self.loader.take_room(item.extent().size.into(), ITEM_BYTES).at(name)?;
                self.name_set(&item, name);
                self.names.declare(name, item, Role::Let)
            }
            Action::Variables(declared, set) => self.declare_variables(declared, set),
            Action::Events(declared, window) => self.declare_events(declared, window),
            Action::For(binders, body) => {
                self.forecast_statements(binders, body, text)?;
                self.walk(binders, &mut |this| body.iter().try_for_each(|statement| this.expand(statement)))
            }
            Action::Constraint { test, weight, is_wish: true } => self.add_wish(test, weight.as_ref(), text),
            Action::Constraint { test, weight, is_wish: false } => self.add_constraint(test, weight.as_ref(), text),
            Action::Objective(sense, node) => self.set_objective(*sense, node, text),
        }
    }

    fn add_constraint(&mut self, test: &Node<'a>, weight: Option<&Node<'a>>, text: &'a str) -> Result<()> {
        let rule = match self.uncertain_relation(test)? {
            Some(rule) => rule,
            None => self.item(test).and_then(|item| self.rule_of(item, test.text))?,
        };
        let mut constraint = Constraint::from(rule);
        if let Some(weight) = weight {
            self.goal.claim(Aim::Weights, text)?;
            constraint.cost = self.weight(weight)?.unsigned_abs();
            self.notices.has_weight = true;
        } else {
            self.notices.unweighted.get_or_insert(text);
        }
        if matches!(constraint.rule, Rule::Circuit(_)) {
            self.keep_itinerary();
        }
        self.keep_wording(test)?;
        constraint.label = self.binding().map(String::into_boxed_str);
        self.loader.add(constraint, text)
    }

    /// What is true or false as a rule, in the form that tells the solver most.
    fn rule_of(&mut self, item: Item, text: &str) -> Result<Rule> {
        match item {
            Item::Rule(rule, _) => Ok(*rule),
            other => {
                let test = self.single(other, text)?.into_truth(text)?;
                let rule = structure::rule(test.expr, self.loader.builder.variables());
                // The loader leaves the list of a look-up to whoever makes it.
                let looks_up = |rule: &Rule| matches!(rule, Rule::Element(_) | Rule::ElementMatrix(_));
                if looks_up(&rule) || rule.parts().iter().any(looks_up) {
                    self.loader.take_terms(test.extent.size.into()).at(text)?;
                }
                Ok(rule)
            }
        }
    }

    /// Counts work, so that no text takes long to read.
    fn spend(&mut self, steps: u64, place: &str) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > limits::EXPANSION_STEPS {
            return Err(loops::too_many("steps", limits::EXPANSION_STEPS)).at(place);
        }
        Ok(())
    }
}
