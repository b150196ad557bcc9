//! The arguments that several commands share.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use indet::Alphabet;
use indet_io::read::{Input, StringOptions};
use indet_io::write::{Format, HitFormat};

/// Accepted before or after the command's name.
#[derive(Args)]
#[command(next_help_heading = "Output and threads")]
pub(crate) struct Global {
    /// Write to FILE, compressed if it ends in .gz; a failed run leaves FILE as it was
    #[arg(short, long, value_name = "FILE", global = true)]
    pub(crate) output: Option<PathBuf>,
    /// Threads to use [default: all cores]; the output is the same for any number
    #[arg(short = 'j', long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(0..=1024))]
    pub(crate) threads: Option<u16>,
    /// No notes and no progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Args)]
pub(crate) struct Sources {
    /// Input files, plain or compressed; - or none for standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take the input from TEXT, not from a file
    #[arg(
        short = 's',
        long = "string",
        value_name = "TEXT",
        conflicts_with = "files",
        allow_hyphen_values = true
    )]
    text: Vec<String>,
}

impl Sources {
    /// Opens each input as it is reached.
    pub(crate) fn open(&self) -> impl Iterator<Item = indet_io::Result<Input>> + Send {
        let stdin = (self.files.is_empty() && self.text.is_empty()).then(|| open("-".as_ref()));
        let texts = self.text.iter().map(|text| Ok(Input::from_text("-s", text)));
        stdin.into_iter().chain(texts).chain(self.files.iter().map(|path| open(path)))
    }

    pub(crate) fn reads_stdin(&self) -> bool {
        self.text.is_empty()
            && (self.files.is_empty() || self.files.iter().any(|path| path.as_os_str() == "-"))
    }
}

pub(crate) fn open(path: &std::path::Path) -> indet_io::Result<Input> {
    if path.as_os_str() == "-" {
        Input::from_reader("standard input", std::io::stdin())
    } else {
        Input::open(path)
    }
}

#[derive(Args)]
pub(crate) struct Strings {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// What the letters are [default: told from the input]
    #[arg(long, value_parser = PossibleValuesParser::new(["dna", "protein", "text", "int"]).try_map(|name| name.parse::<Alphabet>()))]
    alphabet: Option<Alphabet>,
}

impl Strings {
    pub(crate) fn options(&self, prefer_dna: bool) -> StringOptions {
        StringOptions { alphabet: self.alphabet, prefer_dna }
    }
}

#[derive(Args)]
pub(crate) struct Report {
    /// Text for a person, or one JSON object a line
    #[arg(long, default_value = "text", value_parser = PossibleValuesParser::new(["text", "json"]).map(|name| if name == "json" { Format::Json } else { Format::Text }))]
    pub(crate) format: Format,
}

/// A parser for the formats of repeats and hits. Only repeats have the last.
pub(crate) fn hit_formats(with_pairing: bool) -> impl TypedValueParser<Value = HitFormat> {
    const FORMATS: [(&str, HitFormat); 6] = [
        ("text", HitFormat::Text),
        ("tsv", HitFormat::Tsv),
        ("json", HitFormat::Json),
        ("bed", HitFormat::Bed),
        ("gff", HitFormat::Gff),
        ("pairing", HitFormat::Pairing),
    ];
    let names = FORMATS[..FORMATS.len() - usize::from(!with_pairing)].iter().map(|&(name, _)| name);
    PossibleValuesParser::new(names)
        .map(|name| FORMATS.iter().find(|(known, _)| *known == name).map_or(HitFormat::Text, |found| found.1))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum ArrayKind {
    /// The length of the maximal palindrome at each of the 2n+1 centres
    Palindrome,
    /// The longest prefix that matches at each position
    Prefix,
    /// The longest proper border of each prefix
    Border,
    /// The longest (or shortest) proper cover of each prefix
    Cover,
    /// The starts of the suffixes, in order
    Suffix,
}

#[derive(Args)]
pub(crate) struct CoverChoice {
    /// For cover arrays: shortest covers, not longest
    #[arg(long)]
    shortest: bool,
}

impl CoverChoice {
    pub(crate) fn for_kind(&self, is_cover: bool) -> crate::failure::Result<indet::Cover> {
        match (self.shortest, is_cover) {
            (false, _) => Ok(indet::Cover::Longest),
            (true, true) => Ok(indet::Cover::Shortest),
            (true, false) => Err(crate::Failure::usage("--shortest is for cover arrays")),
        }
    }
}
