//! Shops: tabu search on critical blocks, and a crossover that keeps every order that the parents share.

mod annealing;
pub(super) mod graph;
mod machines;
mod moves;
mod tabu;

pub use machines::Machines;

use super::network::Network;
use super::{FORWARD, Plan};
use crate::genetic::{FoundBy, Individual, Rank};
use crate::kernel::Work;
use crate::kernel::random::Random;
use crate::model::{Gene, Value, VarId};
use crate::optimise::Defaults;
use crate::optimise::context::Context;
use crate::optimise::representation::{Member, Representation, Survival, Tuning};
use graph::Graph;
use machines::Time;
use std::sync::Arc;
use tabu::Tabu;

/// Tabu search ends after so many steps without a record: on a new child, on a mutant, and on a mutant of the best.
const PATIENCE: f64 = 3000.0;
const MUTANT_PATIENCE: f64 = 1000.0;
const ELITE_PATIENCE: usize = 100;
/// On a small shop it ends after so many for each task. Annealing makes so many steps for each in all.
const PATIENCE_PER_TASK: f64 = 15.0;
const ANNEALING_STEPS_PER_TASK: f64 = 30.0;
/// Annealing begins at this share of what a move usually adds to the loss, which is a mean over about so many moves.
const HEAT: f64 = 0.1;
const REMEMBERED_RISES: f64 = 1000.0;
/// In a founder, a task comes up to so many usual lengths later than its urgency says.
const NOISE: f64 = 3.0;
/// A founder's task goes where the machine's load plus so many times its own length is least.
const LENGTH_WEIGHT: Time = 3;
/// The first parent's weight in a crossover, in 64ths.
const WEIGHTS: std::ops::Range<usize> = 20..45;
/// A mutation moves a job by up to so many makespans, and so often to an end; and draws so many tasks' modes anew.
const LONGEST_SHIFT: f64 = 1.5;
const MUTATED_MODES: usize = 3;

pub fn defaults(crosses: bool) -> Defaults {
    Defaults { population: if crosses { 5 } else { 2 }, mutation_rate: 0.1, modification_share: 0.0 }
}

pub struct Shops {
    network: Arc<Network>,
    graph: Graph,
    tabu: Tabu,
    /// Whether the loss is one task's start or nothing, which suits tabu search; and that task.
    is_bottleneck: bool,
    sink: Option<u32>,
    /// The tasks that further constraints name, if they are few. A child keeps them at the starts that it inherits.
    pinned: Vec<usize>,
    child: Option<Member<Plan>>,
    /// The steps that the search has made, or made since its last record, and how many it may.
    steps: usize,
    most_steps: usize,
    least_lateness: Time,
    /// For annealing: the rank that it stands at, and the mean of what moves have added to that.
    present: Rank,
    usual_rise: f64,
    starts: Vec<Value>,
    path: Vec<u32>,
}

impl Shops {
    pub fn new(network: Arc<Network>, machines: Arc<Machines>) -> Self {
        let tasks = &network.schedule.tasks;
        let weighted: Vec<u32> = (0..).zip(tasks).filter(|it| it.1.weight > 0).map(|it| it.0).collect();
        let can_pin = machines::can_pin(&network.schedule);
        let has_costs = tasks.iter().any(|task| task.modes.iter().any(|mode| mode.cost != task.modes[0].cost));
        Self {
            graph: Graph::new(network.clone(), machines),
            tabu: Tabu::new(tasks.len()),
            is_bottleneck: weighted.len() <= 1 && !has_costs && network.schedule.terms.is_empty(),
            sink: weighted.first().copied(),
            pinned: (0..tasks.len()).filter(|&task| can_pin && tasks[task].minds != [false; 2]).collect(),
            child: None,
            steps: 0,
            most_steps: 0,
            least_lateness: 0,
            present: Rank::default(),
            usual_rise: network.mean_length,
            starts: Vec::new(),
            path: Vec::new(),
            network,
        }
    }

    /// `starts` are those that the child inherits, if any.
    fn begin(&mut self, order: &[u32], modes: &[u16], mut starts: Vec<Value>, by: FoundBy, context: &mut Context) {
        for it in self.network.schedule.returns.iter().take(starts.len()) {
            starts[it.to] = starts[it.to].max(starts[it.from] + it.lag(modes[it.from] as usize, modes[it.to] as usize));
        }
        self.graph.load(order, modes, if self.pinned.is_empty() { &[] } else { &starts });
        self.tabu.forget();
        (self.child, self.steps) = (None, 0);
        let steps = match (self.uses_tabu(context), order.len() as f64) {
            (true, tasks) => {
                (PATIENCE_PER_TASK * tasks).min(if by == FoundBy::Mutation { MUTANT_PATIENCE } else { PATIENCE })
            }
            (false, tasks) => ANNEALING_STEPS_PER_TASK * tasks,
        };
        self.most_steps = (steps * context.stage.effort.sqrt()) as usize;
        self.note_record(by, context);
        context.spend(by, std::mem::take(&mut self.graph.work) + 40 * order.len() as Work);
    }

