//! An expression's value: what its names stand for, and the ways in which an operator can take it.

use super::Expander;
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::names::Role;
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::atoll::tokens::unquoted;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::spreadsheet::tidy_name;
use crate::formats::suggest;
use crate::model::{Expr, ModelError, Value, VarId, limits};

/// What a symbol takes beside its letters.
const SYMBOL_BYTES: u64 = 160;

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn item(&mut self, node: &Node<'a>) -> Result<Item> {
        let held = self.held;
        self.spend(1, node.text)?;
        let item = match &node.form {
            Form::Number(value) => return Ok(Term::number(*value).into()),
            Form::Clock(value) => return Ok(Term::new(Expr::Const(*value), Sort::Clock).into()),
            Form::Decimal(value) => return Ok(Term::decimal(*value).into()),
            Form::Name => self.named(node.text),
            Form::Quoted => self.symbol(&tidy_name(&unquoted(node.text)), node.text).map(Item::Term),
            Form::Field(base, column) => self.field(base, column, node.text),
            Form::Tuple(nodes) => self.list(nodes).map(|list| List { kind: ListKind::Tuple, ..list }.into()),
            Form::Set(set) => self.set(set),
            Form::Formula(body, binders) => self.formula(body, binders, node.text),
            Form::Indexed(list, brackets) => self.with_indices(list, brackets),
            Form::Prefix(op, operand) => self.prefixed(*op, operand),
            Form::Chain(first, links) => self.chain(first, links),
            Form::Index(base, spans) => self.indexed(base, spans, node.text),
            Form::Call(name, arguments) => self.call(name, arguments, node.text),
            Form::List(nodes) => self.list(nodes).map(Item::from),
            Form::Numbers(values) => self.long_list(values, node.text),
            Form::Comprehension(body, binders) => self.comprehension(body, binders, node.text),
            Form::Table(table) => self.table(table, node.text),
        }?;
        self.hold(held, &item, node.text)?;
        Ok(item)
    }

    /// Counts `item` beside the `held` terms that were there before it, against the limits.
    pub(super) fn hold(&mut self, held: u64, item: &Item, place: &str) -> Result<()> {
        let extent = item.extent();
        self.held = held + u64::from(extent.size);
        ModelError::check_limit("levels of nesting", extent.height.into(), limits::NESTING as u64).at(place)?;
        self.loader.expect_terms(self.held, 1).at(place)
    }

    fn list(&mut self, nodes: &[Node<'a>]) -> Result<List> {
        let mut list = List::new();
        for node in nodes {
            list.push(self.item(node)?);
        }
        Ok(list)
    }

    fn long_list(&mut self, values: &[Value], text: &str) -> Result<Item> {
        self.spend(values.len() as u64, text)?;
        let mut list = List::new();
        list.items.reserve_exact(values.len());
        values.iter().for_each(|&value| list.push(Term::number(value).into()));
        Ok(list.into())
    }

    pub(super) fn look_up(&self, name: &str) -> Option<&Item> {
        self.bindings.iter().rfind(|(known, _)| *known == name).map(|(_, item)| item).or_else(|| self.names.get(name))
    }

    fn named(&mut self, name: &str) -> Result<Item> {
        match self.look_up(name).cloned() {
            Some(item) => self.spend(item.copy_steps() - 1, name).map(|()| self.as_named(item, name)),
            None if name.eq_ignore_ascii_case("true") => Ok(Term::truth(true).into()),
            None if name.eq_ignore_ascii_case("false") => Ok(Term::truth(false).into()),
            None if let Some(symbol) = self.listed_name(name)? => Ok(symbol.into()),
            None => {
                let known = || self.names.all().chain(self.bindings.iter().map(|(name, _)| *name));
                let what = match suggest::closest(name, &mut known()).and_then(|best| self.names.role(best)) {
                    Some(Role::Symbol) => "symbol",
                    Some(Role::Let) => "constant",
                    _ => "variable",
                };
                Err(Fault::unknown(what, name, &mut known()))
            }
        }
    }

    pub(super) fn symbol(&mut self, name: &str, place: &str) -> Result<Term> {
        if self.loader.builder.find_symbol(name).is_none() {
            self.loader.take_room(1, SYMBOL_BYTES + 2 * name.len() as u64).at(place)?;
        }
        Ok(Term::constant_of(self.loader.builder.symbol(name), Sort::Symbol))
    }

    /// A 0 or 1 that comes from a `let` is a truth too. One that is written out is not, so `x = 0 or 1` is refused.
    pub(super) fn as_named(&self, item: Item, name: &str) -> Item {
        match item {
            Item::Term(term @ Term { expr: Expr::Const(0 | 1), sort: Sort::Number, .. })
                if self.names.role(name) == Some(Role::Let) =>
            {
                Term { sort: Sort::Truth, ..term }.into()
            }
            Item::Term(term @ Term { sort: Sort::Number, .. })
                if matches!(&term.expr, Expr::Lookup(_, table) if table.bounds().low >= 0 && table.bounds().high <= 1)
                    && self.names.role(name) == Some(Role::Let) =>
            {
                Term { sort: Sort::Truth, ..term }.into()
            }
            other => other,
        }
    }

    pub(super) fn term(&mut self, node: &Node<'a>) -> Result<Term> {
        let item = self.item(node)?;
        self.single(item, node.text)
    }

    pub(super) fn number(&mut self, node: &Node<'a>) -> Result<Term> {
        self.term(node)?.into_number(node.text)
    }

    /// The item as one term. A list of one item stands for that item.
    pub(super) fn single(&mut self, item: Item, text: &str) -> Result<Term> {
        match item {
            Item::Term(term) => Ok(term),
            Item::Rule(rule, _) => {
                let test = crate::decompose::as_expression(self.loader.builder.problem(), &rule).at(text)?;
                let term = Term::new(test, Sort::Truth);
                self.spend(term.extent.size.into(), text)?;
                self.hold(self.held, &Item::Term(Term { extent: term.extent, ..Term::truth(true) }), text)?;
                Ok(term)
            }
            Item::List(list) if list.items.len() == 1 => self.single(list.items[0].clone(), text),
            Item::List(list) if list.items.is_empty() => fail!(text, "`{}` is empty", excerpt(text)),
            list => {
                let is_constant = list.first_term().1.is_some_and(|term| term.constant().is_some());
                let what = if is_constant { "values" } else { "variables" };
                fail!(text, "`{0}` is several {what}; pick one by its index, or write sum({0})", excerpt(text))
            }
        }
    }

    /// Does something with arithmetic on constants done at once.
    pub(super) fn folded<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let folded = std::mem::replace(&mut self.folds, true);
        let result = action(self);
        self.folds = folded;
        result
    }

    pub(super) fn constant(&mut self, node: &Node<'a>) -> Result<Value> {
        let term = self.folded(|this| this.number(node))?;
        self.known(&term, node.text)
    }

    pub(super) fn known(&self, term: &Term, text: &str) -> Result<Value> {
        if term.sort == Sort::Decimal {
            return self.known(&term.clone().into_whole(text)?, text);
        }
        term.constant().ok_or_else(|| {
            let hint = "but must be known before solving; to choose by a variable, use `implies` or if(…)";
            Fault::syntax(format!("`{}` depends on a variable, {hint}", excerpt(text))).at(text)
        })
    }

    /// The arguments one by one, each with where it is written. A list stands for all that is in it.
    pub(super) fn spread(&mut self, nodes: &[Node<'a>]) -> Result<Vec<(Term, &'a str)>> {
        let mut terms = Vec::new();
        for node in nodes {
            let text = if let Form::Comprehension(body, _) = &node.form { body.text } else { node.text };
            let item = self.item(node)?;
            self.spend(item.extent().size.into(), text)?;
            self.spread_item(item, text, &mut terms)?;
        }
        Ok(terms)
    }

    pub(super) fn spread_item(&mut self, item: Item, text: &'a str, terms: &mut Vec<(Term, &'a str)>) -> Result<()> {
        let Item::List(list) = item else { return self.single(item, text).map(|term| terms.push((term, text))) };
        std::rc::Rc::unwrap_or_clone(list).items.into_iter().try_for_each(|item| self.spread_item(item, text, terms))
    }

    /// Like [`item`](Self::item), where an unknown name is most likely a mistyped event.
    pub(super) fn events_item(&mut self, node: &Node<'a>) -> Result<Item> {
        if matches!(node.form, Form::Name) && self.look_up(node.text).is_none() {
            let mut events = self.names.all().filter(|name| self.names.is_event(name));
            return Err(Fault::unknown("event", node.text, &mut events));
        }
        self.item(node)
    }

    pub(super) fn event(&mut self, item: Item, text: &str) -> Result<VarId> {
        match self.single(item, text)? {
            Term { expr: Expr::Var(id), sort: Sort::Event, .. } => Ok(id),
            _ => Err(ModelError::NotAnEvent(excerpt(text))).at(text),
        }
    }
}
