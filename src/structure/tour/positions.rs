//! A permutation as a tour: its items are positions, and the objective or the tests join each to the next.

use super::{Form, Slots, Tour};
use crate::kernel::random::{Random, Stream};
use crate::model::VarId;
use crate::structure::{Partial, Permutation};

/// Positions count as alike if so many arcs cost the same at each.
const PROBES: usize = 6;

impl Tour {
    pub(in crate::structure) fn of_positions(permutation: &Permutation) -> Option<Self> {
        let Permutation { formulas, variables, values, fixed, .. } = permutation;
        let (items, count) = (permutation.items(), variables.len());
        let pair =
            |scope: &[VarId]| <[usize; 2]>::try_from(scope.iter().filter_map(|&it| items[it]).collect::<Vec<_>>()).ok();
        let mut pairs: Vec<_> = formulas.loss_terms()?.0.iter().filter_map(|it| pair(&formulas.scope(it.1))).collect();
        if pairs.is_empty() {
            pairs = formulas.tests.iter().filter_map(|test| pair(&test.scope)).collect();
        }
        pairs.sort_unstable();
        pairs.dedup();
        let mut neighbours = vec![Vec::new(); count];
        for [a, b] in pairs {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        if values.len() != count || neighbours.iter().any(|list| list.len() > 2) {
            return None;
        }
        let end = neighbours.iter().position(|list| list.len() < 2);
        let mut path = vec![end.unwrap_or(0)];
        while path.len() < count {
            let is_new = |next: &&usize| **next != path[0] && Some(*next) != path.iter().nth_back(1);
            path.push(*neighbours[path[path.len() - 1]].iter().find(is_new)?);
        }
        let tour = Self {
            formulas: formulas.clone(),
            variables: path.into_iter().map(|item| variables[item]).collect(),
            values: values.clone(),
            form: if end.is_some() { Form::Path(*fixed) } else { Form::Cycle },
            is_complete: true,
            resources: None,
        };
        tour.has_like_positions().then(|| tour.finish())?
    }

    fn has_like_positions(&self) -> bool {
        let (mut slots, mut partial, count) = (self.slots(), Partial::new(&self.formulas), self.values.len());
        slots.tests.iter_mut().for_each(Vec::clear);
        let mut random = Stream::new(0, 0, 0);
        (0..PROBES).all(|_| {
            let from = random.below(count);
            let to = (from + 1 + random.below(count - 1)) % count;
            let inner = 0..count - usize::from(self.form != Form::Cycle);
            let costs: Vec<_> = inner.filter_map(|slot| self.cost_at(&slots, &mut partial, slot, from, to)).collect();
            costs.windows(2).all(|two| two[0] == two[1])
        })
    }

    /// What the first position alone costs belongs to the arc from the depot, unless every position has such a term.
    pub(super) fn price_first_arc(&self, slots: &mut Slots) {
        let is_single = |term: &(_, &_)| self.formulas.scope(term.1).len() == 1;
        if !slots.terms[1].iter().any(is_single) {
            slots.terms[self.values.len()] = slots.terms[0].extract_if(.., |term| is_single(term)).collect();
        }
    }
}
