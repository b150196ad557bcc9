//! The sequence lines of FASTA and FASTQ records, in DNA or protein.

use indet::__private::{Translated, mask_of, prefer_huge_pages, translate_lines};
use indet::{Alphabet, IndetString, dna};

use super::Input;
use crate::{Place, Result};

/// Bytes translated at once.
const PIECE: usize = 1 << 15;
/// A record is worth the threads once it has this many letters.
const LONG: usize = 1 << 19;
/// A record that looks like being long gets room for this many letters at once, and is not copied as it grows.
const ROOMY: usize = 1 << 23;

pub(super) fn is_nucleotide(byte: u8) -> bool {
    mask_of(byte) != 0
}

pub(super) fn is_padding(byte: u8) -> bool {
    byte == b'-' || byte == b'.'
}

/// The share of a text's letters that are a base or N.
pub(super) fn base_share<'a>(text: impl IntoIterator<Item = &'a u8>) -> f64 {
    let letters = text.into_iter().filter(|byte| byte.is_ascii_alphabetic());
    let (bases, all) = letters.fold((0, 0), |(bases, all), letter| {
        (bases + u32::from(b"ACGTUN".contains(&(letter & !32))), all + 1)
    });
    f64::from(bases) / f64::from(all.max(1))
}

/// Protein if some letter is no nucleotide code, unless nine in ten are bases: then that letter is a fault.
pub(super) fn guess_alphabet<'a>(text: impl IntoIterator<Item = &'a u8, IntoIter: Clone>) -> Alphabet {
    let text = text.into_iter();
    let is_amino = |byte: &u8| {
        matches!(
            byte.to_ascii_uppercase(),
            b'E' | b'F' | b'I' | b'J' | b'L' | b'O' | b'P' | b'Q' | b'X' | b'Z' | b'*'
        )
    };
    if text.clone().any(is_amino) && base_share(text) < 0.9 { Alphabet::Protein } else { Alphabet::Dna }
}

