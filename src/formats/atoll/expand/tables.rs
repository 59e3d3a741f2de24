//! `allowed` and `forbidden`.

use super::Expander;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::parse::Parser;
use crate::formats::atoll::syntax::{Node, Rows, Table};
use crate::formats::atoll::tokens::{Kind, Tokens};
use crate::formats::error::{At, Result, excerpt, fail};
use crate::model::{ANY, Expr, Rule, Value, ValueKind, VarId};

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn table(&mut self, table: &Table<'a>, text: &'a str) -> Result<Item> {
        let mut list = Vec::new();
        for (term, text) in self.spread(&table.scope)? {
            let Expr::Var(id) = term.into_value(text)?.expr else {
                fail!(text, "a table is about variables, which `{}` is not", excerpt(text))
            };
            list.push(id);
        }
        if list.is_empty() {
            fail!(text, "a table needs at least one variable");
        }
        let cells = match &table.rows {
            Rows::Written(tokens) => self.read_tuples(&list, *tokens, text)?,
            Rows::Named(node) => self.named_tuples(&list, node)?,
        };
        let (size, tuples) = (list.len() as u32, self.loader.table(list.len(), cells).at(text)?);
        Ok(Item::rule(if table.is_allowed { Rule::Allowed(list, tuples) } else { Rule::Forbidden(list, tuples) }, size))
    }

    fn named_tuples(&mut self, list: &[VarId], node: &Node<'a>) -> Result<Vec<Value>> {
        let Item::List(rows) = self.folded(|this| this.item(node))? else {
            fail!(node.text, "expected a table, or tuples in braces, as in `{{(1, 2), (2, 3)}}`")
        };
        let (rows, mut cells) = (self.rows_as_lists(rows, node.text)?, Vec::new());
        for row in &rows.items {
            let mut terms = Vec::new();
            self.spend(row.extent().size.into(), node.text)?;
            self.spread_item(row.clone(), node.text, &mut terms)?;
            if terms.len() != list.len() {
                fail!(node.text, "each tuple needs one value for each variable, which makes {}", list.len());
            }
            for (&variable, (term, text)) in list.iter().zip(terms) {
                cells.push(self.cell(variable, &term, text)?);
            }
        }
        Ok(cells)
    }

    /// Reads `(1, 2), (2, *)}`. The tuples of a single variable need no brackets.
    fn read_tuples(&mut self, list: &[VarId], mut tokens: Tokens<'a>, text: &str) -> Result<Vec<Value>> {
        let mut cells = Vec::new();
        while !tokens.next.is("}") {
            self.loader.check_room((cells.len() + list.len()) as u64, 16).at(text)?;
            self.spend(if self.bindings.is_empty() { 0 } else { 4 * list.len() as u64 }, text)?;
            if list.len() == 1 && !tokens.next.is("(") {
                cells.push(self.read_cell(list[0], &mut tokens, false)?);
            } else {
                self.read_tuple(list, &mut tokens, &mut cells)?;
            }
            tokens.eat(",")?;
        }
        Ok(cells)
    }

    fn read_tuple(&mut self, list: &[VarId], tokens: &mut Tokens<'a>, cells: &mut Vec<Value>) -> Result<()> {
        let start = tokens.next.text;
        if !tokens.eat("(")? {
            return Err(tokens.unexpected("a tuple or `}`"));
        }
        for (column, &variable) in list.iter().enumerate() {
            cells.push(self.read_cell(variable, tokens, true)?);
            if tokens.list_continues(")")? != (column + 1 < list.len()) {
                let count = list.len();
                fail!(tokens.since(start), "each tuple needs one value for each variable, which makes {count}");
            }
        }
        Ok(())
    }

    /// Outside brackets commas may be left out, so there a number ends its cell: `{1 -2}` has two.
    fn read_cell(&mut self, variable: VarId, tokens: &mut Tokens<'a>, is_bracketed: bool) -> Result<Value> {
        if tokens.eat("*")? {
            return Ok(ANY);
        }
        let (start, mut ahead) = (tokens.next, *tokens);
        let is_symbolic = self.loader.domain(variable).kind() == ValueKind::Symbol;
        let plain = match start.kind {
            Kind::Name if is_symbolic => match self.look_up(ahead.take()?.text) {
                Some(Item::Term(term)) => Some(term.clone()),
                Some(_) => None,
                None => Some(self.listed_name(start.text)?.ok_or_else(|| self.unknown_symbol(start.text))?),
            },
            Kind::Quoted => None,
            _ if is_symbolic => return Err(tokens.unexpected("a symbol or `*`")),
            Kind::Name => None,
            _ => ahead.number("").ok().map(Term::number),
        };
        let term = match plain.filter(|_| !is_bracketed || ahead.next.is_any(&[",", ")"])) {
            Some(term) => {
                *tokens = ahead;
                term
            }
            None => {
                let mut parser = Parser::new(*tokens, &self.names, self.loader);
                let node = parser.read_number("a number or `*`")?;
                *tokens = parser.tokens;
                drop(parser);
                self.folded(|this| this.term(&node))?
            }
        };
        self.cell(variable, &term, tokens.since(start.text))
    }

    /// A value outside the domain is most likely a slip, so it is refused.
    fn cell(&self, variable: VarId, term: &Term, text: &str) -> Result<Value> {
        let like = Term::variable(variable, self.loader.domain(variable));
        let respelled = self.respelled(term).filter(|_| (like.sort == Sort::Symbol) != (term.sort == Sort::Symbol));
        let term = &respelled.map_or(term.clone(), |value| Term::constant_of(value, like.sort));
        let (value, variable) = (self.known(term, text)?, &self.loader.builder.variables()[variable]);
        let is_symbolic = term.sort == Sort::Symbol;
        if variable.domain.gene(value).is_none() || is_symbolic != (variable.domain.kind() == ValueKind::Symbol) {
            let shown = excerpt(&self.show(&term.clone().into()));
            fail!(text, "{shown} is not one of the values of {}", excerpt(&variable.name));
        }
        Ok(value)
    }
}
