//! Cumulative resources and boxes that must not overlap, and what the genetic operators need to know of a schedule.

use super::{Compiler, both_sides};
use crate::exact::engine::{Bounds, Built, Form, Lit, Priority, TooLarge, View};
use crate::exact::propagators::{EdgeFinding, Overload, Task, Timetable};
use crate::kernel::Interpreter;
use crate::model::{Comparison, Condition, Cumulative, Expr, Interval, NoOverlap, Value, VarId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Up to so many tasks on a line get a literal for the order of each two. More are left to the time-table.
const MOST_ORDERED: usize = 150;
/// The checks that take quadratic time are made for up to so many tasks.
const MOST_CHECKED: usize = 2000;

/// The orders and resources of a problem. A schedule's structure is in these, more than in its start times.
#[derive(Default)]
pub struct Schedule {
    pub choices: Vec<Choice>,
    pub resources: Vec<Resource>,
    /// The literal that puts the first of two tasks first, by their starts and lengths.
    orders: FxHashMap<[View; 4], Lit>,
}

/// Alternatives of which one must hold, such as the two orders of two tasks.
pub struct Choice {
    pub lits: Vec<Lit>,
    pub scope: Vec<VarId>,
}

pub struct Resource {
    /// Each with the variables that it depends on.
    pub tasks: Vec<(Task, Vec<VarId>)>,
    pub capacity: View,
    /// Choices decide the order of its tasks.
    pub has_choices: bool,
}

impl Schedule {
    pub(super) fn add_choice(&mut self, lits: Vec<Lit>, scope: Vec<VarId>) {
        self.choices.push(Choice { lits, scope });
    }

    /// The starts of the two tasks that a literal puts in order, the earlier first.
    pub fn tasks_ordered_by(&self, lit: Lit) -> Option<[View; 2]> {
        let (key, &order) = self.orders.iter().find(|(_, order)| order.side.variable() == lit.side.variable())?;
        Some(if order == lit { [key[0], key[2]] } else { [key[2], key[0]] })
    }
}

fn scope_of<'a>(terms: impl IntoIterator<Item = &'a Expr>) -> Vec<VarId> {
    terms.into_iter().flat_map(Expr::scope).collect()
}

impl Compiler {
    /// Whether the load has an upper limit, and no task lowers it.
    pub(super) fn is_plain_resource(&self, rule: &Cumulative) -> bool {
        let bounds_of =
            |id: VarId| Interval::new(self.builder.trail.low(self.views[id]), self.builder.trail.high(self.views[id]));
        let mut interpreter = Interpreter::default();
        matches!(rule.condition, Condition::Compare(Comparison::Le | Comparison::Lt, _))
            && rule.heights.iter().all(|height| interpreter.bounds(height, &bounds_of).low >= 0)
    }

    pub(super) fn cumulative_rule(&mut self, rule: &Cumulative) -> Built {
        let Condition::Compare(comparison, limit) = &rule.condition else { return Err(TooLarge) };
        let (capacity, mut tasks) = (self.value(limit)?.plus(-Value::from(*comparison == Comparison::Lt)), Vec::new());
        self.demand(vec![capacity.at_least(0)], self.guard);
        for (place, terms) in
            (0..rule.starts.len()).map(|at| (at, [&rule.starts[at], &rule.lengths[at], &rule.heights[at]]))
        {
            let task =
                Task { start: self.value(terms[0])?, length: self.value(terms[1])?, height: self.value(terms[2])? };
            self.demand(vec![task.height.at_least(0)], self.guard);
            if let Some(ends) = &rule.ends {
                let end = self.value(&ends[place])?;
                self.builder.equal_zero(&(Form::sum([task.start, task.length]) - end), self.guard)?;
            }
            if self.builder.trail.high(task.length) > 0 && self.builder.trail.high(task.height) > 0 {
                tasks.push((task, scope_of(terms)));
            }
        }
        // No two of the tasks that are more than half as high as the capacity run together.
        let trail = &self.builder.trail;
        let least_height = |task: &Task| if trail.low(task.height) > 0 { trail.low(task.height) } else { 1 };
        let tall: Vec<_> =
            tasks.iter().filter(|(task, _)| 2 * least_height(task) > trail.high(capacity)).cloned().collect();
        let has_choices = tall.len() == tasks.len() && tall.len() <= MOST_ORDERED;
        let are_certain =
            tasks.iter().all(|(task, _)| trail.low(task.length) > 0 && trail.fixed(task.height).is_some());
        let needs_profile = !has_choices || !are_certain || trail.fixed(capacity).is_none();
        for (task, _) in &tasks {
            if self.builder.trail.low(task.length) > 0 {
                self.builder.order(task.height, capacity, self.guard)?;
            }
        }
        if tall.len() <= MOST_ORDERED {
            self.one_at_a_time(&tall, true)?;
        }
        if needs_profile {
            self.resource(tasks.iter().map(|(task, _)| *task).collect(), capacity, Priority::Costly)?;
        }
        self.schedule.resources.push(Resource { tasks, capacity, has_choices });
        Ok(())
    }

