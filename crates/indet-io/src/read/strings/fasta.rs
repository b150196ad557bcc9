//! FASTA, and this program's text output, which has the same headers.

use indet::{Alphabet, IndetString};

use super::bare::{OutputLine, StringOptions, is_integers};
use super::headers;
use super::letters::guess_alphabet;
use super::lines::Lines;
use super::pack::Pack;
use super::record::{FormatReader, Record};
use super::sequence::{SequenceReader, Terminator};
use crate::error::Result;
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::input::Input;

/// Reads what follows each header. One alphabet serves a whole file, since a short peptide can consist of
/// nucleotide codes.
pub(super) struct BodyReader {
    /// `None` for text and integers.
    sequences: Option<SequenceReader>,
    lines: Lines,
}

impl BodyReader {
    /// `holds_letters` says of each line at the start of the input, in turn, whether it holds letters.
    pub(super) fn new(
        input: &mut Input,
        options: StringOptions,
        mut holds_letters: impl FnMut(&[u8]) -> bool,
    ) -> Result<Self> {
        let lines = input.head()?.lines;
        let sample =
            lines.into_iter().filter(|line| holds_letters(line)).map(before_header).collect::<Vec<_>>();
        let (alphabet, note) = match options.alphabet {
            Some(given) => (given, None),
            None if sample.first().is_some_and(|line| holds_integers(line)) => (Alphabet::Int, None),
            None => guess_alphabet(&sample),
        };
        input.add_notes(note);
        let sequences =
            matches!(alphabet, Alphabet::Dna | Alphabet::Protein).then(|| SequenceReader::new(alphabet));
        Ok(Self { sequences, lines: Lines::new(options, None) })
    }

    /// Reads up to the terminator, which stays unread.
    pub(super) fn read(&mut self, input: &mut Input, id: &Id, terminator: Terminator) -> Result<IndetString> {
        match &mut self.sequences {
            Some(sequences) => sequences.read(input, Some(terminator), |place| place.record(&id.text)),
            None => self.lines.read_body(input, id, terminator),
        }
    }

    /// Reads some whole records at once, if they are short and DNA.
    pub(super) fn read_pack(&mut self, input: &mut Input, terminator: Terminator) -> Result<Option<Pack>> {
        match &mut self.sequences {
            Some(reader) if reader.alphabet == Alphabet::Dna => {
                Pack::read(input, &mut reader.bases, terminator)
            }
            _ => Ok(None),
        }
    }

    /// The padding dropped since the last notes were taken.
    pub(super) fn padding(&self) -> usize {
        self.sequences.as_ref().map_or(0, |sequences| sequences.corrections.padding)
    }

    pub(super) fn take_notes(&mut self) -> Vec<Note> {
        self.sequences.as_mut().map(|sequences| sequences.corrections.take_notes()).unwrap_or_default()
    }
}

/// A header joined to the end of a sequence line says nothing of the alphabet.
fn before_header(line: &[u8]) -> &[u8] {
    &line[..memchr::memchr(b'>', line).unwrap_or(line.len())]
}

fn holds_integers(line: &[u8]) -> bool {
    let line = lenient(line);
    OutputLine::parse(&line).is_some() || is_integers(&line)
}

/// If the user named the format, nothing has looked for the first header yet.
pub(super) fn skip_to_first_header(input: &mut Input) -> Result<()> {
    while matches!(input.first_byte()?, Some(b';' | b'#')) {
        input.line()?;
    }
    if input.first_byte()?.is_some_and(|first| first != b'>') {
        return Err(input.here().malformed("a FASTA record should start here, with '>'"));
    }
    Ok(())
}

pub(super) struct Fasta {
    bodies: BodyReader,
}

impl Fasta {
    pub(super) fn new(input: &mut Input, options: StringOptions) -> Result<Self> {
        if input.format.is_some() {
            skip_to_first_header(input)?;
        }
        let holds_letters = |line: &[u8]| !b">;".contains(&line[0]);
        Ok(Self { bodies: BodyReader::new(input, options, holds_letters)? })
    }
}

impl FormatReader for Fasta {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        if input.first_byte()? != Some(b'>') {
            // This program writes no header above a record that had none.
            return self.bodies.lines.next(input, number);
        }
        let place = input.here();
        let id = headers::read(input, number)?;
        let string = self.bodies.read(input, &id, Terminator::FastaHeader)?;
        Ok(Some(Record::new(id, string, place)))
    }

    fn next_pack(&mut self, input: &mut Input) -> Result<Option<Pack>> {
        self.bodies.read_pack(input, Terminator::FastaHeader)
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.bodies.take_notes()
    }
}
