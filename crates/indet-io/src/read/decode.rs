//! Undoing compression and UTF-16, both recognised by content.

use std::borrow::Cow;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};

pub(super) type Stream = Box<dyn Read + Send>;

/// The plain bytes of a stream, and whether they are the stream's own.
pub(super) fn plain(mut stream: Stream) -> io::Result<(Stream, bool)> {
    // Files do get compressed twice.
    for layer in 0..4 {
        let mut head = Vec::new();
        stream.by_ref().take(10).read_to_end(&mut head)?;
        let whole = Cursor::new(head.clone()).chain(stream);
        let buffered = |whole| BufReader::with_capacity(1 << 17, whole);
        stream = match head[..] {
            [0x1f, 0x8b, ..] | [0x1f] => {
                Named::new("gzip", flate2::bufread::MultiGzDecoder::new(buffered(whole)))
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let mut decoder = zstd::Decoder::with_buffer(buffered(whole))?;
                decoder.window_log_max(30 + usize::BITS / 64)?;
                Named::new("zstd", decoder)
            }
            [0xfd, b'7', b'z', ..] => {
                Named::new("xz", liblzma::bufread::XzDecoder::new_multi_decoder(buffered(whole)))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', ref rest @ ..]
                if b"1AY&SY".starts_with(rest) || rest[0] == 0x17 =>
            {
                Named::new("bzip2", bzip2::bufread::MultiBzDecoder::new(buffered(whole)))
            }
            [b'P', b'K', 3, 4, ..] => {
                return Err(damaged(
                    "this is a zip archive or a workbook; unpack it, or save it as text or CSV",
                ));
            }
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(damaged("this is UTF-32 text; save it as UTF-8"));
            }
            [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => {
                return Ok((Utf16::new(whole, u16::from_le_bytes), false));
            }
            [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => {
                return Ok((Utf16::new(whole, u16::from_be_bytes), false));
            }
            _ => return Ok((Box::new(whole), layer == 0)),
        };
    }
    Err(damaged("this is compressed more than three times over"))
}

fn damaged(reason: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, reason.into())
}

/// A decompressor whose errors name its format.
struct Named<R>(&'static str, R);

impl<R: Read + Send + 'static> Named<R> {
    #[allow(clippy::new_ret_no_self)]
    fn new(format: &'static str, decoder: R) -> Stream {
        Box::new(Self(format, decoder))
    }
}

impl<R: Read> Read for Named<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => damaged(format!(
                "the {} data is truncated or damaged ({error}); fetch the file again",
                self.0
            )),
        })
    }
}

/// Turns UTF-16 into UTF-8.
struct Utf16<R> {
    source: R,
    unit: fn([u8; 2]) -> u16,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read + Send + 'static> Utf16<R> {
    #[allow(clippy::new_ret_no_self)]
    fn new(source: R, unit: fn([u8; 2]) -> u16) -> Stream {
        Box::new(Self { source, unit, decoded: Cursor::default() })
    }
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

/// A name as text: UTF-8 if it is that, otherwise Latin-1.
pub(super) fn lenient(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), Cow::Borrowed)
}