    fn resource(&mut self, tasks: Arc<[Task]>, capacity: View, priority: Priority) -> Built {
        let views: Vec<View> = tasks.iter().flat_map(|task| [task.start, task.length, task.height]).collect();
        let (_, total) = self.builder.range(&Form::sum(tasks.iter().map(|task| task.height)))?;
        let (low, high) = self.hull(&[&views[..], &[capacity]].concat());
        let sides = [both_sides(&views), vec![-capacity.side]].concat();
        self.builder.post(Box::new(Timetable::new(tasks.clone(), capacity)), priority, self.guard, sides.clone());
        if total.max(high).max(-low) < Overload::MAGNITUDE && (3..=MOST_CHECKED).contains(&tasks.len()) {
            self.builder.post(Box::new(Overload::new(tasks, capacity)), Priority::Redundant, self.guard, sides);
        }
        Ok(())
    }

    /// A task of no height is left out; and one of no length, if `ignores_empty`.
    fn one_at_a_time(&mut self, tasks: &[(Task, Vec<VarId>)], ignores_empty: bool) -> Built {
        self.builder.check_clauses(2 * tasks.len() * tasks.len())?;
        for (place, (first, first_scope)) in tasks.iter().enumerate() {
            for (second, second_scope) in &tasks[place + 1..] {
                let mut exemptions = vec![first.height.at_most(0), second.height.at_most(0)];
                exemptions.extend([first, second].iter().filter(|_| ignores_empty).map(|task| task.length.at_most(0)));
                self.separate(&[[*first, *second]], exemptions, [&first_scope[..], second_scope].concat())?;
            }
        }
        let trail = &self.builder.trail;
        let certain = tasks.iter().filter(|(task, _)| trail.low(task.height) > 0 && trail.low(task.length) >= 0);
        let certain: Vec<(View, View)> = certain.map(|(task, _)| (task.start, task.length)).collect();
        let views: Vec<View> = certain.iter().flat_map(|&(start, length)| [start, length]).collect();
        if certain.len() > 2 && self.builder.range(&Form::sum(views.iter().copied())).is_ok() {
            self.builder.post(Box::new(EdgeFinding::new(certain)), Priority::Redundant, self.guard, both_sides(&views));
        }
        Ok(())
    }

