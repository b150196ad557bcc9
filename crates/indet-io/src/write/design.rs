//! The table of designed primers, which is also a pattern sheet.

use std::io;

use indet::DesignedPrimer;

use super::Out;
use super::json::quoted;
use super::line::RowFormat;
use super::table::{joined, separator};

const KEYS: [&str; 9] =
    ["start", "end", "primer", "degeneracy", "rows", "covered", "optimal", "tm_min", "tm_max"];

/// Names by which the primers of a sheet pair up with those for the other strand: `x_F`, `x_F_alt1` and so on.
pub fn primer_names(pair: &str, is_reverse: bool, count: usize) -> Vec<String> {
    let first = format!("{pair}_{}", if is_reverse { 'R' } else { 'F' });
    (0..count).map(|index| if index == 0 { first.clone() } else { format!("{first}_alt{index}") }).collect()
}

/// Writes the primers as JSON or a table, each after its name if there are any.
///
/// # Errors
///
/// If the output cannot be written.
pub fn write_designed(
    out: Out<'_>,
    format: RowFormat,
    primers: &[DesignedPrimer],
    names: Option<&[String]>,
) -> io::Result<()> {
    let keys = names.map(|_| "name").into_iter().chain(KEYS).collect::<Vec<_>>();
    if format != RowFormat::Json {
        writeln!(out, "{}", keys.join(separator(format)))?;
    }
    for (index, primer) in primers.iter().enumerate() {
        let name = names.map(|names| format.escape_name(&names[index]));
        let values: Vec<_> = name.into_iter().chain(values_of(primer, format)).collect();
        writeln!(out, "{}", joined(format, &keys, &values))?;
    }
    Ok(())
}

fn values_of(primer: &DesignedPrimer, format: RowFormat) -> [String; KEYS.len()] {
    let letters = primer.primer.to_string();
    [
        (primer.start + 1).to_string(),
        primer.end.to_string(),
        if format == RowFormat::Json { quoted(&letters) } else { letters },
        primer.degeneracy.to_string(),
        primer.rows.to_string(),
        primer.covered.to_string(),
        primer.optimal.to_string(),
        format!("{:.2}", primer.tm_min),
        format!("{:.2}", primer.tm_max),
    ]
}
