//! What an observer is told of one child. It is scored with a scorer and a random stream of its own, so that the
//! run's are not disturbed.

use super::crossover::{Child, OrderChild, one_point};
use super::trace::{Choice, CrossoverTrace, MutationTrace, OrderCrossing, Rearranging, Reason, Step};
use super::{Context, FoundBy, Individual, Mutation};
use crate::kernel::Scorer;
use crate::kernel::random::Stream;

pub struct Notes {
    /// Until the end, its child has only genes.
    pub crossover: CrossoverTrace,
    pub mutation: MutationTrace,
}

impl Notes {
    pub fn new(crossover: &str) -> Self {
        Self {
            crossover: CrossoverTrace { crossover: crossover.into(), ..Default::default() },
            mutation: Default::default(),
        }
    }

    pub fn note_orders(&mut self, parents: &[&Individual], orders: Vec<Vec<u32>>, child: &OrderChild) {
        let genes = child.coding.genes(&child.order, &mut 0);
        let giver = |(variable, gene)| parents.iter().position(|parent| parent.genes.get(variable) == Some(gene));
        let choices = genes.iter().enumerate().map(giver).map(|parent| Choice { parent, reason: Reason::InOrder });
        (self.crossover.choices, self.crossover.child.genes) = (choices.collect(), genes);
        self.crossover.orders = Some(OrderCrossing {
            labels: (0..child.order.len() as u32).map(|item| child.coding.label(item)).collect(),
            parents: orders,
            child: child.order.clone(),
            choices: child.choices.clone(),
        });
    }

    pub fn note_rearrangement(&mut self, after: &[u32], positions: [usize; 2]) {
        self.mutation.orders = self.crossover.orders.as_ref().map(|OrderCrossing { labels, child, .. }| Rearranging {
            labels: labels.clone(),
            before: child.clone(),
            after: after.into(),
            positions,
        });
    }

    pub fn into_steps(
        self,
        parents: &[&Individual],
        mutated: Option<(Mutation, &Individual)>,
        context: &Context,
    ) -> Vec<Step> {
        let (mut scorer, mut random) = (Scorer::default(), Stream::new(parents[0].birth, 0, 0));
        let mut aside = Context::new(context.kernel, &mut scorer, &mut random);
        let (genes, pair) = (self.crossover.child.genes.clone(), [parents[0], parents[parents.len() - 1]]);
        let (one_point_cut, mut rival) = (one_point::cut(genes.len(), aside.random), parents[0].clone());
        one_point::join(&pair, one_point_cut, &mut Child::new(&mut rival, None, false));
        let child = aside.individual(genes, FoundBy::Crossover).snapshot();
        let mutation = mutated.map(|(mutation, after)| MutationTrace {
            mutation,
            cost_before: child.cost,
            objective_before: child.objective,
            child: after.snapshot(),
            ..self.mutation
        });
        let crossover = CrossoverTrace {
            parents: parents.iter().map(|parent| parent.snapshot()).collect(),
            child,
            one_point_child: aside.individual(rival.genes, FoundBy::Crossover).snapshot(),
            one_point_cut,
            ..self.crossover
        };
        [Step::Crossover(crossover)].into_iter().chain(mutation.map(Step::Mutation)).collect()
    }
}
