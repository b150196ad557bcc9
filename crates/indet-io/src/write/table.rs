//! Tables: text for a person, TSV for a program, CSV for a spreadsheet.

use indet::Strand;

use super::kinds::Kind;
use super::line::{Context, RowFormat, append, push_letters};
use crate::words::one_line;

/// On a terminal, longer stretches of letters are shown by their ends.
const MOST_SHOWN: usize = 60;
const END: usize = 24;

pub(super) fn separator(format: RowFormat) -> &'static str {
    if format == RowFormat::Csv { "," } else { "\t" }
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A cell between tabs. Readers take a quote at its start for the opening of a quoted cell, so it becomes one.
pub(super) fn tsv_cell(text: &str) -> String {
    let text = one_line(text);
    if text.starts_with('"') { in_quotes(&text) } else { text.into_owned() }
}

/// A cell between commas. One that a spreadsheet would run as a formula starts with `'`.
pub(super) fn csv_cell(text: &str) -> String {
    let mark = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let text = format!("{mark}{}", one_line(text));
    // In much of the world, a spreadsheet splits at semicolons.
    if text.contains([',', '"', ';']) { in_quotes(&text) } else { text }
}

/// How a row shows letters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Letters {
    Hidden,
    Whole,
    Ends,
}

#[inline]
pub(super) fn row<K: Kind>(
    buffer: &mut Vec<u8>,
    context: &Context<'_>,
    kind: &K,
    item: &K::Item,
    separator: &str,
    letters: Letters,
) {
    let separator = separator.as_bytes()[0];
    append!(buffer, &*context.id);
    kind.values(item, |value| {
        buffer.push(separator);
        context.value(buffer, value);
    });
    if letters != Letters::Hidden {
        kind.shown(item, |range, strand| {
            buffer.push(separator);
            if letters == Letters::Whole || range.len() <= MOST_SHOWN {
                return push_letters(buffer, context.string, range, strand);
            }
            let (left, right) = (range.start..range.start + END, range.end - END..range.end);
            let (first, last) = if strand == Strand::Forward { (left, right) } else { (right, left) };
            push_letters(buffer, context.string, first, strand);
            append!(buffer, "...");
            push_letters(buffer, context.string, last, strand);
        });
    }
    if let Some(file) = &context.file {
        buffer.push(separator);
        append!(buffer, &**file);
    }
}
