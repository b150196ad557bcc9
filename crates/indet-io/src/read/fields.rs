//! Small tables, as editors and spreadsheets save them.

use super::{Input, decode};
use crate::Result;

/// One line of a table that is neither blank nor a comment.
pub(super) struct Line {
    pub(super) number: u64,
    pub(super) text: String,
}

/// All such lines. Those that start with one of `comments`, or hold only separators, are left out.
pub(super) fn read_lines(input: &mut Input, comments: &[&str]) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    while let Some(line) = input.filled_line()? {
        let text = decode::lenient(line).trim().to_owned();
        let is_empty = text.chars().all(|symbol| symbol.is_whitespace() || ",;\"".contains(symbol));
        // Excel marks the separator of a CSV file with a first line of its own.
        let is_marker = lines.is_empty() && text.len() == 5 && text.starts_with("sep=");
        if !is_empty && !is_marker && !comments.iter().any(|comment| text.starts_with(comment)) {
            lines.push(Line { number: input.lines, text });
        }
    }
    Ok(lines)
}

/// The first of tab, semicolon, comma and bar that stands outside quotes and sets.
pub(super) fn separator(line: &str) -> Option<char> {
    ['\t', ';', ',', '|']
        .into_iter()
        .find(|&separator| line.contains(separator) && split_at(line, |symbol| symbol == separator).len() > 1)
}

/// The fields of a line, split at its separator or else at blanks. Empty ones at the end are dropped.
pub(super) fn split(line: &str) -> Vec<String> {
    let mut fields = match separator(line) {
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
