//! Strings that follow from an array by a fixed rule.

pub(super) mod blocks;
pub(super) mod lex_least;
pub(super) mod paper;

use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;
use crate::string::builder::Builder;
use crate::support::lists::Lists;
use crate::support::memory::ensure_room;

/// The most characters, summed over its positions, that a constructed string may have.
const MAX_ENTRIES: u64 = 1 << 29;
/// The memory that each of them takes, with the work on it.
const BYTES_PER_ENTRY: u64 = 20;

/// How to word the refusal of a string that is too large.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    /// What would have built it.
    pub(super) method: &'static str,
    /// What to do instead.
    pub(super) advice: &'static str,
}

impl Refusal {
    /// For a method that the user chose.
    pub(super) fn of(method: &'static str) -> Self {
        Self { method, advice: "use the method 'auto'" }
    }
}

/// Refuses a string of this many characters in all, unless it and the work on it fit in memory.
fn ensure_entries(entries: u64, Refusal { method, advice }: Refusal) -> Result<()> {
    let what = format!("{method} would write {entries} characters or more");
    let too_large = |reason: String| Error::TooLarge(format!("{reason}; {advice}"));
    if entries > MAX_ENTRIES {
        return Err(too_large(format!("{what}, and an answer of over {MAX_ENTRIES} cannot fit in memory")));
    }
    ensure_room(BYTES_PER_ENTRY * entries, &format!("{what}, and that"))
        .map_err(|error| too_large(error.to_string()))
}

/// The string with these ascending lists of characters.
pub(super) fn string_of(letters: &Lists) -> Result<IndetString> {
    let mut builder = Builder::default();
    letters.iter().for_each(|letter| builder.push(letter));
    builder.finish(Alphabet::Int)
}
