//! From the parts of each global constraint to its struct.

use super::lists::{list_of, only_values};
use super::{Xcsp3, number_attribute};
use crate::decompose::terms::{meets, shifted};
use crate::formats::error::{Fault, Result, fail};
use crate::formats::functional::{Item, same_length};
use crate::formats::structure::cell_position;
use crate::formats::xml::Element;
use crate::model::{self, *};
use std::collections::BTreeMap;

fn condition_of(reader: &Xcsp3, constraint: &Element) -> Result<Condition> {
    reader.condition(constraint.required_child("condition")?)
}

fn equal_to(term: Expr) -> Condition {
    Condition::Compare(Comparison::Eq, term)
}

fn lists_of(reader: &Xcsp3, constraint: &Element) -> Result<Vec<Vec<Expr>>> {
    constraint.children_named("list").map(|list| reader.terms(list)).collect()
}

fn has_several_lists(constraint: &Element) -> bool {
    constraint.children_named("list").count() > 1
}

pub(super) fn excepted_values(reader: &Xcsp3, constraint: &Element) -> Result<Vec<Value>> {
    constraint.child("except").map_or(Ok(Vec::new()), |except| reader.constants(except))
}

fn excepted_tuples(reader: &Xcsp3, constraint: &Element) -> Result<Vec<Vec<Value>>> {
    let Some(except) = constraint.child("except") else { return Ok(Vec::new()) };
    reader.rows(except)?.into_iter().map(|row| only_values(row, except)).collect()
}

fn rank_of(element: &Element) -> Result<Rank> {
    match element.attribute("rank") {
        _ if element.attribute_is("rank", "first") => Ok(Rank::First),
        _ if element.attribute_is("rank", "last") => Ok(Rank::Last),
        Some(other) if !other.eq_ignore_ascii_case("any") => fail!(other, "a rank is any, first or last"),
        _ => Ok(Rank::Any),
    }
}

pub(super) fn intension(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    reader.expression(constraint.child("function").unwrap_or(constraint)).map(Rule::Expression)
}

pub(super) fn all_different(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    if has_several_lists(constraint) {
        let (lists, except) = (lists_of(reader, constraint)?, excepted_tuples(reader, constraint)?);
        return Ok(AllDifferentLists { lists, except }.into());
    }
    let except = excepted_values(reader, constraint)?;
    Ok(match constraint.child("matrix") {
        Some(matrix) => AllDifferentMatrix { rows: reader.rows(matrix)?, except }.into(),
        None => Rule::AllDifferent { terms: reader.list(constraint)?, except },
    })
}

fn singly<T>(items: Vec<T>) -> Vec<Vec<T>> {
    items.into_iter().map(|item| vec![item]).collect()
}

pub(super) fn all_equal(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (lists, except) = match has_several_lists(constraint) {
        true => (lists_of(reader, constraint)?, excepted_tuples(reader, constraint)?),
        false => (singly(reader.list(constraint)?), singly(excepted_values(reader, constraint)?)),
    };
    Ok(AllEqual { lists, except }.into())
}

pub(super) fn ordered(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let cases = [
        ("increasing", Comparison::Le),
        ("strictlyIncreasing", Comparison::Lt),
        ("decreasing", Comparison::Ge),
        ("strictlyDecreasing", Comparison::Gt),
    ];
    let comparison = match cases.into_iter().find(|(case, _)| constraint.attribute_is("case", case)) {
        Some((_, comparison)) if constraint.child("operator").is_none() => comparison,
        _ => reader.comparison(constraint.required_child("operator")?.text())?,
    };
    let (terms, lengths) = (reader.list(constraint)?, reader.optional_part(constraint, "lengths")?);
    Ok(Ordered { terms, lengths, comparison }.into())
}

pub(super) fn lex(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let comparison = reader.comparison(constraint.required_child("operator")?.text())?;
    let (lists, is_matrix) = match constraint.child("matrix") {
        Some(matrix) => (reader.rows(matrix)?, true),
        None => (constraint.required_child("list").and(lists_of(reader, constraint))?, false),
    };
    Ok(LexChain { lists, comparison, is_matrix }.into())
}

