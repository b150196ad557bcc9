//! The engine for the few starts that a table skips: the sieve turned sideways, 512 patterns at once.
//!
//! A table looks up each expansion of the text, and a run of 8 N has 65,536. The sieve does not mind codes, but
//! it takes a pass for each pattern, however few the starts.
//!
//! 1. For each offset in the patterns and each mask, list the patterns that fail there, as a bit set.
//! 2. At one start of the text, take the set of each letter in turn, and count for all patterns at once how
//!    often each has failed. Those with at most k failures are candidates.
//!
//! ```text
//! patterns ACG, ATT and CCG; text ANG; 1 mismatch
//! offset 0 against A    0 0 1
//! offset 1 against N    0 0 0
//! offset 2 against G    0 1 0
//! sum                   0 1 1    all three are candidates
//! ```

use std::ops::Range;

use super::block::Block;
use super::engine::{Budget, Candidate, OverBudget};
use super::pattern::Pattern;
use crate::cost::search::transposed as price;
use crate::simd::starts::transposed::{Errors, Failures, PATTERNS_PER_VECTOR, PatternSet, alignments};
use crate::support::bits;
use crate::support::tuning::Size;

/// The letters of a pattern that are tested: so many, and a few more for each error.
const BASE_LEN: Size = Size { normal: 32, tiny: 4 };
const LEN_PER_ERROR: usize = 3;
/// The starts that are tested together. Their rows stay in the first-level cache.
const CHUNK_LEN: Size = Size { normal: 64, tiny: 3 };

/// The size of the automaton for some patterns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dimensions {
    len: usize,
    errors: Errors,
    vectors: usize,
}

impl Dimensions {
    /// For the patterns with these indices.
    pub(super) fn new(patterns: &[Pattern], members: &[u32]) -> Self {
        let own_patterns = members.iter().map(|&index| &patterns[index as usize]);
        let max_count = own_patterns.clone().map(|pattern| pattern.max_errors).max().unwrap_or(0);
        let max_len = own_patterns.map(Pattern::len).max().unwrap_or(1);
        Self {
            len: max_len.min(BASE_LEN.get() + LEN_PER_ERROR * max_count),
            errors: Errors { max_count, has_indels: patterns[0].has_edits },
            vectors: members.len().div_ceil(PATTERNS_PER_VECTOR),
        }
    }

    /// Roughly the nanoseconds for one start.
    pub(super) fn cost_per_start(self) -> f64 {
        let passes_per_error = if self.errors.has_indels { price::PASSES_PER_EDIT } else { 1 };
        let passes = 1 + passes_per_error * self.errors.max_count;
        price::CELL * (self.vectors * self.len * passes) as f64
    }
}

#[derive(Debug)]
pub(super) struct TransposedSieve {
    dimensions: Dimensions,
    /// For each vector of patterns, an entry for each offset.
    letters: Vec<Failures>,
}

#[derive(Default)]
pub(super) struct Buffers {
    text: Vec<u8>,
    rows: Vec<PatternSet>,
}

impl TransposedSieve {
    pub(super) fn new(dimensions: Dimensions, patterns: &[Pattern], members: &[u32]) -> Self {
        let mut letters = Vec::with_capacity(dimensions.vectors * dimensions.len);
        for indices in members.chunks(PATTERNS_PER_VECTOR) {
            letters.extend((0..dimensions.len).map(|offset| failures_at(offset, patterns, indices)));
        }
        Self { dimensions, letters }
    }

    /// Appends a candidate for each hit that a table may miss if it proposes none of these positions. `members`
    /// are those that the sieve was built for.
    pub(super) fn propose(
        &self,
        members: &[u32],
        block: &Block<'_>,
        positions: Range<usize>,
        budget: &mut Budget,
        buffers: &mut Buffers,
        found: &mut Vec<Candidate>,
    ) -> Result<(), OverBudget> {
        let Dimensions { len, errors, .. } = self.dimensions;
        // An alignment that passes through one diagonal keeps within k of it.
        let margin = if errors.has_indels { errors.max_count } else { 0 };
        // The margins must not be most of the work.
        let chunk_len = CHUNK_LEN.get().max(2 * margin);
        for chunk_start in positions.clone().step_by(chunk_len) {
            let first = chunk_start.saturating_sub(margin);
            let chunk_end = positions.end.min(chunk_start + chunk_len);
            let diagonals = block.candidates_end.min(chunk_end + margin) - first;
            buffers.text.clear();
            buffers.text.extend(block.masks[first..].iter().take(diagonals + len - 1));
            buffers.text.resize(diagonals + len - 1, 0);

            let old_count = found.len();
            for (letters, indices) in self.letters.chunks(len).zip(members.chunks(PATTERNS_PER_VECTOR)) {
                alignments(letters, &buffers.text, errors, &mut buffers.rows, |rank, diagonal| {
                    let position = (first + diagonal) as u32;
                    found.extend(indices.get(rank).map(|&pattern| Candidate { pattern, position }));
                });
            }
            budget.spend(price::BUDGET_PER_CANDIDATE * (found.len() - old_count))?;
        }
        Ok(())
    }
}

/// Which of up to 512 patterns fail against each mask at an offset. A pattern never fails past its end, and a
/// place without a pattern always does.
fn failures_at(offset: usize, patterns: &[Pattern], indices: &[u32]) -> Failures {
    let mut with_mask = [PatternSet::NONE; 16];
    let mut unused = PatternSet::ALL;
    for (rank, &index) in indices.iter().enumerate() {
        bits::clear(&mut unused.0, rank);
        if let Some(&mask) = patterns[index as usize].masks().get(offset) {
            bits::set(&mut with_mask[usize::from(mask)].0, rank);
        }
    }
    let mut failures = [unused; 16];
    for (text_mask, failing) in (0..).zip(&mut failures) {
        for (mask, holders) in (0..).zip(&with_mask) {
            // All patterns match by the same rule, so any of them can say.
            if patterns[0].mask_rules_out(mask, text_mask) {
                bits::unite(&mut failing.0, &holders.0);
            }
        }
    }
    failures
}
