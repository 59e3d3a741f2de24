//! The variables that hold a load or a time, and the place or position that each belongs to.

use super::{Form, Slots, Tour};
use crate::kernel::random::{Random, Stream};
use crate::model::{Value, VarId};
use crate::structure::Partial;
use crate::structure::demands::Demand;
use crate::structure::partial::Linear;
use rustc_hash::FxHashMap;

/// So many arcs out of each place and into it are tried.
const SAMPLED_ARCS: usize = 12;
/// A variable that belongs to a position is in tests with that one and its two neighbours at most.
const MOST_POSITIONS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Place(usize),
    Position(usize),
}

/// One quantity that accumulates, with a variable at most places or positions.
pub struct Quantity {
    /// -1 if its variables fall along the tour, so that their negatives rise.
    pub sign: Value,
    /// By place: whether it is carried through, from the arcs in to the arcs out.
    pub is_carried: Vec<bool>,
}

pub struct Owners {
    /// By variable: the number of its quantity, and its owner.
    pub of: Vec<Option<(usize, Owner)>>,
    pub quantities: Vec<Quantity>,
}

impl Owner {
    /// 0 if it is the tail of the arc in this slot, and 1 if it is the head.
    pub fn end(self, slot: usize, arc: [usize; 2], places: usize) -> Option<usize> {
        match self {
            Owner::Place(place) => arc.iter().position(|&end| end == place),
            Owner::Position(position) => [slot, (slot + 1) % places].iter().position(|&end| end == position),
        }
    }
}

impl Owners {
    pub(super) fn of(tour: &Tour, slots: &Slots) -> Self {
        let (samples, places) = (sample(tour, slots), tour.places());
        let owners = owners(tour, &samples);
        // Each step along an arc joins two variables into one quantity.
        let mut roots: Vec<VarId> = (0..owners.len()).collect();
        let root = |roots: &mut [VarId], mut variable: VarId| {
            while roots[variable] != variable {
                (roots[variable], variable) = (roots[roots[variable]], roots[variable]);
            }
            variable
        };
        let mut steps = Vec::new();
        for &(slot, arc, form) in &samples {
            let Some((lesser, lag, greater)) = form.as_difference() else { continue };
            let [low_end, high_end] = [lesser, greater].map(|it| owners[it].and_then(|it| it.end(slot, arc, places)));
            if low_end.zip(high_end).is_some_and(|(low, high)| low != high) {
                let joined = root(&mut roots, lesser);
                roots[joined] = root(&mut roots, greater);
                steps.push((arc, [lesser, greater], usize::from(high_end == Some(0)), lag));
            }
        }
        let (mut this, mut numbers) =
            (Self { of: vec![None; owners.len()], quantities: Vec::new() }, FxHashMap::default());
        // By quantity: for rising and falling steps their count and total; by place, whether steps lead out and in.
        let mut tallies = Vec::new();
        for (arc, variables, falls, lag) in steps {
            let number = *numbers.entry(root(&mut roots, variables[0])).or_insert(tallies.len());
            tallies.resize_with(tallies.len().max(number + 1), || ([(0, 0); 2], vec![[false; 2]; places]));
            let (ways, ends) = &mut tallies[number];
            ways[falls] = (ways[falls].0 + 1, lag.saturating_add(ways[falls].1));
            (ends[arc[0]][0], ends[arc[1]][1]) = (true, true);
            variables.iter().for_each(|&it| this.of[it] = owners[it].map(|owner| (number, owner)));
        }
        for ([rising, falling], ends) in tallies {
            // An equation gives steps both ways, and then the larger ones show the way.
            let rises = if rising.0.min(falling.0) * 2 > rising.0.max(falling.0) {
                rising.1 >= falling.1
            } else {
                rising.0 > falling.0
            };
            let is_carried = ends.into_iter().map(|ends| ends == [true; 2]).collect();
            this.quantities.push(Quantity { sign: if rises { 1 } else { -1 }, is_carried });
        }
        this
    }
}

/// A slot, an arc in it, and a form that must then be at least 0.
type Sample = (usize, [usize; 2], Linear);

fn sample(tour: &Tour, slots: &Slots) -> Vec<Sample> {
    let (mut partial, mut random, mut samples) = (Partial::new(&tour.formulas), Stream::new(0, 0, 0), Vec::new());
    let mut try_arc = |slot: usize, from: usize, to: usize| {
        tour.set(&mut partial, slot, Some((from, to)));
        for test in &slots.tests[slot] {
            partial.demands(&test.expr, &mut |demand| {
                if let Demand::AtLeastZero(form) = demand {
                    samples.push((slot, [from, to], form));
                }
            });
        }
        tour.set(&mut partial, slot, None);
    };
    let count = tour.values.len();
    for place in (0..count).flat_map(|place| [place; SAMPLED_ARCS]) {
        let other = (place + 1 + random.below(count - 1)) % count;
        try_arc(tour.slot(place, other), place, other);
        try_arc(tour.slot(other, place), other, place);
        if tour.form != Form::Successors {
            try_arc(place.min(count - 2), random.below(count / 2), count / 2 + random.below(count / 2));
        }
    }
    samples
}

/// A variable belongs to the place that is in all arcs that concern it, or else to the position amid its tests.
fn owners(tour: &Tour, samples: &[Sample]) -> Vec<Option<Owner>> {
    let count = tour.formulas.bounds.len();
    let mut common: Vec<Option<Vec<usize>>> = vec![None; count];
    for (_, arc, form) in samples {
        for &(variable, _) in form.terms() {
            common[variable].get_or_insert_with(|| arc.to_vec()).retain(|place| arc.contains(place));
        }
    }
    let place = |places: Option<Vec<usize>>| Some(Owner::Place(<[usize; 1]>::try_from(places?).ok()?[0]));
    let mut owners: Vec<_> = common.into_iter().map(place).collect();
    if tour.form != Form::Successors {
        let (mut position_of, mut met) = (vec![None; count], vec![Vec::new(); count]);
        tour.variables.iter().enumerate().for_each(|(position, &variable)| position_of[variable] = Some(position));
        for test in &tour.formulas.tests {
            let positions: Vec<usize> = test.scope.iter().filter_map(|&it| position_of[it]).collect();
            let is_near = positions.len() == 1 || matches!(positions[..], [a, b] if a.abs_diff(b) == 1);
            for &variable in test.scope.iter().filter(|_| is_near) {
                let met: &mut Vec<usize> = &mut met[variable];
                for &position in &positions {
                    if met.len() <= MOST_POSITIONS && !met.contains(&position) {
                        met.push(position);
                    }
                }
            }
        }
        let is_centred = met.iter().any(|met| met.len() == MOST_POSITIONS);
        for (owner, met) in owners.iter_mut().zip(met).filter(|it| (1..=MOST_POSITIONS).contains(&it.1.len())) {
            // The last position has no later one to balance the one before it.
            let is_last = is_centred && met.len() == 2 && met.contains(&(tour.variables.len() - 1));
            *owner = Some(Owner::Position((met.iter().sum::<usize>() + usize::from(is_last)) / met.len()));
        }
    }
    owners
}