/// Without `<values>`, all that the variables can take are meant, in ascending order.
pub(super) fn precedence(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let terms = reader.list(constraint)?;
    if let Some(values) = constraint.child("values") {
        let (values, covered) = (reader.constants(values)?, values.flag("covered", false)?);
        return Ok(Precedence { terms, values, covered }.into());
    }
    let mut domains: Vec<_> =
        reader.variables(constraint)?.into_iter().map(|id| reader.loader.domain(id).clone()).collect();
    domains.dedup();
    reader.loader.draft(1, domains.iter().map(|domain| domain.size() as u64).sum())?;
    let mut values: Vec<_> = domains.iter().flat_map(Domain::iter).collect();
    values.sort_unstable();
    values.dedup();
    values.shrink_to_fit();
    reader.loader.take_room(values.len() as u64, 8)?;
    Ok(Precedence { terms, values, covered: false }.into())
}

/// The coefficients for so many terms, which are 1 unless they are given.
pub(super) fn coefficients(reader: &Xcsp3, parent: &Element, terms: usize) -> Result<Vec<Expr>> {
    let coefficients = reader.optional_part(parent, "coeffs")?.unwrap_or_else(|| vec![Expr::Const(1); terms]);
    same_length("coefficients", coefficients.len(), terms).map(|()| coefficients)
}

pub(super) fn sum(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let terms = reader.list(constraint)?;
    let (coefficients, condition) = (coefficients(reader, constraint, terms.len())?, condition_of(reader, constraint)?);
    Ok(Sum { terms, coefficients, condition }.into())
}

pub(super) fn count(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (terms, values) = (reader.list(constraint)?, reader.part(constraint, "values")?);
    Ok(model::Count { terms, values, condition: condition_of(reader, constraint)? }.into())
}

pub(super) fn n_values(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (terms, except) = (reader.list(constraint)?, excepted_values(reader, constraint)?);
    Ok(NValues { terms, except, condition: condition_of(reader, constraint)? }.into())
}

pub(super) fn cardinality(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (terms, values) = (reader.list(constraint)?, reader.part(constraint, "values")?);
    let as_condition = |item| match item {
        Item::Range(first, last) => Ok(Condition::In(vec![(first, last)])),
        other => other.into_term().map(equal_to),
    };
    let occurs = reader.items(constraint.required_child("occurs")?)?;
    let occurrences: Vec<_> = occurs.into_iter().map(as_condition).collect::<Result<_>>()?;
    same_length("numbers of occurrences", occurrences.len(), values.len())?;
    let closed = constraint.required_child("values")?.flag("closed", false)?;
    Ok(Cardinality { terms, values, occurrences, closed }.into())
}

/// `<minimum>` and `<maximum>`. With an index and a condition, that is two demands.
pub(super) fn extremum(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let is_maximum = constraint.is("maximum");
    let on_value = |terms| Ok(Extremum { terms, is_maximum, condition: condition_of(reader, constraint)? }.into());
    let Some(index) = constraint.child("index") else { return on_value(reader.list(constraint)?) };
    let (terms, start) = reader.indexed(list_of(constraint)?)?;
    let on_value = constraint.child("condition").map(|_| on_value(terms.clone())).transpose()?;
    let (rank, condition) = (rank_of(index)?, equal_to(reader.single(index)?));
    let on_position = ExtremumPosition { terms, start, is_maximum, rank, condition }.into();
    Ok(match on_value {
        Some(on_value) => Rule::All(vec![on_position, on_value]),
        None => on_position,
    })
}

/// `<minimumArg>` and `<maximumArg>`.
pub(super) fn extremum_position(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let ((terms, start), is_maximum) = (reader.indexed(list_of(constraint)?)?, constraint.is("maximumArg"));
    let (rank, condition) = (rank_of(constraint)?, condition_of(reader, constraint)?);
    Ok(ExtremumPosition { terms, start, is_maximum, rank, condition }.into())
}

