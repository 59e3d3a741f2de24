//! The dual simplex method for variables that all have two bounds. Its objective only rises and is a lower bound after
//! every step, so it can pause anywhere; and when bounds change, it goes on from the basis that it has.

use super::basis::{Basis, NEGLIGIBLE, Pivot};
use super::matrix::Matrix;
use crate::kernel::Work;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

/// A bound may be missed by this much, and no smaller entry is pivoted on.
const TOLERANCE: f64 = 1e-7;
/// If a pivot computed by its row and by its column differs by more than this share, the basis is built anew.
const ACCURACY: f64 = 1e-5;
/// The inverse of a basis of this size takes 18 MB.
const MOST_TIGHT_ROWS: usize = 1500;
/// Devex weights only grow, so at this size they begin again.
const HEAVIEST: f64 = 1e6;

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    /// It is optimal, or has passed the cutoff.
    Solved,
    /// These multiples of rows add up to one that cannot hold.
    Infeasible(Vec<(usize, f64)>),
    /// The basis is as large as it may get.
    Stalled,
}

/// Lists are by variable, as `Basis` numbers them.
#[derive(Clone)]
pub struct Simplex {
    pub matrix: Arc<Matrix>,
    bounds: Vec<[f64; 2]>,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    /// Outside the basis: at which of its bounds it stands.
    is_high: Vec<bool>,
    /// Devex's estimates of the steps' lengths (Harris 1973).
    weights: Vec<f64>,
    basis: Basis,
    objective: f64,
    /// How the leaving variable moves with each other one, and those for which that has been set.
    rates: Vec<f64>,
    rated: Vec<u32>,
}

impl Simplex {
    pub fn new(matrix: Arc<Matrix>, bounds: Vec<[f64; 2]>, work: &mut Work) -> Self {
        let (columns, count) = (matrix.costs.len(), bounds.len());
        let mut reduced_costs = matrix.costs.clone();
        reduced_costs.resize(count, 0.0);
        let mut this = Self {
            basis: Basis::new(columns, count - columns),
            values: vec![0.0; count],
            is_high: vec![false; count],
            weights: vec![1.0; count],
            rates: vec![0.0; count],
            rated: Vec::new(),
            objective: 0.0,
            reduced_costs,
            matrix,
            bounds,
        };
        (0..columns).for_each(|column| this.set_bounds(column, this.bounds[column], work));
        *work += 10 * count as Work;
        this
    }

    fn columns(&self) -> usize {
        self.matrix.costs.len()
    }

    /// Outside the basis a column goes to the bound that its reduced cost favours.
    #[inline]
    pub fn set_bounds(&mut self, column: usize, bounds: [f64; 2], work: &mut Work) {
        self.bounds[column] = bounds;
        if !self.basis.is_basic(column) {
            if self.reduced_costs[column].abs() > self.matrix.dual_tolerance {
                self.is_high[column] = self.reduced_costs[column] < 0.0;
            }
            self.shift(column, self.bound(column) - self.values[column], work);
        }
    }

    pub fn basic_columns(&self) -> &[u32] {
        &self.basis.basic_columns
    }

    /// The tight rows with their dual values.
    pub fn duals(&self) -> Vec<(usize, f64)> {
        let dual = |&row: &u32| (row as usize - self.columns(), self.reduced_costs[row as usize]);
        self.basis.tight_rows.iter().map(dual).collect()
    }

    /// `None` if the work has reached `limit` first. It takes at least one step.
    pub fn solve(&mut self, cutoff: f64, limit: Work, work: &mut Work) -> Option<Ending> {
        self.restore_tight_rows(work);
        while let Some(leaving) = self.choose_leaving(work).filter(|_| self.objective <= cutoff) {
            if self.basis.tight_rows.len() >= MOST_TIGHT_ROWS {
                return Some(Ending::Stalled);
            }
            if let Some(ray) = self.step(leaving, work) {
                return Some(Ending::Infeasible(ray));
            }
            if *work >= limit {
                return None;
            }
        }
        Some(Ending::Solved)
    }

    #[inline]
    fn bound(&self, variable: usize) -> f64 {
        self.bounds[variable][usize::from(self.is_high[variable])]
    }

    #[inline]
    fn shift(&mut self, column: usize, change: f64, work: &mut Work) {
        if change.abs() > NEGLIGIBLE {
            let (entries, columns) = (&self.matrix.columns[column], self.matrix.costs.len());
            self.values[column] += change;
            self.objective += self.matrix.costs[column] * change;
            entries.iter().for_each(|&(row, entry)| self.values[columns + row as usize] += entry * change);
            *work += 5 + 2 * entries.len() as Work;
        }
    }

