//! Tokens to statements. No word is reserved: a name that the text declares wins over a keyword.

mod declarations;
mod expressions;
mod relations;
mod sets;

use super::names::Names;
use super::syntax::{Action, Statement};
use super::tokens::{Kind, Token, Tokens};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::suggest;
use crate::model::{ModelError, Sense, limits};

/// The words that start a statement other than a constraint.
pub(super) const KEYWORDS: [&str; 10] =
    ["var", "event", "let", "for", "prefer", "minimize", "maximize", "minimise", "maximise", "atoll"];
/// The words that can follow a name in an expression.
const CONNECTIVES: [&str; 7] = ["and", "or", "implies", "in", "mod", "weight", "not"];

/// Reads one statement.
pub(super) struct Parser<'a, 'b> {
    pub tokens: Tokens<'a>,
    names: &'b Names<'a>,
    check_operands: Box<dyn Fn(u64) -> Result<()> + 'b>,
    loop_names: Vec<&'a str>,
    /// How deep the expression that is being read is nested.
    depth: usize,
    operands: u64,
    pub has_clock_time: bool,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub fn new(tokens: Tokens<'a>, names: &'b Names<'a>, loader: &'b Loader) -> Self {
        let check_operands = Box::new(|count| loader.expect_terms(count, 2));
        Self { tokens, names, check_operands, loop_names: Vec::new(), depth: 0, operands: 0, has_clock_time: false }
    }

