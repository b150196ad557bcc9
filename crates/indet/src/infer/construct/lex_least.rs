//! The lex-least regular string of an array, in linear time.
//!
//! 1. From left to right, a position copies the letter that it must match, or else takes the first character
//!    that none of its forbidden neighbours has.
//! 2. If any regular string has the array then this one does, so computing its array settles the question.
//!
//! ```text
//! prefix table   5 0 2 0 0
//! string         1 2 1 2 2     position 1 must differ from 0; 2 and 3 copy; 4 must differ from 2 and 0
//! ```
//!
//! A *code* is a character counted from 0.

use crate::array::border::border_array;
use crate::array::palindrome::palindrome_array;
use crate::array::prefix::prefix_array;
use crate::cost::infer::REGULAR;
use crate::error::Result;
use crate::infer::runs::Runs;
use crate::string::{Codes, IndetString};
use crate::support::memory::zeroed;

/// The first code whose bit is clear. A regular array of 2³¹ entries needs under 40 characters, so
/// running out of 64 means that the array is not regular.
fn first_allowed(banned: u64) -> Option<u8> {
    (banned != u64::MAX).then_some(banned.trailing_ones() as u8)
}

/// The string with these codes, which must first occur in ascending order.
pub(in crate::infer) fn plain_string(codes: Vec<u8>) -> IndetString {
    let alphabet_size = codes.iter().copied().max().map_or(0, |last| usize::from(last) + 1);
    IndetString::plain(Codes::Narrow(codes), alphabet_size)
}

/// The lengths of the proper borders of a string with this border array, from the longest down to 0.
pub(in crate::infer) fn border_lengths(borders: &[u32]) -> impl Iterator<Item = usize> {
    let next_shorter = |&len: &usize| len.checked_sub(1).map(|last| borders[last] as usize);
    std::iter::successors(next_shorter(&borders.len()), next_shorter)
}

/// The first code that extends no border of a string with these codes and this border array.
pub(in crate::infer) fn first_extending_no_border(codes: &[u8], borders: &[u32]) -> Option<u8> {
    first_allowed(border_lengths(borders).fold(0, |banned, len| banned | 1 << codes[len]))
}

/// `None` if no regular string has the array.
pub(in crate::infer) fn of_runs(runs: Runs<'_>) -> Result<Option<IndetString>> {
    let Some(candidate) = codes_for_runs(runs).map(plain_string) else { return Ok(None) };
    let fits = match runs {
        Runs::Palindrome(array) => palindrome_array(&candidate)? == array,
        Runs::Prefix { table, .. } => prefix_array(&candidate)?.get(1..) == table.get(1..),
    };
    if fits {
        REGULAR.announce(format_args!("{runs}"), None);
    }
    Ok(fits.then_some(candidate))
}

fn codes_for_runs(runs: Runs<'_>) -> Option<Vec<u8>> {
    let mut codes = zeroed::<u8>(runs.positions());
    // The positions before `next` are filled, and `banned` holds the codes that `next` cannot have.
    let mut next = 1;
    let mut banned = 0;
    for (index, run) in runs.iter().enumerate() {
        if run.right > next {
            // No run is left that could reach `next`.
            codes[next] = first_allowed(banned)?;
            next += 1;
            banned = 0;
        }
        while next < run.right + run.len {
            let (source, _) = run.pair(next - run.right);
            codes[next] = codes[source];
            next += 1;
            banned = 0;
        }
        if let Some((earlier, later)) = runs.forbidden_pair(index) {
            banned |= u64::from(later == next) << codes[earlier];
        }
    }
    if next < codes.len() {
        codes[next] = first_allowed(banned)?;
    }
    Some(codes)
}

/// `None` if no regular string has the array.
pub(in crate::infer) fn of_borders(borders: &[u32]) -> Result<Option<IndetString>> {
    let Some(candidate) = codes_for_borders(borders).map(plain_string) else { return Ok(None) };
    let fits = border_array(&candidate)? == borders;
    if fits {
        REGULAR.announce(format_args!("border array of {} letters", borders.len()), None);
    }
    Ok(fits.then_some(candidate))
}

fn codes_for_borders(borders: &[u32]) -> Option<Vec<u8>> {
    let mut codes = zeroed::<u8>(borders.len());
    for position in 1..borders.len() {
        codes[position] = match borders[position] as usize {
            0 => first_extending_no_border(&codes, &borders[..position])?,
            len => codes[len - 1],
        };
    }
    Some(codes)
}
