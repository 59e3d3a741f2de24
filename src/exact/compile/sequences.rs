//! Constraints on sequences: dictionary order, automata, precedences, channels and circuits.

use super::{Compiler, both_sides};
use crate::exact::engine::{Built, Form, Lit, Priority, View};
use crate::exact::propagators::{LargeCircuit, NoSubtour};
use crate::model::{Automaton, Channel, Circuit, Expr, Precedence, Value};
use rustc_hash::FxHashMap;

impl Compiler {
    /// A literal for each position says that all before it are equal, so that the order must be kept there.
    pub(super) fn lex(&mut self, smaller: &[Expr], larger: &[Expr], is_strict: bool) -> Built {
        let (smaller, larger) = (self.values(smaller)?, self.values(larger)?);
        let mut is_open = self.guard;
        for (&first, &second) in smaller.iter().zip(&larger) {
            self.builder.check_clauses(4)?;
            self.builder.order(first, second, is_open)?;
            let is_less = self.builder.is_at_most_zero(&(Form::from(first) - second).plus(1))?;
            is_open = self.builder.all(vec![is_open, !is_less]);
        }
        self.builder.clause([if is_strict { !is_open } else { Lit::TRUE }]);
        Ok(())
    }

    /// Unrolls the automaton into layers, with a literal for each state and each move that lies on an accepting path.
    pub(super) fn regular(&mut self, word: &[View], automaton: &Automaton) -> Built {
        self.builder.check_room(word.len().saturating_mul(automaton.states + automaton.transitions.len()))?;
        self.builder.trail.work += 10 * word.len() as u64 * (automaton.states + automaton.transitions.len()) as u64;
        let mut can_accept = vec![vec![false; automaton.states]; word.len() + 1];
        automaton.accepting.iter().for_each(|&state| can_accept[word.len()][state] = true);
        for position in (0..word.len()).rev() {
            for step in &automaton.transitions {
                can_accept[position][step.from] |= can_accept[position + 1][step.to];
            }
        }
        let (mut states, is_deterministic) = (vec![Lit::FALSE; automaton.states], is_deterministic(automaton));
        states[automaton.start] = self.guard;
        self.builder.clause([if can_accept[0][automaton.start] { Lit::TRUE } else { !self.guard }]);
        for (position, &letter) in word.iter().enumerate() {
            let (mut next, mut by_value) =
                (vec![Lit::FALSE; automaton.states], FxHashMap::<Value, Vec<Lit>>::default());
            let (mut leaving, mut entering) = (vec![Vec::new(); automaton.states], vec![Vec::new(); automaton.states]);
            for step in automaton
                .transitions
                .iter()
                .filter(|it| states[it.from] != Lit::FALSE && can_accept[position + 1][it.to])
            {
                self.builder.check_clauses(6)?;
                let reads = self.builder.equals(letter, step.value);
                if reads == Lit::FALSE {
                    continue;
                }
                if next[step.to] == Lit::FALSE {
                    next[step.to] = self.builder.boolean();
                }
                let taken = self.builder.all(vec![states[step.from], reads]);
                self.builder.clause([!taken, next[step.to]]);
                leaving[step.from].push(taken);
                entering[step.to].push(taken);
                by_value.entry(step.value).or_default().push(taken);
            }
            self.builder.clause(next.iter().copied().chain([!self.guard]));
            // Where a word can have several runs, one that fails must not count against it.
            for (state, moves) in states.iter().zip(leaving).filter(|_| is_deterministic) {
                self.builder.clause(moves.into_iter().chain([!*state]));
            }
            next.iter()
                .zip(entering)
                .for_each(|(state, moves)| self.builder.clause(moves.into_iter().chain([!*state])));
            if self.builder.is_encoded(letter) || self.builder.size(letter) <= 2 {
                for (value, lit) in self.builder.encode(letter)? {
                    self.builder.clause(by_value.remove(&value).into_iter().flatten().chain([!lit, !self.guard]));
                }
            }
            states = next;
        }
        Ok(())
    }

