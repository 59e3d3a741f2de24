//! How `auto` shares out an island's work: first by the problem's structure, then by what is seen to make progress.
//! Everything here counts work and costs, never time, so the same run always shares it the same way.

use super::Parameters;
use crate::kernel::{Kernel, Work};
use crate::local::Technique;
use crate::model::Cost;

/// Generations start tiny, since most small problems fall at once, and grow by this factor to about 10 ms.
const GROWTH: f64 = 1.3;
const LONGEST_GENERATION: Work = 10_000_000;
/// The first generation has this much work, and enough besides to score a few individuals.
const FIRST_GENERATION: Work = 40_000;
const FIRST_EVALUATIONS: Work = 4;
/// On a large problem a generation grows until it can score so many, or scoring would be all that it does.
const LONGEST_EVALUATIONS: Work = 12;
/// A generation's work is reckoned for so many slaves, so that more slaves do more and not each less.
const NOMINAL_SLAVES: f64 = 2.0;
/// Genetic modification only supplies starting points, so it gets little.
const MODIFICATION_SHARE: f64 = 0.01;

/// Local search has had its chance after so many passes over the problem, or once the work has grown by this factor
/// since its last record.
const PATIENCE_PASSES: f64 = 100.0;
const STALL_FACTOR: f64 = 1.5;
/// Up to this cost, a stalled local search on binary constraints may still find a solution.
const NEAR_SOLUTION: Cost = 3;
/// A proof that needs so many times its work so far will not end within a run.
const HOPELESS_MULTIPLE: f64 = 1000.0;

/// The complete search's share of the work.
mod complete_share {
    /// Branch and bound seldom finishes, and the least cost mostly comes from local search.
    pub const REFUTED: f64 = 0.3;
    /// On random tables and colourings local search finds the solutions, and the tree is there for the proofs.
    pub const UNSTRUCTURED: f64 = 0.25;
    /// Enough to notice if the estimate was wrong. On a colouring it is wrong more often.
    pub const HOPELESS_UNIFORM: f64 = 0.02;
    pub const HOPELESS_COLORING: f64 = 0.08;
    /// Where there is structure, either search may win.
    pub const STRUCTURED: f64 = 0.4;
    /// Local search has stalled near a solution, or far from one.
    pub const STALLED_NEAR: f64 = 0.65;
    pub const STALLED_FAR: f64 = 0.8;
}

/// A number for each technique, in the order of `Technique::ALL`.
type Mix = [f64; Technique::COUNT];

/// How the techniques share local search before any has shown progress: weighting, unweighted, tabu, annealing, walk.
mod mix {
    use super::Mix;

    /// Annealing follows the real costs, which learned weights would hide.
    pub const WEIGHTED: Mix = [1.0, 0.0, 0.0, 4.0, 0.0];
    pub const REFUTED: Mix = [1.0, 0.5, 0.0, 2.0, 0.0];
    /// In a dense graph every move breaks several edges, and weights tell little.
    pub const DENSE_COLORING: Mix = [1.0, 0.0, 12.0, 0.0, 0.0];
    pub const SPARSE_COLORING: Mix = [1.0, 0.0, 1.5, 0.0, 0.0];
    /// Weights pay only where some constraints are harder than others.
    pub const UNIFORM: Mix = [1.0, 10.0, 0.0, 0.05, 0.0];
    pub const STRUCTURED: Mix = [6.0, 1.0, 0.0, 0.5, 0.0];
    /// The walk suits random clauses, and weighting those with structure.
    pub const CLAUSES: Mix = [1.0, 0.0, 0.0, 0.0, 4.0];
}

/// The newest cost's weight in a technique's running mean, which so remembers about four generations.
const NEWEST_WEIGHT: f64 = 0.25;
/// Added to both means before they are divided, so that costs near 0 still compare.
const COST_SMOOTHING: f64 = 0.5;
/// A technique that lags keeps this much of its share, so that it can catch up.
const LEAST_KEPT: f64 = 0.05;

