//! Filling the gaps in the chains that a cover array needs.
//!
//! 1. For each length, walk back from its last named occurrence to the start of the string, each time to the
//!    first occurrence that touches the current one.
//! 2. Where there is none, that is a *gap*. Add an occurrence there, within the caps.
//!
//! An added occurrence is also one of every shorter length, and may keep those alive. So short lengths go
//! first, and a longer one extends their occurrences where it can, which leaves their chains as they are.
//!
//! ```text
//! length 2 is named at start 4, and nothing touches it: add it at 2 or, if the cap there is below 2, at 3
//! ```

use super::chains::{longest_entry, starts_by_len};
use crate::infer::solver::occurrences::Occurrence;
use crate::support::bits::Tree;
use crate::support::interrupt::Watch;

/// Raises entries, none above its `cap`, until each chain is whole. Returns the occurrences that had a gap
/// before them, or `None` if some gap cannot be filled.
///
/// Walking the chains takes O(n log n) steps, and each new start as many as its length.
pub(super) fn fill_gaps(
    array: &[u32],
    cap: impl Fn(usize) -> u32,
    table: &mut [u32],
) -> Option<Vec<Occurrence>> {
    let mut last_named_start = vec![0; longest_entry(array) + 1];
    for (end, &len) in (1..).zip(array) {
        last_named_start[len as usize] = end - len;
    }
    let starts_by_len = starts_by_len(table);
    let mut starts = Starts::new(table.len(), starts_by_len.items());
    let mut gaps = Vec::new();
    let mut chain = Vec::new();
    let watch = Watch::current();
    for (len, &last_start) in last_named_start.iter().enumerate().skip(1) {
        watch.check();
        for &start in &starts_by_len[len - 1] {
            starts.mark_too_short(start as usize);
        }
        let mut start = last_start as usize;
        if start <= len {
            continue;
        }
        while start > len {
            let current = Occurrence { start, len };
            start = match first_touching(&starts.long_enough, current) {
                Some(existing) => existing,
                None => {
                    let added = starts.choose_for_gap(current, |start| cap(start) as usize >= len)?;
                    gaps.push(current);
                    table[added] = len as u32;
                    added
                }
            };
            chain.push(start);
        }
        starts.last_chain.clear();
        starts.last_chain.extend(chain.drain(..).rev());
    }
    Some(gaps)
}

/// The first of some starts at which an occurrence would touch this one from the left.
fn first_touching(starts: &Tree, next: Occurrence) -> Option<usize> {
    starts.next(next.start - next.len).filter(|&start| start < next.start)
}

/// The starts of a table's occurrences, as the length goes up.
struct Starts {
    /// Those at which the table had an occurrence of the current length before any gap was filled.
    long_enough: Tree,
    /// Those with a shorter one.
    too_short: Tree,
    /// Those of the last chain that was walked, ascending.
    last_chain: Vec<usize>,
}

impl Starts {
    fn new(table_len: usize, starts: &[u32]) -> Self {
        let mut long_enough = Tree::new(table_len);
        for &start in starts {
            long_enough.insert(start as usize);
        }
        Self { long_enough, too_short: Tree::new(table_len), last_chain: Vec::new() }
    }

    fn mark_too_short(&mut self, start: usize) {
        self.long_enough.remove(start);
        self.too_short.insert(start);
    }

    /// The best start for an occurrence that touches `next`: one of the last chain, else one with any
    /// occurrence, else any that `is_allowed`. Among those, the first leaves the shortest way to go.
    fn choose_for_gap(&mut self, next: Occurrence, is_allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let mut window = next.start - next.len..next.start;
        let first_in_window = self.last_chain.partition_point(|&start| start < window.start);
        for &start in self.last_chain[first_in_window..].iter().take_while(|&&start| start < window.end) {
            if is_allowed(start) {
                return Some(start);
            }
        }
        while let Some(start) = first_touching(&self.too_short, next) {
            if is_allowed(start) {
                return Some(start);
            }
            // Its cap rules out every later length too.
            self.too_short.remove(start);
        }
        let start = window.find(|&start| is_allowed(start))?;
        self.too_short.insert(start);
        Some(start)
    }
}
