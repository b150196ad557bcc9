use indet_io::write::ReportWriter;

use crate::args::{Report, Sources};
use crate::failure::Result;
use crate::session::Session;

/// Find the transitive closure of a reflexive, symmetric relation, given as a graph
#[derive(clap::Args)]
#[command(after_help = "\
A graph is an edge list, a DIMACS file or a 0/1 matrix.

Example:
  printf 'a b\\nb c\\nd\\n' | indet closure")]
pub(super) struct Args {
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    report: Report,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        session.each_graph(&self.sources, |id, named, out| {
            Ok(ReportWriter { out, format: self.report.format, id }
                .closure(&indet::closure(&named.graph), &named.names)?)
        })
    }
}