    fn uses_tabu(&self, context: &Context) -> bool {
        self.is_bottleneck && (context.stage.is_exact || !self.pinned.is_empty())
    }

    fn judge(&mut self, by: FoundBy, context: &mut Context) -> Rank {
        self.starts.clear();
        self.starts.extend(self.graph.times[FORWARD][..self.network.tasks()].iter().map(|&it| Value::from(it)));
        self.network.judge(&self.graph.modes, &self.starts, by, context)
    }

    fn keep_if_fitter(&mut self, by: FoundBy) {
        if self.child.as_ref().is_none_or(|child| self.present < child.rank) {
            let plan =
                Plan { order: self.graph.order.clone(), modes: self.graph.modes.clone(), starts: self.starts.clone() };
            self.child = Some(Member::new(plan, self.present, by));
        }
    }

    /// Once all deadlines hold, the search aims just below the makespan.
    fn note_record(&mut self, by: FoundBy, context: &mut Context) {
        self.present = self.judge(by, context);
        self.keep_if_fitter(by);
        if let Some(sink) = self.sink.filter(|_| self.graph.lateness(self.latest()) <= 0 && self.uses_tabu(context)) {
            self.graph.set_target(sink, self.graph.times[FORWARD][sink as usize] - 1);
        }
        self.least_lateness = self.graph.lateness(self.latest());
    }

    fn latest(&self) -> u32 {
        self.graph.ends.iter().copied().max_by_key(|&task| self.graph.lateness(task)).expect("the last task is an end")
    }

    fn search_by_tabu(&mut self, context: &mut Context) {
        let latest = self.latest();
        if self.graph.lateness(latest) < self.least_lateness {
            self.note_record(FoundBy::Tabu, context);
            self.steps = 0;
        }
        if self.least_lateness <= 0
            || !self.tabu.step(&mut self.graph, latest, self.least_lateness, &mut context.random)
        {
            self.steps = self.most_steps;
        }
        context.spend(FoundBy::Tabu, std::mem::take(&mut self.graph.work) + 2 * self.graph.ends.len() as Work);
    }

    fn anneal(&mut self, context: &mut Context) {
        let wanted = annealing::propose(&mut self.graph, &mut self.path, &mut context.random);
        if let Some((back, wanted)) = wanted.map(|wanted| (self.graph.position(wanted.task), wanted))
            && self.graph.make(wanted)
        {
            self.graph.update(FORWARD);
            let (next, present) = (self.judge(FoundBy::Annealing, context), self.present);
            let rise = if next.cost == 0 { next.loss.saturating_sub(present.loss) as f64 } else { 0.0 };
            if rise > 0.0 && next.cost == present.cost {
                self.usual_rise += (rise - self.usual_rise) / REMEMBERED_RISES;
            }
            let temperature = HEAT * self.usual_rise * (1.0 - self.steps as f64 / self.most_steps as f64);
            if next.cost < present.cost || next.cost == present.cost && rise <= context.tolerance(temperature) {
                self.present = next;
                self.keep_if_fitter(FoundBy::Annealing);
            } else {
                self.graph.make(back);
            }
        }
        self.graph.update(FORWARD);
        context.spend(FoundBy::Annealing, std::mem::take(&mut self.graph.work) + 150);
    }
}

impl Representation for Shops {
    type Genotype = Plan;

    fn tuning(&self) -> Tuning {
        Tuning { survival: Survival::Nearest(0.4), founders: 1.0, children_per_member: 60.0, patience: 0.15 }
    }

    /// Each task takes the machine that would then have the least work.
    fn construct(&mut self, context: &mut Context) {
        let order = self.network.random_order(NOISE, 0.0, &mut context.random);
        let (machines, mut modes) = (&self.graph.machines, vec![0; order.len()]);
        let mut loads = vec![0; machines.count()];
        for task in order.iter().map(|&it| it as usize) {
            let load = |it: &machines::Operation| {
                it.machine.map_or(0, |machine| loads[machine as usize]) + LENGTH_WEIGHT * it.length
            };
            let (mode, own) =
                (0..).zip(&machines.operations[task]).min_by_key(|it| load(it.1)).expect("a task has a mode");
            if let Some(machine) = own.machine {
                loads[machine as usize] += own.length;
            }
            modes[task] = mode;
        }
        self.begin(&order, &modes, Vec::new(), FoundBy::Initial, context);
    }

