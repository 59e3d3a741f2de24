//! The nodes: how each is computed, and what it is required to be.

use super::structure::Structure;
use crate::kernel::{Jagged, Work};
use crate::model::{ANY, Domain, Gene, Interval, Op, Problem, Tuples, Value};
use std::sync::Arc;

pub type NodeId = u32;
pub const NO_NODE: NodeId = NodeId::MAX;

pub struct Graph {
    pub(super) problem: Arc<Problem>,
    /// Each comes after its operands.
    pub(super) nodes: Vec<Node>,
    /// By node: those that read it, each with its coefficient if it is a sum.
    pub(super) readers: Jagged<(NodeId, Value)>,
    /// By node: the tallies that count it, each with its weight.
    pub(super) counted_in: Jagged<(u32, Value)>,
    pub(super) tallies: Vec<Tally>,
    /// By variable of the problem.
    pub(super) variables: Vec<NodeId>,
    /// By node, for the first so many: the values that a move may give it.
    pub(super) genes: Vec<Domain>,
    /// The objective as a number to minimise.
    pub(super) loss: NodeId,
    /// What the search lowers. Where the loss is a maximum, which few moves change, it is the sum of its terms'
    /// excesses over the node `target`.
    pub(super) guide: NodeId,
    pub(super) target: Option<NodeId>,
    pub(super) structure: Structure,
}

impl Graph {
    /// By gene of the graph, its value in an individual.
    pub(super) fn gene_values(&self, individual: &[Gene]) -> Vec<Value> {
        let mut values = vec![0; self.genes.len()];
        for ((variable, &node), &gene) in self.problem.variables().iter().zip(&self.variables).zip(individual) {
            if let Some(value) = values.get_mut(node as usize) {
                *value = variable.domain.value(gene);
            }
        }
        values
    }
}

pub struct Node {
    pub function: Function,
    /// Its values while nothing is violated.
    pub bounds: Interval,
    /// Whether those bounds are a demand, and do not just follow from its operands'.
    pub is_required: bool,
}

/// For each value, a bin with the total weight of the nodes that have it.
pub struct Tally {
    pub low: Value,
    pub bins: Vec<NodeId>,
    pub counted: Vec<(NodeId, Value)>,
}

pub enum Function {
    /// A gene, a constant or the target.
    Given,
    Sum(Box<[(NodeId, Value)]>, Value),
    Bin(u32, Value),
    Lookup(Axis, Arc<[Value]>),
    Lookup2([Axis; 2], Arc<[Value]>),
    /// The position comes first, and then the items.
    Element(Box<[NodeId]>),
    Apply(Op, Box<[NodeId]>),
    /// How far its operands are from passing the test.
    Test(Test, Box<[NodeId]>),
}

/// A node as a position in a table. A value outside it breaks some other demand, and is read as the nearest.
#[derive(Clone, Copy)]
pub struct Axis {
    pub node: NodeId,
    pub length: u32,
    pub low: Value,
}

impl Axis {
    #[inline(always)]
    pub fn position(self, value: Value) -> usize {
        value.wrapping_sub(self.low).max(0).min(Value::from(self.length) - 1) as usize
    }
}

pub enum Test {
    Member(Domain),
    /// The tuples, and whether they are the allowed ones.
    Table(Arc<Tuples>, bool),
    /// The two lists take turns in the operands. It says whether they must differ.
    Lex(bool),
    Regular(Arc<Transitions>),
    /// With the number of the first node.
    Circuit(Value),
}

/// An automaton as a table. Of several moves for one value it has only one, so it may refuse a good word.
pub struct Transitions {
    pub low: Value,
    pub width: usize,
    pub start: usize,
    pub next: Vec<Option<u32>>,
    pub is_accepting: Vec<bool>,
}

impl Function {
    pub fn operands(&self, tallies: &[Tally]) -> Vec<NodeId> {
        match self {
            Function::Given => Vec::new(),
            Function::Sum(terms, _) => terms.iter().map(|term| term.0).collect(),
            Function::Bin(tally, _) => tallies[*tally as usize].counted.iter().map(|term| term.0).collect(),
            Function::Lookup(axis, _) => vec![axis.node],
            Function::Lookup2(axes, _) => axes.iter().map(|axis| axis.node).collect(),
            Function::Element(operands) | Function::Apply(_, operands) | Function::Test(_, operands) => {
                operands.to_vec()
            }
        }
    }

