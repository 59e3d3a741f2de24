//! A round trip through places, stated by successors, predecessors or positions, and what its arcs cost.

mod least;
mod limits;
mod owners;
mod positions;
mod resources;

pub use resources::{Clock, Resources};

use super::partial::Stuck;
use super::permutation::LEAST_ITEMS;
use super::{Formulas, Partial, rules};
use crate::kernel::Work;
use crate::model::{Expr, Gene, Problem, Rule, Value, VarId};
use std::ops::{Index, IndexMut};
use std::sync::Arc;

/// The most places. The matrix of their arcs takes 200 MB.
const MOST_PLACES: usize = 5000;
/// A tour with its loads and times must be one in so many of the genes, or the problem is mostly something else.
const GENES_PER_OWN: usize = 3;

pub struct Tour {
    pub formulas: Arc<Formulas>,
    /// By place for successors, and else by position.
    pub variables: Vec<VarId>,
    /// By place: the value that means it. A depot has none.
    pub values: Vec<Value>,
    pub form: Form,
    /// Whether the model demands that no place is left out. Otherwise that is only of no use.
    is_complete: bool,
    /// The loads and times that accumulate along it, if any have a limit that matters.
    pub resources: Option<Resources>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Each place names its neighbour. A tour of predecessors is read backwards.
    Successors,
    /// Each position names its place, and the last is next to the first.
    Cycle,
    /// The same, but the two ends are joined through a depot: a last place that no position names. If a position is
    /// fixed, this is its value.
    Path(Option<Value>),
}

/// A number for each arc.
#[derive(Clone)]
pub struct Matrix {
    pub size: usize,
    pub cells: Vec<Value>,
}

impl Matrix {
    pub fn new(size: usize, value: Value) -> Self {
        Self { size, cells: vec![value; size * size] }
    }
}

impl Index<usize> for Matrix {
    type Output = [Value];

    #[inline(always)]
    fn index(&self, from: usize) -> &[Value] {
        &self.cells[from * self.size..][..self.size]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, from: usize) -> &mut [Value] {
        &mut self.cells[from * self.size..][..self.size]
    }
}

/// What the arcs add to the loss.
pub struct Arcs {
    /// From 0 up. An arc that is not allowed costs `barred`.
    pub costs: Matrix,
    /// More than any tour of allowed arcs costs.
    pub barred: Value,
    /// What the loss is more than the arcs' costs.
    pub constant: Value,
}

/// The terms of the objective and the tests that depend on one arc, by slot: the place or position at its tail.
struct Slots<'a> {
    terms: Vec<Vec<(Value, &'a Expr)>>,
    tests: Vec<Vec<&'a super::formulas::Test>>,
    /// Of the other terms: those that are constant, and a lower bound on all.
    constant: Value,
    least_constant: Option<Value>,
}

impl Slots<'_> {
    /// Once the slot's variables are set. `None` if a term has no value.
    fn price(&self, partial: &Partial, slot: usize) -> Option<Value> {
        self.terms[slot].iter().try_fold(0, |sum, &(factor, term)| Some(sum + factor * partial.value(term).ok()?))
    }
}

impl Tour {
    pub(super) fn of_circuit(problem: &Arc<Problem>) -> Option<Self> {
        let circuits = rules(problem).filter_map(|rule| if let Rule::Circuit(it) = rule { Some(it) } else { None });
        let circuit = circuits.max_by_key(|circuit| circuit.successors.len())?;
        let variables = circuit.successors.iter().map(|term| if let Expr::Var(id) = term { Some(*id) } else { None });
        let variables: Vec<VarId> = variables.collect::<Option<_>>()?;
        let (formulas, count) = (Arc::new(Formulas::new(problem, &variables, None)), variables.len() as Value);
        let values = (circuit.start..circuit.start + count).collect();
        let is_complete = circuit.size == Some(Expr::Const(count));
        let tour = Self { formulas, variables, values, form: Form::Successors, is_complete, resources: None };
        (is_complete || circuit.size.is_none() && tour.has_no_use_for_loops()).then(|| tour.finish())?
    }

