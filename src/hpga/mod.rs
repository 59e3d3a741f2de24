//! One island of the paper's method: a master, its slaves, and genetic modification beside them.
//! With one slave and no modification it is the sequential GA, and with weights in the fitness the Sawing GA.

mod master;
mod modifier;
mod slave;
#[cfg(test)]
mod tests;

pub use master::Master;
pub use modifier::Modifier;
pub use slave::{Slave, best_of, fittest_of, populations};

use crate::genetic::Reproduction;
use crate::kernel::random::Stream;

/// What decides an island's genetic algorithm.
#[derive(Clone)]
pub struct Parameters {
    pub streams: Streams,
    pub slaves: usize,
    /// Individuals in each slave.
    pub population: usize,
    pub reproduction: Reproduction,
    /// The individuals that genetic modification builds in a generation; `None` to run without it.
    pub modified: Option<usize>,
    /// Algorithm 1's k: the generations between updates of the weights; 0 for never.
    pub weights_every: u32,
    /// Stepwise adaptation of weights (Sawing): they count in the fitness, and rise with no hill climbing.
    pub sawing: bool,
}

/// Gives each task of an island a random stream of its own.
#[derive(Clone, Copy)]
pub struct Streams {
    pub seed: u64,
    pub island: usize,
    /// An island that starts over, with one colour fewer, draws new numbers in each round.
    pub round: usize,
}

impl Streams {
    /// More than any island has tasks.
    const PER_ROUND: usize = 512;

    pub fn master(self) -> Stream {
        self.task(0)
    }

    pub fn modification(self) -> Stream {
        self.task(1)
    }

    pub fn complete_search(self) -> Stream {
        self.task(2)
    }

    pub fn slave(self, slave: usize) -> Stream {
        self.task(3 + slave)
    }

    /// For the memetic loop, whose tasks are numbered apart from all others.
    pub fn breeder(self, task: usize) -> Stream {
        Stream::new(!self.seed, self.island, task)
    }

    pub fn repair(self) -> Stream {
        self.task(Self::PER_ROUND - 1)
    }

    fn task(self, task: usize) -> Stream {
        Stream::new(self.seed, self.island, self.round * Self::PER_ROUND + task)
    }
}
