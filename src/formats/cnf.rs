//! DIMACS CNF, and its weighted form WCNF, with the header of the MaxSAT evaluations until 2021 or without.

use super::Format;
use super::error::{At, Fault, ReadErrorKind, Result, excerpt, fail};
use super::loader::Loader;
use super::scanner::{self, Scanner, content_lines, is_dimacs_comment, is_one_of, looks_like_integer};
use crate::model::{Constraint, Cost, Domain, Expr, Goal, Op, Rule, Value};
use rustc_hash::FxHashSet;

/// What a clause takes until the problem is made: itself, and each literal.
const CLAUSE_BYTES: u64 = 128;
const LITERAL_BYTES: u64 = 16;

struct Clause<'a> {
    /// None if it is hard.
    weight: Option<Cost>,
    literals: Vec<Value>,
    line: &'a str,
}

#[derive(Default)]
struct Header {
    variables: Option<u64>,
    clauses: Option<u64>,
    /// A clause with this weight or more is hard.
    top: Option<Cost>,
}

/// The lines with clauses. SATLIB's files end with a line `%` and a line `0`.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let tail =
        text.trim_ascii_end().strip_suffix('0').filter(|rest| rest.trim_end_matches([' ', '\t']).ends_with('\n'));
    let body = tail.and_then(|rest| rest.trim_ascii_end().strip_suffix('%')).unwrap_or(text);
    content_lines(body).filter(|line| !is_dimacs_comment(line))
}

/// The formats that fit a text without a `p` line: WCNF, or CNF, or both. Each of its lines must be one clause.
pub(super) fn headerless_formats(text: &str) -> Vec<Format> {
    let (mut has_hard, mut has_negation, mut can_weigh, mut repeats_variable) = (false, false, true, false);
    let (mut highest_first, mut highest_later, mut seen) = (0, 0, FxHashSet::default());
    let mut has_clause = false;
    for line in lines(text) {
        let mut words = line.split_ascii_whitespace();
        let (Some(first), Some("0")) = (words.next().filter(|&word| word != "0"), words.next_back()) else {
            return Vec::new();
        };
        let is_hard = is_one_of(first, &["h"]);
        if !(is_hard || looks_like_integer(first)) || !words.clone().all(|word| looks_like_integer(word) && word != "0")
        {
            return Vec::new();
        }
        let variable = |word: &str| word.trim_start_matches('-').parse().unwrap_or(u64::MAX);
        has_hard |= is_hard;
        has_negation |= line.contains('-');
        can_weigh &= !first.starts_with('-');
        has_clause |= words.clone().next().is_some();
        highest_first = highest_first.max(variable(first));
        highest_later = words.clone().map(variable).fold(highest_later, u64::max);
        seen.clear();
        repeats_variable |= ![first].into_iter().chain(words).all(|word| seen.insert(variable(word)));
    }
    match () {
        () if has_hard => vec![Format::Wcnf],
        () if !can_weigh => vec![Format::Cnf],
        // Rows such as `1 0` are the edges of a star.
        () if !has_clause => Vec::new(),
        () if has_negation && (repeats_variable || highest_first > highest_later.saturating_add(1)) => {
            vec![Format::Wcnf]
        }
        () => vec![Format::Wcnf, Format::Cnf],
    }
}

