//! The `.atoll` format, for problems that people type. Each statement is parsed, and then expanded into the model.

mod expand;
mod items;
mod keys;
mod names;
mod notices;
mod parse;
mod syntax;
mod tokens;

use super::error::{Fault, ReadError, Result, fail};
use super::loader::Loader;
use super::{ReadOptions, suggest};
use crate::model::Expr;
use expand::Expander;
use parse::Parser;
use tokens::{Kind, Tokens};

pub(super) fn read(text: &str, options: &ReadOptions, loader: &mut Loader) -> Result<()> {
    if text.trim_ascii().is_empty() {
        return Err(Fault::syntax("the file is empty"));
    }
    match read_statements(text, options, loader) {
        Err(_) if !looks_typed(text) => {
            let first_line = super::scanner::content_lines(text).next().unwrap_or(text);
            let hint = "a typed problem starts with `var`, `event` or `let`";
            fail!(first_line, "the format is not recognised: {}; {hint}", super::format::KNOWN_FORMATS)
        }
        outcome => outcome,
    }
}

/// Whether some line starts with a declaration's keyword, or nearly so.
fn looks_typed(text: &str) -> bool {
    let mut first_words =
        super::scanner::content_lines(text).take(100).filter_map(|line| line.split_ascii_whitespace().next());
    first_words.any(|word| {
        parse::KEYWORDS.contains(&word) || suggest::closest(word, &mut ["var", "event", "atoll"].into_iter()).is_some()
    })
}

fn read_statements(text: &str, options: &ReadOptions, loader: &mut Loader) -> Result<()> {
    let (mut tokens, mut expander) = (Tokens::new(text)?, Expander::new(text, loader));
    while tokens.next.kind != Kind::End {
        if tokens.next.kind != Kind::LineEnd {
            let start = tokens;
            let mut parser = Parser::new(tokens, &expander.names, expander.loader);
            let (statement, has_clock_time) = (parser.read_statement(), parser.has_clock_time);
            tokens = parser.tokens;
            drop(parser);
            (statement.and_then(|statement| expander.run(&statement))).map_err(|fault| {
                notices::with_comment_hint(fault, start.rest_of_line(start.next.text), &expander.names)
            })?;
            expander.notices.note_statement(tokens.gap(), has_clock_time, &expander.names);
        }
        tokens.take()?;
    }
    expander.finish(options.ignore_objective)
}

/// Reads one expression that is true or false. Variable `i` in it is `names[i]`, which stands for any number.
pub(crate) fn read_test(text: &str, names: &[&str]) -> Result<Expr, ReadError> {
    let read = || {
        let mut loader = Loader::new(text, None);
        let mut expander = Expander::new(text, &mut loader);
        names.iter().try_for_each(|name| expander.declare_number(name))?;
        let mut parser = Parser::new(Tokens::new(text.trim_ascii())?, &expander.names, expander.loader);
        if parser.tokens.next.ends_line() {
            fail!(text, "expected an expression that is true or false");
        }
        let node = parser.read_expression()?;
        parser.expect_line_end()?;
        if parser.tokens.next.kind != Kind::End {
            fail!(parser.tokens.second()?.text, "expected one expression; join tests by `and` or `or`");
        }
        drop(parser);
        expander.test(&node)
    };
    read().map_err(|fault: Fault| fault.locate(text))
}