    /// A place that is its own successor is left out. That must be barred, or cost more than going on.
    fn has_no_use_for_loops(&self) -> bool {
        let (slots, mut partial, count) = (self.slots(), Partial::new(&self.formulas), self.places());
        (0..count).all(|place| match self.cost(&slots, &mut partial, place, place) {
            Some(stay) => self.cost(&slots, &mut partial, place, (place + 1) % count).is_some_and(|go| go < stay),
            None => true,
        })
    }

    fn finish(mut self) -> Option<Self> {
        if !(LEAST_ITEMS..=MOST_PLACES).contains(&self.places()) {
            return None;
        }
        let slots = self.slots();
        let priced = slots.terms.iter().filter(|terms| !terms.is_empty()).count();
        let limits = limits::Limits::of(&self, &slots);
        let is_main = GENES_PER_OWN * (1 + limits.len()) * self.variables.len() >= self.formulas.gene_count;
        self.resources = Resources::of(&self, limits);
        let is_about_arcs = 2 * priced >= self.places() || self.formulas.problem.objective().is_none();
        (is_main && (is_about_arcs || self.resources.is_some())).then_some(self)
    }

    pub fn places(&self) -> usize {
        self.values.len() + usize::from(matches!(self.form, Form::Path(_)))
    }

    fn slots(&self) -> Slots<'_> {
        let (count, mut numbers) = (self.variables.len(), vec![None; self.formulas.bounds.len()]);
        self.variables.iter().enumerate().for_each(|(number, &variable)| numbers[variable] = Some(number));
        let numbers = |scope: &[VarId]| scope.iter().filter_map(|&it| numbers[it]).collect::<Vec<_>>();
        let slot = |numbers: &[usize]| match *numbers {
            [only] => Some(only),
            [a, b] if self.form != Form::Successors => {
                [(a, b), (b, a)].iter().find(|it| (it.0 + 1) % count == it.1).map(|it| it.0)
            }
            _ => None,
        };
        let loss = self.formulas.loss_terms();
        let (least_constant, (terms, constant)) = (loss.as_ref().map(|loss| loss.1), loss.unwrap_or_default());
        let (no_terms, tests) = (vec![Vec::new(); self.places()], vec![Vec::new(); self.places()]);
        let mut slots = Slots { terms: no_terms, tests, constant, least_constant };
        let partial = Partial::new(&self.formulas);
        for (factor, term) in terms {
            let scope = self.formulas.scope(term);
            let on = numbers(&scope);
            match slot(&on).filter(|_| on.len() == scope.len()) {
                Some(slot) => slots.terms[slot].push((factor, term)),
                None => {
                    slots.constant += factor * partial.value(term).unwrap_or(0);
                    slots.least_constant =
                        slots.least_constant.and_then(|it| it.checked_add(self.formulas.least(factor, term)?));
                }
            }
        }
        for test in &self.formulas.tests {
            let on = numbers(&test.scope);
            let Some(slot) = slot(&on) else { continue };
            slots.tests[slot].push(test);
            if on.len() == 1 && self.form != Form::Successors {
                slots.tests[(slot + self.places() - 1) % self.places()].push(test);
            }
        }
        if let Form::Path(_) = self.form {
            self.price_first_arc(&mut slots);
        }
        slots
    }

    /// The slot that stands for an arc. Positions are taken to be alike, so one in the middle stands for all.
    fn slot(&self, from: usize, to: usize) -> usize {
        match self.form {
            Form::Successors => from,
            _ if from == self.values.len() => from,
            _ if to == self.values.len() => to - 1,
            _ => self.variables.len() / 2 - 1,
        }
    }

    /// Gives a slot's variables the values of an arc, or with `None` frees them.
    fn set(&self, partial: &mut Partial, slot: usize, arc: Option<(usize, usize)>) {
        let value = |place: Option<usize>| self.values.get(place?).copied();
        let mut set = |number: usize, place: Option<usize>| {
            if let Some(&variable) = self.variables.get(number) {
                partial.values[variable] = value(place);
            }
        };
        if self.form == Form::Successors {
            return set(slot, arc.map(|arc| arc.1));
        }
        set(slot, arc.map(|arc| arc.0));
        set((slot + 1) % self.places(), arc.map(|arc| arc.1));
    }

    /// `None` if the arc is not allowed.
    fn cost(&self, slots: &Slots, partial: &mut Partial, from: usize, to: usize) -> Option<Value> {
        let slot = self.slot(from, to);
        let cost = self.cost_at(slots, partial, slot, from, to);
        // What only one position forbids is no property of the arc.
        let is_inner = self.form != Form::Successors && from.max(to) < self.values.len();
        cost.or_else(|| is_inner.then(|| self.cost_at(slots, partial, slot + 2, from, to))?)
    }

    fn cost_at(&self, slots: &Slots, partial: &mut Partial, slot: usize, from: usize, to: usize) -> Option<Value> {
        self.set(partial, slot, Some((from, to)));
        let admits = |variable: &VarId| {
            let domain = &self.formulas.problem.variables()[*variable].domain;
            partial.values[*variable].is_none_or(|value| domain.gene(value).is_some())
        };
        let fails = |test: &&super::formulas::Test| matches!(partial.value(&test.expr), Ok(0) | Err(Stuck::Undefined));
        let is_allowed = self.variables.get(slot).or(self.variables.first()).is_some_and(admits)
            && !slots.tests[slot].iter().any(fails);
        let cost = slots.price(partial, slot);
        self.set(partial, slot, None);
        cost.filter(|_| is_allowed)
    }

    /// `None` if the costs are so large that a tour of barred arcs would overflow.
    pub fn arcs(&self) -> Option<Arcs> {
        let (slots, mut partial) = (self.slots(), Partial::new(&self.formulas));
        self.price_all(slots.constant, &mut |from, to| self.cost(&slots, &mut partial, from, to))
    }

    fn price_all(&self, constant: Value, cost: &mut dyn FnMut(usize, usize) -> Option<Value>) -> Option<Arcs> {
        const BARRED: Value = Value::MAX;
        let count = self.places();
        let mut costs = Matrix::new(count, BARRED);
        for from in 0..count {
            for to in (0..count).filter(|&to| to != from) {
                costs[from][to] = cost(from, to).unwrap_or(BARRED);
            }
        }
        let allowed = || costs.cells.iter().copied().filter(|&cost| cost != BARRED);
        let (least, most) = (allowed().min()?.min(0), allowed().max()?);
        let barred = (most - least + 1).checked_mul(count as Value)?;
        barred.checked_mul(4 * count as Value)?;
        costs.cells.iter_mut().for_each(|cost| *cost = if *cost == BARRED { barred } else { *cost - least });
        Some(Arcs { costs, barred, constant: constant.checked_add(least.checked_mul(count as Value)?)? })
    }

    /// The genes of a tour that is given as its places in order.
    pub fn genes(&self, order: &[u32], work: &mut Work) -> Vec<Gene> {
        let (count, first) =
            (order.len(), order.iter().position(|&it| it as usize == order.len() - 1).unwrap_or(0) + 1);
        let place = |position: usize| order[(first + position) % count] as usize;
        let decisions = (0..self.variables.len()).map(|position| match self.form {
            Form::Successors => (self.variables[place(position)], self.values[place(position + 1)]),
            _ => (self.variables[position], self.values[place(position)]),
        });
        self.formulas.complete(decisions, work)
    }

    /// The places in order, if the genes make a tour.
    pub fn order(&self, genes: &[Gene]) -> Option<Vec<u32>> {
        let named = |number: usize| {
            let variable = self.variables[number];
            self.values.binary_search(&self.formulas.problem.variables()[variable].domain.value(genes[variable])).ok()
        };
        let (mut order, mut is_seen, mut place) = (Vec::new(), vec![false; self.places()], 0);
        for position in 0..self.variables.len() {
            place = named(if self.form == Form::Successors { place } else { position })?;
            order.push((!std::mem::replace(&mut is_seen[place], true)).then_some(place as u32)?);
        }
        order.extend(self.values.len() as u32..self.places() as u32);
        Some(order)
    }
}