pub(super) fn read(text: &str, is_weighted: bool, loader: &mut Loader) -> Result<()> {
    let mut lines = lines(text).peekable();
    let header = match lines.next_if(|line| line.starts_with(['p', 'P'])) {
        Some(line) => read_header(line, is_weighted, loader)?,
        None => Header::default(),
    };
    let clauses = read_clauses(&mut lines, is_weighted, &header, loader)?;
    let highest = clauses.iter().flat_map(|clause| &clause.literals).map(|literal| literal.unsigned_abs()).max();
    let variables = highest.max(header.variables).unwrap_or(0);
    loader.check_count("variables", header.variables.unwrap_or(variables), variables)?;
    loader.check_count("clauses", header.clauses.unwrap_or(clauses.len() as u64), clauses.len() as u64)?;
    for variable in 1..=variables {
        loader.add_variable(format!("x{variable}"), Domain::range(0, 1)?)?;
    }

    // A hard clause costs more than all the soft ones together.
    let Some(hard) = clauses.iter().filter_map(|clause| clause.weight).try_fold(1, Cost::checked_add) else {
        return Err(Fault::new(ReadErrorKind::Limit, "the sum of the weights is past the limit of 2^64 − 2".into()));
    };
    if is_weighted {
        loader.builder.set_goal(Goal::Weighted { forbidden_cost: Some(hard) });
    }
    for Clause { weight, literals, line } in clauses {
        let literal = |literal: Value| {
            let variable = Expr::Var(literal.unsigned_abs() as usize - 1);
            if literal > 0 { variable } else { Expr::apply(Op::Not, [variable]) }
        };
        let test = match literals[..] {
            [] => Expr::Const(0),
            [only] => literal(only),
            _ => Expr::apply(Op::Or, literals.into_iter().map(literal)),
        };
        loader.add(Constraint::from(Rule::Expression(test)).with_cost(weight.unwrap_or(hard)), line)?;
    }
    Ok(())
}

fn read_header(line: &str, is_weighted: bool, loader: &Loader) -> Result<Header> {
    let mut scanner = Scanner::new(&line[1..]);
    let (kind, wanted) = (scanner.word(), if is_weighted { "wcnf" } else { "cnf" });
    if !kind.eq_ignore_ascii_case(wanted) {
        fail!(line, "expected `p {wanted}`, but found `{}`", excerpt(line));
    }
    let variables = scanner.natural("the number of variables")?;
    loader.check_variables(variables).at(line)?;
    let clauses = scanner.natural("the number of clauses")?;
    let top = if is_weighted && !scanner.is_done() { Some(scanner::cost(scanner.word())?) } else { None };
    scanner.expect_end()?;
    Ok(Header { variables: Some(variables), clauses: Some(clauses), top })
}

/// A clause ends at a 0, wherever the lines end.
fn read_clauses<'a>(
    lines: &mut dyn Iterator<Item = &'a str>,
    is_weighted: bool,
    header: &Header,
    loader: &mut Loader,
) -> Result<Vec<Clause<'a>>> {
    let (mut clauses, mut open, mut literals) = (Vec::new(), None::<Clause>, 0);
    for line in lines {
        let mut scanner = Scanner::new(line);
        refuse_extension(line)?;
        while !scanner.is_done() && !is_dimacs_comment(scanner.rest()) {
            let word = scanner.word();
            let clause = match &mut open {
                Some(clause) => clause,
                None if is_weighted => {
                    let weight = if is_one_of(word, &["h"]) { None } else { Some(scanner::cost(word)?) };
                    let weight = weight.filter(|&weight| header.top.is_none_or(|top| weight < top));
                    open = Some(Clause { weight, literals: Vec::new(), line });
                    continue;
                }
                None => open.insert(Clause { weight: None, literals: Vec::new(), line }),
            };
            match scanner::integer(word)? {
                0 => clauses.extend(open.take()),
                literal => {
                    loader.check_variables(literal.unsigned_abs()).at(word)?;
                    clause.literals.push(literal);
                    literals += 1;
                }
            }
            loader.check_room(1, clauses.len() as u64 * CLAUSE_BYTES + literals * LITERAL_BYTES).at(line)?;
        }
    }
    if let Some(clause) = open {
        if !loader.is_as_is {
            return Err(Fault::cut_short("this clause does not end with 0").at(clause.line));
        }
        loader.builder.add_notice("The last clause does not end with 0. If the file is cut short, it lacks literals.");
        clauses.extend(Some(clause).filter(|clause| !clause.literals.is_empty()));
    }
    Ok(clauses)
}

fn refuse_extension(line: &str) -> Result<()> {
    let what = match line.as_bytes()[0].to_ascii_lowercase() {
        b'a' | b'e' => "a quantifier (QDIMACS)",
        b'x' => "an exclusive-or clause",
        b'p' => "a second `p` line",
        _ => return Ok(()),
    };
    Err(Fault::unsupported(what).at(line))
}
