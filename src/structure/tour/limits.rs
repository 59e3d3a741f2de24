//! How each load or time grows along each arc, and the window that it must keep at each place.

use super::owners::{Owner, Owners};
use super::{Matrix, Slots, Tour};
use crate::model::{Value, VarId};
use crate::structure::demands::Demand;
use crate::structure::partial::Linear;
use crate::structure::{FAR, Partial};

/// The most evaluations of a test for all arcs together, which take a few seconds.
const MOST_EVALUATIONS: usize = 30_000_000;

/// A quantity at the head of an arc is at least that at its tail plus the step, and within the head's window.
pub struct Limits {
    /// `-FAR` where the two have nothing to do with each other.
    pub steps: Matrix,
    pub windows: Vec<Window>,
    /// By place. One that does not carry it begins anew from its earliest value, and is reached by its latest.
    pub is_carried: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub earliest: Value,
    pub latest: Value,
}

impl Window {
    const ANY: Self = Self { earliest: -FAR, latest: FAR };
    const NONE: Self = Self { earliest: FAR, latest: -FAR };

    fn narrow(&mut self, other: Self) {
        (self.earliest, self.latest) = (self.earliest.max(other.earliest), self.latest.min(other.latest));
    }

    fn widen(&mut self, other: Self) {
        (self.earliest, self.latest) = (self.earliest.min(other.earliest), self.latest.max(other.latest));
    }

    fn signed(sign: Value, low: Value, high: Value) -> Self {
        let (low, high) = (low.clamp(-FAR, FAR), high.clamp(-FAR, FAR));
        if sign > 0 { Self { earliest: low, latest: high } } else { Self { earliest: -high, latest: -low } }
    }
}

/// What one arc demands of one quantity: a step, and a window at its tail and at its head.
#[derive(Clone, Copy)]
struct OnArc {
    step: Value,
    ends: [Window; 2],
}

impl Limits {
    pub(super) fn of(tour: &Tour, slots: &Slots) -> Vec<Self> {
        let (owners, places) = (Owners::of(tour, slots), tour.places());
        let evaluations = slots.tests.iter().map(Vec::len).sum::<usize>().saturating_mul(places);
        if owners.quantities.is_empty() || evaluations > MOST_EVALUATIONS {
            return Vec::new();
        }
        let mut all: Vec<Self> =
            (0..owners.quantities.len()).map(|number| Self::unlinked(tour, &owners, number)).collect();
        // By quantity and place: the widest windows on the arcs out of it, and on those into it.
        let mut widest = vec![vec![[Window::NONE; 2]; places]; all.len()];
        let (mut partial, mut on_arc) = (Partial::new(&tour.formulas), Vec::new());
        for arc in (0..places).flat_map(|from| (0..places).filter(move |&to| to != from).map(move |to| [from, to])) {
            let slot = tour.slot(arc[0], arc[1]);
            on_arc.clear();
            on_arc.resize(all.len(), OnArc { step: -FAR, ends: [Window::ANY; 2] });
            tour.set(&mut partial, slot, Some((arc[0], arc[1])));
            for test in &slots.tests[slot] {
                partial.demands(&test.expr, &mut |demand| {
                    if let Demand::AtLeastZero(form) = demand {
                        note(tour, &owners, (slot, arc), form, &mut on_arc);
                    }
                });
            }
            tour.set(&mut partial, slot, None);
            for ((limits, widest), on_arc) in all.iter_mut().zip(&mut widest).zip(&on_arc) {
                limits.link(arc, on_arc);
                if arc.iter().all(|&place| limits.is_carried[place]) {
                    (0..2).for_each(|end| widest[arc[end]][end].widen(on_arc.ends[end]));
                }
            }
        }
        for (limits, widest) in all.iter_mut().zip(widest) {
            for (window, sides) in limits.windows.iter_mut().zip(widest) {
                sides.into_iter().filter(|&side| side != Window::NONE).for_each(|side| window.narrow(side));
            }
        }
        all
    }

    /// With the variables' own bounds as windows. A place without a variable counts from 0.
    fn unlinked(tour: &Tour, owners: &Owners, number: usize) -> Self {
        let quantity = &owners.quantities[number];
        let mut windows = vec![Window { earliest: 0, latest: 0 }; tour.places()];
        for (variable, own) in owners.of.iter().enumerate() {
            let bounds = tour.formulas.bounds[variable];
            let window = Window::signed(quantity.sign, bounds.low, bounds.high);
            match *own {
                Some((own, Owner::Place(place))) if own == number => windows[place] = window,
                Some((own, Owner::Position(position))) if own == number && position == tour.values.len() / 2 => {
                    windows[..tour.values.len()].fill(window)
                }
                _ => {}
            }
        }
        Self { steps: Matrix::new(tour.places(), -FAR), windows, is_carried: quantity.is_carried.clone() }
    }

    /// A bound that holds only next to a place that begins anew is a step from that place, or to it.
    fn link(&mut self, [from, to]: [usize; 2], &OnArc { mut step, ends: [tail, head] }: &OnArc) {
        if !self.is_carried[from] && self.is_carried[to] && head.earliest > -FAR {
            step = step.max(head.earliest - self.windows[from].earliest);
        }
        if self.is_carried[from] && !self.is_carried[to] && tail.latest < FAR {
            step = step.max(self.windows[to].latest - tail.latest);
        }
        self.steps[from][to] = step.clamp(-FAR, FAR);
    }
}

/// Enters that a form is at least 0. A variable of neither end is taken to be as helpful as its bounds allow.
fn note(tour: &Tour, owners: &Owners, (slot, arc): (usize, [usize; 2]), form: Linear, on_arc: &mut [OnArc]) {
    let role = |variable: VarId| {
        let (number, owner) = owners.of[variable]?;
        Some((number, owner.end(slot, arc, tour.places())?, owners.quantities[number].sign))
    };
    let bound = match (form.as_bound(), form.as_difference()) {
        (Some((variable, range)), _) => role(variable).map(|role| (role, range.low, range.high)),
        (_, Some((lesser, lag, greater))) => match (role(lesser), role(greater)) {
            (Some((number, low_end, sign)), Some((other, high_end, _))) => {
                if number == other && high_end as Value - low_end as Value == sign {
                    on_arc[number].step = on_arc[number].step.max(lag);
                }
                None
            }
            (Some(role), None) => Some((role, -FAR, tour.formulas.bounds[greater].high - lag)),
            (None, role) => role.map(|role| (role, tour.formulas.bounds[lesser].low + lag, FAR)),
        },
        _ => None,
    };
    if let Some(((number, end, sign), low, high)) = bound {
        on_arc[number].ends[end].narrow(Window::signed(sign, low, high));
    }
}
