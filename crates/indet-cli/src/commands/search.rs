use std::path::PathBuf;
use std::sync::OnceLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use indet::{Alphabet, Matching, Query, SearchOptions};
use indet_io::read::{Pattern, read_patterns};
use indet_io::write::{HitFormat, HitWriter};

use crate::args::{Strings, hit_formats, open};
use crate::failure::{Failure, Result};
use crate::session::Session;

/// Find patterns, with sets in both pattern and text
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("patterns").required(true).multiple(true), after_help = "\
Examples:
  indet search -p GGACTACNVGGGTWTCTAAT -k 2 genome.fa.gz
  indet search -f primers.tsv --circular --format gff plasmid.fa
  indet search -p 'l*l' -s 'level lull'")]
pub(super) struct Args {
    #[command(flatten)]
    strings: Strings,
    /// A pattern, in the alphabet of the text; may be repeated
    #[arg(short, long, group = "patterns", allow_hyphen_values = true)]
    pattern: Vec<String>,
    /// Patterns in FASTA, one a line, or as a table of names and patterns; may be repeated
    #[arg(short = 'f', long, value_name = "FILE", group = "patterns")]
    pattern_file: Vec<PathBuf>,
    /// The most letters that may fail
    #[arg(short = 'k', long, value_name = "K", default_value_t = 0)]
    mismatches: usize,
    /// Leave out the reverse strand of DNA
    #[arg(short = 'P', long)]
    forward_only: bool,
    /// Let a hit run over the end of a record into its start
    #[arg(long)]
    circular: bool,
    /// A text letter matches if it shares a character with the pattern letter, or only if it lies within it
    #[arg(long = "match", value_name = "RULE", default_value = "intersect", value_parser = PossibleValuesParser::new(["intersect", "subset"]).try_map(|name| name.parse::<Matching>()))]
    matching: Matching,
    /// Treat a run of LEN or more N as missing sequence; 0 for never
    #[arg(long, value_name = "LEN", default_value_t = SearchOptions::default().mask_n)]
    mask_n: usize,
    /// 'text' shows the letters matched, as they read on the hit's strand
    #[arg(long, default_value = "text", value_parser = hit_formats(false))]
    format: HitFormat,
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        if self.strings.sources.reads_stdin() && self.pattern_file.iter().any(|path| path.as_os_str() == "-")
        {
            return Err(Failure::usage("the patterns and the text cannot both come from standard input"));
        }
        if self.pattern.iter().any(String::is_empty) {
            return Err(Failure::usage("a pattern cannot be empty"));
        }
        let mut patterns = self.pattern.iter().map(|text| Pattern::new(text, text)).collect::<Vec<_>>();
        for path in &self.pattern_file {
            let mut input = open(path)?;
            patterns.extend(read_patterns(&mut input)?);
            input.take_notes().iter().for_each(|note| session.progress.note(note));
        }
        let names = patterns.iter().map(|pattern| self.format.escape_name(&pattern.name)).collect::<Vec<_>>();
        let mut options = SearchOptions::default();
        (options.mismatches, options.forward_only, options.circular) =
            (self.mismatches, self.forward_only, self.circular);
        (options.matching, options.mask_n) = (self.matching, self.mask_n);

        // The patterns are read in the alphabet of each record, once for each alphabet.
        let queries: [OnceLock<Query>; 4] = Default::default();
        let query_for = |alphabet: Alphabet| -> indet_io::Result<&Query> {
            let slot = &queries[alphabet as usize];
            if let Some(query) = slot.get() {
                return Ok(query);
            }
            let strings = patterns
                .iter()
                .map(|pattern| pattern.parse(alphabet))
                .collect::<indet_io::Result<Vec<_>>>()?;
            let query = Query::new(&strings, &options)?;
            Ok(slot.get_or_init(|| query))
        };
        session.scan(&self.strings, self.format.hits_header(), self.mask_n, |record, out| {
            if record.string.is_empty() {
                return Ok(0);
            }
            let hits = indet::search(&record.string, query_for(record.string.alphabet())?)
                .map_err(|error| record.refused(error))?;
            let masked = hits.masked();
            HitWriter { format: self.format, id: &record.id.text, string: &record.string }
                .hits(out, hits, &names)?;
            Ok(masked)
        })
    }
}
