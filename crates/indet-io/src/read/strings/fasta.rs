//! FASTA, and this program's text output, which has the same headers.

use indet::{Alphabet, IndetString};

use super::bare::{StringOptions, is_integers, split_remark};
use super::headers;
use super::letters::guess_alphabet;
use super::lines::Lines;
use super::record::{Record, Records};
use super::sequence::SequenceReader;
use crate::error::Result;
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::input::Input;

/// Reads what follows each header. One alphabet serves a whole file, since a short peptide can consist of
/// nucleotide codes.
pub(super) struct Bodies {
    /// `None` for text and integers.
    sequences: Option<SequenceReader>,
    lines: Lines,
}

impl Bodies {
    /// `keep` says of each line at the start of the input, in turn, whether it holds letters.
    pub(super) fn new(
        input: &mut Input,
        options: StringOptions,
        mut keep: impl FnMut(&[u8]) -> bool,
    ) -> Result<Self> {
        // A header joined to the end of a sequence line says nothing of the alphabet.
        let sample = input.head()?.lines.into_iter().filter(|line| keep(line));
        let sample =
            sample.map(|line| &line[..memchr::memchr(b'>', line).unwrap_or(line.len())]).collect::<Vec<_>>();
        let is_numeric = |line: &&[u8]| split_remark(&lenient(line)).is_some() || is_integers(&lenient(line));
        let (alphabet, note) = match options.alphabet {
            Some(given) => (given, None),
            None if sample.first().is_some_and(is_numeric) => (Alphabet::Int, None),
            None => guess_alphabet(&sample),
        };
        input.add_notes(note);
        let sequences =
            matches!(alphabet, Alphabet::Dna | Alphabet::Protein).then(|| SequenceReader::new(alphabet));
        Ok(Self { sequences, lines: Lines::new(options, None) })
    }

    /// Reads up to a line that starts with `stop`.
    pub(super) fn read(&mut self, input: &mut Input, id: &Id, stop: u8) -> Result<IndetString> {
        match &mut self.sequences {
            Some(sequences) => sequences.read(input, Some(stop), |place| place.record(&id.text)),
            None => self.lines.body(input, id, stop),
        }
    }

    /// The padding dropped since the last notes were taken.
    pub(super) fn padding(&self) -> usize {
        self.sequences.as_ref().map_or(0, |sequences| sequences.tally.padding)
    }

    pub(super) fn take_notes(&mut self) -> Vec<Note> {
        self.sequences.as_mut().map(|sequences| sequences.tally.take_notes()).unwrap_or_default()
    }
}

pub(super) struct Fasta(Bodies);

impl Fasta {
    pub(super) fn new(input: &mut Input, options: StringOptions) -> Result<Self> {
        if input.format.is_some() {
            while matches!(input.first_byte()?, Some(b';' | b'#')) {
                input.line()?;
            }
            if input.first_byte()?.is_some_and(|first| first != b'>') {
                return Err(input.here().malformed("a FASTA record should start here, with '>'"));
            }
        }
        Bodies::new(input, options, |line| !b">;".contains(&line[0])).map(Self)
    }
}

impl Records for Fasta {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        if input.first_byte()? != Some(b'>') {
            // This program writes no header above a record that had none.
            return self.0.lines.next(input, number);
        }
        let place = input.here();
        let id = headers::read(input, number)?;
        let string = self.0.read(input, &id, b'>')?;
        Ok(Some(Record::new(id, string, place)))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.0.take_notes()
    }
}