    /// Moves the basic columns so that each tight row is at its bound again.
    fn restore_tight_rows(&mut self, work: &mut Work) {
        let mut moves = vec![0.0; self.basis.basic_columns.len()];
        for (place, &row) in self.basis.tight_rows.iter().enumerate() {
            let miss = self.bound(row as usize) - self.values[row as usize];
            if miss.abs() > TOLERANCE / 1000.0 {
                self.basis.add_moves(place, miss, &mut moves, work);
            }
        }
        *work += 40 + 5 * moves.len() as Work;
        (0..moves.len()).for_each(|place| self.shift(self.basis.basic_columns[place] as usize, moves[place], work));
    }

    fn violation(&self, variable: usize) -> f64 {
        (self.bounds[variable][0] - self.values[variable]).max(self.values[variable] - self.bounds[variable][1])
    }

    fn choose_leaving(&self, work: &mut Work) -> Option<usize> {
        let (rows, mut best) = (self.columns()..self.values.len(), (0.0, None));
        *work += 3 * (rows.len() + self.basis.basic_columns.len()) as Work;
        for variable in self.basis.basic_columns.iter().map(|&column| column as usize).chain(rows) {
            let miss = self.violation(variable);
            if miss > TOLERANCE && miss * miss > best.0 * self.weights[variable] && self.basis.is_basic(variable) {
                best = (miss * miss / self.weights[variable], Some(variable));
            }
        }
        best.1
    }

    /// Brings a basic variable to the bound that it has missed. If nothing can, it returns the proof of that.
    fn step(&mut self, leaving: usize, work: &mut Work) -> Option<Vec<(usize, f64)>> {
        let sign = if self.values[leaving] < self.bounds[leaving][0] { 1.0 } else { -1.0 };
        let by_tight_row = self.find_rates(leaving, work);
        let Some((entering, passed)) = self.choose_entering(self.violation(leaving), sign, work) else {
            let tight = self.duals().into_iter().zip(by_tight_row).map(|(dual, rate)| (dual.0, -sign * rate));
            return Some(tight.chain(leaving.checked_sub(self.columns()).map(|row| (row, sign))).collect());
        };
        let (rate, moves) = (self.rates[entering], self.find_moves(entering, work));
        let pivot = Pivot { entering, leaving, rate, by_tight_row, moves };
        if (self.update_weights(&pivot, work) - rate).abs() > ACCURACY * rate.abs() {
            *self = Self::new(self.matrix.clone(), std::mem::take(&mut self.bounds), work);
            return None;
        }
        let length = sign * (self.reduced_costs[entering] / (sign * rate)).max(0.0);
        self.rated.iter().for_each(|&it| self.reduced_costs[it as usize] -= length * self.rates[it as usize]);
        (self.reduced_costs[entering], self.reduced_costs[leaving]) = (0.0, length);
        self.is_high[leaving] = sign < 0.0;
        self.basis.exchange(pivot, work);
        passed.iter().for_each(|&variable| self.is_high[variable] ^= true);
        let columns = self.columns();
        for column in passed.into_iter().chain([leaving]).filter(|&variable| variable < columns) {
            self.shift(column, self.bound(column) - self.values[column], work);
        }
        self.restore_tight_rows(work);
        None
    }

    /// Sets the rates of the variables outside the basis, and returns those of the tight rows in their order.
    fn find_rates(&mut self, leaving: usize, work: &mut Work) -> Vec<f64> {
        let (Self { matrix, basis, rates, rated, .. }, itself) = (self, [(leaving as u32, 1.0)]);
        let columns = matrix.costs.len();
        rated.drain(..).for_each(|variable| rates[variable as usize] = 0.0);
        let terms = leaving.checked_sub(columns).map_or(&itself[..], |row| &matrix.rows[row]);
        let basic: Vec<_> = terms.iter().filter_map(|it| Some((basis.places[it.0 as usize]? as usize, it.1))).collect();
        let pull = |line: &Vec<f64>| basic.iter().map(|&(place, entry)| entry * line[place]).sum::<f64>();
        let pulls: Vec<f64> =
            basis.inverse.iter().map(pull).map(|it| if it.abs() > NEGLIGIBLE { it } else { 0.0 }).collect();
        *work += (pulls.len() * (4 + basic.len())) as Work;
        let mut add = |terms: &[(u32, f64)], factor: f64| {
            for &(variable, entry) in terms.iter().filter(|it| !basis.is_basic(it.0 as usize)) {
                let rate = &mut rates[variable as usize];
                if *rate == 0.0 {
                    rated.push(variable);
                }
                // A rate that cancels out stays other than 0, so that it is listed once.
                *rate = Some(*rate + factor * entry).filter(|&sum| sum != 0.0).unwrap_or(NEGLIGIBLE * NEGLIGIBLE);
            }
            *work += 4 * terms.len() as Work;
        };
        add(terms, 1.0);
        for (&row, &pull) in basis.tight_rows.iter().zip(&pulls).filter(|it| *it.1 != 0.0) {
            add(&matrix.rows[row as usize - columns], -pull);
            add(&[(row, 1.0)], pull);
        }
        pulls
    }

