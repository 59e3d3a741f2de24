//! The simplex's basis: the rows that are held at a limit, as many columns that move to keep them there, and the inverse
//! of that square. Rows with slack stay outside it, so thousands of clauses cost little until they bind.

use crate::kernel::Work;

/// Smaller numbers are rounding errors. Dropping them keeps the inverse sparse.
pub const NEGLIGIBLE: f64 = 1e-12;

/// Variables are numbered with the columns first and the rows' sums after them.
#[derive(Clone)]
pub struct Basis {
    pub basic_columns: Vec<u32>,
    pub tight_rows: Vec<u32>,
    /// By variable: its place in one of those two lists.
    pub places: Vec<Option<u32>>,
    /// For each tight row: how the basic columns move when its sum rises by 1.
    pub inverse: Vec<Vec<f64>>,
    columns: usize,
}

/// A step in which one variable enters the basis and another leaves it.
pub struct Pivot {
    pub entering: usize,
    pub leaving: usize,
    /// How the leaving variable moves with the entering one, and with each tight row.
    pub rate: f64,
    pub by_tight_row: Vec<f64>,
    /// How the basic columns move with the entering variable.
    pub moves: Vec<f64>,
}

impl Basis {
    pub fn new(columns: usize, rows: usize) -> Self {
        let places = vec![None; columns + rows];
        Self { basic_columns: Vec::new(), tight_rows: Vec::new(), places, inverse: Vec::new(), columns }
    }

    #[inline]
    pub fn is_basic(&self, variable: usize) -> bool {
        self.places[variable].is_some() == (variable < self.columns)
    }

    /// Adds how the basic columns move when a tight row's sum rises by so much.
    pub fn add_moves(&self, place: usize, rise: f64, moves: &mut [f64], work: &mut Work) {
        add_multiple(moves, &self.inverse[place], rise, work);
    }

    pub fn exchange(&mut self, Pivot { entering, leaving, rate, by_tight_row, mut moves }: Pivot, work: &mut Work) {
        if entering < self.columns {
            enlist(&mut self.basic_columns, entering, &mut self.places);
            self.inverse.iter_mut().for_each(|line| line.push(0.0));
            moves.push(1.0);
        }
        // From now on the entering variable moves so as to keep the leaving one still.
        for (line, pull) in self.inverse.iter_mut().zip(by_tight_row).filter(|it| it.1 != 0.0) {
            add_multiple(line, &moves, -pull / rate, work);
        }
        if leaving >= self.columns {
            enlist(&mut self.tight_rows, leaving, &mut self.places);
            self.inverse.push(moves.iter().map(|it| it / rate).collect());
        } else {
            let place = delist(&mut self.basic_columns, leaving, &mut self.places);
            self.inverse.iter_mut().for_each(|line| _ = line.swap_remove(place));
        }
        if entering >= self.columns {
            self.inverse.swap_remove(delist(&mut self.tight_rows, entering, &mut self.places));
        }
        *work += 10 * self.inverse.len() as Work;
    }
}

fn add_multiple(sum: &mut [f64], line: &[f64], factor: f64, work: &mut Work) {
    sum.iter_mut().zip(line).for_each(|(sum, entry)| *sum += factor * entry);
    *work += 5 + line.len() as Work / 2;
}

fn enlist(list: &mut Vec<u32>, variable: usize, places: &mut [Option<u32>]) {
    places[variable] = Some(list.len() as u32);
    list.push(variable as u32);
}

fn delist(list: &mut Vec<u32>, variable: usize, places: &mut [Option<u32>]) -> usize {
    let place = places[variable].take().expect("it is listed");
    list.swap_remove(place as usize);
    if let Some(&moved) = list.get(place as usize) {
        places[moved as usize] = Some(place);
    }
    place as usize
}
