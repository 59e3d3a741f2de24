//! Tells the search what each variable is: a gene, a task, one to leave till last; and which way the objective pulls it.

use super::Compiler;
use crate::exact::engine::{Bounds, Form, Role, Roles, Side, View};
use crate::kernel::Jagged;

/// How results follow from their inputs, in the order of compiling.
#[derive(Default)]
pub struct Notes(Vec<(View, Vec<(Side, f32)>)>);

impl Notes {
    /// The result rises by about so much when each of the sides rises by 1.
    pub fn derive(&mut self, result: View, slopes: Vec<(Side, f32)>) {
        self.0.push((result, slopes));
    }
}

impl Compiler {
    pub(super) fn roles(&mut self) -> Roles {
        let (builder, trail) = (&self.builder, &self.builder.trail);
        let role = |(variable, owner): (usize, u32)| {
            let view = View::of(variable);
            Role {
                owner,
                is_late: trail.high(view) - trail.low(view) > 1 && !builder.is_encoded(view),
                ..Role::default()
            }
        };
        let mut roles =
            Roles { of_variable: builder.owners().into_iter().enumerate().map(role).collect(), ..Roles::default() };
        self.spread_gradient(&mut roles.of_variable);
        let mut urgencies = vec![0.0; trail.variables()];
        for resource in &self.schedule.resources {
            for (task, _) in resource.tasks.iter().filter(|(task, _)| trail.fixed(task.start).is_none()) {
                let (variable, share) = (
                    task.start.variable(),
                    trail.high(task.height) as f32 / trail.high(resource.capacity).max(1) as f32,
                );
                urgencies[variable] += share * trail.low(task.length).max(1) as f32;
                roles.of_variable[variable].is_late &= resource.has_choices;
                if !std::mem::replace(&mut roles.of_variable[variable].is_task, true) {
                    roles.tasks.push((task.start, 0.0));
                }
            }
        }
        // A task is urgent if it needs much of the resources.
        roles.tasks.iter_mut().for_each(|task| task.1 = urgencies[task.0.variable()]);
        for (variable, view) in self.views.iter().enumerate().filter(|(_, view)| view.variable() > 0) {
            let owner = roles.of_variable[view.variable()].owner;
            let role = &mut roles.of_variable[owner as usize];
            let is_gene = self.objective.is_none() || !self.definitions.is_computed[variable];
            if !std::mem::replace(&mut role.is_stated, true) {
                roles.stated.push(owner);
                roles.genes.extend((is_gene && !role.is_late && !role.is_task).then_some(owner));
            }
        }
        let mut occurrences = Vec::new();
        for (index, constraint) in (0..).zip(self.problem.constraints()) {
            let scope =
                constraint.rule.scope().into_iter().map(|id| roles.of_variable[self.views[id].variable()].owner);
            roles.scopes.push(scope.inspect(|&variable| occurrences.push((variable, index))));
        }
        roles.constraints = Jagged::grouped(trail.variables(), &occurrences);
        (roles.costly, roles.objective) = (self.costly_genes(&roles), self.objective);
        self.builder.trail.work += 40 * occurrences.len() as u64;
        roles
    }

    /// A gene is as costly as its values lie apart for the objective, for what it takes up in its constraints.
    fn costly_genes(&self, roles: &Roles) -> Vec<u32> {
        let Some(objective) = self.objective else { return Vec::new() };
        let weights = self.builder.weights_in_sums(objective.variable());
        let mut ranges = vec![(f32::INFINITY, f32::NEG_INFINITY); roles.of_variable.len()];
        for (_, role) in (0..).zip(&roles.of_variable).filter(|(variable, role)| role.owner != *variable) {
            let (low, high) = &mut ranges[role.owner as usize];
            (*low, *high) = (low.min(role.gradient), high.max(role.gradient));
        }
        let stake = |gene: u32| {
            let (view, (low, high)) = (View::of(gene as usize), ranges[gene as usize]);
            let width = (self.builder.trail.high(view) - self.builder.trail.low(view)) as f32;
            let spread = roles.of_variable[gene as usize].gradient.abs() * width + (high - low).max(0.0);
            let (weight, sums) = weights[gene as usize];
            let mean_weight = if sums > 0.0 { weight / sums } else { 1.0 };
            spread / (mean_weight * roles.constraints[gene as usize].len().max(1) as f32)
        };
        // The bits of positive floats rise with them.
        let staked = roles.genes.iter().map(|&gene| (stake(gene), gene)).filter(|it| it.0 > 0.0);
        let mut keyed: Vec<u64> =
            staked.map(|(stake, gene)| u64::from(!stake.to_bits()) << 32 | u64::from(gene)).collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|key| key as u32).collect()
    }

    /// Follows the objective back through the results that it is made of.
    fn spread_gradient(&self, roles: &mut [Role]) {
        let Some(objective) = self.objective else { return };
        roles[objective.variable()].gradient = (objective.side.sign() * objective.scale) as f32;
        // An objective that nothing computes rests on the inequalities that bound it.
        if self.roles.0.iter().all(|(result, _)| result.variable() != objective.variable()) {
            for (_, Form { terms, .. }) in self.builder.sums_under(&[objective.side]) {
                let own = terms.iter().find(|term| term.0 == -objective.side).map_or(1, |term| term.1) as f32;
                for (side, factor) in terms.into_iter().filter(|term| term.0 != -objective.side) {
                    roles[side.variable()].gradient += factor as f32 / own * (objective.scale * side.sign()) as f32;
                }
            }
        }
        for (result, slopes) in self.roles.0.iter().rev().filter(|(result, _)| result.variable() > 0) {
            let gradient = roles[result.variable()].gradient * result.side.sign() as f32 / result.scale as f32;
            slopes
                .iter()
                .for_each(|(side, slope)| roles[side.variable()].gradient += gradient * slope * side.sign() as f32);
        }
    }
}
