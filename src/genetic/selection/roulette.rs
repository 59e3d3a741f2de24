//! Roulette-wheel selection: an individual's chance is in proportion to its fitness.
//! It depends on the scale: where all objectives are large and close together, the fittest has almost no advantage.

use crate::genetic::Rank;
use crate::kernel::random::Random;

/// A solution weighs its objective, or 1 over that if it is minimised; all are first raised until the least is 1 or more.
/// Any other individual weighs 1 / (1 + cost) of the lightest solution. Without an objective, a solution weighs 1.
pub fn weights(fitness: &[Rank], is_maximized: bool) -> Vec<f64> {
    let objective = |rank: &Rank| if is_maximized { -(rank.loss as f64) } else { rank.loss as f64 };
    let solutions = || fitness.iter().filter(|rank| rank.cost == 0);
    let raise = 1.0 - solutions().map(objective).fold(1.0, f64::min);
    let of_solution =
        |rank: &Rank| if is_maximized { objective(rank) + raise } else { 1.0 / (objective(rank) + raise) };
    let lightest = solutions().map(of_solution).reduce(f64::min).unwrap_or(1.0);
    fitness
        .iter()
        .map(|rank| if rank.cost == 0 { of_solution(rank) } else { lightest / (1.0 + rank.cost as f64) })
        .collect()
}

/// A slice for each individual, as wide as its weight.
pub struct Wheel {
    ends: Vec<f64>,
}

impl Wheel {
    pub fn new(mut weights: Vec<f64>) -> Self {
        (1..weights.len()).for_each(|place| weights[place] += weights[place - 1]);
        Self { ends: weights }
    }

    pub fn spin(&self, random: &mut dyn Random) -> usize {
        let pointer = random.fraction() * self.total();
        self.ends.partition_point(|&end| end <= pointer).min(self.ends.len() - 1)
    }

    pub fn share(&self, place: usize) -> f64 {
        (self.ends[place] - if place > 0 { self.ends[place - 1] } else { 0.0 }) / self.total()
    }

    fn total(&self) -> f64 {
        self.ends[self.ends.len() - 1]
    }
}
