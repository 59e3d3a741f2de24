//! Tables, matrices and automata as nodes.

use super::builder::{Builder, constants};
use super::graph::{Axis, Function, NodeId, Test, Transitions};
use crate::model::{ANY, Automaton, Domain, ElementMatrix, Expr, Interval, Table, Tuples, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A table with up to so many combinations gets a cell for each.
const MOST_CELLS: Value = 1 << 18;

type Cells = (Arc<[Value]>, Interval);

#[derive(Default)]
pub struct Cache {
    pub contents: FxHashSet<Arc<[Value]>>,
    /// By the address of what they were made from, and the ends of their axes.
    made: FxHashMap<(usize, Vec<Value>), Cells>,
    /// The last table that was found to lie within a domain.
    within: Option<(*const Value, Domain)>,
    /// Rules that were made on the way live as long as their addresses are keys.
    kept: Vec<Arc<Tuples>>,
}

impl Builder<'_> {
    pub fn table(&mut self, list: &[NodeId], tuples: &Arc<Tuples>, allows: bool) -> Option<()> {
        let node = match self.dense(list, tuples, None) {
            Some(is_listed) => return self.require(is_listed, allows.into(), allows.into()),
            None => self.test(Test::Table(tuples.clone(), allows), list.to_vec())?,
        };
        self.require(node, 0, 0)
    }

    /// The value in a column that the others decide.
    pub fn function(&mut self, inputs: &[NodeId], tuples: &Arc<Tuples>, column: usize) -> Option<NodeId> {
        self.dense(inputs, tuples, Some(column))
    }

    pub fn is_dense(&self, list: &[NodeId]) -> bool {
        list.iter().fold(1, |cells: Value, &node| cells.saturating_mul(self.width(node))) <= MOST_CELLS
    }

    /// Without a result column, 1 for a row and 0 elsewhere. With one, a missing row gives a value that is refused.
    fn dense(&mut self, list: &[NodeId], tuples: &Arc<Tuples>, result: Option<usize>) -> Option<NodeId> {
        let axes: Vec<Axis> =
            list.iter().map(|&node| self.is_dense(list).then(|| self.axis(node))).collect::<Option<_>>()?;
        let ends = axes.iter().flat_map(|axis| [axis.low, axis.length.into()]).chain(result.map(|it| it as Value));
        let key = (Arc::as_ptr(tuples) as usize, ends.collect());
        if !self.tables.made.contains_key(&key) {
            let missing =
                result.map_or(Some(0), |column| tuples.rows().map(|row| row[column].checked_sub(1)).min()?)?;
            let mut cells = vec![missing; axes.iter().map(|axis| axis.length as usize).product()];
            for row in tuples.rows() {
                let inputs = row.iter().enumerate().filter(|&(column, _)| Some(column) != result);
                let places = inputs.zip(&axes).fold(vec![0], |places: Vec<usize>, ((_, &cell), axis)| {
                    let all = 0..Value::from(axis.length);
                    let own = if cell == ANY { all.clone() } else { cell - axis.low..cell - axis.low + 1 };
                    let extend = |place: usize| {
                        own.clone()
                            .filter(|it| all.contains(it))
                            .map(move |it| place * axis.length as usize + it as usize)
                    };
                    places.into_iter().flat_map(extend).collect()
                });
                self.take_room(places.len() / 16)?;
                places.into_iter().for_each(|place| cells[place] = result.map_or(1, |column| row[column]));
            }
            let (cells, bounds) = self.shared(cells)?;
            self.tables.made.insert(
                key.clone(),
                (cells, if result.is_some() { Interval { low: missing, ..bounds } } else { bounds }),
            );
            self.tables.kept.push(tuples.clone());
        }
        let (cells, bounds) = self.tables.made[&key].clone();
        let node = self.look_up(&axes, (cells, bounds))?;
        self.require(node, bounds.low + Value::from(result.is_some()), Value::MAX).map(|()| node)
    }

    fn look_up(&mut self, axes: &[Axis], (cells, bounds): Cells) -> Option<NodeId> {
        let function = match *axes {
            [axis] => Function::Lookup(axis, cells),
            [row, column] => Function::Lookup2([row, column], cells),
            _ => {
                let (mut terms, mut stride, mut constant) = (Vec::new(), 1, 0 as Value);
                for axis in axes.iter().rev() {
                    terms.push((axis.node, stride));
                    constant = constant.checked_sub(axis.low.checked_mul(stride)?)?;
                    stride *= Value::from(axis.length);
                }
                Function::Lookup(Axis { node: self.sum(terms, constant)?, low: 0, length: stride as u32 }, cells)
            }
        };
        self.add(function, bounds)
    }

    pub fn cell(&mut self, rule: &ElementMatrix) -> Option<NodeId> {
        let (height, width) = (rule.rows.len(), rule.rows.first()?.len());
        let (row, column) = (self.position(&rule.row, height)?, self.position(&rule.column, width)?);
        let key = (rule.rows.as_ptr() as usize, Vec::new());
        if !self.tables.made.contains_key(&key) {
            let Some(cells) = constants(rule.rows.iter().flatten()) else {
                let index = self.sum(vec![(row, width as Value), (column, 1)], 0)?;
                return self.element(index, &rule.rows.concat());
            };
            let cells = self.shared(cells)?;
            self.tables.made.insert(key.clone(), cells);
        }
        let axes = [(row, height), (column, width)].map(|(node, length)| Axis { node, low: 0, length: length as u32 });
        self.look_up(&axes, self.tables.made[&key].clone())
    }

    /// A position outside the table is read as the nearest.
    pub fn constant_at(&mut self, position: &Expr, table: &Arc<Table>) -> Option<NodeId> {
        let (key, length) = ((Arc::as_ptr(table) as usize, Vec::new()), table.values().len() as Value);
        if !self.tables.made.contains_key(&key) {
            let cells = self.shared(table.values().to_vec())?;
            self.tables.made.insert(key.clone(), cells);
        }
        let axis = |node, length: Value| Axis { node, low: 0, length: length as u32 };
        if let Some((width, row, column)) = position.as_cell_position().filter(|cell| length % cell.0 == 0) {
            let (row, column) = (self.term(row)?, self.term(column)?);
            if self.bounds(column).low >= 0 && self.bounds(column).high < width {
                return self.look_up(&[axis(row, length / width), axis(column, width)], self.tables.made[&key].clone());
            }
        }
        let position = self.term(position)?;
        self.look_up(&[axis(position, length)], self.tables.made[&key].clone())
    }

    pub fn position(&mut self, index: &Expr, length: usize) -> Option<NodeId> {
        let index = self.term(index)?;
        self.require(index, 0, length as Value - 1).map(|()| index)
    }

    pub fn test(&mut self, test: Test, operands: Vec<NodeId>) -> Option<NodeId> {
        let bounds = Interval::new(0, operands.len() as Value + 1);
        self.add(Function::Test(test, operands.into()), bounds)
    }

    pub fn regular(&mut self, list: Vec<NodeId>, automaton: &Automaton) -> Option<NodeId> {
        let read = automaton.transitions.iter().map(|it| Interval::point(it.value)).reduce(Interval::hull)?;
        let width = usize::try_from(read.high - read.low + 1).ok()?;
        self.take_room(width.checked_mul(automaton.states)?)?;
        let (mut next, mut is_accepting) = (vec![None; width * automaton.states], vec![false; automaton.states]);
        automaton
            .transitions
            .iter()
            .for_each(|it| next[it.from * width + (it.value - read.low) as usize] = Some(it.to as u32));
        automaton.accepting.iter().for_each(|&state| is_accepting[state] = true);
        self.test(
            Test::Regular(Arc::new(Transitions { low: read.low, width, start: automaton.start, next, is_accepting })),
            list,
        )
    }

    pub fn restrict(&mut self, node: NodeId, domain: &Domain) -> Option<()> {
        self.require(node, domain.first(), domain.last())?;
        let bounds = self.bounds(node);
        let is_refused = |value: &Value| !(bounds.low..=bounds.high).contains(value);
        match &self.nodes[node as usize].function {
            _ if domain.step() == Some(1) || domain.size() == 1 => return Some(()),
            Function::Lookup(_, cells) | Function::Lookup2(_, cells) => {
                let key = Some((cells.as_ptr(), domain.clone()));
                let is_outside =
                    |cell: &Value| (domain.first()..=domain.last()).contains(cell) && domain.gene(*cell).is_none();
                if self.tables.within == key || !cells.iter().any(is_outside) {
                    self.tables.within = key;
                    return Some(());
                }
                if cells.iter().all(|cell| is_refused(cell) || !is_outside(cell)) {
                    return Some(());
                }
            }
            _ => {}
        }
        let outside = self.test(Test::Member(domain.clone()), vec![node])?;
        self.require(outside, 0, 0)
    }
}
