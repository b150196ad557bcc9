//! The sequence lines of a record, in DNA or protein, as they stream in.
//!
//! 1. Take letters from the buffer in bulk. For DNA that goes on over line ends.
//! 2. Where something else stops that, deal with that one thing: a blank, a position number, padding, a
//!    comment, the end of the record, or an error. Then go back to step 1.
//! 3. Once a record of DNA is long, let all threads read its plain lines straight from the file.
//!
//! ```text
//! 61 acgtac--gt
//!    ^^^^^^  ^^   step 1
//! ^^^      ^^     step 2
//! ```

use indet::dna::{LineBuilder, Taken};
use indet::{Alphabet, IndetString};

use super::letters::{Corrections, guess_alphabet, is_padding, is_x};
use crate::error::{Place, Result};
use crate::note::{Message, Note, Setting, message};
use crate::read::source::input::Input;

/// The bytes that are translated at once.
const CHUNK_BYTES: usize = 1 << 15;
/// A record is worth the threads once it has this many letters.
const MIN_PARALLEL_LEN: usize = 1 << 19;
/// The longest character in UTF-8.
const MAX_CHAR_BYTES: usize = 4;
/// Old DOS programs end a file with this.
const CTRL_Z: u8 = 0x1a;
const BYTE_ORDER_MARK: char = '\u{feff}';
const NO_BREAK_SPACE: char = '\u{a0}';

/// Reads text as the sequence of a FASTA record: DNA, or protein if its letters say so. Also returns any
/// notes.
///
/// # Errors
///
/// If the text has a symbol outside its alphabet, or is too long.
pub fn sequence_string(text: &str, alphabet: Option<Alphabet>) -> Result<(IndetString, Vec<Note>)> {
    const SAMPLE_BYTES: usize = 1 << 16;
    let (alphabet, note) = match alphabet {
        Some(given) => (given, None),
        None => guess_alphabet(&[&text.as_bytes()[..text.len().min(SAMPLE_BYTES)]]),
    };
    if !matches!(alphabet, Alphabet::Dna | Alphabet::Protein) {
        return Ok((IndetString::parse(text, alphabet)?, Vec::new()));
    }
    let mut reader = SequenceReader::new(alphabet);
    let string = reader.read(&mut Input::from_text("", text), None, |place| place)?;
    Ok((string, note.into_iter().chain(reader.corrections.take_notes()).collect()))
}

/// The line that follows the letters of a record.
#[derive(Clone, Copy)]
pub(super) enum Terminator {
    FastaHeader,
    FastqPlus,
    /// The `//` of GenBank and EMBL.
    FlatEnd,
}

impl Terminator {
    pub(super) fn first_byte(self) -> u8 {
        match self {
            Self::FastaHeader => b'>',
            Self::FastqPlus => b'+',
            Self::FlatEnd => b'/',
        }
    }
}

/// Reads sequences from one input.
pub(super) struct SequenceReader {
    pub(super) alphabet: Alphabet,
    pub(super) corrections: Corrections,
    /// The record so far, if it is DNA.
    pub(super) bases: LineBuilder,
    /// The record so far, if it is protein.
    residues: Vec<u8>,
    /// Whether that ends inside a set such as `{A,G}`, as a consensus has them.
    is_in_set: bool,
    /// Where this record has its first digit.
    first_digit: Option<Place>,
}

/// Where the reader is on its line.
#[derive(Default)]
struct Cursor {
    /// The characters before it.
    column: usize,
    /// Whether a letter or padding is among those.
    has_text: bool,
    is_after_letter: bool,
}

impl Cursor {
    fn start_line(&mut self) {
        *self = Self::default();
    }

    fn pass_letters(&mut self, count: usize) {
        if count > 0 {
            *self = Self { column: self.column + count, has_text: true, is_after_letter: true };
        }
    }

    fn pass_non_letters(&mut self, count: usize) {
        self.column += count;
        self.is_after_letter = false;
    }
}

