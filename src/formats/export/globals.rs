//! Each global constraint as the XCSP3 element of its kind.
//!
//! Every function gives `None` for what the element cannot state, such as an empty list. The rule then becomes an
//! expression.

use super::Export;
use super::rules::joined;
use crate::model::*;

/// The most values that a set may list in place of several ranges.
const LONGEST_SET: u64 = 10_000;

/// `opening` is the element's name and its attributes.
pub(super) fn tag(opening: &str, content: impl AsRef<str>) -> String {
    let name = opening.split(' ').next().unwrap_or(opening);
    format!("<{opening}> {} </{name}>", content.as_ref())
}

/// An element around its parts, of which the empty ones are left out.
fn around<const N: usize>(opening: &str, parts: [String; N]) -> String {
    tag(opening, Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" "))
}

/// The attribute, unless it has its default of 0.
fn numbered(attribute: &str, start: Value) -> String {
    if start == 0 { String::new() } else { format!(" {attribute}=\"{start}\"") }
}

fn ranked(name: &str, rank: Rank) -> String {
    format!("{name}{}", ["", " rank=\"first\"", " rank=\"last\""][rank as usize])
}

fn numbers(opening: &str, values: &[Value]) -> Option<String> {
    (!values.is_empty()).then(|| tag(opening, joined(values)))
}

fn excepted(values: &[Value]) -> String {
    numbers("except", values).unwrap_or_default()
}

fn excepted_tuples(tuples: &[Vec<Value>]) -> String {
    let tuples = String::from_iter(tuples.iter().map(|tuple| format!("({})", joined(tuple).replace(' ', ","))));
    if tuples.is_empty() { tuples } else { tag("except", tuples) }
}

fn operator(comparison: Comparison) -> String {
    tag("operator", comparison.op().name())
}

/// A position from 0 as a term that starts elsewhere, and that start.
fn unshifted(index: &Expr) -> (&Expr, Value) {
    match index {
        Expr::Apply(Op::Add, operands) if let [term, Expr::Const(shift)] = &operands[..] => (term, -shift),
        _ => (index, 0),
    }
}

/// `1..5` or `{1,3}`.
pub(super) fn set(ranges: &[(Value, Value)]) -> Option<String> {
    let ranges: Vec<_> = ranges.iter().copied().filter(|(first, last)| first <= last).collect();
    if ranges.iter().any(|&(first, last)| first < -limits::MAGNITUDE || last > limits::MAGNITUDE) {
        return None;
    }
    let more = ranges.iter().fold(0, |more: u64, (first, last)| more.saturating_add(first.abs_diff(*last)));
    match ranges[..] {
        [(first, last)] if first < last => Some(format!("{first}..{last}")),
        [_, ..] if more <= LONGEST_SET => {
            let values = Vec::from_iter(ranges.into_iter().flat_map(|(first, last)| first..=last));
            Some(format!("{{{}}}", joined(&values).replace(' ', ",")))
        }
        _ => None,
    }
}

