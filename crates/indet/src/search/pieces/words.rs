//! Sixteen letters at once, in ordinary integers.
//!
//! A *word* has a mask in each of its 16 bytes, the first letter lowest. A *key* packs the same masks into 8
//! bytes: letters 0 to 7 in their low halves, and letters 8 to 15 in their high halves.

/// Letters in a word or a key.
pub(super) const WORD_LETTERS: usize = 16;

/// 1 in each byte, and 15 in each byte.
const ONES: u128 = u128::MAX / 255;
const FIFTEENS: u128 = 15 * ONES;
/// A fifth base, which fills a head past the end of its pattern. Every letter of the text is given it.
const FILLER: u8 = 1 << 4;

/// The word that starts at a position.
#[inline]
pub(super) fn load(masks: &[u8], position: usize) -> u128 {
    let bytes = masks[position..position + WORD_LETTERS].try_into().expect("the slice is one word long");
    u128::from_le_bytes(bytes)
}

/// The bits of a word's first letters. `count` is not 0.
#[inline]
pub(super) fn first_bytes(count: usize) -> u128 {
    u128::MAX >> (8 * (WORD_LETTERS - count))
}

#[inline]
pub(super) fn key_of(word: u128) -> u64 {
    word as u64 | ((word >> 64) as u64) << 4
}

/// A key with the letter at an offset replaced by one base.
#[inline]
pub(super) fn with_base(key: u64, offset: usize, base: usize) -> u64 {
    let shift = 8 * (offset % 8) + 4 * (offset / 8);
    key & !(15 << shift) | 1 << (shift + base)
}

/// Whether some mask of a word has several bases.
#[inline]
pub(super) fn has_ambiguous_letter(word: u128) -> bool {
    // Adding 15 to a byte takes 1 from its low half, and x & (x - 1) clears the lowest bit of x.
    word & (word + FIFTEENS) != 0
}

/// The first letters of a pattern, as a word.
pub(super) fn head(masks: &[u8]) -> u128 {
    u128::from_le_bytes(std::array::from_fn(|offset| masks.get(offset).copied().unwrap_or(FILLER)))
}

/// How many letters of a pattern's head share no base with a word of the text.
#[inline]
pub(super) fn head_mismatches(head: u128, text: u128) -> usize {
    let shared = head & (text | (u128::from(FILLER) * ONES));
    // Adding 15 sets bit 4 of each byte that is not 0.
    let is_match = (shared + FIFTEENS) >> 4 & ONES;
    // The multiplication sums all bytes into the top one.
    let both_halves = is_match as u64 + (is_match >> 64) as u64;
    let matches = both_halves.wrapping_mul(ONES as u64) >> 56;
    WORD_LETTERS - matches as usize
}
