//! The values that a variable may take.

use super::{Gene, ModelError, Value, limits};
use std::sync::Arc;

/// What a domain's values stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ValueKind {
    /// Themselves.
    Integer,
    /// Positions in the problem's list of symbols.
    Symbol,
    /// Start times of an event.
    Event {
        /// The length of every interval, at least 1.
        duration: Value,
        /// Times are minutes after midnight, and were written as clock times.
        clock: bool,
    },
}

/// A non-empty set of values in ascending order. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Domain {
    kind: ValueKind,
    values: Values,
}

/// Evenly spaced values are always a `Progression`, so equal sets compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Values {
    Progression { first: Value, step: Value, size: usize },
    List(Arc<[Value]>),
}

impl Domain {
    /// The integers from `first` to `last`, both included.
    pub fn range(first: Value, last: Value) -> Result<Self, ModelError> {
        Self::progression(ValueKind::Integer, first, last, 1)
    }

    /// The given integers, in any order; repeats count once.
    pub fn integers(values: impl IntoIterator<Item = Value>) -> Result<Self, ModelError> {
        Self::list(ValueKind::Integer, values.into_iter().collect())
    }

    /// The given symbols, numbered by [`ProblemBuilder::symbol`](super::ProblemBuilder::symbol).
    pub fn symbols(numbers: impl IntoIterator<Item = Value>) -> Result<Self, ModelError> {
        Self::list(ValueKind::Symbol, numbers.into_iter().collect())
    }

    /// The intervals of length `duration` that fit the window, starting every `step` from `earliest_start`.
    pub fn event(earliest_start: Value, latest_end: Value, duration: Value, step: Value) -> Result<Self, ModelError> {
        if step < 1 {
            return Err(ModelError::StepNotPositive(step));
        }
        if duration < 0 {
            return Err(ModelError::DurationNotPositive(duration));
        }
        let window = checked(latest_end)? - checked(earliest_start)?;
        if duration > window {
            return Err(ModelError::DurationDoesNotFit { duration, window });
        }
        Self::progression(ValueKind::Event { duration, clock: false }, earliest_start, latest_end - duration, step)
    }

    /// Marks an event's times as minutes after midnight, to be shown as clock times.
    pub fn with_clock_times(mut self) -> Self {
        if let ValueKind::Event { clock, .. } = &mut self.kind {
            *clock = true;
        }
        self
    }

    fn progression(kind: ValueKind, first: Value, last: Value, step: Value) -> Result<Self, ModelError> {
        if checked(last)? < checked(first)? {
            return Err(ModelError::EmptyDomain);
        }
        let size = ((last - first) / step + 1) as u64;
        ModelError::check_limit("values in a domain", size, limits::DOMAIN_SIZE as u64)?;
        let step = if size == 1 { 1 } else { step };
        Ok(Self { kind, values: Values::Progression { first, step, size: size as usize } })
    }

    fn list(kind: ValueKind, mut values: Vec<Value>) -> Result<Self, ModelError> {
        values.sort_unstable();
        values.dedup();
        let (Some(&first), Some(&last)) = (values.first(), values.last()) else {
            return Err(ModelError::EmptyDomain);
        };
        checked(first).and(checked(last))?;
        let step = values.get(1).map_or(1, |second| second - first);
        if values.windows(2).all(|pair| pair[1] - pair[0] == step) {
            return Self::progression(kind, first, last, step);
        }
        ModelError::check_limit("values in a domain", values.len() as u64, limits::LISTED_VALUES as u64)?;
        Ok(Self { kind, values: Values::List(values.into()) })
    }

    /// What the values stand for.
    pub fn kind(&self) -> ValueKind {
        self.kind
    }

    /// The number of values.
    #[inline]
    pub fn size(&self) -> usize {
        match &self.values {
            Values::Progression { size, .. } => *size,
            Values::List(values) => values.len(),
        }
    }

    /// The value at position `gene`.
    #[inline]
    pub fn value(&self, gene: Gene) -> Value {
        match &self.values {
            Values::Progression { first, step, .. } => first + step * Value::from(gene),
            Values::List(values) => values[gene as usize],
        }
    }

    /// The position of `value`, if the domain has it.
    #[inline]
    pub fn gene(&self, value: Value) -> Option<Gene> {
        let gene = self.count_below(value);
        (gene < self.size() && self.value(gene as Gene) == value).then_some(gene as Gene)
    }

    /// How many of the values are less than `value`.
    #[inline]
    pub(crate) fn count_below(&self, value: Value) -> usize {
        match &self.values {
            Values::Progression { first, step, size } => {
                let distance = value.saturating_sub(*first).max(0) as u64;
                let steps = if *step == 1 { distance } else { distance.div_ceil(*step as u64) };
                steps.min(*size as u64) as usize
            }
            Values::List(values) => values.partition_point(|&other| other < value),
        }
    }

    /// The least value.
    pub fn first(&self) -> Value {
        self.value(0)
    }

    /// The greatest value.
    pub fn last(&self) -> Value {
        self.value(self.size() as Gene - 1)
    }

    /// The distance between neighbouring values, if it is the same throughout.
    pub fn step(&self) -> Option<Value> {
        match self.values {
            Values::Progression { step, .. } => Some(step),
            Values::List(_) => None,
        }
    }

    /// The length of an event's intervals; `None` for other variables.
    pub fn duration(&self) -> Option<Value> {
        match self.kind {
            ValueKind::Event { duration, .. } => Some(duration),
            _ => None,
        }
    }

    /// The values in ascending order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Value> + Clone + '_ {
        (0..self.size() as Gene).map(|gene| self.value(gene))
    }
}

fn checked(value: Value) -> Result<Value, ModelError> {
    if value.unsigned_abs() <= limits::MAGNITUDE as u64 { Ok(value) } else { Err(ModelError::ValueTooLarge(value)) }
}
