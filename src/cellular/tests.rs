//! That genes travel only from neighbour to neighbour, and that the torus wraps.

use super::*;
use crate::genetic::{Selection, find_crossover};
use crate::hpga::Streams;
use crate::kernel::random::Script;
use crate::testing::graph;

fn by_tournament(mutation_rate: f64) -> Reproduction {
    let mut reproduction = Reproduction::with(find_crossover("psc").unwrap());
    (reproduction.selection, reproduction.variation.mutation_rate) = (Selection::Tournament, mutation_rate);
    reproduction
}

#[test]
fn a_mate_is_the_better_of_two_neighbours_across_the_edges() {
    let costs = [[9, 5, 4], [3, 0, 0], [7, 0, 0]];
    let grid = costs.map(|row| row.map(|cost| Individual { cost, ..Individual::default() }).to_vec());
    let (kernel, reproduction) = (graph(2, 2, &[(0, 1)]), by_tournament(0.2));
    let mate = |draws: [usize; 2]| {
        let (mut mates, mut scorer, mut script) = ([(0, 0)], Scorer::default(), Script(draws.into()));
        let context = &mut Context::new(&kernel, &mut scorer, &mut script);
        Neighbourhood::of(&grid, (0, 0)).choose_mates(&mut mates, &reproduction, 1, context, false);
        mates[0]
    };
    assert_eq!([[0, 0], [0, 1], [3, 2], [3, 0]].map(mate), [(2, 0), (1, 0), (0, 2), (0, 1)]);
}

#[test]
fn a_solution_spreads_by_at_most_one_cell_in_a_generation() {
    const SIDE: usize = 9;
    let path: Vec<_> = (1..12).map(|vertex| (vertex - 1, vertex)).collect();
    let reproduction = by_tournament(0.0);
    let streams = Streams { seed: 1, island: 0, round: 0 };
    let parameters = Parameters {
        streams,
        slaves: SIDE,
        population: SIDE,
        reproduction,
        modified: None,
        weights_every: 0,
        sawing: false,
    };
    let pool = TaskPool::new(false);
    let mut search = Cellular::new(Arc::new(graph(12, 2, &path)), parameters, &pool);
    // Every gene is in conflict, except in the solution, which so wins each crossover that it is in.
    for row in 0..SIDE {
        let RowBreeder { scorer, random, .. } = &mut search.breeders[row];
        search.grid[row].fill(Context::new(&search.kernel, scorer, random).individual(vec![0; 12], FoundBy::Initial));
    }
    search.admit(0, (0..12).map(|vertex| vertex % 2).collect(), FoundBy::Initial);
    let distance = |(row, column): Cell| row.min(SIDE - row) + (column + 1).min(SIDE - 1 - column);
    let cells = || (0..SIDE).flat_map(|row| (0..SIDE).map(move |column| (row, column)));
    for generation in 1..=30 {
        search.generation(generation, &pool, None);
        let mut solved = cells().filter(|&(row, column)| search.grid[row][column].cost == 0);
        assert!(solved.all(|cell| distance(cell) <= generation as usize));
    }
    assert_eq!(search.census().mean, 0.0);
}
