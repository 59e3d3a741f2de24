//! Each operator on a small case worked out by hand. Most use a path of five vertices, 0–1–2–3–4, and three colours.

use super::crossover::Child;
use super::trace::Reason::{self, *};
use super::*;
use crate::kernel::random::Script;
use crate::kernel::{Kernel, Scorer};
use crate::model::Gene;
use crate::testing::graph;

fn path() -> Kernel {
    graph(5, 3, &[(0, 1), (1, 2), (2, 3), (3, 4)])
}

/// Runs an operator on scripted random numbers, all of which it must use.
pub(super) fn scripted<R>(kernel: &Kernel, draws: &[usize], operate: impl FnOnce(&mut Context) -> R) -> R {
    let (mut scorer, mut script) = (Scorer::default(), Script(draws.to_vec()));
    let result = operate(&mut Context::new(kernel, &mut scorer, &mut script));
    assert_eq!(script.0, [0; 0], "draws were left over");
    result
}

fn on_path(genes: [Gene; 5]) -> Individual {
    scripted(&path(), &[], |context| context.individual(genes.into(), FoundBy::Initial))
}

fn cross(name: &str, parents: &[&Individual], draws: &[usize]) -> (Vec<Gene>, Vec<Reason>) {
    let mut individual = Individual::new(vec![9; 5], FoundBy::Crossover);
    let mut child = Child::new(&mut individual, None, true);
    scripted(&path(), draws, |context| find_crossover(name).unwrap().on_values.unwrap()(parents, &mut child, context));
    let reasons = child.into_choices().iter().map(|choice| choice.reason).collect();
    (individual.genes, reasons)
}

impl Reproduction {
    /// With the default settings.
    pub fn with(crossover: &'static crossover::Crossover) -> Self {
        let variation = Variation {
            crossover,
            rule: None,
            parents: 5,
            crossover_rate: 1.0,
            mutation: None,
            mutation_rate: 0.2,
            random_mutation_share: 0.1,
            coding: None,
            shares: None,
        };
        let selection = Selection::Truncation;
        Self { selection, tournament_size: 2, survivor_share: 0.5, random_parents_every: 10, elites: None, variation }
    }
}

fn reproduction() -> Reproduction {
    Reproduction::with(find_crossover("psc").unwrap())
}

#[test]
fn fitness_counts_violated_constraints_and_a_gene_counts_its_own() {
    let individual = on_path([0, 0, 0, 1, 1]);
    assert_eq!((individual.fitness, individual.conflicts), (3, vec![1, 2, 1, 1, 1]));
}

#[test]
fn sawing_weighs_the_fitness_but_not_the_cost() {
    let kernel = path();
    let individual = scripted(&kernel, &[], |context| {
        context.sawing = Some(&[7, 1, 1, 2]);
        context.individual(vec![0, 0, 1, 2, 2], FoundBy::Initial)
    });
    assert_eq!((individual.cost, individual.fitness), (2, 9));
}

#[test]
fn psc_takes_the_gene_with_fewer_conflicts_and_on_a_tie_the_more_successful_parents() {
    // Conflicts: 1 1 0 0 0 and 0 0 0 1 1.
    let (mut first, mut second) = (on_path([0, 0, 1, 2, 0]), on_path([1, 2, 0, 1, 1]));
    let reasons = |tie| vec![FewerConflicts, FewerConflicts, tie, FewerConflicts, FewerConflicts];
    assert_eq!(cross("psc", &[&first, &second], &[]), (vec![1, 2, 1, 2, 0], reasons(Tie)));
    (first.successes, first.crossovers, second.successes, second.crossovers) = (2, 5, 1, 2);
    assert_eq!(cross("psc", &[&first, &second], &[]), (vec![1, 2, 0, 2, 0], reasons(BetterRatio)));
}

#[test]
fn opc_joins_two_parents_at_the_cut() {
    assert_eq!(cross("opc", &[&on_path([0; 5]), &on_path([1; 5])], &[1]).0, [0, 0, 1, 1, 1]);
}

