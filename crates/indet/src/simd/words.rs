//! Comparing two words of letters with the text at many scattered positions.

use super::vectorised;

/// The bits of a word that [`word_at`] gives: 64, less a byte that the shift may spoil.
pub(crate) const VALID_BITS: usize = 56;

/// The bits of some bytes from one bit on, of which the low [`VALID_BITS`] are valid.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], bit: usize) -> u64 {
    let word = bytes[bit / 8..bit / 8 + 8].try_into().expect("the slice is a word long");
    u64::from_le_bytes(word) >> (bit % 8)
}

/// A word to compare with the text some letters after a position. Each bit that they share is one error.
#[derive(Clone, Copy)]
pub(crate) struct WordProbe {
    pub(crate) offset: usize,
    pub(crate) word: u64,
}

/// Appends the positions at which either probe has at most `max_errors`.
pub(crate) fn passing_either(
    text: &[u8],
    bits_per_letter: usize,
    probes: [WordProbe; 2],
    max_errors: u32,
    positions: &[u32],
    passing: &mut Vec<u32>,
) {
    // Dispatched only so that `count_ones` compiles to POPCNT, which baseline x86-64 lacks.
    vectorised!(_simd => for &position in positions {
        let first = word_at(text, (position as usize + probes[0].offset) * bits_per_letter) & probes[0].word;
        let second = word_at(text, (position as usize + probes[1].offset) * bits_per_letter) & probes[1].word;
        if first.count_ones().min(second.count_ones()) <= max_errors {
            passing.push(position);
        }
    });
}
