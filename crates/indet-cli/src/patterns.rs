//! The arguments that give patterns and primers, and say how they match.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use indet::{AmpliconOptions, Matching, SearchOptions};
use indet_io::read::{Pair, Pattern, PatternOptions, PatternSet, Reference, Syntax};

use crate::args::Sources;
use crate::failure::{Failure, Result};
use crate::session::Session;

/// How to read a file of patterns.
#[derive(clap::Args)]
pub(crate) struct SheetOptions {
    /// The column of a sheet that holds patterns, by heading or number; repeat it for forward, reverse and probe
    #[arg(long, value_name = "COLUMN")]
    pattern_column: Vec<String>,
    /// The column that holds their names
    #[arg(long, value_name = "COLUMN")]
    name_column: Option<String>,
    /// The column that is the same in the rows of one pair; repeat it for a key that spans columns
    #[arg(long, value_name = "COLUMN")]
    pair_column: Vec<String>,
    /// The column that says whether a row is forward, reverse or a probe
    #[arg(long, value_name = "COLUMN")]
    side_column: Option<String>,
    /// The genome that a BED file without sequences refers to
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// How patterns are spelled
    #[arg(long, default_value = "auto", value_parser = syntaxes())]
    pub(crate) syntax: Syntax,
}

fn syntaxes() -> impl TypedValueParser<Value = Syntax> {
    let syntaxes = [
        ("auto", "Braces hold a set or a count, and * is the don't-care; hyphenated PROSITE is recognised"),
        ("oligo", "As suppliers write: * is a bond, and r or m before a base is its sugar"),
        ("prosite", "PROSITE without its hyphens too: braces exclude"),
    ];
    PossibleValuesParser::new(syntaxes.map(|(name, help)| PossibleValue::new(name).help(help)))
        .try_map(|name| name.parse::<Syntax>())
}

impl SheetOptions {
    /// The patterns of all these files.
    pub(crate) fn read(&self, paths: &[PathBuf], session: &Session<'_>) -> Result<PatternSet> {
        let mut options = PatternOptions::default();
        options.pattern_columns.clone_from(&self.pattern_column);
        options.name_column.clone_from(&self.name_column);
        options.pair_columns.clone_from(&self.pair_column);
        options.side_column.clone_from(&self.side_column);
        if paths.is_empty() && (options.chooses_columns() || self.reference.is_some()) {
            return Err(Failure::usage("the columns of a sheet and --reference need --pattern-file"));
        }
        if let Some(path) = &self.reference {
            options.reference = Some(Reference::read(session.inputs.open(path)?)?.into());
        }
        let mut set = PatternSet::default();
        for path in paths {
            let mut input = session.inputs.open(path)?;
            let outcome = PatternSet::read(&mut input, &options);
            session.progress.pass_on(input.take_notes());
            set.append(outcome?);
        }
        Ok(set)
    }
}

#[derive(clap::Args)]
pub(crate) struct PatternFiles {
    /// Patterns in FASTA, one a line, BED, or a sheet (CSV, TSV, .xlsx); may be repeated
    #[arg(short = 'f', long, value_name = "FILE")]
    pattern_file: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) sheet: SheetOptions,
}

impl PatternFiles {
    /// The patterns of the files. `text` is what they will be sought in.
    pub(crate) fn read(&self, session: &Session<'_>, text: &Sources) -> Result<PatternSet> {
        let mut paths = self.pattern_file.iter().chain(&self.sheet.reference);
        if text.reads_stdin() && paths.any(|path| path.as_os_str() == "-") {
            return Err(Failure::usage("the patterns and the text cannot both come from standard input"));
        }
        self.sheet.read(&self.pattern_file, session)
    }
}

/// The `given` patterns, then those of the files.
pub(crate) fn all_patterns(
    given: &[String],
    from_files: PatternSet,
    session: &Session<'_>,
) -> Result<Vec<Pattern>> {
    if given.iter().any(String::is_empty) {
        return Err(Failure::usage("a pattern cannot be empty"));
    }
    let (patterns, note) = from_files.into_patterns();
    session.progress.pass_on(note);
    Ok(given.iter().map(|text| Pattern::new(text, text)).chain(patterns).collect())
}

