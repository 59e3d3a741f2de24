//! The paper's GM process: it builds individuals by genetic modification while the slaves breed.

use super::{Parameters, Slave};
use crate::genetic::trace::{ModificationTrace, Step};
use crate::genetic::{Context, Individual, Modification, Population};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, Work};
use crate::model::{ExactCost, VarId};
use crate::search::Observer;

pub struct Modifier {
    /// What it has built since the last hand-out.
    pub built: Vec<Individual>,
    /// What it writes down while it is observed.
    pub steps: Option<Vec<Step>>,
    /// It begins no individual once its total work is past this.
    pub work_limit: Work,
    modification: Modification,
    per_generation: usize,
    pub scorer: Scorer,
    random: Stream,
}

impl Modifier {
    /// `None` if the island runs without genetic modification.
    pub fn new(kernel: &Kernel, parameters: &Parameters) -> Option<Self> {
        parameters.modified.map(|per_generation| Self {
            built: Vec::new(),
            steps: None,
            work_limit: Work::MAX,
            modification: Modification::new(kernel),
            per_generation,
            scorer: Scorer::default(),
            random: parameters.streams.modification(),
        })
    }

    pub fn build(&mut self, kernel: &Kernel, ordering: &[VarId], sawing: Option<&[u32]>) {
        let mut context = Context { kernel, scorer: &mut self.scorer, random: &mut self.random, sawing };
        while self.built.len() < self.per_generation && context.scorer.work <= self.work_limit {
            let mut trace = (self.steps.is_some() && self.built.is_empty()).then(ModificationTrace::default);
            self.built.push(self.modification.build(ordering, &mut context, trace.as_mut()));
            self.steps.iter_mut().zip(trace).for_each(|(steps, trace)| steps.push(Step::Modification(trace)));
        }
    }

    /// Shares out what it has built among the slaves, in equal portions. `join` puts a portion into a population.
    pub fn hand_out(
        &mut self,
        slaves: &mut [Slave],
        observer: Option<&mut Observer>,
        join: fn(&mut Population, &mut [Individual]),
    ) {
        if let (Some(observer), Some(best)) = (observer, self.built.iter().map(|individual| individual.cost).min()) {
            observer.steps.push(Step::Handout { individuals: self.built.len(), best: ExactCost(best) });
        }
        let portion = self.built.len().div_ceil(slaves.len()).max(1);
        for (slave, newcomers) in slaves.iter_mut().zip(self.built.chunks_mut(portion)) {
            join(&mut slave.population, newcomers);
        }
        self.built.clear();
    }
}
