//! Reading strings, with a module for each format.

pub(super) mod aligned;
pub(super) mod bare;
mod fasta;
mod fastq;
mod flat;
pub(super) mod headers;
mod interleaved;
pub(super) mod letters;
mod lines;
pub(super) mod pack;
mod pieces;
pub(super) mod record;
pub(super) mod sequence;

use indet::Alphabet;

use self::bare::StringOptions;
use self::pack::{MAX_RECORD_LEN, Pack};
use self::record::{FormatReader, Record};
use super::source::format::{Content, InputFormat};
use super::source::input::Input;
use super::source::signatures::recognise;
use super::variants::ElasticStrings;
use crate::error::Result;
use crate::note::{Note, Setting, message};

/// So many records come one by one before any come in packs, so that a few slow ones still spread over threads.
const RECORDS_BEFORE_PACKS: u64 = 256;

/// What [`StringReader::next_packed`] gives.
#[derive(Debug)]
pub enum Packed {
    /// One record.
    One(Record),
    /// Several short ones.
    Many(Pack),
}

/// The records of one input, read one at a time. It ends after the first error.
pub struct StringReader {
    input: Input,
    records: Box<dyn FormatReader>,
    count: u64,
    is_done: bool,
    last_was_short: bool,
}

impl StringReader {
    /// Looks at the start of the input to tell its format and alphabet.
    pub fn new(input: Input, options: StringOptions) -> Result<Self> {
        if input.format == Some(InputFormat::Eds) {
            let reason = "an elastic-degenerate string can be searched, drawn or made a consensus, but is no one string";
            return Err(input.place().malformed(reason));
        }
        Self::with_alleles(input, options)
    }

    /// The same for a job that uses the alleles of a record, and so takes elastic-degenerate strings too.
    pub fn with_alleles(mut input: Input, options: StringOptions) -> Result<Self> {
        let format = find_format(&mut input, options)?;
        input.log_format(format.name());
        let records: Box<dyn FormatReader> = match format {
            InputFormat::Fasta => Box::new(fasta::Fasta::new(&mut input, options)?),
            InputFormat::Fastq => Box::new(fastq::Fastq::new(&mut input, options)?),
            InputFormat::GenBank => Box::new(flat::Flat::new(&flat::GENBANK, options)),
            InputFormat::Embl => Box::new(flat::Flat::new(&flat::EMBL, options)),
            InputFormat::Clustal | InputFormat::Stockholm => {
                Box::new(interleaved::Alignments::new(format, options))
            }
            InputFormat::Eds => Box::new(ElasticStrings),
            _ => Box::new(lines::Lines::new(options, input.format)),
        };
        Ok(Self { input, records, count: 0, is_done: false, last_was_short: false })
    }

    /// The next record or, if they are short, perhaps several.
    pub fn next_packed(&mut self) -> Option<Result<Packed>> {
        if !self.is_done && self.last_was_short && self.count >= RECORDS_BEFORE_PACKS {
            match self.records.next_pack(&mut self.input) {
                Ok(None) => {}
                Ok(Some(pack)) => {
                    self.count += pack.record_count() as u64;
                    return Some(Ok(Packed::Many(pack)));
                }
                Err(error) => {
                    self.is_done = true;
                    return Some(Err(error));
                }
            }
        }
        let next = self.next()?;
        self.last_was_short = next.as_ref().is_ok_and(|record| record.string.len() <= MAX_RECORD_LEN);
        Some(next.map(Packed::One))
    }

    /// What the user should hear of how the input was read so far.
    pub fn take_notes(&mut self) -> Vec<Note> {
        self.input.add_notes(self.records.take_notes());
        self.input.take_notes()
    }
}

impl Iterator for StringReader {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        self.count += 1;
        let next =
            if self.is_done { None } else { self.records.next(&mut self.input, self.count).transpose() };
        self.is_done = !matches!(next, Some(Ok(_)));
        next
    }
}

fn find_format(input: &mut Input, options: StringOptions) -> Result<InputFormat> {
    // To ask for text or integers is to say that this is no sequence file.
    let is_text = matches!(options.alphabet, Some(Alphabet::Text | Alphabet::Int));
    match recognise(input, Content::Strings) {
        Ok(Some(format)) if !is_text || input.format.is_some() => return Ok(format),
        Ok(None) if input.is_argument => return Ok(InputFormat::Lines),
        Ok(None) => {}
        Err(error) if !is_text || input.is_binary()? => return Err(error),
        _ => input.note(message![
            "this has the marks of a sequence file, but was read as text since ",
            Setting::Alphabet.named(),
            " says so"
        ]),
    }
    let format = headers::find(input, is_text)?;
    if format.is_none() && !is_text {
        lines::note_if_like_a_sequence_file(input)?;
    }
    Ok(format.unwrap_or(InputFormat::Lines))
}
