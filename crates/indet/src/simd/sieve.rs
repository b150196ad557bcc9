//! The kernel of the sieve for repeats: it counts the mismatches around 256 centres at once, and passes on
//! the few pairs at which a stem may begin. `repeats/sieve.rs` has the idea and an example.
//!
//! Each bit of a vector belongs to one centre. Pairs are numbered outwards from 0. Around the centre `c`:
//!
//! ```text
//!             pair p is the letters      its gap
//! even gaps   c - 1 - p and c + p        2p
//! odd gaps    c - 1 - p and c + p + 1    2p + 1
//! ```
//!
//! A *row* has a vector for each of some consecutive pairs of one parity. [`compare_pairs`] fills the two
//! rows with "this pair is a pairing", and [`mark_candidates`] turns that into "this pair is a candidate".

use std::cell::Cell;
use std::ops::RangeInclusive;

use fearless_simd::{Simd, prelude::*, u8x32};

use super::counters::{add, counters};
use super::planes::Planes;
use super::{LANES, load, vectorised, zeros};
use crate::support::tuning::Size;

const BASES: usize = 4;

/// The pairs of one parity that are sieved together. Their rows stay in the first-level cache.
const CHUNK_LEN: Size = Size { normal: 256, tiny: 3 };

/// A window with this many pairings is rare enough by chance, so a longer one is not worth its time.
const SELECTIVE_PAIRINGS: usize = 15;
/// With more mismatches than this, a window needs one more pairing for each mismatch to be as rare.
const FEW_MISMATCHES: usize = 3;
/// The longest window that counters of 8 bits can follow.
const MAX_WINDOW: usize = 128;

/// What [`find_candidates`] looks for around each centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StemShape {
    /// For each base, the mask of those that it pairs with.
    partners: [u8; BASES],
    /// Whether the planes show every mismatch. Only then can the sieve tell where a run of pairings begins.
    has_exact_masks: bool,
    min_gap: usize,
    max_gap: usize,
    /// How many pairs of a stem are looked at.
    window: usize,
    /// How many of them may be mismatches. It is less than `window`.
    max_mismatches: usize,
}

impl StemShape {
    /// `partners` has the mask of what pairs with each mask.
    pub(crate) fn new(
        partners: [u8; 16],
        has_exact_masks: bool,
        gaps: RangeInclusive<usize>,
        min_arm: usize,
        max_mismatches: usize,
    ) -> Self {
        let extra_pairings = if max_mismatches > FEW_MISMATCHES { max_mismatches } else { 0 };
        let selective_window = SELECTIVE_PAIRINGS + extra_pairings + max_mismatches;
        let shape = Self {
            partners: std::array::from_fn(|base| partners[1 << base]),
            has_exact_masks,
            min_gap: *gaps.start(),
            max_gap: *gaps.end(),
            window: min_arm.min(selective_window).min(MAX_WINDOW),
            max_mismatches,
        };
        // If a whole window may mismatch, all that is left to test is that the first pair is a pairing.
        if max_mismatches < shape.window { shape } else { Self { window: 1, max_mismatches: 0, ..shape } }
    }

    /// How many letters the sieve reads on either side of a centre.
    pub(crate) fn reach(&self) -> usize {
        self.max_gap / 2 + self.window + 1
    }

    /// The plane that tells whether a letter pairs with a base. Planes 0 to 3 tell whether a letter has each
    /// base, so for a base with one partner it is the partner's own. Other bases need an extra plane.
    fn partner_plane(&self, base: usize) -> usize {
        let partners = self.partners[base];
        if partners.is_power_of_two() { partners.ilog2() as usize } else { BASES + base }
    }

    /// The bit of each plane for a letter with this mask.
    fn plane_bits(&self, mask: u8) -> u16 {
        let mut bits = u16::from(mask);
        for (base, partners) in self.partners.iter().enumerate() {
            bits |= u16::from(mask & partners != 0) << (BASES + base);
        }
        bits
    }

    /// Builds the planes for so many centres, the first of which is letter [`Self::reach`] of `masks`.
    pub(crate) fn fill_planes(&self, planes: &mut Planes, masks: &[u8], centres: usize) {
        let plane_bits = std::array::from_fn(|mask| self.plane_bits(mask as u8));
        let plane_count = (0..BASES).map(|base| self.partner_plane(base) + 1).fold(BASES, usize::max);
        planes.fill(masks, centres, 2 * self.reach(), &plane_bits, plane_count);
    }
}

