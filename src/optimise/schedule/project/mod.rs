//! Projects as activity lists (Hartmann 1998): two-point order crossover, shifts, and justification.

mod activity_list;
mod decoder;
mod profile;

pub use activity_list::ActivityList;

use super::network::Network;
use super::{BACKWARD, FORWARD, Plan};
use crate::genetic::{FoundBy, Individual};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Gene, VarId};
use crate::optimise::Defaults;
use crate::optimise::context::Context;
use crate::optimise::representation::{Member, Representation, Survival, Tuning};
use decoder::{ANY_MODE, Decoder};
use std::sync::Arc;

/// A slave has about so many tasks in all its lists, since a longer list takes longer to decode; and these limits.
const TASKS_PER_SLAVE: usize = 6000;
const POPULATIONS: (usize, usize) = (4, 50);
/// A mutation shifts up to so many tasks.
const MOST_SHIFTS: usize = 6;
/// Founders differ in how much chance and how much a task's demands count beside its urgency, up to these.
const MOST_NOISE: f64 = 10.0;
const MOST_BULK: f64 = 60.0;
/// Two starts count as wholly different from so many usual lengths on.
const FAR_APART: f64 = 4.0;

pub fn defaults(tasks: usize) -> Defaults {
    let population = (TASKS_PER_SLAVE / tasks).clamp(POPULATIONS.0, POPULATIONS.1);
    Defaults { population, mutation_rate: 0.9, modification_share: 0.0 }
}

pub struct Projects {
    network: Arc<Network>,
    decoder: Decoder,
    /// The list in hand, and what made it. It becomes the child when it is decoded.
    plan: Plan,
    made_by: FoundBy,
    child: Option<Member<Plan>>,
    marks: Vec<bool>,
}

impl Projects {
    pub fn new(network: Arc<Network>) -> Self {
        let (decoder, marks) = (Decoder::new(network.clone()), vec![false; network.tasks()]);
        Self { network, decoder, plan: Plan::default(), made_by: FoundBy::Initial, child: None, marks }
    }

    /// An observer is shown each child before it is mutated and justified.
    fn begin(&mut self, by: FoundBy, context: &mut Context) {
        (self.made_by, self.child) = (by, None);
        context.spend(by, 4 * self.plan.order.len() as Work);
        if context.is_observed {
            let mut plan = self.plan.clone();
            self.decoder.decode(&mut plan);
            self.decoder.take_work();
            self.child = Some(Member::new(plan, Default::default(), by));
        }
    }

    /// Moves a task to a random place between its last predecessor and its first successor.
    fn shift(&mut self, random: &mut impl Random) {
        let (order, from) = (&mut self.plan.order, random.below(self.marks.len()));
        let task = order[from] as usize;
        let related = || [FORWARD, BACKWARD].into_iter().flat_map(|side| &self.network.links[side][task]);
        related().for_each(|link| self.marks[link.other as usize] = true);
        let first = order[..from].iter().rposition(|&it| self.marks[it as usize]).map_or(0, |place| place + 1);
        let last = from + order[from + 1..].iter().take_while(|&&it| !self.marks[it as usize]).count();
        related().for_each(|link| self.marks[link.other as usize] = false);
        match first + random.below(last - first + 1) {
            to if to < from => order[to..=from].rotate_right(1),
            to => order[from..=to].rotate_left(1),
        }
        let modes = self.network.schedule.tasks[task].modes.len();
        if modes > 1 && random.chance(0.5) {
            self.plan.modes[task] = if random.chance(0.5) { ANY_MODE } else { random.below(modes) as u16 };
        }
    }
}

impl Representation for Projects {
    type Genotype = Plan;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Nearest(0.4), founders: 1.0, children_per_member: 1500.0, patience: 0.05 }
    }

    fn construct(&mut self, context: &mut Context) {
        let (noise, bulk) = (context.random.fraction(), context.random.fraction());
        self.plan.order =
            self.network.random_order(MOST_NOISE * noise * noise, MOST_BULK * bulk * bulk * bulk, &mut context.random);
        let chance = context.random.fraction();
        let modes = self.network.schedule.tasks.iter().map(|task| match task.modes.len() {
            modes if modes == 1 || context.random.chance(chance * chance) => context.random.below(modes) as u16,
            _ => ANY_MODE,
        });
        self.plan.modes = modes.collect();
        self.begin(FoundBy::Initial, context);
    }

    fn copy(&mut self, parent: &Member<Plan>, context: &mut Context) {
        self.plan.order.clone_from(&parent.genotype.order);
        self.plan.modes.clone_from(&parent.genotype.modes);
        self.begin(parent.found_by, context);
    }

    /// The child's list begins as the first parent's, goes on with what comes first in the second, and ends in the
    /// first's order. Each task brings its mode.
    fn cross(&mut self, parents: &[&Member<Plan>], context: &mut Context) {
        let (count, plan) = (self.marks.len(), &mut self.plan);
        let (a, b) = (context.random.below(count), context.random.below(count));
        plan.order.clear();
        plan.modes.resize(count, 0);
        for (parent, end) in [(0, a.min(b)), (1, a.max(b) + 1), (0, count)] {
            let Plan { order, modes, .. } = &parents[parent].genotype;
            let missing = end - plan.order.len();
            for &task in
                order.iter().filter(|&&it| !std::mem::replace(&mut self.marks[it as usize], true)).take(missing)
            {
                plan.order.push(task);
                plan.modes[task as usize] = modes[task as usize];
            }
        }
        self.marks.fill(false);
        self.begin(FoundBy::Crossover, context);
    }

    fn mutate(&mut self, context: &mut Context) {
        (0..=context.random.below(MOST_SHIFTS)).for_each(|_| self.shift(&mut context.random));
        // The credit stays with crossover, since nearly every child has a few shifts.
        self.begin(if self.made_by == FoundBy::Crossover { FoundBy::Crossover } else { FoundBy::Mutation }, context);
    }

    fn improve(&mut self, context: &mut Context) -> bool {
        let mut plan = std::mem::take(&mut self.plan);
        self.decoder.decode(&mut plan);
        context.spend(self.made_by, self.decoder.take_work());
        self.decoder.justify(&mut plan);
        context.spend(FoundBy::Tabu, self.decoder.take_work());
        let rank = self.network.judge(&plan.modes, &plan.starts, self.made_by, context);
        self.child = Some(Member::new(plan, rank, self.made_by));
        true
    }

    fn child(&self) -> Option<&Member<Plan>> {
        self.child.as_ref()
    }

    fn distance(&self, one: &Plan, other: &Plan) -> f64 {
        let far = (FAR_APART * self.network.mean_length) as u64;
        let starts = one.starts.iter().zip(&other.starts).map(|(a, b)| a.abs_diff(*b).min(far)).sum::<u64>();
        let modes = one.modes.iter().zip(&other.modes).filter(|(a, b)| a != b).count();
        ((starts as f64 / far as f64 + modes as f64) / one.starts.len() as f64).min(1.0)
    }

    fn genes(&self, plan: &Plan, work: &mut Work) -> Vec<Gene> {
        self.network.schedule.genes(&plan.modes, &plan.starts, work)
    }

    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Plan>> {
        (self.plan, self.made_by) = (self.network.read(individual), individual.found_by);
        self.improve(context);
        self.child.take()
    }

    fn critical(&self, plan: &Plan) -> Vec<VarId> {
        self.network.critical(plan)
    }
}
