//! A problem's genes, and how they are related.

use super::Solution;
use crate::exact::compile::{Compiled, Mapping};
use crate::exact::engine::Var;
use crate::kernel::Jagged;
use crate::model::VarId;
use crate::structure::{Array, Index};
use std::sync::Arc;

/// A computed variable is traced back to at most so many genes.
const MOST_SOURCES: usize = 48;
/// Two times count as wholly different when they are this share of the latest apart.
const FULL_DISTANCE: f64 = 0.15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Its value is a decision in itself.
    Choice,
    /// A time or a position, of which the order matters more than the value.
    Start,
    /// A number whose bounds follow from the other decisions.
    Quantity,
}

/// A gene's place in the problem and in the engine.
pub struct Locus {
    pub variable: VarId,
    pub var: Var,
    pub kind: Kind,
    pub array: usize,
    pub index: Index,
}

pub struct Genome {
    pub mapping: Arc<Mapping>,
    pub loci: Vec<Locus>,
    pub arrays: Vec<Array>,
    /// The loci of each constraint, and the constraints of each locus.
    pub scopes: Jagged<u32>,
    pub constraints: Jagged<u32>,
    /// The loci of each of the schedule's choices, and by resource those of each task.
    pub choices: Jagged<u32>,
    pub tasks: Vec<Jagged<u32>>,
    /// By locus: the others that describe the same task, and those with its index in arrays of its shape.
    pub same_task: Jagged<u32>,
    pub same_index: Jagged<u32>,
}

impl Genome {
    pub fn new(Compiled { engine, mapping }: &Compiled) -> Self {
        let (problem, schedule) = (&mapping.problem, &mapping.schedule);
        let objective = mapping.objective.map(|view| view.variable());
        let genes = mapping.definitions.genes(problem);
        let is_gene = |variable: VarId| {
            let var = mapping.views[variable].variable();
            genes[variable] && engine.size(var) > 1 && Some(var) != objective
        };
        let arrays = Array::all(problem, is_gene);
        // By variable: its own locus, or those that it is computed from.
        let (mut loci, mut sources) = (Vec::new(), vec![Vec::new(); problem.variables().len()]);
        for (array, &(variable, index)) in
            arrays.iter().enumerate().flat_map(|(number, array)| array.members.iter().map(move |it| (number, it)))
        {
            let var = mapping.views[variable].variable();
            let role = engine.role(var);
            let kind = if role.is_task {
                Kind::Start
            } else if role.is_late {
                Kind::Quantity
            } else {
                Kind::Choice
            };
            sources[variable].push(loci.len() as u32);
            loci.push(Locus { variable, var, kind, array, index });
        }
        for definition in &mapping.definitions.ordered {
            let all = loci_of(&sources, &definition.inputs);
            sources[definition.variable] = all.iter().copied().step_by(all.len() / MOST_SOURCES + 1).collect();
        }
        let lists = |scopes: &mut dyn Iterator<Item = &Vec<VarId>>| {
            let mut lists = Jagged::default();
            scopes.for_each(|scope| lists.push(loci_of(&sources, scope)));
            lists
        };
        let choices = lists(&mut schedule.choices.iter().map(|choice| &choice.scope));
        let tasks: Vec<_> =
            schedule.resources.iter().map(|it| lists(&mut it.tasks.iter().map(|task| &task.1))).collect();
        for &locus in choices.items() {
            let kind = &mut loci[locus as usize].kind;
            *kind = if *kind == Kind::Quantity { Kind::Start } else { *kind };
        }
        let (mut scopes, mut occurrences) = (Jagged::default(), Vec::new());
        for scope in
            problem.constraints().iter().map(|it| loci_of(&sources, &it.rule.scope())).filter(|it| it.len() > 1)
        {
            occurrences.extend(scope.iter().map(|&locus| (locus, scopes.len() as u32)));
            scopes.push(scope);
        }
        Self {
            mapping: mapping.clone(),
            constraints: Jagged::grouped(loci.len(), &occurrences),
            same_task: same_task(loci.len(), &tasks),
            same_index: same_index(&loci, &arrays, &sources),
            loci,
            arrays,
            scopes,
            choices,
            tasks,
        }
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.loci.iter().any(|locus| locus.kind == kind)
    }

