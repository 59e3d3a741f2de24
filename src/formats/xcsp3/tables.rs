//! XCSP3's tables and automata. The members of a group share one, which is read once.

use super::shared::Shared;
use super::{Xcsp3, hybrid};
use crate::decompose::terms::meets;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::scanner::{self, Scanner};
use crate::formats::xml::Element;
use crate::model::{ANY, Automaton, Condition, Domain, Expr, HybridTable, Mdd, Rule, Transition, Value, VarId};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

/// A unary table with more values than this stays a choice of ranges.
const LONGEST_UNARY_TABLE: u64 = 10_000;
/// From this many cells on, forbidden pairs become bits where that is smaller.
const LARGE_TABLE: usize = 2048;
const TRANSITION_BYTES: u64 = 64;

fn undeclared_hybrid() -> Fault {
    Fault::syntax("ranges, sets and conditions inside tuples need <extension type=\"hybrid-1\">")
}

pub(super) fn extension(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let list = reader.variables(constraint)?;
    let part = constraint.child("conflicts").map_or_else(|| constraint.required_child("supports"), Ok)?;
    let (text, allows) = (part.text(), part.is("supports"));
    let as_hybrid = |rows| HybridTable { terms: list.iter().copied().map(Expr::Var).collect(), rows, allows }.into();
    if list.is_empty() {
        fail!(constraint.name, "a table needs at least one variable");
    }
    if let Some(kind) = constraint.attribute("type") {
        let is_hybrid = ["hybrid", "hybrid-1", "hybrid-2"].iter().any(|known| kind.eq_ignore_ascii_case(known));
        if !is_hybrid || list.iter().any(|&variable| reader.is_symbolic(variable)) {
            return Err(Fault::unsupported(format_args!("this table of type {}", excerpt(kind))).at(kind));
        }
        return hybrid::read_rows(reader.loader, text, &list).map(as_hybrid).at(part.name);
    }
    let tuples = match (reader.template.shared(part), &list[..]) {
        (Some(Shared::Table(tuples)), _) if tuples.arity == list.len() => tuples,
        (_, &[only]) if !text.starts_with(['(', '*']) && !reader.is_symbolic(only) => {
            reader.loader.check_room(text.len() as u64, 8)?;
            let ranges = scanner::ranges(text)?;
            let size = ranges.iter().fold(0, |size: u64, (first, last)| size.saturating_add(first.abs_diff(*last) + 1));
            if size > LONGEST_UNARY_TABLE.max(ranges.len() as u64) {
                reader.loader.take_room(ranges.len() as u64, 16)?;
                return Ok(as_hybrid(vec![vec![Some(Condition::In(ranges))]]));
            }
            reader.loader.table(1, ranges.into_iter().flat_map(|(first, last)| first..=last).collect())?
        }
        _ => {
            let cells = read_cells(reader, text, &list).at(part.name)?;
            if !allows && let Some(rule) = as_bits(reader, &list, &cells)? {
                return Ok(rule);
            }
            reader.loader.table(list.len(), cells)?
        }
    };
    reader.template.share(part, Shared::Table(tuples.clone()));
    Ok(if allows { Rule::Allowed(list, tuples) } else { Rule::Forbidden(list, tuples) })
}

fn read_cells(reader: &mut Xcsp3, text: &str, list: &[VarId]) -> Result<Vec<Value>> {
    let symbolic: Vec<bool> = list.iter().map(|&variable| reader.is_symbolic(variable)).collect();
    let mut scanner = Scanner::new(text);
    if list.len() == 1 && !text.starts_with('(') {
        reader.loader.check_room(text.len() as u64, 8)?;
        return std::iter::from_fn(|| (!scanner.is_done()).then(|| read_cell(reader, &mut scanner, symbolic[0])))
            .collect();
    }
    let count = memchr::memchr_iter(b'(', text.as_bytes()).count().saturating_mul(list.len());
    reader.loader.check_room(count as u64, 8)?;
    let (mut cells, has_symbols) = (vec![0; count], symbolic.contains(&true));
    for tuple in cells.chunks_exact_mut(list.len()) {
        if has_symbols || !scanner.try_plain_tuple(b',', tuple) {
            read_tuple(reader, &mut scanner, &symbolic, tuple)?;
        }
    }
    if scanner.is_done() { Ok(cells) } else { Err(scanner.unexpected("`(`")) }
}

