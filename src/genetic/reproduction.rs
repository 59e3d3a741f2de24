//! Truncation selection, crossover and mutation (section 3.6): children of the fittest replace the least fit.

use super::crossover::{Child, Crossover, MOST_PARENTS, copy, one_point, optimal};
use super::mutation::mutate;
use super::rule::CrossoverRule;
use super::trace::{CrossoverTrace, MutationTrace, RuleTrace, Step};
use super::{Context, FoundBy, Individual, Population};
use crate::kernel::Scorer;
use crate::kernel::random::{Random, Stream};
use std::sync::Arc;

#[derive(Clone)]
pub struct Reproduction {
    pub crossover: &'static Crossover,
    /// A user's rule, which takes the place of `crossover`.
    pub rule: Option<Arc<CrossoverRule>>,
    /// For a crossover that takes any number of them.
    pub parents: usize,
    pub mutation_rate: f64,
    pub random_mutation_share: f64,
    pub survivor_share: f64,
    /// Every so many generations, parents come from the whole population; 0 for never.
    pub random_parents_every: u32,
}

impl Reproduction {
    /// One generation. `children` is only a buffer, kept so that nothing is allocated.
    pub fn generation(
        &self,
        generation: u32,
        population: &mut Population,
        children: &mut Vec<Individual>,
        context: &mut Context,
        mut steps: Option<&mut Vec<Step>>,
    ) {
        let size = population.ranked().len();
        let candidates = self.candidates(generation, size);
        children.resize_with(size - self.survivors(size), || population.ranked()[0].clone());
        if let Some(steps) = &mut steps {
            steps.push(Step::Selection { population: size, candidates, children: children.len() });
        }
        let last = children.len() - 1;
        for (index, child) in children.iter_mut().enumerate() {
            // The observer sees one child: the first to be mutated, or else the last.
            let mutates = context.random.chance(self.mutation_rate);
            self.breed(population, candidates, child, mutates, context, steps.take_if(|_| mutates || index == last));
        }
        population.replace_least_fit(children);
    }

    /// How many of the fittest may be parents in this generation.
    pub(super) fn candidates(&self, generation: u32, size: usize) -> usize {
        if self.selects_any(generation) { size } else { self.survivors(size).max(2) }
    }

    /// The same as a share.
    pub fn parent_share(&self, generation: u32) -> f64 {
        if self.selects_any(generation) { 1.0 } else { self.survivor_share }
    }

    fn selects_any(&self, generation: u32) -> bool {
        self.random_parents_every > 0 && generation.is_multiple_of(self.random_parents_every)
    }

    fn survivors(&self, size: usize) -> usize {
        ((size as f64 * self.survivor_share) as usize).clamp(1, size - 1)
    }

    /// Makes `child` from parents among the fittest `candidates`, evaluates it, and credits the parents.
    pub fn breed(
        &self,
        population: &mut Population,
        candidates: usize,
        child: &mut Individual,
        mutates: bool,
        context: &mut Context,
        steps: Option<&mut Vec<Step>>,
    ) {
        let mut ranks = [0; MOST_PARENTS];
        let ranks = &mut ranks[..self.parent_count()];
        choose_parents(ranks, candidates, context.random);
        let mut parents = [&population.ranked()[0]; MOST_PARENTS];
        ranks.iter().zip(&mut parents).for_each(|(&rank, parent)| *parent = &population.ranked()[rank]);
        self.make_child(&parents[..ranks.len()], child, mutates, context, steps);
        ranks.iter().for_each(|&rank| population.credit(rank, child));
    }

    pub fn is_optimal(&self) -> bool {
        self.rule.is_none() && self.crossover.name == optimal::CROSSOVER.name
    }

    pub fn crosses(&self) -> bool {
        self.rule.is_some() || self.crossover.name != copy::CROSSOVER.name
    }

    pub fn parent_count(&self) -> usize {
        if self.rule.is_some() { 2 } else { self.crossover.parents.unwrap_or(self.parents) }
    }

    /// Crosses the parents into `child`, mutates it if told to, and evaluates it.
    pub fn make_child(
        &self,
        parents: &[&Individual],
        child: &mut Individual,
        mutates: bool,
        context: &mut Context,
        mut steps: Option<&mut Vec<Step>>,
    ) {
        let mut made = Child::new(child, steps.is_some());
        let mut rule_trace = None;
        match &self.rule {
            Some(rule) => rule_trace = rule.cross(parents, &mut made, context, steps.is_some()),
            None => (self.crossover.cross)(parents, &mut made, context),
        }
        let choices = made.into_choices();
        (child.crossovers, child.successes, child.found_by) = (0, 0, FoundBy::Crossover);
        let mut trace = steps.as_mut().map(|steps| {
            let trace = self.trace(parents, child, choices, rule_trace, context);
            let cost_before = trace.child.cost;
            steps.push(Step::Crossover(trace));
            MutationTrace { cost_before, ..MutationTrace::default() }
        });
        if mutates {
            mutate(&mut child.genes, self.random_mutation_share, context, trace.as_mut());
            child.found_by = FoundBy::Mutation;
        }
        context.evaluate_child(child, parents);
        if let (Some(steps), Some(trace), true) = (steps, trace, mutates) {
            steps.push(Step::Mutation(MutationTrace { child: child.snapshot(), ..trace }));
        }
    }

    /// Uses a scorer and a random stream of its own, so that the run's are not disturbed.
    fn trace(
        &self,
        parents: &[&Individual],
        child: &Individual,
        choices: Vec<super::trace::Choice>,
        rule: Option<RuleTrace>,
        context: &Context,
    ) -> CrossoverTrace {
        let (mut scorer, mut random) = (Scorer::default(), Stream::new(parents[0].birth, 0, 0));
        let mut aside = Context::new(context.kernel, &mut scorer, &mut random);
        let mut rival = child.clone();
        let pair = [parents[0], parents[parents.len() - 1]];
        let one_point_cut = one_point::cut(child.genes.len(), aside.random);
        one_point::join(&pair, one_point_cut, &mut Child::new(&mut rival, false));
        CrossoverTrace {
            crossover: if rule.is_some() { "rule" } else { self.crossover.name }.into(),
            parents: parents.iter().map(|parent| parent.snapshot()).collect(),
            child: aside.individual(child.genes.clone(), FoundBy::Crossover).snapshot(),
            choices,
            one_point_child: aside.individual(rival.genes, FoundBy::Crossover).snapshot(),
            one_point_cut,
            rule,
        }
    }
}

/// Random ranks below `candidates`, all different as long as there are enough.
fn choose_parents(ranks: &mut [usize], candidates: usize, random: &mut dyn Random) {
    for chosen in 0..ranks.len() {
        let mut rank = random.below(candidates);
        while chosen < candidates && ranks[..chosen].contains(&rank) {
            rank = random.below(candidates);
        }
        ranks[chosen] = rank;
    }
}