    /// For each value, a literal says whether it has occurred so far.
    pub(super) fn precedence(&mut self, rule: &Precedence) -> Built {
        let terms = self.values(&rule.terms)?;
        self.builder.check_clauses(terms.len().saturating_mul(5 * rule.values.len()))?;
        let mut has_occurred = vec![Lit::FALSE; rule.values.len()];
        for term in terms {
            let mut is_due = Lit::TRUE;
            for (&value, has_occurred) in rule.values.iter().zip(&mut has_occurred) {
                let (before, occurs) = (*has_occurred, self.builder.equals(term, value));
                self.builder.clause([!self.guard, !occurs, is_due]);
                if is_due != Lit::FALSE {
                    *has_occurred = self.builder.any(vec![before, occurs]);
                    self.builder.clause([!self.guard, !*has_occurred, is_due]);
                }
                is_due = before;
            }
        }
        self.demand(has_occurred.into_iter().filter(|_| rule.covered).collect(), self.guard);
        Ok(())
    }

    pub(super) fn channel(&mut self, rule: &Channel) -> Built {
        let (first, second) = (self.values(&rule.first)?, self.values(&rule.second)?);
        self.confine(&first, rule.second_start, second.len());
        if first.len() == second.len() {
            self.confine(&second, rule.first_start, first.len());
        }
        self.all_different(&first, &[], true)?;
        self.builder.check_clauses(2 * first.len() * second.len())?;
        for (number, &item) in (rule.first_start..).zip(&first) {
            for (partner_number, &partner) in (rule.second_start..).zip(&second) {
                let (points, points_back) =
                    (self.builder.equals(item, partner_number), self.builder.equals(partner, number));
                self.builder.clause([!self.guard, !points, points_back]);
                if first.len() == second.len() {
                    self.builder.clause([!self.guard, points, !points_back]);
                }
            }
        }
        Ok(())
    }

    /// Each term is a position in a list.
    fn confine(&mut self, terms: &[View], start: Value, length: usize) {
        let bounds = terms.iter().flat_map(|term| [term.at_least(start), term.at_most(start + length as Value - 1)]);
        self.demand(bounds.collect(), self.guard);
    }

    pub(super) fn circuit(&mut self, rule: &Circuit) -> Built {
        let nodes = rule.successors.len();
        let successors: Vec<View> =
            self.values(&rule.successors)?.into_iter().map(|view| view.plus(-rule.start)).collect();
        self.confine(&successors, 0, nodes);
        let visits_all = rule.size == Some(Expr::Const(nodes as Value));
        if !self.has_room_for_items(nodes * nodes) && (visits_all || rule.size.is_none()) {
            let sides = both_sides(&successors);
            self.builder.post(Box::new(LargeCircuit::new(successors, visits_all)), Priority::Costly, self.guard, sides);
            return Ok(());
        }
        self.builder.check_clauses(2 * nodes * nodes)?;
        self.builder.take(12 * nodes * nodes);
        self.all_different(&successors, &[], true)?;
        let mut arcs_from =
            |view: View| (0..nodes as Value).map(|next| self.builder.equals(view, next)).collect::<Vec<_>>();
        let arcs: Vec<Vec<Lit>> = successors.iter().map(|&view| arcs_from(view)).collect();
        let visited: Vec<Lit> = (0..nodes).map(|node| !arcs[node][node]).collect();
        self.builder.clause(visited.iter().copied().chain([!self.guard]));
        if let Some(size) = &rule.size {
            let (size, count) = (self.value(size)?, self.count_of(visited));
            self.builder.equal_zero(&(count - size), self.guard)?;
        }
        let sides =
            [both_sides(&successors), arcs.iter().flatten().flat_map(|lit| [lit.side, -lit.side]).collect()].concat();
        self.builder.post(Box::new(NoSubtour::new(arcs, successors)), Priority::Costly, self.guard, sides);
        Ok(())
    }
}

fn is_deterministic(automaton: &Automaton) -> bool {
    let mut targets = FxHashMap::default();
    automaton.transitions.iter().all(|step| *targets.entry((step.from, step.value)).or_insert(step.to) == step.to)
}
