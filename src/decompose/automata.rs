//! Constraints as automata, and automata as expressions.

use super::size::{MOST_STEPS, check_size};
use super::terms::{binary, constants, equals, one_of, times};
use crate::model::{Automaton, Expr, ModelError, Op, Precedence, Problem, Rule, Transition, Value, VarId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The most transitions of an automaton that stands for a precedence.
const MOST_TRANSITIONS: usize = 1 << 14;

/// A precedence as one automaton, whose state is the number of values seen so far; `None` if that would be large.
pub(super) fn of_precedence(problem: &Problem, precedence: &Precedence) -> Option<Rule> {
    let list = super::terms::variables(&precedence.terms)?;
    let states = precedence.values.len() + 1;
    let mut domains: Vec<_> = list.iter().map(|&variable| &problem.variables()[variable].domain).collect();
    domains.dedup();
    let mut alphabet = Vec::new();
    for domain in domains {
        alphabet.extend(domain.iter().take(MOST_TRANSITIONS + 1));
        alphabet.sort_unstable();
        alphabet.dedup();
        if alphabet.len().saturating_mul(states) > MOST_TRANSITIONS {
            return None;
        }
    }
    let ranks: FxHashMap<Value, usize> = precedence.values.iter().copied().zip(0..).collect();
    let mut transitions = Vec::new();
    for from in 0..states {
        for &value in &alphabet {
            match ranks.get(&value) {
                Some(&rank) if rank > from => {}
                rank => transitions.push(Transition { from, value, to: from + usize::from(rank == Some(&from)) }),
            }
        }
    }
    let accepting = (if precedence.covered { states - 1 } else { 0 }..states).collect();
    Some(Rule::Regular(list, Arc::new(Automaton { states, start: 0, accepting, transitions })))
}

/// The test that the automaton accepts. Each step looks up the next set of states by the last one and the value read.
pub(super) fn accepts(list: &[VarId], automaton: &Automaton, room: u64) -> Result<Expr, ModelError> {
    ModelError::check_limit("variables of an automaton inside another constraint", list.len() as u64, MOST_STEPS)?;
    let mut alphabet: Vec<_> = automaton.transitions.iter().map(|transition| transition.value).collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    let mut leaving = vec![Vec::new(); automaton.states];
    automaton.transitions.iter().for_each(|transition| leaving[transition.from].push(transition));
    // Letter 0 is any value that no transition reads.
    let letters = alphabet.len() + 1;
    let (mut sets, mut state, mut size) = (vec![vec![automaton.start]], Expr::Const(0), 0);
    for &variable in list {
        let (mut numbers, mut next_sets, mut table) = (FxHashMap::default(), Vec::new(), Vec::new());
        for set in &sets {
            let mut targets = vec![Vec::new(); letters];
            for transition in set.iter().flat_map(|&state| &leaving[state]) {
                targets[1 + alphabet.partition_point(|&value| value < transition.value)].push(transition.to);
                size += 1;
            }
            size += letters as u64;
            check_size(size, room)?;
            for mut target in targets {
                target.sort_unstable();
                target.dedup();
                table.push(*numbers.entry(target).or_insert_with_key(|target| {
                    next_sets.push(target.clone());
                    next_sets.len() as Value - 1
                }));
            }
        }
        let letter =
            (1..).zip(&alphabet).map(|(at, &value)| times(Expr::Const(at), equals(&Expr::Var(variable), value)));
        let index = binary(Op::Add, times(Expr::Const(letters as Value), state), Expr::apply(Op::Add, letter));
        (state, sets) = (Expr::apply(Op::Element, [index].into_iter().chain(constants(&table))), next_sets);
    }
    let accepted =
        (0..).zip(&sets).filter(|(_, set)| automaton.accepting.iter().any(|end| set.binary_search(end).is_ok()));
    Ok(one_of(&state, &accepted.map(|(number, _)| Expr::Const(number)).collect::<Vec<_>>()))
}