/// The pair of `given`, then those of the files.
pub(crate) fn all_pairs(given: &Primers, from_files: PatternSet, session: &Session<'_>) -> Result<Vec<Pair>> {
    let mut pairs = Vec::new();
    if let (Some(forward), Some(reverse)) = (given.forward.first(), given.reverse.first()) {
        pairs.push(Pair::new(&format!("{forward}_{reverse}"), &given.forward, &given.reverse));
    }
    if !from_files.is_empty() {
        let (paired, note) = from_files.into_pairs()?;
        session.progress.pass_on(note);
        pairs.extend(paired);
    }
    Ok(pairs)
}

#[derive(clap::Args)]
pub(crate) struct Primers {
    /// The forward primer; repeat it for alternatives
    #[arg(short = 'F', long, value_name = "PRIMER", requires = "reverse")]
    pub(crate) forward: Vec<String>,
    /// The reverse primer, from its own 5' end; repeat it for alternatives
    #[arg(short = 'R', long, value_name = "PRIMER", requires = "forward")]
    reverse: Vec<String>,
}

/// When a pattern matches.
#[derive(clap::Args)]
pub(crate) struct Rules {
    /// The most letters of a pattern or primer that may fail
    #[arg(short = 'k', long, value_name = "K", default_value_t = 0)]
    mismatches: usize,
    /// Allow no error in a pattern's first N letters
    #[arg(long, value_name = "N", default_value_t = 0)]
    exact_start: usize,
    /// Allow no error in its last N letters, such as a primer's 3' end or a guide's PAM
    #[arg(long, value_name = "N", default_value_t = 0)]
    exact_end: usize,
    /// Let a result run over the end of a record into its start
    #[arg(long)]
    pub(crate) circular: bool,
    /// A text letter matches if it shares a character with the pattern letter, or only if it lies within it
    #[arg(long = "match", value_name = "RULE", default_value = "intersect", value_parser = PossibleValuesParser::new(["intersect", "subset"]).try_map(|name| name.parse::<Matching>()))]
    matching: Matching,
    /// Treat a run of LEN or more N as missing sequence; 0 for never
    #[arg(long, value_name = "LEN", default_value_t = SearchOptions::default().mask_n)]
    pub(crate) mask_n: usize,
}

/// What only `search` has.
#[derive(clap::Args)]
pub(crate) struct SearchRules {
    /// Allow K mismatches, insertions and deletions in all, in place of -k
    #[arg(long, value_name = "K", conflicts_with = "mismatches")]
    edits: Option<usize>,
    /// Leave out the reverse strand of DNA
    #[arg(short = 'P', long)]
    forward_only: bool,
}

/// What only `amplicons` has.
#[derive(clap::Args)]
pub(crate) struct Lengths {
    /// The shortest product, with its primers
    #[arg(long, value_name = "LEN", default_value_t = AmpliconOptions::default().min_length)]
    min_length: usize,
    /// The longest product
    #[arg(long, value_name = "LEN", default_value_t = AmpliconOptions::default().max_length)]
    max_length: usize,
}

impl Rules {
    pub(crate) fn for_search(&self, more: &SearchRules) -> SearchOptions {
        SearchOptions::default()
            .mismatches(self.mismatches)
            .edits(more.edits)
            .exact_start(self.exact_start)
            .exact_end(self.exact_end)
            .forward_only(more.forward_only)
            .circular(self.circular)
            .matching(self.matching)
            .mask_n(self.mask_n)
    }

    pub(crate) fn for_amplicons(&self, lengths: &Lengths) -> Result<AmpliconOptions> {
        let Lengths { min_length, max_length } = *lengths;
        if min_length > max_length {
            return Err(Failure::usage(format!("--min-length is above --max-length, which is {max_length}")));
        }
        Ok(AmpliconOptions::default()
            .mismatches(self.mismatches)
            .exact_start(self.exact_start)
            .exact_end(self.exact_end)
            .min_length(min_length)
            .max_length(max_length)
            .circular(self.circular)
            .matching(self.matching)
            .mask_n(self.mask_n))
    }
}
