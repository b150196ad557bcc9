//! FASTQ, in four lines a record or wrapped.

use super::bare::StringOptions;
use super::fasta::BodyReader;
use super::headers;
use super::pack::Pack;
use super::record::{FormatReader, Record};
use super::sequence::Terminator;
use crate::error::Result;
use crate::note::Note;
use crate::read::source::input::Input;

pub(super) struct Fastq {
    bodies: BodyReader,
}

impl Fastq {
    pub(super) fn new(input: &mut Input, options: StringOptions) -> Result<Self> {
        let mut classifier = LineClassifier::default();
        Ok(Self { bodies: BodyReader::new(input, options, |line| classifier.holds_letters(line))? })
    }
}

/// Tells lines of letters from the rest. A line of scores can start with any symbol, so scores are counted
/// off against the letters.
#[derive(Default)]
struct LineClassifier {
    unscored_letters: usize,
    is_in_scores: bool,
}

impl LineClassifier {
    /// Takes the next line that is not blank.
    fn holds_letters(&mut self, line: &[u8]) -> bool {
        self.is_in_scores &= self.unscored_letters > 0;
        match line[0] {
            _ if self.is_in_scores => {
                self.unscored_letters = self.unscored_letters.saturating_sub(line.len())
            }
            b'+' => self.is_in_scores = true,
            b'@' => self.unscored_letters = 0,
            b'>' | b';' => {}
            _ => {
                self.unscored_letters += line.len();
                return true;
            }
        }
        false
    }
}

impl FormatReader for Fastq {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let Some(first) = input.first_byte()? else { return Ok(None) };
        let place = input.here();
        if first != b'@' {
            return Err(place.malformed("a FASTQ record should start here, with '@'"));
        }
        let id = headers::read(input, number)?;
        let earlier_padding = self.bodies.padding();
        let string = self.bodies.read(input, &id, Terminator::FastqPlus)?;
        // Padding has scores too.
        let wanted = string.len() + self.bodies.padding() - earlier_padding;
        let fault = match skip_scores(input, wanted)? {
            Some(scores) if scores == wanted => return Ok(Some(Record::new(id, string, place))),
            Some(scores) => {
                let fault = if scores < wanted { "is cut short" } else { "is malformed" };
                format!("{fault}: it has {wanted} letters but {scores} quality scores")
            }
            None => "is cut short: it has no '+' line".into(),
        };
        Err(input.last_line().record(&id.text).malformed(format!("the FASTQ record {fault}")))
    }

    fn next_pack(&mut self, input: &mut Input) -> Result<Option<Pack>> {
        self.bodies.read_pack(input, Terminator::FastqPlus)
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.bodies.take_notes()
    }
}

/// Passes the `+` line, if there is one, and lines of scores until there are enough. Returns their number.
fn skip_scores(input: &mut Input, wanted: usize) -> Result<Option<usize>> {
    if input.line()?.is_none() {
        return Ok(None);
    }
    let mut scores = 0;
    while scores < wanted
        && let Some(line) = input.line()?
    {
        // A line that overshoots and starts like a header is the next record, not more scores.
        let line = line.trim_ascii();
        if scores > 0 && line.starts_with(b"@") && scores + line.len() > wanted {
            break;
        }
        scores += line.len();
    }
    Ok(Some(scores))
}
