//! The moves on a critical path, each with an estimate of the longest path through the tasks that it moves.

use super::graph::{Graph, Move, NEVER};
use super::machines::Time;
use crate::kernel::Work;
use crate::optimise::schedule::{BACKWARD, FORWARD};

/// Tasks in a row on a machine, summed up so that two rows are joined in constant time.
#[derive(Clone, Copy)]
struct Row {
    first: u32,
    last: u32,
    /// From the first start to the last.
    span: Time,
    /// The last one's head, the first one's tail, and the longest path that enters and leaves by precedences.
    head: Time,
    tail: Time,
    through: Time,
}

/// The graph as seen forwards, or with time reversed.
struct Facing<'a, const SIDE: usize>(&'a Graph);

impl<const SIDE: usize> Facing<'_, SIDE> {
    #[inline(always)]
    fn row(&self, task: u32) -> Row {
        let (head, tail) = (self.0.job_time(SIDE, task), self.0.job_time(1 - SIDE, task));
        Row { first: task, last: task, span: 0, head, tail, through: head + tail }
    }

    #[inline(always)]
    fn lag(&self, from: u32, to: u32) -> Time {
        let (from, to) = if SIDE == FORWARD { (from, to) } else { (to, from) };
        self.0.lag(&self.0.operations[from as usize], &self.0.operations[to as usize])
    }

    #[inline(always)]
    fn join(&self, one: Row, other: Row) -> Row {
        let lag = self.lag(one.last, other.first);
        Row {
            first: one.first,
            last: other.last,
            span: one.span + lag + other.span,
            head: (one.head + lag + other.span).max(other.head),
            tail: one.tail.max(one.span + lag + other.tail),
            through: one.through.max(other.through).max(one.head + lag + other.tail),
        }
    }

    /// A task moves behind the row that follows it, unless a successor of its own may lead into that row.
    #[inline(always)]
    fn pass(&self, task: u32, row: Row, visit: &mut impl FnMut(Move, Time)) {
        let (graph, tails, heads) = (self.0, &self.0.times[1 - SIDE], &self.0.times[SIDE]);
        let last = row.last as usize;
        if !graph.any_related(1 - SIDE, task, |other| {
            other == last || tails[other] > tails[last] && heads[other] < heads[last]
        }) {
            let (before, after) = (graph.neighbour(SIDE, task), graph.neighbour(1 - SIDE, row.last));
            let (passed, row) = (row.last, self.join(row, self.row(task)));
            let head = (heads[before as usize] + self.lag(before, row.first)).max(NEVER);
            let tail = (tails[after as usize] + self.lag(task, after)).max(NEVER);
            let estimate = row.through.max(head + row.tail).max((head + row.span).max(row.head) + tail);
            let between = if SIDE == FORWARD { [passed, after] } else { [after, passed] };
            visit(Move { task, mode: graph.modes[task as usize], between }, estimate);
        }
    }
}

/// The neighbourhood N7 (Zhang and others 2007): a task of a block goes to one of its ends, or an end goes inside.
pub fn within_block(graph: &Graph, block: &[u32], visit: &mut impl FnMut(Move, Time)) {
    towards_end::<FORWARD>(graph, block.len(), |place| block[place], visit);
    if block.len() > 2 {
        towards_end::<BACKWARD>(graph, block.len(), |place| block[block.len() - 1 - place], visit);
    }
}

fn towards_end<const SIDE: usize>(
    graph: &Graph,
    size: usize,
    at: impl Fn(usize) -> u32,
    visit: &mut impl FnMut(Move, Time),
) {
    let facing = Facing::<SIDE>(graph);
    let mut row = facing.row(at(size - 1));
    for place in (0..size - 1).rev() {
        facing.pass(at(place), row, visit);
        row = facing.join(facing.row(at(place)), row);
    }
    // With setup times, an order inside the block matters too.
    for first in 0..if graph.has_setups { size - 2 } else { 1 } {
        let mut row = facing.row(at(first + 1));
        for place in first + 2..size {
            if place > 2 || graph.has_setups {
                facing.pass(at(first), row, visit);
            }
            row = facing.join(row, facing.row(at(place)));
        }
    }
}

/// The best place for a task in another mode (Mastrolilli and Gambardella 2000).
pub fn reassignment(graph: &mut Graph, task: u32, mode: u16) -> (Move, Time) {
    let ([head, tail], own) = (graph.job_times_in(task, mode), graph.machines.operations[task as usize][mode as usize]);
    let ([heads, tails], operations) = (&graph.times, &graph.operations);
    let mut between = [graph.none, own.machine.map_or(graph.none, |machine| graph.firsts[machine as usize])];
    let (mut best, mut steps) = (None::<(Move, Time)>, 0);
    loop {
        if between[1] == task {
            between[1] = graph.neighbour(BACKWARD, task);
        }
        let [before, after] = between.map(|it| it as usize);
        // One that ends before the task could start may be its predecessor, and one with a short tail its successor.
        let may_pass = tails[after] > tail - own.length && between[1] != graph.none;
        if !may_pass || heads[after] + operations[after].length > head {
            let estimate = head.max(heads[before] + graph.lag(&operations[before], &own))
                + tail.max(tails[after] + graph.lag(&own, &operations[after]));
            best = best.filter(|best| best.1 <= estimate).or(Some((Move { task, mode, between }, estimate)));
        }
        if let Some(best) = best.filter(|_| !may_pass) {
            graph.work += 40 + 5 * steps as Work;
            return best;
        }
        (between, steps) = ([between[1], graph.neighbour(BACKWARD, between[1])], steps + 1);
    }
}
