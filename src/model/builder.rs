//! The one way to make a problem, which refuses whatever the solver could not take as stated.

use super::check::{Checker, require};
use super::{Constraint, Domain, Goal, Objective, Op, Problem, Rule, Uncertain, Value, VarId, Variable, Wish, limits};
use rustc_hash::FxHashMap;

/// Why a variable or constraint was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum ModelError {
    #[error("the domain has no values")]
    EmptyDomain,
    #[error("the value {0} is past the limit of ±{limit}", limit = limits::MAGNITUDE)]
    ValueTooLarge(Value),
    #[error("the step is {0}, but must be at least 1")]
    StepNotPositive(Value),
    #[error("the duration is {0}, but cannot be negative")]
    DurationNotPositive(Value),
    #[error("the duration {duration} does not fit the window, which is {window} long")]
    DurationDoesNotFit { duration: Value, window: Value },
    #[error("the variable {0} is declared twice")]
    DuplicateVariable(String),
    #[error("{0} is not an event, so it cannot stand in a temporal relation")]
    NotAnEvent(String),
    #[error("{} does not take {count} operands", .op.name())]
    WrongOperandCount { op: Op, count: usize },
    #[error("the expression can grow past the limit of 2^62")]
    Overflow,
    #[error("too many {what}: {found} is past the limit of {limit}")]
    Limit { what: &'static str, found: u64, limit: u64 },
    #[error("a number of colours applies only to a graph to colour")]
    NotAGraph,
    #[error("{0}")]
    Malformed(&'static str),
}

impl ModelError {
    pub(crate) fn check_limit(what: &'static str, found: u64, limit: u64) -> Result<(), ModelError> {
        if found <= limit { Ok(()) } else { Err(ModelError::Limit { what, found, limit }) }
    }
}

const OBJECTIVE_AND_COSTS: &str = "a problem has either an objective or constraints with costs, not both";

/// Collects variables and constraints into a [`Problem`].
#[derive(Debug, Default)]
pub struct ProblemBuilder {
    problem: Problem,
    variable_ids: FxHashMap<String, VarId>,
    symbol_numbers: FxHashMap<String, Value>,
}

impl ProblemBuilder {
    /// A problem with nothing in it yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the problem.
    pub fn set_name(&mut self, name: impl Into<String>) {
        self.problem.name = name.into();
    }

    /// Says what is asked. Without this, a problem is weighted exactly if some cost differs from 1.
    pub(crate) fn set_goal(&mut self, goal: Goal) {
        self.problem.goal = goal;
    }

    pub(crate) fn set_colors(&mut self, colors: u32) {
        self.problem.colors = Some(colors);
    }

    pub(crate) fn add_notice(&mut self, notice: impl Into<String>) {
        self.problem.notices.push(notice.into());
    }

    /// The number that stands for a symbolic value; the same name always gets the same number.
    pub fn symbol(&mut self, name: &str) -> Value {
        self.find_symbol(name).unwrap_or_else(|| {
            let number = self.problem.symbols.len() as Value;
            self.problem.symbols.push(name.into());
            self.symbol_numbers.insert(name.into(), number);
            number
        })
    }

    pub(crate) fn find_symbol(&self, name: &str) -> Option<Value> {
        self.symbol_numbers.get(name).copied()
    }

    pub(crate) fn symbol_name(&self, number: Value) -> Option<&str> {
        self.problem.symbol(number)
    }

    /// The variable with this name.
    pub fn find_variable(&self, name: &str) -> Option<VarId> {
        self.variable_ids.get(name).copied()
    }

    /// The variables added so far.
    pub fn variables(&self) -> &[Variable] {
        &self.problem.variables
    }

    /// Declares a variable.
    pub fn add_variable(&mut self, name: impl Into<String>, domain: Domain) -> Result<VarId, ModelError> {
        let (name, id) = (name.into(), self.problem.variables.len());
        ModelError::check_limit("variables", id as u64 + 1, limits::VARIABLES as u64)?;
        if self.variable_ids.contains_key(&name) {
            return Err(ModelError::DuplicateVariable(name));
        }
        self.variable_ids.insert(name.clone(), id);
        self.problem.variables.push(Variable { name, domain });
        Ok(id)
    }

    /// Adds a [`Rule`] at cost 1, or a [`Constraint`].
    pub fn add_constraint(&mut self, constraint: impl Into<Constraint>) -> Result<(), ModelError> {
        let constraint = constraint.into();
        ModelError::check_limit("constraints", self.problem.constraints.len() as u64 + 1, limits::CONSTRAINTS as u64)?;
        Checker(&self.problem.variables).check_rule(&constraint.rule, 0)?;
        if self.problem.goal == Goal::Satisfy && (constraint.cost != 1 || matches!(constraint.rule, Rule::Costs(..))) {
            require(self.problem.objective.is_none(), OBJECTIVE_AND_COSTS)?;
            self.problem.goal = Goal::Weighted { forbidden_cost: None };
        }
        self.problem.constraints.push(constraint);
        Ok(())
    }

    /// Asks for the best solution, not just any. Every constraint must then hold, so none may have a cost of its own.
    pub fn set_objective(&mut self, objective: Objective) -> Result<(), ModelError> {
        require(self.problem.goal == Goal::Satisfy, OBJECTIVE_AND_COSTS)?;
        require(self.problem.objective.is_none(), "a problem has only one objective")?;
        let size = Checker(&self.problem.variables).bounds(&objective.expr, 0)?.magnitude();
        require(size <= limits::MAGNITUDE, "the objective can grow past the limit of 2^53")?;
        self.problem.objective = Some(objective);
        Ok(())
    }

    /// Keeps what the objective was made from.
    pub(crate) fn set_preferences(&mut self, wishes: Vec<Wish>, uncertain: Vec<Uncertain>) {
        (self.problem.wishes, self.problem.uncertain) = (wishes, uncertain);
    }

    pub(crate) fn set_itinerary(&mut self, itinerary: Option<super::Itinerary>) {
        self.problem.itinerary = itinerary;
    }

    pub(crate) fn set_places(&mut self, places: Vec<[Value; 2]>) {
        self.problem.places = places;
    }

    pub(crate) fn annotations(&mut self) -> &mut super::Annotations {
        &mut self.problem.annotations
    }

    /// The problem so far.
    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The finished problem.
    pub fn build(self) -> Problem {
        self.problem
    }
}