/// One vector in memory, aligned so that it never straddles two cache lines.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct AlignedVector([u8; LANES]);

impl AlignedVector {
    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> u8x32<S> {
        u8x32::load_array_ref(simd, &self.0)
    }
}

/// Where a stem may begin. Its left arm ends `gap / 2` letters before its centre.
#[derive(Clone, Copy)]
pub(crate) struct StemCandidate {
    /// Counted from the first centre of the planes.
    pub(crate) centre: u32,
    pub(crate) gap: u32,
}

/// Appends a candidate wherever a run of pairings may begin and the window from there outwards has few enough
/// mismatches. The planes come from [`StemShape::fill_planes`], and `rows` is scratch space.
pub(crate) fn find_candidates(
    planes: &Planes,
    shape: &StemShape,
    rows: &mut Vec<AlignedVector>,
    found: &mut Vec<StemCandidate>,
) {
    let chunk_len = CHUNK_LEN.get().min(shape.max_gap / 2 + 1);
    rows.resize(2 * (chunk_len + shape.window), AlignedVector::default());
    // A counter's top bit comes on at one mismatch too many. The lower bits must hold the counts below that,
    // from 0, and also those from there up to a whole window.
    let counts_per_half = (shape.max_mismatches + 1).max(shape.window - shape.max_mismatches);
    vectorised!(simd => match counts_per_half {
        0..=8 => sieve::<_, 4>(simd, planes, shape, chunk_len, rows, found),
        9..=16 => sieve::<_, 5>(simd, planes, shape, chunk_len, rows, found),
        _ => sieve::<_, 8>(simd, planes, shape, chunk_len, rows, found),
    });
}

/// [`find_candidates`] with counters of `BITS` bits.
#[inline(always)]
fn sieve<S: Simd, const BITS: usize>(
    simd: S,
    planes: &Planes,
    shape: &StemShape,
    chunk_len: usize,
    rows: &mut [AlignedVector],
    found: &mut Vec<StemCandidate>,
) {
    let partner_planes = std::array::from_fn(|base| shape.partner_plane(base));
    let (even_row, odd_row) = rows.split_at_mut(chunk_len + shape.window);
    let innermost_pair = shape.min_gap / 2;
    let outermost_pair = shape.max_gap / 2;
    for at in (0..planes.stripe()).step_by(LANES) {
        for chunk_start in (innermost_pair..=outermost_pair).step_by(chunk_len) {
            let chunk_end = (chunk_start + chunk_len).min(outermost_pair + 1);
            // The rows also hold the window of the chunk's last pair, and the pair inside its first, if there
            // is one. That tells whether a run begins at the first.
            let lead_in = usize::from(chunk_start > innermost_pair);
            let pairs = chunk_start - lead_in..chunk_end + shape.window - 1;
            let even = &mut even_row[..pairs.len()];
            let odd = &mut odd_row[..pairs.len()];
            compare_pairs(simd, planes, at + shape.reach(), pairs.start, &partner_planes, even, odd);
            // If `min_gap` is odd, the innermost even gap is below it, and so does not pair.
            if 2 * pairs.start < shape.min_gap {
                even[0] = AlignedVector::default();
            }

            for (parity, row) in [even, odd].into_iter().enumerate() {
                let pairs_within_max_gap = (shape.max_gap + 2 - parity) / 2;
                let window_count = chunk_end.min(pairs_within_max_gap) - chunk_start;
                if window_count == 0 {
                    continue;
                }
                let row = &mut row[..lead_in + window_count + shape.window - 1];
                let centres_with_candidates = mark_candidates::<S, BITS>(simd, shape, row);
                if zeros(centres_with_candidates) == u32::MAX {
                    continue;
                }
                for (pair, candidates) in (chunk_start..).zip(&row[lead_in..][..window_count]) {
                    let gap = (2 * pair + parity) as u32;
                    planes.positions(candidates.load(simd), at, |centre| {
                        found.push(StemCandidate { centre: centre as u32, gap })
                    });
                }
            }
        }
    }
}

