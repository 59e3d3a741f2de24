//! A whole problem: variables, constraints, and what is asked.

use super::{Cost, Domain, ModelError, Objective, Rule, Uncertain, Value, Wish};

/// A checked problem. Read one from a file, generate one, or make one with a [`ProblemBuilder`](super::ProblemBuilder).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub(super) name: String,
    pub(super) goal: Goal,
    pub(super) colors: Option<u32>,
    pub(super) variables: Vec<Variable>,
    pub(super) constraints: Vec<Constraint>,
    pub(super) objective: Option<Objective>,
    pub(super) wishes: Vec<Wish>,
    pub(super) uncertain: Vec<Uncertain>,
    /// Where the nodes of a circuit lie on a map, if the file says.
    pub(crate) places: Vec<[Value; 2]>,
    pub(crate) itinerary: Option<super::Itinerary>,
    pub(crate) annotations: super::Annotations,
    pub(super) symbols: Vec<String>,
    pub(super) notices: Vec<String>,
    pub(super) changes: super::Changes,
    pub(crate) source: super::Source,
}

/// What is asked of a problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Satisfy every constraint.
    #[default]
    Satisfy,
    /// Find the least cost.
    Weighted {
        /// An assignment that costs this much or more is no solution.
        forbidden_cost: Option<Cost>,
    },
    /// Colour a graph with few colours. Every domain is 1 to K, for a K that suffices, and every rule a `NotEqual`.
    Coloring,
}

/// A named unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Unique in its problem.
    pub name: String,
    /// The values it may take.
    pub domain: Domain,
}

/// A rule, and the price of breaking it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constraint {
    /// What it demands.
    pub rule: Rule,
    /// What a violation costs.
    pub cost: Cost,
    /// What the file calls it: its name, its kind, or its text.
    pub label: Option<Box<str>>,
    /// Where the file states it.
    pub line: Option<u32>,
}

impl From<Rule> for Constraint {
    fn from(rule: Rule) -> Self {
        Self { rule, cost: 1, label: None, line: None }
    }
}

impl Constraint {
    /// The same constraint with another cost than 1.
    pub fn with_cost(self, cost: Cost) -> Self {
        Self { cost, ..self }
    }

    /// The same constraint under a name.
    pub fn with_label(self, label: impl Into<Box<str>>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// The same constraint with its place in a file.
    pub fn at_line(self, line: u32) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl Problem {
    /// The name that its file or generator gave it; may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is asked.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The least cost at which an assignment is no solution.
    pub(crate) fn forbidden_cost(&self) -> Cost {
        match self.goal {
            Goal::Weighted { forbidden_cost } => forbidden_cost.unwrap_or(Cost::MAX),
            _ => 1,
        }
    }

    /// What makes one solution better than another. The goal of such a problem is [`Goal::Satisfy`].
    pub fn objective(&self) -> Option<&Objective> {
        self.objective.as_ref()
    }

    /// For a graph: the number of colours that its file allows. A run keeps to it unless it is given another.
    pub fn colors(&self) -> Option<u32> {
        self.colors
    }

    /// The variables, in the order of declaration.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The constraints, as the file lists them.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The name of a symbolic value.
    pub fn symbol(&self, number: Value) -> Option<&str> {
        self.symbols.get(usize::try_from(number).ok()?).map(String::as_str)
    }

    /// What the reader wants the user to know, such as a dropped self loop.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The question whether this graph can be coloured with the colours 1 to `colors`.
    pub fn with_colors(&self, colors: u32) -> Result<Problem, ModelError> {
        if self.goal != Goal::Coloring {
            return Err(ModelError::NotAGraph);
        }
        let domain = Domain::range(1, colors.into())?;
        let mut problem = Problem { goal: Goal::Satisfy, colors: None, ..self.clone() };
        problem.variables.iter_mut().for_each(|variable| variable.domain = domain.clone());
        Ok(problem)
    }

    /// The same problem with another objective, which the caller has kept within the limits.
    pub(crate) fn with_objective(&self, objective: Objective) -> Problem {
        Problem { objective: Some(objective), ..self.clone() }
    }

    /// By variable: whether a constraint or the objective names it. Arrays often have cells that nothing does.
    pub(crate) fn used_variables(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.variables.len()];
        let scopes = self.constraints.iter().map(|constraint| constraint.rule.scope());
        scopes.chain(self.objective.iter().map(|it| it.expr.scope())).flatten().for_each(|id| is_used[id] = true);
        is_used
    }

    /// The question whether these rules on this problem's variables can all hold.
    pub(crate) fn with_only(&self, rules: impl Iterator<Item = Rule>) -> Problem {
        let constraints = rules.map(Constraint::from).collect();
        Problem { variables: self.variables.clone(), symbols: self.symbols.clone(), constraints, ..Problem::default() }
    }
}
