use indet_io::write::ReportWriter;

use crate::args::{ArrayKind, CoverChoice, Report, Strings};
use crate::failure::Result;
use crate::session::Session;

/// Compute the palindrome, prefix, border, cover or suffix array of each string
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  indet array palindrome -s aabac
  indet array cover --shortest -s aabaaba
  indet array prefix genome.fa.gz --format json -o prefix.json.gz")]
pub(super) struct Args {
    /// Which array
    kind: ArrayKind,
    #[command(flatten)]
    strings: Strings,
    #[command(flatten)]
    cover: CoverChoice,
    #[command(flatten)]
    report: Report,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        let cover = self.cover.for_kind(self.kind == ArrayKind::Cover)?;
        session.each_string(&self.strings, |record, out| {
            let string = &record.string;
            let writer = ReportWriter { out, format: self.report.format, id: &record.id };
            let array = match self.kind {
                ArrayKind::Palindrome => return Ok(writer.palindrome_array(string)?),
                ArrayKind::Prefix => indet::prefix_array(string),
                ArrayKind::Border => indet::border_array(string),
                ArrayKind::Cover => indet::cover_array(string, cover),
                ArrayKind::Suffix => indet::suffix_array(string),
            };
            // Only a suffix array holds positions, which count from 1.
            let offset = u32::from(self.kind == ArrayKind::Suffix);
            Ok(writer.array(&array.map_err(|error| record.refused(error))?, offset)?)
        })
    }
}
