//! Local search on a tour: 2-opt, and or-opt with segments of any length, which reverses nothing.
//! Only places near a change are looked at again.

use super::map::Map;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::Value;
use std::collections::VecDeque;
use std::sync::Arc;

/// A kick exchanges two neighbouring segments of up to so many places, so that its descent stays local.
const LONGEST_KICKED: usize = 50;

#[derive(Clone, Copy)]
pub struct Mark {
    reversals: usize,
    pub length: Value,
}

pub struct Descent {
    map: Arc<Map>,
    pub order: Vec<u32>,
    pub length: Value,
    pub work: Work,
    /// By place: where it stands in the order.
    positions: Vec<u32>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    /// The first position and the length of each stretch that was reversed since the last `keep`.
    reversals: Vec<(usize, usize)>,
}

impl Descent {
    pub fn new(map: Arc<Map>) -> Self {
        let (positions, is_queued) = (vec![0; map.places()], vec![false; map.places()]);
        Self {
            map,
            order: Vec::new(),
            length: 0,
            work: 0,
            positions,
            queue: VecDeque::new(),
            is_queued,
            reversals: Vec::new(),
        }
    }

    pub fn load(&mut self, order: &[u32]) {
        order.clone_into(&mut self.order);
        (0..).zip(order).for_each(|(position, &place)| self.positions[place as usize] = position);
        (self.length, self.work) = (self.map.length(order), self.work + 5 * order.len() as Work);
    }

    pub fn descend_everywhere(&mut self, random: &mut Stream) {
        let mut places = self.order.clone();
        random.shuffle(&mut places);
        self.descend(&places, |_, _| true);
    }

    /// A double bridge. One that goes far moves a single place anywhere.
    pub fn kick(&mut self, goes_far: bool, random: &mut Stream) -> [u32; 6] {
        let (count, first) = (self.order.len(), random.below(self.order.len()));
        let longest = if goes_far { [1, count - 2] } else { [LONGEST_KICKED.min((count - 1) / 2); 2] };
        let [one, other] = longest.map(|longest| 1 + random.below(longest));
        let tails = [first, first + one, first + one + other].map(|position| self.order[position % count]);
        let ([a, d, f], [b, c, e]) = (tails, tails.map(|place| self.next(place, true)));
        let cost = |from, to| self.map.cost(from, to);
        self.length += cost(a, c) + cost(f, b) + cost(d, e) - cost(a, b) - cost(d, c) - cost(f, e);
        self.exchange([b, c, e]);
        [a, b, c, d, e, f]
    }

    /// Forgets the way back, and marks where it stands.
    pub fn keep(&mut self) -> Mark {
        self.reversals.clear();
        self.mark()
    }

    pub fn mark(&self) -> Mark {
        Mark { reversals: self.reversals.len(), length: self.length }
    }

    pub fn undo(&mut self, mark: Mark) {
        for at in (mark.reversals..self.reversals.len()).rev() {
            self.reverse(self.reversals[at].0, self.reversals[at].1);
        }
        self.reversals.truncate(mark.reversals);
        self.length = mark.length;
    }

    fn wake(&mut self, places: &[u32]) {
        self.queue
            .extend(places.iter().filter(|&&place| !std::mem::replace(&mut self.is_queued[place as usize], true)));
    }

    /// Descends from these places. A move stays only if it is allowed.
    pub fn descend(&mut self, places: &[u32], mut allows: impl FnMut(&[u32], Value) -> bool) {
        let map = self.map.clone();
        self.wake(places);
        while let Some(place) = self.queue.pop_front() {
            self.is_queued[place as usize] = false;
            let (mark, queued) = (self.mark(), self.queue.len());
            let has_moved =
                self.improve_at(&map, place, true) || map.is_symmetric && self.improve_at(&map, place, false);
            if has_moved && !allows(&self.order, self.length) {
                self.undo(mark);
                self.queue.drain(queued..).for_each(|woken| self.is_queued[woken as usize] = false);
            }
        }
    }

