//! Decompression of gzip, bzip2, xz and lzma, recognised by their first bytes.

use super::error::{Fault, Result};
use crate::model::limits;
use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read};

/// A download is sometimes compressed again by the server; more layers than this are no accident.
const LAYERS: usize = 3;
const CHUNK_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Lzma,
}

/// The bytes inside however many layers of compression.
pub(super) fn unpack<'a>(bytes: &'a [u8], progress: &mut dyn FnMut(f64)) -> Result<Cow<'a, [u8]>> {
    let mut bytes = Cow::Borrowed(bytes);
    for _ in 0..LAYERS {
        let Some(packing) = recognise(&bytes) else { break };
        bytes = Cow::Owned(unpack_layer(packing, &bytes, progress)?);
    }
    if let Some(advice) = office_advice(&bytes) {
        return Err(Fault::new(super::ReadErrorKind::Unsupported, advice.into()));
    }
    let archive = match &*bytes {
        other if recognise(other).is_some() => "a file compressed more than three times",
        [b'P', b'K', 3, 4, ..] => "a zip archive",
        [b'7', b'z', 0xbc, 0xaf, ..] => "a 7z archive",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "zstd compression",
        [0x1f, 0x9d, ..] => "the compression of .Z files",
        other if matches!(other.get(257..263), Some(b"ustar\0" | b"ustar ")) && other[99] == 0 => "a tar archive",
        _ => return Ok(bytes),
    };
    Err(Fault::new(super::ReadErrorKind::Unsupported, format!("{archive} is not supported; unpack it first")))
}

/// Office programs save zip archives, which it is no help to unpack. The names inside stand there as plain text.
fn office_advice(bytes: &[u8]) -> Option<&'static str> {
    let has = |name: &str| memchr::memmem::find(bytes, name.as_bytes()).is_some();
    match bytes {
        [b'P', b'K', 3, 4, ..] if has("xl/workbook.") || has("opendocument.spreadsheet") => {
            Some("this is a spreadsheet's workbook; save its sheet as CSV")
        }
        [b'P', b'K', 3, 4, ..] if has("word/document.") || has("opendocument.text") => {
            Some("this is a word processor's document; save it as plain text")
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("this is an Office file; save it as CSV or as plain text"),
        _ => None,
    }
}

pub(super) fn recognise(bytes: &[u8]) -> Option<Packing> {
    match *bytes {
        [0x1f, 0x8b, ..] => Some(Packing::Gzip),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, 0x41 | 0x72, ..] => Some(Packing::Bzip2),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Packing::Xz),
        // No magic number: the coder's settings, a round dictionary size, a size that is small or unknown, and a 0.
        [..225, 0, _, _, _, _, _, _, _, high, 0, 0, 0, 0, ..] if high < 16 && is_round(&bytes[1..5]) => {
            Some(Packing::Lzma)
        }
        [..225, 0, _, _, _, 255, 255, 255, 255, 255, 255, 255, 255, 0, ..] => Some(Packing::Lzma),
        _ => None,
    }
}

fn is_round(dictionary_size: &[u8]) -> bool {
    dictionary_size.iter().any(|&byte| byte != 0) && dictionary_size[1].trailing_zeros() >= 4
}

/// Shows how far a decoder has come, while the decoder owns the input.
struct Input<'a>(&'a Cell<&'a [u8]>);

impl Read for Input<'_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut rest = self.0.get();
        let count = rest.read(buffer)?;
        self.0.set(rest);
        Ok(count)
    }
}

fn unpack_layer(packing: Packing, packed: &[u8], progress: &mut dyn FnMut(f64)) -> Result<Vec<u8>> {
    let name = ["gzip", "bzip2", "xz", "lzma"][packing as usize];
    let damaged = |error: io::Error| match error.kind() {
        io::ErrorKind::OutOfMemory => Fault::too_large("the decompressor's dictionary", limits::UNPACKED_BYTES),
        _ => Fault::syntax(format!("the {name} data is damaged or cut short ({error})")),
    };
    let rest = Cell::new(packed);
    let dictionary_kib = (limits::UNPACKED_BYTES >> 10) as u32;
    let mut decoder: Box<dyn Read> = match packing {
        Packing::Gzip => Box::new(flate2::read::MultiGzDecoder::new(Input(&rest))),
        Packing::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(Input(&rest))),
        Packing::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(Input(&rest), true, dictionary_kib)),
        Packing::Lzma => {
            Box::new(lzma_rust2::LzmaReader::new_mem_limit(Input(&rest), dictionary_kib, None).map_err(damaged)?)
        }
    };
    let (mut unpacked, mut chunk) = (Vec::new(), vec![0; CHUNK_BYTES]);
    loop {
        let count = decoder.read(&mut chunk).map_err(damaged)?;
        let size = unpacked.len() + count;
        if count == 0 {
            return Ok(unpacked);
        }
        if size as u64 > limits::UNPACKED_BYTES {
            return Err(Fault::too_large("the unpacked size of the file", limits::UNPACKED_BYTES));
        }
        if size > unpacked.capacity() {
            // Growing by powers of two ends exactly at the limit.
            unpacked.reserve_exact(size.next_power_of_two() - unpacked.len());
        }
        if size >> 20 > unpacked.len() >> 20 {
            progress(1.0 - rest.get().len() as f64 / packed.len() as f64);
        }
        unpacked.extend_from_slice(&chunk[..count]);
    }
}
