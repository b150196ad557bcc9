//! The rows of one alignment, with their gaps: aligned FASTA, Clustal, Stockholm, or one row a line.

use indet::{AlignedRow, Alphabet};

use super::bare::{StringOptions, is_dna, is_integers};
use super::interleaved::Alignments;
use super::letters::{Corrections, TEXT_LIKE_DNA_SHARE, base_share, guess_alphabet, is_padding};
use super::pieces::{NamedPieces, Pieces};
use super::{fasta, find_format, headers, lines};
use crate::error::Result;
use crate::note::{Note, Setting, message};
use crate::read::id::Id;
use crate::read::source::format::{Content, InputFormat};
use crate::read::source::input::Input;
use crate::read::source::signatures::recognise;

/// So much of a FASTA file decides whether it looks aligned.
const SAMPLE_BYTES: usize = 1 << 20;

/// Hands each row of an alignment to `add`, and returns the notes on the input. FASTA and lines are streamed.
///
/// # Errors
///
/// If the input is not one alignment, or `add` refuses a row. The error names that row.
pub fn read_rows(
    mut input: Input,
    alphabet: Option<Alphabet>,
    mut add: impl FnMut(&AlignedRow) -> indet::Result<()>,
) -> Result<Vec<Note>> {
    let mut rows = Rows::start(&mut input, alphabet)?;
    let alphabet = match alphabet {
        Some(given) => given,
        None => rows.guess_alphabet(&mut input)?,
    };

    let mut corrections = Corrections::default();
    for number in 1.. {
        let Some(NamedPieces { name, place, mut pieces }) = rows.next(&mut input, number, alphabet)? else {
            break;
        };
        corrections.apply_to_row(&mut pieces.text, alphabet);
        let row = pieces.parse_with(input.place().record(&name), |text| AlignedRow::parse(text, alphabet))?;
        add(&row).map_err(|error| place.record(&name).refused(error))?;
    }
    input.add_notes(corrections.take_notes());
    Ok(input.take_notes())
}

/// Whether the start of an input shows it to be an alignment of DNA. FASTA must have gaps, and at least two rows.
///
/// # Errors
///
/// If it cannot be read.
pub fn looks_aligned(input: &mut Input) -> Result<bool> {
    let format = recognise(input, Content::Strings).ok().flatten();
    let has_blocks = matches!(format, Some(InputFormat::Clustal | InputFormat::Stockholm));
    let sample = input.peek(SAMPLE_BYTES + 1)?;
    let is_whole = sample.len() <= SAMPLE_BYTES;
    let lines =
        sample.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty());

    let mut letters = Vec::new();
    let mut widths = Vec::new();
    for line in lines {
        match (line[0], widths.last_mut()) {
            (b'#' | b';', _) => {}
            _ if has_blocks => letters.extend(line.split(u8::is_ascii_whitespace).skip(1)),
            (b'>', _) => widths.push(0),
            (_, None) => return Ok(false),
            (_, Some(width)) => {
                *width += line.len();
                letters.push(line);
            }
        }
    }
    if !is_whole {
        widths.pop();
    }
    let has_gaps = letters.iter().any(|line| line.iter().any(|&byte| is_padding(byte)));
    let is_aligned_fasta = has_gaps && widths.len() > 1 && widths.iter().all(|&width| width == widths[0]);
    Ok((has_blocks || is_aligned_fasta) && guess_alphabet(&letters).0 == Alphabet::Dna)
}

/// Where the rows come from.
enum Rows {
    Fasta,
    Lines,
    /// Clustal and Stockholm interleave their rows, so those are read whole.
    Blocks(std::vec::IntoIter<NamedPieces>),
}