    /// Makes the first move that shortens the tour and replaces the arc from `a`.
    fn improve_at(&mut self, map: &Map, a: u32, forwards: bool) -> bool {
        let b = self.next(a, forwards);
        let removed = map.cost(a, b);
        self.work += 25;
        for &(c, added) in map.neighbours(a).iter().take_while(|it| it.1 < removed) {
            self.work += 30;
            let after = self.next(c, forwards);
            if map.is_symmetric
                && let gain @ 1.. = removed - added + map.cost(c, after) - map.cost(b, after)
            {
                let (first, last) = if forwards { (b, c) } else { (c, b) };
                self.reverse_path(first, last);
                self.length -= gain;
                self.wake(&[a, b, c, after]);
                return true;
            }
            // The tour a b…d c…f e becomes a c…f b…d e.
            let d = self.next(c, !forwards);
            let (open, reach) = (removed - added + map.cost(d, c), self.steps(c, a, forwards));
            for &(e, added) in map.neighbours(d).iter().take_while(|it| it.1 < open) {
                self.work += 10;
                if (1..=reach).contains(&self.steps(c, e, forwards)) {
                    let f = self.next(e, !forwards);
                    if let gain @ 1.. = open - added + map.cost(f, e) - map.cost(f, b) {
                        self.exchange(if forwards { [b, c, e] } else { [f, d, a] });
                        self.length -= gain;
                        self.wake(&[a, b, c, d, e, f]);
                        return true;
                    }
                }
            }
        }
        false
    }

    #[inline(always)]
    fn next(&self, place: u32, forwards: bool) -> u32 {
        let (position, last) = (self.positions[place as usize] as usize, self.order.len() - 1);
        let after = if position == last { 0 } else { position + 1 };
        self.order[if forwards { after } else { position.checked_sub(1).unwrap_or(last) }]
    }

    #[inline(always)]
    fn steps(&self, from: u32, to: u32, forwards: bool) -> usize {
        let (from, to) = if forwards { (from, to) } else { (to, from) };
        let (from, to) = (self.positions[from as usize] as usize, self.positions[to as usize] as usize);
        if to >= from { to - from } else { to + self.order.len() - from }
    }

    /// Reversing the rest gives the same edges, and may be less work.
    fn reverse_path(&mut self, first: u32, last: u32) {
        let (count, all) = (self.steps(first, last, true) + 1, self.order.len());
        if 2 * count <= all {
            self.reverse(self.positions[first as usize] as usize, count);
        } else {
            self.reverse(self.positions[last as usize] as usize + 1, all - count);
        }
    }

    /// Three segments begin at these places. Exchanging any two gives the same tour, so the longest stays.
    fn exchange(&mut self, firsts: [u32; 3]) {
        let counts = [0, 1, 2].map(|it| self.steps(firsts[it], firsts[(it + 1) % 3], true));
        let longest = (0..3).max_by_key(|&it| counts[it]).unwrap_or(0);
        let (one, other) = (counts[(longest + 1) % 3], counts[(longest + 2) % 3]);
        let first = self.positions[firsts[(longest + 1) % 3] as usize] as usize;
        self.reverse(first, one);
        self.reverse(first + one, other);
        self.reverse(first, one + other);
    }

    fn reverse(&mut self, first: usize, count: usize) {
        self.reversals.push((first, count));
        let all = self.order.len();
        let (mut low, mut high) = (first % all, (first + count + all - 1) % all);
        for _ in 0..count / 2 {
            self.order.swap(low, high);
            self.positions[self.order[low] as usize] = low as u32;
            self.positions[self.order[high] as usize] = high as u32;
            (low, high) = (if low + 1 == all { 0 } else { low + 1 }, high.checked_sub(1).unwrap_or(all - 1));
        }
        self.work += 20 + count as Work;
    }
}
