//! A string from a border array.
//!
//! A border array fixes how far the shifts that it uses match. Of an unused shift it says only that
//! the match ends before it would give a longer border: that shift has *slack*.

use super::lex_least;
use super::runs::Runs;
use super::solver::{self, Clock};
use crate::{Error, InferOptions, Inferred, Result, border_array};

/// A string whose [`border_array`] is `array`.
///
/// [`Method::Auto`](crate::Method::Auto) gives the lex-least regular string in O(n) time if there is
/// one, and otherwise takes O(n^1.5) at worst. The lower bound holds for every prefix table that
/// fits the array. Fails unless the array starts with 0 and never rises by more than 1.
///
/// ```
/// let found = indet::infer_border(&[0, 1, 0, 1, 2, 3, 4], &Default::default())?;
/// assert_eq!(found.string.to_string(), "1 1 2 1 1 2 1");
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_border(array: &[u32], options: &InferOptions) -> Result<Inferred> {
    let clock = options.wants_minimum()?.then(|| Clock::start(options));
    check(array)?;
    let (table, slack) = shifts(array);
    // Every string with the array satisfies `relaxed`, and every string that satisfies `strict` has it.
    let (strict, relaxed) =
        (Runs::Prefix { table: &table, slack: &[] }, Runs::Prefix { table: &table, slack: &slack });
    let string = lex_least::of_borders(array)?.map_or_else(|| solver::quick(strict), Ok)?;
    let mut best = Inferred::new(string, relaxed.quick_bound());
    let Some(clock) = clock.filter(|_| !best.optimal) else { return Ok(best) };
    if slack.iter().all(|&slack| slack == 0) {
        return solver::minimise_runs(strict, best, &clock);
    }

    let mut attempt = |runs: Runs<'_>, is_relaxed: bool, clock: Clock| -> Result<()> {
        if best.optimal || clock.is_over() {
            return Ok(());
        }
        let first = Inferred::new(solver::quick(runs)?, best.lower_bound);
        let clock = clock.reporting(move |mut bounds| {
            if is_relaxed {
                bounds.alphabet_size = best.alphabet_size;
            } else {
                bounds.lower_bound = best.lower_bound;
            }
            bounds
        });
        let found = solver::minimise_runs(runs, first, &clock)?;
        let lower_bound = if is_relaxed { found.lower_bound } else { best.lower_bound };
        let better = found.alphabet_size < best.alphabet_size && border_array(&found.string)? == array;
        best = Inferred::new(if better { found.string } else { best.string.clone() }, lower_bound);
        Ok(())
    };
    attempt(relaxed, true, clock.share(0.25))?;
    attempt(strict, false, clock.share(if solver::is_small(relaxed) { 0.5 } else { 1.0 }))?;
    solver::close_gap(relaxed, &slack, best, &clock)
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

/// The least prefix table with this border array, and the slack of each shift. A shift whose match
/// may reach the end of the string has slack to spare.
fn shifts(borders: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let n = borders.len();
    let (mut table, mut slack) = (vec![0; n], vec![0; n]);
    let mut least = 1;
    for (at, &border) in borders.iter().enumerate() {
        let shift = at + 1 - border as usize;
        // The shifts passed over here must not match as far as this position.
        for passed in least..shift {
            slack[passed] = (at - passed) as u32 - table[passed];
        }
        least = shift;
        if border > 0 {
            table[shift] = border;
        }
    }
    (least + 1..n).for_each(|shift| slack[shift] = (n - shift) as u32);
    (table, slack)
}
