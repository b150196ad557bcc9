//! Bit planes: one bit a letter, laid out so that shifting them is only a change of address.
//!
//! A block of text is cut into 8 stripes. Bit `s` of byte `i` of a plane describes letter `i` of
//! stripe `s`, so one vector describes 256 letters, and the vector `d` bytes on describes the
//! letters `d` places further.
//!
//! ```text
//! the plane "is A" over ACAA CCAC, as if there were 2 stripes of 4 letters
//! byte    0 1 2 3 4
//! bit 0   1 0 1 1 0    letters 0 to 3, and a lookahead of one letter
//! bit 1   0 0 1 0 .    letters 4 to 7, and whatever follows them
//! ```

use fearless_simd::{Simd, prelude::*, u8x32, u64x4};

use super::{LANES, load, table, vectorised, zeros};
use crate::support::bits;

const STRIPES: usize = 8;
/// Positions that one vector of a plane describes.
pub(crate) const BATCH: usize = STRIPES * LANES;

/// Up to 16 planes over one block. Each answers one yes-or-no question about a 4-bit mask.
#[derive(Default)]
pub(crate) struct Planes {
    bytes: Vec<u8>,
    /// Positions in one stripe.
    stripe: usize,
    /// Bytes in one plane: a stripe and its lookahead.
    stride: usize,
}

impl Planes {
    /// How many masks [`Self::fill`] reads for so many positions, if each sees `lookahead` letters on.
    pub(crate) fn extent(positions: usize, lookahead: usize) -> usize {
        positions.next_multiple_of(BATCH) + lookahead.next_multiple_of(LANES)
    }

    /// Builds `count` planes. Bit `p` of `answers[mask]` is plane `p`'s answer for that mask.
    pub(crate) fn fill(
        &mut self,
        masks: &[u8],
        positions: usize,
        lookahead: usize,
        answers: &[u16; 16],
        count: usize,
    ) {
        self.stripe = positions.next_multiple_of(BATCH) / STRIPES;
        self.stride = self.stripe + lookahead.next_multiple_of(LANES);
        if self.bytes.len() < count * self.stride {
            self.bytes.resize(count * self.stride, 0);
        }
        // One pass makes 8 planes, from one byte of each answer.
        let groups = self.bytes[..count * self.stride].chunks_mut(STRIPES * self.stride);
        for (group, planes) in groups.enumerate() {
            let answers = answers.map(|answer| answer.to_le_bytes()[group]);
            vectorised!(simd => fill_eight_planes(simd, masks, self.stripe, &answers, planes, self.stride));
        }
    }

    /// Positions in one stripe.
    pub(super) fn stripe(&self) -> usize {
        self.stripe
    }

    /// `len` bytes of a plane, from byte `at` on.
    #[inline(always)]
    pub(super) fn bytes(&self, plane: usize, at: usize, len: usize) -> &[u8] {
        &self.bytes[plane * self.stride + at..][..len]
    }

    /// Calls `found` with the position of each set bit of a vector taken at byte `at`.
    #[inline(always)]
    pub(super) fn positions<S: Simd>(&self, vector: u8x32<S>, at: usize, mut found: impl FnMut(usize)) {
        let mut lanes = !zeros(vector);
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            lanes &= lanes - 1;
            for stripe in bits::of_word(vector.as_array()[lane].into()) {
                found(stripe * self.stripe + at + lane);
            }
        }
    }
}

/// Looks up 8 answers for each letter of 8 stripes, then transposes each 8 by 8 square of bits.
#[inline(always)]
fn fill_eight_planes<S: Simd>(
    simd: S,
    masks: &[u8],
    stripe: usize,
    answers: &[u8; 16],
    planes: &mut [u8],
    stride: usize,
) {
    let answers = table(simd, answers);
    let count = planes.len() / stride;
    for at in (0..stride).step_by(LANES) {
        let mut rows = [u64x4::splat(simd, 0); STRIPES];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = answers.swizzle_dyn_within_blocks(load(simd, masks, index * stripe + at)).bitcast();
        }
        swap_quadrants::<S, 4>(&mut rows, 0x0f0f_0f0f_0f0f_0f0f);
        swap_quadrants::<S, 2>(&mut rows, 0x3333_3333_3333_3333);
        swap_quadrants::<S, 1>(&mut rows, 0x5555_5555_5555_5555);
        for (plane, row) in rows.into_iter().enumerate() {
            if plane < count {
                row.bitcast::<u8x32<S>>().store_slice(&mut planes[plane * stride + at..][..LANES]);
            }
        }
    }
}

/// One step of the transpose: in each square of side `2 * SIZE` on the grid, swaps the two quadrants that are
/// off its diagonal. `low_bits` marks the lower `SIZE` columns of each such square.
#[inline(always)]
fn swap_quadrants<S: Simd, const SIZE: usize>(rows: &mut [u64x4<S>; STRIPES], low_bits: u64) {
    for upper in 0..STRIPES {
        if upper & SIZE == 0 {
            let difference = ((rows[upper] >> SIZE as u32) ^ rows[upper + SIZE]) & low_bits;
            rows[upper + SIZE] ^= difference;
            rows[upper] ^= difference << SIZE as u32;
        }
    }
}
