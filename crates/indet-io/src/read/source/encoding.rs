//! Text encodings: UTF-16 by its look, and Windows-1252 where bytes are not UTF-8.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};
use std::ops::Range;

use encoding_rs::WINDOWS_1252;

use super::{Stream, damaged};

/// A stream that is not UTF-16, or no longer is.
pub(super) struct Decoded {
    pub(super) stream: Stream,
    pub(super) was_utf16: bool,
}

/// A stream as UTF-8, given its first bytes.
pub(super) fn to_utf8(stream: Stream, start: &[u8]) -> io::Result<Decoded> {
    // UTF-16 shows itself by a byte-order mark, or by the zero bytes of two ASCII characters.
    let to_code_unit = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(damaged("this is UTF-32 text; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => u16::from_be_bytes,
        _ => return Ok(Decoded { stream, was_utf16: false }),
    };
    let stream = Box::new(Utf16 { source: stream, to_code_unit, decoded: Cursor::default() });
    Ok(Decoded { stream, was_utf16: true })
}

/// Turns UTF-16 into UTF-8.
struct Utf16<R> {
    source: R,
    /// Applies the byte order.
    to_code_unit: fn([u8; 2]) -> u16,
    /// The UTF-8 of the chunk last read.
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Utf16<R> {
    fn decode_chunk(&mut self) -> io::Result<String> {
        const CHUNK_BYTES: u64 = 1 << 16;
        const HIGH_SURROGATES: Range<u16> = 0xd800..0xdc00;
        let to_code_unit = self.to_code_unit;
        let mut bytes = Vec::new();
        self.source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)?;
        // A chunk must not end between the two halves of a surrogate pair.
        if bytes.last_chunk().is_some_and(|&last| HIGH_SURROGATES.contains(&to_code_unit(last))) {
            self.source.by_ref().take(2).read_to_end(&mut bytes)?;
        }
        let (pairs, odd_byte) = bytes.as_chunks();
        match char::decode_utf16(pairs.iter().map(|&pair| to_code_unit(pair))).collect() {
            Ok(text) if odd_byte.is_empty() => Ok(text),
            _ => Err(damaged("the UTF-16 text is truncated or damaged")),
        }
    }
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            self.decoded = Cursor::new(self.decode_chunk()?.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

/// A name as text: UTF-8 if it is that, otherwise Latin-1 as Windows extends it.
pub(in crate::read) fn lenient(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}
