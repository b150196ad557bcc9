use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use indet::{InferOptions, Inferred, Method};
use indet_io::advice::with_other_cover;
use indet_io::write::ReportWriter;

use crate::args::{ArrayKind, CoverChoice, Graphs, Report, seconds};
use crate::failure::{Failure, Result};
use crate::session::Session;
use crate::signals;

/// Build a string that has a given array or graph, on as few characters as can be found
#[derive(clap::Args)]
#[command(after_help = "\
Arrays come one a line or as one column, or from 'indet array'. A graph is an edge list, an
adjacency list, a 0/1 matrix, or DIMACS, PACE, METIS or Matrix Market.

Examples:
  indet infer palindrome -s '0 1 0 3 2 1 0'
  indet array prefix genome.fa.gz | indet infer prefix
  indet infer graph --method minimum --time-limit 60 network.edges")]
pub(super) struct Args {
    /// Kind of input
    #[arg(value_parser = kinds())]
    kind: Kind,
    #[command(flatten)]
    input: Graphs,
    /// How to choose the string
    #[arg(long, default_value = "auto", value_parser = methods(), help_heading = "Method")]
    method: Method,
    /// Seconds to search for each record. After them, or on Ctrl-C, the best string so far is written,
    /// with a lower bound; a cover array that is still undecided is an error
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true, help_heading = "Method")]
    time_limit: Duration,
    #[command(flatten)]
    cover: CoverChoice,
    #[command(flatten)]
    report: Report,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Array(ArrayKind),
    Graph,
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    let arrays = ArrayKind::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let graph = PossibleValue::new("graph").help("Which positions match");
    PossibleValuesParser::new(arrays.chain([graph]))
        .map(|name| ArrayKind::from_str(&name, false).map_or(Kind::Graph, Kind::Array))
}

fn methods() -> impl TypedValueParser<Value = Method> {
    let methods = [
        (
            "auto",
            "Fast: a regular string if there is one (the lexicographically least, except for covers), else a small alphabet",
        ),
        ("minimum", "The fewest characters that can be found within the time limit"),
        ("paper", "The paper's procedure construct, corrected (palindrome arrays)"),
        ("pairs", "The paper's existence lemma: a character for each matching pair (palindrome arrays)"),
        ("blocks", "O(n) characters in O(n^1.5) time (palindrome arrays)"),
    ];
    PossibleValuesParser::new(methods.map(|(name, help)| PossibleValue::new(name).help(help)))
        .try_map(|name| name.parse::<Method>())
}

impl Args {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        let cover = self.cover.for_kind(self.kind == Kind::Array(ArrayKind::Cover))?;
        if self.input.input_format.is_some() && self.kind != Kind::Graph {
            return Err(Failure::usage(
                "--input-format is for graphs; the form of an array is told from the input",
            ));
        }
        let is_search = self.method == Method::Minimum;
        if !is_search && self.method != Method::Auto && self.kind != Kind::Array(ArrayKind::Palindrome) {
            return Err(Failure::usage(format!(
                "--method {} is for palindrome arrays; use auto or minimum",
                self.method
            )));
        }
        let progress = session.progress.clone();
        let options = InferOptions::default()
            .method(self.method)
            .time_limit(self.time_limit)
            .stop(signals::stop_flag())
            .on_progress(move |bounds| {
                progress.detail(&format!(
                    "best {} characters, lower bound {}",
                    bounds.alphabet_size, bounds.lower_bound
                ));
            });
        let solve = |infer: &dyn Fn() -> indet::Result<Inferred>| {
            if is_search { signals::searching(infer) } else { infer() }
        };

        let format = self.report.format;
        match self.kind {
            Kind::Graph => session.each_graph(&self.input, |id, named, out| {
                let found =
                    solve(&|| indet::infer_graph(&named.graph, &options)).map_err(indet_io::Error::from)?;
                Ok(ReportWriter { out, format, id }.inferred(&found, Some(&named.names))?)
            })?,
            Kind::Array(kind) => session.each_array(&self.input.sources, is_search, |array, out| {
                let found = solve(&|| match kind {
                    ArrayKind::Palindrome => indet::infer_palindrome(&array.values, &options),
                    ArrayKind::Prefix => indet::infer_prefix(&array.values, &options),
                    ArrayKind::Border => indet::infer_border(&array.values, &options),
                    ArrayKind::Cover => indet::infer_cover(&array.values, cover, &options),
                    ArrayKind::Suffix => indet::infer_suffix(&array.values, &options),
                });
                let found = found.map_err(|error| with_other_cover(array.refused(error), cover))?;
                Ok(ReportWriter { out, format, id: &array.id }.inferred(&found, None)?)
            })?,
        }
        if options.stop.is_raised() {
            session.progress.note("interrupted; each string is the best found by then");
        }
        Ok(())
    }
}
