//! The fine-grained parallel GA (section 3.1): individuals live on a torus, and mate only with their neighbours.
//! Each row is a slave's task. All cells breed from the generation before, so threads cannot change the run.

mod neighbourhood;
#[cfg(test)]
mod tests;

use crate::genetic::trace::Step;
use crate::genetic::{Context, FoundBy, Individual, MOST_PARENTS, Rank, Reproduction};
use crate::hpga::Parameters;
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer};
use crate::model::Gene;
use crate::search::{Answer, Candidate, Census, Observer, Question, Search, Task, TaskPool};
use neighbourhood::Neighbourhood;
use std::sync::Arc;

/// A row and a column.
type Cell = (usize, usize);

pub struct Cellular {
    kernel: Arc<Kernel>,
    reproduction: Reproduction,
    grid: Vec<Vec<Individual>>,
    breeders: Vec<RowBreeder>,
    /// The best individual that this island has seen.
    best: Individual,
}

/// Makes a child for each cell of one row.
struct RowBreeder {
    children: Vec<Individual>,
    /// The parents of this generation's children, each with its child's fitness.
    credits: Vec<(Cell, Rank)>,
    scorer: Scorer,
    random: Stream,
}

impl Search for Cellular {
    fn generation(&mut self, generation: u32, pool: &TaskPool, mut observer: Option<&mut Observer>) {
        let (kernel, reproduction, grid) = (&*self.kernel, &self.reproduction, &self.grid);
        let tasks = self.breeders.iter_mut().enumerate().map(|(row, breeder)| -> Task {
            let steps = observer.take_if(|observer| observer.slave == row).map(|observer| &mut observer.steps);
            Box::new(move || {
                breeder.breed(kernel, reproduction, generation, grid, row, steps);
                false
            })
        });
        pool.run(tasks.collect());
        for ((row, column), child) in self.breeders.iter_mut().flat_map(|breeder| breeder.credits.drain(..)) {
            self.grid[row][column].credit(child);
        }
        let elite_cells = self.elite_cells();
        let children = self.breeders.iter_mut().flat_map(|breeder| &mut breeder.children);
        for (cell, (occupant, child)) in self.grid.iter_mut().flatten().zip(children).enumerate() {
            // An equal child takes the cell too, so that the population can drift across a plateau.
            if child.rank() <= occupant.rank() || elite_cells.as_ref().is_some_and(|is_elite| !is_elite[cell]) {
                std::mem::swap(occupant, child);
                self.best.keep_better(occupant);
            }
        }
    }

    fn best(&self) -> Candidate {
        Candidate::from(&self.best)
    }

    fn best_rank(&self) -> Rank {
        self.best.rank()
    }

    /// The newcomer takes the worst cell of the row.
    fn admit(&mut self, row: usize, genes: Vec<Gene>, found_by: FoundBy) {
        let RowBreeder { scorer, random, .. } = &mut self.breeders[row];
        let newcomer = Context::new(&self.kernel, scorer, random).individual(genes, found_by);
        self.best.keep_better(&newcomer);
        *self.grid[row].iter_mut().max_by_key(|individual| individual.rank()).expect("a row has cells") = newcomer;
    }

    fn census(&self) -> Census {
        // Without elites a population can lose its best, and that is to be seen.
        let present =
            (self.reproduction.elites == Some(0)).then(|| self.grid.iter().flatten().min_by_key(|it| it.rank()));
        Census::of(present.flatten().unwrap_or(&self.best), &self.rows())
            .counting(self.breeders.iter().map(|it| &it.scorer))
    }

    /// An individual's slave is its row, and its rank its column.
    fn answer(&self, question: Question, generation: u32) -> Answer {
        question.answer(generation, &self.rows(), || vec![1; self.kernel.problem.constraints().len()])
    }
}

impl Cellular {
    /// Generation 0: a random individual in each cell, with a row for each slave.
    pub fn new(kernel: Arc<Kernel>, parameters: Parameters, pool: &TaskPool) -> Self {
        let breeder = |row| RowBreeder {
            children: Vec::new(),
            credits: Vec::new(),
            scorer: Scorer::default(),
            random: parameters.streams.slave(row),
        };
        let mut breeders: Vec<_> = (0..parameters.slaves).map(breeder).collect();
        let (shared, columns, variation) = (&*kernel, parameters.population, &parameters.reproduction.variation);
        let tasks = breeders.iter_mut().map(|RowBreeder { children, scorer, random, .. }| -> Task {
            Box::new(move || {
                let context = &mut Context::new(shared, scorer, random);
                children.resize_with(columns, || variation.random_individual(context));
                false
            })
        });
        pool.run(tasks.collect());
        let grid: Vec<_> = breeders.iter().map(|breeder| breeder.children.clone()).collect();
        let best = grid.iter().flatten().min_by_key(|individual| individual.rank()).cloned().unwrap_or_default();
        Self { kernel, reproduction: parameters.reproduction, grid, breeders, best }
    }

    /// With a number of elites, only their cells refuse a worse child. Without one, all do.
    fn elite_cells(&self) -> Option<Vec<bool>> {
        let elites = self.reproduction.elites?;
        let mut ranked: Vec<_> = self.grid.iter().flatten().map(Individual::rank).zip(0..).collect();
        let mut is_elite = vec![false; ranked.len()];
        ranked.select_nth_unstable(elites).0.iter().for_each(|&(_, cell): &(Rank, usize)| is_elite[cell] = true);
        Some(is_elite)
    }

    fn rows(&self) -> Vec<&[Individual]> {
        self.grid.iter().map(Vec::as_slice).collect()
    }
}

impl RowBreeder {
    /// A cell's first parent is its own individual, and the others are neighbours. An observer sees the first cell.
    fn breed(
        &mut self,
        kernel: &Kernel,
        reproduction: &Reproduction,
        generation: u32,
        grid: &[Vec<Individual>],
        row: usize,
        mut steps: Option<&mut Vec<Step>>,
    ) {
        let context = &mut Context::new(kernel, &mut self.scorer, &mut self.random);
        let (variation, count) = (&reproduction.variation, reproduction.variation.parent_count());
        for (column, child) in self.children.iter_mut().enumerate() {
            let mut cells = [(row, column); MOST_PARENTS];
            let neighbourhood = Neighbourhood::of(grid, (row, column));
            let trace =
                neighbourhood.choose_mates(&mut cells[1..count], reproduction, generation, context, steps.is_some());
            steps.iter_mut().zip(trace).for_each(|(steps, trace)| steps.push(Step::Selection(trace)));
            let mut parents = [&grid[row][column]; MOST_PARENTS];
            parents.iter_mut().zip(&cells[..count]).for_each(|(parent, &(row, column))| *parent = &grid[row][column]);
            let mutates = context.random.chance(variation.mutation_rate);
            if variation.make_child(&parents[..count], child, mutates, context, steps.take()) {
                self.credits.extend(cells[..count].iter().map(|&cell| (cell, child.fitness_rank())));
            }
        }
    }
}