impl Export<'_> {
    pub(super) fn global(&self, rule: &Rule) -> Option<String> {
        Some(match rule {
            // Solvers take neither a constant nor the same variable twice in these two.
            Rule::AllDifferent { terms, except } if are_distinct_unknowns(terms) => {
                around("allDifferent", [self.part("list", terms)?, excepted(except)])
            }
            Rule::Lex { smaller, larger, strict }
                if let Some((one, other)) = self.integer_list(smaller).zip(self.integer_list(larger)) =>
            {
                let comparison = if *strict { Comparison::Lt } else { Comparison::Le };
                around("lex", [tag("list", one), tag("list", other), operator(comparison)])
            }
            Rule::AllDifferentLists(it) => {
                around("allDifferent", [self.lists(&it.lists)?, excepted_tuples(&it.except)])
            }
            Rule::AllDifferentMatrix(it) => {
                around("allDifferent", [self.rows("matrix", &it.rows)?, excepted(&it.except)])
            }
            Rule::AllEqual(it) if it.lists.iter().all(|list| list.len() == 1) => {
                around("allEqual", [self.part("list", &it.lists.concat())?, excepted(&it.except.concat())])
            }
            Rule::AllEqual(it) => around("allEqual", [self.lists(&it.lists)?, excepted_tuples(&it.except)]),
            Rule::Ordered(it) => {
                let lengths = self.optional_part("lengths", it.lengths.as_deref())?;
                around("ordered", [self.part("list", &it.terms)?, lengths, operator(it.comparison)])
            }
            Rule::LexChain(it) => {
                let lists = if it.is_matrix { self.rows("matrix", &it.lists) } else { self.lists(&it.lists) };
                around("lex", [lists?, operator(it.comparison)])
            }
            Rule::Precedence(it) => {
                let opening = if it.covered { "values covered=\"true\"" } else { "values" };
                around("precedence", [self.part("list", &it.terms)?, numbers(opening, &it.values)?])
            }
            Rule::Mdd(it) => {
                let spell = |edge: &Transition| format!("(q{},{},q{})", edge.from, edge.value, edge.to);
                let transitions = String::from_iter(it.diagram.transitions.iter().map(spell));
                around("mdd", [self.part("list", &it.terms)?, tag("transitions", transitions)])
            }
            Rule::HybridTable(it) => self.hybrid_table(it)?,
            Rule::Sum(it) => {
                let given = Some(&it.coefficients[..]).filter(|all| all.iter().any(|each| *each != Expr::Const(1)));
                let coefficients = self.optional_part("coeffs", given)?;
                around("sum", [self.part("list", &it.terms)?, coefficients, self.condition(&it.condition)?])
            }
            Rule::Count(it) => {
                let values = self.part("values", &it.values)?;
                around("count", [self.part("list", &it.terms)?, values, self.condition(&it.condition)?])
            }
            Rule::NValues(it) => {
                around("nValues", [self.part("list", &it.terms)?, excepted(&it.except), self.condition(&it.condition)?])
            }
            Rule::Cardinality(it) => self.cardinality(it)?,
            Rule::Extremum(it) => {
                let name = if it.is_maximum { "maximum" } else { "minimum" };
                around(name, [self.part("list", &it.terms)?, self.condition(&it.condition)?])
            }
            Rule::ExtremumPosition(it) => {
                let opening = ranked(if it.is_maximum { "maximumArg" } else { "minimumArg" }, it.rank);
                around(&opening, [self.indexed(&it.terms, it.start)?, self.condition(&it.condition)?])
            }
            Rule::Element(it) => self.element(&it.list, Some((&it.index, Rank::Any)), &it.condition)?,
            Rule::Member(it) => {
                self.element(&it.list, it.index.as_ref().map(|(index, rank)| (index, *rank)), &it.condition)?
            }
            Rule::ElementMatrix(it) => {
                let ((row, top), (column, left)) = (unshifted(&it.row), unshifted(&it.column));
                let opening = format!("matrix{}{}", numbered("startRowIndex", top), numbered("startColIndex", left));
                let index = self.part("index", &[row.clone(), column.clone()])?;
                around("element", [self.rows(&opening, &it.rows)?, index, self.value_or_condition(&it.condition)?])
            }
            Rule::Channel(it) if (&it.first, it.first_start) == (&it.second, it.second_start) => {
                tag("channel", self.indexed(&it.first, it.first_start)?)
            }
            Rule::Channel(it) => around(
                "channel",
                [self.indexed(&it.first, it.first_start)?, self.indexed(&it.second, it.second_start)?],
            ),
            Rule::ChannelValue(it) => {
                around("channel", [self.indexed(&it.flags, it.start)?, tag("value", self.term(&it.value)?)])
            }
            Rule::Cumulative(it) => {
                let tasks = self.tasks(&it.starts, &it.lengths, it.ends.as_deref(), &it.heights)?;
                around("cumulative", [tasks, self.condition(&it.condition)?])
            }
            Rule::CumulativeMachines(it) => {
                let tasks = self.tasks(&it.starts, &it.lengths, it.ends.as_deref(), &it.heights)?;
                let conditions = self.conditions(&it.conditions, it.first_machine)?;
                around("cumulative", [tasks, self.part("machines", &it.machines)?, conditions])
            }
            Rule::NoOverlap(it) => {
                let boxes = |name, boxes: &[Vec<Expr>]| match boxes.first()?.len() {
                    1 => self.part(name, &boxes.concat()),
                    _ => self.rows(name, boxes),
                };
                let opening = if it.zero_ignored { "noOverlap" } else { "noOverlap zeroIgnored=\"false\"" };
                around(opening, [boxes("origins", &it.origins)?, boxes("lengths", &it.lengths)?])
            }
            Rule::Circuit(it) => {
                let size = self.optional_part("size", it.size.as_ref().map(std::slice::from_ref))?;
                around("circuit", [self.indexed(&it.successors, it.start)?, size])
            }
            Rule::BinPacking(it) => around(
                "binPacking",
                [self.part("list", &it.bins)?, numbers("sizes", &it.sizes)?, self.loads(&it.loads)?],
            ),
            Rule::Knapsack(it) => {
                let (weights, weight) = (numbers("weights", &it.weights)?, self.condition(&it.weight_condition)?);
                let (profits, profit) = (numbers("profits", &it.profits)?, self.condition(&it.profit_condition)?);
                around("knapsack", [self.part("list", &it.terms)?, weights, weight, profits, profit])
            }
            Rule::Instantiation(it) => {
                around("instantiation", [self.part("list", &it.terms)?, self.part("values", &it.values)?])
            }
            Rule::Clause(it) => {
                let literals: Option<Vec<_>> = it.literals.iter().map(|literal| self.literal(literal)).collect();
                tag("clause", literals?.join(" "))
            }
            _ => return None,
        })
    }

    pub(super) fn term(&self, term: &Expr) -> Option<String> {
        let mut text = String::new();
        self.spell(&self.lower(term), false, &mut text).ok().map(|()| text)
    }

    fn terms(&self, terms: &[Expr], separator: &str) -> Option<String> {
        let words: Vec<_> = terms.iter().map(|term| self.term(term)).collect::<Option<_>>()?;
        (!words.is_empty()).then(|| words.join(separator))
    }

    pub(super) fn part(&self, opening: &str, terms: &[Expr]) -> Option<String> {
        Some(tag(opening, self.terms(terms, " ")?))
    }

    fn optional_part(&self, name: &str, terms: Option<&[Expr]>) -> Option<String> {
        terms.map_or(Some(String::new()), |terms| self.part(name, terms))
    }

    fn indexed(&self, terms: &[Expr], start: Value) -> Option<String> {
        self.part(&format!("list{}", numbered("startIndex", start)), terms)
    }

    /// A single list would be read as one of single terms.
    fn lists(&self, lists: &[Vec<Expr>]) -> Option<String> {
        let lists: Vec<_> = lists.iter().map(|list| self.part("list", list)).collect::<Option<_>>()?;
        (lists.len() > 1).then(|| lists.join(" "))
    }

    fn rows(&self, opening: &str, rows: &[Vec<Expr>]) -> Option<String> {
        let text: String =
            rows.iter().map(|row| Some(format!("({})", self.terms(row, ",")?))).collect::<Option<_>>()?;
        (!text.is_empty()).then(|| tag(opening, text))
    }

    fn pair(&self, condition: &Condition) -> Option<String> {
        Some(match condition {
            Condition::Compare(comparison, operand) => format!("({},{})", comparison.op().name(), self.term(operand)?),
            Condition::In(ranges) => format!("(in,{})", set(ranges)?),
            Condition::NotIn(ranges) => format!("(notin,{})", set(ranges)?),
        })
    }

    fn condition(&self, condition: &Condition) -> Option<String> {
        Some(tag("condition", self.pair(condition)?))
    }

    fn conditions(&self, conditions: &[Condition], start: Value) -> Option<String> {
        let pairs: String = conditions.iter().map(|condition| self.pair(condition)).collect::<Option<_>>()?;
        (!pairs.is_empty()).then(|| tag(&format!("conditions{}", numbered("startIndex", start)), pairs))
    }

    fn value_or_condition(&self, condition: &Condition) -> Option<String> {
        match condition {
            Condition::Compare(Comparison::Eq, value) => Some(tag("value", self.term(value)?)),
            _ => self.condition(condition),
        }
    }

    fn element(&self, list: &[Expr], index: Option<(&Expr, Rank)>, condition: &Condition) -> Option<String> {
        let (index, start) = match index.map(|(index, rank)| (unshifted(index), rank)) {
            Some(((index, start), rank)) => (tag(&ranked("index", rank), self.term(index)?), start),
            None => (String::new(), 0),
        };
        Some(around("element", [self.indexed(list, start)?, index, self.value_or_condition(condition)?]))
    }

    fn cardinality(&self, it: &Cardinality) -> Option<String> {
        let occurs = |condition: &Condition| match condition {
            Condition::Compare(Comparison::Eq, number) => self.term(number),
            Condition::In(ranges) if ranges.len() == 1 => {
                set(ranges).map(|_| format!("{}..{}", ranges[0].0, ranges[0].1))
            }
            _ => None,
        };
        let occurs: Vec<_> = it.occurrences.iter().map(occurs).collect::<Option<_>>()?;
        let values = self.part(if it.closed { "values closed=\"true\"" } else { "values" }, &it.values)?;
        Some(around("cardinality", [self.part("list", &it.terms)?, values, tag("occurs", occurs.join(" "))]))
    }

    fn tasks(&self, starts: &[Expr], lengths: &[Expr], ends: Option<&[Expr]>, heights: &[Expr]) -> Option<String> {
        let (origins, lengths) = (self.part("origins", starts)?, self.part("lengths", lengths)?);
        Some([origins, lengths, self.optional_part("ends", ends)?, self.part("heights", heights)?].concat())
    }

    fn loads(&self, loads: &Loads) -> Option<String> {
        let (start, conditions) = match loads {
            Loads::Each(condition) => return self.condition(condition),
            Loads::ByBin { start, conditions } => (*start, conditions),
        };
        let listed = |name, wanted| {
            let operand = |condition: &Condition| match condition {
                Condition::Compare(comparison, operand) if *comparison == wanted && start == 0 => Some(operand.clone()),
                _ => None,
            };
            self.part(name, &conditions.iter().map(operand).collect::<Option<Vec<_>>>()?)
        };
        listed("limits", Comparison::Le)
            .or_else(|| listed("loads", Comparison::Eq))
            .or_else(|| self.conditions(conditions, start))
    }

    /// The name of a variable that takes only 0 and 1.
    pub(super) fn flag(&self, term: &Expr) -> Option<&str> {
        let Expr::Var(id) = term else { return None };
        let domain = &self.problem.variables()[*id].domain;
        (domain.first() >= 0 && domain.last() <= 1).then(|| self.names.variables[*id].as_str())
    }

    fn literal(&self, literal: &Expr) -> Option<String> {
        match literal {
            Expr::Apply(Op::Not, negated) => Some(format!("not({})", self.flag(&negated[0])?)),
            _ => self.flag(literal).map(String::from),
        }
    }
}

fn are_distinct_unknowns(terms: &[Expr]) -> bool {
    let different: rustc_hash::FxHashSet<_> = terms.iter().filter(|term| !term.scope().is_empty()).collect();
    terms.len() > 1 && different.len() == terms.len()
}