pub struct Effort {
    /// The work of the next generation, for two slaves and the complete search together.
    generation_work: f64,
    longest: f64,
    structure: Structure,
    /// A technique joins in once as much work has been spent as it takes to prepare.
    preparations: [Option<Work>; Technique::COUNT],
    /// For each technique, a running mean of the costs that it reaches.
    reached: [Option<f64>; Technique::COUNT],
    spent: f64,
    /// The least cost that local search has reached, and the work spent by then.
    record: (Cost, f64),
    /// The work after which local search has had its chance, even if it is still creeping on.
    patience: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Structure {
    Coloring,
    /// Equal domains, and tables that are nearly all different and equally tight: nothing for weights to learn.
    Uniform,
    Other,
}

/// One generation's shares.
#[derive(Clone, Copy, Default)]
pub struct Shares {
    pub slave: Work,
    pub complete_search: Work,
    pub modification: Work,
    /// They add up to 1.
    pub techniques: Mix,
}

/// What the complete search knows.
#[derive(Clone, Copy)]
pub struct ProofProgress {
    /// No assignment has cost 0.
    pub is_refuted: bool,
    /// How many times its work so far it expects to need.
    pub projected_multiple: f64,
}

impl Effort {
    pub fn new(kernel: &Kernel) -> Self {
        let values: Work = kernel.domains.iter().map(|domain| domain.size() as Work).sum();
        Self {
            generation_work: (FIRST_GENERATION + FIRST_EVALUATIONS * kernel.evaluation_work) as f64,
            longest: LONGEST_GENERATION.max(LONGEST_EVALUATIONS * kernel.evaluation_work) as f64,
            structure: structure(kernel),
            preparations: Technique::ALL.map(|technique| technique.preparation(kernel)),
            reached: [None; Technique::COUNT],
            spent: 0.0,
            record: (Cost::MAX, 0.0),
            patience: PATIENCE_PASSES * (kernel.evaluation_work + values) as f64,
        }
    }

    /// The work of all generations so far.
    pub fn spent(&self) -> Work {
        self.spent as Work
    }

    pub fn observe(&mut self, technique: Technique, cost: Cost) {
        if cost < self.record.0 {
            self.record = (cost, self.spent);
        }
        let reached = &mut self.reached[technique as usize];
        *reached = Some(reached.map_or(cost as f64, |mean| (1.0 - NEWEST_WEIGHT) * mean + NEWEST_WEIGHT * cost as f64));
    }

    pub fn next(&mut self, kernel: &Kernel, parameters: &Parameters, best: Cost, proof: ProofProgress) -> Shares {
        let work = self.generation_work;
        self.generation_work = (work * GROWTH).min(self.longest);
        self.spent += work;
        let complete = match (parameters.local_search, parameters.complete_search.is_some()) {
            (_, false) => 0.0,
            (false, true) => 1.0,
            (true, true) => self.complete_share(kernel, best, proof),
        };
        Shares {
            slave: (work * (1.0 - complete) / NOMINAL_SLAVES) as Work,
            complete_search: (work * complete) as Work,
            modification: (work * MODIFICATION_SHARE) as Work,
            techniques: self.technique_shares(kernel, proof),
        }
    }

    fn complete_share(&self, kernel: &Kernel, best: Cost, proof: ProofProgress) -> f64 {
        let is_hopeless = proof.projected_multiple > HOPELESS_MULTIPLE;
        let has_stalled = self.spent > self.patience.min(STALL_FACTOR * self.record.1);
        match self.structure {
            _ if proof.is_refuted => complete_share::REFUTED,
            Structure::Uniform if is_hopeless => complete_share::HOPELESS_UNIFORM,
            Structure::Coloring if is_hopeless => complete_share::HOPELESS_COLORING,
            Structure::Uniform | Structure::Coloring => complete_share::UNSTRUCTURED,
            Structure::Other if kernel.is_weighted => complete_share::STRUCTURED,
            // Local search that is still far from a solution will hardly find one.
            Structure::Other if has_stalled && (best > NEAR_SOLUTION || !kernel.generals.is_empty()) => {
                complete_share::STALLED_FAR
            }
            Structure::Other if has_stalled => complete_share::STALLED_NEAR,
            Structure::Other => complete_share::STRUCTURED,
        }
    }

    fn technique_shares(&self, kernel: &Kernel, proof: ProofProgress) -> Mix {
        let by_structure = match self.structure {
            _ if kernel.is_weighted => mix::WEIGHTED,
            Structure::Coloring if is_dense(kernel) => mix::DENSE_COLORING,
            Structure::Coloring => mix::SPARSE_COLORING,
            _ if proof.is_refuted => mix::REFUTED,
            Structure::Uniform => mix::UNIFORM,
            Structure::Other if self.preparations[Technique::Walk as usize].is_some() => mix::CLAUSES,
            Structure::Other => mix::STRUCTURED,
        };
        let lowest = self.reached.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let shares: Mix = std::array::from_fn(|index| {
            let closeness = self.reached[index].map_or(1.0, |mean| (lowest + COST_SMOOTHING) / (mean + COST_SMOOTHING));
            let has_joined = self.preparations[index].is_some_and(|work| work as f64 <= self.spent);
            if has_joined { by_structure[index] * (closeness * closeness * closeness).max(LEAST_KEPT) } else { 0.0 }
        });
        shares.map(|share| share / shares.iter().sum::<f64>())
    }
}

/// More than a quarter of all pairs of variables share a constraint.
fn is_dense(kernel: &Kernel) -> bool {
    8 * kernel.parts.len() as u64 > (kernel.variables() as u64).pow(2)
}

fn structure(kernel: &Kernel) -> Structure {
    match kernel.is_coloring {
        true => Structure::Coloring,
        false if kernel.is_uniform() => Structure::Uniform,
        false => Structure::Other,
    }
}
