//! Bytes to text, however they were saved: any usual encoding, any line ends.

use super::error::{Fault, Result};
use crate::model::limits;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use std::borrow::Cow;

/// How far the detector reads past the first byte that is not UTF-8. On all of a large file it would take seconds.
const SAMPLE_BYTES: usize = 1 << 16;

/// Text whose lines end in `\n` and whose spaces are ASCII.
pub(super) struct Text<'a> {
    pub content: Cow<'a, str>,
    /// The encoding's name, if it is none of Unicode's: other letters than ASCII may then be misread.
    pub guessed: Option<&'static str>,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Text<'_>> {
    let mut encoding = UTF_8;
    if let Err(error) = str::from_utf8(bytes) {
        check_copy(bytes.len())?;
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let end = bytes.len().min(error.valid_up_to() + SAMPLE_BYTES);
        detector.feed(&bytes[..end], end == bytes.len());
        encoding = detector.guess(None, Utf8Detection::Deny);
    }
    // A byte-order mark overrules the guess.
    let (content, encoding, _) = encoding.decode(bytes);
    if content.chars().take(2).any(|letter| letter == '\0') {
        return Err(Fault::syntax("this is UTF-32, UTF-16 without a byte-order mark, or no text; save it as UTF-8"));
    }
    let is_guessed = encoding != UTF_8 && Encoding::for_bom(bytes).is_none();
    Ok(Text { content: tidy(content)?, guessed: is_guessed.then(|| encoding.name()) })
}

/// Text that needs converting is copied, so it falls under the same limit as text that needs unpacking.
fn check_copy(size: usize) -> Result<()> {
    if size as u64 > limits::UNPACKED_BYTES {
        return Err(Fault::too_large(
            "the size of a file that is not UTF-8 with plain line ends",
            limits::UNPACKED_BYTES,
        ));
    }
    Ok(())
}

fn tidy(text: Cow<'_, str>) -> Result<Cow<'_, str>> {
    if text.is_ascii() && memchr::memchr3(b'\r', 0x1a, 0, text.as_bytes()).is_none() {
        return Ok(text);
    }
    check_copy(text.len())?;
    let mut tidied = String::with_capacity(text.len());
    // DOS ended a file with Ctrl-Z, and some tools pad with zeros.
    let mut letters = text.trim_end_matches(['\u{1a}', '\0']).chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '\r' if letters.peek() == Some(&'\n') => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => tidied.push('\n'),
            '\u{feff}' | '\u{200b}' => {}
            '\u{2212}' => tidied.push('-'),
            _ if !letter.is_ascii() && letter.is_whitespace() => tidied.push(' '),
            _ => tidied.push(letter),
        }
    }
    Ok(Cow::Owned(tidied))
}

/// Unicode's normal form C. JavaScript has the tables for it, which spares the wasm a copy.
pub(super) fn composed(text: &str) -> String {
    #[cfg(all(target_arch = "wasm32", feature = "wasm"))]
    return js_sys::JsString::from(text).normalize("NFC").into();
    #[cfg(not(all(target_arch = "wasm32", feature = "wasm")))]
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}
