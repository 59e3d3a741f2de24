//! One generation of one population (section 3.6): select parents, make their children, and replace the least fit.

use super::crossover::MOST_PARENTS;
use super::selection::{Selection, Selector};
use super::trace::{DETAILS, Drawn, SelectionTrace, Step};
use super::{Context, Individual, Population, Rank, Variation};
use crate::kernel::Kernel;
use crate::model::{ExactCost, Sense};

#[derive(Clone)]
pub struct Reproduction {
    pub selection: Selection,
    pub tournament_size: usize,
    /// For truncation: the fittest share, which breeds. Unless there are elites, it also lives on.
    pub survivor_share: f64,
    /// For truncation: every so many generations, parents come from the whole population; 0 for never.
    pub random_parents_every: u32,
    /// How many of the fittest live on.
    pub elites: Option<usize>,
    pub variation: Variation,
}

impl Reproduction {
    /// One generation. `children` is only a buffer, kept so that no individual is allocated.
    pub fn generation(
        &self,
        generation: u32,
        population: &mut Population,
        children: &mut Vec<Individual>,
        context: &mut Context,
        mut steps: Option<&mut Vec<Step>>,
    ) {
        let size = population.ranked().len();
        let selector = self.selector(self.candidates(generation, size), population.fitness(), context.kernel);
        let survivors = self.elites.unwrap_or(self.fittest_share(size));
        children.resize_with(size - survivors, || population.ranked()[0].clone());
        if let Some(steps) = &mut steps {
            steps.push(Step::Selection(self.trace(&selector, size, children.len())));
        }
        let last = children.len() - 1;
        for (index, child) in children.iter_mut().enumerate() {
            // The observer sees one child: the first to be mutated, or else the last.
            let mutates = context.random.chance(self.variation.mutation_rate);
            self.breed(population, &selector, child, mutates, context, steps.take_if(|_| mutates || index == last));
        }
        population.replace_all_but(survivors, children);
    }

    /// For individuals with this fitness, the fittest first. Truncation takes the first `candidates`.
    pub fn selector(
        &self,
        candidates: usize,
        fitness: impl ExactSizeIterator<Item = Rank>,
        kernel: &Kernel,
    ) -> Selector {
        match self.selection {
            Selection::Truncation => Selector::Truncation { candidates },
            Selection::Tournament => Selector::Tournament { individuals: fitness.len(), size: self.tournament_size },
            Selection::Rank => Selector::rank(fitness.len()),
            Selection::Roulette => {
                let is_maximized = kernel.problem.objective().is_some_and(|it| it.sense == Sense::Maximize);
                Selector::roulette(&fitness.collect::<Vec<_>>(), is_maximized)
            }
        }
    }

    /// How many of the fittest truncation takes in this generation.
    pub fn candidates(&self, generation: u32, size: usize) -> usize {
        if self.selects_any(generation) { size } else { self.fittest_share(size).max(2) }
    }

    /// The same as a share.
    pub fn parent_share(&self, generation: u32) -> f64 {
        if self.selects_any(generation) { 1.0 } else { self.survivor_share }
    }

    fn selects_any(&self, generation: u32) -> bool {
        self.random_parents_every > 0 && generation.is_multiple_of(self.random_parents_every)
    }

    fn fittest_share(&self, size: usize) -> usize {
        ((size as f64 * self.survivor_share) as usize).clamp(1, size - 1)
    }

    /// Selects parents, makes `child` from them, and credits them with it.
    pub fn breed(
        &self,
        population: &mut Population,
        selector: &Selector,
        child: &mut Individual,
        mutates: bool,
        context: &mut Context,
        mut steps: Option<&mut Vec<Step>>,
    ) {
        let mut ranks = [0; MOST_PARENTS];
        let ranks = &mut ranks[..self.variation.parent_count()];
        let mut trace = steps.as_deref_mut().and_then(|steps| steps.last_mut()?.as_selection());
        selector.draw(ranks, context.random, &mut |rank| trace.iter_mut().for_each(|it| it.entrants.push(rank)));
        if let Some(trace) = trace {
            trace.parents = ranks.iter().map(|&rank| Drawn::of(rank, &population.ranked()[rank], selector)).collect();
        }
        let mut parents = [&population.ranked()[0]; MOST_PARENTS];
        ranks.iter().zip(&mut parents).for_each(|(&rank, parent)| *parent = &population.ranked()[rank]);
        if self.variation.make_child(&parents[..ranks.len()], child, mutates, context, steps) {
            ranks.iter().for_each(|&rank| population.credit(rank, child));
        }
    }

    /// For an observer. The parents of the child that it follows are added when they are drawn.
    pub fn trace(&self, selector: &Selector, population: usize, children: usize) -> SelectionTrace {
        let shown = population.min(DETAILS);
        SelectionTrace {
            selection: self.selection,
            population,
            candidates: if let Selector::Truncation { candidates } = *selector { candidates } else { population },
            children,
            chances: (0..shown).map(|at| selector.chance(at * population / shown)).collect(),
            parents: Vec::new(),
            entrants: Vec::new(),
        }
    }
}

impl Drawn {
    pub fn of(rank: usize, individual: &Individual, selector: &Selector) -> Self {
        Self { rank, cost: ExactCost(individual.cost), objective: individual.objective, chance: selector.chance(rank) }
    }
}