    /// The share of genes in which two solutions differ. Numbers that are close count in part.
    pub fn distance(&self, one: &Solution, other: &Solution) -> f64 {
        let numbers = self.loci.iter().filter(|locus| locus.kind != Kind::Choice);
        let latest = numbers.map(|locus| one.genes[locus.variable].max(other.genes[locus.variable])).max();
        let per_step = 1.0 / (FULL_DISTANCE * f64::from(latest.unwrap_or(0)) + 1.0);
        let difference = |locus: &Locus| {
            let steps = f64::from(one.genes[locus.variable].abs_diff(other.genes[locus.variable]));
            if locus.kind == Kind::Choice { steps } else { steps * per_step }.min(1.0)
        };
        self.loci.iter().map(difference).sum::<f64>() / self.loci.len().max(1) as f64
    }
}

fn loci_of(sources: &[Vec<u32>], variables: &[VarId]) -> Vec<u32> {
    let mut loci: Vec<u32> = variables.iter().flat_map(|&variable| &sources[variable]).copied().collect();
    loci.sort_unstable();
    loci.dedup();
    loci
}

fn same_task(loci: usize, resources: &[Jagged<u32>]) -> Jagged<u32> {
    /// More genes than this are not the description of one task.
    const MOST_IN_TASK: usize = 8;
    let tasks = resources.iter().flat_map(|tasks| (0..tasks.len()).map(|task| &tasks[task]));
    let mut pairs = Vec::new();
    for task in tasks.filter(|task| task.len() <= MOST_IN_TASK) {
        task.iter().for_each(|&one| pairs.extend(task.iter().filter(|&&it| it != one).map(|&other| (one, other))));
    }
    pairs.sort_unstable();
    pairs.dedup();
    Jagged::grouped(loci, &pairs)
}

fn same_index(loci: &[Locus], arrays: &[Array], sources: &[Vec<u32>]) -> Jagged<u32> {
    /// Only the first so many arrays are compared.
    const MOST_ARRAYS: usize = 16;
    let mut lists = Jagged::default();
    for locus in loci {
        let own = &arrays[locus.array];
        let is_alike = |other: &&Array| other.dimensions == own.dimensions && other.shape == own.shape;
        let alike = arrays.iter().take(MOST_ARRAYS).filter(is_alike).filter_map(|other| other.at(locus.index));
        lists.push(alike.filter(|&variable| variable != locus.variable).map(|variable| sources[variable][0]));
    }
    lists
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::ENGINE_BYTES;
    use crate::exact::compile::{Compilation, Purpose};
    use crate::genetic::FoundBy;
    use crate::model::Gene;
    use crate::testing::classics::read;

    fn genome() -> Genome {
        let problem = read(
            "var bin[4] in 0..2\nvar used in 0..3\nalldifferent(bin[0], bin[1])\nalldifferent(bin[0], bin[2], bin[3]) or count(bin[i] = 1 for i in 0..3) > 1\nused = max(bin)\nminimize used",
        );
        Genome::new(&Compilation::new(problem, Purpose::Solve, ENGINE_BYTES).run(u64::MAX).unwrap())
    }

    fn solution(genes: [Gene; 5]) -> Solution {
        Solution::new(&genes, 0, FoundBy::Initial)
    }

    #[test]
    fn distance_leaves_out_what_is_computed() {
        assert_eq!(genome().distance(&solution([0, 1, 1, 1, 1]), &solution([0, 2, 1, 1, 2])), 0.25);
    }

    #[test]
    fn labels_are_matched_by_how_often_they_coincide() {
        let parent = solution([0, 1, 1, 2, 2]);
        assert_eq!(genome().renamed(&solution([2, 0, 0, 1, 2]), &parent)[..4], [0, 1, 1, 2]);
        assert_eq!(genome().renamed(&solution([2, 0, 0, 0, 2]), &parent)[..4], [0, 1, 1, 1]);
    }
}
