//! A string from a border array.
//!
//! A border array fixes how far the shifts that it uses match. Of an unused shift it says only that
//! the match ends before it would give a longer border: that shift has *slack*.
//!
//! ```text
//! border array     0 1 2 0     shift 1 gives the borders 1 and 2, and then fails
//! minimum table    - 2 0 0
//! slack            - 0 1 0     shift 2 may match one letter, but two would give the last entry a border
//! ```

use super::construct::lex_least;
use super::options::{InferOptions, Inferred};
use super::solver::clock::Clock;
use super::solver::occurrences::{Occurrence, OccurrenceFormula};
use super::solver::tables::{self, Tables};
use crate::error::{Error, Result};

/// A string whose [`border_array`](crate::border_array) is `array`.
///
/// [`Method::Auto`](crate::Method::Auto) gives the lex-least regular string in O(n) time if there is
/// one, and otherwise costs what [`infer_palindrome`](crate::infer_palindrome) does. The lower bound holds
/// for every prefix table that fits the array.
///
/// # Errors
///
/// - [`Error::Entry`] unless the array starts with 0 and never rises by more than 1.
/// - [`Error::Invalid`] for a method that only palindrome arrays have.
/// - [`Error::TooLarge`] if the input is too long, or the work cannot fit in memory.
///
/// # Examples
///
/// ```
/// let found = indet::infer_border(&[0, 1, 0, 1, 2, 3, 4], &Default::default())?;
/// assert_eq!(found.string.to_string(), "1 1 2 1 1 2 1");
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_border(array: &[u32], options: &InferOptions) -> Result<Inferred> {
    let clock = options.wants_minimum()?.then(|| Clock::start(options));
    check(array)?;
    let fitting = BorderTables::of(array);
    let string = match lex_least::of_borders(array)? {
        Some(string) => string,
        None => tables::first_string(&fitting.min_table, &fitting.min_table, clock.as_ref())?,
    };
    let mut best = tables::with_quick_bounds(&fitting, string);
    if let Some(clock) = &clock {
        tables::minimise(&fitting, &mut best, clock)?;
    }
    Ok(best)
}

fn check(array: &[u32]) -> Result<()> {
    crate::string::check_len(array.len())?;
    if array.first().is_some_and(|&first| first != 0) {
        return Err(Error::entry(array, 0, "it must be 0: one letter has no proper border"));
    }
    match array.windows(2).position(|pair| pair[1] > pair[0] + 1) {
        None => Ok(()),
        Some(before) => {
            let reason =
                format!("it must be from 0 to {}: a border grows by at most 1 a letter", array[before] + 1);
            Err(Error::entry(array, before + 1, reason))
        }
    }
}

/// The prefix tables that have a border array.
struct BorderTables {
    min_table: Vec<u32>,
    slack: Vec<u32>,
}

impl BorderTables {
    fn of(borders: &[u32]) -> Self {
        let n = borders.len();
        let mut min_table = vec![0; n];
        let mut slack = vec![0; n];
        let mut previous_shift = 1;
        for (position, &border) in borders.iter().enumerate() {
            let shift = position + 1 - border as usize;
            // The shifts passed over here must not match as far as this position.
            for passed in previous_shift..shift {
                slack[passed] = (position - passed) as u32 - min_table[passed];
            }
            previous_shift = shift;
            if border > 0 {
                min_table[shift] = border;
            }
        }
        // The shifts that were never reached may match to the end of the string.
        for (shift, slack) in slack.iter_mut().enumerate().skip(previous_shift + 1) {
            *slack = (n - shift) as u32;
        }
        Self { min_table, slack }
    }
}

impl Tables for BorderTables {
    fn min_table(&self) -> &[u32] {
        &self.min_table
    }

    fn slack(&self) -> &[u32] {
        &self.slack
    }

    fn check_or_exclude(&self, table: &[u32], formula: &mut OccurrenceFormula<'_>) -> bool {
        let mut fits = true;
        for (start, &len) in table.iter().enumerate().skip(1) {
            let max_len = self.min_table[start] + self.slack[start];
            if len > max_len {
                let too_long = formula.occurs(Occurrence { start, len: max_len as usize + 1 });
                formula.add_clause([!too_long]);
                fits = false;
            }
        }
        fits
    }
}
