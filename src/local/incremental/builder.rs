//! Makes nodes for expressions, sharing those that are equal.

use super::graph::{Axis, Function, NO_NODE, Node, NodeId, Tally};
use crate::decompose::are_few;
use crate::model::{Expr, Interval, Op, Problem, Value};
use crate::structure::add_terms;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The graph may have about so many nodes, operands and table cells; past that, local search is left out.
const ROOM: usize = 3_000_000;
const ROOM_PER_NODE: usize = 8;
/// A function of one node with up to so many values becomes a table, and a tally has up to so many bins.
const MOST_TABULATED: Value = 256;
pub const MOST_BINS: Value = 1 << 16;

/// `None` wherever the problem does not fit, or has a constraint that no move would keep.
pub struct Builder<'a> {
    pub problem: &'a Problem,
    pub nodes: Vec<Node>,
    pub tallies: Vec<Tally>,
    pub variables: Vec<NodeId>,
    pub tables: super::tables::Cache,
    room: usize,
    constants: FxHashMap<Value, NodeId>,
    applied: FxHashMap<(Op, Vec<NodeId>), NodeId>,
    /// The tally of a single node, whose bins are the tests for its values.
    indicators: FxHashMap<NodeId, u32>,
}

impl<'a> Builder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            nodes: Vec::new(),
            tallies: Vec::new(),
            variables: vec![NO_NODE; problem.variables().len()],
            tables: Default::default(),
            room: ROOM,
            constants: FxHashMap::default(),
            applied: FxHashMap::default(),
            indicators: FxHashMap::default(),
        }
    }

    pub fn take_room(&mut self, amount: usize) -> Option<()> {
        self.room = self.room.checked_sub(amount)?;
        Some(())
    }

    pub fn add(&mut self, function: Function, bounds: Interval) -> Option<NodeId> {
        let operands = if let Function::Bin(..) = function { 0 } else { function.operands(&[]).len() };
        self.take_room(ROOM_PER_NODE + operands)?;
        self.nodes.push(Node { function, bounds, is_required: false });
        Some(self.nodes.len() as NodeId - 1)
    }

    pub fn bounds(&self, node: NodeId) -> Interval {
        self.nodes[node as usize].bounds
    }

    pub fn width(&self, node: NodeId) -> Value {
        self.bounds(node).high.saturating_sub(self.bounds(node).low).saturating_add(1)
    }

    pub fn require(&mut self, node: NodeId, low: Value, high: Value) -> Option<()> {
        let node = &mut self.nodes[node as usize];
        let narrowed = Interval::new(node.bounds.low.max(low), node.bounds.high.min(high));
        node.is_required |= std::mem::replace(&mut node.bounds, narrowed) != narrowed;
        (narrowed.low <= narrowed.high).then_some(())
    }

    pub fn constant(&mut self, value: Value) -> Option<NodeId> {
        if !self.constants.contains_key(&value) {
            let node = self.add(Function::Sum(Box::new([]), value), Interval::point(value))?;
            self.constants.insert(value, node);
        }
        Some(self.constants[&value])
    }

    /// Its value in every solution.
    pub fn fixed(&self, node: NodeId) -> Option<Value> {
        Some(self.bounds(node)).filter(|bounds| bounds.is_point()).map(|bounds| bounds.low)
    }

    pub fn terms<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Option<Vec<NodeId>> {
        exprs.into_iter().map(|expr| self.term(expr)).collect()
    }

    pub fn term(&mut self, expr: &Expr) -> Option<NodeId> {
        match expr {
            Expr::Const(value) => self.constant(*value),
            Expr::Var(variable) => Some(self.variables[*variable]).filter(|&node| node != NO_NODE),
            Expr::Lookup(position, table) => self.constant_at(position, table),
            Expr::Apply(Op::Element, operands) => {
                let index = self.term(&operands[0])?;
                self.element(index, &operands[1..])
            }
            Expr::Apply(Op::NValues, operands) => {
                let operands = self.terms(operands)?;
                self.distinct_values(&operands, &[])
            }
            Expr::Apply(op, operands) => {
                let (mut terms, mut constant) = (Vec::new(), 0);
                add_terms(expr, 1, &mut terms, &mut constant)?;
                if !matches!(terms[..], [(1, only)] if std::ptr::eq(only, expr)) {
                    let terms = terms.into_iter().map(|(factor, term)| Some((self.term(term)?, factor)));
                    let terms = terms.collect::<Option<_>>()?;
                    return self.sum(terms, constant);
                }
                let operands = self.terms(operands)?;
                self.apply(*op, operands)
            }
        }
    }

    pub fn sum(&mut self, mut terms: Vec<(NodeId, Value)>, mut constant: Value) -> Option<NodeId> {
        for (node, factor) in &mut terms {
            if let Some(value) = self.fixed(*node) {
                constant = constant.checked_add(value.checked_mul(std::mem::take(factor))?)?;
            }
        }
        terms.retain(|term| term.1 != 0);
        let scaled =
            |&(node, factor): &(NodeId, Value)| Interval::apply(Op::Mul, &[self.bounds(node), Interval::point(factor)]);
        let bounds =
            Interval::apply(Op::Add, &terms.iter().map(scaled).chain([Interval::point(constant)]).collect::<Vec<_>>());
        match (&terms[..], constant) {
            ([], _) => self.constant(constant),
            (&[(only, 1)], 0) => Some(only),
            _ => self.add(Function::Sum(terms.into(), constant), bounds),
        }
    }

    pub fn apply(&mut self, op: Op, operands: Vec<NodeId>) -> Option<NodeId> {
        if let Some(&node) = self.applied.get(&(op, operands.clone())) {
            return Some(node);
        }
        let fixed: Vec<Option<Value>> = operands.iter().map(|&operand| self.fixed(operand)).collect();
        let open: Vec<NodeId> = operands.iter().zip(&fixed).filter(|it| it.1.is_none()).map(|it| *it.0).collect();
        let result =
            |value: Value| op.apply(&fixed.iter().map(|it| it.unwrap_or(value)).collect::<Vec<_>>()).unwrap_or(0);
        let node = match (op, &open[..], &fixed[..]) {
            (_, [], _) => self.constant(result(0)),
            (Op::Eq, &[only], &[Some(value), None] | &[None, Some(value)])
                if (3..=MOST_BINS).contains(&self.width(only)) =>
            {
                self.indicator(only, value)
            }
            (_, &[only], _) if self.width(only) <= MOST_TABULATED => {
                let table: Vec<Value> = (self.bounds(only).low..=self.bounds(only).high).map(result).collect();
                self.lookup(only, table)
            }
            _ => {
                let bounds = Interval::apply(op, &operands.iter().map(|&it| self.bounds(it)).collect::<Vec<_>>());
                let has_gaps = matches!(op, Op::Div | Op::Mod | Op::Pow);
                self.add(
                    Function::Apply(op, operands[..].into()),
                    if has_gaps { bounds.hull(Interval::point(0)) } else { bounds },
                )
            }
        }?;
        self.applied.insert((op, operands), node);
        Some(node)
    }

    pub fn axis(&self, node: NodeId) -> Axis {
        Axis { node, low: self.bounds(node).low, length: self.width(node) as u32 }
    }

    /// The table has a cell for each value within the node's bounds.
    fn lookup(&mut self, node: NodeId, table: Vec<Value>) -> Option<NodeId> {
        if table.iter().copied().eq(self.bounds(node).low..=self.bounds(node).high) {
            return Some(node);
        }
        let table = self.shared(table)?;
        self.add(Function::Lookup(self.axis(node), table.0), table.1)
    }

    /// A position outside the list is read as the nearest.
    pub fn element(&mut self, index: NodeId, items: &[Expr]) -> Option<NodeId> {
        if let Some(table) = constants(items).filter(|table| !table.is_empty()) {
            let table = self.shared(table)?;
            return self
                .add(Function::Lookup(Axis { node: index, low: 0, length: items.len() as u32 }, table.0), table.1);
        }
        let items = self.terms(items)?;
        let bounds = items.iter().map(|&item| self.bounds(item)).reduce(Interval::hull)?;
        self.add(Function::Element([index].into_iter().chain(items).collect()), bounds)
    }

    pub fn shared(&mut self, table: Vec<Value>) -> Option<(Arc<[Value]>, Interval)> {
        let bounds = table.iter().map(|&cell| Interval::point(cell)).reduce(Interval::hull)?;
        let table: Arc<[Value]> = table.into();
        // Reading a table that is known takes time, if no memory.
        self.take_room(table.len() / if self.tables.contents.contains(&table) { 32 } else { 1 })?;
        self.tables.contents.insert(table.clone());
        Some((self.tables.contents.get(&table)?.clone(), bounds))
    }

    fn indicator(&mut self, node: NodeId, value: Value) -> Option<NodeId> {
        if !self.indicators.contains_key(&node) {
            let tally = self.tally(vec![(node, 1)])?;
            self.indicators.insert(node, tally);
        }
        self.bin(self.indicators[&node], value)
    }

    pub fn tally(&mut self, counted: Vec<(NodeId, Value)>) -> Option<u32> {
        let hull = counted.iter().map(|it| self.bounds(it.0)).reduce(Interval::hull).unwrap_or(Interval::point(0));
        let width = hull.high.checked_sub(hull.low).filter(|&width| width < MOST_BINS)? as usize + 1;
        self.take_room(width / 2 + counted.len())?;
        self.tallies.push(Tally { low: hull.low, bins: vec![NO_NODE; width], counted });
        Some(self.tallies.len() as u32 - 1)
    }

    pub fn bin(&mut self, number: u32, value: Value) -> Option<NodeId> {
        let tally = &self.tallies[number as usize];
        let place = usize::try_from(value.saturating_sub(tally.low)).unwrap_or(usize::MAX);
        match tally.bins.get(place) {
            None => self.constant(0),
            Some(&NO_NODE) => {
                let total = |clip: fn(Value, Value) -> Value| tally.counted.iter().map(|it| clip(it.1, 0)).sum();
                let (bounds, reading) = (Interval::new(total(Value::min), total(Value::max)), tally.counted.len() / 32);
                self.take_room(reading)?;
                let bin = self.add(Function::Bin(number, value), bounds)?;
                self.tallies[number as usize].bins[place] = bin;
                Some(bin)
            }
            Some(&bin) => Some(bin),
        }
    }

    /// The bins of every value that a counted node can have, but for some.
    pub fn bins(&mut self, counted: Vec<(NodeId, Value)>, except: &[Value]) -> Option<Vec<NodeId>> {
        let number = self.tally(counted)?;
        let (low, width) = (self.tallies[number as usize].low, self.tallies[number as usize].bins.len() as Value);
        (low..low + width).filter(|value| !except.contains(value)).map(|value| self.bin(number, value)).collect()
    }

    pub fn distinct_values(&mut self, terms: &[NodeId], except: &[Value]) -> Option<NodeId> {
        let values = terms.iter().fold(0, |sum: Value, &term| sum.saturating_add(self.width(term)));
        if except.is_empty() && are_few(terms.len(), values.try_into().unwrap_or(usize::MAX)) {
            return self.distinct_by_pairs(terms);
        }
        let (bins, one) = (self.bins(each_once(terms), except)?, self.constant(1)?);
        let used =
            bins.into_iter().map(|bin| Some((self.apply(Op::Min, vec![bin, one])?, 1))).collect::<Option<_>>()?;
        self.sum(used, 0)
    }

    /// Counts the terms that equal no earlier one.
    fn distinct_by_pairs(&mut self, terms: &[NodeId]) -> Option<NodeId> {
        let mut new_terms = Vec::new();
        for (place, &term) in terms.iter().enumerate().skip(1) {
            let differences = terms[..place].iter().map(|&earlier| self.apply(Op::Ne, vec![earlier, term]));
            let differences = differences.collect::<Option<_>>()?;
            new_terms.push((self.apply(Op::Min, differences)?, 1));
        }
        self.sum(new_terms, 1)
    }
}

pub fn each_once(terms: &[NodeId]) -> Vec<(NodeId, Value)> {
    terms.iter().map(|&term| (term, 1)).collect()
}

pub fn constants<'e>(items: impl IntoIterator<Item = &'e Expr>) -> Option<Vec<Value>> {
    items.into_iter().map(|item| if let Expr::Const(value) = item { Some(*value) } else { None }).collect()
}