pub(super) fn element(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let condition = match constraint.child("condition") {
        Some(condition) => reader.condition(condition)?,
        None => equal_to(reader.single(constraint.required_child("value")?)?),
    };
    if let Some(matrix) = constraint.child("matrix") {
        let index = constraint.required_child("index")?;
        let (Ok([row, column]), Rank::Any) = (<[Expr; 2]>::try_from(reader.terms(index)?), rank_of(index)?) else {
            fail!(index.name, "the <index> of a matrix is a row and a column, without a rank")
        };
        let row = shifted(row, -number_attribute(matrix, "startRowIndex", 0)?);
        let column = shifted(column, -number_attribute(matrix, "startColIndex", 0)?);
        if let Some((table, width)) = reader.constant_matrix(matrix)? {
            let position = cell_position(row, column, width, reader.loader.builder.variables());
            return Ok(Rule::Expression(meets(Expr::Lookup(Box::new(position), table), &condition)));
        }
        return Ok(ElementMatrix { rows: reader.shared_matrix(matrix)?, row, column, condition }.into());
    }
    let list = list_of(constraint)?;
    let Some(place) = constraint.child("index") else {
        return Ok(Member { list: reader.terms(list)?, condition, index: None }.into());
    };
    let index = shifted(reader.single(place)?, -number_attribute(list, "startIndex", 0)?);
    Ok(match rank_of(place)? {
        Rank::Any => model::Element { list: reader.shared_list(list)?, index, condition }.into(),
        rank => Member { list: reader.indexed(list)?.0, condition, index: Some((index, rank)) }.into(),
    })
}

pub(super) fn channel(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (first, first_start) = reader.indexed(list_of(constraint)?)?;
    let mut others = constraint.children_named("list").skip(1);
    let (second, second_start) = match (others.next(), others.next(), constraint.child("value")) {
        (None, _, None) => (first.clone(), first_start),
        (None, _, Some(value)) => {
            return Ok(ChannelValue { flags: first, start: first_start, value: reader.single(value)? }.into());
        }
        (Some(second), None, None) => reader.indexed(second)?,
        _ => return Err(Fault::syntax("a <channel> has one list, two lists, or a list and a value")),
    };
    Ok(Channel { first, first_start, second, second_start }.into())
}

pub(super) fn circuit(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (successors, start) = reader.indexed(list_of(constraint)?)?;
    let start = number_attribute(constraint, "startIndex", start)?;
    let size = constraint.child("size").map(|size| reader.single(size)).transpose()?;
    Ok(Circuit { successors, start, size }.into())
}

pub(super) fn no_overlap(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    // One part in tuples makes the other a matrix too, even if it is written as `x[][]`.
    let has_dimensions = constraint.children.iter().any(|part| part.text().starts_with('('));
    let boxes = |name| {
        let part = constraint.required_child(name)?;
        if has_dimensions { reader.rows(part) } else { reader.terms(part).map(singly) }
    };
    let (origins, lengths) = (boxes("origins")?, boxes("lengths")?);
    same_length("lengths", lengths.len(), origins.len())?;
    Ok(NoOverlap { origins, lengths, zero_ignored: constraint.flag("zeroIgnored", true)? }.into())
}

pub(super) fn cumulative(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let starts = reader.part(constraint, "origins")?;
    let for_each_task = |name| {
        let terms = reader.part(constraint, name)?;
        same_length(name, terms.len(), starts.len()).map(|()| terms)
    };
    let (lengths, heights) = (for_each_task("lengths")?, for_each_task("heights")?);
    let ends = constraint.child("ends").map(|_| for_each_task("ends")).transpose()?;
    if constraint.child("machines").or(constraint.child("conditions")).is_none() {
        return Ok(Cumulative { starts, lengths, heights, ends, condition: condition_of(reader, constraint)? }.into());
    }
    let machines = for_each_task("machines")?;
    let (conditions, first_machine) = reader.conditions(constraint.required_child("conditions")?)?;
    Ok(CumulativeMachines { starts, lengths, heights, ends, machines, first_machine, conditions }.into())
}

