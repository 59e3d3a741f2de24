//! A schedule as an order of its tasks, for the textbook's operators. In its turn, or as soon as its predecessors
//! allow, each task takes the first time at which it fits, in the mode that ends first.

use super::decoder::{ANY_MODE, Decoder};
use crate::genetic::orders::{Coding, Meaning};
use crate::kernel::Work;
use crate::model::{Gene, Value, VarId};
use crate::optimise::schedule::Plan;
use crate::optimise::schedule::network::Network;
use crate::structure::Schedule;
use crate::structure::schedule::TASK_BITS;
use std::sync::{Arc, Mutex};

pub struct ActivityList {
    network: Arc<Network>,
    /// For each item, its task and that task's start. A milestone is no item, since it waits for no resource.
    items: Vec<(usize, VarId)>,
    /// Those that no thread is using. They keep nothing from one order to the next.
    decoders: Mutex<Vec<Decoder>>,
}

impl ActivityList {
    pub fn new(schedule: Arc<Schedule>) -> Self {
        Self { items: items(&schedule), network: Arc::new(Network::new(schedule)), decoders: Mutex::default() }
    }

    pub fn has_orders(schedule: &Schedule) -> bool {
        items(schedule).len() > 1
    }

    /// False if modes differ in cost, since no order then chooses the cheaper.
    pub fn decides_objective(schedule: &Schedule) -> bool {
        schedule.tasks.iter().all(|task| task.modes.iter().all(|mode| mode.cost == task.modes[0].cost))
    }
}

fn items(schedule: &Schedule) -> Vec<(usize, VarId)> {
    let mut competes: Vec<bool> =
        schedule.tasks.iter().map(|task| task.modes.iter().any(|mode| !mode.demands.is_empty())).collect();
    schedule.disjunctions.iter().flatten().for_each(|way| competes[way.from] = true);
    let tasks = schedule.tasks.iter().enumerate().filter(|&(task, _)| competes[task]);
    tasks.filter_map(|(number, task)| Some((number, task.variable?))).collect()
}

impl Coding for ActivityList {
    fn items(&self) -> usize {
        self.items.len()
    }

    fn genes(&self, order: &[u32], work: &mut Work) -> Vec<Gene> {
        let mut turns = vec![0; self.network.tasks()];
        (1..).zip(order).for_each(|(turn, &item)| turns[self.items[item as usize].0] = turn);
        let mut plan =
            Plan { modes: vec![ANY_MODE; turns.len()], order: self.network.order_by(turns), starts: Vec::new() };
        let idle = || self.decoders.lock().expect("no thread fails while it holds the list");
        let spare = idle().pop();
        let mut decoder = spare.unwrap_or_else(|| Decoder::new(self.network.clone()));
        decoder.decode(&mut plan);
        *work += decoder.take_work();
        idle().push(decoder);
        self.network.schedule.genes(&plan.modes, &plan.starts, work)
    }

    /// By their starts.
    fn order(&self, genes: &[Gene]) -> Vec<u32> {
        let (_, starts) = self.network.schedule.modes_and_starts(genes);
        let mut keys: Vec<Value> =
            (0..).zip(&self.items).map(|(item, &(task, _))| starts[task] << TASK_BITS | item).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| (key & ((1 << TASK_BITS) - 1)) as u32).collect()
    }

    fn label(&self, item: u32) -> String {
        self.network.schedule.formulas.problem.variables()[self.items[item as usize].1].name.clone()
    }

    fn meaning(&self) -> Meaning<'_> {
        Meaning::Turns
    }
}
