use indet_io::write::ReportWriter;

use crate::args::{Report, Strings};
use crate::failure::Result;
use crate::session::Session;

/// Write each string in the paper's encoding: a code for each letter, and the tables I and L
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  indet encode -s 'aac{a,c}gta{g,t}{a,c}{g,t}'")]
pub(super) struct Args {
    #[command(flatten)]
    strings: Strings,
    #[command(flatten)]
    report: Report,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        session.each_string(&self.strings, |record, out| {
            Ok(ReportWriter { out, format: self.report.format, id: &record.id }.encoding(&record.string)?)
        })
    }
}
