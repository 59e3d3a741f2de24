//! Clauses with two watched literals, and the bounded store of learned ones.

use super::trail::Reason;
use super::{Bounds, Lit, Pruned, Side, Trail};
use crate::kernel::Work;
use crate::model::Value;

/// Learned clauses over so few decision levels outlive the others (Audemard and Simon's glue clauses).
const GLUE: u32 = 2;
/// The store is halved when it holds so many learned clauses, and that number then grows by the second.
const FIRST_CAPACITY: usize = 3000;
const CAPACITY_GROWTH: usize = 200;
/// In a watch, marks a clause of two literals, which is never looked up.
const BINARY: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Header {
    start: u32,
    /// 0 once it is deleted.
    length: u32,
    /// The decision levels among its literals when it was learned; 0 for a clause that must stay.
    levels: u32,
    /// The last conflict that it had a part in.
    used_at: u32,
    /// The number of open scopes whose assumptions it rests on.
    depth: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    /// The watched literal is false from this bound on.
    threshold: Value,
    /// Another literal of the clause. While it is true there is nothing to do.
    blocker: Lit,
    clause: u32,
}

#[derive(Clone, Default)]
pub struct Clauses {
    headers: Vec<Header>,
    lits: Vec<Lit>,
    /// By side.
    watches: Vec<Vec<Watch>>,
    /// The clauses added since the search began, oldest first. Their literals stand after all others.
    added: Vec<u32>,
    stated_lits: usize,
    unused: Vec<u32>,
    reductions: usize,
}

impl Clauses {
    pub fn new(variables: usize) -> Self {
        Self { watches: vec![Vec::new(); 2 * variables], ..Self::default() }
    }

    #[inline]
    pub fn lits(&self, clause: u32) -> &[Lit] {
        let header = &self.headers[clause as usize];
        &self.lits[header.start as usize..][..header.length as usize]
    }

    /// Adds a clause of the problem, before any is learned.
    pub fn state(&mut self, lits: &[Lit]) {
        self.add(lits, 0, 0, 0);
        self.added.clear();
        self.stated_lits = self.lits.len();
    }

    /// Before any is learned: the clauses of the problem.
    pub fn stated(&self) -> impl Iterator<Item = &[Lit]> {
        (0..self.headers.len() as u32).map(|clause| self.lits(clause))
    }

    /// Watches the first two literals. Each side may occur once.
    pub fn add(&mut self, lits: &[Lit], levels: u32, now: u32, depth: usize) -> u32 {
        let (start, length) = (self.lits.len() as u32, lits.len() as u32);
        let header = Header { start, length, levels, used_at: now, depth: depth as u32 };
        let clause = self.unused.pop().unwrap_or_else(|| {
            self.headers.push(header);
            self.headers.len() as u32 - 1
        });
        self.headers[clause as usize] = header;
        self.lits.extend_from_slice(lits);
        self.added.push(clause);
        let tagged = if length == 2 { clause | BINARY } else { clause };
        self.watch(lits[0], lits[1], tagged);
        self.watch(lits[1], lits[0], tagged);
        clause
    }

    #[inline]
    fn watch(&mut self, lit: Lit, blocker: Lit, clause: u32) {
        let falsifier = !lit;
        self.watches[falsifier.side.index()].push(Watch { threshold: falsifier.bound, blocker, clause });
    }

    pub fn note_use(&mut self, clause: u32, now: u32) {
        self.headers[clause as usize].used_at = now;
    }

    /// Visits the clauses whose watched literal became false as a side rose from `old` to `new`.
    #[inline]
    pub fn propagate(&mut self, side: Side, old: Value, new: Value, trail: &mut Trail) -> Pruned {
        if self.watches[side.index()].is_empty() {
            return Ok(());
        }
        let mut watches = std::mem::take(&mut self.watches[side.index()]);
        let (mut place, mut pruned) = (0, Ok(()));
        trail.work += 3 * watches.len() as Work;
        while place < watches.len() && pruned.is_ok() {
            let Watch { threshold, blocker, clause } = watches[place];
            place += 1;
            if threshold <= old || threshold > new || trail.is_true(blocker) {
                continue;
            }
            if clause & BINARY != 0 {
                pruned = trail.set(blocker, Reason::Clause(clause ^ BINARY));
                continue;
            }
            let header = self.headers[clause as usize];
            let lits = &mut self.lits[header.start as usize..][..header.length as usize];
            if lits[0].side == -side {
                lits.swap(0, 1);
            }
            let other = lits[0];
            watches[place - 1].blocker = other;
            trail.work += 25;
            if trail.is_true(other) {
                continue;
            }
            let open = lits[2..].iter().position(|&lit| !trail.is_false(lit));
            trail.work += 2 * open.unwrap_or(lits.len()) as Work;
            if let Some(open) = open {
                lits.swap(1, open + 2);
                let lit = lits[1];
                self.watch(lit, other, clause);
                place -= 1;
                watches.swap_remove(place);
            } else {
                pruned = trail.set(other, Reason::Clause(clause));
            }
        }
        self.watches[side.index()] = watches;
        pruned
    }