    /// Unless one of `exemptions` is true, one of two boxes ends before the other begins in some dimension.
    fn separate(&mut self, dimensions: &[[Task; 2]], mut exemptions: Vec<Lit>, scope: Vec<VarId>) -> Built {
        let overlap = |first: Task, second: Task| Form::sum([first.start, first.length]) - second.start;
        exemptions.push(!self.guard);
        exemptions.retain(|&lit| !self.builder.trail.is_false(lit));
        if let (&[[first, second]], true) = (dimensions, exemptions.is_empty()) {
            let key = [first.start, first.length, second.start, second.length];
            let orders = &self.schedule.orders;
            if !orders.contains_key(&key) && !orders.contains_key(&[key[2], key[3], key[0], key[1]]) {
                let lit = self.builder.boolean();
                self.builder.at_most_zero(&overlap(first, second), lit)?;
                self.builder.at_most_zero(&overlap(second, first), !lit)?;
                self.schedule.orders.insert(key, lit);
                self.schedule.add_choice(vec![lit, !lit], scope);
            }
            return Ok(());
        }
        for &[first, second] in dimensions {
            let lits = [
                self.builder.implies_at_most_zero(&overlap(first, second))?,
                self.builder.implies_at_most_zero(&overlap(second, first))?,
            ];
            if self.builder.trail.low(first.length) + self.builder.trail.low(second.length) > 0 {
                self.builder.clause([!lits[0], !lits[1]]);
            }
            exemptions.extend(lits);
        }
        self.builder.clause(exemptions.iter().copied());
        self.schedule.add_choice(exemptions, scope);
        Ok(())
    }

    pub(super) fn no_overlap(&mut self, rule: &NoOverlap) -> Built {
        let (one, mut boxes) = (View::constant(1), Vec::new());
        for (origins, lengths) in rule.origins.iter().zip(&rule.lengths) {
            let sides = self.values(origins)?.into_iter().zip(self.values(lengths)?);
            let sides: Vec<Task> = sides.map(|(start, length)| Task { start, length, height: one }).collect();
            boxes.push((sides, scope_of(origins.iter().chain(lengths))));
        }
        let line = |axis: usize| boxes.iter().map(|(sides, scope)| (sides[axis], scope.clone())).collect::<Vec<_>>();
        let least_length =
            boxes.iter().flat_map(|(sides, _)| sides).map(|side| self.builder.trail.low(side.length)).min();
        let (Some(least_length), dimensions) = (least_length, rule.origins.first().map_or(0, Vec::len)) else {
            return Ok(());
        };
        let has_choices =
            dimensions > 1 || boxes.len() <= MOST_ORDERED || least_length < Value::from(!rule.zero_ignored);
        if !has_choices {
            self.resource(line(0).into_iter().map(|(task, _)| task).collect(), one, Priority::Costly)?;
        } else if dimensions == 1 && least_length >= 0 {
            self.one_at_a_time(&line(0), rule.zero_ignored)?;
        } else {
            self.separate_boxes(&boxes, rule.zero_ignored)?;
        }
        // Side by side, the boxes that cross any line fit into the room across it.
        for axis in (0..2).filter(|_| dimensions == 2 && least_length >= 0 && boxes.len() > 2) {
            let (trail, across) = (&self.builder.trail, || boxes.iter().map(|(sides, _)| sides[1 - axis]));
            let end = across().map(|side| trail.high(side.start) + trail.high(side.length)).max().unwrap_or(0);
            let room = View::constant(end - across().map(|side| trail.low(side.start)).min().unwrap_or(0));
            let tasks = boxes.iter().map(|(sides, _)| Task { height: sides[1 - axis].length, ..sides[axis] });
            self.resource(tasks.collect(), room, Priority::Redundant)?;
        }
        self.schedule.resources.extend((0..dimensions).map(|axis| Resource {
            tasks: line(axis),
            capacity: one,
            has_choices,
        }));
        Ok(())
    }

    fn separate_boxes(&mut self, boxes: &[(Vec<Task>, Vec<VarId>)], ignores_empty: bool) -> Built {
        self.builder.check_clauses(boxes.len().saturating_mul(4 * boxes.len() * boxes[0].0.len()))?;
        for (place, (first, first_scope)) in boxes.iter().enumerate() {
            for (second, second_scope) in &boxes[place + 1..] {
                let (sides, mut exemptions) = (first.iter().chain(second).filter(|_| ignores_empty), Vec::new());
                for side in sides {
                    exemptions.push(self.builder.equals(side.length, 0));
                }
                let dimensions: Vec<[Task; 2]> =
                    first.iter().zip(second).map(|(first, second)| [*first, *second]).collect();
                self.separate(&dimensions, exemptions, [&first_scope[..], second_scope].concat())?;
            }
        }
        Ok(())
    }
}
