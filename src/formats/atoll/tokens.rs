//! The words, numbers and signs of the `.atoll` format, read one ahead.

use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::scanner;
use crate::model::Value;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number(Value),
    /// A time such as 7:05, in minutes.
    Clock(Value),
    /// A number with a decimal point.
    Decimal,
    /// A name in quotes, which are part of the token's text.
    Quoted,
    /// A sign, in its usual spelling.
    Sign(&'static str),
    /// The end of a line outside brackets.
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

impl Token<'_> {
    /// Whether this is the given sign, or the given word in any letter case.
    pub fn is(&self, spelling: &str) -> bool {
        match self.kind {
            Kind::Sign(sign) => sign == spelling,
            Kind::Name => self.text.eq_ignore_ascii_case(spelling),
            _ => false,
        }
    }

    pub fn is_any(&self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.is(spelling))
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Clock(_))
    }

    /// Whether an expression can begin with it.
    pub fn starts_operand(&self) -> bool {
        self.is_number()
            || matches!(self.kind, Kind::Name | Kind::Quoted | Kind::Decimal | Kind::Sign("(" | "-" | "[" | "{"))
    }

    pub fn ends_line(&self) -> bool {
        matches!(self.kind, Kind::LineEnd | Kind::End)
    }
}

/// Other spellings of signs, each with the usual one.
const ALIASES: [(&str, &str); 13] = [
    ("==", "="),
    ("**", "^"),
    ("<>", "!="),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("×", "*"),
    ("–", "-"),
    ("…", ".."),
    ("&&", "and"),
    ("||", "or"),
    ("->", "implies"),
    ("=>", "implies"),
];

/// Each opening quote, with the closing one. Word processors put in the curly ones.
const QUOTES: [(char, char); 5] = [('"', '"'), ('“', '”'), ('„', '“'), ('\'', '\''), ('‘', '’')];

/// Longer signs come first.
const SIGNS: [&str; 21] =
    ["!=", "<=", ">=", "..", "=", "<", ">", "+", "-", "*", "/", "%", "^", ",", ":", "(", ")", "[", "]", "{", "}"];

#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub next: Token<'a>,
    previous: &'a str,
    text: &'a str,
    position: usize,
    open_brackets: usize,
    outermost_bracket: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let next = Token { kind: Kind::LineEnd, text: &text[..0] };
        let mut tokens =
            Self { next, previous: next.text, text, position: 0, open_brackets: 0, outermost_bracket: next.text };
        tokens.take()?;
        Ok(tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        let taken = self.next;
        self.previous = taken.text;
        match taken.kind {
            Kind::Sign("(" | "[" | "{") => {
                if self.open_brackets == 0 {
                    self.outermost_bracket = taken.text;
                }
                self.open_brackets += 1;
            }
            Kind::Sign(")" | "]" | "}") => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.skip_blanks();
        self.next = read_token(&self.text[self.position..])?;
        self.position += self.next.text.len();
        Ok(taken)
    }

    /// The token after the next.
    pub fn second(&self) -> Result<Token<'a>> {
        let mut ahead = *self;
        ahead.take().map(|_| ahead.next)
    }

    pub fn eat(&mut self, spelling: &str) -> Result<bool> {
        if self.next.is(spelling) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, spelling: &str) -> Result<()> {
        if self.eat(spelling)? { Ok(()) } else { Err(self.unexpected(&format!("`{spelling}`"))) }
    }

    pub fn name(&mut self, what: &str) -> Result<&'a str> {
        if self.next.kind == Kind::Name { self.take().map(|token| token.text) } else { Err(self.unexpected(what)) }
    }

    /// A whole number or a clock time, with an optional sign.
    pub fn number(&mut self, what: &str) -> Result<Value> {
        let sign = if self.eat("-")? { -1 } else { 1 };
        let (Kind::Number(value) | Kind::Clock(value)) = self.next.kind else { return Err(self.unexpected(what)) };
        self.take().map(|_| sign * value)
    }

    /// Whether a list goes on after an item. Consumes the comma or the `closing` bracket; a last comma is allowed.
    pub fn list_continues(&mut self, closing: &str) -> Result<bool> {
        let has_comma = self.eat(",")?;
        match self.eat(closing)? {
            false if !has_comma => Err(self.unexpected(&format!("`,` or `{closing}`"))),
            is_closed => Ok(!is_closed),
        }
    }

    /// The text from the token `first` to the last one taken.
    pub fn since(&self, first: &str) -> &'a str {
        self.text.get(self.offset(first)..self.offset(self.previous) + self.previous.len()).unwrap_or(self.previous)
    }

    /// The blanks and comments between the last token taken and the next.
    pub fn gap(&self) -> &'a str {
        &self.text[self.offset(self.previous) + self.previous.len()..self.offset(self.next.text)]
    }

    /// The blanks before the next token, if it is the first of its line.
    pub fn indentation(&self) -> Option<usize> {
        let before = &self.text[..self.offset(self.next.text)];
        let trimmed = before.trim_end_matches([' ', '\t']);
        (trimmed.is_empty() || trimmed.ends_with('\n')).then_some(before.len() - trimmed.len())
    }

    /// The text from `place` to the end of its line.
    pub fn rest_of_line(&self, place: &str) -> &'a str {
        self.text[self.offset(place)..].lines().next().unwrap_or_default()
    }

    fn offset(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The error for finding the next token where `wanted` belongs.
    pub fn unexpected(&self, wanted: &str) -> Fault {
        let found = excerpt(self.next.text);
        match self.next.kind {
            Kind::Decimal => {
                Fault::syntax(format!("{found} is not a whole number; use a smaller unit, or write a time as 7:30"))
                    .at(self.next.text)
            }
            // A forgotten bracket shows only on a later line, but that is not where to look for it.
            kind if self.open_brackets > 0
                && (kind == Kind::End || self.gap().contains('\n') && !self.previous.ends_with(',')) =>
            {
                let bracket = self.outermost_bracket;
                Fault::syntax(format!("this `{bracket}` is not closed; expected {wanted}")).at(bracket)
            }
            Kind::LineEnd | Kind::End => {
                Fault::syntax(format!("expected {wanted} after `{}`", excerpt(self.previous))).at(self.previous)
            }
            _ => Fault::syntax(format!("expected {wanted}, but found `{found}`")).at(self.next.text),
        }
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = &self.text[self.position..];
            self.position += match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'\n', ..] if self.open_brackets == 0 => return,
                [blank, ..] if blank.is_ascii_whitespace() => 1,
                _ => return,
            };
        }
    }
}

