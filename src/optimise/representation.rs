//! What the memetic loop asks of a way to represent solutions.

use super::context::Context;
use crate::genetic::trace::Step;
use crate::genetic::{FoundBy, Individual, Rank};
use crate::kernel::Work;
use crate::model::{Gene, VarId};

/// Each slave has one of its own, which holds the child that the slave is working on.
pub trait Representation: Send + 'static {
    type Genotype: Clone + Send + Sync;

    fn tuning(&self) -> Tuning;

    /// Begins a child from nothing.
    fn construct(&mut self, context: &mut Context);

    /// Begins a child that is like its parent.
    fn copy(&mut self, parent: &Member<Self::Genotype>, context: &mut Context);

    /// Begins with a child that other operators have made, and that is yet to be improved.
    fn take_up(&mut self, child: &Member<Self::Genotype>, context: &mut Context) {
        self.copy(child, context);
    }

    /// Begins a child of at least two parents.
    fn cross(&mut self, parents: &[&Member<Self::Genotype>], context: &mut Context);

    fn mutate(&mut self, context: &mut Context);

    /// Begins a search around the best solution. There is a mate unless crossover is off.
    fn intensify(
        &mut self,
        best: &Member<Self::Genotype>,
        _mate: Option<&Member<Self::Genotype>>,
        context: &mut Context,
    ) {
        self.copy(best, context);
        self.mutate(context);
    }

    /// Improves the child while the context has work left. True if it is done; otherwise it goes on at the next call.
    fn improve(&mut self, context: &mut Context) -> bool;

    /// The best that the child has been.
    fn child(&self) -> Option<&Member<Self::Genotype>>;

    /// The share of their traits that two genotypes do not have in common, 0 to 1.
    fn distance(&self, one: &Self::Genotype, other: &Self::Genotype) -> f64;

    fn genes(&self, genotype: &Self::Genotype, work: &mut Work) -> Vec<Gene>;

    /// An individual from elsewhere, if it can be represented.
    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Self::Genotype>>;

    /// False while it waits for something, such as the engine.
    fn is_ready(&self) -> bool {
        true
    }

    /// For an observer: the variables that decide the objective, such as a critical path.
    fn critical(&self, _genotype: &Self::Genotype) -> Vec<VarId> {
        Vec::new()
    }

    /// For an observer: its own account of the generation, if the loop's does not suit its operators.
    fn own_steps(&mut self, _context: &mut Context) -> Option<Vec<Step>> {
        None
    }
}

#[derive(Clone)]
pub struct Member<G> {
    pub genotype: G,
    /// Its cost is the representation's own measure of violation.
    pub rank: Rank,
    pub found_by: FoundBy,
    /// The crossovers that it took part in, and those that gave a child fitter than itself.
    pub crossovers: u32,
    pub successes: u32,
}

impl<G> Member<G> {
    pub fn new(genotype: G, rank: Rank, found_by: FoundBy) -> Self {
        Self { genotype, rank, found_by, crossovers: 0, successes: 0 }
    }
}

/// How a population of this representation is best run.
#[derive(Clone, Copy)]
pub struct Tuning {
    pub survival: Survival,
    /// The share of the population that is constructed before breeding begins.
    pub founders: f64,
    /// The children for each member in the first epoch.
    pub children_per_member: f64,
    /// After those, an epoch ends when no member has improved for this share of its work.
    pub patience: f64,
}

#[derive(Clone, Copy)]
pub enum Survival {
    /// A child is much like its first parent, and competes with that alone.
    Parent,
    /// A child competes with the nearest member within a radius, and else with the least fit. The radius begins as
    /// this share of the founders' mean distance, and shrinks to 0 over the epoch.
    Nearest(f64),
}
