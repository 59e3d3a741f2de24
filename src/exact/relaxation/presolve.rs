//! Makes the rows into a linear program: substitutes the variables that equations define, and adds limits on counts.

use super::rows::{LARGEST, Row, Rows, Terms, merged};
use crate::kernel::Jagged;
use crate::model::Value;

/// A variable that the objective does not rest on is substituted if it is in no more rows than this.
const MOST_OCCURRENCES: usize = 3;
/// Substitution gives up after so many terms, since definitions that share parts can multiply.
const MOST_STEPS: usize = 5_000_000;
/// A shorter knapsack is searched faster than its count is worth.
const SHORTEST_KNAPSACK: usize = 10;

/// Minimise the costs within the rows' limits, with each column from 0 to its width.
pub struct Program {
    /// By column: the engine's variable.
    pub variables: Vec<u32>,
    /// By variable of the engine.
    pub columns: Vec<Option<u32>>,
    pub widths: Vec<Value>,
    pub costs: Vec<Value>,
    /// What the objective is more than the costs.
    pub constant: i128,
    pub rows: Jagged<(u32, Value)>,
    pub limits: Vec<[Value; 2]>,
    /// The terms that went into making it.
    pub effort: usize,
}

/// By variable: the equation that stands in for it.
struct Substitution<'a> {
    definitions: Vec<Option<&'a Row>>,
    steps: usize,
}

impl<'a> Substitution<'a> {
    /// An equation defines its widest term, so definitions lead to ever narrower variables and have no cycle.
    fn new(Rows { rows, widths, .. }: &'a Rows, objective: &Terms) -> Self {
        let (mut definitions, mut occurrences) = (vec![None::<&Row>; widths.len()], vec![0; widths.len()]);
        for row in rows {
            row.terms.iter().for_each(|term| occurrences[term.0 as usize] += 1);
            let rank = |&&(variable, by): &&(Value, Value)| {
                (by.abs() * widths[variable as usize], widths[variable as usize], variable)
            };
            if let Some(&(variable, 1 | -1)) = row.terms.iter().max_by_key(rank).filter(|_| row.low == row.high)
                && (widths[variable as usize] > 1 || row.terms.len() == 2)
            {
                definitions[variable as usize].get_or_insert(row);
            }
        }
        let (mut is_costed, mut open) = (vec![false; widths.len()], objective.clone());
        while let Some((variable, _)) = open.pop() {
            if !std::mem::replace(&mut is_costed[variable as usize], true) {
                open.extend(definitions[variable as usize].iter().flat_map(|row| &row.terms));
            }
        }
        for (variable, definition) in definitions.iter_mut().enumerate() {
            let is_cheap = |row: &&Row| row.terms.len() == 2 || occurrences[variable] <= MOST_OCCURRENCES;
            *definition = definition.filter(|row| is_costed[variable] || is_cheap(row));
        }
        Self { definitions, steps: 0 }
    }

    /// The terms without defined variables, and a constant. `None` if they grow too large.
    fn apply(&mut self, terms: &[(Value, Value)]) -> Option<(Terms, i128)> {
        let (mut open, mut result, mut constant) = (terms.to_vec(), Vec::new(), 0);
        while let Some((variable, factor)) = open.pop() {
            self.steps = Some(self.steps + 1).filter(|&steps| steps < MOST_STEPS)?;
            let Some(row) = self.definitions[variable as usize] else {
                result.push((variable, factor));
                continue;
            };
            let own = row.terms[row.terms.partition_point(|term| term.0 < variable)].1;
            constant += i128::from(factor * own) * i128::from(row.low);
            for &(other, coefficient) in row.terms.iter().filter(|term| term.0 != variable) {
                let product = i128::from(-factor * own) * i128::from(coefficient);
                open.push((other, (product.abs() <= LARGEST).then_some(product as Value)?));
            }
        }
        Some((result, constant))
    }

    fn add(&mut self, terms: &[(Value, Value)], low: Value, high: Value, rows: &mut Rows) -> Option<()> {
        let (terms, constant) = self.apply(terms)?;
        rows.add(terms, i128::from(low) - constant, i128::from(high) - constant)
    }
}

/// `objective` has at most one term. `None` if the costs are constant or too large.
pub fn presolve(stated: &Rows, objective: Terms, constant: i128) -> Option<Program> {
    let (mut substitution, mut rows) = (Substitution::new(stated, &objective), Rows::new(stated.widths.clone()));
    let (costs, shift) = substitution.apply(&objective)?;
    rows.range(&costs)?;
    let costs = Some(merged(costs)).filter(|costs| !costs.is_empty())?;
    for row in &stated.rows {
        substitution.add(&row.terms, row.low, row.high, &mut rows);
    }
    // What is left of a defined variable is its bounds. The objective's would only hide the bound that is sought.
    for (variable, &width) in (0..).zip(&stated.widths) {
        if substitution.definitions[variable as usize].is_some() && variable != objective[0].0 {
            substitution.add(&[(variable, 1)], 0, width, &mut rows);
        }
    }
    (0..rows.rows.len()).for_each(|row| limit_count(&mut rows, row));

    let (mut variables, mut columns) = (Vec::new(), vec![None; rows.widths.len()]);
    let mut column = |&(variable, coefficient): &(Value, Value)| {
        let column = columns[variable as usize].get_or_insert_with(|| {
            variables.push(variable as u32);
            variables.len() as u32 - 1
        });
        (*column, coefficient)
    };
    let (mut costs, mut matrix): (Vec<Value>, _) =
        (costs.iter().map(|term| column(term).1).collect(), Jagged::default());
    rows.rows.iter().for_each(|row| matrix.push(row.terms.iter().map(&mut column)));
    costs.resize(variables.len(), 0);
    Some(Program {
        widths: variables.iter().map(|&variable| rows.widths[variable as usize]).collect(),
        limits: rows.rows.iter().map(|row| [row.low, row.high]).collect(),
        effort: stated.offered + rows.offered,
        constant: constant + shift,
        rows: matrix,
        variables,
        columns,
        costs,
    })
}

/// A knapsack holds no more items than its lightest that fit. Where values follow weights, fractions hide that.
fn limit_count(rows: &mut Rows, row: usize) {
    let Row { terms, low, high } = &rows.rows[row];
    let is_uneven = terms.iter().any(|term| term.1.abs() != 1);
    if terms.len() < SHORTEST_KNAPSACK || !is_uneven || terms.iter().any(|term| rows.widths[term.0 as usize] > 1) {
        return;
    }
    let mut weights: Vec<Value> = terms.iter().map(|term| term.1.abs()).collect();
    weights.sort_unstable();
    let fitting = |mut room: Value| {
        let fits = |weight: &&Value| {
            room -= **weight;
            room >= 0
        };
        weights.iter().take_while(fits).count() as Value
    };
    let signs: Terms = terms.iter().map(|term| (term.0, term.1.signum())).collect();
    if let (Some((least, most)), Some((fewest, greatest))) = (rows.range(terms), rows.range(&signs)) {
        let (low, high) = (greatest - fitting(most - low), fewest + fitting(high - least));
        rows.add(signs, low.into(), high.into());
    }
}
