//! Optimal recombination on violations: the cheapest child whose genes all come from its parents, as far as a branch
//! and bound finds it within its budget. On a problem with an objective, `auto` has the engine do this instead.

use super::{Child, Context, Crossover, Individual, Reason};
use crate::kernel::{Jagged, Kernel};
use crate::model::{Cost, VarId};

pub const CROSSOVER: Crossover = Crossover {
    name: "optimal",
    description: "Optimal recombination: the best child that a search finds among the parents' genes",
    parents: Some(2),
    on_values: Some(cross),
    on_orders: None,
};

/// The search of a group may try so many values for each of its genes.
const STEPS_PER_GENE: usize = 40;
const SHARED: u32 = u32::MAX;
const UNREACHED: u32 = SHARED - 1;

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    let fitter = usize::from(parents[1].rank() < parents[0].rank());
    for variable in 0..child.genes.len() {
        child.inherit(variable, parents, fitter, Reason::Copied);
        child.spare[variable] =
            if parents[0].genes[variable] == parents[1].genes[variable] { SHARED } else { UNREACHED };
    }
    // Groups of differing genes that share no constraint are chosen apart.
    for first in 0..child.genes.len() {
        if child.spare[first] == UNREACHED {
            let (group, parts) = group_of(first, context.kernel, child.spare);
            let choices = cheapest(&group, &parts, parents, fitter, child, context);
            group
                .iter()
                .zip(choices)
                .for_each(|(&variable, parent)| child.inherit(variable, parents, parent, Reason::Searched));
        }
    }
}

/// The differing genes that constraints connect to one, and for each the parts of which it is the last.
fn group_of(first: VarId, kernel: &Kernel, places: &mut [u32]) -> (Vec<VarId>, Jagged<u32>) {
    let (mut group, mut parts, mut seen) = (vec![first], Vec::new(), rustc_hash::FxHashSet::default());
    places[first] = 0;
    let mut next = 0;
    while let Some(&variable) = group.get(next) {
        for part in kernel.parts_of(variable).filter(|&part| seen.insert(part)) {
            let mut last = 0;
            for &other in &kernel.scopes[part] {
                if places[other as usize] == UNREACHED {
                    places[other as usize] = group.len() as u32;
                    group.push(other as usize);
                }
                last = last.max(Some(places[other as usize]).filter(|&place| place != SHARED).unwrap_or(0));
            }
            parts.push((last, part as u32));
        }
        next += 1;
    }
    let parts = Jagged::grouped(group.len(), &parts);
    (group, parts)
}

/// For each gene of the group, the parent that gives it.
fn cheapest(
    group: &[VarId],
    parts: &Jagged<u32>,
    parents: &[&Individual],
    fitter: usize,
    child: &mut Child,
    context: &mut Context,
) -> Vec<usize> {
    let mut cost_of = |depth: usize, parent: usize| {
        child.genes[group[depth]] = parents[parent].genes[group[depth]];
        let costs =
            parts[depth].iter().map(|&part| context.scorer.part_cost(context.kernel, part as usize, child.genes));
        costs.fold(0, Cost::saturating_add)
    };
    let mut whole = |parent: usize| {
        ((0..group.len()).map(|depth| cost_of(depth, parent)).fold(0, Cost::saturating_add), vec![parent; group.len()])
    };
    let (own, other) = (whole(fitter), whole(1 - fitter));
    let mut best = if other.0 < own.0 { other } else { own };
    // Each entry is a depth, the parent to try there, and the cost of the genes before it.
    let (mut open, mut chosen): (Vec<(usize, usize, Cost)>, _) = (vec![(0, 0, 0), (0, 1, 0)], vec![0; group.len()]);
    for _ in 0..STEPS_PER_GENE * group.len() {
        let Some((depth, parent, before)) = open.pop() else { break };
        let cost = before.saturating_add(cost_of(depth, parent));
        chosen[depth] = parent;
        if cost < best.0 && depth + 1 == group.len() {
            best = (cost, chosen.clone());
        } else if cost < best.0 {
            let cheaper = usize::from(cost_of(depth + 1, 1) < cost_of(depth + 1, 0));
            open.extend([(depth + 1, 1 - cheaper, cost), (depth + 1, cheaper, cost)]);
        }
    }
    best.1
}
