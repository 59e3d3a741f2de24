//! Edge assembly crossover (Nagata and Kobayashi 2013). A child is its first parent with the edges of one alternating
//! cycle exchanged for the mate's. That may leave subtours, which are joined where it costs least.

use super::map::Map;
use super::{Cycle, alternating};
use crate::kernel::random::Stream;
use crate::kernel::{Jagged, Work};
use crate::model::Value;
use std::sync::Arc;

pub struct Assembly {
    map: Arc<Map>,
    pub work: Work,
    cycles: Jagged<u32>,
    shuffled: Vec<usize>,
    /// The child's neighbours by place. Without a direction, their order means nothing.
    links: Vec<[u32; 2]>,
    changed: Vec<u32>,
    /// By place: where it stands in the parent.
    positions: Vec<u32>,
    /// The last position of each of the parent's segments that the child has whole, and the subtour that it is in.
    cuts: Vec<u32>,
    subtours: Vec<usize>,
    sizes: Vec<usize>,
    members: Vec<u32>,
    is_member: Vec<bool>,
}

/// The edges a–b and d–c give way to a–c and d–b.
#[derive(Clone, Copy)]
struct Join {
    added: Value,
    ends: [u32; 4],
}

impl Assembly {
    pub fn new(map: Arc<Map>) -> Self {
        Self {
            positions: vec![0; map.places()],
            is_member: vec![false; map.places()],
            map,
            work: 0,
            cycles: Jagged::default(),
            shuffled: Vec::new(),
            links: Vec::new(),
            changed: Vec::new(),
            cuts: Vec::new(),
            subtours: Vec::new(),
            sizes: Vec::new(),
            members: Vec::new(),
        }
    }

    /// Returns how many children the two can have.
    pub fn prepare(&mut self, parent: &Cycle, mate: &Cycle, random: &mut Stream) -> usize {
        self.cycles = alternating::cycles([parent, mate], self.map.is_symmetric, random);
        self.shuffled = (0..self.cycles.len()).collect();
        random.shuffle(&mut self.shuffled);
        self.links.clone_from(&parent.links);
        (0..).zip(&parent.order).for_each(|(position, &place)| self.positions[place as usize] = position);
        self.work += (8 * self.links.len() + 25 * self.cycles.items().len()) as Work;
        self.cycles.len()
    }

    /// Makes one of those children, and returns its length.
    pub fn assemble(&mut self, parent: &Cycle, number: usize) -> Value {
        self.changed.drain(..).for_each(|place| self.links[place as usize] = parent.links[place as usize]);
        let cycles = std::mem::take(&mut self.cycles);
        let (cycle, mut length) = (&cycles[self.shuffled[number]], parent.length);
        let at = |step: usize| cycle[if step < cycle.len() { step } else { step - cycle.len() }];
        self.cuts.clear();
        for step in (0..cycle.len()).step_by(2) {
            let [before, tail, head, after] = [cycle.len() + step - 1, step, step + 1, step + 2].map(at);
            self.relink(tail, 1, head, before);
            self.relink(head, 0, tail, after);
            length += self.map.cost(after, head) - self.map.cost(tail, head);
            let first = if parent.links[tail as usize][1] == head { tail } else { head };
            self.cuts.push(self.positions[first as usize]);
        }
        self.cuts.sort_unstable();
        let (count, places) = (self.cuts.len(), self.links.len());
        self.subtours.clear();
        self.subtours.extend(0..count);
        self.sizes.clear();
        self.sizes.extend(
            (0..count)
                .map(|it| (self.cuts[it] as usize + places - self.cuts[(it + count - 1) % count] as usize) % places),
        );
        let joined = (1..cycle.len()).step_by(2).filter(|&step| self.unite(at(step), at(step + 1))).count();
        self.work += 100 + 60 * cycle.len() as Work;
        self.cycles = cycles;
        for _ in 1..count - joined {
            length += self.join_smallest(parent);
        }
        length
    }

    /// Replaces a neighbour. With a direction it is on the given side.
    fn relink(&mut self, place: u32, side: usize, old: u32, new: u32) {
        let links = &mut self.links[place as usize];
        links[if links[side] == old { side } else { 1 - side }] = new;
        self.changed.push(place);
    }

    fn subtour(&mut self, place: u32) -> usize {
        let mut segment = self.cuts.partition_point(|&cut| cut < self.positions[place as usize]) % self.cuts.len();
        while self.subtours[segment] != segment {
            self.subtours[segment] = self.subtours[self.subtours[segment]];
            segment = self.subtours[segment];
        }
        segment
    }

    /// False if the two were in one subtour already.
    fn unite(&mut self, one: u32, other: u32) -> bool {
        let (one, other) = (self.subtour(one), self.subtour(other));
        if one != other {
            self.subtours[one] = other;
            self.sizes[other] += self.sizes[one];
        }
        one != other
    }

    /// Returns the length that it adds.
    fn join_smallest(&mut self, parent: &Cycle) -> Value {
        let roots = (0..self.cuts.len()).filter(|&segment| self.subtours[segment] == segment);
        let smallest = roots.min_by_key(|&root| self.sizes[root]).expect("there are subtours");
        let mut members = std::mem::take(&mut self.members);
        members.clear();
        members.extend(self.walk(parent.order[self.cuts[smallest] as usize]).take(self.sizes[smallest]));
        members.iter().for_each(|&place| self.is_member[place as usize] = true);
        let (mut best, mut tried) = (None, 0);
        for &a in &members {
            for &(c, _) in self.map.neighbours(a).iter().filter(|it| !self.is_member[it.0 as usize]) {
                self.try_joins(a, c, &mut best);
                tried += 1;
            }
        }
        if best.is_none() {
            let others = (0..self.links.len() as u32).filter(|&c| !self.is_member[c as usize]);
            others.for_each(|c| self.try_joins(members[0], c, &mut best));
            tried += self.links.len();
        }
        members.iter().for_each(|&place| self.is_member[place as usize] = false);
        self.work += (16 * members.len() + 25 * tried + self.cuts.len()) as Work;
        self.members = members;
        let Join { added, ends: [a, b, c, d] } = best.expect("another subtour has a place");
        self.relink(a, 1, b, c);
        self.relink(b, 0, a, d);
        self.relink(c, 0, d, a);
        self.relink(d, 1, c, b);
        self.unite(a, c);
        added
    }

    #[inline]
    fn try_joins(&self, a: u32, c: u32, best: &mut Option<Join>) {
        let (map, sides) = (&*self.map, if self.map.is_symmetric { 2 } else { 1 });
        for &b in &self.links[a as usize][2 - sides..] {
            for &d in &self.links[c as usize][..sides] {
                let added = map.cost(a, c) + map.cost(d, b) - map.cost(a, b) - map.cost(d, c);
                if best.is_none_or(|best| added < best.added) {
                    *best = Some(Join { added, ends: [a, b, c, d] });
                }
            }
        }
    }

    /// The places of a subtour, round and round.
    fn walk(&self, first: u32) -> impl Iterator<Item = u32> {
        let step = |&(last, place): &(u32, u32)| {
            let [before, after] = self.links[place as usize];
            Some((place, if after == last { before } else { after }))
        };
        std::iter::successors(Some((self.links[first as usize][0], first)), step).map(|(_, place)| place)
    }

    /// The last child's places, in its parent's direction at the first.
    pub fn order(&self) -> Vec<u32> {
        self.walk(0).take(self.links.len()).collect()
    }
}
