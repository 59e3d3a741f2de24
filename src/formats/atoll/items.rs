//! What an expression yields: a term, a list, or a constraint that keeps its kind.

pub(super) use super::keys::Sort;
use super::keys::{Keys, SetId};
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::model::{Domain, Expr, Op, Rule, Value, ValueKind, VarId};
use std::rc::Rc;

/// How many operators, variables and constants an item holds, and how deep they are nested.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub size: u32,
    pub height: u32,
}

impl Extent {
    pub const LEAF: Extent = Extent { size: 1, height: 0 };

    /// The extent with one more operand or item.
    pub fn with(self, part: Extent) -> Extent {
        Extent { size: self.size.saturating_add(part.size), height: self.height.max(part.height + 1) }
    }

    fn of(expr: &Expr) -> Extent {
        expr.operands().iter().map(Extent::of).fold(Extent::LEAF, Extent::with)
    }
}

#[derive(Clone)]
pub(super) struct Term {
    pub expr: Expr,
    pub sort: Sort,
    pub extent: Extent,
    /// The set that its values are from, which gives their order and their columns.
    pub set: Option<SetId>,
    /// For messages: the number of the note on the table's cell that it is from, or 0.
    pub cell: u16,
}

impl Term {
    pub fn new(expr: Expr, sort: Sort) -> Self {
        Self { extent: Extent::of(&expr), expr, sort, set: None, cell: 0 }
    }

    pub fn constant_of(value: Value, sort: Sort) -> Self {
        Self::new(Expr::Const(value), sort)
    }

    pub fn number(value: Value) -> Self {
        Self::new(Expr::Const(value), Sort::Number)
    }

    pub fn truth(holds: bool) -> Self {
        Self::new(Expr::Const(holds.into()), Sort::Truth)
    }

    pub fn variable(id: VarId, domain: &Domain) -> Self {
        let sort = match domain.kind() {
            ValueKind::Symbol => Sort::Symbol,
            ValueKind::Event { .. } => Sort::Event,
            ValueKind::Integer if domain.first() >= 0 && domain.last() <= 1 => Sort::Truth,
            ValueKind::Integer => Sort::Number,
        };
        Self::new(Expr::Var(id), sort)
    }

    pub fn apply(op: Op, operands: impl IntoIterator<Item = Term>, sort: Sort) -> Self {
        let mut extent = Extent::LEAF;
        let operands = operands.into_iter().inspect(|operand| extent = extent.with(operand.extent));
        // Collecting could reuse the larger allocation of the terms.
        let mut exprs = Vec::with_capacity(operands.size_hint().0);
        exprs.extend(operands.map(|operand| operand.expr));
        Self { expr: Expr::Apply(op, exprs), sort, extent, set: None, cell: 0 }
    }

    pub fn constant(&self) -> Option<Value> {
        match self.expr {
            Expr::Const(value) if self.sort != Sort::Decimal => Some(value),
            _ => None,
        }
    }

    /// `text` is where the term is written.
    pub fn into_value(self, text: &str) -> Result<Self> {
        if self.sort == Sort::Event {
            fail!(text, "{0} is an event; write start({0}) or end({0}) for one of its times", excerpt(text));
        }
        self.into_whole(text)
    }

    pub fn into_number(self, text: &str) -> Result<Self> {
        if self.sort == Sort::Symbol {
            let hint = "so it can be compared, but is no number";
            return Err(self.fault(format!("`{}` is symbolic, {hint}", excerpt(text)), text));
        }
        self.into_value(text)
    }

    /// A number that may be a decimal.
    pub fn into_quantity(self, text: &str) -> Result<Self> {
        if self.sort == Sort::Decimal { Ok(self) } else { self.into_number(text) }
    }

    /// An error about this term, which names its cell if it is from a table.
    pub fn fault(&self, message: String, text: &str) -> Fault {
        Fault::syntax(message).at(text).about_cell(self.cell)
    }

