//! A string from a prefix table.

use super::options::{InferOptions, Inferred};
use super::runs::Runs;
use super::solver::arrays;
use super::solver::clock::Clock;
use crate::error::{Error, Result};

/// A string whose [`prefix_array`](crate::prefix_array) is `array`. The first entry may be 0.
///
/// [`Method::Auto`](crate::Method::Auto) gives the lex-least regular string in O(n) time if there is
/// one, and otherwise costs what [`infer_palindrome`](crate::infer_palindrome) does.
///
/// # Errors
///
/// - [`Error::Entry`] if the first entry is neither n nor 0, or a match would run past the end.
/// - [`Error::Invalid`] for a method that only palindrome arrays have.
/// - [`Error::TooLarge`] if the input is too long, or the work cannot fit in memory.
///
/// # Examples
///
/// ```
/// let found = indet::infer_prefix(&[7, 1, 0, 4, 1, 0, 1], &Default::default())?;
/// assert_eq!(found.string.to_string(), "1 1 2 1 1 2 1");
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_prefix(array: &[u32], options: &InferOptions) -> Result<Inferred> {
    let clock = options.wants_minimum()?.then(|| Clock::start(options));
    check(array)?;
    arrays::solve(Runs::of_prefix_table(array), clock.as_ref())
}

fn check(array: &[u32]) -> Result<()> {
    let n = array.len();
    crate::string::check_len(n)?;
    if array.first().is_some_and(|&first| first != 0 && first as usize != n) {
        return Err(Error::entry(array, 0, format!("it must be the length of the table, {n}, or 0")));
    }
    if let Some(index) = (1..n).find(|&index| array[index] as usize > n - index) {
        let reason = format!("it must be from 0 to {}, or the match would run past the end", n - index);
        return Err(Error::entry(array, index, reason));
    }
    Ok(())
}
