//! Random constraints over five small variables, checked on every assignment.

use crate::support::{costs, export, read, solutions, xcsp3};
use atoll::model::Value;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

const VARIABLES: Value = 5;
const ROUNDS: u64 = 60;

/// `case` draws a constraint and its definition. The reader, the solver's count and the export must all agree with it.
pub fn check<Holds: Fn(&[Value]) -> bool>(case: impl Fn(&mut Draw) -> (String, Holds)) {
    let mut telling_rounds = 0;
    for seed in 0..ROUNDS {
        let mut draw = Draw(Xoshiro256PlusPlus::seed_from_u64(seed));
        let variables: String =
            (0..VARIABLES).map(|id| format!("<var id=\"x{id}\"> {} </var>", spaced(&draw.domain()))).collect();
        let (constraint, holds) = case(&mut draw);
        let text = xcsp3(&variables, &constraint);
        let problem = read(&text);
        let (all, solved) = (costs(&problem), solutions(&problem));
        for (values, cost) in &all {
            assert_eq!(*cost, u64::from(!holds(values)), "at {values:?} in\n{text}");
        }
        // An export may add variables, which the stated ones decide.
        let mut exported = solutions(&read(export(&problem)));
        exported.iter_mut().for_each(|values| values.truncate(VARIABLES as usize));
        assert!(exported == solved, "the export of\n{text}");
        assert_eq!(atoll::count(&problem).unwrap(), solved.len() as u64, "the count of\n{text}");
        telling_rounds += u64::from((1..all.len()).contains(&solved.len()));
    }
    assert!(telling_rounds >= ROUNDS / 6, "only {telling_rounds} rounds had both solutions and violations");
}

pub struct Draw(Xoshiro256PlusPlus);

impl Draw {
    pub fn number(&mut self, range: RangeInclusive<Value>) -> Value {
        *range.start() + (self.0.next_u64() % range.count() as u64) as Value
    }

    pub fn chance(&mut self) -> bool {
        self.number(0..=1) == 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.number(0..=choices.len() as Value - 1) as usize]
    }

    pub fn several<T>(&mut self, count: RangeInclusive<Value>, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number(count)).map(|_| one(self)).collect()
    }

    fn domain(&mut self) -> Vec<Value> {
        self.pick(&[&[0, 1][..], &[0, 1, 2], &[0, 1, 2], &[1, 2, 3], &[-1, 0, 2], &[0, 1, 2, 3]]).to_vec()
    }

    /// One to `most` different values.
    pub fn values(&mut self, most: Value) -> Vec<Value> {
        let mut left = vec![0, 1, 2, 3];
        self.several(1..=most, |draw| left.remove(draw.number(0..=left.len() as Value - 1) as usize))
    }

    pub fn variable(&mut self) -> Term {
        Term::Variable(self.number(0..=VARIABLES - 1) as usize)
    }

    /// Variables, which may repeat.
    pub fn variables(&mut self, count: RangeInclusive<Value>) -> Vec<Term> {
        self.several(count, Self::variable)
    }

    /// A variable or a constant.
    pub fn term(&mut self) -> Term {
        if self.chance() { self.variable() } else { Term::Constant(self.number(0..=3)) }
    }

    /// Variables, among which some may be shifted.
    pub fn views(&mut self, count: RangeInclusive<Value>) -> Vec<Term> {
        self.several(count, |draw| match draw.number(0..=3) {
            0 => Term::Successor(draw.number(0..=VARIABLES - 1) as usize),
            _ => draw.variable(),
        })
    }

    pub fn condition(&mut self) -> Condition {
        match self.number(0..=5) {
            0 => Condition::Range(self.chance(), self.number(0..=1), self.number(1..=3)),
            1 => Condition::Set(self.chance(), self.values(3)),
            _ => Condition::Compare(self.pick(&["lt", "le", "gt", "ge", "eq", "ne"]), self.term()),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Term {
    Constant(Value),
    Variable(usize),
    Successor(usize),
}

impl Term {
    pub fn at(self, values: &[Value]) -> Value {
        match self {
            Term::Constant(value) => value,
            Term::Variable(id) => values[id],
            Term::Successor(id) => values[id] + 1,
        }
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Constant(value) => write!(out, "{value}"),
            Term::Variable(id) => write!(out, "x{id}"),
            Term::Successor(id) => write!(out, "add(x{id},1)"),
        }
    }
}

pub fn at(terms: &[Term], values: &[Value]) -> Vec<Value> {
    terms.iter().map(|term| term.at(values)).collect()
}

/// The `bool` is true for `in` and false for `notin`.
pub enum Condition {
    Compare(&'static str, Term),
    Range(bool, Value, Value),
    Set(bool, Vec<Value>),
}

impl Condition {
    pub fn holds(&self, subject: Value, values: &[Value]) -> bool {
        match self {
            Condition::Compare(operator, operand) => compare(operator, subject, operand.at(values)),
            Condition::Range(inside, first, last) => (*first..=*last).contains(&subject) == *inside,
            Condition::Set(inside, members) => members.contains(&subject) == *inside,
        }
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let membership = |inside: &bool| if *inside { "in" } else { "notin" };
        let pair = match self {
            Condition::Compare(operator, operand) => format!("{operator},{operand}"),
            Condition::Range(inside, first, last) => format!("{},{first}..{last}", membership(inside)),
            Condition::Set(inside, members) => format!("{},{{{}}}", membership(inside), joined(members, ",")),
        };
        write!(out, "<condition> ({pair}) </condition>")
    }
}

pub fn compare<T: Ord>(operator: &str, left: T, right: T) -> bool {
    match operator {
        "lt" => left < right,
        "le" => left <= right,
        "gt" => left > right,
        "ge" => left >= right,
        "eq" => left == right,
        _ => left != right,
    }
}

pub fn joined<T: Display>(items: &[T], separator: &str) -> String {
    items.iter().map(T::to_string).collect::<Vec<_>>().join(separator)
}

fn spaced<T: Display>(items: &[T]) -> String {
    joined(items, " ")
}

/// An element that lists items; nothing if there are none.
pub fn part<T: Display>(name: &str, items: &[T]) -> String {
    if items.is_empty() { String::new() } else { format!("<{name}> {} </{name}>", spaced(items)) }
}

/// An element that lists tuples.
pub fn rows<T: Display>(name: &str, rows: &[Vec<T>]) -> String {
    format!("<{name}> {} </{name}>", String::from_iter(rows.iter().map(|row| format!("({})", joined(row, ",")))))
}

pub fn element(name: &str, parts: &[&dyn Display]) -> String {
    format!("<{name}> {} </{}>", spaced(parts), name.split(' ').next().unwrap())
}