/// Reads sequences from one input.
pub(super) struct SequenceReader {
    alphabet: Alphabet,
    scratch: Vec<u8>,
    #[cfg_attr(not(unix), allow(dead_code))]
    last_len: Option<usize>,
    /// The padding dropped so far.
    pub(super) padding: u64,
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

impl SequenceReader {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, scratch: Vec::new(), last_len: None, padding: 0, first_digit: None }
    }

    /// Reads up to a line that starts with `stop`, or to the end. `place` completes an error's place.
    pub(super) fn read(
        &mut self,
        input: &mut Input,
        stop: Option<u8>,
        place: impl Fn(Place) -> Place,
    ) -> Result<IndetString> {
        let (mut letters, mut cursor) = (Vec::<u8>::new(), Cursor::default());
        #[cfg_attr(not(unix), allow(unused))]
        let mut next_attempt = if self.alphabet == Alphabet::Dna { LONG } else { usize::MAX };
        while !input.peek(4)?.is_empty() {
            let piece = &input.bytes()[..input.bytes().len().min(PIECE)];
            // Ending at a line end keeps CR with LF, and lets the threads start on a whole line.
            let piece = if letters.len() >= LONG {
                memchr::memrchr(b'\n', piece).map_or(piece, |end| &piece[..=end])
            } else {
                piece
            };
            let (done, is_stuck) = self.translate(piece, &mut cursor);
            if letters.capacity() - letters.len() < done.written {
                let more = if (LONG / 8..ROOMY).contains(&letters.len()) { ROOMY - letters.len() } else { 0 };
                letters.try_reserve(done.written.max(more)).map_err(|_| input.too_large("this record"))?;
                prefer_huge_pages(&letters);
            }
            letters.extend_from_slice(&self.scratch[..done.written]);
            input.skip(done.read);
            input.lines += done.lines as u64;
            if letters.len() > indet::MAX_LEN
                || is_stuck && !self.pass_other(input, &mut cursor, stop, &place)?
            {
                break;
            }
            #[cfg(unix)]
            if letters.len() >= next_attempt
                && (cursor.column == 0 || memchr::memchr(b'\n', input.peek(PIECE)?).is_none())
            {
                input.peek(PIECE)?;
                let (before, lines) = (letters.len(), input.lines);
                super::long_record::read_ahead(
                    input,
                    &mut letters,
                    self.last_len.is_none_or(|len| len > ROOMY),
                );
                cursor.column = if input.lines == lines { cursor.column + letters.len() - before } else { 0 };
                next_attempt = if letters.len() > before { 0 } else { letters.len() + letters.len() / 4 };
            }
        }
        if let Some(digit) = self.first_digit.take().filter(|_| letters.is_empty()) {
            return Err(place(digit).malformed(
                "this record has digits but no letters; add --alphabet text or --alphabet int to read them",
            ));
        }
        self.last_len = Some(letters.len());
        if letters.len() >= LONG / 8 {
            letters.shrink_to_fit();
        }
        let string = match self.alphabet {
            Alphabet::Dna => dna::from_masks(letters),
            alphabet => IndetString::parse(&String::from_utf8_lossy(&letters), alphabet),
        };
        string.map_err(|error| place(input.place()).refused(error))
    }

    /// Translates letters and line ends into `scratch`, and says whether something else stopped that.
    fn translate(&mut self, piece: &[u8], cursor: &mut Cursor) -> (Translated, bool) {
        if self.scratch.len() < piece.len() {
            self.scratch.resize(piece.len(), 0);
        }
        let done = if self.alphabet == Alphabet::Dna {
            translate_lines(piece, &mut self.scratch)
        } else {
            let len = piece.iter().take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'*').count();
            self.scratch[..len].copy_from_slice(&piece[..len]);
            Translated { read: len, written: len, lines: 0 }
        };
        let mut on_line = done.read;
        if done.lines > 0 {
            *cursor = Cursor::default();
            on_line = piece[..done.read].iter().rev().take_while(|&&byte| byte != b'\n').count();
        }
        if on_line > 0 {
            *cursor = Cursor { column: cursor.column + on_line, has_text: true, after_letter: true };
        }
        (done, done.read < piece.len())
    }

    /// Deals with what is not a letter. Returns false at the end of the sequence.
    fn pass_other(
        &mut self,
        input: &mut Input,
        cursor: &mut Cursor,
        stop: Option<u8>,
        place: impl Fn(Place) -> Place,
    ) -> Result<bool> {
        let bytes = input.peek(4)?;
        let run = |test: fn(u8) -> bool| bytes.iter().take_while(|&&byte| test(byte)).count();
        let (len, columns) = match *bytes {
            [first, ..] if Some(first) == stop && !cursor.has_text => return Ok(false),
            [b'\r' | b'\n', ..] | [0x1a] => (0, 0),
            // A comment, or the end of a GenBank entry.
            [b';', ..] | [b'/', b'/', ..] if !cursor.has_text => (0, 0),
            [0xef, 0xbb, 0xbf, ..] if !cursor.has_text => (3, 1),
            [0xc2, 0xa0, ..] => (2, 1),
            [b' ' | b'\t', ..] => (1, 1),
            [b'0'..=b'9', ..] if !cursor.after_letter => {
                self.first_digit.get_or_insert_with(|| input.here().column(cursor.column));
                (1, 1)
            }
            [b'-' | b'.', ..] => {
                let len = run(is_padding);
                self.padding += len as u64;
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

    fn complaint(&self, bytes: &[u8], stop: Option<u8>) -> String {
        let symbol =
            bytes[..bytes.len().min(4)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        match (symbol.unwrap_or(bytes[0].into()), self.alphabet, stop) {
            ('>', _, Some(b'>')) => "'>' in the middle of a sequence line; this usually comes of joining files when one lacks its final newline, so start a new line here".into(),
            ('@', _, Some(b'+')) => "the FASTQ record is cut short: it has no '+' line".into(),
            (symbol, Alphabet::Dna, _) if symbol.is_ascii_alphabetic() || symbol == '*' => {
                format!("{symbol:?} is not a nucleotide code; if this is protein, add --alphabet protein")
            }
            (symbol, Alphabet::Dna, _) => format!("{symbol:?} is not a nucleotide code"),
            (symbol, ..) => format!("{symbol:?} is not an amino acid code; for other characters, add --alphabet text"),
        }
    }
}