impl SequenceReader {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            corrections: Corrections::default(),
            bases: LineBuilder::default(),
            residues: Vec::new(),
            is_in_set: false,
            first_digit: None,
        }
    }

    /// Reads up to the terminator, which stays unread, or to the end. `in_record` completes an error's place.
    pub(super) fn read(
        &mut self,
        input: &mut Input,
        terminator: Option<Terminator>,
        in_record: impl Fn(Place) -> Place,
    ) -> Result<IndetString> {
        let mut cursor = Cursor::default();
        // The length of the record at which the threads are next tried.
        let mut next_parallel_len = MIN_PARALLEL_LEN;
        while !input.peek(MAX_CHAR_BYTES)?.is_empty() {
            let is_at_non_letter = self
                .take_letters(input, &mut cursor)
                .map_err(|error| in_record(input.here()).refused(error))?;
            if is_at_non_letter {
                let next = input.peek(MAX_CHAR_BYTES)?[0];
                if !cursor.has_text && terminator.is_some_and(|terminator| terminator.first_byte() == next) {
                    break;
                }
                self.skip_non_letter(input, &mut cursor, terminator, &in_record)?;
            }
            let len = self.bases.len();
            if len >= next_parallel_len && can_start_threads(input, &cursor)? {
                let taken = self.take_in_parallel(input, &mut cursor)?;
                // Failed attempts come ever more rarely, so that they cost little in all.
                next_parallel_len = if taken.bytes > 0 { 0 } else { len + len / 4 };
            }
        }
        self.finish(input, in_record)
    }

    /// Returns the record, and leaves the reader ready for the next.
    fn finish(&mut self, input: &Input, in_record: impl Fn(Place) -> Place) -> Result<IndetString> {
        if let Some(digit) = self.first_digit.take()
            && self.bases.is_empty()
            && self.residues.is_empty()
        {
            return Err(in_record(digit).malformed(message![
                "this record has digits but no letters; add ",
                Setting::Alphabet.to("text"),
                " or ",
                Setting::Alphabet.to("int"),
                " to read them"
            ]));
        }
        let string = if self.alphabet == Alphabet::Dna {
            self.bases.finish()
        } else {
            let residues = std::mem::take(&mut self.residues);
            IndetString::parse(&String::from_utf8_lossy(&residues), self.alphabet)
        };
        string.map_err(|error| in_record(input.place()).refused(error))
    }

    /// Takes some letters and line ends, and says whether something that is no letter stopped that.
    fn take_letters(&mut self, input: &mut Input, cursor: &mut Cursor) -> indet::Result<bool> {
        let mut chunk = &input.bytes()[..input.bytes().len().min(CHUNK_BYTES)];
        // Ending at a line end keeps CR with LF, and lets the threads start on a whole line.
        if self.bases.len() >= MIN_PARALLEL_LEN
            && let Some(line_end) = memchr::memrchr(b'\n', chunk)
        {
            chunk = &chunk[..=line_end];
        }
        let mut line_ends = 0;
        let len = if self.alphabet != Alphabet::Dna {
            self.take_residues(chunk)?
        } else if is_x(chunk[0]) {
            const NS: [u8; 128] = [b'N'; 128];
            chunk = &chunk[..run_len(&chunk[..chunk.len().min(NS.len())], is_x)];
            self.corrections.x_as_n += chunk.len();
            self.bases.push_lines(&NS[..chunk.len()])?.bytes
        } else {
            let taken = self.bases.push_lines(chunk)?;
            line_ends = taken.lines;
            taken.bytes
        };
        let mut line_start = 0;
        if line_ends > 0 {
            cursor.start_line();
            line_start = memchr::memrchr(b'\n', &chunk[..len]).map_or(0, |line_end| line_end + 1);
        }
        cursor.pass_letters(len - line_start);
        let is_at_non_letter = chunk.get(len).is_some_and(|&next| !is_x(next));
        input.skip(len);
        input.lines += line_ends as u64;
        Ok(is_at_non_letter)
    }

    /// Takes the amino acids, stops and sets that a chunk starts with, and returns their number.
    fn take_residues(&mut self, chunk: &[u8]) -> indet::Result<usize> {
        let len = run_len(chunk, |byte| match byte {
            b'{' => !std::mem::replace(&mut self.is_in_set, true),
            b'}' => std::mem::take(&mut self.is_in_set),
            b',' => self.is_in_set,
            _ => byte.is_ascii_alphabetic() || byte == b'*',
        });
        if self.residues.try_reserve(len).is_err() {
            return Err(indet::Error::TooLarge("this record does not fit in memory; split it".into()));
        }
        self.residues.extend_from_slice(&chunk[..len]);
        Ok(len)
    }

    /// The threads take either whole lines, or a part of one very long line.
    fn take_in_parallel(&mut self, input: &mut Input, cursor: &mut Cursor) -> Result<Taken> {
        input.peek(CHUNK_BYTES)?;
        let taken = input.read_lines_in_parallel(&mut self.bases)?;
        if taken.lines > 0 {
            cursor.start_line();
        } else {
            cursor.pass_letters(taken.bytes);
        }
        Ok(taken)
    }

    /// Passes one thing that may stand among the letters, and refuses any other.
    fn skip_non_letter(
        &mut self,
        input: &mut Input,
        cursor: &mut Cursor,
        terminator: Option<Terminator>,
        in_record: impl Fn(Place) -> Place,
    ) -> Result<()> {
        let bytes = input.bytes();
        let len = match *bytes {
            [b'\r' | b'\n', ..] | [CTRL_Z] => return skip_line(input, cursor),
            // A comment, or the end of a GenBank entry.
            [b';', ..] | [b'/', b'/', ..] if !cursor.has_text => return skip_line(input, cursor),
            [0xef, 0xbb, 0xbf, ..] if !cursor.has_text => BYTE_ORDER_MARK.len_utf8(),
            [0xc2, 0xa0, ..] => NO_BREAK_SPACE.len_utf8(),
            [b'\t', ..] => 1,
            [b' ', ..] => run_len(bytes, |byte| byte == b' '),
            // A position number. A digit that touches a letter before it is more likely a typo.
            [b'0'..=b'9', ..] if !cursor.is_after_letter => {
                self.first_digit.get_or_insert_with(|| input.here().column(cursor.column));
                run_len(bytes, |byte| byte.is_ascii_digit())
            }
            [first, ..] if is_padding(first) => {
                let len = run_len(bytes, is_padding);
                self.corrections.padding += len;
                cursor.has_text = true;
                len
            }
            _ => {
                let reason = explain_bad_symbol(bytes, self.alphabet, terminator);
                return Err(in_record(input.here().column(cursor.column)).malformed(reason));
            }
        };
        // What is passed is a run of ASCII, or else one character.
        cursor.pass_non_letters(if bytes[0].is_ascii() { len } else { 1 });
        input.skip(len);
        Ok(())
    }
}

