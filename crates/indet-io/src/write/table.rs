//! Tables: text for a person, TSV for a program, CSV for a spreadsheet.

use std::ops::Range;

use indet::{IndetString, Strand};

use super::kinds::Kind;
use super::line::{Context, RowFormat, append, push_letters};
use crate::words::one_line;

/// On a terminal, longer stretches of letters are shown by their ends.
const MAX_WHOLE_LEN: usize = 60;
const SHOWN_END_LEN: usize = 24;

pub(super) fn separator(format: RowFormat) -> &'static str {
    if format == RowFormat::Csv { "," } else { "\t" }
}

/// A JSON object, or a row of a table. The values must be escaped already.
pub(super) fn joined(format: RowFormat, keys: &[&str], values: &[String]) -> String {
    if format != RowFormat::Json {
        return values.join(separator(format));
    }
    let members = keys.iter().zip(values).map(|(key, value)| format!("\"{key}\":{value}"));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A cell between tabs. Readers take a quote at its start for the opening of a quoted cell, so such a cell
/// is quoted.
pub(super) fn tsv_cell(text: &str) -> String {
    let text = one_line(text);
    if text.starts_with('"') { in_quotes(&text) } else { text.into_owned() }
}

/// A cell between commas. One that a spreadsheet would run as a formula starts with `'`.
pub(super) fn csv_cell(text: &str) -> String {
    let is_like_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let mark = if is_like_formula { "'" } else { "" };
    let text = format!("{mark}{}", one_line(text));
    // In much of the world, a spreadsheet splits at semicolons.
    if text.contains([',', '"', ';']) { in_quotes(&text) } else { text }
}

/// How a row shows letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LetterDisplay {
    Hidden,
    Whole,
    /// A long stretch is shown by its two ends.
    Ends,
}

#[inline]
pub(super) fn push_row<K: Kind>(
    buffer: &mut Vec<u8>,
    context: &Context<'_>,
    kind: &K,
    item: &K::Item,
    separator: &str,
    letters: LetterDisplay,
) {
    let separator = separator.as_bytes()[0];
    append!(buffer, &*context.id);
    kind.all_values(
        item,
        #[inline(always)]
        |value| {
            buffer.push(separator);
            context.push_value(buffer, value);
        },
    );
    if letters != LetterDisplay::Hidden {
        kind.shown_letters(item, context.string, |string, range, strand| {
            buffer.push(separator);
            if letters == LetterDisplay::Whole || range.len() <= MAX_WHOLE_LEN {
                push_letters(buffer, string, range, strand);
            } else {
                push_ends(buffer, string, range, strand);
            }
        });
    }
    if let Some(file) = &context.file {
        buffer.push(separator);
        append!(buffer, &**file);
    }
}

/// Appends the first and the last letters of a stretch, as it reads on a strand.
fn push_ends(buffer: &mut Vec<u8>, string: &IndetString, range: Range<usize>, strand: Strand) {
    let left = range.start..range.start + SHOWN_END_LEN;
    let right = range.end - SHOWN_END_LEN..range.end;
    let [first, last] = if strand == Strand::Forward { [left, right] } else { [right, left] };
    push_letters(buffer, string, first, strand);
    append!(buffer, "...");
    push_letters(buffer, string, last, strand);
}
