//! A permutation with the table from which each swap's gain follows in constant time.

use super::costs::Costs;
use crate::kernel::Work;
use crate::kernel::lanes::add_scaled;
use std::sync::Arc;

pub struct Gains {
    costs: Arc<Costs>,
    pub places: Vec<u32>,
    pub total: f64,
    pub work: Work,
    /// By two items: what the first would cost at the second's place, with all others where they are.
    moved: Vec<f64>,
    /// By two items: what that misses of their own pair when they are swapped.
    corrections: Vec<f64>,
    /// By item: what it costs where it is.
    staying: Vec<f64>,
    factors: Vec<f64>,
    row: Vec<f64>,
}

impl Gains {
    pub fn new(costs: Arc<Costs>) -> Self {
        let (square, line) = (vec![0.0; costs.size * costs.size], vec![0.0; costs.size]);
        let (corrections, staying, factors) = (square.clone(), line.clone(), line.clone());
        Self { costs, places: Vec::new(), total: 0.0, work: 0, moved: square, corrections, staying, factors, row: line }
    }

    pub fn load(&mut self, places: &[u32]) {
        let (costs, size) = (self.costs.clone(), self.costs.size);
        places.clone_into(&mut self.places);
        for (row, singles) in self.moved.chunks_mut(size).zip(costs.singles.chunks(size)) {
            row.iter_mut().zip(places).for_each(|(cell, &place)| *cell = singles[place as usize]);
        }
        let singles: f64 = self.moved.iter().step_by(size + 1).sum();
        for (item, &place) in places.iter().enumerate() {
            for links in costs.links[item].chunk_by(|a, b| a.table == b.table) {
                let table = &costs.tables[links[0].table][place as usize * size..];
                self.row.iter_mut().zip(places).for_each(|(cell, &place)| *cell = table[place as usize]);
                links.iter().for_each(|link| self.add_row(link.other, link.factor));
            }
            self.correct(item);
        }
        self.note_staying();
        self.total = (singles + self.staying.iter().sum::<f64>()) / 2.0;
    }

    #[inline]
    pub fn change(&self, a: usize, b: usize) -> f64 {
        let size = self.costs.size;
        self.moved[a * size + b] + self.moved[b * size + a] + self.corrections[a * size + b]
            - self.staying[a]
            - self.staying[b]
    }

    /// The two items whose swap lowers the total most, of those that are allowed with that change.
    pub fn best_swap(&self, is_allowed: impl Fn(usize, usize, f64) -> bool) -> Option<[usize; 2]> {
        let (size, mut least, mut best) = (self.costs.size, f64::INFINITY, None);
        for a in 0..self.costs.permutation.variables.len().min(size - 1) {
            let (row, column) =
                (a * size + a + 1..(a + 1) * size, self.moved[(a + 1) * size + a..].iter().step_by(size));
            let cells =
                self.moved[row.clone()].iter().zip(&self.corrections[row]).zip(&self.staying[a + 1..]).zip(column);
            for (b, (((there, correction), staying), here)) in (a + 1..).zip(cells) {
                let change = (there + correction) + (here - staying) - self.staying[a];
                if change < least && is_allowed(a, b, change) {
                    (least, best) = (change, Some([a, b]));
                }
            }
        }
        best
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        let (costs, size) = (self.costs.clone(), self.costs.size);
        self.total += self.change(a, b);
        let [from, to] = [a, b].map(|item| self.places[item] as usize * size);
        self.places.swap(a, b);
        self.moved.chunks_mut(size).for_each(|row| row.swap(a, b));
        // The two move in opposite directions, so each table needs one pass for both.
        let mut rest = [&costs.links[a], &costs.links[b]];
        while let Some(table) = rest.iter().filter_map(|links| Some(links.first()?.table)).min() {
            for (links, sign) in rest.iter_mut().zip([1.0, -1.0]) {
                let (own, later) = links.split_at(links.partition_point(|link| link.table == table));
                own.iter().for_each(|link| self.factors[link.other] += sign * link.factor);
                *links = later;
            }
            let (before, after) = (&costs.tables[table][from..], &costs.tables[table][to..]);
            self.row
                .iter_mut()
                .zip(&self.places)
                .for_each(|(cell, &it)| *cell = after[it as usize] - before[it as usize]);
            for other in 0..size {
                let factor = std::mem::take(&mut self.factors[other]);
                self.add_row(other, factor);
            }
            self.work += 4 * size as Work;
        }
        self.correct(a);
        self.correct(b);
        self.note_staying();
    }

    #[inline]
    fn add_row(&mut self, item: usize, factor: f64) {
        if factor != 0.0 {
            let size = self.row.len();
            add_scaled(&mut self.moved[item * size..][..size], &self.row, factor);
            self.work += 4 + size as Work / 2;
        }
    }

    fn correct(&mut self, item: usize) {
        let (size, own) = (self.costs.size, self.places[item] as usize);
        self.corrections[item * size..][..size].fill(0.0);
        for link in &self.costs.links[item] {
            let (table, other) = (&self.costs.tables[link.table], self.places[link.other] as usize);
            self.corrections[item * size + link.other] +=
                link.factor * (table[own * size + other] + table[other * size + own]);
        }
        (0..size).for_each(|other| self.corrections[other * size + item] = self.corrections[item * size + other]);
        self.work += (2 * size + 3 * self.costs.links[item].len()) as Work;
    }

    fn note_staying(&mut self) {
        self.staying
            .iter_mut()
            .zip(self.moved.iter().step_by(self.costs.size + 1))
            .for_each(|(own, cell)| *own = *cell);
    }
}