    /// `total` is the value of those that are kept up to date by their operands. Where an operator has no value it
    /// gives 0, and another node demands that this does not matter.
    #[inline(always)]
    pub fn value(
        &self,
        total: Value,
        of: impl Fn(NodeId) -> Value,
        scratch: &mut Vec<Value>,
        work: &mut Work,
    ) -> Value {
        match self {
            Function::Given | Function::Sum(..) | Function::Bin(..) => total,
            Function::Lookup(axis, table) => table[axis.position(of(axis.node))],
            Function::Lookup2([row, column], table) => {
                table[row.position(of(row.node)) * column.length as usize + column.position(of(column.node))]
            }
            Function::Element(operands) => {
                of(operands[1 + of(operands[0]).clamp(0, operands.len() as Value - 2) as usize])
            }
            Function::Apply(op, operands) => {
                *work += 2 + operands.len() as Work;
                let values = operands.iter().map(|&operand| of(operand));
                match (op, &operands[..]) {
                    (Op::Min, _) => values.fold(Value::MAX, Value::min),
                    (Op::Max, _) => values.fold(Value::MIN, Value::max),
                    (Op::Mul, &[a, b]) => of(a).wrapping_mul(of(b)),
                    (_, &[a, b]) => op.apply(&[of(a), of(b)]).unwrap_or(0),
                    _ => op.apply(gathered(values, scratch)).unwrap_or(0),
                }
            }
            Function::Test(test, operands) => test.distance(gathered(operands.iter().map(|&it| of(it)), scratch), work),
        }
    }
}

#[inline(always)]
fn gathered(values: impl Iterator<Item = Value>, scratch: &mut Vec<Value>) -> &mut [Value] {
    scratch.clear();
    scratch.extend(values);
    scratch
}

impl Test {
    fn distance(&self, values: &mut [Value], work: &mut Work) -> Value {
        *work += 10 + 4 * values.len() as Work;
        match self {
            Test::Member(domain) => domain.gene(values[0]).is_none().into(),
            Test::Table(tuples, allows) => {
                *work += tuples.cells.len() as Work;
                let misses =
                    |row: &[Value]| row.iter().zip(&*values).filter(|&(&cell, &it)| cell != it && cell != ANY).count();
                let nearest = tuples.rows().map(misses).min().unwrap_or(1) as Value;
                if *allows { nearest } else { (nearest == 0).into() }
            }
            Test::Lex(strict) => {
                values.chunks(2).find(|two| two[0] != two[1]).map_or(*strict, |two| two[0] > two[1]).into()
            }
            Test::Regular(automaton) => {
                let (mut state, mut skipped) = (automaton.start, 0);
                for column in values.iter().map(|value| value.wrapping_sub(automaton.low) as u64) {
                    match (column < automaton.width as u64)
                        .then(|| automaton.next[state * automaton.width + column as usize])
                    {
                        Some(Some(next)) => state = next as usize,
                        _ => skipped += 1,
                    }
                }
                skipped + Value::from(!automaton.is_accepting[state])
            }
            Test::Circuit(first) => circuit_distance(values, *first),
        }
    }
}

/// The paths that do not close, and the cycles beyond one.
fn circuit_distance(successors: &mut [Value], first: Value) -> Value {
    const VISITED: Value = Value::MIN;
    let (mut cycles, mut paths): (Value, Value) = (0, 0);
    for start in 0..successors.len() {
        if successors[start] == VISITED || successors[start] == first + start as Value {
            continue;
        }
        let mut node = start;
        while let Some(next) =
            successors.get_mut(node).filter(|next| **next != VISITED && **next != first + node as Value)
        {
            node = usize::try_from(std::mem::replace(next, VISITED).wrapping_sub(first)).unwrap_or(usize::MAX);
        }
        *if node == start { &mut cycles } else { &mut paths } += 1;
    }
    paths + (cycles - 1).abs()
}
