//! Long lists and large matrices of constants are read into less room, and mean what short ones do.

use atoll::model::Gene;

const SIZE: usize = 120;

fn cell(row: usize, column: usize) -> usize {
    (row * 131 + column * column) % 1000
}

fn rows(open: &str, close: &str) -> Vec<String> {
    let row = |row| (0..SIZE).map(|column| cell(row, column).to_string()).collect::<Vec<_>>().join(", ");
    (0..SIZE).map(|number| format!("{open}{}{close}", row(number))).collect()
}

fn xcsp3(matrix: &str) -> String {
    format!(
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[3]'> 0..999 </array></variables><constraints>\
         <element><matrix> {matrix} </matrix><index> x[0] x[1] </index><value> x[2] </value></element></constraints></instance>"
    )
}

#[test]
fn a_large_matrix_has_its_cells_and_none_outside() {
    let typed = format!("let d = [{}]\nvar x[3] in 0..999\nd[x[0]][x[1]] = x[2]", rows("[", "]").join(", "));
    for text in [typed, xcsp3(&rows("(", ")").join("\n"))] {
        let problem = atoll::read(text.as_bytes(), &Default::default()).unwrap();
        let holds = |genes: [usize; 3]| problem.score(&genes.map(|it| it as Gene)).cost.0 == 0;
        assert!(holds([0, 0, 0]) && holds([7, 119, cell(7, 119)]) && holds([119, 3, cell(119, 3)]));
        assert!(!holds([7, 119, cell(7, 118)]) && !holds([7, 120, cell(8, 0)]) && !holds([120, 0, cell(120, 0)]));
    }
}

#[test]
fn a_large_matrix_with_a_short_row_is_refused() {
    assert!(atoll::read(xcsp3(&(rows("(", ")").concat() + "(1,2)")).as_bytes(), &Default::default()).is_err());
}