/// Fills two equally long rows with which pairs are pairings, from `first_pair` outwards, for the centres at
/// byte `centre` of the planes. The two parities share every load.
#[inline(always)]
fn compare_pairs<S: Simd>(
    simd: S,
    planes: &Planes,
    centre: usize,
    first_pair: usize,
    partner_planes: &[usize; BASES],
    even: &mut [AlignedVector],
    odd: &mut [AlignedVector],
) {
    let pair_count = even.len();
    // For each base: which left letters have it, and which right letters pair with it.
    let mut left_planes: [&[u8]; BASES] = Default::default();
    let mut right_planes: [&[u8]; BASES] = Default::default();
    // The right letter of an odd pair is also that of the next even pair.
    let mut even_right = [u8x32::splat(simd, 0); BASES];
    for base in 0..BASES {
        left_planes[base] = planes.bytes(base, centre - first_pair - pair_count, pair_count - 1 + LANES);
        right_planes[base] = planes.bytes(partner_planes[base], centre + first_pair, pair_count + LANES);
        even_right[base] = load(simd, right_planes[base], 0);
    }
    for (pair, (even, odd)) in even.iter_mut().zip(odd).enumerate() {
        let left_at = pair_count - 1 - pair;
        let right_at = pair + 1;
        let mut even_pairings = u8x32::splat(simd, 0);
        let mut odd_pairings = u8x32::splat(simd, 0);
        for base in 0..BASES {
            // SAFETY: `left_at` is at most `pair_count - 1`, and the slice is a vector longer than that.
            let left = unsafe { left_planes[base].get_unchecked(left_at..left_at + LANES) };
            // SAFETY: `right_at` is at most `pair_count`, and the slice is a vector longer than that.
            let odd_right = unsafe { right_planes[base].get_unchecked(right_at..right_at + LANES) };
            let left = load(simd, left, 0);
            let odd_right = load(simd, odd_right, 0);
            even_pairings |= left & even_right[base];
            odd_pairings |= left & odd_right;
            even_right[base] = odd_right;
        }
        even.0 = even_pairings.to_array();
        odd.0 = odd_pairings.to_array();
    }
}

/// Slides the window outwards along a row of pairings, and replaces the first pair of each window by whether
/// it is a candidate. Returns the union of those vectors. With no branch and no call in the loop, the
/// counters stay in registers.
#[inline(always)]
fn mark_candidates<S: Simd, const BITS: usize>(
    simd: S,
    shape: &StemShape,
    row: &mut [AlignedVector],
) -> u8x32<S> {
    // The count is biased so that its top bit comes on at one mismatch too many. At first the window stands
    // one pair further in than the row, on an imagined mismatch, which lets a run begin at the first pair.
    let bias = (1 << (BITS - 1)) - (shape.max_mismatches + 1);
    let mut mismatches = counters::<S, BITS>(simd, bias + 1);
    for pairings in &row[..shape.window - 1] {
        add(&mut mismatches, !pairings.load(simd));
    }
    let is_exact = u8x32::splat(simd, if shape.has_exact_masks { u8::MAX } else { 0 });
    let mut leaving = u8x32::splat(simd, 0);
    let mut any_candidate = u8x32::splat(simd, 0);
    let row = Cell::from_mut(row).as_slice_of_cells();
    for (innermost, outermost) in row.iter().zip(&row[shape.window - 1..]) {
        let first = innermost.get().load(simd);
        let entering = outermost.get().load(simd);
        // The count changes where the entering and the leaving pair differ. If a mismatch enters it rises,
        // and a bit that was 1 carries. If a pairing enters it falls, and a bit that was 0 borrows.
        let mut toggles = entering ^ leaving;
        for bit in &mut mismatches {
            let next_toggles = (*bit ^ entering) & toggles;
            *bit ^= toggles;
            toggles = next_toggles;
        }
        let continues_a_run = leaving & is_exact;
        let has_too_many = mismatches[BITS - 1];
        let candidates = first & !(continues_a_run | has_too_many);
        innermost.set(AlignedVector(candidates.to_array()));
        any_candidate |= candidates;
        leaving = first;
    }
    any_candidate
}
