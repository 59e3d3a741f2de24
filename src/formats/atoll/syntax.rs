//! A statement as it is written, before its loops are expanded. Every `&str` is a slice of the text.

use super::tokens::Tokens;
use crate::model::{Allen, AllenSet, Op, Sense, Value};
use std::rc::Rc;

pub(super) struct Statement<'a> {
    pub action: Action<'a>,
    pub text: &'a str,
}

pub(super) enum Action<'a> {
    Version(Value),
    Let(&'a str, Node<'a>),
    Variables(Vec<Declared<'a>>, Set<'a>),
    Events(Vec<Declared<'a>>, Box<Window<'a>>),
    For(Vec<Binder<'a>>, Vec<Statement<'a>>),
    Constraint { test: Node<'a>, weight: Option<Node<'a>>, is_wish: bool },
    Objective(Sense, Node<'a>),
}

/// A new name. Each of its brackets holds a range, a set, or one value: a size or, in a loop, an index.
pub(super) struct Declared<'a> {
    pub name: &'a str,
    pub brackets: Vec<Span<'a>>,
}

/// The clauses of an event. The text of each includes its keyword.
pub(super) struct Window<'a> {
    pub from: Node<'a>,
    pub to: Node<'a>,
    pub duration: Node<'a>,
    pub step: Option<Node<'a>>,
}

/// `i in 0..9 where i != 3`, or `(a, b) in pairs`.
pub(super) struct Binder<'a> {
    pub names: Vec<&'a str>,
    /// Whether the names take the items of a row.
    pub unpacks: bool,
    /// Shared between the binders of `i, j in 0..9`.
    pub set: Rc<Set<'a>>,
    pub filter: Option<Node<'a>>,
}

/// What stands after `in`: `1..9`, `{1, 3, 5..7}`, `{red, green}` or a table.
pub(super) struct Set<'a> {
    pub members: Vec<Span<'a>>,
    pub has_braces: bool,
    pub text: &'a str,
}

/// One value, or a range of them.
pub(super) struct Span<'a> {
    pub first: Node<'a>,
    pub last: Option<Node<'a>>,
    pub text: &'a str,
}

/// An expression.
pub(super) struct Node<'a> {
    pub form: Form<'a>,
    pub text: &'a str,
}

pub(super) enum Form<'a> {
    Number(Value),
    Clock(Value),
    Decimal(f64),
    Name,
    Quoted,
    /// `-x` or `not x`.
    Prefix(Op, Box<Node<'a>>),
    /// Operators applied from left to right. A long sum is one chain, not a deep tree.
    Chain(Box<Node<'a>>, Vec<Link<'a>>),
    /// Empty brackets select everything.
    Index(Box<Node<'a>>, Vec<Option<Span<'a>>>),
    /// `row.Column`, with the column's token.
    Field(Box<Node<'a>>, &'a str),
    Call(&'a str, Vec<Node<'a>>),
    List(Vec<Node<'a>>),
    /// A long list of plain numbers, such as a row of distances, which takes a fraction of the room.
    Numbers(Vec<Value>),
    Comprehension(Box<Node<'a>>, Vec<Binder<'a>>),
    /// `(a, b)`.
    Tuple(Vec<Node<'a>>),
    Set(Box<Set<'a>>),
    /// What `let d[a in places][b in places] = …` names: a list within a list for each binder.
    Formula(Box<Node<'a>>, Vec<Binder<'a>>),
    /// What `let need[days] = …` names: a list with the indices that the brackets give.
    Indexed(Box<Node<'a>>, Vec<Span<'a>>),
    Table(Box<Table<'a>>),
}

/// An operator with what stands to its right. The text runs from the start of the chain.
pub(super) struct Link<'a> {
    pub operation: Operation<'a>,
    pub text: &'a str,
}

pub(super) enum Operation<'a> {
    Binary(Op, Node<'a>),
    /// `< b <= c`.
    Comparisons(Vec<(Op, Node<'a>)>),
    Membership {
        set: Set<'a>,
        is_negated: bool,
    },
    Temporal(Relations, Node<'a>),
}

pub(super) enum Relations {
    Certain(AllenSet),
    Uncertain(Vec<(Allen, f64)>),
}

/// `allowed(x, y) …` or `forbidden(x, y) …`.
pub(super) struct Table<'a> {
    pub is_allowed: bool,
    pub scope: Vec<Node<'a>>,
    pub rows: Rows<'a>,
}

pub(super) enum Rows<'a> {
    /// Just after the `{`. Tuples can be millions, so they are read straight into their table.
    Written(Tokens<'a>),
    Named(Node<'a>),
}
