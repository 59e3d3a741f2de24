//! Allen's 13 relations between two time intervals.

use super::Value;
use std::cmp::Ordering::{Equal, Greater, Less};

/// How a first interval lies against a second. Listed so that the inverse of the n-th is the n-th from the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names are the standard ones")]
pub enum Allen {
    Before,
    Meets,
    Overlaps,
    FinishedBy,
    Contains,
    Starts,
    Equals,
    StartedBy,
    During,
    Finishes,
    OverlappedBy,
    MetBy,
    After,
}

impl Allen {
    /// Every relation, from `Before` to `After`.
    pub const ALL: [Allen; 13] = {
        use Allen::*;
        [
            Before,
            Meets,
            Overlaps,
            FinishedBy,
            Contains,
            Starts,
            Equals,
            StartedBy,
            During,
            Finishes,
            OverlappedBy,
            MetBy,
            After,
        ]
    };

    /// The relation between two intervals, each given as (start, end) with start < end.
    pub fn between(first: (Value, Value), second: (Value, Value)) -> Allen {
        match (first.1.cmp(&second.0), first.0.cmp(&second.1)) {
            (Less, _) => Allen::Before,
            (Equal, _) => Allen::Meets,
            (_, Greater) => Allen::After,
            (_, Equal) => Allen::MetBy,
            _ => match (first.0.cmp(&second.0), first.1.cmp(&second.1)) {
                (Less, Less) => Allen::Overlaps,
                (Less, Equal) => Allen::FinishedBy,
                (Less, Greater) => Allen::Contains,
                (Equal, Less) => Allen::Starts,
                (Equal, Equal) => Allen::Equals,
                (Equal, Greater) => Allen::StartedBy,
                (Greater, Less) => Allen::During,
                (Greater, Equal) => Allen::Finishes,
                (Greater, Greater) => Allen::OverlappedBy,
            },
        }
    }

    /// Whether the end points lie as the relation says. Several relations can hold of an interval of length 0.
    pub(crate) fn holds(self, first: (Value, Value), second: (Value, Value)) -> bool {
        let ((a, b), (c, d)) = (first, second);
        match self {
            Allen::Before => b < c,
            Allen::Meets => b == c,
            Allen::Overlaps => a < c && c < b && b < d,
            Allen::FinishedBy => a < c && b == d,
            Allen::Contains => a < c && d < b,
            Allen::Starts => a == c && b < d,
            Allen::Equals => a == c && b == d,
            _ => self.inverse().holds(second, first),
        }
    }

    /// The same situation, seen from the second interval.
    pub fn inverse(self) -> Allen {
        Self::ALL[12 - self as usize]
    }

    /// The long name, as the `.atoll` format writes it.
    pub fn name(self) -> &'static str {
        const NAMES: [&str; 13] = [
            "before",
            "meets",
            "overlaps",
            "finished-by",
            "contains",
            "starts",
            "equals",
            "started-by",
            "during",
            "finishes",
            "overlapped-by",
            "met-by",
            "after",
        ];
        NAMES[self as usize]
    }
}

/// A choice of relations, one of which must hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AllenSet(u16);

impl AllenSet {
    /// Whether the set allows `relation`.
    pub fn contains(self, relation: Allen) -> bool {
        self.0 >> relation as u16 & 1 == 1
    }

    /// The relations in the set.
    pub fn iter(self) -> impl Iterator<Item = Allen> {
        Allen::ALL.into_iter().filter(move |&relation| self.contains(relation))
    }

    /// Whether one of the relations holds between two intervals, each given as (start, end).
    pub(crate) fn holds(self, first: (Value, Value), second: (Value, Value)) -> bool {
        self.iter().any(|relation| relation.holds(first, second))
    }

    /// The same constraint with its two events swapped.
    pub fn inverse(self) -> AllenSet {
        self.iter().map(Allen::inverse).collect()
    }
}

impl FromIterator<Allen> for AllenSet {
    fn from_iter<I: IntoIterator<Item = Allen>>(relations: I) -> Self {
        AllenSet(relations.into_iter().fold(0, |bits, relation| bits | 1 << relation as u16))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_one_relation_holds_for_every_pair_and_inverses_agree() {
        let intervals: Vec<_> = (0..7).flat_map(|start| (start + 1..8).map(move |end| (start, end))).collect();
        for &first in &intervals {
            for &second in &intervals {
                let holding: Vec<_> = Allen::ALL.into_iter().filter(|&r| r.holds(first, second)).collect();
                assert_eq!(holding, [Allen::between(first, second)]);
                assert_eq!(Allen::between(second, first), holding[0].inverse());
            }
        }
    }
}
