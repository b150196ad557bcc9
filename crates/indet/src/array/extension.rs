//! The second pass of the palindrome array and the prefix table, for any string.
//!
//! 1. Each piece of the array gets a budget of pairs to compare, in proportion to its entries.
//! 2. Its unfinished matches are extended one by one. If either side is in a run of don't-cares, the match
//!    skips to the end of that run. The [`Extender`] does the rest, and counts the pairs that it compares.
//! 3. Once the budget is spent, the remaining entries go to `fft_blocks`.
//!
//! ```text
//! ACGTNNNNNNACT, shift 4, as if six don't-cares were a long run:
//! left   ACGTNN NNN
//! right  NNNNNN ACT    skip 6 pairs, and extend by 3: the entry is 9
//! ```

use std::ops::{ControlFlow, Range};

use super::draft::{FLAGS_PER_WORD, Piece};
use super::fft_blocks;
use super::frontier::{Frontier, length_of_pairs};
use crate::cost::arrays::{EXTENSION, EXTENSION_BUDGET_DIVISOR, FFT_BLOCKS, MANACHER, MIN_EXTENSION_BUDGET};
use crate::matching::extend::Extender;
use crate::simd::relation::Relation;
use crate::support::tuning::Size;

/// The fewest entries in a piece of the second pass.
const MIN_PIECE_LEN: usize = 1 << 16;
/// In pairs for each entry. It is so small that short strings hand over in the middle of a piece.
const TINY_BUDGET: usize = 3;

/// The entries in a piece of the second pass, for a string of `n` letters.
pub(super) fn piece_len<R: Relation>(n: usize) -> usize {
    Size { normal: fft_blocks::block_len::<R>(n).max(MIN_PIECE_LEN), tiny: FLAGS_PER_WORD }.get()
}

/// Whether even a regular string is to come here.
pub(super) fn is_forced() -> bool {
    EXTENSION.is_forced() || FFT_BLOCKS.is_forced()
}

/// Finishes all the entries, a piece at a time and in parallel, without assuming transitivity.
pub(super) fn finish<R: Relation, const MIRROR: bool>(extender: &Extender<'_, R>, whole: Piece<'_>) {
    let piece_len = piece_len::<R>(extender.cells.len());
    if FFT_BLOCKS.is_forced() {
        return whole.for_each_part(piece_len, |piece| {
            let offsets = piece.unfinished_from(0);
            fft_blocks::finish::<R, MIRROR>(extender, piece, &offsets);
        });
    }
    EXTENSION.announce(format_args!("the long matches among {} entries", whole.entries.len()), None);
    whole.for_each_part(piece_len, |piece| finish_piece::<R, MIRROR>(extender, piece));
}

fn finish_piece<R: Relation, const MIRROR: bool>(extender: &Extender<'_, R>, mut piece: Piece<'_>) {
    let n = extender.cells.len();
    let first_index = piece.first_index;
    let mut budgeted = BudgetedExtender::<R, MIRROR>::new(extender, &piece);
    let remaining = piece.finish_in_order(|offset, entries| {
        let frontier = Frontier::of::<MIRROR>(n, first_index + offset, entries[offset] as usize);
        entries[offset] += length_of_pairs::<MIRROR>(budgeted.extend(frontier)?);
        ControlFlow::Continue(())
    });
    fft_blocks::finish::<R, MIRROR>(extender, piece, &remaining);
}

/// Extends the matches of one piece until its budget is spent.
pub(super) struct BudgetedExtender<'a, R: Relation, const MIRROR: bool> {
    extender: &'a Extender<'a, R>,
    /// The last run of don't-cares met. Neighbouring matches tend to start in the same one.
    dont_cares: Range<usize>,
    pairs_compared: u64,
    /// In pairs compared.
    budget: u64,
}

impl<'a, R: Relation, const MIRROR: bool> BudgetedExtender<'a, R, MIRROR> {
    pub(super) fn new(extender: &'a Extender<'a, R>, piece: &Piece<'_>) -> Self {
        let block_len = fft_blocks::block_len::<R>(extender.cells.len());
        let normal = (block_len / EXTENSION_BUDGET_DIVISOR).max(MIN_EXTENSION_BUDGET);
        let per_entry = Size { normal, tiny: TINY_BUDGET }.get();
        let never_hands_over = EXTENSION.is_forced() || MIRROR && MANACHER.is_forced();
        let budget = if never_hands_over { u64::MAX } else { per_entry as u64 * piece.entries.len() as u64 };
        Self { extender, dont_cares: 0..0, pairs_compared: 0, budget }
    }

    /// The number of pairs that match from a frontier on. Breaks off if the budget is spent.
    #[inline]
    pub(super) fn extend(&mut self, frontier: Frontier) -> ControlFlow<(), usize> {
        let Frontier { left, right, max_pairs } = frontier;
        if max_pairs == 0 {
            return ControlFlow::Continue(0);
        }
        if self.pairs_compared > self.budget {
            return ControlFlow::Break(());
        }
        let skipped = self.pairs_in_dont_cares(left, right).min(max_pairs);
        let left = if MIRROR { left - skipped } else { left + skipped };
        let right = right + skipped;
        let limit = max_pairs - skipped;
        let matched = self.extender.extend_counting::<MIRROR>(left, right, limit, &mut self.pairs_compared);
        ControlFlow::Continue(skipped + matched)
    }

    /// For how many pairs one of the two sides stays in a long run of don't-cares.
    #[inline]
    fn pairs_in_dont_cares(&mut self, left: usize, right: usize) -> usize {
        let left_letter = if MIRROR { left - 1 } else { left };
        if !self.dont_cares.contains(&right) && !self.dont_cares.contains(&left_letter) {
            let found = self.extender.dont_care_run(right);
            if let Some(run) = found.or_else(|| self.extender.dont_care_run(left_letter)) {
                self.dont_cares = run;
            }
        }
        let run = &self.dont_cares;
        let on_right = if run.contains(&right) { run.end - right } else { 0 };
        let on_left = if !run.contains(&left_letter) {
            0
        } else if MIRROR {
            left - run.start
        } else {
            run.end - left
        };
        on_left.max(on_right)
    }
}
