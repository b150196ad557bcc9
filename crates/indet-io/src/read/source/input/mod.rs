//! One input, as a buffer of plain bytes.

mod lines;

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::ops::Range;
use std::path::Path;

use indet::dna::{LineBuilder, Taken};

use super::format::InputFormat;
use super::head::{self, Head};
use super::workbook::{self, Workbook};
use super::{Stream, compression, encoding};
use crate::error::{Error, Place, Result};
use crate::note::{Message, Note};

const BUFFER: usize = 1 << 17;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A file, standard input or text in memory, decompressed and decoded as needed.
pub struct Input {
    place: Place,
    stream: Stream,
    /// The file itself, if it is an ordinary one whose bytes are plain.
    #[cfg_attr(not(unix), allow(dead_code))]
    file: Option<File>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    at_end: bool,
    /// How many line ends have been passed.
    pub(in crate::read) lines: u64,
    /// Whether a last line without a line end has been read.
    pub(in crate::read) lacks_line_end: bool,
    /// Whether this is one line given in place of a file, and so has no headers.
    pub(in crate::read) is_argument: bool,
    /// The format that the user named.
    pub(in crate::read) format: Option<InputFormat>,
    /// The workbook, if this is one. It then has no bytes of its own.
    pub(in crate::read) workbook: Option<Workbook>,
    notes: Vec<Note>,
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

    /// Has the input read in this format, whatever it looks like.
    pub fn with_format(self, format: Option<InputFormat>) -> Self {
        Self { format, ..self }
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
            lacks_line_end: false,
            is_argument: false,
            format: None,
            workbook: None,
            notes: Vec::new(),
        }
    }

    fn new(name: &str, stream: Stream, file: Option<File>) -> Result<Self> {
        let mut input = Self::over(name, Box::new(io::empty()), None);
        input.start(stream, file).map_err(|error| input.failure(error))?;
        if input.peek(BYTE_ORDER_MARK.len())?.starts_with(BYTE_ORDER_MARK) {
            input.skip(BYTE_ORDER_MARK.len());
        }
        Ok(input)
    }

    fn start(&mut self, stream: Stream, file: Option<File>) -> io::Result<()> {
        let plain = compression::decompress(stream)?;
        if plain.start.starts_with(workbook::ZIP) {
            self.workbook = Some(Workbook::new(plain.stream)?);
            return Ok(());
        }
        let decoded = encoding::to_utf8(plain.stream, &plain.start)?;
        self.stream = decoded.stream;
        self.file = file.filter(|_| !decoded.was_utf16 && !plain.was_compressed);
        Ok(())
    }

    fn failure(&self, error: io::Error) -> Error {
        let place = if self.lines > 0 { self.here() } else { self.place() };
        match error.kind() {
            ErrorKind::InvalidData => place.malformed(error.to_string()),
            _ => place.io(error),
        }
    }

    /// What messages call it, if anything.
    pub fn name(&self) -> Option<std::sync::Arc<str>> {
        self.place.file.clone()
    }

    /// The input as a whole.
    pub fn place(&self) -> Place {
        self.place.clone()
    }

    /// The line being read.
    pub(in crate::read) fn here(&self) -> Place {
        self.place().line(self.lines + 1)
    }

    /// The line last returned.
    pub(in crate::read) fn last_line(&self) -> Place {
        self.place().line(self.lines)
    }

    /// Logs the format that it is read in.
    pub(in crate::read) fn log_format(&self, format: &str) {
        let how = if self.format.is_some() { "as given" } else { "by its content" };
        log::debug!(target: "input", "{}: format {format}, {how}", self.place);
    }

    /// Records a warning about this input, once.
    pub(in crate::read) fn note(&mut self, message: impl Into<Message>) {
        self.add_notes([Note::warning(message)]);
    }

    /// Records notes about this input, each once.
    pub(in crate::read) fn add_notes(&mut self, notes: impl IntoIterator<Item = Note>) {
        for note in notes {
            let note = match &self.place.file {
                Some(file) => note.after(&format!("{file}: ")),
                None => note,
            };
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
    }

    /// What the user should hear of how this input was read.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// The bytes in the buffer.
    #[inline]
    pub(in crate::read) fn bytes(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// At least `wanted` bytes, or all that are left.
    #[inline]
    pub(in crate::read) fn peek(&mut self, wanted: usize) -> Result<&[u8]> {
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

    pub(in crate::read) fn too_large(&self, what: &str) -> Error {
        self.here().refused(indet::Error::TooLarge(format!("{what} does not fit in memory; split it")))
    }

    #[inline]
    pub(in crate::read) fn skip(&mut self, count: usize) {
        self.unread.start += count;
    }

    /// Has a builder take the lines that follow straight from the file, on all threads, if the file is plain.
    /// Unless the line is longer than the buffer, the input must be at the start of one.
    #[cfg(unix)]
    pub(in crate::read) fn read_lines_in_parallel(&mut self, builder: &mut LineBuilder) -> Result<Taken> {
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;

        let Some(mut file) = self.file.as_ref() else { return Ok(Taken::default()) };
        let mut read = || {
            let start = file.stream_position()? - self.unread.len() as u64;
            let len = usize::try_from(file.metadata()?.len().saturating_sub(start)).unwrap_or(usize::MAX);
            let fetch =
                |offset: usize, text: &mut [u8]| file.read_exact_at(text, start + offset as u64).is_ok();
            let taken = builder.push_fetched(self.bytes(), len, fetch);
            if taken.bytes > 0 {
                file.seek(SeekFrom::Start(start + taken.bytes as u64))?;
            }
            Ok(taken)
        };
        let taken = read().map_err(|error| self.failure(error))?;
        if taken.bytes > 0 {
            // The buffer may have reached the end of the file, but what it held past these lines is gone.
            self.unread = 0..0;
            self.at_end = false;
            self.lines += taken.lines as u64;
        }
        Ok(taken)
    }

    #[cfg(not(unix))]
    pub(in crate::read) fn read_lines_in_parallel(&mut self, _: &mut LineBuilder) -> Result<Taken> {
        Ok(Taken::default())
    }

    /// The start of what is unread, without reading past it.
    pub(in crate::read) fn head(&mut self) -> Result<Head<'_>> {
        Ok(Head::new(self.peek(head::MAX_BYTES + 1)?))
    }

    /// All that is unread, for another reader to own. This input keeps its name and its notes.
    pub(in crate::read) fn take(&mut self) -> Self {
        let nothing = Self::over("", Box::new(io::empty()), None);
        let empty = Self { notes: self.take_notes(), place: self.place(), ..nothing };
        std::mem::replace(self, empty)
    }

    /// Passes on the notes of the reader that took it.
    pub(in crate::read) fn adopt_notes(&mut self, notes: Vec<Note>) {
        self.notes.extend(notes);
    }

    /// Makes this text what is left to read.
    pub(in crate::read) fn replace_with(&mut self, text: String) {
        (self.unread, self.at_end) = (0..text.len(), true);
        self.buffer = text.into_bytes();
    }

    /// Whether the start has a zero byte, as no text does.
    pub(in crate::read) fn is_binary(&mut self) -> Result<bool> {
        const SAMPLE_BYTES: usize = 1 << 10;
        Ok(self.workbook.is_some()
            || self.peek(SAMPLE_BYTES)?.iter().take(SAMPLE_BYTES).any(|&byte| byte == 0))
    }
}