pub(super) fn bin_packing(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (bins, sizes) = (reader.list(constraint)?, reader.constants(constraint.required_child("sizes")?)?);
    same_length("sizes", sizes.len(), bins.len())?;
    let listed = |comparison, terms: Vec<Expr>| {
        let conditions = terms.into_iter().map(|term| Condition::Compare(comparison, term)).collect();
        Loads::ByBin { start: 0, conditions }
    };
    let (limits, loads) = (reader.optional_part(constraint, "limits")?, reader.optional_part(constraint, "loads")?);
    let loads = match (limits, loads, constraint.child("conditions")) {
        (Some(limits), ..) => listed(Comparison::Le, limits),
        (_, Some(loads), _) => listed(Comparison::Eq, loads),
        (.., Some(stated)) => {
            reader.conditions(stated).map(|(conditions, start)| Loads::ByBin { start, conditions })?
        }
        _ => Loads::Each(condition_of(reader, constraint)?),
    };
    Ok(BinPacking { bins, sizes, loads }.into())
}

/// The first condition is on the weights and the second on the profits. Older files give a `<limit>` for the first.
pub(super) fn knapsack(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let limit = constraint.child("limit").map(|limit| Ok(Condition::Compare(Comparison::Le, reader.single(limit)?)));
    let stated = constraint.children_named("condition").map(|condition| reader.condition(condition));
    let conditions: Vec<_> = limit.into_iter().chain(stated).collect::<Result<_>>()?;
    let Ok([weight_condition, profit_condition]) = <[Condition; 2]>::try_from(conditions) else {
        fail!(constraint.name, "<knapsack> needs two conditions, one on the weights and one on the profits")
    };
    let factors = |name| reader.constants(constraint.required_child(name)?);
    let (terms, weights, profits) = (reader.list(constraint)?, factors("weights")?, factors("profits")?);
    Ok(Knapsack { terms, weights, weight_condition, profits, profit_condition }.into())
}

/// A flow is a sum for each node, of what leaves less what enters, and perhaps one for the cost. The balances go by the
/// nodes' numbers in ascending order.
pub(super) fn flow(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (amounts, arcs) = (reader.list(constraint)?, constraint.required_child("arcs")?);
    let rows = reader.rows(arcs)?;
    same_length("arcs", rows.len(), amounts.len())?;
    let mut nodes = BTreeMap::<Value, (Vec<Expr>, Vec<Expr>)>::new();
    for (row, amount) in rows.into_iter().zip(&amounts) {
        let [from, to] = only_values(row, arcs)?[..] else { fail!(arcs.name, "an arc is a pair of nodes") };
        for (node, sign) in [(from, 1), (to, -1)] {
            let (terms, signs) = nodes.entry(node).or_default();
            terms.push(reader.loader.copy(amount)?);
            signs.push(Expr::Const(sign));
        }
    }
    let balances = reader.part(constraint, "balance")?;
    same_length("balances, one for each node of an arc", balances.len(), nodes.len())?;
    let balanced = |((terms, coefficients), balance)| Sum { terms, coefficients, condition: equal_to(balance) }.into();
    let mut sums: Vec<Rule> = nodes.into_values().zip(balances).map(balanced).collect();
    if constraint.child("weights").or(constraint.child("condition")).is_some() {
        let (coefficients, condition) = (reader.part(constraint, "weights")?, condition_of(reader, constraint)?);
        same_length("weights", coefficients.len(), amounts.len())?;
        sums.push(Sum { terms: amounts, coefficients, condition }.into());
    }
    Ok(Rule::All(sums))
}

pub(super) fn instantiation(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    let (terms, values) = (reader.list(constraint)?, reader.items(constraint.required_child("values")?)?);
    same_length("values", values.len(), terms.len())?;
    let given = terms.into_iter().zip(values).filter(|(_, value)| !matches!(value, Item::Star));
    let (terms, values) = given.map(|(term, value)| Ok((term, value.into_term()?))).collect::<Result<_>>()?;
    Ok(Instantiation { terms, values }.into())
}

pub(super) fn clause(reader: &mut Xcsp3, constraint: &Element) -> Result<Rule> {
    Ok(Clause { literals: reader.list(constraint)? }.into())
}
