use std::path::PathBuf;

use indet::Alphabet;
use indet_io::read::in_plain_form;
use indet_io::write::{RowFormat, write_patterns};

use crate::args::{alphabets, table_formats};
use crate::failure::Result;
use crate::patterns::SheetOptions;
use crate::session::Session;

/// Show how a primer sheet or other file of patterns is read: each name, pair, side, pool and sequence
#[derive(clap::Args)]
#[command(after_help = "\
The table reads back as itself, with no guess. So you can save it, edit it, and give it to -f.

Examples:
  indet patterns examples/tiling.tsv
  indet patterns scheme.bed --reference genome.fa -o primers.tsv
  indet patterns order.xlsx --pair-column Assay --side-column Direction")]
pub(super) struct Args {
    /// FASTA, a list, BED, or a sheet (CSV, TSV, .xlsx); - or none for standard input
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true, help_heading = "Input")]
    files: Vec<PathBuf>,
    /// Alphabet of the patterns; only DNA is rewritten in capitals [default: detected]
    #[arg(long, value_parser = alphabets(), help_heading = "Input")]
    alphabet: Option<Alphabet>,
    /// Output format; text and tsv are the same table
    #[arg(long, default_value = "text", value_parser = table_formats(), help_heading = "Output")]
    format: RowFormat,
    #[command(flatten)]
    sheet: SheetOptions,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        let (mut patterns, summary) = self.sheet.read(&self.files, session)?.into_listing();
        let notes = in_plain_form(&mut patterns, self.alphabet, self.sheet.syntax)?;
        session.progress.pass_on(summary.into_iter().chain(notes));
        Ok(write_patterns(session.out, self.format, &patterns)?)
    }
}