/// How many bytes at the start pass a test.
#[inline]
fn run_len(bytes: &[u8], mut test: impl FnMut(u8) -> bool) -> usize {
    bytes.iter().take_while(|&&byte| test(byte)).count()
}

fn skip_line(input: &mut Input, cursor: &mut Cursor) -> Result<()> {
    input.line()?;
    cursor.start_line();
    Ok(())
}

/// Whether the input is at the start of a line, or in a line that is longer than the buffer.
fn can_start_threads(input: &mut Input, cursor: &Cursor) -> Result<bool> {
    Ok(cursor.column == 0 || memchr::memchr(b'\n', input.peek(CHUNK_BYTES)?).is_none())
}

/// Why the symbol that these bytes start with cannot be in a sequence.
fn explain_bad_symbol(bytes: &[u8], alphabet: Alphabet, terminator: Option<Terminator>) -> Message {
    let symbol = first_char(bytes);
    match terminator {
        Some(Terminator::FastaHeader) if symbol == '>' => {
            "'>' in the middle of a sequence line; this usually comes of joining files when one lacks its \
             final newline, so start a new line here"
                .into()
        }
        Some(Terminator::FastqPlus) if symbol == '@' => {
            "the FASTQ record is cut short: it has no '+' line".into()
        }
        Some(Terminator::FlatEnd) if bytes.starts_with(b"LOCUS") => {
            "the record is cut short: its sequence does not end with //".into()
        }
        _ if alphabet != Alphabet::Dna => message![
            format!("{symbol:?} is not an amino acid code; for other characters, add "),
            Setting::Alphabet.to("text")
        ],
        _ if symbol.is_ascii_alphabetic() || symbol == '*' => message![
            format!("{symbol:?} is not a nucleotide code; if this is protein, add "),
            Setting::Alphabet.to("protein")
        ],
        _ if symbol == '{' => message![
            "'{' is not a nucleotide code; for an elastic-degenerate string, add ",
            Setting::InputFormat.to("eds")
        ],
        _ => format!("{symbol:?} is not a nucleotide code").into(),
    }
}

/// The first character: in UTF-8 if it is that, and otherwise in Latin-1.
fn first_char(bytes: &[u8]) -> char {
    let start = &bytes[..bytes.len().min(MAX_CHAR_BYTES)];
    let decoded = start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    decoded.unwrap_or(bytes[0].into())
}
