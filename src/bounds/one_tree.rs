//! The shortest 1-tree: a spanning tree of all nodes but the first, and that node's two shortest edges. Every tour is
//! one, so none is shorter. A penalty on a node's edges changes every tour alike, but not every 1-tree.

use crate::model::Value;
use crate::structure::tour::Matrix;

/// Added to an edge's length to forbid it, and subtracted to force it.
pub const DECIDED: Value = 1 << 61;

#[derive(Clone, Default)]
pub struct OneTree {
    pub edges: Vec<[usize; 2]>,
    pub degrees: Vec<Value>,
    /// With the penalties that a tour would pay taken off again.
    pub length: Value,
}

impl OneTree {
    /// By Prim's method. `None` if it needs a forbidden edge.
    pub fn shortest(lengths: &Matrix, penalties: &[Value]) -> Option<Self> {
        let nodes = lengths.size;
        let mut tree =
            Self { edges: Vec::new(), degrees: vec![0; nodes], length: -2 * penalties.iter().sum::<Value>() };
        // Each node outside the tree: its least length to the tree without its own penalty, and to which node.
        let (mut outside, mut last): (Vec<_>, _) = ((2..nodes).map(|node| (node, Value::MAX, 0)).collect(), 1);
        while !outside.is_empty() {
            let (row, penalty, mut nearest) = (&lengths[last], penalties[last], (Value::MAX, 0));
            for (place, (node, least, neighbour)) in outside.iter_mut().enumerate() {
                if row[*node] + penalty < *least {
                    (*least, *neighbour) = (row[*node] + penalty, last);
                }
                if *least + penalties[*node] < nearest.0 {
                    nearest = (*least + penalties[*node], place);
                }
            }
            let (node, _, neighbour) = outside.swap_remove(nearest.1);
            tree.add([node, neighbour], nearest.0)?;
            last = node;
        }
        let from_first = (1..nodes).map(|node| (lengths[0][node] + penalties[node] + penalties[0], node));
        let (length, nearest) = from_first.clone().min()?;
        tree.add([0, nearest], length)?;
        let (length, second) = from_first.filter(|edge| edge.1 != nearest).min()?;
        tree.add([0, second], length).map(|()| tree)
    }

    fn add(&mut self, edge: [usize; 2], length: Value) -> Option<()> {
        (length < DECIDED / 2).then_some(())?;
        self.length += if length < -DECIDED / 2 { length + DECIDED } else { length };
        edge.iter().for_each(|&node| self.degrees[node] += 1);
        self.edges.push(edge);
        Some(())
    }

    pub fn is_tour(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 2)
    }
}
