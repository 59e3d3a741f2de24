//! How an island's work is shared between breeding, improving its best solution, and the complete search.

use crate::kernel::{Kernel, Work};

/// Generations start tiny, since most small problems fall at once, and grow by this factor to about 10 ms.
const GROWTH: f64 = 1.3;
const FIRST_GENERATION: f64 = 40_000.0;
const LONGEST_GENERATION: Work = 10_000_000;
/// On a large problem a generation grows until it can score so many individuals.
const LONGEST_EVALUATIONS: Work = 30;

/// The tasks, as places in a table of weights: the two of the model's own representation, those of `values`, and the proof.
pub const OWN_ELITE: usize = 0;
pub const OWN_BREEDERS: usize = 1;
pub const ELITE: usize = 2;
pub const BREEDERS: usize = 3;
pub const PROOF: usize = 4;

/// For each task: its weight when it has long set no record, and what a fresh record adds.
pub type Weights = [(f64, f64); 5];

/// Before the first solution.
pub const SEEKING: Weights = [(0.0, 0.0), (0.8, 0.0), (0.2, 0.0), (0.35, 0.0), (0.45, 0.0)];
/// Where the model has no representation of its own, or one that knows only part of it.
pub const GENERAL: Weights = [(0.1, 0.6), (0.3, 1.2), (0.15, 1.2), (0.6, 0.0), (0.16, 0.55)];
/// Where its representation knows all of it.
pub const STRUCTURED: Weights = [(0.15, 1.0), (1.0, 0.0), (0.02, 0.8), (0.0, 0.0), (0.03, 0.1)];
/// Once the run is so many times as old as its last record, that may be the optimum, and the proof gains up to this weight.
/// Small problems are proved within the first amount of work, so until then it gains more and sooner.
const SHORT_PROOF: Work = 600_000_000;
const STALE: [(f64, f64); 2] = [(1.5, 4.0), (3.0, 0.8)];

pub struct Schedule {
    generation_work: f64,
    longest: f64,
    spent: f64,
    /// By task: the work spent when it last set a record.
    records: [f64; 5],
    pub proof_work: Work,
}

impl Schedule {
    pub fn new(kernel: &Kernel) -> Self {
        let longest = LONGEST_GENERATION.max(LONGEST_EVALUATIONS * kernel.evaluation_work) as f64;
        Self {
            generation_work: FIRST_GENERATION + kernel.evaluation_work as f64,
            longest,
            spent: 0.0,
            records: [0.0; 5],
            proof_work: 0,
        }
    }

    pub fn spent(&self) -> Work {
        self.spent as Work
    }

    pub fn note_record(&mut self, task: usize) {
        self.records[task] = self.spent;
    }

    /// The next generation's work for each task that is there.
    pub fn next(&mut self, weights: Weights, is_there: [bool; 5]) -> [Work; 5] {
        let work = self.generation_work;
        self.generation_work = (work * GROWTH).min(self.longest);
        self.spent += work;
        let last_record = self.records.into_iter().fold(0.0, f64::max);
        let (age, gain) = STALE[usize::from(self.proof_work > SHORT_PROOF)];
        let for_proof =
            if weights == STRUCTURED { gain * (1.0 - age * last_record / self.spent).max(0.0) } else { 0.0 };
        let weights: [f64; 5] = std::array::from_fn(|task| {
            // A record is fresh until the run is a quarter older.
            let freshness = (5.0 * self.records[task] / self.spent - 4.0).max(0.0);
            let weight = weights[task].0 + weights[task].1 * freshness + if task == PROOF { for_proof } else { 0.0 };
            if is_there[task] { weight } else { 0.0 }
        });
        let shares = weights.map(|weight| (work * weight / weights.iter().sum::<f64>()) as Work);
        self.proof_work += shares[PROOF];
        shares
    }
}
