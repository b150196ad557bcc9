//! Text encodings: UTF-16 by its look, and Latin-1 where bytes are not UTF-8.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::WINDOWS_1252;

use super::{Stream, damaged};

/// A stream as UTF-8, given its first bytes, and whether that is the stream itself.
pub(super) fn to_utf8(stream: Stream, start: &[u8]) -> io::Result<(Stream, bool)> {
    let unit = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(damaged("this is UTF-32 text; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => u16::from_be_bytes,
        _ => return Ok((stream, true)),
    };
    Ok((Box::new(Utf16 { source: stream, unit, decoded: Cursor::default() }), false))
}

/// Turns UTF-16 into UTF-8.
struct Utf16<R> {
    source: R,
    unit: fn([u8; 2]) -> u16,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let mut bytes = Vec::new();
            self.source.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
            if bytes.last_chunk().is_some_and(|&last| (0xd800..0xdc00).contains(&(self.unit)(last))) {
                self.source.by_ref().take(2).read_to_end(&mut bytes)?;
            }
            let (units, odd) = bytes.as_chunks();
            let text = char::decode_utf16(units.iter().map(|&unit| (self.unit)(unit)))
                .collect::<Result<String, _>>();
            let text = text
                .ok()
                .filter(|_| odd.is_empty())
                .ok_or_else(|| damaged("the UTF-16 text is truncated or damaged"))?;
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

/// A name as text: UTF-8 if it is that, otherwise Latin-1 as Windows extends it.
pub(in crate::read) fn lenient(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
