//! What a child takes from a parent: values, or the structure behind them.

use super::Solution;
use super::genome::{Genome, Kind, Locus};
use crate::exact::compile::Resource;
use crate::exact::engine::{Engine, Lit, Var, View};
use crate::genetic::trace::Keeps;
use crate::kernel::Jagged;
use crate::model::Value;

/// So many of the largest arrays are each tried as the only one that is inherited.
const SINGLE_ARRAYS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inheritance {
    pub keeps: Keeps,
    /// Only this array's values are kept, since in many models the other arrays follow from it.
    array: Option<usize>,
}

/// Something that is true of a solution.
#[derive(Clone, Copy)]
pub enum Trait {
    Value(Var, Value),
    Lit(Lit),
    /// The first is no greater than the second.
    Order(View, View),
}

impl Trait {
    pub fn holds(self, values: &[Value]) -> bool {
        match self {
            Trait::Value(var, value) => values[var] == value,
            Trait::Lit(lit) => lit.holds(values),
            Trait::Order(first, second) => first.value(values) <= second.value(values),
        }
    }

    pub fn assume(self, engine: &mut Engine) {
        match self {
            Trait::Value(var, value) => engine.assume_value(var, value),
            Trait::Lit(lit) => engine.assume(lit),
            Trait::Order(first, second) => engine.assume_order(first, second),
        }
    }
}

impl Inheritance {
    /// Those that differ on this problem.
    pub fn all(genome: &Genome) -> Vec<Self> {
        let (has_choices, has_starts) = (genome.has(Kind::Choice), genome.has(Kind::Start));
        let has_flags = genome.loci.iter().any(|locus| is_flag(genome, locus));
        let whole = [
            (Keeps::Orders, has_starts),
            (Keeps::Values, has_choices && (has_starts || genome.has(Kind::Quantity))),
            (Keeps::Nonzero, has_flags),
            (Keeps::Everything, true),
        ];
        let mut all: Vec<Self> =
            whole.iter().filter(|it| it.1).map(|&(keeps, _)| Self { keeps, array: None }).collect();
        let is_of_choices = |&array: &usize| genome.loci.iter().any(|it| it.array == array && it.kind == Kind::Choice);
        let mut arrays: Vec<usize> = (0..genome.arrays.len()).collect();
        arrays.sort_by_key(|&array| std::cmp::Reverse(genome.arrays[array].members.len()));
        arrays = arrays.into_iter().take(2 * SINGLE_ARRAYS).filter(is_of_choices).take(SINGLE_ARRAYS).collect();
        if arrays.len() > 1 && !has_starts {
            all.extend(arrays.into_iter().map(|array| Self { keeps: Keeps::Values, array: Some(array) }));
        }
        all
    }

    /// Whether the parent has anything to pass on at this locus.
    pub fn concerns(&self, genome: &Genome, locus: &Locus, parent: &Solution) -> bool {
        match self.keeps {
            Keeps::Everything => true,
            Keeps::Values => locus.kind == Kind::Choice && self.array.is_none_or(|array| array == locus.array),
            Keeps::Orders => locus.kind != Kind::Quantity,
            Keeps::Nonzero => {
                locus.kind == Kind::Choice && (parent.genes[locus.variable] > 0 || !is_flag(genome, locus))
            }
        }
    }

    /// The parent's traits that involve only the chosen loci.
    pub fn traits(&self, genome: &Genome, parent: &Solution, is_chosen: impl Fn(u32) -> bool) -> Vec<Trait> {
        let (values, keeps_orders) = (&*parent.values, self.keeps == Keeps::Orders);
        let has_value =
            |locus: &Locus| self.concerns(genome, locus, parent) && !(keeps_orders && locus.kind == Kind::Start);
        let loci = (0..).zip(&genome.loci).filter(|&(number, locus)| is_chosen(number) && has_value(locus));
        let mut traits: Vec<Trait> = loci.map(|(_, locus)| Trait::Value(locus.var, values[locus.var])).collect();
        if keeps_orders {
            let (schedule, all_chosen) =
                (&genome.mapping.schedule, |loci: &[u32]| loci.iter().all(|&it| is_chosen(it)));
            let choices =
                schedule.choices.iter().enumerate().filter(|&(number, _)| all_chosen(&genome.choices[number]));
            traits.extend(
                choices.filter_map(|(_, it)| it.lits.iter().copied().find(|lit| lit.holds(values))).map(Trait::Lit),
            );
            for (resource, loci) in schedule.resources.iter().zip(&genome.tasks).filter(|it| !it.0.has_choices) {
                chain(resource, loci, values, all_chosen, &mut traits);
            }
        }
        traits
    }
}

/// A gene that says whether something is taken, of which usually few are.
fn is_flag(genome: &Genome, locus: &Locus) -> bool {
    locus.kind == Kind::Choice && genome.mapping.problem.variables()[locus.variable].domain.size() == 2
}

/// A partial order schedule (Policella and others 2007): each task gets its share of the resource from tasks that have
/// ended, and must stay behind those. Any times that keep these orders respect the capacity.
fn chain(
    resource: &Resource,
    loci: &Jagged<u32>,
    values: &[Value],
    is_chosen: impl Fn(&[u32]) -> bool,
    traits: &mut Vec<Trait>,
) {
    let tasks = resource.tasks.iter().enumerate().filter(|&(number, _)| is_chosen(&loci[number]));
    let mut tasks: Vec<_> = tasks.map(|(_, (task, _))| task).filter(|task| task.length.value(values) > 0).collect();
    tasks.sort_by_key(|task| task.start.value(values));
    // The ends of tasks whose share nobody has taken over, the latest first.
    let (mut unused, mut ends) = (resource.capacity.value(values), Vec::<(View, Value)>::new());
    for task in tasks {
        let height = task.height.value(values);
        let mut needed = height - height.min(unused);
        unused -= height - needed;
        while needed > 0
            && let Some((end, share)) = ends.last_mut().filter(|it| it.0.value(values) <= task.start.value(values))
        {
            traits.push(Trait::Order(*end, task.start));
            let taken = needed.min(*share);
            (needed, *share) = (needed - taken, *share - taken);
            ends.pop_if(|last| last.1 == 0);
        }
        let end = task.start.plus(task.length.value(values));
        if height > 0 {
            ends.insert(ends.partition_point(|it| it.0.value(values) > end.value(values)), (end, height));
        }
    }
}
