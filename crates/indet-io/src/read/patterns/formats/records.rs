//! A sequence file other than FASTA, in which each record is a pattern.

use crate::error::Result;
use crate::read::patterns::pairing::SidedName;
use crate::read::patterns::pattern::{Membership, Pattern};
use crate::read::patterns::set::PatternSet;
use crate::read::source::input::Input;
use crate::read::strings::StringReader;
use crate::read::strings::bare::StringOptions;
use crate::read::strings::record::Record;

pub(in crate::read::patterns) fn is_fastq(input: &mut Input) -> Result<bool> {
    Ok(match input.head()?.lines[..] {
        [[b'@', ..], letters, [b'+', ..], scores, ..] => letters.len() == scores.len(),
        _ => false,
    })
}

pub(in crate::read::patterns) fn read(input: &mut Input) -> Result<PatternSet> {
    let mut reader = StringReader::new(input.take(), StringOptions::default())?;
    let pattern = |record: Record| Pattern {
        membership: Membership::by_name(SidedName::parse(&record.id.text)),
        ..Pattern::at(&record.id.text, &record.string.to_string(), record.place)
    };
    let patterns = reader.by_ref().map(|record| record.map(pattern)).collect::<Result<_>>();
    input.adopt_notes(reader.take_notes());
    patterns.map(PatternSet::of)
}
