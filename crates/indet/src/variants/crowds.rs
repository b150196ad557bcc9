//! Where hits may start among indels that have too many paths to write out.
//!
//! This is dynamic programming from right to left, on the folded reference and the first 32 letters of a
//! pattern. A point's *row* holds, for each offset, the fewest mismatches with which the rest of the pattern can
//! follow from there on any path. Each letter of the reference or of an indel takes one step on a whole row.
//!
//! ```text
//! row before a letter [offset] = (whether it fails at offset) + row after it [offset + 1]
//! row at a point               = the least of the rows before each letter that can come next
//! ```

use std::ops::Range;

use rayon::prelude::*;

use super::allele::Change;
use super::paths::Paths;
use super::proposals::Proposal;
use crate::cost::variants::CROWD;
use crate::search::pattern::Pattern;
use crate::search::query::Query;
use crate::string::dna;

const PREFIX_LEN: usize = 32;
/// What a mismatch costs where none is allowed: more than all others can.
const FORBIDDEN: u8 = PREFIX_LEN as u8 + 1;

type Row = [u8; PREFIX_LEN];

/// The first letters of a pattern.
struct Prefix {
    /// For each mask, what it costs at each offset.
    costs: [Row; 16],
    max_cost: u8,
}

impl Prefix {
    fn of(pattern: &Pattern) -> Self {
        let cost = |mask: usize, offset: usize| match pattern.masks().get(offset) {
            Some(wanted) if wanted & mask as u8 == 0 => {
                if pattern.allows_error(offset) {
                    1
                } else {
                    FORBIDDEN
                }
            }
            _ => 0,
        };
        Self {
            costs: std::array::from_fn(|mask| std::array::from_fn(|offset| cost(mask, offset))),
            max_cost: pattern.max_errors.min(PREFIX_LEN) as u8,
        }
    }

    /// The row before a letter.
    #[inline]
    fn step(&self, mask: u8, after: &Row) -> Row {
        let mut row = self.costs[usize::from(mask & dna::ANY)];
        for (cost, &later) in row.iter_mut().zip(&after[1..]) {
            *cost = cost.saturating_add(later);
        }
        row
    }
}

/// Some starts that lie close together, and what follows them.
struct Region {
    first: usize,
    /// The folded reference from there on. Whatever lies beyond is taken to match.
    masks: Vec<u8>,
    /// The indels that start there, in order.
    indels: Vec<Change>,
    starts_end: usize,
}

impl Region {
    fn new(paths: &Paths<'_>, starts: Range<usize>) -> Self {
        let mut masks = Vec::new();
        paths.push_folded(starts.start..starts.end + 2 * PREFIX_LEN, &mut masks);
        let near =
            paths.population.touching(starts.start..starts.start + masks.len()).map(|(_, change)| change);
        let indels =
            near.filter(|change| change.is_indel() && change.start as usize >= starts.start).collect();
        Self { first: starts.start, masks, indels, starts_end: starts.end }
    }

    /// Calls `found` with each position at which the prefix may start.
    fn scan(&self, paths: &Paths<'_>, prefix: &Prefix, mut found: impl FnMut(usize)) {
        let mut rows = vec![Row::default(); self.masks.len() + 1];
        let mut rest = &self.indels[..];
        for offset in (0..=self.masks.len()).rev() {
            let point = self.first + offset;
            if let Some(&mask) = self.masks.get(offset) {
                rows[offset] = prefix.step(mask, &rows[offset + 1]);
            }
            let here = rest
                .split_off(
                    rest.len()
                        - rest.iter().rev().take_while(|indel| indel.start as usize == point).count()..,
                )
                .unwrap_or_default();

            // Of some alternatives, a path takes at most one. So all of them lead to the row as it was before.
            for alternatives in here.chunk_by(|a, b| a.conflicts_with(*b)).rev() {
                let mut best = rows[offset];
                for &indel in alternatives {
                    let mut row = rows.get(indel.end as usize - self.first).copied().unwrap_or_default();
                    for (letter, &mask) in paths.population.letters_of(indel).iter().enumerate().rev() {
                        row = prefix.step(mask, &row);
                        if row[0] <= prefix.max_cost {
                            found(indel.position_of(letter));
                        }
                    }
                    best = std::array::from_fn(|at| best[at].min(row[at]));
                }
                rows[offset] = best;
            }
            if rows[offset][0] <= prefix.max_cost {
                found(point);
            }
        }
    }
}

/// A proposal for each hit whose first indel is one of these, which are in order.
pub(super) fn propose(paths: &Paths<'_>, query: &Query, indels: &[Change]) -> Vec<Proposal> {
    let mut ranges = Vec::<Range<usize>>::new();
    for indel in indels {
        let first = (indel.start as usize).saturating_sub(query.max_len.max(2) - 1);
        let end = indel.position_of(indel.letter_count as usize) + 1;
        match ranges.last_mut() {
            Some(last) if last.end >= first => last.end = last.end.max(end),
            _ => ranges.push(first..end),
        }
    }
    let mut proposals = Vec::new();
    if ranges.is_empty() {
        return proposals;
    }
    CROWD.announce(format_args!("{} indels in {} regions", indels.len(), ranges.len()), None);
    let regions: Vec<_> = ranges.into_iter().map(|starts| Region::new(paths, starts)).collect();
    proposals.par_extend(query.patterns.par_iter().flat_map_iter(|pattern| {
        let prefix = Prefix::of(pattern);
        let mut starts = Vec::new();
        for region in &regions {
            region.scan(paths, &prefix, |start| starts.extend((start < region.starts_end).then_some(start)));
        }
        starts.into_iter().map(|start| Proposal {
            start: start as u32,
            motif: pattern.motif as u32,
            strand: pattern.strand,
        })
    }));
    proposals
}
