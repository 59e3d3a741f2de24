//! The four cells above, below, left and right of one, and how it selects its mates among them.

use super::Cell;
use crate::genetic::selection::tournament;
use crate::genetic::trace::{Drawn, SelectionTrace};
use crate::genetic::{Context, Individual, MOST_PARENTS, Reproduction, Selection};

const NEIGHBOURS: usize = 4;

pub struct Neighbourhood<'a> {
    cells: [Cell; NEIGHBOURS],
    individuals: [&'a Individual; NEIGHBOURS],
}

impl<'a> Neighbourhood<'a> {
    pub fn of(grid: &'a [Vec<Individual>], (row, column): Cell) -> Self {
        let (rows, columns) = (grid.len(), grid[0].len());
        let cells = [
            ((row + rows - 1) % rows, column),
            ((row + 1) % rows, column),
            (row, (column + columns - 1) % columns),
            (row, (column + 1) % columns),
        ];
        Self { cells, individuals: cells.map(|(row, column)| &grid[row][column]) }
    }

    pub fn choose_mates(
        &self,
        mates: &mut [Cell],
        reproduction: &Reproduction,
        generation: u32,
        context: &mut Context,
        is_observed: bool,
    ) -> Option<SelectionTrace> {
        // Each neighbour's place in the ranking, and the neighbour at each place.
        let key = |at: usize| (self.individuals[at].rank(), at);
        let places: [usize; NEIGHBOURS] =
            std::array::from_fn(|at| (0..NEIGHBOURS).filter(|&it| key(it) < key(at)).count());
        let mut ranked = [0; NEIGHBOURS];
        (0..NEIGHBOURS).for_each(|at| ranked[places[at]] = at);
        let fitness = ranked.iter().map(|&at| self.individuals[at].rank());
        let selector = reproduction.selector(reproduction.candidates(generation, NEIGHBOURS), fitness, context.kernel);
        let mut trace = is_observed.then(|| reproduction.trace(&selector, NEIGHBOURS, 1));

        let mut chosen = [0; MOST_PARENTS];
        let chosen = &mut chosen[..mates.len()];
        if reproduction.selection == Selection::Tournament {
            // It draws cells and not places, so that no direction wins between equals.
            let mut enter = |at: usize| {
                trace.iter_mut().for_each(|trace| trace.entrants.push(places[at]));
                self.individuals[at].rank()
            };
            chosen.fill_with(|| {
                places[tournament::winner(NEIGHBOURS, reproduction.tournament_size, context.random, &mut enter)]
            });
        } else {
            selector.draw(chosen, context.random, &mut |_| {});
        }
        mates.iter_mut().zip(&*chosen).for_each(|(mate, &place)| *mate = self.cells[ranked[place]]);
        let drawn = chosen.iter().map(|&place| Drawn::of(place, self.individuals[ranked[place]], &selector));
        trace.map(|trace| SelectionTrace { parents: drawn.collect(), ..trace })
    }
}