    pub fn into_truth(self, text: &str) -> Result<Self> {
        if !matches!(self.sort, Sort::Truth | Sort::Event) {
            let hint = "compare it with something, as in `x = 1`";
            return Err(self.fault(format!("`{}` is not true or false; {hint}", excerpt(text)), text));
        }
        self.into_value(text)
    }
}

#[derive(Clone)]
pub(super) struct List {
    pub items: Vec<Item>,
    pub extent: Extent,
    /// The index of each item. Without them, the indices count from 0.
    pub keys: Option<Rc<Keys>>,
    pub kind: ListKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ListKind {
    Plain,
    Tuple,
    /// The members of this set.
    Set(SetId),
}

impl List {
    pub fn new() -> Self {
        Self::with_keys(None)
    }

    /// Its items are yet to be pushed.
    pub fn with_keys(keys: Option<Rc<Keys>>) -> Self {
        Self { items: Vec::new(), extent: Extent::LEAF, keys, kind: ListKind::Plain }
    }

    pub fn position(&self, index: Value, sort: Sort) -> Option<usize> {
        match &self.keys {
            Some(keys) => keys.position(index).filter(|_| keys.takes(sort)),
            None => usize::try_from(index).ok().filter(|&index| index < self.items.len() && sort != Sort::Symbol),
        }
    }

    /// Adds an item at a new index. False if that is a name among numbers, or a number among names.
    pub fn insert(&mut self, index: Value, sort: Sort, item: Item) -> bool {
        let count = self.items.len() as Value;
        if self.keys.is_some() || index != count || matches!(sort, Sort::Symbol | Sort::Clock) {
            let so_far = || Rc::new(Keys::of(if count == 0 { sort } else { Sort::Number }, 0..count));
            let keys = Rc::make_mut(self.keys.get_or_insert_with(so_far));
            if !keys.takes(sort) || !keys.push(index) {
                return false;
            }
        }
        self.push(item);
        true
    }

    pub fn push(&mut self, item: Item) {
        self.extent = self.extent.with(item.extent());
        self.items.push(item);
    }
}

#[derive(Clone)]
pub(super) enum Item {
    Term(Term),
    /// A table, an array or a slice of one.
    List(Rc<List>),
    /// A global constraint, a table or a temporal relation. It becomes a term only where it is part of a larger one.
    Rule(Box<Rule>, Extent),
}

impl From<Term> for Item {
    fn from(term: Term) -> Self {
        Item::Term(term)
    }
}

impl From<List> for Item {
    fn from(list: List) -> Self {
        Item::List(Rc::new(list))
    }
}

impl Item {
    pub fn rule(rule: Rule, size: u32) -> Self {
        Item::Rule(Box::new(rule), Extent { size: size.saturating_add(1), height: 0 })
    }

    pub fn extent(&self) -> Extent {
        match self {
            Item::Term(term) => term.extent,
            Item::List(list) => list.extent,
            Item::Rule(_, extent) => *extent,
        }
    }

    /// The work of a clone, which shares a list.
    pub fn copy_steps(&self) -> u64 {
        if let Item::List(_) = self { 1 } else { self.extent().size.into() }
    }

    /// How many indices lead to the first term, and that term.
    pub fn first_term(&self) -> (usize, Option<&Term>) {
        match self {
            Item::Term(term) => (0, Some(term)),
            Item::List(list) => {
                let (depth, term) = list.items.first().map_or((0, None), Item::first_term);
                (depth + 1, term)
            }
            Item::Rule(..) => (0, None),
        }
    }

    pub fn as_event(&self) -> Option<VarId> {
        if let Item::Term(Term { expr: Expr::Var(id), sort: Sort::Event, .. }) = self { Some(*id) } else { None }
    }

    pub fn as_set(&self) -> Option<SetId> {
        match self {
            Item::List(list) if let ListKind::Set(set) = list.kind => Some(set),
            _ => None,
        }
    }

    pub fn as_tuple(&self) -> Option<&[Item]> {
        match self {
            Item::List(list) if list.kind == ListKind::Tuple => Some(&list.items),
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<Value> {
        if let Item::Term(term) = self { term.constant() } else { None }
    }
}