#[test]
fn asxc_repairs_the_most_conflicting_quarter() {
    // Conflicts 1 2 1 0 0, so vertices 1 and 0 are repaired. Vertex 1 takes 2 out of 1 and 2, then vertex 0 takes 1.
    let (genes, reasons) = cross("asxc", &[&on_path([0, 0, 0, 1, 2])], &[0, 1, 1]);
    assert_eq!((genes, reasons), (vec![1, 2, 0, 1, 2], vec![Repaired, Repaired, Copied, Copied, Copied]));
}

#[test]
fn mpc_takes_the_commonest_value() {
    let parents = [[0, 1, 2, 0, 0], [0, 2, 1, 1, 1], [1, 2, 2, 1, 2]].map(on_path);
    // The last gene is a three-way tie, which the draw gives to the first parent.
    assert_eq!(cross("mpc", &parents.each_ref(), &[0, 0, 0, 0, 1]).0, [0, 2, 2, 1, 0]);
}

#[test]
fn gpx_passes_on_the_largest_classes_in_turn() {
    // {0, 2, 4} from the first parent, then {1, 3} from the second.
    assert_eq!(cross("gpx", &[&on_path([2, 0, 2, 1, 2]), &on_path([1, 0, 1, 0, 2])], &[0; 3]).0, [0, 1, 0, 1, 0]);
}

#[test]
fn mutation_takes_the_least_conflicting_value_or_a_random_one() {
    let mutated = |draws: &[usize]| {
        let mut genes = [0, 0, 1, 1, 2];
        scripted(&path(), draws, |context| mutation::least_conflicts::mutate(&mut genes, 0.1, context, None));
        genes
    };
    // One variable; 0.50 is not below 0.1; vertex 1, between a 0 and a 1.
    assert_eq!(mutated(&[0, 50, 1]), [0, 2, 1, 1, 2]);
    // 0.05 is below 0.1; vertex 4 takes 1, though that adds a conflict.
    assert_eq!(mutated(&[0, 5, 4, 1]), [0, 0, 1, 1, 1]);
}

#[test]
fn children_of_the_fitter_half_replace_the_other_half() {
    let genes = [[0; 5], [0, 0, 1, 2, 0], [1, 1, 1, 1, 0], [1, 2, 2, 1, 1]];
    let mut population = Population::of(genes.map(on_path).into());
    // Twice: no mutation, then the ranks of two parents, which cost 1 and 2.
    scripted(&path(), &[99, 0, 1, 99, 1, 0], |context| {
        reproduction().generation(1, &mut population, &mut Vec::new(), context, None)
    });
    // Both children are 1 2 1 2 0, which is fitter than either parent.
    let seen: Vec<_> = population.ranked().iter().map(|one| (one.cost, one.successes, one.crossovers)).collect();
    assert_eq!(seen, [(0, 0, 0), (0, 0, 0), (1, 2, 2), (2, 2, 2)]);
    assert_eq!(population.ranked()[0].genes, [1, 2, 1, 2, 0]);
}

#[test]
fn every_tenth_generation_takes_parents_from_all() {
    assert_eq!([9, 10, 11].map(|generation| reproduction().candidates(generation, 200)), [100, 200, 100]);
}

#[test]
fn genetic_modification_checks_forward_and_leaves_a_wiped_out_variable_to_chance() {
    let triangle = graph(3, 2, &[(0, 1), (1, 2), (0, 2)]);
    let mut trace = trace::ModificationTrace::default();
    // Vertex 2 takes 1, which leaves vertex 0 only 0, which leaves vertex 1 nothing. It gets 1 by chance.
    let built = scripted(&triangle, &[1, 0, 1], |context| {
        Modification::new(&triangle).build(&[2, 0, 1], context, Some(&mut trace))
    });
    assert_eq!((built.genes, built.cost), (vec![0, 1, 1], 1));
    assert!(trace.placements.iter().map(|placed| (placed.variable, placed.remaining)).eq([(2, 2), (0, 1), (1, 0)]));
}

