//! The *expansions* of some letters: the plain strings that their IUPAC codes stand for.
//!
//! ```text
//! ARY has the expansions AAC, AGC, AGT and AAT
//! ```
//!
//! A base is a number from 0 for A to 3 for T. A mask without any base is expanded as if it were A.

use crate::support::bits;

/// The lowest base of a mask.
#[inline]
pub(super) fn first_base(mask: u8) -> usize {
    // The extra bit gives the empty mask 4, which wraps round to 0.
    (mask | 1 << 4).trailing_zeros() as usize % 4
}

/// Whether a mask has several bases.
#[inline]
pub(super) fn is_ambiguous(mask: u8) -> bool {
    mask & mask.wrapping_sub(1) != 0
}

/// The number of expansions of at most 31 masks.
#[inline]
pub(super) fn count(masks: &[u8]) -> u64 {
    masks.iter().map(|mask| u64::from(mask.count_ones().max(1))).product()
}

/// The same for the masks at a set of offsets, each of which has a base.
#[inline]
pub(super) fn count_at(masks: &[u8], offsets: u64) -> u64 {
    bits::of_word(offsets).map(|offset| u64::from(masks[offset].count_ones())).product()
}

/// Extends by one letter the number, or the share, of plain strings that have each number of errors so far. The
/// letter is matched in `matching` ways, and failed in `failing`.
#[inline]
pub(super) fn add_letter(by_errors: &mut [f64], matching: f64, failing: f64) {
    for errors in (1..by_errors.len()).rev() {
        by_errors[errors] = by_errors[errors] * matching + by_errors[errors - 1] * failing;
    }
    by_errors[0] *= matching;
}

/// Replaces the base at an offset, among bases of two bits each, the first lowest.
#[inline]
pub(super) fn with_packed_base(bases: u64, offset: usize, base: usize) -> u64 {
    bases & !(3 << (2 * offset)) | (base as u64) << (2 * offset)
}

/// Calls `visit` with the key of each expansion. `with_base(key, offset, base)` sets one letter of a key.
#[inline]
pub(super) fn for_each<K: Copy + Default>(
    masks: &[u8],
    with_base: impl Fn(K, usize, usize) -> K,
    mut visit: impl FnMut(K),
) {
    let mut key = K::default();
    let mut ambiguous_offsets = 0;
    for (offset, &mask) in masks.iter().enumerate() {
        key = with_base(key, offset, first_base(mask));
        ambiguous_offsets |= u64::from(is_ambiguous(mask)) << offset;
    }
    visit(key);
    if ambiguous_offsets != 0 {
        vary(masks, ambiguous_offsets, key, &with_base, &mut visit);
    }
}

/// Takes a key that has first bases at a set of offsets, and visits each key that has others there.
pub(super) fn vary<K: Copy>(
    masks: &[u8],
    offsets: u64,
    key: K,
    with_base: &impl Fn(K, usize, usize) -> K,
    visit: &mut impl FnMut(K),
) {
    for offset in bits::of_word(offsets) {
        let later_offsets = offsets & (u64::MAX << 1 << offset);
        for base in bits::of_word(masks[offset].into()).skip(1) {
            let varied = with_base(key, offset, base);
            visit(varied);
            if later_offsets != 0 {
                vary(masks, later_offsets, varied, with_base, visit);
            }
        }
    }
}
