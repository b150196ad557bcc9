//! Readers. Each takes an [`Input`], which hides compression, text encoding and line ends.

mod arrays;
mod bare;
mod decode;
mod fields;
mod graph_rows;
mod graphs;
mod input;
mod json;
#[cfg(unix)]
mod long_record;
mod numbers;
mod patterns;
mod sequence;
mod strings;

pub use arrays::{Array, ArrayReader};
pub use bare::{StringOptions, bare_string, sequence_string};
pub use graphs::{NamedGraph, read_graph};
pub use input::Input;
pub use patterns::{Pattern, read_patterns};
pub use strings::{Record, StringReader};

/// What a record is called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Id {
    /// The first word of its header or, failing that, its number in its file, from 1.
    pub text: String,
    /// Whether it had a header, so that text output should give it one.
    pub is_named: bool,
}

impl Id {
    /// The id of a record without a header.
    pub fn numbered(number: u64) -> Self {
        Self { text: number.to_string(), is_named: false }
    }

    /// From a header line without its first character.
    fn from_header(header: &[u8], number: u64) -> Self {
        let word = decode::lenient(header).split_whitespace().next().map(String::from);
        Self { text: word.unwrap_or_else(|| number.to_string()), is_named: true }
    }
}
