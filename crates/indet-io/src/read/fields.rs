//! Small tables, as editors and spreadsheets save them.

use super::{Input, decode};
use crate::Result;

/// One line of a table that is neither blank nor a comment.
pub(super) struct Line {
    pub(super) number: u64,
    pub(super) text: String,
}

/// What a spreadsheet or a data frame writes in place of a number that it does not have.
pub(super) fn is_missing_value(field: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!"];
    errors.iter().any(|error| field.starts_with(error))
        || ["na", "n/a", "nan", "inf", "null", "none"].contains(&&*field.to_lowercase())
}

/// Whether a line is a `#` comment, or a fence that came along from a Markdown page.
pub(super) fn is_comment(line: &[u8]) -> bool {
    line.starts_with(b"```") || line.starts_with(b"#") && !is_missing_value(&decode::lenient(line))
}

/// All such lines. Comments, which may also start with one of `markers`, and empty rows are left out.
pub(super) fn read_lines(input: &mut Input, markers: &[&str]) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    while let Some(line) = input.filled_line()? {
        let text = decode::lenient(line).trim().to_owned();
        if str::from_utf8(line).is_err() {
            input.note(
                "this is not UTF-8, so names were read as Latin-1; if they look wrong, save it as UTF-8",
            );
        }
        let is_empty = text.chars().all(|symbol| symbol.is_whitespace() || ",;\"".contains(symbol));
        // Excel marks the separator of a CSV file with a first line of its own.
        let is_marker = lines.is_empty() && text.len() == 5 && text.starts_with("sep=");
        if !is_empty
            && !is_marker
            && !is_comment(text.as_bytes())
            && !markers.iter().any(|marker| text.starts_with(marker))
        {
            lines.push(Line { number: input.lines, text });
        }
    }
    Ok(lines)
}

/// The first of tab, semicolon, comma and bar that stands outside quotes and sets.
pub(super) fn separator(line: &str) -> Option<char> {
    // In `gi|1 gi|2` the bars are part of the names.
    let words = line.split_whitespace();
    let bars_are_inside =
        || words.clone().count() > 1 && words.clone().all(|word| word.trim_matches('|').contains('|'));
    ['\t', ';', ',', '|']
        .into_iter()
        .filter(|&separator| separator != '|' || !bars_are_inside())
        .find(|&separator| line.contains(separator) && split_at(line, |symbol| symbol == separator).len() > 1)
}

/// The fields of a line, split at its own separator.
pub(super) fn split(line: &str) -> Vec<String> {
    split_by(line, separator(line))
}

/// The fields of a line, split at a separator or else at blanks. Empty ones at the end are dropped.
pub(super) fn split_by(line: &str, separator: Option<char>) -> Vec<String> {
    let mut fields = match separator {
        Some(separator) => split_at(line, |symbol| symbol == separator),
        None => split_at(line, char::is_whitespace).into_iter().filter(|field| !field.is_empty()).collect(),
    };
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

fn split_at(line: &str, is_separator: impl Fn(char) -> bool) -> Vec<String> {
    let (mut fields, mut start) = (Vec::new(), 0);
    let (mut quoted, mut escaped, mut depth) = (false, false, 0usize);
    for (at, symbol) in line.char_indices() {
        match symbol {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = true,
            '"' => quoted = !quoted,
            '{' | '[' if !quoted => depth += 1,
            '}' | ']' if !quoted => depth = depth.saturating_sub(1),
            _ if !quoted && depth == 0 && is_separator(symbol) => {
                fields.push(unquote(&line[start..at]));
                start = at + symbol.len_utf8();
            }
            _ => {}
        }
    }
    fields.push(unquote(&line[start..]));
    fields
}

pub(super) fn unquote(field: &str) -> String {
    let field = field.trim();
    field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .map_or_else(|| field.into(), |inner| inner.trim().replace("\"\"", "\""))
}

/// Whether a field is one of these column names, whatever its case and any number after it.
pub(super) fn is_one_of(field: &str, names: &[&str]) -> bool {
    let word = field.to_lowercase();
    names.contains(&word.trim_end_matches(|symbol: char| symbol.is_ascii_digit() || " _-".contains(symbol)))
}
