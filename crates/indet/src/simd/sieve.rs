//! Sieves over bit planes: they count mismatches at 256 positions at once, in bit-sliced counters,
//! and pass on the few positions that deserve an exact look.

use fearless_simd::{Simd, prelude::*, u8x32};

use super::planes::Planes;
use super::{LANES, load, vectorised, zeros};

/// One letter of a pattern: where it is, and the plane that says "fails against this letter".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub(crate) plane: usize,
    pub(crate) offset: usize,
}

/// The most probes that [`starts`] takes.
pub(crate) const MAX_PROBES: usize = 255;

/// Appends the positions where at most `most` of the probes fail, in no particular order.
pub(crate) fn starts(planes: &Planes, probes: &[Probe], most: usize, found: &mut Vec<u32>) {
    vectorised!(simd => match most.min(probes.len()) {
        0 => sieve_starts::<_, 0>(simd, planes, probes, 0, found),
        1 => sieve_starts::<_, 1>(simd, planes, probes, 1, found),
        most @ 2..=3 => sieve_starts::<_, 2>(simd, planes, probes, most, found),
        most @ 4..=7 => sieve_starts::<_, 3>(simd, planes, probes, most, found),
        most => sieve_starts::<_, 8>(simd, planes, probes, most, found),
    });
}

/// A counter in every bit of a vector, all starting at `value`.
#[inline(always)]
fn counters<S: Simd, const BITS: usize>(simd: S, value: usize) -> [u8x32<S>; BITS] {
    let mut digits = [u8x32::splat(simd, 0); BITS];
    for (bit, digit) in digits.iter_mut().enumerate() {
        *digit = u8x32::splat(simd, if value >> bit & 1 == 1 { 255 } else { 0 });
    }
    digits
}

#[inline(always)]
fn sieve_starts<S: Simd, const BITS: usize>(
    simd: S,
    planes: &Planes,
    probes: &[Probe],
    most: usize,
    found: &mut Vec<u32>,
) {
    // Several vectors a pass share the cost of finding each probe's plane.
    let group = if BITS <= 1 { 4 } else { 2 } * LANES;
    let grouped = planes.stripe() / group * group;
    for at in (0..grouped).step_by(group) {
        if BITS <= 1 {
            sieve_vectors::<S, BITS, 4>(simd, planes, probes, most, at, found);
        } else {
            sieve_vectors::<S, BITS, 2>(simd, planes, probes, most, at, found);
        }
    }
    for at in (grouped..planes.stripe()).step_by(LANES) {
        sieve_vectors::<S, BITS, 1>(simd, planes, probes, most, at, found);
    }
}

#[inline(always)]
fn sieve_vectors<S: Simd, const BITS: usize, const VECTORS: usize>(
    simd: S,
    planes: &Planes,
    probes: &[Probe],
    most: usize,
    at: usize,
    found: &mut Vec<u32>,
) {
    // The counters start so that failure number `most + 1` overflows them.
    let mut counts = [counters::<S, BITS>(simd, (1 << BITS) - 1 - most); VECTORS];
    let mut over = [u8x32::splat(simd, 0); VECTORS];
    for probe in probes {
        let failures = planes.bytes(probe.plane, probe.offset + at, VECTORS * LANES);
        for vector in 0..VECTORS {
            let mut carry = load(simd, failures, vector * LANES);
            for digit in &mut counts[vector] {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
            over[vector] |= carry;
        }
    }
    for (vector, over) in over.into_iter().enumerate() {
        planes.positions(!over, at + vector * LANES, |position| found.push(position as u32));
    }
}

/// What [`stems`] looks for around each centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StemShape {
    /// Base `b` on the left pairs with base `3 - b` on the right, not with itself.
    complement: bool,
    /// The planes tell every failure, so the sieve can tell where a run of pairings begins.
    exact: bool,
    max_gap: usize,
    /// How many pairs of a stem are looked at.
    window: usize,
    /// How many of them may fail.
    most: usize,
}

const RING: usize = 256;

impl StemShape {
    pub(crate) fn new(
        complement: bool,
        exact: bool,
        max_gap: usize,
        min_arm: usize,
        mismatches: usize,
    ) -> Self {
        // 15 pairings, and one more for each failure past 3, are rare enough by chance.
        let telling = if mismatches <= 3 { mismatches + 15 } else { (2 * mismatches + 15).min(128) };
        let window = min_arm.min(telling);
        let (window, most) = if mismatches < window { (window, mismatches) } else { (1, 0) };
        Self { complement, exact, max_gap, window, most }
    }

    /// How many letters the sieve reads on either side of a centre.
    pub(crate) fn reach(&self) -> usize {
        self.max_gap / 2 + self.window + 1
    }
}

/// Appends `(centre, gap)` wherever a run of pairings may begin and the window from there outwards has
/// few enough failures. The left arm ends `gap / 2` letters before the centre. Planes 0 to 3 are the
/// four bases, and centre 0 is letter `shape.reach()`.
pub(crate) fn stems(planes: &Planes, shape: &StemShape, found: &mut Vec<(u32, u32)>) {
    // The top digit must turn over at `most + 1` failures and hold up to `window`.
    let span = (shape.most + 1).max(shape.window - shape.most);
    vectorised!(simd => match span {
        0..=8 => sieve_stems::<_, 4>(simd, planes, shape, found),
        9..=16 => sieve_stems::<_, 5>(simd, planes, shape, found),
        _ => sieve_stems::<_, 8>(simd, planes, shape, found),
    });
}

#[inline(always)]
fn sieve_stems<S: Simd, const BITS: usize>(
    simd: S,
    planes: &Planes,
    shape: &StemShape,
    found: &mut Vec<(u32, u32)>,
) {
    let &StemShape { complement, exact, max_gap, window, most } = shape;
    let none = u8x32::splat(simd, 0);
    let trusted = if exact { !none } else { none };
    let mut pairings = [none; RING];
    for at in (0..planes.stripe()).step_by(LANES) {
        for odd in 0..=max_gap.min(1) {
            let pairs = (max_gap - odd) / 2 + window;
            let centre = at + shape.reach();
            let left = [0, 1, 2, 3].map(|base| planes.bytes(base, centre - pairs, pairs - 1 + LANES));
            let partners = if complement { [3, 2, 1, 0] } else { [0, 1, 2, 3] };
            let right = partners.map(|base| planes.bytes(base, centre + odd, pairs - 1 + LANES));
            // The window starts full of failures and slides outwards.
            let mut count = counters::<S, BITS>(simd, (1 << (BITS - 1)) - (most + 1) + window);
            pairings[RING - window..].fill(none);
            let mut leaving = none;
            for pair in 0..pairs {
                let mut entering = none;
                for base in 0..4 {
                    entering |= load(simd, left[base], pairs - 1 - pair) & load(simd, right[base], pair);
                }
                pairings[pair % RING] = entering;
                let mut carry = entering ^ leaving;
                for digit in &mut count {
                    (*digit, carry) = (*digit ^ carry, (*digit ^ entering) & carry);
                }
                let innermost = (pair + 1).wrapping_sub(window);
                let first = pairings[innermost % RING];
                let begins = first & !(leaving & trusted | count[BITS - 1]);
                leaving = first;
                if zeros(begins) != u32::MAX {
                    let gap = (2 * innermost + odd) as u32;
                    planes.positions(begins, at, |centre| found.push((centre as u32, gap)));
                }
            }
        }
    }
}
