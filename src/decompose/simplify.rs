//! The rarer kinds of constraint as conjunctions of the common ones.

use super::size::{check_size, weight};
use super::terms::*;
use crate::model::*;
/// `None` for a common kind, for logic, and where there is no room.
pub(super) fn common_parts(problem: &Problem, rule: &Rule, room: u64) -> Option<Vec<Rule>> {
    let mut rules = match rule {
        Rule::AllDifferentLists(different) => {
            let copies = (different.lists.len() as u64).saturating_mul(2 + different.except.len() as u64);
            check_size(weight(rule).saturating_mul(copies), room).ok()?;
            different_lists(different)
        }
        Rule::AllDifferentMatrix(matrix) => {
            let lines = matrix.rows.iter().cloned().chain(columns(&matrix.rows));
            lines.map(|terms| Rule::AllDifferent { terms, except: matrix.except.clone() }).collect()
        }
        Rule::AllEqual(equal) => all_equal(equal, weight(rule), room)?,
        Rule::Ordered(ordered) => {
            let length =
                |position: usize| ordered.lengths.as_ref().map_or(&Expr::Const(0), |lengths| &lengths[position]);
            let step =
                |(at, two): (_, &[Expr])| binary(ordered.comparison.op(), plus(&two[0], length(at)), two[1].clone());
            expressions(ordered.terms.windows(2).enumerate().map(step))
        }
        Rule::LexChain(chain) => {
            let strict = matches!(chain.comparison, Comparison::Lt | Comparison::Gt);
            let low = usize::from(matches!(chain.comparison, Comparison::Ge | Comparison::Gt));
            let columns = if chain.is_matrix { columns(&chain.lists) } else { Vec::new() };
            let step =
                |two: &[Vec<Expr>]| Rule::Lex { smaller: two[low].clone(), larger: two[1 - low].clone(), strict };
            chain.lists.windows(2).chain(columns.windows(2)).map(step).collect()
        }
        Rule::Precedence(precedence) => match super::automata::of_precedence(problem, precedence) {
            Some(regular) => vec![regular],
            None => {
                check_size(weight(rule).saturating_mul(6 * precedence.values.len() as u64), room).ok()?;
                precedence_in_pairs(precedence)
            }
        },
        Rule::Mdd(mdd) => vec![Rule::Regular(variables(&mdd.terms)?, mdd.diagram.clone())],
        Rule::HybridTable(table) => {
            let cell = |(term, cell): (&Expr, &Option<Condition>)| Some(meets(term.clone(), cell.as_ref()?));
            let is_listed = any(table.rows.iter().map(|row| all(table.terms.iter().zip(row).filter_map(cell))));
            expressions([if table.allows { is_listed } else { unary(Op::Not, is_listed) }])
        }
        Rule::ExtremumPosition(extremum) => extremum_position(extremum, weight(rule), room)?,
        Rule::Member(member) => membership(member),
        Rule::ChannelValue(channel) => {
            let tie = |(number, flag)| binary(Op::Iff, equals(flag, 1), equals(&channel.value, number));
            let guard = is_position(&channel.value, channel.start, channel.flags.len());
            expressions((channel.start..).zip(&channel.flags).map(tie).chain([guard]))
        }
        Rule::CumulativeMachines(tasks) => {
            check_size(weight(rule).saturating_mul(2 * tasks.conditions.len() as u64), room).ok()?;
            machines(tasks)
        }
        Rule::Instantiation(given) => {
            expressions(given.terms.iter().zip(&given.values).map(|(term, value)| relate(Op::Eq, term, value)))
        }
        Rule::Clause(clause) => expressions([Expr::Apply(Op::Or, clause.literals.clone())]),
        _ => return None,
    };
    // A term equals itself only where it has a value.
    rule.for_each_term(&mut |term| {
        rules.extend((!term.is_total()).then(|| Rule::Expression(relate(Op::Eq, term, term))))
    });
    Some(rules)
}

fn expressions(tests: impl IntoIterator<Item = Expr>) -> Vec<Rule> {
    tests.into_iter().map(Rule::Expression).collect()
}

fn is_one_of<'a>(list: &'a [Expr], tuples: &'a [Vec<Value>]) -> impl Iterator<Item = Expr> + 'a {
    tuples.iter().map(|tuple| all(list.iter().zip(tuple).map(|(term, &value)| equals(term, value))))
}

