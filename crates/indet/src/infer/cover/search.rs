//! A prefix table with a given cover array.
//!
//! A *violation* is a chained occurrence that is a better cover than the array has at its end: longer for
//! an array of longest covers, shorter for one of shortest covers, and any at all where the entry is 0.
//!
//! 1. The named occurrences are in every table that fits. They put a *cap* on each of its entries, as a
//!    longer match would be a violation.
//! 2. Fill the gaps in their chains, within the caps. That nearly always gives a table.
//! 3. But an added occurrence can prolong the chain of another length up to a violation. If so, lower the
//!    caps there and fill the gaps anew, a few times.
//! 4. After that, let SAT choose the occurrences, from clauses that are added as they are broken.
//!
//! ```text
//! longest covers   0 0 2     names length 2 at position 1
//! the cap there is 0, since length 1 would then cover two letters, whose entry is 0. So no table fits
//! ```

use super::chains::{self, lower_to};
use super::gaps::fill_gaps;
use crate::array::cover::Cover;
use crate::cost::infer::{FILL_GAPS, MAX_GAP_FILLING_TRIES, TABLE_SAT};
use crate::infer::solver::clock::Clock;
use crate::infer::solver::occurrences::{Occurrence, OccurrenceFormula};
use crate::infer::solver::sat::Verdict;
use crate::infer::solver::tables::Tables;

/// The most violations of one table that are dealt with, as each takes linear time.
const MAX_VIOLATIONS: usize = 32;
/// Its gaps get clauses until their lengths add up to more than this.
const MAX_TOTAL_GAP_LEN: usize = 1 << 16;

/// The prefix tables that have a cover array.
pub(super) struct CoverTables<'a> {
    array: &'a [u32],
    cover: Cover,
    min_table: Vec<u32>,
    /// Each cap, less the entry of the minimum table.
    slack: Vec<u32>,
}

impl<'a> CoverTables<'a> {
    /// `None` if the named occurrences already contradict the array.
    pub(super) fn new(array: &'a [u32], cover: Cover, min_table: Vec<u32>) -> Option<Self> {
        let mut slack = chains::caps(array, cover, &min_table);
        for (slack, &min_len) in slack.iter_mut().zip(&min_table) {
            *slack = slack.checked_sub(min_len)?;
        }
        Some(Self { array, cover, min_table, slack })
    }

    pub(super) fn find_table(&self, clock: &Clock) -> Verdict<Vec<u32>> {
        if TABLE_SAT.is_forced() {
            return self.by_sat(clock);
        }
        FILL_GAPS.announce(format_args!("cover array of {} letters", self.array.len()), None);
        let mut table = self.min_table.clone();
        let Some(gaps) = self.fill_gaps(&mut table) else { return Verdict::Impossible };
        if gaps.is_empty() {
            return Verdict::Found(table);
        }
        match self.by_lowering_caps(table, clock) {
            Some(table) => Verdict::Found(table),
            None => self.by_sat(clock),
        }
    }

    /// Step 3, from a table without gaps. Lower caps may lose solutions, so `None` proves nothing.
    fn by_lowering_caps(&self, mut table: Vec<u32>, clock: &Clock) -> Option<Vec<u32>> {
        let mut lowered_caps = None;
        for _ in 0..MAX_GAP_FILLING_TRIES {
            let caps_of_table = chains::caps(self.array, self.cover, &table);
            let mut violations = first_violations(&table, &caps_of_table);
            if violations.is_empty() {
                return Some(table);
            }
            if clock.is_over() {
                break;
            }
            let caps: &mut Vec<u32> =
                lowered_caps.get_or_insert_with(|| (0..table.len()).map(|start| self.cap(start)).collect());
            // An added occurrence can be capped away. A named one must stay, so its chain has to be cut.
            violations.retain(|&violation| self.is_named(violation));
            if violations.is_empty() {
                lower_to(caps, &caps_of_table);
            }
            for violation in violations {
                self.cut_chain(&table, violation, caps)?;
            }
            table.copy_from_slice(&self.min_table);
            fill_gaps(self.array, |start| caps[start], &mut table)?;
        }
        None
    }

    /// Lowers caps so that nothing touches the named occurrences that lead from the last added one to a
    /// violation.
    fn cut_chain(&self, table: &[u32], violation: Occurrence, caps: &mut [u32]) -> Option<()> {
        let len = violation.len;
        let last_added = *self.added_links(table, violation).last()?;
        let next_named = (last_added + 1..).find(|&start| self.is_named(Occurrence { start, len }))?;
        for cap in &mut caps[next_named.saturating_sub(len)..next_named] {
            *cap = (*cap).min(len as u32 - 1);
        }
        Some(())
    }