fn read_token(rest: &str) -> Result<Token<'_>> {
    let token = |kind, length: usize| Ok(Token { kind, text: &rest[..length] });
    let Some(first) = rest.chars().next() else { return token(Kind::End, 0) };
    if first == '\n' || first == ';' {
        return token(Kind::LineEnd, 1);
    }
    if let Some((alias, sign)) = ALIASES.iter().find(|(alias, _)| rest.starts_with(alias)) {
        return token(Kind::Sign(sign), alias.len());
    }
    if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
        return token(Kind::Sign(sign), sign.len());
    }
    if first.is_ascii_digit() {
        return read_number(rest);
    }
    if let Some(close) = closing_quote(first) {
        return read_quoted(rest, close);
    }
    if first == '.'
        && rest[1..].starts_with(|next| is_letter(next) && !next.is_ascii_digit() || closing_quote(next).is_some())
    {
        return token(Kind::Sign("."), 1);
    }
    match rest.find(|each| !is_letter(each)).unwrap_or(rest.len()) {
        0 => {
            let hint = match first {
                '!' => "; write `!=` or `not`",
                '&' => "; write `and`",
                '|' => "; write `or`, abs(…) for an absolute value, or `for` in a comprehension",
                '.' => "; a range is written 1..9, a decimal 0.5, and a cell row.Column",
                _ => "",
            };
            let shown = if first.is_control() { first.escape_unicode().to_string() } else { first.to_string() };
            fail!(&rest[..first.len_utf8()], "unexpected character `{shown}`{hint}")
        }
        length => token(Kind::Name, length),
    }
}

fn closing_quote(opening: char) -> Option<char> {
    QUOTES.iter().find(|quotes| quotes.0 == opening).map(|quotes| quotes.1)
}

/// A quote within the name is doubled.
fn read_quoted(rest: &str, close: char) -> Result<Token<'_>> {
    let mut letters = rest.char_indices().skip(1).take_while(|&(_, each)| each != '\n').peekable();
    while let Some((position, each)) = letters.next() {
        if each == close && letters.next_if(|&(_, next)| next == close).is_none() {
            return Ok(Token { kind: Kind::Quoted, text: &rest[..position + close.len_utf8()] });
        }
    }
    fail!(&rest[..rest.ceil_char_boundary(1)], "this quotation mark is not closed on its line")
}

/// What a token of the kind `Name` or `Quoted` names.
pub(super) fn unquoted(text: &str) -> Cow<'_, str> {
    let mut inner = text.chars();
    match inner.next().and_then(closing_quote).and_then(|_| inner.next_back()) {
        Some(close) => Cow::Owned(inner.as_str().replace(&format!("{close}{close}"), &close.to_string())),
        None => Cow::Borrowed(text),
    }
}

/// Any script's letters and accents count, but not punctuation, arrows or mathematical signs.
fn is_letter(each: char) -> bool {
    each.is_ascii_alphanumeric()
        || each == '_'
        || each >= 'À' && !matches!(each, '×' | '÷' | '\u{2000}'..='\u{2bff}' | '\u{fffd}')
}

fn read_number(rest: &str) -> Result<Token<'_>> {
    let bytes = rest.as_bytes();
    let goes_on = |&(position, each): &(usize, char)| {
        is_letter(each) || matches!(each, ':' | '.') && bytes.get(position + 1).is_some_and(u8::is_ascii_digit)
    };
    let text = &rest[..rest.char_indices().find(|each| !goes_on(each)).map_or(rest.len(), |(position, _)| position)];
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let kind = match text.split_once(':') {
        None if is_digits(text) => Kind::Number(scanner::integer(text)?),
        None if text.contains('.') => Kind::Decimal,
        None => fail!(text, "`{}` is neither a number nor a name; a product needs `*`", excerpt(text)),
        Some((hours, minutes)) => match (hours.parse::<u32>(), minutes.parse::<u32>()) {
            (Ok(hours), Ok(past @ ..60)) if minutes.len() == 2 => {
                Kind::Clock(Value::from(hours) * 60 + Value::from(past))
            }
            _ => fail!(
                text,
                "{} is not a time; write hours and minutes from 00 to 59, as in 7:05 or 19:30, or a space after the `:` of a loop",
                excerpt(text)
            ),
        },
    };
    Ok(Token { kind, text })
}