impl Rows {
    fn start(input: &mut Input, alphabet: Option<Alphabet>) -> Result<Self> {
        // A header or a title means the same in every alphabet here.
        let format = match recognise(input, Content::Strings) {
            Ok(Some(format)) => format,
            _ => find_format(input, StringOptions { alphabet, prefer_dna: true })?,
        };
        input.log_format(format.name());
        match format {
            InputFormat::Fasta => fasta::skip_to_first_header(input).map(|()| Self::Fasta),
            InputFormat::Lines => Ok(Self::Lines),
            InputFormat::Clustal | InputFormat::Stockholm => {
                Ok(Self::Blocks(Alignments::read_only_one(format, input)?.into_iter()))
            }
            _ => Err(input.place().malformed(format!(
                "this is {}, which holds no alignment; give aligned FASTA, Clustal or Stockholm",
                format.name()
            ))),
        }
    }

    fn guess_alphabet(&self, input: &mut Input) -> Result<Alphabet> {
        let mut sample = input.head()?.lines;
        match self {
            Self::Fasta => sample.retain(|line| !b">;".contains(&line[0])),
            Self::Lines => {}
            Self::Blocks(rows) => {
                sample = rows.as_slice().iter().map(|row| row.pieces.text.as_bytes()).collect()
            }
        }
        let (alphabet, note) = match self {
            _ if holds_integers(&sample) => (Alphabet::Int, None),
            Self::Lines => guess_bare_alphabet(&sample),
            _ => guess_alphabet(&sample),
        };
        input.add_notes(note);
        Ok(alphabet)
    }

    fn next(&mut self, input: &mut Input, number: u64, alphabet: Alphabet) -> Result<Option<NamedPieces>> {
        if let Self::Blocks(rows) = self {
            let mut row = rows.next();
            if let (Some(row), Alphabet::Text) = (&mut row, alphabet) {
                row.pieces.text.retain(|symbol| !symbol.is_whitespace());
            }
            return Ok(row);
        }
        if input.first_byte()?.is_none() {
            return Ok(None);
        }
        let place = input.here();
        let mut pieces = Pieces::default();
        if let Self::Lines = self {
            let id = Id::numbered(number);
            pieces.push(&lines::text_line(input, &id)?, input.lines, 0);
            return Ok(Some(NamedPieces { name: id.text, place, pieces }));
        }

        let id = headers::read(input, number)?;
        let is_sequence = matches!(alphabet, Alphabet::Dna | Alphabet::Protein);
        while let Some(first) = input.first_byte()?.filter(|&first| first != b'>') {
            if first == b';' || is_sequence && input.peek(2)?.starts_with(b"//") {
                input.line()?;
                continue;
            }
            let mut line = lines::text_line(input, &id)?;
            if is_sequence && line.bytes().any(|byte| byte.is_ascii_digit()) {
                line = without_position_numbers(&line);
            }
            // A line end parts two integers.
            line.extend((alphabet == Alphabet::Int).then_some(' '));
            pieces.push(&line, input.lines, 0);
        }
        Ok(Some(NamedPieces { name: id.text, place, pieces }))
    }
}

/// Blanks take their place, which keeps the columns of any error right. A digit that touches a letter before it
/// is more likely a typo, and stays.
fn without_position_numbers(line: &str) -> String {
    let mut previous = ' ';
    let blank_out = |symbol: char| {
        previous = if symbol.is_ascii_digit() && !previous.is_ascii_alphanumeric() { ' ' } else { symbol };
        previous
    };
    line.chars().map(blank_out).collect()
}

fn holds_integers(lines: &[&[u8]]) -> bool {
    let is_row = |line: &&[u8]| is_integers(&String::from_utf8_lossy(line).replace(['-', '.'], "0"));
    lines.first().is_some_and(|first| is_row(first) && first.iter().any(u8::is_ascii_digit))
}

/// Lines without a header are DNA if all their letters are nucleotide codes, and text otherwise.
fn guess_bare_alphabet(lines: &[&[u8]]) -> (Alphabet, Option<Note>) {
    let text = lines.concat();
    if !is_dna(&String::from_utf8_lossy(&text).replace('~', "-")) {
        return (Alphabet::Text, None);
    }
    let note = (base_share(&text) < TEXT_LIKE_DNA_SHARE).then(|| {
        Note::warning(message![
            "read as DNA, since every letter is a nucleotide code; if this is text, add ",
            Setting::Alphabet.to("text")
        ])
    });
    (Alphabet::Dna, note)
}
