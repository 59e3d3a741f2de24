//! Allen relations: their names, and sets of them with or without probabilities.

use super::Parser;
use crate::formats::atoll::syntax::{Form, Node, Relations};
use crate::formats::atoll::tokens::{Kind, Token};
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::suggest;
use crate::model::Allen;

/// Beside the long names. An `i` marks the inverse.
const OTHER_NAMES: [(Allen, &[&str]); 13] = [
    (Allen::Before, &["b", "p", "<", "precedes"]),
    (Allen::After, &["bi", "pi", "a", ">", "precededby"]),
    (Allen::Meets, &["m"]),
    (Allen::MetBy, &["mi"]),
    (Allen::Overlaps, &["o"]),
    (Allen::OverlappedBy, &["oi"]),
    (Allen::Starts, &["s"]),
    (Allen::StartedBy, &["si"]),
    (Allen::During, &["d"]),
    (Allen::Contains, &["di"]),
    (Allen::Finishes, &["f"]),
    (Allen::FinishedBy, &["fi"]),
    (Allen::Equals, &["e", "eq", "=", "equal"]),
];

/// The relation with this name; `started-by`, `started_by` and `StartedBy` are all the same.
fn relation_named(name: &str) -> Option<Allen> {
    let letters = |name: &str| name.replace(['-', '_', ' ', '\t'], "").to_ascii_lowercase();
    let name = letters(name);
    let fits = |(relation, others): &(Allen, &[&str])| {
        others.contains(&&*name) || relation.name().split('-').flat_map(str::bytes).eq(name.bytes())
    };
    OTHER_NAMES.into_iter().find(fits).map(|(relation, _)| relation)
}

/// Digits of a probability that a 64-bit float holds exactly, and the most places that it can be divided by exactly.
const MOST_DIGITS: usize = 15;
const MOST_PLACES: usize = 22;
/// Probabilities rounded to two places may add up to a little more than 1, as 0.17 + 0.17 + 0.67 does.
const ROUNDING_OF_EACH: f64 = 0.005;

impl<'a> Parser<'a, '_> {
    /// Whether `word` is the name of a relation, or the first word of one such as `met by`.
    pub(super) fn names_relation(&self, word: Token) -> bool {
        word.kind == Kind::Name
            && !self.is_known(word.text)
            && relation_named(word.text).or_else(|| relation_named(&format!("{}by", word.text))).is_some()
    }

    /// Whether a relation comes after `left`. After an event any word is taken for one, so that a slip is told.
    pub(super) fn relation_follows(&self, left: &Node) -> bool {
        let name = match &left.form {
            Form::Name => left.text,
            Form::Index(base, _) => base.text,
            _ => return false,
        };
        let next = self.tokens.next;
        next.is("{")
            || next.kind == Kind::Name
                && !next.is_any(&["weight", "for", "where", "if"])
                && (self.names.is_event(name)
                    || self.names_relation(next)
                    || self.loop_names.contains(&name) && relation_named(next.text).is_some())
    }

    /// Reads `before`, `{before, meets}` or `{before 0.7, meets 0.3}`.
    pub(super) fn read_relations(&mut self) -> Result<Relations> {
        let start = self.tokens.next.text;
        if !self.tokens.eat("{")? {
            return Ok(Relations::Certain([self.read_relation()?].into_iter().collect()));
        }
        let (mut certain, mut uncertain) = (Vec::new(), Vec::<(Allen, f64)>::new());
        let mut goes_on = !self.tokens.eat("}")?;
        while goes_on {
            let place = self.tokens.next.text;
            let relation = self.read_relation()?;
            match self.read_probability()? {
                None if certain.contains(&relation) => {}
                None => certain.push(relation),
                Some(_) if uncertain.iter().any(|&(known, _)| known == relation) => {
                    fail!(self.tokens.since(place), "{} has a probability already", relation.name())
                }
                Some(probability) => uncertain.push((relation, probability)),
            }
            if !certain.is_empty() && !uncertain.is_empty() {
                fail!(self.tokens.since(place), "give every relation in the braces a probability, or none");
            }
            goes_on = self.tokens.list_continues("}")?;
        }
        if uncertain.is_empty() {
            return Ok(Relations::Certain(certain.into_iter().collect()));
        }
        if uncertain.iter().map(|(_, probability)| probability - ROUNDING_OF_EACH).sum::<f64>() > 1.0 {
            fail!(self.tokens.since(start), "these probabilities add up to more than 1");
        }
        uncertain.retain(|&(_, probability)| probability > 0.0);
        Ok(Relations::Uncertain(uncertain))
    }

    fn read_probability(&mut self) -> Result<Option<f64>> {
        if !matches!(self.tokens.next.kind, Kind::Number(_) | Kind::Decimal) {
            return Ok(None);
        }
        let text = self.tokens.take()?.text;
        let (whole, places) = text.split_once('.').unwrap_or((text, ""));
        let significant = places.trim_start_matches('0').len().min(MOST_DIGITS);
        let kept = places.len() - places.trim_start_matches('0').len() + significant;
        let digits = places.get(..kept).filter(|_| kept <= MOST_PLACES && places.bytes().all(|it| it.is_ascii_digit()));
        let scale = (0..kept.min(MOST_PLACES)).fold(1.0, |scale, _| scale * 10.0);
        match (whole, digits.map(|digits| digits.parse::<u64>().unwrap_or(0))) {
            ("0", Some(fraction)) => Ok(Some(fraction as f64 / scale)),
            ("1", Some(0)) => Ok(Some(1.0)),
            _ => fail!(
                text,
                "{} is not a probability; write a number from 0 to 1 with at most {MOST_PLACES} places, such as 0.7",
                excerpt(text)
            ),
        }
    }

    fn read_relation(&mut self) -> Result<Allen> {
        let first = self.tokens.next;
        if !matches!(first.kind, Kind::Name | Kind::Sign("<" | ">" | "=")) {
            return Err(self.tokens.unexpected("a relation such as `before` or `{meets, overlaps}`"));
        }
        self.tokens.take()?;
        if self.tokens.eat("-")? {
            self.tokens.name("the rest of the relation's name")?;
        } else if !self.is_known(self.tokens.next.text) {
            self.tokens.eat("by")?;
        }
        let name = self.tokens.since(first.text);
        relation_named(name).ok_or_else(|| {
            let names = Allen::ALL.map(Allen::name);
            match suggest::closest(name, &mut names.into_iter()) {
                Some(best) => Fault::unknown("relation", name, &mut [best].into_iter()),
                None => {
                    Fault::syntax(format!("unknown relation {}; the relations are {}", excerpt(name), names.join(", ")))
                        .at(name)
                }
            }
        })
    }
}
