//! What stands after `in`: in a declaration, a test or a loop.

use super::Parser;
use crate::formats::atoll::syntax::{Binder, Form, Node, Operation, Set, Span};
use crate::formats::atoll::tokens::{Kind, Tokens};
use crate::formats::error::{Result, fail};
use std::rc::Rc;

const ARITHMETIC: [&str; 8] = ["+", "-", "*", "/", "%", "mod", "^", ".."];

impl<'a> Parser<'a, '_> {
    /// Reads `1..9`, `{1, 3, 5..7}`, `{red, green}`, `{r for r in rooms where …}` or a table.
    pub(super) fn read_set(&mut self) -> Result<Set<'a>> {
        let (start, mut members) = (self.tokens.next.text, Vec::new());
        let has_braces = self.tokens.eat("{")?;
        if !has_braces {
            members.push(self.read_span("values such as `1..9` or `{red, green}`")?);
        }
        let mut goes_on = has_braces && !self.tokens.eat("}")?;
        while goes_on {
            // Any word can be a symbol, even `not`.
            members.push(if self.tokens.next.kind == Kind::Name && self.tokens.second()?.is_any(&[",", "}"]) {
                self.count_operand()?;
                let text = self.tokens.take()?.text;
                Span { first: Node { form: Form::Name, text }, last: None, text }
            } else {
                self.read_span("a number or a symbol")?
            });
            if members.len() == 1 && members[0].last.is_none() && self.tokens.eat("for")? {
                let Span { first, text, .. } = members.remove(0);
                let form = Form::Comprehension(Box::new(first), self.read_binders()?);
                let text = self.tokens.since(text);
                let only = |form| vec![Span { first: Node { form, text }, last: None, text }];
                members = only(Form::Set(Box::new(Set { members: only(form), has_braces: false, text })));
            }
            goes_on = self.tokens.list_continues("}")?;
        }
        Ok(Set { members, has_braces, text: self.tokens.since(start) })
    }

    /// Reads `3` or `3..n`.
    pub(super) fn read_span(&mut self, wanted: &str) -> Result<Span<'a>> {
        let first = self.read_number(wanted)?;
        let last = if self.tokens.eat("..")? { Some(self.read_number("the end of the range")?) } else { None };
        Ok(Span { text: self.tokens.since(first.text), first, last })
    }

    pub(super) fn read_membership(&mut self) -> Result<Operation<'a>> {
        let is_negated = self.tokens.eat("not")?;
        self.tokens.expect("in")?;
        let set = match self.plain_range(self.tokens) {
            Some((span, rest)) => {
                self.count_operand()?;
                self.tokens = rest;
                Set { text: span.text, members: vec![span], has_braces: false }
            }
            None => self.read_set()?,
        };
        Ok(Operation::Membership { set, is_negated })
    }

    /// A range of plain numbers ends at its second number: `x in 1..3 + y` adds `y` to the truth of the test.
    /// It goes on only into arithmetic that names a constant, as in `x in 1..2 * n`.
    fn plain_range(&self, mut tokens: Tokens<'a>) -> Option<(Span<'a>, Tokens<'a>)> {
        let plain_number = |tokens: &mut Tokens<'a>| {
            let start = tokens.next.text;
            let first = if tokens.next.is("-") { tokens.second().ok()? } else { tokens.next };
            let value = first.is_number().then(|| tokens.number("").ok())??;
            Some(Node { form: Form::Number(value), text: tokens.since(start) })
        };
        let first = plain_number(&mut tokens)?;
        let last = if tokens.eat("..").ok()? { Some(plain_number(&mut tokens)?) } else { None };
        let (span, mut ahead) = (Span { text: tokens.since(first.text), first, last }, tokens);
        while ahead.next.is_any(&ARITHMETIC) {
            let is_range = ahead.take().ok()?.is("..");
            while ahead.next.is_any(&["(", "-"]) {
                ahead.take().ok()?;
            }
            let operand = ahead.take().ok()?;
            let is_call = ahead.next.is("(") && !operand.is("len") || operand.is("not");
            if is_range || operand.kind == Kind::Name && !is_call && !self.names.is_unknown_value(operand.text) {
                return None;
            }
        }
        Some((span, tokens))
    }

    /// Reads `i, j in 0..9 where i < j, (a, b) in pairs`.
    pub(super) fn read_binders(&mut self) -> Result<Vec<Binder<'a>>> {
        let mut binders = Vec::new();
        loop {
            let (unpacks, mut names) = (self.tokens.eat("(")?, Vec::new());
            loop {
                self.count_operand()?;
                names.push(self.tokens.name("a name for the loop, as in `for i in 0..8`,")?);
                if !self.tokens.eat(",")? {
                    break;
                }
            }
            if unpacks {
                self.tokens.expect(")")?;
            }
            self.tokens.expect("in")?;
            let set = Rc::new(self.read_set()?);
            let is_filtered = self.tokens.eat("where")? || self.tokens.eat("if")?;
            let filter = if is_filtered { Some(self.read_expression()?) } else { None };
            if self.tokens.next.is("step") {
                fail!(self.tokens.next.text, "a loop has no step; write `where i mod 2 = 0`, or multiply");
            }
            let last_names = names.split_off(if unpacks { 0 } else { names.len() - 1 });
            let plain = |name| Binder { names: vec![name], unpacks: false, set: set.clone(), filter: None };
            binders.extend(names.into_iter().map(plain));
            binders.push(Binder { names: last_names, unpacks, set, filter });
            if !(self.tokens.eat(",")? || self.tokens.eat("for")?) {
                return Ok(binders);
            }
        }
    }
}
