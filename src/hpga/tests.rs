//! The master's part of Algorithm 1: when weights are learned, and where modified individuals go.

use super::*;
use crate::Generator;
use crate::genetic::trace::Step;
use crate::genetic::{FoundBy, Population, find_crossover};
use crate::kernel::Kernel;
use crate::search::{Answer, Observer, Question, Search, TaskPool};
use crate::testing::compile;

/// It has no solution, so every climb leaves something to raise.
fn kernel() -> Kernel {
    compile(&Generator::Temporal { events: 20, tightness: 0.65, seed: 1, consistent: false }.generate().unwrap())
}

fn parameters() -> Parameters {
    let (streams, reproduction) =
        (Streams { seed: 1, island: 0, round: 0 }, Reproduction::with(find_crossover("psc").unwrap()));
    Parameters { streams, slaves: 3, population: 6, reproduction, modified: Some(5), weights_every: 3, sawing: false }
}

/// The generations, up to 10, in which the weights themselves changed.
fn reweighing_generations(parameters: Parameters) -> Vec<u32> {
    let pool = TaskPool::new(false);
    let mut master = Master::new(kernel().into(), parameters, &pool);
    let weights = |master: &Master| match master.answer(Question::Weights, 0) {
        Answer::Weights { weights } => weights,
        _ => unreachable!(),
    };
    let changes = |&generation: &u32| {
        let before = weights(&master);
        master.generation(generation, &pool, None);
        weights(&master) != before
    };
    (1..=10).filter(changes).collect()
}

#[test]
fn weights_rise_every_k_generations_if_anything_reads_them() {
    assert_eq!(reweighing_generations(parameters()), [3, 6, 9]);
    assert_eq!(
        reweighing_generations(Parameters { weights_every: 4, modified: None, sawing: true, ..parameters() }),
        [4, 8]
    );
    assert!(reweighing_generations(Parameters { weights_every: 0, ..parameters() }).is_empty());
    assert!(reweighing_generations(Parameters { modified: None, ..parameters() }).is_empty());
}

#[test]
fn the_hand_out_replaces_the_least_fit_of_each_slave_with_its_portion() {
    let (kernel, parameters) = (kernel(), parameters());
    let mut slaves = Slave::populate(&kernel, &parameters, &TaskPool::new(false));
    let genes = |slave: &Slave, found_by| -> Vec<_> {
        slave.population.ranked().iter().filter(|one| one.found_by == found_by).map(|one| one.genes.clone()).collect()
    };
    let before: Vec<_> = slaves.iter().map(|slave| genes(slave, FoundBy::Initial)).collect();
    let mut modifier = Modifier::new(&kernel, &parameters).unwrap();
    modifier.build(&kernel, &(0..20).collect::<Vec<_>>(), None);
    let built = modifier.built.clone();

    modifier.hand_out(&mut slaves, None, Population::replace_least_fit);
    for ((slave, before), portion) in slaves.iter().zip(before).zip([&built[..2], &built[2..4], &built[4..]]) {
        assert_eq!(genes(slave, FoundBy::Initial), before[..6 - portion.len()]);
        assert!(portion.iter().all(|one| genes(slave, FoundBy::GeneticModification).contains(&one.genes)));
    }
    assert!(modifier.built.is_empty());
}

#[test]
fn what_one_generation_builds_is_handed_out_in_the_next() {
    let pool = TaskPool::new(false);
    let mut master = Master::new(kernel().into(), parameters(), &pool);
    let handed_out = [1, 2, 3].map(|generation| {
        let mut observer = Observer::default();
        master.generation(generation, &pool, Some(&mut observer));
        observer
            .steps
            .iter()
            .find_map(|step| if let Step::Handout { individuals, .. } = step { Some(*individuals) } else { None })
    });
    assert_eq!(handed_out, [None, Some(5), Some(5)]);
}