    fn copy(&mut self, parent: &Member<Plan>, context: &mut Context) {
        self.begin(
            &parent.genotype.order,
            &parent.genotype.modes,
            parent.genotype.starts.clone(),
            parent.found_by,
            context,
        );
    }

    /// The tasks are sorted by a weighted mean of their starts in the parents. Each has either parent's mode.
    fn cross(&mut self, parents: &[&Member<Plan>], context: &mut Context) {
        let (one, other, weight) =
            (&parents[0].genotype, &parents[1].genotype, WEIGHTS.start + context.random.below(WEIGHTS.len()));
        let keys = one.starts.iter().zip(&other.starts).map(|(a, b)| weight as Value * a + (64 - weight) as Value * b);
        let keys: Vec<Value> = keys.collect();
        let (starts, order) = (keys.iter().map(|key| key.div_euclid(64)).collect(), self.network.order_by(keys));
        let modes =
            one.modes.iter().zip(&other.modes).map(|(&a, &b)| if context.random.below(64) < weight { a } else { b });
        self.begin(&order, &modes.collect::<Vec<_>>(), starts, FoundBy::Crossover, context);
    }

    /// A whole job moves to another time, which tabu search could do only through many worse schedules. A few tasks change their mode.
    fn mutate(&mut self, context: &mut Context) {
        let Some(Plan { mut modes, mut starts, .. }) = self.child.take().map(|child| child.genotype) else { return };
        let (jobs, random) = (&self.graph.machines.jobs, &mut context.random);
        let span = starts.iter().max().zip(starts.iter().min()).map_or(0, |(last, first)| last - first);
        // Nothing else moves a pinned task, so its job is chosen often, and mostly goes a short way.
        let (task, reach) = match self.pinned.len() {
            1.. if random.chance(0.5) => {
                (self.pinned[random.below(self.pinned.len())], random.fraction() * random.fraction())
            }
            _ => (random.below(jobs.len()), LONGEST_SHIFT),
        };
        let (job, shift) = (jobs[task], reach * span as f64 * (random.fraction() - random.fraction()));
        starts.iter_mut().zip(jobs).filter(|it| *it.1 == job).for_each(|it| *it.0 += shift as Value);
        for _ in 0..MUTATED_MODES {
            let task = context.random.below(modes.len());
            modes[task] = context.random.below(self.graph.machines.operations[task].len()) as u16;
        }
        self.begin(&self.network.order_by(starts.clone()), &modes, starts, FoundBy::Mutation, context);
    }

    fn intensify(&mut self, best: &Member<Plan>, _: Option<&Member<Plan>>, context: &mut Context) {
        self.child = Some(best.clone());
        self.mutate(context);
        if self.uses_tabu(context) {
            self.most_steps = self.most_steps.min(ELITE_PATIENCE);
        }
    }

    fn improve(&mut self, context: &mut Context) -> bool {
        while self.steps < self.most_steps && context.work_left() > 0 {
            self.steps += 1;
            if self.uses_tabu(context) { self.search_by_tabu(context) } else { self.anneal(context) }
        }
        self.steps >= self.most_steps
    }

    fn child(&self) -> Option<&Member<Plan>> {
        self.child.as_ref()
    }

    /// How far the tasks stand from their places on the machines, where another machine is as far as can be.
    fn distance(&self, one: &Plan, other: &Plan) -> f64 {
        let machines = &self.graph.machines;
        let (mut counts, mut places) = (vec![0usize; machines.count()], vec![[0; 2]; one.order.len()]);
        let shared = |task: usize| {
            machines.operations[task][one.modes[task] as usize].machine.filter(|_| one.modes[task] == other.modes[task])
        };
        for (which, plan) in [one, other].into_iter().enumerate() {
            counts.fill(0);
            for (task, machine) in
                plan.order.iter().filter_map(|&it| Some((it as usize, shared(it as usize)? as usize)))
            {
                (places[task][which], counts[machine]) = (counts[machine], counts[machine] + 1);
            }
        }
        let apart = |task: usize| match shared(task) {
            Some(machine) => {
                (2.0 * places[task][0].abs_diff(places[task][1]) as f64 / counts[machine as usize] as f64).min(1.0)
            }
            None => f64::from(one.modes[task] != other.modes[task]),
        };
        (0..places.len()).map(apart).sum::<f64>() / places.len() as f64
    }

    fn genes(&self, plan: &Plan, work: &mut Work) -> Vec<Gene> {
        self.network.schedule.genes(&plan.modes, &plan.starts, work)
    }

    fn adopt(&mut self, individual: &Individual, context: &mut Context) -> Option<Member<Plan>> {
        let plan = self.network.read(individual);
        self.begin(&plan.order, &plan.modes, plan.starts, individual.found_by, context);
        self.child.take()
    }

    fn critical(&self, plan: &Plan) -> Vec<VarId> {
        self.network.critical(plan)
    }
}
