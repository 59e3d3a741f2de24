//! How an island's work is shared between improving its best solution, breeding, and the complete search.

use crate::kernel::{Kernel, Work};

/// Generations start tiny, since most small problems fall at once, and grow by this factor to about 10 ms.
const GROWTH: f64 = 1.3;
const FIRST_GENERATION: f64 = 40_000.0;
const LONGEST_GENERATION: Work = 10_000_000;
/// On a large problem a generation grows until it can score so many individuals.
const LONGEST_EVALUATIONS: Work = 30;

/// Each task's weight when it has long been without success, and what a fresh success adds.
const ELITE: (f64, f64) = (0.15, 1.2);
const BREEDING: f64 = 0.6;
/// One island in two works harder on the proof.
const PROOF: [(f64, f64); 2] = [(0.25, 0.6), (0.08, 0.5)];
/// The weights before the first solution.
const SEEKING: Shares<f64> = Shares { elite: 0.2, breeder: 0.35, proof: 0.45 };

#[derive(Clone, Copy)]
pub struct Shares<T = Work> {
    pub elite: T,
    /// For each of the other slaves.
    pub breeder: T,
    pub proof: T,
}

pub struct Schedule {
    generation_work: f64,
    longest: f64,
    spent: f64,
    /// The work spent when the population's best last improved, and when the complete search last set a record.
    improved: f64,
    proof_improved: f64,
    island: usize,
}

impl Schedule {
    pub fn new(kernel: &Kernel, island: usize) -> Self {
        let longest = LONGEST_GENERATION.max(LONGEST_EVALUATIONS * kernel.evaluation_work) as f64;
        let generation_work = FIRST_GENERATION + kernel.evaluation_work as f64;
        Self { generation_work, longest, spent: 0.0, improved: 0.0, proof_improved: 0.0, island }
    }

    pub fn spent(&self) -> Work {
        self.spent as Work
    }

    pub fn note_improvement(&mut self) {
        self.improved = self.spent;
    }

    pub fn note_improvement_by_proof(&mut self) {
        self.proof_improved = self.spent;
    }

    /// The next generation's work, for the tasks that there are.
    pub fn next(&mut self, has_solution: bool, has_slaves: bool, has_proof: bool) -> Shares {
        let work = self.generation_work;
        self.generation_work = (work * GROWTH).min(self.longest);
        self.spent += work;
        // A success is fresh until the run is a quarter older.
        let weight =
            |(base, bonus): (f64, f64), success: f64| base + bonus * (5.0 * success / self.spent - 4.0).max(0.0);
        let Shares { elite, breeder, proof } = match has_solution {
            false => SEEKING,
            true => Shares {
                elite: weight(ELITE, self.improved),
                breeder: BREEDING,
                proof: weight(PROOF[self.island % 2], self.proof_improved),
            },
        };
        let (elite, breeder) = if has_slaves { (elite, breeder) } else { (0.0, 0.0) };
        let proof = if has_proof { proof } else { 0.0 };
        let part = |weight: f64| (work * weight / (elite + breeder + proof)) as Work;
        Shares { elite: part(elite), breeder: part(breeder), proof: part(proof) }
    }
}
