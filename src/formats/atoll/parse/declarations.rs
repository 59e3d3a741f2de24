//! `var`, `event` and `let` lines.

use super::Parser;
use crate::formats::atoll::syntax::{Action, Binder, Declared, Form, Node, Set, Span, Statement, Window};
use crate::formats::atoll::tokens::Kind;
use crate::formats::error::{At, Result, excerpt, fail};
use crate::model::{ModelError, limits};

const CLAUSES: [&str; 4] = ["from", "to", "duration", "step"];

impl<'a> Parser<'a, '_> {
    /// A bracket such as `[c in courses]` adds to the binders, and then stands for its name.
    fn read_declared(&mut self, what: &str, binders: &mut Vec<Binder<'a>>) -> Result<Declared<'a>> {
        let (name, mut brackets) = (self.tokens.name(what)?, Vec::new());
        while self.tokens.eat("[")? {
            let text = self.tokens.next.text;
            let is_bound = self.tokens.next.kind == Kind::Name && self.tokens.second()?.is("in");
            if !brackets.is_empty() && is_bound == binders.is_empty() {
                fail!(
                    text,
                    "name an index in each pair of brackets or in none, as in {}[a in A][b in B]",
                    excerpt(name)
                );
            }
            brackets.push(if is_bound {
                binders.extend(self.read_binders()?);
                Span { first: Node { form: Form::Name, text }, last: None, text }
            } else {
                self.read_span("the size of the array, a range or a set")?
            });
            if self.tokens.next.is(",") || is_bound && binders.len() != brackets.len() {
                fail!(self.tokens.next.text, "each index has brackets of its own, as in {}[9][9]", excerpt(name));
            }
            self.tokens.expect("]")?;
        }
        Ok(Declared { name, brackets })
    }

    fn read_all_declared(&mut self, what: &str) -> Result<(Vec<Declared<'a>>, Vec<Binder<'a>>)> {
        let (mut declared, mut binders) = (Vec::new(), Vec::new());
        loop {
            let next = self.read_declared(what, &mut binders)?;
            ModelError::check_limit("variables", declared.len() as u64 + 1, limits::VARIABLES as u64).at(next.name)?;
            if !binders.is_empty() && !declared.is_empty() {
                fail!(next.name, "an array whose indices have names needs a line of its own");
            }
            declared.push(next);
            if !self.tokens.eat(",")? {
                return Ok((declared, binders));
            }
        }
    }

    /// The declaration as a loop over its named indices, if it has any.
    fn for_each(&self, binders: Vec<Binder<'a>>, action: Action<'a>, start: &str) -> Action<'a> {
        if binders.is_empty() {
            action
        } else {
            Action::For(binders, vec![Statement { action, text: self.tokens.since(start) }])
        }
    }

    pub(super) fn read_let(&mut self) -> Result<Action<'a>> {
        let mut binders = Vec::new();
        let Declared { name, brackets } = self.read_declared("a name, as in `let n = 8`", &mut binders)?;
        self.tokens.expect("=")?;
        let first = self.read_expression()?;
        let start = first.text;
        let value = if self.tokens.eat("..")? {
            let last = Some(self.read_number("the end of the range")?);
            let text = self.tokens.since(start);
            let set = Set { members: vec![Span { first, last, text }], has_braces: false, text };
            Node { form: Form::Set(Box::new(set)), text }
        } else {
            first
        };
        let text = value.text;
        let form = match () {
            () if !binders.is_empty() => Form::Formula(Box::new(value), binders),
            () if !brackets.is_empty() => Form::Indexed(Box::new(value), brackets),
            () => value.form,
        };
        Ok(Action::Let(name, Node { form, text }))
    }

    pub(super) fn read_variables(&mut self) -> Result<Action<'a>> {
        let start = self.tokens.next.text;
        let (declared, binders) = self.read_all_declared("the name of a variable")?;
        if !self.tokens.eat("in")? {
            return Err(self.tokens.unexpected("`,` or `in` and the values, as in `var x, y in 1..9`"));
        }
        let values = self.read_set()?;
        Ok(self.for_each(binders, Action::Variables(declared, values), start))
    }

    pub(super) fn read_event(&mut self) -> Result<Action<'a>> {
        let start = self.tokens.next.text;
        let (declared, binders) = self.read_all_declared("the name of an event")?;
        let mut clauses = [const { None }; 4];
        while !self.tokens.next.ends_line() {
            let keyword = self.tokens.next;
            let Some(position) = CLAUSES.iter().position(|clause| keyword.is(clause)) else {
                return Err(self.stray_word(&CLAUSES, "`from`, `to`, `duration` or `step`"));
            };
            self.tokens.take()?;
            let Node { form, text } = self.read_number("a number or a time")?;
            let value = Form::Chain(Box::new(Node { form, text }), Vec::new());
            if clauses[position].replace(Node { form: value, text: self.tokens.since(keyword.text) }).is_some() {
                fail!(keyword.text, "the event has `{}` twice", CLAUSES[position]);
            }
        }
        let missing = clauses.iter().take(3).take_while(|clause| clause.is_some()).count();
        let [Some(from), Some(to), Some(duration), step] = clauses else {
            let (name, missing) = (declared[0].name, CLAUSES[missing]);
            fail!(name, "the event needs `{missing}`, as in `event {} from 7:00 to 8:00 duration 30`", excerpt(name))
        };
        Ok(self.for_each(binders, Action::Events(declared, Box::new(Window { from, to, duration, step })), start))
    }
}