fn read_tuple(reader: &mut Xcsp3, scanner: &mut Scanner, symbolic: &[bool], cells: &mut [Value]) -> Result<()> {
    let (start, arity) = (scanner.rest(), cells.len());
    scanner.expect(b'(')?;
    for (column, cell) in cells.iter_mut().enumerate() {
        *cell = read_cell(reader, scanner, symbolic[column])?;
        let separator = if column + 1 == arity { b')' } else { b',' };
        if !scanner.eat(separator) {
            return Err(match scanner.peek() {
                Some(b'.') if scanner.rest().starts_with("..") => undeclared_hybrid().at(scanner.until(b",)")),
                Some(b',' | b')') => Fault::syntax(format!("each tuple needs {arity} values, one for each variable"))
                    .at(start.split_inclusive(')').next().unwrap_or(start)),
                _ => scanner.unexpected(&format!("`{}`", char::from(separator))),
            });
        }
    }
    Ok(())
}

fn read_cell(reader: &mut Xcsp3, scanner: &mut Scanner, is_symbolic: bool) -> Result<Value> {
    if !is_symbolic && let Some(value) = scanner.try_integer() {
        return Ok(value);
    }
    if scanner.eat(b'*') {
        return Ok(ANY);
    }
    let word = { *scanner }.until(b",()");
    match word.as_bytes() {
        [b'%', ..] => Err(Fault::unsupported("a parameter inside a table").at(word)),
        [b'{', ..] => Err(undeclared_hybrid().at(word)),
        [0x80..=0xff, ..] if !is_symbolic => Err(undeclared_hybrid().at(word)),
        [_, ..] if is_symbolic => {
            // A symbol that no domain has gets a number too, and matches nothing.
            if reader.loader.builder.find_symbol(word).is_none() {
                reader.loader.take_room(1, 120 + 2 * word.len() as u64)?;
            }
            Ok(reader.loader.builder.symbol(scanner.until(b",()")))
        }
        [] => Err(scanner.unexpected("a value")),
        _ => scanner.integer(),
    }
}

/// A large table of forbidden pairs, which no other constraint shares, as a matrix of bits.
fn as_bits(reader: &mut Xcsp3, list: &[VarId], cells: &[Value]) -> Result<Option<Rule>> {
    let (&[x, y], []) = (list, &reader.template.arguments[..]) else { return Ok(None) };
    let (rows, columns) = (reader.loader.domain(x), reader.loader.domain(y));
    let words = rows.size() as u64 * columns.size().div_ceil(64) as u64;
    if cells.len() < LARGE_TABLE || words > cells.len() as u64 || x == y || cells.contains(&ANY) {
        return Ok(None);
    }
    let mut matrix = reader.loader.new_matrix(x, y)?;
    for pair in cells.chunks_exact(2) {
        if let (Some(row), Some(column)) = (rows.gene(pair[0]), columns.gene(pair[1])) {
            matrix.set(row as usize, column as usize, true);
        }
    }
    Ok(Some(Rule::ForbiddenPairs(x, y, reader.loader.matrix(matrix)?)))
}

/// `<regular>` and `<mdd>`.
pub(super) fn automaton(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let list = reader.variables(constraint)?;
    let automaton = match reader.template.shared(constraint) {
        Some(Shared::Automaton(automaton)) if !reader.template.takes_words => automaton,
        _ => {
            let is_symbolic = list.iter().any(|&variable| reader.is_symbolic(variable));
            let automaton = Arc::new(read_automaton(reader, constraint, &list, is_symbolic)?);
            // What a condition stands for depends on the member's domains.
            if is_symbolic || !has_conditions(constraint.required_child("transitions")?.text()) {
                reader.template.share(constraint, Shared::Automaton(automaton.clone()));
            }
            automaton
        }
    };
    if !constraint.is("mdd") {
        return Ok(Rule::Regular(list, automaton));
    }
    if !automaton.is_diagram(list.len()) {
        fail!(constraint.name, "each path of the <mdd> needs {} transitions, one for each variable", list.len());
    }
    Ok(Mdd { terms: list.into_iter().map(Expr::Var).collect(), diagram: automaton }.into())
}

