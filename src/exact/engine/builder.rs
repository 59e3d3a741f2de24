//! Collects variables, clauses and propagators, and wires them into an engine.

use super::clauses::{Clauses, simplify};
use super::difference::Difference;
use super::encoding::Encoding;
use super::linear::{Linear, Slack};
use super::propagation::{Listener, Network, Posted, Queues};
use super::trail::Reason;
use super::{Bounds, Engine, Lit, MAGNITUDE, Priority, Propagator, Roles, Side, Trail, Var, View};
use crate::kernel::{Jagged, Work};
use crate::model::{Domain, Value};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Estimates of what each copy of the engine needs for a variable, a clause, and an entry in any list.
const VARIABLE_BYTES: usize = 160;
const CLAUSE_BYTES: usize = 72;
pub(super) const ENTRY_BYTES: usize = 12;
/// A variable with up to so many values gets its whole encoding as soon as one value needs a literal.
const EAGERLY_ENCODED: usize = 300;
/// No variable with more values is encoded.
const LARGEST_ENCODED: usize = 5000;
/// Building and wiring a byte takes about this much work.
const WORK_PER_BYTE: Work = 2;

/// A constraint does not fit the engine's numbers or its memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

pub type Built<T = ()> = Result<T, TooLarge>;

pub struct Builder {
    pub trail: Trail,
    /// By variable: its values, where they are known to have holes.
    holes: FxHashMap<Var, Vec<Value>>,
    pub(super) clauses: Jagged<Lit>,
    pub(super) linears: Vec<Linear>,
    /// Sums that others now imply, which the relaxation reads more easily.
    pub(super) replaced: Vec<Linear>,
    pub(super) differences: Vec<Difference>,
    pub(super) at_most_one: Jagged<Lit>,
    /// Those of them of which one literal must be true, ascending.
    pub(super) exactly_one: Vec<usize>,
    /// The literal of each inequality that has one, by its terms and limit.
    pub(super) inequality_lits: FxHashMap<Vec<Value>, Lit>,
    encodings: Vec<Encoding>,
    encoding_of: Vec<Option<u32>>,
    /// Literals for single values of variables without an encoding.
    equalities: FxHashMap<Var, FxHashMap<Value, Lit>>,
    propagators: Vec<Posted>,
    wakes: Vec<(Side, u32)>,
    is_contradictory: bool,
    bytes: usize,
    most_bytes: usize,
}

impl Builder {
    /// The engine may take `most_bytes`, and as much again while it searches.
    pub fn new(most_bytes: usize) -> Self {
        Self {
            trail: Trail::default(),
            holes: FxHashMap::default(),
            clauses: Jagged::default(),
            linears: Vec::new(),
            replaced: Vec::new(),
            differences: Vec::new(),
            at_most_one: Jagged::default(),
            exactly_one: Vec::new(),
            inequality_lits: FxHashMap::default(),
            encodings: Vec::new(),
            encoding_of: vec![None],
            equalities: FxHashMap::default(),
            propagators: Vec::new(),
            wakes: Vec::new(),
            is_contradictory: false,
            bytes: 0,
            most_bytes,
        }
    }

    /// Fails if so many more bytes would be too many.
    pub fn check_room(&self, bytes: usize) -> Built {
        if self.bytes.saturating_add(bytes) <= self.most_bytes { Ok(()) } else { Err(TooLarge) }
    }

    pub fn take(&mut self, bytes: usize) {
        self.bytes += bytes;
        self.trail.work += WORK_PER_BYTE * bytes as Work;
    }

    pub fn variable(&mut self, low: Value, high: Value) -> View {
        self.take(VARIABLE_BYTES);
        self.encoding_of.push(None);
        self.is_contradictory |= low > high;
        View::of(self.trail.add_variable(low, high.max(low)))
    }

    /// A variable for an intermediate result.
    pub fn auxiliary(&mut self, low: i128, high: i128) -> Built<View> {
        self.check_room(VARIABLE_BYTES)?;
        let (low, high) = (narrow(low)?, narrow(high)?);
        Ok(if low == high { View::constant(low) } else { self.variable(low, high) })
    }

    pub fn boolean(&mut self) -> Lit {
        self.variable(0, 1).at_least(1)
    }

