//! The arrays that a problem's variables were declared in, as their indices show.

use crate::model::{Problem, VarId};
use rustc_hash::FxHashMap;

/// Indices past the third are left out.
pub type Index = [u32; 3];

pub struct Array {
    pub dimensions: usize,
    /// 1 in the dimensions that it lacks.
    pub shape: Index,
    /// In the order of declaration.
    pub members: Vec<(VarId, Index)>,
    cells: FxHashMap<Index, VarId>,
}

impl Array {
    /// The arrays of the chosen variables. Those without indices make one list together.
    pub fn all(problem: &Problem, is_chosen: impl Fn(VarId) -> bool) -> Vec<Array> {
        let (mut arrays, mut numbers) = (Vec::<Array>::new(), FxHashMap::default());
        let named = ranks_of_names(problem);
        for (id, variable) in problem.variables().iter().enumerate().filter(|&(id, _)| is_chosen(id)) {
            let (name, indices) = named.get(&id).cloned().or_else(|| split(&variable.name)).unwrap_or(("", Vec::new()));
            let number = *numbers.entry((name, indices.len())).or_insert(arrays.len());
            if number == arrays.len() {
                let dimensions = indices.len().clamp(1, 3);
                arrays.push(Array { dimensions, shape: [1; 3], members: Vec::new(), cells: FxHashMap::default() });
            }
            let array = &mut arrays[number];
            let mut index = [array.members.len() as u32, 0, 0];
            index.iter_mut().zip(indices).for_each(|(own, given)| *own = given);
            (0..3).for_each(|axis| array.shape[axis] = array.shape[axis].max(index[axis] + 1));
            array.members.push((id, index));
            array.cells.insert(index, id);
        }
        arrays
    }

    pub fn at(&self, index: Index) -> Option<VarId> {
        self.cells.get(&index).copied()
    }
}

fn split(name: &str) -> Option<(&str, Vec<u32>)> {
    let (name, rest) = name.split_once('[')?;
    let numbers = rest.split(['[', ']', ',', ' ']).filter(|number| !number.is_empty());
    Some((name, numbers.map(|number| number.parse().ok().filter(|&index| index < 1 << 24)).collect::<Option<_>>()?))
}

/// For each variable of an array that is indexed by names: the array, and its indices in their order of declaration.
fn ranks_of_names(problem: &Problem) -> FxHashMap<VarId, (&str, Vec<u32>)> {
    let mut found = FxHashMap::default();
    let is_named =
        |id: VarId| problem.variables()[id].name.ends_with(']') && split(&problem.variables()[id].name).is_none();
    if !(0..problem.variables().len()).any(is_named) {
        return found;
    }
    for array in problem.arrays().into_iter().filter(|array| array.cells.iter().any(|cell| is_named(cell.0))) {
        let mut axes = vec![FxHashMap::default(); array.dimensions()];
        for (id, indices) in array.cells {
            let ranks = indices.into_iter().zip(&mut axes).map(|(index, axis)| {
                let next = axis.len() as u32;
                *axis.entry(index).or_insert(next)
            });
            found.insert(id, (array.name, ranks.collect()));
        }
    }
    found
}