fn different_lists(different: &AllDifferentLists) -> Vec<Rule> {
    expressions(pairs(&different.lists).map(|(one, other)| {
        let differences = one.iter().zip(other).map(|(left, right)| relate(Op::Ne, left, right));
        any(differences.chain(is_one_of(one, &different.except)))
    }))
}

fn all_equal(AllEqual { lists, except }: &AllEqual, weight: u64, room: u64) -> Option<Vec<Rule>> {
    let agree = |one: &[Expr], other: &[Expr]| -> Vec<_> {
        one.iter().zip(other).map(|(left, right)| relate(Op::Eq, left, right)).collect()
    };
    if except.is_empty() {
        return Some(expressions(lists.windows(2).flat_map(|two| agree(&two[0], &two[1]))));
    }
    if lists.iter().all(|list| list.len() == 1) {
        let condition = Condition::Compare(Comparison::Le, Expr::Const(1));
        return Some(vec![NValues { terms: lists.concat(), except: except.concat(), condition }.into()]);
    }
    check_size(weight.saturating_mul(lists.len() as u64).saturating_mul(2 + 3 * except.len() as u64), room).ok()?;
    let is_excepted = |list| is_one_of(list, except);
    Some(expressions(
        pairs(lists)
            .map(|(one, other)| any(is_excepted(one).chain(is_excepted(other)).chain([all(agree(one, other))]))),
    ))
}

/// One value occurs before another exactly if its list of occurrences is no smaller in dictionary order.
fn precedence_in_pairs(Precedence { terms, values, covered }: &Precedence) -> Vec<Rule> {
    let occurrences = |value| terms.iter().map(|term| equals(term, value)).collect::<Vec<_>>();
    let step = |two: &[Value]| Rule::Lex { smaller: occurrences(two[1]), larger: occurrences(two[0]), strict: false };
    let last_occurs = values.last().filter(|_| *covered).map(|&last| Rule::Expression(any(occurrences(last))));
    values.windows(2).map(step).chain(last_occurs).collect()
}

fn extremum_position(extremum: &ExtremumPosition, weight: u64, room: u64) -> Option<Vec<Rule>> {
    let ExtremumPosition { terms, start, is_maximum, rank, condition } = extremum;
    let (ties, beats) = if *is_maximum { (Op::Ge, Op::Gt) } else { (Op::Le, Op::Lt) };
    check_size(weight.saturating_mul(4 * terms.len() as u64), room).ok()?;
    let wins = |position: usize| {
        let over = |other: usize| {
            let loses_ties = *rank == if other < position { Rank::First } else { Rank::Last };
            relate(if loses_ties { beats } else { ties }, &terms[position], &terms[other])
        };
        all((0..terms.len()).filter(|&other| other != position).map(over))
    };
    let is_meant = |position: usize| meets(Expr::Const(start + position as Value), condition);
    Some(expressions([any((0..terms.len()).map(|position| all([is_meant(position), wins(position)])))]))
}

fn membership(Member { list, condition, index }: &Member) -> Vec<Rule> {
    let qualifies = |item: &Expr| meets(item.clone(), condition);
    let Some((index, rank)) = index else {
        return match condition {
            Condition::Compare(Comparison::Eq, value) if list.iter().all(|item| matches!(item, Expr::Const(_))) => {
                expressions([one_of(value, list)])
            }
            _ => expressions([any(list.iter().map(qualifies))]),
        };
    };
    let bound = |position| relate(if *rank == Rank::First { Op::Le } else { Op::Ge }, index, &Expr::Const(position));
    let ranked = (0..).zip(list).filter(|_| *rank != Rank::Any);
    let mut rules = expressions(ranked.map(|(position, item)| binary(Op::Imp, qualifies(item), bound(position))));
    rules.push(Element { list: list.as_slice().into(), index: index.clone(), condition: condition.clone() }.into());
    rules
}

fn machines(tasks: &CumulativeMachines) -> Vec<Rule> {
    let CumulativeMachines { starts, lengths, heights, ends, machines, first_machine, conditions } = tasks;
    let mut rules = expressions(machines.iter().map(|machine| is_position(machine, *first_machine, conditions.len())));
    for (number, condition) in (*first_machine..).zip(conditions) {
        let share = |(height, machine): (&Expr, _)| times(height.clone(), equals(machine, number));
        let heights = heights.iter().zip(machines).map(share).collect();
        let ends = ends.clone().filter(|_| number == *first_machine);
        let (starts, lengths, condition) = (starts.clone(), lengths.clone(), condition.clone());
        rules.push(Cumulative { starts, lengths, heights, ends, condition }.into());
    }
    rules
}
