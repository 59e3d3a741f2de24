//! Finding signs in a row, outside its quoted names.

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];

/// A quoted cell at the start of `text`: what is inside, and what follows.
pub(super) fn quoted(text: &str) -> Option<(&str, &str)> {
    let &(open, close) = QUOTES.iter().find(|(open, _)| text.starts_with(*open))?;
    let body = &text[open.len_utf8()..];
    let mut letters = body.char_indices().peekable();
    while let Some((position, letter)) = letters.next() {
        let is_doubled = letter == close && letters.next_if(|&(_, next)| next == close).is_some();
        if letter == close && !is_doubled && letters.peek().is_none_or(|(_, next)| !next.is_alphanumeric()) {
            return Some((&body[..position], &body[position + close.len_utf8()..]));
        }
        if letter == '\n' || letter == open && open != close {
            break;
        }
    }
    None
}

/// The letters of `text` that are outside quotes, with their positions. Quoted text shows as its first quote.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut rest, mut is_within_word) = (text, false);
    std::iter::from_fn(move || {
        let (position, letter) = (text.len() - rest.len(), rest.chars().next()?);
        let after_quotes = if is_within_word || letter.is_ascii_alphanumeric() { None } else { quoted(rest) };
        rest = after_quotes.map_or(&rest[letter.len_utf8()..], |(_, after)| after);
        is_within_word = letter.is_alphanumeric();
        Some((position, letter))
    })
}

pub(super) fn find_unquoted(text: &str, signs: &[char]) -> Option<usize> {
    unquoted(text).find(|(_, letter)| signs.contains(letter)).map(|(position, _)| position)
}

/// The trimmed parts of `text` between `signs`, without the empty ones.
pub(super) fn split_unquoted<'a>(text: &'a str, signs: &'static [char]) -> impl Iterator<Item = &'a str> + Clone {
    let mut rest = Some(text);
    let next = move || {
        let text = rest?;
        let end = if signs.is_empty() { None } else { find_unquoted(text, signs) };
        rest = end.map(|end| &text[end + 1..]);
        Some(text[..end.unwrap_or(text.len())].trim_ascii())
    };
    std::iter::from_fn(next).filter(|part| !part.is_empty())
}

/// By how much `letter` changes the depth of brackets.
pub(super) fn nesting(letter: char) -> isize {
    isize::from(OPENING.contains(&letter)) - isize::from(CLOSING.contains(&letter))
}
