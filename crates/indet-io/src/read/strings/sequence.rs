//! The sequence lines of a record, in DNA or protein, as they stream in.

use indet::dna::LineBuilder;
use indet::{Alphabet, IndetString};

use super::letters::{Tally, guess_alphabet, is_padding, is_x};
use crate::error::{Place, Result};
use crate::note::{Message, Note, Setting, message};
use crate::read::source::input::Input;

/// Bytes translated at once.
const PIECE: usize = 1 << 15;
/// A record is worth the threads once it has this many letters.
const LONG: usize = 1 << 19;

/// Reads text as the sequence of a FASTA record: DNA, or protein if its letters say so. Also returns any notes.
pub fn sequence_string(text: &str, alphabet: Option<Alphabet>) -> Result<(IndetString, Vec<Note>)> {
    let start = &text.as_bytes()[..text.len().min(2 * PIECE)];
    let (alphabet, doubt) = alphabet.map_or_else(|| guess_alphabet(&[start]), |given| (given, None));
    if !matches!(alphabet, Alphabet::Dna | Alphabet::Protein) {
        return Ok((IndetString::parse(text, alphabet)?, Vec::new()));
    }
    let mut reader = SequenceReader::new(alphabet);
    let string = reader.read(&mut Input::from_text("", text), None, |place| place)?;
    Ok((string, doubt.into_iter().chain(reader.tally.take_notes()).collect()))
}

/// Reads sequences from one input.
pub(super) struct SequenceReader {
    pub(super) alphabet: Alphabet,
    pub(super) tally: Tally,
    bases: LineBuilder,
    residues: Vec<u8>,
    /// Where this record has its first digit.
    first_digit: Option<Place>,
}

/// Where the reader is on its line.
#[derive(Default)]
struct Cursor {
    column: usize,
    has_text: bool,
    after_letter: bool,
}

impl Cursor {
    /// Moves past letters, which came after a line end if `is_new_line`.
    fn pass(&mut self, letters: usize, is_new_line: bool) {
        if is_new_line {
            *self = Self::default();
        }
        if letters > 0 {
            *self = Self { column: self.column + letters, has_text: true, after_letter: true };
        }
    }
}

