//! The solver for an array that many prefix tables fit: a border array or a cover array.
//!
//! 1. Strings come from one of those tables.
//! 2. Lower bounds come from the *relaxation*: the pairs that all of the tables require, or all forbid.
//! 3. If the array is short, SAT closes the gap between the two. It proposes strings for the relaxation, and
//!    gets more clauses whenever the table of one does not fit.
//!
//! ```text
//! border array    0 1 2
//! prefix tables   3 2 0 and 3 2 1     shift 2 may match or not, as shift 1 gives a longer border
//! relaxation      requires (0,1) and (1,2), and leaves (0,2) open
//! ```

use super::array_minimum::{self, is_done};
use super::clock::Clock;
use super::conflicts::Conflicts;
use super::instance::Instance;
use super::kernel::Kernel;
use super::lower::formula::Formula;
use super::lower::{bounds, forbidden};
use super::occurrences::OccurrenceFormula;
use super::sat::Verdict;
use super::upper::letters::Letters;
use super::{arrays, cliques};
use crate::array::prefix::prefix_array;
use crate::cost::infer::{self as cost, SAT};
use crate::error::Result;
use crate::infer::options::Inferred;
use crate::infer::runs::{Runs, Stops};
use crate::string::IndetString;

/// The prefix tables that fit an array.
pub(crate) trait Tables {
    /// None has an entry below this table's.
    fn min_table(&self) -> &[u32];

    /// None exceeds an entry of that table by more than this.
    fn slack(&self) -> &[u32];

    /// Whether a table fits, given that no entry is below the minimum. If it does not, this adds clauses
    /// that it breaks, and that all tables which fit satisfy.
    fn check_or_exclude(&self, table: &[u32], formula: &mut OccurrenceFormula<'_>) -> bool;

    /// What every string with the array satisfies.
    fn relaxation(&self) -> Runs<'_> {
        Runs::Prefix { table: self.min_table(), stops: Stops::WhereNoSlack(self.slack()) }
    }
}

/// A string on a small alphabet whose match at each shift is at least as long as in `table`, and fails at
/// that shift's entry of `stops`.
pub(crate) fn first_string(table: &[u32], stops: &[u32], clock: Option<&Clock>) -> Result<IndetString> {
    let runs = Runs::Prefix { table, stops: Stops::At(stops) };
    arrays::ensure_room_for(runs)?;
    let marked = if arrays::skips_sweep() { None } else { sweep_with_markers(table, stops)? };
    let Some(marked) = marked else {
        return Ok(arrays::first_string(runs, clock)?.string);
    };
    // The markers may be more characters than it takes.
    if runs.required_count() <= cost::MAX_PAIRS_FOR_UNMARKED_SWEEP + table.len() as u64
        && let Some(unmarked) = arrays::sweep(&Kernel::new(runs), 1, Some(marked.alphabet_size() - 1))?
    {
        return unmarked.into_string();
    }
    marked.into_string()
}

/// Letters in which the first position has characters of its own, the *markers*. It shares none with the
/// shifts that fail at once, so those need no forbidden pair, and a run of N stays free.
fn sweep_with_markers(table: &[u32], stops: &[u32]) -> Result<Option<Letters>> {
    let later_stops: Vec<u32> =
        stops.iter().map(|&stop| if stop == 0 { Stops::NEVER } else { stop }).collect();
    let kernel = Kernel::new(Runs::Prefix { table, stops: Stops::At(&later_stops) });
    let letters = arrays::sweep(&kernel, 1, Some(cost::MAX_SMALL_ALPHABET))?;
    Ok(letters.and_then(|letters| letters.with_markers(&kernel, |shift| stops[shift] > 0)))
}

/// A string that has the array, with the bound that takes linear time. Few of the pairs that all tables
/// forbid end at one place, so they hold no forbidden clique larger than an odd cycle shows.
pub(crate) fn with_quick_bounds(tables: &impl Tables, string: IndetString) -> Inferred {
    Inferred::new(string, forbidden::by_odd_cycle(tables.relaxation()))
}

/// Improves a string that has the array, and its bound, until they meet or the clock ends.
pub(crate) fn minimise(tables: &impl Tables, best: &mut Inferred, clock: &Clock) -> Result<()> {
    let relaxation = tables.relaxation();
    if has_only_one_table(tables, clock) {
        return array_minimum::minimise(relaxation, best, clock);
    }
    if !is_done(best, clock) {
        let mut relaxed_best = with_quick_bounds(tables, best.string.clone());
        let clock = clock.share(cost::RELAXATION_TIME_SHARE).for_relaxation(best.bounds());
        array_minimum::minimise(relaxation, &mut relaxed_best, &clock)?;
        best.raise_bound(relaxed_best.lower_bound);
    }
    let will_use_sat = relaxation.size() <= cost::MAX_SIZE_FOR_ALL_TABLES || SAT.is_forced();
    if !is_done(best, clock) {
        let table = prefix_array(&best.string)?;
        let mut best_of_table = best.clone();
        let clock = if will_use_sat { clock.share(cost::ONE_TABLE_TIME_SHARE) } else { clock.clone() };
        let clock = clock.for_restriction(best.bounds(), 0);
        array_minimum::minimise(Runs::of_prefix_table(&table), &mut best_of_table, &clock)?;
        best.keep_if_smaller(best_of_table.string);
    }
    if will_use_sat && !best.optimal {
        search_all_tables(tables, best, clock)?;
    }
    Ok(())
}

/// Whether the minimum table fits, and no shift has slack.
fn has_only_one_table(tables: &impl Tables, clock: &Clock) -> bool {
    let table = tables.min_table();
    tables.relaxation().forbidden_pairs().count() == Runs::of_prefix_table(table).forbidden_pairs().count()
        && tables.check_or_exclude(table, &mut OccurrenceFormula::for_any_table(table, clock))
}

/// Asks SAT for a string on each number of characters in turn, from the lower bound up.
fn search_all_tables(tables: &impl Tables, best: &mut Inferred, clock: &Clock) -> Result<()> {
    let relaxation = tables.relaxation();
    let conflicts = Conflicts::from_forbidden(&relaxation.forbidden_neighbours());
    let instance = Instance::whole(relaxation.required_pairs(), conflicts);
    let independent_pairs = bounds::independent_pairs(&instance, Some(clock));
    best.raise_bound(independent_pairs.len());
    while !is_done(best, clock) {
        clock.report(best.bounds());
        let Some(formula) = Formula::new(&instance, best.lower_bound, &independent_pairs, clock) else {
            break;
        };
        match string_that_fits(tables, formula)? {
            Verdict::Found(string) => best.keep_if_smaller(string),
            Verdict::Impossible => best.raise_bound(best.lower_bound + 1),
            Verdict::Unknown => break,
        }
    }
    Ok(())
}

/// Solves a formula for the relaxation again and again, with more clauses, until the string has the array.
fn string_that_fits(tables: &impl Tables, formula: Formula) -> Result<Verdict<IndetString>> {
    let mut formula = OccurrenceFormula::for_string(tables.min_table(), formula);
    loop {
        let string = match formula.solve_for_cliques() {
            Verdict::Found(found) => cliques::to_string(&found, tables.min_table().len())?,
            Verdict::Impossible => return Ok(Verdict::Impossible),
            Verdict::Unknown => return Ok(Verdict::Unknown),
        };
        if tables.check_or_exclude(&prefix_array(&string)?, &mut formula) {
            return Ok(Verdict::Found(string));
        }
    }
}
