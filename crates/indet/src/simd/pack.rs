//! Packing 4-bit masks into bit strings, from which a word of letters is one load and a shift.

use fearless_simd::{Simd, prelude::*};

use super::words::{VALID_BITS, word_at};
use super::{LANES, load, table, vectorised, zeros};

/// The letters that [`BitStrings::words`] gives at once.
pub(crate) const WORD_LETTERS: usize = VALID_BITS;
const STRINGS: usize = 3;

/// The order in which masks are packed.
#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

/// Three bit strings of one length, each with a bit for each letter.
pub(crate) struct Packed([Vec<u8>; STRINGS]);

impl Packed {
    /// Bit `s` of `bits_of_mask[mask]` goes to string `s`. The number of masks is a multiple of [`LANES`].
    pub(crate) fn new(masks: &[u8], bits_of_mask: &[u8; 16], direction: Direction) -> Self {
        // The padding lets a whole word be loaded at the last letter.
        let bytes = masks.len() / 8 + size_of::<u64>();
        let mut strings = std::array::from_fn(|_| vec![0; bytes]);
        vectorised!(simd => pack(simd, masks, bits_of_mask, direction, &mut strings));
        Self(strings)
    }

    #[inline(always)]
    pub(crate) fn bit_strings(&self) -> BitStrings<'_> {
        let len = self.0[0].len();
        BitStrings(self.0.each_ref().map(|string| &string[..len]))
    }
}

/// The strings as slices of one length, which a loop can keep in registers and check once.
#[derive(Clone, Copy)]
pub(crate) struct BitStrings<'a>([&'a [u8]; STRINGS]);

impl BitStrings<'_> {
    /// The bits of each string from letter `at` on. The low [`WORD_LETTERS`] bits are valid.
    #[inline(always)]
    pub(crate) fn words(self, at: usize) -> [u64; STRINGS] {
        [word_at(self.0[0], at), word_at(self.0[1], at), word_at(self.0[2], at)]
    }
}

#[inline(always)]
fn pack<S: Simd>(
    simd: S,
    masks: &[u8],
    bits_of_mask: &[u8; 16],
    direction: Direction,
    strings: &mut [Vec<u8>; STRINGS],
) {
    let bits_of_mask = table(simd, bits_of_mask);
    // A vector of letters fills one chunk of each string.
    let [first, second, third] = strings.each_mut().map(|string| string.as_chunks_mut::<{ LANES / 8 }>().0);
    let chunks = first.iter_mut().zip(second).zip(third);
    for (at, ((first, second), third)) in (0..masks.len()).step_by(LANES).zip(chunks) {
        let letters = match direction {
            Direction::Forwards => load(simd, masks, at),
            Direction::Backwards => load(simd, masks, masks.len() - LANES - at).reverse(),
        };
        let bits = bits_of_mask.swizzle_dyn_within_blocks(letters);
        *first = (!zeros(bits & 0b001)).to_le_bytes();
        *second = (!zeros(bits & 0b010)).to_le_bytes();
        *third = (!zeros(bits & 0b100)).to_le_bytes();
    }
}
