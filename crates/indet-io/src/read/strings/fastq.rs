//! FASTQ, in four lines a record or wrapped.

use super::bare::StringOptions;
use super::fasta::Bodies;
use super::headers;
use super::record::{Record, Records};
use crate::error::Result;
use crate::note::Note;
use crate::read::source::input::Input;

pub(super) struct Fastq(Bodies);

impl Fastq {
    pub(super) fn new(input: &mut Input, options: StringOptions) -> Result<Self> {
        // A line of scores can start with any symbol, so they are counted off against the letters.
        let (mut letters, mut in_scores) = (0usize, false);
        let holds_letters = |line: &[u8]| {
            in_scores &= letters > 0;
            match line[0] {
                _ if in_scores => letters = letters.saturating_sub(line.len()),
                b'+' => in_scores = true,
                b'@' => letters = 0,
                b'>' | b';' => {}
                _ => {
                    letters += line.len();
                    return true;
                }
            }
            false
        };
        Bodies::new(input, options, holds_letters).map(Self)
    }
}

impl Records for Fastq {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let Some(first) = input.first_byte()? else { return Ok(None) };
        let place = input.here();
        if first != b'@' {
            return Err(place.malformed("a FASTQ record should start here, with '@'"));
        }
        let (id, padding) = (headers::read(input, number)?, self.0.padding());
        let string = self.0.read(input, &id, b'+')?;
        let wanted = string.len() + self.0.padding() - padding;
        let fault = match pass_scores(input, wanted)? {
            Some(scores) if scores == wanted => return Ok(Some(Record::new(id, string, place))),
            Some(scores) => {
                let fault = if scores < wanted { "is cut short" } else { "is malformed" };
                format!("{fault}: it has {wanted} letters but {scores} quality scores")
            }
            None => "is cut short: it has no '+' line".into(),
        };
        Err(input.last_line().record(&id.text).malformed(format!("the FASTQ record {fault}")))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.0.take_notes()
    }
}

/// Passes the `+` line, if there is one, and lines of scores until there are enough. Returns their number.
fn pass_scores(input: &mut Input, wanted: usize) -> Result<Option<usize>> {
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
