//! Choosing the one separator of a table.
//!
//! The start of the table is split by each separator in turn, and the one with the highest [`Score`] wins.
//! For a reader that wants pairs of numbers:
//!
//! ```text
//! Edges; first try     separator   rows that fit   rows split
//! 1,2                  comma       2               2            wins
//! 2,3                  semicolon   0               1
//! ```

use std::collections::HashSet;

use super::split::{self, Separator};
use super::{Dialect, Row};

/// About how much of a table is tried with each separator.
const SAMPLE_BYTES: usize = 1 << 15;

/// How well a separator suits a table. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The rows that it splits into what the reader wants.
    fitting_rows: usize,
    /// The rows that it splits at all.
    split_rows: usize,
    /// The line of the last of those: a title above may have any punctuation.
    last_split_line: u64,
    /// Whether it occurs, if only beside empty cells.
    occurs: bool,
}

pub(super) fn choose(text: &str, dialect: Dialect) -> Separator {
    if let Some(separator) = declared_separator(text) {
        return separator;
    }
    let mut scorer =
        Scorer { sample: sample(text), dialect, fitting_lines: HashSet::new(), split_lines: HashSet::new() };
    let scores = Separator::ALL.map(|separator| scorer.score(separator));
    // `max_by_key` takes the last of equals, and here the first must win.
    let best = (0..scores.len()).rev().max_by_key(|&index| &scores[index]);
    Separator::ALL[best.unwrap_or_default()]
}

/// Excel declares the separator of a CSV file in a first line such as `sep=;`.
fn declared_separator(text: &str) -> Option<Separator> {
    let byte = text.trim_start().strip_prefix("sep=")?.bytes().next()?;
    Separator::ALL.into_iter().find(|separator| separator.byte() == byte)
}

/// The start of a text, in whole lines.
fn sample(text: &str) -> &str {
    match text.bytes().skip(SAMPLE_BYTES).position(|byte| byte == b'\n') {
        Some(overhang) => &text[..=SAMPLE_BYTES + overhang],
        None => text,
    }
}

/// Scores the separators, of which blanks must come last. Names hold blanks, so those count only on the lines
/// where no other separator does as well.
struct Scorer<'a> {
    sample: &'a str,
    dialect: Dialect,
    /// The lines that have counted for some separator, as fitting and as split.
    fitting_lines: HashSet<u64>,
    split_lines: HashSet<u64>,
}

impl Scorer<'_> {
    fn score(&mut self, separator: Separator) -> Score {
        let table = split::by_one_separator(self.sample, separator, self.dialect);
        let is_blanks = separator == Separator::Blanks;
        let mut score = Score { fitting_rows: 0, split_rows: 0, last_split_line: 0, occurs: false };
        for row in table.rows().filter(|&row| is_split(row, separator)) {
            if (self.dialect.fits)(row) {
                let is_new = self.fitting_lines.insert(row.line());
                score.fitting_rows += usize::from(is_new || !is_blanks);
            }
            if !self.has_unquoted_tab(row) {
                let is_new = self.split_lines.insert(row.line());
                if is_new || !is_blanks {
                    score.split_rows += 1;
                    score.last_split_line = row.line();
                }
            }
        }
        let is_csv = matches!(separator, Separator::Comma | Separator::Semicolon);
        score.occurs = score.split_rows > 0 || (is_csv && self.sample.contains(separator.symbol()));
        score
    }

    /// Names hold commas too, but seldom tabs, and then only in quotes.
    fn has_unquoted_tab(&self, row: Row<'_>) -> bool {
        let line = || self.sample.lines().nth(row.line() as usize - 1).unwrap_or_default();
        row.cells().any(|cell| cell.contains('\t')) && !line().contains('"')
    }
}

/// Whether the separator has made two filled cells or more of a row.
fn is_split(row: Row<'_>, separator: Separator) -> bool {
    let has_two_cells = row.cells().filter(|cell| !cell.is_empty()).nth(1).is_some();
    has_two_cells && !(separator == Separator::Bar && are_bars_in_names(row))
}

/// In `gi|1 gi|2` the bars are part of the names: there is a blank between two of them, and one in each word.
fn are_bars_in_names(row: Row<'_>) -> bool {
    let mut inner_cells = row.cells().skip(1).take(row.len().saturating_sub(2));
    if row.first_byte() == b'"' || !inner_cells.any(|cell| cell.contains(' ')) {
        return false;
    }
    let line = row.cells().collect::<Vec<_>>().join("|");
    line.split_whitespace().all(|word| word.trim_matches('|').contains('|'))
}
