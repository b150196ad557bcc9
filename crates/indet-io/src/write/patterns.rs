//! The plain form of a file of patterns: a row for each, which reads back as itself.

use std::io;

use super::Out;
use super::json::quoted;
use super::line::RowFormat;
use super::table::{csv_cell, in_quotes, joined, separator, tsv_cell};
use crate::read::Pattern;

const KEYS: [&str; 5] = ["name", "pair", "side", "pool", "sequence"];

/// Writes the patterns as JSON or a table. What is unknown is null or empty.
pub fn write_patterns(out: Out<'_>, format: RowFormat, patterns: &[Pattern]) -> io::Result<()> {
    if format != RowFormat::Json {
        writeln!(out, "{}", KEYS.join(separator(format)))?;
    }
    for pattern in patterns {
        let side = pattern.side.map(|side| side.to_string());
        let values = [
            Some(&pattern.name),
            pattern.pair.as_ref(),
            side.as_ref(),
            pattern.pool.as_ref(),
            Some(&pattern.text),
        ];
        let values = values.map(|value| match format {
            RowFormat::Json => value.map_or("null".into(), |value| quoted(value)),
            _ => value.map(|value| cell(value, format)).unwrap_or_default(),
        });
        writeln!(out, "{}", joined(format, &KEYS, &values))?;
    }
    Ok(())
}

/// A cell, in quotes if it would else start a comment or, between commas, open a bracket.
fn cell(text: &str, format: RowFormat) -> String {
    let is_csv = format == RowFormat::Csv;
    let cell = if is_csv { csv_cell(text) } else { tsv_cell(text) };
    let is_misread = cell.starts_with(['#', '`']) || is_csv && cell.contains(['(', '[', '{', '\\']);
    if is_misread && !cell.starts_with('"') { in_quotes(&cell) } else { cell }
}
