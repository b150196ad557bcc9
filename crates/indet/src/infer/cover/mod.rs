//! A string from a cover array.
//!
//! A cover array depends only on the string's prefix table, and every table has a string. So an array that
//! no [`regular`] string has is a cover array just when [`search`] finds a table for it.
//!
//! An entry k says that the prefix of length k occurs so as to end there. Every table that fits has these
//! *named* occurrences, and the *minimum table* has no others.
//!
//! ```text
//! cover array     0 1 0 0 0 3 4     names length 1 at position 1, and lengths 3 and 4 at position 3
//! minimum table   - 1 0 4 0 0 0
//! ```

mod chains;
mod gaps;
mod regular;
mod search;
mod stops;

use super::options::{InferOptions, Inferred};
use super::solver::clock::Clock;
use super::solver::sat::Verdict;
use super::solver::tables;
use crate::array::cover::Cover;
use crate::cost::infer::REGULAR;
use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::support::memory::ensure_room;
use search::CoverTables;

/// The memory that finding a table takes for each entry.
const BYTES_PER_ENTRY: u64 = 40;

/// A string whose [`cover_array`](crate::cover_array) of the given kind is `array`.
///
/// [`Method::Auto`](crate::Method::Auto) gives a regular string in O(n log n) time if there is one.
/// Otherwise it finds a prefix table with these covers, and a string for that. The arrays of real
/// sequences take near-linear time; a few others need a search, which may take exponential time. The
/// lower bound holds for every table that fits.
///
/// # Errors
///
/// - [`Error::Entry`] if no string has the array.
/// - [`Error::Invalid`] for a method that only palindrome arrays have.
/// - [`Error::TooLarge`] if the input is too long, or the work cannot fit in memory.
/// - [`Error::Undecided`] if the search reaches the time limit, or its formula grows too large.
///
/// # Examples
///
/// ```
/// use indet::{Cover, InferOptions};
///
/// let options = InferOptions::default();
/// let found = indet::infer_cover(&[0, 1, 0, 0, 0, 3, 4], Cover::Longest, &options)?;
/// assert_eq!(found.string.to_string(), "1 1 2 1 1 2 1");
/// assert!(!indet::infer_cover(&[0, 1, 1], Cover::Longest, &options)?.regular);
/// assert!(indet::infer_cover(&[0, 0, 2], Cover::Longest, &options).is_err());
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_cover(array: &[u32], cover: Cover, options: &InferOptions) -> Result<Inferred> {
    let clock = Clock::start(options);
    let minimum_clock = options.wants_minimum()?.then_some(&clock);
    crate::string::check_len(array.len())?;
    ensure_room(BYTES_PER_ENTRY * array.len() as u64, "this cover array")?;
    let search_clock = clock.with_grace();
    let refuse = || refusal(array, cover, &search_clock);

    let min_table = min_table(array).ok_or_else(refuse)?;
    let mut regular = regular::string(array, cover, &min_table)?;
    if regular.is_some() {
        REGULAR.announce(format_args!("cover array of {} letters", array.len()), None);
    }
    // On one character all letters match, and that array gets a regular string on one. So any other needs
    // two.
    if let Some(string) = regular.take_if(|string| string.characters().len() <= 2) {
        let alphabet_size = string.characters().len();
        return Ok(Inferred::of_regular(string, alphabet_size));
    }
    let fitting = CoverTables::new(array, cover, min_table).ok_or_else(refuse)?;
    let string = match regular {
        Some(string) => string,
        None => match fitting.find_table(&search_clock) {
            Verdict::Found(table) => string_of_table(array, cover, &table, minimum_clock)?,
            Verdict::Impossible => return Err(refuse()),
            Verdict::Unknown => return Err(undecided(&search_clock)),
        },
    };
    let mut best = tables::with_quick_bounds(&fitting, string);
    best.raise_bound(2);
    if let Some(clock) = minimum_clock {
        tables::minimise(&fitting, &mut best, clock)?;
    }
    Ok(best)
}

fn string_of_table(array: &[u32], cover: Cover, table: &[u32], clock: Option<&Clock>) -> Result<IndetString> {
    tables::first_string(table, &stops::stops(array, cover, table), clock)
}

/// The prefix table with only the named occurrences. `None` if an entry is too long for a proper prefix.
fn min_table(array: &[u32]) -> Option<Vec<u32>> {
    let mut table = vec![0; array.len()];
    for (end, &len) in (1usize..).zip(array) {
        if len as usize >= end {
            return None;
        }
        if len > 0 {
            table[end - len as usize] = len;
        }
    }
    Some(table)
}

fn find_table(array: &[u32], cover: Cover, clock: &Clock) -> Verdict<Vec<u32>> {
    match min_table(array).and_then(|min_table| CoverTables::new(array, cover, min_table)) {
        Some(fitting) => fitting.find_table(clock),
        None => Verdict::Impossible,
    }
}

fn undecided(clock: &Clock) -> Error {
    let (resource, advice) = if clock.is_over() { ("time", "; allow more time") } else { ("room", "") };
    Error::Undecided(format!(
        "the search ran out of {resource} before it found a string with this cover array or proved that \
         there is none{advice}"
    ))
}

/// The index of the first entry that no string has after those before it. Every prefix of a cover array is
/// one, so doubling and then bisection find it. If time runs out, it may find a later bad entry.
fn first_bad_entry(array: &[u32], cover: Cover, clock: &Clock) -> usize {
    let mut possible_len: usize = 0;
    let mut impossible_len = array.len();
    while impossible_len - possible_len > 1 {
        let len = (2 * possible_len + 1).min(possible_len.midpoint(impossible_len));
        match find_table(&array[..len], cover, clock) {
            Verdict::Impossible => impossible_len = len,
            Verdict::Found(_) | Verdict::Unknown => possible_len = len,
        }
    }
    possible_len
}

/// The error for an array that no string has.
fn refusal(array: &[u32], cover: Cover, clock: &Clock) -> Error {
    let index = first_bad_entry(array, cover, clock);
    if array[index] as usize > index {
        let reason =
            format!("it must be from 0 to {index}: a cover is a proper prefix, so no string has this array");
        return Error::entry(array, index, reason);
    }
    let (name, other, other_name) = match cover {
        Cover::Longest => ("longest", Cover::Shortest, "shortest"),
        Cover::Shortest => ("shortest", Cover::Longest, "longest"),
    };
    let fits_other_cover = matches!(find_table(array, other, clock), Verdict::Found(_));
    let mut reason = format!("the {name} covers before it rule that out, so no string has this array");
    if fits_other_cover {
        reason += &format!("; it is a valid array of {other_name} covers");
    }
    Error::Entry { index, value: array[index], reason, fits_other_cover }
}
