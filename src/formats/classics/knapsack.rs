//! A knapsack: the number of items and the capacity, and then each item's value and weight.

use super::model::{Model, list};
use super::numbers::{Scale, check_marks, decimal};
use crate::formats::error::{At, Fault, Result, fail};
use crate::formats::loader::Loader;
use crate::formats::table::{Row, Table};

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<Model> {
    let table = Table::read(text, loader)?;
    let Some((header, mut rows)) = table.rows.split_first() else { return Err(Fault::syntax("the file has no rows")) };
    check_marks(&table, table.rows.iter().flat_map(|row| table.words(row).map(move |word| (word, row))))?;
    let pair = |row: &Row, what| match table
        .words(row)
        .map(|word| decimal(&word.text))
        .collect::<Result<Vec<_>>>()
        .at(row.text)?[..]
    {
        [first, second] if first >= 0.0 && second >= 0.0 => Ok([first, second]),
        _ => fail!(row.text, "expected two numbers from 0: {what}"),
    };
    let [_, capacity] = pair(header, "the number of items and the capacity")?;
    let Some(stated @ 1..) = table.word(table.cells(header)[0]).number else {
        fail!(header.text, "expected the number of items")
    };
    // Pisinger's files end with a solution.
    if let [items @ .., last] = rows
        && [items.len(), table.cells(last).len()] == [stated as usize; 2]
        && table.words(last).all(|word| word.number.is_some_and(|number| number <= 1))
    {
        rows = items;
    }
    let items: Vec<_> = rows.iter().map(|row| pair(row, "a value and a weight")).collect::<Result<_>>()?;
    loader.check_count("items", stated, items.len() as u64)?;
    let (values, weights) = (items.iter().map(|item| item[0]), items.iter().map(|item| item[1]));
    let (worth, mass) =
        (Scale::exact(values.clone(), "values")?, Scale::exact(weights.clone().chain([capacity]), "weights")?);
    let (count, capacity) = (items.len(), mass.apply(capacity));
    let (value, weight) =
        (list(values.map(|value| worth.apply(value))), list(weights.map(|weight| mass.apply(weight))));
    let text = format!(
        "# A knapsack. take[i] is 1 if item i, counted from 0, goes into it.
let n = {count}
let capacity = {capacity}
let value = {value}
let mass = {weight}

var take[n] in 0..1
sum(mass[i] * take[i] for i in 0..n-1) <= capacity
maximize sum(value[i] * take[i] for i in 0..n-1)
"
    );
    let notices = [worth.notice("Values"), mass.notice("Weights")].into_iter().flatten().collect();
    Ok(Model { text, summary: format!("{count} items, each a value and then a weight"), notices, ..Model::default() })
}