    /// The memory of the learned clauses.
    pub fn bytes(&self) -> usize {
        12 * (self.lits.len() - self.stated_lits) + 80 * self.added.len()
    }

    pub fn is_full(&self, most_bytes: usize) -> bool {
        self.added.len() > FIRST_CAPACITY + CAPACITY_GROWTH * self.reductions || self.bytes() > most_bytes
    }

    /// Deletes the less useful half of the learned clauses, but none that is the reason of an event.
    pub fn reduce(&mut self, trail: &mut Trail) {
        self.reductions += 1;
        let mut is_reason = vec![false; self.headers.len()];
        for event in &trail.events[trail.base()..] {
            if let Reason::Clause(clause) = event.reason {
                is_reason[clause as usize] = true;
            }
        }
        let merit = |header: &Header| u64::from(header.levels <= GLUE) << 32 | u64::from(header.used_at);
        let mut merits: Vec<u64> = self.added.iter().map(|&clause| merit(&self.headers[clause as usize])).collect();
        merits.sort_unstable();
        let median = merits.get(merits.len() / 2).copied().unwrap_or(0);
        trail.work +=
            self.delete(0, |clause, header| header.levels > 0 && merit(header) <= median && !is_reason[clause]);
    }

    /// Deletes the clauses that rest on more than `depth` scopes.
    pub fn leave_scope(&mut self, depth: usize) -> Work {
        let kept = self.added.iter().rposition(|&clause| self.headers[clause as usize].depth as usize <= depth);
        if depth == 0 {
            self.reductions = 0;
        }
        self.delete(kept.map_or(0, |last| last + 1), |_, _| true)
    }

    /// Deletes some of the added clauses from position `first` on, and closes the gaps.
    fn delete(&mut self, first: usize, is_doomed: impl Fn(usize, &Header) -> bool) -> Work {
        let clauses = self.added.split_off(first);
        let Some(mut end) = clauses.first().map(|&clause| self.headers[clause as usize].start as usize) else {
            return 0;
        };
        let mut work = (self.lits.len() - end) as Work;
        let mut touched = Vec::new();
        for clause in clauses {
            let header = &mut self.headers[clause as usize];
            let range = header.start as usize..(header.start + header.length) as usize;
            if is_doomed(clause as usize, header) {
                header.length = 0;
                touched.extend(self.lits[range][..2].iter().map(|lit| u64::from((-lit.side).0)));
                self.unused.push(clause);
            } else {
                header.start = end as u32;
                self.lits.copy_within(range.clone(), end);
                end += range.len();
                self.added.push(clause);
            }
        }
        self.lits.truncate(end);
        touched.sort_unstable();
        touched.dedup();
        for side in touched {
            let watches = &mut self.watches[side as usize];
            work += 40 + 4 * watches.len() as Work;
            watches.retain(|watch| self.headers[(watch.clause & !BINARY) as usize].length > 0);
            // Watches wander, and each list would otherwise keep the room of its fullest hour.
            watches.shrink_to(4 * watches.len() + 8);
        }
        work
    }
}

/// Drops false literals, and all but the weakest on each side. False if the clause holds anyway.
pub fn simplify(lits: &mut Vec<Lit>, trail: &Trail) -> bool {
    if lits.iter().any(|&lit| trail.is_true(lit)) {
        return false;
    }
    lits.retain(|&lit| !trail.is_false(lit));
    lits.sort_unstable();
    lits.dedup_by_key(|lit| lit.side);
    !lits.windows(2).any(|pair| pair[0].side == -pair[1].side && pair[0].bound + pair[1].bound <= 1)
}
