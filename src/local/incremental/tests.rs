//! The graph against the plain evaluator, and the annealer against brute force.

use super::moves::{Move, Mover};
use super::state::State;
use super::*;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::{Gene, Problem, Sense, Value};
use crate::testing::models::{KINDS, Models, seeds, solutions};
use std::sync::Arc;

fn loss(problem: &Problem, genes: &[Gene]) -> Option<Value> {
    let sign = if problem.objective()?.sense == Sense::Minimize { 1 } else { -1 };
    problem.score(genes).objective.map(|objective| sign * objective)
}

fn mixed(seed: u64) -> (Arc<Problem>, Stream) {
    let mut models = Models::new(seed);
    let kinds: Vec<_> = (0..1 + seed % 2).map(|_| models.random.below(KINDS)).collect();
    (Arc::new(models.small(&kinds, true)), models.random)
}

#[test]
fn what_the_graph_takes_for_a_solution_is_one_with_that_loss() {
    let mut checked = 0;
    for seed in seeds(600) {
        let (problem, mut random) = mixed(seed);
        let Some(graph) = Graph::new(&problem) else { continue };
        let (mut state, moves, changes) = (State::new(&graph), Move::all(&graph), &mut Vec::new());
        (0..).zip(&graph.genes).for_each(|(gene, domain)| state.set(gene, domain.first()));
        state.propagate(&graph);
        state.commit(&graph);
        for _ in 0..200 {
            let kind = moves[random.below(moves.len())];
            let mut mover = Mover {
                graph: &graph,
                movable: &graph.structure.movable,
                state: &mut state,
                random: &mut random,
                changes,
            };
            mover.make(kind);
            mover.repair(3);
            if state.is_feasible() {
                let values = problem.variables().iter().zip(&graph.variables);
                let genes: Option<Vec<Gene>> = values.map(|(it, &node)| it.domain.gene(state.value(node))).collect();
                assert_eq!(
                    genes.and_then(|it| loss(&problem, &it)),
                    Some(state.value(graph.loss)),
                    "seed {seed}: {problem:?}"
                );
                checked += 1;
            }
            if random.chance(0.7) { state.commit(&graph) } else { state.undo() }
        }
    }
    assert!(checked > 10_000, "{checked}");
}

#[test]
fn annealing_finds_nearly_every_small_optimum() {
    let (mut found, mut tried) = (0, 0);
    for seed in seeds(150) {
        let (problem, mut random) = mixed(seed);
        let optimum = solutions(&problem).iter().filter_map(|(genes, _)| loss(&problem, genes)).min();
        let Some(graph) = Graph::new(&problem).filter(|_| optimum.is_some()) else { continue };
        let mut annealer = Annealer::new(Arc::new(graph));
        annealer.start(None, Run { temperature: Temperature::ALL[2], length: 300_000, departs: false }, &mut random);
        annealer.run(Work::MAX, &mut random);
        found += usize::from(annealer.take_best().and_then(|genes| loss(&problem, &genes)) == optimum);
        tried += 1;
    }
    assert!(tried > 50 && found * 10 >= tried * 9, "{found} of {tried}");
}

fn read(text: &str) -> Arc<Graph> {
    Arc::new(Graph::new(&Arc::new(crate::read(text.as_bytes(), &Default::default()).unwrap())).unwrap())
}

#[test]
fn a_variable_that_nothing_names_is_never_moved() {
    let graph = read("var x[5] in 0..9\nx[0] < x[3]\nminimize x[3] + x[4]");
    assert_eq!(graph.structure.movable.genes, [0, 3, 4].map(|variable| graph.variables[variable]));
}

#[test]
fn few_terms_with_wide_domains_are_counted_without_a_node_for_each_value() {
    let graph = read(
        "<instance format='XCSP3' type='COP'><variables><array id='x' size='[3]'> 0..999 </array></variables>\
         <constraints><nValues><list> x[] </list><condition>(eq,2)</condition></nValues></constraints>\
         <objectives><minimize type='sum'> x[] </minimize></objectives></instance>",
    );
    assert!(graph.nodes.len() < 20);
    let mut state = State::new(&graph);
    for (values, holds) in [([4, 4, 4], false), ([4, 9, 4], true), ([9, 4, 4], true), ([1, 2, 3], false)] {
        (0..).zip(values).for_each(|(gene, value)| state.set(gene, value));
        state.propagate(&graph);
        assert_eq!(state.is_feasible(), holds, "{values:?}");
        state.commit(&graph);
    }
}
