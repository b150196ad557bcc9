//! A row for each pattern or pair, in place of its results.

use std::collections::BTreeMap;
use std::io;

use super::Out;
use super::kinds::Columns;
use super::line::RowFormat;
use super::table::{joined, separator};

/// How often one pattern or pair was found.
#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    /// Its results.
    pub hits: usize,
    /// The records that have one.
    pub records_hit: usize,
}

/// Writes the count for each index of a name, as JSON or a table. Text also has the share of the records that were hit.
///
/// # Errors
///
/// If the output cannot be written.
///
/// # Panics
///
/// If the columns have no keys.
pub fn write_counts(
    out: Out<'_>,
    format: RowFormat,
    columns: &Columns,
    counts: &BTreeMap<usize, Count>,
    records_read: usize,
) -> io::Result<()> {
    let keys = [columns.keys[0], "hits", "records_hit", "records_read"];
    let separator = separator(format);
    match format {
        RowFormat::Json => {}
        RowFormat::Text => writeln!(out, "{}\tshare", keys.join(separator))?,
        _ => writeln!(out, "{}", keys.join(separator))?,
    }
    for (&index, count) in counts {
        let values = [
            format.escape_name(&columns.names.get(index)),
            count.hits.to_string(),
            count.records_hit.to_string(),
            records_read.to_string(),
        ];
        write!(out, "{}", joined(format, &keys, &values))?;
        if format == RowFormat::Text {
            write!(out, "\t{:.1}%", 100.0 * count.records_hit as f64 / records_read.max(1) as f64)?;
        }
        writeln!(out)?;
    }
    Ok(())
}
