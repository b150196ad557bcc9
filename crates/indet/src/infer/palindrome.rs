//! A string from a palindrome array.

use std::borrow::Cow;

use super::construct::{Refusal, blocks, lex_least, paper};
use super::feasible::{self, EndZeros};
use super::options::{InferOptions, Inferred, Method};
use super::runs::Runs;
use super::solver::arrays;
use super::solver::clock::Clock;
use crate::error::Result;

/// A string whose [`palindrome_array`](crate::palindrome_array) is `array`. The array may lack its
/// two end zeros.
///
/// [`Method::Auto`] and [`Method::Paper`] give the lex-least regular string in O(n) time if there is
/// one. Otherwise `Auto` takes near-linear time on the arrays of real sequences, and at worst O(n^1.5)
/// beside computing the arrays of a few strings.
///
/// # Errors
///
/// - [`Error::Entry`](crate::Error::Entry) if the array is not feasible. It names the entry and its range.
/// - [`Error::Invalid`](crate::Error::Invalid) if the number of entries is even.
/// - [`Error::TooLarge`](crate::Error::TooLarge) if the input is too long, or the work cannot fit in memory.
///
/// # Examples
///
/// ```
/// use indet::{InferOptions, Method};
///
/// let regular = indet::infer_palindrome(&[0, 1, 2, 1, 0, 3, 0, 1, 0, 1, 0], &InferOptions::default())?;
/// assert_eq!(regular.string.to_string(), "1 1 2 1 3");
///
/// let options = InferOptions::default().method(Method::Minimum);
/// let minimum = indet::infer_palindrome(&[0, 1, 2, 1, 2, 1, 0], &options)?;
/// assert_eq!(minimum.string.to_string(), "1 {1,2} 2");
/// assert!(minimum.optimal && !minimum.regular);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_palindrome(array: &[u32], options: &InferOptions) -> Result<Inferred> {
    let clock = Clock::start(options);
    let end_zeros = EndZeros::of(array);
    feasible::check_entries(array, end_zeros)?;
    let array = match end_zeros {
        EndZeros::Present => Cow::Borrowed(array),
        EndZeros::Omitted => Cow::Owned([&[0], array, &[0]].concat()),
    };
    let runs = Runs::Palindrome(&array);
    let string = match options.method {
        Method::Auto => return arrays::solve(runs, None),
        Method::Minimum => return arrays::solve(runs, Some(&clock)),
        Method::Paper => match lex_least::of_runs(runs)? {
            Some(regular) => regular,
            None => paper::construct(&array)?,
        },
        Method::Pairs => paper::pairs(&array)?,
        Method::Blocks => blocks::blocks(&runs.forbidden_neighbours(), Refusal::of("the method 'blocks'"))?,
    };
    Ok(arrays::with_quick_bounds(runs, string))
}