    /// 1 where the literal is true, and else 0.
    pub fn indicator(&mut self, lit: Lit) -> View {
        let (low, high) = (self.trail.side_low(lit.side), self.trail.side_high(lit.side));
        if lit.bound <= low || lit.bound > high {
            View::constant((lit.bound <= low).into())
        } else if high - low == 1 {
            View { side: lit.side, scale: 1, offset: -low }
        } else {
            let indicator = self.variable(0, 1);
            self.equate(indicator.at_least(1), lit);
            indicator
        }
    }

    pub fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.add_clause(lits.into_iter().collect());
    }

    fn add_clause(&mut self, mut lits: Vec<Lit>) {
        self.trail.work += 40 + 10 * lits.len() as Work;
        if !simplify(&mut lits, &self.trail) {
            return;
        }
        match lits[..] {
            [] => self.is_contradictory = true,
            [lit] => self.trail.set(lit, Reason::Decision).expect("false literals were dropped"),
            _ => {
                self.take(CLAUSE_BYTES + ENTRY_BYTES * lits.len());
                self.clauses.push(lits);
            }
        }
    }

    /// Fails unless there is room for so many short clauses.
    pub fn check_clauses(&self, clauses: usize) -> Built {
        self.check_room(clauses.saturating_mul(CLAUSE_BYTES + 3 * ENTRY_BYTES))
    }

    pub fn equate(&mut self, first: Lit, second: Lit) {
        self.clause([!first, second]);
        self.clause([first, !second]);
    }

    /// A literal that is true exactly where one of these is.
    pub fn any(&mut self, mut lits: Vec<Lit>) -> Lit {
        if !simplify(&mut lits, &self.trail) {
            return Lit::TRUE;
        }
        if lits.len() < 2 {
            return lits.pop().unwrap_or(Lit::FALSE);
        }
        let any = self.boolean();
        lits.iter().for_each(|&lit| self.clause([!lit, any]));
        lits.push(!any);
        self.add_clause(lits);
        any
    }

    pub fn all(&mut self, mut lits: Vec<Lit>) -> Lit {
        lits.iter_mut().for_each(|lit| *lit = !*lit);
        !self.any(lits)
    }

    /// Notes that a view takes only values of a domain, which something else must enforce.
    pub fn note_holes(&mut self, view: View, domain: &Domain) {
        if domain.size() <= LARGEST_ENCODED && !self.is_encoded(view) {
            let values = (0..domain.size() as u32).map(|gene| domain.value(gene) - view.offset);
            let mut values: Vec<_> = values
                .filter(|value| value % view.scale == 0)
                .map(|value| value / view.scale * view.side.sign())
                .collect();
            values.sort_unstable();
            self.take(8 * values.len());
            self.holes.entry(view.variable()).or_insert(values);
        }
    }

    pub fn is_encoded(&self, view: View) -> bool {
        self.encoding_of[view.variable()].is_some()
    }

    /// An upper bound on the number of a view's values.
    pub fn size(&self, view: View) -> usize {
        let (variable, side) = (view.variable(), view.side);
        let width = (self.trail.side_high(side) - self.trail.side_low(side) + 1).min(u32::MAX.into()) as usize;
        let encoded = self.encoding_of[variable].map(|index| &self.encodings[index as usize].values);
        encoded.or(self.holes.get(&variable)).map_or(width, |values| values.len().min(width))
    }

    /// The values that a view may have, ascending. There must be few.
    pub fn values(&self, view: View) -> Vec<Value> {
        let (variable, side) = (view.variable(), Side::of(view.variable()));
        let range = self.trail.side_low(side)..=self.trail.side_high(side);
        let mut values: Vec<Value> = match (self.encoding_of[variable], self.holes.get(&variable)) {
            (Some(index), _) => {
                let encoding = &self.encodings[index as usize];
                let live = encoding.live(&self.trail).filter(|&position| !self.trail.is_false(encoding.lit(position)));
                live.map(|position| encoding.values[position]).collect()
            }
            (None, Some(values)) => values.iter().copied().filter(|value| range.contains(value)).collect(),
            (None, None) => range.collect(),
        };
        values.iter_mut().for_each(|value| *value = view.scale * view.side.sign() * *value + view.offset);
        if view.side.sign() < 0 {
            values.reverse();
        }
        values
    }

    /// Each value of a view, ascending, with the literal for it.
    pub fn encode(&mut self, view: View) -> Built<Vec<(Value, Lit)>> {
        let (variable, size) = (view.variable(), self.size(view));
        if !self.is_encoded(view) && self.trail.side_high(view.side) - self.trail.side_low(view.side) > 1 {
            self.check_room(if size > LARGEST_ENCODED { usize::MAX } else { size * VARIABLE_BYTES })?;
            let (values, first) = (self.values(View::of(variable)), self.trail.variables());
            if values.is_empty() {
                self.is_contradictory = true;
                return Ok(Vec::new());
            }
            values.iter().for_each(|_| _ = self.boolean());
            self.encoding_of[variable] = Some(self.encodings.len() as u32);
            self.encodings.push(Encoding { variable, values, first, wakes: Vec::new() });
            let mut earlier: Vec<_> = self.equalities.remove(&variable).into_iter().flatten().collect();
            earlier.sort_unstable_by_key(|&(_, lit)| lit);
            for (value, lit) in earlier {
                let encoded = self.equals(View::of(variable), value);
                self.equate(lit, encoded);
            }
        }
        self.trail.work += 20 * size as Work;
        Ok(self.values(view).into_iter().map(|value| (value, self.equals(view, value))).collect())
    }

    /// The literal `view = value`.
    pub fn equals(&mut self, view: View, value: Value) -> Lit {
        if value < self.trail.low(view) || value > self.trail.high(view) || (value - view.offset) % view.scale != 0 {
            return Lit::FALSE;
        }
        let (variable, value) = (view.variable(), (value - view.offset) / view.scale * view.side.sign());
        let (at_least, at_most) = (Side::of(variable).at_least(value), Side::of(variable).at_most(value));
        let is_narrow = self.trail.side_high(view.side) - self.trail.side_low(view.side) <= 1;
        if !is_narrow && !self.is_encoded(view) && self.size(view) <= EAGERLY_ENCODED {
            // Without room for all its values, the one is enough.
            self.encode(view).ok();
        }
        match self.encoding_of[variable] {
            Some(index) => self.encodings[index as usize].equals(value),
            None if self.trail.is_true(at_least) => at_most,
            None if self.trail.is_true(at_most) => at_least,
            None => match self.equalities.get(&variable).and_then(|lits| lits.get(&value)) {
                Some(&lit) => lit,
                None => {
                    let lit = self.all(vec![at_least, at_most]);
                    self.equalities.entry(variable).or_default().insert(value, lit);
                    lit
                }
            },
        }
    }

    /// Adds a propagator that runs while its guard is true, whenever one of the sides rises.
    pub fn post(&mut self, propagator: Box<dyn Propagator>, priority: Priority, guard: Lit, sides: Vec<Side>) {
        let index = self.propagators.len() as u32;
        self.take(200 + 3 * ENTRY_BYTES * sides.len());
        self.propagators.push(Posted { propagator, guard, priority, idle_streak: 0, rests_until: 0 });
        self.wakes.extend(sides.into_iter().chain([guard.side]).map(|side| (side, index)));
    }

    /// By variable: for the Boolean of a value its variable, and else itself.
    pub fn owners(&self) -> Vec<u32> {
        let mut owners: Vec<u32> = (0..self.trail.variables() as u32).collect();
        for encoding in &self.encodings {
            owners[encoding.first..][..encoding.values.len()].fill(encoding.variable as u32);
        }
        owners
    }

    /// The engine, with nothing propagated yet.
    pub fn finish(mut self, roles: Roles) -> Engine {
        self.trail.forget();
        let variables = self.trail.variables();
        let first_sizes = (0..variables).map(|variable| self.size(View::of(variable)) as f32).collect();
        let mut slacks: Vec<Slack> = self.linears.iter().map(|linear| linear.slack(&self.trail)).collect();
        for encoding in &self.encodings {
            let left = (0..encoding.values.len()).filter(|&position| !self.trail.is_false(encoding.lit(position)));
            slacks.push(Slack { slack: left.count() as Value, threshold: Value::MAX, is_queued: false });
        }
        let mut queues = Queues { head: 1, linears: (0..self.linears.len() as u32).collect(), ..Queues::default() };
        queues.states = self.propagators.iter().map(|posted| (posted.priority, false)).collect();
        (0..self.propagators.len() as u32).for_each(|index| queues.wake(index));
        let network = Arc::new(self.wire());
        let mut engine = Engine {
            conflicts: 0,
            decisions: 0,
            learned_lits: 0,
            branching: super::branching::Branching::new(roles, first_sizes, &mut self.trail),
            trail: self.trail,
            network,
            clauses: Clauses::new(variables),
            slacks,
            residues: Vec::new(),
            assumed_differences: Default::default(),
            propagators: self.propagators,
            queues,
            relaxed: None,
            scopes: Vec::new(),
            analysis: Default::default(),
            search: Default::default(),
            spare_bytes: self.most_bytes / 2,
        };
        let mut is_consistent = !self.is_contradictory;
        for index in 0..self.clauses.len() {
            let mut lits = self.clauses[index].to_vec();
            if simplify(&mut lits, &engine.trail) {
                match lits[..] {
                    [] => is_consistent = false,
                    [lit] => is_consistent &= engine.trail.set(lit, Reason::Decision).is_ok(),
                    _ => engine.clauses.state(&lits),
                }
            }
        }
        // The first bounds have no events, so their listeners are told here.
        is_consistent = is_consistent
            && (2..2 * variables as u32)
                .map(Side)
                .all(|side| engine.notify(side, Value::MIN, engine.trail.side_low(side)).is_ok());
        engine.search.is_exhausted = !is_consistent;
        engine
    }

    fn wire(&mut self) -> Network {
        let (sides, owners) = (2 * self.trail.variables(), self.owners());
        let (mut listeners, mut slack_terms) = (Vec::new(), Vec::new());
        for (index, linear) in (0..).zip(&self.linears) {
            slack_terms.extend(linear.terms.iter().map(|term| (term.side.0, (index, term.coefficient))));
            listeners.push((linear.guard.side.0, Listener::LinearGuard(index)));
        }
        for (index, encoding) in (0..).zip(&self.encodings) {
            let side = Side::of(encoding.variable);
            listeners.extend([side, -side].map(|side| (side.0, Listener::EncodedBound(index))));
            for position in 0..encoding.values.len() as u32 {
                let side = encoding.lit(position as usize).side;
                listeners.push((side.0, Listener::Chosen { encoding: index, position }));
                listeners.push(((-side).0, Listener::Removed { encoding: index, position }));
                slack_terms.push(((-side).0, (self.linears.len() as u32 + index, 1)));
            }
        }
        for group in 0..self.at_most_one.len() as u32 {
            let members = (0..).zip(&self.at_most_one[group as usize]);
            listeners.extend(members.map(|(position, lit)| (lit.side.0, Listener::AtMostOne { group, position })));
        }
        let mut last_woken = vec![u32::MAX; sides];
        for &(side, index) in &self.wakes {
            // The Booleans of an encoding change in droves, so they wake a propagator once for all.
            let owner = owners[side.variable()] as usize;
            let side = if owner == side.variable() { side } else { Side::of(owner) };
            let encoding = self.encoding_of[owner].map(|encoding| &mut self.encodings[encoding as usize].wakes);
            match encoding {
                Some(wakes) if wakes.last() != Some(&index) => wakes.push(index),
                None if std::mem::replace(&mut last_woken[side.index()], index) != index => {
                    listeners.push((side.0, Listener::Propagator(index)))
                }
                _ => {}
            }
        }
        let both_ways = self.differences.iter().flat_map(|&difference| [difference, difference.mirrored()]);
        let differences = Jagged::grouped(sides, &both_ways.map(|it| (it.from.0, it)).collect::<Vec<_>>());
        let guards = (0..).zip(differences.items());
        listeners.extend(guards.map(|(index, it)| (it.guard.side.0, Listener::DifferenceGuard(index))));
        listeners.retain(|&(side, _)| side > 1);
        Network {
            linears: std::mem::take(&mut self.linears),
            replaced: std::mem::take(&mut self.replaced),
            encodings: std::mem::take(&mut self.encodings),
            encoding_of: std::mem::take(&mut self.encoding_of),
            at_most_one: std::mem::take(&mut self.at_most_one),
            differences,
            listeners: Jagged::grouped(sides, &listeners),
            slack_terms: Jagged::grouped(sides, &slack_terms),
        }
    }
}

pub(super) fn narrow(value: i128) -> Built<Value> {
    if value.abs() < MAGNITUDE.into() { Ok(value as Value) } else { Err(TooLarge) }
}