fn has_conditions(text: &str) -> bool {
    !text.is_ascii() || text.contains('{') || text.contains("..")
}

/// The values of the list's domains that meet a transition's condition, such as `1..3`, `{1,4}` or `≠0`.
fn values_meeting(reader: &mut Xcsp3, scanner: &mut Scanner, list: &[VarId]) -> Result<BTreeSet<Value>> {
    let test = meets(Expr::Var(0), &hybrid::read_condition(reader.loader, scanner, &[])?);
    let mut domains: Vec<_> = list.iter().map(|&variable| reader.loader.domain(variable).clone()).collect();
    domains.dedup();
    reader.loader.take_room(domains.iter().map(|domain| domain.size() as u64).sum(), TRANSITION_BYTES)?;
    Ok(domains.iter().flat_map(Domain::iter).filter(|&value| test.evaluate(&|_| value) == Some(1)).collect())
}

fn read_automaton(reader: &mut Xcsp3, constraint: &Element, list: &[VarId], is_symbolic: bool) -> Result<Automaton> {
    let mut numbers = FxHashMap::default();
    let mut state = |name: &str| {
        if name.is_empty() || name.starts_with('%') {
            fail!(name, "expected the name of a state");
        }
        let next = numbers.len();
        Ok(*numbers.entry(name.to_owned()).or_insert(next))
    };
    let text = reader.words(constraint.required_child("transitions")?.text())?;
    let (mut scanner, mut transitions) = (Scanner::new(&text), Vec::new());
    while !scanner.is_done() {
        reader.loader.take_room(1, TRANSITION_BYTES)?;
        scanner.expect(b'(')?;
        let from = state(scanner.until(b",()"))?;
        scanner.expect(b',')?;
        if scanner.peek() == Some(b'*') {
            return Err(Fault::unsupported("a star in a transition").at(scanner.until(b",")));
        }
        let values = match !is_symbolic && has_conditions({ scanner }.until(b",()")) {
            true => values_meeting(reader, &mut scanner, list)?,
            false => [read_cell(reader, &mut scanner, is_symbolic)?].into(),
        };
        scanner.expect(b',')?;
        let to = state(scanner.until(b",()"))?;
        transitions.extend(values.into_iter().map(|value| Transition { from, value, to }));
        scanner.expect(b')')?;
    }
    if constraint.is("mdd") {
        return diagram(numbers.len(), transitions);
    }
    let mut states_of = |part| -> Result<Vec<_>> {
        let text = constraint.required_child(part)?.text();
        reader.loader.take_room(text.len() as u64, 24)?;
        reader.words(text)?.split_ascii_whitespace().map(&mut state).collect()
    };
    let [start] = states_of("start")?[..] else { fail!(constraint.name, "<start> needs exactly one state") };
    let accepting = states_of("final")?;
    Ok(Automaton { states: numbers.len(), start, accepting, transitions })
}

/// A decision diagram starts at the node that nothing enters, and ends where nothing leaves.
fn diagram(states: usize, transitions: Vec<Transition>) -> Result<Automaton> {
    let (mut is_entered, mut is_left) = (vec![false; states], vec![false; states]);
    for transition in &transitions {
        (is_left[transition.from], is_entered[transition.to]) = (true, true);
    }
    let without = |marks: Vec<bool>| (0..states).filter(|&state| !marks[state]).collect::<Vec<_>>();
    match (&without(is_entered)[..], without(is_left)) {
        (&[start], accepting) if accepting.len() == 1 => Ok(Automaton { states, start, accepting, transitions }),
        _ => Err(Fault::syntax("an <mdd> needs exactly one root and one terminal node")),
    }
}
