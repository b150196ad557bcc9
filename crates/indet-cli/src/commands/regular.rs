use indet_io::write::ReportWriter;

use crate::args::{Report, Strings};
use crate::failure::Result;
use crate::session::Session;

/// Test whether each string is regular, that is, whether matching is transitive on it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  indet regular genome.fa.gz
  indet regular --emit -s 'a{a,c}b{a,d}bb'")]
pub(super) struct Args {
    #[command(flatten)]
    strings: Strings,
    /// Also write the lex-least form of each regular string
    #[arg(long)]
    emit: bool,
    #[command(flatten)]
    report: Report,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        session.each_string(&self.strings, |record, out| {
            Ok(ReportWriter { out, format: self.report.format, id: &record.id }
                .regular(&record.string, self.emit)?)
        })
    }
}
