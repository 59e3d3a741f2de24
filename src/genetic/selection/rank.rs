//! Linear rank selection: a roulette wheel on which the fittest of n weighs n, the next n − 1, and the least fit 1.
//! Only the order counts, so the pressure is the same on any scale of fitness.

pub fn weights(individuals: usize) -> Vec<f64> {
    (1..=individuals).rev().map(|weight| weight as f64).collect()
}
