//! How parents make a child: crossover and then mutation, on values or on orders.

use super::crossover::{Child, Crossover, OrderChild, Parent, copy, optimal};
use super::mutation::{Mutation, least_conflicts, random};
use super::notes::Notes;
use super::orders::{Coding, shuffled, two_positions};
use super::rule::CrossoverRule;
use super::shares::Shares;
use super::trace::{MutationTrace, Step};
use super::{Context, FoundBy, Individual};
use std::sync::Arc;

/// The settings have made sure that the crossover and the mutation suit the coding.
#[derive(Clone)]
pub struct Variation {
    pub crossover: &'static Crossover,
    /// A user's rule, which takes the place of `crossover`.
    pub rule: Option<Arc<CrossoverRule>>,
    /// For a crossover that takes any number of them.
    pub parents: usize,
    pub crossover_rate: f64,
    /// `None` for the method's own.
    pub mutation: Option<Mutation>,
    pub mutation_rate: f64,
    pub random_mutation_share: f64,
    /// If individuals are bred as orders.
    pub coding: Option<Arc<dyn Coding>>,
    /// If the problem has an objective, and the crossover asks about it.
    pub shares: Option<Arc<Shares>>,
}

impl Variation {
    pub fn random_individual(&self, context: &mut Context) -> Individual {
        let Some(coding) = &self.coding else { return context.random_individual() };
        let genes = coding.genes(&shuffled(coding.items(), context.random), &mut context.scorer.work);
        context.individual(genes, FoundBy::Initial)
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

    /// Crosses the parents into `child`, mutates it if told to, and evaluates it. By the crossover rate it may begin as a
    /// copy of the first parent instead; then this is false.
    pub fn make_child(
        &self,
        parents: &[&Individual],
        child: &mut Individual,
        mutates: bool,
        context: &mut Context,
        mut steps: Option<&mut Vec<Step>>,
    ) -> bool {
        let is_crossed = parents.len() >= self.parent_count()
            && (self.crossover_rate >= 1.0 || context.random.chance(self.crossover_rate));
        let (crossover, parents) =
            if is_crossed { (self.crossover, parents) } else { (&copy::CROSSOVER, &parents[..1]) };
        let rule = self.rule.as_deref().filter(|_| is_crossed);
        let mut notes = steps.is_some().then(|| Notes::new(if rule.is_some() { "rule" } else { crossover.name }));
        match &self.coding {
            Some(coding) => {
                let mut order = self.cross_orders(&**coding, crossover, parents, context, notes.as_mut());
                if mutates {
                    self.mutate_order(&mut order, context, notes.as_mut());
                }
                child.genes = coding.genes(&order, &mut context.scorer.work);
            }
            None => {
                self.cross_values(crossover, rule, parents, child, context, notes.as_mut());
                if mutates {
                    self.mutate_values(child, context, notes.as_mut().map(|notes| &mut notes.mutation));
                }
            }
        }
        (child.crossovers, child.successes) = (0, 0);
        child.found_by = if mutates { FoundBy::Mutation } else { FoundBy::Crossover };
        context.evaluate_child(child, parents);
        if let Some((steps, notes)) = steps.as_mut().zip(notes) {
            steps.extend(notes.into_steps(
                parents,
                mutates.then_some((self.mutation.unwrap_or_default(), child)),
                context,
            ));
        }
        is_crossed
    }

    fn cross_values(
        &self,
        crossover: &Crossover,
        rule: Option<&CrossoverRule>,
        parents: &[&Individual],
        child: &mut Individual,
        context: &mut Context,
        notes: Option<&mut Notes>,
    ) {
        let (mut made, mut rule_trace) = (Child::new(child, self.shares.as_deref(), notes.is_some()), None);
        match rule {
            Some(rule) => rule_trace = rule.cross(parents, &mut made, context, notes.is_some()),
            None => crossover.on_values.expect("it suits values")(parents, &mut made, context),
        }
        if let Some(Notes { crossover, .. }) = notes {
            (crossover.choices, crossover.rule) = (made.into_choices(), rule_trace);
            crossover.child.genes = child.genes.clone();
        }
    }

    fn mutate_values(&self, child: &mut Individual, context: &mut Context, trace: Option<&mut MutationTrace>) {
        match self.mutation {
            Some(Mutation::Random) => random::mutate(&mut child.genes, context, trace),
            _ => least_conflicts::mutate(&mut child.genes, self.random_mutation_share, context, trace),
        }
    }

    fn cross_orders(
        &self,
        coding: &dyn Coding,
        crossover: &Crossover,
        parents: &[&Individual],
        context: &mut Context,
        notes: Option<&mut Notes>,
    ) -> Vec<u32> {
        let orders: Vec<_> = parents.iter().map(|parent| coding.order(&parent.genes)).collect();
        let pair = [0, parents.len() - 1].map(|at| Parent { order: &orders[at], individual: parents[at] });
        let mut child = OrderChild::new(coding, self.shares.as_deref(), notes.is_some());
        crossover.on_orders.expect("it suits orders")(pair, &mut child, context);
        if let Some(notes) = notes {
            notes.note_orders(parents, orders, &child);
        }
        child.order
    }

    fn mutate_order(&self, order: &mut [u32], context: &mut Context, notes: Option<&mut Notes>) {
        let positions = two_positions(order.len(), context.random);
        self.mutation.and_then(Mutation::on_orders).expect("it suits orders")(order, positions);
        if let Some(notes) = notes {
            notes.note_rearrangement(order, positions);
        }
    }
}
