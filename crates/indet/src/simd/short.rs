//! Short palindromes and short prefix matches, at 32 positions at once.
//!
//! In most text nearly every match ends within a few letters. These kernels settle those without a
//! branch for each position, and flag the rest.
//!
//! 1. Give each lane of a vector one centre or one shift.
//! 2. Compare the first pair of every lane, then the second, and so on. A lane counts pairs until one fails.
//! 3. Stop when all lanes have failed, or after [`MAX_PAIRS`] pairs. A lane that has not failed is
//!    unfinished.
//!
//! ```text
//! The prefix aab against aabaaba, at the shifts   1 2 3 4
//! pair 0: a against a b a a, so the counts are    1 0 1 1
//! pair 1: a against b a a b                       1 0 2 1
//! pair 2: b against a a b a                       1 0 3 1
//! ```

use fearless_simd::{Simd, mask8x32, prelude::*, u8x32};

use super::relation::Relation;
use super::{LANES, lanes, vectorised};

/// Pairs compared between two looks at whether any lane still matches.
const PAIRS_PER_ROUND: usize = 6;
/// Pairs after which a match is flagged as unfinished.
pub(crate) const MAX_PAIRS: usize = 3 * PAIRS_PER_ROUND;

/// The length of the match in each lane so far.
struct Progress<S: Simd> {
    /// The lanes in which a pair has failed.
    ended: mask8x32<S>,
    pairs: u8x32<S>,
}

impl<S: Simd> Progress<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { ended: mask8x32::splat(simd, false), pairs: u8x32::splat(simd, 0) }
    }

    #[inline(always)]
    fn step(&mut self, failures: mask8x32<S>) {
        self.ended |= failures;
        // A true lane of a mask is -1, so this adds 1 to each match that goes on.
        self.pairs -= (!self.ended).to_vector().bitcast::<u8x32<S>>();
    }
}

/// Writes `base` plus each value to the first [`LANES`] entries.
#[inline(always)]
fn store_widened<S: Simd>(values: u8x32<S>, base: u32, entries: &mut [u32]) {
    for (entry, value) in entries[..LANES].iter_mut().zip(values.to_array()) {
        *entry = base + u32::from(value);
    }
}

/// Writes two palindrome lengths for each letter: centred before it, then on it. Letter 0 is
/// `cells[MAX_PAIRS]`. `unfinished` gets a bit for each entry that may be too short, and its length sets how
/// many blocks of 32 letters are done. [`MAX_PAIRS`] more cells must follow the last block.
pub(crate) fn palindromes<R: Relation>(
    relation: &R,
    cells: &[R::Cell],
    entries: &mut [u32],
    unfinished: &mut [u64],
) {
    vectorised!(simd => palindrome_blocks(simd, relation, cells, entries, unfinished));
}

#[inline(always)]
fn palindrome_blocks<S: Simd, R: Relation>(
    simd: S,
    relation: &R,
    cells: &[R::Cell],
    entries: &mut [u32],
    unfinished: &mut [u64],
) {
    for (block, (entries, unfinished)) in entries.chunks_exact_mut(2 * LANES).zip(unfinished).enumerate() {
        let cells = &cells[block * LANES..][..LANES + 2 * MAX_PAIRS];
        // Palindromes of even length are centred before a letter, and those of odd length on it.
        let mut even = Progress::new(simd);
        let mut odd = Progress::new(simd);
        for round in 0..MAX_PAIRS / PAIRS_PER_ROUND {
            for pair in round * PAIRS_PER_ROUND..(round + 1) * PAIRS_PER_ROUND {
                let left = lanes(cells, MAX_PAIRS - 1 - pair);
                even.step(relation.failures::<S, false>(simd, left, lanes(cells, MAX_PAIRS + pair)));
                odd.step(relation.failures::<S, false>(simd, left, lanes(cells, MAX_PAIRS + pair + 1)));
            }
            if (even.ended & odd.ended).all_true() {
                break;
            }
        }
        let even_lens = even.pairs + even.pairs;
        let odd_lens = odd.pairs + odd.pairs + 1;
        let (low, high) = even_lens.interleave(odd_lens);
        store_widened(low, 0, entries);
        store_widened(high, 0, &mut entries[LANES..]);
        let min_unfinished_len = 2 * MAX_PAIRS as u8;
        *unfinished = low.simd_ge(min_unfinished_len).to_bitmask()
            | high.simd_ge(min_unfinished_len).to_bitmask() << LANES;
    }
}

/// Writes `base` plus how far `cells` matches `prefix` at each position. Each letter of `prefix` fills a
/// vector. `unfinished` gets a bit for each entry that may be too short, and its length sets how many blocks
/// of 64 letters are done. [`MAX_PAIRS`] more cells must follow the last block.
pub(crate) fn prefixes<R: Relation>(
    relation: &R,
    prefix: &[[R::Cell; LANES]; MAX_PAIRS],
    cells: &[R::Cell],
    base: u32,
    entries: &mut [u32],
    unfinished: &mut [u64],
) {
    vectorised!(simd => prefix_blocks(simd, relation, prefix, cells, base, entries, unfinished));
}

#[inline(always)]
fn prefix_blocks<S: Simd, R: Relation>(
    simd: S,
    relation: &R,
    prefix: &[[R::Cell; LANES]; MAX_PAIRS],
    cells: &[R::Cell],
    base: u32,
    entries: &mut [u32],
    unfinished: &mut [u64],
) {
    for (block, (entries, unfinished)) in entries.chunks_exact_mut(2 * LANES).zip(unfinished).enumerate() {
        let cells = &cells[block * 2 * LANES..][..2 * LANES + MAX_PAIRS];
        // Two vectors of shifts fill one word of flags.
        let mut low = Progress::new(simd);
        let mut high = Progress::new(simd);
        for (round, letters) in prefix.chunks_exact(PAIRS_PER_ROUND).enumerate() {
            for (at, letter) in (round * PAIRS_PER_ROUND..).zip(letters) {
                low.step(relation.failures::<S, false>(simd, letter, lanes(cells, at)));
                high.step(relation.failures::<S, false>(simd, letter, lanes(cells, at + LANES)));
            }
            if (low.ended & high.ended).all_true() {
                break;
            }
        }
        store_widened(low.pairs, base, entries);
        store_widened(high.pairs, base, &mut entries[LANES..]);
        *unfinished = !(low.ended.to_bitmask() | high.ended.to_bitmask() << LANES);
    }
}
