//! What an expression yields: a term, a list, or a constraint that keeps its kind.

use crate::formats::error::{Result, excerpt, fail};
use crate::model::{Domain, Expr, Op, Rule, Value, ValueKind, VarId};
use std::rc::Rc;

/// What a term stands for. A truth also serves as the number 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    /// A number of minutes, from a clock time.
    Clock,
    Truth,
    Symbol,
    Event,
}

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
}

impl Term {
    pub fn new(expr: Expr, sort: Sort) -> Self {
        Self { extent: Extent::of(&expr), expr, sort }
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
        Self { expr: Expr::Apply(op, exprs), sort, extent }
    }

    pub fn constant(&self) -> Option<Value> {
        if let Expr::Const(value) = self.expr { Some(value) } else { None }
    }

    /// `text` is where the term is written.
    pub fn into_value(self, text: &str) -> Result<Self> {
        if self.sort == Sort::Event {
            fail!(text, "{0} is an event; write start({0}) or end({0}) for one of its times", excerpt(text));
        }
        Ok(self)
    }

    pub fn into_number(self, text: &str) -> Result<Self> {
        if self.sort == Sort::Symbol {
            fail!(text, "`{}` is symbolic, so it can only be compared by `=`, `!=` or `in`", excerpt(text));
        }
        self.into_value(text)
    }

    pub fn into_truth(self, text: &str) -> Result<Self> {
        if !matches!(self.sort, Sort::Truth | Sort::Event) {
            fail!(text, "`{}` is not true or false; compare it with something, as in `x = 1`", excerpt(text));
        }
        self.into_value(text)
    }
}

#[derive(Clone)]
pub(super) struct List {
    pub items: Vec<Item>,
    pub extent: Extent,
}

impl List {
    pub fn new() -> Self {
        Self { items: Vec::new(), extent: Extent::LEAF }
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

    pub fn as_constant(&self) -> Option<Value> {
        if let Item::Term(term) = self { term.constant() } else { None }
    }
}
