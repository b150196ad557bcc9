//! "Do these two letters match", for one pair and for a vector of pairs.

use std::hash::Hash;
use std::ops::BitAnd;

use bytemuck::Pod;
use fearless_simd::{Simd, mask8x32, prelude::*, u8x32, u64x4};

use super::{LANES, table};

/// A symmetric relation on the cells that stand for letters.
pub(crate) trait Relation: Sync {
    /// What a view stores for each position.
    type Cell: Pod + Eq + Hash + Default + Send + Sync;

    /// Whether [`Self::failures`] costs about as much as one [`Self::matches`].
    const IS_VECTOR: bool = true;

    /// Whether two cells match.
    fn matches(&self, a: Self::Cell, b: Self::Cell) -> bool;

    /// A cell that matches only what both of these match, if one is at hand.
    #[inline(always)]
    fn common(&self, a: Self::Cell, b: Self::Cell) -> Option<Self::Cell> {
        (a == b).then_some(a)
    }

    /// Whether the cell is known to match every letter.
    fn is_universal(&self, cell: Self::Cell) -> bool;

    /// The lanes where `a`, read backwards if `MIRROR`, does not match `b`.
    #[inline(always)]
    fn failures<S: Simd, const MIRROR: bool>(
        &self,
        simd: S,
        a: &[Self::Cell; LANES],
        b: &[Self::Cell; LANES],
    ) -> mask8x32<S> {
        let fails = |lane: usize| !self.matches(a[if MIRROR { LANES - 1 - lane } else { lane }], b[lane]);
        let bits = (0..LANES).fold(0, |bits, lane| bits | u64::from(fails(lane)) << lane);
        mask8x32::from_bitmask(simd, bits)
    }
}

/// [`Relation::common`] for cells that have a bit for each character.
#[inline(always)]
fn shared_bits<T: BitAnd<Output = T> + Default + PartialEq>(a: T, b: T) -> Option<T> {
    let shared = a & b;
    if shared == T::default() { None } else { Some(shared) }
}

/// Loads the bytes, backwards if `MIRROR`.
#[inline(always)]
fn oriented<S: Simd, const MIRROR: bool>(simd: S, bytes: &[u8; LANES]) -> u8x32<S> {
    let vector = u8x32::load_array_ref(simd, bytes);
    if MIRROR { vector.reverse() } else { vector }
}

/// Each cell is a class of a regular string.
pub(crate) struct Classes;

impl Relation for Classes {
    type Cell = u8;

    #[inline(always)]
    fn matches(&self, a: u8, b: u8) -> bool {
        a == b
    }

    fn is_universal(&self, _: u8) -> bool {
        false
    }

    #[inline(always)]
    fn failures<S: Simd, const MIRROR: bool>(
        &self,
        simd: S,
        a: &[u8; LANES],
        b: &[u8; LANES],
    ) -> mask8x32<S> {
        oriented::<S, MIRROR>(simd, a).simd_ne(oriented::<S, false>(simd, b))
    }
}

/// Each cell has a bit for each of at most 8 characters.
pub(crate) struct ByteMasks {
    /// The mask of the whole alphabet.
    pub(crate) dont_care: u8,
}

impl Relation for ByteMasks {
    type Cell = u8;

    #[inline(always)]
    fn matches(&self, a: u8, b: u8) -> bool {
        a & b != 0
    }

    #[inline(always)]
    fn common(&self, a: u8, b: u8) -> Option<u8> {
        shared_bits(a, b)
    }

    fn is_universal(&self, cell: u8) -> bool {
        cell == self.dont_care
    }

    #[inline(always)]
    fn failures<S: Simd, const MIRROR: bool>(
        &self,
        simd: S,
        a: &[u8; LANES],
        b: &[u8; LANES],
    ) -> mask8x32<S> {
        (oriented::<S, MIRROR>(simd, a) & oriented::<S, false>(simd, b)).simd_eq(0)
    }
}

/// The DNA mask of N.
pub(super) const ALL_BASES: u8 = 0b1111;

/// The mask of the complementary bases, for each DNA mask.
pub(crate) const COMPLEMENT: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/// The same when G also pairs with T.
pub(crate) const WOBBLE: [u8; 16] = [0, 8, 4, 12, 10, 10, 14, 14, 5, 13, 5, 13, 15, 15, 15, 15];

/// DNA masks, related when one matches the other's partners: [`COMPLEMENT`] or [`WOBBLE`].
pub(crate) struct BasePairs(pub(crate) [u8; 16]);

impl Relation for BasePairs {
    type Cell = u8;

    #[inline(always)]
    fn matches(&self, a: u8, b: u8) -> bool {
        self.0[usize::from(a & ALL_BASES)] & b != 0
    }

    #[inline(always)]
    fn common(&self, a: u8, b: u8) -> Option<u8> {
        shared_bits(a, b)
    }

    fn is_universal(&self, cell: u8) -> bool {
        cell == ALL_BASES
    }

    #[inline(always)]
    fn failures<S: Simd, const MIRROR: bool>(
        &self,
        simd: S,
        a: &[u8; LANES],
        b: &[u8; LANES],
    ) -> mask8x32<S> {
        let partners = table(simd, &self.0).swizzle_dyn_within_blocks(oriented::<S, MIRROR>(simd, a));
        (partners & oriented::<S, false>(simd, b)).simd_eq(0)
    }
}

/// Each cell has a bit for each of at most 64 characters. The don't-care has all 64.
pub(crate) struct WordMasks;

impl Relation for WordMasks {
    type Cell = u64;

    #[inline(always)]
    fn matches(&self, a: u64, b: u64) -> bool {
        a & b != 0
    }

    #[inline(always)]
    fn common(&self, a: u64, b: u64) -> Option<u64> {
        shared_bits(a, b)
    }

    fn is_universal(&self, cell: u64) -> bool {
        cell == u64::MAX
    }

    #[inline(always)]
    fn failures<S: Simd, const MIRROR: bool>(
        &self,
        simd: S,
        a: &[u64; LANES],
        b: &[u64; LANES],
    ) -> mask8x32<S> {
        const WORDS: usize = 4;
        let mut bits = 0;
        for lane in (0..LANES).step_by(WORDS) {
            let from = if MIRROR { LANES - WORDS - lane } else { lane };
            let left = u64x4::from_slice(simd, &a[from..from + WORDS]);
            let left = if MIRROR { left.reverse() } else { left };
            let right = u64x4::from_slice(simd, &b[lane..lane + WORDS]);
            bits |= (left & right).simd_eq(0).to_bitmask() << lane;
        }
        mask8x32::from_bitmask(simd, bits)
    }
}
