//! Patterns from files and tables.

use indet_io::read::{Pair, Pattern, PatternOptions, PatternSet, Reference, in_plain_form};
use pyo3::prelude::*;

use crate::errors::{raise, warn};
use crate::files::Source;
use crate::strings::parse_alphabet;

/// A name and a text.
pub(crate) type Named = (String, String);

/// A name, and the texts of the forward and of the reverse primers.
pub(crate) type NamedPair = (String, Vec<String>, Vec<String>);

/// A table with its header first, or a file.
#[derive(FromPyObject)]
pub(crate) enum Sheet {
    File(Source),
    Rows(Vec<Vec<String>>),
}

pub(crate) fn to_patterns(named: &[Named]) -> Vec<Pattern> {
    named.iter().map(|(name, text)| Pattern::new(name, text)).collect()
}

pub(crate) fn to_pairs(named: &[NamedPair]) -> Vec<Pair> {
    named.iter().map(|(name, forward, reverse)| Pair::new(name, forward, reverse)).collect()
}

/// How to read a sheet.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct SheetArguments {
    pattern_column: Vec<String>,
    name_column: Option<String>,
    pair_column: Vec<String>,
    side_column: Option<String>,
    reference: Option<Source>,
}

impl SheetArguments {
    fn options(self, py: Python<'_>) -> PyResult<PatternOptions> {
        let mut options = PatternOptions::default();
        options.pattern_columns = self.pattern_column;
        options.name_column = self.name_column;
        options.pair_columns = self.pair_column;
        options.side_column = self.side_column;
        if let Some(source) = self.reference {
            options.reference = Some(source.with_input(py, Reference::read)?.into());
        }
        Ok(options)
    }
}

impl Sheet {
    fn read(self, py: Python<'_>, given: SheetArguments) -> PyResult<PatternSet> {
        let options = given.options(py)?;
        match self {
            Self::File(source) => {
                let (outcome, notes) = source.with_input(py, move |mut input| {
                    Ok((PatternSet::read(&mut input, &options), input.take_notes()))
                })?;
                warn(py, notes)?;
                outcome.map_err(raise)
            }
            Self::Rows(rows) => PatternSet::from_rows(&rows, &options).map_err(raise),
        }
    }
}

#[pyfunction]
pub(crate) fn patterns_of(py: Python<'_>, sheet: Sheet, given: SheetArguments) -> PyResult<Vec<Named>> {
    let (patterns, note) = sheet.read(py, given)?.into_patterns();
    warn(py, note)?;
    Ok(patterns.into_iter().map(|pattern| (pattern.name, pattern.text)).collect())
}

#[pyfunction]
pub(crate) fn pairs_of(py: Python<'_>, sheet: Sheet, given: SheetArguments) -> PyResult<Vec<NamedPair>> {
    let (pairs, note) = sheet.read(py, given)?.into_pairs().map_err(raise)?;
    warn(py, note)?;
    let texts = |primers: Vec<Pattern>| primers.into_iter().map(|primer| primer.text).collect();
    Ok(pairs.into_iter().map(|pair| (pair.name, texts(pair.forward), texts(pair.reverse))).collect())
}

/// The name, pair, side, pool and sequence of a pattern.
type Listed = (String, Option<String>, Option<String>, Option<String>, String);

#[pyfunction]
pub(crate) fn listing_of(
    py: Python<'_>,
    sheet: Sheet,
    given: SheetArguments,
    alphabet: Option<&str>,
    syntax: &str,
) -> PyResult<Vec<Listed>> {
    let alphabet = parse_alphabet(alphabet)?;
    let syntax = syntax.parse().map_err(raise)?;
    let (mut patterns, summary) = sheet.read(py, given)?.into_listing();
    let notes = in_plain_form(&mut patterns, alphabet, syntax).map_err(raise)?;
    warn(py, summary.into_iter().chain(notes))?;
    let row = |Pattern { name, pair, side, pool, text, .. }| {
        (name, pair, side.map(|side| side.to_string()), pool, text)
    };
    Ok(patterns.into_iter().map(row).collect())
}

/// Whether two headings say that their columns are not a name and then a pattern.
#[pyfunction]
pub(crate) fn headings_matter(first: &str, second: &str) -> bool {
    indet_io::read::is_pattern_heading(first) || indet_io::read::is_name_heading(second)
}