    /// Reads a statement up to the end of its line.
    pub fn read_statement(&mut self) -> Result<Statement<'a>> {
        let (first, second) = (self.tokens.next, self.tokens.second()?);
        let action = if self.is_keyword(first, second) {
            self.read_keyword_statement()?
        } else if self.is_stray_word(first, second) {
            return Err(self.unknown_statement(first.text));
        } else if self.is_bare_definition(first, second) {
            let name = excerpt(first.text);
            fail!(first.text, "unknown variable {name}; declare it with `var`, or a constant with `let {name} = …`");
        } else {
            self.read_constraint(false)?
        };
        self.expect_line_end()?;
        Ok(Statement { action, text: self.tokens.since(first.text) })
    }

    pub fn expect_line_end(&self) -> Result<()> {
        match self.tokens.next {
            next if next.ends_line() => Ok(()),
            next if next.is("for") => {
                fail!(next.text, "a loop stands before its constraint, as in `for i in 0..8: x[i] > 0`")
            }
            _ => Err(self.stray_word(&CONNECTIVES, "an operator or the end of the line")),
        }
    }

    fn is_known(&self, name: &str) -> bool {
        self.names.get(name).is_some() || self.loop_names.contains(&name)
    }

    /// A declared name is a keyword only before a word or a number that could not follow the name.
    fn is_keyword(&self, first: Token, second: Token) -> bool {
        let is_operand = second.is_number()
            || second.kind == Kind::Quoted
            || second.kind == Kind::Name && !second.is_any(&CONNECTIVES);
        first.kind == Kind::Name
            && first.is_any(&KEYWORDS)
            && (!self.is_known(first.text) || is_operand && !self.names.is_event(first.text))
    }

    fn is_stray_word(&self, first: Token, second: Token) -> bool {
        let is_near_keyword = || suggest::closest(first.text, &mut KEYWORDS.into_iter()).is_some();
        [first, second].iter().all(|token| token.kind == Kind::Name)
            && !self.is_known(first.text)
            && !first.is("not")
            && !second.is_any(&CONNECTIVES)
            && (!self.names_relation(second) || is_near_keyword() || foreign_hint(first.text).is_some())
    }

    /// `n = 8`, where `n` is new and no slip for another name.
    fn is_bare_definition(&self, first: Token, second: Token) -> bool {
        first.kind == Kind::Name
            && second.is("=")
            && !first.is_any(&["true", "false"])
            && !self.is_known(first.text)
            && suggest::closest(first.text, &mut self.names.all()).is_none()
            && self.loop_names.is_empty()
    }

    fn unknown_statement(&self, word: &str) -> Fault {
        match foreign_hint(word) {
            Some(hint) => Fault::syntax(format!("unknown word {word}; {hint}")).at(word),
            None => Fault::unknown("word", word, &mut KEYWORDS.into_iter().chain(self.names.all())),
        }
    }

    fn read_keyword_statement(&mut self) -> Result<Action<'a>> {
        let indentation = self.tokens.indentation();
        let keyword = self.tokens.take()?;
        if !self.loop_names.is_empty() && !keyword.is_any(&["var", "event", "for", "prefer"]) {
            let hint = if keyword.is("let") { "let t = [2 * i for i in 0..8]" } else { "sum(x[i] for i in 0..8)" };
            fail!(keyword.text, "`{}` cannot stand in a loop; write a comprehension such as `{hint}`", keyword.text);
        }
        Ok(match &*keyword.text.to_ascii_lowercase() {
            "atoll" => Action::Version(self.tokens.number("the version of the format")?),
            "var" => self.read_variables()?,
            "event" => self.read_event()?,
            "let" => self.read_let()?,
            "for" => self.read_loop(indentation)?,
            "prefer" => self.read_constraint(true)?,
            "minimize" | "minimise" => Action::Objective(Sense::Minimize, self.read_expression()?),
            _ => Action::Objective(Sense::Maximize, self.read_expression()?),
        })
    }

    fn read_constraint(&mut self, is_wish: bool) -> Result<Action<'a>> {
        let test = self.read_expression()?;
        let weight = if self.tokens.eat("weight")? { Some(self.read_number("a weight")?) } else { None };
        Ok(Action::Constraint { test, weight, is_wish })
    }

    fn read_loop(&mut self, indentation: Option<usize>) -> Result<Action<'a>> {
        let (outer_names, depth) = (self.loop_names.len(), self.depth);
        self.deepen()?;
        let mut binders = self.read_binders()?;
        if !self.tokens.eat(":")? {
            return Err(self.stray_word(&["where"], "`:` and the loop's constraint"));
        }
        self.loop_names.extend(binders.iter().flat_map(|binder| &binder.names));
        let mut body = match self.tokens.next.ends_line() {
            true => self.read_block(indentation.unwrap_or(0))?,
            false => vec![self.read_statement()?],
        };
        self.loop_names.truncate(outer_names);
        self.depth = depth;
        // A loop that only holds a loop is one loop, whose size can be told before it is expanded.
        if let [Statement { action: Action::For(inner, statements), .. }] = &mut body[..] {
            binders.append(inner);
            body = std::mem::take(statements);
        }
        Ok(Action::For(binders, body))
    }

    /// Reads the following lines, as long as they are indented further than their loop.
    fn read_block(&mut self, outer: usize) -> Result<Vec<Statement<'a>>> {
        let mut body = Vec::new();
        loop {
            let mut ahead = self.tokens;
            while ahead.next.kind == Kind::LineEnd {
                ahead.take()?;
            }
            if ahead.next.kind == Kind::End || ahead.indentation().is_some_and(|inner| inner <= outer) {
                return match body.is_empty() {
                    true => Err(self.tokens.unexpected("a constraint, or indented lines,")),
                    false => Ok(body),
                };
            }
            self.tokens = ahead;
            body.push(self.read_statement()?);
        }
    }

    fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        ModelError::check_limit("levels of nesting", self.depth as u64, limits::NESTING as u64)
            .at(self.tokens.next.text)
    }

    /// The error for the next token, where one of `keywords` or else `wanted` belongs.
    fn stray_word(&self, keywords: &[&str], wanted: &str) -> Fault {
        let next = self.tokens.next;
        match suggest::closest(next.text, &mut keywords.iter().copied()) {
            Some(keyword) if next.kind == Kind::Name && !next.is(keyword) => {
                Fault::unknown("word", next.text, &mut [keyword].into_iter())
            }
            _ => self.tokens.unexpected(wanted),
        }
    }
}

/// What to write in place of a word that starts a statement in other languages.
fn foreign_hint(word: &str) -> Option<&'static str> {
    Some(match &*word.to_ascii_lowercase() {
        "int" | "const" | "param" | "set" => "a constant is written `let n = 8`",
        "constraint" => "a constraint needs no keyword",
        "forall" | "foreach" => "a loop is written `for i in 0..8: x[i] > 0`",
        "solve" | "min" | "max" => "an objective is written `minimize x + y` or `maximize x + y`",
        "if" => "write `x = 1 implies y = 2`",
        _ => return None,
    })
}