    /// Step 4.
    fn by_sat(&self, clock: &Clock) -> Verdict<Vec<u32>> {
        TABLE_SAT.announce(format_args!("cover array of {} letters", self.array.len()), None);
        let mut formula = OccurrenceFormula::for_any_table(&self.min_table, clock);
        loop {
            let mut table = match formula.solve_for_table() {
                Verdict::Found(table) => table,
                verdict => return verdict,
            };
            let Some(gaps) = self.fill_gaps(&mut table) else { return Verdict::Impossible };
            let violations = self.violations(&table);
            if violations.is_empty() {
                return Verdict::Found(table);
            }
            self.exclude_faults(&table, &gaps, &violations, &mut formula);
        }
    }

    /// Whether the minimum table has an occurrence.
    fn is_named(&self, occurrence: Occurrence) -> bool {
        self.min_table[occurrence.start] as usize >= occurrence.len
    }

    fn cap(&self, start: usize) -> u32 {
        self.min_table[start] + self.slack[start]
    }

    fn fill_gaps(&self, table: &mut [u32]) -> Option<Vec<Occurrence>> {
        fill_gaps(self.array, |start| self.cap(start), table)
    }

    fn violations(&self, table: &[u32]) -> Vec<Occurrence> {
        first_violations(table, &chains::caps(self.array, self.cover, table))
    }

    /// Adds clauses against the gaps that a table had, and the violations that it has with those filled.
    fn exclude_faults(
        &self,
        table: &[u32],
        gaps: &[Occurrence],
        violations: &[Occurrence],
        formula: &mut OccurrenceFormula<'_>,
    ) {
        let mut total_len = 0;
        for &Occurrence { start, len } in gaps {
            if total_len > MAX_TOTAL_GAP_LEN {
                break;
            }
            total_len += len;
            let touching_starts = (start - len..start).filter(|&start| self.cap(start) as usize >= len);
            let one_must_occur: Vec<_> =
                touching_starts.map(|start| formula.occurs(Occurrence { start, len })).collect();
            formula.add_clause(one_must_occur);
        }
        for &violation in violations {
            self.exclude_chain(table, violation, formula);
        }
    }

    /// Rules out the chain that leads to a violation.
    fn exclude_chain(&self, table: &[u32], violation: Occurrence, formula: &mut OccurrenceFormula<'_>) {
        let len = violation.len;
        let mut previous_is_chained = formula.is_chained(Occurrence { start: 0, len });
        for start in self.added_links(table, violation) {
            let occurs = formula.occurs(Occurrence { start, len });
            let is_chained = formula.is_chained(Occurrence { start, len });
            formula.add_clause([!previous_is_chained, !occurs, is_chained]);
            previous_is_chained = is_chained;
        }
        let occurs = formula.occurs(violation);
        formula.add_clause([!previous_is_chained, !occurs]);
    }

    /// The fewest starts that a chain to this occurrence needs beside the named ones.
    fn added_links(&self, table: &[u32], target: Occurrence) -> Vec<usize> {
        let len = target.len;
        let mut links = Vec::new();
        let mut last_in_chain = 0;
        // The last occurrence that is not named. It joins the chain only if there would be a gap without it.
        let mut last_optional = 0;
        for (start, &entry) in table.iter().enumerate().take(target.start + 1).skip(1) {
            if start > last_in_chain + len {
                links.push(last_optional);
                last_in_chain = last_optional;
            }
            if self.is_named(Occurrence { start, len }) {
                last_in_chain = start;
            } else if entry as usize >= len {
                last_optional = start;
            }
        }
        links
    }
}

/// The first violations of a table, from its own caps.
fn first_violations(table: &[u32], caps: &[u32]) -> Vec<Occurrence> {
    let starts = (1..table.len()).filter(|&start| table[start] > caps[start]);
    starts.take(MAX_VIOLATIONS).map(|start| Occurrence { start, len: caps[start] as usize + 1 }).collect()
}

impl Tables for CoverTables<'_> {
    fn min_table(&self) -> &[u32] {
        &self.min_table
    }

    fn slack(&self) -> &[u32] {
        &self.slack
    }

    fn check_or_exclude(&self, table: &[u32], formula: &mut OccurrenceFormula<'_>) -> bool {
        let mut filled = table.to_vec();
        let Some(gaps) = self.fill_gaps(&mut filled) else {
            // No table fits, which the empty clause says.
            formula.add_clause([]);
            return false;
        };
        let violations = self.violations(&filled);
        self.exclude_faults(&filled, &gaps, &violations, formula);
        gaps.is_empty() && violations.is_empty()
    }
}