    /// The long-step ratio test. Variables are taken from the cheapest per unit of help, and each that is not enough
    /// goes to its other bound. Returns the one that is enough, or a sounder pivot that ties with it, and those others.
    fn choose_entering(&self, mut violation: f64, sign: f64, work: &mut Work) -> Option<(usize, Vec<usize>)> {
        let direction = |variable: usize| if self.is_high[variable] { -1.0 } else { 1.0 };
        let help = |variable: usize| sign * direction(variable) * self.rates[variable];
        let room = |variable: usize| self.bounds[variable][1] - self.bounds[variable][0];
        let ratio =
            |variable: usize| (direction(variable) * self.reduced_costs[variable]).max(0.0).abs() / help(variable);
        let helpers = self.rated.iter().map(|&it| it as usize).filter(|&it| help(it) > TOLERANCE && room(it) > 0.0);
        // The bits of positive floats rise with them.
        let mut queue: BinaryHeap<_> = helpers.map(|it| Reverse((ratio(it).to_bits(), it))).collect();
        let mut passed = Vec::new();
        *work += (6 * self.rated.len() + 10 * queue.len()) as Work;
        let mut entering = loop {
            let Reverse((_, variable)) = queue.pop()?;
            *work += 40;
            violation -= help(variable) * room(variable);
            if violation <= TOLERANCE {
                break variable;
            }
            passed.push(variable);
        };
        let mut longest = ratio(entering) + self.matrix.dual_tolerance / help(entering);
        while let Some(Reverse((_, variable))) = queue.pop().filter(|next| ratio(next.0.1) <= longest) {
            *work += 40;
            longest = longest.min(ratio(variable) + self.matrix.dual_tolerance / help(variable));
            if help(variable) > help(entering) {
                entering = variable;
            }
        }
        Some((entering, passed))
    }

    /// How the basic columns move when a variable outside the basis rises by 1.
    fn find_moves(&self, entering: usize, work: &mut Work) -> Vec<f64> {
        let (columns, mut moves) = (self.columns(), vec![0.0; self.basis.basic_columns.len()]);
        let itself = [(entering.saturating_sub(columns) as u32, -1.0)];
        for &(row, entry) in if entering < columns { &self.matrix.columns[entering] } else { &itself[..] } {
            if let Some(place) = self.basis.places[columns + row as usize] {
                self.basis.add_moves(place as usize, -entry, &mut moves, work);
            }
        }
        moves.iter_mut().filter(|it| it.abs() < NEGLIGIBLE).for_each(|it| *it = 0.0);
        moves
    }

    /// Returns the pivot's rate as its column gives it.
    fn update_weights(&mut self, pivot: &Pivot, work: &mut Work) -> f64 {
        let (columns, scale) = (self.columns(), self.weights[pivot.leaving] / (pivot.rate * pivot.rate));
        let (mut sums, mut rate) = (vec![0.0; self.values.len() - columns], 0.0);
        let mut note = |variable: usize, change: f64| {
            self.weights[variable] = self.weights[variable].max(change * change * scale);
            rate = if variable == pivot.leaving { change } else { rate };
        };
        let basic = self.basis.basic_columns.iter().map(|&column| column as usize).zip(pivot.moves.iter().copied());
        for (column, change) in basic.chain([(pivot.entering, 1.0)]).filter(|it| it.1 != 0.0 && it.0 < columns) {
            note(column, change);
            self.matrix.columns[column].iter().for_each(|&(row, entry)| sums[row as usize] += entry * change);
            *work += 5 + 2 * self.matrix.columns[column].len() as Work;
        }
        (columns..).zip(&sums).filter(|it| *it.1 != 0.0).for_each(|(row, &change)| note(row, change));
        *work += 2 * sums.len() as Work;
        self.weights[pivot.entering] = scale.max(1.0);
        if scale > HEAVIEST {
            self.weights.fill(1.0);
        }
        rate
    }
}
