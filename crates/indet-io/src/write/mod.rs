//! Writers. Positions come out 1-based and inclusive, except in BED.

mod hits;
mod numbers;
mod ordered;
mod palindromes;
mod reports;

pub use hits::{HitFormat, HitWriter};
pub use ordered::in_order;
pub(crate) use reports::explain;
pub use reports::{Format, ReportWriter};

use std::borrow::Cow;
use std::io::Write;

/// Where output goes. Any thread may take a turn at it.
pub type Out<'a> = &'a mut (dyn Write + Send);

/// A name with its tabs, line ends and other control characters escaped, so that it splits no row.
pub(crate) fn one_line(name: &str) -> Cow<'_, str> {
    let splits = |symbol: char| {
        symbol.is_control() || matches!(symbol, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
    };
    if !name.contains(splits) {
        return name.into();
    }
    name.chars()
        .map(|symbol| if splits(symbol) { symbol.escape_default().to_string() } else { symbol.to_string() })
        .collect()
}

/// A name as a JSON string.
fn quoted(name: &str) -> String {
    serde_json::to_string(name).expect("any text can be written as JSON")
}

/// `1 letter`, `1,500 letters`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub(crate) fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}
