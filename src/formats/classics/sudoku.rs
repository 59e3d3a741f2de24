//! Sudokus of nine by nine cells, each as a line or as a grid.

use super::model::{Model, list, table};
use crate::formats::error::{Fault, Result, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::content_lines;

const SIDE: usize = 9;
const CELLS: usize = SIDE * SIDE;
/// The first grid, with its title and rulers, ends within this many lines.
const MOST_TOP_LINES: usize = 30;
const BLANKS: &str = "0._*-xX?";

fn cell(sign: char) -> Option<u8> {
    if BLANKS.contains(sign) { Some(0) } else { sign.to_digit(10).map(|digit| digit as u8) }
}

/// The cells of a whole puzzle or of a row. A title or a ruler has none.
fn cells_of(line: &str) -> Vec<u8> {
    let line = line.trim_matches(['[', ']']).trim_end_matches("],").trim_start_matches('[');
    let fields = Vec::from_iter(line.split([',', ';', '\t']).map(|field| field.trim_matches([' ', '"'])));
    let as_cells = |word: &str| word.chars().map(cell).collect::<Option<Vec<_>>>();
    // A solution or a rating may follow the puzzle.
    let words = fields.iter().flat_map(|field| field.split(' '));
    if let Some(whole) = words.filter(|word| word.len() == CELLS && word.contains(char::is_numeric)).find_map(as_cells)
    {
        return whole;
    }
    // A spreadsheet leaves a cell empty.
    if fields.len() == SIDE && fields.iter().all(|field| field.len() <= 1) {
        return as_cells(&String::from_iter(fields.iter().map(|field| field.chars().next().unwrap_or('0'))))
            .unwrap_or_default();
    }
    let is_ruler = line.contains("--") && !line.contains(char::is_numeric) && line.len() != SIDE;
    as_cells(&line.replace([' ', '\t', '|', ',', ';', '!'], "")).filter(|_| !is_ruler).unwrap_or_default()
}

/// Hands over each puzzle, and gives the rows of one that is not complete.
fn for_each_puzzle<'a>(lines: impl Iterator<Item = &'a str>, take: &mut dyn FnMut(&[u8])) -> Result<usize> {
    let mut grid = Vec::new();
    // The size may stand above a grid.
    for line in lines.filter(|line| *line != "9") {
        let cells = cells_of(line);
        if ![0, SIDE].contains(&cells.len()) && (cells.len() != CELLS || !grid.is_empty()) {
            fail!(line, "expected a row of {SIDE} cells or a line of {CELLS}, but found {}", cells.len());
        }
        if cells.is_empty() && !grid.is_empty() && line.contains(char::is_alphanumeric) {
            fail!(line, "expected row {} of the grid", grid.len() / SIDE + 1);
        }
        grid.extend(cells);
        if grid.len() == CELLS {
            take(&std::mem::take(&mut grid));
        }
    }
    Ok(grid.len() / SIDE)
}

/// Whether the text starts with a grid that has no digit twice in a row, a column or a box, and is no graph's matrix.
pub(super) fn recognises(text: &str) -> bool {
    let mut first = None;
    // What is wrong further down is for the reader to say.
    _ = for_each_puzzle(content_lines(text).take(MOST_TOP_LINES), &mut |cells| _ = first.get_or_insert(cells.to_vec()));
    let Some(cells) = first else { return false };
    let (row, column) = (|cell: usize| cell / SIDE, |cell: usize| cell % SIDE);
    let share_unit =
        |a, b| row(a) == row(b) || column(a) == column(b) || (row(a) / 3, column(a) / 3) == (row(b) / 3, column(b) / 3);
    let clashes = |a: usize| cells[a] > 0 && (0..a).any(|b| cells[a] == cells[b] && share_unit(a, b));
    let is_symmetric = (0..CELLS).all(|cell| cells[cell] == cells[column(cell) * SIDE + row(cell)]);
    !is_symmetric && cells.iter().any(|&cell| cell > 1) && !(0..CELLS).any(clashes)
}

pub(super) fn read(text: &str, instance: usize, loader: &mut Loader) -> Result<Model> {
    let (mut chosen, mut count) = (Vec::new(), 0);
    let open_rows = for_each_puzzle(content_lines(text), &mut |cells| {
        if count <= instance {
            chosen = cells.to_vec();
        }
        count += 1;
    })?;
    if count == 0 {
        return Err(Fault::syntax(format!("expected {SIDE} rows of {SIDE} cells, but found {open_rows}")));
    }
    if open_rows > 0 {
        loader.check_count("rows in the last grid", SIDE as u64, open_rows as u64)?;
    }
    let text = format!(
        "# A Sudoku. 0 is an empty cell.
let clue = {}
for i, j in 0..8:
  var x[i][j] in max(clue[i][j], 1)..if(clue[i][j] > 0, clue[i][j], 9)

for row in 0..8: alldifferent(x[row])
for column in 0..8: alldifferent(x[][column])
for i, j in [0, 3, 6]: alldifferent(x[i..i+2][j..j+2])
",
        table(chosen.chunks(SIDE).map(list))
    );
    let clues = chosen.iter().filter(|&&cell| cell > 0).count();
    Ok(Model { text, summary: format!("{clues} clues"), others: count - 1, ..Model::default() })
}
