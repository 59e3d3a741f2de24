//! The parental success crossover on tours and permutations. This is our extension: the paper's crosses only values.

use super::parental_success::{choose, more_successful};
use super::{Context, OrderChild, Parent, Reason};
use crate::genetic::orders::{Meaning, TourCoding};
use crate::model::VarId;

pub fn cross(parents: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    match child.coding.meaning() {
        Meaning::Tour(tour) => follow_edges(tour, parents, child, context),
        Meaning::Places(variables) => take_places(variables, parents, child, context),
        Meaning::Turns => unreachable!("the settings refuse this crossover on a schedule"),
    }
}

/// Each position takes the item that the paper's rule prefers. If that is used, it takes the other parent's; and if
/// both are, one that is left over.
fn take_places(variables: &[VarId], parents: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    let [first, second] = parents.map(|parent| parent.individual);
    let (on_a_tie, leads) = (more_successful(first, second), child.shares.map(|it| it.leads([first, second], context)));
    let preferred = |&id: &VarId| {
        choose([first.conflicts[id], second.conflicts[id]], leads.as_ref().map_or(0, |it| it[id]), on_a_tie)
    };
    // Ties wait for the second pass, so that they block no choice that has a reason.
    for pass in 0..3 {
        for (position, (parent, reason)) in variables.iter().map(preferred).enumerate() {
            let (parent, reason) = if pass == 2 { (1 - parent, Reason::OtherUsed) } else { (parent, reason) };
            let item = parents[parent].order[position];
            if (pass > 0 || reason != on_a_tie.1) && child.is_open(position) && !child.has(item) {
                child.place(position, item, Some(parent), reason);
            }
        }
    }
    child.fill(0, parents[0].order.iter().copied(), None, Reason::LeftOver);
}

/// From a random place, the tour takes the best of the parents' edges that lead to a new one: the edge with fewer
/// conflicts, and of equals the shorter. If none does, it goes to the nearest of the next new places along the parents.
fn follow_edges(tour: &TourCoding, parents: [Parent; 2], child: &mut OrderChild, context: &mut Context) {
    let (count, positions) = (child.order.len(), parents.map(|parent| parent.positions()));
    let (favourite, tie) = more_successful(parents[0].individual, parents[1].individual);
    let directions: &[usize] = if tour.is_symmetric() { &[1, count - 1] } else { &[1] };
    let (mut from, mut offers) = (context.random.below(count) as u32, Vec::with_capacity(4));
    child.place(0, from, None, Reason::Random);
    for position in 1..count {
        let along = |parent: usize, step: usize| {
            let next = move |&at: &usize| Some((at + step) % count);
            std::iter::successors(Some(positions[parent][from as usize]), next)
                .skip(1)
                .map(move |at| parents[parent].order[at])
        };
        let ways = [favourite, 1 - favourite]
            .into_iter()
            .flat_map(|parent| directions.iter().map(move |&step| (parent, step)));
        offers.clear();
        offers.extend(ways.clone().filter_map(|(parent, step)| {
            let to = along(parent, step).next().filter(|&to| !child.has(to))?;
            let conflicts = tour.conflicts(parents[parent].individual, if step == 1 { from } else { to });
            Some(((conflicts, tour.cost(from, to)), to, parent))
        }));
        let (to, parent, reason) = match offers.iter().min_by_key(|offer| offer.0) {
            Some(&(merit, to, parent)) => {
                let reason = match offers.iter().filter(|offer| offer.1 != to).map(|offer| offer.0).min() {
                    None => Reason::OnlyEdge,
                    Some(rival) if rival.0 > merit.0 => Reason::FewerConflicts,
                    Some(rival) if rival.1 > merit.1 => Reason::ShorterEdge,
                    Some(_) => tie,
                };
                (to, Some(parent), reason)
            }
            None => {
                let next_new = ways.filter_map(|(parent, step)| along(parent, step).find(|&to| !child.has(to)));
                (next_new.min_by_key(|&to| tour.cost(from, to)).expect("a place is left"), None, Reason::NewEdge)
            }
        };
        child.place(position, to, parent, reason);
        from = to;
    }
}
