//! A string from a cover array.
//!
//! A cover array depends only on the string's prefix table, and every table has a string. So an array that
//! no [`regular`] string has is a cover array just when [`search`] finds a table for it.

mod chains;
mod mend;
mod regular;
mod search;
mod stops;

use super::options::{InferOptions, Inferred};
use super::solver::clock::Clock;
use super::solver::occurrences::Verdict;
use super::solver::tables;
use crate::array::cover::Cover;
use crate::error::{Error, Result};
use crate::support::memory::ensure_room;
use search::Demands;

/// The memory that finding a table takes for each entry.
const BYTES_AN_ENTRY: u64 = 40;

/// A string whose [`cover_array`](crate::cover_array) of the given kind is `array`.
///
/// [`Method::Auto`](crate::Method::Auto) gives a regular string in O(n log n) time if there is one.
/// Otherwise it finds a prefix table with these covers, and a string for that. The arrays of real
/// sequences take near-linear time; a few others need a search, which may take exponential time. The
/// lower bound holds for every table that fits.
///
/// Fails with [`Error::Entry`] if no string has the array, and with [`Error::Undecided`] if the search
/// reaches the time limit.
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
    let minimum = options.wants_minimum()?.then_some(&clock);
    crate::string::check_len(array.len())?;
    ensure_room(BYTES_AN_ENTRY * array.len() as u64, "this cover array")?;
    let search_clock = clock.with_grace();
    let Some(demanded) = demanded(array) else { return Err(refusal(array, cover, &search_clock)) };
    let regular = match regular::string(array, cover, &demanded)? {
        // On one character every letter matches every other, which gives a regular array.
        Some(string) if string.characters().len() <= 2 => {
            let least = string.characters().len();
            return Ok(Inferred::known(true, string, least));
        }
        regular => regular,
    };
    let Some(demands) = Demands::new(array, cover, demanded) else {
        return Err(refusal(array, cover, &search_clock));
    };
    let string = match regular {
        Some(string) => string,
        None => match demands.find_table(&search_clock) {
            Verdict::Found(table) => {
                tables::first_string(&table, &stops::stops(array, cover, &table), minimum)?
            }
            Verdict::Impossible => return Err(refusal(array, cover, &search_clock)),
            Verdict::Unknown => return Err(undecided(&search_clock)),
        },
    };
    let mut best = tables::bounded(&demands, string);
    best.raise_bound(2);
    if let Some(clock) = minimum {
        tables::minimise(&demands, &mut best, clock)?;
    }
    Ok(best)
}

/// The prefix table with only the occurrences that the entries name. `None` if one does not fit.
fn demanded(array: &[u32]) -> Option<Vec<u32>> {
    let mut table = vec![0; array.len()];
    for (end, &len) in (1usize..).zip(array).filter(|&(_, &len)| len > 0) {
        table[end.checked_sub(len as usize).filter(|&start| start > 0)?] = len;
    }
    Some(table)
}

fn decide(array: &[u32], cover: Cover, clock: &Clock) -> Verdict<Vec<u32>> {
    let demands = demanded(array).and_then(|demanded| Demands::new(array, cover, demanded));
    demands.map_or(Verdict::Impossible, |demands| demands.find_table(clock))
}

fn undecided(clock: &Clock) -> Error {
    let (end, fix) = if clock.is_over() { ("time", "; allow more time") } else { ("room", "") };
    Error::Undecided(format!(
        "the search ran out of {end} before it found a string with this cover array or proved that there is none{fix}"
    ))
}

/// The error for an array that no string has. Every prefix of a cover array is one, so bisection finds
/// the first bad entry; if time runs out, it finds an entry that is bad after those before it.
fn refusal(array: &[u32], cover: Cover, clock: &Clock) -> Error {
    let (mut possible, mut impossible) = (0, array.len());
    while impossible - possible > 1 {
        let probe = (2 * possible + 1).min(possible.midpoint(impossible));
        match decide(&array[..probe], cover, clock) {
            Verdict::Impossible => impossible = probe,
            Verdict::Found(_) | Verdict::Unknown => possible = probe,
        }
    }
    if array[possible] as usize > possible {
        let reason = format!(
            "it must be from 0 to {possible}: a cover is a proper prefix, so no string has this array"
        );
        return Error::entry(array, possible, reason);
    }
    let (name, other, other_name) = match cover {
        Cover::Longest => ("longest", Cover::Shortest, "shortest"),
        Cover::Shortest => ("shortest", Cover::Longest, "longest"),
    };
    let fits_other_cover = matches!(decide(array, other, clock), Verdict::Found(_));
    let mut reason = format!("the {name} covers before it rule that out, so no string has this array");
    if fits_other_cover {
        reason += &format!("; it is a valid array of {other_name} covers");
    }
    Error::Entry { index: possible, value: array[possible], reason, fits_other_cover }
}
