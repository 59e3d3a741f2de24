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
        for (id, variable) in problem.variables().iter().enumerate().filter(|&(id, _)| is_chosen(id)) {
            let (name, indices) = split(&variable.name).unwrap_or(("", Vec::new()));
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
