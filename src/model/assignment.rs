//! Assignments under the file's own names and values.

use super::{Gene, Problem, Value, ValueKind, VarId};
use rustc_hash::FxHashMap;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// A value as users see it. In JSON: a number, a string, or `[start, end]`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Value"))]
#[serde(untagged, expecting = "a value must be a whole number, a name, or [start, end]")]
pub enum NamedValue {
    /// The value of an integer variable.
    Integer(Value),
    /// The value of a symbolic variable.
    Symbol(String),
    /// The start and end of an event.
    Interval(Value, Value),
}

impl fmt::Display for NamedValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            NamedValue::Integer(value) => value.fmt(formatter),
            NamedValue::Symbol(name) => name.fmt(formatter),
            NamedValue::Interval(start, end) => write!(formatter, "[{start},{end}]"),
        }
    }
}

/// Names with their values, in the order of declaration. In JSON: an object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assignment(pub Vec<(String, NamedValue)>);

impl Assignment {
    /// The value of the variable with this name.
    pub fn get(&self, name: &str) -> Option<&NamedValue> {
        self.0.iter().find(|(other, _)| other == name).map(|(_, value)| value)
    }
}

impl Serialize for Assignment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Deserialize<'de> for Assignment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries;
        impl<'de> Visitor<'de> for Entries {
            type Value = Assignment;
            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("an object of variable names and values")
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Assignment, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Assignment)
            }
        }
        deserializer.deserialize_map(Entries)
    }
}

/// Why an assignment does not belong to a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum AssignmentError {
    #[error("the problem has no variable {0}")]
    UnknownVariable(String),
    #[error("the assignment gives no value to {0}")]
    Missing(String),
    #[error("the assignment gives {0} two values")]
    Repeated(String),
    #[error("{1} is not in the domain of {0}")]
    OutsideDomain(String, NamedValue),
    #[error("with the duration that the other values give it, {0} is {1}")]
    WrongEnd(String, NamedValue),
}

impl Problem {
    /// What `gene` means for `variable`. An event whose duration depends on other variables has its shortest here.
    pub fn named_value(&self, variable: VarId, gene: Gene) -> NamedValue {
        let domain = &self.variables[variable].domain;
        let value = domain.value(gene);
        match (domain.kind(), self.symbol(value)) {
            (ValueKind::Symbol, Some(name)) => NamedValue::Symbol(name.into()),
            (ValueKind::Event { duration, .. }, _) => NamedValue::Interval(value, value + duration),
            _ => NamedValue::Integer(value),
        }
    }

    /// The value of `variable` in a whole assignment.
    pub fn value_in(&self, variable: VarId, genes: &[Gene]) -> NamedValue {
        let value_of = |id: VarId| self.variables[id].domain.value(genes[id]);
        match self.annotations.durations.get(&variable).and_then(|duration| duration.evaluate(&value_of)) {
            Some(duration) => NamedValue::Interval(value_of(variable), value_of(variable) + duration),
            None => self.named_value(variable, genes[variable]),
        }
    }

    /// Genes as names and values.
    pub fn assignment(&self, genes: &[Gene]) -> Assignment {
        Assignment((0..genes.len()).map(|id| (self.variables[id].name.clone(), self.value_in(id, genes))).collect())
    }

    /// Names and values as genes. The assignment must be complete.
    pub fn genes(&self, assignment: &Assignment) -> Result<Vec<Gene>, AssignmentError> {
        let genes: Vec<Gene> = (self.partial_genes(assignment)?.into_iter().zip(&self.variables))
            .map(|(gene, variable)| gene.ok_or_else(|| AssignmentError::Missing(variable.name.clone())))
            .collect::<Result<_, _>>()?;
        if !self.annotations.durations.is_empty() {
            for ((name, named), (id, _)) in assignment.0.iter().zip(self.match_by_name(assignment)) {
                if self.value_in(id, &genes) != *named {
                    return Err(AssignmentError::WrongEnd(name.clone(), self.value_in(id, &genes)));
                }
            }
        }
        Ok(genes)
    }

    pub(super) fn partial_genes(&self, assignment: &Assignment) -> Result<Vec<Option<Gene>>, AssignmentError> {
        let mut genes = vec![None; self.variables.len()];
        for ((name, named), found) in assignment.0.iter().zip(self.look_up(assignment)) {
            let (id, gene) = found.ok_or_else(|| AssignmentError::UnknownVariable(name.clone()))?;
            let has_open_end = self.annotations.durations.contains_key(&id);
            let gene = (gene.filter(|&gene| has_open_end || self.named_value(id, gene) == *named))
                .ok_or_else(|| AssignmentError::OutsideDomain(name.clone(), named.clone()))?;
            if genes[id].replace(gene).is_some() {
                return Err(AssignmentError::Repeated(name.clone()));
            }
        }
        Ok(genes)
    }

    /// The variables that an assignment of another problem names, each with the gene of its value if it has one.
    /// An event goes by its start.
    pub(crate) fn match_by_name(&self, assignment: &Assignment) -> impl Iterator<Item = (VarId, Option<Gene>)> {
        self.look_up(assignment).flatten()
    }

    fn look_up(&self, assignment: &Assignment) -> impl Iterator<Item = Option<(VarId, Option<Gene>)>> {
        let ids: FxHashMap<&str, VarId> = self.variables.iter().map(|variable| &*variable.name).zip(0..).collect();
        let symbols: FxHashMap<&str, Value> = self.symbols.iter().map(String::as_str).zip(0..).collect();
        assignment.0.iter().map(move |(name, named)| {
            let &id = ids.get(name.as_str())?;
            let domain = &self.variables[id].domain;
            let value = match (named, domain.kind() == ValueKind::Symbol) {
                (NamedValue::Integer(value) | NamedValue::Interval(value, _), false) => Some(*value),
                (NamedValue::Symbol(symbol), true) => symbols.get(symbol.as_str()).copied(),
                _ => None,
            };
            Some((id, value.and_then(|value| domain.gene(value))))
        })
    }
}
