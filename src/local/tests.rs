//! What every local search promises.

use super::*;
use crate::Generator;
use crate::kernel::random::Random;
use crate::testing::classics::read;
use crate::testing::{all_costs, compile, for_all, problems};

/// Runs a session in short stretches from all first values, and returns the cost of its best.
fn search(technique: Technique, kernel: &Kernel, work: Work) -> u64 {
    let (mut scorer, mut random) = (Scorer::default(), Stream::new(1, 0, 0));
    let mut search = LocalSearchFactory::default().make(technique, kernel);
    search.start(kernel, &vec![0; kernel.variables()], 0, &mut scorer, &mut random);
    (1..=20).for_each(|stretch| _ = search.run(kernel, work * stretch / 20, &mut scorer, &mut random));
    kernel.problem.score(search.best()).cost.0
}

#[test]
fn every_technique_but_the_walk_colours_a_graph() {
    let graph = Generator::Coloring { vertices: 60, density: 0.15, seed: 1 }.generate().unwrap();
    let kernel = compile(&graph.with_colors(5).unwrap());
    assert_eq!(Technique::Walk.preparation(&kernel), None);
    for technique in Technique::ALL.into_iter().filter(|&technique| technique != Technique::Walk) {
        assert!(technique.preparation(&kernel).is_some());
        assert_eq!(search(technique, &kernel, 2_000_000), 0, "{technique:?}");
    }
}

#[test]
fn the_unweighted_search_solves_tables_of_one_block_and_of_two() {
    for (variables, alpha) in [(20, 0.8), (20, 1.3)] {
        let family = Generator::Rb { variables, tightness: 0.3, seed: 1, planted: true, alpha, r: 2.0 };
        let kernel = compile(&family.generate().unwrap());
        assert!(Technique::Unweighted.preparation(&kernel).is_some());
        assert_eq!(search(Technique::Unweighted, &kernel, 20_000_000), 0);
    }
}

#[test]
fn the_walk_satisfies_random_clauses_of_three_and_of_five_literals() {
    for (length, variables, clauses) in [(3, 2000, 7600), (5, 300, 4800)] {
        let (mut text, mut random) = (format!("p cnf {variables} {clauses}\n"), Stream::new(1, 0, 0));
        for _ in 0..clauses {
            (0..length)
                .for_each(|_| text += &format!("{}{} ", ["", "-"][random.below(2)], 1 + random.below(variables)));
            text += "0\n";
        }
        let kernel = compile(&read(&text));
        assert!(Technique::Walk.preparation(&kernel).is_some());
        assert_eq!(search(Technique::Walk, &kernel, 100_000_000), 0, "{length} literals");
    }
}

#[test]
fn clauses_hold_exactly_where_their_problem_does() {
    let texts = [
        "p cnf 6 6\n1 -2 3 -4 5 6 0\n1 1 -2 3 0\n2 -2 4 5 0\n-1 -6 0\n-5 0\n3 4 -6 0",
        "var x[6] in 3..4\nx[0] + x[1] + x[2] = 10\nx[3] != x[4]\nx[0] = 3 or x[1] > 3 or x[2] < 3 or x[4] != 4 or x[5] = 4",
    ];
    for problem in texts.map(read) {
        let kernel = compile(&problem);
        assert!(Clauses::work(&kernel).is_some());
        let Clauses { literals, .. } = Clauses::new(&kernel);
        for assignment in 0..64 {
            let genes: Vec<Gene> = (0..6).map(|variable| assignment >> variable & 1).collect();
            let holds =
                |clause: usize| literals[clause].iter().any(|literal| genes[*literal as usize / 2] == literal % 2);
            assert_eq!((0..literals.lists()).all(holds), problem.score(&genes).cost.0 == 0, "{genes:?}");
        }
    }
    assert_eq!(Clauses::work(&compile(&read("var x[6] in 0..1\nsum(x) = 3"))), None);
}

#[test]
fn weighting_satisfies_small_binary_problems() {
    for_all(100, problems::temporal(), |problem| {
        let is_satisfiable = all_costs(&problem).contains(&0);
        assert_eq!(search(Technique::Weighting, &compile(&problem), 500_000) == 0, is_satisfiable);
    });
}

#[test]
fn a_few_sessions_of_annealing_reach_the_least_cost_of_small_weighted_and_temporal_problems() {
    let check = |problem: crate::model::Problem| {
        let (kernel, mut scorer, mut random) = (compile(&problem), Scorer::default(), Stream::new(1, 0, 0));
        let mut annealing = LocalSearchFactory::default().make(Technique::Annealing, &kernel);
        let least = all_costs(&problem).into_iter().min().unwrap();
        assert!((0..8).any(|earlier| {
            let length = annealing.start(&kernel, &vec![0; kernel.variables()], earlier, &mut scorer, &mut random);
            annealing.run(&kernel, scorer.work + length, &mut scorer, &mut random);
            problem.score(annealing.best()).cost.0 == least
        }));
    };
    for_all(60, problems::weighted_pairs(), check);
    for_all(60, problems::temporal(), check);
}

#[test]
fn a_climb_over_a_long_global_constraint_is_cut_short() {
    let text = "var x[3000] in 0..9999\nalldifferent(x)\nmax(x) = -1";
    let kernel = compile(&crate::read(text.as_bytes(), &Default::default()).unwrap());
    let mut scorer = Scorer::default();
    climb(&kernel, &mut vec![0; 3000], &mut scorer, &mut Stream::new(1, 0, 0));
    assert!((kernel.operator_work()..2 * kernel.operator_work()).contains(&scorer.work), "{}", scorer.work);
}
