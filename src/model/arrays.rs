//! The arrays that a problem's variables belong to, as their names tell: `shift[North][2]`.

use super::{Gene, Problem, VarId};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value as Json};

/// Deeper brackets are taken for part of a name.
const MOST_INDICES: usize = 32;

pub(crate) struct Array<'a> {
    pub name: &'a str,
    /// Each variable with its indices, in the order of declaration. A variable by itself has none.
    pub cells: Vec<(VarId, Vec<&'a str>)>,
}

impl Array<'_> {
    pub fn dimensions(&self) -> usize {
        self.cells[0].1.len()
    }
}

impl Problem {
    pub(crate) fn arrays(&self) -> Vec<Array<'_>> {
        let (mut arrays, mut numbers) = (Vec::<Array>::new(), FxHashMap::default());
        for (id, variable) in self.variables.iter().enumerate() {
            let split = variable.name.strip_suffix(']').and_then(|name| name.split_once('['));
            let (name, indices) = (split.map(|(name, indices)| (name, Vec::from_iter(indices.split("][")))))
                .filter(|(name, indices)| !name.is_empty() && indices.len() <= MOST_INDICES)
                .unwrap_or((&variable.name, Vec::new()));
            let number = *numbers.entry((name, indices.len())).or_insert(arrays.len());
            if number == arrays.len() {
                arrays.push(Array { name, cells: Vec::new() });
            }
            arrays[number].cells.push((id, indices));
        }
        arrays
    }

    /// Each array's values under its name: a list where the indices count from 0, and else an object.
    pub fn nested_values(&self, genes: &[Gene]) -> Map<String, Json> {
        let mut all = Map::new();
        for Array { name, cells } in self.arrays().into_iter().filter(|array| array.dimensions() > 0) {
            let mut root = Json::Null;
            for (id, indices) in cells {
                let cell = indices.into_iter().fold(&mut root, |row, index| &mut row[index]);
                *cell = serde_json::to_value(self.value_in(id, genes)).unwrap_or_default();
            }
            all.entry(name).or_insert(with_lists(root));
        }
        all
    }
}

fn with_lists(value: Json) -> Json {
    match value {
        Json::Object(row)
            if row.keys().zip(0..).all(|(index, position): (_, usize)| *index == position.to_string()) =>
        {
            row.into_iter().map(|(_, item)| with_lists(item)).collect()
        }
        Json::Object(row) => row.into_iter().map(|(index, item)| (index, with_lists(item))).collect(),
        value => value,
    }
}
