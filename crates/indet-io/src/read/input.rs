//! One input, as a buffer of plain bytes or as lines.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::ops::Range;
use std::path::Path;

use super::decode::{self, Stream};
use crate::{Error, Place, Result};

const BUFFER: usize = 1 << 17;
pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A file, standard input or text in memory, decompressed and decoded as needed.
pub struct Input {
    place: Place,
    stream: Stream,
    /// The file itself, if it is an ordinary one whose bytes are plain.
    #[cfg_attr(not(unix), allow(dead_code))]
    pub(super) file: Option<File>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    at_end: bool,
    /// How many line ends have been passed.
    pub(super) lines: u64,
    /// Whether this is one line given in place of a file, and so has no headers.
    pub(super) is_argument: bool,
    notes: Vec<String>,
}

impl Input {
    /// Opens a file.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let fail = |error| Place { file: Some(name.as_str().into()), ..Place::default() }.io(error);
        let file = File::open(path).map_err(fail)?;
        let handle =
            file.metadata().is_ok_and(|metadata| metadata.is_file()).then(|| file.try_clone().ok()).flatten();
        Self::new(&name, Box::new(file), handle)
    }

    /// Reads a stream. `name` stands for it in messages.
    pub fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Result<Self> {
        Self::new(name, Box::new(reader), None)
    }

    /// Reads text given in place of a file.
    pub fn from_text(name: &str, text: &str) -> Self {
        let mut input = Self::over(name, Box::new(Cursor::new(text.to_owned())), None);
        input.is_argument = !text.trim_end().contains(['\n', '\r']);
        input
    }

    fn over(name: &str, stream: Stream, file: Option<File>) -> Self {
        let place = Place { file: (!name.is_empty()).then(|| name.into()), ..Place::default() };
        Self {
            place,
            stream,
            file,
            buffer: Vec::new(),
            unread: 0..0,
            at_end: false,
            lines: 0,
            is_argument: false,
            notes: Vec::new(),
        }
    }

    fn new(name: &str, stream: Stream, file: Option<File>) -> Result<Self> {
        let mut input = Self::over(name, Box::new(io::empty()), None);
        let (stream, is_direct) = decode::plain(stream).map_err(|error| input.failure(error))?;
        (input.stream, input.file) = (stream, file.filter(|_| is_direct));
        if input.peek(1 << 10)?.iter().take(1 << 10).any(|&byte| byte == 0) {
            return Err(input
                .place()
                .malformed("this is binary data, not text; convert it to FASTA or plain text"));
        }
        if input.bytes().starts_with(BYTE_ORDER_MARK) {
            input.skip(BYTE_ORDER_MARK.len());
        }
        Ok(input)
    }

    fn failure(&self, error: io::Error) -> Error {
        let place = if self.lines > 0 { self.here() } else { self.place() };
        match error.kind() {
            ErrorKind::InvalidData => place.malformed(error.to_string()),
            _ => place.io(error),
        }
    }

    /// The input as a whole.
    pub fn place(&self) -> Place {
        self.place.clone()
    }

    /// The line being read.
    pub(super) fn here(&self) -> Place {
        self.place().line(self.lines + 1)
    }

    /// The line last returned.
    pub(super) fn last_line(&self) -> Place {
        self.place().line(self.lines)
    }

    /// Records something that the user should hear of, once.
    pub(super) fn note(&mut self, note: &str) {
        let note = self.place.file.as_ref().map_or_else(|| note.into(), |file| format!("{file}: {note}"));
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// What the user should hear of how this input was read.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    /// The bytes in the buffer.
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// At least `wanted` bytes, or all that are left.
    #[inline]
    pub(super) fn peek(&mut self, wanted: usize) -> Result<&[u8]> {
        if self.unread.len() < wanted && !self.at_end {
            self.refill(wanted)?;
        }
        Ok(self.bytes())
    }

    fn refill(&mut self, wanted: usize) -> Result<()> {
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        while self.unread.end < wanted && !self.at_end {
            // The buffer starts small, for short inputs, and grows as it is filled.
            if self.buffer.len() < BUFFER.max(wanted) {
                let len = self.buffer.len() + self.buffer.len().clamp(1 << 12, 1 << 20);
                self.buffer.try_reserve(len - self.buffer.len()).map_err(|_| self.too_large("this line"))?;
                self.buffer.resize(len, 0);
            }
            match self.stream.read(&mut self.buffer[self.unread.end..]) {
                Ok(0) => self.at_end = true,
                Ok(count) => self.unread.end += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.failure(error)),
            }
        }
        Ok(())
    }

    pub(super) fn too_large(&self, what: &str) -> Error {
        self.here().refused(indet::Error::TooLarge(format!("{what} does not fit in memory; split it")))
    }

    #[inline]
    pub(super) fn skip(&mut self, count: usize) {
        self.unread.start += count;
    }

    /// Empties the buffer, after the file has been moved past it.
    #[cfg(unix)]
    pub(super) fn discard_buffer(&mut self) {
        self.unread = 0..0;
    }

    /// The next line, without its LF, CRLF or CR, and without a byte-order mark.
    pub(super) fn line(&mut self) -> Result<Option<&[u8]>> {
        let mut searched = 0;
        let len = loop {
            match memchr::memchr2(b'\n', b'\r', &self.bytes()[searched..]) {
                Some(offset) => break searched + offset,
                None if self.at_end => break self.unread.len(),
                None => searched = self.unread.len(),
            }
            self.peek(searched + 1)?;
        };
        let ending = match self.peek(len + 2)?[len..] {
            [] if len == 0 => return Ok(None),
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        let start = self.unread.start;
        self.skip(len + ending);
        self.lines += 1;
        let line = &self.buffer[start..start + len];
        Ok(Some(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line)))
    }

    /// Passes blank lines and returns the first byte of the next, blanks aside.
    pub(super) fn first_byte(&mut self) -> Result<Option<u8>> {
        let mut blanks = 0;
        loop {
            match self.peek(blanks + BYTE_ORDER_MARK.len())?[blanks..] {
                [] => return Ok(None),
                [b' ' | b'\t' | b'\x0c', ..] => blanks += 1,
                [0xef, 0xbb, 0xbf, ..] => blanks += 3,
                // Old DOS programs end a file with Ctrl-Z.
                [b'\n' | b'\r', ..] | [0x1a] => {
                    self.line()?;
                    blanks = 0;
                }
                [byte, ..] => return Ok(Some(byte)),
            }
        }
    }

    /// The next line that is not blank.
    pub(super) fn filled_line(&mut self) -> Result<Option<&[u8]>> {
        if self.first_byte()?.is_some() { self.line() } else { Ok(None) }
    }

    /// The lines that are not blank among the next 64 kB, trimmed, without reading past them.
    pub(super) fn sample(&mut self) -> Result<Vec<&[u8]>> {
        let bytes = self.peek(1 << 16)?;
        let lines = bytes[..bytes.len().min(1 << 16)].split(|byte| b"\n\r".contains(byte));
        Ok(lines.map(trim).filter(|line| !line.is_empty()).collect())
    }
}

/// A line without the blanks that [`Input::first_byte`] passes, or those at its end.
fn trim(line: &[u8]) -> &[u8] {
    let mut line = line.trim_ascii();
    while let Some(rest) = line.strip_prefix(BYTE_ORDER_MARK) {
        line = rest.trim_ascii_start();
    }
    line
}