impl SequenceReader {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            tally: Tally::default(),
            bases: LineBuilder::default(),
            residues: Vec::new(),
            first_digit: None,
        }
    }

    /// Reads up to a line that starts with `stop`, or to the end. `place` completes an error's place.
    pub(super) fn read(
        &mut self,
        input: &mut Input,
        stop: Option<u8>,
        place: impl Fn(Place) -> Place,
    ) -> Result<IndetString> {
        let (mut cursor, mut next_attempt) = (Cursor::default(), LONG);
        while !input.peek(4)?.is_empty() {
            let is_stuck =
                self.take_letters(input, &mut cursor).map_err(|error| place(input.here()).refused(error))?;
            if is_stuck && !self.pass_other(input, &mut cursor, stop, &place)? {
                break;
            }
            let before = self.bases.len();
            if before >= next_attempt
                && (cursor.column == 0 || memchr::memchr(b'\n', input.peek(PIECE)?).is_none())
            {
                input.peek(PIECE)?;
                let taken = input.lend_to(&mut self.bases)?;
                cursor.pass(if taken.lines == 0 { taken.bytes } else { 0 }, taken.lines > 0);
                next_attempt = if taken.bytes > 0 { 0 } else { before + before / 4 };
            }
        }
        if let Some(digit) =
            self.first_digit.take().filter(|_| self.bases.is_empty() && self.residues.is_empty())
        {
            return Err(place(digit).malformed(message![
                "this record has digits but no letters; add ",
                Setting::Alphabet.to("text"),
                " or ",
                Setting::Alphabet.to("int"),
                " to read them"
            ]));
        }
        let string = match self.alphabet {
            Alphabet::Dna => self.bases.finish(),
            alphabet => {
                IndetString::parse(&String::from_utf8_lossy(&std::mem::take(&mut self.residues)), alphabet)
            }
        };
        string.map_err(|error| place(input.place()).refused(error))
    }

    /// Takes some letters and line ends, and says whether something else stopped that.
    fn take_letters(&mut self, input: &mut Input, cursor: &mut Cursor) -> indet::Result<bool> {
        let mut piece = &input.bytes()[..input.bytes().len().min(PIECE)];
        // Ending at a line end keeps CR with LF, and lets the threads start on a whole line.
        if self.bases.len() >= LONG {
            piece = memchr::memrchr(b'\n', piece).map_or(piece, |end| &piece[..=end]);
        }
        let (bytes, lines) = if self.alphabet != Alphabet::Dna {
            let len = piece.iter().take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'*').count();
            let full = |_| indet::Error::TooLarge("this record does not fit in memory; split it".into());
            self.residues.try_reserve(len).map_err(full)?;
            self.residues.extend_from_slice(&piece[..len]);
            (len, 0)
        } else if is_x(piece[0]) {
            const UNKNOWN: [u8; 128] = [b'N'; 128];
            piece = &piece[..piece.iter().take(UNKNOWN.len()).take_while(|&&byte| is_x(byte)).count()];
            self.tally.unknown += piece.len();
            (self.bases.push_lines(&UNKNOWN[..piece.len()])?.bytes, 0)
        } else {
            let taken = self.bases.push_lines(piece)?;
            (taken.bytes, taken.lines)
        };
        let line_start =
            if lines > 0 { memchr::memrchr(b'\n', &piece[..bytes]).map_or(0, |end| end + 1) } else { 0 };
        cursor.pass(bytes - line_start, lines > 0);
        let is_stuck = piece.get(bytes).is_some_and(|&next| !is_x(next));
        input.skip(bytes);
        input.lines += lines as u64;
        Ok(is_stuck)
    }

    /// Deals with what is not a letter. Returns false at the end of the sequence.
    fn pass_other(
        &mut self,
        input: &mut Input,
        cursor: &mut Cursor,
        stop: Option<u8>,
        place: impl Fn(Place) -> Place,
    ) -> Result<bool> {
        input.peek(4)?;
        let bytes = input.bytes();
        let run = |test: fn(u8) -> bool| bytes.iter().take_while(|&&byte| test(byte)).count();
        let (len, columns) = match *bytes {
            [first, ..] if Some(first) == stop && !cursor.has_text => return Ok(false),
            [b'\r' | b'\n', ..] | [0x1a] => (0, 0),
            // A comment, or the end of a GenBank entry.
            [b';', ..] | [b'/', b'/', ..] if !cursor.has_text => (0, 0),
            [0xef, 0xbb, 0xbf, ..] if !cursor.has_text => (3, 1),
            [0xc2, 0xa0, ..] => (2, 1),
            [b' ' | b'\t', ..] => (run(|byte| byte == b' ').max(1), run(|byte| byte == b' ').max(1)),
            [b'0'..=b'9', ..] if !cursor.after_letter => {
                self.first_digit.get_or_insert_with(|| input.here().column(cursor.column));
                let len = run(|byte| byte.is_ascii_digit());
                (len, len)
            }
            [b'-' | b'.', ..] => {
                let len = run(is_padding);
                self.tally.padding += len;
                cursor.has_text = true;
                (len, len)
            }
            _ => {
                let reason = self.complaint(bytes, stop);
                return Err(place(input.here().column(cursor.column)).malformed(reason));
            }
        };
        if len == 0 {
            input.line()?;
            *cursor = Cursor::default();
        } else {
            input.skip(len);
            (cursor.column, cursor.after_letter) = (cursor.column + columns, false);
        }
        Ok(true)
    }

    fn complaint(&self, bytes: &[u8], stop: Option<u8>) -> Message {
        let symbol =
            bytes[..bytes.len().min(4)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        match (symbol.unwrap_or(bytes[0].into()), self.alphabet, stop) {
            ('>', _, Some(b'>')) => "'>' in the middle of a sequence line; this usually comes of joining files when one lacks its final newline, so start a new line here".into(),
            ('@', _, Some(b'+')) => "the FASTQ record is cut short: it has no '+' line".into(),
            (_, _, Some(b'/')) if bytes.starts_with(b"LOCUS") => "the record is cut short: its sequence does not end with //".into(),
            (symbol, Alphabet::Dna, _) if symbol.is_ascii_alphabetic() || symbol == '*' => {
                message![format!("{symbol:?} is not a nucleotide code; if this is protein, add "), Setting::Alphabet.to("protein")]
            }
            (symbol, Alphabet::Dna, _) => format!("{symbol:?} is not a nucleotide code").into(),
            (symbol, ..) => message![format!("{symbol:?} is not an amino acid code; for other characters, add "), Setting::Alphabet.to("text")],
        }
    }
}
