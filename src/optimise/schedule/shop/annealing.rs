//! Simulated annealing on a shop, for objectives that add up many ends and for constraints that tabu search cannot see.

use super::graph::{Graph, Move};
use super::moves;
use crate::kernel::random::Random;
use crate::optimise::schedule::{BACKWARD, FORWARD};

/// The chance that a move is of any task, and not of one on a path that the objective depends on.
const ANYWHERE_CHANCE: f64 = 0.1;
/// The chance that a task passes one more task, each time.
const FURTHER_CHANCE: f64 = 0.4;
/// So many ends are looked at for one that is late or costly.
const TOURNAMENT: usize = 10;

/// A random move of a task that delays one that is late, or whose start counts.
pub fn propose(graph: &mut Graph, path: &mut Vec<u32>, random: &mut impl Random) -> Option<Move> {
    let ends = [(); TOURNAMENT].map(|()| graph.ends[random.below(graph.ends.len())]);
    let is_costly = |task: u32| graph.network.schedule.tasks[task as usize].weight > 0 && graph.is_delayed(task);
    graph.critical_path(
        ends.into_iter().max_by_key(|&task| (graph.lateness(task) > 0, is_costly(task)))?,
        path,
        random,
    );
    let is_anywhere = random.chance(ANYWHERE_CHANCE) || path.len() == 1;
    let place = random.below(path.len());
    let task = if is_anywhere { random.below(graph.order.len()) as u32 } else { path[place] };
    let (own, modes) = (graph.position(task), graph.machines.operations[task as usize].len());
    let mode = if random.below(2) == 0 { own.mode } else { random.below(modes) as u16 };
    if mode != own.mode {
        graph.update(BACKWARD);
        let best = moves::reassignment(graph, task, mode).0;
        let is_before = |&it: &u32| graph.times[FORWARD][it as usize] < graph.times[FORWARD][task as usize];
        let mut between = best.between;
        while between[1] != graph.none && between[1] != task && is_before(&between[1]) {
            between = [between[1], graph.neighbour(BACKWARD, between[1])];
        }
        return Some(if between[1] == task { best } else { Move { between, ..best } });
    }
    let side = random.below(2);
    let on_path = path.get(if side == FORWARD { place.wrapping_sub(1) } else { place + 1 });
    let mut passed = Some(own.between[side]).filter(|it| *it != graph.none && (is_anywhere || on_path == Some(it)))?;
    while graph.neighbour(side, passed) != graph.none && random.chance(FURTHER_CHANCE) {
        passed = graph.neighbour(side, passed);
    }
    let mut between = [passed; 2];
    between[side] = graph.neighbour(side, passed);
    Some(Move { between, ..own })
}