#[test]
fn weights_rise_where_hill_climbing_fails_and_reorder_the_variables() {
    // A path 0–1–2 that climbing repairs, and a triangle 3–4–5 that two colours cannot.
    let kernel = graph(6, 2, &[(0, 1), (1, 2), (3, 4), (4, 5), (3, 5)]);
    let mut weights = Weights::new(&kernel);
    assert_eq!(weights.ordering, [1, 3, 4, 5, 0, 2]);
    // In each of two sweeps, vertices 3 and 4 have a tie and keep their 0.
    let (cost, raised) = scripted(&kernel, &[0; 4], |context| weights.learn(&[1, 1, 0, 0, 0, 1], context));
    assert_eq!((cost, raised), (1, vec![2]));
    assert_eq!((weights.of_parts, weights.ordering), (vec![1, 1, 2, 1, 1], vec![3, 4, 1, 5, 0, 2]));
}

#[test]
fn uniform_and_two_point_crossover_follow_their_draws() {
    let parents = [&on_path([0; 5]), &on_path([1; 5])];
    assert_eq!(cross("uniform", &parents, &[1, 0, 0, 1, 0]).0, [1, 0, 0, 1, 0]);
    // Cuts after genes 3 and 1.
    assert_eq!(cross("two-point", &parents, &[3, 1]).0, [0, 0, 1, 1, 0]);
}

#[test]
fn random_mutation_gives_one_gene_another_value() {
    for (draws, expected) in [([2, 0], [0, 0, 2, 1, 2]), ([2, 1], [0, 0, 0, 1, 2])] {
        let mut genes = [0, 0, 1, 1, 2];
        scripted(&path(), &draws, |context| mutation::random::mutate(&mut genes, context, None));
        assert_eq!(genes, expected);
    }
}

#[test]
fn where_conflicts_tie_psc_goes_by_a_genes_share_of_the_objective() {
    // The second parent alone breaks the constraint, so its better `d` does not count.
    let variables = "var a, b, c, d, e in 0..3\nd != 3\n";
    for (objective, expected) in [
        ("maximize a + b + c + d", [2, 3, 1, 0, 0]),
        ("minimize a + b - 2 * c", [0, 1, 1, 0, 0]),
        ("maximize a * b + c", [2, 1, 1, 0, 0]),
    ] {
        let problem = crate::read(format!("{variables}{objective}").as_bytes(), &Default::default()).unwrap();
        let shares = crate::structure::Term::all_of(&problem).map(Shares).map(Into::into);
        let variation = Variation { shares, ..reproduction().variation };
        let child = scripted(&crate::testing::compile(&problem), &[], |context| {
            let parents = [[2, 1, 0, 0, 0], [0, 3, 1, 3, 2]].map(|it| context.individual(it.into(), FoundBy::Initial));
            let mut child = parents[0].clone();
            variation.make_child(&parents.each_ref(), &mut child, false, context, None);
            child
        });
        assert_eq!(child.genes, expected, "{objective}");
    }
}

#[test]
fn only_the_elites_live_on_and_a_child_is_a_copy_unless_the_rate_has_it_crossed() {
    let genes = [[0, 0, 1, 2, 0], [1, 2, 2, 1, 1], [0; 5]];
    let costs_after = |elites, draws: &[usize]| {
        let mut population = Population::of(genes.map(on_path).into());
        let mut chosen =
            Reproduction { selection: Selection::Tournament, tournament_size: 1, elites, ..reproduction() };
        chosen.variation.crossover_rate = 0.5;
        scripted(&path(), draws, |context| chosen.generation(1, &mut population, &mut Vec::new(), context, None));
        population.ranked().iter().map(|one| one.cost).collect::<Vec<_>>()
    };
    // The parents cost 1, 2 and 4. For each child: no mutation, two parents, and whether they are crossed.
    let (copy_of_worst, crossed) = ([99, 2, 0, 50], [99, 0, 1, 49]);
    assert_eq!(costs_after(Some(0), &copy_of_worst.repeat(3)), [4, 4, 4]);
    assert_eq!(costs_after(Some(1), &[copy_of_worst, crossed].concat()), [0, 1, 4]);
    assert_eq!(costs_after(Some(2), &copy_of_worst), [1, 2, 4]);
}
